//! Shimoyama and Yokoyama, "Localization and Primary Decomposition of Polynomial Ideals".

use super::localization::Localization;
use super::primary::separators;
use super::remainders::{exhaust, splitting_power};
use super::{Piece, primes};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Result, Step};

pub(super) fn decompose(cx: &Context, ideal: &Ideal) -> Result<Vec<Piece>> {
    exhaust(cx, ideal, |ideal| Ok(split(cx, ideal)))
}

/// The pseudo-primary decomposition, and the extraction of one primary ideal from each part.
fn split(cx: &Context, ideal: &Ideal) -> (Vec<Piece>, Vec<Ideal>) {
    let primes = primes::minimal_primes(&cx.quiet(), ideal);
    let (mut pieces, mut remainders, mut powers) = (Vec::new(), Vec::new(), Vec::new());
    for prime in &primes {
        let separators = separators(cx, prime, &primes);
        let pseudo_primary = ideal.saturate_by_each(cx, &separators);
        powers.push(splitting_power(cx, ideal, &pseudo_primary, &separators));
        cx.step(|| {
            let sentence = "The separators {0} remove every minimal prime but {1}. Saturating by \
                them gives the pseudo-primary ideal {2}.";
            Step::new(
                sentence,
                vec![
                    Datum::Polys(separators.clone()),
                    prime.datum(),
                    pseudo_primary.datum(),
                ],
            )
        });
        let fibre = Localization::at_independent_set_of(cx, &pseudo_primary, prime);
        let primary = fibre.contraction(cx);
        fibre.record(cx);
        fibre.record_contraction(cx, &primary);
        remainders.push(pseudo_primary.with([splitting_power(
            cx,
            &pseudo_primary,
            &primary,
            &fibre.denominators(),
        )]));
        pieces.push(Piece {
            primary,
            prime: prime.clone(),
        });
    }
    remainders.push(ideal.with(powers));
    (pieces, remainders)
}
