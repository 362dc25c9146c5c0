//! Shaded real surfaces, by casting a ray through each pixel into a ball around the origin.

use lasker_arith::{Context, Elem, Error, Integer, Poly, Rational, Result};
use rayon::prelude::*;

use super::frame::{Key, MARGIN, TEXT_SIZE, legend};
use super::real::{components, equation, over_rationals};
use crate::figure::{Align, Color, Figure, Label, Stroke};
use crate::math::Math;
use crate::output::text;
use crate::typeset::Typeset;

/// The side of the picture in CSS pixels, and in pixels.
const SIZE: f32 = 340.0;
const SIDE: usize = 600;
/// Beyond this degree, double precision no longer finds the roots on a ray.
const HIGHEST_DEGREE: usize = 24;
/// Half the width of outlines, as a part of the radius of the ball.
const OUTLINE: f64 = 2.2 / SIDE as f64;

type Vector = [f64; 3];
type Rgb = [f64; 3];

/// The part of space that is drawn, and the direction it is seen from.
#[derive(Clone, Debug)]
pub struct View {
    /// The radius of the ball around the origin that the surface is cut to.
    pub radius: Rational,
    /// The angle around the third axis from the first, in degrees.
    pub azimuth: f64,
    /// The angle above the plane of the first two axes, in degrees.
    pub elevation: f64,
}

impl Default for View {
    fn default() -> View {
        View {
            radius: 2.into(),
            azimuth: 28.0,
            elevation: 22.0,
        }
    }
}

impl View {
    /// The directions right, up and towards the eye.
    fn basis(&self) -> [Vector; 3] {
        let ((sin_a, cos_a), (sin_e, cos_e)) = (
            self.azimuth.to_radians().sin_cos(),
            self.elevation.to_radians().sin_cos(),
        );
        [
            [-sin_a, cos_a, 0.0],
            [-sin_e * cos_a, -sin_e * sin_a, cos_e],
            [cos_e * cos_a, cos_e * sin_a, sin_e],
        ]
    }
}

/// Draws the real zeros of polynomials in three variables with rational coefficients.
///
/// Each irreducible factor has its own colour, and its two sides differ. Real parts of lower
/// dimension, such as the handle of the Whitney umbrella, are drawn as dark lines.
pub fn plot_surface(cx: &Context, surfaces: &[Poly], view: &View) -> Result<Figure> {
    if view.radius <= Rational::zero() || !view.azimuth.is_finite() || !view.elevation.is_finite() {
        return Err(Error::invalid(
            "the radius of a plot must be positive, and its angles finite",
        ));
    }
    let factors = components(&over_rationals(surfaces, 3)?, HIGHEST_DEGREE as u64)?;
    let sheets: Vec<Sheet> = factors
        .iter()
        .enumerate()
        .map(|(i, factor)| Sheet::new(factor, view, colors(i, factors.len())))
        .collect();
    let pixels = render(cx, &sheets);

    let equations: Vec<Math> = factors.iter().map(equation).collect();
    let described: Vec<String> = equations.iter().map(text::formula).collect();
    let description = format!(
        "The real surface {} in the ball of radius {}",
        described.join(", "),
        view.radius
    );
    let mut figure = Figure::new(SIZE + 2.0 * MARGIN, SIZE + 2.0 * MARGIN, description);
    let is_empty = pixels.iter().all(|&channel| channel == 255);
    figure.image((MARGIN, MARGIN), SIZE, SIDE as u32, pixels);
    let mut entries: Vec<_> = sheets
        .iter()
        .zip(equations)
        .map(|(sheet, equation)| (Key::Patch(sheet.colors[0]), equation))
        .collect();
    let caption = if is_empty {
        "no real points in the ball of radius {0}"
    } else {
        "in the ball of radius {0}"
    };
    entries.push((Key::Nothing, Math::sentence(caption, &[view.radius.math()])));
    legend(&mut figure, (SIZE + 2.0 * MARGIN, 2.0 * MARGIN), entries);
    tripod(&mut figure, factors[0].ring().names(), view);
    Ok(figure)
}

fn colors(index: usize, count: usize) -> [Color; 2] {
    match count {
        1 => [Color::series(0).tint(0.72), Color::series(4).tint(0.85)],
        _ => [
            Color::series(index).tint(0.8),
            Color::series(index).tint(0.62),
        ],
    }
}

/// The directions of the axes, in the corner of the picture.
fn tripod(figure: &mut Figure, names: &[String], view: &View) {
    let [right, up, _] = view.basis();
    let origin = (SIZE + 2.0 * MARGIN + 34.0, SIZE - 24.0);
    for (axis, name) in names.iter().enumerate() {
        let direction = (right[axis] as f32, -up[axis] as f32);
        let towards = |distance: f32| {
            (
                origin.0 + distance * direction.0,
                origin.1 + distance * direction.1,
            )
        };
        figure.line(&[origin, towards(30.0)], Stroke::solid(Color::AXIS, 1.1));
        let place = towards(30.0 + 9.0 / direction.0.hypot(direction.1).max(0.1));
        figure.label(
            &Label::wrapped(&Math::name(name), TEXT_SIZE, 60.0, 1),
            place,
            Align::Centre,
            Color::INK,
        );
    }
}

