//! Whether a finite algebra is a field, over every coefficient field.

use super::finite_algebra::{FiniteAlgebra, combination};
use lasker_arith::{Context, Elem, Field, FieldKind, Matrix, Poly, UniPoly};
use std::collections::BTreeMap;
use std::sync::Arc;

/// `None` for a field; otherwise non-zero elements whose product is nilpotent.
pub(crate) fn zero_divisors(cx: &Context, algebra: &FiniteAlgebra) -> Option<Vec<Poly>> {
    let (ring, dimension) = (algebra.ring(), algebra.dimension() as u64);
    if dimension == 1 {
        return None;
    }
    let mut rng = cx.rng(0xf1e1d);
    for attempt in 0.. {
        let element = algebra.candidate(&mut rng, attempt);
        let minimal = algebra.minimal_polynomial(cx, &element);
        if let Some(divisors) = factors_at(cx, algebra, &minimal, &element) {
            return Some(divisors);
        }
        if minimal.degree() as u64 == dimension {
            return None;
        }
        // Only an inseparable extension can lack a primitive element.
        if attempt >= 3
            && !ring.field().is_perfect()
            && !ring.field().characteristic_exceeds(dimension)
        {
            break;
        }
    }
    let p = ring
        .field()
        .prime_field()
        .word_prime()
        .expect("the characteristic is at most the dimension");
    if let Some(nilpotent) = frobenius_kernel(cx, algebra, p) {
        return Some(vec![nilpotent]);
    }
    // The algebra is reduced. It is a field if it is purely inseparable over one, which the
    // q-th powers of the variables generate once q bounds the inseparable degree.
    let q = p.pow(dimension.ilog(p));
    let generators: Vec<_> = ring
        .variables()
        .iter()
        .map(|variable| algebra.power(cx, variable, q))
        .collect();
    for attempt in 0..u32::MAX {
        let element = combination(&mut rng, &generators, 1 << attempt.min(20));
        let powers = algebra.powers(cx, &element, &generators);
        let divisors = factors_at(cx, algebra, &powers.minimal_polynomial, &element);
        if divisors.is_some() || powers.expressions.is_some() {
            return divisors;
        }
    }
    unreachable!("a separable algebra over an infinite field has a primitive element")
}

/// The values of the factors of an element's minimal polynomial, unless that is irreducible.
fn factors_at(
    cx: &Context,
    algebra: &FiniteAlgebra,
    minimal: &UniPoly,
    element: &Poly,
) -> Option<Vec<Poly>> {
    let factors = minimal.factor().factors;
    let values = || {
        factors
            .iter()
            .map(|(factor, _)| algebra.evaluate(cx, factor, element))
            .collect()
    };
    (!matches!(factors.as_slice(), [(_, 1)])).then(values)
}

/// A non-zero element whose p-th power is zero, over a rational function field F. Such an element is a
/// relation over Fᵖ among the p-th powers of a basis; taking p-th roots makes it one over F.
fn frobenius_kernel(cx: &Context, algebra: &FiniteAlgebra, p: u64) -> Option<Poly> {
    let (ring, size) = (algebra.ring(), algebra.dimension());
    let field = ring.field();
    let mut equations: BTreeMap<Vec<u32>, Vec<Elem>> = BTreeMap::new();
    for (column, monomial) in algebra.monomials().iter().enumerate() {
        for (coefficient, exponents) in algebra.power(cx, monomial, p).terms() {
            for (place, root) in p_basis_roots(field, coefficient, p as u32) {
                let row = equations
                    .entry([exponents, &place].concat())
                    .or_insert_with(|| vec![field.zero(); size]);
                row[column] = root;
            }
        }
    }
    let relation = Matrix::from_rows(field, size, equations.into_values().collect())
        .kernel()
        .pop()?;
    Some(Poly::sum(
        ring,
        algebra
            .monomials()
            .iter()
            .zip(&relation)
            .map(|(monomial, c)| monomial.scale(c)),
    ))
}

/// Writes `value` as ∑ rootᵖ · t^place, over the exponents `place` below p of all parameters t.
fn p_basis_roots(field: &Field, value: &Elem, p: u32) -> BTreeMap<Vec<u32>, Elem> {
    let FieldKind::Functions(parameters) = field.kind() else {
        return BTreeMap::from([(Vec::new(), field.pth_root(value))]);
    };
    let (numerator, denominator) = (value.function().numerator(), value.function().denominator());
    let element = |poly: &Poly| Elem::Function(Arc::new(poly.clone().into()));
    let mut roots: BTreeMap<Vec<u32>, Poly> = BTreeMap::new();
    for (coefficient, exponents) in (numerator * denominator.pow(u64::from(p) - 1)).terms() {
        for (mut place, root) in p_basis_roots(parameters.field(), coefficient, p) {
            place.extend(exponents.iter().map(|e| e % p));
            let sum = roots.entry(place).or_insert_with(|| parameters.zero());
            *sum = &*sum + parameters.term(root, exponents.iter().map(|e| e / p).collect());
        }
    }
    roots
        .into_iter()
        .map(|(place, root)| (place, field.div(&element(&root), &element(denominator))))
        .collect()
}
