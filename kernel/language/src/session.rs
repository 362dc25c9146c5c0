//! The language as a front end sees it.

use crate::complete::{self, Completions};
use crate::diagnostic::{Diagnostic, Error};
use crate::eval::Interpreter;
use crate::help;
use crate::source::{Source, boundary};
use crate::state::{State, StateChange};
use crate::syntax::{self, ast::StatementKind};
use lasker_arith::Context;
use lasker_render::Bundle;
use std::sync::Arc;
use std::time::Duration;

/// Where a cell's output goes. A `String` is a sink that collects plain text.
pub trait Sink {
    /// Text for standard output, with its line ends. A long line comes in several parts.
    fn print(&mut self, text: &str);

    /// A displayed value. It `is_result` if it is the value of the cell's last statement.
    fn display(&mut self, bundle: Bundle, is_result: bool);

    /// Whether bundles should hold more than plain text.
    fn is_rich(&self) -> bool {
        false
    }

    /// Whether [`Sink::statement_finished`] should be told what changed.
    fn keeps_state(&self) -> bool {
        false
    }

    /// A top-level statement starts. The session stops it at `time_limit`, unless it is then
    /// inside a call that cannot be interrupted.
    fn statement_started(&mut self, _time_limit: Option<Duration>) {}

    /// A top-level statement has ended, in success or not.
    fn statement_finished(&mut self, _changes: Vec<StateChange>) {}
}

impl Sink for String {
    fn print(&mut self, text: &str) {
        self.push_str(text);
    }

    fn display(&mut self, bundle: Bundle, _is_result: bool) {
        self.push_str(bundle.text());
        self.push('\n');
    }
}

/// The variables, functions, current ring and settings of one user.
pub struct Session {
    state: State,
}

impl Default for Session {
    fn default() -> Session {
        Session::new()
    }
}

impl Session {
    /// A session whose ring is `QQ[x, y, z]`.
    pub fn new() -> Session {
        Session {
            state: State::new(),
        }
    }

    /// Rebuilds a session from the latest bytes of each [`StateChange`], in any order.
    /// An entry that cannot be read is left out, so that the others survive.
    pub fn restore<'a>(entries: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Session {
        let mut session = Session::new();
        for (key, bytes) in entries {
            let _ = session.state.restore(key, bytes);
        }
        session
    }

    /// Runs a cell.
    ///
    /// # Errors
    /// The first error. Statements before it keep their effect, but a cell with a syntax error
    /// does not start.
    pub fn execute(
        &mut self,
        code: &str,
        cx: &Context,
        sink: &mut dyn Sink,
    ) -> Result<(), Diagnostic> {
        self.run(Source::new(None, code), cx, sink)
    }

    /// Runs the text of a file. Errors name `path`, and `load` and `read` look beside it.
    ///
    /// # Errors
    /// As for [`Session::execute`].
    pub fn execute_named(
        &mut self,
        path: &str,
        code: &str,
        cx: &Context,
        sink: &mut dyn Sink,
    ) -> Result<(), Diagnostic> {
        self.run(Source::new(Some(path), code), cx, sink)
    }

    fn run(&mut self, source: Source, cx: &Context, sink: &mut dyn Sink) -> Result<(), Diagnostic> {
        let source = Arc::new(source);
        let outcome = syntax::parse(&source).and_then(|statements| {
            Interpreter::new(&mut self.state, cx, sink, source.clone()).run_cell(&statements)
        });
        outcome.map_err(|error| error.into_diagnostic(&source))
    }

    /// The display of one expression, which changes neither variables nor the current ring.
    ///
    /// # Errors
    /// If `code` is not one expression, or fails.
    pub fn evaluate(&mut self, code: &str, cx: &Context) -> Result<Bundle, Diagnostic> {
        let source = Arc::new(Source::new(None, code));
        let mut unseen = String::new();
        let outcome = syntax::parse(&source).and_then(|statements| {
            let [
                syntax::ast::Statement {
                    kind: StatementKind::Expression(expr),
                    ..
                },
            ] = &statements[..]
            else {
                return Err(Error::named("SyntaxError", "expected one expression"));
            };
            Interpreter::new(&mut self.state, cx, &mut unseen, source.clone()).preview(expr)
        });
        outcome.map_err(|error| error.into_diagnostic(&source))
    }

    /// The ways to continue the word that ends at the byte `cursor`.
    pub fn complete(&self, code: &str, cursor: usize) -> Completions {
        complete::complete(&self.state, code, boundary(code, cursor))
    }

    /// Help on the name at the byte `cursor`, or else on the call around it.
    pub fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle> {
        help::inspect(&self.state, code, boundary(code, cursor))
    }
}
