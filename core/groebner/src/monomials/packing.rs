//! Exponent vectors as machine words whose lexicographic order is the monomial order.
//!
//! A key is a row of equal fields, each with a clear top (guard) bit. A field holds a weighted
//! degree, an exponent, or the complement of an exponent. Keys are affine in the exponents, so a
//! product is a word addition, and a field that leaves its range sets its guard bit.

/// Keys of up to so many words are packed by sums, rather than field by field.
const QUICK_WORDS: usize = 3;

/// One comparison of a monomial order; the first that differs decides.
#[derive(Clone, Debug)]
pub(crate) enum Comparison {
    /// The larger weighted degree wins. Holds (variable, weight).
    Degree(Vec<(usize, u64)>),
    /// The smaller total degree wins.
    LowDegree,
    /// The larger exponent wins.
    Larger(usize),
    /// The smaller exponent wins.
    Smaller(usize),
}

#[derive(Clone, Copy, Default)]
struct WordMasks {
    complemented: u64,
    exponents: u64,
}

#[derive(Clone)]
pub(super) struct Packing {
    /// Names every variable once, as `Larger` or `Smaller`.
    comparisons: Vec<Comparison>,
    bits: u32,
    pub guards: u64,
    masks: Vec<WordMasks>,
    /// The word and shift of each variable.
    places: Vec<(u32, u32)>,
    /// The variable of the field whose lowest byte is at this place in a key.
    variables: Vec<u32>,
    /// For each variable, what multiplying by it adds to the words of a key.
    steps: Vec<u64>,
    /// No field overflows up to this total degree.
    safe_degree: u64,
}

impl Packing {
    pub fn new(comparisons: Vec<Comparison>, variables: usize, bits: u32) -> Self {
        let per_word = 64 / bits;
        let mut packing = Packing {
            masks: vec![WordMasks::default(); comparisons.len().div_ceil(per_word as usize).max(1)],
            comparisons,
            bits,
            guards: (1..=per_word).map(|field| 1 << (field * bits - 1)).sum(),
            places: vec![(0, 0); variables],
            variables: Vec::new(),
            steps: Vec::new(),
            safe_degree: 0,
        };
        packing.variables.resize(8 * packing.words(), 0);
        for (field, comparison) in packing.comparisons.iter().enumerate() {
            let (word, shift) = packing.place(field);
            let ones = packing.largest() << shift;
            if let Comparison::Larger(variable) | Comparison::Smaller(variable) = comparison {
                packing.places[*variable] = (word as u32, shift);
                packing.masks[word].exponents |= ones;
                packing.variables[8 * word + shift as usize / 8] = *variable as u32;
            }
            if let Comparison::Smaller(_) | Comparison::LowDegree = comparison {
                packing.masks[word].complemented |= ones;
            }
        }
        packing.find_steps();
        packing
    }

    fn find_steps(&mut self) {
        let words = self.words();
        if words > QUICK_WORDS {
            return;
        }
        let (mut steps, mut heaviest) = (vec![0u64; self.places.len() * words], 1);
        for (field, comparison) in self.comparisons.iter().enumerate() {
            let (word, shift) = self.place(field);
            let mut add = |variable: usize, amount: u64| {
                let step = &mut steps[variable * words + word];
                *step = step.wrapping_add(amount << shift);
            };
            let minus_one = u64::MAX;
            match comparison {
                Comparison::Larger(variable) => add(*variable, 1),
                Comparison::Smaller(variable) => add(*variable, minus_one),
                Comparison::LowDegree => {
                    (0..self.places.len()).for_each(|variable| add(variable, minus_one))
                }
                Comparison::Degree(weights) => {
                    for &(variable, weight) in weights {
                        add(variable, weight);
                        heaviest = weight.max(heaviest);
                    }
                }
            }
        }
        (self.steps, self.safe_degree) = (steps, self.largest() / heaviest);
    }

