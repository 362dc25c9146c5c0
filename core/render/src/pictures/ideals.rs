//! Pictures of ideals: the staircase of one, and the containments among several primes.

use lasker_algebra::ideal::Ideal;
use lasker_arith::{Context, Error, Result};

use super::diagram::{MOST_ROWS, Vertex, diagram};
use super::{lattice, solid};
use crate::figure::{Color, Figure};
use crate::math::Math;
use crate::output::text;
use crate::typeset::Typeset;

/// Draws the leading monomials of an ideal in two or three variables, with their Newton polyhedron.
///
/// In a larger ring, the variables are those that occur in the ideal.
pub fn staircase(cx: &Context, ideal: &Ideal) -> Result<Figure> {
    let (ring, basis) = (ideal.ring(), ideal.basis(cx));
    let (mut variables, others): (Vec<usize>, Vec<usize>) =
        (0..ring.nvars()).partition(|&v| basis.iter().any(|poly| poly.involves(v)));
    variables.extend(others.iter().take(2_usize.saturating_sub(variables.len())));
    variables.sort_unstable();
    let leading: Vec<_> = basis
        .iter()
        .map(|poly| ring.monomial(poly.leading_monomial().to_vec()))
        .collect();
    let description = format!(
        "The staircase of {} with its Newton polyhedron",
        text::formula(&Math::ideal(&leading))
    );
    let name = |v: usize| ring.names()[v].as_str();
    let corners = leading.iter().map(|monomial| monomial.leading_monomial());
    match variables[..] {
        [x, y] => {
            let title = if basis.iter().all(|poly| poly.len() == 1) {
                "the ideal"
            } else {
                "the leading ideal"
            };
            Ok(lattice::staircase(
                [x, y].map(name),
                &corners.map(|m| [m[x], m[y]]).collect::<Vec<_>>(),
                title,
                description,
            ))
        }
        [_, _, _] if leading.len() > solid::MOST_GENERATORS => Err(Error::limit(format!(
            "a staircase in three variables can show {} generators, not {}",
            solid::MOST_GENERATORS,
            leading.len()
        ))),
        [x, y, z] => Ok(solid::staircase(
            [x, y, z].map(name),
            &corners.map(|m| [m[x], m[y], m[z]]).collect::<Vec<_>>(),
            description,
        )),
        _ => Err(Error::invalid(format!(
            "a staircase needs two or three variables, but this ideal has {}",
            variables.len()
        ))),
    }
}

/// Draws the containments among distinct ideals, such as the associated primes of an ideal.
///
/// The columns are by falling dimension, and a line joins an ideal to each least one that contains
/// it. An ideal that contains another, which is an embedded prime, has a dashed box.
pub fn containment_diagram(cx: &Context, ideals: &[Ideal]) -> Result<Figure> {
    let count = ideals.len();
    let dimensions: Vec<Option<usize>> = ideals.iter().map(|ideal| ideal.dim(cx)).collect();
    let inside: Vec<Vec<bool>> = ideals
        .iter()
        .map(|small| {
            ideals
                .iter()
                .map(|large| small.is_subset(cx, large))
                .collect()
        })
        .collect();
    let is_below = |i: usize, j: usize| inside[i][j] && !inside[j][i];
    // Ideals that are not prime can nest within one dimension, and then take further columns.
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&j| (0..count).filter(|&i| is_below(i, j)).count());
    let mut ranks = vec![0; count];
    for j in order {
        ranks[j] = (0..count)
            .filter(|&i| is_below(i, j) && dimensions[i] == dimensions[j])
            .map(|i| ranks[i] + 1)
            .max()
            .unwrap_or(0);
    }
    let level = |i: usize| (std::cmp::Reverse(dimensions[i]), ranks[i]);
    let mut levels: Vec<_> = (0..count).map(level).collect();
    levels.sort_unstable();
    levels.dedup();

    let vertex = |i: usize| {
        let is_embedded = (0..count).any(|other| is_below(other, i));
        let column = levels
            .binary_search(&level(i))
            .expect("every level is listed");
        Vertex {
            label: Some(ideals[i].math()),
            column,
            row: 0.0,
            color: Color::series(is_embedded.into()),
            is_dashed: is_embedded,
        }
    };
    let mut vertices: Vec<Vertex> = (0..count).map(vertex).collect();
    let (mut edges, mut facts) = (Vec::new(), Vec::new());
    for (i, j) in (0..count).flat_map(|i| (0..count).map(move |j| (i, j))) {
        if is_below(i, j) && !(0..count).any(|k| is_below(i, k) && is_below(k, j)) {
            facts.push(
                [i, j]
                    .map(|end| text::formula(&ideals[end].math()))
                    .join(" ⊂ "),
            );
            // A line that skips a column gets a row there, so that it passes behind no box.
            let mut from = i;
            for column in vertices[i].column + 1..vertices[j].column {
                vertices.push(Vertex {
                    label: None,
                    column,
                    row: 0.0,
                    color: Color::AXIS,
                    is_dashed: false,
                });
                edges.push((
                    std::mem::replace(&mut from, vertices.len() - 1),
                    vertices.len() - 1,
                ));
            }
            edges.push((from, j));
        }
    }
    if arrange(&mut vertices, &edges, levels.len()) > MOST_ROWS {
        return Err(Error::limit(format!(
            "a diagram has room for {MOST_ROWS} rows, too few for these {count} ideals"
        )));
    }
    let heading = |(dimension, _): &(std::cmp::Reverse<Option<usize>>, usize)| match dimension.0 {
        Some(dimension) => Math::text(&format!("dimension {dimension}")),
        None => Math::text("empty"),
    };
    let facts = if facts.is_empty() {
        "none".to_string()
    } else {
        facts.join(", ")
    };
    Ok(diagram(
        &levels.iter().map(heading).collect::<Vec<_>>(),
        &vertices,
        &edges,
        format!("Containments among {count} ideals: {facts}"),
    ))
}

/// Sorts each column by the mean row of what lies below, which avoids most crossings, and centres it.
/// Returns the number of rows.
fn arrange(vertices: &mut [Vertex], edges: &[(usize, usize)], columns: usize) -> usize {
    let members: Vec<Vec<usize>> = (0..columns)
        .map(|column| {
            (0..vertices.len())
                .filter(|&i| vertices[i].column == column)
                .collect()
        })
        .collect();
    let rows = members.iter().map(Vec::len).max().unwrap_or(0);
    for mut column in members {
        let pull = |i: &usize| {
            let below: Vec<f32> = edges
                .iter()
                .filter(|edge| edge.1 == *i)
                .map(|edge| vertices[edge.0].row)
                .collect();
            if below.is_empty() {
                f32::INFINITY
            } else {
                below.iter().sum::<f32>() / below.len() as f32
            }
        };
        column.sort_by(|a, b| pull(a).total_cmp(&pull(b)));
        for (place, &i) in column.iter().enumerate() {
            vertices[i].row = place as f32 + (rows - column.len()) as f32 / 2.0;
        }
    }
    rows
}
