//! The two embedded Computer Modern faces. They measure formulas and letter the figures, so no
//! system font is ever needed.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};
use ttf_parser::Face;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Font {
    Upright,
    Italic,
}

fn parse(data: &'static [u8]) -> Face<'static> {
    Face::parse(data, 0).expect("the embedded font is valid")
}

static UPRIGHT: LazyLock<Face> =
    LazyLock::new(|| parse(include_bytes!("../fonts/KaTeX_Main-Regular.ttf")));
static ITALIC: LazyLock<Face> =
    LazyLock::new(|| parse(include_bytes!("../fonts/KaTeX_Math-Italic.ttf")));

impl Font {
    /// The face that has `letter`, preferring this one, and the glyph in it.
    pub fn glyph(self, letter: char) -> Option<(&'static Face<'static>, ttf_parser::GlyphId)> {
        let faces: [&Face; 2] = match self {
            Font::Upright => [&UPRIGHT, &ITALIC],
            Font::Italic => [&ITALIC, &UPRIGHT],
        };
        faces
            .into_iter()
            .find_map(|face| Some((face, face.glyph_index(letter)?)))
    }

    /// The width of a letter in ems.
    pub fn advance(self, letter: char) -> f32 {
        match letter {
            '\u{2062}' => 0.0,
            '\u{2009}' => 0.167,
            // TeX's space between words; the font's own is narrower.
            ' ' => 0.333,
            _ => self.glyph(letter).map_or(1.0, |(face, glyph)| {
                let right = face
                    .glyph_bounding_box(glyph)
                    .map_or(0, |bounds| bounds.x_max.max(0) as u16);
                let advance = face.glyph_hor_advance(glyph).unwrap_or(0);
                // An italic letter that leans out of its box gets TeX's italic correction.
                let units = if self == Font::Italic {
                    advance.max(right)
                } else {
                    advance
                };
                f32::from(units) / f32::from(face.units_per_em())
            }),
        }
    }

    pub fn width(self, text: &str) -> f32 {
        text.chars().map(|letter| self.advance(letter)).sum()
    }
}
