//! What a running cell publishes: its outputs, and a progress line that leaves no trace.
//!
//! The protocol cannot delete one output; an emptied display would still be saved in the notebook.
//! So the line is removed by clearing the cell and sending its outputs again. Consoles cannot
//! clear, and would show them twice, so there the line appears only before the first output.

use super::{Kernel, Request};
use crate::interpreter::{Audience, Output};
use crate::progress::ProgressClock;
use lasker_render::Bundle;
use serde_json::{Map, Value, json};
use std::time::{Duration, Instant};
use uuid::Uuid;

/// Printed text is gathered this long, to stay under Jupyter Server's message rate limit.
const GATHER_TIME: Duration = Duration::from_millis(50);
const GATHER_BYTES: usize = 64 << 10;
/// A cell that has shown more than this gets no progress line: removing it would cost too much.
const REPLAY_BYTES: usize = 1 << 20;
const REPLAY_MESSAGES: usize = 200;

struct Gathered {
    stream: &'static str,
    text: String,
    since: Instant,
}

pub(super) struct CellOutput<'a> {
    kernel: &'a Kernel,
    request: &'a Request,
    execution_count: u64,
    silent: bool,
    gathered: Option<Gathered>,
    /// All outputs so far, while they can still be sent again.
    replay: Option<Vec<(&'static str, Value)>>,
    replay_allowance: usize,
    clock: ProgressClock,
    progress_display: Option<String>,
    last_value: Option<String>,
}

impl<'a> CellOutput<'a> {
    pub fn start(
        kernel: &'a Kernel,
        request: &'a Request,
        code: &str,
        execution_count: u64,
        silent: bool,
    ) -> Self {
        let in_notebook = request.message.metadata.contains_key("cellId");
        let output = Self {
            kernel,
            request,
            execution_count,
            silent,
            gathered: None,
            replay: Some(Vec::new()),
            replay_allowance: if in_notebook { REPLAY_BYTES } else { 0 },
            clock: ProgressClock::start(),
            progress_display: None,
            last_value: None,
        };
        let input = json!({ "code": code, "execution_count": execution_count });
        output.publish("execute_input", &input);
        output
    }

    /// Ends the cell, and returns the plain text of its last value.
    pub fn finish(mut self, error: Option<Value>) -> Option<String> {
        self.flush();
        self.remove_progress(false);
        if let Some(error) = error {
            self.publish("error", &error);
        }
        self.last_value
    }

    fn publish(&self, kind: &str, content: &Value) {
        if !self.silent {
            self.kernel.publish(Some(self.request), kind, content);
        }
    }

    fn show(&mut self, kind: &'static str, content: Value, bytes: usize) {
        self.remove_progress(true);
        self.publish(kind, &content);
        self.clock.postpone();
        match &mut self.replay {
            Some(shown) if shown.len() < REPLAY_MESSAGES && bytes < self.replay_allowance => {
                self.replay_allowance -= bytes;
                shown.push((kind, content));
            }
            _ => self.replay = None,
        }
    }

    fn show_bundle(&mut self, kind: &'static str, bundle: &Bundle, extra: (&str, Value)) {
        self.flush();
        let mut content = bundle_content(bundle);
        content[extra.0] = extra.1;
        let bytes = bundle.data.iter().map(|(_, data)| data.len()).sum();
        self.show(kind, content, bytes);
    }

    fn gather(&mut self, stream: &'static str, text: &str) {
        if (self.gathered.as_ref())
            .is_some_and(|held| held.stream != stream || held.text.len() > GATHER_BYTES)
        {
            self.flush();
        }
        let held = self.gathered.get_or_insert_with(|| Gathered {
            stream,
            text: String::new(),
            since: Instant::now(),
        });
        held.text.push_str(text);
    }

    fn flush(&mut self) {
        if let Some(Gathered { stream, text, .. }) = self.gathered.take() {
            let bytes = text.len();
            self.show("stream", json!({ "name": stream, "text": text }), bytes);
        }
    }

    fn show_progress(&mut self, line: &str) {
        let kind = match self.progress_display {
            Some(_) => "update_display_data",
            None => "display_data",
        };
        let id = (self.progress_display).get_or_insert_with(|| Uuid::new_v4().to_string());
        let content = json!({
            "data": { "text/plain": line },
            "metadata": {},
            "transient": { "display_id": id },
        });
        self.publish(kind, &content);
    }

    fn remove_progress(&mut self, output_follows: bool) {
        if self.progress_display.take().is_some() {
            let shown = self.replay.as_deref().unwrap_or_default();
            // Waiting for the next output avoids a flicker, but clears nothing if none comes.
            let wait = output_follows || !shown.is_empty();
            self.publish("clear_output", &json!({ "wait": wait }));
            for (kind, content) in shown {
                self.publish(kind, content);
            }
        }
    }
}

impl Audience for CellOutput<'_> {
    fn output(&mut self, output: Output) {
        match output {
            Output::Stdout(text) => self.gather("stdout", &text),
            Output::Stderr(text) => self.gather("stderr", &text),
            Output::Display(bundle) => {
                self.show_bundle("display_data", &bundle, ("transient", json!({})));
            }
            Output::Value(bundle) => {
                self.last_value = Some(bundle.text().to_owned());
                let count = ("execution_count", self.execution_count.into());
                self.show_bundle("execute_result", &bundle, count);
            }
        }
    }

    fn tick(&mut self, progress: Option<&str>) {
        if (self.gathered.as_ref()).is_some_and(|held| held.since.elapsed() > GATHER_TIME) {
            self.flush();
        }
        if self.replay.is_some()
            && let Some(line) = self.clock.due(progress)
        {
            self.show_progress(&line);
        }
    }

    fn is_behind(&self) -> bool {
        self.kernel.iopub.is_behind()
    }
}

/// The `data` and `metadata` of a message that displays `bundle`.
pub(super) fn bundle_content(bundle: &Bundle) -> Value {
    let data: Map<_, _> = (bundle.data.iter())
        .map(|(mime, data)| (mime.clone(), data.as_str().into()))
        .collect();
    let metadata = match bundle.size {
        Some((width, height)) => json!({ "image/png": { "width": width, "height": height } }),
        None => json!({}),
    };
    json!({ "data": data, "metadata": metadata })
}
