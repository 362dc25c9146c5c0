//! One case of the search: the zeros of an ideal at which some polynomials do not vanish.

use super::solved::Solved;
use crate::ideal::Ideal;
use lasker_arith::{Context, Poly};

/// A consequence with up to so many terms joins the equations, whose multiplicities it lowers.
const SHORT_CONSEQUENCE: usize = 6;

pub(super) fn count_terms(polys: &[Poly]) -> usize {
    polys.iter().map(Poly::len).sum()
}

#[derive(Clone)]
pub(super) struct Branch {
    pub(super) ideal: Ideal,
    /// Members of the ideal that cut out the same case. They stay few, where a basis swells.
    pub(super) equations: Vec<Poly>,
    /// Monic, and irreducible unless they were too long to factor.
    pub(super) nonzero: Vec<Poly>,
    /// Whether the ideal has been saturated by these.
    pub(super) is_saturated: bool,
    /// Variables that have been substituted away, in that order.
    pub(super) solved: Vec<Solved>,
}

impl Branch {
    pub(super) fn whole(ideal: &Ideal) -> Self {
        Self {
            ideal: ideal.clone(),
            equations: ideal.generators().to_vec(),
            nonzero: Vec::new(),
            is_saturated: true,
            solved: Vec::new(),
        }
    }

    /// The case of another ideal, under the same conditions.
    pub(super) fn of(&self, ideal: Ideal) -> Self {
        Self {
            equations: ideal.generators().to_vec(),
            ideal,
            nonzero: self.nonzero.clone(),
            is_saturated: false,
            solved: self.solved.clone(),
        }
    }

    /// The same case, with more polynomials that vanish on it.
    pub(super) fn with_consequences(&self, polys: Vec<Poly>) -> Self {
        let mut branch = self.clone();
        branch.equations.extend(
            polys
                .iter()
                .filter(|g| g.len() <= SHORT_CONSEQUENCE)
                .cloned(),
        );
        branch.ideal = self.ideal.with(polys);
        branch
    }

    /// The part on which `factor` vanishes, and none of `others`.
    pub(super) fn cut_by(&self, factor: &Poly, others: &[Poly]) -> Self {
        let add_to = |polys: &[Poly]| -> Vec<Poly> {
            let kept = polys.iter().filter(|g| g.checked_div(factor).is_none());
            kept.chain([factor]).cloned().collect()
        };
        let ideal = if self.ideal.has_basis() {
            self.ideal.with([factor.clone()])
        } else {
            Ideal::new(factor.ring(), add_to(self.ideal.generators()))
        };
        Self {
            ideal,
            equations: add_to(&self.equations),
            nonzero: [&self.nonzero, others].concat(),
            is_saturated: false,
            solved: self.solved.clone(),
        }
    }

    /// The shorter of the two lists that describe the case.
    pub(super) fn shortest_description(&self) -> Vec<Poly> {
        let generators = self.ideal.generators();
        if count_terms(generators) <= count_terms(&self.equations) {
            return generators.to_vec();
        }
        let linear = generators.iter().filter(|g| g.degree() == 1);
        self.equations.iter().chain(linear).cloned().collect()
    }

    pub(super) fn dim(&self, cx: &Context) -> Option<usize> {
        Some(self.ideal.dim(cx)? - self.solved.len())
    }

    pub(super) fn is_empty(&self, cx: &Context) -> bool {
        self.nonzero.iter().any(|f| self.ideal.contains(cx, f))
    }

    /// Whether all primes of the branch plainly contain `prime`.
    pub(super) fn lies_in(&self, cx: &Context, prime: &Ideal) -> bool {
        if self.solved.is_empty() {
            return prime.is_subset(cx, &self.ideal);
        }
        let substituted = |g: &Poly| {
            self.solved
                .iter()
                .fold(g.clone(), |g, solved| solved.substitute(cx, &g))
        };
        prime
            .generators()
            .iter()
            .all(|g| self.ideal.contains(cx, &substituted(g)))
    }
}
