//! MacLane's inductive valuations on K((t))[y], and their residual polynomials.
//!
//! A chain of levels describes the common beginning of some roots without naming its terms. The key
//! of a level is the product of the conjugates of a truncated expansion where expansions exist, but
//! keys exist in every characteristic. See Guàrdia, Montes and Nart, "Newton polygons of higher order
//! in algebraic number theory".

use super::bivariate::Bivariate;
use super::fibre::Root;
use super::polygon::Side;
use super::series::{Cut, Series, Value};
use lasker_arith::{Context, Elem, Field, Result, UniPoly};
use std::sync::Arc;

/// The exponents of t and of the keys, in the order of the levels. They may be negative.
type Monomial = Vec<i64>;

/// The roots at which `key` has order `slope`, and at which z = key^ramification / unit is a root of
/// `residual`.
#[derive(Clone)]
pub(super) struct Level {
    pub(super) key: Bivariate,
    pub(super) slope: Value,
    pub(super) residual: UniPoly,
    ramification: i64,
    unit: Monomial,
    /// A root of the residual polynomial, if levels follow.
    root: Option<Root>,
}

impl Level {
    /// The degree of the next key over that of this one.
    pub(super) fn growth(&self) -> usize {
        self.ramification as usize * self.residual.degree()
    }

    /// `polynomial · z^power` modulo the residual polynomial.
    fn rotated(&self, polynomial: UniPoly, power: i64) -> UniPoly {
        let z = UniPoly::variable(polynomial.field());
        let base = if power < 0 {
            z.inverse_modulo(&self.residual).expect("z is a unit")
        } else {
            z
        };
        (polynomial * base.pow_modulo(power.unsigned_abs(), &self.residual)).rem(&self.residual)
    }

    /// `monomial / unit^power`
    fn lowered(&self, monomial: &[i64], power: i64) -> Monomial {
        monomial
            .iter()
            .zip(&self.unit)
            .map(|(exponent, unit)| exponent - power * unit)
            .collect()
    }
}

/// A valuation on the polynomials of lower degree than its next key.
#[derive(Clone)]
pub(super) struct Valuation {
    field: Field,
    pub(super) levels: Vec<Arc<Level>>,
}

impl Valuation {
    /// The order in t.
    pub(super) fn new(field: &Field) -> Self {
        Self {
            field: field.clone(),
            levels: Vec::new(),
        }
    }

    /// The values are the multiples of its reciprocal.
    pub(super) fn ramification(&self) -> i64 {
        self.levels.iter().map(|level| level.ramification).product()
    }

    /// The number of conjugate beginnings, not counting those that ramification brings.
    pub(super) fn residue_degree(&self) -> usize {
        self.levels
            .iter()
            .map(|level| level.residual.degree())
            .product()
    }

    /// The valuation with one more level.
    pub(super) fn augmented(&self, key: &Bivariate, slope: Value, residual: UniPoly) -> Self {
        let ramification = self.ramification_of(slope);
        let unit = self.monomial(slope * ramification);
        let mut augmented = self.clone();
        augmented.levels.push(Arc::new(Level {
            key: key.clone(),
            slope,
            residual,
            ramification,
            unit,
            root: None,
        }));
        augmented
    }

    /// Prepares for further levels; the last residual polynomial must be irreducible. A level that
    /// does not raise the degree of the key is dropped, since the next key replaces it.
    pub(super) fn opened(mut self) -> Result<Self> {
        let mut last = self.levels.pop().expect("there is a level");
        if last.growth() > 1 {
            Arc::make_mut(&mut last).root = Some(Root::of(&last.residual, &[])?);
            self.levels.push(last);
        }
        Ok(self)
    }

    fn ramification_of(&self, slope: Value) -> i64 {
        *(slope * self.ramification()).denom()
    }

    fn residue_field(&self) -> &Field {
        self.levels.last().map_or(&self.field, |level| {
            &level.root.as_ref().expect("the valuation is open").field
        })
    }

