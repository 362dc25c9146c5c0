//! Integral bases, and the normalization of a plane curve.

use super::bivariate::Bivariate;
use super::eliminant::candidate_fibres;
use super::fibre::{Fibre, irreducible_factors};
use super::hermite::Basis;
use super::local_basis::{LocalBasis, in_fibres, largest_exponent, local_bases};
use super::series::{Cut, EXACT, Series};
use super::{Centre, Curve};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Error, Fraction, Order, Poly, Result, Step, UniPoly};
use serde::{Deserialize, Serialize};

/// How [`integral_basis`] works.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum BasisMethod {
    /// Products of local factors found by Hensel lifting, above each singular value of x.
    #[default]
    Hensel,
    /// The general algorithm of Greuel, Laplagne and Seelisch, followed by a Hermite form over k[x].
    Normalization,
}

/// The basis over k[x], in Hermite form, of the integral closure of k[x] in k(x)[y]/(f).
///
/// If f has the leading coefficient a(x) in y, made monic, this is the Hermite form in z = a·y.
pub fn integral_basis(cx: &Context, curve: &Curve, method: BasisMethod) -> Result<Vec<Fraction>> {
    curve.require_global("an integral basis")?;
    curve.require_y()?;
    curve.require_reduced()?;
    let model = MonicModel::new(cx, curve);
    if !model.leading.is_one() {
        cx.step(|| {
            let (x, y) = (
                curve.in_x(&model.leading),
                curve.ring().variable(curve.axes()[1]),
            );
            Step::new(
                "The curve is not monic in {0}, but {1} is integral. Until the last step, {0} \
                 stands for it, and the curve is {2}.",
                vec![
                    Datum::Poly(y.clone()),
                    Datum::Poly(x * y),
                    Datum::Poly(model.monic.polynomial().clone()),
                ],
            )
        });
    }
    let basis = match method {
        BasisMethod::Hensel => match model.basis(cx) {
            Err(Error::Unsupported(_)) if !curve.field().is_perfect() => {
                by_normalization(cx, &model.monic)?
            }
            basis => basis?,
        },
        BasisMethod::Normalization => by_normalization(cx, &model.monic)?,
    };
    let fractions = model.fractions(cx, &basis);
    cx.step(|| {
        let sentence = match basis.common_denominator().is_one() {
            true => "No denominator is needed, so the basis is {0}.",
            false => {
                "Put together over the polynomials in x, with each element reduced by the \
                 earlier ones, they give the Hermite form {0}."
            }
        };
        Step::new(sentence, vec![Datum::Fractions(fractions.clone())])
    });
    Ok(fractions)
}

/// The largest e for which some p/qᵉ is integral over the curve's coordinate ring, with p monic in
/// y of lower degree than the curve, and q the minimal polynomial of the centre.
pub fn integrality_exponent(cx: &Context, curve: &Curve, centre: &Centre) -> Result<usize> {
    curve.require_y()?;
    curve.require_reduced()?;
    let (f, _) = centre.localize(cx, curve, &curve.split_content().1.bivariate())?;
    Ok(largest_exponent(cx, &f)? as usize)
}

/// A curve without vertical lines, and its equation in z = a·y, which is monic.
pub(super) struct MonicModel {
    pub(super) curve: Curve,
    pub(super) monic: Curve,
    /// The leading coefficient a.
    pub(super) leading: UniPoly,
}

impl MonicModel {
    pub(super) fn new(cx: &Context, curve: &Curve) -> Self {
        let curve = curve.split_content().1;
        let mut rows = curve.bivariate().into_rows();
        let one = Series::one(curve.field());
        let leading = std::mem::replace(rows.last_mut().expect("a curve is not zero"), one.clone());
        let mut power = one;
        for row in rows.iter_mut().rev().skip(1) {
            cx.check();
            *row = row.times(&power, EXACT);
            power = power.times(&leading, EXACT);
        }
        let monic = curve.with(curve.to_poly(&Bivariate::new(curve.field(), rows)));
        Self {
            curve,
            monic,
            leading: leading.polynomial(),
        }
    }

    /// The Hermite form in z.
    pub(super) fn basis(&self, cx: &Context) -> Result<Basis> {
        let fibres = self.with_poles(candidate_fibres(&cx.quiet(), &self.curve)?)?;
        let degree = self.curve.polynomial().degree_in(self.curve.axes()[1]) as usize;
        Ok(Basis::join(
            cx,
            self.curve.field(),
            degree,
            &in_fibres(cx, &self.monic, &fibres)?,
        ))
    }

    /// Adds the fibres in which y has a pole: the monic model may be singular there too.
    pub(super) fn with_poles(&self, mut fibres: Vec<Fibre>) -> Result<Vec<Fibre>> {
        for (prime, _) in irreducible_factors(&self.leading) {
            if fibres.iter().all(|fibre| fibre.prime != prime) {
                fibres.push(Fibre::new(prime, &[])?);
            }
        }
        Ok(fibres)
    }

