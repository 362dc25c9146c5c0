//! Factoring over the algebraic closure.
//!
//! The absolute factors of an irreducible polynomial are conjugate. Exactly one passes through a simple
//! point, so it is defined over that point's field, and their number divides the point's degree.

use super::gao;
use super::subfield::{adjoin, descend, embedded};
use crate::decomposition::minimal_primes;
use crate::ideal::Ideal;
use crate::specialization::Specialization;
use lasker_arith::{Context, Datum, Elem, Error, Integer, Order, Poly, Result, Rng, Step, UniPoly};
use serde::{Deserialize, Serialize};

/// One factor over the algebraic closure, standing for all its conjugates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct AbsoluteFactor {
    /// Monic and absolutely irreducible, over the smallest extension that holds it.
    pub factor: Poly,
    pub multiplicity: u32,
    /// The number of conjugates, itself included: the degree of that extension.
    pub conjugates: usize,
}

/// How to split a polynomial that is irreducible over its own field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AbsoluteMethod {
    /// The quick irreducibility tests, and then the method that suits the field.
    #[default]
    Automatic,
    /// Gao and Ruppert's linear system, in characteristic zero or large.
    Gao,
    /// Factoring over the field of a simple point.
    SimplePoint,
}

/// The factors over the algebraic closure, one for each conjugacy class. A non-zero constant has none.
pub fn absolute_factor(cx: &Context, poly: &Poly) -> Result<Vec<AbsoluteFactor>> {
    absolute_factor_by(cx, poly, AbsoluteMethod::Automatic)
}

/// [`absolute_factor`] by a chosen method.
pub fn absolute_factor_by(
    cx: &Context,
    poly: &Poly,
    method: AbsoluteMethod,
) -> Result<Vec<AbsoluteFactor>> {
    if poly.is_zero() {
        return Err(Error::invalid("zero has no factorization"));
    }
    // In a local ring the factors that miss the origin are units; the conjugates of the others all pass through it.
    let is_unit =
        |factor: &Poly| !factor.ring().order().is_global() && !factor.constant_term().is_zero();
    let class = |(irreducible, multiplicity): (Poly, u32)| {
        let factor = split(cx, &irreducible, method)?.unwrap_or_else(|| irreducible.clone());
        Ok(AbsoluteFactor {
            conjugates: (irreducible.degree() / factor.degree()) as usize,
            factor,
            multiplicity,
        })
    };
    poly.factor()
        .factors
        .into_iter()
        .filter(|(factor, _)| !is_unit(factor))
        .map(class)
        .collect()
}

/// Whether the polynomial stays irreducible over the algebraic closure.
pub fn is_absolutely_irreducible(cx: &Context, poly: &Poly) -> Result<bool> {
    if poly.is_zero() {
        return Ok(false);
    }
    let mut factors = poly.factor().factors;
    factors.retain(|(factor, _)| {
        factor.ring().order().is_global() || factor.constant_term().is_zero()
    });
    match factors.as_slice() {
        [(factor, 1)] if !poly.field().is_perfect() => Ok(stays_irreducible(cx, factor)),
        [(factor, 1)] => Ok(split(cx, factor, AbsoluteMethod::Automatic)?.is_none()),
        _ => Ok(false),
    }
}

/// A proper absolute factor of an irreducible polynomial, over its field of definition.
pub(super) fn split(cx: &Context, poly: &Poly, method: AbsoluteMethod) -> Result<Option<Poly>> {
    let (ring, field) = (poly.ring(), poly.field());
    if poly.degree() == 1 {
        return Ok(None);
    }
    if !field.is_perfect() && method != AbsoluteMethod::Gao {
        return if stays_irreducible(cx, poly) {
            Ok(None)
        } else {
            Err(needs_extension(poly))
        };
    }
    let factor = match (poly.variables().as_slice(), method) {
        (&[variable], _) => {
            let extended = adjoin(
                ring,
                &poly.to_univariate(variable).expect("one variable occurs"),
            );
            let linear =
                extended.variable(variable) - extended.constant(extended.field().generator());
            // Only a quadratic root has a better name than its own.
            if poly.degree() > 2 && field.is_perfect() {
                return Ok(Some(linear));
            }
            Some(linear)
        }
        (_, AbsoluteMethod::Gao) => gao::factor(cx, poly)?,
        (_, AbsoluteMethod::Automatic) if passes_quick_test(cx, poly) => None,
        (_, AbsoluteMethod::Automatic) if field.is_rationals() => gao::factor(cx, poly)?,
        _ => factor_at_simple_point(cx, poly),
    };
    match factor {
        Some(_) if !field.is_perfect() => Err(needs_extension(poly)),
        factor => Ok(factor.map(|factor| {
            descend(
                cx,
                ring,
                &factor,
                (poly.degree() / factor.degree()) as usize,
            )
        })),
    }
}

fn needs_extension(poly: &Poly) -> Error {
    let field = poly.field();
    Error::unsupported(format!(
        "{poly} splits only over an algebraic extension of the imperfect field {field}, which is \
         not supported"
    ))
}

/// A multiple of the number of absolute factors. They share one Newton polytope, so that number divides
/// the coordinates of every vertex of the product's.
fn polytope_bound(poly: &Poly) -> u64 {
    let degrees = (0..poly.ring().nvars()).map(|v| poly.degree_in(v));
    let vertices = poly
        .leading_monomial()
        .iter()
        .chain(poly.monomial(poly.len() - 1))
        .copied();
    degrees
        .chain(vertices)
        .fold(poly.degree(), |bound, exponent| gcd(bound, exponent.into()))
}

