//! The real points of an irreducible curve in the unit square, by exact arithmetic.
//!
//! The square is cut into vertical strips wherever the curve is singular, has a vertical or a
//! horizontal tangent, or meets the top or the bottom. Inside a strip the curve is a fixed number of
//! monotone graphs that do not meet, so the k-th root above one abscissa continues to the k-th root
//! above the next, and the arc between them stays in the box that they span. No sign is ever sampled
//! on a grid, which is what loses cusps, tangent branches and small ovals.

use std::collections::BTreeMap;

use lasker_arith::{Context, Elem, Integer, Poly, Rational};

use super::unit_roots::{Enclosure, isolate, power_of_two, scaled_value};

/// A polyline in the unit square.
pub(super) type Arc = Vec<(f64, f64)>;

/// An arc is drawn as a chord once its box is this small, or this thin, as a part of the square.
const SMALL_BOX: f64 = 1.0 / 200.0;
const THIN_BOX: f64 = 1.0 / 2000.0;
const ORDINATE_BITS: u64 = 15;

/// The arcs of an irreducible polynomial over ℚ in two variables. `window` gives these variables in
/// terms of the coordinates of the square.
pub(super) fn trace(cx: &Context, original: &Poly, window: &[Poly; 2]) -> Vec<Arc> {
    let curve = original.substitute(original.ring(), window);
    if !curve.involves(1) || !curve.involves(0) {
        let axis = usize::from(curve.involves(1));
        let line = |at: f64| {
            if axis == 0 {
                vec![(at, 0.0), (at, 1.0)]
            } else {
                vec![(0.0, at), (1.0, at)]
            }
        };
        return ordinates(cx, &integers(&curve.primitive(), axis, 0))
            .into_iter()
            .map(line)
            .collect();
    }
    let curve = curve.primitive();
    let length = curve.degree_in(0) as usize + 1;
    let tracer = Tracer {
        cx,
        rows: curve
            .coefficients_in(1)
            .iter()
            .map(|row| integers(row, 0, length))
            .collect(),
    };
    let strips = strips(cx, &events(cx, original, window));
    let mut arcs = Vec::new();
    for (i, (left, right)) in strips.iter().enumerate() {
        cx.progress("tracing the curve", i, strips.len());
        arcs.extend(tracer.strip(left, right));
    }
    arcs
}

/// The coefficients, at least `length` of them, of an integer polynomial in one variable.
fn integers(poly: &Poly, variable: usize, length: usize) -> Vec<Integer> {
    let mut coefficients = vec![Integer::zero(); length.max(poly.degree_in(variable) as usize + 1)];
    for (coefficient, monomial) in poly.terms() {
        coefficients[monomial[variable] as usize] = coefficient.rational().numerator().clone();
    }
    coefficients
}

fn ordinates(cx: &Context, coefficients: &[Integer]) -> Vec<f64> {
    let approximate = |mut root: Enclosure| {
        root.refine(cx, coefficients, ORDINATE_BITS);
        (root.lower().to_f64() + root.upper().to_f64()) / 2.0
    };
    isolate(cx, coefficients)
        .into_iter()
        .map(approximate)
        .collect()
}

/// An irreducible polynomial whose roots are sides of strips.
struct Event {
    coefficients: Vec<Integer>,
    /// Near a root, a branch moves at worst like this root of the distance to it.
    ramification: u32,
}

/// The resultants are taken before the change of coordinates, which would fill in all terms.
fn events(cx: &Context, curve: &Poly, window: &[Poly; 2]) -> Vec<Event> {
    let ring = curve.ring();
    let level = |height: i64| {
        curve.specialize(&[(
            1,
            window[1].evaluate(&[0, height].map(|c| Elem::Rational(c.into()))),
        )])
    };
    let eliminated = |variable: usize| curve.resultant(&curve.derivative(variable), 1);
    let mut factors: BTreeMap<Poly, u32> = BTreeMap::new();
    for (i, event) in [eliminated(1), eliminated(0), level(0), level(1)]
        .iter()
        .enumerate()
    {
        cx.check();
        for (factor, multiplicity) in event.factor().factors {
            // Where e roots meet, the discriminant vanishes to order e − 1 at least.
            factors.entry(factor).or_insert(if i == 0 {
                curve.degree_in(1).min(multiplicity + 1)
            } else {
                1
            });
        }
    }
    let event = |(factor, ramification): (Poly, u32)| {
        let moved = factor
            .to_univariate(0)
            .zip(window[0].to_univariate(0))
            .map(|(outer, inner)| outer.compose(&inner));
        let moved = moved
            .expect("both are in the first variable")
            .to_poly(ring, 0);
        Event {
            coefficients: integers(&moved.primitive(), 0, 0),
            ramification,
        }
    };
    factors.into_iter().map(event).collect()
}

