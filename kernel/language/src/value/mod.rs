//! The values of the language. All are immutable and cheap to clone.

mod access;
pub(crate) mod arithmetic;
mod collections;
pub(crate) mod compare;
mod growth;
pub(crate) mod number;
mod object;
mod space;
mod text;

pub(crate) use collections::{Grid, List, Record};
pub(crate) use growth::Size;
pub(crate) use object::{Object, ObjectType, ObjectValue};
pub(crate) use space::{Space, field_bindings, to_elem};

use crate::eval::Closure;
use crate::functions::Builtin;
use lasker_algebra::ideal::Ideal;
use lasker_arith::{Elem, Field, Fraction, Integer, Order, Poly, Rational, Ring};
use lasker_render::Document;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Value {
    /// What `print` returns. It is not displayed.
    None,
    Bool(bool),
    Number(Rational),
    Infinity {
        negative: bool,
    },
    Text(Arc<str>),
    List(Arc<List>),
    Record(Arc<Record>),
    Field(Field),
    /// An element of a field other than ℚ.
    Scalar(Arc<Scalar>),
    Order(Arc<Order>),
    Ring(Space),
    Poly(Arc<Element>),
    /// Never a polynomial.
    Fraction(Arc<Ratio>),
    Ideal(Arc<IdealValue>),
    Matrix(Arc<Grid>),
    Builtin(Builtin),
    Function(Arc<Closure>),
    Object(Arc<ObjectValue>),
    /// Something only to be looked at, such as a plot.
    Document(Arc<Document>),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Scalar {
    pub field: Field,
    pub elem: Elem,
}

/// A polynomial or, in a quotient ring, the class that it represents.
#[derive(Serialize, Deserialize)]
pub(crate) struct Element {
    pub space: Space,
    pub poly: Poly,
    /// Which variable of the ring it is, if it is one.
    pub variable: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Ratio {
    pub space: Space,
    pub fraction: Fraction,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct IdealValue {
    pub space: Space,
    /// In a quotient ring, the preimage: it contains the relations.
    pub ideal: Ideal,
    /// In a quotient ring, the generators other than the relations.
    own: Option<Vec<Poly>>,
    origin: Option<Arc<Origin>>,
}

impl IdealValue {
    /// The generators that the user sees.
    pub fn generators(&self) -> &[Poly] {
        self.own.as_deref().unwrap_or(self.ideal.generators())
    }
}

/// The call that gave a list or an ideal, for `verify`.
#[derive(Serialize, Deserialize)]
pub(crate) struct Origin {
    pub function: String,
    /// The required arguments, in the order of the signature.
    pub arguments: Vec<Value>,
    /// The optional arguments that were given.
    pub keywords: Vec<(String, Value)>,
}

impl Value {
    pub const INFINITY: Value = Value::Infinity { negative: false };

    pub fn object(object: impl Object) -> Value {
        Value::Object(ObjectValue::new(object))
    }

    pub fn scalar(field: &Field, elem: Elem) -> Value {
        match elem {
            Elem::Rational(number) => Value::Number(number),
            elem => Value::Scalar(Arc::new(Scalar {
                field: field.clone(),
                elem,
            })),
        }
    }

    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Value {
        items.into_iter().map(Into::into).collect::<List>().into()
    }

    pub fn record<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
        let fields = fields.into_iter().map(|(name, value)| (name.into(), value));
        Value::Record(Arc::new(Record::new(fields)))
    }

    /// A number, or `infinity` for `None`.
    pub fn or_infinity(number: Option<impl Into<Value>>) -> Value {
        number.map_or(Value::INFINITY, Into::into)
    }

    /// This list, displayed as `view` until it is changed. The fields of `view` become its own.
    pub fn shown_as(mut self, view: impl Object) -> Value {
        if let Value::List(list) = &mut self {
            Arc::make_mut(list).view = Some(ObjectValue::new(view));
        }
        self
    }

    /// The typed result that this is or, for a list, is shown as.
    pub fn downcast<T: Object>(&self) -> Option<&T> {
        self.as_object()?.downcast()
    }

    pub fn as_object(&self) -> Option<&ObjectValue> {
        match self {
            Value::Object(object) => Some(object),
            Value::List(list) => list.view.as_deref(),
            _ => None,
        }
    }

    pub fn origin(&self) -> Option<&Origin> {
        match self {
            Value::List(list) => list.origin.as_deref(),
            Value::Ideal(ideal) => ideal.origin.as_deref(),
            _ => None,
        }
    }

    pub fn with_origin(mut self, origin: Option<Origin>) -> Value {
        if origin.is_some() || self.origin().is_some() {
            match &mut self {
                Value::List(list) => Arc::make_mut(list).origin = origin.map(Arc::new),
                Value::Ideal(ideal) => Arc::make_mut(ideal).origin = origin.map(Arc::new),
                _ => {}
            }
        }
        self
    }

    /// What errors call it, with its article.
    pub fn kind(&self) -> &'static str {
        match self {
            Value::None => "nothing",
            Value::Bool(_) => "a truth value",
            Value::Number(_) => "a number",
            Value::Infinity { .. } => "infinity",
            Value::Text(_) => "a string",
            Value::List(_) => "a list",
            Value::Record(_) => "a record",
            Value::Field(_) => "a field",
            Value::Scalar(_) => "a field element",
            Value::Order(_) => "a monomial order",
            Value::Ring(_) => "a ring",
            Value::Poly(_) => "a polynomial",
            Value::Fraction(_) => "a fraction",
            Value::Ideal(_) => "an ideal",
            Value::Matrix(_) => "a matrix",
            Value::Builtin(_) | Value::Function(_) => "a function",
            Value::Object(object) => object.inner.kind(),
            Value::Document(_) => "a display",
        }
    }

    /// Whether it is a number, a field element, a polynomial or a fraction.
    pub fn is_arithmetic(&self) -> bool {
        matches!(
            self,
            Value::Number(_) | Value::Scalar(_) | Value::Poly(_) | Value::Fraction(_)
        )
    }

    /// Whether parentheses after it mean a product.
    pub fn is_multiplicand(&self) -> bool {
        self.is_arithmetic() || matches!(self, Value::Ideal(_) | Value::Matrix(_))
    }

    /// The ring that it is or lies in.
    pub fn space(&self) -> Option<&Space> {
        match self {
            Value::Ring(space) => Some(space),
            Value::Poly(element) => Some(&element.space),
            Value::Fraction(ratio) => Some(&ratio.space),
            Value::Ideal(ideal) => Some(&ideal.space),
            _ => None,
        }
    }
}

macro_rules! conversions {
    ($($type:ty => $convert:expr,)*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Value {
                ($convert)(value)
            }
        }
    )*};
}

