//! Candidates for a primary component: the part at a prime P = ⟨p₁, …, pₖ⟩ of I + ⟨p₁^e₁, …, pₖ^eₖ⟩.
//!
//! For large exponents it is a component of I. What measures it is the length that it cuts off Q,
//! the intersection of the components of higher dimension: that of Q/(Q ∩ C), which is (Q + C)/C.

use super::fibre::Fibre;
use super::localization::extract;
use crate::ideal::Ideal;
use lasker_arith::{Context, Integer, Poly};

/// A thickening longer than this is worth the search for lower exponents.
const WORTH_THINNING: u64 = 6;

/// An ideal C with a prime radical, and Q + C.
pub(super) struct Thickening {
    ideal: Ideal,
    sum: Ideal,
}

impl Thickening {
    pub(super) fn new(cx: &Context, ideal: &Ideal, above: &[Poly]) -> Self {
        let ideal = ideal.reduced(cx);
        Self {
            sum: ideal.with(above.iter().cloned()).reduced(cx),
            ideal,
        }
    }

    /// The multiplicity that it cuts off Q.
    pub(super) fn cut(&self, cx: &Context) -> Integer {
        self.ideal.degree(cx)
            - if self.sum.dim(cx) == self.ideal.dim(cx) {
                self.sum.degree(cx)
            } else {
                Integer::zero()
            }
    }
}

/// The generators of I, Q and P, as they are or in a fibre.
pub(super) struct Thickenings {
    ideal: Ideal,
    above: Vec<Poly>,
    prime: Ideal,
    /// The generators of P whose powers are added.
    transverse: Vec<Poly>,
}

impl Thickenings {
    /// Generators of the prime that lie in all `minimal` primes are nilpotent already.
    pub(super) fn new(
        cx: &Context,
        ideal: &Ideal,
        above: &[Poly],
        prime: &Ideal,
        minimal: &[Ideal],
    ) -> Self {
        let is_nilpotent = |g: &Poly| minimal.iter().all(|other| other.contains(cx, g));
        let transverse = prime
            .basis(cx)
            .iter()
            .filter(|g| !is_nilpotent(g))
            .cloned()
            .collect();
        Self {
            ideal: ideal.clone(),
            above: above.to_vec(),
            prime: prime.clone(),
            transverse,
        }
    }

    /// The same over a random point of the prime's independent variables. Lengths are almost surely
    /// the same there, and far cheaper; a small field has too few points to trust.
    pub(super) fn in_fibre(&self, cx: &Context) -> Option<Self> {
        let (ring, parameters) = (self.prime.ring(), self.prime.independent_set(cx)?);
        if !ring.field().characteristic_exceeds(1000) {
            return None;
        }
        let fibre = Fibre::draw(cx, ring, &parameters, self.prime.basis(cx)).next()?;
        let image =
            |ideal: &Ideal| Some(Ideal::new(&fibre.ring, fibre.images(ideal.generators())?));
        let prime = image(&self.prime).filter(|prime| prime.dim(cx) == Some(0))?;
        Some(Self {
            ideal: image(&self.ideal)?,
            above: fibre.images(&self.above)?,
            prime,
            transverse: fibre.images(&self.transverse)?,
        })
    }

    fn at(&self, cx: &Context, exponents: &[u64]) -> Ideal {
        self.ideal.reduced(cx).with(
            exponents
                .iter()
                .enumerate()
                .map(|(index, &exponent)| self.power(cx, index, exponent)),
        )
    }

    fn power(&self, cx: &Context, index: usize, exponent: u64) -> Poly {
        cx.spend(
            exponent
                .saturating_mul(exponent)
                .saturating_mul(self.transverse[index].len() as u64),
        );
        self.transverse[index].pow(exponent)
    }

    fn length(&self, cx: &Context, multiplicity: &Integer) -> u64 {
        multiplicity
            .div_floor(&self.prime.degree(cx))
            .to_u64()
            .unwrap_or(u64::MAX)
    }

    /// Exponents that cut off at least the length `least`, and then more for as long as that grows,
    /// up to `most`.
    pub(super) fn search(&self, cx: &Context, least: u64, most: u64) -> Vec<u64> {
        let (mut best, mut length) = (None, 0);
        for exponent in std::iter::successors(Some(1), |e: &u64| Some(e + e.div_ceil(2))) {
            let exponents = vec![exponent; self.transverse.len()];
            let thickening = Thickening::new(cx, &self.at(cx, &exponents), &self.above);
            let found = self.length(cx, &thickening.cut(cx));
            let has_grown = found > length;
            if has_grown {
                (best, length) = (Some((exponents, thickening)), found);
            }
            if length >= most || (length >= least && !has_grown) {
                break;
            }
        }
        let (mut exponents, mut thickening) = best.expect("a positive length was asked for");
        let is_isolated = thickening.sum.dim(cx) != self.prime.dim(cx);
        if !is_isolated && self.length(cx, &thickening.ideal.degree(cx)) > WORTH_THINNING {
            for (index, exponent) in exponents.iter_mut().enumerate() {
                self.thin(cx, &mut thickening, index, exponent);
            }
        }
        exponents
    }

    /// Lowers one exponent as far as keeps the length.
    fn thin(&self, cx: &Context, thickening: &mut Thickening, index: usize, exponent: &mut u64) {
        let (cut, mut too_low) = (thickening.cut(cx), 0_u64);
        while too_low + 1 < *exponent {
            // Many exponents can be one.
            let trial = if too_low == 0 {
                1
            } else {
                too_low.midpoint(*exponent)
            };
            let power = self.power(cx, index, trial);
            let thinner = Thickening {
                ideal: thickening.ideal.with([power.clone()]),
                sum: thickening.sum.with([power]),
            };
            if thinner.cut(cx) == cut {
                (*thickening, *exponent) = (thinner, trial);
            } else {
                too_low = trial;
            }
        }
    }

    /// The primary ideal for these exponents.
    pub(super) fn primary(&self, cx: &Context, exponents: &[u64]) -> Ideal {
        extract(cx, &self.at(cx, exponents), &self.prime)
    }
}
