//! The display tree: what a formula says, before any line is broken or any back end is chosen.

pub(crate) mod polynomial;
mod symbol;

use std::fmt::Display;

use lasker_arith::Poly;
use serde::{Deserialize, Serialize};

pub(crate) use symbol::{Bracket, Class, Fence, Symbol, greek_letter, greek_name};

/// A formula, ready to be written as plain text, LaTeX or MathML.
///
/// Every string given to a constructor stays text: no back end reads it as markup.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Math(pub(crate) Node);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Node {
    /// Digits, without a sign.
    Number(String),
    /// A variable, in italics.
    Name(String),
    /// Upright text.
    Text(String),
    /// Typewriter text.
    Code(String),
    Symbol(Symbol),
    /// Half of a fence that was broken across lines.
    Bracket(Bracket),
    /// Horizontal space, in ems.
    Space(u8),
    /// Parts that belong together.
    Row(Vec<Math>),
    /// A sum, list or equation: it may break, or be cut short, between its links.
    Chain(Vec<Link>),
    /// The words of a sentence.
    Prose(Vec<Math>),
    Fenced(Fence, Box<Math>),
    /// A small fraction is a numerical coefficient.
    Fraction {
        top: Box<Math>,
        bottom: Box<Math>,
        small: bool,
    },
    Power(Box<Math>, Box<Math>),
    Subscript(Box<Math>, Box<Math>),
    Root(Box<Math>),
    Overline(Box<Math>),
    Matrix(Vec<Vec<Math>>),
    /// Kept whole, so that only the terms that are shown are ever typeset.
    Polynomial(Poly),
    /// A formula with plain text of its own.
    Spelled(String, Box<Math>),
}

/// An item of a chain, with the symbol that joins it to the item before.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Link {
    pub joint: Option<Symbol>,
    pub item: Math,
}

impl From<Symbol> for Math {
    fn from(symbol: Symbol) -> Math {
        Math(Node::Symbol(symbol))
    }
}

impl Math {
    /// An integer or a decimal number.
    pub fn number(value: impl Display) -> Math {
        let digits = value.to_string();
        match digits.strip_prefix('-') {
            Some(size) => Math::row([Symbol::Negative.into(), Math(Node::Number(size.into()))]),
            None => Math(Node::Number(digits)),
        }
    }

