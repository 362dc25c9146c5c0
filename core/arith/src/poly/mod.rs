//! Sparse polynomials in several variables.

mod arithmetic;
mod builder;
mod parse;
mod storage;
mod structure;
mod substitute;
pub(crate) mod text;

pub use builder::PolyBuilder;

use crate::{Elem, Field, Ring, monomial};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;
use storage::{Coefficients, Exponents};

/// A polynomial: non-zero terms, falling in its ring's order.
///
/// Operators panic on polynomials of different rings.
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Poly {
    ring: Ring,
    coefficients: Coefficients,
    exponents: Exponents,
}

impl Poly {
    /// From non-zero coefficients and their exponents, run after run, in strictly falling order.
    #[doc(hidden)]
    pub fn from_sorted(ring: &Ring, coefficients: Vec<Elem>, exponents: Vec<u32>) -> Self {
        assert_eq!(exponents.len(), coefficients.len() * ring.nvars());
        Self {
            ring: ring.clone(),
            coefficients: coefficients.into(),
            exponents: exponents.into(),
        }
    }

    /// Like [`from_sorted`](Self::from_sorted), with each monomial given as the number of a run of
    /// `table`. Clones share their memory.
    #[doc(hidden)]
    pub fn from_table(
        ring: &Ring,
        coefficients: Vec<Elem>,
        table: &Arc<[u32]>,
        runs: Vec<u32>,
    ) -> Self {
        assert_eq!(runs.len(), coefficients.len());
        Self {
            ring: ring.clone(),
            coefficients: Coefficients::Shared(Arc::new(coefficients)),
            exponents: Exponents::select(table.clone(), ring.nvars(), runs),
        }
    }

    /// The sum of these terms, in any order.
    pub fn from_terms<M: AsRef<[u32]>>(
        ring: &Ring,
        terms: impl IntoIterator<Item = (Elem, M)>,
    ) -> Self {
        let mut builder = PolyBuilder::new(ring);
        for (coefficient, monomial) in terms {
            builder.push(coefficient, monomial.as_ref());
        }
        builder.finish()
    }

    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    #[inline]
    pub fn field(&self) -> &Field {
        self.ring.field()
    }

    /// The number of terms.
    #[inline]
    #[allow(clippy::len_without_is_empty)] // it is called `is_zero`
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_one(&self) -> bool {
        matches!(self.coefficients.as_slice(), [only] if only.is_one()) && self.is_constant()
    }

    /// True for zero too.
    pub fn is_constant(&self) -> bool {
        self.monomials().flatten().all(|&e| e == 0)
    }

    pub fn as_constant(&self) -> Option<Elem> {
        self.is_constant().then(|| self.constant_term())
    }

    #[inline]
    pub fn coefficients(&self) -> &[Elem] {
        &self.coefficients
    }

    /// The exponents of all terms, run after run.
    #[doc(hidden)]
    #[inline]
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The exponents of the term at `index`.
    #[inline]
    pub fn monomial(&self, index: usize) -> &[u32] {
        self.exponents.run(index, self.ring.nvars())
    }

    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.monomial(index))
    }

    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Elem, &[u32])> + ExactSizeIterator + Clone {
        self.coefficients.iter().zip(self.monomials())
    }

    /// Panics for zero.
    #[inline]
    pub fn leading_monomial(&self) -> &[u32] {
        self.monomial(0)
    }

    /// Panics for zero.
    #[inline]
    pub fn leading_coefficient(&self) -> &Elem {
        &self.coefficients[0]
    }

    /// Zero for zero.
    pub fn leading_term(&self) -> Poly {
        self.terms().next().map_or_else(
            || self.clone(),
            |(c, m)| self.ring.term(c.clone(), m.to_vec()),
        )
    }

    pub fn coefficient(&self, monomial: &[u32]) -> Elem {
        let found = self.terms().find(|(_, m)| *m == monomial);
        found.map_or_else(|| self.field().zero(), |(c, _)| c.clone())
    }

    pub fn constant_term(&self) -> Elem {
        self.coefficient(&vec![0; self.ring.nvars()])
    }

    /// The total degree; 0 for zero.
    pub fn degree(&self) -> u64 {
        self.monomials().map(monomial::degree).max().unwrap_or(0)
    }

    /// The degree in one variable; 0 for zero.
    pub fn degree_in(&self, variable: usize) -> u32 {
        self.monomials().map(|m| m[variable]).max().unwrap_or(0)
    }

    /// The variables that occur, rising.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.ring.nvars())
            .filter(|&v| self.involves(v))
            .collect()
    }

    pub fn involves(&self, variable: usize) -> bool {
        self.monomials().any(|m| m[variable] > 0)
    }

    pub fn is_homogeneous(&self) -> bool {
        let mut degrees = self.monomials().map(monomial::degree);
        degrees
            .next()
            .is_none_or(|first| degrees.all(|degree| degree == first))
    }

    /// The terms that `keep` accepts.
    pub fn filter_terms(&self, mut keep: impl FnMut(&[u32]) -> bool) -> Poly {
        Self::from_terms(
            &self.ring,
            self.terms()
                .filter(|(_, m)| keep(m))
                .map(|(c, m)| (c.clone(), m)),
        )
    }
}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients().hash(state);
        self.monomials()
            .for_each(|monomial| u32::hash_slice(monomial, state));
    }
}

/// Term by term, monomials first: a fixed order for sorting the polynomials of one ring.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let order = self.ring.order();
        let mut verdicts = self
            .monomials()
            .zip(other.monomials())
            .map(|(a, b)| order.compare(a, b));
        let by_monomials = verdicts.find(|verdict| verdict.is_ne());
        by_monomials.unwrap_or_else(|| {
            (self.len(), self.coefficients()).cmp(&(other.len(), other.coefficients()))
        })
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
