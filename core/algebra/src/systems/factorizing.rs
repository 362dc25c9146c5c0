//! The factorizing Gröbner basis algorithm (Greuel and Pfister, Exercise 4.5.4), with the side conditions
//! of Gräbe, "On Factorized Gröbner Bases", which keep branches from repeating one another.

use super::{proper_factors, require_global};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Poly, Result, Ring, Step, monomial};
use lasker_groebner::{Reducer, groebner_basis, s_polynomial};

/// Past this many terms in all, a branch is completed by the fast algorithm before it is factored again.
const PATIENCE: usize = 2000;

/// Reduced Gröbner bases with irreducible members, whose varieties cover that of the ideal. None of their
/// ideals contains another; they need not be prime. They come by falling dimension.
pub fn factorizing_groebner(cx: &Context, ideal: &Ideal) -> Result<Vec<Vec<Poly>>> {
    let (ring, quiet) = (ideal.ring(), &cx.quiet());
    require_global(ring, "the factorizing Gröbner basis algorithm")?;
    let mut pending = vec![Branch {
        waiting: ideal.generators().to_vec(),
        ..Branch::default()
    }];
    let mut found: Vec<Ideal> = Vec::new();
    while let Some(branch) = pending.pop() {
        cx.progress("factorizing bases", found.len(), None);
        let Some(basis) = branch.run(cx, ring, &mut pending) else {
            continue;
        };
        let leaf = Ideal::new(ring, basis);
        if !found.iter().any(|known| known.is_subset(quiet, &leaf)) {
            cx.step(|| {
                Step::new(
                    "The basis {0} is complete, and none of it factors.",
                    vec![Datum::Polys(leaf.generators().to_vec())],
                )
            });
            found.retain(|known| !leaf.is_subset(quiet, known));
            found.push(leaf);
        }
    }
    found.sort_by_cached_key(|leaf| {
        (
            std::cmp::Reverse(leaf.dim(quiet)),
            leaf.generators().to_vec(),
        )
    });
    Ok(found
        .iter()
        .map(|leaf| leaf.generators().to_vec())
        .collect())
}

/// The state of Buchberger's algorithm on the zeros at which none of `nonzero` vanishes.
#[derive(Clone, Default)]
struct Branch {
    basis: Vec<Poly>,
    /// Members of the ideal that have yet to be reduced and factored.
    waiting: Vec<Poly>,
    /// The least common multiple of two leading monomials, and their places in the basis.
    pairs: Vec<(Vec<u32>, usize, usize)>,
    nonzero: Vec<Poly>,
}

impl Branch {
    /// The finished basis; `None` if the branch is empty, or has split into new `pending` ones.
    fn run(mut self, cx: &Context, ring: &Ring, pending: &mut Vec<Branch>) -> Option<Vec<Poly>> {
        let quiet = &cx.quiet();
        self.waiting.retain(|poly| !poly.is_zero());
        self.waiting.sort_by(|a, b| {
            ring.order()
                .compare(b.leading_monomial(), a.leading_monomial())
        });
        let mut reducer = Reducer::new(ring, &self.basis);
        let mut terms = 0;
        while terms < PATIENCE {
            let given = self.waiting.pop();
            // Reduction would hide the factors of a generator.
            if let Some(factors) = given.as_ref().and_then(proper_factors) {
                return self.split(cx, factors, pending);
            }
            let Some(poly) = given.or_else(|| self.next_s_polynomial(ring)) else {
                break;
            };
            let rest = reducer.normal_form(quiet, &poly).monic();
            terms += 1 + rest.len();
            if rest.is_zero() {
                continue;
            }
            if rest.is_constant() || self.nonzero.contains(&rest) {
                return None;
            }
            if let Some(factors) = proper_factors(&rest) {
                return self.split(cx, factors, pending);
            }
            self.insert(rest);
            reducer = Reducer::new(ring, &self.basis);
        }
        self.basis.append(&mut self.waiting);
        self.basis = groebner_basis(quiet, ring, &self.basis);
        self.pairs.clear();
        let remainders = Reducer::new(ring, &self.basis).normal_forms(quiet, &self.nonzero);
        if self.basis.iter().any(Poly::is_constant) || remainders.iter().any(Poly::is_zero) {
            return None;
        }
        match self.basis.iter().find_map(proper_factors) {
            Some(factors) => self.split(cx, factors, pending),
            None => Some(self.basis),
        }
    }

    fn split(
        self,
        cx: &Context,
        mut factors: Vec<Poly>,
        pending: &mut Vec<Branch>,
    ) -> Option<Vec<Poly>> {
        cx.step(|| {
            Step::new(
                "A new polynomial has the factors {0}. Go on with each in turn.",
                vec![Datum::Polys(factors.clone())],
            )
        });
        factors.retain(|factor| !self.nonzero.contains(factor));
        for (index, factor) in factors.iter().enumerate().rev() {
            let mut branch = self.clone();
            branch.waiting.push(factor.clone());
            branch.nonzero.extend_from_slice(&factors[..index]);
            pending.push(branch);
        }
        None
    }

    /// Adds a member. Pairs serve only to find factors early, since the basis is completed in the end
    /// anyway, so one is dropped whenever a new one has a smaller multiple.
    fn insert(&mut self, poly: Poly) {
        let (lead, place) = (poly.leading_monomial(), self.basis.len());
        let partners = self
            .basis
            .iter()
            .map(Poly::leading_monomial)
            .zip(0..)
            .filter(|(other, _)| !monomial::are_coprime(lead, other));
        let fresh: Vec<_> = partners
            .map(|(other, index)| (monomial::lcm(lead, other), index, place))
            .collect();
        self.pairs.extend(fresh.iter().cloned());
        self.pairs.retain(|(multiple, ..)| {
            !fresh
                .iter()
                .any(|(other, ..)| other != multiple && monomial::divides(other, multiple))
        });
        self.basis.push(poly);
    }

    fn next_s_polynomial(&mut self, ring: &Ring) -> Option<Poly> {
        let least = (0..self.pairs.len())
            .min_by(|&a, &b| ring.order().compare(&self.pairs[a].0, &self.pairs[b].0))?;
        let (_, first, second) = self.pairs.swap_remove(least);
        Some(s_polynomial(&self.basis[first], &self.basis[second]))
    }
}
