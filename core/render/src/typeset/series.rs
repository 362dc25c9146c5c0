//! Puiseux series and their conjugacy classes.

use lasker_algebra::curves::{PuiseuxBlock, PuiseuxClass, PuiseuxSegment, PuiseuxSeries};
use lasker_arith::{Elem, Rational};

use super::Typeset;
use super::arith::{field_symbol, with_relations};
use crate::document::Document;
use crate::math::polynomial::{Generators, Surd, Term, element_terms, slashed, sum};
use crate::math::{Fence, Math, Symbol, counted};
use crate::pictures::block_tree;

/// Which terms differ, by their sign, in the other root of a class of two.
enum Conjugation {
    None,
    FractionalPowers,
    Root(Surd),
}

impl Conjugation {
    fn of(class: &PuiseuxClass) -> Conjugation {
        let PuiseuxSeries { field, centre, .. } = &class.series;
        match (class.count, class.ramification) {
            (2, 2) if field.characteristic_exceeds(2) => Conjugation::FractionalPowers,
            (2, 1) if centre.iter().all(|centre| field.to_base(centre).is_some()) => {
                Surd::of(field).map_or(Conjugation::None, Conjugation::Root)
            }
            _ => Conjugation::None,
        }
    }

    fn coefficient(&self, series: &PuiseuxSeries, exponent: &Rational, value: &Elem) -> Vec<Term> {
        let whole = || element_terms(&series.field, value, Generators::Surds);
        let [fixed, flipping] = match (self, series.field.base()) {
            (Conjugation::Root(surd), Some(base)) => surd.parts(base, value),
            (Conjugation::FractionalPowers, _) if !exponent.is_integer() => [Vec::new(), whole()],
            _ => return whole(),
        };
        fixed
            .into_iter()
            .chain(flipping.into_iter().map(|term| Term {
                flips: true,
                ..term
            }))
            .collect()
    }
}

/// A power of the local parameter: of x, of x − c, or at infinity of 1/x. Nothing for the power 0.
fn local_power(series: &PuiseuxSeries, exponent: &Rational) -> Option<Math> {
    let x = Math::name(&series.variable);
    let (base, exponent) = match &series.centre {
        None => (x, -exponent),
        Some(centre) => {
            let shift = element_terms(&series.field, &series.field.neg(centre), Generators::Surds);
            (
                sum([vec![Term::one().times([x])], shift].concat()).as_factor(),
                exponent.clone(),
            )
        }
    };
    (!exponent.is_zero()).then(|| {
        if exponent.is_one() {
            base
        } else {
            base.power(slashed(&exponent))
        }
    })
}

fn series_terms(series: &PuiseuxSeries, conjugation: &Conjugation) -> Vec<Term> {
    let mut coefficients: Vec<Vec<Term>> = series
        .exponents
        .iter()
        .zip(&series.coefficients)
        .map(|(exponent, value)| conjugation.coefficient(series, exponent, value))
        .collect();
    // Either root may be the upper one, so the first double sign is always ±.
    let swap = coefficients
        .iter()
        .flatten()
        .find(|term| term.flips)
        .is_some_and(|term| term.is_negative);
    coefficients
        .iter_mut()
        .flatten()
        .filter(|term| term.flips)
        .for_each(|term| term.is_negative ^= swap);
    let with_power =
        |(coefficient, exponent): (Vec<Term>, &Rational)| match local_power(series, exponent) {
            Some(power) => vec![Term::of_sum(coefficient).times([power])],
            None => coefficient,
        };
    coefficients
        .into_iter()
        .zip(&series.exponents)
        .flat_map(with_power)
        .collect()
}

fn series_math(series: &PuiseuxSeries, conjugation: &Conjugation) -> Math {
    let mut terms = series_terms(series, conjugation);
    if let Some(order) = &series.order {
        let power = local_power(series, order).unwrap_or_else(|| Math::number(1));
        let bracketed = if order.is_one() && power.is_fenced() {
            power
        } else {
            power.fenced(Fence::Round)
        };
        terms.push(Term::one().times([Math::row([Math::name("O"), bracketed])]));
    }
    sum(terms)
}

/// `y = …` with the terms of `series`, which belongs to the class, and dots if `goes_on`.
pub(crate) fn truncation(class: &PuiseuxClass, series: &PuiseuxSeries, goes_on: bool) -> Math {
    let mut terms = series_terms(series, &Conjugation::of(class));
    terms.extend(goes_on.then(|| Term::one().times([Symbol::CentredDots.into()])));
    Math::name(&class.name).equals(sum(terms))
}

impl Typeset for PuiseuxSeries {
    fn math(&self) -> Math {
        series_math(self, &Conjugation::None)
    }

    fn document(&self) -> Document {
        with_relations(self.math(), &self.field, Generators::Surds).into()
    }
}

impl Typeset for PuiseuxClass {
    fn math(&self) -> Math {
        Math::name(&self.name).equals(series_math(&self.series, &Conjugation::of(self)))
    }

    /// The series, and below it the number of roots and their field.
    fn document(&self) -> Document {
        let mut template = counted(self.count, "root", "conjugate roots");
        if self.multiplicity > 1 {
            template += &format!(" of multiplicity {}", self.multiplicity);
        }
        if self.ramification > 1 {
            template += &format!(", ramification {},", self.ramification);
        }
        let field = &self.series.field;
        let field = with_relations(
            field_symbol(field, Generators::Surds),
            field,
            Generators::Surds,
        );
        Document::from(self.math()).detail(Math::sentence(&(template + " over {0}"), &[field]))
    }

    fn list_document(classes: &[Self]) -> Document {
        classes
            .iter()
            .map(Self::document)
            .reduce(Document::then)
            .unwrap_or_else(|| classes.math().into())
    }
}

impl Typeset for PuiseuxBlock {
    fn math(&self) -> Math {
        self.classes.math()
    }

    fn document(&self) -> Document {
        self.classes.document()
    }
}

impl Typeset for PuiseuxSegment {
    fn math(&self) -> Math {
        self.blocks.math()
    }

    fn document(&self) -> Document {
        Self::list_document(std::slice::from_ref(self))
    }

    /// The tree of segments, blocks and classes, or a list if the tree would not fit a page.
    fn list_document(segments: &[Self]) -> Document {
        block_tree(segments).map_or_else(|| segments.math().into(), Document::from)
    }
}
