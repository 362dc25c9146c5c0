//! Equality, order and membership.

use super::arithmetic::{Pair, unify};
use super::{Space, Value};
use crate::diagnostic::{Error, Result};
use crate::syntax::ast::Comparison;
use lasker_arith::Context;
use std::cmp::Ordering;

pub(crate) fn holds(cx: &Context, comparison: Comparison, a: &Value, b: &Value) -> Result<bool> {
    let has_ideal = matches!(a, Value::Ideal(_)) || matches!(b, Value::Ideal(_));
    Ok(match comparison {
        Comparison::Equal => equal(cx, a, b)?,
        Comparison::Unequal => !equal(cx, a, b)?,
        Comparison::In => contains(cx, b, a)?,
        Comparison::NotIn => !contains(cx, b, a)?,
        Comparison::AtMost if has_ideal => is_subset(cx, a, b)?,
        Comparison::AtLeast if has_ideal => is_subset(cx, b, a)?,
        Comparison::Less if has_ideal => is_subset(cx, a, b)? && !is_subset(cx, b, a)?,
        Comparison::Greater if has_ideal => is_subset(cx, b, a)? && !is_subset(cx, a, b)?,
        Comparison::AtMost => order(cx, a, b, false)?.is_le(),
        Comparison::AtLeast => order(cx, a, b, false)?.is_ge(),
        Comparison::Less => order(cx, a, b, false)?.is_lt(),
        Comparison::Greater => order(cx, a, b, false)?.is_gt(),
    })
}

/// The ring of two values, one of which lies in a ring.
pub(super) fn meeting(cx: &Context, a: &Value, b: &Value) -> Result<Space> {
    Ok(Space::common(cx, None, [a, b])?.expect("one of the values lies in a ring"))
}

fn is_subset(cx: &Context, a: &Value, b: &Value) -> Result<bool> {
    if let Some(other) = [a, b]
        .into_iter()
        .find(|value| !matches!(value, Value::Ideal(_)))
    {
        return Err(other
            .instead_of("an ideal")
            .hint("membership is written `f in I`"));
    }
    let space = meeting(cx, a, b)?;
    Ok(space
        .to_ideal(cx, a)?
        .is_subset(cx, &space.to_ideal(cx, b)?))
}

pub(crate) fn equal(cx: &Context, a: &Value, b: &Value) -> Result<bool> {
    use Value::*;
    Ok(match (a, b) {
        (None, None) => true,
        (Bool(a), Bool(b)) | (Infinity { negative: a }, Infinity { negative: b }) => a == b,
        (Number(a), Number(b)) => a == b,
        (Text(a), Text(b)) => a == b,
        (Field(a), Field(b)) => a == b,
        (Order(a), Order(b)) => a == b,
        (Ring(a), Ring(b)) => a.is_quotient_of(cx, b) && b.is_quotient_of(cx, a),
        (List(a), List(b)) => all_equal(cx, a, b)?,
        (Matrix(a), Matrix(b)) => a.columns == b.columns && all_equal(cx, &a.entries, &b.entries)?,
        (Record(a), Record(b)) => {
            for (name, value) in a.fields() {
                if !b
                    .get(name)
                    .map_or(Ok(false), |other| equal(cx, value, other))?
                {
                    return Ok(false);
                }
            }
            a.fields().len() == b.fields().len()
        }
        // `I == 0` and `I == 1` ask for the zero and the unit ideal.
        (Ideal(_), Ideal(_) | Number(_)) | (Number(_), Ideal(_)) => {
            let space = meeting(cx, a, b)?;
            space.to_ideal(cx, a)?.equals(cx, &space.to_ideal(cx, b)?)
        }
        (Ideal(_), List(list)) | (List(list), Ideal(_))
            if list.iter().all(Value::is_arithmetic) =>
        {
            let space = meeting(cx, a, b)?;
            space.to_ideal(cx, a)?.equals(cx, &space.to_ideal(cx, b)?)
        }
        (Builtin(a), Builtin(b)) => a.0.name() == b.0.name(),
        (Function(a), Function(b)) => a.text() == b.text(),
        (Document(a), Document(b)) => std::sync::Arc::ptr_eq(a, b),
        (Object(a), Object(b)) if a.inner.type_name() == b.inner.type_name() => {
            let values = |object: &super::ObjectValue| -> Vec<Value> {
                object
                    .cheap_fields()
                    .into_iter()
                    .map(|(_, value)| value)
                    .collect()
            };
            match values(a) {
                fields if fields.is_empty() => a.inner.to_bytes() == b.inner.to_bytes(),
                fields => all_equal(cx, &fields, &values(b))?,
            }
        }
        (Object(object), Bool(truth)) | (Bool(truth), Object(object)) => {
            object.inner.to_truth() == Some(*truth)
        }
        _ if a.is_arithmetic() && b.is_arithmetic() => match unify(cx, a, b)? {
            Pair::Numbers(a, b) => a == b,
            Pair::Scalars(_, a, b) => a == b,
            Pair::Polys(space, a, b) => a == b || space.is_zero(cx, &(&*a - &*b)),
            Pair::Fractions(space, a, b) if space.relations().is_none() => a == b,
            Pair::Fractions(space, a, b) => space.is_zero(
                cx,
                &(a.numerator() * b.denominator() - b.numerator() * a.denominator()),
            ),
        },
        _ => false,
    })
}

