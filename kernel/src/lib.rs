//! The `lasker` program: a Jupyter kernel, a script runner and a prompt.
//!
//! This library exists for the binary and the fuzz targets, and has no stable API.

mod cli;
mod install;
mod interpreter;
#[doc(hidden)]
pub mod jupyter;
mod limits;
mod panics;
mod progress;
mod prompt;
mod script;
mod supervisor;
mod watchdog;

#[doc(hidden)]
pub use cli::main;
use std::{fmt::Display, io};

const BANNER: &str = concat!(
    "Lasker ",
    env!("CARGO_PKG_VERSION"),
    ": commutative algebra. The ring is QQ[x, y, z]. Type help() for the functions."
);

/// Names the file or port that an error concerns.
fn about(subject: impl Display, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{subject}: {error}"))
}
