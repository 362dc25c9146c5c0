//! What the user sees of a value.

use super::Interpreter;
use crate::diagnostic::Result;
use crate::session::Sink;
use crate::value::Value;
use crate::{help, typeset};
use lasker_arith::Context;
use lasker_render::{Bundle, Document, Math, Mode, Options};
use std::fmt::Write;

/// Hands text to the sink in parts, so that a huge line is never held whole.
struct Stream<'a> {
    cx: &'a Context,
    sink: &'a mut dyn Sink,
    pending: String,
}

impl Write for Stream<'_> {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.pending.push_str(text);
        if self.pending.len() >= 1 << 18 {
            self.sink.print(&self.pending);
            self.pending.clear();
            self.cx.check();
        }
        Ok(())
    }
}

impl Interpreter<'_> {
    /// Writes one line of plain text.
    pub fn print(&mut self, values: &[Value]) {
        let mut stream = Stream {
            cx: &self.cx,
            sink: self.sink,
            pending: String::new(),
        };
        for (index, value) in values.iter().enumerate() {
            let separator = if index == 0 { "" } else { " " };
            let _ = match value {
                Value::Text(text) => write!(stream, "{separator}{text}"),
                _ => write!(stream, "{separator}{value}"),
            };
        }
        stream.sink.print(&(stream.pending + "\n"));
    }

    /// Typesets a value; unless `full`, a huge one is shortened.
    pub fn display(&mut self, value: &Value, is_result: bool, full: bool) {
        let bundles = self.bundles(value, self.sink.is_rich(), full);
        let count = bundles.len();
        for (index, bundle) in bundles.into_iter().enumerate() {
            self.sink.display(bundle, is_result && index + 1 == count);
        }
    }

    /// Typesets values side by side, with strings as words. A table or a figure stands alone.
    pub fn show(&mut self, values: &[Value], full: bool) {
        let stands_alone =
            |value: &Value| matches!(value, Value::Document(_)) || value.as_object().is_some();
        for run in values.chunk_by(|a, b| !stands_alone(a) && !stands_alone(b)) {
            if let [only] = run
                && !matches!(only, Value::Text(_))
            {
                self.display(only, false, full);
                continue;
            }
            let formula = |value: &Value| match value {
                Value::Text(text) => Math::text(text),
                _ => typeset::math(value),
            };
            let slots: Vec<String> = (0..run.len()).map(|index| format!("{{{index}}}")).collect();
            let line = Math::sentence(
                &slots.join(" "),
                &run.iter().map(formula).collect::<Vec<_>>(),
            );
            self.display(&Document::from(line).into(), false, full);
        }
    }

    pub(super) fn bundles(&self, value: &Value, rich: bool, full: bool) -> Vec<Bundle> {
        if let Value::Text(text) = value {
            // A script or LaTeX source is there to be copied.
            vec![Bundle::plain(&**text)]
        } else if rich {
            let mode = self.state.settings().display_mode;
            typeset::document(value).bundles(Options { mode, full })
        } else if full && matches!(value, Value::Document(_)) {
            typeset::document(value).bundles(Options {
                mode: Mode::Text,
                full,
            })
        } else if value.has_own_display() {
            vec![Bundle::plain(typeset::document(value).text())]
        } else {
            vec![Bundle::plain(value.source_text())]
        }
    }

    pub fn help(&mut self, topic: Option<&str>) -> Result<()> {
        let page = match topic {
            None => help::overview(),
            Some(name) => {
                help::topic(name, self.variable(name)).ok_or_else(|| self.unknown(name))?
            }
        };
        self.sink.display(page, false);
        Ok(())
    }
}
