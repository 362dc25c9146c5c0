//! Real plane curves, with their singular points and with truncated Puiseux series laid over them.

mod overlay;
mod trace;
mod unit_roots;
mod window;

use lasker_algebra::curves::PuiseuxClass;
use lasker_arith::{Context, Poly, Rational, Result};

use super::frame::{Frame, Key, MARGIN, SMALL_SIZE, TEXT_SIZE, Ticks, legend};
use super::real::{components, equation, over_rationals};
use crate::figure::{Align, Color, Figure, Label, Point, Stroke};
use crate::math::{Math, counted};
use crate::output::text;
use crate::typeset::truncation;
use window::Window;

const HIGHEST_DEGREE: u64 = 40;
/// The longer side of the frame, in pixels.
const SIDE: f64 = 330.0;
const CURVE_WIDTH: f32 = 2.0;

/// What a plot of curves shows beside them, and where it looks.
#[derive(Clone, Debug, Default)]
pub struct CurveOptions {
    /// The range of the first variable. By default it holds the singular and turning points.
    pub x: Option<(Rational, Rational)>,
    /// The range of the second variable.
    pub y: Option<(Rational, Rational)>,
    /// Expansions whose real truncations are drawn over the curves.
    pub expansions: Vec<PuiseuxClass>,
}

/// Draws the real zeros of polynomials in two variables with rational coefficients.
///
/// Each irreducible factor has its own colour and number. The singular points of their union are
/// ringed, and the isolated ones among them are dots.
pub fn plot_curves(cx: &Context, curves: &[Poly], options: &CurveOptions) -> Result<Figure> {
    let cx = &cx.quiet();
    let factors = components(&over_rationals(curves, 2)?, HIGHEST_DEGREE)?;
    let names = factors[0].ring().names();
    let singular = window::singular_points(cx, &factors)?;
    let window = Window::choose(cx, &factors, &singular, options)?;
    let (frame, ticks) = frame_of(&window);
    let traced: Vec<Vec<Vec<Point>>> = factors
        .iter()
        .map(|factor| polylines(cx, factor, &window, &frame))
        .collect();
    let visible: Vec<Point> = singular
        .iter()
        .filter(|point| window.contains(**point))
        .map(|&[x, y]| frame.at(x, y))
        .collect();
    let chords = || traced.iter().flatten().flat_map(|line| line.windows(2));
    let is_isolated =
        |point: &&Point| chords().all(|chord| distance_to_chord(**point, chord[0], chord[1]) > 1.5);
    let isolated: Vec<Point> = visible.iter().filter(is_isolated).copied().collect();

    let equations: Vec<Math> = factors.iter().map(equation).collect();
    let description = format!(
        "The real curve {} for {}, with {}",
        equations
            .iter()
            .map(text::formula)
            .collect::<Vec<_>>()
            .join(", "),
        window.describe(names),
        counted(visible.len(), "singular point", "singular points"),
    ) + &if isolated.is_empty() {
        String::new()
    } else {
        format!(" ({} isolated)", isolated.len())
    };
    let mut figure = Figure::new(
        frame.right() + 2.0 * MARGIN,
        frame.bottom() + 20.0 + MARGIN,
        description,
    );
    axes(&mut figure, &frame, &ticks, names);

    let mut entries = Vec::new();
    for (i, (lines, equation)) in traced.iter().zip(equations).enumerate() {
        let stroke = Stroke::solid(Color::series(i), CURVE_WIDTH);
        figure.lines(lines, stroke.clone());
        let number = if factors.len() > 1 {
            format!("({}) ", i + 1)
        } else {
            String::new()
        };
        let remark = if lines.is_empty() {
            " (no real arc here)"
        } else {
            ""
        };
        entries.push((
            Key::Line(stroke),
            Math::sentence(&format!("{number}{{0}}{remark}"), &[equation]),
        ));
    }
    for (i, class) in options.expansions.iter().enumerate() {
        let stroke = Stroke::broken(Color::series(factors.len() + i), i);
        let (lines, label) = (
            overlay::truncations(cx, class, names, &frame)?,
            truncation(class, &class.series, false),
        );
        figure.lines(&lines, stroke.clone());
        entries.push((
            Key::Line(stroke),
            if lines.is_empty() {
                Math::sentence("{0} (not real here)", &[label])
            } else {
                label
            },
        ));
    }
    if factors.len() > 1 {
        number_components(&mut figure, &frame, &traced, &visible);
    }
    visible
        .iter()
        .for_each(|&point| figure.circle(point, 6.0, Stroke::solid(Color::INK, 1.1)));
    let dot = if factors.len() == 1 {
        Color::series(0)
    } else {
        Color::INK
    };
    figure.dots(&isolated, 3.0, dot);
    entries.extend(
        (visible.len() > isolated.len())
            .then(|| (Key::Circled(None), Math::text("singular point"))),
    );
    entries.extend(
        (!isolated.is_empty())
            .then(|| (Key::Circled(Some(dot)), Math::text("isolated real point"))),
    );
    if singular.len() > visible.len() {
        let outside = counted(
            singular.len() - visible.len(),
            "singular point",
            "singular points",
        );
        entries.push((Key::Nothing, Math::text(&format!("{outside} out of view"))));
    }
    legend(
        &mut figure,
        (frame.right() + 20.0, frame.corner.1 + 2.0),
        entries,
    );
    Ok(figure)
}

