//! Quotients of polynomials.

use crate::numbers::owned_operators;
use crate::poly::text::is_sum;
use crate::{Error, Poly, Ring, raise};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A quotient of polynomials in lowest terms, with a monic denominator.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Fraction {
    numerator: Poly,
    denominator: Poly,
}

impl Fraction {
    /// Raises [`Error::DivisionByZero`] if the denominator is zero.
    pub fn new(numerator: Poly, denominator: Poly) -> Self {
        if denominator.is_zero() {
            raise(Error::DivisionByZero);
        }
        let common = numerator.gcd(&denominator);
        if common.is_one() {
            return Self::from_coprime(numerator, denominator);
        }
        Self::from_coprime(numerator.div_exact(&common), denominator.div_exact(&common))
    }

    /// Like [`new`](Self::new), for parts that are known to be coprime.
    #[doc(hidden)]
    pub fn from_coprime(numerator: Poly, denominator: Poly) -> Self {
        if denominator.is_zero() {
            raise(Error::DivisionByZero);
        }
        if numerator.is_zero() {
            return numerator.into();
        }
        if denominator.leading_coefficient().is_one() {
            return Self {
                numerator,
                denominator,
            };
        }
        let scale = denominator.field().inv(denominator.leading_coefficient());
        Self {
            numerator: numerator.scale(&scale),
            denominator: denominator.scale(&scale),
        }
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    pub fn denominator(&self) -> &Poly {
        &self.denominator
    }

    pub fn ring(&self) -> &Ring {
        self.numerator.ring()
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_polynomial(&self) -> bool {
        self.denominator.is_one()
    }

    /// Raises [`Error::DivisionByZero`] for zero.
    pub fn inverse(&self) -> Self {
        Self::from_coprime(self.denominator.clone(), self.numerator.clone())
    }

    pub fn pow(&self, exponent: u64) -> Self {
        Self {
            numerator: self.numerator.pow(exponent),
            denominator: self.denominator.pow(exponent),
        }
    }
}

impl From<Poly> for Fraction {
    fn from(numerator: Poly) -> Self {
        Self {
            denominator: numerator.ring().one(),
            numerator,
        }
    }
}

impl Add for &Fraction {
    type Output = Fraction;

    /// Henrici's sum: only the common factor of the denominators can cancel.
    fn add(self, other: Self) -> Fraction {
        if self.denominator == other.denominator {
            return Fraction::new(&self.numerator + &other.numerator, self.denominator.clone());
        }
        let common = self.denominator.gcd(&other.denominator);
        let (left, right) = (
            self.denominator.div_exact(&common),
            other.denominator.div_exact(&common),
        );
        let sum = Fraction::new(&self.numerator * &right + &other.numerator * &left, common);
        Fraction::from_coprime(sum.numerator, sum.denominator * left * right)
    }
}

impl Sub for &Fraction {
    type Output = Fraction;

    fn sub(self, other: Self) -> Fraction {
        self.add(&other.neg())
    }
}

impl Mul for &Fraction {
    type Output = Fraction;

    fn mul(self, other: Self) -> Fraction {
        let left = Fraction::new(self.numerator.clone(), other.denominator.clone());
        let right = Fraction::new(other.numerator.clone(), self.denominator.clone());
        Fraction::from_coprime(
            left.numerator * right.numerator,
            left.denominator * right.denominator,
        )
    }
}

impl Div for &Fraction {
    type Output = Fraction;

    fn div(self, other: Self) -> Fraction {
        self.mul(&other.inverse())
    }
}

impl Neg for &Fraction {
    type Output = Fraction;

    fn neg(self) -> Fraction {
        Fraction {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}

owned_operators!(Fraction: Add add, Sub sub, Mul mul, Div div);

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_polynomial() {
            return self.numerator.fmt(f);
        }
        let bracketed =
            |text: String, needed: bool| if needed { format!("({text})") } else { text };
        let (top, bottom) = (self.numerator.to_string(), self.denominator.to_string());
        let (top_is_sum, bottom_is_compound) =
            (is_sum(&top), is_sum(&bottom) || bottom.contains('*'));
        write!(
            f,
            "{}/{}",
            bracketed(top, top_is_sum),
            bracketed(bottom, bottom_is_compound)
        )
    }
}
