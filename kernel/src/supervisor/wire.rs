//! What the supervisor and the worker say to each other.

use crate::interpreter::{Cell, Completeness, Completions, Failure, Output};
use lasker_render::Bundle;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::io::{self, Read, Write};
use std::sync::Arc;

/// One piece of a session's state. Only the language can read the bytes.
pub(super) type Binding = (String, Arc<Vec<u8>>);

#[derive(Serialize, Deserialize)]
pub(super) enum Order {
    /// The first order: the state to start from.
    Restore(Vec<Binding>),
    Ask(Question),
    Cancel,
    ReportProgress,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Question {
    Execute(Cell),
    Evaluate(String),
    Complete(String, usize),
    Inspect(String, usize),
    Completeness(String),
}

#[derive(Serialize, Deserialize)]
pub(super) enum Event {
    /// The question was taken up, so a death from now on may be its doing.
    Started,
    Output(Output),
    Progress(Option<String>),
    /// All that one statement changed, in one message so that it is kept whole or not at all.
    Changed(Vec<(String, Option<Vec<u8>>)>),
    Answer(Answer),
    /// The question failed, and the worker is to be replaced.
    Fatal(Failure),
}

#[derive(Serialize, Deserialize)]
pub(super) enum Answer {
    Executed(Result<(), Failure>),
    Evaluated(Result<Bundle, Failure>),
    Completions(Completions),
    Help(Option<Bundle>),
    Completeness(Completeness),
}

const PREFIX: usize = size_of::<u64>();

pub(super) fn send(output: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut bytes = postcard::to_extend(message, vec![0; PREFIX]).map_err(io::Error::other)?;
    let length = (bytes.len() - PREFIX) as u64;
    bytes[..PREFIX].copy_from_slice(&length.to_le_bytes());
    output.write_all(&bytes)
}

pub(super) fn receive<T: DeserializeOwned>(input: &mut impl Read) -> io::Result<T> {
    let mut length = [0; PREFIX];
    input.read_exact(&mut length)?;
    let mut bytes = Vec::new();
    (input.take(u64::from_le_bytes(length))).read_to_end(&mut bytes)?;
    postcard::from_bytes(&bytes).map_err(io::Error::other)
}
