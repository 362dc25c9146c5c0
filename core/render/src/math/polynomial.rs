//! Polynomials and field elements as sums of signed terms.

use lasker_arith::{Elem, Field, FieldKind, Fraction, Integer, Poly, Rational};

use super::{Fence, Link, Math, Node, Symbol};

/// How the generator of a quadratic extension is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Generators {
    /// By its name, as in a field that the user made.
    Named,
    /// With `i` and square roots, as in a field that a computation made.
    Surds,
}

/// A signed product. With no factors it is 1.
#[derive(Clone)]
pub(crate) struct Term {
    pub is_negative: bool,
    /// It has the other sign in a conjugate, and is written with ± or ∓.
    pub flips: bool,
    pub factors: Vec<Math>,
}

impl Term {
    pub fn one() -> Term {
        Term::new(false, Vec::new())
    }

    pub fn new(is_negative: bool, factors: Vec<Math>) -> Term {
        Term {
            is_negative,
            flips: false,
            factors,
        }
    }

    pub fn rational(number: &Rational) -> Term {
        let (top, bottom) = (
            Math::number(number.numerator().abs()),
            Math::number(number.denominator()),
        );
        let factors = match (number.abs().is_one(), number.is_integer()) {
            (true, _) => Vec::new(),
            (_, true) => vec![top],
            _ => {
                // Long numbers are hard to read in small type.
                let small = number.numerator().bits().max(number.denominator().bits()) <= 40;
                vec![Math(Node::Fraction {
                    top: Box::new(top),
                    bottom: Box::new(bottom),
                    small,
                })]
            }
        };
        Term::new(number.is_negative(), factors)
    }

    /// A sum as one term: in brackets if it has several, with its first sign outside.
    pub fn of_sum(mut terms: Vec<Term>) -> Term {
        if terms.len() == 1 {
            return terms.remove(0);
        }
        let (is_negative, flips) = terms
            .first()
            .map_or((false, false), |first| (first.is_negative, first.flips));
        for term in &mut terms {
            term.is_negative ^= is_negative;
            term.flips ^= flips;
        }
        Term {
            is_negative,
            flips,
            factors: vec![sum(terms).fenced(Fence::Round)],
        }
    }

    pub fn times(mut self, factors: impl IntoIterator<Item = Math>) -> Term {
        self.factors.extend(factors);
        self
    }

    /// The term without its sign.
    pub fn size(mut self) -> Math {
        if self.factors.len() <= 1 {
            return self.factors.pop().unwrap_or_else(|| Math::number(1));
        }
        let mut parts: Vec<Math> = Vec::with_capacity(2 * self.factors.len());
        for factor in self.factors {
            let is_apart = |before: &Math| {
                has_long_name(before) || has_long_name(&factor) || matches!(before.0, Node::Root(_))
            };
            let joint = parts.last().map(|before| {
                if is_apart(before) {
                    Symbol::SpacedTimes
                } else {
                    Symbol::Times
                }
            });
            parts.extend(joint.map(Math::from));
            parts.push(factor);
        }
        Math::row(parts)
    }

    pub fn link(self, is_first: bool) -> Link {
        let (joint, sign) = match (self.flips, self.is_negative) {
            (false, false) => (Symbol::Plus, None),
            (false, true) => (Symbol::Minus, Some(Symbol::Negative)),
            (true, false) => (Symbol::PlusMinus, Some(Symbol::EitherSign)),
            (true, true) => (Symbol::MinusPlus, Some(Symbol::OtherSign)),
        };
        match (is_first, sign) {
            (true, Some(sign)) => Link {
                joint: None,
                item: Math::row([sign.into(), self.size()]),
            },
            _ => Link {
                joint: (!is_first).then_some(joint),
                item: self.size(),
            },
        }
    }
}

fn has_long_name(factor: &Math) -> bool {
    match &factor.0 {
        Node::Name(name) => name.chars().nth(1).is_some(),
        Node::Power(base, _) | Node::Subscript(base, _) | Node::Spelled(_, base) => {
            has_long_name(base)
        }
        _ => false,
    }
}

pub(crate) fn sum(terms: Vec<Term>) -> Math {
    let mut links: Vec<Link> = terms
        .into_iter()
        .enumerate()
        .map(|(i, term)| term.link(i == 0))
        .collect();
    match links.len() {
        0 => Math::number(0),
        1 => links.remove(0).item,
        _ => Math(Node::Chain(links)),
    }
}

/// `base` to a power; nothing for the power 0.
pub(crate) fn raised(base: Math, exponent: u64) -> Option<Math> {
    match exponent {
        0 => None,
        1 => Some(base),
        _ => Some(base.power(Math::number(exponent))),
    }
}

/// A rational number on one line, as in an exponent.
pub(crate) fn slashed(number: &Rational) -> Math {
    if number.is_integer() {
        return Math::number(number);
    }
    Math::row([
        Math::number(number.numerator()),
        Symbol::Slash.into(),
        Math::number(number.denominator()),
    ])
}

pub(crate) fn expand(poly: &Poly) -> Math {
    sum(poly_terms(poly, Generators::Named))
}

/// The term at `index`, for a polynomial too long to expand.
pub(crate) fn link(poly: &Poly, index: usize) -> Link {
    Term::of_sum(terms_at(poly, index, Generators::Named)).link(index == 0)
}

pub(crate) fn is_sum(poly: &Poly) -> bool {
    poly.len() > 1 || poly_terms(poly, Generators::Named).len() > 1
}

