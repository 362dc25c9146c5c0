//! Irreducible characteristic series, and through them minimal primes (Greuel and Pfister, Algorithm 4.6.22).
//!
//! Wu's algorithm starts from a lexicographic basis of each branch, which keeps its remainders small.

use super::characteristic::{initial, rank, remainder, wu};
use super::fibre::Projection;
use super::field_test::zero_divisors;
use super::finite_algebra::{FiniteAlgebra, combination};
use super::{distinct_factors, proper_factors, reordered, require_global};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Order, Poly, Result, Ring, Step};
use lasker_groebner::{change_order, groebner_basis};

/// For each minimal prime, an irreducible ascending set; the prime consists of the polynomials with
/// pseudo-remainder zero. The sets come by rising length, that is by falling dimension.
pub fn characteristic_series(cx: &Context, ideal: &Ideal) -> Result<Vec<Vec<Poly>>> {
    require_global(ideal.ring(), "a characteristic series")?;
    let chain = |found: Component| {
        reordered(&found.chain, ideal.ring())
            .iter()
            .map(Poly::primitive)
            .collect()
    };
    let mut series: Vec<Vec<Poly>> = components(cx, ideal, false)
        .into_iter()
        .map(chain)
        .collect();
    series.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    Ok(series)
}

/// The minimal primes, in no particular order. In a local ring, those that pass through the origin.
pub fn minimal_primes_by_characteristic_sets(cx: &Context, ideal: &Ideal) -> Result<Vec<Ideal>> {
    let ring = ideal.ring();
    let primes = components(cx, ideal, true)
        .into_iter()
        .map(|found| reordered(found.prime.basis(cx), ring));
    let visible = |basis: &Vec<Poly>| {
        ring.order().is_global() || basis.iter().all(|g| g.constant_term().is_zero())
    };
    Ok(primes
        .filter(visible)
        .map(|basis| Ideal::new(ring, basis))
        .collect())
}

struct Component {
    chain: Vec<Poly>,
    prime: Ideal,
}

/// A part of the variety: the zeros of `ideal` at which none of `nonzero` vanishes.
struct Branch {
    ideal: Ideal,
    nonzero: Vec<Poly>,
}

struct Search {
    /// Whether each branch may rank the variables to suit itself.
    free_ranking: bool,
    found: Vec<Component>,
    pending: Vec<Branch>,
}

fn components(cx: &Context, ideal: &Ideal, free_ranking: bool) -> Vec<Component> {
    let root = Branch {
        ideal: ideal.graded().clone(),
        nonzero: Vec::new(),
    };
    let mut search = Search {
        free_ranking,
        found: Vec::new(),
        pending: vec![root],
    };
    while let Some(branch) = search.pending.pop() {
        cx.progress("characteristic sets", search.found.len(), None);
        search.explore(cx, branch);
    }
    search.found
}

impl Search {
    fn explore(&mut self, cx: &Context, Branch { mut ideal, nonzero }: Branch) {
        let quiet = &cx.quiet();
        for poly in &nonzero {
            if self.is_covered(quiet, &ideal) {
                return;
            }
            ideal = ideal.saturate_by(quiet, poly);
        }
        if self.is_covered(quiet, &ideal) {
            return;
        }
        if let Some(factors) = ideal.basis(quiet).iter().find_map(proper_factors) {
            return self.split(cx, &ideal, nonzero, factors);
        }
        let ranked = self.ranking(quiet, &ideal);
        let home = |poly: &Poly| {
            poly.move_to(ideal.ring())
                .expect("the rings have the same variables")
        };
        let mut pool = lexicographic_basis(quiet, &ideal, &ranked);
        if let Some(factors) = pool.iter().find_map(proper_factors) {
            return self.split(cx, &ideal, nonzero, factors.iter().map(home).collect());
        }
        loop {
            let chain = wu(cx, &pool);
            let Some(factors) = splitting(quiet, &chain) else {
                let initials = distinct_factors(&chain.iter().map(initial).collect::<Vec<_>>());
                let initials: Vec<_> = initials.iter().map(home).collect();
                let prime = ideal.saturate_by_each(quiet, &initials);
                cx.step(|| {
                    let data = vec![
                        Datum::Polys(chain.clone()),
                        Datum::Ideal(prime.basis(quiet).to_vec()),
                    ];
                    Step::new(
                        "The ascending set {0} is irreducible. Saturating by its initials \
                         gives the prime {1}.",
                        data,
                    )
                });
                if !prime.is_subset(quiet, &ideal) {
                    self.split(cx, &ideal.saturate(quiet, &prime), nonzero, initials);
                }
                return self.keep(quiet, Component { chain, prime });
            };
            // A factor that is in the ideal splits nothing, but it lowers the rank of the next chain.
            let members: Vec<_> = factors
                .iter()
                .filter(|f| ideal.contains(quiet, &home(f)))
                .cloned()
                .collect();
            if members.is_empty() {
                return self.split(cx, &ideal, nonzero, factors.iter().map(home).collect());
            }
            pool.extend(chain.into_iter().chain(members));
        }
    }

    fn is_covered(&self, cx: &Context, ideal: &Ideal) -> bool {
        ideal.is_unit(cx)
            || self
                .found
                .iter()
                .any(|found| found.prime.is_subset(cx, ideal))
    }

