//! The operators `+ - * / // % ^`.

use super::compare::meeting;
use super::growth::{self, check_power, check_product};
use super::{Grid, List, Space, Value, number, to_elem};
use crate::diagnostic::{Error, Result};
use crate::limits;
use crate::syntax::ast::Operator;
use lasker_arith::{Context, Elem, Field, Fraction, Integer, Poly, PolyBuilder, Rational};
use std::borrow::Cow;

/// Two operands, brought to the smallest domain that holds both.
pub(super) enum Pair<'a> {
    Numbers(&'a Rational, &'a Rational),
    Scalars(&'a Field, Elem, Elem),
    Polys(Space, Cow<'a, Poly>, Cow<'a, Poly>),
    Fractions(Space, Fraction, Fraction),
}

pub(super) fn unify<'a>(cx: &Context, a: &'a Value, b: &'a Value) -> Result<Pair<'a>> {
    let scalars = |field| Ok(Pair::Scalars(field, to_elem(field, a)?, to_elem(field, b)?));
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => Ok(Pair::Numbers(a, b)),
        (Value::Scalar(a), Value::Scalar(b)) => scalars(&a.field).or_else(|_| scalars(&b.field)),
        (Value::Scalar(scalar), Value::Number(_)) | (Value::Number(_), Value::Scalar(scalar)) => {
            scalars(&scalar.field)
        }
        (Value::Fraction(_), _) | (_, Value::Fraction(_)) => {
            let space = meeting(cx, a, b)?;
            let (a, b) = (space.to_fraction(cx, a)?, space.to_fraction(cx, b)?);
            Ok(Pair::Fractions(space, a, b))
        }
        _ => {
            let space = meeting(cx, a, b)?;
            let poly = |value: &'a Value| match value {
                Value::Poly(element) if element.poly.ring() == space.ring() => {
                    Ok(Cow::Borrowed(&element.poly))
                }
                _ => space.to_poly(cx, value).map(Cow::Owned),
            };
            let (a, b) = (poly(a)?, poly(b)?);
            Ok(Pair::Polys(space, a, b))
        }
    }
}

pub(crate) fn multiply(cx: &Context, a: &Value, b: &Value) -> Result<Value> {
    apply(cx, Operator::Multiply, a, b)
}

pub(crate) fn divide(cx: &Context, a: &Value, b: &Value) -> Result<Value> {
    apply(cx, Operator::Divide, a, b)
}

pub(crate) fn negate(cx: &Context, value: &Value) -> Result<Value> {
    match value {
        Value::Number(number) => Ok(Value::Number(-number)),
        Value::Infinity { negative } => Ok(Value::Infinity {
            negative: !negative,
        }),
        _ if value.is_multiplicand() => multiply(cx, &Value::from(-1), value),
        _ => Err(Error::kind(format!("cannot negate {}", value.kind()))),
    }
}

