//! The pictures: what goes into the scene for a curve, a surface, a polygon or a diagram.

mod blocks;
mod curve;
mod diagram;
mod frame;
mod ideals;
mod lattice;
mod real;
mod solid;
mod surface;

pub(crate) use blocks::block_tree;
pub use curve::{CurveOptions, plot_curves};
pub use ideals::{containment_diagram, staircase};
pub(crate) use lattice::{Polygon, exponents};
pub use surface::{View, plot_surface};
