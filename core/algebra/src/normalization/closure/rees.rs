//! Rees algebras, and the integral closure of an ideal as a graded piece of their closure.

use super::super::affine::{Affine, moved};
use super::super::chain::TestPair;
use super::super::overring::Overring;
use super::super::presentation::{Algebra, preimage};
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

/// The extended Rees algebra `A[It, s]`, with `s = 1/t`, of an ideal `I` of a reduced ring `A`.
/// Its integral closure in `A[t, s]` consists of the integral fractions with powers of `s` below,
/// so `√⟨s⟩` is the only test ideal needed, and `A` need not be normal.
pub(super) struct ExtendedRees {
    algebra: Affine,
    source: Ring,
    generators: Vec<Poly>,
    inverse: Poly,
}

impl ExtendedRees {
    pub fn new(cx: &Context, base: &Affine, generators: &[Poly]) -> Self {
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
        cx.step(|| {
            Step::new(
                "The extended Rees algebra of {0} has the relations {1}. The closure consists of \
                 the polynomials that are integral over it after division by {2}.",
                vec![
                    Datum::Ideal(generators.to_vec()),
                    Datum::Ideal(algebra.basis.clone()),
                    Datum::Poly(inverse.clone()),
                ],
            )
        });
        Self {
            algebra,
            source: base.ring.clone(),
            generators: generators.to_vec(),
            inverse,
        }
    }

    /// The integral closure in `A[t, s]`.
    pub fn close(&self, cx: &Context) -> Overring {
        let algebra = &self.algebra;
        let locus = algebra
            .modulo(cx, std::slice::from_ref(&self.inverse))
            .radical(cx);
        TestPair::with_element(cx, algebra, &locus, self.inverse.clone())
            .close(&cx.nested(), algebra)
    }

    /// Generators of the closure of the ideal, from that of this ring.
    pub fn degree_one(&self, module: &Overring) -> Vec<Poly> {
        let algebra = &self.algebra;
        // Each generator is g·tⁿ. For n > 0, g lies in the closure of Iⁿ, and so in that of I;
        // for n ≤ 0, it contributes only multiples of I.
        let (nvars, last) = (self.source.nvars(), algebra.ring.nvars() - 1);
        let shift = i64::from(module.denominator().degree_in(last));
        let is_positive = |m: &[u32]| {
            let degree: i64 = m[nvars..last].iter().map(|&e| i64::from(e)).sum();
            degree - i64::from(m[last]) + shift > 0
        };
        let images = [
            self.source.variables(),
            self.generators.clone(),
            vec![self.source.one()],
        ]
        .concat();
        let coefficient = |u: &Poly| {
            u.filter_terms(is_positive)
                .substitute(&self.source, &images)
        };
        module
            .others()
            .iter()
            .map(coefficient)
            .chain(self.generators.clone())
            .collect()
    }

    /// The same, read off a presentation of `module`; `None` unless that is a ring, and passes the
    /// criterion of Grauert and Remmert. This does not rely on how `module` was found.
    pub fn certified_degree_one(&self, cx: &Context, module: &Overring) -> Option<Vec<Poly>> {
        let algebra = Algebra::identity(self.algebra.clone()).extend(cx, module)?;
        let locus = std::slice::from_ref(&self.inverse);
        let (_, endomorphisms) = algebra.endomorphisms(cx, locus, &self.inverse);
        endomorphisms.is_trivial().then(|| {
            let multiples = algebra.affine.modulo(cx, &algebra.apply(locus));
            preimage(
                cx,
                &self.source,
                &algebra.images[..self.source.nvars()],
                &multiples,
            )
        })
    }
}