pub(crate) fn poly_terms(poly: &Poly, style: Generators) -> Vec<Term> {
    (0..poly.len())
        .flat_map(|index| terms_at(poly, index, style))
        .collect()
}

/// One term, but for a constant that is itself a sum.
fn terms_at(poly: &Poly, index: usize, style: Generators) -> Vec<Term> {
    let coefficient = element_terms(poly.field(), &poly.coefficients()[index], style);
    let powers = poly
        .ring()
        .names()
        .iter()
        .zip(poly.monomial(index))
        .filter(|(_, exponent)| **exponent > 0);
    let powers: Vec<Math> = powers
        .filter_map(|(name, exponent)| raised(Math::name(name), u64::from(*exponent)))
        .collect();
    if powers.is_empty() {
        coefficient
    } else {
        vec![Term::of_sum(coefficient).times(powers)]
    }
}

pub(crate) fn element_terms(field: &Field, value: &Elem, style: Generators) -> Vec<Term> {
    if value.is_zero() {
        return Vec::new();
    }
    if let Some(number) = field.to_rational(value) {
        return vec![Term::rational(&number)];
    }
    let FieldKind::Extension { name, modulus } = field.kind() else {
        return fraction_terms(value.function(), style);
    };
    if let Some(surd) = (style == Generators::Surds)
        .then(|| Surd::of(field))
        .flatten()
    {
        return surd.parts(modulus.field(), value).concat();
    }
    let terms_of = |(power, coordinate): (usize, &Elem)| {
        let terms = element_terms(modulus.field(), coordinate, style).into_iter();
        terms.map(move |term| term.times(raised(Math::name(name), power as u64)))
    };
    value
        .coordinates()
        .iter()
        .enumerate()
        .rev()
        .flat_map(terms_of)
        .collect()
}

pub(crate) fn fraction_terms(fraction: &Fraction, style: Generators) -> Vec<Term> {
    if fraction.is_polynomial() {
        return poly_terms(fraction.numerator(), style);
    }
    let (mut top, mut bottom) = (fraction.numerator().clone(), fraction.denominator().clone());
    // x/(2y), not (x/2)/y.
    if let [Elem::Rational(only)] = top.coefficients() {
        let scale = Elem::Rational(only.denominator().clone().into());
        (top, bottom) = (top.scale(&scale), bottom.scale(&scale));
    }
    let first = terms_at(&top, 0, style);
    let is_negative = top.len() == 1 && matches!(first.as_slice(), [only] if only.is_negative);
    let top = if is_negative { -top } else { top };
    vec![Term::new(
        is_negative,
        vec![poly_math(&top, style).over(poly_math(&bottom, style))],
    )]
}

pub(crate) fn poly_math(poly: &Poly, style: Generators) -> Math {
    if style == Generators::Named || poly.field().modulus().is_none() {
        return Math(Node::Polynomial(poly.clone()));
    }
    sum(poly_terms(poly, style))
}

/// The generator of a quadratic extension as `centre + scale·√radicand`.
pub(crate) struct Surd {
    centre: Rational,
    scale: Rational,
    radicand: Integer,
}

impl Surd {
    /// For a generator whose minimal polynomial is quadratic with rational coefficients.
    pub fn of(field: &Field) -> Option<Surd> {
        let modulus = field
            .modulus()
            .filter(|modulus| modulus.degree() == 2 && field.has_characteristic_zero())?;
        let [q, p] = [0, 1].map(|power| modulus.field().to_rational(&modulus.coefficient(power)));
        let centre = p? * Rational::new(-1, 2);
        let square = &centre * &centre - q?;
        let mut radicand = square.numerator() * square.denominator();
        let mut root = Integer::one();
        // Large square factors are rare, and only cost beauty.
        for factor in 2..1000_u64 {
            while radicand.modulo_word(factor * factor) == 0 {
                radicand = radicand.div_exact(&(factor * factor).into());
                root = root * Integer::from(factor);
            }
        }
        if let Some(rest) = radicand.abs().exact_root(2) {
            radicand = radicand.div_exact(&(&rest * &rest));
            root = root * rest;
        }
        Some(Surd {
            centre,
            scale: Rational::new(root, square.denominator().clone()),
            radicand,
        })
    }

    /// The terms of `value` that are free of the root, and those that are multiples of it.
    pub fn parts(&self, base: &Field, value: &Elem) -> [Vec<Term>; 2] {
        let [constant, linear] = [0, 1].map(|power| {
            value
                .coordinates()
                .get(power)
                .cloned()
                .unwrap_or_else(|| base.zero())
        });
        let scaled = |factor: &Rational| {
            base.mul(
                &linear,
                &base.from_rational(factor).expect("the characteristic is 0"),
            )
        };
        let multiples = element_terms(base, &scaled(&self.scale), Generators::Surds).into_iter();
        let free = element_terms(
            base,
            &base.add(&constant, &scaled(&self.centre)),
            Generators::Surds,
        );
        [
            free,
            multiples.map(|term| term.times(self.factors())).collect(),
        ]
    }

    /// `√2`, `i` or `i√2`.
    pub fn factors(&self) -> Vec<Math> {
        let size = self.radicand.abs();
        let unit = self.radicand.is_negative().then(|| Math::name("i"));
        unit.into_iter()
            .chain((!size.is_one()).then(|| Math::number(size).root()))
            .collect()
    }
}