/// For each strip, an abscissa just inside each of its sides.
fn strips(cx: &Context, events: &[Event]) -> Vec<(Rational, Rational)> {
    let mut cuts: Vec<(&Event, Enclosure)> = Vec::new();
    for event in events {
        cuts.extend(
            isolate(cx, &event.coefficients)
                .into_iter()
                .map(|root| (event, root)),
        );
    }
    // An ordinate that is right to 11 bits takes 11e bits of the abscissa, counted from the width of the strip.
    let margin = |event: &Event| 11 * u64::from(event.ramification) + 20;
    let outer_margin = events.iter().map(margin).max().unwrap_or(20);
    let small = |bits: u64| Rational::new(1, power_of_two(bits));
    let mut width_bits = 16;
    loop {
        cuts.iter_mut().for_each(|(event, root)| {
            root.refine(cx, &event.coefficients, width_bits + margin(event))
        });
        cuts.sort_by_cached_key(|(_, root)| root.lower());
        let (step, edge) = (
            |event| small(width_bits + margin(event)),
            small(width_bits + outer_margin),
        );
        let lefts = [edge.clone()]
            .into_iter()
            .chain(cuts.iter().map(|(event, root)| root.upper() + step(event)));
        let rights = cuts
            .iter()
            .map(|(event, root)| root.lower() - step(event))
            .chain([Rational::one() - edge]);
        let strips: Vec<_> = lefts.zip(rights).collect();
        if strips
            .iter()
            .all(|(left, right)| right - left >= small(width_bits))
        {
            return strips;
        }
        width_bits *= 2;
    }
}

struct Tracer<'a> {
    cx: &'a Context,
    /// The coefficient of each power of the ordinate, all of one length.
    rows: Vec<Vec<Integer>>,
}

/// The points of the curve above one abscissa.
struct Fibre {
    abscissa: Rational,
    ordinates: Vec<f64>,
}

impl Tracer<'_> {
    fn fibre(&self, abscissa: Rational) -> Fibre {
        let value =
            |row: &Vec<Integer>| scaled_value(row, abscissa.numerator(), abscissa.denominator());
        Fibre {
            ordinates: ordinates(self.cx, &self.rows.iter().map(value).collect::<Vec<_>>()),
            abscissa,
        }
    }

    fn strip(&self, left: &Rational, right: &Rational) -> Vec<Arc> {
        let mut last = self.fibre(left.clone());
        let mut arcs: Vec<Arc> = last
            .ordinates
            .iter()
            .map(|&y| vec![(left.to_f64(), y)])
            .collect();
        let mut ahead = if arcs.is_empty() {
            Vec::new()
        } else {
            vec![self.fibre(right.clone())]
        };
        while let Some(next) = ahead.pop() {
            let width = (&next.abscissa - &last.abscissa).to_f64();
            let is_chord = |(from, to): (&f64, &f64)| {
                let height = (to - from).abs();
                width.max(height) < SMALL_BOX || width.min(height) < THIN_BOX
            };
            if last.ordinates.iter().zip(&next.ordinates).all(is_chord) {
                arcs.iter_mut()
                    .zip(&next.ordinates)
                    .for_each(|(arc, &y)| arc.push((next.abscissa.to_f64(), y)));
                last = next;
            } else {
                let middle = self.fibre(short_between(&last.abscissa, &next.abscissa));
                ahead.extend([next, middle]);
            }
        }
        arcs
    }
}

