//! The derivations that `explain` shows.

use lasker_arith::{Datum, Step};

use super::Typeset;
use crate::document::{Block, Document};
use crate::math::{Math, Symbol, counted};
use crate::output::text;
use crate::pictures::{Polygon, exponents};

/// A derivation with more steps than this is summarised.
const MOST_STEPS: usize = 48;
/// The steps that a summary keeps at each end.
const OPENING: usize = 22;
const CLOSING: usize = 10;
/// The most steps of a sub-derivation that share an output, so that pages can end between them.
const STEPS_TOGETHER: usize = 5;
const POLYGON_SCALE: f32 = 0.6;

impl Typeset for Datum {
    fn math(&self) -> Math {
        match self {
            Datum::Text(text) => Math::text(text),
            Datum::Integer(number) => Math::number(number),
            Datum::Rational(number) => number.math(),
            Datum::Poly(poly) => poly.math(),
            Datum::Polys(polys) => set(polys),
            Datum::Ideal(generators) => Math::ideal(generators),
            Datum::Fraction(fraction) => fraction.math(),
            Datum::Fractions(fractions) => set(fractions),
            Datum::Polygon { vertices, .. } => Math::joined(
                Symbol::Comma,
                vertices
                    .iter()
                    .map(|vertex| Math::tuple(vertex.map(Math::number))),
            ),
        }
    }
}

fn set<T: Typeset>(items: &[T]) -> Math {
    Math::joined(Symbol::Comma, items.iter().map(T::math)).fenced(crate::math::Fence::Curly)
}

impl Typeset for Step {
    fn math(&self) -> Math {
        let mut formulas: Vec<Math> = self.data.iter().map(Datum::math).collect();
        let mut template = String::new();
        for (i, word) in self.sentence.split_whitespace().enumerate() {
            // A letter that stands alone is a variable, unless it is an article.
            let letter = word.trim_end_matches([',', '.', ':', ';']);
            let is_article = word == "a" || word == "A" && (i == 0 || template.ends_with(". "));
            if letter.len() == 1
                && letter.bytes().all(|byte| byte.is_ascii_alphabetic())
                && !is_article
            {
                template += &format!("{{{}}}{} ", formulas.len(), &word[1..]);
                formulas.push(Math::name(letter));
            } else {
                template += &format!("{word} ");
            }
        }
        let template = template.trim_end();
        Math::sentence(
            &format!(
                "{template}{}",
                if template.ends_with('}') { "." } else { "" }
            ),
            &formulas,
        )
    }

    fn list_document(steps: &[Step]) -> Document {
        Document::explanation(steps)
    }
}

impl Document {
    /// Numbered steps, with a picture for each Newton polygon. A long derivation is summarised: its
    /// innermost sub-derivations go first, and then its middle.
    pub fn explanation(steps: &[Step]) -> Document {
        if steps.is_empty() {
            return Math::text("No steps were recorded.").into();
        }
        let summary = (steps.len() > MOST_STEPS).then(|| blocks(steps, &summary_of(steps)));
        Document::summarised(blocks(steps, &vec![true; steps.len()]), summary)
    }
}

/// Which steps a summary shows.
fn summary_of(steps: &[Step]) -> Vec<bool> {
    let top = steps.iter().map(|step| step.depth).min().unwrap_or(0);
    let count_within = |depth: usize| steps.iter().filter(|step| step.depth <= depth).count();
    // A summary of a handful of steps would teach nothing, so it then goes a level deeper.
    let mut depth = top;
    while count_within(depth) < steps.len()
        && (count_within(depth + 1) <= MOST_STEPS || count_within(depth) < CLOSING)
    {
        depth += 1;
    }
    let count = count_within(depth);
    let mut place = 0;
    let is_shown = |step: &Step| {
        place += usize::from(step.depth <= depth);
        step.depth <= depth && (count <= MOST_STEPS || place <= OPENING || place > count - CLOSING)
    };
    steps.iter().map(is_shown).collect()
}

fn blocks(steps: &[Step], is_shown: &[bool]) -> Vec<Block> {
    let top = steps.iter().map(|step| step.depth).min().unwrap_or(0);
    let mut blocks = Vec::new();
    let (mut number, mut together, mut skipped) = (0, 0, 0);
    for (i, step) in steps.iter().enumerate() {
        let depth = u8::try_from(step.depth - top).unwrap_or(u8::MAX);
        number += usize::from(depth == 0);
        if !is_shown[i] {
            skipped += 1;
            if is_shown.get(i + 1) != Some(&false) {
                let body = Math::text(&format!(
                    "… {} …",
                    counted(std::mem::take(&mut skipped), "step", "steps")
                ));
                blocks.push(Block::Item {
                    depth: depth.max(1),
                    label: String::new(),
                    body,
                });
            }
            continue;
        }
        if depth == 0 || together == STEPS_TOGETHER {
            blocks.push(Block::Pause);
            together = 0;
        }
        together += 1;
        let label = if depth == 0 {
            format!("{number}. ")
        } else {
            "– ".to_string()
        };
        blocks.push(Block::Item {
            depth,
            label,
            body: step.math(),
        });
        blocks.extend(step.data.iter().filter_map(|datum| polygon(step, datum)));
    }
    let shown = is_shown.iter().filter(|shown| **shown).count();
    if shown < steps.len() {
        let note = format!(
            "This summary shows {shown} of {}; {{0}} shows all.",
            counted(steps.len(), "step", "steps")
        );
        blocks.extend([
            Block::Pause,
            Block::Formula(Math::sentence(
                &note,
                &[Math::code("show(explain(...), full=true)")],
            )),
        ]);
    }
    blocks
}

fn polygon(step: &Step, datum: &Datum) -> Option<Block> {
    let Datum::Polygon { support, vertices } = datum else {
        return None;
    };
    let names = step.data.iter().find_map(|other| match other {
        Datum::Poly(poly) if poly.ring().nvars() == 2 => {
            Some([0, 1].map(|v| poly.ring().names()[v].as_str()))
        }
        _ => None,
    });
    let (support, vertices) = (exponents(support)?, exponents(vertices)?);
    let picture = Polygon {
        names: names.unwrap_or(["x", "y"]),
        support: &support,
        vertices: &vertices,
        notes: &[],
        scale: POLYGON_SCALE,
    };
    Some(Block::Figure(picture.draw(format!(
        "Newton polygon with vertices {}",
        text::formula(&datum.math())
    ))))
}
