//! What the pictures share: a coordinate frame, ticks and a legend.

use crate::figure::{Align, Color, Figure, Label, Point, Stroke};
use crate::math::Math;

pub(super) const TEXT_SIZE: f32 = 15.0;
pub(super) const SMALL_SIZE: f32 = 12.5;
pub(super) const MARGIN: f32 = 14.0;
const LEGEND_WIDTH: f32 = 215.0;
const MOST_LEGEND_ENTRIES: usize = 10;

/// A rectangle of the plane, and where it is in the figure.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub x: (f64, f64),
    pub y: (f64, f64),
    pub corner: Point,
    pub size: Point,
}

impl Frame {
    pub fn at(&self, x: f64, y: f64) -> Point {
        let across = (x - self.x.0) / (self.x.1 - self.x.0);
        let down = (self.y.1 - y) / (self.y.1 - self.y.0);
        (
            self.corner.0 + self.size.0 * across as f32,
            self.corner.1 + self.size.1 * down as f32,
        )
    }

    pub fn right(&self) -> f32 {
        self.corner.0 + self.size.0
    }

    pub fn bottom(&self) -> f32 {
        self.corner.1 + self.size.1
    }

    /// Writes the values of the ticks below and to the left.
    pub fn number(&self, figure: &mut Figure, across: &Ticks, up: &Ticks) {
        for (x, label) in across.labelled() {
            figure.label(
                &label,
                (self.at(x, self.y.0).0, self.bottom() + 15.0),
                Align::Centre,
                Color::AXIS,
            );
        }
        for (y, label) in up.labelled() {
            figure.label(
                &label,
                (self.corner.0 - 9.0, self.at(self.x.0, y).1),
                Align::Right,
                Color::AXIS,
            );
        }
    }

    pub fn grid(&self, figure: &mut Figure, across: &Ticks, up: &Ticks) {
        let upright = across
            .values
            .iter()
            .map(|&x| [self.at(x, self.y.0), self.at(x, self.y.1)]);
        let level = up
            .values
            .iter()
            .map(|&y| [self.at(self.x.0, y), self.at(self.x.1, y)]);
        figure.lines(
            &upright.chain(level).collect::<Vec<_>>(),
            Stroke::solid(Color::GRID, 1.0),
        );
    }
}

/// Round values along an axis.
pub(super) struct Ticks {
    values: Vec<f64>,
    decimals: usize,
}

impl Ticks {
    /// The multiples in `range` of the least 1, 2 or 5 times a power of ten that is at least `least_step`.
    pub fn new(range: (f64, f64), least_step: f64) -> Ticks {
        let power = 10_f64.powf(least_step.log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|factor| factor * power)
            .find(|&step| step >= least_step)
            .unwrap_or(10.0 * power);
        let (first, last) = (
            (range.0 / step - 1e-9).ceil() as i64,
            (range.1 / step + 1e-9).floor() as i64,
        );
        Ticks {
            values: (first..=last).map(|i| i as f64 * step).collect(),
            decimals: (-step.log10() - 1e-9).ceil().max(0.0) as usize,
        }
    }

    fn labelled(&self) -> impl Iterator<Item = (f64, Label)> {
        let label = |value: f64| {
            let decimals = if value == 0.0 { 0 } else { self.decimals };
            Label::new(&Math::number(format!("{value:.decimals$}")), SMALL_SIZE)
        };
        self.values.iter().map(move |&value| (value, label(value)))
    }

    /// The width of the widest number.
    pub fn width(&self) -> f32 {
        self.labelled()
            .map(|(_, label)| label.width)
            .fold(0.0, f32::max)
    }
}

/// What stands for a thing in the legend.
pub(super) enum Key {
    Line(Stroke),
    Dot(Color),
    Ring(Color),
    /// The mark of a singular point, perhaps around a dot.
    Circled(Option<Color>),
    Patch(Color),
    Nothing,
}

/// Draws the entries below each other, and makes room for them on the card.
pub(super) fn legend(figure: &mut Figure, (left, top): Point, mut entries: Vec<(Key, Math)>) {
    if entries.len() > MOST_LEGEND_ENTRIES {
        let more = entries.len() - MOST_LEGEND_ENTRIES + 1;
        entries.truncate(MOST_LEGEND_ENTRIES - 1);
        entries.push((Key::Nothing, Math::text(&format!("and {more} more"))));
    }
    let size = TEXT_SIZE - 1.0;
    let mut y = top;
    for (key, math) in entries {
        let middle = y + size / 2.0;
        match key {
            Key::Line(stroke) => figure.line(&[(left, middle), (left + 27.0, middle)], stroke),
            Key::Dot(color) => figure.dots(&[(left + 13.0, middle)], 4.0, color),
            Key::Ring(color) => figure.rings(&[(left + 13.0, middle)], 4.5, color),
            Key::Patch(color) => figure.rounded_box(
                (left + 3.0, y),
                (21.0, size),
                color,
                Stroke::solid(Color::FAINT, 0.7),
            ),
            Key::Circled(dot) => {
                figure.circle((left + 13.0, middle), 6.0, Stroke::solid(Color::INK, 1.1));
                dot.into_iter()
                    .for_each(|color| figure.dots(&[(left + 13.0, middle)], 3.0, color));
            }
            Key::Nothing => {}
        }
        let label = Label::wrapped(&math, size, LEGEND_WIDTH, 3);
        figure.label(
            &label,
            (left + 35.0, y + label.height / 2.0),
            Align::Left,
            Color::INK,
        );
        y += label.height + 11.0;
        figure.grow(left + 35.0 + label.width + MARGIN, y);
    }
}
