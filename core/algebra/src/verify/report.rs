//! What a verification proved, and what it did not.

use serde::{Deserialize, Serialize};

/// The standing of one claim, or of a whole report. Worse outcomes compare greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Outcome {
    /// Shown to be true.
    Proved,
    /// Passed a random test; the detail bounds the chance that a false claim would.
    Probable,
    /// Neither shown nor refuted.
    Undecided,
    /// Shown to be false.
    Failed,
}

/// One claim about a result.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Check {
    /// The claim, as a clause in plain text: "no component is redundant".
    pub claim: String,
    /// Whether it holds.
    pub outcome: Outcome,
    /// How it was proved, why it is false, or why it stays open. May be empty.
    pub detail: String,
}

/// The claims that together make a result right, each with its outcome.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Report {
    /// What was checked: "primary decomposition".
    pub subject: String,
    /// The claims, in the order they were checked.
    pub checks: Vec<Check>,
}

impl Report {
    /// A report on `subject` with no claims yet.
    pub fn new(subject: impl Into<String>) -> Self {
        Self {
            subject: subject.into(),
            checks: Vec::new(),
        }
    }

    /// Adds a claim with its outcome.
    pub fn record(
        &mut self,
        claim: impl Into<String>,
        outcome: Outcome,
        detail: impl Into<String>,
    ) {
        self.checks.push(Check {
            claim: claim.into(),
            outcome,
            detail: detail.into(),
        });
    }

    /// Adds a claim that was decided, and returns whether it holds. `Ok` says how it was proved,
    /// `Err` why it is false.
    pub fn decide(&mut self, claim: impl Into<String>, verdict: Result<&str, String>) -> bool {
        match &verdict {
            Ok(method) => self.record(claim, Outcome::Proved, *method),
            Err(reason) => self.record(claim, Outcome::Failed, reason.as_str()),
        }
        verdict.is_ok()
    }

    /// Adds a claim that was decided and needs no detail, and returns `holds`.
    pub fn check(&mut self, claim: impl Into<String>, holds: bool) -> bool {
        self.decide(claim, if holds { Ok("") } else { Err(String::new()) })
    }

    /// The worst outcome of any claim.
    pub fn outcome(&self) -> Outcome {
        self.checks
            .iter()
            .map(|check| check.outcome)
            .max()
            .unwrap_or(Outcome::Proved)
    }

    /// Whether every claim was proved.
    pub fn is_proved(&self) -> bool {
        self.outcome() == Outcome::Proved
    }

    /// Whether every claim was proved or is probable.
    pub fn passed(&self) -> bool {
        self.outcome() <= Outcome::Probable
    }

    /// The first claim that was shown to be false.
    pub fn failure(&self) -> Option<&Check> {
        self.checks
            .iter()
            .find(|check| check.outcome == Outcome::Failed)
    }
}