    /// Like [`pack`](Self::pack) for a key of `WORDS` words, but false for any high degree.
    #[inline]
    fn pack_low<const WORDS: usize>(
        &self,
        exponent: impl Fn(usize) -> u64,
        key: &mut [u64],
    ) -> bool {
        let mut sums: [u64; WORDS] = std::array::from_fn(|i| self.masks[i].complemented);
        let mut degree = 0u64;
        for (variable, steps) in self.steps.as_chunks::<WORDS>().0.iter().enumerate() {
            let exponent = exponent(variable);
            degree = degree.saturating_add(exponent);
            for (sum, step) in sums.iter_mut().zip(steps) {
                *sum = sum.wrapping_add(step.wrapping_mul(exponent));
            }
        }
        key.copy_from_slice(&sums);
        degree <= self.safe_degree
    }

    /// The same order with fields twice as wide, unless they fill a word already.
    pub fn widened(&self) -> Option<Self> {
        (self.bits < 64)
            .then(|| Packing::new(self.comparisons.clone(), self.places.len(), 2 * self.bits))
    }

    pub fn is_local(&self) -> bool {
        matches!(self.comparisons.first(), Some(Comparison::LowDegree))
    }

    pub fn words(&self) -> usize {
        self.masks.len()
    }

    fn largest(&self) -> u64 {
        (1 << (self.bits - 1)) - 1
    }

    fn place(&self, field: usize) -> (usize, u32) {
        let offset = field * self.bits as usize;
        (offset / 64, 64 - self.bits - (offset % 64) as u32)
    }

    /// Writes the key, or returns false when a field is too narrow.
    #[inline]
    pub fn pack(&self, exponent: impl Fn(usize) -> u64, key: &mut [u64]) -> bool {
        let is_packed = match key.len() {
            1 => self.pack_low::<1>(&exponent, key),
            2 => self.pack_low::<2>(&exponent, key),
            QUICK_WORDS => self.pack_low::<QUICK_WORDS>(&exponent, key),
            _ => false,
        };
        is_packed || self.pack_by_field(exponent, key)
    }

    fn pack_by_field(&self, exponent: impl Fn(usize) -> u64, key: &mut [u64]) -> bool {
        for (word, masks) in key.iter_mut().zip(&self.masks) {
            *word = masks.complemented;
        }
        let mut seen = 0;
        for (field, comparison) in self.comparisons.iter().enumerate() {
            let value = match comparison {
                Comparison::Larger(variable) | Comparison::Smaller(variable) => exponent(*variable),
                Comparison::LowDegree => (0..self.places.len())
                    .map(&exponent)
                    .fold(0, u64::saturating_add),
                Comparison::Degree(weights) => weights.iter().fold(0u64, |sum, &(v, weight)| {
                    sum.saturating_add(weight.saturating_mul(exponent(v)))
                }),
            };
            let (word, shift) = self.place(field);
            key[word] ^= value << shift;
            seen |= value;
        }
        seen <= self.largest()
    }

    #[inline]
    pub fn exponent(&self, key: &[u64], variable: usize) -> u64 {
        let (word, shift) = self.places[variable];
        ((key[word as usize] ^ self.masks[word as usize].complemented) >> shift) & self.largest()
    }

    /// The word at `index` of a key with only the exponents left, none complemented.
    #[inline]
    pub fn plain(&self, word: u64, index: usize) -> u64 {
        (word ^ self.masks[index].complemented) & self.masks[index].exponents
    }

    /// Calls `visit` with each variable and its exponent, if that is not zero.
    #[inline]
    pub fn for_each_power(&self, key: &[u64], mut visit: impl FnMut(usize, u64)) {
        for (index, &word) in key.iter().enumerate() {
            let mut word = self.plain(word, index);
            while word != 0 {
                let shift = word.trailing_zeros() & !(self.bits - 1);
                visit(
                    self.variables[8 * index + shift as usize / 8] as usize,
                    (word >> shift) & self.largest(),
                );
                word &= !(self.largest() << shift);
            }
        }
    }

    /// Whether every field of the plain word `a` is at most that of `b`.
    #[inline]
    pub fn at_most(&self, a: u64, b: u64) -> bool {
        ((b | self.guards) - a) & self.guards == self.guards
    }

    /// Field by field, `max(a - b, 0)` of plain words.
    #[inline]
    pub fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let kept = difference & self.guards;
        difference & (kept - (kept >> (self.bits - 1)))
    }
}
