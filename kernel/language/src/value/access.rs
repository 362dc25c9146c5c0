//! Reading a value: as a condition, a number or a list; by index; by field.

use super::{List, Value};
use crate::diagnostic::{Error, Result, shorten};
use crate::{functions, suggest};
use lasker_arith::{Context, Integer, Rational};
use std::sync::Arc;

impl Value {
    /// The error for finding this where `wanted`, such as "an ideal", should be.
    pub fn instead_of(&self, wanted: &str) -> Error {
        let error = Error::kind(format!("expected {wanted}, found {}", self.kind()));
        match self {
            Value::Builtin(function) => error.hint(format!("call it: `{}`", function.0.signature)),
            _ => error,
        }
    }

    pub fn truth(&self) -> Result<bool> {
        let truth = match self {
            Value::Bool(truth) => Some(*truth),
            Value::Object(object) => object.inner.to_truth(),
            _ => None,
        };
        truth.ok_or_else(|| self.instead_of("true or false"))
    }

    /// The number that it is, as a constant of characteristic zero may be too.
    pub fn as_rational(&self) -> Option<Rational> {
        let (field, elem) = match self {
            Value::Number(number) => return Some(number.clone()),
            Value::Scalar(scalar) => (&scalar.field, scalar.elem.clone()),
            Value::Poly(element) => (element.poly.field(), element.poly.as_constant()?),
            _ => return None,
        };
        field
            .to_rational(&elem)
            .filter(|_| field.has_characteristic_zero())
    }

    pub fn rational(&self) -> Result<Rational> {
        self.as_rational()
            .ok_or_else(|| self.instead_of("a number"))
    }

    pub fn big_integer(&self) -> Result<Integer> {
        let number = self
            .as_rational()
            .ok_or_else(|| self.instead_of("an integer"))?;
        if !number.is_integer() {
            return Err(Error::value(format!(
                "expected an integer, found {}",
                self.brief()
            )));
        }
        Ok(number.numerator().clone())
    }

    pub fn integer(&self) -> Result<i64> {
        self.big_integer()?
            .to_i64()
            .ok_or_else(|| Error::limit("this integer is too large here"))
    }

    /// Its text, cut short for a message.
    pub fn brief(&self) -> String {
        if self.size().bytes > 1 << 20 {
            return self.kind().to_owned();
        }
        shorten(&self.source_text(), 200)
    }

    /// The items of a list, the generators of an ideal, the rows of a matrix, or the characters of
    /// a string.
    pub fn sequence(&self) -> Result<Arc<List>> {
        Ok(Arc::new(match self {
            Value::List(list) => return Ok(list.clone()),
            Value::Ideal(ideal) => ideal
                .generators()
                .iter()
                .map(|f| ideal.space.poly(f.clone()))
                .collect(),
            Value::Matrix(grid) => (0..grid.rows)
                .map(|i| grid.row(i).to_vec().into())
                .collect(),
            Value::Text(text) => {
                List::check_length(text.len() as u128)?;
                text.chars().map(|c| c.to_string().into()).collect()
            }
            other => return Err(other.instead_of("a list")),
        }))
    }

    /// This index as a position among `length` items; negative ones count from the end.
    pub fn position(&self, length: usize) -> Result<usize> {
        let index = self.integer()?;
        let position = if index < 0 {
            index + length as i64
        } else {
            index
        };
        usize::try_from(position)
            .ok()
            .filter(|&position| position < length)
            .ok_or_else(|| {
                let items = functions::count(length, "item");
                let error = Error::named(
                    "IndexError",
                    format!("there is no index {index} among {items}"),
                );
                error.maybe_hint(
                    (length > 0).then(|| format!("indices run from 0 to {}", length - 1)),
                )
            })
    }

    /// `self[index]`. A list of indices, such as `1..3`, gives a list.
    pub fn index(&self, index: &Value) -> Result<Value> {
        match (self, index) {
            (Value::Record(record), Value::Text(name)) => {
                record.get(name).cloned().ok_or_else(|| self.no_field(name))
            }
            (Value::Matrix(grid), Value::Number(_)) => {
                Ok(grid.row(index.position(grid.rows)?).to_vec().into())
            }
            (_, Value::List(indices)) => {
                let items = self.sequence()?;
                let mut chosen = List::default();
                for index in indices.iter() {
                    chosen.push(items[index.position(items.len())?].clone())?;
                }
                Ok(match self {
                    Value::Text(_) => chosen
                        .iter()
                        .map(Value::plain_text)
                        .collect::<String>()
                        .into(),
                    _ => chosen.into(),
                })
            }
            _ => {
                let unindexed = |_| Error::kind(format!("{} cannot be indexed", self.kind()));
                let items = self.sequence().map_err(unindexed)?;
                Ok(items[index.position(items.len())?].clone())
            }
        }
    }

    pub fn field_names(&self) -> Vec<&str> {
        match (self, self.as_object()) {
            (Value::Record(record), _) => record.fields().iter().map(|(name, _)| &**name).collect(),
            (_, Some(object)) => object.field_names().map(|name| -> &str { name }).collect(),
            _ => vec![],
        }
    }

    /// The fields of a record, or the cheap ones of a typed result.
    pub fn named_parts(&self) -> Option<Vec<(&str, Value)>> {
        match self {
            Value::Record(record) => Some(
                record
                    .fields()
                    .iter()
                    .map(|(name, value)| (&**name, value.clone()))
                    .collect(),
            ),
            Value::Object(object) => Some(object.cheap_fields()),
            _ => None,
        }
    }

    /// `self.name`.
    pub fn field(&self, cx: &Context, name: &str) -> Result<Value> {
        let found = match (self, self.as_object()) {
            (Value::Record(record), _) => record.get(name).cloned(),
            (_, Some(object)) => object.field(cx, name)?,
            _ => None,
        };
        found.ok_or_else(|| self.no_field(name))
    }

    fn no_field(&self, name: &str) -> Error {
        let hint = match self {
            Value::List(list)
                if list
                    .first()
                    .is_some_and(|item| item.field_names().contains(&name)) =>
            {
                Some(format!(
                    "its items have one: write `list[0].{name}` or `[c.{name} for c in list]`"
                ))
            }
            _ => suggest::among(name, &self.field_names(), "its fields are")
                .or_else(|| {
                    Some(format!(
                        "it is a function: `{}`",
                        functions::find(name)?.signature
                    ))
                })
                .or_else(|| crate::foreign::hint(name)),
        };
        let message = format!("{} has no field `{}`", self.kind(), shorten(name, 60));
        Error::named("FieldError", message).maybe_hint(hint)
    }
}
