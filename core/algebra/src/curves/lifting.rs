//! Hensel's lemma for a valuation: one routine lifts coprime factors of f(0, y), segments, blocks
//! and classes alike.

use super::bivariate::Bivariate;
use super::series::{Cut, Value};
use super::valuation::Valuation;
use lasker_arith::{Context, UniPoly};

/// An approximation to a monic factor F of f, under a valuation in which F and f/F are coprime.
#[derive(Clone)]
pub(super) struct Approximation {
    pub(super) valuation: Valuation,
    pub(super) key: Bivariate,
    /// The value of the key and of F.
    pub(super) value: Value,
    /// F − key exceeds that value by at least this much, which is positive.
    pub(super) lead: Value,
    /// The value of f/F.
    pub(super) cofactor: Value,
}

impl Approximation {
    /// The factor that belongs to the last residual polynomial, where f has value `total`.
    pub(super) fn new(cx: &Context, valuation: Valuation, total: Value) -> Self {
        let (key, value) = valuation.next_key(cx);
        Self {
            key,
            value,
            lead: Value::new(1, valuation.ramification()),
            cofactor: total - value,
            valuation,
        }
    }

    /// The factor that reduces to a monic factor of f(0, y).
    pub(super) fn of_fibre(cx: &Context, factor: &UniPoly) -> Self {
        let field = factor.field();
        Self::new(
            cx,
            Valuation::new(field).augmented(&Bivariate::y(field), 0.into(), factor.clone()),
            0.into(),
        )
    }

    /// The value of F − key that makes them agree modulo `t^precision`.
    pub(super) fn target_for(&self, precision: i64) -> Value {
        let levels = self.valuation.levels.iter();
        levels
            .map(|level| level.slope * (level.growth() as i64 - 1))
            .sum::<Value>()
            + precision
    }

    /// A polynomial that differs from F by a value of at least `target`. Each round of Newton's
    /// iteration, key ← key + (f mod key)/(f div key), doubles the lead.
    pub(super) fn lifted(&self, cx: &Context, f: &Bivariate, target: Value) -> Bivariate {
        let degree = self.key.degree();
        let slopes = self.key.orders().filter(|&(power, _)| power < degree);
        let slopes = slopes.map(|(power, order)| Value::new(order, (degree - power) as i64));
        let slope = slopes.fold(self.value / degree as i64, Value::min);
        let cut = |bound| Cut::slanted(slope, bound);

        let (mut key, mut lead) = (self.key.clone(), self.lead);
        let mut inverse: Option<Bivariate> = None;
        let mut accuracy = Value::new(1, self.valuation.ramification());
        while self.value + lead < target {
            let gain = lead.min(target - self.value - lead);
            let aim = self.value + lead + gain;
            let (quotient, remainder) = f.div_rem(cx, &key, cut(self.cofactor + aim));
            let remainder = self.valuation.pruned(cx, &remainder, self.cofactor + aim);
            if !remainder.is_zero() {
                let cofactor = quotient.div_rem(cx, &key, cut(self.cofactor + gain)).1;
                let inverse = inverse.get_or_insert_with(|| {
                    self.valuation.rough_inverse(cx, &cofactor, self.cofactor)
                });
                while accuracy < gain {
                    accuracy = gain.min(accuracy * 2);
                    let product = inverse.times_modulo(cx, &cofactor, &key, cut(accuracy));
                    let error = Bivariate::one(f.field()).plus(product.negated());
                    let correction =
                        inverse.times_modulo(cx, &error, &key, cut(accuracy - self.cofactor));
                    *inverse = self.valuation.pruned(
                        cx,
                        &correction.plus(inverse.clone()),
                        accuracy - self.cofactor,
                    );
                }
                let correction = remainder.times_modulo(cx, inverse, &key, cut(aim));
                key = key.plus(self.valuation.pruned(cx, &correction, aim));
            }
            lead += gain;
        }
        key
    }

    /// F modulo `t^precision`.
    pub(super) fn factor(&self, cx: &Context, f: &Bivariate, precision: i64) -> Bivariate {
        self.lifted(cx, f, self.target_for(precision))
            .truncated(Cut::below(precision))
    }
}

/// The monic factor of f that reduces to `factor`, and its cofactor, modulo `t^precision`.
pub(super) fn split(
    cx: &Context,
    f: &Bivariate,
    factor: &UniPoly,
    precision: i64,
) -> (Bivariate, Bivariate) {
    let cut = Cut::below(precision);
    let lift = |part: &UniPoly| {
        let lifted = if part.is_constant() {
            Bivariate::one(f.field())
        } else {
            Approximation::of_fibre(cx, part).factor(cx, f, precision)
        };
        let other = f.div_rem(cx, &lifted, cut).0;
        (lifted, other)
    };
    // The cost grows with the degree of the part that is lifted.
    if f.is_monic() && 2 * factor.degree() > f.degree() {
        let (cofactor, lifted) = lift(&f.slice(0).div_exact(factor));
        (lifted, cofactor)
    } else {
        lift(factor)
    }
}
