//! Sizes of values, and estimates that refuse a huge result before it is computed.

use super::Value;
use crate::diagnostic::{Error, Result};
use crate::limits;
use lasker_arith::{Elem, MAX_EXPONENT, Poly, Rational};
use serde::{Deserialize, Serialize};

/// Roughly the bytes that a value takes when nothing in it is shared, and how deeply it is nested.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Size {
    pub bytes: u64,
    depth: usize,
}

impl Size {
    /// The size of a container of these values.
    pub fn around<'a>(values: impl IntoIterator<Item = &'a Value>) -> Size {
        values
            .into_iter()
            .fold(Size::default(), |size, value| size.holding(value.size()))
    }

    pub fn holding(self, item: Size) -> Size {
        self.beside(Size {
            depth: item.depth + 1,
            ..item
        })
    }

    pub fn beside(self, other: Size) -> Size {
        Size {
            bytes: self.bytes.saturating_add(other.bytes),
            depth: self.depth.max(other.depth),
        }
    }

    pub fn without(self, item: Size) -> Size {
        Size {
            bytes: self.bytes.saturating_sub(item.bytes),
            ..self
        }
    }

    pub fn checked(self) -> Result<Size> {
        if self.depth > limits::NESTING {
            return Err(Error::limit(format!(
                "values are nested more than {} deep",
                limits::NESTING
            )));
        }
        check_bytes(self.bytes as f64).map(|()| self)
    }
}

impl Value {
    pub fn size(&self) -> Size {
        let own = |bytes: u64| Size { bytes, depth: 0 };
        let content =
            match self {
                Value::Number(number) => own(bits(number) / 8),
                Value::Text(text) => own(text.len() as u64),
                Value::Scalar(scalar) => own(elem_bits(&scalar.elem) / 8),
                Value::Poly(element) => own(poly_bytes(&element.poly)),
                Value::Fraction(ratio) => own(poly_bytes(ratio.fraction.numerator())
                    + poly_bytes(ratio.fraction.denominator())),
                Value::Ideal(ideal) => own(ideal.ideal.generators().iter().map(poly_bytes).sum()),
                Value::List(list) => list.size,
                Value::Record(record) => record.size,
                Value::Matrix(grid) => grid.entries.size,
                Value::Function(closure) => closure.size,
                _ => own(0),
            };
        content.beside(own(size_of::<Value>() as u64))
    }
}

pub(super) fn bits(number: &Rational) -> u64 {
    number.numerator().bits().max(number.denominator().bits())
}

fn elem_bits(elem: &Elem) -> u64 {
    match elem {
        Elem::Word(_) => 0,
        Elem::Rational(number) => bits(number),
        Elem::Big(residue) => residue.bits(),
        Elem::Algebraic(coordinates) => coordinates.iter().map(|c| 64 + elem_bits(c)).sum(),
        Elem::Function(f) => 8 * (poly_bytes(f.numerator()) + poly_bytes(f.denominator())),
    }
}

pub(super) fn term_bytes(variables: usize) -> u64 {
    (size_of::<Elem>() + 4 * variables) as u64
}

fn poly_bytes(poly: &Poly) -> u64 {
    let coefficients: u64 = poly.coefficients().iter().map(elem_bits).sum();
    poly.len() as u64 * term_bytes(poly.ring().nvars()) + coefficients / 8
}

pub(super) fn check_bytes(bytes: f64) -> Result<()> {
    if bytes <= limits::RESULT_BYTES as f64 {
        return Ok(());
    }
    let limit = limits::RESULT_BYTES >> 30;
    Err(Error::limit(format!(
        "the result would take more than the limit of {limit} GB"
    )))
}

pub(super) fn check_bits(bits: f64) -> Result<()> {
    if bits <= limits::NUMBER_BITS as f64 {
        return Ok(());
    }
    let (digits, most) = (
        roughly(bits * 2f64.log10()),
        roughly(limits::NUMBER_BITS as f64 * 0.3),
    );
    Err(Error::limit(format!(
        "this number would have about {digits} digits; the limit is {most}"
    )))
}

fn roughly(count: f64) -> String {
    if count.is_finite() {
        format!("{count:.1e}").replace('e', "*10^")
    } else {
        "10^308".to_owned()
    }
}

