//! Faugère's F4 modulo a prime below 2^31 (*A new efficient algorithm for computing Gröbner bases*).

mod accumulator;
mod echelon;
mod kernel;
mod matrix;
mod trace;

use std::mem::take;

use lasker_arith::{Context, Rng};

pub(crate) use kernel::{Cell, Kernel, LANES, Residues};
pub(crate) use trace::Trace;

use crate::monomials::{Monomials, Sparse};
use crate::pairs::{Pair, Pairs, Source};
use crate::problem::{Basis, Problem, Solution};
use crate::word::Modulus;
use echelon::Echelon;
use matrix::Matrix;
use trace::{Finish, Recorder};

/// The normal forms of polynomials, none zero, by one matrix. `polys` holds the monic basis.
pub(crate) fn normal_forms(
    cx: &Context,
    modulus: Modulus,
    table: &mut Monomials,
    basis: &mut Basis,
    polys: &mut Vec<Sparse<u32>>,
    targets: Vec<Sparse<u32>>,
) -> Vec<Sparse<u32>> {
    let (mut matrix, first) = (Matrix::default(), polys.len());
    for target in targets {
        matrix.add_target(polys.len() as u32, target.lead());
        polys.push(target);
    }
    matrix.finish(cx, table, basis, polys);
    let results = Echelon::new(cx, Kernel::new([modulus; LANES]), &mut matrix, polys, None)
        .remainders(Finish::Plain);
    let results = results
        .iter()
        .map(|&poly| take(&mut polys[poly as usize]))
        .collect();
    polys.truncate(first);
    results
}

/// A basis in the making. A step that is interrupted leaves it as it was before the step.
pub(crate) struct Run {
    kernel: Kernel,
    /// Every polynomial of the run is appended to those of the problem.
    problem: Problem<u32>,
    basis: Basis,
    pairs: Pairs,
    /// The pairs of the step under way.
    selected: Vec<Pair>,
    pairs_done: usize,
    matrix: Matrix,
    /// Without it, rows are never combined at random.
    random: Option<Rng>,
    recorder: Option<Recorder>,
    /// The reduced basis, once it is known.
    results: Vec<u32>,
}

impl Run {
    /// The generators are monic.
    pub fn new(modulus: Modulus, problem: Problem<u32>, random: Option<Rng>) -> Self {
        let (basis, pairs) = problem.start();
        let mut matrix = Matrix::default();
        matrix.truncation = problem.strategy.truncation;
        Run {
            kernel: Kernel::new([modulus; LANES]),
            problem,
            basis,
            pairs,
            selected: Vec::new(),
            pairs_done: 0,
            matrix,
            random,
            recorder: None,
            results: Vec::new(),
        }
    }

    /// A run that makes no random choice, and records a trace.
    pub fn learning(modulus: Modulus, problem: Problem<u32>) -> Self {
        Run {
            recorder: Some(Recorder::default()),
            ..Run::new(modulus, problem, None)
        }
    }

    pub fn work(&self) -> u64 {
        self.matrix.work
    }

    /// Takes steps until the basis is complete, which it reports, or they cost more than `pause`.
    pub fn advance(&mut self, cx: &Context, pause: u64) -> bool {
        let start = self.work();
        while self.select_pairs(cx) {
            if self.work() - start > pause {
                return false;
            }
            self.build_matrix(cx);
            let found = self.eliminate(cx);
            self.update(cx, found);
        }
        self.results = self.interreduce(cx);
        self.matrix.release();
        true
    }

    fn select_pairs(&mut self, cx: &Context) -> bool {
        if self.selected.is_empty() {
            self.selected = self.pairs.pop_degree(&self.problem.table);
        }
        crate::report_pairs(cx, self.pairs_done, self.selected.len() + self.pairs.len());
        !self.selected.is_empty()
    }

    /// Of the elements in the pairs of one lcm, the shortest becomes the reducer of the others.
    fn build_matrix(&mut self, cx: &Context) {
        let Problem { table, polys, .. } = &mut self.problem;
        self.matrix.clear();
        let mut members = Vec::new();
        for group in self.selected.chunk_by(|a, b| a.lcm == b.lcm).rev() {
            let lcm = group[0].lcm;
            members.clear();
            for pair in group {
                match pair.source {
                    Source::Generator(poly) => self.matrix.add_target(poly, lcm),
                    Source::Elements(i, j) => {
                        members.extend([i, j].map(|k| self.basis.polys[k as usize]))
                    }
                }
            }
            members.sort_unstable();
            members.dedup();
            if let Some(&reducer) = members
                .iter()
                .min_by_key(|&&poly| polys[poly as usize].len())
            {
                self.matrix.add_reducer(table, reducer, lcm);
                members
                    .iter()
                    .filter(|&&poly| poly != reducer)
                    .for_each(|&poly| self.matrix.add_target(poly, lcm));
            }
        }
        self.matrix.finish(cx, table, &mut self.basis, polys);
    }

    fn eliminate(&mut self, cx: &Context) -> Vec<u32> {
        Echelon::new(
            cx,
            self.kernel,
            &mut self.matrix,
            &mut self.problem.polys,
            self.recorder.as_mut(),
        )
        .new_pivots(self.random.as_mut())
    }

    /// Multiples go in first, so that none is divisible by one already in the basis.
    fn update(&mut self, cx: &Context, found: Vec<u32>) {
        let per_element = 200 + 4 * (self.basis.polys.len() + found.len()) + self.pairs.len() / 2;
        self.matrix.spend(cx, 500 + found.len() * per_element);
        let sugar = self.selected[0].sugar;
        self.pairs_done += take(&mut self.selected).len();
        found.iter().for_each(|&poly| self.problem.saturate(poly));
        let Problem { table, polys, .. } = &mut self.problem;
        for poly in table.multiples_first(polys, &found) {
            cx.check();
            self.pairs.update(
                table,
                &mut self.basis.leads,
                &polys[poly as usize].monomials,
                sugar,
            );
            self.basis.polys.push(poly);
        }
    }

    fn interreduce(&mut self, cx: &Context) -> Vec<u32> {
        let mut basis = self.problem.wanted(&self.basis);
        let Problem { table, polys, .. } = &mut self.problem;
        let mut results = basis.polys.clone();
        let mut unreduced: Vec<&mut u32> = results
            .iter_mut()
            .filter(|poly| basis.has_reducible_tail(table, &polys[**poly as usize]))
            .collect();
        self.matrix.clear();
        unreduced.iter().for_each(|poly| {
            self.matrix
                .add_target(**poly, polys[**poly as usize].lead())
        });
        self.matrix.finish(cx, table, &mut basis, polys);
        let echelon = Echelon::new(
            cx,
            self.kernel,
            &mut self.matrix,
            polys,
            self.recorder.as_mut(),
        );
        for (poly, reduced) in unreduced
            .iter_mut()
            .zip(echelon.remainders(Finish::KeepLead))
        {
            **poly = reduced;
        }
        results
    }

    /// The program that repeats a complete learning run.
    pub fn take_trace(&mut self) -> Trace {
        self.recorder
            .take()
            .unwrap_or_default()
            .into_trace(self.problem.polys.len(), &self.results)
    }

    /// The result of a complete run.
    pub fn take_solution(&mut self) -> Solution<u32> {
        let mut polys = take(&mut self.problem.polys);
        let polys = self
            .results
            .iter()
            .map(|&poly| take(&mut polys[poly as usize]))
            .collect();
        self.basis = Basis::default();
        Solution {
            table: self.problem.table.take(),
            polys,
        }
    }
}
