//! Interned monomials. Every engine works on their numbers, which stay valid when the packed
//! exponents behind them are widened.

mod packing;

use std::cmp::Ordering;

use smallvec::{SmallVec, smallvec};

pub(crate) use packing::Comparison;
use packing::Packing;

/// The number of a monomial in its [`Monomials`] table.
pub(crate) type Monomial = u32;
pub(crate) const NONE: u32 = u32::MAX;

type Key = SmallVec<[u64; 8]>;

/// A polynomial with its terms in falling order.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sparse<C> {
    pub monomials: Vec<Monomial>,
    pub coefficients: Vec<C>,
}

impl<C> Sparse<C> {
    pub fn zero() -> Self {
        Sparse {
            monomials: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    pub fn len(&self) -> usize {
        self.monomials.len()
    }

    pub fn is_zero(&self) -> bool {
        self.monomials.is_empty()
    }

    pub fn lead(&self) -> Monomial {
        self.monomials[0]
    }
}

#[derive(Clone)]
pub(crate) struct Monomials {
    packing: Packing,
    /// The weights of the degree by which work is ordered.
    grading: Vec<u64>,
    keys: Vec<u64>,
    count: usize,
    /// Open addressing; a power of two long and at most a third full.
    slots: Vec<Monomial>,
}

/// Runs `$body` with `$words` a constant in the common cases, so that loops over keys unroll.
macro_rules! unrolled {
    ($table:expr, $words:ident => $body:expr) => {
        match $table.packing.words() {
            1 => {
                let $words = 1;
                $body
            }
            2 => {
                let $words = 2;
                $body
            }
            3 => {
                let $words = 3;
                $body
            }
            $words => $body,
        }
    };
}

impl Monomials {
    pub fn new(order: Vec<Comparison>, grading: Vec<u64>) -> Self {
        let packing = Packing::new(order, grading.len(), 8);
        let keys = Vec::with_capacity(64 * packing.words());
        Monomials {
            packing,
            grading,
            keys,
            count: 0,
            slots: vec![NONE; 256],
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn variables(&self) -> usize {
        self.grading.len()
    }

    #[inline]
    fn key(&self, monomial: Monomial) -> &[u64] {
        let words = self.packing.words();
        &self.keys[monomial as usize * words..][..words]
    }

    #[inline]
    pub fn exponent(&self, monomial: Monomial, variable: usize) -> u64 {
        self.packing.exponent(self.key(monomial), variable)
    }

    pub fn exponents(&self, monomial: Monomial) -> impl Iterator<Item = u64> + '_ {
        let key = self.key(monomial);
        (0..self.variables()).map(move |variable| self.packing.exponent(key, variable))
    }

    pub fn degree(&self, monomial: Monomial) -> u64 {
        let weighted = self.exponents(monomial).zip(&self.grading);
        weighted.fold(0, |sum: u64, (exponent, weight)| {
            sum.wrapping_add(exponent.wrapping_mul(*weight))
        })
    }

    /// A set of bits that contains those of every divisor.
    pub fn mask(&self, monomial: Monomial) -> u64 {
        let share = (64 / self.variables().max(1)).clamp(1, 32);
        let bits = |(variable, exponent): (usize, u64)| {
            ((1u64 << exponent.min(share as u64)) - 1) << (variable * share % 64)
        };
        self.exponents(monomial)
            .enumerate()
            .map(bits)
            .fold(0, |mask, bits| mask | bits)
    }

    #[inline]
    pub fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        self.key(a).iter().cmp(self.key(b))
    }

    #[inline]
    fn plain(&self, monomial: Monomial) -> impl Iterator<Item = u64> + '_ {
        self.packing.plain(self.key(monomial))
    }

    #[inline]
    pub fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.plain(a)
            .zip(self.plain(b))
            .all(|(a, b)| self.packing.at_most(a, b))
    }

    pub fn is_one(&self, monomial: Monomial) -> bool {
        self.plain(monomial).all(|word| word == 0)
    }

    pub fn coprime(&self, a: Monomial, b: Monomial) -> bool {
        self.plain(a)
            .zip(self.plain(b))
            .all(|(a, b)| self.packing.excess(a, b) == a)
    }

    pub fn is_lcm(&self, lcm: Monomial, a: Monomial, b: Monomial) -> bool {
        let words = self.plain(a).zip(self.plain(b)).zip(self.plain(lcm));
        words
            .into_iter()
            .all(|((a, b), lcm)| self.packing.excess(a, b) + b == lcm)
    }

    /// Of the least common multiples of `with` and each of `others`, those that no other divides:
    /// one position in `others` for each. A coprime partner is preferred.
    pub fn minimal_lcms(
        &self,
        with: Monomial,
        others: impl Iterator<Item = (usize, Monomial)>,
    ) -> Vec<usize> {
        let words = self.packing.words();
        let at_most =
            |a: &[u64], b: &[u64]| a.iter().zip(b).all(|(&a, &b)| self.packing.at_most(a, b));
        let with_words: Key = self.plain(with).collect();
        let mut cofactor: Key = smallvec![0; words];
        let (mut cofactors, mut positions) = (Vec::<u64>::new(), Vec::new());
        for (position, other) in others {
            for ((word, a), &b) in cofactor.iter_mut().zip(self.plain(other)).zip(&with_words) {
                *word = self.packing.excess(a, b);
            }
            if let Some(i) = cofactors
                .chunks_exact(words)
                .position(|kept| at_most(kept, &cofactor))
            {
                if at_most(&cofactor, &cofactors[i * words..]) && self.coprime(with, other) {
                    positions[i] = position;
                }
                continue;
            }
            for i in (0..positions.len()).rev() {
                if at_most(&cofactor, &cofactors[i * words..]) {
                    positions.swap_remove(i);
                    cofactors.copy_within(positions.len() * words.., i * words);
                    cofactors.truncate(positions.len() * words);
                }
            }
            cofactors.extend_from_slice(&cofactor);
            positions.push(position);
        }
        positions
    }