    /// Records a component unless it lies in a known one, and forgets those that lie in it.
    fn keep(&mut self, cx: &Context, component: Component) {
        if !self.is_covered(cx, &component.prime) {
            self.found
                .retain(|found| !component.prime.is_subset(cx, &found.prime));
            self.found.push(component);
        }
    }

    /// Branches on the first of `factors` that vanishes, where some of them does.
    fn split(&mut self, cx: &Context, ideal: &Ideal, nonzero: Vec<Poly>, factors: Vec<Poly>) {
        cx.step(|| {
            Step::new(
                "On what is left, one of {0} vanishes. Follow each case.",
                vec![Datum::Polys(factors.clone())],
            )
        });
        for (index, factor) in factors.iter().enumerate().rev() {
            let ideal = ideal.with([factor.clone()]);
            self.pending.push(Branch {
                ideal,
                nonzero: [&nonzero, &factors[..index]].concat(),
            });
        }
    }

    /// The lexicographic ring for a branch. With independent variables lowest, its chain is that of a top component.
    fn ranking(&self, cx: &Context, ideal: &Ideal) -> Ring {
        let ring = ideal.ring();
        let independent = if self.free_ranking {
            ideal.independent_set(cx).unwrap_or_default()
        } else {
            Vec::new()
        };
        let mut variables: Vec<_> = (0..ring.nvars()).collect();
        variables.sort_by_key(|v| independent.contains(v));
        Ring::new(
            ring.field().clone(),
            &variables
                .iter()
                .map(|&v| &ring.names()[v])
                .collect::<Vec<_>>(),
            Order::Lex,
        )
    }
}

fn lexicographic_basis(cx: &Context, ideal: &Ideal, ranked: &Ring) -> Vec<Poly> {
    if ranked.names() == ideal.ring().names() {
        return change_order(cx, ideal.basis(cx), ranked);
    }
    let moved = ideal.basis(cx).iter().map(|poly| {
        poly.move_to(ranked)
            .expect("the rings have the same variables")
    });
    groebner_basis(cx, ranked, &moved.collect::<Vec<_>>())
}

/// `None` for an irreducible ascending set. Otherwise irreducible polynomials, reduced by the set, one of
/// which vanishes at each of its zeros (Lemma 4.6.21).
fn splitting(cx: &Context, chain: &[Poly]) -> Option<Vec<Poly>> {
    // A linear member adjoins nothing, and its variable occurs in no later one.
    let tower: Vec<_> = chain
        .iter()
        .filter(|member| rank(member).1 > 1)
        .cloned()
        .collect();
    (1..=tower.len()).find_map(|height| {
        let tower = &tower[..height];
        let factors =
            proper_factors(&tower[height - 1]).or_else(|| factors_over_tower(cx, tower))?;
        Some(distinct_factors(
            &factors
                .into_iter()
                .chain(tower.iter().map(initial))
                .collect::<Vec<_>>(),
        ))
    })
}

/// Splits the last member of a tower over the field that the others define, by Trager's norms.
fn factors_over_tower(cx: &Context, tower: &[Poly]) -> Option<Vec<Poly>> {
    let (top, below) = tower.split_last().filter(|(_, below)| !below.is_empty())?;
    let (ring, variable) = (top.ring(), rank(top).0);
    let generators: Vec<_> = below
        .iter()
        .map(|member| ring.variable(rank(member).0))
        .collect();
    let mut rng = cx.rng(0x70e2);
    for attempt in 0..6 {
        let shift = combination(&mut rng, &generators, attempt);
        let shifted = top.substitute_variable(variable, &(ring.variable(variable) - &shift));
        let norm = below.iter().rev().fold(shifted, |norm, member| {
            cx.spend((norm.len() * member.len()) as u64);
            norm.resultant(member, rank(member).0)
        });
        let mut factors = norm
            .div_exact(&norm.content_in(&[variable]))
            .factor()
            .factors;
        factors.retain(|(factor, _)| factor.involves(variable));
        if matches!(factors.as_slice(), [(_, 1)]) {
            return None;
        }
        let back = ring.variable(variable) + shift;
        let values = factors
            .iter()
            .map(|(factor, _)| remainder(cx, &factor.substitute_variable(variable, &back), tower));
        let values: Vec<_> = values.collect();
        if !values.iter().any(Poly::is_zero) {
            return Some(values);
        }
    }
    // Over a tiny or imperfect field, no shift may make the norm squarefree.
    let parameters: Vec<_> = (0..ring.nvars())
        .filter(|&v| tower.iter().all(|member| rank(member).0 != v))
        .collect();
    let projection = Projection::new(ring, &parameters);
    let generic = projection.generic_ring().with_order(Order::Lex);
    let members: Vec<_> = tower
        .iter()
        .map(|member| projection.to_generic(member, &generic))
        .collect();
    let algebra = FiniteAlgebra::new(cx, &generic, &groebner_basis(cx, &generic, &members));
    let divisors = zero_divisors(
        cx,
        &algebra.expect("a tower with invertible initials is finite"),
    )?;
    Some(
        divisors
            .iter()
            .map(|divisor| projection.clear_denominators(divisor))
            .collect(),
    )
}
