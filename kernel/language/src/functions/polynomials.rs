//! Functions of polynomials.

use super::prelude::*;
use super::{factoring, substitute};
use crate::diagnostic::At;
use crate::value::arithmetic;
use lasker_arith::{Elem, Fraction, Order, Poly};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "degree(f, variable=)",
        meaning: "The total degree of a polynomial, or its degree in one variable; `-infinity` for zero. \
            For an ideal, the degree of the projective closure of its scheme or, under the local order, \
            its multiplicity at the origin.",
        reference: "",
        example: "[degree(x^2*y + z), degree(x^2*y + z, y), degree(ideal(y - x^2, z - x^3))]",
        run: degree,
    },
    Function {
        signature: "leading_term(f)",
        meaning: "The greatest term in the ring's order. For a list, that of each item; for an ideal, \
            the ideal of all leading terms.",
        reference: "",
        example: "leading_term(3x*y^2 + x^2 + 1)",
        run: |call| leading(call, Poly::leading_term),
    },
    Function {
        signature: "leading_monomial(f)",
        meaning: "The leading term without its coefficient.",
        reference: "",
        example: "leading_monomial(3x*y^2 + x^2 + 1)",
        run: |call| leading(call, |f| f.leading_term().monic()),
    },
    Function {
        signature: "leading_coefficient(f, variable=)",
        meaning: "The coefficient of the leading term or, given a variable, that of its highest \
            power.",
        reference: "",
        example: "[leading_coefficient(3x*y^2 + x^2), leading_coefficient(3x*y^2 + x^2, y)]",
        run: |call| {
            let f = call.arg("f").poly()?;
            Ok(match call.optional("variable") {
                Some(variable) => call
                    .space()?
                    .poly(f.leading_coefficient_in(variable.variable()?)),
                None => Value::scalar(
                    f.field(),
                    f.coefficients()
                        .first()
                        .cloned()
                        .unwrap_or_else(|| f.field().zero()),
                ),
            })
        },
    },
    Function {
        signature: "terms(f)",
        meaning: "The terms, falling in the ring's order.",
        reference: "",
        example: "terms((x - y)^2)",
        run: |call| {
            each_term(call, |space, c, m| {
                space.poly(space.ring().term(c.clone(), m.to_vec()))
            })
        },
    },
    Function {
        signature: "monomials(f)",
        meaning: "The terms without their coefficients.",
        reference: "",
        example: "monomials((x - y)^2)",
        run: |call| {
            each_term(call, |space, _, m| {
                space.poly(space.ring().monomial(m.to_vec()))
            })
        },
    },
    Function {
        signature: "exponents(f)",
        meaning: "For each term, the list of the exponents of the ring's variables.",
        reference: "",
        example: "exponents(x^2*z + y)",
        run: |call| each_term(call, |_, _, m| m.to_vec().into()),
    },
    Function {
        signature: "coefficients(f, variable=)",
        meaning: "The coefficients of the terms, in the order of `terms`. Given a variable, \
            the coefficients of its powers 0, 1, 2, …, as polynomials in the others.",
        reference: "",
        example: "print(coefficients((x - y)^2), coefficients(x*y^2 + z, y))",
        run: |call| {
            let Some(variable) = call.optional("variable") else {
                return each_term(call, |space, c, _| {
                    Value::scalar(space.ring().field(), c.clone())
                });
            };
            let (f, variable) = (call.arg("f").poly()?, variable.variable()?);
            crate::value::List::check_length(f.degree_in(variable).into())?;
            Ok(call.space()?.polys(f.coefficients_in(variable)))
        },
    },
    Function {
        signature: "coefficient(f, monomial)",
        meaning: "The coefficient of one monomial.",
        reference: "",
        example: "coefficient((x + y)^4, x^2*y^2)",
        run: |call| {
            let (f, monomial) = (call.arg("f").poly()?, call.arg("monomial").poly()?);
            if monomial.len() != 1 || !monomial.leading_coefficient().is_one() {
                return Err(call
                    .arg("monomial")
                    .error("expected a monomial, such as x^2*y or 1"));
            }
            Ok(Value::scalar(
                f.field(),
                f.coefficient(monomial.leading_monomial()),
            ))
        },
    },
    Function {
        signature: "monic(f)",
        meaning: "The polynomial divided by its leading coefficient.",
        reference: "",
        example: "monic(2x + 1)",
        run: |call| Ok(call.space()?.poly(call.arg("f").poly()?.monic())),
    },
    Function {
        signature: "diff(f, variable, times=1)",
        meaning: "The partial derivative of a polynomial or a fraction, or of each item of a list or a matrix. \
            In a quotient ring, that of the representative shown.",
        reference: "",
        example: "[diff(x^3*y, x), diff(x^3*y, x, 2), diff(x/y, y)]",
        run: diff,
    },
    substitute::FUNCTION,
    Function {
        signature: "homogenize(f, variable=)",
        meaning: "Pads each term with the variable, up to the degree of the polynomial. For an ideal, gives the ideal \
            of the projective closure. Without a variable, the result lies in a ring with a new one, `h`.",
        reference: "",
        example: "homogenize(y^2 - x^3 + 1, z)",
        run: homogenize,
    },
    Function {
        signature: "is_homogeneous(f)",
        meaning: "Whether all terms have one degree or, for an ideal, whether such polynomials \
            generate it.",
        reference: "",
        example: "is_homogeneous(ideal(x + y^2, y))",
        run: |call| {
            let f = call.arg("f");
            if !matches!(f.value, Value::Ideal(_)) {
                return Ok(f.poly()?.is_homogeneous().into());
            }
            let ideal = f.ideal()?;
            let has_its_parts = |g: &Poly| {
                let degree = |m: &[u32]| lasker_arith::monomial::degree(m);
                let degrees: std::collections::BTreeSet<u64> = g.monomials().map(degree).collect();
                degrees
                    .iter()
                    .skip(1)
                    .all(|&d| ideal.contains(&call.cx, &g.filter_terms(|m| degree(m) == d)))
            };
            Ok(ideal.generators().iter().all(has_its_parts).into())
        },
    },
    Function {
        signature: "numerator(f)",
        meaning: "The numerator of a number or a fraction in lowest terms. A polynomial is its \
            own.",
        reference: "",
        example: "numerator((x^2 - 1)/(x*y + y))",
        run: |call| part(call, 0),
    },
    Function {
        signature: "denominator(f)",
        meaning: "The positive denominator of a number, or the monic one of a fraction. That of \
            a polynomial is 1.",
        reference: "",
        example: "denominator((x^2 - 1)/(x*y + y))",
        run: |call| part(call, 1),
    },
    Function {
        signature: "s_polynomial(f, g)",
        meaning: "The combination of f and g in which their leading terms cancel, each being \
            made monic first.",
        reference: "Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 2",
        example: "s_polynomial(x^2 + y, x*y + z)",
        run: |call| {
            let [f, g] = ["f", "g"].map(|name| match call.arg(name).poly()? {
                f if f.is_zero() => Err(call.arg(name).error("zero has no leading term")),
                f => Ok(f),
            });
            Ok(call.space()?.poly(lasker_groebner::s_polynomial(&f?, &g?)))
        },
    },
    Function {
        signature: "divide(f, divisors)",
        meaning: "Division with remainder by a list: gives `.quotients` and `.remainder`. At each step it uses the \
            first divisor whose leading monomial divides, so the result depends on their order unless they are a Gröbner basis.",
        reference: "Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 2",
        example: "divide(x^2*y + x*y^2 + y^2, [x*y - 1, y^2 - 1])",
        run: |call| {
            let (space, mut divisors) = (call.space()?, call.arg("divisors").polys()?);
            let count = divisors.len();
            divisors.extend_from_slice(
                space
                    .relations()
                    .map_or(&[], |relations| relations.basis(&call.cx.quiet())),
            );
            let division = lasker_groebner::divide(&call.cx, &call.arg("f").poly()?, &divisors);
            let quotients = space.polys(division.quotients.into_iter().take(count));
            Ok(Value::record([
                ("quotients", quotients),
                ("remainder", space.poly(division.remainder)),
            ]))
        },
    },
];

