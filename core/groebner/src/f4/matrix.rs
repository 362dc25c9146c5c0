//! Symbolic preprocessing: the Macaulay matrix of some rows and every reducer they need.

use std::ops::Range;

use lasker_arith::Context;
use rayon::prelude::*;

use crate::monomials::{Monomial, Monomials, NONE, Sparse};
use crate::problem::Basis;

/// Work on fewer entries than this stays on the calling thread.
pub(super) const PARALLEL_ENTRIES: usize = 1 << 16;
/// Entries looked up between two visits to the new monomials.
const WAVE_ENTRIES: usize = 1 << 17;

/// A monomial multiple of a polynomial, whose coefficients it shares.
#[derive(Clone)]
pub(super) struct Row {
    pub poly: u32,
    lead: Monomial,
    entries: Range<usize>,
}

/// Columns with a reducer come first, then the others, each by falling monomial. So a reducer has
/// entries only to the right of its pivot. The buffers are reused from one matrix to the next.
#[derive(Clone, Default)]
pub(super) struct Matrix {
    pub rows: Vec<Row>,
    /// The rows to reduce.
    pub targets: Vec<u32>,
    /// For each column, its monomial and the row with its pivot there, or `NONE`.
    pub columns: Vec<(Monomial, u32)>,
    /// Monomials while building, then column numbers.
    entries: Vec<u32>,
    /// For each monomial its column, or `NONE`.
    column_of: Vec<u32>,
    /// The work spent on this matrix and those before it.
    pub work: u64,
    /// The degree at which rows are cut off; their terms then rise in degree.
    pub truncation: Option<u64>,
}

impl Matrix {
    pub fn clear(&mut self) {
        for (monomial, _) in self.columns.drain(..) {
            self.column_of[monomial as usize] = NONE;
        }
        self.rows.clear();
        self.targets.clear();
        self.entries.clear();
    }

    /// Frees the buffers.
    pub fn release(&mut self) {
        *self = Matrix {
            work: self.work,
            ..Matrix::default()
        };
    }

    pub fn spend(&mut self, cx: &Context, work: usize) {
        self.work += work as u64;
        cx.spend(work as u64);
    }

    pub fn size(&self) -> usize {
        self.entries.len()
    }

    pub fn columns_of(&self, row: u32) -> &[u32] {
        &self.entries[self.rows[row as usize].entries.clone()]
    }

    fn push_row(&mut self, poly: u32, lead: Monomial) -> u32 {
        self.rows.push(Row {
            poly,
            lead,
            entries: 0..0,
        });
        self.rows.len() as u32 - 1
    }

    fn push_column(&mut self, monomial: Monomial, pivot: u32) {
        self.column_of[monomial as usize] = self.columns.len() as u32;
        self.columns.push((monomial, pivot));
    }

    /// Adds, to be reduced, the multiple of a polynomial with this leading monomial.
    pub fn add_target(&mut self, poly: u32, lead: Monomial) {
        let row = self.push_row(poly, lead);
        self.targets.push(row);
    }

    /// Fixes the reducer of a monomial that has none yet.
    pub fn add_reducer(&mut self, table: &Monomials, poly: u32, lead: Monomial) {
        self.column_of.resize(table.len(), NONE);
        let row = self.push_row(poly, lead);
        self.push_column(lead, row);
    }

    /// Adds a row to a finished matrix.
    pub fn append(&mut self, poly: u32, columns: &[u32]) -> u32 {
        let start = self.entries.len();
        self.entries.extend_from_slice(columns);
        self.rows.push(Row {
            poly,
            lead: NONE,
            entries: start..self.entries.len(),
        });
        self.rows.len() as u32 - 1
    }

    /// Expands all rows, adds reducers from the basis, and numbers the columns.
    pub fn finish(
        &mut self,
        cx: &Context,
        table: &mut Monomials,
        basis: &mut Basis,
        polys: &[Sparse<u32>],
    ) {
        let mut done = 0;
        let mut unseen = Vec::new();
        while done < self.rows.len() {
            let (first, start) = (done, self.entries.len());
            let mut end = start;
            while done < self.rows.len() && end - start < WAVE_ENTRIES {
                let row = &mut self.rows[done];
                let terms = &polys[row.poly as usize].monomials;
                let length = self.truncation.map_or(terms.len(), |bound| {
                    let room = bound - (table.degree(row.lead) - table.degree(terms[0]));
                    terms.partition_point(|&term| table.degree(term) < room)
                });
                row.entries = end..end + length;
                (end, done) = (row.entries.end, done + 1);
            }
            self.spend(cx, 3 * (end - start) + 16 * (done - first));
            if end - start < PARALLEL_ENTRIES {
                self.expand(table, polys, first..done, &mut unseen);
            } else {
                self.expand_in_parallel(table, polys, first..done, &mut unseen);
            }
            let columns = self.columns.len();
            for monomial in unseen.drain(..) {
                if self.column_of[monomial as usize] == NONE {
                    let divisor = basis.leads.divisor(table, monomial);
                    let pivot = divisor.map_or(NONE, |element| {
                        self.push_row(basis.polys[element], monomial)
                    });
                    self.push_column(monomial, pivot);
                }
            }
            self.spend(
                cx,
                (self.columns.len() - columns) * (64 + basis.polys.len() / 32),
            );
        }
        self.number_columns(table);
    }

