//! Breaks a formula into lines. Neither MathJax, KaTeX nor TeX does that for us.

use super::measure::{BRACKET, WORD_SPACE, symbol_width, width};
use crate::math::{Bracket, Class, Fence, Link, Math, Node, Symbol};

/// Deeper continuation lines would leave too little room.
const DEEPEST_INDENT: u8 = 3;

/// The lines of an abridged formula, each at most `limit` ems wide.
pub(crate) fn break_lines(math: &Math, limit: f32) -> Vec<Math> {
    let mut breaker = Breaker {
        limit,
        lines: Vec::new(),
        line: Vec::new(),
        used: 0.0,
        is_fresh: true,
    };
    breaker.place(math, 0, 0.0);
    breaker.new_line(0);
    breaker.lines
}

struct Breaker {
    limit: f32,
    lines: Vec<Math>,
    line: Vec<Math>,
    used: f32,
    /// Nothing but an indent, an operator or an opening bracket is on the line yet.
    is_fresh: bool,
}

impl Breaker {
    fn push(&mut self, math: Math) {
        self.used += width(&math);
        self.is_fresh &= matches!(math.0, Node::Symbol(_) | Node::Bracket(Bracket::Open(_)));
        self.line.push(math);
    }

    fn new_line(&mut self, indent: u8) {
        self.lines.push(Math::row(std::mem::take(&mut self.line)));
        let indent = indent.min(DEEPEST_INDENT);
        self.line.extend((indent > 0).then(|| Math::space(indent)));
        self.used = f32::from(indent);
        self.is_fresh = true;
    }

    /// Whether an item of this width should start a new line: it is not broken if it need not be,
    /// and a long one does not begin in the last third of a line.
    fn should_break(&self, needed: f32, indent: u8) -> bool {
        let fits_alone = f32::from(indent) + needed <= self.limit;
        !self.is_fresh
            && self.used + needed > self.limit
            && (fits_alone || self.used > 0.66 * self.limit)
    }

    /// Adds a formula, keeping `tail` ems free after it for what cannot start a line.
    fn place(&mut self, math: &Math, indent: u8, tail: f32) {
        let indent = indent.min(DEEPEST_INDENT);
        let tail = tail.min(self.limit / 4.0);
        if self.used + width(math) + tail <= self.limit {
            return self.push(math.clone());
        }
        match &math.0 {
            Node::Chain(links) => self.chain(links, indent, tail),
            Node::Prose(words) => self.prose(words, indent, tail),
            Node::Row(parts) => self.row(parts, indent, tail),
            Node::Fenced(fence, inner) => {
                self.room_for(3.0, indent);
                self.push(Math(Node::Bracket(Bracket::Open(*fence))));
                self.place(inner, indent, tail + BRACKET);
                self.room_for(BRACKET, indent);
                self.push(Math(Node::Bracket(Bracket::Close(*fence))));
            }
            Node::Fraction { top, bottom, .. } => {
                let side = |part: &Math| {
                    if part.is_atom() {
                        part.clone()
                    } else {
                        part.clone().fenced(Fence::Round)
                    }
                };
                self.place(&side(top), indent, 0.0);
                // In the middle of a line, the slash would be overlooked.
                if self.used > self.limit / 4.0 {
                    self.room_for(width(bottom) + 2.0 + tail, indent + 1);
                }
                self.push(Symbol::Slash.into());
                self.place(&side(bottom), indent, tail);
            }
            Node::Power(base, script) => self.scripted(base, script, Math::power, indent, tail),
            Node::Subscript(base, script) => {
                self.scripted(base, script, Math::subscript, indent, tail)
            }
            Node::Root(inner) => {
                let half = Math::row([Math::number(1), Symbol::Slash.into(), Math::number(2)]);
                self.place(
                    &(**inner).clone().fenced(Fence::Round).power(half),
                    indent,
                    tail,
                );
            }
            Node::Matrix(rows) => {
                let rows = rows.iter().map(|row| Math::list(row.clone())).collect();
                self.place(&Math::list(rows), indent, tail);
            }
            Node::Number(digits) => self.letters(digits, Node::Number, indent, tail),
            Node::Name(name) => self.letters(name, Node::Name, indent, tail),
            Node::Text(text) => self.letters(text, Node::Text, indent, tail),
            Node::Code(text) => self.letters(text, Node::Code, indent, tail),
            _ => {
                self.room_for(width(math), indent);
                self.push(math.clone());
            }
        }
    }

