//! Dense arithmetic on slices of coefficients, by rising power. Extension fields share it.

use crate::flint::dense;
use crate::{Elem, Field};

/// From this length on, FLINT repays the conversion.
const FLINT_LENGTH: usize = 5;

pub(crate) fn trim(coefficients: &mut Vec<Elem>) {
    while coefficients.last().is_some_and(Elem::is_zero) {
        coefficients.pop();
    }
}

pub(crate) fn add(field: &Field, a: &[Elem], b: &[Elem]) -> Vec<Elem> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let sums = short.iter().zip(long).map(|(a, b)| field.add(a, b));
    sums.chain(long[short.len()..].iter().cloned()).collect()
}

pub(crate) fn mul(field: &Field, a: &[Elem], b: &[Elem]) -> Vec<Elem> {
    mul_truncated(field, a, b, usize::MAX)
}

/// The product's coefficients below `length`.
pub(crate) fn mul_truncated(field: &Field, a: &[Elem], b: &[Elem], length: usize) -> Vec<Elem> {
    let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let length = length.min(a.len() + b.len() - 1);
    let is_dense = |side: &[Elem]| {
        side.iter()
            .filter(|c| !c.is_zero())
            .nth(FLINT_LENGTH - 1)
            .is_some()
    };
    if is_dense(a) && is_dense(b) {
        if let Some(modulus) = field.modulus() {
            return kronecker_product(
                field,
                modulus.field(),
                2 * modulus.len() - 3,
                [a, b],
                length,
            );
        }
        if let Some(product) = dense::mul(field, a, b, length) {
            return product;
        }
    }
    let mut product = vec![field.zero(); length];
    for (shift, factor) in a.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        for (sum, other) in product[shift..].iter_mut().zip(b) {
            field.add_product(sum, factor, other);
        }
    }
    product
}

/// One long product over the base field, with coordinates `stride` apart so that they do not overlap.
fn kronecker_product(
    field: &Field,
    base: &Field,
    stride: usize,
    factors: [&[Elem]; 2],
    length: usize,
) -> Vec<Elem> {
    let [a, b] = factors.map(|factor| {
        let mut packed = vec![base.zero(); factor.len() * stride];
        for (slot, coefficient) in packed.chunks_mut(stride).zip(factor) {
            slot[..coefficient.coordinates().len()].clone_from_slice(coefficient.coordinates());
        }
        packed
    });
    let product = mul_truncated(base, &a, &b, length * stride);
    product
        .chunks(stride)
        .map(|chunk| field.from_coordinates(chunk.to_vec()))
        .collect()
}

/// Quotient and remainder by a trimmed, non-empty divisor.
pub(crate) fn div_rem(
    field: &Field,
    mut rest: Vec<Elem>,
    divisor: &[Elem],
) -> (Vec<Elem>, Vec<Elem>) {
    let (leading, lower) = divisor.split_last().expect("the divisor is not zero");
    let steps = rest.len().saturating_sub(lower.len());
    if steps >= FLINT_LENGTH
        && lower.iter().filter(|c| !c.is_zero()).count() >= FLINT_LENGTH
        && let Some(result) = dense::div_rem(field, &rest, divisor)
    {
        return result;
    }
    let inverse = (steps > 0 && !leading.is_one()).then(|| field.inv(leading));
    let mut quotient = Vec::with_capacity(steps);
    for shift in (0..steps).rev() {
        let top = rest.pop().expect("there is one coefficient for each step");
        let factor = inverse
            .as_ref()
            .map(|inverse| field.mul(&top, inverse))
            .unwrap_or(top);
        if !factor.is_zero() {
            let negated = field.neg(&factor);
            for (sum, c) in rest[shift..].iter_mut().zip(lower) {
                field.add_product(sum, &negated, c);
            }
        }
        quotient.push(factor);
    }
    quotient.reverse();
    (quotient, rest)
}