    /// A variable: `x1` and `x_1` get a subscript, and `alpha` becomes α.
    pub fn name(name: &str) -> Math {
        let (stem, index) = match name.split_once('_') {
            Some((stem, index)) if !stem.is_empty() && !index.is_empty() => (stem, index),
            _ => name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len()),
        };
        let letters = |word: &str| match greek_letter(word) {
            Some(letter) => Math(Node::Name(letter.into())).spelled(word),
            None => Math(Node::Name(word.into())),
        };
        if stem.is_empty() || index.is_empty() {
            return letters(name);
        }
        let is_number = index.bytes().all(|byte| byte.is_ascii_digit());
        let index = if is_number {
            Math::number(index)
        } else {
            letters(index)
        };
        letters(stem).subscript(index).spelled(name)
    }

    /// An upright word, such as `true` or `dim`.
    pub fn word(word: &str) -> Math {
        Math(Node::Text(word.into()))
    }

    /// Running text, which may break between words.
    pub fn text(text: &str) -> Math {
        Math(Node::Prose(text.split(' ').map(Math::word).collect()))
    }

    /// A string value: in typewriter type and quotes.
    pub fn string(text: &str) -> Math {
        Math::code(&format!("{text:?}"))
    }

    /// The symbol ∞.
    pub fn infinity() -> Math {
        Symbol::Infinity.into()
    }

    /// A list in square brackets.
    pub fn list(items: Vec<Math>) -> Math {
        Math::joined(Symbol::Comma, items).fenced(Fence::Square)
    }

    /// Named fields in braces.
    pub fn record<K: AsRef<str>>(fields: Vec<(K, Math)>) -> Math {
        let field = |(key, value): (K, Math)| {
            Math::row([Math::word(&format!("{}: ", key.as_ref())), value])
        };
        Math::joined(Symbol::Comma, fields.into_iter().map(field)).fenced(Fence::Curly)
    }

    /// A matrix, given by its rows.
    pub fn matrix(rows: Vec<Vec<Math>>) -> Math {
        Math(Node::Matrix(rows))
    }

    /// The same formula, with `plain` as its plain text.
    pub fn spelled(self, plain: impl Into<String>) -> Math {
        Math(Node::Spelled(plain.into(), Box::new(self)))
    }

    /// A sentence in which `{0}`, `{1}`, … stand for the given formulas.
    pub fn sentence(template: &str, formulas: &[Math]) -> Math {
        let words = template
            .split_whitespace()
            .map(|word| fill_in(word, formulas));
        Math(Node::Prose(words.collect()))
    }

    pub(crate) fn code(text: &str) -> Math {
        Math(Node::Code(text.into()))
    }

    pub(crate) fn empty() -> Math {
        Math::row([])
    }

    pub(crate) fn space(ems: u8) -> Math {
        Math(Node::Space(ems))
    }

    pub(crate) fn row(parts: impl IntoIterator<Item = Math>) -> Math {
        Math(Node::Row(parts.into_iter().collect()))
    }

    pub(crate) fn joined(joint: Symbol, items: impl IntoIterator<Item = Math>) -> Math {
        let link = |(i, item)| Link {
            joint: (i > 0).then_some(joint),
            item,
        };
        Math(Node::Chain(
            items.into_iter().enumerate().map(link).collect(),
        ))
    }

    pub(crate) fn tuple(items: impl IntoIterator<Item = Math>) -> Math {
        Math::joined(Symbol::Comma, items).fenced(Fence::Round)
    }

    pub(crate) fn related(self, relation: Symbol, right: Math) -> Math {
        Math::joined(relation, [self, right])
    }

    pub(crate) fn equals(self, right: Math) -> Math {
        self.related(Symbol::Equals, right)
    }

    pub(crate) fn fenced(self, fence: Fence) -> Math {
        Math(Node::Fenced(fence, Box::new(self)))
    }

    pub(crate) fn over(self, bottom: Math) -> Math {
        Math(Node::Fraction {
            top: Box::new(self),
            bottom: Box::new(bottom),
            small: false,
        })
    }

    pub(crate) fn power(self, exponent: Math) -> Math {
        Math(Node::Power(Box::new(self), Box::new(exponent)))
    }

    pub(crate) fn subscript(self, index: Math) -> Math {
        Math(Node::Subscript(Box::new(self), Box::new(index)))
    }

    pub(crate) fn root(self) -> Math {
        Math(Node::Root(Box::new(self)))
    }

    pub(crate) fn overline(self) -> Math {
        Math(Node::Overline(Box::new(self)))
    }

    /// A name with a number below it, such as Q₁.
    pub(crate) fn indexed(stem: &str, index: usize) -> Math {
        Math::name(&format!("{stem}{index}"))
    }

    /// In round brackets, if it is a sum.
    pub(crate) fn as_factor(&self) -> Math {
        if self.is_sum() {
            self.clone().fenced(Fence::Round)
        } else {
            self.clone()
        }
    }

    pub(crate) fn is_sum(&self) -> bool {
        match &self.0 {
            Node::Chain(links) => links.len() > 1 || links.iter().any(|link| link.item.is_sum()),
            Node::Polynomial(poly) => polynomial::is_sum(poly),
            Node::Spelled(_, inner) => inner.is_sum(),
            _ => false,
        }
    }

    pub(crate) fn is_fenced(&self) -> bool {
        matches!(self.0, Node::Fenced(..))
    }

    /// Whether it is one number or name, which never needs brackets.
    pub(crate) fn is_atom(&self) -> bool {
        match &self.0 {
            Node::Number(_) | Node::Name(_) | Node::Subscript(..) | Node::Fenced(..) => true,
            Node::Row(parts) => parts.len() == 1 && parts[0].is_atom(),
            Node::Chain(links) => links.len() == 1 && links[0].item.is_atom(),
            Node::Spelled(_, inner) => inner.is_atom(),
            _ => false,
        }
    }
}

/// One word of a template, with its `{n}` replaced. Other braces stay as they are.
fn fill_in(word: &str, formulas: &[Math]) -> Math {
    let mut parts = Vec::new();
    let (mut start, mut search) = (0, 0);
    while let Some(open) = word[search..].find('{').map(|at| at + search) {
        search = open + 1;
        let Some((index, _)) = word[search..].split_once('}') else {
            break;
        };
        if let Some(formula) = index.parse().ok().and_then(|i: usize| formulas.get(i)) {
            parts.extend((start < open).then(|| Math::word(&word[start..open])));
            parts.push(formula.clone());
            search += index.len() + 1;
            start = search;
        }
    }
    parts.extend((start < word.len()).then(|| Math::word(&word[start..])));
    if parts.len() == 1 {
        parts.remove(0)
    } else {
        Math::row(parts)
    }
}

/// A count with its noun: "1 term", "12,000 terms".
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    let digits = count.to_string();
    let mut grouped = String::new();
    for (i, digit) in digits.chars().enumerate() {
        if i > 0 && (digits.len() - i).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    format!("{grouped} {}", if count == 1 { one } else { many })
}
