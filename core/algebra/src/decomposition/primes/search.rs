//! The work on one branch, by the cheapest step that applies.

use super::super::linear::Shrunk;
use super::super::localization::Localization;
use super::super::{generic_fibre, zero_dimensional};
use super::branch::{Branch, count_terms};
use super::factors::{FactorTable, Factorer, Inspection, LONGEST_FACTORED, factors_over_a_root};
use super::solved::Solved;
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Poly, Step};

/// A basis that costs more than this waits until the generators have been split. The input's own
/// generators are the likeliest to split well.
const FIRST_BASIS_BUDGET: u64 = 200_000;
const BASIS_BUDGET: u64 = 2_000_000;
/// Long generators are dear to factor too.
const BUDGET_PER_TERM: u64 = 2000;
/// Points are split faster by linear algebra than by factoring anything longer.
const LONGEST_FACTORED_ON_POINTS: usize = 4;
/// How many polynomials are factored before a substitution is tried instead.
const FIRST_PATIENCE: usize = 3;
/// Substitution stops paying when it makes more terms than this, or divides by a longer coefficient.
const COSTLIEST_SUBSTITUTION: f64 = 3000.0;
const LONGEST_COEFFICIENT: usize = 4;
/// With fewer terms than this, factors remove the components outside a branch faster than saturation.
const WORTH_SATURATING: usize = 30;
/// From so many terms on, a basis is worth saturating, and factoring over an extension.
const LARGE_BASIS: usize = 100;

/// What the search has learned so far.
#[derive(Default)]
pub(super) struct Findings {
    pub(super) waiting: Vec<Branch>,
    pub(super) primes: Vec<Ideal>,
    factors: FactorTable,
}

impl Findings {
    pub(super) fn absorb(&mut self, other: Self) {
        self.waiting.extend(other.waiting);
        self.primes.extend(other.primes);
        self.factors.extend(other.factors);
    }
}

/// It sees only what earlier rounds found, so threads cannot change its course.
pub(super) struct Search<'a> {
    cx: &'a Context,
    earlier_primes: &'a [Ideal],
    factorer: Factorer<'a>,
    waiting: Vec<Branch>,
    primes: Vec<Ideal>,
    /// No minimal prime has a lower dimension, by Krull's height theorem.
    lowest_dimension: usize,
}

impl<'a> Search<'a> {
    pub(super) fn run(
        cx: &'a Context,
        earlier: &'a Findings,
        lowest_dimension: usize,
        work: impl FnOnce(&mut Self),
    ) -> Findings {
        let mut search = Self {
            cx,
            earlier_primes: &earlier.primes,
            factorer: Factorer {
                cx,
                earlier: &earlier.factors,
                new: FactorTable::default(),
            },
            waiting: Vec::new(),
            primes: Vec::new(),
            lowest_dimension,
        };
        work(&mut search);
        Findings {
            waiting: search.waiting,
            primes: search.primes,
            factors: search.factorer.new,
        }
    }

    /// Queues a branch, once its basis is known.
    pub(super) fn open(&mut self, mut branch: Branch) {
        let (cx, ideal) = (self.cx, branch.ideal.clone());
        let budget = if self.factorer.earlier.is_empty() {
            FIRST_BASIS_BUDGET
        } else {
            BASIS_BUDGET
        };
        let budget = budget + BUDGET_PER_TERM * count_terms(ideal.generators()) as u64;
        if cx
            .within_budget(budget, |cx| ideal.basis(cx).len())
            .is_none()
        {
            let Inspection { shortened, split } =
                self.factorer
                    .inspect(ideal.generators(), &branch.nonzero, usize::MAX, usize::MAX);
            if !shortened.is_empty() {
                let mut generators = ideal.generators().to_vec();
                shortened
                    .into_iter()
                    .for_each(|(index, shorter)| generators[index] = shorter);
                branch.ideal = Ideal::new(ideal.ring(), generators);
                return self.open(branch);
            }
            if let Some(factors) = split {
                return self.split(&branch, &factors);
            }
            if let Some((cost, solved)) = Solved::cheapest(ideal.generators(), |g| g.is_constant())
                && solved.equation.degree() > 1
                && cost < COSTLIEST_SUBSTITUTION
            {
                return self.solve(branch, solved);
            }
        }
        branch.ideal = ideal.reduced(cx);
        if branch.dim(cx) >= Some(self.lowest_dimension) && !branch.is_empty(cx) {
            self.waiting.push(branch);
        }
    }

