//! Sums, products, intersections and elimination.

use super::Ideal;
use crate::parallel::map_in_parallel;
use lasker_arith::{Context, Poly, Ring, monomial};
use lasker_groebner::{eliminate_last, elimination_basis};

/// From so many ideals on, the two halves of a list are intersected apart.
const HALVED: usize = 4;

impl Ideal {
    /// The generators of both ideals.
    pub fn sum(&self, other: &Ideal) -> Ideal {
        Self::build(
            self.ring(),
            [self.generators(), other.generators()].concat(),
            self.0.settled,
        )
    }

    /// The sum with the ideal of `extra`. It starts from this ideal's basis, if that is known.
    pub fn with(&self, extra: impl IntoIterator<Item = Poly>) -> Ideal {
        let (start, settled) = self
            .known_basis()
            .map_or((self.generators(), self.0.settled), |basis| {
                (basis, basis.len())
            });
        Self::build(
            self.ring(),
            start.iter().cloned().chain(extra).collect(),
            settled,
        )
    }

    pub fn product(&self, other: &Ideal) -> Ideal {
        let mut seen = rustc_hash::FxHashSet::default();
        let products = self
            .generators()
            .iter()
            .flat_map(|f| other.generators().iter().map(move |g| f * g));
        Self::new(
            self.ring(),
            products
                .filter(|product| seen.insert(product.clone()))
                .collect(),
        )
    }

    pub fn power(&self, cx: &Context, exponent: u64) -> Ideal {
        match self.generators() {
            _ if exponent == 0 => Self::unit(self.ring()),
            [] => self.clone(),
            [only] => Self::principal(&only.pow(exponent)),
            _ => (1..exponent).fold(self.clone(), |power, _| {
                cx.spend((power.generators().len() * self.generators().len()) as u64);
                power.product(self)
            }),
        }
    }

    /// The ideal of these monomials.
    pub(crate) fn of_monomials(ring: &Ring, monomials: Vec<Vec<u32>>) -> Ideal {
        let mut basis: Vec<Poly> = monomial::minimalize(monomials)
            .into_iter()
            .map(|m| ring.monomial(m))
            .collect();
        basis.sort();
        Self::from_basis(ring, basis)
    }

    /// Applies under grevlex an operation that commutes with localization.
    pub(super) fn via_graded(
        &self,
        cx: &Context,
        operation: impl FnOnce(&Ideal) -> Ideal,
    ) -> Ideal {
        operation(self.graded()).reorder(self.ring()).reduced(cx)
    }

    /// Under grevlex: the part free of the one extra variable of `tagged`, in the ideal of the Gröbner
    /// basis `known` and the `others`.
    pub(super) fn eliminate_tag(
        cx: &Context,
        ring: &Ring,
        tagged: &Ring,
        known: &[Poly],
        others: &[Poly],
    ) -> Ideal {
        let basis = eliminate_last(&cx.quiet(), tagged, known, others);
        Self::from_basis(ring, basis.iter().map(|g| g.reorder(ring)).collect())
    }

    pub fn intersect(&self, cx: &Context, other: &Ideal) -> Ideal {
        self.via_graded(cx, |graded| graded.intersect_graded(cx, other.graded()))
    }

    fn intersect_graded(&self, cx: &Context, other: &Ideal) -> Ideal {
        let ring = self.ring();
        let (own, others) = (self.basis(cx), other.basis(cx));
        if own.iter().chain(others).all(|g| g.len() == 1) {
            cx.spend((own.len() * others.len()) as u64);
            let lcms = own.iter().flat_map(|f| {
                others
                    .iter()
                    .map(|g| monomial::lcm(f.leading_monomial(), g.leading_monomial()))
            });
            return Self::of_monomials(ring, lcms.collect());
        }
        if let ([f], [g]) = (own, others) {
            return Self::from_basis(ring, vec![f.lcm(g)]);
        }
        if other.contains_all(cx, own) {
            return self.clone();
        }
        if self.contains_all(cx, others) {
            return other.clone();
        }
        // I ∩ J = (t·I + (1 − t)·J) ∩ R. What lies in both needs no tag.
        let tagged = ring.with_eliminated_variables("t", 1);
        let tag = tagged.variable(ring.nvars());
        let (large, small) = if own.len() >= others.len() {
            (self, other)
        } else {
            (other, self)
        };
        let (moved, complement) = (|g: &Poly| g.reorder(&tagged), tagged.one() - &tag);
        let known: Vec<Poly> = large.basis(cx).iter().map(|g| moved(g) * &tag).collect();
        let shared = large
            .basis(cx)
            .iter()
            .filter(|g| small.contains(cx, g))
            .map(moved);
        let of_small = |g: &Poly| {
            if large.contains(cx, g) {
                moved(g)
            } else {
                moved(g) * &complement
            }
        };
        let others: Vec<Poly> = small.basis(cx).iter().map(of_small).chain(shared).collect();
        Self::eliminate_tag(cx, ring, &tagged, &known, &others)
    }

    /// The intersection of any number of ideals of `ring`; the unit ideal for none.
    pub fn intersect_all(cx: &Context, ring: &Ring, ideals: &[Ideal]) -> Ideal {
        let graded: Vec<Ideal> = ideals.iter().map(|ideal| ideal.graded().clone()).collect();
        let meet = |ideals: &[Ideal]| {
            ideals
                .iter()
                .cloned()
                .reduce(|meet, ideal| meet.intersect(cx, &ideal))
        };
        let half = if graded.len() < HALVED {
            HALVED
        } else {
            graded.len().div_ceil(2)
        };
        let halves: Vec<&[Ideal]> = graded.chunks(half).collect();
        let halves: Vec<Ideal> = map_in_parallel(
            cx,
            &halves,
            |half| half.iter().flat_map(Ideal::generators),
            |half| meet(half),
        )
        .into_iter()
        .flatten()
        .collect();
        meet(&halves).map_or_else(|| Self::unit(ring), |meet| meet.reorder(ring).reduced(cx))
    }

    /// The ideal generated by the elements that are free of `variables`.
    pub fn eliminate(&self, cx: &Context, variables: &[usize]) -> Ideal {
        let cx = &cx.quiet();
        if self.ring().order().is_global() {
            let generators = self.known_basis().unwrap_or(self.generators());
            return Self::from_basis(
                self.ring(),
                elimination_basis(cx, self.ring(), generators, variables),
            );
        }
        // Components away from the origin may project onto it, so they must go first.
        crate::decomposition::germ_at_origin(cx, self)
            .eliminate(cx, variables)
            .reorder(self.ring())
            .reduced(cx)
    }
}
