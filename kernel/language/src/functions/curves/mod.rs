//! Plane curves.

mod objects;

use super::factoring::polynomial_ring;
use super::prelude::*;
use lasker_algebra::curves::{self, BasisMethod, Centre, Curve, PuiseuxClass, Splitting};
use lasker_algebra::verify::Report;
use lasker_arith::Rational;
use objects::{Expansions, Segments, Singularities};

pub(super) use objects::OBJECTS;

const THESIS: &str =
    "Laplagne, Algoritmos de álgebra conmutativa en anillos de polinomios, chapter 7";

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "newton_polygon(f, x=, y=)",
        meaning: "The Newton polygon of a plane curve at the origin. Its `.vertices` are pairs `[i, j]` for x^i*y^j, by \
            rising i. Each of its `.edges` has the `.exponent` of x with which its roots in y begin, and the \
            `.polynomial` of the terms on it. In all functions of curves, x is the earlier and y the later of the two \
            variables, unless `x=` or `y=` says otherwise.",
        reference: THESIS,
        example: "newton_polygon(y^3 + x*y + x^4).vertices",
        run: |call| Ok(Value::object(curves::newton_polygon(&curve(call)?))),
    },
    Function {
        signature: "puiseux(f, precision=, at=0, x=, y=)",
        meaning: "All roots in y of a plane curve, as series in fractional powers of x: one entry for each conjugacy \
            class, by rising first exponent. An entry has `.count`, `.multiplicity`, `.ramification`, `.exponents`, \
            `.coefficients`, `.characteristic_exponents`, `.regularity_index`, `.singular_part` and \
            `.parametrization`. The terms have exponents below `precision`; the default gives the singular part and a \
            few terms more. `at` is a number a, an irreducible polynomial in x with a root a, or `infinity`; the \
            exponents are then those of x - a, or of 1/x.",
        reference: "Duval, Rational Puiseux Expansions",
        example: "puiseux(y^3 + x*y + x^4, precision=9)",
        run: |call| {
            let (curve, centre, precision) = expansion_arguments(call)?;
            let classes = call.arg("f").blame(curves::puiseux(
                &call.cx,
                &curve,
                &centre,
                precision.as_ref(),
            ))?;
            Ok(objects::list(&classes).shown_as(Expansions {
                curve,
                centre,
                classes,
            }))
        },
    },
    Function {
        signature: "puiseux_blocks(f, precision=, at=0, x=, y=)",
        meaning: "The Puiseux segments of a plane curve: for each first `.exponent` of its roots, their `.count` and \
            their `.blocks`. A block holds the `.classes` that share their rational part and have conjugate first \
            terms after it; the roots that begin with a constant form one block.",
        reference: THESIS,
        example: "print([s.count for s in puiseux_blocks((y^3 - x^7)*(y^2 - x^3) + y^6)])",
        run: |call| {
            let (curve, centre, precision) = expansion_arguments(call)?;
            let segments = call.arg("f").blame(curves::puiseux_blocks(
                &call.cx,
                &curve,
                &centre,
                precision.as_ref(),
            ))?;
            Ok(objects::list(&segments).shown_as(Segments(segments)))
        },
    },
    Function {
        signature: "semigroup(branch)",
        meaning: "The semigroup of the orders that functions take along a branch, which is an entry of `puiseux`: its \
            minimal `.generators`, its `.conductor` and its `.gaps`.",
        reference: "Zariski, The Moduli Problem for Plane Branches",
        example: "semigroup(puiseux(y^4 - 2x^3*y^2 - 4x^5*y + x^6 - x^7)[0])",
        run: |call| {
            let branch = call.arg("branch");
            let class = match branch.one_or_more()[..] {
                [only] => only.object::<PuiseuxClass>()?,
                _ => return Err(branch.error("expected one branch, such as `puiseux(f)[0]`")),
            };
            Ok(Value::object(branch.blame(curves::semigroup(class))?))
        },
    },
    Function {
        signature: "hensel_lift(f, factors, precision=8, x=, y=)",
        meaning: "Lifts coprime polynomials in y, whose product is f at x = 0, to factors of f \
            modulo x^precision.",
        reference: THESIS,
        example: "hensel_lift((y - x)*(y + x)*(y + 2x) + y^7, [y^3, y^4 + 1], precision=3)",
        run: |call| {
            let (curve, factors) = (curve(call)?, call.arg("factors"));
            let given = factors
                .items()?
                .iter()
                .map(Arg::poly)
                .collect::<Result<Vec<_>>>()?;
            let lifted = curves::hensel_lift(
                &call.cx,
                &curve,
                &given,
                whole_precision(call)?.unwrap_or(8),
            );
            Ok(call.space()?.polys(factors.blame(lifted)?))
        },
    },
    Function {
        signature: "local_factors(f, precision=, by=, x=, y=)",
        meaning: "The factors of f in k[[x]][y] modulo x^precision, by rising first exponent of their roots, in any \
            characteristic. `by` is \"classes\" for the irreducible factors (the default), \"blocks\" or \"segments\". \
            A factor is monic in y, or has constant term 1 if its roots have poles; a series in x alone comes first \
            where the product needs one.",
        reference: THESIS,
        example: "local_factors(y^2 - x^2 - x^3, precision=4)",
        run: |call| {
            let choices = [
                ("classes", Splitting::Classes),
                ("blocks", Splitting::Blocks),
                ("segments", Splitting::Segments),
            ];
            let splitting = call
                .optional("by")
                .map(|by| by.choice(&choices))
                .transpose()?
                .unwrap_or_default();
            let factors =
                curves::local_factors(&call.cx, &curve(call)?, whole_precision(call)?, splitting);
            Ok(call.space()?.polys(call.arg("f").blame(factors)?))
        },
    },
    Function {
        signature: "integrality_exponent(f, at=0, x=, y=)",
        meaning: "The largest e for which some p/x^e is integral over the curve's ring, where p is monic in y of lower \
            degree than f. `at` moves x as in `puiseux`.",
        reference: THESIS,
        example: "integrality_exponent((y^3 - x^7)*(y^2 - x^3) + y^6)",
        run: |call| {
            let curve = curve(call)?;
            let exponent = curves::integrality_exponent(&call.cx, &curve, &centre(call, &curve)?);
            Ok(call.arg("f").blame(exponent)?.into())
        },
    },
    Function {
        signature: "integral_basis(f, method=, x=, y=)",
        meaning: "The basis over k[x] of the integral closure of k[x] in the function field of a plane curve, in Hermite \
            form. Element i is p/d, with d monic in x and p monic of degree i in y, reduced by the earlier elements. \
            If f has the leading coefficient a(x) in y, this holds for a*y in place of y. The methods are \"hensel\" \
            (the default, in every characteristic) and \"normalization\".",
        reference: THESIS,
        example: "integral_basis((y^2 - x^3)*(y - x) + y^4)",
        run: |call| {
            let method = call.method(&[
                ("hensel", BasisMethod::Hensel),
                ("normalization", BasisMethod::Normalization),
            ])?;
            let basis = call.arg("f").blame(curves::integral_basis(
                &call.cx,
                &curve(call)?,
                method.unwrap_or_default(),
            ))?;
            let space = call.space()?;
            Ok(Value::list(
                basis.into_iter().map(|element| space.fraction(element)),
            ))
        },
    },
    Function {
        signature: "singularities(f, x=, y=)",
        meaning: "The affine singular points of a plane curve. Each set of conjugate points has its ideal `.point`, the \
            number of `.conjugates`, and for one point `.multiplicity`, `.milnor`, `.tjurina`, `.delta`, `.branches` \
            and `.type`, such as \"A4\".",
        reference: "Greuel, Lossen and Shustin, Introduction to Singularities and Deformations",
        example: "singularities(x^5 - y^2*(y - 1)^3)",
        run: |call| {
            let points = call
                .arg("f")
                .blame(curves::singularities(&call.cx, &curve(call)?))?;
            Ok(objects::list(&points).shown_as(Singularities(points)))
        },
    },
    Function {
        signature: "genus(f, x=, y=)",
        meaning: "The geometric genus of a plane curve, with its points at infinity. For a curve that is not absolutely \
            irreducible it is the sum over the components, and a notice lists them.",
        reference: "Fulton, Algebraic Curves, chapter 8",
        example: "genus(y^3 - x^5 + x)",
        run: |call| {
            Ok(call
                .arg("f")
                .blame(curves::genus(&call.cx, &curve(call)?))?
                .into())
        },
    },
    Function {
        signature: "adjoint_ideal(f, x=, y=)",
        meaning: "The ideal of the curves that are adjoint to f at its affine singular points. It contains f, and modulo \
            f it is the conductor of the normalization.",
        reference: "Gorenstein, An Arithmetic Theory of Adjoint Plane Curves",
        example: "adjoint_ideal(x^4 + x^5 - y^2)",
        run: |call| {
            Ok(call.space()?.ideal(
                call.arg("f")
                    .blame(curves::adjoint_ideal(&call.cx, &curve(call)?))?,
            ))
        },
    },
    Function {
        signature: "parametrize(f, x=, y=)",
        meaning: "A birational parametrization `[x(t), y(t)]` of a curve of genus 0. It lies over the curve's field if \
            the curve has a smooth point there, and else over a quadratic extension.",
        reference: "van Hoeij, Rational Parametrizations of Algebraic Curves Using a Canonical \
            Divisor",
        example: "parametrize(x^3 + y^3 - 3x*y)",
        run: |call| {
            Ok(Value::list(
                call.arg("f")
                    .blame(curves::parametrize(&call.cx, &curve(call)?))?,
            ))
        },
    },
];

