//! A stretch of another system's file, which remembers where it came from.

use crate::diagnostic::{Error, Result};
use crate::source::Span;
use crate::syntax::symbols::{continues_name, is_name};

/// Trimmed text, and the byte at which it starts in the file.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Piece<'a> {
    pub fn new(text: &'a str, start: usize) -> Piece<'a> {
        let trimmed = text.trim_start();
        Piece {
            text: trimmed.trim_end(),
            start: start + text.len() - trimmed.len(),
        }
    }

    pub fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    pub fn error(self, message: impl Into<String>) -> Error {
        Error::named("FileError", message).at(self.span())
    }

    pub fn part(self, from: usize, to: usize) -> Piece<'a> {
        Piece::new(&self.text[from..to], self.start + from)
    }

    pub fn after(self, from: usize) -> Piece<'a> {
        self.part(from, self.text.len())
    }

    /// The name that it starts with, which may be empty, and the rest.
    pub fn word(self) -> (&'a str, Piece<'a>) {
        let end = self
            .text
            .find(|c| !continues_name(c))
            .unwrap_or(self.text.len());
        (&self.text[..end], self.after(end))
    }

    pub fn name(self) -> Result<String> {
        if is_name(self.text) {
            Ok(self.text.to_owned())
        } else {
            Err(self.error("expected a name"))
        }
    }

    /// The characters outside all brackets and strings, and the outermost brackets themselves.
    pub fn outside(self) -> impl Iterator<Item = (usize, char)> {
        let (mut depth, mut in_string, mut escaped) = (0usize, false, false);
        self.text.char_indices().filter(move |&(_, c)| {
            let was_outside = depth == 0 && !in_string;
            match c {
                _ if std::mem::take(&mut escaped) => {}
                '\\' if in_string => escaped = true,
                '"' => in_string = !in_string,
                '(' | '[' | '{' if !in_string => depth += 1,
                ')' | ']' | '}' if !in_string => depth = depth.saturating_sub(1),
                _ => {}
            }
            was_outside || depth == 0 && !in_string
        })
    }

    fn positions(self, separator: &str) -> impl Iterator<Item = usize> {
        self.outside()
            .map(|(at, _)| at)
            .filter(move |&at| self.text[at..].starts_with(separator))
    }

    /// Splits at the first separator outside brackets.
    pub fn split_once(self, separator: &str) -> Option<(Piece<'a>, Piece<'a>)> {
        let at = self.positions(separator).next()?;
        Some((self.part(0, at), self.after(at + separator.len())))
    }

    /// The parts between commas outside brackets.
    pub fn items(self) -> Vec<Piece<'a>> {
        let mut from = 0;
        let ends = self.positions(",").chain([self.text.len()]);
        ends.map(|end| self.part(std::mem::replace(&mut from, end + 1), end))
            .collect()
    }

    /// What stands before the final bracket, if that opens with `opening`, and what is inside it.
    pub fn bracketed(self, opening: char) -> Option<(Piece<'a>, Piece<'a>)> {
        let mut last_two = [None; 2];
        self.outside()
            .for_each(|entry| last_two = [last_two[1], Some(entry)]);
        match last_two {
            [Some((open, c)), Some((close, ')' | ']' | '}'))]
                if c == opening && close + 1 == self.text.len() =>
            {
                Some((self.part(0, open), self.part(open + 1, close)))
            }
            _ => None,
        }
    }

    /// Without the brackets around the whole of it, if there are any.
    pub fn unwrapped(self, opening: char) -> Piece<'a> {
        self.bracketed(opening)
            .filter(|(before, _)| before.text.is_empty())
            .map_or(self, |(_, inside)| inside)
    }
}

/// The text with its comments blanked, so that all else keeps its place, and with plain quotes.
/// Each kind of comment is given by what opens and what closes it.
pub(super) fn without_comments(text: &str, comments: &[(&str, &str)]) -> String {
    let mut kept = String::with_capacity(text.len());
    let (mut rest, mut in_string) = (text, false);
    while let Some(c) = rest.chars().next() {
        let mut length = c.len_utf8();
        match comments
            .iter()
            .find(|(opening, _)| !in_string && rest.starts_with(opening))
        {
            Some((opening, closing)) => {
                let end = rest[opening.len()..].find(closing);
                length = end.map_or(rest.len(), |end| opening.len() + end + closing.len());
                kept.extend(
                    rest[..length]
                        .bytes()
                        .map(|byte| if byte == b'\n' { '\n' } else { ' ' }),
                );
            }
            None if matches!(c, '"' | '“' | '”') => {
                in_string = !in_string;
                kept.push_str(&"\"  "[..length]);
            }
            None => {
                length += usize::from(
                    in_string && (rest.starts_with("\\\"") || rest.starts_with("\\\\")),
                );
                kept.push_str(&rest[..length]);
            }
        }
        rest = &rest[length..];
    }
    kept
}
