//! The linear algebra of one F4 step, on blocks of eight rows.
//!
//! Blocks are reduced in waves whose sizes depend on the matrix alone, so neither the result nor
//! the work charged depends on the number of threads.

use std::mem::take;
use std::sync::{Mutex, PoisonError};

use lasker_arith::{Context, Rng};
use rayon::prelude::*;

use super::accumulator::{Accumulator, Remainder};
use super::kernel::{Cell, Kernel, LANES};
use super::matrix::{Matrix, PARALLEL_ENTRIES};
use super::trace::{Finish, Recorder};
use crate::monomials::Sparse;

/// Random combinations miss a pivot of one matrix with a chance below 2^-SECURITY_BITS.
const SECURITY_BITS: u32 = 64;

pub(super) struct Echelon<'a> {
    cx: &'a Context,
    kernel: Kernel,
    matrix: &'a mut Matrix,
    polys: &'a mut Vec<Sparse<u32>>,
    recorder: Option<&'a mut Recorder>,
    idle: Mutex<Vec<Accumulator>>,
    /// The rows that became pivots.
    found: Vec<u32>,
}

impl<'a> Echelon<'a> {
    pub fn new(
        cx: &'a Context,
        kernel: Kernel,
        matrix: &'a mut Matrix,
        polys: &'a mut Vec<Sparse<u32>>,
        mut recorder: Option<&'a mut Recorder>,
    ) -> Self {
        if let Some(recorder) = &mut recorder {
            recorder.begin(matrix);
        }
        Echelon {
            cx,
            kernel,
            matrix,
            polys,
            recorder,
            idle: Mutex::default(),
            found: Vec::new(),
        }
    }

    /// The reduced echelon form of the targets modulo the reducers, as positions in `polys`.
    pub fn new_pivots(mut self, random: Option<&mut Rng>) -> Vec<u32> {
        let targets = take(&mut self.matrix.targets);
        let rest = self.eliminate_rows(&targets, random.is_some());
        if let Some(random) = random.filter(|_| !rest.is_empty()) {
            self.eliminate_combinations(rest, random);
        }
        let found = take(&mut self.found);
        let reduced = self.reduce_rows(&found, Finish::KeepLead);
        for row in found {
            self.polys[self.matrix.rows[row as usize].poly as usize] = Sparse::zero();
        }
        reduced
    }

    /// Reduces each target on its own, and returns their positions in `polys`.
    pub fn remainders(mut self, finish: Finish) -> Vec<u32> {
        let targets = take(&mut self.matrix.targets);
        self.reduce_rows(&targets, finish)
    }

    fn wave(&self, blocks_done: usize) -> usize {
        if self.matrix.size() < PARALLEL_ENTRIES {
            1
        } else {
            2 * (blocks_done / 8).clamp(1, 16)
        }
    }

