//! The leading monomials of a growing basis, and the search for a divisor among them.
//!
//! Elements are indexed 64 to a word: for each variable and each level of exponent, a word has the
//! bits of the elements above that level. One word for each variable rules out all non-divisors.

use smallvec::SmallVec;

use crate::monomials::{Monomial, Monomials, NONE};

/// Exponents below this have a level each; larger ones share theirs.
const EXACT_LEVELS: usize = 16;
const LEVELS: usize = 24;
/// So few elements are tested one by one.
const FEW: usize = 4;

fn level(exponent: u64) -> usize {
    match exponent as usize {
        small if small < EXACT_LEVELS => small,
        large => (large.ilog2() as usize + EXACT_LEVELS - 4).min(LEVELS - 1),
    }
}

#[derive(Clone)]
pub(crate) struct Lead {
    pub monomial: Monomial,
    /// By how much the sugar of the element exceeds the degree of its leading monomial.
    pub ecart: u64,
    length: usize,
}

/// The best divisor of a monomial among the first `searched` elements.
#[derive(Clone, Copy)]
struct Memo {
    searched: u32,
    divisor: u32,
}

#[derive(Clone)]
struct Word {
    /// The elements whose leading monomial no later one divides.
    minimal: u64,
    /// By variable and level.
    above: Vec<[u64; LEVELS]>,
}

#[derive(Clone, Default)]
pub(crate) struct Leads {
    pub all: Vec<Lead>,
    words: Vec<Word>,
    memos: Vec<Memo>,
}

/// The numbers of the elements in a set of bits of the word at `index`.
fn elements(index: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = bits.trailing_zeros() as usize;
        bits &= bits.wrapping_sub(1);
        (bit < 64).then_some(64 * index + bit)
    })
}

#[inline]
fn levels(table: &Monomials, monomial: Monomial) -> SmallVec<[u8; 32]> {
    let mut levels = match table.variables() {
        few @ ..=32 => SmallVec::from_buf_and_len([0; 32], few),
        many => SmallVec::from_elem(0, many),
    };
    table.write_exponents(monomial, &mut levels, |exponent| level(exponent) as u8);
    levels
}

impl Leads {
    /// The elements whose leading monomial no later one divides, with that monomial.
    pub fn minimal(&self) -> impl Iterator<Item = (usize, Monomial)> {
        let minimal = self
            .words
            .iter()
            .enumerate()
            .flat_map(|(index, word)| elements(index, word.minimal));
        minimal.map(|element| (element, self.all[element].monomial))
    }

    pub fn push(&mut self, table: &Monomials, monomial: Monomial, ecart: u64, length: usize) {
        let own = levels(table, monomial);
        for (index, word) in self.words.iter_mut().enumerate() {
            let powers = word.above.iter().zip(&own).filter(|(_, level)| **level > 0);
            let candidates = powers.fold(word.minimal, |bits, (above, &level)| {
                bits & above[level as usize - 1]
            });
            for element in elements(index, candidates)
                .filter(|&old| table.divides(monomial, self.all[old].monomial))
            {
                word.minimal &= !(1 << (element % 64));
            }
        }
        let (index, bit) = (self.all.len() / 64, 1 << (self.all.len() % 64));
        if index == self.words.len() {
            self.words.push(Word {
                minimal: 0,
                above: vec![[0; LEVELS]; table.variables()],
            });
        }
        let word = &mut self.words[index];
        word.minimal |= bit;
        for (above, &level) in word.above.iter_mut().zip(&own) {
            above[..level as usize]
                .iter_mut()
                .for_each(|bits| *bits |= bit);
        }
        self.all.push(Lead {
            monomial,
            ecart,
            length,
        });
    }

    /// The element to reduce `monomial` by: of least ecart, then the shortest, then the oldest.
    #[inline]
    pub fn divisor(&mut self, table: &Monomials, monomial: Monomial) -> Option<usize> {
        if self.memos.len() <= monomial as usize {
            self.memos.resize(
                table.len(),
                Memo {
                    searched: 0,
                    divisor: NONE,
                },
            );
        }
        let mut memo = self.memos[monomial as usize];
        if (memo.searched as usize) < self.all.len() {
            memo = self.search(table, monomial, memo);
            self.memos[monomial as usize] = memo;
        }
        (memo.divisor != NONE).then_some(memo.divisor as usize)
    }

    fn is_minimal(&self, element: usize) -> bool {
        self.words[element / 64].minimal >> (element % 64) & 1 == 1
    }

    fn search(&self, table: &Monomials, monomial: Monomial, memo: Memo) -> Memo {
        let is_stale = memo.divisor != NONE && !self.is_minimal(memo.divisor as usize);
        let (first, mut best) = if is_stale {
            (0, NONE)
        } else {
            (memo.searched as usize, memo.divisor)
        };
        let cost = |element: usize| (self.all[element].ecart, self.all[element].length);
        let mut consider = |element: usize, is_divisor: bool| {
            if (best == NONE || cost(element) < cost(best as usize))
                && (is_divisor || table.divides(self.all[element].monomial, monomial))
            {
                best = element as u32;
            }
        };
        if self.all.len() - first <= FEW {
            (first..self.all.len())
                .filter(|&element| self.is_minimal(element))
                .for_each(|element| consider(element, false));
        } else {
            let own = levels(table, monomial);
            let is_exact = own.iter().all(|&level| (level as usize) < EXACT_LEVELS);
            for (index, word) in self
                .words
                .iter()
                .enumerate()
                .skip(first / 64)
                .filter(|(_, word)| word.minimal != 0)
            {
                let too_high = word
                    .above
                    .iter()
                    .zip(&own)
                    .fold(0, |bits, (above, &level)| bits | above[level as usize]);
                elements(index, word.minimal & !too_high)
                    .for_each(|element| consider(element, is_exact));
            }
        }
        Memo {
            searched: self.all.len() as u32,
            divisor: best,
        }
    }
}
