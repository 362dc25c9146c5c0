//! Minimal primes: split by every factor in sight, and reduce to dimension zero only when none is left.
//!
//! Invariant: each minimal prime of the input has been found, or contains the ideal of a waiting
//! branch and none of the polynomials that this branch takes to be non-zero.

use super::linear::Shrunk;
use super::localization::Localization;
use super::solved::Solved;
use super::{generic_fibre, monomial, zero_dimensional};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Poly, Step};
use rustc_hash::FxHashMap;

/// A basis that costs more than this waits until the generators have been split.
const EAGER_BASIS_BUDGET: u64 = 200_000;
/// Longer polynomials hardly ever factor, and the attempt is dear.
const LONGEST_FACTORED: usize = 400;
/// Points are split faster by linear algebra than by factoring anything longer.
const LONGEST_FACTORED_ON_POINTS: usize = 4;

/// How many polynomials are factored before a substitution is tried instead.
const FIRST_PATIENCE: usize = 5;
/// Substitution stops paying when it makes more terms than this, or divides by a longer coefficient.
const COSTLIEST_SUBSTITUTION: f64 = 3000.0;
const LONGEST_COEFFICIENT: usize = 3;

#[derive(Clone)]
struct Branch {
    ideal: Ideal,
    /// Irreducible and monic.
    nonzero: Vec<Poly>,
    /// Variables that have been substituted away, in that order.
    solved: Vec<Solved>,
}

impl Branch {
    fn of(&self, ideal: Ideal) -> Self {
        Self {
            ideal,
            ..self.clone()
        }
    }

    fn dim(&self, cx: &Context) -> Option<usize> {
        Some(self.ideal.dim(cx)? - self.solved.len())
    }

    fn is_empty(&self, cx: &Context) -> bool {
        self.nonzero.iter().any(|f| self.ideal.contains(cx, f))
    }

    /// Whether all primes of the branch plainly contain `prime`.
    fn lies_in(&self, cx: &Context, prime: &Ideal) -> bool {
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

struct Search<'a> {
    cx: &'a Context,
    waiting: Vec<Branch>,
    found: Vec<Ideal>,
    factors: FxHashMap<Poly, Vec<Poly>>,
    /// No minimal prime has a lower dimension, by Krull's height theorem.
    lowest_dimension: usize,
}

pub(super) fn minimal_primes(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    if ideal.has_monomial_generators() && !cx.explaining() {
        return monomial::minimal_primes(cx, ideal);
    }
    let lowest_dimension = ideal
        .ring()
        .nvars()
        .saturating_sub(ideal.generators().len());
    let mut search = Search {
        cx,
        waiting: Vec::new(),
        found: Vec::new(),
        factors: FxHashMap::default(),
        lowest_dimension,
    };
    search.open(Branch {
        ideal: ideal.clone(),
        nonzero: Vec::new(),
        solved: Vec::new(),
    });
    // Large components come first, since they make branches inside them redundant.
    while let Some(next) =
        (0..search.waiting.len()).max_by_key(|&index| search.waiting[index].dim(cx))
    {
        cx.progress("Minimal primes found", search.found.len(), None);
        let branch = search.waiting.remove(next);
        search.explore(branch);
    }
    keep_minimal(cx, search.found)
}

/// The primes that contain no other of the list, each once, by falling dimension.
pub(super) fn keep_minimal(cx: &Context, mut primes: Vec<Ideal>) -> Vec<Ideal> {
    primes.sort_by_key(|prime| std::cmp::Reverse(prime.dim(cx)));
    let mut minimal: Vec<Ideal> = Vec::new();
    for prime in primes {
        let repeats = |kept: &Ideal| {
            if kept.dim(cx) == prime.dim(cx) {
                kept.equals(cx, &prime)
            } else {
                kept.is_subset(cx, &prime)
            }
        };
        if !minimal.iter().any(repeats) {
            minimal.push(prime);
        }
    }
    minimal
}

impl Search<'_> {
    /// The distinct factors that may vanish, unless the polynomial is too long to try.
    fn vanishing_factors(
        &mut self,
        poly: &Poly,
        nonzero: &[Poly],
        longest: usize,
    ) -> Option<Vec<Poly>> {
        if poly.len() > longest && poly.monomial_content().iter().all(|&e| e == 0) {
            return None;
        }
        if !self.factors.contains_key(poly) {
            self.cx.spend(50 * poly.len() as u64);
            self.factors.insert(
                poly.clone(),
                poly.factor()
                    .factors
                    .into_iter()
                    .map(|(factor, _)| factor)
                    .collect(),
            );
        }
        Some(
            self.factors[poly]
                .iter()
                .filter(|factor| !nonzero.contains(factor))
                .cloned()
                .collect(),
        )
    }

