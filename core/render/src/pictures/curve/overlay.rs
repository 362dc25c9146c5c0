//! The real graphs of a truncated Puiseux series and of its conjugates.

use std::f64::consts::PI;

use lasker_algebra::curves::PuiseuxClass;
use lasker_arith::roots::values_at_roots;
use lasker_arith::{Context, Elem, Error, Field, Result, UniPoly};

use super::trace::simplify;
use crate::figure::Point;
use crate::pictures::frame::Frame;

const SAMPLES: usize = 1500;
/// A term counts as real if the sine of its argument is below this.
const REAL_ENOUGH: f64 = 1e-9;

/// A complex number as its modulus and argument.
type Polar = (f64, f64);

/// One real half-branch: y = Σ cₖ·s^eₖ for s > 0, where the local parameter is `side`·s.
#[derive(PartialEq)]
struct HalfBranch {
    /// `None` for infinity.
    centre: Option<f64>,
    side: f64,
    coefficients: Vec<f64>,
}

pub(super) fn truncations(
    cx: &Context,
    class: &PuiseuxClass,
    names: &[String],
    frame: &Frame,
) -> Result<Vec<Vec<Point>>> {
    let series = &class.series;
    let is_swapped = series.variable == names[1] && class.name == names[0];
    if !is_swapped && (series.variable != names[0] || class.name != names[1]) {
        return Err(Error::invalid(format!(
            "this series gives {} in terms of {}, but the plot is in {} and {}",
            class.name, series.variable, names[0], names[1]
        )));
    }
    let exponents: Vec<f64> = series
        .exponents
        .iter()
        .map(|exponent| exponent.to_f64())
        .collect();
    let (across, up) = if is_swapped {
        (frame.y, frame.x)
    } else {
        (frame.x, frame.y)
    };
    let mut lines = Vec::new();
    for branch in half_branches(cx, class, &exponents)? {
        let (start, end) = (
            branch.centre.unwrap_or(0.0),
            if branch.side > 0.0 {
                across.1
            } else {
                across.0
            },
        );
        let start = if (across.0..=across.1).contains(&start) {
            start
        } else {
            across.0 + across.1 - end
        };
        // The samples crowd towards the centre, where a fractional power is steep.
        let point = |i: usize| {
            let x = start
                + (end - start)
                    * (i as f64 / SAMPLES as f64).powi(class.ramification.min(8) as i32);
            let s = branch.side * branch.centre.map_or(x.recip(), |centre| x - centre);
            let y: f64 = branch
                .coefficients
                .iter()
                .zip(&exponents)
                .map(|(c, e)| c * s.abs().powf(*e))
                .sum();
            (s >= 0.0 && (up.0..=up.1).contains(&y)).then(|| {
                if is_swapped {
                    frame.at(y, x)
                } else {
                    frame.at(x, y)
                }
            })
        };
        let points: Vec<Option<Point>> = (0..=SAMPLES).map(point).collect();
        for run in points.split(Option::is_none).filter(|run| run.len() > 1) {
            let run: Vec<(f64, f64)> = run
                .iter()
                .flatten()
                .map(|&(x, y)| (x.into(), y.into()))
                .collect();
            lines.push(
                simplify(&run, 0.06)
                    .into_iter()
                    .map(|(x, y)| (x as f32, y as f32))
                    .collect(),
            );
        }
    }
    Ok(lines)
}

/// Tries every embedding of the field, both sides of the centre, and every root of the local parameter.
fn half_branches(cx: &Context, class: &PuiseuxClass, exponents: &[f64]) -> Result<Vec<HalfBranch>> {
    let series = &class.series;
    let real = |(modulus, argument): Polar| {
        (argument.sin().abs() < REAL_ENOUGH).then(|| modulus * argument.cos().round())
    };
    let numbers: Vec<Elem> = series
        .coefficients
        .iter()
        .chain(&series.centre)
        .cloned()
        .collect();
    let mut branches: Vec<HalfBranch> = Vec::new();
    for values in embeddings(cx, &series.field, &numbers)? {
        let centre = values.get(exponents.len()).map(|&centre| real(centre));
        for half_turns in (0..2 * class.ramification).filter(|_| centre != Some(None)) {
            let turned = values
                .iter()
                .zip(exponents)
                .map(|(value, e)| real((value.0, value.1 + PI * e * half_turns as f64)));
            let Some(coefficients) = turned.collect() else {
                continue;
            };
            let branch = HalfBranch {
                centre: centre.flatten(),
                side: if half_turns % 2 == 0 { 1.0 } else { -1.0 },
                coefficients,
            };
            if !branches.contains(&branch) {
                branches.push(branch);
            }
        }
    }
    Ok(branches)
}

/// The numbers under each complex embedding of their field, rounded so that equal values compare equal.
fn embeddings(cx: &Context, field: &Field, numbers: &[Elem]) -> Result<Vec<Vec<Polar>>> {
    let polar = |real: f64, imaginary: f64| {
        (
            f64::from(real.hypot(imaginary) as f32),
            imaginary.atan2(real),
        )
    };
    if field.is_rationals() {
        return Ok(vec![
            numbers
                .iter()
                .map(|number| polar(number.rational().to_f64(), 0.0))
                .collect(),
        ]);
    }
    if !field.ground().is_rationals() {
        return Err(Error::unsupported(format!(
            "a series over {field} has no real graph"
        )));
    }
    let (simple, rationals) = (field.simple_form(), Field::rationals());
    let polys: Vec<UniPoly> = numbers
        .iter()
        .map(|number| UniPoly::new(&rationals, simple.to_simple(number).coordinates().to_vec()))
        .collect();
    let modulus = simple.field().modulus().expect("the field is an extension");
    let rows = values_at_roots(cx, modulus, &polys, &UniPoly::one(&rationals), 64);
    let part = |part: &lasker_arith::roots::Interval| {
        if part.contains(&0.into()) {
            0.0
        } else {
            part.midpoint().to_f64()
        }
    };
    Ok(rows
        .iter()
        .map(|row| {
            row.iter()
                .map(|value| polar(part(&value.real), part(&value.imaginary)))
                .collect()
        })
        .collect())
}