/// An irreducible surface in the coordinates of the eye, where the ball has radius 1.
struct Sheet {
    terms: Vec<(f64, [usize; 3])>,
    degree: usize,
    colors: [Color; 2],
}

type Powers = [f64; HIGHEST_DEGREE + 1];

fn powers(base: f64, degree: usize) -> Powers {
    let mut powers = [1.0; HIGHEST_DEGREE + 1];
    (1..=degree).for_each(|i| powers[i] = powers[i - 1] * base);
    powers
}

impl Sheet {
    fn new(surface: &Poly, view: &View, colors: [Color; 2]) -> Sheet {
        let ring = surface.ring();
        let basis = view.basis();
        let entry = |value: f64| {
            Elem::Rational(Rational::new((value * 65536.0).round() as i64, 65536) * &view.radius)
        };
        let image = |axis: usize| {
            Poly::sum(
                ring,
                (0..3).map(|i| ring.variable(i).scale(&entry(basis[i][axis]))),
            )
        };
        let turned = surface.substitute(ring, &[0, 1, 2].map(image));
        let largest = turned
            .coefficients()
            .iter()
            .map(|c| c.rational().abs())
            .max()
            .unwrap_or_else(|| Integer::one().into());
        let term = |(c, m): (&Elem, &[u32])| {
            (
                (c.rational() / &largest).to_f64(),
                [0, 1, 2].map(|i| m[i] as usize),
            )
        };
        Sheet {
            terms: turned.terms().map(term).collect(),
            degree: surface.degree() as usize,
            colors,
        }
    }

    fn gradient(&self, point: Vector) -> Vector {
        let [x, y, z] = point.map(|coordinate| powers(coordinate, self.degree));
        let slope =
            |powers: &Powers, exponent: usize| exponent as f64 * powers[exponent.saturating_sub(1)];
        self.terms.iter().fold([0.0; 3], |sum, &(c, [i, j, k])| {
            [
                sum[0] + c * slope(&x, i) * y[j] * z[k],
                sum[1] + c * x[i] * slope(&y, j) * z[k],
                sum[2] + c * x[i] * y[j] * slope(&z, k),
            ]
        })
    }

    /// The depth and colour of the point nearest to the eye on the ray through `(x, y)`.
    fn hit(&self, x: f64, y: f64, reach: f64) -> Option<(f64, Rgb)> {
        let (across, up) = (powers(x, self.degree), powers(y, self.degree));
        let mut ray = [0.0; HIGHEST_DEGREE + 1];
        self.terms
            .iter()
            .for_each(|&(c, [i, j, k])| ray[k] += c * across[i] * up[j]);
        let ray = &ray[..=self.degree];
        let turns = turning_points(ray, reach);
        let mut stops = turns.as_slice().iter().rev().copied().chain([-reach]);
        let mut near = reach;
        loop {
            let far = stops.next()?;
            if let Some(depth) = root_between(ray, far, near) {
                return Some((depth, self.shade([x, y, depth])));
            }
            // The ray just misses: here is a contour, or a real part of lower dimension.
            if far > -reach && value(ray, far).abs() < OUTLINE * length(self.gradient([x, y, far]))
            {
                return Some((far, [38.0, 42.0, 54.0]));
            }
            near = far;
        }
    }

    fn shade(&self, point: Vector) -> Rgb {
        const KEY_LIGHT: Vector = [-0.42, 0.56, 0.714];
        const HALFWAY: Vector = [-0.227, 0.302, 0.926];
        const FILL_LIGHT: Vector = [0.75, -0.15, 0.644];
        let gradient = self.gradient(point);
        let scale = length(gradient)
            .max(f64::MIN_POSITIVE)
            .recip()
            .copysign(gradient[2]);
        let lit =
            |light: Vector| (scale * (0..3).map(|i| gradient[i] * light[i]).sum::<f64>()).max(0.0);
        // What is far is a little darker, which keeps overlapping sheets apart.
        let brightness =
            (0.5 + 0.48 * lit(KEY_LIGHT) + 0.22 * lit(FILL_LIGHT)) * (0.94 + 0.14 * point[2]);
        let shine = 70.0 * lit(HALFWAY).powi(40);
        let Color(red, green, blue) = self.colors[usize::from(gradient[2] < 0.0)];
        [red, green, blue].map(|channel| (f64::from(channel) * brightness + shine).min(254.0))
    }
}

fn length(vector: Vector) -> f64 {
    vector
        .iter()
        .map(|coordinate| coordinate * coordinate)
        .sum::<f64>()
        .sqrt()
}

fn value(poly: &[f64], at: f64) -> f64 {
    poly.iter()
        .rev()
        .fold(0.0, |sum, coefficient| sum * at + coefficient)
}

/// Rising numbers, kept off the heap because every pixel needs several such lists.
struct Roots {
    values: Powers,
    count: usize,
}

