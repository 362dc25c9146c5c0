//! A basis over the rationals: learn F4 modulo one prime, replay it modulo others, and lift.

use std::mem::take;

use lasker_arith::{Context, Integer, Poly, Ring, Rng};
use rayon::prelude::*;

use super::Primes;
use super::lifter::Lifter;
use crate::buchberger::Integers;
use crate::convert;
use crate::f4::{Kernel, LANES, Residues, Run, Trace};
use crate::monomials::Sparse;
use crate::problem::{Problem, Solution};
use crate::task::Task;
use crate::word::Modulus;

/// Replays shorter than this stay on the calling thread.
const PARALLEL_WORK: u64 = 200_000;

/// The coefficients of the basis modulo a prime.
type Image = (u32, Vec<Vec<u32>>);

pub(crate) struct Replay {
    problem: Problem<Integer>,
    primes: Primes,
    /// The prime of `learning`.
    modulus: Modulus,
    pub learning: Run,
}

impl Replay {
    pub fn new(cx: &Context, task: &Task) -> Self {
        let (problem, mut primes) = (task.problem(cx, &Integers), Primes::new(cx, task.polys()));
        let modulus = Modulus::new(primes.draw());
        Replay {
            learning: Run::learning(modulus, reduce(&problem, modulus)),
            problem,
            primes,
            modulus,
        }
    }

    /// The basis, once learning is complete. After an unlucky prime, `None`: learning starts over.
    pub fn lift(&mut self, cx: &Context, ring: &Ring) -> Option<Vec<Poly>> {
        let (trace, mut learned) = (self.learning.take_trace(), self.learning.take_solution());
        let Some(mut lifter) = confirm(cx, &self.problem, &learned, &trace, &mut self.primes)
        else {
            self.modulus = Modulus::new(self.primes.draw());
            self.learning = Run::learning(self.modulus, reduce(&self.problem, self.modulus));
            return None;
        };
        lifter.add(
            self.modulus.prime,
            learned
                .polys
                .iter_mut()
                .map(|poly| take(&mut poly.coefficients))
                .collect(),
        );
        let lifted = loop {
            cx.progress("Lifting from primes", lifter.primes(), None);
            if let Some(lifted) = lifter.attempt(cx) {
                break lifted;
            }
            let batches = if trace.work < PARALLEL_WORK {
                1 + lifter.primes() / (3 * LANES)
            } else {
                2 + 2 * (lifter.primes() / (12 * LANES))
            };
            for (prime, image) in
                replay_batches(cx, &self.problem, &trace, &mut self.primes, batches)
            {
                lifter.add(prime, image);
            }
        };
        drop(trace);
        let polys = learned.polys.into_iter().zip(lifted);
        let polys = polys
            .map(|(poly, coefficients)| Sparse {
                monomials: poly.monomials,
                coefficients,
            })
            .collect();
        Some(convert::export_all(
            &learned.table,
            ring,
            polys,
            |coefficients| coefficients,
        ))
    }
}

/// Tests the trace against a full run modulo a second prime, which then checks the lifted basis.
/// They disagree when either prime is unlucky.
fn confirm(
    cx: &Context,
    problem: &Problem<Integer>,
    learned: &Solution<u32>,
    trace: &Trace,
    primes: &mut Primes,
) -> Option<Lifter> {
    let batch: Residues = std::array::from_fn(|_| primes.draw());
    let (witness, random) = (Modulus::new(batch[0]), Rng::new(primes.random.next_u64()));
    let full_run = || {
        let mut run = Run::new(witness, reduce(problem, witness), Some(random));
        run.advance(cx, u64::MAX);
        run.take_solution()
    };
    let first_replay = || replay(cx, problem, trace, batch);
    cx.spend(trace.work);
    let (full, images) = if trace.work < PARALLEL_WORK {
        (full_run(), first_replay())
    } else {
        rayon::join(full_run, first_replay)
    };

    let mut images = images.into_iter();
    let (prime, replayed) = images.next()?;
    let same_monomial = |(&a, &b)| full.table.unpack(a) == learned.table.unpack(b);
    let agree = prime == witness.prime
        && full
            .polys
            .iter()
            .map(|poly| &poly.coefficients)
            .eq(&replayed)
        && full
            .polys
            .iter()
            .zip(&learned.polys)
            .all(|(a, b)| a.monomials.iter().zip(&b.monomials).all(same_monomial));
    agree.then(|| {
        let mut lifter = Lifter::new(prime, replayed);
        images.for_each(|(prime, image)| lifter.add(prime, image));
        lifter
    })
}

fn replay_batches(
    cx: &Context,
    problem: &Problem<Integer>,
    trace: &Trace,
    primes: &mut Primes,
    count: usize,
) -> Vec<Image> {
    cx.spend(count as u64 * (trace.work + 10_000));
    let batches: Vec<Residues> = (0..count)
        .map(|_| std::array::from_fn(|_| primes.draw()))
        .collect();
    let replay = |batch| replay(cx, problem, trace, batch);
    if count as u64 * trace.work < 2 * PARALLEL_WORK {
        batches.into_iter().flat_map(replay).collect()
    } else {
        batches.into_par_iter().flat_map_iter(replay).collect()
    }
}

/// The images modulo those of the primes at which no pivot vanishes.
fn replay(cx: &Context, problem: &Problem<Integer>, trace: &Trace, primes: Residues) -> Vec<Image> {
    let kernel = Kernel::new(primes.map(Modulus::new));
    let inputs = problem.polys.iter().map(|poly| {
        let residues = |c: &Integer| primes.map(|prime| c.modulo_word(prime.into()) as u32);
        let mut residues: Vec<Residues> = poly.coefficients.iter().map(residues).collect();
        kernel.make_monic(&mut residues);
        residues
    });
    let (results, valid) = trace.replay(cx, &kernel, inputs.collect());
    let mut images: Vec<Image> = primes.iter().map(|&prime| (prime, Vec::new())).collect();
    for poly in results {
        for (lane, image) in images.iter_mut().enumerate() {
            image
                .1
                .push(poly.iter().map(|residues| residues[lane]).collect());
        }
    }
    images
        .into_iter()
        .zip(valid)
        .filter_map(|(image, valid)| valid.then_some(image))
        .collect()
}

fn reduce(problem: &Problem<Integer>, modulus: Modulus) -> Problem<u32> {
    problem.map(|coefficients| {
        let mut residues: Vec<u32> = coefficients
            .iter()
            .map(|c| c.modulo_word(modulus.prime.into()) as u32)
            .collect();
        modulus.make_monic(&mut residues);
        residues
    })
}