    /// Drops repeated and non-zero factors from `polys`. Returns the shortened ones by position,
    /// and the factors of the one that splits most simply. Short polynomials come first, and `patience`
    /// bounds how many with no evident factor are tried.
    fn inspect(
        &mut self,
        polys: &[Poly],
        nonzero: &[Poly],
        longest: usize,
        mut patience: usize,
    ) -> (Vec<(usize, Poly)>, Option<Vec<Poly>>) {
        let (mut shortened, mut best) = (Vec::new(), None::<Vec<Poly>>);
        let weight = |factors: &[Poly]| {
            (
                factors.iter().map(Poly::degree).max(),
                factors.len(),
                factors.iter().map(Poly::len).sum::<usize>(),
            )
        };
        let mut order: Vec<usize> = (0..polys.len()).collect();
        order.sort_by_cached_key(|&index| {
            (polys[index].degree() as usize * polys[index].len(), index)
        });
        for (index, poly) in order.into_iter().map(|index| (index, &polys[index])) {
            let content = poly.monomial_content();
            let is_evident =
                poly.len() <= 2 || poly.degree() == 1 || self.factors.contains_key(poly);
            let mut factors = if is_evident || (patience > 0 && poly.len() <= longest) {
                patience -= usize::from(!is_evident);
                self.vanishing_factors(poly, nonzero, usize::MAX)
                    .unwrap_or_default()
            } else if content.iter().any(|&e| e > 0) {
                let variables = poly
                    .ring()
                    .monomial(content.clone())
                    .variables()
                    .into_iter()
                    .map(|v| poly.ring().variable(v));
                variables
                    .chain([poly.div_monomial(&content).monic()])
                    .collect()
            } else {
                continue;
            };
            factors.retain(|factor| !nonzero.contains(factor));
            if factors.iter().map(Poly::degree).sum::<u64>() < poly.degree() {
                shortened.push((index, Poly::product(poly.ring(), &factors)));
                patience = patience.min(1);
            }
            if factors.len() > 1
                && best
                    .as_deref()
                    .is_none_or(|best| weight(&factors) < weight(best))
            {
                best = Some(factors);
                patience = patience.min(2);
            }
        }
        (shortened, best)
    }

    /// Queues a branch, once its basis is known.
    fn open(&mut self, mut branch: Branch) {
        let (cx, ideal) = (self.cx, branch.ideal.clone());
        if cx
            .within_budget(EAGER_BASIS_BUDGET, |cx| ideal.basis(cx).len())
            .is_none()
        {
            let (shortened, factors) =
                self.inspect(ideal.generators(), &branch.nonzero, usize::MAX, usize::MAX);
            if !shortened.is_empty() {
                let mut generators = ideal.generators().to_vec();
                shortened
                    .into_iter()
                    .for_each(|(index, shorter)| generators[index] = shorter);
                return self.open(branch.of(Ideal::new(ideal.ring(), generators)));
            }
            if let Some(factors) = factors {
                let is_multiple = |g: &Poly, factor: &Poly| g.checked_div(factor).is_some();
                let part = |factor: &Poly| {
                    ideal
                        .generators()
                        .iter()
                        .filter(|g| !is_multiple(g, factor))
                        .chain([factor])
                        .cloned()
                        .collect()
                };
                return self.split(&branch, &factors, |factor| {
                    Ideal::new(ideal.ring(), part(factor))
                });
            }
            if let Some((cost, solved)) = Solved::cheapest(ideal.generators(), |g| g.is_constant())
                && solved.equation.degree() > 1
                && cost < COSTLIEST_SUBSTITUTION
            {
                return self.solve(branch, solved);
            }
        }
        branch.ideal = ideal.reduced(cx);
        if branch
            .dim(cx)
            .is_some_and(|dimension| dimension >= self.lowest_dimension)
            && !branch.is_empty(cx)
        {
            self.waiting.push(branch);
        }
    }

