//! How each value is typeset.

use crate::value::Value;
use lasker_render::{Document, Math, Typeset};

/// The display of a value by itself.
pub(crate) fn document(value: &Value) -> Document {
    match (value, value.as_object()) {
        (Value::Document(document), _) => Document::clone(document),
        (_, Some(object)) => object.inner.to_document(),
        (Value::Number(number), _) => number.document(),
        (Value::Field(field), _) => field.document(),
        (Value::Ring(space), _) if space.relations().is_none() => space.ring().document(),
        _ => math(value).into(),
    }
}

/// A value as one formula, as it stands in a list or a sentence.
pub(crate) fn math(value: &Value) -> Math {
    let all = |values: &[Value]| values.iter().map(math).collect();
    match value {
        Value::Bool(truth) => truth.math(),
        Value::Number(number) => number.math(),
        Value::Infinity { negative: false } => Math::infinity(),
        Value::Text(text) => Math::string(text),
        Value::List(list) => Math::list(all(list)),
        Value::Record(record) => Math::record(
            record
                .fields()
                .iter()
                .map(|(name, value)| (name, math(value)))
                .collect(),
        ),
        Value::Field(field) => field.math(),
        Value::Scalar(scalar) => Math::element(&scalar.field, &scalar.elem),
        Value::Ring(space) if space.relations().is_none() => space.ring().math(),
        Value::Ring(space) => Math::quotient_ring(space.ring(), space.relation_generators()),
        Value::Poly(element) => element.poly.math(),
        Value::Fraction(ratio) => ratio.fraction.math(),
        Value::Ideal(ideal) => Math::ideal(ideal.generators()),
        Value::Matrix(grid) => Math::matrix((0..grid.rows).map(|row| all(grid.row(row))).collect()),
        Value::Object(object) => object.inner.to_math().unwrap_or_else(|| {
            Math::record(
                object
                    .cheap_fields()
                    .iter()
                    .map(|(name, value)| (name, math(value)))
                    .collect(),
            )
        }),
        _ => Math::text(&value.source_text()),
    }
}
