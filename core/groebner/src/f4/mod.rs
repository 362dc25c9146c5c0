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

/// The reduced basis of monic generators.
pub(crate) fn basis(
    cx: &Context,
    modulus: Modulus,
    problem: Problem<u32>,
    random: Rng,
) -> Solution<u32> {
    let mut run = Run::new(cx, modulus, problem, random, None);
    let results = run.complete();
    run.into_solution(&results)
}

/// The reduced basis, found without random choices, and the program that repeats the computation.
pub(crate) fn learn(
    cx: &Context,
    modulus: Modulus,
    problem: Problem<u32>,
) -> (Solution<u32>, Trace) {
    let mut run = Run::new(cx, modulus, problem, Rng::new(0), Some(Recorder::default()));
    let results = run.complete();
    let trace = run
        .recorder
        .take()
        .unwrap_or_default()
        .into_trace(run.problem.polys.len(), &results);
    (run.into_solution(&results), trace)
}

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

struct Run<'a> {
    cx: &'a Context,
    kernel: Kernel,
    /// Every polynomial of the run is appended to those of the problem.
    problem: Problem<u32>,
    basis: Basis,
    pairs: Pairs,
    matrix: Matrix,
    random: Rng,
    recorder: Option<Recorder>,
}

impl<'a> Run<'a> {
    fn new(
        cx: &'a Context,
        modulus: Modulus,
        problem: Problem<u32>,
        random: Rng,
        recorder: Option<Recorder>,
    ) -> Self {
        let (basis, pairs) = problem.start();
        Run {
            cx,
            kernel: Kernel::new([modulus; LANES]),
            problem,
            basis,
            pairs,
            matrix: Matrix::default(),
            random,
            recorder,
        }
    }

    fn complete(&mut self) -> Vec<u32> {
        let mut done = 0;
        while let Some(pairs) = self.pairs.pop_degree(&self.problem.table) {
            crate::report_pairs(self.cx, done, pairs.len() + self.pairs.len());
            self.build_matrix(&pairs);
            let found = self.eliminate();
            self.update(found, pairs[0].sugar);
            done += pairs.len();
        }
        self.interreduce()
    }

    /// Of the elements in the pairs of one lcm, the shortest becomes the reducer of the others.
    fn build_matrix(&mut self, pairs: &[Pair]) {
        let Problem { table, polys, .. } = &mut self.problem;
        self.matrix.clear();
        let mut members = Vec::new();
        for group in pairs.chunk_by(|a, b| a.lcm == b.lcm).rev() {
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
            members.sort_unstable_by_key(|&poly| (polys[poly as usize].len(), poly));
            members.dedup();
            if let Some((&reducer, others)) = members.split_first() {
                self.matrix.add_reducer(table, reducer, lcm);
                others
                    .iter()
                    .for_each(|&poly| self.matrix.add_target(poly, lcm));
            }
        }
        self.matrix.finish(self.cx, table, &mut self.basis, polys);
    }

    fn eliminate(&mut self) -> Vec<u32> {
        Echelon::new(
            self.cx,
            self.kernel,
            &mut self.matrix,
            &mut self.problem.polys,
            self.recorder.as_mut(),
        )
        .new_pivots(&mut self.random)
    }

    /// Larger leads go in first, so that none is divisible by one already in the basis.
    fn update(&mut self, mut found: Vec<u32>, sugar: u64) {
        found.iter().for_each(|&poly| self.problem.saturate(poly));
        let Problem { table, polys, .. } = &mut self.problem;
        found.sort_by(|&a, &b| table.compare(polys[b as usize].lead(), polys[a as usize].lead()));
        for poly in found {
            self.cx
                .spend(64 + 8 * self.basis.leads.minimal.len() as u64 + self.pairs.len() as u64);
            self.pairs.update(
                table,
                &mut self.basis.leads,
                &polys[poly as usize].monomials,
                sugar,
            );
            self.basis.polys.push(poly);
        }
    }

    fn interreduce(&mut self) -> Vec<u32> {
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
        self.matrix.finish(self.cx, table, &mut basis, polys);
        let echelon = Echelon::new(
            self.cx,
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

    fn into_solution(self, results: &[u32]) -> Solution<u32> {
        let Problem {
            table, mut polys, ..
        } = self.problem;
        Solution {
            table,
            polys: results
                .iter()
                .map(|&poly| take(&mut polys[poly as usize]))
                .collect(),
        }
    }
}
