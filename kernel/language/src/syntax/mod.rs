//! From text to a tree. One parser serves evaluation, completion and `is_complete`.

pub(crate) mod ast;
mod expression;
pub(crate) mod lexer;
mod parser;
pub(crate) mod symbols;

pub(crate) use parser::{parse, parse_without_scientific};

use crate::source::Source;
use serde::{Deserialize, Serialize};

/// Whether a prompt should run some code or ask for another line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Completeness {
    /// It can run.
    Complete,
    /// More input could finish it.
    Incomplete {
        /// The white space with which the next line should start.
        indent: String,
    },
    /// No further input can mend it.
    Invalid,
}

/// Tells whether `code` is whole, without running it.
pub fn is_complete(code: &str) -> Completeness {
    match parse(&Source::new(None, code)) {
        Ok(_) => Completeness::Complete,
        Err(error) if error.is_unfinished() => {
            let depth = lexer::tokens(code).fold(0usize, |depth, token| match token.kind {
                lexer::Kind::Open(_) => depth + 1,
                lexer::Kind::Close(_) => depth.saturating_sub(1),
                _ => depth,
            });
            Completeness::Incomplete {
                indent: "    ".repeat(depth.clamp(1, 10)),
            }
        }
        Err(_) => Completeness::Invalid,
    }
}
