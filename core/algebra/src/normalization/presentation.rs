//! Normalizations as quotients of polynomial rings.

use super::affine::{Affine, moved, multiples};
use super::embedding::{Solver, Subring, solution};
use super::overring::Overring;
use lasker_arith::{Context, Order, Poly, Ring};
use lasker_groebner::{elimination_basis, groebner_basis};

/// An affine ring with a map into it.
#[derive(Clone)]
pub(super) struct Algebra {
    pub affine: Affine,
    /// The images of the variables of the source.
    pub images: Vec<Poly>,
}

impl Algebra {
    pub fn identity(affine: Affine) -> Self {
        Self {
            images: affine.ring.variables(),
            affine,
        }
    }

    pub fn apply(&self, polys: &[Poly]) -> Vec<Poly> {
        let image = |f: &Poly| f.substitute(&self.affine.ring, &self.images);
        polys.iter().map(image).collect()
    }

    pub fn with_relations(&self, affine: Affine) -> Self {
        Self {
            affine,
            images: self.images.clone(),
        }
    }

    /// The radical `J` of `locus` in this ring, and `Hom(J, J)` as fractions over `element`, which
    /// lies in `locus` and is no zero-divisor here.
    pub fn endomorphisms(
        &self,
        cx: &Context,
        locus: &[Poly],
        element: &Poly,
    ) -> (Vec<Poly>, Overring) {
        let ring = &self.affine;
        let test = ring.modulo(cx, &self.apply(locus)).radical(cx);
        let test = ring.nonzero(cx, &test.basis);
        let divisor = self.apply(std::slice::from_ref(element)).remove(0);
        let numerators = ring
            .modulo(cx, &multiples(&divisor, &test))
            .modulo_annihilator(cx, &test);
        (
            test,
            Overring::generated(cx, ring, divisor, &numerators.basis),
        )
    }

    /// This algebra enlarged to `overring`, without the variables that a relation plainly solves
    /// for. `None` if the fractions do not form a ring.
    pub fn extend(&self, cx: &Context, overring: &Overring) -> Option<Self> {
        if overring.is_trivial() {
            return Some(Self::solved(
                cx,
                &self.affine.ring,
                self.affine.basis.clone(),
                &self.images,
            ));
        }
        let (ring, relations) = overring.relations(cx, &self.affine, &self.affine.basis)?;
        Some(Self::solved(
            cx,
            &ring,
            relations,
            &moved(&self.images, &ring),
        ))
    }

    fn solved(cx: &Context, ring: &Ring, relations: Vec<Poly>, images: &[Poly]) -> Self {
        let mut solver = Solver::new(ring, relations);
        solver.solve(cx);
        let subring = Subring::new(ring, solver.remaining());
        let affine = Affine::new(cx, &subring.ring, &subring.restrict(&solver.equations));
        let values = subring.restrict(&solver.values);
        let images: Vec<Poly> = images
            .iter()
            .map(|f| f.substitute(&subring.ring, &values))
            .collect();
        if affine.basis.iter().any(|g| solution(g).is_some()) {
            return Self::solved(cx, &subring.ring, affine.basis, &images);
        }
        Self {
            images: affine.reduce(cx, &images),
            affine,
        }
    }

    /// The same algebra, with no variable that is a polynomial in the others.
    pub fn minimal(mut self, cx: &Context) -> Self {
        // A variable that is needed stays so when others go.
        for name in self.affine.ring.names().to_vec() {
            let ring = self.affine.ring.clone();
            let Some(variable) = ring.index_of(&name) else {
                continue;
            };
            let eliminating = ring.with_order(Order::elimination(ring.nvars(), &[variable]));
            let basis = groebner_basis(
                &cx.quiet(),
                &eliminating,
                &moved(&self.affine.basis, &eliminating),
            );
            if basis
                .iter()
                .any(|g| g.leading_term() == eliminating.variable(variable))
            {
                self = Self::solved(cx, &ring, moved(&basis, &ring), &self.images);
            }
        }
        self
    }

    /// Names the variables that `original` lacks t, or t1, t2, … without gaps.
    pub fn renumbered(&self, original: &Ring) -> Self {
        let ring = &self.affine.ring;
        let old = ring
            .names()
            .iter()
            .filter(|name| original.index_of(name).is_some());
        let mut names: Vec<String> = old.cloned().collect();
        let fresh = original.with_new_variables("t", ring.nvars() - names.len(), Order::Grevlex);
        names.extend_from_slice(&fresh.names()[original.nvars()..]);
        let ring = Ring::new(ring.field().clone(), &names, Order::Grevlex);
        Self {
            affine: Affine::from_basis(&ring, moved(&self.affine.basis, &ring)),
            images: moved(&self.images, &ring),
        }
    }
}

/// The kernel of the map from `source` to `target` that sends the variables to `images`.
pub(super) fn preimage(cx: &Context, source: &Ring, images: &[Poly], target: &Affine) -> Vec<Poly> {
    let (nvars, count) = (source.nvars(), target.ring.nvars());
    let joint = source.with_new_variables("t", count, Order::Grevlex);
    let shift = |f: &Poly| f.rename(&joint, |v| nvars + v);
    let graph = images
        .iter()
        .enumerate()
        .map(|(v, f)| &joint.variable(v) - &shift(f));
    let relations: Vec<Poly> = target.basis.iter().map(shift).chain(graph).collect();
    let eliminated: Vec<usize> = (nvars..nvars + count).collect();
    moved(
        &elimination_basis(&cx.quiet(), &joint, &relations, &eliminated),
        source,
    )
}
