//! Checking a result apart from the route that found it.

use super::prelude::*;

pub(super) const OBJECTS: &[ObjectType] = &[];

pub(super) const FUNCTIONS: &[Function] = &[];

/// The functions whose results keep their `Origin`.
pub(super) const REMEMBERED: &[&str] = &[
    "groebner",
    "radical",
    "minimal_primes",
    "associated_primes",
    "primary_decomposition",
    "normalize",
    "integral_closure",
    "integral_basis",
    "puiseux",
];
