//! Normalization of affine rings, and integral closure of ideals.
//!
//! All work is done under grevlex, one minimal prime at a time. `strata` finds where a component
//! can fail to be normal, `chain` enlarges the ring there, and `local` puts the pieces together;
//! `de_jong` and `frobenius` are methods of their own.
//!
//! ```
//! use lasker_algebra::ideal::Ideal;
//! use lasker_algebra::normalization::{Delta, normalize};
//! use lasker_arith::{Context, Field, Order, Ring};
//!
//! let ring = Ring::new(Field::rationals(), &["x", "y"], Order::Grevlex);
//! let tacnode = Ideal::principal(&ring.parse("x^4 + x^5 - y^2").unwrap());
//! let components = normalize(&Context::new(), &tacnode).unwrap();
//! assert_eq!(components[0].delta, Delta::Finite(2));
//! ```

mod affine;
mod chain;
mod closure;
mod components;
mod de_jong;
mod dependence;
mod embedding;
mod frobenius;
mod invariants;
mod jacobian;
mod local;
mod overring;
mod presentation;
mod strata;
#[cfg(test)]
mod tests;
mod verify;

pub use closure::{
    ClosureMethod, Facet, NewtonPolyhedron, integral_closure, integral_closure_by, rees_algebra,
};
pub(crate) use components::normalize_reduced_hypersurface;
pub use components::{normalize, normalize_by};
pub use dependence::{fraction_equation, integral_equation, is_integral, is_integral_fraction};
pub use invariants::{conductor, delta, is_normal, non_normal_locus};
pub use verify::{verify_closure, verify_normalization};

use crate::ideal::Ideal;
use lasker_arith::{Fraction, Poly};
use serde::{Deserialize, Serialize};

/// How to normalize.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum NormalizationMethod {
    /// The fastest: integral bases for plane curves, and otherwise [`Local`](Self::Local).
    #[default]
    Automatic,
    /// One Grauert–Remmert chain over the original ring (Greuel, Laplagne and Seelisch).
    Gls,
    /// Local contributions at the strata of the singular locus, in parallel.
    Local,
    /// De Jong's chain of rings, split by zero-divisors and idempotents.
    DeJong,
    /// Leonard and Pellikaan, Singh and Swanson. It needs a finite field of small characteristic.
    Frobenius,
}

/// The dimension over the field of a normalization modulo its ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Delta {
    Finite(u64),
    /// The non-normal locus has positive dimension.
    Infinite,
}

impl std::ops::Add for Delta {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::Finite(a + b),
            _ => Self::Infinite,
        }
    }
}

/// The normalization of one irreducible component `R/prime`: the module that the fractions
/// `numerator / denominator` generate.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Normalization {
    pub prime: Ideal,
    /// The first is the denominator.
    pub numerators: Vec<Poly>,
    pub denominator: Poly,
    pub delta: Delta,
    /// For a local contribution, the prime at which it is normal.
    pub at: Option<Ideal>,
}

impl Normalization {
    /// The module generators in lowest terms; the first is 1.
    pub fn fractions(&self) -> Vec<Fraction> {
        let fraction = |u: &Poly| Fraction::new(u.clone(), self.denominator.clone());
        self.numerators.iter().map(fraction).collect()
    }
}

/// A normalization as the quotient of a polynomial ring, none of whose variables is a polynomial
/// in the others.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Presentation {
    /// A prime ideal of the new ring.
    pub relations: Ideal,
    /// The image of each variable of the original ring.
    pub images: Vec<Poly>,
}
