//! Normalization and integral closure.

use super::prelude::*;

pub(super) const OBJECTS: &[ObjectType] = &[];

pub(super) const FUNCTIONS: &[Function] = &[];
