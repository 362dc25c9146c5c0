//! Program text, and places in it.

use serde::{Deserialize, Serialize};

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span {
            start: start as u32,
            end: end as u32,
        }
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, later: Span) -> Span {
        Span {
            start: self.start,
            end: later.end,
        }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The text of a cell, a file or a function.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Source {
    /// The file's path; a cell has none.
    pub name: Option<String>,
    pub text: String,
    /// The number of the first line: a function keeps the numbers of the cell that defined it.
    pub first_line: usize,
}

impl Source {
    pub fn new(name: Option<&str>, text: &str) -> Source {
        Source {
            name: name.map(str::to_owned),
            text: text.to_owned(),
            first_line: 1,
        }
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The number of the line that holds a byte.
    pub fn line_of(&self, offset: usize) -> usize {
        self.first_line + line_ends(&self.text, 0..offset)
    }
}

/// The last place at or before `offset` at which the text can be cut.
pub(crate) fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len()))
        .rev()
        .find(|&at| text.is_char_boundary(at))
        .unwrap_or(0)
}

/// The number of line ends that start in this range of bytes.
pub(crate) fn line_ends(text: &str, range: std::ops::Range<usize>) -> usize {
    let bytes = text.as_bytes();
    let is_line_end =
        |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    range.filter(is_line_end).count()
}
