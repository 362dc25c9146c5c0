//! Pictures of exponents in the plane: Newton polygons and staircases.

use lasker_arith::Rational;

use super::frame::{Frame, Key, MARGIN, SMALL_SIZE, TEXT_SIZE, Ticks, legend};
use crate::figure::{Align, Color, Figure, Label, Point, Stroke};
use crate::math::Math;
use crate::math::polynomial::slashed;

/// The exponents `[i, j]` of a monomial xⁱyʲ.
pub(crate) type Exponents = [u32; 2];

/// The points as exponents, if they all lie in the first quadrant.
pub(crate) fn exponents(points: &[[i64; 2]]) -> Option<Vec<Exponents>> {
    points
        .iter()
        .map(|point| Some([point[0].try_into().ok()?, point[1].try_into().ok()?]))
        .collect()
}

/// Lattice points closer than this, in pixels, are not drawn one by one.
const DENSEST_LATTICE: f32 = 7.0;

/// The first quadrant, as far as it matters.
struct Lattice {
    frame: Frame,
    ticks: [Ticks; 2],
    /// The distance between lattice points, in pixels.
    cell: Point,
}

impl Lattice {
    /// `scale` 1 is the size of a picture that stands alone.
    fn around(points: &[Exponents], scale: f32) -> Lattice {
        let [across, up] = [0, 1].map(|axis| {
            f64::from(
                points
                    .iter()
                    .map(|point| point[axis])
                    .max()
                    .unwrap_or(0)
                    .max(2),
            )
        });
        let [across, up] = [across, up].map(|reach| reach + (0.06 * reach).max(1.4));
        let (wide, high) = (
            scale * (340.0 / across as f32).min(44.0),
            scale * (270.0 / up as f32).min(44.0),
        );
        // Slopes look true on a square lattice, which is kept unless it would flatten the picture.
        let cell = if wide.max(high) < 2.5 * wide.min(high) {
            (wide.min(high), wide.min(high))
        } else {
            (wide, high)
        };
        let digits = across.log10().floor() + 1.0;
        let ticks = [
            Ticks::new(
                (0.0, across),
                ((12.0 + 7.0 * digits) / f64::from(cell.0)).max(1.0),
            ),
            Ticks::new((0.0, up), (19.0 / f64::from(cell.1)).max(1.0)),
        ];
        let corner = (MARGIN + ticks[1].width() + 10.0, MARGIN + 20.0);
        let size = (cell.0 * across as f32, cell.1 * up as f32);
        Lattice {
            frame: Frame {
                x: (0.0, across),
                y: (0.0, up),
                corner,
                size,
            },
            ticks,
            cell,
        }
    }

    fn at(&self, [i, j]: Exponents) -> Point {
        self.frame.at(f64::from(i), f64::from(j))
    }

    fn place(&self, points: &[Exponents]) -> Vec<Point> {
        points.iter().map(|&point| self.at(point)).collect()
    }

    fn card(&self, description: String) -> Figure {
        Figure::new(
            self.frame.right() + 2.0 * MARGIN,
            self.frame.bottom() + 20.0 + MARGIN,
            description,
        )
    }

    /// Every lattice point, or none if they are too dense to tell apart.
    fn points(&self) -> Vec<Exponents> {
        if self.cell.0.min(self.cell.1) < DENSEST_LATTICE {
            return Vec::new();
        }
        (0..=self.frame.x.1 as u32)
            .flat_map(|i| (0..=self.frame.y.1 as u32).map(move |j| [i, j]))
            .collect()
    }

    fn dot_radius(&self) -> f32 {
        (0.28 * self.cell.0.min(self.cell.1)).clamp(2.6, 4.2)
    }

    /// A chain of points, continued upwards from its first and to the right from its last.
    fn with_rays(&self, chain: &[Exponents]) -> Vec<Point> {
        let mut points = self.place(chain);
        if let (Some(&first), Some(&last)) = (points.first(), points.last()) {
            points.insert(0, (first.0, self.frame.corner.1));
            points.push((self.frame.right(), last.1));
        }
        points
    }

    /// Fills all that lies above and to the right of a falling chain.
    fn shade(&self, figure: &mut Figure, chain: &[Exponents], color: Color) {
        let mut corners = self.with_rays(chain);
        corners.push((self.frame.right(), self.frame.corner.1));
        figure.polygon(&corners, Some(color), None);
    }

