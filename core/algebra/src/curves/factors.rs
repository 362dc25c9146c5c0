//! Factors of a curve in k[[x]][y] (Laplagne's thesis, 7.4 and 7.5).

use super::Curve;
use super::bivariate::Bivariate;
use super::fibre::irreducible_factors;
use super::lifting::split;
use super::series::{Cut, Series, Value};
use super::tree::{Leaf, Leaves, Tree};
use lasker_arith::{Context, Error, Poly, Result, UniPoly};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The highest precision of a factor.
pub const MAX_PRECISION: usize = 1_000_000;

/// How finely [`local_factors`] splits a curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Splitting {
    /// One factor for each first exponent.
    Segments,
    /// One factor for each Puiseux block.
    Blocks,
    /// The irreducible factors: one for each conjugacy class of roots.
    #[default]
    Classes,
}

fn checked(precision: usize) -> Result<i64> {
    match precision {
        0 => Err(Error::invalid("the precision must be at least 1")),
        1..=MAX_PRECISION => Ok(precision as i64),
        _ => Err(Error::limit(format!(
            "the precision may be at most {MAX_PRECISION}"
        ))),
    }
}

/// Lifts coprime polynomials in y whose product is f(0, y) to factors of f modulo `x^precision`.
///
/// All but the last keep their leading coefficients; the last takes what is left of that of f.
pub fn hensel_lift(
    cx: &Context,
    curve: &Curve,
    factors: &[Poly],
    precision: usize,
) -> Result<Vec<Poly>> {
    let precision = checked(precision)?;
    let (field, [x, y]) = (curve.field(), curve.names());
    let in_y = |factor: &Poly| {
        let univariate = factor
            .to_univariate(curve.axes()[1])
            .filter(|_| factor.ring() == curve.ring());
        univariate.ok_or_else(|| {
            Error::invalid(format!(
                "the factors must be polynomials in {y} alone, unlike {factor}"
            ))
        })
    };
    let given: Vec<UniPoly> = factors.iter().map(in_y).collect::<Result<_>>()?;
    let mut rest = curve.bivariate().truncated(Cut::below(precision));
    let product = given
        .iter()
        .fold(UniPoly::one(field), |product, factor| product * factor);
    if given.is_empty() || product.is_zero() || product.monic() != rest.slice(0).monic() {
        let [product, fibre] = [product, rest.slice(0)].map(|part| part.named(&y));
        return Err(Error::invalid(format!(
            "the factors multiply to {product}, but at {x} = 0 the curve is {fibre}"
        )));
    }
    for (index, a) in given.iter().enumerate() {
        if let Some(b) = given[..index].iter().find(|b| !a.gcd(b).is_one()) {
            return Err(Error::invalid(format!(
                "Hensel's lemma needs coprime factors, but {} and {} share {}; local_factors \
                 splits such factors",
                b.named(&y),
                a.named(&y),
                a.gcd(b).named(&y)
            )));
        }
    }
    let mut lifted = Vec::new();
    let mut scale = field.one();
    for factor in &given[..given.len() - 1] {
        let (monic, cofactor) = split(cx, &rest, &factor.monic(), precision);
        lifted.push(curve.to_poly(&monic).scale(factor.leading_coefficient()));
        (rest, scale) = (cofactor, field.div(&scale, factor.leading_coefficient()));
    }
    lifted.push(curve.to_poly(&rest).scale(&scale));
    Ok(lifted)
}

