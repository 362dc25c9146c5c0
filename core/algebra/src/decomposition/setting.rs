//! The passage from the user's ring to a grevlex ring over a prime field, and back.
//!
//! A field's generators become variables: K(a)\[x\] is a quotient of K\[x, a\], and K(t)\[x\] a
//! localization of K\[x, t\], so primes and primary ideals correspond. This is also why imperfect
//! fields need no care of their own.

use super::localization::Localization;
use super::{Piece, PrimaryComponent, germ_at_origin};
use crate::ideal::Ideal;
use lasker_arith::{Context, Flattening, Ring};
use std::cmp::Reverse;

pub(super) struct Setting {
    ring: Ring,
    graded: Ring,
    flattenings: Vec<Flattening>,
    ideal: Ideal,
}

pub(super) fn passes_through_origin(ideal: &Ideal) -> bool {
    ideal
        .generators()
        .iter()
        .all(|g| g.constant_term().is_zero())
}

impl Setting {
    pub(super) fn new(cx: &Context, ideal: &Ideal) -> Self {
        Self::flatten(cx, ideal.ring(), ideal.graded())
    }

    /// For an algorithm that works over every field.
    pub(super) fn over_own_field(ideal: &Ideal) -> Self {
        Self {
            ring: ideal.ring().clone(),
            graded: ideal.graded().ring().clone(),
            flattenings: Vec::new(),
            ideal: ideal.graded().clone(),
        }
    }

    /// For questions that do not commute with localization: under the local order, the components
    /// away from the origin are dropped first.
    pub(super) fn at_germ(cx: &Context, ideal: &Ideal) -> Self {
        if ideal.ring().order().is_global() {
            Self::new(cx, ideal)
        } else {
            Self::flatten(cx, ideal.ring(), &germ_at_origin(cx, ideal))
        }
    }

    fn flatten(cx: &Context, ring: &Ring, graded: &Ideal) -> Self {
        let (mut ideal, mut flattenings, mut parameters) = (graded.clone(), Vec::new(), Vec::new());
        while let Some(flattening) = Flattening::new(ideal.ring()) {
            let relation = flattening.relation();
            if relation.is_none() {
                parameters.extend(flattening.new_variables());
            }
            let generators = ideal
                .generators()
                .iter()
                .map(|g| flattening.flatten(g))
                .chain(relation);
            ideal = Ideal::new(flattening.flat_ring(), generators.collect());
            flattenings.push(flattening);
        }
        if !parameters.is_empty() {
            ideal = Localization::new(cx, &ideal, parameters).contraction(cx);
        }
        Self {
            ring: ring.clone(),
            graded: graded.ring().clone(),
            flattenings,
            ideal,
        }
    }

    pub(super) fn ideal(&self) -> &Ideal {
        &self.ideal
    }

    fn unflatten(&self, flat: &Ideal) -> Ideal {
        if self.flattenings.is_empty() {
            return flat.clone();
        }
        let restore = |g| {
            self.flattenings
                .iter()
                .rev()
                .fold(g, |g, flattening| flattening.restore(&g))
        };
        Ideal::new(
            &self.graded,
            flat.generators().iter().cloned().map(restore).collect(),
        )
    }

    pub(super) fn restore(&self, cx: &Context, flat: &Ideal) -> Ideal {
        self.unflatten(flat).reorder(&self.ring).reduced(cx)
    }

    /// Whether a prime survives in the user's ring.
    fn is_visible(&self, prime: &Ideal) -> bool {
        self.ring.order().is_global() || passes_through_origin(&self.unflatten(prime))
    }

    pub(super) fn primes(&self, cx: &Context, flat: Vec<Ideal>) -> Vec<Ideal> {
        let visible = flat.iter().filter(|prime| self.is_visible(prime));
        let mut primes: Vec<Ideal> = visible
            .map(|prime| self.restore(cx, prime).known_prime())
            .collect();
        primes.sort_by(|a, b| listing_key(cx, a).cmp(&listing_key(cx, b)));
        primes
    }

    pub(super) fn components(&self, cx: &Context, mut pieces: Vec<Piece>) -> Vec<PrimaryComponent> {
        pieces.retain(|piece| self.is_visible(&piece.prime));
        let component = |piece: &Piece| {
            let lies_below = |other: &Piece| {
                other.prime.dim(cx) > piece.prime.dim(cx) && other.prime.is_subset(cx, &piece.prime)
            };
            let prime = self.restore(cx, &piece.prime).known_prime();
            let is_reduced = piece.primary.equals(cx, &piece.prime);
            PrimaryComponent {
                primary: if is_reduced {
                    prime.clone()
                } else {
                    self.restore(cx, &piece.primary)
                },
                dim: prime.dim(cx).expect("a prime is a proper ideal"),
                prime,
                embedded: pieces.iter().any(lies_below),
            }
        };
        let mut components: Vec<PrimaryComponent> = pieces.iter().map(component).collect();
        components.sort_by(|a, b| listing_key(cx, &a.prime).cmp(&listing_key(cx, &b.prime)));
        components
    }
}

/// Falling dimension, then simple before complicated, then x before y.
fn listing_key<'a>(cx: &Context, prime: &'a Ideal) -> impl Ord + 'a {
    let basis = prime.generators();
    let degree = basis.iter().map(|g| g.degree()).max();
    let leading: Vec<_> = basis.iter().rev().map(|g| g.leading_monomial()).collect();
    (Reverse(prime.dim(cx)), degree, Reverse(leading), basis)
}