    fn assume_nonzero<'p>(
        &mut self,
        nonzero: &mut Vec<Poly>,
        polys: impl IntoIterator<Item = &'p Poly>,
    ) {
        for poly in polys {
            nonzero.extend(
                self.vanishing_factors(poly, nonzero, LONGEST_FACTORED)
                    .unwrap_or_else(|| vec![poly.monic()]),
            );
        }
    }

    /// Substitutes a variable away, with further branches where its coefficient vanishes.
    fn solve(&mut self, mut branch: Branch, solved: Solved) {
        let (cx, ideal) = (self.cx, branch.ideal.clone());
        cx.step(|| {
            let variable = Datum::Poly(ideal.ring().variable(solved.variable));
            Step::new(
                "The equation {0} determines {1}, which is substituted away.",
                vec![Datum::Poly(solved.equation.clone()), variable],
            )
        });
        for factor in self
            .vanishing_factors(&solved.coefficient, &branch.nonzero, usize::MAX)
            .unwrap_or_default()
        {
            self.open(branch.of(ideal.with([factor.clone()])));
            branch.nonzero.push(factor);
        }
        let images: Vec<Poly> = std::mem::take(&mut branch.nonzero)
            .iter()
            .map(|f| solved.substitute(cx, f))
            .collect();
        if images.iter().any(Poly::is_zero) {
            return;
        }
        self.assume_nonzero(&mut branch.nonzero, &images);
        let mut generators = Vec::new();
        for generator in ideal.generators() {
            let mut image = solved.substitute(cx, generator);
            for factor in &branch.nonzero {
                while let Some(quotient) = image
                    .checked_div(factor)
                    .filter(|quotient| !quotient.is_zero())
                {
                    image = quotient;
                }
            }
            generators.push(image);
        }
        branch.solved.push(solved);
        self.open(branch.of(Ideal::new(ideal.ring(), generators)));
    }

    /// Opens a branch for each factor, on which the earlier ones do not vanish.
    fn split(&mut self, branch: &Branch, factors: &[Poly], part: impl Fn(&Poly) -> Ideal) {
        self.cx.step(|| Step::new("A product of {0} vanishes, so every prime contains one of them. Each gives a branch.", vec![Datum::Polys(factors.to_vec())]));
        for (index, factor) in factors.iter().enumerate() {
            self.open(Branch {
                ideal: part(factor),
                nonzero: [&branch.nonzero, &factors[..index]].concat(),
                solved: branch.solved.clone(),
            });
        }
    }

    /// Continues the branch by the factors of `polys`, which lie in its ideal, if they have any.
    fn follow_factors(
        &mut self,
        branch: &Branch,
        polys: &[Poly],
        longest: usize,
        patience: usize,
    ) -> bool {
        let (cx, ideal) = (self.cx, &branch.ideal);
        let (shortened, factors) = self.inspect(polys, &branch.nonzero, longest, patience);
        let shorter: Vec<Poly> = shortened
            .into_iter()
            .map(|(_, shorter)| shorter)
            .filter(|shorter| !ideal.contains(cx, shorter))
            .collect();
        if !shorter.is_empty() {
            cx.step(|| Step::new("Dropping repeated factors, and those that cannot vanish here, adds {0} to the ideal.", vec![Datum::Polys(shorter.clone())]));
            self.open(branch.of(ideal.with(shorter)));
        } else if let Some(factors) =
            factors.filter(|factors| !factors.iter().any(|factor| ideal.contains(cx, factor)))
        {
            self.split(branch, &factors, |factor| ideal.with([factor.clone()]));
        } else {
            return false;
        }
        true
    }

    fn is_redundant(&self, branch: &Branch) -> bool {
        self.found.iter().any(|prime| {
            prime.dim(self.cx) >= branch.dim(self.cx) && branch.lies_in(self.cx, prime)
        })
    }

    /// Takes in a branch whose ideal is prime.
    fn accept(&mut self, branch: Branch) {
        let cx = self.cx;
        if branch.dim(cx) < Some(self.lowest_dimension)
            || branch.is_empty(cx)
            || (!branch.solved.is_empty() && self.is_redundant(&branch))
        {
            return;
        }
        let prime = branch
            .solved
            .iter()
            .rev()
            .fold(branch.ideal, |prime, solved| solved.lift(cx, &prime))
            .known_prime();
        cx.step(|| Step::new("This gives the prime {0}.", vec![prime.datum()]));
        self.found.push(prime);
    }

    fn explore(&mut self, mut branch: Branch) {
        let (cx, ideal) = (self.cx, branch.ideal.clone());
        if self.is_redundant(&branch) {
            return;
        }
        let reduced = ideal.normal_forms(cx, &std::mem::take(&mut branch.nonzero));
        self.assume_nonzero(&mut branch.nonzero, &reduced);
        let shrunk = Shrunk::new(cx, &ideal);
        let small = shrunk.as_ref().map_or(&ideal, |shrunk| &shrunk.ideal);
        let lift = |other: &Ideal| match &shrunk {
            Some(shrunk) if !other.equals(cx, small) => shrunk.lift(cx, other),
            Some(_) => ideal.clone(),
            None => other.clone(),
        };
        let are_points = zero_dimensional::applies(cx, small);
        let longest = if small.generators().len() == 1 {
            usize::MAX
        } else if are_points {
            LONGEST_FACTORED_ON_POINTS
        } else {
            LONGEST_FACTORED
        };
        if self.follow_factors(&branch, ideal.generators(), longest, FIRST_PATIENCE) {
            return;
        }
        if small.generators().len() <= 1 {
            return self.accept(branch);
        }
        if are_points {
            return zero_dimensional::primes(cx, small)
                .iter()
                .for_each(|prime| self.accept(branch.of(lift(prime))));
        }
        let nonlinear =
            &ideal.generators()[ideal.generators().partition_point(|g| g.degree() == 1)..];
        if let Some((cost, solved)) =
            Solved::cheapest(nonlinear, |g| g.len() <= LONGEST_COEFFICIENT)
            && cost < COSTLIEST_SUBSTITUTION
        {
            return self.solve(branch, solved);
        }
        if self.follow_factors(&branch, ideal.generators(), longest, usize::MAX) {
            return;
        }
        let mut fibre = Localization::at_independent_set(cx, small);
        let widen = |poly: &Poly| {
            poly.move_to(ideal.ring())
                .expect("the smaller ring has no other variables")
        };
        if self.follow_factors(
            &branch,
            &fibre.basis.iter().map(widen).collect::<Vec<_>>(),
            LONGEST_FACTORED,
            usize::MAX,
        ) {
            return;
        }
        fibre.record(cx);
        for denominator in fibre.denominators() {
            let saturated = fibre
                .ideal
                .saturate_by_each(cx, std::slice::from_ref(&denominator));
            if !saturated.equals(cx, &fibre.ideal) {
                self.open(branch.of(lift(&fibre.ideal).with([widen(&denominator)])));
                fibre.ideal = saturated;
                branch.nonzero.push(widen(&denominator));
            }
        }
        fibre.record_contraction(cx, &fibre.ideal);
        let branch = branch.of(lift(&fibre.ideal));
        if fibre.degree(cx) > 1
            && self.follow_factors(
                &branch,
                branch.ideal.generators(),
                LONGEST_FACTORED,
                usize::MAX,
            )
        {
            return;
        }
        generic_fibre::primes(cx, &fibre)
            .iter()
            .for_each(|prime| self.accept(branch.of(lift(prime))));
    }
}
