//! The components of a variety over the algebraic closure (Decker and Lossen, "Computing in Algebraic
//! Geometry", 7.1): each prime is birational to a hypersurface, whose absolute factors split it.

use super::absolute::{AbsoluteMethod, split};
use super::fibre::Projection;
use super::finite_algebra::combination;
use super::parametrization::Parametrization;
use super::subfield::{adjoin, embedded};
use super::{reordered, require_global};
use crate::decomposition::minimal_primes;
use crate::ideal::Ideal;
use lasker_arith::{Context, Error, Order, Poly, Result, Ring};
use lasker_groebner::{MonomialIdeal, groebner_basis};
use serde::{Deserialize, Serialize};

/// One minimal prime over the algebraic closure, standing for all its conjugates.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct AbsolutePrime {
    /// An absolutely prime ideal, over the smallest extension that defines it.
    pub prime: Ideal,
    /// The number of conjugates, itself included: the degree of that extension.
    pub conjugates: usize,
}

/// One entry for each minimal prime, in the same order.
pub fn absolute_primes(cx: &Context, ideal: &Ideal) -> Result<Vec<AbsolutePrime>> {
    require_global(ideal.ring(), "absolute_primes")?;
    let primes = minimal_primes(cx, ideal);
    let cx = &cx.quiet();
    let class = |(done, prime): (usize, &Ideal)| {
        cx.progress("absolute primes", done, primes.len());
        let Some(component) = proper_component(cx, prime)? else {
            return Ok(AbsolutePrime {
                prime: prime.clone(),
                conjugates: 1,
            });
        };
        let conjugates = component
            .ring()
            .field()
            .modulus()
            .expect("the field is an extension")
            .degree();
        Ok(AbsolutePrime {
            prime: component.reduced(cx),
            conjugates,
        })
    };
    primes.iter().enumerate().map(class).collect()
}

fn extended(cx: &Context, ideal: &Ideal, ring: &Ring) -> Ideal {
    Ideal::from_basis(
        ring,
        ideal
            .basis(cx)
            .iter()
            .map(|poly| embedded(poly, ring))
            .collect(),
    )
}

/// One absolute component of a prime, unless the prime is absolutely prime.
fn proper_component(cx: &Context, prime: &Ideal) -> Result<Option<Ideal>> {
    let ring = prime.ring();
    if prime.basis(cx).iter().all(|poly| poly.degree() == 1) {
        return Ok(None);
    }
    if prime.dim(cx) == Some(0) {
        let (field, point) = Parametrization::of(cx, prime, prime.generators())?.point()?;
        let extended = ring.with_field(field);
        let equations = extended
            .variables()
            .into_iter()
            .zip(point)
            .map(|(x, value)| x - extended.constant(value));
        return Ok(Some(Ideal::new(&extended, equations.collect())));
    }
    let Some((hypersurface, form)) = birational_hypersurface(cx, prime) else {
        return if ring.field().is_finite() {
            Ok(component_over_finite_field(cx, prime))
        } else {
            Err(Error::unsupported(format!(
                "a prime is inseparable over the imperfect field {}, whose extensions are not \
                 supported",
                ring.field()
            )))
        };
    };
    let Some(factor) = split(cx, &hypersurface, AbsoluteMethod::Automatic)? else {
        return Ok(None);
    };
    // The other factors vanish on all the other components, and not on this one.
    let ring = ring.with_field(factor.field().clone());
    let images = [ring.variables(), vec![embedded(&form, &ring)]].concat();
    let others = embedded(&hypersurface, factor.ring())
        .div_exact(&factor)
        .substitute(&ring, &images);
    let with_factor = extended(cx, prime, &ring).with([factor.substitute(&ring, &images)]);
    Ok(Some(with_factor.quotient_by(cx, &others)))
}

/// The equation, in independent variables and one new last one, of a form that generates the function field.
fn birational_hypersurface(cx: &Context, prime: &Ideal) -> Option<(Poly, Poly)> {
    let ring = prime.ring();
    let projection = Projection::new(ring, &prime.independent_set(cx)?);
    let blocked = ring.with_order(projection.order());
    let basis = groebner_basis(cx, &blocked, &reordered(prime.basis(cx), &blocked));
    let leads = basis
        .iter()
        .map(|poly| projection.unknown_part(poly.leading_monomial()))
        .collect();
    let sheets = MonomialIdeal::new(projection.unknowns.len(), leads).vdim(cx)?;
    let wider = ring.with_new_variables("z", 1, Order::Grevlex);
    let unknowns: Vec<_> = projection
        .unknowns
        .iter()
        .map(|&v| ring.variable(v))
        .collect();
    let mut rng = cx.rng(0xab53);
    let attempts = if ring.field().has_characteristic_zero() {
        u32::MAX
    } else {
        8
    };
    let forms = unknowns
        .last()
        .cloned()
        .into_iter()
        .chain((1..attempts).map(|height| combination(&mut rng, &unknowns, height)));
    forms.into_iter().find_map(|form| {
        let mut graph = reordered(prime.basis(cx), &wider);
        graph.push(wider.variable(ring.nvars()) - form.reorder(&wider));
        let equation = Ideal::new(&wider, graph)
            .eliminate(cx, &projection.unknowns)
            .basis(cx)
            .first()?
            .clone();
        (sheets == u64::from(equation.degree_in(ring.nvars())).into()).then_some((equation, form))
    })
}

/// Over a finite field the number of components divides the degree, and a prime splits into d components
/// over the extension of degree d exactly when d divides that number.
fn component_over_finite_field(cx: &Context, prime: &Ideal) -> Option<Ideal> {
    let (mut count, mut component) = (1, None);
    for (factor, exponent) in prime.degree(cx).factor() {
        for _ in 0..exponent {
            let degree = count
                * factor
                    .to_u64()
                    .expect("the degree of a decomposed ideal fits a word")
                    as usize;
            let ring = adjoin(
                prime.ring(),
                &prime.ring().field().irreducible_polynomial(degree),
            );
            let mut primes = minimal_primes(cx, &extended(cx, prime, &ring));
            if primes.len() < degree {
                break;
            }
            (count, component) = (degree, Some(primes.swap_remove(0)));
        }
    }
    component
}
