//! Rees algebras, and the integral closure of an ideal as a graded piece of their closure.

use super::super::affine::{Affine, moved};
use super::super::chain::TestPair;
use super::super::overring::Overring;
use super::super::presentation::{Algebra, PRESENTATION_WORK};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Order, Poly, Ring, Step};
use lasker_groebner::elimination_basis;

/// The kernel of `R[t₁, …, tₛ] → (R/relations)[t]`, `tᵢ ↦ generatorᵢ · t`, under grevlex.
pub(in crate::normalization) fn rees_relations(
    cx: &Context,
    generators: &[Poly],
    relations: &Ideal,
) -> Ideal {
    let nvars = relations.ring().nvars();
    let ring = relations
        .ring()
        .with_new_variables("t", generators.len(), Order::Grevlex);
    let tagged = ring.with_new_variables("s", 1, Order::Grevlex);
    let tag = tagged.variable(ring.nvars());
    let graph = generators
        .iter()
        .enumerate()
        .map(|(i, g)| &tagged.variable(nvars + i) - &(&tag * &g.reorder(&tagged)));
    let equations: Vec<Poly> = graph
        .chain(moved(relations.generators(), &tagged))
        .collect();
    let basis = elimination_basis(&cx.quiet(), &tagged, &equations, &[ring.nvars()]);
    Ideal::from_basis(&ring, moved(&basis, &ring))
}

/// A Rees algebra of an ideal `I` of a reduced ring `A`. Away from `I` it is `A[t]` or `A[t, 1/t]`,
/// so its integral closure in that ring needs only the test ideal `√I`, and no Jacobian.
pub(super) struct ReesAlgebra {
    algebra: Affine,
    /// The radical of the ideal that `I` generates.
    locus: Affine,
    /// An element of the locus that is no zero-divisor.
    element: Poly,
    /// What each variable is when `t` is 1, and its degree in `t`.
    images: Vec<Poly>,
    degrees: Vec<i64>,
}

impl ReesAlgebra {
    /// `R[It]`, for a polynomial ring `R`.
    pub fn ordinary(cx: &Context, ring: &Ring, generators: &[Poly]) -> Self {
        let algebra = Affine::of(cx, &rees_relations(cx, generators, &Ideal::zero(ring)));
        let locus = algebra
            .modulo(cx, &moved(generators, &algebra.ring))
            .radical(cx);
        let element = algebra.nonzero(cx, &locus.basis).swap_remove(0);
        Self::graded(cx, algebra, locus, element, ring, generators)
    }

    /// `A[It, s]` with `s = 1/t`, which serves whether or not `A` is normal.
    pub fn extended(cx: &Context, base: &Affine, generators: &[Poly]) -> Self {
        let nvars = base.ring.nvars();
        let ring = base
            .ring
            .with_new_variables("t", generators.len(), Order::Grevlex);
        let ring = ring.with_new_variables("s", 1, Order::Grevlex);
        let inverse = ring.variable(ring.nvars() - 1);
        let graph = generators
            .iter()
            .enumerate()
            .map(|(i, g)| &g.reorder(&ring) - &(&inverse * &ring.variable(nvars + i)));
        let equations = Ideal::new(&ring, graph.chain(moved(&base.basis, &ring)).collect());
        let algebra = Affine::of(cx, &equations.saturate_by(&cx.quiet(), &inverse));
        let locus = algebra
            .modulo(cx, std::slice::from_ref(&inverse))
            .radical(cx);
        Self::graded(cx, algebra, locus, inverse, &base.ring, generators)
    }

    fn graded(
        cx: &Context,
        algebra: Affine,
        locus: Affine,
        element: Poly,
        source: &Ring,
        generators: &[Poly],
    ) -> Self {
        cx.step(|| {
            Step::new(
                "A Rees algebra of {0} has the relations {1}. The closure of the ideal is the part \
                 of degree one of the integral closure of this graded ring.",
                vec![
                    Datum::Ideal(generators.to_vec()),
                    Datum::Ideal(algebra.basis.clone()),
                ],
            )
        });
        let mut images = [&source.variables(), generators].concat();
        let mut degrees = [vec![0; source.nvars()], vec![1; generators.len()]].concat();
        images.resize(algebra.ring.nvars(), source.one());
        degrees.resize(algebra.ring.nvars(), -1);
        Self {
            algebra,
            locus,
            element,
            images,
            degrees,
        }
    }

    fn test_pair(&self, cx: &Context) -> TestPair<'_> {
        TestPair::with_element(cx, &self.algebra, &self.locus, &self.element)
    }

    pub fn close(&self, cx: &Context) -> Overring {
        self.test_pair(cx).close(&cx.nested())
    }

    /// What the closure `module` of this ring adds to the ideal. Each of its generators is `g·tⁿ`.
    /// For n > 0, g lies in the closure of `Iⁿ`, so in that of `I`; the others add nothing.
    pub fn degree_one(&self, module: &Overring) -> Vec<Poly> {
        let degree = |m: &[u32]| {
            m.iter()
                .zip(&self.degrees)
                .map(|(&e, d)| i64::from(e) * d)
                .sum::<i64>()
        };
        let value = |u: &Poly| u.substitute(self.images[0].ring(), &self.images);
        let (shift, denominator) = (
            degree(module.denominator().leading_monomial()),
            value(module.denominator()),
        );
        let coefficient =
            |u: &Poly| value(&u.filter_terms(|m| degree(m) > shift)).div_exact(&denominator);
        module.others().iter().map(coefficient).collect()
    }

    /// Whether `module` is a ring, hence integral, and passes the criterion of Grauert and Remmert.
    /// This does not rely on how it was found.
    pub fn certifies(&self, cx: &Context, module: &Overring) -> bool {
        let presented = cx.within_budget(PRESENTATION_WORK, |cx| {
            let ring = Algebra::identity(self.algebra.clone()).extend(cx, module);
            ring.is_some_and(|ring| {
                ring.endomorphisms(cx, &self.locus.basis, &self.element)
                    .1
                    .is_trivial()
            })
        });
        presented.unwrap_or_else(|| {
            self.test_pair(cx)
                .defect(cx, module)
                .is_some_and(|defect| defect.is_zero_ring())
        })
    }
}
