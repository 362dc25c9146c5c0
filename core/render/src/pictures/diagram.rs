//! Diagrams of labelled boxes in columns: trees and partial orders, both read from left to right.

use super::frame::{MARGIN, SMALL_SIZE, TEXT_SIZE};
use crate::figure::{Align, Color, Figure, Label, Stroke};
use crate::layout::is_within;
use crate::math::Math;

const TOTAL_WIDTH: f32 = 700.0;
const SHORT_LABEL: f32 = 90.0;
const COLUMN_GAP: f32 = 36.0;
const ROW_GAP: f32 = 12.0;
const PADDING: f32 = 8.0;
const HEADING_HEIGHT: f32 = 26.0;
/// More boxes than this in one column could not be read on a page.
pub(super) const MOST_ROWS: usize = 40;

pub(super) struct Vertex {
    /// Without a label, the vertex is a place that an edge passes through.
    pub label: Option<Math>,
    pub column: usize,
    /// The vertical place, in rows; a parent stands midway between its children.
    pub row: f32,
    pub color: Color,
    /// Marks an embedded prime.
    pub is_dashed: bool,
}

/// There is a heading for each column, and each edge joins a vertex to one in the next column.
pub(super) fn diagram(
    headings: &[Math],
    vertices: &[Vertex],
    edges: &[(usize, usize)],
    description: String,
) -> Figure {
    // The columns with long labels share the room that the others leave.
    let is_long = |vertex: &Vertex| {
        vertex
            .label
            .as_ref()
            .is_some_and(|math| !is_within(math, SHORT_LABEL / TEXT_SIZE))
    };
    let long = (0..headings.len())
        .filter(|&column| {
            vertices
                .iter()
                .any(|vertex| vertex.column == column && is_long(vertex))
        })
        .count();
    let spare = TOTAL_WIDTH - headings.len() as f32 * (COLUMN_GAP + 2.0 * PADDING + SHORT_LABEL)
        + COLUMN_GAP;
    let room = SHORT_LABEL + (spare / long.max(1) as f32).max(30.0);
    let rows = vertices
        .iter()
        .map(|vertex| vertex.row + 1.0)
        .fold(1.0, f32::max);
    let most_lines = if rows > 8.0 { 1 } else { 3 };
    let label = |vertex: &Vertex| {
        vertex
            .label
            .as_ref()
            .map(|math| Label::wrapped(math, TEXT_SIZE, room, most_lines))
    };
    let labels: Vec<Option<Label>> = vertices.iter().map(label).collect();
    let headings: Vec<Label> = headings
        .iter()
        .map(|heading| Label::new(heading, SMALL_SIZE + 1.0))
        .collect();

    let mut widths: Vec<f32> = headings.iter().map(|heading| heading.width).collect();
    for (vertex, label) in vertices.iter().zip(&labels) {
        widths[vertex.column] = widths[vertex.column].max(
            label
                .as_ref()
                .map_or(0.0, |label| label.width + 2.0 * PADDING),
        );
    }
    let left = |column: usize| {
        MARGIN
            + widths[..column]
                .iter()
                .map(|width| width + COLUMN_GAP)
                .sum::<f32>()
    };
    let pitch = labels
        .iter()
        .flatten()
        .map(|label| label.height)
        .fold(TEXT_SIZE, f32::max)
        + 2.0 * PADDING
        + ROW_GAP;
    // The point that lies `part` of the way across a vertex.
    let across = |vertex: &Vertex, part: f32| {
        (
            left(vertex.column) + part * widths[vertex.column],
            MARGIN + HEADING_HEIGHT + pitch * (vertex.row + 0.5) - ROW_GAP / 2.0,
        )
    };

    let width = left(headings.len()) - COLUMN_GAP + MARGIN;
    let mut figure = Figure::new(
        width.max(2.0 * MARGIN),
        2.0 * MARGIN + HEADING_HEIGHT + pitch * rows - ROW_GAP,
        description,
    );
    for (column, heading) in headings.iter().enumerate() {
        figure.label(
            heading,
            (left(column) + widths[column] / 2.0, MARGIN + 7.0),
            Align::Centre,
            Color::AXIS,
        );
    }
    let lines: Vec<_> = edges
        .iter()
        .map(|&(from, to)| [across(&vertices[from], 1.0), across(&vertices[to], 0.0)])
        .collect();
    figure.lines(&lines, Stroke::solid(Color::AXIS, 1.1));
    for (vertex, label) in vertices.iter().zip(&labels) {
        let Some(label) = label else {
            figure.line(
                &[across(vertex, 0.0), across(vertex, 1.0)],
                Stroke::solid(Color::AXIS, 1.1),
            );
            continue;
        };
        let ((x, y), height) = (across(vertex, 0.0), label.height + 2.0 * PADDING);
        let outline = if vertex.is_dashed {
            Stroke::dashed(vertex.color, 1.3)
        } else {
            Stroke::solid(vertex.color, 1.3)
        };
        figure.rounded_box(
            (x, y - height / 2.0),
            (widths[vertex.column], height),
            vertex.color.tint(0.1),
            outline,
        );
        figure.label(label, across(vertex, 0.5), Align::Centre, Color::INK);
    }
    if vertices.iter().any(|vertex| vertex.is_dashed) {
        let caption = Label::new(
            &Math::text("Ideals grow from left to right; the dashed ones are embedded."),
            SMALL_SIZE,
        );
        let bottom = figure.size().1 as f32;
        figure.label(&caption, (MARGIN, bottom + 4.0), Align::Left, Color::AXIS);
        figure.grow(caption.width + 2.0 * MARGIN, bottom + 10.0 + MARGIN);
    }
    figure
}
