//! Checks of normalizations and closures that do not repeat the chain that found them.

use super::Normalization;
use super::affine::{Affine, moved, multiples};
use super::closure::{Closer, prepare};
use super::components::{Components, global_part};
use super::overring::Overring;
use super::presentation::{Algebra, PRESENTATION_WORK};
use super::strata::Strata;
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

    let mut normal = Ok("by the criterion of Grauert and Remmert");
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

/// Whether `Hom(J, J)` is no larger than the ring, for the radical `J` of each stratum in it. A
/// presentation makes this plain, but can be far dearer than working with the fractions.
fn is_normal(
    cx: &Context,
    components: &Components,
    base: &Affine,
    module: &Overring,
) -> Result<bool> {
    let variety = components.variety(cx, base);
    let small = components.strata(cx, &variety)?;
    let included = |strata: &[Affine]| {
        let include =
            |stratum: &Affine| base.modulo(cx, &variety.subring.include_all(&stratum.basis));
        strata.iter().map(include).collect()
    };
    let strata = Strata {
        divisors: included(&small.divisors),
        deep: included(&small.deep),
    };
    let is_harmless = |cx: &Context, defect: &Affine| {
        defect.is_zero_ring()
            || components
                .focus
                .as_ref()
                .is_some_and(|focus| !focus.vanishes(cx, &defect.basis))
    };
    let is_presented_normal = |cx: &Context| {
        let algebra = Algebra::identity(base.clone()).extend(cx, module)?;
        let passes = |stratum: &Affine| {
            let locus = base.nonzero(cx, &stratum.basis);
            algebra.endomorphisms(cx, &locus, &locus[0]).1.is_trivial()
        };
        strata
            .divisors
            .iter()
            .chain(&strata.deep)
            .all(passes)
            .then_some(())
    };
    Ok(cx
        .within_budget(PRESENTATION_WORK, is_presented_normal)
        .flatten()
        .is_some()
        || strata
            .defects(cx, base, module)
            .all(|defect| is_harmless(cx, &defect)))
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
