//! Numbers, polynomials, fields and rings.

use lasker_arith::{
    Elem, Factorization, Field, FieldKind, Fraction, Integer, Order, Poly, Rational, Ring,
};

use super::Typeset;
use super::ideals::generating_function;
use crate::document::Document;
use crate::math::polynomial::{
    Generators, Surd, Term, element_terms, fraction_terms, poly_math, raised, sum,
};
use crate::math::{Fence, Math, Node, Symbol};
use crate::output::text;

impl Typeset for Integer {
    fn math(&self) -> Math {
        Math::number(self)
    }
}

impl Typeset for Rational {
    fn math(&self) -> Math {
        if self.is_integer() {
            Math::number(self)
        } else {
            sum(vec![Term::rational(self)])
        }
    }

    fn document(&self) -> Document {
        if self.is_integer() {
            return self.math().into();
        }
        let size = Math::number(self.numerator().abs()).over(Math::number(self.denominator()));
        sum(vec![Term::new(self.is_negative(), vec![size])]).into()
    }
}

impl Typeset for Poly {
    fn math(&self) -> Math {
        Math(Node::Polynomial(self.clone()))
    }
}

impl Typeset for Fraction {
    fn math(&self) -> Math {
        if self.is_polynomial() {
            return self.numerator().math();
        }
        sum(fraction_terms(self, Generators::Named)).spelled(self.to_string())
    }

    /// A fraction in t alone over a power of t − 1 is set as the generating function that it usually is.
    fn document(&self) -> Document {
        let (ring, bottom) = (self.ring(), self.denominator());
        let power = bottom.len() - 1;
        let one_less_t = || ring.one() - ring.variable(0);
        if ring.names() != ["t"]
            || power == 0
            || bottom.degree() != power as u64
            || one_less_t().pow(power as u64).monic() != *bottom
        {
            return self.math().into();
        }
        let numerator = if power % 2 == 0 {
            self.numerator().clone()
        } else {
            -self.numerator()
        };
        generating_function(&numerator, &vec![1; power])
            .spelled(self.to_string())
            .into()
    }
}

impl Typeset for Field {
    fn math(&self) -> Math {
        field_symbol(self, Generators::Named).spelled(self.to_string())
    }

    fn document(&self) -> Document {
        with_relations(
            field_symbol(self, Generators::Named),
            self,
            Generators::Named,
        )
        .spelled(self.to_string())
        .into()
    }
}

impl Typeset for Ring {
    fn math(&self) -> Math {
        ring_symbol(self).spelled(self.to_string())
    }

    fn document(&self) -> Document {
        let mut math = with_relations(ring_symbol(self), self.field(), Generators::Named);
        if !matches!(self.order(), Order::Grevlex | Order::Local) {
            math = Math::sentence(
                "{0} with the order {1}",
                &[math, Math::text(&self.order().to_string())],
            );
        }
        math.spelled(self.to_string()).into()
    }
}

impl Math {
    /// An element of a field.
    pub fn element(field: &Field, value: &Elem) -> Math {
        sum(element_terms(field, value, Generators::Named)).spelled(field.show(value))
    }

    /// The ideal with these generators.
    pub fn ideal(generators: &[Poly]) -> Math {
        ideal_math(generators, Generators::Named)
    }

    /// A ring modulo the ideal of `relations`.
    pub fn quotient_ring(ring: &Ring, relations: &[Poly]) -> Math {
        if relations.is_empty() {
            return ring.math();
        }
        Math::row([ring.math(), Symbol::Slash.into(), Math::ideal(relations)])
    }

    /// A product of powers of polynomials over `field`.
    pub fn factorization(field: &Field, product: &Factorization<Poly>) -> Math {
        let is_alone = product.unit.is_one() && matches!(product.factors[..], [(_, 1)]);
        let factor = |(factor, multiplicity): &(Poly, u32)| {
            let base = if is_alone {
                factor.math()
            } else {
                factor.math().as_factor()
            };
            raised(base, u64::from(*multiplicity))
        };
        let unit = Term::of_sum(element_terms(field, &product.unit, Generators::Named));
        sum(vec![unit.times(product.factors.iter().filter_map(factor))])
    }
}

