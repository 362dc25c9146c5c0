//! Puiseux segments and blocks (Laplagne's thesis, 7.1.3).

use super::{PuiseuxClass, expansions};
use crate::curves::{Centre, Curve};
use lasker_arith::{Context, Rational, Result};
use serde::{Deserialize, Serialize};

/// The roots with one first exponent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PuiseuxSegment {
    /// `None` for the root 0.
    pub exponent: Option<Rational>,
    pub blocks: Vec<PuiseuxBlock>,
}

/// The roots with one rational part and conjugate first terms after it. The roots that begin with a
/// constant form a single block.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PuiseuxBlock {
    pub classes: Vec<PuiseuxClass>,
}

impl PuiseuxSegment {
    /// The number of distinct roots.
    pub fn count(&self) -> usize {
        self.blocks.iter().map(PuiseuxBlock::count).sum()
    }
}

impl PuiseuxBlock {
    /// The number of distinct roots.
    pub fn count(&self) -> usize {
        self.classes.iter().map(|class| class.count).sum()
    }
}

/// The classes of [`puiseux`](super::puiseux), grouped into blocks, and the blocks into segments.
pub fn puiseux_blocks(
    cx: &Context,
    curve: &Curve,
    centre: &Centre,
    precision: Option<&Rational>,
) -> Result<Vec<PuiseuxSegment>> {
    // The search is depth-first, so the classes of a block are neighbours.
    let classes = expansions(cx, curve, centre, precision)?;
    let exponent = |entry: &(PuiseuxClass, usize)| entry.0.singular_part.exponents.first().cloned();
    let block = |entries: &[(PuiseuxClass, usize)]| PuiseuxBlock {
        classes: entries.iter().map(|entry| entry.0.clone()).collect(),
    };
    let segments = classes
        .chunk_by(|a, b| exponent(a) == exponent(b))
        .map(|entries| PuiseuxSegment {
            exponent: exponent(&entries[0]),
            blocks: entries.chunk_by(|a, b| a.1 == b.1).map(block).collect(),
        });
    Ok(segments.collect())
}
