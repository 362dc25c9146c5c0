//! Certified numerical roots of polynomials over ℚ. Every enclosure provably holds its number.

use crate::flint::roots::Roots;
use crate::{Context, Rational, UniPoly};
use serde::{Deserialize, Serialize};

/// The real numbers from `low` to `high`, both included.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Interval {
    pub low: Rational,
    pub high: Rational,
}

impl Interval {
    pub fn midpoint(&self) -> Rational {
        (&self.low + &self.high) * Rational::new(1, 2)
    }

    pub fn radius(&self) -> Rational {
        (&self.high - &self.low) * Rational::new(1, 2)
    }

    pub fn contains(&self, value: &Rational) -> bool {
        self.low <= *value && *value <= self.high
    }

    fn meets(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }
}

/// A rectangle around a complex number.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Enclosure {
    pub real: Interval,
    pub imaginary: Interval,
}

impl Enclosure {
    /// Whether the imaginary part is exactly zero. That holds for every real root, and for every
    /// value at one.
    pub fn is_real(&self) -> bool {
        self.imaginary.low.is_zero() && self.imaginary.high.is_zero()
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.real.meets(&other.real) && self.imaginary.meets(&other.imaginary)
    }
}

/// Disjoint enclosures of the distinct roots of a polynomial over ℚ, each with at least `bits` correct
/// leading bits: the real roots, rising, and then conjugate pairs, the upper one first. A constant has none.
pub fn complex_roots(poly: &UniPoly, bits: u32) -> Vec<Enclosure> {
    if poly.is_constant() {
        return Vec::new();
    }
    Roots::of(&poly.div_exact(&poly.gcd(&poly.derivative())), bits).enclosures()
}

/// The real ones of [`complex_roots`].
pub fn real_roots(poly: &UniPoly, bits: u32) -> Vec<Interval> {
    complex_roots(poly, bits)
        .into_iter()
        .filter(Enclosure::is_real)
        .map(|root| root.real)
        .collect()
}

/// For each root of an irreducible polynomial over ℚ, in the order of [`complex_roots`], the value of each
/// numerator over the denominator, with `bits` correct leading bits. The denominator must not vanish there.
pub fn values_at_roots(
    cx: &Context,
    irreducible: &UniPoly,
    numerators: &[UniPoly],
    denominator: &UniPoly,
    bits: u32,
) -> Vec<Vec<Enclosure>> {
    // A reduced numerator is zero or vanishes at no root, so relative accuracy can be reached.
    let numerators: Vec<_> = numerators
        .iter()
        .map(|numerator| numerator.rem(irreducible))
        .collect();
    assert!(!denominator.rem(irreducible).is_zero());
    let mut precision = bits + 32;
    loop {
        cx.check();
        let roots = Roots::of(irreducible, precision);
        let columns = numerators
            .iter()
            .map(|numerator| roots.quotients(numerator, denominator, bits));
        if let Some(columns) = columns.collect::<Option<Vec<_>>>() {
            let row = |root: usize| columns.iter().map(|column| column[root].clone()).collect();
            return (0..irreducible.degree()).map(row).collect();
        }
        precision *= 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Field, Integer};

    fn poly(coefficients: &[i64]) -> UniPoly {
        UniPoly::from_integers(&Field::rationals(), coefficients)
    }

    #[test]
    fn repeated_roots_are_isolated_once() {
        let product = poly(&[-2, 0, 1]).pow(2) * poly(&[1, 0, 1]) * poly(&[0, 1]);
        assert_eq!(complex_roots(&product, 60).len(), 5);
        let real = real_roots(&product, 60);
        assert_eq!(real.len(), 3);
        assert!(real[1].contains(&Rational::zero()));
        assert!(real[2].low.pow(2) <= 2.into() && real[2].high.pow(2) >= 2.into());
        assert!(real[2].radius() < Rational::new(1, Integer::from(2).pow(58)));
    }

    #[test]
    fn close_roots_stay_apart() {
        // Mignotte's x²⁰ − 2(1000x − 1)² has two real roots within 10⁻³² of each other.
        let mignotte = poly(&[0, 1]).pow(20) - poly(&[-1, 1000]).pow(2) * poly(&[2]);
        let real = real_roots(&mignotte, 10);
        assert_eq!(real.len(), 4);
        assert!(real.windows(2).all(|pair| pair[0].high < pair[1].low));
    }

    #[test]
    fn values_survive_cancellation() {
        // (√2 − 1)²⁰⁰ · (√2 + 1)²⁰⁰ = 1, though the first is a difference of two 76-digit numbers.
        let (small, large) = (poly(&[-1, 1]).pow(200), poly(&[1, 1]).pow(200));
        let numerators = [small, large, poly(&[-2, 0, 1])];
        for row in values_at_roots(
            &Context::new(),
            &poly(&[-2, 0, 1]),
            &numerators,
            &poly(&[1]),
            64,
        ) {
            let (low, high) = (
                &row[0].real.low * &row[1].real.low,
                &row[0].real.high * &row[1].real.high,
            );
            assert!(low <= Rational::one() && Rational::one() <= high);
            assert!((high - low).to_f64() < 1e-17);
            assert!(row[2].real.high.is_zero() && row.iter().all(Enclosure::is_real));
        }
    }
}
