//! Removing the variables that an ideal determines linearly or does not involve.

use super::Piece;
use crate::ideal::Ideal;
use lasker_arith::{Context, Order, Poly, Ring};

/// An ideal in fewer variables whose components match those of the original.
pub(super) struct Shrunk {
    ring: Ring,
    kept: Vec<usize>,
    linear: Vec<Poly>,
    pub(super) ideal: Ideal,
}

impl Shrunk {
    /// `None` if no variable can go.
    pub(super) fn new(cx: &Context, ideal: &Ideal) -> Option<Self> {
        let ring = ideal.ring();
        // In a reduced basis, the leading variable of a linear element occurs nowhere else.
        let basis = ideal.basis(cx);
        let (linear, rest) = basis.split_at(basis.partition_point(|g| g.degree() <= 1));
        let kept: Vec<usize> = (0..ring.nvars())
            .filter(|&v| rest.iter().any(|g| g.involves(v)))
            .collect();
        if kept.len() == ring.nvars() {
            return None;
        }
        let names: Vec<&String> = kept.iter().map(|&v| &ring.names()[v]).collect();
        let small = Ring::new(ring.field().clone(), &names, Order::Grevlex);
        let moved = rest
            .iter()
            .map(|g| g.rename(&small, |v| kept.partition_point(|&k| k < v)))
            .collect();
        Some(Self {
            ring: ring.clone(),
            kept,
            linear: linear.to_vec(),
            ideal: Ideal::from_basis(&small, moved),
        })
    }

    pub(super) fn lift(&self, cx: &Context, small: &Ideal) -> Ideal {
        let basis = small
            .basis(cx)
            .iter()
            .map(|g| g.rename(&self.ring, |v| self.kept[v]))
            .collect();
        let lifted = Ideal::from_basis(&self.ring, basis)
            .with(self.linear.iter().cloned())
            .reduced(cx);
        if small.is_known_prime() {
            lifted.known_prime()
        } else {
            lifted
        }
    }

    pub(super) fn lift_piece(&self, cx: &Context, piece: &Piece) -> Piece {
        let prime = self.lift(cx, &piece.prime);
        if piece.primary.equals(cx, &piece.prime) {
            Piece::of_prime(prime)
        } else {
            Piece {
                primary: self.lift(cx, &piece.primary),
                prime,
            }
        }
    }
}
