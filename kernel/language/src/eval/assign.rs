//! Assignment: to a name, to a part of a value, or to several targets at once.

use super::Interpreter;
use crate::diagnostic::{At, Error, Result};
use crate::syntax::ast::{Expr, Name, Operator, Suffix, SuffixKind, Target};
use crate::value::{Value, arithmetic};
use crate::{limits, source::Span};
use std::sync::Arc;

/// A step into a value.
enum Key {
    Index(Value),
    Field(Name),
}

impl Interpreter<'_> {
    pub(super) fn assign(
        &mut self,
        target: &Target,
        value: Value,
        bind: &mut dyn FnMut(&mut Self, Name, Value),
    ) -> Result<()> {
        match target {
            Target::Place(name, _, path) if path.is_empty() => bind(self, name.clone(), value),
            Target::Place(name, span, path) => {
                let keys = self.keys(path)?;
                replace(self.place(name).at(*span)?, &keys, value)?;
            }
            Target::Unpack(targets, span) => {
                let items = match value.named_parts() {
                    Some(parts) => Arc::new(parts.into_iter().map(|(_, part)| part).collect()),
                    None => value.sequence().at(*span)?,
                };
                if items.len() != targets.len() {
                    let (wanted, found) = (targets.len(), items.len());
                    let message = format!("there are {wanted} names for a list of {found}");
                    return Err(Error::value(message).at(*span));
                }
                for (target, item) in targets.iter().zip(items.iter()) {
                    self.deeper(|this| this.assign(target, item.clone(), bind))?;
                }
            }
        }
        Ok(())
    }

    /// `+=` and its kin.
    pub(super) fn update(
        &mut self,
        target: &Target,
        operator: Operator,
        expr: &Expr,
    ) -> Result<()> {
        let (name, span, path) = match target {
            Target::Place(name, span, path) => (name, *span, path),
            Target::Unpack(_, span) => {
                return Err(Error::syntax("update one name at a time", *span));
            }
        };
        let keys = self.keys(path)?;
        let operand = self.eval(expr)?;
        let cx = self.cx.clone();
        let place = self.place(name).at(span)?;
        if let (Value::List(list), [], Operator::Add, Value::List(more)) =
            (&mut *place, &keys[..], operator, &operand)
        {
            // In place, so that a loop builds a list in linear time.
            return Arc::make_mut(list).extend(more);
        }
        let old = keys
            .iter()
            .try_fold(place.clone(), |value, (key, span)| match key {
                Key::Index(index) => value.index(index).at(*span),
                Key::Field(name) => value.field(&cx, name).at(*span),
            })?;
        let new = arithmetic::apply(&cx, operator, &old, &operand).at(span.to(expr.span))?;
        replace(place, &keys, new)
    }

    fn keys(&mut self, path: &[Suffix]) -> Result<Vec<(Key, Span)>> {
        let mut keys = vec![];
        for Suffix { kind, span } in path {
            match kind {
                SuffixKind::Field(name) => keys.push((Key::Field(name.clone()), *span)),
                SuffixKind::Index(indices) | SuffixKind::Call(indices) => {
                    keys.extend(
                        self.indices(indices)
                            .at(*span)?
                            .map(|index| (Key::Index(index), *span)),
                    );
                }
            }
        }
        if keys.len() > limits::NESTING {
            return Err(Error::limit("no value is nested as deeply as this"));
        }
        Ok(keys)
    }

    /// The variable to change. A function changes its own copy of the session's variable.
    fn place(&mut self, name: &Name) -> Result<&mut Value> {
        let is_own = match self.frame {
            Some(frame) => self.scopes[frame].contains_key(name),
            None => self.state.get(name).is_some(),
        };
        if !is_own {
            let value = self
                .variable(name)
                .cloned()
                .ok_or_else(|| self.unknown(name))?;
            self.bind(name.clone(), value);
        }
        let place = match self.frame {
            Some(frame) => self.scopes[frame].get_mut(name),
            None => self.state.get_mut(name),
        };
        Ok(place.expect("the variable is bound"))
    }
}

/// Puts `new` at the end of the path. After an error, `place` is as it was.
fn replace(place: &mut Value, keys: &[(Key, Span)], new: Value) -> Result<()> {
    let Some(((key, span), rest)) = keys.split_first() else {
        *place = new;
        return Ok(());
    };
    let changed = |old: Option<Value>| {
        let mut part = old.unwrap_or(Value::None);
        replace(&mut part, rest, new).map(|()| part)
    };
    let outcome = match (&mut *place, key) {
        (Value::List(list), Key::Index(index)) => {
            let position = index.position(list.len()).at(*span)?;
            let item = changed(Some(list[position].clone()))?;
            Arc::make_mut(list).set(position, item)
        }
        (Value::Record(record), Key::Field(name) | Key::Index(Value::Text(name))) => {
            let field = changed(record.get(name).cloned())?;
            record.with(name, field).map(|record| *place = record)
        }
        (other, _) => Err(Error::kind(format!(
            "a part of {} cannot be changed",
            other.kind()
        ))),
    };
    outcome.at(*span)
}