fn all_equal(cx: &Context, a: &[Value], b: &[Value]) -> Result<bool> {
    if a.len() != b.len() {
        return Ok(false);
    }
    for (a, b) in a.iter().zip(b) {
        if !equal(cx, a, b)? {
            return Ok(false);
        }
    }
    Ok(true)
}

fn contains(cx: &Context, container: &Value, item: &Value) -> Result<bool> {
    match (container, item) {
        (Value::List(list), _) => {
            for candidate in list.iter() {
                if equal(cx, item, candidate)? {
                    return Ok(true);
                }
            }
            Ok(false)
        }
        (Value::Ideal(_), Value::Ideal(_)) => Err(item
            .instead_of("a polynomial")
            .hint("containment of ideals is written `I <= J`")),
        (Value::Ideal(_), _) => {
            let space = meeting(cx, container, item)?;
            let fraction = space.to_fraction(cx, item)?;
            // The denominator must be a unit, as it may be in a local or a quotient ring.
            let denominator = space.to_ideal(cx, &space.poly(fraction.denominator().clone()))?;
            if !fraction.is_polynomial() && !denominator.is_unit(cx) {
                return Err(item.instead_of("a polynomial"));
            }
            Ok(space
                .to_ideal(cx, container)?
                .contains(cx, fraction.numerator()))
        }
        (Value::Text(text), Value::Text(part)) => Ok(text.contains(&**part)),
        (Value::Record(record), Value::Text(name)) => Ok(record.get(name).is_some()),
        _ => Err(Error::kind(format!(
            "cannot look for {} in {}",
            item.kind(),
            container.kind()
        ))),
    }
}

/// The order of numbers, strings and lists. For `sorting`, polynomials go by the monomial order
/// and ideals by their bases.
pub(crate) fn order(cx: &Context, a: &Value, b: &Value, sorting: bool) -> Result<Ordering> {
    let extended = |value: &Value| match value {
        Value::Infinity { negative } => Some((if *negative { -1 } else { 1 }, None)),
        _ => Some((0, Some(value.as_rational()?))),
    };
    if let (Some(a), Some(b)) = (extended(a), extended(b)) {
        return Ok(a.cmp(&b));
    }
    let refusal = || Error::kind(format!("cannot order {} and {}", a.kind(), b.kind()));
    match (a, b) {
        (Value::Bool(a), Value::Bool(b)) => Ok(a.cmp(b)),
        (Value::Text(a), Value::Text(b)) => Ok(a.cmp(b)),
        (Value::List(a), Value::List(b)) => {
            let mut verdicts = a
                .iter()
                .zip(b.iter())
                .map(|(a, b)| order(cx, a, b, sorting));
            verdicts
                .find(|verdict| !matches!(verdict, Ok(Ordering::Equal)))
                .unwrap_or(Ok(a.len().cmp(&b.len())))
        }
        (Value::Ideal(_), Value::Ideal(_)) if sorting => {
            let space = meeting(cx, a, b)?;
            let (a, b) = (space.to_ideal(cx, a)?, space.to_ideal(cx, b)?);
            Ok(a.basis(cx).cmp(b.basis(cx)))
        }
        _ if sorting && a.is_arithmetic() && b.is_arithmetic() => Ok(match unify(cx, a, b)? {
            Pair::Numbers(a, b) => a.cmp(b),
            Pair::Scalars(_, a, b) => a.cmp(&b),
            // Zero stands among the constants, as it does among numbers.
            Pair::Polys(_, a, b) => (!a.is_constant(), a).cmp(&(!b.is_constant(), b)),
            Pair::Fractions(..) => return Err(refusal()),
        }),
        _ => Err(refusal()),
    }
}