    fn room_for(&mut self, needed: f32, indent: u8) {
        if self.used + needed > self.limit {
            self.new_line(indent);
        }
    }

    /// Lines break before an operator and after a comma.
    fn chain(&mut self, links: &[Link], indent: u8, tail: f32) {
        let is_comma = |link: &Link| {
            link.joint
                .is_some_and(|joint| joint.spelling().class == Class::Punctuation)
        };
        let widths: Vec<f32> = links.iter().map(|link| width(&link.item)).collect();
        let is_list = links.last().is_some_and(is_comma);
        // A list of long items reads best with one item on each line.
        let one_per_line =
            is_list && widths.iter().sum::<f32>() > links.len() as f32 * self.limit / 2.5;
        let next = if links.len() > 1 { indent + 1 } else { indent };
        let is_equation = links.last().and_then(|link| link.joint) == Some(Symbol::Equals);
        for (i, link) in links.iter().enumerate() {
            let tail = links
                .get(i + 1)
                .map_or(tail, |after| if is_comma(after) { 0.5 } else { 0.0 });
            match link.joint {
                None => {}
                Some(joint) if is_comma(link) => {
                    let breaks = one_per_line
                        || self.should_break(symbol_width(joint) + widths[i] + tail, next);
                    self.push(if breaks { Symbol::Comma } else { joint }.into());
                    if breaks {
                        self.new_line(next);
                    }
                }
                Some(joint) => {
                    // "y =" alone on a line looks lost.
                    let is_short_left_side = is_equation && self.used < self.limit / 5.0;
                    if !is_short_left_side
                        && self.should_break(symbol_width(joint) + widths[i] + tail, next)
                    {
                        self.new_line(next);
                    }
                    self.push(joint.into());
                }
            }
            self.place(&link.item, if is_equation { indent } else { next }, tail);
        }
    }

    fn prose(&mut self, words: &[Math], indent: u8, tail: f32) {
        for (i, word) in words.iter().enumerate() {
            let tail = if i + 1 == words.len() { tail } else { 0.0 };
            if i > 0 && self.should_break(WORD_SPACE + width(word) + tail, indent) {
                self.new_line(indent);
            } else if i > 0 {
                self.push(Math::word(" "));
            }
            self.place(word, indent, tail);
        }
    }

    fn row(&mut self, parts: &[Math], indent: u8, tail: f32) {
        for (i, part) in parts.iter().enumerate() {
            let needed = width(part);
            let tail = match &parts[i + 1..] {
                [] => tail,
                [last] if width(last) < 2.0 => tail + width(last),
                _ => 0.0,
            };
            if self.used > self.limit / 3.0 && self.should_break(needed + tail, indent + 1) {
                self.new_line(indent + 1);
            }
            self.place(part, indent, tail);
        }
    }

    fn scripted(
        &mut self,
        base: &Math,
        script: &Math,
        attach: fn(Math, Math) -> Math,
        indent: u8,
        tail: f32,
    ) {
        let needed = width(&attach(Math::empty(), script.clone()));
        if needed < self.limit / 4.0 {
            self.place(base, indent, tail + needed);
            let last = self.line.pop().unwrap_or_else(Math::empty);
            self.line.push(attach(last, script.clone()));
            self.used += needed;
            return;
        }
        self.place(base, indent, 0.0);
        for piece in break_lines(script, self.limit - f32::from(DEEPEST_INDENT + 1)) {
            let piece = attach(Math::empty(), piece);
            self.room_for(width(&piece), indent + 1);
            self.push(piece);
        }
    }

    /// A number or word that is longer than the room left.
    fn letters(&mut self, text: &str, make: fn(String) -> Node, indent: u8, tail: f32) {
        if self.should_break(width(&Math(make(text.into()))) + tail, indent) {
            self.new_line(indent);
        }
        let mut piece = String::new();
        let mut room = self.limit - self.used - tail;
        for letter in text.chars() {
            let needed = width(&Math(make(letter.into())));
            if needed > room {
                self.push(Math(make(std::mem::take(&mut piece))));
                self.new_line(indent);
                room = self.limit - self.used - tail;
            }
            piece.push(letter);
            room -= needed;
        }
        self.push(Math(make(piece)));
    }
}
