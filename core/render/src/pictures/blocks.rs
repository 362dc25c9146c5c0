//! The tree of Puiseux segments, blocks and conjugacy classes.

use lasker_algebra::curves::{PuiseuxClass, PuiseuxSegment};

use super::diagram::{MOST_ROWS, Vertex, diagram};
use crate::figure::{Color, Figure};
use crate::math::polynomial::slashed;
use crate::math::{Math, counted};
use crate::output::text;
use crate::typeset::truncation;

#[derive(Default)]
struct Tree {
    vertices: Vec<Vertex>,
    edges: Vec<(usize, usize)>,
    leaves: usize,
}

impl Tree {
    /// Adds a vertex midway between its children, or on a new row if it has none. Returns its index.
    fn add(&mut self, label: Math, column: usize, color: Color, children: Vec<usize>) -> usize {
        let row = match (children.first(), children.last()) {
            (Some(&first), Some(&last)) => {
                (self.vertices[first].row + self.vertices[last].row) / 2.0
            }
            _ => self.leaves as f32,
        };
        self.leaves += usize::from(children.is_empty());
        let index = self.vertices.len();
        self.edges
            .extend(children.into_iter().map(|child| (index, child)));
        self.vertices.push(Vertex {
            label: Some(label),
            column,
            row,
            color,
            is_dashed: false,
        });
        index
    }
}

fn singular_part(class: &PuiseuxClass) -> Math {
    let is_whole = class.series.order.is_none()
        && class.series.exponents.len() == class.singular_part.exponents.len();
    truncation(class, &class.singular_part, !is_whole)
}

/// `None` if there are no roots, or too many classes to draw.
pub(crate) fn block_tree(segments: &[PuiseuxSegment]) -> Option<Figure> {
    let roots = |count: usize| Math::text(&counted(count, "root", "roots"));
    let (mut tree, mut tops, mut described) = (Tree::default(), Vec::new(), Vec::new());
    for (i, segment) in segments.iter().enumerate() {
        let color = Color::series(i);
        let mut blocks = Vec::new();
        for block in &segment.blocks {
            let leaves = block
                .classes
                .iter()
                .map(|class| tree.add(singular_part(class), 3, color, Vec::new()))
                .collect();
            blocks.push(tree.add(roots(block.count()), 2, color, leaves));
        }
        let exponent = Math::sentence(
            "exponent {0}",
            &[segment
                .exponent
                .as_ref()
                .map_or_else(Math::infinity, slashed)],
        );
        let parts = segment
            .blocks
            .iter()
            .map(|block| Math::list(block.classes.iter().map(singular_part).collect()));
        described.push(format!(
            "{}: {}",
            text::formula(&exponent),
            parts
                .map(|part| text::formula(&part))
                .collect::<Vec<_>>()
                .join(", ")
        ));
        tops.push(tree.add(exponent, 1, color, blocks));
    }
    if !(1..=MOST_ROWS).contains(&tree.leaves) {
        return None;
    }
    tree.add(
        roots(segments.iter().map(PuiseuxSegment::count).sum()),
        0,
        Color::AXIS,
        tops,
    );
    let headings = ["", "segments", "blocks", "conjugacy classes"].map(Math::text);
    Some(diagram(
        &headings,
        &tree.vertices,
        &tree.edges,
        format!("Puiseux blocks by segment; {}", described.join("; ")),
    ))
}