    pub(super) fn explore(&mut self, mut branch: Branch) {
        let (cx, ideal) = (self.cx, branch.ideal.clone());
        if self.is_redundant(&branch) {
            return;
        }
        let reduced = ideal.normal_forms(cx, &std::mem::take(&mut branch.nonzero));
        self.factorer.assume_nonzero(&mut branch.nonzero, &reduced);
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
        let is_large = count_terms(ideal.generators()) >= LARGE_BASIS;
        let is_useful = |factors: &Vec<Poly>| !factors.iter().any(|f| ideal.contains(cx, f));
        if is_large
            && let Some(factors) = factors_over_a_root(cx, ideal.generators()).find(is_useful)
        {
            return self.split(&branch, &factors);
        }
        if is_large && !branch.is_saturated {
            branch.is_saturated = true;
            branch.ideal = ideal.saturate_by_each(cx, &branch.nonzero);
            if !branch.ideal.equals(cx, &ideal) {
                cx.step(|| {
                    let sentence = "Here {0} do not vanish, so saturating by them leaves {1}.";
                    Step::new(
                        sentence,
                        vec![Datum::Polys(branch.nonzero.clone()), branch.ideal.datum()],
                    )
                });
                return self.open(branch);
            }
        }
        if let Some(solved) = self.substitution(&branch) {
            return self.solve(branch, solved);
        }
        if !self.follow_factors(&branch, ideal.generators(), longest, usize::MAX) {
            self.localize(branch, small, lift);
        }
    }

    /// An equation that is cheap to solve for a variable: one of the branch's own, or else of the basis.
    fn substitution(&self, branch: &Branch) -> Option<Solved> {
        let divides_well =
            |c: &Poly| c.len() <= LONGEST_COEFFICIENT && !branch.ideal.contains(self.cx, c);
        let among = |polys: &[Poly]| {
            let nonlinear: Vec<Poly> = polys.iter().filter(|g| g.degree() > 1).cloned().collect();
            let (cost, solved) = Solved::cheapest(&nonlinear, divides_well)?;
            (cost < COSTLIEST_SUBSTITUTION).then_some(solved)
        };
        let basis = branch.ideal.generators();
        let own = (count_terms(basis) > WORTH_SATURATING).then(|| among(&branch.equations));
        own.flatten().or_else(|| among(basis))
    }

    /// Reduces to dimension zero. `small` is the branch's ideal without its linear part, which `lift` restores.
    fn localize(&mut self, mut branch: Branch, small: &Ideal, lift: impl Fn(&Ideal) -> Ideal) {
        let (cx, ring) = (self.cx, branch.ideal.ring().clone());
        let mut fibre = Localization::at_independent_set(cx, small);
        let widen = |poly: &Poly| {
            poly.move_to(&ring)
                .expect("the smaller ring has no other variables")
        };
        let members: Vec<Poly> = fibre.basis.iter().map(widen).collect();
        if self.follow_factors(&branch, &members, LONGEST_FACTORED, usize::MAX) {
            return;
        }
        fibre.record(cx);
        for denominator in fibre.denominators() {
            let saturated = fibre
                .ideal
                .saturate_by_each(cx, std::slice::from_ref(&denominator));
            if !saturated.equals(cx, &fibre.ideal) {
                let denominator = widen(&denominator);
                self.open(branch.cut_by(&denominator, &[]));
                branch.nonzero.push(denominator);
                branch.ideal = lift(&saturated);
                fibre.ideal = saturated;
            }
        }
        fibre.record_contraction(cx, &fibre.ideal);
        if fibre.degree(cx) == 1
            || !self.follow_factors(
                &branch,
                branch.ideal.generators(),
                LONGEST_FACTORED,
                usize::MAX,
            )
        {
            generic_fibre::primes(cx, &fibre)
                .iter()
                .for_each(|prime| self.accept(branch.of(lift(prime))));
        }
    }

