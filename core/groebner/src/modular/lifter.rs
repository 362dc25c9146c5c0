//! Rational reconstruction of lists of coefficients from their residues.

use lasker_arith::{Context, Elem, Integer, Rational};
use rayon::prelude::*;

use super::crt::Crt;
use crate::word::Modulus;

/// A fraction is believed only when it is this many bits smaller than the modulus.
const SPARE_BITS: u64 = 32;
/// Less work than this stays on the calling thread.
const PARALLEL_WORK: u64 = 200_000;

struct List {
    /// Modulo the witness, a prime that takes no part in the reconstruction and checks it.
    check: Vec<u32>,
    /// By prime; released once the list is lifted.
    residues: Vec<Vec<u32>>,
    lifted: Vec<Elem>,
    /// A common denominator of `lifted`.
    denominator: Integer,
}

pub(super) struct Lifter {
    witness: Modulus,
    moduli: Vec<Modulus>,
    lists: Vec<List>,
}

/// What one attempt shares between its lists.
struct Attempt<'a> {
    crt: Crt,
    weights: Vec<u32>,
    moduli: &'a [Modulus],
    witness: Modulus,
}

impl Lifter {
    pub fn new(witness: u32, residues: Vec<Vec<u32>>) -> Self {
        let list = |check: Vec<u32>| List {
            check,
            residues: Vec::new(),
            lifted: Vec::new(),
            denominator: Integer::one(),
        };
        Lifter {
            witness: Modulus::new(witness),
            moduli: Vec::new(),
            lists: residues.into_iter().map(list).collect(),
        }
    }

    pub fn primes(&self) -> usize {
        1 + self.moduli.len()
    }

    pub fn add(&mut self, prime: u32, residues: Vec<Vec<u32>>) {
        self.moduli.push(Modulus::new(prime));
        for (list, residues) in self
            .lists
            .iter_mut()
            .zip(residues)
            .filter(|(list, _)| !list.is_lifted())
        {
            list.residues.push(residues);
        }
    }

    /// Lifts what the primes so far determine, and returns everything if nothing is left.
    pub fn attempt(&mut self, cx: &Context) -> Option<Vec<Vec<Elem>>> {
        if self.moduli.len() < 2 {
            return None;
        }
        let crt = Crt::new(&self.moduli);
        let attempt = Attempt {
            weights: crt.weights(),
            crt,
            moduli: &self.moduli,
            witness: self.witness,
        };
        let primes = self.moduli.len() as u64;
        let coefficient_work = 100 + 16 * primes + primes * primes.min(512) / 4;
        let mut open: Vec<&mut List> = self
            .lists
            .iter_mut()
            .filter(|list| !list.is_lifted())
            .collect();
        let left = |lists: &[&mut List]| {
            lists
                .iter()
                .map(|list| (list.check.len() - list.lifted.len()) as u64)
                .sum::<u64>()
        };
        // Later lists tend to be the larger, so the attempt ends with the first group that fails.
        for group in open.chunks_mut(16) {
            let before = left(group);
            if before * coefficient_work < PARALLEL_WORK {
                group.iter_mut().for_each(|list| list.lift(cx, &attempt));
            } else {
                group
                    .par_iter_mut()
                    .with_max_len(1)
                    .for_each(|list| list.lift(cx, &attempt));
            }
            cx.spend((before - left(group) + 8) * coefficient_work);
            if left(group) > 0 {
                return None;
            }
        }
        Some(self.lists.drain(..).map(|list| list.lifted).collect())
    }
}

impl List {
    fn is_lifted(&self) -> bool {
        self.lifted.len() == self.check.len()
    }

    /// The coefficients of a polynomial share most of their denominators. Times the common one so
    /// far, most are small integers, and need no Euclidean algorithm.
    fn lift(&mut self, cx: &Context, attempt: &Attempt) {
        let modulus = &attempt.crt.product;
        let fits = |bits: u64| bits + SPARE_BITS < modulus.bits();
        let mut weights = attempt.weights_times(&self.denominator);
        let mut digits = Vec::new();
        while !self.is_lifted() {
            cx.check();
            let index = self.lifted.len();
            let mut residue = |weights: &[u32]| {
                let terms = attempt.moduli.iter().zip(weights).zip(&self.residues);
                digits.clear();
                digits
                    .extend(terms.map(|((modulus, &weight), residues)| {
                        modulus.mul(weight, residues[index])
                    }));
                attempt.crt.combine(&digits).modulo(modulus)
            };
            let scaled = residue(&weights);
            let nearest = if fits(scaled.bits()) {
                scaled
            } else {
                &scaled - modulus
            };
            let is_new = !fits(nearest.bits());
            let value = if is_new {
                let small =
                    |value: &Rational| fits(value.numerator().bits() + value.denominator().bits());
                let unscaled = |value| &value / &Rational::from(self.denominator.clone());
                let value = Rational::reconstruct(&nearest, modulus)
                    .filter(small)
                    .map(unscaled);
                value.or_else(|| {
                    Rational::reconstruct(&residue(&attempt.weights), modulus).filter(small)
                })
            } else {
                Some(Rational::new(nearest, self.denominator.clone()))
            };
            let Some(value) = value.filter(|value| attempt.confirms(value, self.check[index]))
            else {
                return;
            };
            if is_new {
                self.denominator = self.denominator.lcm(value.denominator());
                weights = attempt.weights_times(&self.denominator);
            }
            self.lifted.reserve_exact(self.check.len() - index);
            self.lifted.push(Elem::Rational(value));
        }
        self.residues = Vec::new();
    }
}

impl Attempt<'_> {
    fn weights_times(&self, factor: &Integer) -> Vec<u32> {
        let terms = self
            .moduli
            .iter()
            .zip(&self.weights)
            .zip(self.crt.residues(factor));
        terms
            .map(|((modulus, &weight), residue)| modulus.mul(weight, residue))
            .collect()
    }

    fn confirms(&self, value: &Rational, residue: u32) -> bool {
        let reduce = |part: &Integer| part.modulo_word(self.witness.prime.into()) as u32;
        reduce(value.numerator()) == self.witness.mul(residue, reduce(value.denominator()))
    }
}
