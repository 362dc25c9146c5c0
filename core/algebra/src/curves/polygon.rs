//! Newton polygons.

use super::Curve;
use super::series::{Value, rational};
use lasker_arith::{Datum, Poly, Rational};
use serde::{Deserialize, Serialize};

/// The Newton polygon of a curve at the origin. A point `[i, j]` stands for xⁱyʲ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NewtonPolygon {
    /// The names of x and y.
    pub variables: [String; 2],
    /// The monomials of the polynomial, sorted.
    pub support: Vec<[i64; 2]>,
    /// The corners, by rising i.
    pub vertices: Vec<[i64; 2]>,
    /// Edge k joins the vertices k and k + 1.
    pub edges: Vec<Edge>,
}

/// A bounded edge of a [`NewtonPolygon`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edge {
    /// The roots in y that belong to the edge begin with this power of x.
    pub exponent: Rational,
    /// The terms that lie on the edge.
    pub polynomial: Poly,
}

/// The bounded edges of the convex hull of the support plus the positive quadrant.
pub fn newton_polygon(curve: &Curve) -> NewtonPolygon {
    let (f, [x, y]) = (curve.polynomial(), curve.axes());
    let mut support: Vec<_> = f
        .monomials()
        .map(|m| [i64::from(m[x]), i64::from(m[y])])
        .collect();
    support.sort_unstable();
    let mut sides = lower_sides(curve.bivariate().orders().map(|(j, i)| (j, i.into())));
    sides.retain(|side| side.slope > 0.into());
    sides.reverse();
    let corners = sides
        .iter()
        .map(|side| [side.height_at(side.start).to_integer(), side.start as i64]);
    let edge = |side: &Side| Edge {
        exponent: rational(side.slope),
        polynomial: f.filter_terms(|m| side.height_at(m[y] as usize) == i64::from(m[x]).into()),
    };
    NewtonPolygon {
        variables: curve.names(),
        vertices: std::iter::once(support[0]).chain(corners).collect(),
        edges: sides.iter().map(edge).collect(),
        support,
    }
}

/// A side of a lower convex hull, on which `height + slope·position = weight`.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub(super) start: usize,
    pub(super) end: usize,
    pub(super) slope: Value,
    pub(super) weight: Value,
}

impl Side {
    pub(super) fn height_at(&self, position: usize) -> Value {
        self.weight - self.slope * position as i64
    }

    pub(super) fn length(&self) -> usize {
        self.end - self.start
    }
}

/// The lower hull of points `(position, height)` with rising positions; the slopes fall.
pub(super) fn lower_sides(points: impl IntoIterator<Item = (usize, Value)>) -> Vec<Side> {
    let join = |a: (usize, Value), b: (usize, Value)| {
        let slope = (a.1 - b.1) / (b.0 - a.0) as i64;
        Side {
            start: a.0,
            end: b.0,
            slope,
            weight: a.1 + slope * a.0 as i64,
        }
    };
    let mut corners: Vec<(usize, Value)> = Vec::new();
    for point in points {
        while let [.., a, b] = corners[..]
            && join(a, b).slope <= join(b, point).slope
        {
            corners.pop();
        }
        corners.push(point);
    }
    corners
        .windows(2)
        .map(|pair| join(pair[0], pair[1]))
        .collect()
}

/// The picture of a hull whose corners have whole heights, for a recorded step.
pub(super) fn picture(support: impl Iterator<Item = (i64, usize)>, sides: &[Side]) -> Datum {
    let corner = |side: &Side, position| [side.height_at(position).to_integer(), position as i64];
    let first = sides.last().map(|side| corner(side, side.end));
    Datum::Polygon {
        support: support.map(|(i, j)| [i, j as i64]).collect(),
        vertices: first
            .into_iter()
            .chain(sides.iter().rev().map(|side| corner(side, side.start)))
            .collect(),
    }
}
