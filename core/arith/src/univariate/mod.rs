//! Dense polynomials in one variable.

mod euclid;
mod number_field_gcd;
pub(crate) mod slices;

use crate::numbers::{owned_operators, power};
use crate::{Elem, Error, Field, Order, Poly, PolyBuilder, Ring, raise};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// A polynomial in one unnamed variable: coefficients by rising power, with no trailing zero.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct UniPoly {
    field: Field,
    coefficients: Vec<Elem>,
}

impl UniPoly {
    pub fn new(field: &Field, mut coefficients: Vec<Elem>) -> Self {
        slices::trim(&mut coefficients);
        Self {
            field: field.clone(),
            coefficients,
        }
    }

    pub fn from_integers(field: &Field, coefficients: &[i64]) -> Self {
        Self::new(
            field,
            coefficients.iter().map(|&c| field.from_i64(c)).collect(),
        )
    }

    pub fn zero(field: &Field) -> Self {
        Self::new(field, Vec::new())
    }

    pub fn one(field: &Field) -> Self {
        Self::constant(field, field.one())
    }

    pub fn constant(field: &Field, value: Elem) -> Self {
        Self::new(field, vec![value])
    }

    pub fn variable(field: &Field) -> Self {
        Self::term(field, field.one(), 1)
    }