fn distance(a: Point, b: Point) -> f32 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn distance_to_chord(point: Point, a: Point, b: Point) -> f32 {
    let (dx, dy) = (b.0 - a.0, b.1 - a.1);
    let part = (((point.0 - a.0) * dx + (point.1 - a.1) * dy) / (dx * dx + dy * dy).max(1e-9))
        .clamp(0.0, 1.0);
    distance(point, (a.0 + part * dx, a.1 + part * dy))
}

/// Both axes have the same scale, unless that would flatten the picture.
fn frame_of(window: &Window) -> (Frame, [Ticks; 2]) {
    let [x, y] = window.ranges();
    let shape = (y.1 - y.0) / (x.1 - x.0);
    let shape = if (0.4..=2.5).contains(&shape) {
        shape
    } else {
        1.0
    };
    let (width, height) = (SIDE / shape.max(1.0), SIDE * shape.min(1.0));
    let up = Ticks::new(y, (y.1 - y.0) * 44.0 / height);
    let room = f64::from(Ticks::new(x, (x.1 - x.0) * 44.0 / width).width() + 14.0).max(44.0);
    let corner = (MARGIN + up.width() + 9.0, MARGIN + 18.0);
    (
        Frame {
            x,
            y,
            corner,
            size: (width as f32, height as f32),
        },
        [Ticks::new(x, (x.1 - x.0) * room / width), up],
    )
}

fn polylines(cx: &Context, curve: &Poly, window: &Window, frame: &Frame) -> Vec<Vec<Point>> {
    let place = |(u, v): (f64, f64)| {
        (
            frame.corner.0 + frame.size.0 * u as f32,
            frame.bottom() - frame.size.1 * v as f32,
        )
    };
    let arcs = trace::trace(cx, curve, &window.coordinates(curve.ring()));
    arcs.iter()
        .map(|arc| {
            trace::simplify(arc, 0.06 / SIDE)
                .into_iter()
                .map(place)
                .collect()
        })
        .collect()
}

fn axes(figure: &mut Figure, frame: &Frame, [across, up]: &[Ticks; 2], names: &[String]) {
    frame.grid(figure, across, up);
    let (x, y) = (frame.x, frame.y);
    let outline = [
        frame.at(x.0, y.0),
        frame.at(x.1, y.0),
        frame.at(x.1, y.1),
        frame.at(x.0, y.1),
    ];
    figure.polygon(&outline, None, Some(Stroke::solid(Color::FAINT, 1.0)));
    let upright = (x.0 < 0.0 && 0.0 < x.1).then(|| [frame.at(0.0, y.0), frame.at(0.0, y.1)]);
    let level = (y.0 < 0.0 && 0.0 < y.1).then(|| [frame.at(x.0, 0.0), frame.at(x.1, 0.0)]);
    figure.lines(
        &upright.into_iter().chain(level).collect::<Vec<_>>(),
        Stroke::solid(Color::FAINT, 1.0),
    );
    frame.number(figure, across, up);
    let name = |axis: usize| Label::wrapped(&Math::name(&names[axis]), TEXT_SIZE, 70.0, 1);
    figure.label(
        &name(0),
        (frame.right() + 7.0, frame.bottom() - 4.0),
        Align::Left,
        Color::INK,
    );
    figure.label(
        &name(1),
        (frame.corner.0, frame.corner.1 - 14.0),
        Align::Left,
        Color::INK,
    );
    figure.grow(frame.right() + 7.0 + name(0).width + MARGIN, 0.0);
}

/// Puts its number on each component, far from all else, so that colour is not needed in print.
fn number_components(
    figure: &mut Figure,
    frame: &Frame,
    traced: &[Vec<Vec<Point>>],
    singular: &[Point],
) {
    let along = |pair: &[Point]| {
        let ([a, b], count) = (
            [pair[0], pair[1]],
            (distance(pair[0], pair[1]) / 8.0).ceil().max(1.0),
        );
        (0..count as usize).map(move |i| {
            (
                a.0 + (b.0 - a.0) * i as f32 / count,
                a.1 + (b.1 - a.1) * i as f32 / count,
            )
        })
    };
    let places: Vec<Vec<Point>> = traced
        .iter()
        .map(|lines| {
            lines
                .iter()
                .flat_map(|line| line.windows(2))
                .flat_map(along)
                .collect()
        })
        .collect();
    let mut taken = singular.to_vec();
    for (i, candidates) in places.iter().enumerate() {
        let clearance = |&(x, y): &Point| {
            let to_frame = [
                x - frame.corner.0,
                frame.right() - x,
                y - frame.corner.1,
                frame.bottom() - y,
            ]
            .map(|gap| 2.0 * gap);
            let others = places
                .iter()
                .enumerate()
                .filter(|(other, _)| *other != i)
                .flat_map(|(_, points)| points);
            others
                .chain(&taken)
                .map(|&other| distance((x, y), other))
                .chain(to_frame)
                .fold(f32::INFINITY, f32::min)
        };
        // A number would hide a small component altogether.
        let is_large = candidates
            .iter()
            .any(|&point| distance(point, candidates[0]) > 36.0);
        let scored = candidates
            .iter()
            .step_by(1 + candidates.len() / 200)
            .map(|place| (clearance(place), *place));
        if let Some((_, place)) = scored
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .filter(|best| is_large && best.0 > 14.0)
        {
            figure.dots(&[place], 7.5, Color::series(i));
            figure.label(
                &Label::new(&Math::number(i + 1), SMALL_SIZE),
                (place.0, place.1 + 0.6),
                Align::Centre,
                Color::PAPER,
            );
            taken.push(place);
        }
    }
}