pub(crate) fn apply(cx: &Context, operator: Operator, a: &Value, b: &Value) -> Result<Value> {
    use Operator::*;
    if a.is_arithmetic() && b.is_arithmetic() {
        return match operator {
            FloorDivide | Remainder => with_remainder(cx, operator, unify(cx, a, b)?),
            _ => in_field(cx, operator, unify(cx, a, b)?),
        };
    }
    cx.check();
    let is_ideal = |value: &Value| matches!(value, Value::Ideal(_));
    let of_ideals = [a, b]
        .iter()
        .all(|value| is_ideal(value) || value.is_arithmetic());
    match (operator, a, b) {
        (Add | Multiply | Juxtapose, _, _) if of_ideals => ideals(cx, operator, a, b),
        (Remainder, _, Value::Ideal(_)) if a.is_arithmetic() => {
            let space = meeting(cx, a, b)?;
            Ok(space.poly(
                space
                    .to_ideal(cx, b)?
                    .normal_form(cx, &space.to_poly(cx, a)?),
            ))
        }
        (Add, Value::List(a), Value::List(b)) => {
            let mut joined = List::clone(a);
            joined.extend(b).map(|()| joined.into())
        }
        (Multiply, Value::List(list), Value::Number(_)) => {
            let copies = b.integer()?.max(0) as usize;
            List::check_length(list.len() as u128 * copies as u128)?;
            growth::check_bytes(list.size.bytes as f64 * copies as f64)?;
            Ok(Value::list(
                list.iter().cycle().take(list.len() * copies).cloned(),
            ))
        }
        (Add, Value::Text(a), Value::Text(b)) if a.len() + b.len() > limits::TEXT_BYTES => {
            Err(Error::limit("a string holds at most 1 GB"))
        }
        (Add, Value::Text(a), Value::Text(b)) => Ok([&**a, &**b].concat().into()),
        (Add | Subtract | Multiply | Juxtapose, Value::Matrix(a), Value::Matrix(b)) => {
            matrices(cx, operator, a, b)
        }
        (Multiply | Juxtapose | Divide, Value::Matrix(grid), _) if b.is_arithmetic() => {
            grid.map(|entry| apply(cx, operator, entry, b))
        }
        (Multiply | Juxtapose, _, Value::Matrix(grid)) if a.is_arithmetic() => {
            grid.map(|entry| multiply(cx, a, entry))
        }
        (Add | Subtract, Value::Infinity { .. }, Value::Number(_)) => Ok(a.clone()),
        (Add, Value::Number(_), Value::Infinity { .. }) => Ok(b.clone()),
        (Subtract, Value::Number(_), Value::Infinity { .. }) => negate(cx, b),
        (Add, Value::Infinity { negative }, Value::Infinity { negative: other })
            if negative == other =>
        {
            Ok(a.clone())
        }
        _ => Err(unsupported(operator, a, b)),
    }
}

fn unsupported(operator: Operator, a: &Value, b: &Value) -> Error {
    let (left, right) = (a.kind(), b.kind());
    let message = match operator {
        Operator::Add => format!("cannot add {left} and {right}"),
        Operator::Subtract => format!("cannot subtract {right} from {left}"),
        Operator::Multiply | Operator::Juxtapose => format!("cannot multiply {left} by {right}"),
        _ => format!("cannot divide {left} by {right}"),
    };
    let hint = match (a, b) {
        (Value::Builtin(function), _) | (_, Value::Builtin(function)) => Some(format!(
            "a call needs parentheses: `{}`",
            function.0.signature
        )),
        (Value::Ideal(_), _) if operator == Operator::Divide => {
            Some("the ideal quotient is `quotient(I, J)`".to_owned())
        }
        (Value::Text(_), _) | (_, Value::Text(_)) if operator == Operator::Add => {
            Some("`str(value)` gives the text of a value".to_owned())
        }
        (Value::List(_), _) | (_, Value::List(_)) if operator != Operator::Add => {
            Some("to act on each item, write `[2*f for f in list]`".to_owned())
        }
        _ => None,
    };
    Error::kind(message).maybe_hint(hint)
}

fn division_by_zero() -> Error {
    lasker_arith::Error::DivisionByZero.into()
}

fn in_field(cx: &Context, operator: Operator, pair: Pair) -> Result<Value> {
    use Operator::{Add, Divide, Subtract};
    Ok(match pair {
        Pair::Numbers(a, b) => Value::Number(match operator {
            Add => a + b,
            Subtract => a - b,
            Divide if b.is_zero() => return Err(division_by_zero()),
            Divide => number::multiply(a, &b.pow(-1))?,
            _ => number::multiply(a, b)?,
        }),
        Pair::Scalars(field, a, b) => Value::scalar(
            field,
            match operator {
                Add => field.add(&a, &b),
                Subtract => field.sub(&a, &b),
                Divide => field.mul(&a, &field.try_inv(&b).ok_or_else(division_by_zero)?),
                _ => field.mul(&a, &b),
            },
        ),
        Pair::Polys(space, a, b) => {
            cx.check();
            let result = match operator {
                Add => &*a + &*b,
                Subtract => &*a - &*b,
                Divide if b.is_constant() && !b.is_zero() => {
                    a.scale(&b.field().inv(b.leading_coefficient()))
                }
                Divide => {
                    return fractions(
                        cx,
                        Divide,
                        &space,
                        &a.into_owned().into(),
                        &b.into_owned().into(),
                    );
                }
                _ => check_product(&a, &b).map(|()| &*a * &*b)?,
            };
            space.reduced(cx, result)
        }
        Pair::Fractions(space, a, b) => fractions(cx, operator, &space, &a, &b)?,
    })
}