    /// Substitutes a·y for z.
    fn fractions(&self, cx: &Context, basis: &Basis) -> Vec<Fraction> {
        if self.leading.is_one() {
            return basis.to_fractions(cx, &self.curve);
        }
        let powers = std::iter::successors(Some(UniPoly::one(self.curve.field())), |power| {
            Some(power * &self.leading)
        });
        let powers: Vec<Series> = powers.take(basis.len()).map(Series::from).collect();
        let fractions = basis.elements().map(|element| {
            cx.check();
            let numerator = element.numerator.map(self.curve.field(), |power, row| {
                row.times(&powers[power], EXACT)
            });
            self.curve.fraction(&numerator, &element.denominator)
        });
        fractions.collect()
    }
}

/// The Hermite form of a monic curve, from the general algorithm (Laplagne's thesis, 6.2).
fn by_normalization(cx: &Context, curve: &Curve) -> Result<Basis> {
    let curve = curve.standard();
    let f = curve.polynomial();
    let (numerators, denominator) = crate::normalization::normalize_reduced_hypersurface(cx, f)?;
    let (numerators, denominator) = match denominator.to_univariate(0) {
        Some(denominator) => (numerators, denominator.monic()),
        None => with_denominator_in_x(cx, f, numerators, denominator)?,
    };
    let numerators = numerators
        .iter()
        .map(|numerator| Bivariate::from_poly(numerator, [0, 1]))
        .collect();
    Ok(Basis::span(
        cx,
        &curve.bivariate(),
        numerators,
        &denominator,
    ))
}

/// Rewrites the ring U/d as (eU : d)/e, for the least polynomial e(x) in its conductor.
fn with_denominator_in_x(
    cx: &Context,
    f: &Poly,
    numerators: Vec<Poly>,
    denominator: Poly,
) -> Result<(Vec<Poly>, UniPoly)> {
    let cx = &cx.quiet();
    let ring = f.ring();
    let on_curve = |mut generators: Vec<Poly>| {
        generators.push(f.clone());
        Ideal::new(ring, generators)
    };
    let conductor =
        on_curve(vec![denominator.clone()]).quotient(cx, &Ideal::new(ring, numerators.clone()));
    let eliminating = ring.with_order(Order::elimination(2, &[1]));
    let generators: Vec<Poly> = conductor
        .generators()
        .iter()
        .map(|g| g.reorder(&eliminating))
        .collect();
    let least = lasker_groebner::groebner_basis(cx, &eliminating, &generators)
        .remove(0)
        .reorder(ring);
    let scaled = on_curve(
        numerators
            .iter()
            .map(|numerator| numerator * &least)
            .collect(),
    );
    let numerators = scaled
        .quotient(cx, &Ideal::new(ring, vec![denominator]))
        .generators()
        .to_vec();
    Ok((
        numerators,
        least
            .to_univariate(0)
            .expect("the conductor has finite colength"),
    ))
}

/// Generators of the normalization of k[x, y]/(f) as a module.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PlaneNormalization {
    /// The last one is the denominator.
    pub numerators: Vec<Poly>,
    /// A polynomial in one of the variables.
    pub denominator: Poly,
    /// The dimension of the normalization modulo the ring.
    pub delta: usize,
}

/// The normalization of k[x, y]/(f), for irreducible f in the variables `x` and `y`, in every
/// characteristic. Over an imperfect field the method may be unsupported.
pub fn normalize_plane_curve(
    cx: &Context,
    f: &Poly,
    x: usize,
    y: usize,
) -> Result<PlaneNormalization> {
    let mut curve = Curve::with_axes(f, Some(x), Some(y))?;
    if f.variables().len() == 1 {
        return Ok(PlaneNormalization {
            numerators: vec![f.ring().one()],
            denominator: f.ring().one(),
            delta: 0,
        });
    }
    let is_monic_in = |variable| f.leading_coefficient_in(variable).is_constant();
    if !is_monic_in(y) && is_monic_in(x) {
        curve = curve.transposed();
    }
    let curve = curve.split_content().1;
    Ok(module_generators(cx, &curve, &local_bases(cx, &curve)?))
}

pub(super) fn module_generators(
    cx: &Context,
    curve: &Curve,
    locals: &[LocalBasis],
) -> PlaneNormalization {
    let (f, field) = (curve.bivariate(), curve.field());
    let denominator = locals.iter().fold(UniPoly::one(field), |product, local| {
        product * local.prime.pow(local.exponent() as u64)
    });
    let over_all = |numerator: &Bivariate, own: &UniPoly| {
        curve.to_poly(&numerator.scaled(&denominator.div_exact(own).into(), Cut::EXACT))
    };
    let mut numerators: Vec<Poly> = if f.is_monic() {
        let basis = Basis::join(cx, field, f.degree(), locals);
        basis
            .generators()
            .map(|element| over_all(&element.numerator, &element.denominator))
            .collect()
    } else {
        let each = locals.iter().flat_map(|local| {
            local
                .generators
                .iter()
                .map(move |generator| (local, generator))
        });
        each.map(|(local, generator)| {
            over_all(
                &generator.numerator,
                &local.prime.pow(generator.exponent as u64),
            )
        })
        .collect()
    };
    numerators.reverse();
    numerators.push(curve.in_x(&denominator));
    PlaneNormalization {
        numerators,
        denominator: curve.in_x(&denominator),
        delta: locals.iter().map(|local| local.delta).sum(),
    }
}
