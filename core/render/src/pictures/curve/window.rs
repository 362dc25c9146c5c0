//! Where a plot of curves looks.

use lasker_algebra::ideal::Ideal;
use lasker_algebra::systems::solve;
use lasker_arith::roots::{Interval, real_roots};
use lasker_arith::{Context, Elem, Error, Poly, Rational, Result, Ring};

use super::CurveOptions;

/// A feature this many times as far away as the one before would shrink all others to a point.
const OUTLIER: f64 = 8.0;
/// Above this degree, turning points cost more than they are worth for choosing a window.
const MOST_TURNING_DEGREE: u64 = 10;

type Range = (Rational, Rational);

pub(super) struct Window([Range; 2]);

impl Window {
    pub fn choose(
        cx: &Context,
        curves: &[Poly],
        singular: &[[f64; 2]],
        options: &CurveOptions,
    ) -> Result<Window> {
        let ranges = match (options.x.clone(), options.y.clone()) {
            (Some(x), Some(y)) => [x, y],
            (Some(x), None) => [
                x.clone(),
                alongside(&x, &features(cx, curves, singular)?, 0),
            ],
            (None, Some(y)) => [alongside(&y, &features(cx, curves, singular)?, 1), y],
            (None, None) => around(
                &features(cx, curves, singular)?,
                curves.iter().any(may_be_unbounded),
            ),
        };
        for (low, high) in &ranges {
            let (width, size) = ((high - low).to_f64(), low.abs().max(high.abs()).to_f64());
            if low >= high {
                return Err(Error::invalid(format!(
                    "the range from {low} to {high} is empty"
                )));
            }
            if !(1e-100..1e100).contains(&width) || width < 1e-11 * size {
                return Err(Error::limit(
                    "the range of the plot is too wide or too narrow for its axes to be numbered",
                ));
            }
        }
        Ok(Window(ranges))
    }

    pub fn ranges(&self) -> [(f64, f64); 2] {
        [0, 1].map(|axis| (self.0[axis].0.to_f64(), self.0[axis].1.to_f64()))
    }

    pub fn describe(&self, names: &[String]) -> String {
        let range = |axis: usize| {
            format!(
                "{} from {} to {}",
                names[axis], self.0[axis].0, self.0[axis].1
            )
        };
        format!("{} and {}", range(0), range(1))
    }

    pub fn contains(&self, point: [f64; 2]) -> bool {
        self.ranges()
            .iter()
            .zip(point)
            .all(|(range, coordinate)| (range.0..=range.1).contains(&coordinate))
    }

    /// The variables in terms of coordinates in which the window is the unit square.
    pub fn coordinates(&self, ring: &Ring) -> [Poly; 2] {
        let image = |axis: usize| {
            let (low, high) = &self.0[axis];
            ring.variable(axis).scale(&Elem::Rational(high - low))
                + ring.constant(Elem::Rational(low.clone()))
        };
        [image(0), image(1)]
    }
}

/// The real singular points of a union of distinct irreducible curves.
pub(super) fn singular_points(cx: &Context, curves: &[Poly]) -> Result<Vec<[f64; 2]>> {
    let mut points = Vec::new();
    for (i, curve) in curves.iter().enumerate() {
        points.extend(real_points(
            cx,
            vec![curve.clone(), curve.derivative(0), curve.derivative(1)],
        )?);
        for other in &curves[..i] {
            points.extend(real_points(cx, vec![curve.clone(), other.clone()])?);
        }
    }
    let mut distinct: Vec<[f64; 2]> = Vec::new();
    for point in points {
        let is_same = |known: &[f64; 2]| {
            (0..2).all(|axis| (known[axis] - point[axis]).abs() <= 1e-13 * point[axis].abs())
        };
        if !distinct.iter().any(is_same) {
            distinct.push(point);
        }
    }
    Ok(distinct)
}

/// The real zeros of polynomials that have finitely many.
fn real_points(cx: &Context, equations: Vec<Poly>) -> Result<Vec<[f64; 2]>> {
    let solutions = solve(cx, &Ideal::new(&equations[0].ring().clone(), equations), 53)?;
    let real = solutions
        .classes
        .iter()
        .flat_map(|class| &class.approximations)
        .filter(|point| point.is_real());
    let value = |part: &Interval| {
        if part.contains(&Rational::zero()) {
            0.0
        } else {
            part.midpoint().to_f64()
        }
    };
    Ok(real
        .map(|point| [0, 1].map(|axis| value(&point.coordinates[axis].real)))
        .collect())
}

