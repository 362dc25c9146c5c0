//! Keeps a session alive through the death of the process that computes in it.
//!
//! The worker reports what each statement changed, as bytes that the supervisor stores and never
//! reads. No parsing or mathematics runs here. A worker that fails, or that does not stop when
//! asked, is killed, and its successor starts from the stored bytes.

mod process;
mod wire;
pub(crate) mod worker;

use crate::interpreter::{Audience, Cell, Completeness, Completions, Failure, Interpreter};
use crate::limits::Limits;
use lasker_render::Bundle;
use process::Process;
use std::collections::BTreeMap;
use std::process::Child;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, Mutex, Weak};
use std::time::{Duration, Instant};
use std::{io, thread};
use wire::{Answer, Event, Order, Question};

const TICK: Duration = Duration::from_millis(10);
/// How long an interrupted worker gets to stop by itself, and so keep its cached bases.
const GRACE_TIME: Duration = Duration::from_millis(80);
const PROGRESS_INTERVAL: Duration = Duration::from_millis(200);

/// What other threads can do to a supervisor while it runs a cell.
#[derive(Clone, Default)]
pub(crate) struct Controls {
    interrupted: Arc<AtomicBool>,
    worker: Arc<Mutex<Weak<Mutex<Child>>>>,
}

impl Controls {
    pub fn interrupt(&self) {
        self.interrupted.store(true, Ordering::Relaxed);
    }

    /// An interrupt that came while nothing ran must not stop the next cell.
    pub fn forget_interrupt(&self) {
        self.interrupted.store(false, Ordering::Relaxed);
    }

    /// Ends the process, and the worker first.
    pub fn exit(&self) -> ! {
        // Holding the lock keeps the supervisor from carrying on with a new worker.
        let worker = self.worker.lock().unwrap();
        if let Some(child) = worker.upgrade() {
            let mut child = child.lock().unwrap();
            let _ = child.kill().and_then(|()| child.wait());
        }
        signal_hook::low_level::exit(0)
    }
}

pub(crate) struct Supervisor {
    limits: Limits,
    bindings: BTreeMap<String, Arc<Vec<u8>>>,
    worker: Option<Process>,
    controls: Controls,
}

/// How a worker failed to answer.
enum Loss {
    /// It was dead before it took up the question, which can safely be asked again.
    Before(Failure),
    During(Failure),
}

impl Supervisor {
    /// Starts a worker, and takes over SIGINT.
    pub fn start(limits: Limits) -> io::Result<Self> {
        let controls = Controls::default();
        signal_hook::flag::register(signal_hook::consts::SIGINT, controls.interrupted.clone())?;
        let mut supervisor = Self {
            limits: limits.or_default_memory(),
            bindings: BTreeMap::new(),
            worker: None,
            controls,
        };
        supervisor.worker = Some(supervisor.spawn()?);
        Ok(supervisor)
    }

    pub fn controls(&self) -> Controls {
        self.controls.clone()
    }

    fn spawn(&self) -> io::Result<Process> {
        let mut current = self.controls.worker.lock().unwrap();
        let worker = Process::spawn(&self.limits)?;
        *current = Arc::downgrade(&worker.child);
        worker.send(Order::Restore(self.bindings.clone().into_iter().collect()));
        Ok(worker)
    }

    fn ask(&mut self, question: Question, audience: &mut dyn Audience) -> Result<Answer, Failure> {
        let mut outcome = self.attempt(question.clone(), audience);
        if let Err(Loss::Before(_)) = outcome {
            outcome = self.attempt(question, audience);
        }
        outcome.map_err(|loss| {
            // The successor restores the variables while the user reads the error.
            self.worker = self.spawn().ok();
            let (mut failure, consequence) = match loss {
                Loss::Before(failure) => (failure, "The session could not be resumed."),
                Loss::During(failure) => (failure, "Variables from earlier statements are kept."),
            };
            failure.report = format!("{}\n{consequence}", failure.report.trim_end());
            failure
        })
    }

