//! Quotients and saturations.

use super::Ideal;
use lasker_arith::{Block, Context, Order, Poly, monomial};
use lasker_groebner::{extend_basis, groebner_basis};

impl Ideal {
    /// `self : other`
    pub fn quotient(&self, cx: &Context, other: &Ideal) -> Ideal {
        self.via_graded(cx, |graded| {
            graded.meet_over(cx, other.graded(), |meet, g| {
                // What is already in I : g need not be cut down.
                let products: Vec<Poly> = meet.generators().iter().map(|f| f * g).collect();
                (!graded.contains_all(cx, &products)).then(|| graded.quotient_by(cx, g))
            })
        })
    }

    /// `self : other^∞`
    pub fn saturate(&self, cx: &Context, other: &Ideal) -> Ideal {
        self.via_graded(cx, |graded| {
            graded.meet_over(cx, other.graded(), |_, g| Some(graded.saturate_by(cx, g)))
        })
    }

    /// Intersects the ideals, all containing this one, that `part` gives for the generators of `other`.
    fn meet_over(
        &self,
        cx: &Context,
        other: &Ideal,
        part: impl Fn(&Ideal, &Poly) -> Option<Ideal>,
    ) -> Ideal {
        let mut generators = self.normal_forms(cx, other.generators());
        for (reduced, given) in generators.iter_mut().zip(other.generators()) {
            if reduced.len() > given.len() {
                reduced.clone_from(given);
            }
        }
        generators.retain(|g| !g.is_zero());
        generators.sort_by_key(|g| (g.degree(), g.len()));
        let mut meet = Self::unit(self.ring());
        for generator in &generators {
            if let Some(part) = part(&meet, generator) {
                meet = meet.intersect(cx, &part);
                if meet.equals(cx, self) {
                    break;
                }
            }
        }
        meet
    }

    /// `self : divisor`
    pub fn quotient_by(&self, cx: &Context, divisor: &Poly) -> Ideal {
        self.via_graded(cx, |graded| {
            let (ring, divisor) = (graded.ring(), &divisor.reorder(graded.ring()));
            if graded.contains(cx, divisor) {
                return Self::unit(ring);
            }
            if graded.is_known_prime() || graded.is_plainly_regular(cx, divisor) {
                return graded.clone();
            }
            if let Some(quotient) = graded.divide_homogeneous(cx, divisor, 1) {
                return quotient;
            }
            let multiples = graded.intersect(cx, &Self::principal(divisor));
            let quotients: Vec<Poly> = multiples
                .basis(cx)
                .iter()
                .map(|g| g.div_exact(divisor))
                .collect();
            // They form a Gröbner basis already.
            Self::from_basis(ring, extend_basis(&cx.quiet(), ring, &quotients, &[]))
        })
    }

    /// Whether the leading monomial of `poly` is coprime to all of the ideal's, which makes it a
    /// non-zero-divisor.
    fn is_plainly_regular(&self, cx: &Context, poly: &Poly) -> bool {
        self.basis(cx)
            .iter()
            .all(|g| monomial::are_coprime(g.leading_monomial(), poly.leading_monomial()))
    }

    /// `self : poly^∞`
    pub fn saturate_by(&self, cx: &Context, poly: &Poly) -> Ideal {
        if poly.is_zero() {
            return Self::unit(self.ring());
        }
        self.saturate_by_each(cx, &poly.distinct_factors())
    }

    /// The saturation by a product of non-zero `factors`, one at a time, which keeps degrees low.
    pub(crate) fn saturate_by_each(&self, cx: &Context, factors: &[Poly]) -> Ideal {
        self.via_graded(cx, |graded| {
            factors.iter().fold(graded.clone(), |ideal, factor| {
                ideal.saturate_graded(cx, &factor.reorder(graded.ring()))
            })
        })
    }

