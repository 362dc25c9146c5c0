//! Cuts a formula down to a given length, and says how much was left out.

use super::measure::{DIGIT, TYPEWRITER, is_tall, symbol_width, width};
use crate::math::{Class, Link, Math, Node, Symbol, counted, polynomial};

/// The length, in ems, that one item of a long list may take before it is cut in turn.
const ITEM_SHARE: f32 = 70.0;
/// The least length of a term of a polynomial.
const SHORTEST_TERM: f32 = 1.5;
const MATRIX_SIDE: usize = 12;

/// Remembers whether anything was left out of the formulas that went through it.
#[derive(Default)]
pub(crate) struct Abridger {
    pub has_cut: bool,
    /// Adds no fine spacing, which would clutter source that a user asked for.
    pub is_plain: bool,
}

impl Abridger {
    /// The formula with its polynomials expanded, about `budget` ems long at the most.
    pub fn abridge(&mut self, math: &Math, budget: f32) -> Math {
        let budget = if budget.is_finite() && length(math, budget) <= budget {
            f32::INFINITY
        } else {
            budget
        };
        let mut part = |inner: &Math, share: f32| Box::new(self.abridge(inner, budget * share));
        Math(match &math.0 {
            Node::Number(digits) if DIGIT * digits.len() as f32 > budget.max(30.0) => {
                return self.cut_number(digits);
            }
            Node::Text(text) => return self.cut_text(text, budget, Math::word),
            Node::Code(text) => return self.cut_text(text, budget, Math::code),
            Node::Name(name) => {
                return self.cut_text(name, budget, |name| Math(Node::Name(name.into())));
            }
            Node::Row(parts) => Node::Row(self.share(parts, budget)),
            Node::Prose(words) if words.len() as f32 > budget.max(200.0) => {
                let shown = budget.max(200.0) as usize / 3;
                let mut kept = self.share(&words[..shown], budget);
                kept.push(self.gap(
                    Symbol::LowDots,
                    words.len() - shown,
                    "more word",
                    "more words",
                ));
                Node::Prose(kept)
            }
            Node::Prose(words) => Node::Prose(self.share(words, budget)),
            Node::Chain(links) => return self.chain(links.len(), &|i| links[i].clone(), budget),
            Node::Polynomial(poly) if budget.is_infinite() || poly.len() < 3 => {
                return self.abridge(&polynomial::expand(poly), budget);
            }
            Node::Polynomial(poly) => {
                return self.chain(poly.len(), &|i| polynomial::link(poly, i), budget);
            }
            Node::Fenced(fence, inner) => Node::Fenced(*fence, part(inner, 1.0)),
            Node::Fraction { top, bottom, small } => Node::Fraction {
                top: part(top, 0.5),
                bottom: part(bottom, 0.5),
                small: *small,
            },
            Node::Power(base, script) => Node::Power(part(base, 1.0), part(script, 0.2)),
            Node::Subscript(base, script) => Node::Subscript(part(base, 1.0), part(script, 0.2)),
            Node::Root(inner) => Node::Root(part(inner, 1.0)),
            Node::Overline(inner) => Node::Overline(part(inner, 1.0)),
            Node::Spelled(_, inner) => return self.abridge(inner, budget),
            Node::Matrix(rows) => return self.matrix(rows, budget),
            leaf => leaf.clone(),
        })
    }

    /// Keeps every part; the long ones share the budget.
    fn share(&mut self, parts: &[Math], budget: f32) -> Vec<Math> {
        let is_long = |part: &&Math| budget.is_finite() && length(part, 20.0) > 20.0;
        let each = budget / parts.iter().filter(is_long).count().max(1) as f32;
        parts
            .iter()
            .map(|part| self.abridge(part, each.max(20.0)))
            .collect()
    }

    /// The first links and the last one, with a count of those between.
    fn chain(&mut self, count: usize, link: &dyn Fn(usize) -> Link, budget: f32) -> Math {
        // What has to be cut anyway is cut well short: nobody reads a page of it.
        let mut left = budget * 0.4;
        let each = (left / count as f32).max(ITEM_SHARE.min(left));
        let mut links = Vec::new();
        let mut i = 0;
        while i < count {
            let Link { joint, item } = link(i);
            if let Some(joint) = joint.filter(|_| left <= 0.0 && i + 2 < count) {
                let is_list = joint.spelling().class == Class::Punctuation;
                let is_sum = matches!(
                    joint,
                    Symbol::Plus | Symbol::Minus | Symbol::PlusMinus | Symbol::MinusPlus
                );
                let dots = if is_list {
                    Symbol::LowDots
                } else {
                    Symbol::CentredDots
                };
                let noun = if is_sum { "more terms" } else { "more" };
                let item = self.gap(dots, count - 1 - i, noun, noun);
                links.push(Link {
                    joint: Some(if is_sum { Symbol::Plus } else { joint }),
                    item,
                });
                i = count - 1;
                continue;
            }
            let item = self.abridge(&item, each);
            if budget.is_finite() {
                left -= length(&item, f32::INFINITY) + joint.map_or(0.0, symbol_width);
            }
            links.push(Link { joint, item });
            i += 1;
        }
        if !self.is_plain
            && links
                .iter()
                .any(|link| link.item.is_sum() || is_tall(&link.item))
        {
            let commas = links
                .iter_mut()
                .filter(|link| link.joint == Some(Symbol::Comma));
            commas.for_each(|link| link.joint = Some(Symbol::SpacedComma));
        }
        Math(Node::Chain(links))
    }

