//! Resultants and discriminants.

use crate::flint::sparse;
use crate::{Flattening, Poly};

impl Poly {
    /// The resultant with respect to `variable`.
    pub fn resultant(&self, other: &Poly, variable: usize) -> Poly {
        self.assert_same_ring(other);
        let (own_degree, other_degree) = (
            self.degree_in(variable).into(),
            other.degree_in(variable).into(),
        );
        if self.is_zero() || other.is_zero() {
            return self.ring().zero();
        }
        if own_degree == 0 || other_degree == 0 {
            return self.pow(other_degree) * other.pow(own_degree);
        }
        sparse::resultant(self, other, variable).unwrap_or_else(|| {
            let flattening =
                Flattening::new(self.ring()).expect("FLINT takes resultants over prime fields");
            let [(a, scale_a), (b, scale_b)] = [self, other].map(|poly| {
                let flat = flattening.flatten(poly);
                let scale = poly.field().div(
                    poly.leading_coefficient(),
                    flattening.restore(&flat).leading_coefficient(),
                );
                (flat, scale)
            });
            let field = self.field();
            let scale = field.mul(
                &field.pow(&scale_a, other_degree),
                &field.pow(&scale_b, own_degree),
            );
            flattening.restore(&a.resultant(&b, variable)).scale(&scale)
        })
    }

    /// The discriminant with respect to `variable`; zero if that does not occur.
    pub fn discriminant(&self, variable: usize) -> Poly {
        let (degree, derivative) = (
            u64::from(self.degree_in(variable)),
            self.derivative(variable),
        );
        if derivative.is_zero() {
            return derivative;
        }
        let leading = self.leading_coefficient_in(variable);
        // In positive characteristic the derivative may fall short of degree n - 1.
        let shortfall = degree - 1 - u64::from(derivative.degree_in(variable));
        let value =
            (self.resultant(&derivative, variable) * leading.pow(shortfall)).div_exact(&leading);
        if degree % 4 >= 2 { -value } else { value }
    }
}
