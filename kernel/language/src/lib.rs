//! The cell language of Lasker: its parser, evaluator and function table.
//!
//! A [`Session`] holds the user's variables and runs cells, writing to a [`Sink`]. It knows
//! nothing of Jupyter or of terminals.
//!
//! ```
//! use lasker_language::Session;
//!
//! let mut output = String::new();
//! let cx = lasker_arith::Context::default();
//! Session::new().execute("(x + 1)(x - 1)", &cx, &mut output).unwrap();
//! assert_eq!(output, "x^2 - 1\n");
//! ```

mod complete;
mod diagnostic;
mod eval;
mod exchange;
mod foreign;
mod functions;
mod help;
mod limits;
mod session;
mod source;
mod state;
mod suggest;
mod syntax;
mod typeset;
mod value;

#[cfg(test)]
mod tests;

pub use complete::{Completion, Completions};
pub use diagnostic::Diagnostic;
pub use exchange::decode;
pub use lasker_render::Bundle;
pub use session::{Session, Sink};
pub use state::StateChange;
pub use syntax::{Completeness, is_complete};
