//! Division and Buchberger's algorithm as in Cox, Little and O'Shea, *Ideals, Varieties, and
//! Algorithms*, recording their steps.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use lasker_arith::monomial::{are_coprime, degree, divides, lcm, product, quotient};
use lasker_arith::{Context, Datum, Elem, Order, Poly, PolyBuilder, Ring, Step};
use serde::{Deserialize, Serialize};

use crate::buchberger::Domain;
use crate::route;
use crate::task::Task;

/// A derivation stops showing S-pairs after so many, or once a remainder has so many terms.
const SHOWN_PAIRS: usize = 60;
const SHOWN_TERMS: usize = 60;
/// The work that one shown division may take.
const SHOWN_WORK: u64 = 5_000_000;

/// The dividend is the remainder plus the sum of each quotient times its divisor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Division {
    /// One for each divisor.
    pub quotients: Vec<Poly>,
    /// None of its terms is divisible by the leading monomial of a divisor.
    pub remainder: Poly,
}

/// A monomial that compares by its order.
#[derive(PartialEq, Eq)]
struct Ordered<'a>(&'a Order, Vec<u32>);

impl Ord for Ordered<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare(&self.1, &other.1)
    }
}

impl PartialOrd for Ordered<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn data<const N: usize>(polys: [&Poly; N]) -> Vec<Datum> {
    polys.into_iter().cloned().map(Datum::Poly).collect()
}

/// `poly` less the multiple of `divisor` that cancels its leading term.
pub(crate) fn cancel_lead(cx: &Context, poly: &Poly, divisor: &Poly) -> Poly {
    let field = poly.field();
    let coefficient = field.div(poly.leading_coefficient(), divisor.leading_coefficient());
    let monomial = quotient(poly.leading_monomial(), divisor.leading_monomial());
    cx.spend(
        100 + 8 * poly.len() as u64
            + divisor.len() as u64
                * field.cost(&coefficient, &divisor.coefficients()[divisor.len() - 1]),
    );
    poly - &divisor.mul_term(&coefficient, &monomial)
}

/// Divides by a list, always by the first divisor whose leading monomial divides.
///
/// Raises [`Error::Unsupported`](lasker_arith::Error) for the local order, where this need not end.
pub fn divide(cx: &Context, dividend: &Poly, divisors: &[Poly]) -> Division {
    let ring = dividend.ring();
    crate::require_global(ring, "division with remainder");
    let mut quotients: Vec<PolyBuilder> = divisors.iter().map(|_| PolyBuilder::new(ring)).collect();
    let mut remainder = PolyBuilder::new(ring);
    let divisor_of = |monomial: &[u32]| {
        divisors
            .iter()
            .position(|g| !g.is_zero() && divides(g.leading_monomial(), monomial))
    };
    let (field, key) = (ring.field(), |monomial| Ordered(ring.order(), monomial));
    let mut rest: BTreeMap<Ordered, Elem> = dividend
        .terms()
        .map(|(c, monomial)| (key(monomial.to_vec()), c.clone()))
        .collect();
    while let Some((Ordered(_, monomial), coefficient)) = rest.pop_last() {
        cx.spend(100 + divisors.len() as u64);
        let term = || ring.term(coefficient.clone(), monomial.clone());
        let Some(i) = divisor_of(&monomial) else {
            let sentence =
                "No leading term of a divisor divides {0}, so it moves to the remainder.";
            cx.step(|| Step::new(sentence, data([&term()])));
            remainder.push(coefficient, &monomial);
            continue;
        };
        let divisor = &divisors[i];
        let factor = field.div(&coefficient, divisor.leading_coefficient());
        let shift = quotient(&monomial, divisor.leading_monomial());
        for (c, other) in divisor.terms().skip(1) {
            cx.spend(32 + field.cost(&factor, c));
            let place = key(product(other, &shift));
            let value = field.sub(
                &rest.remove(&place).unwrap_or_else(|| field.zero()),
                &field.mul(&factor, c),
            );
            if !value.is_zero() {
                rest.insert(place, value);
            }
        }
        cx.step(|| {
            let left = Poly::from_terms(ring, rest.iter().map(|(place, c)| (c.clone(), &place.1)));
            let sentence = "The leading term {0} is {1} times that of {2}. Subtracting this \
                multiple leaves {3}.";
            Step::new(
                sentence,
                data([
                    &term(),
                    &ring.term(factor.clone(), shift.clone()),
                    divisor,
                    &left,
                ]),
            )
        });
        quotients[i].push(factor, &shift);
    }
    let division = Division {
        quotients: quotients.into_iter().map(PolyBuilder::finish).collect(),
        remainder: remainder.finish(),
    };
    cx.step(|| {
        let data = vec![
            Datum::Polys(division.quotients.clone()),
            Datum::Poly(division.remainder.clone()),
        ];
        Step::new(
            "Nothing is left to divide. The quotients are {0} and the remainder is {1}.",
            data,
        )
    });
    division
}