    /// The monomial of this value in which each key's exponent is below its ramification.
    fn monomial(&self, mut value: Value) -> Monomial {
        let mut monomial = vec![0; self.levels.len() + 1];
        let mut denominator = self.ramification();
        for (index, level) in self.levels.iter().enumerate().rev() {
            denominator /= level.ramification;
            let fits = |&power: &i64| ((value - level.slope * power) * denominator).is_integer();
            monomial[index + 1] = (0..level.ramification)
                .find(fits)
                .expect("the value lies in the value group");
            value -= level.slope * monomial[index + 1];
        }
        monomial[0] = value.to_integer();
        monomial
    }

    /// `None` for zero.
    pub(super) fn value(&self, cx: &Context, a: &Bivariate) -> Option<Value> {
        value(cx, &self.levels, a)
    }

    /// The residual polynomial of a side of the polygon of Σ digits[s]·keyˢ.
    pub(super) fn side_residual(&self, cx: &Context, digits: &[Bivariate], side: &Side) -> UniPoly {
        let step = self.ramification_of(side.slope);
        let (first, unit) = (
            self.monomial(side.height_at(side.start)),
            self.monomial(side.slope * step),
        );
        let coefficient = |(power, digit): (i64, _)| {
            let monomial: Monomial = first
                .iter()
                .zip(&unit)
                .map(|(first, unit)| first - power * unit)
                .collect();
            residue(cx, &self.levels, digit, &monomial)
        };
        let on_side = digits[side.start..=side.end].iter().step_by(step as usize);
        UniPoly::new(
            self.residue_field(),
            (0..).zip(on_side).map(coefficient).collect(),
        )
        .monic()
    }

    /// The monic polynomial whose residual polynomial is that of the last level, and its value.
    pub(super) fn next_key(&self, cx: &Context) -> (Bivariate, Value) {
        let (last, lower) = self.levels.split_last().expect("there is a level");
        let degree = last.residual.degree() as i64;
        let monomial: Monomial = last.unit.iter().map(|exponent| exponent * degree).collect();
        (
            self.spread(cx, lower, last, &last.residual, &monomial, 0),
            last.slope * last.growth() as i64,
        )
    }

    /// An element whose product with `a`, which has this value, is 1 plus something of positive value.
    pub(super) fn rough_inverse(&self, cx: &Context, a: &Bivariate, value: Value) -> Bivariate {
        let monomial = self.monomial(value);
        let opposite: Monomial = monomial.iter().map(|exponent| -exponent).collect();
        let Some(last) = self.levels.last() else {
            return self.lift(
                cx,
                &[],
                &self.field.inv(&residue(cx, &[], a, &monomial)),
                &opposite,
            );
        };
        let inverse = residual(cx, &self.levels, a, &monomial).inverse_modulo(&last.residual);
        self.lift_residual(
            cx,
            &self.levels,
            inverse.expect("the factors are coprime"),
            &opposite,
        )
    }

    /// A polynomial whose quotient by `monomial` has this residue.
    fn lift(
        &self,
        cx: &Context,
        levels: &[Arc<Level>],
        residue: &Elem,
        monomial: &[i64],
    ) -> Bivariate {
        match levels.last() {
            _ if residue.is_zero() => Bivariate::zero(&self.field),
            None => Series::term(&self.field, residue.clone(), monomial[0]).into(),
            Some(last) => {
                let root = last.root.as_ref().expect("an inner level is open");
                self.lift_residual(
                    cx,
                    levels,
                    root.preimage(last.residual.field(), residue),
                    monomial,
                )
            }
        }
    }

    fn lift_residual(
        &self,
        cx: &Context,
        levels: &[Arc<Level>],
        residual: UniPoly,
        monomial: &[i64],
    ) -> Bivariate {
        let (last, lower) = levels.split_last().expect("there is a level");
        let exponent = monomial[levels.len()];
        let (turns, offset) = (
            exponent.div_euclid(last.ramification),
            exponent.rem_euclid(last.ramification),
        );
        self.spread(
            cx,
            lower,
            last,
            &last.rotated(residual, turns),
            &last.lowered(monomial, -turns),
            offset as usize,
        )
    }

