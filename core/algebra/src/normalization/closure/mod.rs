//! Integral closure of ideals. Cheap reductions come first; what is left goes to the Rees algebra.

mod newton;
mod rees;

pub use newton::{Facet, NewtonPolyhedron};
pub(super) use rees::rees_relations;

use super::affine::{Affine, multiples};
use super::components::global_part;
use super::embedding::{Solver, Subring};
use crate::decomposition::primary_decomposition;
use crate::decomposition::rivals::first_to_finish;
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Error, Order, Poly, Result, Step};
use rees::ReesAlgebra;

/// How to find the integral closure of an ideal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClosureMethod {
    /// The fastest: it splits the problem, and uses one of the others on each piece.
    #[default]
    Automatic,
    /// Normalization of the Rees algebra.
    Rees,
    /// The Newton polyhedron, for monomial ideals of a polynomial ring.
    Newton,
}

/// The integral closure of `ideal` modulo `relations`, which the result contains.
pub fn integral_closure(cx: &Context, ideal: &Ideal, relations: &Ideal) -> Result<Ideal> {
    integral_closure_by(cx, ideal, relations, ClosureMethod::Automatic)
}

/// Like [`integral_closure`], by a given method.
pub fn integral_closure_by(
    cx: &Context,
    ideal: &Ideal,
    relations: &Ideal,
    method: ClosureMethod,
) -> Result<Ideal> {
    let (base, generators) = prepare(cx, ideal, relations);
    let closure = match method {
        ClosureMethod::Automatic => Closer::Trusting.close(cx, &base, &generators)?,
        ClosureMethod::Rees => Closer::Trusting.by_rees(cx, &base, &generators)?,
        ClosureMethod::Newton => {
            let basis = base.modulo(cx, &generators).basis;
            let monomial = by_polyhedron(cx, &base, &basis)?;
            monomial.ok_or_else(|| {
                Error::unsupported(
                    "the Newton polyhedron gives the closure only of a non-zero \
                     monomial ideal in a polynomial ring",
                )
            })?
        }
    };
    Ok(closure.ideal().reorder(ideal.ring()).reduced(cx))
}

/// The relations of the Rees algebra of `ideal` modulo `relations`, in a ring with one more
/// variable for each generator that is not among the relations.
pub fn rees_algebra(cx: &Context, ideal: &Ideal, relations: &Ideal) -> Result<Ideal> {
    if !ideal.ring().order().is_global() {
        return Err(Error::unsupported(
            "the Rees algebra over a local ring is not local; compute it over the polynomial \
             ring, which localizes to it",
        ));
    }
    let generators = ideal
        .generators()
        .iter()
        .filter(|g| !relations.contains(cx, g));
    Ok(rees_relations(
        cx,
        &generators.cloned().collect::<Vec<_>>(),
        relations,
    ))
}

/// The reduced ring, since nilpotents are integral over every ideal, and the generators there.
pub(super) fn prepare(cx: &Context, ideal: &Ideal, relations: &Ideal) -> (Affine, Vec<Poly>) {
    let base = Affine::of(cx, relations.graded()).radical(cx);
    let given = if ideal.ring().order().is_global() {
        ideal.graded().clone()
    } else {
        global_part(&cx.quiet(), &ideal.sum(relations))
    };
    let generators = base.nonzero(cx, given.generators());
    (base, generators)
}

/// Whether the closure of each Rees algebra is checked before it is used.
#[derive(Clone, Copy)]
pub(super) enum Closer {
    Trusting,
    Certifying,
}

impl Closer {
    pub fn close(self, cx: &Context, base: &Affine, generators: &[Poly]) -> Result<Affine> {
        let quotient = base.modulo(cx, generators);
        let is_squarefree = |g: &Poly| g.leading_monomial().iter().all(|&e| e <= 1);
        if generators.is_empty() || quotient.basis.iter().all(is_squarefree) {
            cx.step(|| {
                Step::new(
                    "The ideal {0} is radical, so it is closed.",
                    vec![Datum::Ideal(quotient.basis.clone())],
                )
            });
            return Ok(quotient);
        }
        if let Some(closure) = by_polyhedron(cx, base, &quotient.basis)? {
            return Ok(closure);
        }
        if base.basis.is_empty()
            && let Some(closure) = self.by_reduction(cx, base, generators)?
        {
            return Ok(closure);
        }
        if quotient.dimension(cx) == 0 {
            return self.point_by_point(cx, base, generators, &quotient);
        }
        self.by_rees(cx, base, &fewest(cx, base, generators))
    }

    /// In a polynomial ring, a common factor passes through the closure, and so does an element
    /// that can serve as a coordinate.
    fn by_reduction(
        self,
        cx: &Context,
        base: &Affine,
        generators: &[Poly],
    ) -> Result<Option<Affine>> {
        let common = generators
            .iter()
            .fold(base.ring.zero(), |common, g| common.gcd(g));
        if !common.is_constant() {
            let cofactors: Vec<Poly> = generators.iter().map(|g| g.div_exact(&common)).collect();
            let closure = self.close(cx, base, &cofactors)?;
            return Ok(Some(base.modulo(cx, &multiples(&common, &closure.basis))));
        }
        let mut solver = Solver::new(&base.ring, generators.to_vec());
        if !solver.solve(cx) {
            return Ok(None);
        }
        let subring = Subring::of(&base.ring, &solver.equations);
        let smaller = Affine::from_basis(&subring.ring, Vec::new());
        let closure = self.close(cx, &smaller, &subring.restrict(&solver.equations))?;
        Ok(Some(base.modulo(
            cx,
            &[subring.include_all(&closure.basis), solver.definitions()].concat(),
        )))
    }

