//! Hilbert series of graded quotients, exact or bounded from above.

use crate::specialization::Specialization;
use lasker_arith::{Context, Integer, Poly, Ring, Rng};
use lasker_groebner::{MonomialIdeal, groebner_basis};
use std::collections::BTreeMap;

/// The numerator of a Hilbert series over (1 − t)ⁿ. It does not change when a variable is added to the ring.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Series(BTreeMap<u64, Integer>);

impl Series {
    /// The series of the quotient by the leading monomials of `polys`. For a homogeneous ideal that holds
    /// them it is an upper bound, reached exactly when they are a Gröbner basis.
    pub(super) fn leading(cx: &Context, ring: &Ring, polys: &[Poly]) -> Self {
        let terms =
            MonomialIdeal::leading(ring, polys).hilbert_numerator(cx, &vec![1; ring.nvars()]);
        Self(
            terms
                .into_iter()
                .filter(|(_, coefficient)| !coefficient.is_zero())
                .collect(),
        )
    }

    /// An upper bound for the quotient by homogeneous `generators`, which is almost always sharp.
    ///
    /// Modulo a prime the ideal can only get smaller in each degree (Arnold, "Modular Algorithms for
    /// Computing Gröbner Bases"), and any elements of it bound the series, however they were found.
    pub(super) fn upper_bound(
        cx: &Context,
        ring: &Ring,
        generators: &[Poly],
        rng: &mut Rng,
    ) -> Self {
        if !ring.field().has_characteristic_zero() {
            return Self::leading(cx, ring, &groebner_basis(cx, ring, generators));
        }
        loop {
            cx.check();
            let reduction = Specialization::random(ring.field(), rng);
            let target = ring.with_field(reduction.target().clone());
            if let Some(images) = generators
                .iter()
                .map(|g| reduction.poly(g, &target))
                .collect::<Option<Vec<_>>>()
            {
                return Self::leading(cx, &target, &groebner_basis(cx, &target, &images));
            }
        }
    }

    /// `self + sign · t^shift · other`
    pub(super) fn plus(mut self, sign: i64, shift: u64, other: &Self) -> Self {
        for (degree, coefficient) in &other.0 {
            self.0
                .entry(degree + shift)
                .or_insert_with(Integer::zero)
                .add_product(coefficient, &sign.into());
        }
        self.0.retain(|_, coefficient| !coefficient.is_zero());
        self
    }
}
