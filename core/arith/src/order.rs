//! Monomial orders.

use crate::monomial::degree;
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::fmt;

/// Variables compared by weighted degree, and then reverse lexicographically.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Block {
    /// Indices into the ring's variables, greatest first.
    pub variables: Vec<usize>,
    /// One positive weight for each of `variables`.
    pub weights: Vec<u32>,
}

impl Block {
    pub fn grevlex(variables: Vec<usize>) -> Self {
        Self {
            weights: vec![1; variables.len()],
            variables,
        }
    }

    #[inline]
    pub fn degree(&self, monomial: &[u32]) -> u128 {
        let weighted = self.variables.iter().zip(&self.weights);
        weighted
            .map(|(&v, &w)| u128::from(u64::from(monomial[v]) * u64::from(w)))
            .sum()
    }

    #[inline]
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.degree(a).cmp(&self.degree(b)).then_with(|| {
            let last_difference = self.variables.iter().rev().find(|&&v| a[v] != b[v]);
            last_difference.map_or(Ordering::Equal, |&v| b[v].cmp(&a[v]))
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Order {
    Grevlex,
    Lex,
    Deglex,
    /// Negative degree, then reverse lexicographic: the ring is localized at the origin.
    Local,
    /// A product order. The blocks partition the variables, and earlier ones dominate.
    Blocks(Vec<Block>),
}

impl Order {
    /// Weighted degree, then reverse lexicographic.
    pub fn weighted(weights: Vec<u32>) -> Self {
        Self::Blocks(vec![Block {
            variables: (0..weights.len()).collect(),
            weights,
        }])
    }

    /// Grevlex on consecutive runs of variables of these sizes.
    pub fn from_block_sizes(sizes: &[usize]) -> Self {
        let mut variables = 0..;
        let block = |&size: &usize| Block::grevlex(variables.by_ref().take(size).collect());
        Self::Blocks(sizes.iter().map(block).collect())
    }

    /// Grevlex on `eliminated`, then grevlex on the others of the `nvars` variables.
    pub fn elimination(nvars: usize, eliminated: &[usize]) -> Self {
        let (first, rest): (Vec<_>, Vec<_>) = (0..nvars).partition(|v| eliminated.contains(v));
        if first.is_empty() || rest.is_empty() {
            return Self::Grevlex;
        }
        Self::Blocks(vec![Block::grevlex(first), Block::grevlex(rest)])
    }

    pub fn is_global(&self) -> bool {
        *self != Self::Local
    }

    /// This order as a product of blocks; `None` for deglex and the local order.
    pub fn as_blocks(&self, nvars: usize) -> Option<Vec<Block>> {
        match self {
            Self::Grevlex => Some(vec![Block::grevlex((0..nvars).collect())]),
            Self::Lex => Some((0..nvars).map(|v| Block::grevlex(vec![v])).collect()),
            Self::Blocks(blocks) => Some(blocks.clone()),
            Self::Deglex | Self::Local => None,
        }
    }

    #[inline]
    pub fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let reverse_lex = || b.iter().rev().cmp(a.iter().rev());
        match self {
            Self::Grevlex => degree(a).cmp(&degree(b)).then_with(reverse_lex),
            Self::Lex => a.cmp(b),
            Self::Deglex => degree(a).cmp(&degree(b)).then_with(|| a.cmp(b)),
            Self::Local => degree(b).cmp(&degree(a)).then_with(reverse_lex),
            Self::Blocks(blocks) => {
                let mut verdicts = blocks.iter().map(|block| block.compare(a, b));
                verdicts
                    .find(|verdict| verdict.is_ne())
                    .unwrap_or(Ordering::Equal)
            }
        }
    }

    pub(crate) fn fits(&self, nvars: usize) -> bool {
        let Self::Blocks(blocks) = self else {
            return true;
        };
        let mut variables: Vec<usize> = blocks.iter().flat_map(|b| b.variables.clone()).collect();
        variables.sort_unstable();
        variables.into_iter().eq(0..nvars)
            && blocks
                .iter()
                .all(|b| b.weights.len() == b.variables.len() && !b.weights.contains(&0))
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Grevlex => f.write_str("grevlex"),
            Self::Lex => f.write_str("lex"),
            Self::Deglex => f.write_str("deglex"),
            Self::Local => f.write_str("local"),
            Self::Blocks(blocks) => match blocks.as_slice() {
                [only] => write!(f, "weights({:?})", only.weights),
                _ => write!(
                    f,
                    "blocks({:?})",
                    blocks.iter().map(|b| b.variables.len()).collect::<Vec<_>>()
                ),
            },
        }
    }
}
