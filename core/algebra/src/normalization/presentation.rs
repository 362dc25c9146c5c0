//! Normalizations as quotients of polynomial rings.

use super::Presentation;
use super::affine::{Affine, moved, multiples};
use super::embedding::{Solver, Subring, solution};
use super::overring::Overring;
use crate::ideal::Ideal;
use lasker_arith::{Context, Order, Poly, Ring, monomial};
use lasker_groebner::{elimination_basis, groebner_basis};

/// The work allowed for the bases of a presented ring, where something else can take their place.
pub(super) const PRESENTATION_WORK: u64 = 100_000_000;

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
        let (ring, relations) = overring.all_relations(cx, &self.affine)?;
        Some(Self::solved(
            cx,
            &ring,
            relations,
            &moved(&self.images, &ring),
        ))
    }

    fn solved(cx: &Context, ring: &Ring, relations: Vec<Poly>, images: &[Poly]) -> Self {
        let Presentation { relations, images } = substituted(cx, ring, relations, images);
        let affine = Affine::of(cx, &relations);
        if affine.basis.iter().any(|g| solution(g).is_some()) {
            return Self::solved(cx, &affine.ring, affine.basis.clone(), &images);
        }
        Self {
            images: affine.reduce(cx, &images),
            affine,
        }
    }

    /// The same algebra, with no variable that is a polynomial in the others.
    fn minimal(mut self, cx: &Context) -> Self {
        // A variable that is needed stays so when others go.
        for name in self.affine.ring.names().to_vec() {
            let ring = self.affine.ring.clone();
            let doubtful = |&v: &usize| !is_plainly_needed(&self.affine.basis, v);
            let Some(variable) = ring.index_of(&name).filter(doubtful) else {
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
}

/// Presents `overring` on as few variables as can be found; `None` if it is not a ring.
pub(super) fn present(cx: &Context, base: &Affine, overring: &Overring) -> Option<Presentation> {
    let (ring, relations) = match overring.is_trivial() {
        true => (base.ring.clone(), base.basis.clone()),
        false => overring.all_relations(cx, base)?,
    };
    let plain = substituted(cx, &ring, relations, &moved(&base.ring.variables(), &ring));
    let (ring, relations) = (plain.relations.ring(), plain.relations.generators());
    let minimal =
        |cx: &Context| Algebra::solved(cx, ring, relations.to_vec(), &plain.images).minimal(cx);
    let is_minimal = (0..ring.nvars()).all(|v| is_plainly_needed(relations, v));
    let budget = PRESENTATION_WORK * if is_minimal { 1 } else { 20 };
    Some(match cx.within_budget(budget, minimal) {
        Some(Algebra { affine, images }) => {
            renumbered(&affine.basis, &images, &affine.ring, &base.ring)
        }
        None => {
            if !is_minimal {
                cx.notice("the relations are too large to tell whether every variable is needed");
            }
            renumbered(relations, &plain.images, ring, &base.ring)
        }
    })
}

/// Removes the variables that a relation plainly solves for.
fn substituted(cx: &Context, ring: &Ring, relations: Vec<Poly>, images: &[Poly]) -> Presentation {
    let mut solver = Solver::new(ring, relations);
    solver.solve(cx);
    let subring = Subring::new(ring, solver.remaining());
    let values = subring.restrict(&solver.values);
    Presentation {
        relations: Ideal::new(&subring.ring, subring.restrict(&solver.equations)),
        images: images
            .iter()
            .map(|f| f.substitute(&subring.ring, &values))
            .collect(),
    }
}

/// Whether the variable's axis is tangent to the variety at the origin.
fn is_plainly_needed(relations: &[Poly], variable: usize) -> bool {
    let is_harmless = |m: &[u32]| monomial::degree(m) > u64::from(m[variable] > 0);
    relations.iter().all(|g| g.monomials().all(is_harmless))
}

/// Names the variables that `original` lacks t, or t1, t2, … without gaps.
fn renumbered(relations: &[Poly], images: &[Poly], ring: &Ring, original: &Ring) -> Presentation {
    let old = ring
        .names()
        .iter()
        .filter(|name| original.index_of(name).is_some());
    let mut names: Vec<String> = old.cloned().collect();
    let fresh = original.with_new_variables("t", ring.nvars() - names.len(), Order::Grevlex);
    names.extend_from_slice(&fresh.names()[original.nvars()..]);
    let ring = Ring::new(ring.field().clone(), &names, Order::Grevlex);
    Presentation {
        relations: Ideal::new(&ring, moved(relations, &ring)).known_prime(),
        images: moved(images, &ring),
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
