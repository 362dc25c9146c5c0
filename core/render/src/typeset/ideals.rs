//! Ideals and their decompositions.

use lasker_algebra::decomposition::PrimaryComponent;
use lasker_algebra::ideal::{HilbertSeries, Ideal};
use lasker_arith::Poly;

use super::{Typeset, headings, record};
use crate::document::Document;
use crate::layout::{LINE_WIDTH, is_within};
use crate::math::polynomial::{Generators, Term, poly_terms, raised, sum};
use crate::math::{Math, Symbol};

impl Typeset for Ideal {
    fn math(&self) -> Math {
        Math::ideal(self.generators())
    }
}

impl Typeset for HilbertSeries {
    fn math(&self) -> Math {
        generating_function(&self.numerator, &self.weights)
    }
}

/// A polynomial in t by rising powers, over the product of 1 − tʷ for the weights w.
pub(super) fn generating_function(numerator: &Poly, weights: &[u32]) -> Math {
    let mut terms = poly_terms(numerator, Generators::Named);
    terms.reverse();
    let mut weights = weights.to_vec();
    weights.sort_unstable();
    if weights.is_empty() {
        return sum(terms);
    }
    let t = Math::name(&numerator.ring().names()[0]);
    let factor = |equal: &[u32]| {
        let base = sum(vec![
            Term::one(),
            Term::new(true, Vec::new()).times(raised(t.clone(), equal[0].into())),
        ]);
        raised(
            if weights.len() == 1 {
                base
            } else {
                base.as_factor()
            },
            equal.len() as u64,
        )
    };
    sum(terms).over(
        Term::one()
            .times(weights.chunk_by(u32::eq).filter_map(factor))
            .size(),
    )
}

impl Typeset for PrimaryComponent {
    fn math(&self) -> Math {
        record([
            ("primary", self.primary.math()),
            ("prime", self.prime.math()),
            ("dim", Math::number(self.dim)),
            ("embedded", self.embedded.math()),
        ])
    }

    fn document(&self) -> Document {
        let mark = if self.embedded { ", embedded" } else { "" };
        Math::sentence(
            &format!("{{0}}, primary to {{1}}, of dimension {}{mark}", self.dim),
            &[self.primary.math(), self.prime.math()],
        )
        .into()
    }

    fn list_document(components: &[Self]) -> Document {
        Document::decomposition(None, components)
    }
}

impl Document {
    /// A primary decomposition: the intersection, and a table of primes, dimensions and embedded marks.
    ///
    /// Long ideals are written out in the table only.
    pub fn decomposition(ideal: Option<&Ideal>, components: &[PrimaryComponent]) -> Document {
        if components.is_empty() {
            return Math::text("The unit ideal has no components.").into();
        }
        let name = |i: usize| Math::indexed("Q", i + 1);
        let written = Math::joined(
            Symbol::Intersection,
            components.iter().map(|component| component.primary.math()),
        );
        let is_short = is_within(&written, 1.5 * LINE_WIDTH);
        let named = match components.len() {
            count @ ..=8 => Math::joined(Symbol::Intersection, (0..count).map(name)),
            count => Math::joined(
                Symbol::Intersection,
                [
                    name(0),
                    name(1),
                    Symbol::CentredDots.into(),
                    name(count - 1),
                ],
            ),
        };
        let left = ideal
            .map(Ideal::math)
            .filter(|math| is_within(math, LINE_WIDTH / 2.0))
            .unwrap_or_else(|| Math::name("I"));
        let row = |(i, component): (usize, &PrimaryComponent)| {
            let is_prime = component.primary.generators() == component.prime.generators();
            let prime = if is_prime && !is_short && !is_within(&component.prime.math(), 7.0) {
                name(i)
            } else {
                component.prime.math()
            };
            let mut cells: Vec<Math> = (!is_short).then(|| name(i)).into_iter().collect();
            cells.extend([component.primary.math(), prime, Math::number(component.dim)]);
            cells.extend(component.embedded.then(|| Math::word("embedded")));
            cells
        };
        let header = headings(&["", "component", "prime", "dim"][usize::from(is_short)..]);
        let table = Document::table(header, components.iter().enumerate().map(row).collect());
        Document::from(left.equals(if is_short { written } else { named })).then(table)
    }
}
