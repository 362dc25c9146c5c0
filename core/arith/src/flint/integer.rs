//! Integers of any size.

use crate::{Error, raise};
use flint3_sys::*;
use std::cmp::Ordering;
use std::ffi::CString;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

/// The largest magnitude that FLINT stores in the word itself; other words point to a GMP integer.
const SMALL: i64 = (1 << 62) - 1;

/// An integer of any size.
#[repr(transparent)]
#[derive(Default)]
pub struct Integer(pub(super) fmpz);

impl Integer {
    pub const fn zero() -> Self {
        Self(0)
    }

    pub const fn one() -> Self {
        Self(1)
    }

    #[inline]
    fn small(&self) -> Option<i64> {
        (self.0 <= SMALL).then_some(self.0)
    }

    /// Stores `self + a·b` if everything fits a word, and says whether it did.
    #[inline]
    fn add_product_in_word(&mut self, a: &Self, b: &Self) -> bool {
        if self.0.max(a.0).max(b.0) > SMALL {
            return false;
        }
        let value = i128::from(self.0) + i128::from(a.0) * i128::from(b.0);
        let fits = value.unsigned_abs() <= SMALL as u128;
        if fits {
            self.0 = value as i64;
        }
        fits
    }

    /// The integer that `write` stores in a fresh value.
    #[inline]
    pub(super) fn computed<T>(write: impl FnOnce(*mut fmpz) -> T) -> Self {
        let mut result = Self::zero();
        write(&mut result.0);
        result
    }

    fn assert_nonzero(&self) {
        if self.is_zero() {
            raise(Error::DivisionByZero);
        }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.0 == 1
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        *self < Self::zero()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// The number of bits of the absolute value.
    #[inline]
    pub fn bits(&self) -> u64 {
        if let Some(value) = self.small() {
            return (64 - value.unsigned_abs().leading_zeros()).into();
        }
        // SAFETY: reads a live integer.
        unsafe { fmpz_bits(&self.0) }
    }

    pub fn to_i64(&self) -> Option<i64> {
        // SAFETY: reads a live integer, and converts it only if it fits.
        self.small()
            .or_else(|| unsafe { (fmpz_fits_si(&self.0) != 0).then(|| fmpz_get_si(&self.0)) })
    }

    pub fn to_u64(&self) -> Option<u64> {
        // SAFETY: the value is known to fit.
        (!self.is_negative() && self.bits() <= 64).then(|| unsafe { fmpz_get_ui(&self.0) })
    }

    pub fn pow(&self, exponent: u64) -> Self {
        // SAFETY: live integers.
        Self::computed(|out| unsafe { fmpz_pow_ui(out, &self.0, exponent) })
    }

    pub fn gcd(&self, other: &Self) -> Self {
        // SAFETY: live integers.
        Self::computed(|out| unsafe { fmpz_gcd(out, &self.0, &other.0) })
    }

    pub fn lcm(&self, other: &Self) -> Self {
        // SAFETY: live integers.
        Self::computed(|out| unsafe { fmpz_lcm(out, &self.0, &other.0) })
    }

    /// The quotient by a divisor that is known to divide.
    pub fn div_exact(&self, divisor: &Self) -> Self {
        divisor.assert_nonzero();
        // SAFETY: live integers, and the divisor is not zero.
        Self::computed(|out| unsafe { fmpz_divexact(out, &self.0, &divisor.0) })
    }

    pub fn div_floor(&self, divisor: &Self) -> Self {
        divisor.assert_nonzero();
        // SAFETY: live integers, and the divisor is not zero.
        Self::computed(|out| unsafe { fmpz_fdiv_q(out, &self.0, &divisor.0) })
    }

    /// The remainder in `0..|modulus|`.
    pub fn modulo(&self, modulus: &Self) -> Self {
        modulus.assert_nonzero();
        // SAFETY: live integers, and the modulus is not zero.
        Self::computed(|out| unsafe { fmpz_mod(out, &self.0, &modulus.0) })
    }

    /// The remainder in `0..modulus`.
    #[inline]
    pub fn modulo_word(&self, modulus: u64) -> u64 {
        assert!(modulus != 0);
        // SAFETY: a live integer, and the modulus is not zero.
        unsafe { fmpz_fdiv_ui(&self.0, modulus) }
    }

    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        modulus.assert_nonzero();
        let mut inverse = Self::zero();
        // SAFETY: live integers, and the modulus is not zero.
        (unsafe { fmpz_invmod(&mut inverse.0, &self.0, &modulus.0) } != 0).then_some(inverse)
    }