fn fractions(
    cx: &Context,
    operator: Operator,
    space: &Space,
    a: &Fraction,
    b: &Fraction,
) -> Result<Value> {
    cx.check();
    check_product(a.denominator(), b.denominator())?;
    let result = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Divide if space.is_zero(cx, b.numerator()) => return Err(division_by_zero()),
        Operator::Divide => a / b,
        _ => check_product(a.numerator(), b.numerator()).map(|()| a * b)?,
    };
    if space.relations().is_none() {
        return Ok(space.fraction(result));
    }
    let [numerator, denominator] =
        [result.numerator(), result.denominator()].map(|f| space.reduce(cx, f.clone()));
    if denominator.is_zero() {
        return Err(division_by_zero());
    }
    Ok(space.fraction(Fraction::new(numerator, denominator)))
}

fn with_remainder(cx: &Context, operator: Operator, pair: Pair) -> Result<Value> {
    let wants_quotient = operator == Operator::FloorDivide;
    match pair {
        Pair::Numbers(_, b) if b.is_zero() => Err(division_by_zero()),
        Pair::Numbers(a, b) => {
            let quotient = Rational::from((a / b).floor());
            Ok(Value::Number(if wants_quotient {
                quotient
            } else {
                a - &(&quotient * b)
            }))
        }
        Pair::Polys(_, _, b) if b.is_zero() => Err(division_by_zero()),
        Pair::Polys(space, a, b)
            if space.relations().is_none() && space.ring().order().is_global() =>
        {
            let mut division = lasker_groebner::divide(cx, &a, &[b.into_owned()]);
            Ok(space.poly(if wants_quotient {
                division.quotients.remove(0)
            } else {
                division.remainder
            }))
        }
        _ => Err(
            Error::kind("`//` and `%` need numbers, or polynomials under a global order")
                .hint("`normal_form(f, I)` works in every ring"),
        ),
    }
}

/// The generators of an ideal that `*` or `^` may build.
const MOST_GENERATORS: f64 = 1e6;

pub(crate) fn check_generators(count: f64) -> Result<()> {
    if count > MOST_GENERATORS {
        return Err(Error::limit(format!(
            "the ideal would have more than {MOST_GENERATORS} generators"
        )));
    }
    Ok(())
}

fn ideals(cx: &Context, operator: Operator, a: &Value, b: &Value) -> Result<Value> {
    let space = meeting(cx, a, b)?;
    let (left, right) = (space.to_generators(cx, a)?, space.to_generators(cx, b)?);
    let mut generators = vec![];
    if operator == Operator::Add {
        generators = [left, right].concat();
    } else {
        check_generators(left.len() as f64 * right.len() as f64)?;
        for (f, g) in left.iter().flat_map(|f| right.iter().map(move |g| (f, g))) {
            cx.check();
            check_product(f, g)?;
            generators.push(space.reduce(cx, f * g));
        }
    }
    let mut seen = rustc_hash::FxHashSet::default();
    Ok(space.generated(
        generators
            .iter()
            .filter(|f| seen.insert(*f))
            .cloned()
            .collect(),
    ))
}