    /// key^offset · monomial · polynomial(z), with the coefficients lifted through the levels below.
    fn spread(
        &self,
        cx: &Context,
        lower: &[Arc<Level>],
        last: &Level,
        polynomial: &UniPoly,
        monomial: &[i64],
        offset: usize,
    ) -> Bivariate {
        let step = last.ramification as usize;
        let mut digits =
            vec![Bivariate::zero(&self.field); offset + polynomial.degree() * step + 1];
        for (power, coefficient) in polynomial.coefficients().iter().enumerate() {
            digits[offset + power * step] = self.lift(
                cx,
                lower,
                coefficient,
                &last.lowered(monomial, power as i64),
            );
        }
        Bivariate::from_digits(cx, digits, &last.key)
    }

    /// Drops all that has value `bound` or more, so that digits without meaning cannot swell.
    pub(super) fn pruned(&self, cx: &Context, a: &Bivariate, bound: Value) -> Bivariate {
        pruned(cx, &self.levels, a, bound)
    }
}

fn value(cx: &Context, levels: &[Arc<Level>], a: &Bivariate) -> Option<Value> {
    let order = a.orders().next()?.1;
    match levels.split_last() {
        Some((last, lower)) if a.degree() > 0 => {
            let digits = (0..).zip(a.digits(cx, &last.key));
            digits
                .filter_map(|(power, digit): (i64, _)| {
                    Some(value(cx, lower, &digit)? + last.slope * power)
                })
                .min()
        }
        _ => Some(order.into()),
    }
}

/// The residue of `a / monomial`, which must have no negative value.
fn residue(cx: &Context, levels: &[Arc<Level>], a: &Bivariate, monomial: &[i64]) -> Elem {
    match levels.last() {
        None => a
            .rows()
            .first()
            .map_or_else(|| a.field().zero(), |row| row.coefficient(monomial[0])),
        Some(last) => last
            .root
            .as_ref()
            .expect("an inner level is open")
            .evaluate(&residual(cx, levels, a, monomial)),
    }
}

/// Like [`residue`], as a polynomial in z modulo the last residual polynomial.
fn residual(cx: &Context, levels: &[Arc<Level>], a: &Bivariate, monomial: &[i64]) -> UniPoly {
    let (last, lower) = levels.split_last().expect("there is a level");
    let field = last.residual.field();
    if a.is_zero() {
        return UniPoly::zero(field);
    }
    let exponent = monomial[levels.len()];
    let (turns, offset) = (
        exponent.div_euclid(last.ramification),
        exponent.rem_euclid(last.ramification),
    );
    let digits = a
        .digits(cx, &last.key)
        .into_iter()
        .skip(offset as usize)
        .step_by(last.ramification as usize);
    let coefficients = (-turns..)
        .zip(digits)
        .map(|(power, digit)| residue(cx, lower, &digit, &last.lowered(monomial, power)));
    last.rotated(UniPoly::new(field, coefficients.collect()), -turns)
}

fn pruned(cx: &Context, levels: &[Arc<Level>], a: &Bivariate, bound: Value) -> Bivariate {
    match levels {
        [only] if only.key.is_y() => a.truncated(Cut::slanted(only.slope, bound)),
        [lower @ .., last] if a.degree() > 0 => {
            let digits = (0..).zip(a.digits(cx, &last.key));
            let kept = digits.map(|(power, digit): (i64, _)| {
                pruned(cx, lower, &digit, bound - last.slope * power)
            });
            Bivariate::from_digits(cx, kept.collect(), &last.key)
        }
        _ => a.truncated(Cut::below(bound.ceil().to_integer())),
    }
}
