//! Formulas inside figures, drawn as outlines of the embedded fonts.

use serde::{Deserialize, Serialize};

use super::{Color, Figure, Point, Segment, Shape, quadratic};
use crate::font::Font;
use crate::layout::{Abridger, SCRIPT_SCALE, break_lines};
use crate::math::{Bracket, Fence, Math, Node, Symbol};
use crate::output::text;

/// The distance between the lines of a label, in ems.
const LEADING: f32 = 1.35;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Glyph {
    pub font: Font,
    pub letter: char,
    /// The left end of the baseline.
    pub origin: Point,
    pub size: f32,
}

#[derive(Clone, Copy)]
pub(crate) enum Align {
    Left,
    Centre,
    Right,
}

/// A formula that has been measured but not yet placed.
#[derive(Clone)]
pub(crate) struct Label {
    text: String,
    glyphs: Vec<Glyph>,
    size: f32,
    pub width: f32,
    pub height: f32,
}

impl Label {
    /// One line, with letters `size` pixels to the em.
    pub fn new(math: &Math, size: f32) -> Label {
        Label::wrapped(math, size, 400.0, 1)
    }

    /// At most `most_lines` lines of about `room` pixels; what does not fit ends in dots.
    pub fn wrapped(math: &Math, size: f32, room: f32, most_lines: usize) -> Label {
        let ems = room / size;
        let short = Abridger::default().abridge(math, 4.0 * ems * most_lines as f32);
        let mut lines = break_lines(&short, ems);
        if lines.len() > most_lines {
            lines.truncate(most_lines);
            let last = lines
                .pop()
                .into_iter()
                .chain([Math::word(" "), Symbol::LowDots.into()]);
            lines.push(Math::row(last));
        }
        let height = size * (1.0 + LEADING * (lines.len() - 1) as f32);
        let mut label = Label {
            text: text::formula(&short),
            glyphs: Vec::new(),
            size,
            width: 0.0,
            height,
        };
        for (i, line) in lines.iter().enumerate() {
            let mut pen = Pen {
                glyphs: &mut label.glyphs,
                x: 0.0,
            };
            pen.math(line, LEADING * size * i as f32, size);
            label.width = label.width.max(pen.x);
        }
        label
    }
}

impl Figure {
    /// Draws a label with its vertical middle at `y`.
    pub(crate) fn label(&mut self, label: &Label, (x, y): Point, align: Align, color: Color) {
        let left = match align {
            Align::Left => x,
            Align::Centre => x - label.width / 2.0,
            Align::Right => x - label.width,
        };
        let baseline = y - label.height / 2.0 + 0.78 * label.size;
        let place = |glyph: &Glyph| Glyph {
            origin: (left + glyph.origin.0, baseline + glyph.origin.1),
            ..*glyph
        };
        self.shapes.push(Shape::Lettering {
            text: label.text.clone(),
            glyphs: label.glyphs.iter().map(place).collect(),
            color,
        });
    }
}

struct Pen<'a> {
    glyphs: &'a mut Vec<Glyph>,
    x: f32,
}

