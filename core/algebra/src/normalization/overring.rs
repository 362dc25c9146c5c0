//! Rings between an affine ring and its normalization, held as fractions over the original ring.

use super::Delta;
use super::affine::{Affine, Span, combination, moved, multiples};
use lasker_arith::{Context, Datum, Fraction, Poly, Ring};
use std::cell::OnceCell;

/// The module `⟨d, u₁, …, uₛ⟩ / d` over an affine ring in which `d` is no zero-divisor.
#[derive(Clone)]
pub(super) struct Overring {
    /// `d` first, then the `uᵢ`.
    pub numerators: Vec<Poly>,
}

impl Overring {
    pub fn trivial(ring: &Ring) -> Self {
        Self::new(ring.one(), Vec::new())
    }

    pub fn new(denominator: Poly, others: Vec<Poly>) -> Self {
        let denominator = if others.is_empty() {
            denominator.ring().one()
        } else {
            denominator
        };
        Self {
            numerators: std::iter::once(denominator).chain(others).collect(),
        }
    }

    /// Like [`new`](Self::new), dropping each candidate that those before it generate.
    pub fn generated(cx: &Context, base: &Affine, denominator: Poly, candidates: &[Poly]) -> Self {
        let principal = base.modulo(cx, std::slice::from_ref(&denominator));
        Self::new(denominator, principal.irredundant(cx, candidates))
    }

    pub fn denominator(&self) -> &Poly {
        &self.numerators[0]
    }

    /// The numerators of the generators other than 1.
    pub fn others(&self) -> &[Poly] {
        &self.numerators[1..]
    }

    pub fn is_trivial(&self) -> bool {
        self.others().is_empty()
    }

    pub fn map(&self, image: impl Fn(&Poly) -> Poly) -> Self {
        Self {
            numerators: self.numerators.iter().map(image).collect(),
        }
    }

    /// This module with the fractions `new / (factor · d)`.
    pub fn adjoin(&self, cx: &Context, factor: &Divisor, new: &[Poly]) -> Self {
        let (mut candidates, old) = match factor.divide_all(cx, new) {
            Some(quotients) => (quotients, self.clone()),
            None => (new.to_vec(), self.map(|u| u * &factor.element)),
        };
        // The old generators tend to be multiples of the new ones, so they come last.
        candidates.extend_from_slice(old.others());
        Self::generated(cx, factor.base, old.denominator().clone(), &candidates)
    }

    /// The module that `parts` generate.
    pub fn sum(base: &Affine, mut parts: Vec<Self>) -> Self {
        parts.retain(|part| !part.is_trivial());
        if parts.len() <= 1 {
            return parts.pop().unwrap_or_else(|| Self::trivial(&base.ring));
        }
        let denominators = parts.iter().map(Self::denominator);
        let common = denominators.fold(base.ring.one(), |all, d| all.lcm(d));
        let scaled = |part: &Self| multiples(&common.div_exact(part.denominator()), part.others());
        let others = parts.iter().flat_map(scaled).collect();
        Self::new(common.primitive(), others)
    }

    /// The same module with no factor of the denominator to cancel, on generators of low degree.
    pub fn simplified(mut self, cx: &Context, base: &Affine) -> Self {
        if self.is_trivial() {
            return self;
        }
        for (factor, multiplicity) in self.denominator().factor().factors {
            let divisor = Divisor::new(base, &factor);
            for _ in 0..multiplicity {
                match divisor.divide_all(cx, self.others()) {
                    Some(others) => self = Self::new(self.denominator().div_exact(&factor), others),
                    None => break,
                }
            }
        }
        let mut others = self.others().to_vec();
        others.sort_by_key(|u| (u.degree(), u.len()));
        Self::generated(cx, base, self.denominator().primitive(), &others)
    }

    /// The same module over the simplest denominator in its conductor.
    pub fn rebased(self, cx: &Context, base: &Affine) -> Self {
        let conductor = self.conductor(cx, base);
        let denominator = base.nonzero(cx, &conductor.basis).swap_remove(0);
        let scaled = multiples(&denominator, self.others());
        let others = Divisor::new(base, self.denominator())
            .divide_all(cx, &scaled)
            .expect("the conductor clears denominators");
        Self::new(denominator, others).simplified(cx, base)
    }