fn check_poly(terms: f64, coefficient_bits: f64, variables: usize) -> Result<()> {
    if terms > limits::ITEMS as f64 {
        let (terms, most) = (roughly(terms), roughly(limits::ITEMS as f64));
        let message = format!("the result could have {terms} terms; the limit is {most}");
        return Err(Error::limit(message));
    }
    check_bits(coefficient_bits)?;
    check_bytes(terms * (coefficient_bits / 8.0 + term_bytes(variables) as f64))
}

/// The number of ways to choose `count` of `kinds` things, with repetition.
pub(super) fn multisets(kinds: f64, count: f64) -> f64 {
    let (small, large) = ((kinds - 1.0).min(count), (kinds - 1.0).max(count));
    (1..=small.min(2000.0) as u64).fold(1.0, |ways, i| ways * (large + i as f64) / i as f64)
}

/// A bound on the terms of a product of powers, from the degrees that it can reach.
fn dense_terms(factors: &[(&Poly, f64)]) -> f64 {
    let reach = |degree: &dyn Fn(&[u32]) -> u64| {
        let degrees = || {
            factors
                .iter()
                .flat_map(|(poly, _)| poly.monomials().map(degree))
        };
        let ends = factors.iter().map(|(poly, power)| {
            let degrees = poly.monomials().map(degree);
            let (low, high) = (
                degrees.clone().min().unwrap_or(0),
                degrees.max().unwrap_or(0),
            );
            (low as f64 * power, high as f64 * power)
        });
        let (low, high) = ends.fold((0.0, 0.0), |sum, end| (sum.0 + end.0, sum.1 + end.1));
        // Exponents that are all multiples of a step reach only its multiples.
        let step = degrees().fold(0, gcd).max(1) as f64;
        ((high - low) / step + 1.0, high)
    };
    let widths = (0..factors[0].0.ring().nvars()).map(|v| reach(&|m| u64::from(m[v])).0);
    let widths: Vec<f64> = widths.filter(|&width| width > 1.0).collect();
    let (layers, degree) = reach(&|m| m.iter().map(|&e| u64::from(e)).sum());
    let variables = widths.len() as f64;
    let simplex =
        multisets(variables + 1.0, degree).min(layers * multisets(variables.max(1.0), degree));
    simplex.min(widths.iter().product())
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn coefficient_bits(poly: &Poly) -> f64 {
    poly.coefficients().iter().map(elem_bits).max().unwrap_or(0) as f64
}

pub(super) fn check_product(a: &Poly, b: &Poly) -> Result<()> {
    let (bits, variables) = (coefficient_bits(a) + coefficient_bits(b), a.ring().nvars());
    let terms = a.len() as f64 * b.len() as f64;
    check_poly(terms, bits, variables).or_else(|_| {
        check_poly(
            terms.min(dense_terms(&[(a, 1.0), (b, 1.0)])),
            bits,
            variables,
        )
    })
}

pub(super) fn check_power(base: &Poly, exponent: u64) -> Result<()> {
    let highest = base.exponents().iter().copied().max().unwrap_or(0);
    if u64::from(highest).saturating_mul(exponent) > u64::from(MAX_EXPONENT) {
        return Err(Error::limit(format!(
            "an exponent would pass the limit of {MAX_EXPONENT}"
        )));
    }
    let (power, kinds) = (exponent as f64, base.len() as f64);
    let sparse = match base.field().prime_field().word_prime() {
        // Each digit in base p contributes one small power, as p-th powers add no terms.
        Some(p) => std::iter::successors(Some(exponent), |n| Some(n / p).filter(|&n| n > 0))
            .map(|n| multisets(kinds, (n % p) as f64))
            .product(),
        None => multisets(kinds, power),
    };
    let bits = match base.field().is_finite() {
        true => coefficient_bits(base),
        false if base.field().is_rationals() => {
            power * ((coefficient_bits(base) - 1.0).max(0.0) + kinds.max(1.0).log2())
        }
        false => power * kinds.max(1.0).log2(),
    };
    let variables = base.ring().nvars();
    check_poly(sparse, bits, variables)
        .or_else(|_| check_poly(sparse.min(dense_terms(&[(base, power)])), bits, variables))
}
