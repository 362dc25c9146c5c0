//! The staircase of a monomial ideal in three variables, as a pile of cubes.

use std::collections::BTreeSet;

use super::frame::{Key, MARGIN, TEXT_SIZE, legend};
use crate::figure::{Align, Color, Figure, Label, Point, Stroke};
use crate::math::Math;

type Corner = [u32; 3];
type Vector = [i128; 3];

/// Beyond this exponent the cubes merge into boxes between the exponents that occur.
const MOST_CUBES: u32 = 20;
/// The direction of each axis on the page. The eye is in the positive octant, so no face hides another.
const AXES: [Point; 3] = [(-0.8, 0.5), (0.92, 0.36), (0.0, -0.95)];
const AXIS_LENGTH: f32 = 165.0;
/// The search for facets is cubic in the number of generators, and the picture is a blur long before.
pub(super) const MOST_GENERATORS: usize = 120;

pub(super) fn staircase(names: [&str; 3], generators: &[Corner], description: String) -> Figure {
    let reach = generators
        .iter()
        .flatten()
        .max()
        .map_or(1, |most| most.saturating_add(1 + most / 8));
    let cuts = [0, 1, 2].map(|axis| -> Vec<u32> {
        let occurring: BTreeSet<u32> = generators
            .iter()
            .map(|corner| corner[axis])
            .chain([0, reach])
            .collect();
        if reach <= MOST_CUBES {
            (0..=reach).collect()
        } else {
            occurring.into_iter().collect()
        }
    });
    let origin = (
        MARGIN + 16.0 - AXES[0].0 * AXIS_LENGTH * 1.1,
        MARGIN + 16.0 - AXES[2].1 * AXIS_LENGTH * 1.1,
    );
    let place = |point: [f32; 3]| {
        let moved = |(x, y): Point, axis: usize| {
            (
                x + point[axis] * AXIS_LENGTH * AXES[axis].0,
                y + point[axis] * AXIS_LENGTH * AXES[axis].1,
            )
        };
        (0..3).fold(origin, moved)
    };
    let at = |corner: Corner| place(corner.map(|exponent| exponent as f32 / reach as f32));
    let is_standard = |corner: Corner| {
        !generators
            .iter()
            .any(|generator| (0..3).all(|axis| generator[axis] <= corner[axis]))
    };
    let is_deep = is_standard([reach / 2, reach / 2, 0]);
    let mut figure = Figure::new(
        0.0,
        place(if is_deep {
            [1.0, 1.0, 0.0]
        } else {
            [1.2, 0.0, 0.0]
        })
        .1 + 2.0 * MARGIN,
        description,
    );

    for (axis, name) in names.into_iter().enumerate() {
        let along = |distance: f32| {
            place([0, 1, 2].map(|other| if other == axis { distance } else { 0.0 }))
        };
        figure.line(&[origin, along(1.1)], Stroke::solid(Color::AXIS, 1.0));
        figure.label(
            &Label::wrapped(&Math::name(name), TEXT_SIZE, 40.0, 1),
            along(1.17),
            Align::Centre,
            Color::INK,
        );
    }
    let (blue, red) = (Color::series(0), Color::series(1));
    // Above each cell of a coordinate plane, the pile ends in one face.
    for (axis, strength) in [0.42, 0.27, 0.12].into_iter().enumerate() {
        let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
        for (a, b) in cuts[u]
            .windows(2)
            .flat_map(|a| cuts[v].windows(2).map(move |b| (a, b)))
        {
            let below = generators
                .iter()
                .filter(|corner| corner[u] <= a[0] && corner[v] <= b[0]);
            let height = below.map(|corner| corner[axis]).min().unwrap_or(reach);
            let face = [(0, 0), (1, 0), (1, 1), (0, 1)].map(|(i, j)| {
                let mut corner = [height; 3];
                (corner[u], corner[v]) = (a[i], b[j]);
                at(corner)
            });
            // A column that never ends is left open.
            let fill = if height == reach {
                Color::GRID
            } else {
                blue.tint(strength)
            };
            if height > 0 {
                figure.polygon(&face, Some(fill), Some(Stroke::solid(blue.tint(0.75), 0.7)));
            }
        }
    }
    let edges: Vec<[Point; 2]> = bounded_edges(generators)
        .into_iter()
        .map(|edge| edge.map(at))
        .collect();
    figure.lines(&edges, Stroke::solid(red, 1.6));
    figure.dots(
        &generators
            .iter()
            .map(|&corner| at(corner))
            .collect::<Vec<_>>(),
        4.0,
        Color::INK,
    );

    let mut entries = vec![(
        Key::Patch(blue.tint(0.27)),
        Math::text("standard monomials"),
    )];
    let is_unbounded = (0..3)
        .any(|axis| is_standard([0, 1, 2].map(|other| if other == axis { reach } else { 0 })));
    entries.extend(
        is_unbounded.then(|| (Key::Patch(Color::GRID), Math::text("continues without end"))),
    );
    entries.push((Key::Dot(Color::INK), Math::text("minimal generators")));
    entries.extend((!edges.is_empty()).then(|| {
        (
            Key::Line(Stroke::solid(red, 1.6)),
            Math::text("Newton polyhedron"),
        )
    }));
    let left = place([0.0, 1.0, 0.0]).0;
    figure.grow(
        left + 4.0 * MARGIN,
        at([reach, reach, 0])
            .1
            .min(origin.1 + AXIS_LENGTH * if is_unbounded { 0.9 } else { 0.7 })
            + MARGIN,
    );
    legend(&mut figure, (left + MARGIN, 2.0 * MARGIN), entries);
    figure
}

/// The pairs of points that lie on a bounded edge of the convex hull of `points + ℕ³`.
fn bounded_edges(points: &[Corner]) -> Vec<[Corner; 2]> {
    let difference =
        |a: Corner, b: Corner| [0, 1, 2].map(|axis| i128::from(a[axis]) - i128::from(b[axis]));
    let cross = |a: Vector, b: Vector| {
        [0, 1, 2].map(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
    };
    let mut edges = Vec::new();
    for (i, &start) in points.iter().enumerate() {
        let mut directions: Vec<Vector> = points
            .iter()
            .map(|&point| difference(point, start))
            .collect();
        directions.extend([[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
        let supports = |normal: &Vector| {
            directions
                .iter()
                .all(|to| (0..3).map(|axis| to[axis] * normal[axis]).sum::<i128>() >= 0)
        };
        for &end in &points[..i] {
            // An edge is where two different supporting planes meet.
            let normals = directions
                .iter()
                .map(|&other| cross(difference(end, start), other));
            let mut normals = normals
                .flat_map(|normal| [normal, normal.map(|c| -c)])
                .filter(|normal| *normal != [0; 3] && supports(normal));
            let is_parallel = |a: Vector, b: Vector| {
                (0..3)
                    .all(|k| a[k].wrapping_mul(b[(k + 1) % 3]) == b[k].wrapping_mul(a[(k + 1) % 3]))
            };
            if normals
                .next()
                .is_some_and(|first| normals.any(|other| !is_parallel(first, other)))
            {
                edges.push([end, start]);
            }
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_point_below_the_triangle_adds_edges() {
        let triangle = [[4, 0, 0], [0, 4, 0], [0, 0, 4]];
        let count_with = |point: Corner| bounded_edges(&[&triangle[..], &[point]].concat()).len();
        assert_eq!(
            [
                count_with([1, 1, 1]),
                count_with([2, 1, 1]),
                count_with([2, 2, 1])
            ],
            [6, 3, 3]
        );
    }
}
