//! The error type of every core crate, and the boundary at which interruptions surface.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Duration;

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input does not make sense for the operation.
    #[error("{0}")]
    Invalid(String),
    /// The input makes sense, but the method does not apply to it.
    #[error("{0}")]
    Unsupported(String),
    /// A stated limit would be passed.
    #[error("{0}")]
    Limit(String),
    #[error("division by zero")]
    DivisionByZero,
    #[error("interrupted")]
    Interrupted,
    #[error("the time limit of {} s was reached", .0.as_secs_f64())]
    TimeLimit(Duration),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn invalid(message: impl Into<String>) -> Self {
        Self::Invalid(message.into())
    }

    pub fn unsupported(message: impl Into<String>) -> Self {
        Self::Unsupported(message.into())
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::Limit(message.into())
    }
}

/// Abandons the computation; the nearest [`guard`] returns `error`.
#[cold]
pub fn raise(error: Error) -> ! {
    resume_unwind(Box::new(error))
}

/// Runs `work`, turning cancellation, a time limit or an exponent overflow into an error.
///
/// These can strike in any inner loop, so they unwind rather than thread a `Result` through every
/// operator. Real panics pass through.
pub fn guard<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<Error>() {
        Ok(error) => *error,
        Err(other) => resume_unwind(other),
    })
}