fn gcd(a: u64, b: u64) -> u64 {
    Integer::from(a)
        .gcd(&b.into())
        .to_u64()
        .expect("a divisor of a word")
}

/// The simple points on a random line parallel to an axis.
struct SimplePoints {
    /// The values of the other variables.
    line: Vec<(usize, Elem)>,
    variable: usize,
    /// The minimal polynomial of the remaining coordinate, for each set of conjugate points.
    minimal_polynomials: Vec<UniPoly>,
}

impl SimplePoints {
    fn random(poly: &Poly, rng: &mut Rng, height: u32) -> Self {
        let mut others = poly.variables();
        let variable = others.remove(rng.below(others.len() as u64) as usize);
        let line: Vec<_> = others
            .into_iter()
            .map(|v| (v, poly.field().random(rng, height)))
            .collect();
        let factors = poly
            .specialize(&line)
            .to_univariate(variable)
            .expect("one variable is left")
            .factor()
            .factors;
        let simple = factors
            .into_iter()
            .filter(|(factor, multiplicity)| *multiplicity == 1 && !factor.derivative().is_zero());
        Self {
            line,
            variable,
            minimal_polynomials: simple.map(|(factor, _)| factor).collect(),
        }
    }

    /// Those of least degree on a few lines, over an infinite field where some partial derivative is not zero.
    fn lowest(cx: &Context, poly: &Poly) -> Self {
        let mut rng = cx.rng(0xab51);
        let lines = (1..)
            .map(|height| Self::random(poly, &mut rng, height))
            .inspect(|_| cx.check());
        let meeting = lines
            .filter(|points| !points.minimal_polynomials.is_empty())
            .take(8);
        meeting
            .min_by_key(|points| points.minimal_polynomials[0].degree())
            .expect("the lines never end")
    }
}

/// A multiple of the number of absolute factors of an irreducible polynomial over a finite field.
fn finite_field_bound(cx: &Context, poly: &Poly, rng: &mut Rng) -> u64 {
    let mut bound = polytope_bound(poly);
    for _ in 0..12 {
        if bound > 1 {
            cx.check();
            let points = SimplePoints::random(poly, rng, 1).minimal_polynomials;
            bound = points
                .iter()
                .fold(bound, |bound, minimal| gcd(bound, minimal.degree() as u64));
        }
    }
    bound
}

/// Whether the polytope, or a reduction modulo a prime that keeps the degree, is irreducible and has simple
/// points of coprime degrees, proves absolute irreducibility.
fn passes_quick_test(cx: &Context, poly: &Poly) -> bool {
    let mut rng = cx.rng(0xab50);
    let mut reduction_proves = || {
        let reduction = Specialization::random(poly.field(), &mut rng);
        let image = reduction.poly(poly, &poly.ring().with_field(reduction.target().clone()));
        image.is_some_and(|image| {
            image.degree() == poly.degree()
                && image.is_irreducible()
                && finite_field_bound(cx, &image, &mut rng) == 1
        })
    };
    let passes = polytope_bound(poly) == 1 || reduction_proves();
    if passes {
        let sentence = "The degrees of {0} and of its simple points modulo a prime leave no room \
            for conjugate factors.";
        cx.step(|| Step::new(sentence, vec![Datum::Poly(poly.clone())]));
    }
    passes
}

fn factor_at_simple_point(cx: &Context, poly: &Poly) -> Option<Poly> {
    let (ring, field) = (poly.ring(), poly.field());
    let factor = if field.is_finite() {
        let degree = finite_field_bound(cx, poly, &mut cx.rng(0xab52)) as usize;
        embedded(poly, &adjoin(ring, &field.irreducible_polynomial(degree)))
            .factor()
            .factors
            .swap_remove(0)
            .0
    } else {
        let points = SimplePoints::lowest(cx, poly);
        let extended = adjoin(ring, &points.minimal_polynomials[0]);
        let mut point: Vec<_> = points
            .line
            .into_iter()
            .map(|(v, value)| (v, extended.field().from_base(value)))
            .collect();
        point.push((points.variable, extended.field().generator()));
        let mut factors = embedded(poly, &extended)
            .factor()
            .factors
            .into_iter()
            .map(|(factor, _)| factor);
        factors
            .find(|factor| factor.specialize(&point).is_zero())
            .expect("some factor vanishes at the point")
    };
    (factor.degree() < poly.degree()).then_some(factor)
}

/// Absolute irreducibility over an imperfect field, with the simple point's coordinate as one more variable.
fn stays_irreducible(cx: &Context, poly: &Poly) -> bool {
    if poly
        .variables()
        .into_iter()
        .all(|v| poly.derivative(v).is_zero())
    {
        return false;
    }
    if passes_quick_test(cx, poly) {
        return true;
    }
    let wider = poly.ring().with_new_variables("a", 1, Order::Grevlex);
    let minimal =
        SimplePoints::lowest(cx, poly).minimal_polynomials[0].to_poly(&wider, poly.ring().nvars());
    let extended = Ideal::new(&wider, vec![poly.reorder(&wider), minimal]);
    minimal_primes(&cx.quiet(), &extended).len() == 1
}
