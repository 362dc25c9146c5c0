//! The pictures: what goes into the scene for a curve, a surface, a polygon or a diagram.

mod diagram;
mod frame;
mod lattice;

pub(crate) use lattice::{Exponents, Polygon};