    /// Returns where a legend can start.
    fn axes(&self, figure: &mut Figure, names: [&str; 2]) -> Point {
        let frame = &self.frame;
        match self.points().as_slice() {
            [] => frame.grid(figure, &self.ticks[0], &self.ticks[1]),
            points => figure.dots(
                &self.place(points),
                (0.1 * self.cell.0.min(self.cell.1)).min(1.5),
                Color::FAINT,
            ),
        }
        let (left, top, right, bottom) = (
            frame.corner.0,
            frame.corner.1,
            frame.right(),
            frame.bottom(),
        );
        let arrows = [
            [(left, top - 4.0), (left, bottom), (right + 4.0, bottom)],
            [
                (left - 3.0, top + 2.0),
                (left, top - 4.0),
                (left + 3.0, top + 2.0),
            ],
            [
                (right - 2.0, bottom - 3.0),
                (right + 4.0, bottom),
                (right - 2.0, bottom + 3.0),
            ],
        ];
        figure.lines(&arrows, Stroke::solid(Color::AXIS, 1.0));
        frame.number(figure, &self.ticks[0], &self.ticks[1]);
        let [across, up] = names.map(|name| Label::wrapped(&Math::name(name), TEXT_SIZE, 70.0, 1));
        figure.label(
            &across,
            (right + 10.0, bottom - 1.0),
            Align::Left,
            Color::INK,
        );
        figure.label(&up, (left - 4.0, top - 18.0), Align::Left, Color::INK);
        figure.grow(right + 10.0 + across.width + MARGIN, 0.0);
        (right + 18.0 + across.width, top)
    }
}

/// The vertices of the boundary of the convex hull of `points + ℕ²`, by rising first exponent.
pub(crate) fn lower_hull(points: &[Exponents]) -> Vec<Exponents> {
    let mut hull: Vec<Exponents> = Vec::new();
    for point in minimal_points(points) {
        while let [.., a, b] = hull[..] {
            let step = |to: Exponents, axis: usize| i128::from(to[axis]) - i128::from(a[axis]);
            if step(b, 0) * step(point, 1) > step(b, 1) * step(point, 0) {
                break;
            }
            hull.pop();
        }
        hull.push(point);
    }
    hull
}

/// The points that no other point divides, by rising first exponent.
fn minimal_points(points: &[Exponents]) -> Vec<Exponents> {
    let mut sorted = points.to_vec();
    sorted.sort_unstable();
    let mut lowest = None;
    sorted.retain(|point| {
        lowest.is_none_or(|height| point[1] < height) && lowest.replace(point[1]) != Some(point[1])
    });
    sorted
}

fn ratio(top: i64, bottom: i64) -> Math {
    if bottom == 0 {
        Math::infinity()
    } else {
        slashed(&Rational::new(top, bottom))
    }
}

/// A Newton polygon with its lattice, support, edges and slopes.
pub(crate) struct Polygon<'a> {
    pub names: [&'a str; 2],
    pub support: &'a [Exponents],
    pub vertices: &'a [Exponents],
    /// The terms on each edge. Without them, the legend gives the slopes alone.
    pub notes: &'a [Math],
    pub scale: f32,
}

impl Polygon<'_> {
    pub fn draw(&self, description: String) -> Figure {
        let lattice = Lattice::around(&[self.support, self.vertices].concat(), self.scale);
        let mut figure = lattice.card(description);
        lattice.shade(
            &mut figure,
            &lower_hull(self.support),
            Color::series(0).tint(0.09),
        );
        let legend_corner = lattice.axes(&mut figure, self.names);
        let mut entries = Vec::new();
        for (i, edge) in self.vertices.windows(2).enumerate() {
            let [run, rise] =
                [0, 1].map(|axis| i64::from(edge[1][axis]) - i64::from(edge[0][axis]));
            let stroke = Stroke::solid(Color::series(i), 2.6);
            let ends = [lattice.at(edge[0]), lattice.at(edge[1])];
            figure.line(&ends, stroke.clone());
            label_edge(
                &mut figure,
                &lattice.frame,
                ends,
                &ratio(rise, run),
                Color::series(i),
            );
            let formulas = [ratio(rise, run), ratio(run, -rise)];
            let caption = if self.notes.is_empty() {
                "slope {0}"
            } else {
                "slope {0}, exponent {1}"
            };
            entries.push((Key::Line(stroke), Math::sentence(caption, &formulas)));
            entries.extend(self.notes.get(i).map(|note| (Key::Nothing, note.clone())));
        }
        figure.dots(
            &lattice.place(self.support),
            lattice.dot_radius(),
            Color::INK,
        );
        entries.push((Key::Dot(Color::INK), Math::text("support")));
        legend(&mut figure, legend_corner, entries);
        figure
    }
}