    fn saturate_graded(&self, cx: &Context, poly: &Poly) -> Ideal {
        let ring = self.ring();
        if self.contains(cx, poly) {
            return Self::unit(ring);
        }
        if self.is_known_prime() || self.is_plainly_regular(cx, poly) {
            return self.clone();
        }
        let basis = self.basis(cx);
        if poly.len() == 1 && basis.iter().all(|g| g.len() == 1) {
            let strip = |g: &Poly| {
                g.leading_monomial()
                    .iter()
                    .zip(poly.leading_monomial())
                    .map(|(&e, &d)| if d > 0 { 0 } else { e })
                    .collect()
            };
            return Self::of_monomials(ring, basis.iter().map(strip).collect());
        }
        if let Some(saturation) = self.divide_homogeneous(cx, poly, u32::MAX) {
            return saturation;
        }
        self.reduced(cx).saturate_generators(cx, poly)
    }

    /// Under grevlex: `self : poly^∞`, with no basis of the ideal itself.
    pub(crate) fn saturate_generators(&self, cx: &Context, poly: &Poly) -> Ideal {
        let ring = self.ring();
        let tagged = ring.with_eliminated_variables("t", 1);
        let inverse = tagged.variable(ring.nvars()) * poly.reorder(&tagged) - tagged.one();
        let generators: Vec<Poly> = self
            .generators()
            .iter()
            .map(|g| g.reorder(&tagged))
            .chain([inverse])
            .collect();
        let (known, others) = generators.split_at(self.0.settled);
        Self::eliminate_tag(cx, ring, &tagged, known, others)
    }

    /// Under grevlex: `self : divisor^exponent` without elimination, if both are homogeneous. Under a
    /// reverse lexicographic order the last variable divides a form as soon as it divides the leading
    /// term (Bayer and Stillman), so the divisor is made that variable.
    fn divide_homogeneous(&self, cx: &Context, divisor: &Poly, exponent: u32) -> Option<Ideal> {
        let (ring, basis) = (self.ring(), self.basis(cx));
        if !basis.iter().chain([divisor]).all(Poly::is_homogeneous) {
            return None;
        }
        let stand_in = ring.nvars();
        let last = if divisor.len() == 1 && divisor.degree() == 1 {
            divisor.variables()[0]
        } else {
            stand_in
        };
        let mut block = Block::grevlex(
            (0..=stand_in)
                .filter(|&v| v != last)
                .chain([last])
                .collect(),
        );
        block.weights[stand_in] = u32::try_from(divisor.degree()).ok()?;
        let ordered = ring.with_new_variables("w", 1, Order::Blocks(vec![block]));
        let divisor = divisor.reorder(&ordered);
        let mut generators: Vec<Poly> = basis.iter().map(|g| g.reorder(&ordered)).collect();
        if last + 1 != stand_in {
            generators.push(divisor.monic() - ordered.variable(last));
            generators = groebner_basis(&cx.quiet(), &ordered, &generators);
        }
        let quotient = |g: &Poly| {
            let power = ordered.variable_power(last, g.leading_monomial()[last].min(exponent));
            g.div_monomial(power.leading_monomial())
                .substitute_variable(stand_in, &divisor.monic())
                .reorder(ring)
        };
        Some(
            self.with(
                generators
                    .iter()
                    .filter(|g| g.leading_monomial()[last] > 0)
                    .map(quotient),
            )
            .reduced(cx),
        )
    }

    /// Whether a power of `poly` lies in the ideal.
    pub fn in_radical(&self, cx: &Context, poly: &Poly) -> bool {
        if !self.ring().order().is_global() {
            return self
                .graded()
                .saturate_by(cx, &poly.reorder(self.graded().ring()))
                .reorder(self.ring())
                .is_unit(cx);
        }
        if self.contains(cx, poly) {
            return true;
        }
        // Rabinowitsch's trick needs no elimination order.
        let tagged = self.ring().with_new_variables("t", 1, Order::Grevlex);
        let inverse = tagged.variable(self.ring().nvars()) * poly.reorder(&tagged) - tagged.one();
        let basis = self
            .graded()
            .basis(cx)
            .iter()
            .map(|g| g.reorder(&tagged))
            .collect();
        !self.is_known_prime() && Self::from_basis(&tagged, basis).with([inverse]).is_unit(cx)
    }
}
