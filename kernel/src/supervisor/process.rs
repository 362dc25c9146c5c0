//! One worker process, seen from the supervisor, which never blocks on it.

use super::wire::{self, Event, Order};
use crate::interpreter::Failure;
use crate::limits::Limits;
use rustix::process::Signal;
use std::io::{self, BufReader, PipeReader, Read};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Child, Command, ExitStatus};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;
use std::{env, thread};

/// A worker that prints faster than its audience reads is held up after this many events.
const EVENT_QUEUE: usize = 64;
const LAST_WORDS_BYTES: usize = 2048;
const LAST_WORDS_TIME: Duration = Duration::from_millis(500);

pub(super) struct Process {
    pub child: Arc<Mutex<Child>>,
    /// Disconnects when the process has died.
    pub events: mpsc::Receiver<Event>,
    orders: mpsc::Sender<Order>,
    socket: UnixStream,
    last_words: mpsc::Receiver<String>,
}

impl Process {
    pub fn spawn(limits: &Limits) -> io::Result<Self> {
        // FLINT and GMP print to both standard streams, so we talk over the worker's input.
        let (socket, theirs) = UnixStream::pair()?;
        let (printed, printing) = io::pipe()?;

        let (orders, unsent) = mpsc::channel();
        let (received, events) = mpsc::sync_channel(EVENT_QUEUE);
        let (heard, last_words) = mpsc::channel();
        let mut output = socket.try_clone()?;
        let mut input = BufReader::new(socket.try_clone()?);
        thread::Builder::new().spawn(move || {
            (unsent.into_iter()).try_for_each(|order| wire::send(&mut output, &order))
        })?;
        thread::Builder::new().spawn(move || {
            while wire::receive(&mut input).is_ok_and(|event| received.send(event).is_ok()) {}
        })?;
        thread::Builder::new().spawn(move || heard.send(tail(printed)))?;

        // On Linux this is still our own version after an upgrade has replaced the file.
        let program = match Path::new("/proc/self/exe") {
            running if running.exists() => running.to_owned(),
            _ => env::current_exe()?,
        };
        let child = Command::new(program)
            .arg0("lasker")
            .arg("worker")
            .args(limits.flags())
            .env("RUST_BACKTRACE", "0")
            .stdin(OwnedFd::from(theirs))
            .stdout(printing.try_clone()?)
            .stderr(printing)
            // Interrupts are sent to the kernel's whole group, and are for us to handle.
            .process_group(0)
            .spawn()?;
        Ok(Self {
            child: Arc::new(Mutex::new(child)),
            events,
            orders,
            socket,
            last_words,
        })
    }

    pub fn send(&self, order: Order) {
        // A dead worker is noticed by its events.
        let _ = self.orders.send(order);
    }

    /// Kills the process. Its events end after those already sent, without waiting for its death.
    pub fn kill(&self) {
        let _ = self.child.lock().unwrap().kill();
        let _ = self.socket.shutdown(std::net::Shutdown::Read);
    }

    /// Says why the process died.
    pub fn post_mortem(&self) -> Failure {
        let printed = self.last_words.recv_timeout(LAST_WORDS_TIME);
        let mut child = self.child.lock().unwrap();
        let status = child.kill().and_then(|()| child.wait());
        diagnose(status.ok(), &printed.unwrap_or_default())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.kill();
        // Releasing gigabytes takes the system a while, and the user need not wait for it.
        let child = self.child.clone();
        let _ = thread::Builder::new().spawn(move || child.lock().unwrap().wait());
    }
}

fn tail(mut pipe: PipeReader) -> String {
    let (mut kept, mut chunk) = (Vec::new(), [0; LAST_WORDS_BYTES]);
    while let Ok(length @ 1..) = pipe.read(&mut chunk) {
        kept.extend(&chunk[..length]);
        kept.drain(..kept.len().saturating_sub(LAST_WORDS_BYTES));
    }
    String::from_utf8_lossy(&kept).into_owned()
}

fn diagnose(status: Option<ExitStatus>, printed: &str) -> Failure {
    let words = printed.split_whitespace().collect::<Vec<_>>().join(" ");
    let said = |phrase| words.to_lowercase().contains(phrase);
    let signal = status.and_then(|status| status.signal());
    let (name, what) = if said("overflowed its stack") {
        let what = "the stack overflowed (--stack-size or LASKER_STACK_SIZE sets its size).";
        return Failure::new("StackOverflow", what.into());
    } else if said("alloc") && said("memory") {
        ("MemoryLimit", "ran out of memory".into())
    } else if signal == Some(Signal::KILL.as_raw()) {
        let what = "was killed, perhaps by the system for lack of memory";
        ("Killed", what.into())
    } else if signal == Some(Signal::ABORT.as_raw()) {
        ("Aborted", "aborted".into())
    } else {
        let how = status.map_or("no status".into(), |status| status.to_string());
        ("Crashed", format!("ended with {how}"))
    };
    let message = match words.trim_end_matches('.') {
        "" => format!("the computing process {what}."),
        words => format!("the computing process {what}: {words}."),
    };
    Failure::new(name, message)
}