/// The difference of the least monic multiples of `f` and `g` with the same leading monomial;
/// zero if either is zero.
pub fn s_polynomial(f: &Poly, g: &Poly) -> Poly {
    if f.is_zero() || g.is_zero() {
        return f.ring().zero();
    }
    let common = lcm(f.leading_monomial(), g.leading_monomial());
    let multiple = |p: &Poly| {
        p.mul_term(
            &p.field().inv(p.leading_coefficient()),
            &quotient(&common, p.leading_monomial()),
        )
    };
    &multiple(f) - &multiple(g)
}

/// The reduced basis, with a step for each S-pair. A long run is finished by the fast engines.
pub(crate) fn buchberger(cx: &Context, ring: &Ring, generators: &[Poly]) -> Vec<Poly> {
    let mut basis: Vec<Poly> = generators
        .iter()
        .filter(|poly| !poly.is_zero())
        .cloned()
        .collect();
    cx.step(|| {
        let sentence = "Start from {0}. This is a Gröbner basis once the S-polynomial of every \
            pair leaves remainder 0.";
        Step::new(sentence, vec![Datum::Polys(basis.clone())])
    });
    let complete = reduce_pairs(cx, &mut basis);
    let task = if complete {
        Task {
            known: &basis,
            ..Task::new(ring, &[])
        }
    } else {
        Task::new(ring, generators)
    };
    let reduced = route::basis(&cx.quiet(), &task);
    let sentence = if complete {
        "No pair is left. Dropping each element whose leading term another divides, and dividing the rest by one \
         another, gives the reduced basis {0}."
    } else {
        "The remaining steps are too long to show. A faster form of the algorithm finishes with \
         the reduced basis {0}."
    };
    cx.step(|| Step::new(sentence, vec![Datum::Polys(reduced.clone())]));
    reduced
}

/// Returns whether all pairs were treated.
fn reduce_pairs(cx: &Context, basis: &mut Vec<Poly>) -> bool {
    if basis.len() > SHOWN_PAIRS {
        return false;
    }
    let mut pairs: Vec<(usize, usize)> = (0..basis.len())
        .flat_map(|j| (0..j).map(move |i| (i, j)))
        .collect();
    for _ in 0..SHOWN_PAIRS {
        let lcm_of =
            |(i, j): (usize, usize)| lcm(basis[i].leading_monomial(), basis[j].leading_monomial());
        let Some(next) = (0..pairs.len()).min_by_key(|&k| degree(&lcm_of(pairs[k]))) else {
            return true;
        };
        let (i, j) = pairs.remove(next);
        let (f, g, common) = (&basis[i], &basis[j], lcm_of((i, j)));
        let treated = |a: usize, b: usize| a != b && !pairs.contains(&(a.min(b), a.max(b)));
        if are_coprime(f.leading_monomial(), g.leading_monomial()) {
            let sentence = "The leading terms of {0} and {1} share no variable, so this pair \
                leaves remainder 0.";
            cx.step(|| Step::new(sentence, data([f, g])));
        } else if let Some(k) = (0..basis.len()).find(|&k| {
            divides(basis[k].leading_monomial(), &common) && treated(i, k) && treated(j, k)
        }) {
            let sentence = "Skip the pair {0} and {1}: the leading term of {2} divides their least common multiple {3}, \
                and its pairs with both are done.";
            cx.step(|| {
                Step::new(
                    sentence,
                    data([f, g, &basis[k], &f.ring().monomial(common.clone())]),
                )
            });
        } else {
            let s = s_polynomial(f, g);
            let remainder = cx
                .quiet()
                .within_budget(SHOWN_WORK, |cx| divide(cx, &s, basis).remainder);
            let Some(remainder) = remainder.filter(|remainder| remainder.len() <= SHOWN_TERMS)
            else {
                return false;
            };
            if remainder.is_zero() {
                cx.step(|| {
                    Step::new(
                        "The S-polynomial of {0} and {1} is {2}, which leaves remainder 0.",
                        data([f, g, &s]),
                    )
                });
                continue;
            }
            let sentence = "The S-polynomial of {0} and {1} is {2}, which leaves remainder {3}. \
                So {4} joins the basis.";
            cx.step(|| Step::new(sentence, data([f, g, &s, &remainder, &remainder.monic()])));
            if remainder.is_constant() {
                pairs.clear();
            } else {
                pairs.extend((0..basis.len()).map(|i| (i, basis.len())));
            }
            basis.push(remainder.monic());
        }
    }
    pairs.is_empty()
}
