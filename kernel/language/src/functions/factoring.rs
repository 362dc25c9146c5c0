//! Factors, common divisors and resultants.

use super::prelude::*;
use lasker_arith::{Elem, Factorization, Integer, Poly};

pub(super) const OBJECTS: &[ObjectType] = &[ObjectType::of::<Factored>()];

const FLINT: &str = "Hart, Johansson and others, FLINT: Fast Library for Number Theory";

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "gcd(f, …)",
        meaning: "The monic greatest common divisor of polynomials, or that of integers, given \
            one by one or as a list.",
        reference: FLINT,
        example: "[gcd(x^2 - y^2, x^3 - y^3), gcd(12, 18)]",
        run: |call| fold(call, 0, Integer::gcd, Poly::gcd),
    },
    Function {
        signature: "lcm(f, …)",
        meaning: "The monic least common multiple of polynomials, or that of integers, given one \
            by one or as a list.",
        reference: FLINT,
        example: "lcm(x*y, y^2 + y)",
        run: |call| fold(call, 1, Integer::lcm, Poly::lcm),
    },
    Function {
        signature: "factor(f)",
        meaning: "The irreducible factors of a polynomial over its field, or the prime factors of an integer: a list of \
            `.factor` and `.multiplicity`. The list's `.unit` is the constant that remains. \
            Factors over `QQ` have coprime integer coefficients; others are monic.",
        reference: "Trager, Algebraic Factoring and Rational Function Integration",
        example: "F = factor(2x^3*y - 2x*y^3)\nprint(F.unit, [c.factor for c in F])",
        run: factor,
    },
    Function {
        signature: "squarefree_part(f)",
        meaning: "The monic product of the distinct irreducible factors.",
        reference: FLINT,
        example: "squarefree_part(x^3*(y + 1)^2)",
        run: |call| Ok(polynomial_ring(call)?.poly(call.arg("f").poly()?.squarefree_part())),
    },
    Function {
        signature: "resultant(f, g, variable=)",
        meaning: "The determinant of the Sylvester matrix with respect to a variable, which may \
            be left out if only one occurs.",
        reference: "Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 3",
        example: "resultant(x - z^2, y - z^3, z)",
        run: |call| {
            let polys = [call.arg("f").poly()?, call.arg("g").poly()?];
            Ok(polynomial_ring(call)?
                .poly(polys[0].resultant(&polys[1], main_variable(call, &polys)?)))
        },
    },
    Function {
        signature: "discriminant(f, variable=)",
        meaning: "The discriminant with respect to a variable, which may be left out if only one \
            occurs.",
        reference: "Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 3",
        example: "discriminant(x^3 + y*x + z, x)",
        run: |call| {
            let polys = [call.arg("f").poly()?];
            Ok(polynomial_ring(call)?.poly(polys[0].discriminant(main_variable(call, &polys)?)))
        },
    },
];

/// The call's ring, for a function whose answer would depend on the representative of a class.
pub(super) fn polynomial_ring<'a>(call: &'a Call) -> Result<&'a Space> {
    let space = call.space()?;
    if space.relations().is_some() {
        let message = format!(
            "`{}` needs a polynomial ring, and {} is a quotient",
            call.name(),
            space.brief()
        );
        return Err(
            Error::value(message).hint("`R(f)` moves a representative to the polynomial ring R")
        );
    }
    Ok(space)
}

fn main_variable(call: &Call, polys: &[Poly]) -> Result<usize> {
    if let Some(variable) = call.optional("variable") {
        return variable.variable();
    }
    let mut occurring =
        (0..polys[0].ring().nvars()).filter(|&v| polys.iter().any(|f| f.involves(v)));
    match (occurring.next(), occurring.next()) {
        (first, None) => Ok(first.unwrap_or(0)),
        _ => Err(Error::value(
            "several variables occur, so name one as the last argument",
        )),
    }
}