/// The singular points and the turning points, and the intercepts of curves that have neither.
fn features(cx: &Context, curves: &[Poly], singular: &[[f64; 2]]) -> Result<Vec<[f64; 2]>> {
    let mut points = singular.to_vec();
    for curve in curves {
        let before = points.len();
        if curve.variables().len() == 2 && curve.degree() <= MOST_TURNING_DEGREE {
            for axis in 0..2 {
                points.extend(real_points(
                    cx,
                    vec![curve.clone(), curve.derivative(axis)],
                )?);
            }
        }
        if points.len() == before {
            for line in curve
                .ring()
                .variables()
                .into_iter()
                .filter(|line| *line != curve.monic())
            {
                points.extend(real_points(cx, vec![curve.clone(), line])?);
            }
        }
    }
    if let ([], [first, ..]) = (points.as_slice(), curves) {
        let diagonals = [1, -1].map(|sign| {
            first.ring().variable(0) + first.ring().variable(1) * first.ring().integer(sign)
        });
        for diagonal in diagonals
            .into_iter()
            .filter(|diagonal| *diagonal != first.monic())
        {
            points.extend(real_points(cx, vec![first.clone(), diagonal])?);
        }
    }
    let size = |point: &[f64; 2]| point[0].hypot(point[1]);
    points.retain(|point| size(point) < 1e90);
    points.sort_by(|a, b| size(a).total_cmp(&size(b)));
    let near = points.windows(2).position(|pair| {
        size(&pair[1]) > OUTLIER * size(&pair[0]).max(1.0) && size(&pair[0]) > 0.0
    });
    points.truncate(near.map_or(points.len(), |last| last + 1));
    Ok(points)
}

/// The middle and half the extent of the points along an axis.
fn spread(points: &[[f64; 2]], axis: usize) -> (f64, f64) {
    let values = || points.iter().map(|point| point[axis]);
    let (low, high) = (
        values().reduce(f64::min).unwrap_or(0.0),
        values().reduce(f64::max).unwrap_or(0.0),
    );
    ((low + high) / 2.0, (high - low) / 2.0)
}

/// Whether the curve has a real point at infinity.
fn may_be_unbounded(curve: &Poly) -> bool {
    let degree = curve.degree();
    let top = curve.filter_terms(|monomial| u64::from(monomial[0] + monomial[1]) == degree);
    let slopes = top.specialize(&[(0, curve.field().one())]).to_univariate(1);
    slopes.is_none_or(|slopes| {
        (slopes.degree() as u64) < degree || !real_roots(&slopes.squarefree_part(), 8).is_empty()
    })
}

/// A square around the points, or a box if they lie in a narrow band. Open branches get more room.
fn around(points: &[[f64; 2]], is_open: bool) -> [Range; 2] {
    let room = if is_open { 1.9 } else { 1.35 };
    let spreads = [0, 1].map(|axis| spread(points, axis));
    let (reach, offset) = (
        spreads[0].1.max(spreads[1].1),
        spreads[0].0.abs().max(spreads[1].0.abs()),
    );
    let reach = if reach > 1e-9 * offset && reach > 1e-60 {
        room * reach
    } else {
        (1e-6 * offset).max(1.5)
    };
    let is_narrow = |half: f64| half > 1e-4 * reach && half < reach / 12.0;
    spreads.map(|(middle, half)| rounded(middle, if is_narrow(half) { 2.2 * half } else { reach }))
}

/// The range of the other variable, when the user gave that of variable `axis`.
fn alongside(given: &Range, points: &[[f64; 2]], axis: usize) -> Range {
    let (low, high) = (given.0.to_f64(), given.1.to_f64());
    let inside: Vec<[f64; 2]> = points
        .iter()
        .copied()
        .filter(|point| (low..=high).contains(&point[axis]))
        .collect();
    let (middle, half) = spread(&inside, 1 - axis);
    rounded(
        middle,
        (1.2 * half).max((high - low) / 2.0).clamp(1e-100, 1e100),
    )
}

/// About `middle ± half`, with ends that are short decimals.
fn rounded(middle: f64, half: f64) -> Range {
    let exponent = (half / 4.0).log10().floor();
    let (unit, step) = (
        Rational::from(10).pow(exponent as i64),
        10_f64.powf(exponent),
    );
    let (middle, half) = (
        Rational::from((middle / step).round() as i64),
        Rational::from((half / step - 1e-6).ceil() as i64),
    );
    ((&middle - &half) * &unit, (middle + half) * unit)
}