impl Roots {
    fn as_slice(&self) -> &[f64] {
        &self.values[..self.count]
    }
}

/// Where the derivative changes sign between `-reach` and `reach`. It is monotone between its own
/// turning points, so it has at most one root there.
fn turning_points(poly: &[f64], reach: f64) -> Roots {
    let mut roots = Roots {
        values: [0.0; HIGHEST_DEGREE + 1],
        count: 0,
    };
    if poly.len() < 3 {
        return roots;
    }
    let mut derivative = [0.0; HIGHEST_DEGREE + 1];
    (1..poly.len()).for_each(|i| derivative[i - 1] = i as f64 * poly[i]);
    let derivative = &derivative[..poly.len() - 1];
    let mut low = -reach;
    for &high in turning_points(derivative, reach)
        .as_slice()
        .iter()
        .chain([&reach])
    {
        if let Some(root) = root_between(derivative, low, high) {
            roots.values[roots.count] = root;
            roots.count += 1;
        }
        low = high;
    }
    roots
}

/// The root of a polynomial that is monotone on the interval: Newton's method, kept in by bisection.
fn root_between(poly: &[f64], mut low: f64, mut high: f64) -> Option<f64> {
    let rises = value(poly, low) < 0.0;
    if rises == (value(poly, high) < 0.0) {
        return None;
    }
    let mut at = (low + high) / 2.0;
    for _ in 0..60 {
        let (height, slope) = poly.iter().rev().fold((0.0, 0.0), |(height, slope), c| {
            (height * at + c, slope * at + height)
        });
        *if (height < 0.0) == rises {
            &mut low
        } else {
            &mut high
        } = at;
        let newton = at - height / slope;
        let next = if low <= newton && newton <= high {
            newton
        } else {
            (low + high) / 2.0
        };
        if (next - at).abs() < 1e-7 {
            return Some(next);
        }
        at = next;
    }
    Some(at)
}

/// The colour at a place in the picture, counted in pixels.
fn sample(sheets: &[Sheet], column: f64, row: f64) -> Rgb {
    let (x, y) = (
        2.0 * column / SIDE as f64 - 1.0,
        1.0 - 2.0 * row / SIDE as f64,
    );
    let square = 1.0 - x * x - y * y;
    let hits = sheets
        .iter()
        .filter(|_| square > 0.0)
        .filter_map(|sheet| sheet.hit(x, y, square.sqrt()));
    hits.max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or([255.0; 3], |(_, color)| color)
}

/// One ray for each corner of a pixel, and nine more where the corners disagree.
fn render(cx: &Context, sheets: &[Sheet]) -> Vec<u8> {
    let corner_row = |row: usize| {
        cx.check();
        (0..=SIDE)
            .map(|column| sample(sheets, column as f64, row as f64))
            .collect::<Vec<_>>()
    };
    let corners: Vec<Vec<Rgb>> = (0..=SIDE).into_par_iter().map(corner_row).collect();
    let pixel = |row: usize, column: usize| {
        let mut samples = [
            &corners[row][column..column + 2],
            &corners[row + 1][column..column + 2],
        ]
        .concat();
        if samples
            .iter()
            .any(|color| (0..3).any(|i| (color[i] - samples[0][i]).abs() > 16.0))
        {
            let inside = |start: usize, step: usize| start as f64 + (step as f64 + 0.5) / 3.0;
            samples = (0..9)
                .map(|i| sample(sheets, inside(column, i % 3), inside(row, i / 3)))
                .collect();
        }
        [0, 1, 2].map(|i| {
            (samples.iter().map(|color| color[i]).sum::<f64>() / samples.len() as f64).round() as u8
        })
    };
    let pixel_row = |row: usize| {
        cx.check();
        (0..SIDE).flat_map(move |column| pixel(row, column))
    };
    (0..SIDE).into_par_iter().flat_map_iter(pixel_row).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use lasker_arith::{Field, Order, Ring};

    /// Seen along the first axis, so that the second points right and the third up.
    fn sheet(surface: &str) -> Sheet {
        let ring = Ring::new(Field::rationals(), &["x", "y", "z"], Order::Grevlex);
        Sheet::new(
            &ring.parse(surface).unwrap(),
            &View {
                radius: 1.into(),
                azimuth: 0.0,
                elevation: 0.0,
            },
            colors(0, 1),
        )
    }

    #[test]
    fn a_ray_stops_at_the_near_side_of_a_sphere() {
        let sphere = sheet("4*x^2 + 4*y^2 + 4*z^2 - 1");
        assert!((sphere.hit(0.3, 0.0, 0.9).unwrap().0 - 0.4).abs() < 1e-6);
        assert!(sphere.hit(0.6, 0.0, 0.8).is_none());
    }

    #[test]
    fn the_umbrella_has_its_handle() {
        let umbrella = sheet("y^2 - x^2*z");
        assert!(umbrella.hit(0.001, -0.5, 0.8).is_some());
        assert!(umbrella.hit(0.05, -0.5, 0.8).is_none());
    }
}
