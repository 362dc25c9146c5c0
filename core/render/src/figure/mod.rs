//! One scene of paths, lettering and pixels, written as SVG, PNG or PDF.
//!
//! Coordinates are CSS pixels from the top left corner. Every figure is drawn on its own white
//! card: front ends show SVG as an image that cannot follow their theme.

mod lettering;
#[cfg(feature = "print")]
mod pdf;
#[cfg(feature = "print")]
mod raster;
mod svg;

use serde::{Deserialize, Serialize};

use lettering::Glyph;
pub(crate) use lettering::{Align, Label};

pub(crate) type Point = (f32, f32);

/// A picture, with a sentence that describes it to those who cannot see it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Figure {
    width: f32,
    height: f32,
    description: String,
    shapes: Vec<Shape>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum Shape {
    Path {
        segments: Vec<Segment>,
        fill: Option<Color>,
        stroke: Option<Stroke>,
    },
    Lettering {
        text: String,
        glyphs: Vec<Glyph>,
        color: Color,
    },
    /// A square of `side` by `side` RGB pixels, shown `size` wide.
    Image {
        corner: Point,
        size: f32,
        side: u32,
        pixels: Vec<u8>,
    },
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
enum Segment {
    Move(Point),
    Line(Point),
    Cubic(Point, Point, Point),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Color(pub u8, pub u8, pub u8);

impl Color {
    pub const PAPER: Color = Color(255, 255, 255);
    pub const INK: Color = Color(28, 28, 32);
    pub const AXIS: Color = Color(105, 108, 116);
    pub const FAINT: Color = Color(178, 182, 190);
    pub const GRID: Color = Color(232, 234, 238);

    /// The palette of Okabe and Ito, whose colours stay apart for colour-blind readers.
    pub fn series(index: usize) -> Color {
        const PALETTE: [Color; 6] = [
            Color(0, 114, 178),
            Color(213, 94, 0),
            Color(0, 158, 115),
            Color(204, 121, 167),
            Color(230, 159, 0),
            Color(86, 180, 233),
        ];
        PALETTE[index % PALETTE.len()]
    }

    /// Mixed with white; `strength` 1 is the colour itself.
    pub fn tint(self, strength: f32) -> Color {
        let mix = |channel: u8| (255.0 - strength * f32::from(255 - channel)).round() as u8;
        Color(mix(self.0), mix(self.1), mix(self.2))
    }
}

/// Lines have round ends and joins.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Stroke {
    color: Color,
    width: f32,
    dashes: Vec<f32>,
}

impl Stroke {
    pub fn solid(color: Color, width: f32) -> Stroke {
        Stroke {
            color,
            width,
            dashes: Vec::new(),
        }
    }

    pub fn dashed(color: Color, width: f32) -> Stroke {
        Stroke {
            color,
            width,
            dashes: vec![5.0, 4.5],
        }
    }

    /// One of several broken lines, whose dashes tell them apart in black and white.
    pub fn broken(color: Color, index: usize) -> Stroke {
        const DASHES: [&[f32]; 4] = [&[6.0, 5.0], &[0.5, 4.5], &[9.0, 4.5, 0.5, 4.5], &[2.5, 5.0]];
        Stroke {
            color,
            width: 2.0,
            dashes: DASHES[index % DASHES.len()].to_vec(),
        }
    }
}

impl Figure {
    /// What the figure shows, in words.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The width and height in CSS pixels.
    pub fn size(&self) -> (u32, u32) {
        (self.width as u32, self.height as u32)
    }

    pub(crate) fn new(width: f32, height: f32, description: String) -> Figure {
        Figure {
            width: width.ceil(),
            height: height.ceil(),
            description,
            shapes: Vec::new(),
        }
    }

    /// Makes the card at least this large.
    pub(crate) fn grow(&mut self, width: f32, height: f32) {
        self.width = self.width.max(width.ceil());
        self.height = self.height.max(height.ceil());
    }

    pub(crate) fn lines<L: AsRef<[Point]>>(&mut self, lines: &[L], stroke: Stroke) {
        let segments: Vec<Segment> = lines
            .iter()
            .flat_map(|line| through(line.as_ref()))
            .collect();
        self.path(segments, None, Some(stroke));
    }

    pub(crate) fn line(&mut self, points: &[Point], stroke: Stroke) {
        self.lines(&[points], stroke);
    }

    pub(crate) fn polygon(
        &mut self,
        corners: &[Point],
        fill: Option<Color>,
        stroke: Option<Stroke>,
    ) {
        self.path(
            through(corners).chain([Segment::Close]).collect(),
            fill,
            stroke,
        );
    }

    /// Round dots, as lines of no length: a lattice has thousands of them.
    pub(crate) fn dots(&mut self, centres: &[Point], radius: f32, color: Color) {
        let lines: Vec<[Point; 2]> = centres
            .iter()
            .map(|&(x, y)| [(x, y), (x + 0.01, y)])
            .collect();
        self.lines(&lines, Stroke::solid(color, 2.0 * radius));
    }

    pub(crate) fn circle(&mut self, (x, y): Point, radius: f32, stroke: Stroke) {
        let corner = |step: u8| (f32::from(step) * std::f32::consts::TAU / 24.0).sin_cos();
        let corners: Vec<Point> = (0..24)
            .map(corner)
            .map(|(sin, cos)| (x + radius * cos, y + radius * sin))
            .collect();
        self.polygon(&corners, None, Some(stroke));
    }

    /// Dots with a white middle.
    pub(crate) fn rings(&mut self, centres: &[Point], radius: f32, color: Color) {
        self.dots(centres, radius, color);
        self.dots(centres, radius - 1.4, Color::PAPER);
    }

    pub(crate) fn rounded_box(
        &mut self,
        (left, top): Point,
        (width, height): Point,
        fill: Color,
        stroke: Stroke,
    ) {
        const RADIUS: f32 = 6.0;
        let (right, bottom) = (left + width, top + height);
        let corners = [
            [(right - RADIUS, top), (right, top), (right, top + RADIUS)],
            [
                (right, bottom - RADIUS),
                (right, bottom),
                (right - RADIUS, bottom),
            ],
            [
                (left + RADIUS, bottom),
                (left, bottom),
                (left, bottom - RADIUS),
            ],
            [(left, top + RADIUS), (left, top), (left + RADIUS, top)],
        ];
        let mut segments = vec![Segment::Move((left + RADIUS, top))];
        for [start, corner, end] in corners {
            segments.extend([Segment::Line(start), quadratic(start, corner, end)]);
        }
        segments.push(Segment::Close);
        self.path(segments, Some(fill), Some(stroke));
    }

    pub(crate) fn image(&mut self, corner: Point, size: f32, side: u32, pixels: Vec<u8>) {
        self.shapes.push(Shape::Image {
            corner,
            size,
            side,
            pixels,
        });
    }

    fn path(&mut self, segments: Vec<Segment>, fill: Option<Color>, stroke: Option<Stroke>) {
        if segments.len() > 1 {
            self.shapes.push(Shape::Path {
                segments,
                fill,
                stroke,
            });
        }
    }
}

fn through(points: &[Point]) -> impl Iterator<Item = Segment> {
    points.iter().enumerate().map(|(i, &point)| {
        if i == 0 {
            Segment::Move(point)
        } else {
            Segment::Line(point)
        }
    })
}

/// A quadratic Bézier curve as a cubic one, the only kind that PDF has.
fn quadratic(start: Point, control: Point, end: Point) -> Segment {
    let towards = |from: Point| {
        (
            (from.0 + 2.0 * control.0) / 3.0,
            (from.1 + 2.0 * control.1) / 3.0,
        )
    };
    Segment::Cubic(towards(start), towards(end), end)
}

fn encode_png(width: u32, height: u32, rgb: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder
        .write_header()
        .and_then(|mut writer| writer.write_image_data(rgb))
        .expect("the pixels fit the size");
    bytes
}
