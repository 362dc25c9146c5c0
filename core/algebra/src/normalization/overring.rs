//! Rings between an affine ring and its normalization, held as fractions over the original ring.

use super::Delta;
use super::affine::{Affine, combination, moved, multiples};
use lasker_arith::{Context, Datum, Fraction, Integer, Poly, Ring};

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
    pub fn adjoin(&self, cx: &Context, base: &Affine, factor: &Poly, new: &[Poly]) -> Self {
        let (mut candidates, old) = match divide_all(cx, base, new, factor) {
            Some(quotients) => (quotients, self.clone()),
            None => (new.to_vec(), self.map(|u| u * factor)),
        };
        // The old generators tend to be multiples of the new ones, so they come last.
        candidates.extend_from_slice(old.others());
        Self::generated(cx, base, old.denominator().clone(), &candidates)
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
            for _ in 0..multiplicity {
                match divide_all(cx, base, self.others(), &factor) {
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
        let others = divide_all(cx, base, &scaled, self.denominator())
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
        colength(cx, &principal, &principal.modulo(cx, self.others()))
    }

    /// Presents this ring modulo the ideal `locus` of the base, on one new variable for each
    /// fraction: linear relations, and a quadric for each product. `None` if it is not a ring.
    pub fn relations(
        &self,
        cx: &Context,
        base: &Affine,
        locus: &[Poly],
    ) -> Option<(Ring, Vec<Poly>)> {
        let (nvars, others) = (base.ring.nvars(), self.others());
        let ring = base.ring.with_eliminated_variables("t", others.len());
        let mut generators = vec![ring.one()];
        generators.extend((0..others.len()).map(|i| ring.variable(nvars + i)));
        let linear = |row: &[Poly]| combination(&ring, &moved(row, &ring), &generators);

        let span = base.span(cx, &multiples(self.denominator(), &self.numerators), locus);
        let mut relations: Vec<Poly> = span.relations().iter().map(|row| linear(row)).collect();
        for (i, u) in others.iter().enumerate() {
            for (j, v) in others[..=i].iter().enumerate() {
                let product = linear(&span.coefficients(cx, &(u * v))?);
                relations.push(&(&generators[i + 1] * &generators[j + 1]) - &product);
            }
        }
        Some((ring, relations))
    }

    pub fn datum(&self) -> Datum {
        fractions(&self.numerators, self.denominator())
    }
}

pub(super) fn fractions(numerators: &[Poly], denominator: &Poly) -> Datum {
    let fraction = |u: &Poly| Fraction::new(u.clone(), denominator.clone());
    Datum::Fractions(numerators.iter().map(fraction).collect())
}

/// The quotients in `base`, if `divisor` divides every one of `polys` there.
fn divide_all(cx: &Context, base: &Affine, polys: &[Poly], divisor: &Poly) -> Option<Vec<Poly>> {
    let divisor = std::slice::from_ref(divisor);
    let mut span = None;
    let divide = |poly: &Poly| {
        poly.checked_div(&divisor[0]).or_else(|| {
            let span = span.get_or_insert_with(|| base.span(cx, divisor, &base.basis));
            span.coefficients(cx, poly)?.pop()
        })
    };
    polys.iter().map(divide).collect()
}

/// The dimension over the field of `J/I`, for `R/I` and `R/J` with `I ⊂ J`.
pub(super) fn colength(cx: &Context, small: &Affine, large: &Affine) -> Delta {
    let nvars = small.ring.nvars();
    let numerator = |ring: &Affine| ring.leading_ideal().hilbert_numerator(cx, &vec![1; nvars]);
    let mut terms = numerator(small);
    terms.extend(numerator(large).into_iter().map(|(e, c)| (e, -&c)));
    // The Hilbert series of J/I is N(t)/(1 − t)ⁿ: expand N in powers of 1 − t.
    let total =
        |terms: &[(u64, Integer)]| terms.iter().fold(Integer::from(0), |sum, (_, c)| &sum + c);
    for k in 0..nvars as i64 {
        if !total(&terms).is_zero() {
            return Delta::Infinite;
        }
        for (exponent, c) in &mut terms {
            *c = (&*c * &Integer::from(k - *exponent as i64)).div_exact(&Integer::from(k + 1));
        }
    }
    Delta::Finite(total(&terms).to_u64().expect("a length fits a word"))
}
