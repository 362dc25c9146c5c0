//! The size that a formula will have, in ems.

use crate::font::Font;
use crate::math::{Math, Node, Symbol, polynomial};

pub(crate) const SCRIPT_SCALE: f32 = 0.72;
pub(super) const DIGIT: f32 = 0.5;
pub(super) const TYPEWRITER: f32 = 0.53;
pub(super) const BRACKET: f32 = 0.42;
pub(super) const WORD_SPACE: f32 = 0.333;
/// The distance between the baselines of ordinary lines.
pub(super) const LINE: f32 = 1.55;

pub(super) fn symbol_width(symbol: Symbol) -> f32 {
    let (left, right) = symbol.margins();
    left + Font::Upright.advance(symbol.spelling().glyph) + right
}

pub(crate) fn width(math: &Math) -> f32 {
    match &math.0 {
        Node::Number(digits) => DIGIT * digits.len() as f32,
        Node::Name(name) => Font::Italic.width(name),
        Node::Text(text) => Font::Upright.width(text),
        Node::Code(text) => TYPEWRITER * text.chars().count() as f32,
        Node::Symbol(symbol) => symbol_width(*symbol),
        Node::Bracket(_) => BRACKET,
        Node::Space(ems) => f32::from(*ems),
        Node::Row(parts) => parts.iter().map(width).sum(),
        Node::Chain(links) => links
            .iter()
            .map(|link| link.joint.map_or(0.0, symbol_width) + width(&link.item))
            .sum(),
        Node::Prose(words) => words.iter().map(|word| width(word) + WORD_SPACE).sum(),
        Node::Fenced(_, inner) => width(inner) + BRACKET * if is_tall(inner) { 4.0 } else { 2.0 },
        Node::Fraction { top, bottom, small } => {
            width(top).max(width(bottom)) * if *small { 0.8 } else { 1.0 } + 0.4
        }
        Node::Power(base, script) | Node::Subscript(base, script) => {
            width(base) + SCRIPT_SCALE * width(script) + 0.08
        }
        Node::Root(inner) => width(inner) + 0.9,
        Node::Overline(inner) | Node::Spelled(_, inner) => width(inner),
        Node::Matrix(rows) => {
            column_widths(rows)
                .iter()
                .map(|column| column + 1.0)
                .sum::<f32>()
                + 1.8
        }
        Node::Polynomial(poly) => width(&polynomial::expand(poly)),
    }
}

pub(super) fn column_widths(rows: &[Vec<Math>]) -> Vec<f32> {
    let mut widths = vec![0.0_f32; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (column, cell) in widths.iter_mut().zip(row) {
            *column = column.max(width(cell));
        }
    }
    widths
}

/// The height of a line that holds the formula, with the gap to the next line.
pub(super) fn height(math: &Math) -> f32 {
    let tallest = |parts: &mut dyn Iterator<Item = &Math>| parts.map(height).fold(LINE, f32::max);
    match &math.0 {
        Node::Row(parts) | Node::Prose(parts) => tallest(&mut parts.iter()),
        Node::Chain(links) => tallest(&mut links.iter().map(|link| &link.item)),
        Node::Fenced(_, inner)
        | Node::Power(inner, _)
        | Node::Subscript(inner, _)
        | Node::Root(inner)
        | Node::Overline(inner)
        | Node::Spelled(_, inner) => height(inner),
        Node::Fraction {
            top,
            bottom,
            small: false,
        } => height(top) + height(bottom) - 0.3,
        Node::Matrix(rows) => rows.iter().map(|row| tallest(&mut row.iter())).sum::<f32>() + 0.1,
        _ => LINE,
    }
}

/// Whether brackets around the formula have to grow.
pub(crate) fn is_tall(math: &Math) -> bool {
    height(math) > LINE
}
