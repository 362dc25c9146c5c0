//! Primary decomposition, minimal primes and radicals, over every field.
//!
//! The algorithms themselves see only grevlex rings over ℚ or GF(p); `setting` takes every other
//! ring there and back. Lists come by falling dimension, then by their bases.

mod ehv;
mod equidimensional;
mod fibre;
mod generic_fibre;
mod gtz;
mod laplagne;
mod linear;
mod localization;
mod monomial;
mod primary;
mod primes;
mod radical;
mod remainders;
pub(crate) mod rivals;
mod setting;
mod specialization;
mod sy;
#[cfg(test)]
mod tests;
mod thickening;
mod zero_dimensional;

use crate::ideal::Ideal;
use lasker_arith::{Context, Error, Result, Step};
use serde::{Deserialize, Serialize};
use setting::Setting;

/// One component of a primary decomposition.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PrimaryComponent {
    pub primary: Ideal,
    /// The radical of `primary`.
    pub prime: Ideal,
    pub dim: usize,
    /// Whether `prime` contains another associated prime; only then is `primary` not unique.
    pub embedded: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrimaryMethod {
    /// The fastest; it works over every field.
    #[default]
    Default,
    /// Gianni, Trager and Zacharias. It needs general position, which small fields may not offer.
    Gtz,
    /// Shimoyama and Yokoyama.
    Sy,
    /// Eisenbud, Huneke and Vasconcelos.
    Ehv,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum PrimesMethod {
    /// The fastest; it works over every field.
    #[default]
    Default,
    Laplagne,
    /// Gianni, Trager and Zacharias. It needs general position, which small fields may not offer.
    Gtz,
    /// Ritt and Wu's characteristic sets.
    Charsets,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RadicalMethod {
    /// The fastest.
    #[default]
    Default,
    Laplagne,
    KrickLogar,
}

/// A primary ideal with its radical.
#[derive(Clone, Debug)]
struct Piece {
    primary: Ideal,
    prime: Ideal,
}

impl Piece {
    fn of_prime(prime: Ideal) -> Self {
        Self {
            primary: prime.clone(),
            prime,
        }
    }

    fn record(&self, cx: &Context) {
        cx.step(|| {
            if self.primary.equals(cx, &self.prime) {
                return Step::new(
                    "The prime {0} is itself a component.",
                    vec![self.prime.datum()],
                );
            }
            Step::new(
                "The component {0} is primary to the prime {1}.",
                vec![self.primary.datum(), self.prime.datum()],
            )
        });
    }
}

/// An irredundant primary decomposition. The unit ideal has no components.
pub fn primary_decomposition(cx: &Context, ideal: &Ideal) -> Vec<PrimaryComponent> {
    let setting = Setting::new(cx, ideal);
    setting.components(cx, primary::decompose(cx, setting.ideal()))
}

pub fn primary_decomposition_by(
    cx: &Context,
    ideal: &Ideal,
    method: PrimaryMethod,
) -> Result<Vec<PrimaryComponent>> {
    let setting = match method {
        // Generators of the field as variables would lengthen every resolution.
        PrimaryMethod::Ehv => Setting::over_own_field(ideal),
        _ => Setting::new(cx, ideal),
    };
    let pieces = match method {
        PrimaryMethod::Default => primary::decompose(cx, setting.ideal()),
        PrimaryMethod::Gtz => gtz::decompose(cx, setting.ideal())?,
        PrimaryMethod::Sy => sy::decompose(cx, setting.ideal())?,
        PrimaryMethod::Ehv => ehv::decompose(cx, setting.ideal()),
    };
    Ok(setting.components(cx, pieces))
}

pub fn associated_primes(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    let setting = Setting::new(cx, ideal);
    setting.primes(
        cx,
        primary::decompose(cx, setting.ideal())
            .into_iter()
            .map(|piece| piece.prime)
            .collect(),
    )
}

pub fn minimal_primes(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    if ideal.is_known_prime() && !cx.explaining() {
        return vec![ideal.reduced(cx)];
    }
    let setting = Setting::new(cx, ideal);
    setting.primes(cx, primes::minimal_primes(cx, setting.ideal()))
}

pub fn minimal_primes_by(cx: &Context, ideal: &Ideal, method: PrimesMethod) -> Result<Vec<Ideal>> {
    let setting = Setting::new(cx, ideal);
    let primes = match method {
        PrimesMethod::Default => primes::minimal_primes(cx, setting.ideal()),
        PrimesMethod::Laplagne => laplagne::minimal_primes(cx, setting.ideal()),
        PrimesMethod::Gtz => gtz::minimal_primes(cx, setting.ideal())?,
        PrimesMethod::Charsets => {
            crate::systems::minimal_primes_by_characteristic_sets(cx, setting.ideal())?
        }
    };
    Ok(setting.primes(cx, primes))
}

pub fn radical(cx: &Context, ideal: &Ideal) -> Ideal {
    if ideal.is_known_prime() && !cx.explaining() {
        return ideal.reduced(cx);
    }
    radical_by(cx, ideal, RadicalMethod::Default)
}

pub fn radical_by(cx: &Context, ideal: &Ideal, method: RadicalMethod) -> Ideal {
    let setting = Setting::new(cx, ideal);
    let radical = match method {
        RadicalMethod::Default => radical::radical(cx, setting.ideal()),
        RadicalMethod::Laplagne => laplagne::radical(cx, setting.ideal()),
        RadicalMethod::KrickLogar => radical::krick_logar(cx, setting.ideal()),
    };
    setting.restore(cx, &radical)
}

/// The intersection of the primary components of the greatest dimension.
pub fn equidimensional_part(cx: &Context, ideal: &Ideal) -> Ideal {
    let setting = Setting::at_germ(cx, ideal);
    setting.restore(cx, &equidimensional::hull(cx, setting.ideal()))
}

/// The equidimensional part E of `ideal`, then that of `ideal : E`, and so on (Greuel and Pfister,
/// Algorithm 4.4.9). Their intersection is the ideal if that has no embedded prime, and has the same
/// radical in any case.
pub fn equidimensional_decomposition(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    let setting = Setting::at_germ(cx, ideal);
    equidimensional::decompose(cx, setting.ideal())
        .iter()
        .map(|part| setting.restore(cx, part))
        .collect()
}

pub fn is_prime(cx: &Context, ideal: &Ideal) -> bool {
    matches!(minimal_primes(cx, ideal).as_slice(), [only] if only.is_subset(cx, ideal))
}

pub fn is_primary(cx: &Context, ideal: &Ideal) -> bool {
    minimal_primes(cx, ideal).len() == 1 && equidimensional_part(cx, ideal).is_subset(cx, ideal)
}

pub fn is_radical(cx: &Context, ideal: &Ideal) -> bool {
    radical(cx, ideal).is_subset(cx, ideal)
}

/// Whether the last variable separates the points of a zero-dimensional ideal, and generates their
/// residue fields (Greuel and Pfister, Definition 4.2.1).
pub fn in_general_position(cx: &Context, ideal: &Ideal) -> Result<bool> {
    if ideal.dim(cx) != Some(0) {
        return Err(Error::invalid(
            "general position is defined for zero-dimensional ideals only",
        ));
    }
    let radical = radical(cx, ideal);
    let others: Vec<usize> = (0..ideal.ring().nvars().saturating_sub(1)).collect();
    let projection = radical.eliminate(cx, &others);
    Ok(radical.vdim(cx)
        == Some(
            projection
                .basis(cx)
                .first()
                .map_or(1, |g| g.degree())
                .into(),
        ))
}

/// Under grevlex: the intersection of the components of `ideal` that pass through the origin.
pub(crate) fn germ_at_origin(cx: &Context, ideal: &Ideal) -> Ideal {
    let graded = ideal.graded();
    let components = primary_decomposition(&cx.quiet(), graded).into_iter();
    let kept: Vec<Ideal> = components
        .filter(|c| setting::passes_through_origin(&c.prime))
        .map(|c| c.primary)
        .collect();
    Ideal::intersect_all(cx, graded.ring(), &kept)
}

/// The intersections of the primary components of each dimension.
pub(crate) fn unmixed_parts(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    if ideal.is_unit(cx) {
        return Vec::new();
    }
    if ideal.is_complete_intersection(cx)
        || ideal.is_known_prime()
        || equidimensional_part(cx, ideal).equals(cx, ideal)
    {
        return vec![ideal.clone()];
    }
    let meet = |run: &[PrimaryComponent]| {
        Ideal::intersect_all(
            cx,
            ideal.ring(),
            &run.iter().map(|c| c.primary.clone()).collect::<Vec<_>>(),
        )
    };
    primary_decomposition(cx, ideal)
        .chunk_by(|a, b| a.dim == b.dim)
        .map(meet)
        .collect()
}
