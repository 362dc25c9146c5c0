//! Reports of `verify`.

use lasker_algebra::verify::{Check, Outcome, Report};

use super::Typeset;
use crate::document::Document;
use crate::math::{Math, Symbol};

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
        let row = |check: &Check| {
            let mark = match check.outcome {
                Outcome::Proved => Symbol::Check.into(),
                Outcome::Probable => Math::word("probable"),
                Outcome::Undecided => Math::word("undecided"),
                Outcome::Failed => Math::word("FALSE"),
            };
            vec![mark, check.math()]
        };
        Document::from(self.math()).then(Document::table(
            Vec::new(),
            self.checks.iter().map(row).collect(),
        ))
    }
}