/// The curve `f`: a polynomial, or an ideal with one generator.
fn curve(call: &Call) -> Result<Curve> {
    polynomial_ring(call)?;
    let given = call.arg("f");
    let f = match given.value {
        Value::Ideal(ideal) if ideal.generators().len() == 1 => given.polys()?.remove(0),
        _ => given.poly()?,
    };
    let axis = |name| call.optional(name).map(|axis| axis.variable()).transpose();
    given.blame(Curve::with_axes(&f, axis("x")?, axis("y")?))
}

fn centre(call: &Call, curve: &Curve) -> Result<Centre> {
    let (ring, x) = (curve.polynomial().ring(), curve.axes()[0]);
    let Some(at) = call.optional("at") else {
        return Ok(Centre::origin(ring.field()));
    };
    if at.is_infinity() {
        return Ok(Centre::Infinity);
    }
    let polynomial = at.poly()?;
    if let Some(value) = polynomial.as_constant() {
        return Ok(Centre::at(ring.field(), &value));
    }
    let wanted = || {
        format!(
            "expected a number, an irreducible polynomial in {} or `infinity`",
            ring.names()[x]
        )
    };
    let minimal = polynomial
        .to_univariate(x)
        .ok_or_else(|| at.error(wanted()))?;
    match polynomial.factor().factors.as_slice() {
        [(factor, power), others @ ..] if *power > 1 || !others.is_empty() => {
            Err(at.error(format!("{}, but this has the factor {factor}", wanted())))
        }
        _ => Ok(Centre::Root(minimal)),
    }
}