/// Writes beside the middle of an edge: below it, where no support is, if the axes leave room.
fn label_edge(
    figure: &mut Figure,
    frame: &Frame,
    [from, to]: [Point; 2],
    math: &Math,
    color: Color,
) {
    let label = Label::new(math, SMALL_SIZE + 1.0);
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    if length < 28.0 {
        return;
    }
    let normal = ((from.1 - to.1) / length, (to.0 - from.0) / length);
    let distance = 4.0 + (normal.0.abs() * label.width + normal.1.abs() * label.height) / 2.0;
    let beside = |sign: f32| {
        (
            (from.0 + to.0) / 2.0 + sign * distance * normal.0,
            (from.1 + to.1) / 2.0 + sign * distance * normal.1,
        )
    };
    let below = beside(1.0);
    let is_clear = below.0 - label.width / 2.0 > frame.corner.0 + 2.0
        && below.1 + label.height / 2.0 < frame.bottom() - 1.0;
    figure.label(
        &label,
        if is_clear { below } else { beside(-1.0) },
        Align::Centre,
        color,
    );
}

/// Whether a point lies on or above the polygon with these vertices, which fall from left to right.
fn is_in_polyhedron(hull: &[Exponents], point: Exponents) -> bool {
    let is_above = |edge: &[Exponents]| {
        let from_start =
            |to: Exponents, axis: usize| i128::from(to[axis]) - i128::from(edge[0][axis]);
        from_start(edge[1], 0) * from_start(point, 1)
            >= from_start(edge[1], 1) * from_start(point, 0)
    };
    hull.first().is_some_and(|first| point[0] >= first[0])
        && hull.last().is_some_and(|last| point[1] >= last[1])
        && hull.windows(2).all(is_above)
}

/// The monomials of an ideal in two variables, with its Newton polyhedron.
pub(super) fn staircase(
    names: [&str; 2],
    generators: &[Exponents],
    ideal_name: &str,
    description: String,
) -> Figure {
    let corners = minimal_points(generators);
    let hull = lower_hull(&corners);
    let lattice = Lattice::around(&corners, 1.0);
    let mut figure = lattice.card(description);
    let (blue, red) = (Color::series(0), Color::series(1));
    let mut steps = Vec::new();
    for &corner in &corners {
        steps.extend(steps.last().map(|last: &Exponents| [corner[0], last[1]]));
        steps.push(corner);
    }
    lattice.shade(&mut figure, &hull, red.tint(0.12));
    lattice.shade(&mut figure, &steps, blue.tint(0.18));
    let legend_corner = lattice.axes(&mut figure, names);
    figure.line(&lattice.with_rays(&steps), Stroke::solid(blue, 2.2));
    figure.line(&lattice.place(&hull), Stroke::dashed(red, 1.8));

    let is_outside = |point: &Exponents| {
        !corners
            .iter()
            .any(|corner| corner[0] <= point[0] && corner[1] <= point[1])
    };
    let (integral, standard): (Vec<_>, Vec<_>) = lattice
        .points()
        .into_iter()
        .filter(is_outside)
        .partition(|&point| is_in_polyhedron(&hull, point));
    let radius = lattice.dot_radius();
    figure.rings(&lattice.place(&standard), radius, Color::AXIS);
    figure.rings(&lattice.place(&integral), radius, red);
    figure.dots(&lattice.place(&corners), radius + 0.4, blue);

    let mut entries = vec![
        (Key::Patch(blue.tint(0.18)), Math::text(ideal_name)),
        (Key::Dot(blue), Math::text("minimal generators")),
        (
            Key::Line(Stroke::dashed(red, 1.8)),
            Math::text("Newton polyhedron"),
        ),
    ];
    entries.extend(
        (!standard.is_empty()).then(|| (Key::Ring(Color::AXIS), Math::text("standard monomials"))),
    );
    entries.extend((!integral.is_empty()).then(|| {
        (
            Key::Ring(red),
            Math::text("standard monomials in the integral closure"),
        )
    }));
    legend(&mut figure, legend_corner, entries);
    figure
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hull_drops_inner_and_collinear_points() {
        let support = [[4, 0], [0, 4], [1, 1], [2, 2], [5, 0], [0, 3], [0, 3]];
        assert_eq!(lower_hull(&support), [[0, 3], [1, 1], [4, 0]]);
        assert_eq!(lower_hull(&[[0, 2], [1, 1], [2, 0]]), [[0, 2], [2, 0]]);
    }

    #[test]
    fn the_polyhedron_holds_the_integral_closure() {
        // The closure of (x³, y³) is (x, y)³.
        let hull = lower_hull(&[[3, 0], [0, 3]]);
        for point in (0..5).flat_map(|i| (0..5).map(move |j| [i, j])) {
            assert_eq!(is_in_polyhedron(&hull, point), point[0] + point[1] >= 3);
        }
    }
}
