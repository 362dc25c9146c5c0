//! A computation over a prime field that can be set aside and resumed, so that rivals take turns.

use lasker_arith::{Context, Poly, Ring};

use crate::buchberger;
use crate::convert;
use crate::f4::Run;
use crate::modular::Replay;
use crate::problem::Problem;
use crate::task::Task;
use crate::word::{Modulus, random_for};

pub(crate) struct Attempt {
    ring: Ring,
    engine: Engine,
    /// The work so far, that of abandoned steps included.
    pub spent: u64,
}

enum Engine {
    Word(Modulus, Box<Run>),
    Rational(Box<Replay>),
    /// Starts afresh on each turn.
    LargePrime(Box<Problem<lasker_arith::Elem>>),
}

impl Attempt {
    pub fn new(cx: &Context, task: &Task) -> Self {
        let field = task.ring.field();
        let engine = match Modulus::of(field) {
            Some(modulus) => {
                let run = Run::new(
                    modulus,
                    task.problem(cx, &modulus),
                    Some(random_for(cx, task.polys())),
                );
                Engine::Word(modulus, Box::new(run))
            }
            None if field.is_rationals() => Engine::Rational(Box::new(Replay::new(cx, task))),
            None => Engine::LargePrime(Box::new(task.problem(cx, field))),
        };
        Attempt {
            ring: task.ring.clone(),
            engine,
            spent: 0,
        }
    }

    /// Works on until the first step that ends after `pause` units of work, and abandons a step
    /// that passes `limit`. Over the rationals these cover the first prime only: once that is
    /// done, the rest is a matter of time.
    pub fn resume(&mut self, cx: &Context, pause: u64, limit: u64) -> Option<Vec<Poly>> {
        let (ring, spent) = (&self.ring, &mut self.spent);
        let mut advance = |run: &mut Run| {
            let before = run.work();
            let outcome = cx.within_budget(limit, |cx| run.advance(cx, pause));
            *spent = spent.saturating_add(if outcome.is_some() {
                run.work() - before
            } else {
                limit
            });
            outcome == Some(true)
        };
        match &mut self.engine {
            Engine::Word(modulus, run) => {
                advance(run).then(|| convert::export_basis(cx, ring, modulus, run.take_solution()))
            }
            Engine::Rational(replay) => {
                advance(&mut replay.learning).then(|| replay.lift(cx, ring))?
            }
            Engine::LargePrime(problem) => {
                *spent = spent.saturating_add(limit);
                let solution = cx.within_budget(limit, |cx| {
                    buchberger::basis(cx, ring.field().clone(), *problem.clone())
                })?;
                Some(convert::export_basis(cx, ring, ring.field(), solution))
            }
        }
    }

    pub fn finish(mut self, cx: &Context) -> Vec<Poly> {
        std::iter::repeat_with(|| self.resume(cx, u64::MAX, u64::MAX))
            .flatten()
            .next()
            .expect("the turns never end")
    }
}