impl Pen<'_> {
    fn letters(&mut self, letters: &str, font: Font, y: f32, size: f32) {
        for letter in letters.chars() {
            let is_blank = letter.is_whitespace() || letter == '\u{2062}';
            let letter = if is_blank || font.glyph(letter).is_some() {
                letter
            } else {
                '?'
            };
            if !is_blank {
                self.glyphs.push(Glyph {
                    font,
                    letter,
                    origin: (self.x, y),
                    size,
                });
            }
            self.x += size * font.advance(letter);
        }
    }

    fn symbol(&mut self, symbol: Symbol, y: f32, size: f32) {
        let (left, right) = symbol.margins();
        self.x += left * size;
        self.letters(&symbol.spelling().glyph.to_string(), Font::Upright, y, size);
        self.x += right * size;
    }

    fn fenced(&mut self, fence: Fence, inner: &Math, y: f32, size: f32) {
        self.math(&Math(Node::Bracket(Bracket::Open(fence))), y, size);
        self.math(inner, y, size);
        self.math(&Math(Node::Bracket(Bracket::Close(fence))), y, size);
    }

    /// Fractions and roots are set on one line.
    fn math(&mut self, math: &Math, y: f32, size: f32) {
        match &math.0 {
            Node::Name(name) => self.letters(name, Font::Italic, y, size),
            Node::Number(text) | Node::Text(text) | Node::Code(text) => {
                self.letters(text, Font::Upright, y, size)
            }
            Node::Symbol(symbol) => self.symbol(*symbol, y, size),
            Node::Bracket(bracket) => self.letters(
                &bracket.spelling().glyph.to_string(),
                Font::Upright,
                y,
                size,
            ),
            Node::Space(ems) => self.x += size * f32::from(*ems),
            Node::Row(parts) => parts.iter().for_each(|part| self.math(part, y, size)),
            Node::Chain(links) => {
                for link in links {
                    link.joint
                        .into_iter()
                        .for_each(|joint| self.symbol(joint, y, size));
                    self.math(&link.item, y, size);
                }
            }
            Node::Prose(words) => {
                for (i, word) in words.iter().enumerate() {
                    self.letters(if i > 0 { " " } else { "" }, Font::Upright, y, size);
                    self.math(word, y, size);
                }
            }
            Node::Fenced(fence, inner) => self.fenced(*fence, inner, y, size),
            Node::Fraction {
                top,
                bottom,
                small: true,
            } => {
                self.math(top, y - 0.3 * size, SCRIPT_SCALE * size);
                self.x -= 0.08 * size;
                self.symbol(Symbol::Slash, y, size);
                self.x -= 0.08 * size;
                self.math(bottom, y + 0.08 * size, SCRIPT_SCALE * size);
                self.x += 0.12 * size;
            }
            Node::Fraction {
                top,
                bottom,
                small: false,
            } => {
                self.math(&top.as_factor(), y, size);
                self.symbol(Symbol::Slash, y, size);
                if bottom.is_atom() {
                    self.math(bottom, y, size)
                } else {
                    self.fenced(Fence::Round, bottom, y, size)
                }
            }
            Node::Power(base, script) | Node::Subscript(base, script) => {
                let shift = if matches!(math.0, Node::Power(..)) {
                    -0.38
                } else {
                    0.17
                };
                self.math(base, y, size);
                self.math(script, y + shift * size, SCRIPT_SCALE * size);
                self.x += 0.05 * size;
            }
            Node::Root(inner) => {
                // The sign hangs below the baseline in TeX's fonts.
                self.letters("√", Font::Upright, y - 0.05 * size, size);
                if inner.is_atom() {
                    self.math(inner, y, size)
                } else {
                    self.fenced(Fence::Round, inner, y, size)
                }
            }
            Node::Overline(inner) | Node::Spelled(_, inner) => self.math(inner, y, size),
            Node::Matrix(_) | Node::Polynomial(_) => {
                self.letters(&text::formula(math), Font::Upright, y, size)
            }
        }
    }
}

impl Glyph {
    pub(super) fn outline(&self) -> Vec<Segment> {
        let Some((face, id)) = self.font.glyph(self.letter) else {
            return Vec::new();
        };
        let scale = self.size / f32::from(face.units_per_em());
        let mut outline = Outline {
            segments: Vec::new(),
            origin: self.origin,
            scale,
            last: self.origin,
        };
        face.outline_glyph(id, &mut outline);
        outline.segments
    }
}

struct Outline {
    segments: Vec<Segment>,
    origin: Point,
    scale: f32,
    last: Point,
}

impl Outline {
    fn visit(&mut self, x: f32, y: f32) -> Point {
        self.last = (
            self.origin.0 + self.scale * x,
            self.origin.1 - self.scale * y,
        );
        self.last
    }
}

impl ttf_parser::OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        let segment = Segment::Move(self.visit(x, y));
        self.segments.push(segment);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let segment = Segment::Line(self.visit(x, y));
        self.segments.push(segment);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let segment = quadratic(self.last, self.visit(x1, y1), self.visit(x, y));
        self.segments.push(segment);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let segment = Segment::Cubic(self.visit(x1, y1), self.visit(x2, y2), self.visit(x, y));
        self.segments.push(segment);
    }

    fn close(&mut self) {
        self.segments.push(Segment::Close);
    }
}
