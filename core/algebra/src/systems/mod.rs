//! Polynomial systems: triangular forms, Noether normalization, absolute factors, and points.

mod absolute;
mod absolute_primes;
mod characteristic;
mod factorizing;
pub(crate) mod fibre;
pub(crate) mod field_test;
pub(crate) mod finite_algebra;
mod gao;
mod noether;
mod parametrization;
mod series;
mod solve;
mod subfield;
#[cfg(test)]
pub(crate) mod tests;
mod triangular;

pub use absolute::{
    AbsoluteFactor, AbsoluteMethod, absolute_factor, absolute_factor_by, is_absolutely_irreducible,
};
pub use absolute_primes::{AbsolutePrime, absolute_primes};
pub use characteristic::{characteristic_set, main_variable, pseudo_remainder};
pub use factorizing::factorizing_groebner;
pub use noether::{NoetherNormalization, noether_normalization};
pub use parametrization::Parametrization;
pub use series::{characteristic_series, minimal_primes_by_characteristic_sets};
pub use solve::{Approximation, ConjugatePoints, Solutions, solve};
pub use triangular::triangular_decomposition;

use lasker_arith::{Error, Poly, Result, Ring};

/// Refuses a local ring, for an operation that speaks of the whole variety.
pub(crate) fn require_global(ring: &Ring, operation: &str) -> Result<()> {
    if ring.order().is_global() {
        return Ok(());
    }
    Err(Error::unsupported(format!(
        "{operation} needs a global order, but the ring is localized at the origin"
    )))
}

/// The distinct irreducible factors of all of `polys`.
pub(crate) fn distinct_factors<'a>(polys: impl IntoIterator<Item = &'a Poly>) -> Vec<Poly> {
    let mut distinct = Vec::new();
    for factor in polys.into_iter().flat_map(Poly::distinct_factors) {
        if !distinct.contains(&factor) {
            distinct.push(factor);
        }
    }
    distinct
}

/// The distinct factors of a polynomial that is neither constant nor irreducible.
pub(crate) fn proper_factors(poly: &Poly) -> Option<Vec<Poly>> {
    let factors = poly.factor().factors;
    (!matches!(factors.as_slice(), [] | [(_, 1)]))
        .then(|| factors.into_iter().map(|(factor, _)| factor).collect())
}

/// `polys` in a ring with the same variables in the same places.
pub(crate) fn reordered(polys: &[Poly], ring: &Ring) -> Vec<Poly> {
    polys.iter().map(|poly| poly.reorder(ring)).collect()
}
