//! Integral dependence of one element, decided without computing a closure (Laplagne's thesis, 6.3).
//!
//! Every function takes the `relations` of a quotient ring; the zero ideal for a polynomial ring.

use super::affine::{Affine, moved};
use super::closure::{NewtonPolyhedron, monomial_exponents, rees_relations};
use crate::ideal::Ideal;
use lasker_arith::{Block, Context, Error, Fraction, Order, Poly, Result};

/// Whether `element` is integral over `ideal`, modulo `relations`.
pub fn is_integral(cx: &Context, element: &Poly, ideal: &Ideal, relations: &Ideal) -> Result<bool> {
    let (cx, ring) = (&cx.quiet(), ideal.ring());
    let sum = relations.sum(ideal);
    if sum.contains(cx, element) {
        return Ok(true);
    }
    if let Some(exponents) = monomial_exponents(sum.generators()).filter(|_| relations.is_zero()) {
        let polyhedron = NewtonPolyhedron::new(cx, &exponents)?;
        return Ok(element
            .monomials()
            .all(|monomial| polyhedron.contains(monomial)));
    }
    // f is integral over I exactly when I/f generates the unit ideal of A[I/f].
    let generators = ideal.generators();
    let chart = ring.with_new_variables("t", generators.len(), Order::Grevlex);
    let element = element.reorder(&chart);
    let quotient = |(i, g): (usize, &Poly)| {
        &(&element * &chart.variable(ring.nvars() + i)) - &g.reorder(&chart)
    };
    let equations = generators.iter().enumerate().map(quotient);
    let equations = equations
        .chain(moved(relations.generators(), &chart))
        .collect();
    let saturated = Ideal::new(&chart, equations).saturate_by(cx, &element);
    let at_zero = |g: &Poly| {
        g.filter_terms(|m| m[ring.nvars()..].iter().all(|&e| e == 0))
            .reorder(ring)
    };
    Ok(Ideal::new(ring, saturated.generators().iter().map(at_zero).collect()).is_unit(cx))
}

/// Whether `fraction` is integral over the quotient ring by `relations`.
pub fn is_integral_fraction(cx: &Context, fraction: &Fraction, relations: &Ideal) -> Result<bool> {
    let principal = regular_denominator(cx, fraction, relations)?;
    is_integral(cx, fraction.numerator(), &principal, relations)
}

/// An equation `Tⁿ + a₁Tⁿ⁻¹ + … + aₙ` of least degree, with `aᵢ` in the i-th power of `ideal`, that
/// `element` satisfies modulo `relations`; `None` if it is not integral. `T` is a new, last variable.
/// Under the local order, the leading coefficient is a unit.
pub fn integral_equation(
    cx: &Context,
    element: &Poly,
    ideal: &Ideal,
    relations: &Ideal,
) -> Option<Poly> {
    equation(
        cx,
        element,
        ideal.generators(),
        relations,
        ideal.generators(),
    )
}

/// Like [`integral_equation`], for a fraction over the quotient ring by `relations`.
pub fn fraction_equation(
    cx: &Context,
    fraction: &Fraction,
    relations: &Ideal,
) -> Result<Option<Poly>> {
    let principal = regular_denominator(cx, fraction, relations)?;
    let one = [relations.ring().one()];
    Ok(equation(
        cx,
        fraction.numerator(),
        principal.generators(),
        relations,
        &one,
    ))
}

fn regular_denominator(cx: &Context, fraction: &Fraction, relations: &Ideal) -> Result<Ideal> {
    let denominator = fraction.denominator();
    if !relations
        .quotient_by(&cx.quiet(), denominator)
        .is_subset(cx, relations)
    {
        return Err(Error::invalid(format!(
            "the denominator {denominator} is a zero-divisor in the quotient ring"
        )));
    }
    Ok(Ideal::principal(denominator))
}

/// Finds a relation of the Rees algebra of the generators and the element that is monic in the
/// element's variable, and puts `values` for the variables of the generators.
fn equation(
    cx: &Context,
    element: &Poly,
    generators: &[Poly],
    relations: &Ideal,
    values: &[Poly],
) -> Option<Poly> {
    let (ring, count) = (relations.ring(), generators.len());
    let nvars = ring.nvars();
    let unknown = nvars + count;
    let rees = rees_relations(
        cx,
        &[generators, std::slice::from_ref(element)].concat(),
        relations,
    );
    let blocks = [
        vec![unknown],
        (nvars..unknown).collect(),
        (0..nvars).collect(),
    ];
    let blocks = blocks.into_iter().filter(|block| !block.is_empty());
    let ordered = rees
        .ring()
        .with_order(Order::Blocks(blocks.map(Block::grevlex).collect()));
    let basis = Affine::new(cx, &ordered, &moved(rees.generators(), &ordered)).basis;
    let is_monic = |relation: &&Poly| {
        let leading = relation.leading_coefficient_in(unknown);
        leading.is_constant() || (!ring.order().is_global() && !leading.constant_term().is_zero())
    };
    let relation = basis.iter().find(is_monic)?;
    let target = ring.with_eliminated_variables("T", 1);
    let mut images = target.variables();
    images.splice(nvars..nvars, moved(values, &target));
    let equation = relation.substitute(&target, &images);
    // Only in the zero ring is there an equation of degree 0.
    Some(if equation.involves(nvars) {
        equation
    } else {
        target.variable(nvars)
    })
}