    /// Substitutes a variable away, with further branches where its coefficient vanishes.
    fn solve(&mut self, mut branch: Branch, solved: Solved) {
        let (cx, ring) = (self.cx, branch.ideal.ring().clone());
        cx.step(|| {
            let variable = Datum::Poly(ring.variable(solved.variable));
            Step::new(
                "The equation {0} determines {1}, which is substituted away.",
                vec![Datum::Poly(solved.equation.clone()), variable],
            )
        });
        for factor in self
            .factorer
            .vanishing(&solved.coefficient, &branch.nonzero)
        {
            self.open(branch.cut_by(&factor, &[]));
            branch.nonzero.push(factor);
        }
        let images: Vec<Poly> = branch
            .nonzero
            .drain(..)
            .map(|f| solved.substitute(cx, &f))
            .collect();
        if images.iter().any(Poly::is_zero) {
            return;
        }
        self.factorer.assume_nonzero(&mut branch.nonzero, &images);
        let image = |equation: &Poly| {
            let mut image = solved.substitute(cx, equation);
            for factor in &branch.nonzero {
                while let Some(quotient) = image
                    .checked_div(factor)
                    .filter(|quotient| !quotient.is_zero())
                {
                    image = quotient;
                }
            }
            image
        };
        let mut next = branch.of(Ideal::new(
            &ring,
            branch.shortest_description().iter().map(image).collect(),
        ));
        // Clearing denominators adds components, whose basis can cost far more than removing them.
        if !solved.coefficient.is_constant() && count_terms(&next.equations) >= WORTH_SATURATING {
            next.ideal = next
                .ideal
                .saturate_generators(cx, &solved.coefficient.squarefree_part());
        }
        next.solved.push(solved);
        self.open(next);
    }

    /// Opens a branch for each factor, on which the earlier ones do not vanish.
    fn split(&mut self, branch: &Branch, factors: &[Poly]) {
        self.cx.step(|| {
            let sentence = "A product of {0} vanishes, so every prime contains one of them. Each \
                gives a branch.";
            Step::new(sentence, vec![Datum::Polys(factors.to_vec())])
        });
        for (index, factor) in factors.iter().enumerate() {
            self.open(branch.cut_by(factor, &factors[..index]));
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
        let cx = self.cx;
        let is_new = |poly: &Poly| !branch.ideal.contains(cx, poly);
        let Inspection { shortened, split } =
            self.factorer
                .inspect(polys, &branch.nonzero, longest, patience);
        let shorter: Vec<Poly> = shortened
            .into_iter()
            .map(|(_, shorter)| shorter)
            .filter(is_new)
            .collect();
        if !shorter.is_empty() {
            cx.step(|| {
                let sentence = "Dropping repeated factors, and those that cannot vanish here, \
                    adds {0} to the ideal.";
                Step::new(sentence, vec![Datum::Polys(shorter.clone())])
            });
            self.open(branch.with_consequences(shorter));
        } else if let Some(factors) = split.filter(|factors| factors.iter().all(is_new)) {
            self.split(branch, &factors);
        } else {
            return false;
        }
        true
    }

    fn is_redundant(&self, branch: &Branch) -> bool {
        let mut primes = self.earlier_primes.iter().chain(&self.primes);
        primes.any(|prime| {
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
        self.primes.push(prime);
    }
}