fn matrices(cx: &Context, operator: Operator, a: &Grid, b: &Grid) -> Result<Value> {
    let misfit = |verb| {
        Error::value(format!(
            "cannot {verb} a {} and a {} matrix",
            a.shape(),
            b.shape()
        ))
    };
    let result = match operator {
        Operator::Add | Operator::Subtract if (a.rows, a.columns) != (b.rows, b.columns) => {
            Err(misfit("add"))
        }
        Operator::Add | Operator::Subtract => Grid::build(a.rows, a.columns, |i, j| {
            apply(cx, operator, a.at(i, j), b.at(i, j))
        }),
        _ if a.columns != b.rows => Err(misfit("multiply")),
        _ => Grid::build(a.rows, b.columns, |i, j| {
            let mut sum = Sum::default();
            for k in 0..a.columns {
                sum.add(cx, Operator::Add, multiply(cx, a.at(i, k), b.at(k, j))?)?;
            }
            sum.finish(cx)
        }),
    };
    result.map(Value::from)
}

pub(crate) fn power(cx: &Context, base: &Value, exponent: &Value) -> Result<Value> {
    if !base.is_multiplicand() {
        return Err(Error::kind(format!(
            "cannot raise {} to a power",
            base.kind()
        )));
    }
    let exponent = exponent.big_integer().map_err(|_| {
        Error::kind(format!(
            "an exponent must be an integer, not {}",
            exponent.brief()
        ))
    })?;
    if let Value::Number(number) = base {
        return number::power(number, &exponent).map(Value::Number);
    }
    if exponent.is_negative() {
        if !base.is_arithmetic() {
            return Err(Error::value(format!(
                "{} has no negative powers",
                base.kind()
            )));
        }
        let inverse = divide(cx, &Value::from(1), base)?;
        return power(cx, &inverse, &exponent.abs().into());
    }
    // A huge exponent then meets the limit that applies.
    let small = exponent.to_u64().unwrap_or(u64::MAX);
    let one = match base {
        Value::Poly(element) => {
            let (space, poly) = (&element.space, &element.poly);
            let has_plain_coefficients = poly.field().is_finite() || poly.field().is_rationals();
            if space.relations().is_none() && !poly.is_constant() {
                check_power(poly, small)?;
                if has_plain_coefficients || poly.coefficients().iter().all(Elem::is_one) {
                    return Ok(space.poly(poly_power(cx, poly, small)));
                }
            }
            space.poly(space.ring().one())
        }
        Value::Fraction(ratio) => {
            let part = |f: &Poly| power(cx, &ratio.space.poly(f.clone()), &exponent.clone().into());
            let (numerator, denominator) = (
                part(ratio.fraction.numerator())?,
                part(ratio.fraction.denominator())?,
            );
            return divide(cx, &numerator, &denominator);
        }
        Value::Scalar(scalar) => {
            if let Elem::Function(f) = &scalar.elem {
                [f.numerator(), f.denominator()]
                    .into_iter()
                    .try_for_each(|part| check_power(part, small))?;
            }
            Value::scalar(&scalar.field, scalar.field.one())
        }
        Value::Ideal(ideal) => {
            let generators = ideal.generators();
            if generators.iter().any(|f| f.len() > 1) || small > 1000 {
                check_generators(growth::multisets(generators.len() as f64, small as f64))?;
            }
            generators.iter().try_for_each(|f| check_power(f, small))?;
            ideal.space.generated(vec![ideal.space.ring().one()])
        }
        Value::Matrix(grid) if grid.rows == grid.columns => {
            Grid::build(grid.rows, grid.rows, |i, j| {
                Ok(Value::from(u32::from(i == j)))
            })?
            .into()
        }
        _ => return Err(Error::value("only a square matrix has powers")),
    };
    if matches!(base, Value::Ideal(ideal) if ideal.generators().len() > 1) {
        // Squaring would form far more products than are distinct.
        return (0..small).try_fold(one, |product, _| multiply(cx, &product, base));
    }
    by_squaring(cx, one, base, &exponent)
}

/// In characteristic p, a p-th power is taken term by term.
fn poly_power(cx: &Context, base: &Poly, exponent: u64) -> Poly {
    cx.check();
    match base.field().prime_field().word_prime() {
        Some(p) if exponent >= p && base.len() > 1 => {
            let stretch = |m: &[u32]| m.iter().map(|e| e * p as u32).collect::<Vec<_>>();
            let terms = base
                .terms()
                .map(|(c, m)| (base.field().pow(c, p), stretch(m)));
            base.pow(exponent % p)
                * poly_power(cx, &Poly::from_terms(base.ring(), terms), exponent / p)
        }
        _ => base.pow(exponent),
    }
}

