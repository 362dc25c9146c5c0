//! Checks of normalizations and closures that do not repeat the chain that found them.

use super::affine::{Affine, multiples};
use super::closure::{Closer, prepare};
use super::components::{Components, global_part};
use super::de_jong::Link;
use super::overring::Overring;
use super::presentation::Algebra;
use super::{Normalization, is_integral};
use crate::decomposition::primary_decomposition;
use crate::ideal::Ideal;
use crate::verify::Report;
use lasker_arith::{Context, Poly, Result};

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
            let numerators = super::affine::moved(&entry.numerators, &base.ring);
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
    let link = Link {
        algebra,
        denominator: module.denominator().clone(),
    };
    Ok(strata.divisors.iter().chain(&strata.deep).all(|stratum| {
        let locus = base.nonzero(cx, &variety.subring.include_all(&stratum.basis));
        let (_, larger) = link.endomorphisms(cx, &locus, &locus[0]);
        let Some(focus) = components.focus.as_ref().filter(|_| !larger.is_trivial()) else {
            return larger.is_trivial();
        };
        let poles = larger.conductor(cx, &link.algebra.affine);
        let below = super::presentation::preimage(cx, &base.ring, &link.algebra.images, &poles);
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
    let integral = match stray_element(cx, &base, &generators, claimed.generators())? {
        None => Ok("by the direct criterion, for each generator"),
        Some(element) => Err(format!("{element} is not")),
    };
    if report.decide("every element is integral over the ideal", integral) {
        let all = Closer::Presentations.close(cx, &base, &generators)?;
        let closed = match all.basis.iter().find(|g| !claimed.contains(cx, g)) {
            None => Ok(
                "by de Jong's chain over the Rees algebra, or by the Newton polyhedron of a monomial ideal",
            ),
            Some(element) => Err(format!("{element} is missing")),
        };
        report.decide("every integral element lies in the closure", closed);
    }
    Ok(report)
}

/// An element of `candidates` that is not integral. Integrality is local, so a zero-dimensional
/// ideal is tested one primary component at a time.
fn stray_element(
    cx: &Context,
    base: &Affine,
    generators: &[Poly],
    candidates: &[Poly],
) -> Result<Option<Poly>> {
    let quotient = base.modulo(cx, generators);
    let mut pieces = vec![Ideal::new(&base.ring, generators.to_vec())];
    if quotient.dimension(cx) == 0 {
        let components = primary_decomposition(cx, &quotient.ideal());
        if components.len() > 1 {
            pieces = components
                .into_iter()
                .map(|component| component.primary)
                .collect();
        }
    }
    for piece in pieces {
        let mut known = base.modulo(cx, piece.generators());
        let mut rest = known.nonzero(cx, candidates);
        while let Some(candidate) = rest.first() {
            let reduced = known.reduce(cx, &rest[..1]);
            if !is_integral(cx, &reduced[0], &piece, &base.ideal())? {
                return Ok(Some(candidate.clone()));
            }
            known = known.modulo(cx, &reduced);
            rest = known.nonzero(cx, &rest);
        }
    }
    Ok(None)
}
