//! Conversions and conveniences of [`Integer`] and [`Rational`] that need no call into FLINT.

use crate::{Integer, Rational, word};
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

/// Derives the operators on owned values from those on references.
macro_rules! owned_operators {
    ($type:ty: $($trait:ident $method:ident),*) => {
        $(
            impl std::ops::$trait for $type {
                type Output = $type;
                fn $method(self, other: $type) -> $type {
                    std::ops::$trait::$method(&self, &other)
                }
            }
            impl std::ops::$trait<&$type> for $type {
                type Output = $type;
                fn $method(self, other: &$type) -> $type {
                    std::ops::$trait::$method(&self, other)
                }
            }
            impl std::ops::$trait<$type> for &$type {
                type Output = $type;
                fn $method(self, other: $type) -> $type {
                    std::ops::$trait::$method(self, &other)
                }
            }
        )*
        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}
pub(crate) use owned_operators;

owned_operators!(Integer: Add add, Sub sub, Mul mul);
owned_operators!(Rational: Add add, Sub sub, Mul mul, Div div);

/// `base` to the power `exponent`, by squaring.
pub(crate) fn power<T: Clone>(
    base: &T,
    exponent: u64,
    one: T,
    multiply: impl Fn(&T, &T) -> T,
) -> T {
    let Some(top_bit) = exponent.checked_ilog2() else {
        return one;
    };
    (0..top_bit).rev().fold(base.clone(), |result, bit| {
        let square = multiply(&result, &result);
        if exponent >> bit & 1 == 1 {
            multiply(&square, base)
        } else {
            square
        }
    })
}

impl PartialEq for Integer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Integer {}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Integer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.to_i64() {
            Some(value) => value.hash(state),
            None => (self.is_negative(), self.to_limbs()).hash(state),
        }
    }
}

impl From<i32> for Integer {
    fn from(value: i32) -> Self {
        i64::from(value).into()
    }
}

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        let (sign, limbs) = value.to_u64_digits();
        Self::from_limbs(sign == Sign::Minus, &limbs)
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        let bytes: Vec<u8> = value
            .to_limbs()
            .into_iter()
            .flat_map(u64::to_le_bytes)
            .collect();
        Self::from_bytes_le(
            if value.is_negative() {
                Sign::Minus
            } else {
                Sign::Plus
            },
            &bytes,
        )
    }
}

#[derive(Serialize, Deserialize)]
enum StoredInteger {
    Small(i64),
    Large { negative: bool, limbs: Vec<u64> },
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let large = || StoredInteger::Large {
            negative: self.is_negative(),
            limbs: self.to_limbs(),
        };
        self.to_i64()
            .map_or_else(large, StoredInteger::Small)
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(match StoredInteger::deserialize(deserializer)? {
            StoredInteger::Small(value) => value.into(),
            StoredInteger::Large { negative, limbs } => Self::from_limbs(negative, &limbs),
        })
    }
}

impl Rational {
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator().is_zero()
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.numerator().is_one() && self.is_integer()
    }

    pub fn is_negative(&self) -> bool {
        self.numerator().is_negative()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    pub fn floor(&self) -> Integer {
        self.numerator().div_floor(self.denominator())
    }

    pub fn ceil(&self) -> Integer {
        -(-self).floor()
    }

    pub fn to_i64(&self) -> Option<i64> {
        self.numerator().to_i64().filter(|_| self.is_integer())
    }

    pub fn pow(&self, exponent: i64) -> Self {
        let [top, bottom] =
            [self.numerator(), self.denominator()].map(|n| n.pow(exponent.unsigned_abs()));
        if exponent < 0 {
            Self::new(bottom, top)
        } else {
            Self::new(top, bottom)
        }
    }

    /// The residue modulo `prime`, unless that divides the denominator.
    pub fn modulo_word(&self, prime: u64) -> Option<u64> {
        let top = self.numerator().modulo_word(prime);
        if self.is_integer() {
            return Some(top);
        }
        Some(word::mul(
            top,
            word::inverse(self.denominator().modulo_word(prime), prime)?,
            prime,
        ))
    }
}

impl From<i64> for Rational {
    fn from(value: i64) -> Self {
        Integer::from(value).into()
    }
}

impl From<&BigRational> for Rational {
    fn from(value: &BigRational) -> Self {
        Self::new(value.numer(), value.denom())
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        Self::new_raw(value.numerator().into(), value.denominator().into())
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            return self.numerator().fmt(f);
        }
        write!(f, "{}/{}", self.numerator(), self.denominator())
    }
}
