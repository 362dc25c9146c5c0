//! Normalization stratum by stratum (Böhm, Decker, Laplagne, Pfister, Steenpaß and Steidel,
//! *Parallel algorithms for normalization*), and the part of it that belongs to one prime.

use super::affine::Affine;
use super::chain::{DeepStratum, TestPair};
use super::overring::Overring;
use super::strata::Strata;
use lasker_arith::{Context, Datum, Step};
use rayon::prelude::*;

/// Adds up the contributions of the divisors, then closes up where they meet and on the deep strata.
pub(super) fn by_strata(cx: &Context, base: &Affine, strata: Strata) -> Overring {
    let Strata { divisors, mut deep } = strata;
    let contribution = |prime: &Affine| {
        cx.step(|| {
            Step::new(
                "The variety is singular along {0}: find the local contribution there.",
                vec![Datum::Ideal(prime.basis.clone())],
            )
        });
        TestPair::new(cx, base, prime).close(&cx.nested())
    };
    let parts: Vec<Overring> = if !cx.allows_threads() || divisors.len() < 2 {
        divisors.iter().map(contribution).collect()
    } else {
        divisors.par_iter().map(contribution).collect()
    };
    let mut module = Overring::sum(base, parts);
    if divisors.len() > 1 {
        cx.step(|| {
            Step::new(
                "Together, the local contributions span {0}.",
                vec![module.datum()],
            )
        });
    }
    for (index, first) in divisors.iter().enumerate() {
        for second in &divisors[..index] {
            let meeting = first.modulo(cx, &second.basis);
            if !deep.iter().any(|known| meeting.vanishes(cx, &known.basis))
                && !meeting.is_zero_ring()
            {
                deep.push(meeting);
            }
        }
    }
    for (index, locus) in deep.iter().enumerate() {
        cx.progress("strata of the singular locus", index, deep.len());
        let stratum = DeepStratum::new(cx, base, locus, module.denominator());
        module = stratum.saturate(cx, base, module);
    }
    module
}

/// The fractions of `module` whose poles lie on those components of its locus of poles that pass
/// through `point`. This does not depend on how much more than its localization `module` holds.
pub(super) fn part_at(cx: &Context, base: &Affine, module: Overring, point: &Affine) -> Overring {
    let poles = module.conductor(cx, base).minimal_primes(cx);
    let near: Vec<&Affine> = poles
        .iter()
        .filter(|p| point.vanishes(cx, &p.basis))
        .collect();
    if near.len() == poles.len() {
        return module;
    }
    let near = Affine::meet(cx, &base.ring, near);
    let principal = base.modulo(cx, &module.numerators[..1]);
    let torsion = Affine::of(cx, &principal.ideal().saturate(&cx.quiet(), &near.ideal()));
    let part = Affine::meet(
        cx,
        &base.ring,
        [&torsion, &principal.modulo(cx, module.others())],
    );
    let part = Overring::generated(cx, base, module.denominator().clone(), &part.basis);
    part.rebased(cx, base)
}