/// Factors of f in k[[x]][y] modulo `x^precision`, whose product is f, by rising first exponent of
/// their roots. The default precision tells the factors apart.
///
/// A factor is monic, or has constant term 1 if its roots have poles. A series in x alone comes first
/// if it is not 1, and repeated factors are repeated.
pub fn local_factors(
    cx: &Context,
    curve: &Curve,
    precision: Option<usize>,
    splitting: Splitting,
) -> Result<Vec<Poly>> {
    curve.require_y()?;
    let (content, primitive) = curve.split_content();
    let mut classes = Vec::new();
    for (part, power) in primitive.polynomial().squarefree_factors().factors {
        let f = curve.with(part).bivariate();
        let fibre = f.slice(0);
        let poles = f.degree() - fibre.degree();
        let at_infinity = (poles > 0).then(|| {
            (
                f.reversed(),
                vec![(UniPoly::variable(f.field()), poles)],
                true,
            )
        });
        for (f, points, has_poles) in
            at_infinity
                .into_iter()
                .chain([(f, irreducible_factors(&fibre), false)])
        {
            let leaves = Tree::grow(cx, &f, &points, Leaves::Classes)?.leaves;
            let f = Arc::new(f);
            classes.extend(leaves.into_iter().map(|leaf| Class {
                f: f.clone(),
                leaf,
                power: power as usize,
                has_poles,
            }));
        }
    }
    let separating = |class: &Class| {
        (class.leaf.factor.value + class.leaf.factor.cofactor)
            .floor()
            .to_integer()
            + 2
    };
    let precision = precision.map_or_else(
        || Ok(classes.iter().map(separating).fold(4, i64::max)),
        checked,
    )?;
    let cut = Cut::below(precision);

    let mut groups: Vec<(Value, &Class, Bivariate)> = Vec::new();
    for (done, class) in classes.iter().enumerate() {
        cx.progress("Hensel lifting", done, classes.len());
        let (exponent, factor) = class.lifted(cx, precision);
        for _ in 0..class.power {
            let belongs = |(first, other, _): &&mut (Value, &Class, Bivariate)| match splitting {
                Splitting::Segments => *first == exponent,
                Splitting::Blocks => {
                    *first == exponent && (exponent == 0.into() || class.shares_block(other))
                }
                Splitting::Classes => false,
            };
            match groups.iter_mut().find(belongs) {
                Some((.., product)) => *product = product.times(cx, &factor, cut),
                None => groups.push((exponent, class, factor.clone())),
            }
        }
    }
    groups.sort_by_key(|group| group.0);

    let product = groups
        .iter()
        .fold(Bivariate::one(curve.field()), |product, group| {
            product.times(cx, &group.2, cut)
        });
    let pivot = product.slice(0).degree();
    let unit = curve.bivariate().row(pivot).over(
        &product.row(pivot),
        precision + content.valuation().unwrap_or(0) as i64,
    );
    let unit = (!unit.is_one()).then(|| Bivariate::from(unit));
    Ok(unit
        .iter()
        .chain(groups.iter().map(|group| &group.2))
        .map(|factor| curve.to_poly(factor))
        .collect())
}

/// An irreducible factor of `f`, which is in 1/y if the roots have poles.
struct Class {
    f: Arc<Bivariate>,
    leaf: Leaf,
    power: usize,
    has_poles: bool,
}

impl Class {
    /// The first exponent of the roots, and the factor.
    fn lifted(&self, cx: &Context, precision: i64) -> (Value, Bivariate) {
        let approximation = &self.leaf.factor;
        let degree = approximation.key.degree();
        // The order of the constant term shows once the precision passes that of f's lowest coefficient.
        let visible = self.f.orders().next().map_or(0, |(_, order)| order) + 1;
        let factor = approximation.factor(cx, &self.f, precision.max(visible));
        let exponent = Value::new(
            factor.row(0).order().unwrap_or(super::series::EXACT),
            degree as i64,
        );
        let rows = (0..=degree).map(|power| {
            factor.row(if self.has_poles {
                degree - power
            } else {
                power
            })
        });
        let rows: Vec<Series> = rows.map(|row| row.truncated(precision)).collect();
        (
            if self.has_poles { -exponent } else { exponent },
            Bivariate::new(factor.field(), rows),
        )
    }

    /// The first level that raises the degree holds the rational part and the term after it.
    fn shares_block(&self, other: &Self) -> bool {
        let first = |class: &Self| {
            class
                .leaf
                .factor
                .valuation
                .levels
                .iter()
                .find(|level| level.growth() > 1)
                .cloned()
        };
        match (first(self), first(other)) {
            (Some(a), Some(b)) => a.key == b.key && a.slope == b.slope && a.residual == b.residual,
            _ => std::ptr::eq(self, other),
        }
    }
}
