//! The adjoint ideal.

use super::Curve;
use super::basis::module_generators;
use super::bivariate::Bivariate;
use super::hermite::Basis;
use super::local_basis::local_bases;
use super::series::{Cut, Series};
use crate::ideal::Ideal;
use lasker_arith::{Context, Poly, Result};

/// The polynomials that multiply the normalization of a reduced affine curve into its coordinate
/// ring: the conductor, with the curve's own equation.
pub fn adjoint_ideal(cx: &Context, curve: &Curve) -> Result<Ideal> {
    curve.require_reduced()?;
    let cx = &cx.quiet();
    let standard = curve.standard();
    let is_monic = |curve: &Curve| {
        curve
            .polynomial()
            .leading_coefficient_in(curve.axes()[1])
            .is_constant()
    };
    let generators = match [standard.clone(), standard.transposed()]
        .into_iter()
        .find(is_monic)
    {
        Some(monic) => dual_of_basis(cx, &monic.split_content().1)?,
        None => by_quotient(cx, &standard)?,
    };
    let generators = generators
        .iter()
        .map(|g| g.rename(curve.ring(), |variable| curve.axes()[variable]));
    let generators: Vec<Poly> = generators.chain([curve.polynomial().clone()]).collect();
    Ok(Ideal::new(
        curve.ring(),
        lasker_groebner::groebner_basis(cx, curve.ring(), &generators),
    ))
}

/// The conductor is dual to the normalization under the form "coefficient of yⁿ⁻¹ modulo f", and the
/// basis dual to the powers yⁱ consists of the quotients of f by yⁱ⁺¹ (Euler's lemma).
fn dual_of_basis(cx: &Context, curve: &Curve) -> Result<Vec<Poly>> {
    let (f, field) = (curve.bivariate(), curve.field());
    let basis = Basis::join(cx, field, f.degree(), &local_bases(cx, curve)?);
    let modulus = &basis.common_denominator();
    let mut duals: Vec<Bivariate> = Vec::new();
    let mut generators = Vec::new();
    for power in (0..basis.len()).rev() {
        let element = basis.element(power);
        let mut dual = Bivariate::new(field, f.rows()[power + 1..].to_vec());
        for (later, other) in basis.fractions.iter().rev().zip(&duals) {
            cx.check();
            dual = dual.plus(other.scaled(&later.numerator.row(power).negated(), Cut::EXACT));
        }
        let dual = dual.map(field, |_, row| match row.is_one() {
            true => row.clone(),
            false => row.polynomial().rem(modulus).into(),
        });
        if power + 1 == basis.len() || basis.element(power + 1).denominator != element.denominator {
            generators.push(
                curve.to_poly(&dual.scaled(&Series::from(element.denominator.clone()), Cut::EXACT)),
            );
        }
        if element.denominator.is_one() {
            break;
        }
        duals.push(dual);
    }
    Ok(generators)
}

/// The definition, for a curve that is monic in neither variable.
fn by_quotient(cx: &Context, curve: &Curve) -> Result<Vec<Poly>> {
    let (lines, rest) = curve.split_content();
    let normalization = module_generators(cx, &rest, &local_bases(cx, &rest)?);
    let multiples = Ideal::new(
        curve.ring(),
        vec![rest.polynomial().clone(), normalization.denominator],
    );
    let conductor = multiples.quotient(cx, &Ideal::new(curve.ring(), normalization.numerators));
    // The conductor of a union g·h is g·C(h) + h·C(g), and parallel lines are smooth.
    let lines = curve.in_x(&lines);
    Ok(conductor
        .generators()
        .iter()
        .map(|g| g * &lines)
        .chain([rest.polynomial().clone()])
        .collect())
}