fn degree(call: &mut Call) -> Result<Value> {
    let (f, variable) = (call.arg("f"), call.optional("variable"));
    if matches!(f.value, Value::Ideal(_) | Value::Ring(_)) {
        if let Some(variable) = variable {
            return Err(variable.error("an ideal has no degree in a variable"));
        }
        return Ok(f.ideal()?.degree(&call.cx).into());
    }
    let (f, variable) = (
        f.poly()?,
        variable.map(|variable| variable.variable()).transpose()?,
    );
    Ok(match variable {
        _ if f.is_zero() => Value::Infinity { negative: true },
        Some(variable) => f.degree_in(variable).into(),
        None => f.degree().into(),
    })
}

fn leading(call: &Call, lead: fn(&Poly) -> Poly) -> Result<Value> {
    let (f, space) = (call.arg("f"), call.space()?);
    if let Value::Ideal(_) = f.value {
        let leads = f.ideal()?.basis(&call.cx).iter().map(lead).collect();
        return Ok(Space::of(space.ring()).generated(leads));
    }
    entrywise(f.value, &mut |item| {
        Ok(space.poly(lead(&space.to_poly(&call.cx, item)?)))
    })
    .at(f.span)
}

/// Applies a function to a value, or to each item of a list or a matrix.
pub(super) fn entrywise(
    value: &Value,
    change: &mut dyn FnMut(&Value) -> Result<Value>,
) -> Result<Value> {
    match value {
        Value::List(list) => Ok(list
            .iter()
            .map(|item| entrywise(item, change))
            .collect::<Result<Vec<_>>>()?
            .into()),
        Value::Matrix(grid) => grid.map(change),
        _ => change(value),
    }
}

