//! A conjugacy class of Puiseux expansions, as it is reported.

use super::{Branch, Part};
use crate::curves::Curve;
use crate::curves::bivariate::Bivariate;
use crate::curves::curve::fresh_name;
use crate::curves::fibre::{Root, irreducible_factors};
use crate::curves::series::{EXACT, Series, signed_power};
use lasker_arith::{
    Context, Elem, Error, Field, Fraction, Integer, Order, Rational, Result, Ring, UniPoly,
};
use serde::{Deserialize, Serialize};

/// By default, so many terms follow the singular part, if they come within `SEARCH` steps of 1/e.
const EXTRA_TERMS: usize = 2;
const SEARCH: i64 = 256;
/// The most terms, zero or not, that a series may have.
const MAX_TERMS: i64 = 10_000_000;

/// Σ cᵢ·t^eᵢ + O(t^order) in the local parameter t, which is x − centre, or 1/x at infinity.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PuiseuxSeries {
    /// The name of x.
    pub variable: String,
    /// The field of the coefficients and of the centre.
    pub field: Field,
    /// `None` for infinity.
    pub centre: Option<Elem>,
    /// The exponents of the non-zero terms, rising.
    pub exponents: Vec<Rational>,
    pub coefficients: Vec<Elem>,
    /// `None` if there are no further terms.
    pub order: Option<Rational>,
}

/// The roots that are conjugate to one Puiseux series.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PuiseuxClass {
    /// The name of y.
    pub name: String,
    /// One of the roots.
    pub series: PuiseuxSeries,
    /// The number of distinct roots in the class.
    pub count: usize,
    /// How often each of them is a root.
    pub multiplicity: usize,
    /// The least common denominator of the exponents.
    pub ramification: usize,
    /// The exponents at which that denominator grows.
    pub characteristic_exponents: Vec<Rational>,
    /// The terms up to this exponent belong to no other root.
    pub regularity_index: Rational,
    /// Those terms, whatever the precision.
    pub singular_part: PuiseuxSeries,
    /// x and y in one parameter, over the least possible field. The first is exact; the second has
    /// the terms of the series.
    pub parametrization: [Fraction; 2],
}

/// What turns a branch into a class.
pub(super) struct Setting<'a> {
    pub(super) curve: &'a Curve,
    pub(super) centre: Option<&'a Root>,
    /// The branch is a root of the curve with `t^stretch` for its local parameter t.
    pub(super) stretch: i64,
    pub(super) part: &'a Part,
}

