//! What travels with a computation: cancellation, budgets, progress, the seed and recorded steps.

use crate::{Error, Rng, Step, raise};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A switch that stops every computation whose context holds it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    pub fn reset(&self) {
        self.0.store(false, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

/// How far a stage of the work has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub stage: &'static str,
    pub done: usize,
    pub total: Option<usize>,
}

/// Hears from a running computation, on any of its threads.
pub trait Observer: Send + Sync {
    /// Called very often: it must be cheap.
    fn progress(&self, _progress: Progress) {}
    /// Something the user should know about the answer.
    fn notice(&self, _text: &str) {}
}

struct Budget {
    spent: AtomicU64,
    allowed: u64,
    outer: Option<Arc<Budget>>,
}

/// The unwinding payload of a budget that ran out.
struct Exhausted(Arc<Budget>);

/// The first argument of every algorithm. The default never stops and records nothing.
#[derive(Clone, Default)]
pub struct Context {
    cancel: Cancel,
    deadline: Option<(Instant, Duration)>,
    observer: Option<Arc<dyn Observer>>,
    budget: Option<Arc<Budget>>,
    steps: Option<Arc<Mutex<Vec<Step>>>>,
    depth: usize,
    seed: u64,
}

impl Context {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn with_cancel(&self, cancel: Cancel) -> Self {
        Self {
            cancel,
            ..self.clone()
        }
    }

    pub fn with_observer(&self, observer: Arc<dyn Observer>) -> Self {
        Self {
            observer: Some(observer),
            ..self.clone()
        }
    }

    pub fn with_seed(&self, seed: u64) -> Self {
        Self {
            seed,
            ..self.clone()
        }
    }

    /// Stops the work `limit` from now, unless an earlier limit is in force.
    pub fn with_time_limit(&self, limit: Duration) -> Self {
        let new = Instant::now().checked_add(limit).map(|at| (at, limit));
        Self {
            deadline: self.deadline.into_iter().chain(new).min(),
            ..self.clone()
        }
    }

    /// Unwinds to the nearest [`guard`](crate::guard) if the work must stop.
    #[inline]
    pub fn check(&self) {
        if self.cancel.is_cancelled() {
            raise(Error::Interrupted);
        }
        if let Some((at, limit)) = self.deadline
            && Instant::now() >= at
        {
            raise(Error::TimeLimit(limit));
        }
    }

    /// Like [`check`](Self::check), and charges about one unit for each term operation to the
    /// budgets in force.
    #[inline]
    pub fn spend(&self, work: u64) {
        self.check();
        let mut exhausted = None;
        let mut next = self.budget.as_ref();
        while let Some(budget) = next {
            if budget.spent.fetch_add(work, Relaxed).saturating_add(work) > budget.allowed {
                exhausted = Some(budget);
            }
            next = budget.outer.as_ref();
        }
        if let Some(outermost) = exhausted {
            resume_unwind(Box::new(Exhausted(outermost.clone())));
        }
    }

    /// Runs `work`, giving up once it has spent `allowed` units. Work is counted, not timed, so
    /// that the choice between rival methods is the same on every run.
    pub fn within_budget<T>(&self, allowed: u64, work: impl FnOnce(&Context) -> T) -> Option<T> {
        let budget = Arc::new(Budget {
            spent: AtomicU64::new(0),
            allowed,
            outer: self.budget.clone(),
        });
        let inner = Self {
            budget: Some(budget.clone()),
            ..self.clone()
        };
        let recorded = self.with_steps(|steps| steps.len());
        match catch_unwind(AssertUnwindSafe(|| work(&inner))) {
            Ok(value) => Some(value),
            Err(payload) => match payload.downcast_ref::<Exhausted>() {
                Some(Exhausted(which)) if Arc::ptr_eq(which, &budget) => {
                    self.with_steps(|steps| steps.truncate(recorded.unwrap_or(0)));
                    None
                }
                _ => resume_unwind(payload),
            },
        }
    }

    pub fn progress(&self, stage: &'static str, done: usize, total: impl Into<Option<usize>>) {
        if let Some(observer) = &self.observer {
            observer.progress(Progress {
                stage,
                done,
                total: total.into(),
            });
        }
    }

    pub fn notice(&self, text: &str) {
        if let Some(observer) = &self.observer {
            observer.notice(text);
        }
    }

    /// A generator that depends only on the seed and `salt`, so not on the order in which threads run.
    pub fn rng(&self, salt: u64) -> Rng {
        Rng::new(Rng::new(self.seed).next_u64() ^ salt)
    }

    /// Runs `work` and returns the steps that it recorded.
    pub fn record<T>(&self, work: impl FnOnce(&Context) -> T) -> (T, Vec<Step>) {
        let inner = Self {
            steps: Some(Arc::default()),
            depth: 0,
            ..self.clone()
        };
        let value = work(&inner);
        (value, inner.with_steps(std::mem::take).unwrap_or_default())
    }

    /// Whether steps are recorded. Algorithms then run on one thread, to keep the steps in order.
    pub fn explaining(&self) -> bool {
        self.steps.is_some()
    }

    /// Whether independent parts of an algorithm may run at once. Steps must stay in order, and under
    /// a budget the work charged would depend on which part fills a shared cache first.
    #[doc(hidden)]
    pub fn allows_threads(&self) -> bool {
        self.steps.is_none() && self.budget.is_none()
    }

    /// Records a step; `make` runs only when someone listens.
    pub fn step(&self, make: impl FnOnce() -> Step) {
        if self.explaining() {
            let step = Step {
                depth: self.depth,
                ..make()
            };
            self.with_steps(|steps| steps.push(step));
        }
    }

    /// The context of a sub-derivation.
    pub fn nested(&self) -> Self {
        Self {
            depth: self.depth + 1,
            ..self.clone()
        }
    }

    /// The context of auxiliary work, whose steps are not part of the derivation.
    pub fn quiet(&self) -> Self {
        Self {
            steps: None,
            ..self.clone()
        }
    }

    fn with_steps<T>(&self, access: impl FnOnce(&mut Vec<Step>) -> T) -> Option<T> {
        let steps = self.steps.as_ref()?;
        Some(access(
            &mut steps.lock().unwrap_or_else(PoisonError::into_inner),
        ))
    }
}
