//! Minimal primes: split by every factor in sight, and reduce to dimension zero only when none is left.
//!
//! Invariant: each minimal prime of the input has been found, or contains the ideal of a waiting
//! branch and none of the polynomials that this branch takes to be non-zero.

use super::linear::Shrunk;
use super::localization::Localization;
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

struct Branch {
    ideal: Ideal,
    nonzero: Vec<Poly>,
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
    });
    // Large components come first, since they make branches inside them redundant.
    while let Some(next) =
        (0..search.waiting.len()).max_by_key(|&index| search.waiting[index].ideal.dim(cx))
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
    /// and the factors of the one that splits most simply.
    fn inspect(
        &mut self,
        polys: &[Poly],
        nonzero: &[Poly],
        longest: usize,
    ) -> (Vec<(usize, Poly)>, Option<Vec<Poly>>) {
        let (mut shortened, mut best) = (Vec::new(), None::<Vec<Poly>>);
        let weight = |factors: &[Poly]| {
            (
                factors.iter().map(Poly::degree).max(),
                factors.len(),
                factors.iter().map(Poly::len).sum::<usize>(),
            )
        };
        for (index, poly) in polys.iter().enumerate() {
            let Some(factors) = self.vanishing_factors(poly, nonzero, longest) else {
                continue;
            };
            if factors.iter().map(Poly::degree).sum::<u64>() < poly.degree() {
                shortened.push((index, Poly::product(poly.ring(), &factors)));
            }
            if factors.len() > 1
                && best
                    .as_deref()
                    .is_none_or(|best| weight(&factors) < weight(best))
            {
                best = Some(factors);
            }
        }
        (shortened, best)
    }

    /// Queues a branch, once its basis is known.
    fn open(&mut self, Branch { mut ideal, nonzero }: Branch) {
        let cx = self.cx;
        if cx
            .within_budget(EAGER_BASIS_BUDGET, |cx| ideal.basis(cx).len())
            .is_none()
        {
            let (shortened, factors) = self.inspect(ideal.generators(), &nonzero, usize::MAX);
            if !shortened.is_empty() {
                let mut generators = ideal.generators().to_vec();
                shortened
                    .into_iter()
                    .for_each(|(index, shorter)| generators[index] = shorter);
                return self.open(Branch {
                    ideal: Ideal::new(ideal.ring(), generators),
                    nonzero,
                });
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
                return self.split(&factors, &nonzero, |factor| {
                    Ideal::new(ideal.ring(), part(factor))
                });
            }
        }
        ideal = ideal.reduced(cx);
        if ideal
            .dim(cx)
            .is_some_and(|dimension| dimension >= self.lowest_dimension)
            && !nonzero.iter().any(|f| ideal.contains(cx, f))
        {
            self.waiting.push(Branch { ideal, nonzero });
        }
    }

    /// Opens a branch for each factor, on which the earlier ones do not vanish.
    fn split(&mut self, factors: &[Poly], nonzero: &[Poly], part: impl Fn(&Poly) -> Ideal) {
        self.cx.step(|| Step::new("A product of {0} vanishes, so every prime contains one of them. Each gives a branch.", vec![Datum::Polys(factors.to_vec())]));
        for (index, factor) in factors.iter().enumerate() {
            self.open(Branch {
                ideal: part(factor),
                nonzero: [nonzero, &factors[..index]].concat(),
            });
        }
    }

    fn explore(&mut self, Branch { ideal, mut nonzero }: Branch) {
        let cx = self.cx;
        if self.found.iter().any(|prime| prime.is_subset(cx, &ideal)) {
            return;
        }
        nonzero = ideal
            .normal_forms(cx, &nonzero)
            .iter()
            .filter(|f| !f.is_constant())
            .map(Poly::monic)
            .collect();
        let longest = if zero_dimensional::applies(cx, &ideal) {
            LONGEST_FACTORED_ON_POINTS
        } else {
            LONGEST_FACTORED
        };
        let (shortened, factors) = self.inspect(ideal.generators(), &nonzero, longest);
        if !shortened.is_empty() {
            let shorter: Vec<Poly> = shortened.into_iter().map(|(_, shorter)| shorter).collect();
            cx.step(|| Step::new("Dropping repeated factors, and those that cannot vanish here, adds {0} to the ideal.", vec![Datum::Polys(shorter.clone())]));
            return self.open(Branch {
                ideal: ideal.with(shorter),
                nonzero,
            });
        }
        if let Some(factors) = factors {
            return self.split(&factors, &nonzero, |factor| ideal.with([factor.clone()]));
        }
        let shrunk = Shrunk::new(cx, &ideal);
        let small = shrunk.as_ref().map_or(&ideal, |shrunk| &shrunk.ideal);
        let lift = |small: &Ideal| {
            shrunk
                .as_ref()
                .map_or_else(|| small.clone(), |shrunk| shrunk.lift(cx, small))
        };
        let (primes, remainders) = reduce_to_dimension_zero(cx, small);
        for prime in primes {
            let prime = if prime.equals(cx, small) {
                ideal.clone().known_prime()
            } else {
                lift(&prime)
            };
            cx.step(|| Step::new("This gives the prime {0}.", vec![prime.datum()]));
            self.found.push(prime);
        }
        for remainder in remainders {
            self.open(Branch {
                ideal: lift(&remainder),
                nonzero: nonzero.clone(),
            });
        }
    }
}

/// Some primes of the greatest dimension, and larger ideals among whose minimal primes the others are.
fn reduce_to_dimension_zero(cx: &Context, ideal: &Ideal) -> (Vec<Ideal>, Vec<Ideal>) {
    match ideal.basis(cx) {
        [] => return (vec![ideal.clone().known_prime()], Vec::new()),
        [only] => {
            return (
                only.factor()
                    .factors
                    .iter()
                    .map(|(factor, _)| Ideal::principal(factor).reduced(cx).known_prime())
                    .collect(),
                Vec::new(),
            );
        }
        _ if zero_dimensional::applies(cx, ideal) => {
            return (zero_dimensional::primes(cx, ideal), Vec::new());
        }
        _ => {}
    }
    let mut fibre = Localization::at_independent_set(cx, ideal);
    fibre.record(cx);
    let mut remainders = Vec::new();
    for denominator in fibre.denominators() {
        let saturated = fibre
            .ideal
            .saturate_by_each(cx, std::slice::from_ref(&denominator));
        if !saturated.equals(cx, &fibre.ideal) {
            remainders.push(fibre.ideal.with([denominator]));
            fibre.ideal = saturated;
        }
    }
    fibre.record_contraction(cx, &fibre.ideal);
    (generic_fibre::primes(cx, &fibre), remainders)
}