    /// Eliminates rows as they are while that is cheaper than combining them; returns the rest.
    fn eliminate_rows<'r>(&mut self, mut rows: &'r [u32], may_combine: bool) -> &'r [u32] {
        let mut blocks_done = 0;
        while !rows.is_empty() {
            let (wave, rest) = rows.split_at(rows.len().min(LANES * self.wave(blocks_done)));
            let blocks: Vec<&[u32]> = wave.chunks(LANES).collect();
            let remainders =
                self.reduce_blocks(blocks.len(), |i, sums| self.load(sums, blocks[i], 0));
            let work: usize = remainders.iter().map(|remainder| remainder.work).sum();
            let gained = self.absorb_all(remainders, &blocks);
            (rows, blocks_done) = (rest, blocks_done + blocks.len());

            let as_they_are = work * rows.len() / wave.len();
            let combinations = gained * rows.len() / wave.len() + self.zeros_needed();
            let dense_block = self.matrix.size() + 16 * self.matrix.columns.len();
            if may_combine && combinations.div_ceil(LANES) * dense_block < as_they_are {
                break;
            }
        }
        rows
    }

    /// While a pivot is missing, a random combination reduces to zero with a chance of at most
    /// 1/p; summed over all ranks, k zeros come first with a chance below 4/p^k.
    fn zeros_needed(&self) -> usize {
        (SECURITY_BITS + 2).div_ceil(self.kernel.moduli[0].prime.ilog2()) as usize
    }

    fn eliminate_combinations(&mut self, rows: &[u32], random: &mut Rng) {
        let prime = self.kernel.moduli[0].prime;
        let (mut zeros, mut blocks_done) = (0, 0);
        while zeros < self.zeros_needed() {
            let seeds: Vec<u64> = (0..self.wave(blocks_done))
                .map(|_| random.next_u64())
                .collect();
            let remainders = self.reduce_blocks(seeds.len(), |i, sums| {
                let mut random = Rng::new(seeds[i]);
                for &row in rows {
                    let factors = std::array::from_fn(|_| random.below(prime.into()) as u32);
                    sums.add(self.matrix.columns_of(row), self.coefficients(row), factors);
                }
            });
            zeros += LANES * seeds.len() - self.absorb_all(remainders, &[]);
            blocks_done += seeds.len();
        }
    }

    fn coefficients(&self, row: u32) -> &[u32] {
        &self.polys[self.matrix.rows[row as usize].poly as usize].coefficients
    }

    fn load(&self, sums: &mut Accumulator, rows: &[u32], skip: usize) {
        for (lane, &row) in rows.iter().enumerate() {
            let unit = std::array::from_fn(|i| u32::from(i == lane));
            sums.add(
                &self.matrix.columns_of(row)[skip..],
                &self.coefficients(row)[skip..],
                unit,
            );
        }
    }

    fn with_accumulator(
        &self,
        out: &mut Remainder,
        load: impl FnOnce(&mut Accumulator, &Remainder),
    ) {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let reused = idle().pop();
        let mut sums =
            reused.unwrap_or_else(|| Accumulator::new(self.kernel, self.matrix.columns.len()));
        load(&mut sums, out);
        sums.reduce(self.matrix, self.polys, self.recorder.is_some(), out);
        idle().push(sums);
    }

    fn reduce_blocks(
        &self,
        count: usize,
        load: impl Fn(usize, &mut Accumulator) + Sync,
    ) -> Vec<Remainder> {
        let block = |i| {
            self.cx.check();
            let mut remainder = Remainder::default();
            self.with_accumulator(&mut remainder, |sums, _| load(i, sums));
            remainder
        };
        if count == 1 || self.matrix.size() < PARALLEL_ENTRIES {
            (0..count).map(block).collect()
        } else {
            (0..count)
                .into_par_iter()
                .with_max_len(1)
                .map(block)
                .collect()
        }
    }

    /// Turns the remainders of one wave into pivots, and counts those.
    fn absorb_all(&mut self, remainders: Vec<Remainder>, sources: &[&[u32]]) -> usize {
        let before = self.found.len();
        for (i, mut remainder) in remainders.into_iter().enumerate() {
            if !remainder.columns.is_empty() {
                if self.found.len() > before {
                    self.with_accumulator(&mut remainder, Accumulator::load);
                }
                self.absorb(&mut remainder, sources.get(i).copied().unwrap_or_default());
            }
            self.matrix.spend(self.cx, remainder.work);
        }
        self.found.len() - before
    }

    /// Gaussian elimination among the lanes of one remainder.
    fn absorb(&mut self, remainder: &mut Remainder, sources: &[u32]) {
        let modulus = self.kernel.moduli[0];
        let mut cells: Vec<Cell> = remainder
            .values
            .iter()
            .map(|values| Cell(values.map(u64::from)))
            .collect();
        for (lane, source) in (0..LANES).map(|lane| (lane, sources.get(lane))) {
            let entries = (0u32..)
                .zip(&cells)
                .map(|(i, cell)| (i, modulus.reduce(cell.0[lane])));
            let (positions, mut coefficients): (Vec<u32>, Vec<u32>) =
                entries.filter(|entry| entry.1 != 0).unzip();
            let Some(&first) = positions.first() else {
                continue;
            };
            modulus.make_monic(&mut coefficients);
            let factors = self.kernel.take(&mut cells[first as usize]);
            self.kernel.add_multiple(
                &mut cells,
                &positions[1..],
                &coefficients[1..],
                self.kernel.negate(factors),
            );
            remainder.work += 4 * cells.len();

            let columns: Vec<u32> = positions
                .iter()
                .map(|&i| remainder.columns[i as usize])
                .collect();
            let row = self.matrix.append(self.polys.len() as u32, &columns);
            self.polys.push(Sparse {
                monomials: Vec::new(),
                coefficients,
            });
            self.matrix.columns[columns[0] as usize].1 = row;
            self.found.push(row);
            if let Some(recorder) = &mut self.recorder {
                let result = (self.polys.len() as u32 - 1, &columns[..]);
                recorder.record(
                    self.matrix,
                    *source.expect("a recorded run combines no rows"),
                    take(&mut remainder.reducers[lane]),
                    result,
                    Finish::MakeMonic,
                );
                remainder.record(row, factors);
            }
        }
    }

    fn reduce_rows(&mut self, rows: &[u32], finish: Finish) -> Vec<u32> {
        let skip = usize::from(finish == Finish::KeepLead);
        let first = self.polys.len() as u32;
        for wave in rows.chunks(32 * LANES) {
            let blocks: Vec<&[u32]> = wave.chunks(LANES).collect();
            let remainders =
                self.reduce_blocks(blocks.len(), |i, sums| self.load(sums, blocks[i], skip));
            for (mut remainder, block) in remainders.into_iter().zip(blocks) {
                self.matrix.spend(self.cx, remainder.work);
                for (lane, &row) in block.iter().enumerate() {
                    let (tail_columns, tail) = remainder.lane(lane);
                    let columns = [&self.matrix.columns_of(row)[..skip], &tail_columns].concat();
                    let coefficients = [&self.coefficients(row)[..skip], &tail].concat();
                    let monomials = columns
                        .iter()
                        .map(|&column| self.matrix.columns[column as usize].0)
                        .collect();
                    if let Some(recorder) = &mut self.recorder {
                        let result = (self.polys.len() as u32, &columns[..]);
                        recorder.record(
                            self.matrix,
                            row,
                            take(&mut remainder.reducers[lane]),
                            result,
                            finish,
                        );
                    }
                    self.polys.push(Sparse {
                        monomials,
                        coefficients,
                    });
                }
            }
        }
        (first..self.polys.len() as u32).collect()
    }
}
