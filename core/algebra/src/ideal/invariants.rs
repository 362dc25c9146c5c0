//! Dimension, degree and Hilbert series, all read off leading monomials.

use super::{Ideal, cached};
use lasker_arith::monomial::checked_exponent;
use lasker_arith::{Context, Field, Fraction, Integer, Order, Poly, Ring};
use lasker_groebner::MonomialIdeal;
use serde::{Deserialize, Serialize};

/// The series `numerator / ∏ (1 − t^w)`, with `w` running over `weights`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct HilbertSeries {
    /// A polynomial of ℚ\[t\] that no factor of the denominator divides.
    pub numerator: Poly,
    pub weights: Vec<u32>,
}

impl HilbertSeries {
    pub fn to_fraction(&self) -> Fraction {
        let ring = self.numerator.ring();
        let factors = self
            .weights
            .iter()
            .map(|&weight| ring.one() - ring.variable_power(0, weight));
        Fraction::new(self.numerator.clone(), Poly::product(ring, factors))
    }
}

impl Ideal {
    /// The leading monomials under an order that refines the degree, rising or falling.
    fn graded_staircase(&self, cx: &Context) -> &MonomialIdeal {
        if self.ring().order().is_global() {
            self.graded().staircase(cx)
        } else {
            self.staircase(cx)
        }
    }

    /// The Krull dimension of the quotient ring; `None` for the unit ideal.
    pub fn dim(&self, cx: &Context) -> Option<usize> {
        *cached(&self.0.dimension, || {
            self.easiest().staircase(cx).dimension(cx)
        })
    }

    /// The degree of the projective closure; under the local order, the multiplicity at the origin.
    pub fn degree(&self, cx: &Context) -> Integer {
        self.graded_staircase(cx).degree(cx)
    }

    /// The dimension of the quotient ring as a vector space, if it is finite.
    pub fn vdim(&self, cx: &Context) -> Option<Integer> {
        self.easiest().staircase(cx).vdim(cx)
    }

    /// A largest set of variables that is algebraically independent modulo the ideal; `None` for
    /// the unit ideal.
    pub fn independent_set(&self, cx: &Context) -> Option<Vec<usize>> {
        self.graded_staircase(cx).independent_set(cx)
    }

    /// The Hilbert series of the quotient, graded by the ring's weights if it has any. For an ideal
    /// that is not homogeneous, it is that of the associated graded ring.
    pub fn hilbert_series(&self, cx: &Context) -> HilbertSeries {
        let mut weights = vec![1; self.ring().nvars()];
        let staircase = match self.ring().order() {
            Order::Blocks(blocks) if blocks.len() == 1 => {
                blocks[0]
                    .variables
                    .iter()
                    .zip(&blocks[0].weights)
                    .for_each(|(&v, &w)| weights[v] = w);
                self.staircase(cx)
            }
            _ => self.graded_staircase(cx),
        };
        let ring = Ring::new(Field::rationals(), &["t"], Order::Grevlex);
        let terms = staircase.hilbert_numerator(cx, &weights).into_iter();
        let mut numerator = Poly::from_terms(
            &ring,
            terms.map(|(degree, c)| (ring.field().from_integer(&c), [checked_exponent(degree)])),
        );
        weights.sort_unstable_by(|a, b| b.cmp(a));
        weights.retain(|&weight| {
            let quotient = numerator.checked_div(&(ring.one() - ring.variable_power(0, weight)));
            quotient.map(|quotient| numerator = quotient).is_none()
        });
        weights.reverse();
        HilbertSeries { numerator, weights }
    }
}
