//! Puiseux expansions: the roots in y of a curve, as series in fractional powers of x.

mod blocks;
mod branch;
mod class;
mod search;
mod semigroup;

pub use blocks::{PuiseuxBlock, PuiseuxSegment, puiseux_blocks};
pub use class::{PuiseuxClass, PuiseuxSeries};
pub use semigroup::{Semigroup, semigroup};

pub(super) use branch::Branch;
pub(super) use search::branches;

use super::bivariate::Bivariate;
use super::series::{Cut, Series};
use super::{Centre, Curve};
use lasker_arith::{Context, Error, Poly, Rational, Result};

/// All roots in y above `centre`, one entry for each conjugacy class, by rising first exponent.
///
/// The terms are those with exponents below `precision`; without one, the singular part and a few
/// more. Above an irrational centre α, conjugacy is over k(α), so the counts, with multiplicities,
/// add up to the degree in y.
pub fn puiseux(
    cx: &Context,
    curve: &Curve,
    centre: &Centre,
    precision: Option<&Rational>,
) -> Result<Vec<PuiseuxClass>> {
    Ok(expansions(cx, curve, centre, precision)?
        .into_iter()
        .map(|(class, _)| class)
        .collect())
}

/// The classes, each with the number of its block.
fn expansions(
    cx: &Context,
    curve: &Curve,
    centre: &Centre,
    precision: Option<&Rational>,
) -> Result<Vec<(PuiseuxClass, usize)>> {
    curve.require_y()?;
    let parts = parts(curve)?;
    let stretch = parts
        .iter()
        .map(|part| part.inseparability)
        .max()
        .expect("y occurs");
    let mut root = None;
    let mut locals: Vec<Bivariate> = Vec::new();
    for part in &parts {
        let (mut local, centre) =
            centre.localize(cx, curve, &curve.with(part.factor.clone()).bivariate())?;
        if let Some(first) = locals.first() {
            local = local.embed(first.field());
        }
        locals.push(separable(&local, stretch, part.inseparability));
        root = centre;
    }
    let reduced = locals[1..].iter().fold(locals[0].clone(), |product, part| {
        product.times(cx, part, Cut::EXACT)
    });

    let found = branches(cx, &reduced, stretch, curve.ring().names())?;
    let mut classes = Vec::new();
    for (done, branch) in found.iter().enumerate() {
        cx.progress("Puiseux expansions", done, found.len());
        let index = (0..parts.len() - 1)
            .find(|&index| branch.is_root_of(cx, &locals[index]))
            .unwrap_or(parts.len() - 1);
        let setting = class::Setting {
            curve,
            centre: root.as_ref(),
            stretch,
            part: &parts[index],
        };
        classes.push((
            setting.class(cx, &reduced, branch.clone(), precision)?,
            branch.block,
        ));
    }
    classes.sort_by_key(|(class, _)| {
        let first = class.singular_part.exponents.first().cloned();
        (first.is_none(), first)
    });
    Ok(classes)
}

/// A factor of the curve whose roots all have one multiplicity.
struct Part {
    factor: Poly,
    /// Its exponent in the curve.
    power: usize,
    /// The largest power of the characteristic that divides all its exponents of y.
    inseparability: i64,
}

fn parts(curve: &Curve) -> Result<Vec<Part>> {
    let (field, y) = (curve.field(), curve.axes()[1]);
    let primitive = curve.split_content().1;
    let f = primitive.polynomial();
    let small_prime = field
        .prime_field()
        .word_prime()
        .filter(|&p| p <= u64::from(f.degree_in(y)));
    let factors = match small_prime {
        Some(_) => f.factor().factors,
        None if primitive.require_reduced().is_ok() => vec![(f.clone(), 1)],
        None => f.squarefree_factors().factors,
    };
    let part = |(factor, power): (Poly, u32)| {
        let mut inseparability = 1;
        while let Some(p) = small_prime
            && factor
                .monomials()
                .all(|m| u64::from(m[y]) % (inseparability * p) == 0)
        {
            inseparability *= p;
            curve.require_perfect("an expansion of a curve that is inseparable in y")?;
        }
        Ok::<_, Error>(Part {
            factor,
            power: power as usize,
            inseparability: inseparability as i64,
        })
    };
    factors.into_iter().map(part).collect()
}

/// The `inseparability`-th root of `f(t^stretch, y)`, which has the same roots, once each.
fn separable(f: &Bivariate, stretch: i64, inseparability: i64) -> Bivariate {
    if stretch == 1 {
        return f.clone();
    }
    let field = f.field();
    let p = field.characteristic().to_i64().expect("a small prime");
    let root = |c: &lasker_arith::Elem| {
        (0..inseparability.ilog(p)).fold(c.clone(), |root, _| field.pth_root(&root))
    };
    let rows = f.rows().iter().step_by(inseparability as usize).map(|row| {
        Series::from_terms(
            field,
            row.terms()
                .map(|(power, c)| (power * (stretch / inseparability), root(c)))
                .collect(),
        )
    });
    Bivariate::new(field, rows.collect())
}
