//! What Gianni-Trager-Zacharias and Shimoyama-Yokoyama share: each splits off some components and
//! leaves remainders, which may bring redundant ones.

use super::Piece;
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Poly, Result, Step};

/// A power hᵐ of the product of `factors` with I : hᵐ = `saturation`, which is I : h^∞. Then
/// I = (I : hᵐ) ∩ (I + ⟨hᵐ⟩).
pub(super) fn splitting_power(
    cx: &Context,
    ideal: &Ideal,
    saturation: &Ideal,
    factors: &[Poly],
) -> Poly {
    let suffices = |exponents: &[u64]| {
        let power = Poly::product(
            ideal.ring(),
            factors
                .iter()
                .zip(exponents)
                .map(|(factor, &e)| factor.pow(e)),
        );
        saturation
            .generators()
            .iter()
            .all(|g| ideal.contains(cx, &(g * &power)))
            .then_some(power)
    };
    let mut exponents = vec![1; factors.len()];
    let mut power = loop {
        match suffices(&exponents) {
            Some(power) => break power,
            None => exponents.iter_mut().for_each(|e| *e += 1),
        }
    };
    for index in 0..factors.len() {
        while exponents[index] > 0 {
            exponents[index] -= 1;
            let Some(lower) = suffices(&exponents) else {
                exponents[index] += 1;
                break;
            };
            power = lower;
        }
    }
    power
}

/// Applies `split`, which writes an ideal as the intersection of some pieces and larger ideals,
/// until the pieces meet in the ideal.
pub(super) fn exhaust(
    cx: &Context,
    ideal: &Ideal,
    split: impl Fn(&Ideal) -> Result<(Vec<Piece>, Vec<Ideal>)>,
) -> Result<Vec<Piece>> {
    let (mut pieces, mut meet) = (Vec::new(), Ideal::unit(ideal.ring()));
    let mut waiting = vec![ideal.clone()];
    while let Some(next) = (0..waiting.len())
        .max_by_key(|&index| waiting[index].dim(cx))
        .filter(|_| !meet.equals(cx, ideal))
    {
        let remainder = waiting.remove(next);
        if meet.is_subset(cx, &remainder) {
            continue;
        }
        cx.progress("Primary components found", pieces.len(), None);
        let (found, remainders) = split(&remainder)?;
        for piece in found {
            if !meet.is_subset(cx, &piece.primary) {
                piece.record(cx);
                meet = meet.intersect(cx, &piece.primary);
                pieces.push(piece);
            }
        }
        waiting.extend(remainders);
    }
    Ok(irredundant(cx, pieces))
}

/// Merges pieces with one prime, and drops each that those with smaller primes make needless.
fn irredundant(cx: &Context, mut pieces: Vec<Piece>) -> Vec<Piece> {
    pieces.sort_by_key(|piece| std::cmp::Reverse(piece.prime.dim(cx)));
    let mut kept: Vec<Piece> = Vec::new();
    for piece in pieces {
        if let Some(twin) = kept
            .iter_mut()
            .find(|other| other.prime.equals(cx, &piece.prime))
        {
            twin.primary = twin.primary.intersect(cx, &piece.primary);
        } else if meet_below(cx, &kept, &piece.prime).is_subset(cx, &piece.primary) {
            cx.step(|| {
                Step::new(
                    "The component {0} contains the intersection of the others, so it is dropped.",
                    vec![Datum::Ideal(piece.primary.generators().to_vec())],
                )
            });
        } else {
            kept.push(piece);
        }
    }
    kept
}

/// The intersection of the pieces whose primes lie in `prime`.
pub(super) fn meet_below(cx: &Context, pieces: &[Piece], prime: &Ideal) -> Ideal {
    let below = pieces
        .iter()
        .filter(|piece| piece.prime.is_subset(cx, prime));
    Ideal::intersect_all(
        cx,
        prime.ring(),
        &below.map(|piece| piece.primary.clone()).collect::<Vec<_>>(),
    )
}
