//! Plane curves: Newton polygons, Puiseux expansions, integral bases, singularities and genus.
//!
//! Two engines work above one value of x. The Newton-Puiseux algorithm writes roots as series. All
//! else uses polygons of key polynomials, which need no series and so work in every characteristic.
//!
//! ```
//! use lasker_algebra::curves::{BasisMethod, Curve, integral_basis};
//! use lasker_arith::{Context, Field, Order, Ring};
//!
//! let ring = Ring::new(Field::rationals(), &["x", "y"], Order::Grevlex);
//! let cusp = Curve::new(&ring.parse("y^3 - x^2")?)?;
//! let basis = integral_basis(&Context::new(), &cusp, BasisMethod::Hensel)?;
//! assert_eq!(basis[2].denominator(), &ring.variable(0));
//! # Ok::<(), lasker_arith::Error>(())
//! ```

mod adjoint;
mod basis;
mod bivariate;
mod centre;
mod curve;
mod eliminant;
mod factors;
mod fibre;
mod genus;
mod hermite;
mod lifting;
mod local_basis;
mod parametrize;
mod polygon;
mod puiseux;
mod reduction;
mod series;
mod singularities;
mod tree;
mod valuation;
mod verify;

#[cfg(test)]
mod tests;

pub use adjoint::adjoint_ideal;
pub use basis::{
    BasisMethod, PlaneNormalization, integral_basis, integrality_exponent, normalize_plane_curve,
};
pub use centre::Centre;
pub use curve::Curve;
pub use factors::{MAX_PRECISION, Splitting, hensel_lift, local_factors};
pub use genus::{GenusComponent, genus, genus_components};
pub use parametrize::parametrize;
pub use polygon::{Edge, NewtonPolygon, newton_polygon};
pub use puiseux::{
    PuiseuxBlock, PuiseuxClass, PuiseuxSegment, PuiseuxSeries, Semigroup, puiseux, puiseux_blocks,
    semigroup,
};
pub use singularities::{Singularity, SingularityType, singularities};
pub use verify::{verify_integral_basis, verify_puiseux};
