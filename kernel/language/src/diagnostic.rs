//! Errors as the user sees them: a cause, the underlined place, and a hint.

use crate::source::{Source, Span, boundary};
use serde::{Deserialize, Serialize};
use std::fmt::{self, Write};
use unicode_width::UnicodeWidthStr;

/// How many characters of a long line are shown on each side of the place, and of the place.
const EXCERPT: usize = 60;
/// How many of the calls that led to an error are shown.
const PLACES: usize = 4;

/// An error in a cell.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Diagnostic {
    /// The kind of error, such as `SyntaxError`.
    pub name: String,
    /// The cause.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
    /// Where it happened, then the calls that led there.
    places: Vec<Place>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Place {
    file: Option<String>,
    line: usize,
    column: usize,
    before: String,
    marked: String,
    after: String,
}

impl Place {
    fn new(source: &Source, span: Span) -> Place {
        let is_break = |c| c == '\n' || c == '\r';
        let [start, end] = [span.start, span.end].map(|at| boundary(&source.text, at as usize));
        let (head, tail) = source.text.split_at(start);
        let before = head.rsplit(is_break).next().unwrap_or("");
        let rest = tail.split(is_break).next().unwrap_or("");
        let (marked, after) = rest.split_at(end.saturating_sub(start).min(rest.len()));
        let column = before.chars().count();
        let before = match column.checked_sub(EXCERPT + 1) {
            Some(cut) => "…".chars().chain(before.chars().skip(cut + 1)).collect(),
            None => before.to_owned(),
        };
        let cut_short = marked.chars().nth(EXCERPT).is_some();
        Place {
            file: source.name.clone(),
            line: source.line_of(start),
            column: column + 1,
            before: printable(&before),
            marked: printable(&shorten(marked, EXCERPT)),
            after: if cut_short {
                String::new()
            } else {
                printable(&shorten(after, EXCERPT))
            },
        }
    }
}

/// The first `length` characters of a text, with an ellipsis if there are more.
pub(crate) fn shorten(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Keeps the underline in step, and terminal escapes out of the output.
fn printable(text: &str) -> String {
    text.replace('\t', "    ")
        .replace(char::is_control, "\u{fffd}")
}

impl Diagnostic {
    /// An error that belongs to no place in the code.
    pub fn new(name: &str, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            name: name.to_owned(),
            message: message.into(),
            hint: None,
            places: vec![],
        }
    }

    /// The whole report, with ANSI colours if asked, and no final line end.
    pub fn render(&self, colour: bool) -> String {
        let [red, blue, plain] = if colour {
            ["\x1b[1;31m", "\x1b[34m", "\x1b[0m"]
        } else {
            [""; 3]
        };
        let mut out = format!("{red}{}{plain}: {}", self.name, self.message);
        for (index, place) in self.places.iter().enumerate() {
            let Place {
                file,
                line,
                column,
                before,
                marked,
                after,
            } = place;
            let margin = " ".repeat(line.to_string().len());
            let lead = if index == 0 { "-->" } else { "called from" };
            let _ = match file {
                Some(file) => write!(out, "\n{margin}{blue}{lead}{plain} {file}:{line}:{column}"),
                None => write!(
                    out,
                    "\n{margin}{blue}{lead}{plain} line {line}, column {column}"
                ),
            };
            let indent = " ".repeat(before.width());
            let underline = "^".repeat(marked.width().max(1));
            let _ = write!(out, "\n{blue}{line} |{plain} {before}{marked}{after}");
            let _ = write!(
                out,
                "\n{margin} {blue}|{plain} {indent}{red}{underline}{plain}"
            );
        }
        if let Some(hint) = &self.hint {
            let _ = write!(out, "\n{blue}hint{plain}: {hint}");
        }
        out
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Diagnostic {}

/// A [`Diagnostic`] on its way out of the evaluator, which gives it its place.
#[derive(Debug)]
pub(crate) struct Error(Box<Pending>);

#[derive(Debug)]
struct Pending {
    diagnostic: Diagnostic,
    /// The place in the source now being left.
    span: Option<Span>,
    /// More input could mend it.
    unfinished: bool,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn named(name: &str, message: impl Into<String>) -> Error {
        let diagnostic = Diagnostic::new(name, message);
        Error(Box::new(Pending {
            diagnostic,
            span: None,
            unfinished: false,
        }))
    }

    /// A value of the right type that cannot be used.
    pub fn value(message: impl Into<String>) -> Error {
        Error::named("ValueError", message)
    }

    /// A value of the wrong type.
    pub fn kind(message: impl Into<String>) -> Error {
        Error::named("TypeError", message)
    }

    pub fn syntax(message: impl Into<String>, span: Span) -> Error {
        Error::named("SyntaxError", message).at(span)
    }

    /// One of the stated limits is passed.
    pub fn limit(message: impl Into<String>) -> Error {
        Error::named("LimitError", message)
    }

    /// Gives the error a place, unless it has a more exact one.
    pub fn at(mut self, span: Span) -> Error {
        self.0.span.get_or_insert(span);
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Error {
        self.0.diagnostic.hint = Some(hint.into());
        self
    }

    pub fn maybe_hint(self, hint: Option<String>) -> Error {
        match hint {
            Some(hint) => self.hint(hint),
            None => self,
        }
    }

    pub fn unfinished(mut self) -> Error {
        self.0.unfinished = true;
        self
    }

    pub fn is_unfinished(&self) -> bool {
        self.0.unfinished
    }

    pub fn message(&self) -> &str {
        &self.0.diagnostic.message
    }

    /// Records the place as the error leaves `source`; the caller may then add its own.
    pub fn leaving(mut self, source: &Source) -> Error {
        let Pending {
            diagnostic: Diagnostic { places, .. },
            span,
            ..
        } = &mut *self.0;
        if let Some(span) = span.take() {
            // The outermost call, which is in the user's cell, always stays.
            places.truncate(PLACES - 1);
            let place = Place::new(source, span);
            let key = |p: &Place| (p.line, p.column, p.marked.clone());
            if places.last().map(key) != Some(key(&place)) {
                places.push(place);
            }
        }
        self
    }

    pub fn into_diagnostic(self, source: &Source) -> Diagnostic {
        self.leaving(source).0.diagnostic
    }
}

/// Places the error of a result.
pub(crate) trait At {
    fn at(self, span: Span) -> Self;
}

impl<T> At for Result<T> {
    fn at(self, span: Span) -> Self {
        self.map_err(|error| error.at(span))
    }
}

impl From<lasker_arith::Error> for Error {
    fn from(error: lasker_arith::Error) -> Error {
        use lasker_arith::Error::*;
        let name = match error {
            Unsupported(_) => "Unsupported",
            Limit(_) => "LimitError",
            DivisionByZero => "ZeroDivisionError",
            Interrupted => "Interrupted",
            TimeLimit(_) => "TimeLimit",
            _ => "ValueError",
        };
        Error::named(name, error.to_string())
    }
}
