//! Rational numbers.

use super::Integer;
use crate::{Error, raise};
use flint3_sys::*;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A fraction in lowest terms with a positive denominator.
#[repr(C)] // the layout of `fmpq`
#[derive(Clone, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    pub const fn zero() -> Self {
        Self {
            numerator: Integer::zero(),
            denominator: Integer::one(),
        }
    }

    pub const fn one() -> Self {
        Self {
            numerator: Integer::one(),
            denominator: Integer::one(),
        }
    }

    /// Raises [`Error::DivisionByZero`] if the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Self {
        let mut value = Self {
            numerator: numerator.into(),
            denominator: denominator.into(),
        };
        if value.denominator.is_zero() {
            raise(Error::DivisionByZero);
        }
        if !value.is_integer() {
            // SAFETY: a live fraction whose denominator is not zero.
            unsafe { fmpq_canonicalise((&raw mut value).cast()) }
        }
        value
    }

    #[inline]
    pub(super) fn raw(&self) -> *const fmpq {
        std::ptr::from_ref(self).cast()
    }

    /// The number that `write` stores in a fresh value.
    #[inline]
    pub(super) fn computed<T>(write: impl FnOnce(*mut fmpq) -> T) -> Self {
        let mut result = Self::zero();
        write((&raw mut result).cast());
        result
    }

    #[inline]
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    #[inline]
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn to_f64(&self) -> f64 {
        // SAFETY: reads a live fraction.
        unsafe { fmpq_get_d(self.raw()) }
    }

    /// The fraction congruent to `residue` whose two parts are at most √(modulus/2), if any.
    pub fn reconstruct(residue: &Integer, modulus: &Integer) -> Option<Self> {
        if *modulus <= Integer::from(2) {
            return None;
        }
        let residue = residue.modulo(modulus);
        let mut found = 0;
        // SAFETY: 0 <= residue < modulus and modulus > 2, as FLINT requires.
        let value = Self::computed(|out| {
            found = unsafe { fmpq_reconstruct_fmpz(out, &residue.0, &modulus.0) }
        });
        (found != 0).then_some(value)
    }
}

impl From<Integer> for Rational {
    #[inline]
    fn from(numerator: Integer) -> Self {
        Self {
            numerator,
            denominator: Integer::one(),
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        // SAFETY: reads live fractions.
        unsafe { fmpq_cmp(self.raw(), other.raw()) }.cmp(&0)
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $flint:ident) => {
        impl $trait for &Rational {
            type Output = Rational;

            #[inline]
            fn $method(self, other: Self) -> Rational {
                if self.is_integer() && other.is_integer() {
                    return (&self.numerator).$method(&other.numerator).into();
                }
                // SAFETY: live fractions in lowest terms.
                Rational::computed(|out| unsafe { $flint(out, self.raw(), other.raw()) })
            }
        }
    };
}

operator!(Add, add, fmpq_add);
operator!(Sub, sub, fmpq_sub);
operator!(Mul, mul, fmpq_mul);

impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: Self) -> Rational {
        if other.is_zero() {
            raise(Error::DivisionByZero);
        }
        // SAFETY: live fractions in lowest terms, and the divisor is not zero.
        Rational::computed(|out| unsafe { fmpq_div(out, self.raw(), other.raw()) })
    }
}

impl Neg for &Rational {
    type Output = Rational;

    #[inline]
    fn neg(self) -> Rational {
        Rational {
            numerator: -&self.numerator,
            denominator: self.denominator.clone(),
        }
    }
}
