//! Arithmetic modulo a prime below 2^31.

use std::hash::{Hash, Hasher};

use lasker_arith::{Context, Field, Poly, Rng};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    pub prime: u32,
    reciprocal: u64,
}

impl Modulus {
    pub fn new(prime: u32) -> Self {
        Modulus {
            prime,
            reciprocal: u64::MAX / u64::from(prime),
        }
    }

    /// The modulus of a prime field that is small enough.
    pub fn of(field: &Field) -> Option<Self> {
        field
            .word_prime()
            .filter(|&prime| prime < 1 << 31)
            .map(|prime| Modulus::new(prime as u32))
    }

    /// Barrett reduction: the estimated quotient is short by at most one.
    #[inline]
    pub fn reduce(self, value: u64) -> u32 {
        let quotient = ((u128::from(value) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (value - quotient * u64::from(self.prime)) as u32;
        rest.min(rest.wrapping_sub(self.prime))
    }

    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    #[inline]
    pub fn neg(self, a: u32) -> u32 {
        if a == 0 { 0 } else { self.prime - a }
    }

    /// `sum + a * b` up to a multiple of the prime. A sum below `prime * 2^32` stays so.
    #[inline]
    pub fn multiply_add(self, sum: u64, a: u32, b: u32) -> u64 {
        let sum = sum + u64::from(a) * u64::from(b);
        sum.min(sum.wrapping_sub(u64::from(self.prime) << 32))
    }

    /// The inverse of a residue; zero for zero.
    pub fn inverse(self, a: u32) -> u32 {
        let (mut r0, mut r1, mut s0, mut s1) = (self.prime, a, 0i64, 1i64);
        while r1 > 1 {
            (r0, r1, s0, s1) = (r1, r0 % r1, s1, s0 - i64::from(r0 / r1) * s1);
        }
        if r1 == 0 {
            0
        } else {
            (s1 + if s1 < 0 { i64::from(self.prime) } else { 0 }) as u32
        }
    }

    pub fn make_monic(self, coefficients: &mut [u32]) {
        if let Some(&lead) = coefficients.first().filter(|&&lead| lead != 1) {
            let inverse = self.inverse(lead);
            coefficients
                .iter_mut()
                .for_each(|c| *c = self.mul(*c, inverse));
        }
    }
}

/// A generator seeded by the context and a hash of the input.
pub(crate) fn random_for<'a>(cx: &Context, input: impl Iterator<Item = &'a Poly>) -> Rng {
    let mut hasher = std::hash::DefaultHasher::new();
    input.for_each(|poly| poly.hash(&mut hasher));
    cx.rng(hasher.finish())
}
