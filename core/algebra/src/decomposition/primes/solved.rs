//! Variables that an equation `g·x + h` of degree one determines, wherever `g` does not vanish.

use crate::ideal::Ideal;
use lasker_arith::{Context, Poly};

/// Substitution matches the primes that avoid `coefficient` with those of a ring without `variable`.
#[derive(Clone)]
pub(super) struct Solved {
    pub(super) variable: usize,
    pub(super) coefficient: Poly,
    pub(super) equation: Poly,
}

impl Solved {
    /// The equation among `polys` that is cheapest to substitute into the others, with a bound on
    /// the number of terms that this makes.
    pub(super) fn cheapest(polys: &[Poly], accept: impl Fn(&Poly) -> bool) -> Option<(f64, Self)> {
        let nvars = polys.first()?.ring().nvars();
        let mut best: Option<(f64, Self)> = None;
        for variable in 0..nvars {
            let degrees: Vec<u32> = polys.iter().map(|f| f.degree_in(variable)).collect();
            let linear = polys
                .iter()
                .zip(&degrees)
                .filter(|(_, degree)| **degree == 1)
                .map(|(f, _)| f);
            for equation in linear {
                let above = equation.monomials().filter(|m| m[variable] == 1).count() as f64;
                let below = equation.len() as f64 - above;
                let terms = |(f, &degree): (&Poly, &u32)| -> f64 {
                    f.monomials()
                        .map(|m| {
                            below.max(1.0).powi(m[variable] as i32)
                                * above.powi((degree - m[variable]) as i32)
                        })
                        .sum()
                };
                let cost = polys
                    .iter()
                    .zip(&degrees)
                    .filter(|(_, degree)| **degree > 0)
                    .map(terms)
                    .sum::<f64>()
                    * equation.degree() as f64;
                if best.as_ref().is_none_or(|(lowest, _)| cost < *lowest) {
                    let coefficient = equation.coefficient_in(variable, 1);
                    if accept(&coefficient) {
                        best = Some((
                            cost,
                            Self {
                                variable,
                                coefficient,
                                equation: equation.clone(),
                            },
                        ));
                    }
                }
            }
        }
        best
    }

    /// The numerator of `poly` at `x = −h/g`.
    pub(super) fn substitute(&self, cx: &Context, poly: &Poly) -> Poly {
        if !poly.involves(self.variable) {
            return poly.clone();
        }
        let value = -self.equation.coefficient_in(self.variable, 0);
        let (mut sum, mut scale) = (poly.ring().zero(), poly.ring().one());
        for part in poly.coefficients_in(self.variable).into_iter().rev() {
            cx.spend(8 * (sum.len() * value.len() + part.len() * scale.len()) as u64);
            sum = sum * &value + part * &scale;
            scale = scale * &self.coefficient;
        }
        sum
    }

    /// The prime that `prime`, which is free of the variable and avoids the coefficient, comes from.
    pub(super) fn lift(&self, cx: &Context, prime: &Ideal) -> Ideal {
        prime
            .with([self.equation.clone()])
            .saturate_by(cx, &prime.normal_form(cx, &self.coefficient))
    }
}