    /// The closure of a zero-dimensional ideal is the intersection of those of its components.
    fn point_by_point(
        self,
        cx: &Context,
        base: &Affine,
        generators: &[Poly],
        quotient: &Affine,
    ) -> Result<Affine> {
        let components = primary_decomposition(&cx.quiet(), &quotient.ideal());
        let mut closures = Vec::new();
        let mut grew = false;
        for component in &components {
            let (primary, point) = (
                Affine::of(cx, &component.primary),
                Affine::of(cx, &component.prime),
            );
            if primary.basis == point.basis {
                closures.push(primary);
                continue;
            }
            let known = if components.len() == 1 {
                generators
            } else {
                &primary.basis
            };
            let closure = self.at_point(cx, base, &fewest(cx, base, known), &point)?;
            grew |= closure.basis != primary.basis;
            closures.push(closure);
        }
        Ok(if grew {
            Affine::meet(cx, &base.ring, &closures)
        } else {
            quotient.clone()
        })
    }

    /// For an ideal that is primary to `point`. A rational point of affine space moves to the
    /// origin, where an element with a linear term is a coordinate.
    fn at_point(
        self,
        cx: &Context,
        base: &Affine,
        generators: &[Poly],
        point: &Affine,
    ) -> Result<Affine> {
        let ring = &base.ring;
        if !base.basis.is_empty() || point.basis.iter().any(|g| g.degree() > 1) {
            return self.by_rees(cx, base, generators);
        }
        let coordinates = point.reduce(cx, &ring.variables());
        if coordinates.iter().any(|c| !c.is_zero()) {
            let shifted = |polys: &[Poly], sign: i64| {
                let pairs = ring.variables().into_iter().zip(&coordinates);
                let images: Vec<Poly> = pairs
                    .map(|(x, c)| &x + &(c * &ring.integer(sign)))
                    .collect();
                polys
                    .iter()
                    .map(|f| f.substitute(ring, &images))
                    .collect::<Vec<_>>()
            };
            let closure = self.close(cx, base, &shifted(generators, 1))?;
            return Ok(base.modulo(cx, &shifted(&closure.basis, -1)));
        }
        let is_linear = |v: &usize| {
            let variable = ring.variable(*v);
            generators
                .iter()
                .any(|g| !g.coefficient(variable.leading_monomial()).is_zero())
        };
        let Some(variable) = (0..ring.nvars()).find(is_linear) else {
            return self.by_rees(cx, base, generators);
        };
        let eliminating = ring.with_order(Order::elimination(ring.nvars(), &[variable]));
        let solved = Ideal::new(ring, generators.to_vec())
            .reorder(&eliminating)
            .reduced(cx)
            .reorder(ring);
        self.close(cx, base, solved.generators())
    }

    fn by_rees(self, cx: &Context, base: &Affine, generators: &[Poly]) -> Result<Affine> {
        if generators.is_empty() || base.modulo(cx, generators).is_zero_ring() {
            return Ok(base.modulo(cx, generators));
        }
        // Either algebra can be far easier than the other.
        let rivals = if base.basis.is_empty() { 2 } else { 1 };
        let (rees, module) = first_to_finish(cx, rivals, |cx, rival| {
            let rees = match rival {
                0 => ReesAlgebra::extended(cx, base, generators),
                _ => ReesAlgebra::ordinary(cx, &base.ring, generators),
            };
            let module = rees.close(cx);
            (rees, module)
        });
        if matches!(self, Self::Certifying) && !rees.certifies(cx, &module) {
            return Err(Error::invalid(
                "the closure of the Rees algebra fails its own check",
            ));
        }
        Ok(base.modulo(cx, &[generators, &rees.degree_one(&module)].concat()))
    }
}

/// Few generators of the same ideal, since each is a variable of the Rees algebra.
fn fewest(cx: &Context, base: &Affine, given: &[Poly]) -> Vec<Poly> {
    let mut kept = base.nonzero(cx, given);
    for index in (0..kept.len()).rev() {
        let generator = kept.remove(index);
        if !base
            .modulo(cx, &kept)
            .vanishes(cx, std::slice::from_ref(&generator))
        {
            kept.insert(index, generator);
        }
    }
    kept
}

/// The exponents, if there are generators and all are monomials.
pub(super) fn monomial_exponents(generators: &[Poly]) -> Option<Vec<Vec<u32>>> {
    let exponents = |g: &Poly| (g.len() == 1).then(|| g.leading_monomial().to_vec());
    generators
        .first()
        .and(generators.iter().map(exponents).collect())
}

/// The closure, if `base` is a polynomial ring and `basis` consists of monomials.
fn by_polyhedron(cx: &Context, base: &Affine, basis: &[Poly]) -> Result<Option<Affine>> {
    let Some(exponents) = monomial_exponents(basis).filter(|_| base.basis.is_empty()) else {
        return Ok(None);
    };
    let points = NewtonPolyhedron::new(cx, &exponents)?.minimal_points(cx)?;
    let mut closure: Vec<Poly> = points
        .into_iter()
        .map(|point| base.ring.monomial(point))
        .collect();
    closure.sort();
    cx.step(|| {
        Step::new(
            "The closure of the monomial ideal {0} is spanned by the lattice points of its Newton \
             polyhedron: it is {1}.",
            vec![Datum::Ideal(basis.to_vec()), Datum::Ideal(closure.clone())],
        )
    });
    Ok(Some(Affine::from_basis(&base.ring, closure)))
}