    fn expand(
        &mut self,
        table: &mut Monomials,
        polys: &[Sparse<u32>],
        rows: Range<usize>,
        unseen: &mut Vec<Monomial>,
    ) {
        let start = self.entries.len();
        for row in &self.rows[rows] {
            let poly = &polys[row.poly as usize];
            table.multiply(
                &poly.monomials[..row.entries.len()],
                poly.lead(),
                row.lead,
                &mut self.entries,
            );
        }
        self.column_of.resize(table.len(), NONE);
        unseen.extend(
            self.entries[start..]
                .iter()
                .filter(|&&m| self.column_of[m as usize] == NONE),
        );
    }

    /// Threads only read the table; the few products it lacks are added afterwards, in order.
    fn expand_in_parallel(
        &mut self,
        table: &mut Monomials,
        polys: &[Sparse<u32>],
        rows: Range<usize>,
        unseen: &mut Vec<Monomial>,
    ) {
        let rows = &self.rows[rows];
        self.column_of.resize(table.len(), NONE);
        self.entries.resize(rows[rows.len() - 1].entries.end, NONE);
        let mut rest = &mut self.entries[rows[0].entries.start..];
        let mut slices: Vec<&mut [u32]> = rows
            .iter()
            .filter_map(|row| rest.split_off_mut(..row.entries.len()))
            .collect();
        let without_column: Vec<Vec<u32>> = (slices.par_iter_mut().zip(rows).with_min_len(16))
            .map(|(products, row)| {
                let poly = &polys[row.poly as usize];
                table.find_products(&poly.monomials, poly.lead(), row.lead, products);
                let is_new = |m: Monomial| {
                    self.column_of
                        .get(m as usize)
                        .is_none_or(|&column| column == NONE)
                };
                (0..products.len() as u32)
                    .filter(|&i| is_new(products[i as usize]))
                    .collect()
            })
            .collect();
        let (mut terms, mut found) = (Vec::new(), Vec::new());
        for ((products, row), positions) in slices.into_iter().zip(rows).zip(without_column) {
            let poly = &polys[row.poly as usize];
            terms.clear();
            found.clear();
            let missing = positions.iter().filter(|&&i| products[i as usize] == NONE);
            terms.extend(missing.map(|&i| poly.monomials[i as usize]));
            table.multiply(&terms, poly.lead(), row.lead, &mut found);
            for &i in positions.iter().rev() {
                let product = &mut products[i as usize];
                if *product == NONE {
                    *product = found.pop().expect("one product for each missing term");
                }
                unseen.push(*product);
            }
        }
        self.column_of.resize(table.len(), NONE);
    }

    fn number_columns(&mut self, table: &Monomials) {
        let mut free: Vec<_> = self
            .columns
            .extract_if(.., |column| column.1 == NONE)
            .collect();
        if free.len().min(self.columns.len()) < PARALLEL_ENTRIES / 16 {
            table.sort_falling(&mut self.columns);
            table.sort_falling(&mut free);
        } else {
            rayon::join(
                || table.sort_falling(&mut self.columns),
                || table.sort_falling(&mut free),
            );
        }
        self.columns.append(&mut free);
        for (column, &(monomial, _)) in self.columns.iter().enumerate() {
            self.column_of[monomial as usize] = column as u32;
        }
        let column_of = &self.column_of;
        let renumber =
            |entries: &mut [u32]| entries.iter_mut().for_each(|m| *m = column_of[*m as usize]);
        if self.entries.len() < 4 * PARALLEL_ENTRIES {
            renumber(&mut self.entries);
        } else {
            self.entries
                .par_chunks_mut(PARALLEL_ENTRIES)
                .for_each(renumber);
        }
    }
}