    /// `self += a * b`
    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        if !self.add_product_in_word(a, b) {
            // SAFETY: live integers.
            unsafe { fmpz_addmul(&mut self.0, &a.0, &b.0) }
        }
    }

    /// `self -= a * b`
    #[inline]
    pub fn sub_product(&mut self, a: &Self, b: &Self) {
        // SAFETY: live integers.
        unsafe { fmpz_submul(&mut self.0, &a.0, &b.0) }
    }

    /// `self += a * word`
    #[inline]
    pub fn add_word_product(&mut self, a: &Self, word: u64) {
        // SAFETY: live integers.
        unsafe { fmpz_addmul_ui(&mut self.0, &a.0, word) }
    }

    /// `self *= factor`
    #[inline]
    pub fn scale(&mut self, factor: &Self) {
        let product = self
            .small()
            .zip(factor.small())
            .and_then(|(a, b)| a.checked_mul(b));
        if let Some(product) = product {
            return *self = product.into();
        }
        let this = &raw mut self.0;
        // SAFETY: live integers; FLINT allows the output to alias an input.
        unsafe { fmpz_mul(this, this, &factor.0) }
    }

    /// The `degree`-th root, if it is an integer.
    pub fn exact_root(&self, degree: u32) -> Option<Self> {
        if degree == 0 || (self.is_negative() && degree.is_multiple_of(2)) {
            return None;
        }
        let mut root = Self::zero();
        // SAFETY: the degree is positive, and odd for a negative radicand.
        (unsafe { fmpz_root(&mut root.0, &self.0, degree.into()) } != 0).then_some(root)
    }

    /// The Baillie-PSW test: proved below 2⁶⁴, and with no known exception above.
    pub fn is_prime(&self) -> bool {
        // SAFETY: reads a live integer above 1.
        *self > Self::one() && unsafe { fmpz_is_probabprime_BPSW(&self.0) } != 0
    }

    /// The prime factors of the absolute value with their exponents, rising. Slow beyond 70 digits.
    pub fn factor(&self) -> Vec<(Self, u64)> {
        // SAFETY: FLINT fills `num` primes and exponents, which are copied before it clears them.
        let mut factors: Vec<_> = unsafe {
            let mut found = super::Owned::new(|raw| fmpz_factor_init(raw), fmpz_factor_clear);
            fmpz_factor(&mut found.raw, &self.0);
            let entry = |i| {
                (
                    Self::computed(|out| fmpz_set(out, found.raw.p.add(i))),
                    *found.raw.exp.add(i),
                )
            };
            (0..found.raw.num as usize).map(entry).collect()
        };
        factors.sort();
        factors
    }

    /// The absolute value in base 2⁶⁴, least significant digit first.
    pub fn to_limbs(&self) -> Vec<u64> {
        let mut limbs = vec![0; self.bits().div_ceil(64) as usize];
        if !limbs.is_empty() {
            // SAFETY: the value is non-negative and fits the buffer, which is not empty.
            unsafe { fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as i64, &self.abs().0) }
        }
        limbs
    }

    pub fn from_limbs(negative: bool, limbs: &[u64]) -> Self {
        if limbs.is_empty() {
            return Self::zero();
        }
        // SAFETY: reads `len` limbs, at least one.
        let magnitude = Self::computed(|out| unsafe {
            fmpz_set_ui_array(out, limbs.as_ptr(), limbs.len() as i64)
        });
        if negative { -magnitude } else { magnitude }
    }
}

impl Drop for Integer {
    #[inline]
    fn drop(&mut self) {
        if self.small().is_none() {
            // SAFETY: we own the GMP integer. FLINT allows any thread to free it.
            unsafe { fmpz_clear(&mut self.0) }
        }
    }
}

impl Clone for Integer {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: live integers.
        self.small().map_or_else(
            || Self::computed(|out| unsafe { fmpz_set(out, &self.0) }),
            Self,
        )
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Self {
        if (-SMALL..=SMALL).contains(&value) {
            return Self(value);
        }
        // SAFETY: writes a live integer.
        Self::computed(|out| unsafe { fmpz_set_si(out, value) })
    }
}

impl From<u64> for Integer {
    fn from(value: u64) -> Self {
        // SAFETY: writes a live integer.
        Self::computed(|out| unsafe { fmpz_set_ui(out, value) })
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => a.cmp(&b),
            // SAFETY: reads live integers.
            _ => unsafe { fmpz_cmp(&self.0, &other.0) }.cmp(&0),
        }
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $checked:ident, $flint:ident) => {
        impl $trait for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                match self
                    .small()
                    .zip(other.small())
                    .and_then(|(a, b)| a.$checked(b))
                {
                    Some(value) => value.into(),
                    // SAFETY: live integers.
                    None => Integer::computed(|out| unsafe { $flint(out, &self.0, &other.0) }),
                }
            }
        }
    };
}

operator!(Add, add, checked_add, fmpz_add);
operator!(Sub, sub, checked_sub, fmpz_sub);
operator!(Mul, mul, checked_mul, fmpz_mul);

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        &Integer::zero() - self
    }
}

impl std::str::FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Ok(value) = text.parse::<i64>() {
            return Ok(value.into());
        }
        let digits = text.strip_prefix('-').unwrap_or(text);
        match CString::new(text) {
            Ok(terminated) if !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()) => {
                // SAFETY: a terminated string of decimal digits.
                Ok(Self::computed(|out| unsafe {
                    fmpz_set_str(out, terminated.as_ptr(), 10)
                }))
            }
            _ => Err(Error::invalid(format!("`{text}` is not an integer"))),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(value) = self.small() {
            return value.fmt(f);
        }
        // SAFETY: the buffer has room for the digits, a sign and the terminator.
        let buffer = unsafe {
            let mut buffer = vec![0_u8; fmpz_sizeinbase(&self.0, 10) + 2];
            fmpz_get_str(buffer.as_mut_ptr().cast(), 10, &self.0);
            buffer
        };
        f.write_str(String::from_utf8_lossy(&buffer).trim_end_matches('\0'))
    }
}
