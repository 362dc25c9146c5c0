//! Minimal primes: split by every factor in sight, and reduce to dimension zero only when none is left.
//!
//! Invariant: each minimal prime of the input has been found, or contains the ideal of a waiting
//! branch and none of the polynomials that this branch takes to be non-zero.

mod branch;
mod factors;
mod search;
mod solved;

use super::monomial;
use crate::ideal::Ideal;
use crate::parallel::map_in_parallel;
use branch::{Branch, count_terms};
use lasker_arith::Context;
use search::{Findings, Search};

/// Once a branch has so many terms, several of one dimension are explored side by side. They then
/// cannot profit from each other.
const HEAVY_TERMS: usize = 1500;
const SIDE_BY_SIDE: usize = 8;

pub(super) fn minimal_primes(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    if ideal.has_monomial_generators() && !cx.explaining() {
        return monomial::minimal_primes(cx, ideal);
    }
    let lowest_dimension = ideal
        .ring()
        .nvars()
        .saturating_sub(ideal.generators().len());
    let mut findings = Search::run(cx, &Findings::default(), lowest_dimension, |search| {
        search.open(Branch::whole(ideal))
    });
    while !findings.waiting.is_empty() {
        cx.progress("Minimal primes found", findings.primes.len(), None);
        let round = next_round(cx, &mut findings.waiting);
        let explore = |branch: &Branch| {
            Search::run(cx, &findings, lowest_dimension, |search| {
                search.explore(branch.clone())
            })
        };
        for new in map_in_parallel(cx, &round, |branch| branch.ideal.generators(), explore) {
            findings.absorb(new);
        }
    }
    keep_minimal(cx, findings.primes)
}

/// The newest branches of the largest dimension, whose primes make branches inside them redundant.
fn next_round(cx: &Context, waiting: &mut Vec<Branch>) -> Vec<Branch> {
    let largest = waiting.iter().filter_map(|branch| branch.dim(cx)).max();
    let is_heavy = |branch: &Branch| count_terms(branch.ideal.generators()) >= HEAVY_TERMS;
    let most = if !cx.explaining() && waiting.iter().any(is_heavy) {
        SIDE_BY_SIDE
    } else {
        1
    };
    let mut round = Vec::new();
    for index in (0..waiting.len()).rev() {
        if round.len() < most && waiting[index].dim(cx) == largest {
            round.push(waiting.remove(index));
        }
    }
    round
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
