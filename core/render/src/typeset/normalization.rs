//! Normalizations, as sums of fractions.

use lasker_algebra::normalization::{Delta, Normalization, Presentation};
use lasker_arith::Fraction;

use super::{Typeset, record};
use crate::document::Document;
use crate::math::polynomial::{Term, sum};
use crate::math::{Math, Symbol};

impl Typeset for Delta {
    fn math(&self) -> Math {
        match self {
            Delta::Finite(delta) => Math::number(delta),
            Delta::Infinite => Math::infinity(),
        }
    }
}

/// The ring, which is called `name`, and its normalization as a module over it.
fn component(normalization: &Normalization, name: &Math) -> Document {
    let Normalization {
        prime, delta, at, ..
    } = normalization;
    let summand = |fraction: &Fraction| {
        let is_one = fraction.is_polynomial() && fraction.numerator().is_one();
        let generator = fraction.math().as_factor();
        Term::one().times([if is_one {
            name.clone()
        } else {
            Math::row([name.clone(), Symbol::Dot.into(), generator])
        }])
    };
    let module = sum(normalization.fractions().iter().map(summand).collect());
    let delta = Math::name("delta").equals(delta.math());
    let ring = Document::from(
        name.clone()
            .equals(Math::quotient_ring(prime.ring(), prime.generators())),
    );
    match at {
        None => ring.line(Math::joined(
            Symbol::WideComma,
            [name.clone().overline().equals(module), delta],
        )),
        Some(place) => ring.line(Math::sentence(
            "At {0}: {1}",
            &[
                place.math(),
                Math::joined(Symbol::WideComma, [module, delta]),
            ],
        )),
    }
}

impl Typeset for Normalization {
    fn math(&self) -> Math {
        record([
            ("prime", self.prime.math()),
            ("fractions", self.fractions().math()),
            ("delta", self.delta.math()),
        ])
    }

    fn document(&self) -> Document {
        component(self, &Math::name("A"))
    }

    /// The product of the normalizations of the components, and then each of them.
    fn list_document(components: &[Self]) -> Document {
        let name = |i: usize| Math::indexed("A", i + 1);
        let closed = |i: usize| name(i).overline();
        let heading = match components {
            [] => return Math::text("The zero ring has no components.").into(),
            [only] => return only.document(),
            [first, ..] if first.at.is_some() => Document::default(),
            _ => Math::name("A")
                .overline()
                .equals(Math::joined(
                    Symbol::Product,
                    (0..components.len()).map(closed),
                ))
                .into(),
        };
        components
            .iter()
            .enumerate()
            .fold(heading, |document, (i, one)| {
                document.then(component(one, &name(i)))
            })
    }
}

impl Typeset for Presentation {
    fn math(&self) -> Math {
        record([
            (
                "ring",
                Math::quotient_ring(self.relations.ring(), self.relations.generators()),
            ),
            ("images", self.images.math()),
        ])
    }
}
