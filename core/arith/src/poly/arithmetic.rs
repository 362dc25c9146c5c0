//! Sums, products, powers and exact division.

use crate::flint::sparse;
use crate::monomial::{self, checked_exponent};
use crate::numbers::{owned_operators, power};
use crate::{Elem, Flattening, Integer, Order, Poly, PolyBuilder, Rational};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// From this many term products on, FLINT repays the conversion.
const FLINT_PRODUCT: usize = 96;

impl Poly {
    #[inline]
    pub(crate) fn assert_same_ring(&self, other: &Poly) {
        assert!(
            self.ring == other.ring,
            "polynomials of {} and {} were mixed",
            self.ring,
            other.ring
        );
    }

    /// `self + map(other)`, where `map` keeps coefficients non-zero.
    fn merge(&self, other: &Poly, map: impl Fn(&Elem) -> Elem) -> Poly {
        self.assert_same_ring(other);
        let mut coefficients = Vec::with_capacity(self.len() + other.len());
        let mut exponents = Vec::with_capacity(self.exponents.len() + other.exponents.len());
        let (mut i, mut j) = (0, 0);
        while i < self.len() || j < other.len() {
            let side = if i < self.len() && j < other.len() {
                self.ring
                    .order()
                    .compare(self.monomial(i), other.monomial(j))
            } else {
                (i < self.len()).cmp(&(j < other.len()))
            };
            let (coefficient, monomial) = match side {
                Ordering::Greater => (self.coefficients[i].clone(), self.monomial(i)),
                Ordering::Less => (map(&other.coefficients[j]), other.monomial(j)),
                Ordering::Equal => (
                    self.field()
                        .add(&self.coefficients[i], &map(&other.coefficients[j])),
                    self.monomial(i),
                ),
            };
            if !coefficient.is_zero() {
                coefficients.push(coefficient);
                exponents.extend_from_slice(monomial);
            }
            i += usize::from(side.is_ge());
            j += usize::from(side.is_le());
        }
        Poly::from_sorted(&self.ring, coefficients, exponents)
    }

    pub fn scale(&self, factor: &Elem) -> Poly {
        if factor.is_zero() {
            return self.ring.zero();
        }
        if factor.is_one() {
            return self.clone();
        }
        let coefficients = self
            .coefficients
            .iter()
            .map(|c| self.field().mul(c, factor))
            .collect();
        Poly::from_sorted(&self.ring, coefficients, self.exponents.to_vec())
    }

    pub fn mul_term(&self, coefficient: &Elem, monomial: &[u32]) -> Poly {
        let mut product = self.scale(coefficient);
        for (exponent, &shift) in product.exponents.iter_mut().zip(monomial.iter().cycle()) {
            *exponent = checked_exponent(u64::from(*exponent) + u64::from(shift));
        }
        product
    }

    /// The quotient by a monomial that divides every term.
    pub fn div_monomial(&self, monomial: &[u32]) -> Poly {
        let mut quotient = self.clone();
        for (exponent, &shift) in quotient.exponents.iter_mut().zip(monomial.iter().cycle()) {
            *exponent = exponent
                .checked_sub(shift)
                .expect("the monomial divides every term");
        }
        quotient
    }

    /// Zero stays zero.
    pub fn monic(&self) -> Poly {
        match self.coefficients.first() {
            Some(leading) if !leading.is_one() => self.scale(&self.field().inv(leading)),
            _ => self.clone(),
        }
    }

    /// Over ℚ, the multiple with coprime integer coefficients and a positive leading one; over
    /// other fields, the monic one.
    pub fn primitive(&self) -> Poly {
        if !self.field().is_rationals() || self.is_zero() {
            return self.monic();
        }
        let values = || self.coefficients.iter().map(Elem::rational);
        let denominator = values().fold(Integer::one(), |common, c| common.lcm(c.denominator()));
        let content = values().fold(Integer::zero(), |common, c| common.gcd(c.numerator()));
        let content = if self.coefficients[0].rational().is_negative() {
            -content
        } else {
            content
        };
        self.scale(&Elem::Rational(Rational::new(denominator, content)))
    }

