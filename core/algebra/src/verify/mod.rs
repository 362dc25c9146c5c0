//! Checks of finished results by exact arithmetic, apart from the route that found them.
//!
//! A check may ask the fast algorithms for a witness, but believes nothing until it has proved it: a
//! fault in them can leave a claim undecided, and cannot get a false one accepted.

mod basis;
mod decomposition;
mod primes;
mod proven;
mod report;
mod series;
#[cfg(test)]
mod tests;

pub use basis::verify_basis;
pub use decomposition::{
    verify_associated_primes, verify_minimal_primes, verify_primary_decomposition, verify_radical,
};
pub use report::{Check, Outcome, Report};

/// Why a claim is not proved.
enum Doubt {
    Refuted(String),
    Open(String),
}

type Finding<T = ()> = Result<T, Doubt>;

impl Doubt {
    /// The same doubt, said of `subject`.
    fn about(self, subject: &str) -> Self {
        match self {
            Self::Refuted(reason) => Self::Refuted(format!("{subject}: {reason}")),
            Self::Open(reason) => Self::Open(format!("{subject}: {reason}")),
        }
    }

    /// A doubt about a witness says nothing against the claim.
    fn of_witness(self) -> Self {
        let (Self::Refuted(reason) | Self::Open(reason)) = self;
        Self::Open(format!("the witness could not be confirmed ({reason})"))
    }
}

impl Report {
    /// Adds a claim, proved by `method` unless there is a doubt, and returns whether it was proved.
    fn find(&mut self, claim: &str, method: &str, finding: Finding) -> bool {
        match &finding {
            Ok(()) => self.record(claim, Outcome::Proved, method),
            Err(Doubt::Refuted(reason)) => self.record(claim, Outcome::Failed, reason),
            Err(Doubt::Open(reason)) => self.record(claim, Outcome::Undecided, reason),
        }
        finding.is_ok()
    }

    /// The report that `checks` fills. It gives up early only if the ideals cannot be taken in hand at all.
    fn of(subject: &str, checks: impl FnOnce(&mut Self) -> Finding) -> Self {
        let mut report = Self::new(subject);
        if let Err(doubt) = checks(&mut report) {
            report.find("the ideals have proved Gröbner bases", "", Err(doubt));
        }
        report
    }
}

/// Refutes with `reason` unless the claim `holds`.
fn require(holds: bool, reason: impl FnOnce() -> String) -> Finding {
    if holds {
        Ok(())
    } else {
        Err(Doubt::Refuted(reason()))
    }
}

/// A polynomial in a message, cut short if it is long.
fn brief(poly: &lasker_arith::Poly) -> String {
    let text = poly.to_string();
    text.char_indices()
        .nth(80)
        .map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end]))
}
