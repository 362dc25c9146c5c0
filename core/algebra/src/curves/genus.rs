//! The geometric genus.

use super::Curve;
use super::bivariate::Bivariate;
use super::eliminant::candidate_fibres;
use super::fibre::singular_points;
use super::reduction::{random_image, rng_for};
use super::tree::{Leaves, Tree};
use lasker_arith::{Context, Datum, Poly, Result, Step, UniPoly};
use serde::{Deserialize, Serialize};

/// An irreducible factor of a curve, with the genus of its components over the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct GenusComponent {
    pub factor: Poly,
    /// The number of components; 1 if the factor is absolutely irreducible.
    pub conjugates: usize,
    /// The genus of each.
    pub genus: usize,
}

/// The geometric genus of the projective closure: the number of independent regular differentials on
/// its normalization. For a curve that is not absolutely irreducible, this is the sum over the
/// components, and a notice lists them.
pub fn genus(cx: &Context, curve: &Curve) -> Result<usize> {
    let components = genus_components(cx, curve)?;
    if components
        .iter()
        .map(|component| component.conjugates)
        .sum::<usize>()
        > 1
    {
        let describe = |GenusComponent {
                            factor,
                            conjugates,
                            genus,
                        }: &GenusComponent| match conjugates {
            1 => format!("{factor} has genus {genus}"),
            _ => format!("{factor} splits into {conjugates} conjugate components of genus {genus}"),
        };
        let listed: Vec<String> = components.iter().map(describe).collect();
        cx.notice(&format!(
            "The curve is not absolutely irreducible, so this is the sum of the genera of its \
             components: {}.",
            listed.join("; ")
        ));
    }
    Ok(components
        .iter()
        .map(|component| component.conjugates * component.genus)
        .sum())
}

/// The genus of each component of a reduced curve.
pub fn genus_components(cx: &Context, curve: &Curve) -> Result<Vec<GenusComponent>> {
    curve.require_global("the genus")?;
    curve.require_perfect("the genus")?;
    curve.require_reduced()?;
    let component =
        |(factor, _): (Poly, u32)| {
            let part = curve.with(factor.clone());
            if let [only] = factor.variables()[..] {
                return Ok(GenusComponent {
                    conjugates: factor.degree_in(only) as usize,
                    factor,
                    genus: 0,
                });
            }
            let (degree, delta) = (factor.degree() as usize, projective_delta(cx, &part)?);
            let conjugates = conjugate_components(cx, &part)?;
            let arithmetic = (degree - 1) * degree.saturating_sub(2) / 2;
            let genus = (arithmetic + conjugates - 1 - delta) / conjugates;
            cx.step(|| {
            let numbers = [degree, arithmetic, delta, genus].map(|n| Datum::Integer(n as i64));
            Step::new(
                "The curve {4} has degree {0}, and so arithmetic genus {1}. Its singular points, \
                 with those at infinity, have δ = {2} in all. Each of its components has genus \
                 {3}.",
                numbers.into_iter().chain([Datum::Poly(factor.clone())]).collect(),
            )
        });
            Ok(GenusComponent {
                factor,
                conjugates,
                genus,
            })
        };
    curve
        .polynomial()
        .factor()
        .factors
        .into_iter()
        .map(component)
        .collect()
}

/// The number of components of an irreducible curve over the algebraic closure.
fn conjugate_components(cx: &Context, curve: &Curve) -> Result<usize> {
    // Conjugate factors share their Newton polytope, so their number divides all its vertices.
    let [x, y] = curve.axes();
    let points = || {
        curve
            .polynomial()
            .monomials()
            .map(|m| [i64::from(m[x]), i64::from(m[y])])
    };
    let directions = [[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [-1, -1]];
    let vertices = directions.iter().flat_map(|[a, b]| {
        let key = move |p: &[i64; 2]| a * p[0] + b * p[1];
        [
            points().max_by_key(|p| (key(p), *p)),
            points().min_by_key(|p| (-key(p), *p)),
        ]
    });
    if vertices
        .flatten()
        .flatten()
        .fold(lasker_arith::Integer::zero(), |gcd, n| gcd.gcd(&n.into()))
        .is_one()
    {
        return Ok(1);
    }
    let factors = crate::systems::absolute_factor(&cx.quiet(), curve.polynomial())?;
    Ok(factors.iter().map(|factor| factor.conjugates).sum())
}

/// The sum of δ over the projective closure of an irreducible curve in which x and y both occur.
fn projective_delta(cx: &Context, curve: &Curve) -> Result<usize> {
    let mut curve = curve.standard();
    if curve.field().has_characteristic_zero() {
        curve = curve.with(random_image(
            cx,
            curve.polynomial(),
            &mut rng_for(cx, curve.polynomial()),
        ));
    }
    if curve.polynomial().degree_in(0) < curve.polynomial().degree_in(1) {
        curve = curve.transposed();
    }
    let f = curve.bivariate();
    let delta_at = |f: &Bivariate, points: &[(UniPoly, usize)]| {
        Ok(Tree::grow(cx, f, points, Leaves::Bundles)?.delta)
    };
    let mut delta = 0;
    for fibre in candidate_fibres(cx, &curve)? {
        let local = fibre.localize(cx, &f);
        delta += fibre.prime.degree() * delta_at(&local, &singular_points(&local))?;
    }
    // The line at infinity is the fibre t = 0 of the chart x = 1, with one more point in the chart y = 1.
    let degree = curve.polynomial().degree() as i64;
    let chart = |keep_y: bool| {
        let terms = f.terms().map(|(i, j, c)| {
            (
                degree - i - j as i64,
                if keep_y { j } else { i as usize },
                c.clone(),
            )
        });
        Bivariate::from_terms(f.field(), terms)
    };
    let (first, second) = (chart(true), chart(false));
    let last_point = second
        .slice(0)
        .valuation()
        .filter(|&contact| contact > 1)
        .map(|contact| (UniPoly::variable(f.field()), contact));
    Ok(delta
        + delta_at(&first, &singular_points(&first))?
        + delta_at(&second, last_point.as_slice())?)
}
