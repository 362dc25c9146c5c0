//! Diagrams of labelled boxes in columns: trees and partial orders, both read from left to right.

use super::frame::{MARGIN, SMALL_SIZE, TEXT_SIZE};
use crate::figure::{Align, Color, Figure, Label, Stroke};
use crate::math::Math;

const TOTAL_WIDTH: f32 = 660.0;
const COLUMN_GAP: f32 = 44.0;
const ROW_GAP: f32 = 12.0;
const PADDING: f32 = 8.0;
const HEADING_HEIGHT: f32 = 26.0;
/// More boxes than this in one column would not fit on a page.
pub(super) const MOST_ROWS: usize = 16;

pub(super) struct Vertex {
    pub label: Math,
    pub column: usize,
    /// The vertical place, in rows; a parent stands midway between its children.
    pub row: f32,
    pub color: Color,
    pub is_dashed: bool,
}

/// Each edge joins a vertex to one in a later column.
pub(super) fn diagram(
    headings: &[Math],
    vertices: &[Vertex],
    edges: &[(usize, usize)],
    description: String,
) -> Figure {
    let columns = headings.len().max(1) as f32;
    let room = ((TOTAL_WIDTH - COLUMN_GAP * (columns - 1.0)) / columns - 2.0 * PADDING).max(110.0);
    let rows = vertices
        .iter()
        .map(|vertex| vertex.row + 1.0)
        .fold(1.0, f32::max);
    let most_lines = if rows > 8.0 { 1 } else { 3 };
    let labels: Vec<Label> = vertices
        .iter()
        .map(|vertex| Label::wrapped(&vertex.label, TEXT_SIZE, room, most_lines))
        .collect();
    let headings: Vec<Label> = headings
        .iter()
        .map(|heading| Label::new(heading, SMALL_SIZE + 1.0))
        .collect();

    let mut widths: Vec<f32> = headings.iter().map(|heading| heading.width).collect();
    for (vertex, label) in vertices.iter().zip(&labels) {
        widths[vertex.column] = widths[vertex.column].max(label.width + 2.0 * PADDING);
    }
    let centre = |column: usize| {
        MARGIN
            + widths[..column]
                .iter()
                .map(|width| width + COLUMN_GAP)
                .sum::<f32>()
            + widths[column] / 2.0
    };
    let pitch = labels
        .iter()
        .map(|label| label.height)
        .fold(TEXT_SIZE, f32::max)
        + 2.0 * PADDING
        + ROW_GAP;
    let middle =
        |vertex: &Vertex| MARGIN + HEADING_HEIGHT + pitch * (vertex.row + 0.5) - ROW_GAP / 2.0;
    let side = |i: usize, sign: f32| {
        (
            centre(vertices[i].column) + sign * (labels[i].width / 2.0 + PADDING),
            middle(&vertices[i]),
        )
    };

    let width = 2.0 * MARGIN + widths.iter().sum::<f32>() + COLUMN_GAP * (columns - 1.0);
    let mut figure = Figure::new(
        width,
        2.0 * MARGIN + HEADING_HEIGHT + pitch * rows - ROW_GAP,
        description,
    );
    for (column, heading) in headings.iter().enumerate() {
        figure.label(
            heading,
            (centre(column), MARGIN + 7.0),
            Align::Centre,
            Color::AXIS,
        );
    }
    let lines: Vec<_> = edges
        .iter()
        .map(|&(from, to)| [side(from, 1.0), side(to, -1.0)])
        .collect();
    figure.lines(&lines, Stroke::solid(Color::AXIS, 1.1));
    for (i, (vertex, label)) in vertices.iter().zip(&labels).enumerate() {
        let (left, y) = side(i, -1.0);
        let size = (label.width + 2.0 * PADDING, label.height + 2.0 * PADDING);
        let outline = if vertex.is_dashed {
            Stroke::dashed(vertex.color, 1.3)
        } else {
            Stroke::solid(vertex.color, 1.3)
        };
        figure.rounded_box(
            (left, y - size.1 / 2.0),
            size,
            vertex.color.tint(0.1),
            outline,
        );
        figure.label(label, (centre(vertex.column), y), Align::Centre, Color::INK);
    }
    figure
}
