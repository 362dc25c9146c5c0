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
        let bytes = self.text.as_bytes();
        let ends_line = |i: &usize| match bytes[*i] {
            b'\n' => true,
            b'\r' => bytes.get(i + 1) != Some(&b'\n'),
            _ => false,
        };
        self.first_line + (0..offset).filter(ends_line).count()
    }
}
