//! Collecting terms into a polynomial.

use crate::{Elem, Poly, Ring};

/// Gathers terms in any order; a long sum costs one sort rather than a merge for each summand.
pub struct PolyBuilder(Poly);

impl PolyBuilder {
    pub fn new(ring: &Ring) -> Self {
        Self(ring.zero())
    }

    #[inline]
    pub fn push(&mut self, coefficient: Elem, monomial: &[u32]) {
        assert_eq!(monomial.len(), self.0.ring.nvars());
        if !coefficient.is_zero() {
            self.0.coefficients.push(coefficient);
            self.0.exponents.extend_from_slice(monomial);
        }
    }

    pub fn add(&mut self, poly: &Poly) {
        self.0.assert_same_ring(poly);
        self.0.coefficients.extend_from_slice(&poly.coefficients);
        self.0.exponents.extend_from_slice(&poly.exponents);
    }

    pub fn finish(self) -> Poly {
        let pile = self.0;
        let (order, field) = (pile.ring.order(), pile.field());
        if (1..pile.len()).all(|i| {
            order
                .compare(pile.monomial(i - 1), pile.monomial(i))
                .is_gt()
        }) {
            return pile;
        }
        let mut indices: Vec<usize> = (0..pile.len()).collect();
        indices.sort_by(|&a, &b| order.compare(pile.monomial(b), pile.monomial(a)));
        let mut sum = Self::new(&pile.ring);
        sum.0.coefficients.reserve(pile.len());
        sum.0.exponents.reserve(pile.exponents.len());
        for like in indices.chunk_by(|&a, &b| pile.monomial(a) == pile.monomial(b)) {
            let first = pile.coefficients[like[0]].clone();
            let total = like[1..]
                .iter()
                .fold(first, |total, &i| field.add(&total, &pile.coefficients[i]));
            sum.push(total, pile.monomial(like[0]));
        }
        sum.0
    }
}
