//! How far a reduced ring is from being normal.

use super::affine::{Affine, multiples};

use super::components::Components;
use super::overring::Overring;
use super::{Delta, NormalizationMethod};
use crate::ideal::Ideal;
use lasker_arith::{Context, Result};

/// Whether `R/√ideal` is normal, by one step of the Grauert–Remmert criterion at each stratum.
pub fn is_normal(cx: &Context, ideal: &Ideal) -> Result<bool> {
    let mut normal = true;
    visit_defects(cx, ideal, |defect| {
        normal = defect.ideal().reorder(ideal.ring()).is_unit(cx);
        normal
    })?;
    Ok(normal)
}

/// The radical ideal of the points at which `R/√ideal` is not normal. It does not need the
/// normalization: the support of `Hom(J, J)` modulo the ring is the same set.
pub fn non_normal_locus(cx: &Context, ideal: &Ideal) -> Result<Ideal> {
    let mut loci = Vec::new();
    visit_defects(cx, ideal, |defect| {
        loci.push(defect.radical(cx));
        true
    })?;
    let locus = Affine::meet(cx, ideal.graded().ring(), &loci);
    Ok(locus.ideal().reorder(ideal.ring()).reduced(cx))
}

/// Shows `visit` ideals whose zeros make up the non-normal locus, for as long as it returns true.
fn visit_defects(cx: &Context, ideal: &Ideal, mut visit: impl FnMut(Affine) -> bool) -> Result<()> {
    let cx = &cx.quiet();
    let components = Components::new(cx, ideal);
    for (index, prime) in components.primes.iter().enumerate() {
        let mut meetings = components.primes[..index]
            .iter()
            .map(|other| prime.modulo(cx, &other.basis));
        if !meetings.all(&mut visit) {
            return Ok(());
        }
    }
    for prime in &components.primes {
        let variety = components.variety(cx, prime);
        let (base, strata) = (&variety.base, components.strata(cx, &variety)?);
        let itself = Overring::trivial(&base.ring);
        let included =
            |defect: Affine| prime.modulo(cx, &variety.subring.include_all(&defect.basis));
        if !strata
            .defects(cx, base, &itself)
            .map(included)
            .all(&mut visit)
        {
            return Ok(());
        }
    }
    Ok(())
}

/// The largest ideal that `R/√ideal` shares with its normalization, as an ideal of `R`.
pub fn conductor(cx: &Context, ideal: &Ideal) -> Result<Ideal> {
    let components = Components::new(cx, ideal);
    let (ring, primes) = (&components.ring, &components.primes);
    let modules = components.normalize(cx, NormalizationMethod::Automatic)?;
    // A function on one component extends by zero only if it comes from the ideal of the others.
    let on_component = |(index, (module, _)): (usize, &(Overring, Delta))| {
        let others = Affine::meet(cx, ring, primes[..index].iter().chain(&primes[index + 1..]));
        let extensible = primes[index].modulo(cx, &multiples(module.denominator(), &others.basis));
        extensible.modulo_annihilator(cx, &module.numerators)
    };
    let parts: Vec<Affine> = modules.iter().enumerate().map(on_component).collect();
    Ok(Affine::meet(cx, ring, &parts)
        .ideal()
        .reorder(ideal.ring())
        .reduced(cx))
}

/// The dimension over the field of the normalization of `R/√ideal` modulo that ring.
pub fn delta(cx: &Context, ideal: &Ideal) -> Result<Delta> {
    let components = Components::new(cx, ideal);
    let mut total = Delta::Finite(0);
    // Each component meets the union of the earlier ones in a scheme whose length counts too.
    let mut union: Option<Affine> = None;
    for (index, prime) in components.primes.iter().enumerate().skip(1) {
        let latest = &components.primes[index - 1];
        let earlier = Affine::meet(cx, &components.ring, union.iter().chain([latest]));
        let meeting = earlier
            .modulo(cx, &prime.basis)
            .ideal()
            .reorder(ideal.ring());
        match meeting.vdim(cx).and_then(|length| length.to_u64()) {
            Some(length) => total = total + Delta::Finite(length),
            None => return Ok(Delta::Infinite),
        }
        union = Some(earlier);
    }
    let modules = components.normalize(cx, NormalizationMethod::Automatic)?;
    Ok(modules
        .iter()
        .fold(total, |total, (_, delta)| total + *delta))
}
