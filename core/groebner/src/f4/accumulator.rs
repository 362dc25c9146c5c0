//! Eight dense rows, and their reduction by the pivots of a matrix.

use super::kernel::{Cell, Kernel, LANES, Residues};
use super::matrix::Matrix;
use crate::monomials::{NONE, Sparse};

/// What is left of eight rows: the columns where one of them is not zero.
#[derive(Default)]
pub(super) struct Remainder {
    pub columns: Vec<u32>,
    pub values: Vec<Residues>,
    /// For each lane the reducers it used, in order, when these are recorded.
    pub reducers: [Vec<u32>; LANES],
    pub work: usize,
}

/// All cells are zero between two uses.
pub(super) struct Accumulator {
    kernel: Kernel,
    cells: Vec<Cell>,
    /// A bit for each cell that may be in use, so that sparse rows skip the rest. All are set
    /// once the work done outweighs a scan.
    touched: Vec<u64>,
    work: usize,
}

impl Accumulator {
    pub fn new(kernel: Kernel, width: usize) -> Self {
        Accumulator {
            kernel,
            cells: vec![Cell::default(); width],
            touched: vec![0; width.div_ceil(64)],
            work: 0,
        }
    }

    #[inline]
    pub fn add(&mut self, columns: &[u32], coefficients: &[u32], factors: Residues) {
        self.kernel
            .add_multiple(&mut self.cells, columns, coefficients, factors);
        let dense = 2 * self.cells.len();
        if self.work + columns.len() < dense {
            self.touch(columns);
        } else if self.work < dense {
            self.touched.fill(u64::MAX);
        }
        self.work += columns.len();
    }

    fn touch(&mut self, columns: &[u32]) {
        for &column in columns {
            self.touched[column as usize / 64] |= 1 << (column % 64);
        }
    }

    pub fn load(&mut self, remainder: &Remainder) {
        for (&column, values) in remainder.columns.iter().zip(&remainder.values) {
            self.cells[column as usize] = Cell(values.map(u64::from));
        }
        self.touch(&remainder.columns);
    }

    /// Clears every column that has a pivot and moves the rest to `out`.
    pub fn reduce(
        &mut self,
        matrix: &Matrix,
        polys: &[Sparse<u32>],
        record: bool,
        out: &mut Remainder,
    ) {
        out.columns.clear();
        out.values.clear();
        for word in 0..self.touched.len() {
            let mut ahead = u64::MAX;
            while self.touched[word] & ahead != 0 {
                let bit = (self.touched[word] & ahead).trailing_zeros();
                ahead = !1 << bit;
                let column = 64 * word + bit as usize;
                let Some(cell) = self.cells.get_mut(column) else {
                    break;
                };
                if cell.0.iter().fold(0, |any, sum| any | sum) == 0 {
                    continue;
                }
                let values = self.kernel.take(cell);
                if values == [0; LANES] {
                    continue;
                }
                let pivot = matrix.columns[column].1;
                if pivot == NONE {
                    out.columns.push(column as u32);
                    out.values.push(values);
                    continue;
                }
                let coefficients = &polys[matrix.rows[pivot as usize].poly as usize].coefficients;
                self.add(
                    &matrix.columns_of(pivot)[1..],
                    &coefficients[1..],
                    self.kernel.negate(values),
                );
                out.work += 16;
                if record {
                    out.record(pivot, values);
                }
            }
        }
        self.touched.fill(0);
        out.work += std::mem::take(&mut self.work) + 16 * out.columns.len() + self.touched.len();
    }
}

impl Remainder {
    pub fn record(&mut self, reducer: u32, factors: Residues) {
        for (reducers, factor) in self.reducers.iter_mut().zip(factors) {
            if factor != 0 {
                reducers.push(reducer);
            }
        }
    }

    /// The columns and coefficients of one lane.
    pub fn lane(&self, lane: usize) -> (Vec<u32>, Vec<u32>) {
        let entries = self
            .columns
            .iter()
            .zip(&self.values)
            .map(|(&column, values)| (column, values[lane]));
        entries.filter(|entry| entry.1 != 0).unzip()
    }
}
