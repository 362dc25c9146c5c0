//! Substitution of values for variables and parameters.

use super::polynomials::entrywise;
use super::prelude::*;
use crate::diagnostic::At;
use crate::source::Span;
use crate::syntax::ast::Operator;
use crate::value::arithmetic::{self, Sum};
use lasker_arith::{Elem, Field, FieldKind, Poly};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

pub(super) const FUNCTION: Function = Function {
    signature: "substitute(f, variables=, values=, …=)",
    meaning: "Replaces variables or parameters by values, all at once: `substitute(f, x=1, y=x)`, `substitute(f, x, 1)` \
        or `substitute(f, [x, y], [1, x])`. `f` may be a polynomial, a fraction, an ideal, a list or a matrix. \
        The values may be fractions and, if no variable of `f` is left, may lie in another ring.",
    reference: "",
    example: "substitute(x^2 + y, x=y + 1, y=1/z)",
    run: substitute,
};

fn substitute(call: &mut Call) -> Result<Value> {
    let f = call.arg("f");
    let space = Space::common(&call.cx, None, [f.value]).at(f.span)?;
    let mut known = space
        .as_ref()
        .unwrap_or(call.interpreter.state.ring())
        .generator_names();
    if let Value::Scalar(scalar) = f.value {
        known.extend(scalar.field.generator_names());
    }
    let mut images = FxHashMap::default();
    for (name, span, value) in assignments(call)? {
        if !known.contains(&name) {
            let error = Error::value(format!("`{name}` is not a variable here")).at(span);
            return Err(error.hint(format!("the variables are {}", known.join(", "))));
        }
        if !value.is_arithmetic() {
            return Err(value
                .instead_of("a number, a polynomial or a fraction")
                .at(span));
        }
        if images.insert(name.clone(), value).is_some() {
            return Err(Error::value(format!("`{name}` is given twice")).at(span));
        }
    }
    let substitution = Substitution {
        cx: &call.cx,
        images,
    };
    entrywise(f.value, &mut |item| substitution.value(item))
}

fn assignments(call: &Call) -> Result<Vec<(String, Span, Value)>> {
    let keywords = call.keywords().into_iter();
    let mut found: Vec<_> = keywords
        .map(|(name, span, value)| (name.to_owned(), span, value.value.clone()))
        .collect();
    match (call.optional("variables"), call.optional("values")) {
        (None, None) if !found.is_empty() => {}
        (
            Some(Arg {
                value: Value::Record(record),
                span,
                ..
            }),
            None,
        ) => {
            found.extend(
                record
                    .fields()
                    .iter()
                    .map(|(name, value)| (name.to_string(), span, value.clone())),
            );
        }
        (Some(variables), Some(values)) => {
            let (names, images) = (variables.one_or_more(), values.one_or_more());
            if names.len() != images.len() {
                return Err(
                    values.error(format!("expected {}", super::count(names.len(), "value")))
                );
            }
            let pairs = names.iter().zip(images);
            found
                .extend(pairs.map(|(name, image)| {
                    (name.value.plain_text(), name.span, image.value.clone())
                }));
        }
        _ => {
            return Err(Error::kind(
                "say what to substitute, as in `substitute(f, x=1)`",
            ));
        }
    }
    Ok(found)
}

struct Substitution<'a> {
    cx: &'a Context,
    images: FxHashMap<String, Value>,
}

impl Substitution<'_> {
    fn value(&self, value: &Value) -> Result<Value> {
        let in_space = |space: &Space, f: &Poly| self.poly(f, &|v| space.generator(v));
        match value {
            Value::Number(_) => Ok(value.clone()),
            Value::Scalar(scalar) => self.elem(&scalar.field, &scalar.elem),
            Value::Poly(element) => in_space(&element.space, &element.poly),
            Value::Fraction(ratio) => {
                let numerator = in_space(&ratio.space, ratio.fraction.numerator())?;
                arithmetic::divide(
                    self.cx,
                    &numerator,
                    &in_space(&ratio.space, ratio.fraction.denominator())?,
                )
            }
            Value::Ideal(ideal) => {
                let images = ideal.generators().iter().map(|f| in_space(&ideal.space, f));
                let images = Value::from(images.collect::<Result<Vec<_>>>()?);
                let space =
                    Space::common(self.cx, None, [&images])?.unwrap_or_else(|| ideal.space.clone());
                Ok(space.generated(space.to_generators(self.cx, &images)?))
            }
            other => Err(other.instead_of("a polynomial")),
        }
    }

    /// `variable` gives the value of a variable that stays.
    fn poly(&self, f: &Poly, variable: &dyn Fn(usize) -> Value) -> Result<Value> {
        let names = f.ring().names();
        let changes_field = self.changes(f.field());
        let mut powers: FxHashMap<(usize, u32), Value> = FxHashMap::default();
        let mut sum = Sum::default();
        for (coefficient, monomial) in f.terms() {
            let mut term = match changes_field {
                true => self.elem(f.field(), coefficient)?,
                false => Value::scalar(f.field(), coefficient.clone()),
            };
            for (v, &exponent) in monomial
                .iter()
                .enumerate()
                .filter(|(_, exponent)| **exponent > 0)
            {
                let power = match powers.entry((v, exponent)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        let image = self
                            .images
                            .get(&names[v])
                            .cloned()
                            .unwrap_or_else(|| variable(v));
                        new.insert(arithmetic::power(self.cx, &image, &exponent.into())?)
                    }
                };
                term = arithmetic::multiply(self.cx, &term, power)?;
            }
            sum.add(self.cx, Operator::Add, term)?;
        }
        sum.finish(self.cx)
    }

    fn changes(&self, field: &Field) -> bool {
        field
            .generator_names()
            .iter()
            .any(|name| self.images.contains_key(name))
    }

    fn elem(&self, field: &Field, elem: &Elem) -> Result<Value> {
        let below = field.base().map_or(0, |base| base.generator_names().len());
        let generator = |v: usize| Value::scalar(field, field.generators().swap_remove(below + v));
        match field.kind() {
            FieldKind::Functions(_) if self.changes(field) => {
                let numerator = self.poly(elem.function().numerator(), &generator)?;
                arithmetic::divide(
                    self.cx,
                    &numerator,
                    &self.poly(elem.function().denominator(), &generator)?,
                )
            }
            FieldKind::Extension { name, modulus } if self.changes(field) => {
                // Only another root of the minimal polynomial gives a map of fields.
                let image = self.poly(&modulus.named(name), &generator)?;
                if !crate::value::compare::equal(self.cx, &image, &0.into())? {
                    return Err(Error::value(format!(
                        "after this substitution, {} is no longer zero",
                        modulus.named(name)
                    )));
                }
                self.poly(
                    &lasker_arith::UniPoly::new(modulus.field(), elem.coordinates().to_vec())
                        .named(name),
                    &generator,
                )
            }
            _ => Ok(Value::scalar(field, elem.clone())),
        }
    }
}
