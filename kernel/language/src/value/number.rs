//! Exact numbers.

use super::growth::{bits, check_bits};
use crate::diagnostic::{Error, Result};
use lasker_arith::{Integer, Rational};

/// The value of a literal such as `12`, `0.144` or `1e-05`.
pub(crate) fn from_literal(written: &str) -> Result<Rational> {
    let (mantissa, exponent) = written.split_once(['e', 'E']).unwrap_or((written, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let unreadable = || Error::limit("this number is too large");
    let digits: Integer = [whole, decimals]
        .concat()
        .parse()
        .map_err(|_| unreadable())?;
    let exponent: i32 = exponent.parse().map_err(|_| unreadable())?;
    match i64::from(exponent) - decimals.len() as i64 {
        0 => Ok(digits.into()),
        shift => multiply(&digits.into(), &power(&Rational::from(10), &shift.into())?),
    }
}

pub(crate) fn multiply(a: &Rational, b: &Rational) -> Result<Rational> {
    check_bits((bits(a) + bits(b)) as f64)?;
    Ok(a * b)
}

pub(crate) fn power(base: &Rational, exponent: &Integer) -> Result<Rational> {
    if base.is_zero() && exponent.is_negative() {
        return Err(lasker_arith::Error::DivisionByZero.into());
    }
    if exponent.is_zero() {
        return Ok(Rational::from(1));
    }
    if bits(base) <= 1 {
        return Ok(if exponent.modulo_word(2) == 0 {
            base.abs()
        } else {
            base.clone()
        });
    }
    let larger = base.numerator().abs().max(base.denominator().clone());
    let logarithm = larger
        .to_u64()
        .map_or(larger.bits() as f64, |small| (small as f64).log2());
    check_bits(logarithm * Rational::from(exponent.abs()).to_f64())?;
    let exponent = exponent
        .to_i64()
        .ok_or_else(|| Error::limit("this exponent is too large"))?;
    Ok(base.pow(exponent))
}
