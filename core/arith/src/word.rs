//! Arithmetic modulo a number that fits a machine word. Arguments are already reduced.

pub use crate::flint::is_prime_word as is_prime;

#[inline]
pub fn add(a: u64, b: u64, p: u64) -> u64 {
    if a >= p - b { a - (p - b) } else { a + b }
}

#[inline]
pub fn sub(a: u64, b: u64, p: u64) -> u64 {
    if a >= b { a - b } else { a + (p - b) }
}

#[inline]
pub fn mul(a: u64, b: u64, p: u64) -> u64 {
    if p >> 32 == 0 {
        a * b % p
    } else {
        (u128::from(a) * u128::from(b) % u128::from(p)) as u64
    }
}

/// The inverse of `a`, if it is a unit.
pub fn inverse(a: u64, p: u64) -> Option<u64> {
    let (mut remainder, mut next) = (p, a);
    let (mut cofactor, mut next_cofactor) = (0_i128, 1_i128);
    while next != 0 {
        let quotient = remainder / next;
        (remainder, next) = (next, remainder % next);
        (cofactor, next_cofactor) = (
            next_cofactor,
            cofactor - i128::from(quotient) * next_cofactor,
        );
    }
    (remainder == 1).then(|| if cofactor < 0 { cofactor + i128::from(p) } else { cofactor } as u64)
}

/// The primes below `bound`, falling.
pub fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    (2..bound).rev().filter(|&n| is_prime(n))
}