/// A number with few bits in the middle half of an interval.
fn short_between(left: &Rational, right: &Rational) -> Rational {
    let width = right - left;
    let scale = power_of_two(
        width
            .denominator()
            .bits()
            .saturating_sub(width.numerator().bits())
            + 4,
    );
    Rational::new(
        ((left + right) * Rational::new(scale.clone(), 2)).floor(),
        scale,
    )
}

/// Drops the points that are within `tolerance` of a chord (Douglas and Peucker).
pub(super) fn simplify(arc: &[(f64, f64)], tolerance: f64) -> Arc {
    let [first, inner @ .., last] = arc else {
        return arc.to_vec();
    };
    let (dx, dy) = (last.0 - first.0, last.1 - first.1);
    let length = dx.hypot(dy).max(f64::MIN_POSITIVE);
    let distance =
        |point: &(f64, f64)| ((point.0 - first.0) * dy - (point.1 - first.1) * dx).abs() / length;
    match inner
        .iter()
        .map(distance)
        .enumerate()
        .max_by(|a, b| a.1.total_cmp(&b.1))
    {
        Some((i, farthest)) if farthest > tolerance => {
            let mut points = simplify(&arc[..=i + 1], tolerance);
            points.pop();
            points.extend(simplify(&arc[i + 1..], tolerance));
            points
        }
        _ => vec![*first, *last],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lasker_arith::{Field, Order, Ring};

    /// The arcs of a curve in the window [-1, 1]², in its own coordinates.
    fn arcs(curve: &str) -> Vec<Arc> {
        let ring = Ring::new(Field::rationals(), &["x", "y"], Order::Grevlex);
        let window = ["2*x - 1", "2*y - 1"].map(|image| ring.parse(image).unwrap());
        let back = |arc: Arc| {
            arc.into_iter()
                .map(|(x, y)| (2.0 * x - 1.0, 2.0 * y - 1.0))
                .collect()
        };
        trace(&Context::new(), &ring.parse(curve).unwrap(), &window)
            .into_iter()
            .map(back)
            .collect()
    }

    fn ends_at(arcs: &[Arc], (x, y): (f64, f64)) -> usize {
        let ends = arcs.iter().flat_map(|arc| [arc[0], arc[arc.len() - 1]]);
        ends.filter(|end| (end.0 - x).hypot(end.1 - y) < 1e-3)
            .count()
    }

    #[test]
    fn the_right_number_of_half_branches_reaches_each_singular_point() {
        let cases = [
            ("y^2 - x^3", 2),
            ("y^3 - x^2", 2),
            ("y^9 - x^2", 2),
            ("y^2 - x^2 - x^3", 4),
            ("y^2 - x^4 - x^5", 4),
        ];
        let others = [
            ("y^2 + x^2 - 2*x^3", 0),
            ("(x^2 + y^2)^3 - 4*x^2*y^2", 8),
            ("(y - x^2)^2 - x^5", 2),
        ];
        for (curve, count) in cases.into_iter().chain(others) {
            assert_eq!(ends_at(&arcs(curve), (0.0, 0.0)), count, "{curve}");
        }
    }

    #[test]
    fn a_circle_has_its_length_and_radius() {
        let arcs = arcs("3*x^2 + 3*y^2 - 1");
        let radius = 3_f64.sqrt().recip();
        let length: f64 = arcs
            .iter()
            .flat_map(|arc| arc.windows(2))
            .map(|p| (p[1].0 - p[0].0).hypot(p[1].1 - p[0].1))
            .sum();
        assert!((length - std::f64::consts::TAU * radius).abs() < 2e-3);
        assert!(
            arcs.iter()
                .flatten()
                .all(|(x, y)| (x.hypot(*y) - radius).abs() < 1e-4)
        );
    }

    #[test]
    fn features_far_below_a_pixel_are_kept() {
        assert_eq!(arcs("(3*x - 1)^2 + (3*y - 1)^2 - 1/10^30").len(), 4);
        // A spike of height 1/2 and width 10⁻¹⁰.
        assert_eq!(
            ends_at(&arcs("2*y*(1 + 10^20*(3*x - 1)^2) - 1"), (1.0 / 3.0, 0.5)),
            2
        );
    }
}
