//! Monomials as slices of exponents.

use crate::{Error, raise};

/// The largest exponent of a variable. Passing it is an error, never a wrap.
pub const MAX_EXPONENT: u32 = (1 << 31) - 1;

#[inline]
pub fn checked_exponent(exponent: u64) -> u32 {
    if exponent > u64::from(MAX_EXPONENT) {
        raise(Error::limit(format!(
            "an exponent would pass the limit of {MAX_EXPONENT}"
        )));
    }
    exponent as u32
}

#[inline]
pub fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().map(|&e| u64::from(e)).sum()
}

#[inline]
pub fn divides(divisor: &[u32], multiple: &[u32]) -> bool {
    divisor.iter().zip(multiple).all(|(a, b)| a <= b)
}

#[inline]
pub fn are_coprime(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| a == 0 || b == 0)
}

pub fn product(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter()
        .zip(b)
        .map(|(&a, &b)| checked_exponent(u64::from(a) + u64::from(b)))
        .collect()
}

/// `a / gcd(a, b)`: the quotient, when `b` divides `a`.
pub fn quotient(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, &b)| a.saturating_sub(b)).collect()
}

pub fn lcm(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(&a, &b)| a.max(b)).collect()
}

/// The minimal generators of the ideal that the monomials generate, by rising degree.
pub fn minimalize(mut monomials: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    monomials.sort_by(|a, b| degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)));
    let mut minimal: Vec<Vec<u32>> = Vec::new();
    for monomial in monomials {
        if !minimal.iter().any(|kept| divides(kept, &monomial)) {
            minimal.push(monomial);
        }
    }
    minimal
}
