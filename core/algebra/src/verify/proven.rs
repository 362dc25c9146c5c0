//! Ideals whose Gröbner bases are proved.
//!
//! The fast algorithms only propose. A proposal is accepted after exact reductions and a comparison of
//! Hilbert series, neither of which depends on a lucky prime or a lucky random choice.

use super::series::Series;
use super::{Doubt, Finding, brief};
use crate::ideal::Ideal;
use lasker_arith::{Block, Context, Order, Poly, Ring, Rng};
use lasker_groebner::{MonomialIdeal, Reducer, buchberger, groebner_basis, is_groebner_basis};

/// How many seeds a proposal and its certificate get. One almost always does.
const ATTEMPTS: u64 = 3;

/// The work that exact Buchberger may do before a certificate is sought instead.
const EXACT_BUDGET: u64 = 100_000;

/// An ideal with a proved Gröbner basis under grevlex.
#[derive(Clone)]
pub(super) struct Proven {
    ring: Ring,
    basis: Vec<Poly>,
}

/// Repeats `attempt` with fresh seeds until it gives a certificate.
fn certify<T>(
    cx: &Context,
    what: &str,
    attempt: impl Fn(&Context, &mut Rng) -> Option<T>,
) -> Finding<T> {
    let mut rng = cx.rng(0xce27);
    (0..ATTEMPTS)
        .find_map(|_| attempt(&cx.with_seed(rng.next_u64()), &mut rng))
        .ok_or_else(|| Doubt::Open(format!("no certificate was found for {what}")))
}

/// The reduced basis of `generators`, proved to be a Gröbner basis of an ideal that holds them.
fn covering_basis(cx: &Context, ring: &Ring, generators: &[Poly]) -> Option<Vec<Poly>> {
    let basis = groebner_basis(cx, ring, generators);
    (Reducer::new(ring, &basis).reduces_to_zero(cx, generators)
        && is_groebner_basis(cx, ring, &basis))
    .then_some(basis)
}

impl Proven {
    /// The ideal of these polynomials in the polynomial ring, whatever the order of their own.
    pub(super) fn new(cx: &Context, ring: &Ring, generators: &[Poly]) -> Finding<Self> {
        let ring = ring.with_order(Order::Grevlex);
        let generators: Vec<_> = generators
            .iter()
            .filter(|g| !g.is_zero())
            .map(|g| g.reorder(&ring))
            .collect();
        if generators.len() <= 1
            || is_reduced(&generators) && is_groebner_basis(cx, &ring, &generators)
        {
            return Ok(Self {
                basis: generators.iter().map(Poly::monic).collect(),
                ring,
            });
        }
        let basis = if !ring.field().has_characteristic_zero() {
            // Nothing is lifted here, so the elements of the basis are combinations of the generators.
            certify(cx, "a Gröbner basis", |cx, _| {
                covering_basis(cx, &ring, &generators)
            })?
        } else if let Some(basis) =
            cx.within_budget(EXACT_BUDGET, |cx| buchberger(cx, &ring, &generators))
        {
            basis
        } else {
            Self::basis_through_homogenization(cx, &ring, &generators)?
        };
        Ok(Self { ring, basis })
    }

    pub(super) fn of(cx: &Context, ideal: &Ideal) -> Finding<Self> {
        Self::new(cx, ideal.ring(), ideal.generators())
    }

    /// A homogeneous ideal that holds the generators, and has their Hilbert series, is theirs.
    fn basis_through_homogenization(
        cx: &Context,
        ring: &Ring,
        generators: &[Poly],
    ) -> Finding<Vec<Poly>> {
        let graded = ring.with_new_variables("h", 1, Order::Grevlex);
        let forms = homogenized(&graded, generators);
        let basis = certify(cx, "a Gröbner basis", |cx, rng| {
            let basis = covering_basis(cx, &graded, &forms)
                .filter(|basis| basis.iter().all(Poly::is_homogeneous))?;
            (Series::leading(cx, &graded, &basis) == Series::upper_bound(cx, &graded, &forms, rng))
                .then_some(basis)
        })?;
        Ok(interreduced(cx, ring, dehomogenized(ring, &basis)))
    }

    pub(super) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(super) fn basis(&self) -> &[Poly] {
        &self.basis
    }

    pub(super) fn staircase(&self) -> MonomialIdeal {
        MonomialIdeal::leading(&self.ring, &self.basis)
    }

    pub(super) fn to_ideal(&self) -> Ideal {
        Ideal::new(&self.ring, self.basis.clone())
    }

    pub(super) fn is_unit(&self) -> bool {
        self.basis.iter().any(Poly::is_constant)
    }

    pub(super) fn reducer(&self) -> Reducer {
        Reducer::new(&self.ring, &self.basis)
    }

    /// Whether all of `polys`, under any order, are members.
    pub(super) fn holds(&self, cx: &Context, polys: &[Poly]) -> bool {
        let polys: Vec<_> = polys.iter().map(|poly| poly.reorder(&self.ring)).collect();
        self.reducer().reduces_to_zero(cx, &polys)
    }

    /// Refutes with the first of `polys` that is not a member, as missing from `name`.
    pub(super) fn require_members(&self, cx: &Context, polys: &[Poly], name: &str) -> Finding {
        if self.holds(cx, polys) {
            return Ok(());
        }
        let stranger = polys
            .iter()
            .find(|&poly| !self.holds(cx, std::slice::from_ref(poly)));
        Err(Doubt::Refuted(format!(
            "{} is not in {name}",
            stranger.map(brief).unwrap_or_default()
        )))
    }

    pub(super) fn contains(&self, cx: &Context, other: &Self) -> bool {
        self.holds(cx, &other.basis)
    }