// A polynomial, fraction or ideal by itself lies in its polynomial ring; for one that may lie in
// a quotient ring, use the constructors of `Space`.
conversions! {
    bool => Value::Bool,
    i32 => |n: i32| i64::from(n).into(),
    u32 => |n: u32| i64::from(n).into(),
    i64 => |n: i64| Value::Number(n.into()),
    u64 => |n: u64| Integer::from(n).into(),
    usize => |n: usize| (n as u64).into(),
    Integer => |n: Integer| Value::Number(n.into()),
    Rational => Value::Number,
    &str => |text: &str| Value::Text(text.into()),
    String => |text: String| Value::Text(text.into()),
    Field => Value::Field,
    Order => |order| Value::Order(Arc::new(order)),
    Space => Value::Ring,
    Ring => |ring: Ring| Value::Ring(Space::of(&ring)),
    Poly => |poly: Poly| Space::of(poly.ring()).poly(poly),
    Fraction => |fraction: Fraction| Space::of(fraction.ring()).fraction(fraction),
    Ideal => |ideal: Ideal| Space::of(ideal.ring()).ideal(ideal),
    List => |list| Value::List(Arc::new(list)),
    Grid => |grid| Value::Matrix(Arc::new(grid)),
    Document => |document| Value::Document(Arc::new(document)),
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Value {
        Value::list(items)
    }
}
