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
    /// The bits that each variable has in a mask.
    mask_bits: usize,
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
        let mask_bits = (64 / grading.len().max(1)).clamp(1, 32);
        Monomials {
            packing,
            grading,
            mask_bits,
            keys,
            count: 0,
            slots: vec![NONE; 256],
        }
    }

    /// Moves the monomials out and leaves an empty table.
    pub fn take(&mut self) -> Self {
        let empty = Monomials::new(Vec::new(), Vec::new());
        std::mem::replace(self, empty)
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

    #[inline]
    pub fn unpack(&self, monomial: Monomial) -> SmallVec<[u64; 24]> {
        let mut exponents = smallvec![0; self.grading.len()];
        self.write_exponents(monomial, &mut exponents, |exponent| exponent);
        exponents
    }

    /// Writes the exponents that are not zero, of the variables that `out` has room for.
    #[inline]
    pub fn write_exponents<T>(
        &self,
        monomial: Monomial,
        out: &mut [T],
        convert: impl Fn(u64) -> T,
    ) {
        self.packing
            .for_each_power(self.key(monomial), |variable, exponent| {
                if let Some(place) = out.get_mut(variable) {
                    *place = convert(exponent);
                }
            });
    }

    pub fn degree(&self, monomial: Monomial) -> u64 {
        let mut degree = 0u64;
        self.packing
            .for_each_power(self.key(monomial), |variable, exponent| {
                degree = degree.saturating_add(exponent.saturating_mul(self.grading[variable]));
            });
        degree
    }

    /// A set of bits that contains those of every divisor.
    pub fn mask(&self, monomial: Monomial) -> u64 {
        let mut mask = 0;
        self.packing
            .for_each_power(self.key(monomial), |variable, exponent| {
                mask |= ((1 << exponent.min(self.mask_bits as u64)) - 1)
                    << (variable * self.mask_bits % 64);
            });
        mask
    }

    #[inline]
    pub fn compare(&self, a: Monomial, b: Monomial) -> Ordering {
        let words = self.packing.words();
        let (a, b) = (a as usize * words, b as usize * words);
        self.keys[a].cmp(&self.keys[b]).then_with(|| {
            self.keys[a + 1..a + words]
                .iter()
                .cmp(&self.keys[b + 1..b + words])
        })
    }

    #[inline]
    fn plain(&self, monomial: Monomial) -> impl Iterator<Item = u64> + '_ {
        self.key(monomial)
            .iter()
            .enumerate()
            .map(|(i, &word)| self.packing.plain(word, i))
    }

    #[inline]
    pub fn divides(&self, a: Monomial, b: Monomial) -> bool {
        self.plain(a)
            .zip(self.plain(b))
            .all(|(a, b)| self.packing.at_most(a, b))
    }

    /// Sorts labelled monomials by falling monomial, and equal ones by falling label.
    pub fn sort_falling(&self, items: &mut [(Monomial, u32)]) {
        items.sort_unstable_by(|a, b| self.compare(b.0, a.0).then(b.1.cmp(&a.1)));
    }

    /// Some of the polynomials, by falling leading monomial, or by rising one in the local order.
    pub fn multiples_first<C>(&self, polys: &[Sparse<C>], chosen: &[u32]) -> Vec<u32> {
        let mut leads: Vec<_> = chosen
            .iter()
            .map(|&poly| (polys[poly as usize].lead(), poly))
            .collect();
        self.sort_falling(&mut leads);
        if self.packing.is_local() {
            leads.reverse();
        }
        leads.into_iter().map(|lead| lead.1).collect()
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
    /// the label of one of `others` for each. A coprime partner is preferred.
    pub fn minimal_lcms(
        &self,
        with: Monomial,
        others: impl Iterator<Item = (usize, Monomial)>,
    ) -> Vec<usize> {
        match self.packing.words() {
            1 => self.minimal_cofactors([0; 1], with, others),
            2 => self.minimal_cofactors([0; 2], with, others),
            3 => self.minimal_cofactors([0; 3], with, others),
            words => self.minimal_cofactors(Key::from_elem(0, words), with, others),
        }
    }

    fn minimal_cofactors<W: Clone + AsRef<[u64]> + AsMut<[u64]>>(
        &self,
        mut cofactor: W,
        with: Monomial,
        others: impl Iterator<Item = (usize, Monomial)>,
    ) -> Vec<usize> {
        let at_most = |a: &W, b: &W| {
            a.as_ref()
                .iter()
                .zip(b.as_ref())
                .fold(true, |all, (&a, &b)| all & self.packing.at_most(a, b))
        };
        let mut own = cofactor.clone();
        own.as_mut()
            .iter_mut()
            .zip(self.plain(with))
            .for_each(|(word, plain)| *word = plain);
        let mut minimal: Vec<(W, usize)> = Vec::with_capacity(32);
        for (label, other) in others {
            let key = self.key(other);
            for (i, word) in cofactor.as_mut().iter_mut().enumerate() {
                *word = self
                    .packing
                    .excess(self.packing.plain(key[i], i), own.as_ref()[i]);
            }
            if let Some(i) = minimal.iter().position(|kept| at_most(&kept.0, &cofactor)) {
                if at_most(&cofactor, &minimal[i].0) && self.coprime(with, other) {
                    minimal[i].1 = label;
                }
                // One that divides often moves to the front.
                minimal.swap(i, i / 2);
            } else {
                minimal.retain(|kept| !at_most(&cofactor, &kept.0));
                minimal.push((cofactor.clone(), label));
            }
        }
        minimal.into_iter().map(|kept| kept.1).collect()
    }

    pub fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        let mut exponents = self.unpack(a);
        self.packing
            .for_each_power(self.key(b), |variable, exponent| {
                exponents[variable] = exponents[variable].max(exponent)
            });
        self.intern(|variable| exponents[variable])
    }

    /// The monomial with one exponent lowered by `by`, or to zero.
    pub fn lowered(&mut self, monomial: Monomial, variable: usize, by: u64) -> Monomial {
        if self.exponent(monomial, variable) == 0 {
            return monomial;
        }
        let mut exponents = self.unpack(monomial);
        exponents[variable] = exponents[variable].saturating_sub(by);
        self.intern(|variable| exponents[variable])
    }

    pub fn intern(&mut self, exponent: impl Fn(usize) -> u64) -> Monomial {
        loop {
            if let Some(monomial) = unrolled!(self, words => self.try_intern(words, &exponent)) {
                return monomial;
            }
            self.widen();
        }
    }

    /// The key is written at the end of the table, and taken back if it is known.
    #[inline(always)]
    fn try_intern(&mut self, words: usize, exponent: impl Fn(usize) -> u64) -> Option<Monomial> {
        let start = self.keys.len();
        self.keys.resize(start + words, 0);
        let fits = self
            .packing
            .pack(exponent, &mut self.keys[start..][..words]);
        let known = match fits.then(|| self.probe(words, |i| self.keys[start + i])) {
            Some(Err(slot)) => return Some(self.insert(slot)),
            found => found.and_then(Result::ok),
        };
        self.keys.truncate(start);
        known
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
        let mut shift = Key::from_buf([0; 8]);
        let shift = self.shift(words, from, to, &mut shift);
        for &term in terms {
            let key = &self.keys[term as usize * words..][..words];
            match self.probe(words, |i| key[i].wrapping_add(shift[i])) {
                Ok(product) => out.push(product),
                Err(slot) => {
                    if (0..words).any(|i| key[i].wrapping_add(shift[i]) & self.packing.guards != 0)
                    {
                        return false;
                    }
                    for (i, shift) in shift.iter().enumerate() {
                        self.keys
                            .push(self.keys[term as usize * words + i].wrapping_add(*shift));
                    }
                    out.push(self.insert(slot));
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
        let mut shift = Key::from_buf([0; 8]);
        unrolled!(self, words => {
            let shift = self.shift(words, from, to, &mut shift);
            for (product, &term) in out.iter_mut().zip(terms) {
                let key = &self.keys[term as usize * words..][..words];
                *product = self.probe(words, |i| key[i].wrapping_add(shift[i])).unwrap_or(NONE);
            }
        })
    }

    /// What multiplying by `to / from` adds to a key.
    #[inline(always)]
    fn shift<'a>(
        &self,
        words: usize,
        from: Monomial,
        to: Monomial,
        buffer: &'a mut Key,
    ) -> &'a [u64] {
        if words > buffer.len() {
            buffer.resize(words, 0);
        }
        for (i, word) in buffer[..words].iter_mut().enumerate() {
            *word = self.keys[to as usize * words + i]
                .wrapping_sub(self.keys[from as usize * words + i]);
        }
        &buffer[..words]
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

    /// Numbers the key that was appended last.
    #[inline]
    fn insert(&mut self, slot: usize) -> Monomial {
        let monomial = self.count as Monomial;
        assert!(monomial != NONE, "the table of monomials is full");
        self.slots[slot] = monomial;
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
