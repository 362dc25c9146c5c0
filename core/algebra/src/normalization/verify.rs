//! Checks of normalizations and closures that do not repeat the chain that found them.

use super::Normalization;
use super::affine::{Affine, moved, multiples};
use super::closure::{Closer, prepare};
use super::components::{Components, global_part};
use super::overring::Overring;
use super::presentation::{Algebra, preimage};
use crate::ideal::Ideal;
use crate::verify::Report;
use lasker_arith::{Context, Result};

/// Checks that `entries` are the normalization of `R/√ideal`, or its local contribution if they
/// say so: one for each minimal prime, and each a ring that is birational, integral and normal.
pub fn verify_normalization(
    cx: &Context,
    ideal: &Ideal,
    entries: &[Normalization],
) -> Result<Report> {
    let cx = &cx.quiet();
    let mut report = Report::new("normalization");
    let mut components = Components::new(cx, ideal);
    let parts: Vec<(Affine, Overring)> = entries.iter().map(|entry| entry.parts(cx)).collect();
    let is_listed = |prime: &Affine| parts.iter().any(|(base, _)| base.basis == prime.basis);
    let complete =
        parts.len() == components.primes.len() && components.primes.iter().all(is_listed);
    if !report.check("there is one entry for each minimal prime", complete) {
        return Ok(report);
    }
    let first_failure = |holds: &dyn Fn(&Normalization, &Affine, &Overring) -> bool, how| {
        let failed = entries
            .iter()
            .zip(&parts)
            .position(|(entry, (base, module))| !holds(entry, base, module));
        failed.map_or(Ok(how), |index| Err(format!("not for entry {index}")))
    };
    let birational = first_failure(
        &|entry, base, _| !base.vanishes(cx, &[entry.denominator.reorder(&base.ring)]),
        "the denominator does not lie in the prime",
    );
    let ring = first_failure(
        &|entry, base, module| {
            let numerators = moved(&entry.numerators, &base.ring);
            let has_one = base
                .modulo(cx, &numerators)
                .vanishes(cx, &[entry.denominator.reorder(&base.ring)]);
            has_one && is_closed_under_products(cx, base, module)
        },
        "it holds 1 and every product of two generators",
    );
    if !(report.decide("the fractions lie in the function field", birational)
        && report.decide("they span a ring", ring))
    {
        return Ok(report);
    }
    report.decide(
        "the ring is integral over the component",
        Ok("it is a finite module"),
    );

    let mut normal = Ok("by the criterion of Grauert and Remmert, in a presentation of the ring");
    for (index, (entry, (base, module))) in entries.iter().zip(&parts).enumerate() {
        if let Some(prime) = &entry.at {
            components.focus = Some(Affine::of(cx, &global_part(cx, prime)));
        }
        if !is_normal(cx, &components, base, module)? {
            normal = Err(format!("entry {index} lacks an integral fraction"));
        }
    }
    let claim = if components.focus.is_some() {
        "it is normal at the prime"
    } else {
        "it is normal"
    };
    report.decide(claim, normal);
    let delta = first_failure(
        &|entry, base, module| entry.delta == module.delta(cx, base),
        "",
    );
    report.decide("delta is its dimension modulo the component", delta);
    Ok(report)
}

fn is_closed_under_products(cx: &Context, base: &Affine, module: &Overring) -> bool {
    let others = module.others();
    let span = base.modulo(cx, &multiples(module.denominator(), &module.numerators));
    (0..others.len()).all(|i| span.vanishes(cx, &multiples(&others[i], &others[i..])))
}

/// Whether `Hom(J, J)` is no larger than the ring, for the radical `J` of each stratum in it.
fn is_normal(
    cx: &Context,
    components: &Components,
    base: &Affine,
    module: &Overring,
) -> Result<bool> {
    let variety = components.variety(cx, base);
    let strata = components.strata(cx, &variety)?;
    let Some(algebra) = Algebra::identity(base.clone()).extend(cx, module) else {
        return Ok(false);
    };
    Ok(strata.divisors.iter().chain(&strata.deep).all(|stratum| {
        let locus = base.nonzero(cx, &variety.subring.include_all(&stratum.basis));
        let (_, larger) = algebra.endomorphisms(cx, &locus, &locus[0]);
        let Some(focus) = components.focus.as_ref().filter(|_| !larger.is_trivial()) else {
            return larger.is_trivial();
        };
        let poles = larger.conductor(cx, &algebra.affine);
        let below = preimage(cx, &base.ring, &algebra.images, &poles);
        !focus.vanishes(cx, &below)
    }))
}

/// Checks that `closure` is the integral closure of `ideal` modulo `relations`.
pub fn verify_closure(
    cx: &Context,
    ideal: &Ideal,
    relations: &Ideal,
    closure: &Ideal,
) -> Result<Report> {
    let cx = &cx.quiet();
    let mut report = Report::new("integral closure");
    let closure = closure.sum(relations);
    if !report.check(
        "the closure contains the ideal",
        ideal.is_subset(cx, &closure),
    ) {
        return Ok(report);
    }
    let (base, generators) = prepare(cx, ideal, relations);
    let claimed = global_part(cx, &closure);
    let certified = Closer::Certifying.close(cx, &base, &generators)?;
    let integral = match certified.nonzero(cx, claimed.generators()).first() {
        None => {
            Ok("it lies in a finite extension of the Rees algebra, or in the Newton polyhedron")
        }
        Some(element) => Err(format!("{element} is not")),
    };
    report.decide("every element is integral over the ideal", integral);
    let closed = match certified.basis.iter().find(|g| !claimed.contains(cx, g)) {
        None => Ok(
            "that extension passes the criterion of Grauert and Remmert, or the ideal is monomial",
        ),
        Some(element) => Err(format!("{element} is missing")),
    };
    report.decide("every integral element lies in the closure", closed);
    Ok(report)
}
