//! The function table. One entry gives a function's signature, help, completion, page in the
//! manual and test.
//!
//! Each file here has `FUNCTIONS`, and `OBJECTS` for the typed results that they return.

mod call;
mod curves;
mod decomposition;
mod display;
mod exchange;
mod factoring;
mod general;
mod ideals;
mod lists;
mod maps;
mod matrices;
mod normalization;
mod polynomials;
mod rings;
mod substitute;
mod systems;
mod verify;

pub(crate) use call::{Arg, Call, Given};
pub(crate) use rings::{adjoin_root, check_tower, order_for};

use crate::diagnostic::{At, Result};
use crate::eval::Interpreter;
use crate::source::Span;
use crate::syntax::ast::Argument;
use crate::value::{ObjectType, Value};
use lasker_arith::{Field, Order};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::sync::LazyLock;

/// What a file of the table needs.
mod prelude {
    pub(super) use super::{Arg, Call, Function};
    pub(super) use crate::diagnostic::{Error, Result};
    pub(super) use crate::value::{Object, ObjectType, Space, Value};
    pub(super) use lasker_arith::Context;
    pub(super) use lasker_render::{Document, Math, Typeset};
    pub(super) use serde::{Deserialize, Serialize};
}

pub(crate) struct Function {
    /// Such as `puiseux(f, precision=, at=0)`. It decides which calls are accepted: a parameter
    /// with `=` is optional (what follows is only shown), and `…` takes any further arguments.
    pub signature: &'static str,
    /// Whole sentences, with code in backticks. The first is the summary.
    pub meaning: &'static str,
    /// Author and title of the method's source; empty for a function that needs none.
    pub reference: &'static str,
    /// Runs in a fresh session. The manual shows its output, and the tests run it.
    pub example: &'static str,
    pub run: fn(&mut Call) -> Result<Value>,
}

/// The sections of the manual. Neighbours may share a title.
pub(crate) const SECTIONS: &[(&str, &[Function], &[ObjectType])] = &[
    ("General", general::FUNCTIONS, &[]),
    ("Lists", lists::FUNCTIONS, &[]),
    ("Rings", rings::FUNCTIONS, &[]),
    ("Ring maps", maps::FUNCTIONS, maps::OBJECTS),
    ("Polynomials", polynomials::FUNCTIONS, &[]),
    ("Polynomials", factoring::FUNCTIONS, factoring::OBJECTS),
    ("Matrices", matrices::FUNCTIONS, &[]),
    ("Ideals", ideals::FUNCTIONS, &[]),
    (
        "Decomposition",
        decomposition::FUNCTIONS,
        decomposition::OBJECTS,
    ),
    ("Systems of equations", systems::FUNCTIONS, systems::OBJECTS),
    (
        "Normalization",
        normalization::FUNCTIONS,
        normalization::OBJECTS,
    ),
    ("Plane curves", curves::FUNCTIONS, curves::OBJECTS),
    ("Verification", verify::FUNCTIONS, verify::OBJECTS),
    ("Display", display::FUNCTIONS, display::OBJECTS),
    ("Exchange", exchange::FUNCTIONS, &[]),
];

/// A function that sees its arguments as they were written.
type SpecialForm = fn(&mut Interpreter, &[Argument]) -> Result<Value>;

impl Function {
    pub fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    pub fn parameters(&self) -> impl Iterator<Item = call::Parameter> {
        call::parameters(self.signature)
    }

    pub fn special_form(&self) -> Option<SpecialForm> {
        Some(match self.name() {
            "GF" => rings::galois_field,
            "extension" => rings::extension,
            "assert" => general::assert,
            "explain" => general::explain,
            "help" => general::help,
            "time" => general::time,
            _ => return None,
        })
    }

    pub fn call(
        &self,
        interpreter: &mut Interpreter,
        given: Vec<Given>,
        span: Span,
    ) -> Result<Value> {
        let mut call = Call::new(interpreter, self.signature, given)?;
        // Catching here, and not only around the statement, lets the error underline the call.
        let result = lasker_arith::guard(|| (self.run)(&mut call))
            .map_err(Into::into)
            .and_then(|result| result);
        let result = result.at(span)?;
        result.size().checked()?;
        Ok(match verify::REMEMBERED.contains(&self.name()) {
            true => result.with_origin(Some(call.into_origin())),
            false => result,
        })
    }
}

/// The `run` of a special form, which is reached only through a function such as `sorted`.
fn written_out_only(call: &mut Call) -> Result<Value> {
    Err(crate::diagnostic::Error::kind(format!(
        "`{}` cannot be passed to a function",
        call.name()
    )))
}

pub(crate) fn all() -> impl Iterator<Item = &'static Function> {
    SECTIONS.iter().flat_map(|(_, functions, _)| *functions)
}

pub(crate) fn object_types() -> impl Iterator<Item = &'static ObjectType> {
    SECTIONS.iter().flat_map(|(_, _, objects)| *objects)
}

pub(crate) fn find(name: &str) -> Option<&'static Function> {
    static BY_NAME: LazyLock<FxHashMap<&str, &Function>> =
        LazyLock::new(|| all().map(|function| (function.name(), function)).collect());
    BY_NAME.get(name).copied()
}

pub(crate) struct Constant {
    pub name: &'static str,
    pub meaning: &'static str,
    value: fn() -> Value,
}

pub(crate) const CONSTANTS: &[Constant] = &[
    Constant {
        name: "QQ",
        meaning: "The field of rational numbers. `QQ[x, y]` is a ring over it, and `QQ(t)` a \
            field of rational functions.",
        value: || Field::rationals().into(),
    },
    Constant {
        name: "grevlex",
        meaning: "The default monomial order: by degree, then reverse lexicographic.",
        value: || Order::Grevlex.into(),
    },
    Constant {
        name: "lex",
        meaning: "The lexicographic monomial order, with the first variable greatest.",
        value: || Order::Lex.into(),
    },
    Constant {
        name: "deglex",
        meaning: "The monomial order by degree, then lexicographic.",
        value: || Order::Deglex.into(),
    },
    Constant {
        name: "local",
        meaning: "The order by falling degree, then reverse lexicographic. It localizes the ring \
            at the origin.",
        value: || Order::Local.into(),
    },
    Constant {
        name: "infinity",
        meaning: "Greater than every number.",
        value: || Value::INFINITY,
    },
    Constant {
        name: "none",
        meaning: "No value. As an optional argument, it asks for the default. `None` is the same.",
        value: || Value::None,
    },
];

/// The function or constant of this name.
pub(crate) fn predefined(name: &str) -> Option<Value> {
    let name = if name == "None" { "none" } else { name };
    let constant = || CONSTANTS.iter().find(|constant| constant.name == name);
    find(name)
        .map(|function| Value::Builtin(Builtin(function)))
        .or_else(|| Some((constant()?.value)()))
}

/// Whether a function only builds a value, so that text read as data may call it.
pub(crate) fn is_constructor(name: &str) -> bool {
    matches!(name, "ideal" | "matrix")
}

pub(crate) fn predefined_names() -> impl Iterator<Item = &'static str> {
    all()
        .map(Function::name)
        .chain(CONSTANTS.iter().map(|constant| constant.name))
}

/// "1 item", "2 items".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// An entry of the table as a value.
#[derive(Clone, Copy)]
pub(crate) struct Builtin(pub &'static Function);

impl Serialize for Builtin {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.0.name().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Builtin {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        let function = find(&String::deserialize(deserializer)?);
        function
            .map(Builtin)
            .ok_or_else(|| serde::de::Error::custom("no such function"))
    }
}
