//! Checks of integral bases and expansions by other routes than those that found them.

mod basis;
mod blowup;
mod expansions;

pub use basis::verify_integral_basis;
pub use expansions::verify_puiseux;
