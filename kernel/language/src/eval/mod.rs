//! The evaluator: it walks the tree, and knows nothing of what the functions compute.

mod assign;
mod calls;
mod expression;
mod names;
mod output;
mod polynomial;
mod rings;
mod statement;

pub(crate) use calls::Closure;
pub(crate) use rings::{check_variable_count, name_range};

use crate::diagnostic::{At, Result};
use crate::session::Sink;
use crate::source::Source;
use crate::state::State;
use crate::syntax::ast::{Expr, Name, Statement};
use crate::value::{Space, Value};
use lasker_arith::Context;
use lasker_render::Bundle;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) type Scope = FxHashMap<Name, Value>;

pub(crate) struct Interpreter<'a> {
    pub state: &'a mut State,
    pub cx: Context,
    pub sink: &'a mut dyn Sink,
    /// The text that the spans of the running code refer to.
    pub source: Arc<Source>,
    /// The scopes of function calls and comprehensions, innermost last.
    scopes: Vec<Scope>,
    /// The index of the running function's scope. Those before it are out of sight.
    frame: Option<usize>,
    /// The current ring outside all functions, while one runs.
    outer_ring: Option<Space>,
    /// The running code came from a string or from another system's file.
    reading_data: bool,
    depth: usize,
    calls: usize,
    loads: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(
        state: &'a mut State,
        cx: &Context,
        sink: &'a mut dyn Sink,
        source: Arc<Source>,
    ) -> Interpreter<'a> {
        let cx = cx.clone();
        Interpreter {
            state,
            cx,
            sink,
            source,
            scopes: vec![],
            frame: None,
            outer_ring: None,
            reading_data: false,
            depth: 0,
            calls: 0,
            loads: 0,
        }
    }

    pub fn run_cell(&mut self, statements: &[Statement]) -> Result<()> {
        for (index, statement) in statements.iter().enumerate() {
            self.sink
                .statement_started(self.state.settings().time_limit);
            let is_last = index + 1 == statements.len();
            let outcome = self.guarded(|this| this.top_level(statement, is_last));
            self.report_changes();
            outcome.at(statement.span)?;
        }
        Ok(())
    }

    fn report_changes(&mut self) {
        let changes = if self.sink.keeps_state() {
            self.state.take_changes()
        } else {
            vec![]
        };
        self.sink.statement_finished(changes);
    }

    /// The rich display of an expression, evaluated as if inside a function.
    pub fn preview(&mut self, expr: &Expr) -> Result<Bundle> {
        let shown = self.guarded(|this| {
            let value = this.in_frame(Scope::default(), |this| this.eval(expr))?;
            Ok(this
                .bundles(&value, true, false)
                .pop()
                .unwrap_or_else(|| Bundle::plain("")))
        });
        shown.at(expr.span)
    }

    /// The one boundary at which cancellation and the time limit become errors.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (cx, source) = (self.cx.clone(), self.source.clone());
        if let Some(limit) = self.state.settings().time_limit {
            self.cx = cx.with_time_limit(limit);
        }
        let outcome = lasker_arith::guard(|| {
            self.cx.check();
            work(self)
        });
        // Unwinding skips what each call would have put back.
        (self.cx, self.source) = (cx, source);
        (self.depth, self.calls, self.loads) = (0, 0, 0);
        self.reading_data = false;
        self.leave_all_frames();
        outcome?
    }
}
