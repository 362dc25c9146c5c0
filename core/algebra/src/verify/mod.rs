//! Checks of finished results by exact arithmetic, apart from the route that found them.

mod report;

pub use report::{Check, Outcome, Report};