fn each_term(call: &Call, make: fn(&Space, &Elem, &[u32]) -> Value) -> Result<Value> {
    let space = call.space()?;
    Ok(Value::list(
        call.arg("f")
            .poly()?
            .terms()
            .map(|(c, m)| make(space, c, m)),
    ))
}

fn diff(call: &mut Call) -> Result<Value> {
    let (f, space, variable) = (
        call.arg("f"),
        call.space()?,
        call.arg("variable").variable()?,
    );
    let times = call
        .optional("times")
        .map_or(Ok(1), |times| times.between(0, i32::MAX as usize))?;
    let mut derive = |item: &Value| {
        let mut fraction = space.to_fraction(&call.cx, item)?;
        for _ in 0..times {
            call.cx.check();
            let (top, bottom) = (fraction.numerator(), fraction.denominator());
            fraction = match fraction.is_polynomial() {
                true if top.is_zero() => break,
                true => top.derivative(variable).into(),
                false => Fraction::new(
                    top.derivative(variable) * bottom - top * bottom.derivative(variable),
                    bottom * bottom,
                ),
            };
        }
        Ok(space.fraction(fraction))
    };
    entrywise(f.value, &mut derive).at(f.span)
}

fn homogenize(call: &mut Call) -> Result<Value> {
    let (f, home) = (call.arg("f"), factoring::polynomial_ring(call)?);
    let (space, variable) = match call.optional("variable") {
        Some(variable) => (home.clone(), variable.variable()?),
        None => (
            home.derived(&home.ring().with_new_variables("h", 1, Order::Grevlex))?,
            home.ring().nvars(),
        ),
    };
    let pad = |g: &Poly| g.reorder(space.ring()).homogenize(variable);
    if !matches!(f.value, Value::Ideal(_)) {
        return entrywise(f.value, &mut |item| {
            Ok(space.poly(pad(&home.to_poly(&call.cx, item)?)))
        })
        .at(f.span);
    }
    let ideal = f.ideal()?;
    if !home.ring().order().is_global() {
        return Err(f.error("an ideal of a local ring has no projective closure"));
    }
    if variable < home.ring().nvars() && ideal.generators().iter().any(|g| g.involves(variable)) {
        return Err(call
            .arg("variable")
            .error("this variable occurs in the ideal"));
    }
    // Homogenizing generators is enough only if they are a basis for an order by degree.
    let graded = ideal.reorder(&home.ring().with_order(Order::Grevlex));
    Ok(space.generated(graded.basis(&call.cx).iter().map(pad).collect()))
}

/// The numerator (0) or the denominator (1).
fn part(call: &Call, which: usize) -> Result<Value> {
    let f = call.arg("f");
    let pick = |fraction: &Fraction| [fraction.numerator(), fraction.denominator()][which].clone();
    Ok(match f.value {
        Value::Number(number) => [number.numerator(), number.denominator()][which]
            .clone()
            .into(),
        Value::Scalar(scalar) => match &scalar.elem {
            Elem::Function(fraction) => Value::scalar(
                &scalar.field,
                Elem::Function(Fraction::from(pick(fraction)).into()),
            ),
            _ => arithmetic::power(&call.cx, f.value, &Value::from(1 - which))?,
        },
        _ => call.space()?.poly(pick(&f.fraction()?)),
    })
}