/// For values whose growth is not known beforehand: it is watched, and extrapolated.
fn by_squaring(cx: &Context, one: Value, base: &Value, exponent: &Integer) -> Result<Value> {
    let limbs = exponent.to_limbs();
    let mut result = one;
    let mut sizes = vec![];
    for bit in (0..exponent.bits() as usize).rev() {
        cx.check();
        result = multiply(cx, &result, &result)?;
        if limbs[bit / 64] >> (bit % 64) & 1 == 1 {
            result = multiply(cx, &result, base)?;
        }
        let bytes = result.size().bytes;
        sizes.push(bytes);
        // What has about doubled at each of six squarings will go on doubling.
        if bytes > 1 << 16
            && sizes
                .iter()
                .rev()
                .nth(6)
                .is_some_and(|earlier| bytes > 20 * earlier)
        {
            growth::check_bytes(bytes as f64 * 2f64.powi(bit.min(99) as i32))?;
        }
    }
    Ok(result)
}

/// A long sum. Its polynomials are gathered and sorted once, not merged one by one.
#[derive(Default)]
pub(crate) struct Sum {
    gathered: Option<(Space, PolyBuilder)>,
    terms: u64,
    terms_after_merging: u64,
    /// The sum of all that is not a polynomial of the first one's ring.
    rest: Option<Value>,
}

impl Sum {
    /// The ring whose terms [`Sum::push`] takes.
    pub fn space(&self) -> Option<&Space> {
        self.gathered.as_ref().map(|(space, _)| space)
    }

    pub fn push(&mut self, coefficient: Elem, monomial: &[u32]) -> Result<()> {
        self.gathered
            .as_mut()
            .expect("the sum has a ring")
            .1
            .push(coefficient, monomial);
        self.count(1)
    }

    fn count(&mut self, terms: usize) -> Result<()> {
        self.terms += terms as u64;
        let Some((space, builder)) = &mut self.gathered else {
            return Ok(());
        };
        let bytes = growth::term_bytes(space.ring().nvars());
        if self.terms > 2 * self.terms_after_merging + (1 << 27) / bytes {
            let merged = std::mem::replace(builder, PolyBuilder::new(space.ring())).finish();
            self.terms = merged.len() as u64;
            self.terms_after_merging = self.terms;
            growth::check_bytes((self.terms * bytes) as f64)?;
            builder.add(&merged);
        }
        Ok(())
    }

    pub fn add(&mut self, cx: &Context, operator: Operator, value: Value) -> Result<()> {
        cx.check();
        let commutes = self.rest.as_ref().is_none_or(Value::is_arithmetic);
        if let (Value::Poly(element), true) = (&value, commutes) {
            let new = || {
                (
                    element.space.clone(),
                    PolyBuilder::new(element.space.ring()),
                )
            };
            let (space, builder) = self.gathered.get_or_insert_with(new);
            if space.is_identical(&element.space) {
                match operator {
                    Operator::Subtract => builder.add(&-&element.poly),
                    _ => builder.add(&element.poly),
                }
                return self.count(element.poly.len());
            }
        }
        if self.gathered.is_some() && !value.is_arithmetic() {
            self.rest = Some(std::mem::take(self).finish(cx)?);
        }
        self.rest = Some(match &self.rest {
            Some(rest) => apply(cx, operator, rest, &value)?,
            None if operator == Operator::Subtract => negate(cx, &value)?,
            None => value,
        });
        Ok(())
    }

    pub fn finish(self, cx: &Context) -> Result<Value> {
        let gathered = self
            .gathered
            .map(|(space, builder)| space.reduced(cx, builder.finish()));
        match (gathered, self.rest) {
            (Some(gathered), Some(rest)) => apply(cx, Operator::Add, &gathered, &rest),
            (gathered, rest) => Ok(gathered.or(rest).unwrap_or_else(|| Value::from(0))),
        }
    }
}
