//! Enforces time and memory limits from a second thread, so that they hold inside FLINT too.

use crate::interpreter::Failure;
use crate::limits::{Limits, Size};
use std::sync::{Arc, Mutex};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

const POLL_TIME: Duration = Duration::from_millis(20);
/// How long a statement past the user's own time limit gets to stop by itself.
const GRACE_TIME: Duration = Duration::from_millis(200);
/// A session whose restored variables alone reach the memory limit gets this much to free them in.
const WORKING_MEMORY: usize = 16 << 20;

/// What applies to the cell that is running.
#[derive(Clone, Copy)]
struct Watch {
    start: Instant,
    statement: Option<(Instant, Duration)>,
}

pub(crate) struct Watchdog {
    limits: Limits,
    watch: Arc<Mutex<Option<Watch>>>,
    end_process: Arc<dyn Fn(Failure) + Send + Sync>,
    /// Started only when there is a limit to enforce.
    thread: Option<Thread>,
}

pub(crate) fn resident_memory() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}

impl Watchdog {
    pub fn new(limits: &Limits, end_process: impl Fn(Failure) + Send + Sync + 'static) -> Self {
        Self {
            limits: limits.clone(),
            watch: Arc::default(),
            end_process: Arc::new(end_process),
            thread: None,
        }
    }

    pub fn cell_started(&mut self) {
        *self.watch.lock().unwrap() = Some(Watch {
            start: Instant::now(),
            statement: None,
        });
        if self.limits.time_limit.is_some() || self.limits.memory_limit.is_some() {
            self.wake();
        }
    }

    pub fn statement_started(&mut self, time_limit: Option<Duration>) {
        if let Some(watch) = &mut *self.watch.lock().unwrap() {
            watch.statement = time_limit.map(|limit| (Instant::now(), limit));
        }
        if time_limit.is_some() {
            self.wake();
        }
    }

    pub fn cell_finished(&mut self) {
        *self.watch.lock().unwrap() = None;
    }

    fn wake(&mut self) {
        let thread = self.thread.get_or_insert_with(|| {
            let (limits, watch) = (self.limits.clone(), self.watch.clone());
            let end_process = self.end_process.clone();
            let floor = resident_memory() + WORKING_MEMORY;
            let patrol = thread::spawn(move || {
                loop {
                    let current = *watch.lock().unwrap();
                    match current.map(|watch| watch.breach(&limits, floor)) {
                        Some(Some(failure)) => end_process(failure),
                        Some(None) => thread::sleep(POLL_TIME),
                        None => thread::park(),
                    }
                }
            });
            patrol.thread().clone()
        });
        thread.unpark();
    }
}

impl Watch {
    fn breach(self, limits: &Limits, memory_floor: usize) -> Option<Failure> {
        let out_of_time = |limit: Duration, setter| {
            let seconds = limit.as_secs_f64();
            let message = format!("the time limit of {seconds} s, set by {setter}, has passed.");
            Some(Failure::new("TimeLimit", message))
        };
        if let Some(limit) = limits.time_limit
            && self.start.elapsed() > limit
        {
            return out_of_time(limit, "--time-limit or LASKER_TIME_LIMIT");
        }
        if let Some((start, limit)) = self.statement
            && start.elapsed() > limit.saturating_add(GRACE_TIME)
        {
            return out_of_time(limit, "time_limit()");
        }
        let limit @ Size(bytes) = limits.memory_limit?;
        (resident_memory() > bytes.max(memory_floor)).then(|| {
            let setter = "--memory-limit or LASKER_MEMORY_LIMIT";
            let message = format!("the memory limit of {limit} was reached ({setter} sets it).");
            Failure::new("MemoryLimit", message)
        })
    }
}