fn expansion_arguments(call: &Call) -> Result<(Curve, Centre, Option<Rational>)> {
    let curve = curve(call)?;
    let centre = centre(call, &curve)?;
    Ok((
        curve,
        centre,
        call.optional("precision")
            .map(|precision| precision.rational())
            .transpose()?,
    ))
}

fn whole_precision(call: &Call) -> Result<Option<usize>> {
    call.optional("precision")
        .map(|precision| precision.between(1, curves::MAX_PRECISION))
        .transpose()
}

/// The Puiseux class that `value` is.
pub(super) fn class(value: &Value) -> Option<&PuiseuxClass> {
    value.downcast()
}

/// Checks a result of `integral_basis` or `puiseux`; `None` for any other value.
pub(super) fn verify(cx: &Context, value: &Value) -> Option<Result<Report>> {
    if let Some(Expansions {
        curve,
        centre,
        classes,
    }) = value.downcast()
    {
        return Some(curves::verify_puiseux(cx, curve, centre, classes).map_err(Into::into));
    }
    let origin = value
        .origin()
        .filter(|origin| origin.function == "integral_basis")?;
    let (Value::List(elements), space) = (value, origin.arguments[0].space()?) else {
        return None;
    };
    let axis = |name: &str| match &origin.keywords.iter().find(|keyword| keyword.0 == name)?.1 {
        Value::Poly(element) => element.variable,
        Value::Text(name) => space.ring().index_of(name),
        _ => None,
    };
    let check = || {
        let curve = Curve::with_axes(
            &space.to_generators(cx, &origin.arguments[0])?[0],
            axis("x"),
            axis("y"),
        )?;
        let basis = elements
            .iter()
            .map(|element| space.to_fraction(cx, element))
            .collect::<Result<Vec<_>>>()?;
        Ok(curves::verify_integral_basis(cx, &curve, &basis)?)
    };
    Some(check())
}
