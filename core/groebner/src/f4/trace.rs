//! A run of F4 as a straight-line program on coefficients (Traverso, *Gröbner trace algorithms*).
//!
//! It holds only the row operations that the wanted results depend on, and no monomials. One
//! replay serves eight primes.

use lasker_arith::Context;

use super::kernel::{Cell, Kernel, LANES, Residues};
use super::matrix::Matrix;
use crate::monomials::NONE;

/// What becomes of the leading term when a row is reduced.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Finish {
    MakeMonic,
    /// Only the tail is reduced.
    KeepLead,
    /// A normal form: nothing is scaled.
    Plain,
}

#[derive(Default)]
struct Row {
    poly: u32,
    columns: Box<[u32]>,
}

struct Operation {
    source: u32,
    reducers: Vec<u32>,
    result: Row,
    finish: Finish,
    /// The polynomials that nothing later reads.
    released: Vec<u32>,
}

#[derive(Default)]
pub(crate) struct Recorder {
    rows: Vec<Row>,
    operations: Vec<Operation>,
    width: usize,
    /// Where the rows of the current matrix are in `rows`.
    copied: Vec<u32>,
}

pub(crate) struct Trace {
    rows: Vec<Row>,
    operations: Vec<Operation>,
    width: usize,
    polys: usize,
    results: Vec<u32>,
    /// The term operations of one replay.
    pub work: u64,
}

impl Recorder {
    pub(super) fn begin(&mut self, matrix: &Matrix) {
        self.width = self.width.max(matrix.columns.len());
        self.copied.clear();
    }

    pub(super) fn record(
        &mut self,
        matrix: &Matrix,
        source: u32,
        mut reducers: Vec<u32>,
        result: (u32, &[u32]),
        finish: Finish,
    ) {
        self.copied.resize(matrix.rows.len(), NONE);
        let mut copy = |row: u32| {
            if self.copied[row as usize] == NONE {
                self.copied[row as usize] = self.rows.len() as u32;
                self.rows.push(Row {
                    poly: matrix.rows[row as usize].poly,
                    columns: matrix.columns_of(row).into(),
                });
            }
            self.copied[row as usize]
        };
        let source = copy(source);
        reducers.iter_mut().for_each(|row| *row = copy(*row));
        reducers.shrink_to_fit();
        let result = Row {
            poly: result.0,
            columns: result.1.into(),
        };
        self.operations.push(Operation {
            source,
            reducers,
            result,
            finish,
            released: Vec::new(),
        });
    }

    /// The program that computes `results`, which are distinct numbers below `polys`.
    pub(super) fn into_trace(mut self, polys: usize, results: &[u32]) -> Trace {
        let (mut live, mut used) = (vec![false; polys], vec![false; self.rows.len()]);
        results.iter().for_each(|&poly| live[poly as usize] = true);
        let (mut operations, mut work) = (Vec::new(), 0);
        for mut operation in self.operations.into_iter().rev() {
            if live[operation.result.poly as usize] {
                for &index in operation.reducers.iter().chain([&operation.source]) {
                    let row = &self.rows[index as usize];
                    used[index as usize] = true;
                    work += 16 + row.columns.len() as u64;
                    if !std::mem::replace(&mut live[row.poly as usize], true) {
                        operation.released.push(row.poly);
                    }
                }
                work += 256 + 32 * operation.result.columns.len() as u64;
                operations.push(operation);
            }
        }
        operations.reverse();
        for (row, _) in self.rows.iter_mut().zip(used).filter(|(_, used)| !used) {
            *row = Row::default();
        }
        Trace {
            rows: self.rows,
            operations,
            width: self.width,
            polys,
            results: results.to_vec(),
            work,
        }
    }
}

impl Trace {
    /// The coefficients of the results, given those of the monic inputs, and the lanes in which
    /// no pivot vanished. The other lanes hold nothing of use.
    pub fn replay(
        &self,
        cx: &Context,
        kernel: &Kernel,
        mut polys: Vec<Vec<Residues>>,
    ) -> (Vec<Vec<Residues>>, [bool; LANES]) {
        polys.resize(self.polys, Vec::new());
        // Cells that cancel keep a multiple of the prime, which harms no later operation.
        let mut cells = vec![Cell::default(); self.width];
        let mut valid = [true; LANES];
        for operation in &self.operations {
            cx.check();
            let skip = usize::from(operation.finish == Finish::KeepLead);
            let source = &self.rows[operation.source as usize];
            let (lead, tail) = polys[source.poly as usize].split_at(skip);
            kernel.add_multiple(&mut cells, &source.columns[skip..], tail, [1; LANES]);
            for &reducer in &operation.reducers {
                let row = &self.rows[reducer as usize];
                let factors = kernel.negate(kernel.take(&mut cells[row.columns[0] as usize]));
                kernel.add_multiple(
                    &mut cells,
                    &row.columns[1..],
                    &polys[row.poly as usize][1..],
                    factors,
                );
            }
            let tail = operation.result.columns[skip..]
                .iter()
                .map(|&column| kernel.take(&mut cells[column as usize]));
            let mut result: Vec<Residues> = lead.iter().copied().chain(tail).collect();
            if operation.finish == Finish::MakeMonic {
                valid = std::array::from_fn(|lane| valid[lane] && result[0][lane] != 0);
                kernel.make_monic(&mut result);
            }
            polys[operation.result.poly as usize] = result;
            operation
                .released
                .iter()
                .for_each(|&poly| polys[poly as usize] = Vec::new());
        }
        (
            self.results
                .iter()
                .map(|&poly| std::mem::take(&mut polys[poly as usize]))
                .collect(),
            valid,
        )
    }
}
