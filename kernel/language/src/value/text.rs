//! Plain text on one line. That of numbers, polynomials, fractions, ideals and lists reads back.

use super::Value;
use crate::syntax::symbols::is_name;
use lasker_arith::Poly;
use std::fmt::{self, Write};

impl Value {
    /// What `print` writes: a string by itself is bare.
    pub fn plain_text(&self) -> String {
        match self {
            Value::Text(text) => text.to_string(),
            _ => self.source_text(),
        }
    }

    pub fn source_text(&self) -> String {
        self.to_string()
    }

    /// Whether its display says more than its plain text.
    pub fn has_own_display(&self) -> bool {
        matches!(self, Value::Document(_) | Value::Matrix(_)) || self.as_object().is_some()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::None => f.write_str("none"),
            Value::Bool(truth) => truth.fmt(f),
            Value::Number(number) => number.fmt(f),
            Value::Infinity { negative } => {
                f.write_str(if *negative { "-infinity" } else { "infinity" })
            }
            Value::Text(text) => quoted(f, text),
            Value::List(list) => items(f, list),
            Value::Record(fields) => record(
                f,
                fields.fields().iter().map(|(name, value)| (&**name, value)),
            ),
            Value::Field(field) => field.fmt(f),
            Value::Scalar(scalar) => f.write_str(&scalar.field.show(&scalar.elem)),
            Value::Order(order) => order.fmt(f),
            Value::Ring(space) => space.fmt(f),
            Value::Poly(element) => element.poly.fmt(f),
            Value::Fraction(ratio) => ratio.fraction.fmt(f),
            Value::Ideal(value) => ideal(value.generators()).fmt(f),
            Value::Matrix(grid) => {
                f.write_str("matrix([")?;
                separated(f, 0..grid.rows, |f, row| items(f, grid.row(row)))?;
                f.write_str("])")
            }
            Value::Builtin(function) => f.write_str(function.0.name()),
            Value::Function(closure) => write!(f, "<function {}>", closure.definition.name),
            Value::Object(object) => match (object.inner.to_text(), object.cheap_fields()) {
                (Some(text), _) => f.write_str(&text),
                (None, fields) if fields.is_empty() => {
                    f.write_str(&object.inner.to_document().text())
                }
                (None, fields) => record(f, fields.iter().map(|(name, value)| (*name, value))),
            },
            Value::Document(document) => f.write_str(&document.text()),
        }
    }
}

pub(super) fn ideal(generators: &[Poly]) -> impl fmt::Display {
    struct Generated<'a>(&'a [Poly]);
    impl fmt::Display for Generated<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(if self.0.is_empty() {
                "ideal(0"
            } else {
                "ideal("
            })?;
            separated(f, self.0, |f, generator| generator.fmt(f))?;
            f.write_char(')')
        }
    }
    Generated(generators)
}

fn separated<T>(
    f: &mut fmt::Formatter<'_>,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut fmt::Formatter<'_>, T) -> fmt::Result,
) -> fmt::Result {
    items.into_iter().enumerate().try_for_each(|(index, item)| {
        f.write_str(if index == 0 { "" } else { ", " })?;
        write(f, item)
    })
}

fn items(f: &mut fmt::Formatter<'_>, values: &[Value]) -> fmt::Result {
    f.write_char('[')?;
    separated(f, values, |f, value| fmt::Display::fmt(value, f))?;
    f.write_char(']')
}

fn record<'a>(
    f: &mut fmt::Formatter<'_>,
    fields: impl Iterator<Item = (&'a str, &'a Value)>,
) -> fmt::Result {
    f.write_char('{')?;
    separated(f, fields, |f, (name, value)| {
        if is_name(name) {
            f.write_str(name)
        } else {
            quoted(f, name)
        }?;
        write!(f, ": {value}")
    })?;
    f.write_char('}')
}

fn quoted(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    f.write_char('"')?;
    for c in text.chars() {
        match c {
            '"' | '\\' => write!(f, "\\{c}"),
            '\n' => f.write_str("\\n"),
            '\t' => f.write_str("\\t"),
            '\u{2028}' | '\u{2029}' | '\u{fffd}' => write!(f, "\\u{:04x}", c as u32),
            _ if c.is_control() => write!(f, "\\u{:04x}", c as u32),
            _ => f.write_char(c),
        }?;
    }
    f.write_char('"')
}
