//! The process that computes. It may be killed at any instant.

use super::wire::{self, Answer, Event, Order, Question};
use crate::interpreter::{Cell, Completeness, Completions, Failure, Output};
use crate::limits::Limits;
use crate::panics;
use crate::watchdog::{Watchdog, resident_memory};
use lasker_arith::{Cancel, Context, Observer, Progress};
use lasker_language::{Diagnostic, Session, Sink, StateChange};
use lasker_render::Bundle;
use signal_hook::low_level::exit;
use std::io::{self, BufReader};
use std::os::fd::AsFd;
use std::os::unix::net::UnixStream;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;
use std::{env, fs, thread};

/// A failed cell that leaves the process this much larger has it replaced, to give the memory back.
const BLOAT_BYTES: usize = 256 << 20;

#[derive(Clone)]
struct Uplink(Arc<Mutex<UnixStream>>);

impl Uplink {
    fn send(&self, event: Event) {
        if wire::send(&mut *self.0.lock().unwrap(), &event).is_err() {
            exit(0);
        }
    }

    fn give_up(&self, failure: Failure) -> ! {
        self.send(Event::Fatal(failure));
        exit(1)
    }
}

pub(crate) fn serve(limits: &Limits) -> io::Result<()> {
    // On Linux: be the first victim when the system runs out of memory, and have a name in `top`.
    let _ = fs::write("/proc/self/oom_score_adj", "1000");
    let _ = fs::write("/proc/self/comm", "lasker-worker");

    let socket = UnixStream::from(io::stdin().as_fd().try_clone_to_owned()?);
    let mut input = BufReader::new(socket.try_clone()?);
    let uplink = Uplink(Arc::new(Mutex::new(socket)));
    let Order::Restore(bindings) = wire::receive(&mut input)? else {
        return Err(io::Error::other("expected the state to start from"));
    };
    let (queue, questions) = mpsc::channel();
    let listener = uplink.clone();
    thread::Builder::new().spawn(move || listen(input, listener, &queue))?;

    let reporter = uplink.clone();
    let watchdog = Watchdog::new(limits, move |failure| reporter.give_up(failure));
    let answer_all = || {
        let session = Session::restore(bindings.iter().map(|(key, bytes)| (&key[..], &bytes[..])));
        drop(bindings);
        let uplink = uplink.clone();
        let mut worker = Worker {
            session,
            uplink,
            watchdog,
        };
        for (question, cx) in questions {
            worker.answer(question, &cx);
        }
    };
    // On a thread of its own, the runtime says when the stack overflows.
    let computation = thread::Builder::new().stack_size(limits.stack_bytes());
    let job = || {
        limits.apply_thread_limit()?;
        panics::catch(answer_all).unwrap_or_else(|failure| uplink.give_up(failure));
        Ok(())
    };
    thread::scope(|scope| {
        (computation.spawn_scoped(scope, job)?.join())
            .map_err(|_| io::Error::other("the computing thread panicked"))?
    })
}

/// Takes orders while the other thread computes, and ends the process with the supervisor.
fn listen(
    mut input: BufReader<UnixStream>,
    uplink: Uplink,
    queue: &mpsc::Sender<(Question, Context)>,
) -> ! {
    let mut cancel = Cancel::default();
    let relay = Arc::new(Relay {
        uplink,
        progress: Mutex::default(),
    });
    while let Ok(order) = wire::receive(&mut input) {
        match order {
            Order::Ask(question) => {
                *relay.progress.lock().unwrap() = None;
                cancel = Cancel::default();
                let cx = Context::new().with_cancel(cancel.clone());
                let _ = queue.send((question, cx.with_observer(relay.clone())));
            }
            Order::Cancel => cancel.cancel(),
            Order::ReportProgress => {
                let latest = *relay.progress.lock().unwrap();
                relay.uplink.send(Event::Progress(latest.map(describe)));
            }
            Order::Restore(_) => break,
        }
    }
    exit(0)
}

/// Passes notices on, and keeps the latest progress until the supervisor asks for it.
struct Relay {
    uplink: Uplink,
    progress: Mutex<Option<Progress>>,
}