    pub fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let exponents: SmallVec<[u64; 32]> = self
            .exponents(a)
            .zip(self.exponents(b))
            .map(|(a, b)| a.max(b))
            .collect();
        self.intern(|variable| exponents[variable])
    }

    /// The monomial with one exponent lowered by `by`, or to zero.
    pub fn lowered(&mut self, monomial: Monomial, variable: usize, by: u64) -> Monomial {
        let mut exponents: SmallVec<[u64; 32]> = self.exponents(monomial).collect();
        exponents[variable] = exponents[variable].saturating_sub(by);
        self.intern(|variable| exponents[variable])
    }

    pub fn intern(&mut self, exponent: impl Fn(usize) -> u64) -> Monomial {
        loop {
            let mut key: Key = smallvec![0; self.packing.words()];
            if self.packing.pack(&exponent, &mut key) {
                return self
                    .probe(key.len(), |i| key[i])
                    .unwrap_or_else(|slot| self.insert(slot, &key));
            }
            self.widen();
        }
    }

    /// Appends the products of `terms` with `to / from`, where `from` divides `to`.
    pub fn multiply(
        &mut self,
        terms: &[Monomial],
        from: Monomial,
        to: Monomial,
        out: &mut Vec<Monomial>,
    ) {
        if from == to {
            return out.extend_from_slice(terms);
        }
        let start = out.len();
        out.reserve(terms.len());
        while !unrolled!(self, words => self.try_multiply(words, terms, from, to, out)) {
            out.truncate(start);
            self.widen();
        }
    }

    #[inline(always)]
    fn try_multiply(
        &mut self,
        words: usize,
        terms: &[Monomial],
        from: Monomial,
        to: Monomial,
        out: &mut Vec<Monomial>,
    ) -> bool {
        let shift = self.shift(from, to);
        let shift = &shift[..words];
        for &term in terms {
            let key = &self.keys[term as usize * words..][..words];
            match self.probe(words, |i| key[i].wrapping_add(shift[i])) {
                Ok(product) => out.push(product),
                Err(slot) => {
                    let product: Key = (0..words).map(|i| key[i].wrapping_add(shift[i])).collect();
                    if product.iter().any(|word| word & self.packing.guards != 0) {
                        return false;
                    }
                    out.push(self.insert(slot, &product));
                }
            }
        }
        true
    }

    /// Like [`Self::multiply`], but writes [`NONE`] for products that are not in the table yet.
    pub fn find_products(
        &self,
        terms: &[Monomial],
        from: Monomial,
        to: Monomial,
        out: &mut [Monomial],
    ) {
        let shift = self.shift(from, to);
        unrolled!(self, words => {
            let shift = &shift[..words];
            for (product, &term) in out.iter_mut().zip(terms) {
                let key = &self.keys[term as usize * words..][..words];
                *product = self.probe(words, |i| key[i].wrapping_add(shift[i])).unwrap_or(NONE);
            }
        })
    }

    fn shift(&self, from: Monomial, to: Monomial) -> Key {
        self.key(to)
            .iter()
            .zip(self.key(from))
            .map(|(to, from)| to.wrapping_sub(*from))
            .collect()
    }

    /// The monomial with this key, or the free slot where it belongs.
    #[inline(always)]
    fn probe(&self, words: usize, key: impl Fn(usize) -> u64) -> Result<Monomial, usize> {
        let hash = (0..words).fold(0u64, |hash, i| {
            let product = u128::from(hash ^ key(i)) * 0x9e37_79b9_7f4a_7c15;
            product as u64 ^ (product >> 64) as u64
        });
        let last = self.slots.len() - 1;
        let mut slot = (hash.wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as usize & last;
        loop {
            let monomial = self.slots[slot];
            if monomial == NONE {
                return Err(slot);
            }
            let stored = &self.keys[monomial as usize * words..][..words];
            if (0..words).fold(0, |difference, i| difference | (stored[i] ^ key(i))) == 0 {
                return Ok(monomial);
            }
            slot = (slot + 1) & last;
        }
    }

    fn insert(&mut self, slot: usize, key: &[u64]) -> Monomial {
        let monomial = self.count as Monomial;
        assert!(monomial != NONE, "the table of monomials is full");
        self.slots[slot] = monomial;
        self.keys.extend_from_slice(key);
        self.count += 1;
        if 3 * self.count > self.slots.len() {
            self.rehash(4 * self.slots.len());
        }
        monomial
    }

    fn rehash(&mut self, slots: usize) {
        self.slots.clear();
        self.slots.resize(slots, NONE);
        for monomial in 0..self.count as Monomial {
            let key = self.key(monomial);
            if let Err(slot) = self.probe(key.len(), |i| key[i]) {
                self.slots[slot] = monomial;
            }
        }
    }

    #[cold]
    fn widen(&mut self) {
        let Some(wider) = self.packing.widened() else {
            crate::convert::exponent_overflow()
        };
        let mut keys = vec![0; self.count * wider.words()];
        for (monomial, key) in keys.chunks_exact_mut(wider.words()).enumerate() {
            wider.pack(
                |variable| self.exponent(monomial as Monomial, variable),
                key,
            );
        }
        (self.packing, self.keys) = (wider, keys);
        self.rehash(self.slots.len());
    }
}