    pub fn term(field: &Field, coefficient: Elem, power: usize) -> Self {
        Self::constant(field, coefficient).shift_up(power)
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn coefficients(&self) -> &[Elem] {
        &self.coefficients
    }

    pub fn into_coefficients(self) -> Vec<Elem> {
        self.coefficients
    }

    pub fn coefficient(&self, power: usize) -> Elem {
        self.coefficients
            .get(power)
            .cloned()
            .unwrap_or_else(|| self.field.zero())
    }

    /// Panics for zero.
    pub fn leading_coefficient(&self) -> &Elem {
        self.coefficients
            .last()
            .expect("zero has no leading coefficient")
    }

    /// The number of coefficients: one more than the degree, and 0 for zero.
    #[allow(clippy::len_without_is_empty)] // it is called `is_zero`
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// 0 for zero.
    pub fn degree(&self) -> usize {
        self.len().saturating_sub(1)
    }

    /// The lowest power that occurs; `None` for zero.
    pub fn valuation(&self) -> Option<usize> {
        self.coefficients.iter().position(|c| !c.is_zero())
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(self.coefficients.as_slice(), [only] if only.is_one())
    }

    /// True for zero too.
    pub fn is_constant(&self) -> bool {
        self.len() <= 1
    }

    fn with(&self, coefficients: Vec<Elem>) -> Self {
        Self::new(&self.field, coefficients)
    }

    pub fn map_coefficients(&self, target: &Field, map: impl FnMut(&Elem) -> Elem) -> Self {
        Self::new(target, self.coefficients.iter().map(map).collect())
    }

    /// This polynomial over a field that extends its own.
    pub fn embed(&self, target: &Field) -> Self {
        self.map_coefficients(target, |c| {
            target
                .embed(&self.field, c)
                .expect("the target extends the field")
        })
    }

    pub fn scale(&self, factor: &Elem) -> Self {
        self.map_coefficients(&self.field, |c| self.field.mul(c, factor))
    }

    /// Zero stays zero.
    pub fn monic(&self) -> Self {
        match self.coefficients.last() {
            Some(leading) if !leading.is_one() => self.scale(&self.field.inv(leading)),
            _ => self.clone(),
        }
    }

    /// The product with `x^power`.
    pub fn shift_up(&self, power: usize) -> Self {
        self.with(
            std::iter::repeat_n(self.field.zero(), power)
                .chain(self.coefficients.iter().cloned())
                .collect(),
        )
    }

    /// The quotient by `x^power`, dropping the remainder.
    pub fn shift_down(&self, power: usize) -> Self {
        self.with(self.coefficients.get(power..).unwrap_or_default().to_vec())
    }

    /// The remainder by `x^length`.
    pub fn truncate(&self, length: usize) -> Self {
        self.with(self.coefficients[..length.min(self.len())].to_vec())
    }

    /// The product modulo `x^length`.
    pub fn mul_truncated(&self, other: &Self, length: usize) -> Self {
        self.with(slices::mul_truncated(
            &self.field,
            &self.coefficients,
            &other.coefficients,
            length,
        ))
    }

    /// The inverse modulo `x^length`, by Newton's iteration. The constant term must not be zero.
    pub fn inverse_series(&self, length: usize) -> Self {
        if length <= 1 {
            return self
                .with(vec![self.field.inv(&self.coefficient(0))])
                .truncate(length);
        }
        let half = self.inverse_series(length.div_ceil(2));
        let error = self.mul_truncated(&half, length) - Self::one(&self.field);
        &half - half.mul_truncated(&error, length)
    }

    pub fn pow(&self, exponent: u64) -> Self {
        power(self, exponent, Self::one(&self.field), |a, b| a * b)
    }

    pub fn pow_modulo(&self, exponent: u64, modulus: &Self) -> Self {
        power(
            &self.rem(modulus),
            exponent,
            Self::one(&self.field).rem(modulus),
            |a, b| (a * b).rem(modulus),
        )
    }

    pub fn derivative(&self) -> Self {
        let powers = (0..).zip(&self.coefficients).skip(1);
        self.with(
            powers
                .map(|(power, c)| self.field.mul(c, &self.field.from_i64(power)))
                .collect(),
        )
    }

    pub fn evaluate(&self, point: &Elem) -> Elem {
        let field = &self.field;
        self.coefficients
            .iter()
            .rev()
            .fold(field.zero(), |sum, c| field.add(&field.mul(&sum, point), c))
    }

    /// `self(inner)`
    pub fn compose(&self, inner: &Self) -> Self {
        let falling = self.coefficients.iter().rev();
        falling.fold(Self::zero(&self.field), |sum, c| {
            sum * inner + self.with(vec![c.clone()])
        })
    }

    /// Raises [`Error::DivisionByZero`] if the divisor is zero.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if divisor.is_zero() {
            raise(Error::DivisionByZero);
        }
        let (quotient, remainder) = slices::div_rem(
            &self.field,
            self.coefficients.clone(),
            &divisor.coefficients,
        );
        (self.with(quotient), self.with(remainder))
    }

    pub fn rem(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    /// The quotient by a polynomial that is known to divide.
    pub fn div_exact(&self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(divisor);
        assert!(remainder.is_zero(), "the division is exact");
        quotient
    }

    /// This polynomial in one variable of a ring over the same field.
    pub fn to_poly(&self, ring: &Ring, variable: usize) -> Poly {
        let mut builder = PolyBuilder::new(ring);
        let mut monomial = vec![0; ring.nvars()];
        for (power, coefficient) in self.coefficients.iter().enumerate().rev() {
            monomial[variable] = crate::monomial::checked_exponent(power as u64);
            builder.push(coefficient.clone(), &monomial);
        }
        builder.finish()
    }

    /// This polynomial in a ring whose only variable is `name`.
    pub fn named(&self, name: &str) -> Poly {
        self.to_poly(&Ring::new(self.field.clone(), &[name], Order::Grevlex), 0)
    }
}

impl Add for &UniPoly {
    type Output = UniPoly;

    fn add(self, other: Self) -> UniPoly {
        self.with(slices::add(
            &self.field,
            &self.coefficients,
            &other.coefficients,
        ))
    }
}

impl Sub for &UniPoly {
    type Output = UniPoly;

    fn sub(self, other: Self) -> UniPoly {
        self.add(&other.neg())
    }
}

impl Mul for &UniPoly {
    type Output = UniPoly;

    fn mul(self, other: Self) -> UniPoly {
        self.with(slices::mul(
            &self.field,
            &self.coefficients,
            &other.coefficients,
        ))
    }
}

impl Neg for &UniPoly {
    type Output = UniPoly;

    fn neg(self) -> UniPoly {
        self.map_coefficients(&self.field, |c| self.field.neg(c))
    }
}

owned_operators!(UniPoly: Add add, Sub sub, Mul mul);

impl fmt::Display for UniPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.named("X").fmt(f)
    }
}