impl Observer for Relay {
    fn progress(&self, progress: Progress) {
        if let Ok(mut latest) = self.progress.try_lock() {
            *latest = Some(progress);
        }
    }

    fn notice(&self, text: &str) {
        let notice = Output::Stderr(format!("{text}\n"));
        self.uplink.send(Event::Output(notice));
    }
}

fn describe(Progress { stage, done, total }: Progress) -> String {
    match total {
        Some(total) => format!("{stage}: {done} of {total}"),
        None => format!("{stage}: {done}"),
    }
}

struct Worker {
    session: Session,
    uplink: Uplink,
    watchdog: Watchdog,
}

impl Worker {
    fn answer(&mut self, question: Question, cx: &Context) {
        self.uplink.send(Event::Started);
        self.watchdog.cell_started();
        let answer = match question {
            Question::Execute(cell) => Answer::Executed(self.execute(&cell, cx)),
            Question::Evaluate(expression) => {
                let outcome = self.session.evaluate(&expression, cx);
                Answer::Evaluated(outcome.map_err(|diagnostic| failure(&diagnostic, false)))
            }
            Question::Complete(code, cursor) => {
                let found = self.session.complete(&code, cursor);
                Answer::Completions(Completions {
                    span: found.start..found.end,
                    matches: found.matches.into_iter().map(|entry| entry.text).collect(),
                })
            }
            Question::Inspect(code, cursor) => Answer::Help(self.session.inspect(&code, cursor)),
            Question::Completeness(code) => {
                use lasker_language::Completeness::*;
                Answer::Completeness(match lasker_language::is_complete(&code) {
                    Complete => Completeness::Complete,
                    Incomplete { indent } => Completeness::Incomplete { indent },
                    Invalid => Completeness::Invalid,
                })
            }
        };
        self.watchdog.cell_finished();
        self.uplink.send(Event::Answer(answer));
    }

    fn execute(&mut self, cell: &Cell, cx: &Context) -> Result<(), Failure> {
        // No input is known to panic, so this is how the tests see what a panic does.
        if env::var("LASKER_TEST_PANIC_ON").is_ok_and(|code| code == cell.code) {
            panic!("as LASKER_TEST_PANIC_ON asks");
        }
        let memory_before = resident_memory();
        let mut sink = Reporter {
            uplink: &self.uplink,
            watchdog: &mut self.watchdog,
            rich: !cell.plain,
        };
        let Err(diagnostic) = self.session.execute(&cell.code, cx, &mut sink) else {
            return Ok(());
        };
        let failure = failure(&diagnostic, cell.colour);
        if resident_memory() > memory_before + BLOAT_BYTES {
            self.uplink.give_up(failure);
        }
        Err(failure)
    }
}

fn failure(diagnostic: &Diagnostic, colour: bool) -> Failure {
    Failure {
        name: diagnostic.name.to_string(),
        message: diagnostic.message.clone(),
        report: diagnostic.render(colour),
    }
}

struct Reporter<'a> {
    uplink: &'a Uplink,
    watchdog: &'a mut Watchdog,
    rich: bool,
}

impl Sink for Reporter<'_> {
    fn print(&mut self, text: &str) {
        self.uplink.send(Event::Output(Output::Stdout(text.into())));
    }

    fn display(&mut self, bundle: Bundle, is_result: bool) {
        self.uplink.send(Event::Output(match is_result {
            true => Output::Value(bundle),
            false => Output::Display(bundle),
        }));
    }

    fn is_rich(&self) -> bool {
        self.rich
    }

    fn keeps_state(&self) -> bool {
        true
    }

    fn statement_started(&mut self, time_limit: Option<Duration>) {
        self.watchdog.statement_started(time_limit);
    }

    fn statement_finished(&mut self, changes: Vec<StateChange>) {
        if !changes.is_empty() {
            let changes = changes.into_iter().map(|change| (change.key, change.bytes));
            self.uplink.send(Event::Changed(changes.collect()));
        }
    }
}