    pub fn pow(&self, exponent: u64) -> Poly {
        let highest = self.exponents.iter().max().map_or(0, |&e| u64::from(e));
        checked_exponent(highest.saturating_mul(exponent));
        if self.len() == 1 {
            let exponents = self
                .exponents
                .iter()
                .map(|&e| (u64::from(e) * exponent) as u32)
                .collect();
            return self
                .ring
                .term(self.field().pow(&self.coefficients[0], exponent), exponents);
        }
        let by_flint = (self.len() > 1 && exponent > 2)
            .then(|| sparse::pow(self, exponent))
            .flatten();
        by_flint.unwrap_or_else(|| power(self, exponent, self.ring.one(), |a, b| a * b))
    }

    /// The quotient, if `divisor` is not zero and divides this polynomial.
    pub fn checked_div(&self, divisor: &Poly) -> Option<Poly> {
        self.assert_same_ring(divisor);
        if divisor.is_zero() {
            return None;
        }
        if divisor.len() == 1 || self.is_zero() {
            let divisible = self
                .monomials()
                .all(|m| monomial::divides(divisor.monomial(0), m));
            let inverse = || self.field().inv(divisor.leading_coefficient());
            return divisible.then(|| self.div_monomial(divisor.monomial(0)).scale(&inverse()));
        }
        // The first and last terms of a product are products of those terms.
        let [last, own_last] = [divisor, self].map(|poly| poly.monomial(poly.len() - 1));
        if self.len() == 1
            || !monomial::divides(divisor.leading_monomial(), self.leading_monomial())
            || !monomial::divides(last, own_last)
        {
            return None;
        }
        sparse::checked_div(self, divisor).unwrap_or_else(|| self.long_division(divisor))
    }

    /// The quotient by a polynomial that is known to divide.
    pub fn div_exact(&self, divisor: &Poly) -> Poly {
        self.checked_div(divisor).expect("the division is exact")
    }

    fn long_division(&self, divisor: &Poly) -> Option<Poly> {
        // Under the local order the loop need not end.
        let global = self.ring.with_order(Order::Grevlex);
        let (mut rest, divisor) = (self.reorder(&global), divisor.reorder(&global));
        let inverse = self.field().inv(divisor.leading_coefficient());
        let mut quotient = PolyBuilder::new(&self.ring);
        while !rest.is_zero() {
            if !monomial::divides(divisor.leading_monomial(), rest.leading_monomial()) {
                return None;
            }
            let shift = monomial::quotient(rest.leading_monomial(), divisor.leading_monomial());
            let factor = self.field().mul(rest.leading_coefficient(), &inverse);
            rest = rest - divisor.mul_term(&factor, &shift);
            quotient.push(factor, &shift);
        }
        Some(quotient.finish())
    }

    fn large_product(&self, other: &Poly) -> Option<Poly> {
        if self.field().modulus().is_some() {
            let flattening = Flattening::new(&self.ring)?;
            return Some(
                flattening.restore(&(flattening.flatten(self) * flattening.flatten(other))),
            );
        }
        sparse::mul(self, other)
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: Self) -> Poly {
        self.merge(other, Elem::clone)
    }
}

impl Sub for &Poly {
    type Output = Poly;

    fn sub(self, other: Self) -> Poly {
        self.merge(other, |c| self.field().neg(c))
    }
}

impl Neg for &Poly {
    type Output = Poly;

    fn neg(self) -> Poly {
        let coefficients = self
            .coefficients
            .iter()
            .map(|c| self.field().neg(c))
            .collect();
        Poly::from_sorted(&self.ring, coefficients, self.exponents.to_vec())
    }
}

impl Mul for &Poly {
    type Output = Poly;

    fn mul(self, other: Self) -> Poly {
        self.assert_same_ring(other);
        let (short, long) = if self.len() <= other.len() {
            (self, other)
        } else {
            (other, self)
        };
        if short.len() > 2
            && short.len() * long.len() >= FLINT_PRODUCT
            && let Some(product) = self.large_product(other)
        {
            return product;
        }
        short_product(short, 0..short.len(), long)
    }
}

/// The product of some terms of `short` with `long`, merged as a balanced tree.
fn short_product(short: &Poly, terms: std::ops::Range<usize>, long: &Poly) -> Poly {
    match terms.len() {
        0 => long.ring.zero(),
        1 => long.mul_term(
            &short.coefficients[terms.start],
            short.monomial(terms.start),
        ),
        count => {
            let middle = terms.start + count / 2;
            short_product(short, terms.start..middle, long)
                + short_product(short, middle..terms.end, long)
        }
    }
}

owned_operators!(Poly: Add add, Sub sub, Mul mul);