    fn matrix(&mut self, rows: &[Vec<Math>], budget: f32) -> Math {
        let columns = rows.first().map_or(0, Vec::len);
        let side = if budget.is_finite() {
            MATRIX_SIDE
        } else {
            usize::MAX
        };
        let each = (budget / (rows.len().min(side) * columns.min(side)).max(1) as f32).max(10.0);
        let mut shown: Vec<Vec<Math>> = Vec::new();
        for row in rows.iter().take(side) {
            let mut cells: Vec<Math> = row
                .iter()
                .take(side)
                .map(|cell| self.abridge(cell, each))
                .collect();
            cells.extend((columns > side).then(|| Symbol::CentredDots.into()));
            shown.push(cells);
        }
        if rows.len() > side {
            shown.push(vec![Symbol::VerticalDots.into(); columns.min(side)]);
        }
        if rows.len().max(columns) <= side {
            return Math::matrix(shown);
        }
        self.has_cut = true;
        let size = Math::number(rows.len()).related(Symbol::Product, Math::number(columns));
        Math::row([Math::matrix(shown), Math::space(1), Math::tuple([size])])
    }

    fn cut_number(&mut self, digits: &str) -> Math {
        self.has_cut = true;
        let (first, last) = (&digits[..12], &digits[digits.len() - 12..]);
        let count = Math::word(&format!(" ({})", counted(digits.len(), "digit", "digits")));
        Math::row([
            Math::number(first),
            Symbol::LowDots.into(),
            Math::number(last),
            count,
        ])
    }

    fn cut_text(&mut self, text: &str, budget: f32, make: fn(&str) -> Math) -> Math {
        match text
            .char_indices()
            .nth((budget.max(40.0) / TYPEWRITER) as usize)
        {
            None => make(text),
            Some((end, _)) => {
                let gap = self.gap(
                    Symbol::LowDots,
                    text[end..].chars().count(),
                    "more character",
                    "more characters",
                );
                Math::row([make(&text[..end]), gap])
            }
        }
    }

    fn gap(&mut self, dots: Symbol, count: usize, one: &str, many: &str) -> Math {
        self.has_cut = true;
        Math::row([
            dots.into(),
            Math::word(&format!(" ({})", counted(count, one, many))),
        ])
    }
}

/// Whether the formula is at most about `ems` long. A huge one is not read to its end.
pub(crate) fn is_within(math: &Math, ems: f32) -> bool {
    length(math, ems) <= ems
}

/// The length of the formula written on one line, or some number above `cap` if it is longer.
fn length(math: &Math, cap: f32) -> f32 {
    let total = |parts: &mut dyn Iterator<Item = &Math>, gap: f32| {
        let mut sum = 0.0;
        for part in parts {
            sum += gap + length(part, cap - sum);
            if sum > cap {
                break;
            }
        }
        sum
    };
    match &math.0 {
        Node::Polynomial(poly) if SHORTEST_TERM * poly.len() as f32 > cap => f32::INFINITY,
        Node::Polynomial(poly) => length(&polynomial::expand(poly), cap),
        Node::Row(parts) => total(&mut parts.iter(), 0.0),
        Node::Prose(words) => total(&mut words.iter(), 0.3),
        Node::Chain(links) => total(&mut links.iter().map(|link| &link.item), 1.0),
        Node::Matrix(rows) if rows.len() > 2 * MATRIX_SIDE => f32::INFINITY,
        Node::Matrix(rows) => total(&mut rows.iter().flatten(), 1.0),
        Node::Fraction {
            top: a, bottom: b, ..
        }
        | Node::Power(a, b)
        | Node::Subscript(a, b) => total(&mut [&**a, &**b].into_iter(), 0.0),
        Node::Fenced(_, inner)
        | Node::Root(inner)
        | Node::Overline(inner)
        | Node::Spelled(_, inner) => length(inner, cap),
        Node::Text(text) | Node::Name(text) => DIGIT * text.len() as f32,
        _ => width(math),
    }
}
