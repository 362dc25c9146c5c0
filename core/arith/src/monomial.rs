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
    monomials.sort_by_cached_key(|monomial| degree(monomial));
    let mut masks: Vec<u64> = Vec::new();
    for i in 0..monomials.len() {
        let monomial = &monomials[i];
        let mask = monomial
            .iter()
            .enumerate()
            .fold(0, |mask, (v, &e)| mask | u64::from(e > 0) << (v % 64));
        if !masks
            .iter()
            .zip(&monomials)
            .any(|(kept, divisor)| kept & !mask == 0 && divides(divisor, monomial))
        {
            monomials.swap(masks.len(), i);
            masks.push(mask);
        }
    }
    monomials.truncate(masks.len());
    monomials
}
