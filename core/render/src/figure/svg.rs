//! The SVG back end.

use std::collections::BTreeSet;

use super::{Color, Figure, Glyph, Point, Segment, Shape, Stroke, encode_png};
use crate::font::Font;
use crate::output::{base64, escape_xml};

/// Glyphs are defined at this size, where whole numbers are precise enough.
const GLYPH_UNITS: f32 = 1000.0;

impl Figure {
    /// The figure as an SVG file that needs no font.
    pub fn svg(&self) -> String {
        let (width, height) = self.size();
        let mut out = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" stroke-linecap="round" stroke-linejoin="round"><title>{}</title><defs>"#,
            escape_xml(&self.description)
        );
        let mut letters = BTreeSet::new();
        for shape in &self.shapes {
            if let Shape::Lettering { glyphs, .. } = shape {
                letters.extend(glyphs.iter().map(|glyph| (glyph.font, glyph.letter)));
            }
        }
        for (font, letter) in letters {
            let outline = Glyph {
                font,
                letter,
                origin: (0.0, 0.0),
                size: GLYPH_UNITS,
            }
            .outline();
            out += &format!(
                r#"<path id="{}" d="{}"/>"#,
                glyph_id(font, letter),
                path_data(&outline, 1.0)
            );
        }
        out += &format!(
            r#"</defs><rect width="{width}" height="{height}" rx="6" fill="{}"/>"#,
            hex(Color::PAPER)
        );
        out.extend(self.shapes.iter().map(element));
        out + "</svg>"
    }
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Path {
            segments,
            fill,
            stroke,
        } => {
            let (fill, stroke) = (
                fill.map_or("none".into(), hex),
                stroke.as_ref().map(attributes).unwrap_or_default(),
            );
            format!(
                r#"<path d="{}" fill="{fill}"{stroke}/>"#,
                path_data(segments, 100.0)
            )
        }
        Shape::Lettering {
            text,
            glyphs,
            color,
        } => {
            let place = |glyph: &Glyph| {
                let (id, origin) = (
                    glyph_id(glyph.font, glyph.letter),
                    pair(glyph.origin, 100.0),
                );
                format!(
                    r##"<use xlink:href="#{id}" transform="translate({origin})scale({:.5})"/>"##,
                    glyph.size / GLYPH_UNITS
                )
            };
            format!(
                r#"<g aria-label="{}" fill="{}">{}</g>"#,
                escape_xml(text),
                hex(*color),
                glyphs.iter().map(place).collect::<String>()
            )
        }
        Shape::Image {
            corner: (x, y),
            size,
            side,
            pixels,
        } => {
            let data = base64(&encode_png(*side, *side, pixels));
            format!(
                r#"<image x="{x}" y="{y}" width="{size}" height="{size}" xlink:href="data:image/png;base64,{data}"/>"#
            )
        }
    }
}

/// The same in every figure, so that it does no harm when several share a page.
fn glyph_id(font: Font, letter: char) -> String {
    format!(
        "lasker-{}{:x}",
        if font == Font::Italic { 'i' } else { 'u' },
        u32::from(letter)
    )
}

fn attributes(stroke: &Stroke) -> String {
    let mut out = format!(
        r#" stroke="{}" stroke-width="{}""#,
        hex(stroke.color),
        stroke.width
    );
    if !stroke.dashes.is_empty() {
        out += &format!(
            r#" stroke-dasharray="{}""#,
            stroke
                .dashes
                .iter()
                .map(f32::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        );
    }
    out
}

fn hex(Color(red, green, blue): Color) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Rounded to multiples of `1 / precision`.
fn pair((x, y): Point, precision: f32) -> String {
    format!(
        "{} {}",
        (x * precision).round() / precision,
        (y * precision).round() / precision
    )
}

fn path_data(segments: &[Segment], precision: f32) -> String {
    let at = |point: &Point| pair(*point, precision);
    let command = |segment: &Segment| match segment {
        Segment::Move(to) => format!("M{}", at(to)),
        Segment::Line(to) => format!("L{}", at(to)),
        Segment::Cubic(first, second, to) => format!("C{} {} {}", at(first), at(second), at(to)),
        Segment::Close => "Z".to_string(),
    };
    segments.iter().map(command).collect()
}