fn fold(
    call: &Call,
    neutral: i64,
    of_integers: fn(&Integer, &Integer) -> Integer,
    of_polys: fn(&Poly, &Poly) -> Poly,
) -> Result<Value> {
    let operands = [call.arg("f").one_or_more(), call.rest()].concat();
    if operands
        .iter()
        .all(|operand| matches!(operand.value, Value::Number(n) if n.is_integer()))
    {
        let integers = operands
            .iter()
            .filter_map(|operand| operand.value.big_integer().ok());
        return Ok(integers
            .fold(neutral.into(), |result, n| of_integers(&result, &n))
            .into());
    }
    let space = polynomial_ring(call)?;
    let step = |result, operand: &Arg| {
        call.cx.check();
        operand.poly().map(|f| of_polys(&result, &f))
    };
    Ok(space.poly(
        operands
            .iter()
            .try_fold(space.ring().integer(neutral), step)?,
    ))
}

/// Shows a list of factors as their product.
#[derive(Serialize, Deserialize)]
enum Factored {
    Poly {
        field: lasker_arith::Field,
        unit: Elem,
        factors: Vec<(Poly, u32)>,
    },
    Integer {
        negative: bool,
        factors: Vec<(Integer, u64)>,
    },
}

impl Object for Factored {
    const KIND: &'static str = "a factorization";
    const FIELDS: &'static [&'static str] = &["unit"];

    fn field(&self, _: &Context, _: &str) -> Result<Value> {
        Ok(match self {
            Factored::Poly { field, unit, .. } => Value::scalar(field, unit.clone()),
            Factored::Integer { negative, .. } => Value::from(if *negative { -1 } else { 1 }),
        })
    }

    fn document(&self) -> Document {
        match self {
            Factored::Poly {
                field,
                unit,
                factors,
            } => Math::factorization(
                field,
                &Factorization {
                    unit: unit.clone(),
                    factors: factors.clone(),
                },
            ),
            Factored::Integer { negative, factors } => {
                let power = |(p, n): &(Integer, u64)| {
                    if *n == 1 {
                        p.to_string()
                    } else {
                        format!("{p}^{n}")
                    }
                };
                let product = factors.iter().map(power).collect::<Vec<_>>().join(" * ");
                let sign = if *negative { "-" } else { "" };
                Math::text(&format!(
                    "{sign}{}",
                    if factors.is_empty() { "1" } else { &product }
                ))
            }
        }
        .into()
    }
}

fn factor(call: &mut Call) -> Result<Value> {
    let given = call.arg("f");
    let entry = |factor: Value, multiplicity: u64| {
        Value::record([("factor", factor), ("multiplicity", multiplicity.into())])
    };
    let zero = || given.error("zero has no factorization");
    if let Value::Number(number) = given.value
        && number.is_integer()
    {
        let factors = Some(number)
            .filter(|n| !n.is_zero())
            .ok_or_else(zero)?
            .numerator()
            .factor();
        let list = Value::list(
            factors
                .iter()
                .map(|(prime, n)| entry(prime.clone().into(), *n)),
        );
        return Ok(list.shown_as(Factored::Integer {
            negative: number.is_negative(),
            factors,
        }));
    }
    let (space, f) = (polynomial_ring(call)?, given.poly()?);
    if f.is_zero() {
        return Err(zero());
    }
    let (
        field,
        Factorization {
            mut unit,
            mut factors,
        },
    ) = (f.field().clone(), f.factor());
    for (factor, multiplicity) in &mut factors {
        *factor = factor.primitive();
        unit = field.div(
            &unit,
            &field.pow(factor.leading_coefficient(), (*multiplicity).into()),
        );
    }
    let list = Value::list(
        factors
            .iter()
            .map(|(factor, n)| entry(space.poly(factor.clone()), (*n).into())),
    );
    Ok(list.shown_as(Factored::Poly {
        field,
        unit,
        factors,
    }))
}
