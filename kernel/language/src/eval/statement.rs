//! Statements and loops.

use super::{Closure, Interpreter};
use crate::diagnostic::{At, Error, Result};
use crate::source::Source;
use crate::syntax::ast::{Expr, ExprKind, Statement, StatementKind};
use crate::value::Value;
use crate::{limits, syntax};
use std::ops::ControlFlow;
use std::sync::Arc;

/// Why a block ended.
pub(super) enum Flow {
    Next,
    Break,
    Continue,
    Return(Value),
}

impl Interpreter<'_> {
    /// Runs a statement of a cell or file, and displays its value.
    pub(super) fn top_level(&mut self, statement: &Statement, is_last: bool) -> Result<()> {
        let reread;
        let mut statement = statement;
        if statement.scientific && self.e_is_variable() {
            reread = syntax::parse_without_scientific(&self.source, Some(statement.span))?;
            statement = &reread;
        }
        let StatementKind::Expression(expr) = &statement.kind else {
            return self.statement(statement).map(drop);
        };
        let value = self.eval(expr)?;
        if !statement.silent && !matches!(value, Value::None) {
            self.bind("_".into(), value.clone());
            self.display(&value, is_last, false);
        }
        Ok(())
    }

    /// Runs a file's statements as if they stood here.
    pub fn load(&mut self, source: Source) -> Result<()> {
        if self.loads >= limits::LOAD_DEPTH {
            let message = format!(
                "files load each other more than {} deep",
                limits::LOAD_DEPTH
            );
            return Err(Error::limit(message));
        }
        self.loads += 1;
        let outcome = self.in_source(Arc::new(source), |this| {
            let statements = syntax::parse(&this.source)?;
            statements
                .iter()
                .try_for_each(|statement| this.top_level(statement, false))
        });
        self.loads -= 1;
        outcome
    }

    /// Runs code whose spans refer to another text.
    pub fn in_source<T>(
        &mut self,
        source: Arc<Source>,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.source, source);
        let outcome = work(self);
        let inner = std::mem::replace(&mut self.source, outer);
        outcome.map_err(|error| error.leaving(&inner))
    }

    pub(super) fn block(&mut self, statements: &[Statement]) -> Result<Flow> {
        self.deeper(|this| {
            for statement in statements {
                match this.statement(statement).at(statement.span)? {
                    Flow::Next => {}
                    flow => return Ok(flow),
                }
            }
            Ok(Flow::Next)
        })
    }

    fn statement(&mut self, statement: &Statement) -> Result<Flow> {
        match &statement.kind {
            StatementKind::Expression(expr) => drop(self.eval(expr)?),
            StatementKind::Assign(target, expr) => {
                let value = self.eval(expr)?;
                self.assign(target, value, &mut Self::bind)?;
            }
            StatementKind::Update(target, operator, expr) => {
                self.update(target, *operator, expr)?
            }
            StatementKind::For(target, list, body) => {
                for item in self.iterate(list)? {
                    self.assign(target, item, &mut Self::bind)?;
                    if let ControlFlow::Break(flow) = self.iteration(body)? {
                        return Ok(flow);
                    }
                }
            }
            StatementKind::While(condition, body) => {
                while self.condition(condition)? {
                    if let ControlFlow::Break(flow) = self.iteration(body)? {
                        return Ok(flow);
                    }
                }
            }
            StatementKind::If(branches, otherwise) => {
                for (condition, body) in branches {
                    if self.condition(condition)? {
                        return self.block(body);
                    }
                }
                return self.block(otherwise);
            }
            StatementKind::Define(definition) => {
                let closure = Closure::define(self, definition, statement.span)?;
                self.bind(definition.name.clone(), Value::Function(Arc::new(closure)));
            }
            StatementKind::Return(None) => return Ok(Flow::Return(Value::None)),
            StatementKind::Return(Some(expr)) => return Ok(Flow::Return(self.eval(expr)?)),
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Continue => return Ok(Flow::Continue),
            StatementKind::Delete(names) => {
                for (name, span) in names {
                    let removed = match self.frame {
                        Some(frame) => self.scopes[frame].remove(name),
                        None => self.state.remove(name),
                    };
                    let absent =
                        || Error::named("NameError", format!("`{name}` is not a variable here"));
                    removed.ok_or_else(absent).at(*span)?;
                }
            }
            StatementKind::Help(None) => self.help(None)?,
            StatementKind::Help(Some((name, span))) => self.help(Some(name)).at(*span)?,
        }
        Ok(Flow::Next)
    }

    fn iteration(&mut self, body: &[Statement]) -> Result<ControlFlow<Flow>> {
        self.cx.check();
        Ok(match self.block(body)? {
            Flow::Next | Flow::Continue => ControlFlow::Continue(()),
            Flow::Break => ControlFlow::Break(Flow::Next),
            flow @ Flow::Return(_) => ControlFlow::Break(flow),
        })
    }

    pub fn condition(&mut self, expr: &Expr) -> Result<bool> {
        self.eval(expr)?.truth().at(expr.span)
    }

    /// The items that a loop visits. A range is not stored, so it may be of any length.
    pub(super) fn iterate(&mut self, list: &Expr) -> Result<Box<dyn Iterator<Item = Value>>> {
        if let ExprKind::Range(ends) = &list.kind {
            return Ok(Box::new(self.range(ends)?.map(Value::from)));
        }
        let list = self.eval(list)?.sequence().at(list.span)?;
        Ok(Box::new(
            (0..list.len()).map(move |index| list[index].clone()),
        ))
    }
}