/// A reduced basis comes by rising leading monomial, as ⟨y, x²⟩, but is set as a paper would: ⟨x², y⟩.
pub(super) fn ideal_math(generators: &[Poly], style: Generators) -> Math {
    let written = |generators: &[&Poly]| {
        let zero = generators.is_empty().then(|| Math::number(0));
        Math::joined(
            Symbol::Comma,
            generators
                .iter()
                .map(|poly| poly_math(poly, style))
                .chain(zero),
        )
        .fenced(Fence::Ideal)
    };
    let mut polys: Vec<&Poly> = generators.iter().collect();
    let as_given = written(&polys);
    let is_monic = |poly: &Poly| !poly.is_zero() && poly.leading_coefficient().is_one();
    if generators.len() < 2 || !generators.iter().all(is_monic) || !generators.is_sorted() {
        return as_given;
    }
    polys.sort_by(|a, b| b.leading_monomial().cmp(a.leading_monomial()));
    written(&polys).spelled(text::formula(&as_given))
}

fn names(names: &[String]) -> Math {
    Math::joined(Symbol::Comma, names.iter().map(|name| Math::name(name)))
}

fn ring_symbol(ring: &Ring) -> Math {
    let mut variables = names(ring.names()).fenced(Fence::Square);
    if *ring.order() == Order::Local {
        variables = variables.subscript(names(ring.names()).fenced(Fence::Ideal));
    }
    Math::row([field_symbol(ring.field(), Generators::Named), variables])
}

/// ℚ(a, b), 𝔽₈ or ℚ(i)(t).
pub(super) fn field_symbol(field: &Field, style: Generators) -> Math {
    let finite = |size: Math, plain: String| {
        Math::from(Symbol::FiniteField)
            .subscript(size)
            .spelled(format!("GF({plain})"))
    };
    match field.kind() {
        FieldKind::Rationals => Symbol::Rationals.into(),
        FieldKind::Prime(_) | FieldKind::BigPrime(_) => finite(
            field.characteristic().math(),
            field.characteristic().to_string(),
        ),
        FieldKind::Functions(ring) => Math::row([
            field_symbol(ring.field(), style),
            names(ring.names()).fenced(Fence::Round),
        ]),
        FieldKind::Extension { .. } => match field.size() {
            Some(size) if size.bits() <= 13 => finite(size.math(), size.to_string()),
            Some(_) => {
                let (prime, degree) = (field.characteristic(), field.degree());
                finite(
                    prime.math().power(Math::number(degree)),
                    format!("{prime}^{degree}"),
                )
            }
            None => {
                let generator =
                    |level: &Field| match Surd::of(level).filter(|_| style == Generators::Surds) {
                        Some(surd) => Term::one().times(surd.factors()).size(),
                        None => Math::name(&level.generator_names().pop().unwrap_or_default()),
                    };
                let levels = tower(field)
                    .into_iter()
                    .rev()
                    .take_while(|level| level.modulus().is_some());
                let mut generators: Vec<Math> = levels.map(generator).collect();
                generators.reverse();
                Math::row([field_symbol(field.ground(), style), Math::tuple(generators)])
            }
        },
    }
}

/// The fields under this one from the bottom up, and then itself.
fn tower(field: &Field) -> Vec<&Field> {
    let mut levels: Vec<&Field> =
        std::iter::successors(Some(field), |level| level.base()).collect();
    levels.reverse();
    levels
}

/// The equations of the generators that are written by name.
pub(super) fn relations(field: &Field, style: Generators) -> Vec<Math> {
    let relation = |level: &Field| match level.kind() {
        FieldKind::Extension { name, modulus }
            if style == Generators::Named || Surd::of(level).is_none() =>
        {
            Some(poly_math(&modulus.named(name), style).equals(Math::number(0)))
        }
        _ => None,
    };
    tower(field).into_iter().filter_map(relation).collect()
}

/// "`math`, where a² − 2 = 0".
pub(super) fn with_relations(math: Math, field: &Field, style: Generators) -> Math {
    match relations(field, style) {
        none if none.is_empty() => math,
        equations => Math::sentence(
            "{0}, where {1}",
            &[math, Math::joined(Symbol::WideComma, equations)],
        ),
    }
}
