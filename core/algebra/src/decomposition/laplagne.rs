//! Laplagne, "An Algorithm for the Computation of the Radical of an Ideal" and "Computation of the
//! Minimal Associated Primes": saturate away what has been found, so that nothing redundant appears.

use super::generic_fibre;
use super::localization::Localization;
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Step};

/// The ideals that `treat` finds in each reduction to dimension zero, and their intersection.
fn exhaust(
    cx: &Context,
    ideal: &Ideal,
    treat: impl Fn(&Localization) -> Vec<Ideal>,
) -> (Vec<Ideal>, Ideal) {
    let (mut found, mut meet) = (Vec::new(), Ideal::unit(ideal.ring()));
    while let Some(outside) = meet
        .basis(cx)
        .iter()
        .find(|g| !ideal.in_radical(cx, g))
        .cloned()
    {
        let rest = ideal.saturate_by(cx, &outside);
        if !found.is_empty() {
            let sentence = "The polynomial {0} vanishes on everything found so far, but is not \
                in the radical. Saturating by it leaves new components only: {1}.";
            cx.step(|| Step::new(sentence, vec![Datum::Poly(outside.clone()), rest.datum()]));
        }
        let fibre = Localization::at_independent_set(cx, &rest);
        fibre.record(cx);
        let fibre = fibre.contracted(cx);
        fibre.record_contraction(cx, &fibre.ideal);
        for part in treat(&fibre) {
            meet = meet.intersect(cx, &part);
            found.push(part);
        }
    }
    cx.step(|| {
        Step::new(
            "Every generator of the intersection {0} lies in the radical, so nothing is missing.",
            vec![meet.datum()],
        )
    });
    (found, meet)
}

pub(super) fn radical(cx: &Context, ideal: &Ideal) -> Ideal {
    exhaust(cx, ideal, |fibre| vec![generic_fibre::radical(cx, fibre)]).1
}

pub(super) fn minimal_primes(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    exhaust(cx, ideal, |fibre| generic_fibre::primes(cx, fibre)).0
}