    pub(super) fn equals(&self, cx: &Context, other: &Self) -> bool {
        self.contains(cx, other) && other.contains(cx, self)
    }

    /// The Hilbert series of the homogenized ideal.
    fn series(&self, cx: &Context) -> Series {
        Series::leading(cx, &self.ring, &self.basis)
    }

    /// An upper bound for the series of the homogenized ideal together with the homogenized `others`.
    fn bound_with(&self, cx: &Context, others: &[Poly], rng: &mut Rng) -> Series {
        let graded = self.ring.with_new_variables("h", 1, Order::Grevlex);
        Series::upper_bound(
            cx,
            &graded,
            &homogenized(&graded, &[&self.basis, others].concat()),
            rng,
        )
    }

    /// By 0 → R/(A ∩ B) → R/A ⊕ R/B → R/(A + B) → 0 for the homogenized ideals, a bound on the last
    /// term shows when common elements of A and B are a Gröbner basis of A ∩ B.
    fn intersect(&self, cx: &Context, other: &Self) -> Finding<Self> {
        for (small, large) in [(self, other), (other, self)] {
            if large.contains(cx, small) {
                return Ok(small.clone());
            }
        }
        let both = self.series(cx).plus(1, 0, &other.series(cx));
        certify(cx, "an intersection", |cx, rng| {
            let basis = self
                .to_ideal()
                .intersect(cx, &other.to_ideal())
                .basis(cx)
                .to_vec();
            let common = Self {
                ring: self.ring.clone(),
                basis,
            };
            let complete = common
                .series(cx)
                .plus(1, 0, &self.bound_with(cx, &other.basis, rng))
                == both;
            (complete && self.contains(cx, &common) && other.contains(cx, &common))
                .then_some(common)
        })
    }

    /// The intersection of any number of ideals of `ring`.
    pub(super) fn intersect_all(cx: &Context, ring: &Ring, ideals: &[Self]) -> Finding<Self> {
        let unit = Self::new(cx, ring, &[ring.one()])?;
        ideals
            .iter()
            .zip(0..)
            .try_fold(unit, |common, (ideal, done)| {
                cx.progress("proving an intersection", done, ideals.len());
                common.intersect(cx, ideal)
            })
    }

    /// Whether `poly` is proved to be no zero-divisor: modulo a form of degree d the series is at least
    /// (1 − tᵈ) times the old one, with equality only then.
    pub(super) fn is_regular(&self, cx: &Context, poly: &Poly) -> bool {
        let series = self.series(cx);
        let expected = series.clone().plus(-1, poly.degree(), &series);
        let regular = |cx: &Context, rng: &mut Rng| {
            (self.bound_with(cx, std::slice::from_ref(poly), rng) == expected).then_some(())
        };
        certify(cx, "", regular).is_ok()
    }

    /// A Gröbner basis, not reduced, under an order made of blocks.
    pub(super) fn basis_under(&self, cx: &Context, order: &Order) -> Finding<Vec<Poly>> {
        let nvars = self.ring.nvars();
        let target = self.ring.with_order(order.clone());
        let moved: Vec<_> = self
            .basis
            .iter()
            .map(|poly| poly.reorder(&target))
            .collect();
        if moved
            .iter()
            .zip(&self.basis)
            .all(|(new, old)| new.leading_monomial() == old.leading_monomial())
        {
            return Ok(moved);
        }
        let mut blocks = order.as_blocks(nvars).expect("the order is made of blocks");
        blocks.push(Block::grevlex(vec![nvars]));
        let graded = self.ring.with_new_variables("h", 1, Order::Blocks(blocks));
        let forms = homogenized(&graded, &self.basis);
        certify(cx, "a change of order", |cx, _| {
            let proposal = groebner_basis(cx, &graded, &forms);
            let basis = dehomogenized(&target, &proposal);
            let complete = proposal.iter().all(Poly::is_homogeneous)
                && Series::leading(cx, &graded, &proposal) == self.series(cx);
            (complete && self.holds(cx, &basis)).then_some(basis)
        })
    }
}

/// `polys` made homogeneous by the last variable of `graded`.
fn homogenized(graded: &Ring, polys: &[Poly]) -> Vec<Poly> {
    polys
        .iter()
        .map(|poly| poly.reorder(graded).homogenize(graded.nvars() - 1))
        .collect()
}

fn dehomogenized(ring: &Ring, forms: &[Poly]) -> Vec<Poly> {
    let affine = |form: &Poly| {
        Poly::from_terms(
            ring,
            form.terms().map(|(c, m)| (c.clone(), &m[..ring.nvars()])),
        )
    };
    forms.iter().map(affine).collect()
}

/// The reduced form of a Gröbner basis.
fn interreduced(cx: &Context, ring: &Ring, basis: Vec<Poly>) -> Vec<Poly> {
    let minimal = crate::systems::fibre::Projection::new(ring, &[]).minimal_basis(&basis);
    let tails: Vec<_> = minimal
        .iter()
        .map(|poly| poly - poly.leading_term())
        .collect();
    let tails = Reducer::new(ring, &minimal).normal_forms(cx, &tails);
    minimal
        .iter()
        .zip(tails)
        .map(|(poly, tail)| (poly.leading_term() + tail).monic())
        .collect()
}

/// Whether no leading monomial of these non-zero polynomials divides a term of another.
pub(super) fn is_reduced(polys: &[Poly]) -> bool {
    let divides_none = |index: usize, lead: &[u32]| {
        let mut others = polys
            .iter()
            .enumerate()
            .filter(|(other, _)| *other != index)
            .flat_map(|(_, poly)| poly.monomials());
        !others.any(|monomial| lasker_arith::monomial::divides(lead, monomial))
    };
    polys
        .iter()
        .enumerate()
        .all(|(index, poly)| divides_none(index, poly.leading_monomial()))
}
