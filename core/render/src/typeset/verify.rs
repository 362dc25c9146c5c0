//! Reports of `verify`.

use lasker_algebra::verify::{Check, Outcome, Report};

use super::Typeset;
use crate::document::{Block, Document};
use crate::math::Math;

impl Typeset for Check {
    fn math(&self) -> Math {
        match self.detail.as_str() {
            "" => Math::text(&self.claim),
            detail => Math::text(&format!("{} ({detail})", self.claim)),
        }
    }
}

impl Typeset for Report {
    fn math(&self) -> Math {
        let verdict = match self.outcome() {
            Outcome::Proved => "proved",
            Outcome::Probable => "right with high probability",
            Outcome::Undecided => "not refuted, but not proved in full",
            Outcome::Failed => "WRONG",
        };
        Math::text(&format!("Verification of the {}: {verdict}.", self.subject))
    }

    fn document(&self) -> Document {
        let item = |check: &Check| {
            let (label, verdict) = match check.outcome {
                Outcome::Proved => ("✓ ", ""),
                Outcome::Probable => ("– ", "probable: "),
                Outcome::Undecided => ("? ", "undecided: "),
                Outcome::Failed => ("× ", "FALSE: "),
            };
            Block::Item {
                depth: 1,
                label: label.into(),
                body: Math::sentence(&format!("{verdict}{{0}}"), &[check.math()]),
            }
        };
        self.checks
            .iter()
            .map(item)
            .fold(self.math().into(), Document::with)
    }
}