impl Setting<'_> {
    pub(super) fn class(
        &self,
        cx: &Context,
        f: &Bivariate,
        mut branch: Branch,
        precision: Option<&Rational>,
    ) -> Result<PuiseuxClass> {
        let denominator = branch.ramification * self.stretch;
        let end = match precision {
            Some(precision) => self.extend_to(cx, f, &mut branch, precision)?,
            None => extend_a_little(cx, f, &mut branch),
        };
        reveal_ramification(cx, f, &mut branch, self.part.inseparability, self.stretch);
        let singular_part = branch.series.truncated(branch.regularity + 1);
        let is_whole =
            branch.series.end() <= end && (branch.known == EXACT || branch.is_finite_root(cx, f));
        let order = (!is_whole).then(|| {
            precision
                .cloned()
                .unwrap_or_else(|| Rational::new(end, denominator))
        });

        // Only the inseparability of its own factor ramifies a root.
        let excess = self.stretch / self.part.inseparability;
        let field = branch.field();
        let deflate = |series: &Series| {
            Series::from_terms(
                field,
                series
                    .terms()
                    .map(|(k, c)| (k / excess, c.clone()))
                    .collect(),
            )
        };
        let (series, singular_part) = (
            deflate(&branch.series.truncated(end)),
            deflate(&singular_part),
        );
        let (ramification, scale) = (
            denominator / excess,
            field.pow(&branch.scale, self.stretch as u64),
        );
        let known = deflate(&branch.series);
        let unscale = self.unscaling(&known, &scale, ramification)?;
        Ok(PuiseuxClass {
            name: self.curve.names()[1].clone(),
            series: self.series(&series, &unscale, ramification, order),
            count: branch.ramification as usize * branch.residue_degree,
            multiplicity: self.part.power * self.part.inseparability as usize,
            ramification: ramification as usize,
            characteristic_exponents: characteristic_exponents(&known, ramification),
            regularity_index: Rational::new(branch.regularity, denominator),
            singular_part: self.series(&singular_part, &unscale, ramification, None),
            parametrization: self.parametrization(&series, scale, ramification),
        })
    }

    /// Finds the terms with exponents below `precision`, and returns their bound as an order in T.
    fn extend_to(
        &self,
        cx: &Context,
        f: &Bivariate,
        branch: &mut Branch,
        precision: &Rational,
    ) -> Result<i64> {
        let end = (precision * Rational::from(branch.ramification * self.stretch))
            .ceil()
            .to_i64();
        let end = end.filter(|end| end.abs() <= MAX_TERMS).ok_or_else(|| {
            Error::limit(format!(
                "the precision {precision} asks for more than the {MAX_TERMS} \
                 terms that a series may have"
            ))
        })?;
        branch.extend(cx, f, end);
        Ok(end)
    }

    /// A number ρ with T = ρ·t^(1/e), that is with γ·ρᵉ = 1. Where it can, the field grows by a
    /// coefficient of the series, which then reads simply.
    fn unscaling(&self, series: &Series, scale: &Elem, e: i64) -> Result<Root> {
        let field = series.field();
        let invertible = series
            .terms()
            .find_map(|(k, c)| Some((k, c.clone(), (0..e).find(|j| (j * k - 1) % e == 0)?)));
        let (k, c, j) = invertible.unwrap_or((1, field.one(), 1));
        // θ = c·ρᵏ satisfies θᵉ = cᵉ/γᵏ, and ρ = (θ/c)ʲ·γ^((jk − 1)/e).
        let power = field.mul(&field.pow(&c, e as u64), &signed_power(field, scale, -k));
        let binomial =
            UniPoly::term(field, field.one(), e as usize) - UniPoly::constant(field, power.clone());
        let is_negative = |factor: &UniPoly| {
            field
                .to_rational(&factor.coefficient(0))
                .is_some_and(|c| c.is_negative())
        };
        let factor = match power.is_one() {
            true => UniPoly::from_integers(field, &[-1, 1]),
            false => {
                let factors = irreducible_factors(&binomial)
                    .into_iter()
                    .map(|(factor, _)| factor);
                factors
                    .min_by_key(|factor| (factor.degree(), !is_negative(factor)))
                    .expect("e is positive")
            }
        };
        let Root {
            field: larger,
            value: theta,
        } = Root::of(&factor, self.curve.ring().names())?;
        let rest = field.mul(
            &signed_power(field, &c, -j),
            &signed_power(field, scale, (j * k - 1) / e),
        );
        let value = larger.mul(
            &larger.pow(&theta, j as u64),
            &larger.embed(field, &rest).expect("the field grows"),
        );
        Ok(Root {
            field: larger,
            value,
        })
    }

    fn centre_in(&self, field: &Field) -> Option<Elem> {
        self.centre.map(|root| {
            field
                .embed(&root.field, &root.value)
                .expect("the field holds the centre")
        })
    }

    fn series(
        &self,
        series: &Series,
        unscale: &Root,
        ramification: i64,
        order: Option<Rational>,
    ) -> PuiseuxSeries {
        let series = series.embed(&unscale.field).stretched(&unscale.value, 1);
        let (exponents, coefficients) = series
            .terms()
            .map(|(k, c)| (Rational::new(k, ramification), c.clone()))
            .unzip();
        let (variable, field) = (self.curve.names()[0].clone(), unscale.field.clone());
        PuiseuxSeries {
            variable,
            centre: self.centre_in(&field),
            field,
            exponents,
            coefficients,
            order,
        }
    }

    fn parametrization(&self, series: &Series, scale: Elem, ramification: i64) -> [Fraction; 2] {
        let field = series.field();
        let x = match self.centre_in(field) {
            None => Series::term(field, field.inv(&scale), -ramification),
            Some(centre) => Series::from_terms(field, vec![(0, centre), (ramification, scale)]),
        };
        let ring = Ring::new(
            field.clone(),
            &[fresh_name("tsu", field, self.curve.ring().names())],
            Order::Grevlex,
        );
        [x, series.clone()].map(|laurent| {
            let pole = -laurent.order().unwrap_or(0).min(0);
            Fraction::from_coprime(
                laurent.shifted(pole).polynomial().to_poly(&ring, 0),
                ring.variable_power(0, pole as u32),
            )
        })
    }
}

/// Finds a few terms past the singular part, and returns the order in T up to which they go.
fn extend_a_little(cx: &Context, f: &Bivariate, branch: &mut Branch) -> i64 {
    let first_omitted = |branch: &Branch| {
        branch
            .series
            .terms()
            .map(|(k, _)| k)
            .filter(|&k| k > branch.regularity)
            .nth(EXTRA_TERMS)
    };
    let mut lead = 4;
    while branch.known < EXACT {
        branch.extend(cx, f, branch.regularity + lead);
        if branch.is_finite_root(cx, f) {
            branch.known = EXACT;
        } else if lead >= SEARCH.max(8 * branch.ramification) || first_omitted(branch).is_some() {
            return first_omitted(branch).unwrap_or(branch.known);
        }
        lead *= 2;
    }
    EXACT
}

/// The denominator of an inseparable root may grow after it has parted from all other roots.
fn reveal_ramification(
    cx: &Context,
    f: &Bivariate,
    branch: &mut Branch,
    inseparability: i64,
    stretch: i64,
) {
    let Some(p) = branch
        .field()
        .characteristic()
        .to_i64()
        .filter(|_| inseparability > 1)
    else {
        return;
    };
    while branch.known < EXACT
        && branch
            .series
            .terms()
            .all(|(k, _)| k % (stretch / inseparability * p) == 0)
    {
        branch.extend(cx, f, 2 * branch.known - branch.regularity);
    }
}

fn characteristic_exponents(series: &Series, ramification: i64) -> Vec<Rational> {
    let mut common = Integer::from(ramification);
    let lowers = |&k: &i64| {
        let lower = common.gcd(&k.into());
        std::mem::replace(&mut common, lower) != common
    };
    series
        .terms()
        .map(|(k, _)| k)
        .filter(lowers)
        .map(|k| Rational::new(k, ramification))
        .collect()
}
