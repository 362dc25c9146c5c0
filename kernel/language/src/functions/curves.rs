//! Plane curves.

use super::prelude::*;

pub(super) const OBJECTS: &[ObjectType] = &[];

pub(super) const FUNCTIONS: &[Function] = &[];
