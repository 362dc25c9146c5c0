//! The shell channel: one request at a time, in order of arrival.

use super::cell_output::{CellOutput, bundle_content};
use super::history::History;
use super::{Kernel, Request, refusal};
use crate::interpreter::{Cell, Completeness, Failure, Interpreter};
use serde::Deserialize;
use serde_json::{Map, Value, json};
use std::collections::{BTreeMap, VecDeque};
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

/// A cell can fail before "Run All" has sent the next. While the cell is younger than
/// `SENDING_TIME`, we wait for a pause of `QUIET_TIME` in the requests.
const SENDING_TIME: Duration = Duration::from_millis(250);
const QUIET_TIME: Duration = Duration::from_millis(30);

#[derive(Deserialize)]
struct Execute {
    code: String,
    silent: Option<bool>,
    store_history: Option<bool>,
    stop_on_error: Option<bool>,
    user_expressions: Option<BTreeMap<String, String>>,
}

#[derive(Deserialize)]
struct CodeAt {
    code: String,
    cursor_pos: Option<usize>,
}

impl CodeAt {
    /// The protocol counts code points; the interpreter counts bytes.
    fn cursor(&self) -> usize {
        let found = self
            .cursor_pos
            .and_then(|n| self.code.char_indices().nth(n));
        found.map_or(self.code.len(), |(offset, _)| offset)
    }

    fn code_points_before(&self, offset: usize) -> usize {
        let offsets = self.code.char_indices();
        offsets.take_while(|&(at, _)| at < offset).count()
    }
}

pub(super) struct Shell<'a, I> {
    kernel: &'a Kernel,
    interpreter: I,
    requests: Receiver<Request>,
    /// Requests taken off the queue after an error, and whether each is to be aborted.
    held: VecDeque<(Request, bool)>,
    execution_count: u64,
    history: History,
}

impl<'a, I: Interpreter> Shell<'a, I> {
    pub fn new(kernel: &'a Kernel, interpreter: I, requests: Receiver<Request>) -> Self {
        Self {
            kernel,
            interpreter,
            requests,
            held: VecDeque::new(),
            execution_count: 0,
            history: History::default(),
        }
    }

    pub fn run(mut self) {
        let kernel = self.kernel;
        while let Some((request, aborted)) =
            (self.held.pop_front()).or_else(|| Some((self.requests.recv().ok()?, false)))
        {
            kernel.controls.forget_interrupt();
            kernel.while_busy(&request, || match self.answer(&request, aborted) {
                Ok(Some(content)) => kernel.reply(&request, &content),
                Ok(None) => kernel.answer_control(&request),
                Err(malformed) => kernel.reply(&request, &refusal(malformed)),
            });
        }
    }

    /// The content of the reply, or `None` if the request is not peculiar to the shell.
    fn answer(&mut self, request: &Request, aborted: bool) -> serde_json::Result<Option<Value>> {
        let content = &request.message.content;
        Ok(Some(match request.message.kind.as_str() {
            "execute_request" => {
                let mut reply = match Execute::deserialize(content) {
                    Ok(_) if aborted => json!({ "status": "aborted" }),
                    Ok(execute) => self.execute(request, execute),
                    Err(malformed) => refusal(malformed),
                };
                reply["execution_count"] = self.execution_count.into();
                reply
            }
            "complete_request" => self.complete(&CodeAt::deserialize(content)?),
            "inspect_request" => self.inspect(&CodeAt::deserialize(content)?),
            "is_complete_request" => self.is_complete(&CodeAt::deserialize(content)?.code),
            "history_request" => {
                let history = self.history.answer(&Deserialize::deserialize(content)?);
                json!({ "status": "ok", "history": history })
            }
            "comm_info_request" => json!({ "status": "ok", "comms": {} }),
            "comm_open" => {
                // There are no comm targets, and the protocol asks us to say so at once.
                let close = json!({ "comm_id": content["comm_id"], "data": {} });
                self.kernel.publish(Some(request), "comm_close", &close);
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn execute(&mut self, request: &Request, execute: Execute) -> Value {
        let silent = execute.silent.unwrap_or(false);
        let stored = !silent && execute.store_history.unwrap_or(true);
        self.execution_count += u64::from(stored);
        let count = self.execution_count;

        let mut output = CellOutput::start(self.kernel, request, &execute.code, count, silent);
        let cell = Cell {
            code: execute.code.clone(),
            plain: silent,
            colour: true,
        };
        let start = Instant::now();
        let outcome = self.interpreter.execute(cell, &mut output);
        // This comes before the error is published, so a cell sent in answer to it does run.
        if outcome.is_err() && !silent && execute.stop_on_error.unwrap_or(true) {
            self.abort_queued_cells(&request.message.session, start);
        }
        let value = output.finish(outcome.as_ref().err().map(error_content));
        if stored {
            self.history.record(count, execute.code, value);
        }

        if let Err(failure) = outcome {
            return error_reply(&failure);
        }
        let expressions = execute.user_expressions.into_iter().flatten();
        let values: Map<_, _> = expressions
            .map(|(name, code)| (name, self.user_expression(&code)))
            .collect();
        json!({ "status": "ok", "payload": [], "user_expressions": values })
    }

    /// Marks the cells that a client sent before it could know of an error. Other clients' run.
    fn abort_queued_cells(&mut self, session: &str, cell_start: Instant) {
        while cell_start.elapsed() < SENDING_TIME
            && let Ok(request) = self.requests.recv_timeout(QUIET_TIME)
        {
            self.held.push_back((request, false));
        }
        let queued = self.requests.try_iter();
        self.held.extend(queued.map(|request| (request, false)));
        for (request, aborted) in &mut self.held {
            *aborted |= request.message.session == session;
        }
    }

    fn user_expression(&mut self, code: &str) -> Value {
        match self.interpreter.evaluate(code) {
            Ok(bundle) => {
                let mut reply = bundle_content(&bundle);
                reply["status"] = "ok".into();
                reply
            }
            Err(failure) => error_reply(&failure),
        }
    }

    fn complete(&mut self, at: &CodeAt) -> Value {
        let cursor = at.cursor();
        let (span, matches) = match self.interpreter.complete(&at.code, cursor) {
            Some(found) => (found.span, found.matches),
            None => (cursor..cursor, Vec::new()),
        };
        json!({
            "status": "ok",
            "matches": matches,
            "cursor_start": at.code_points_before(span.start),
            "cursor_end": at.code_points_before(span.end),
            "metadata": {},
        })
    }

    fn inspect(&mut self, at: &CodeAt) -> Value {
        let help = self.interpreter.inspect(&at.code, at.cursor());
        let data = (help.as_ref()).map_or(json!({}), |help| bundle_content(help)["data"].take());
        json!({ "status": "ok", "found": help.is_some(), "data": data, "metadata": {} })
    }

    fn is_complete(&mut self, code: &str) -> Value {
        match self.interpreter.completeness(code) {
            Some(Completeness::Complete) => json!({ "status": "complete" }),
            Some(Completeness::Incomplete { indent }) => {
                json!({ "status": "incomplete", "indent": indent })
            }
            Some(Completeness::Invalid) => json!({ "status": "invalid" }),
            None => json!({ "status": "unknown" }),
        }
    }
}

fn error_content(failure: &Failure) -> Value {
    let traceback: Vec<_> = failure.report.lines().collect();
    json!({ "ename": failure.name, "evalue": failure.message, "traceback": traceback })
}

fn error_reply(failure: &Failure) -> Value {
    let mut reply = error_content(failure);
    reply["status"] = "error".into();
    reply
}
