//! Minors of polynomial matrices, and the Jacobian criterion.

use super::Ideal;
use crate::decomposition::unmixed_parts;
use lasker_arith::{Context, Poly, Ring};
use std::collections::BTreeMap;

/// The matrix of partial derivatives, with one row for each polynomial.
pub fn jacobian(polys: &[Poly]) -> Vec<Vec<Poly>> {
    polys
        .iter()
        .map(|f| (0..f.ring().nvars()).map(|v| f.derivative(v)).collect())
        .collect()
}

/// The determinant of a square matrix, by Bareiss's fraction-free elimination.
pub fn determinant(cx: &Context, ring: &Ring, rows: &[Vec<Poly>]) -> Poly {
    let mut rows = rows.to_vec();
    let (mut previous, mut negated) = (ring.one(), false);
    for step in 0..rows.len() {
        let candidates = (step..rows.len()).filter(|&row| !rows[row][step].is_zero());
        let Some(pivot) = candidates.min_by_key(|&row| rows[row][step].len()) else {
            return ring.zero();
        };
        rows.swap(step, pivot);
        negated ^= pivot != step;
        let (upper, lower) = rows.split_at_mut(step + 1);
        let top = &upper[step];
        for row in lower {
            for column in step + 1..top.len() {
                cx.spend((row[column].len() * top[step].len()) as u64);
                row[column] =
                    (&row[column] * &top[step] - &row[step] * &top[column]).div_exact(&previous);
            }
        }
        previous = top[step].clone();
    }
    if negated { -previous } else { previous }
}

/// The non-zero minors of this size, by rows and then by columns.
pub fn minors(cx: &Context, ring: &Ring, rows: &[Vec<Poly>], size: usize) -> Vec<Poly> {
    let mut found = Vec::new();
    expand(
        cx,
        rows,
        size,
        &BTreeMap::from([(Vec::new(), ring.one())]),
        &mut found,
    );
    found
}

/// Laplace expansion: extends the minors of the rows chosen so far, keyed by their columns, by
/// `missing` more of `rows`.
fn expand(
    cx: &Context,
    rows: &[Vec<Poly>],
    missing: usize,
    known: &BTreeMap<Vec<usize>, Poly>,
    found: &mut Vec<Poly>,
) {
    if missing == 0 || known.is_empty() {
        return found.extend(known.values().cloned());
    }
    for (index, row) in rows
        .iter()
        .enumerate()
        .take((rows.len() + 1).saturating_sub(missing))
    {
        let mut larger: BTreeMap<Vec<usize>, Poly> = BTreeMap::new();
        for (columns, minor) in known {
            for (column, entry) in row.iter().enumerate().filter(|(_, entry)| !entry.is_zero()) {
                let Err(place) = columns.binary_search(&column) else {
                    continue;
                };
                cx.spend((minor.len() * entry.len()) as u64);
                let sum = larger
                    .entry([&columns[..place], &[column], &columns[place..]].concat())
                    .or_insert_with(|| entry.ring().zero());
                *sum = if (columns.len() - place) % 2 == 0 {
                    &*sum + minor * entry
                } else {
                    &*sum - minor * entry
                };
            }
        }
        larger.retain(|_, minor| !minor.is_zero());
        expand(cx, &rows[index + 1..], missing - 1, &larger, found);
    }
}

impl Ideal {
    /// An ideal of the points at which the quotient ring is not smooth: where a part of one
    /// dimension fails the Jacobian criterion, and where parts of different dimensions meet.
    pub fn singular_locus(&self, cx: &Context) -> Ideal {
        self.via_graded(cx, |graded| {
            let ring = graded.ring();
            let parts = unmixed_parts(&cx.quiet(), graded);
            let mut loci = Vec::new();
            for (index, part) in parts.iter().enumerate() {
                let codimension = ring.nvars() - part.dim(cx).expect("a part is a proper ideal");
                let fewest = [part.generators(), part.basis(cx)]
                    .into_iter()
                    .min_by_key(|list| list.len())
                    .unwrap_or_default();
                loci.push(part.with(minors(cx, ring, &jacobian(fewest), codimension)));
                loci.extend(parts[..index].iter().map(|other| other.sum(part)));
            }
            Self::intersect_all(cx, ring, &loci)
        })
    }
}