    /// The ideal of the elements that multiply this module into the base.
    pub fn conductor(&self, cx: &Context, base: &Affine) -> Affine {
        base.modulo(cx, &self.numerators[..1])
            .modulo_annihilator(cx, self.others())
    }

    /// The dimension over the field of this module modulo the base.
    pub fn delta(&self, cx: &Context, base: &Affine) -> Delta {
        if self.is_trivial() {
            return Delta::Finite(0);
        }
        let principal = base.modulo(cx, &self.numerators[..1]);
        let numerators = principal.modulo(cx, self.others());
        match principal
            .leading_ideal()
            .excess(cx, &numerators.leading_ideal())
        {
            None => Delta::Finite(0),
            Some((0, length)) => Delta::Finite(length.to_u64().expect("a length fits a word")),
            Some(_) => Delta::Infinite,
        }
    }

    /// The numerator of the product of the fractions with numerators `u` and `v`, if it has one.
    /// The denominator is a power of `factor`; dividing step by step keeps degrees low.
    pub fn product(&self, cx: &Context, factor: &Divisor, u: &Poly, v: &Poly) -> Option<Poly> {
        let (mut product, mut rest) = (u * v, self.denominator().clone());
        while let Some(smaller) = rest
            .checked_div(&factor.element)
            .filter(|_| !rest.is_constant())
        {
            (product, rest) = (factor.divide(cx, &product)?, smaller);
        }
        product.checked_div(&rest)
    }

    /// Presents this ring modulo the ideal `locus` of the base, on one new variable for each
    /// fraction: linear relations, and a quadric for each product. `None` if it is not a ring.
    /// The denominator is a power of `factor`.
    pub fn relations(
        &self,
        cx: &Context,
        factor: &Divisor,
        locus: &[Poly],
    ) -> Option<(Ring, Vec<Poly>)> {
        let (base, others) = (factor.base, self.others());
        let nvars = base.ring.nvars();
        let ring = base.ring.with_eliminated_variables("t", others.len());
        let mut generators = vec![ring.one()];
        generators.extend((0..others.len()).map(|i| ring.variable(nvars + i)));
        let linear = |row: &[Poly]| combination(&ring, &moved(row, &ring), &generators);

        let span = base.span(cx, &self.numerators, locus);
        let mut relations: Vec<Poly> = span.relations().iter().map(|row| linear(row)).collect();
        for (i, u) in others.iter().enumerate() {
            for (j, v) in others[..=i].iter().enumerate() {
                let product = linear(&span.coefficients(cx, &self.product(cx, factor, u, v)?)?);
                relations.push(&(&generators[i + 1] * &generators[j + 1]) - &product);
            }
        }
        Some((ring, relations))
    }

    /// The relations of this ring itself.
    pub fn all_relations(&self, cx: &Context, base: &Affine) -> Option<(Ring, Vec<Poly>)> {
        self.relations(cx, &Divisor::new(base, self.denominator()), &base.basis)
    }

    pub fn datum(&self) -> Datum {
        fractions(&self.numerators, self.denominator())
    }
}

pub(super) fn fractions(numerators: &[Poly], denominator: &Poly) -> Datum {
    let fraction = |u: &Poly| Fraction::new(u.clone(), denominator.clone());
    Datum::Fractions(numerators.iter().map(fraction).collect())
}

/// Exact division in an affine ring, by an element that is no zero-divisor.
pub(super) struct Divisor<'a> {
    base: &'a Affine,
    pub element: Poly,
    span: OnceCell<Span>,
}

impl<'a> Divisor<'a> {
    pub fn new(base: &'a Affine, element: &Poly) -> Self {
        Self {
            base,
            element: element.clone(),
            span: OnceCell::new(),
        }
    }

    pub fn divide(&self, cx: &Context, poly: &Poly) -> Option<Poly> {
        poly.checked_div(&self.element).or_else(|| {
            let span = || {
                self.base
                    .span(cx, std::slice::from_ref(&self.element), &self.base.basis)
            };
            self.span.get_or_init(span).coefficients(cx, poly)?.pop()
        })
    }

    pub fn divide_all(&self, cx: &Context, polys: &[Poly]) -> Option<Vec<Poly>> {
        polys.iter().map(|poly| self.divide(cx, poly)).collect()
    }
}