    /// Asks the current worker, which is dropped, and so killed, unless it answers.
    fn attempt(&mut self, question: Question, audience: &mut dyn Audience) -> Result<Answer, Loss> {
        let worker = (self.worker.take().map_or_else(|| self.spawn(), Ok)).map_err(|error| {
            let message = format!("no computing process could be started: {error}.");
            Loss::Before(Failure::new("Crashed", message))
        })?;
        worker.send(Order::Ask(question));
        let answer = self.follow(&worker, audience)?;
        self.worker = Some(worker);
        Ok(answer)
    }

    fn follow(&mut self, worker: &Process, audience: &mut dyn Audience) -> Result<Answer, Loss> {
        let mut loss: fn(Failure) -> Loss = Loss::Before;
        let mut progress = None;
        let mut progress_asked = Instant::now();
        let mut cancelled: Option<Instant> = None;
        loop {
            audience.tick(progress.as_deref());
            if let Some(since) = cancelled {
                if since.elapsed() > GRACE_TIME {
                    self.salvage(worker, audience);
                    let message = "the computation was interrupted.".into();
                    return Err(Loss::During(Failure::new("Interrupted", message)));
                }
            } else if self.controls.interrupted.load(Ordering::Relaxed) {
                worker.send(Order::Cancel);
                cancelled = Some(Instant::now());
            } else if audience.is_behind() {
                thread::sleep(TICK / 5);
                continue;
            } else if progress_asked.elapsed() > PROGRESS_INTERVAL {
                worker.send(Order::ReportProgress);
                progress_asked = Instant::now();
            }
            match worker.events.recv_timeout(TICK) {
                Ok(Event::Started) => loss = Loss::During,
                Ok(Event::Output(output)) => audience.output(output),
                Ok(Event::Progress(report)) => progress = report,
                Ok(Event::Changed(changes)) => self.store(changes),
                Ok(Event::Answer(answer)) => return Ok(answer),
                Ok(Event::Fatal(failure)) => return Err(loss(failure)),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(loss(worker.post_mortem())),
            }
        }
    }

    /// Kills the worker, and keeps what it had already sent: those statements did finish.
    fn salvage(&mut self, worker: &Process, audience: &mut dyn Audience) {
        worker.kill();
        for event in &worker.events {
            match event {
                Event::Output(output) => audience.output(output),
                Event::Changed(changes) => self.store(changes),
                _ => {}
            }
        }
    }

    fn store(&mut self, changes: Vec<(String, Option<Vec<u8>>)>) {
        for (key, bytes) in changes {
            match bytes {
                Some(bytes) => self.bindings.insert(key, Arc::new(bytes)),
                None => self.bindings.remove(&key),
            };
        }
    }

    fn query(&mut self, question: Question) -> Option<Answer> {
        self.ask(question, &mut ()).ok()
    }
}

impl Interpreter for Supervisor {
    fn execute(&mut self, cell: Cell, audience: &mut dyn Audience) -> Result<(), Failure> {
        match self.ask(Question::Execute(cell), audience)? {
            Answer::Executed(outcome) => outcome,
            _ => unreachable!("a worker answers the question it was asked"),
        }
    }

    fn evaluate(&mut self, expression: &str) -> Result<Bundle, Failure> {
        match self.ask(Question::Evaluate(expression.into()), &mut ())? {
            Answer::Evaluated(outcome) => outcome,
            _ => unreachable!("a worker answers the question it was asked"),
        }
    }

    fn complete(&mut self, code: &str, cursor: usize) -> Option<Completions> {
        match self.query(Question::Complete(code.into(), cursor))? {
            Answer::Completions(completions) => Some(completions),
            _ => None,
        }
    }

    fn inspect(&mut self, code: &str, cursor: usize) -> Option<Bundle> {
        match self.query(Question::Inspect(code.into(), cursor))? {
            Answer::Help(help) => help,
            _ => None,
        }
    }

    fn completeness(&mut self, code: &str) -> Option<Completeness> {
        match self.query(Question::Completeness(code.into()))? {
            Answer::Completeness(completeness) => Some(completeness),
            _ => None,
        }
    }
}
