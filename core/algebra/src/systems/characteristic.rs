//! Ritt-Wu characteristic sets (Greuel and Pfister, "A Singular Introduction to Commutative Algebra", 4.6).
//!
//! Variables rank as in the lexicographic order: the ring's first variable is the greatest.

use super::{reordered, require_global};
use lasker_arith::{Context, Datum, Error, Order, Poly, Result, Ring, Step};

/// The greatest variable that occurs.
pub fn main_variable(poly: &Poly) -> Option<usize> {
    poly.variables().first().copied()
}

/// The main variable of a member of an ascending set, with its degree.
pub(super) fn rank(poly: &Poly) -> (usize, u32) {
    let variable =
        main_variable(poly).expect("a member of a consistent ascending set is not constant");
    (variable, poly.degree_in(variable))
}

/// The leading coefficient in the main variable.
pub(super) fn initial(poly: &Poly) -> Poly {
    poly.leading_coefficient_in(rank(poly).0)
}

/// The remainder of successive pseudo-divisions by polynomials with distinct main variables, from the
/// greatest main variable down.
pub fn pseudo_remainder(cx: &Context, poly: &Poly, divisors: &[Poly]) -> Result<Poly> {
    if divisors.iter().any(Poly::is_zero) {
        return Err(Error::DivisionByZero);
    }
    if divisors.iter().any(Poly::is_constant) {
        return Ok(poly.ring().zero());
    }
    let mut chain = divisors.to_vec();
    chain.sort_by_key(|divisor| std::cmp::Reverse(rank(divisor).0));
    if let Some([a, b]) = chain
        .windows(2)
        .find(|pair| rank(&pair[0]).0 == rank(&pair[1]).0)
    {
        let name = &poly.ring().names()[rank(a).0];
        return Err(Error::invalid(format!(
            "the divisors must have distinct main variables, but {a} and {b} share {name}"
        )));
    }
    Ok(remainder(cx, poly, &chain))
}

/// The pseudo-remainder by a chain with rising main variables.
pub(super) fn remainder(cx: &Context, poly: &Poly, chain: &[Poly]) -> Poly {
    chain.iter().rev().fold(poly.clone(), |rest, divisor| {
        cx.spend((rest.len() * divisor.len()) as u64);
        rest.pseudo_remainder(divisor, rank(divisor).0)
    })
}

/// An ascending set in the ideal of `polys` by which each of them has pseudo-remainder zero, by rising main
/// variable. It is `[1]` if a non-zero constant turns up, and then the polynomials have no common zero.
pub fn characteristic_set(cx: &Context, ring: &Ring, polys: &[Poly]) -> Result<Vec<Poly>> {
    require_global(ring, "a characteristic set")?;
    let chain = wu(cx, &reordered(polys, &ring.with_order(Order::Lex)));
    Ok(reordered(&chain, ring)
        .iter()
        .map(Poly::primitive)
        .collect())
}

/// Wu's algorithm, in a ring with the lexicographic order.
pub(super) fn wu(cx: &Context, polys: &[Poly]) -> Vec<Poly> {
    let given: Vec<_> = polys
        .iter()
        .filter(|poly| !poly.is_zero())
        .map(Poly::primitive)
        .collect();
    let mut pool = given.clone();
    loop {
        if let Some(constant) = pool.iter().find(|poly| poly.is_constant()) {
            return vec![constant.monic()];
        }
        let chain = basic_set(&mut pool);
        let others = pool.iter().filter(|poly| !chain.contains(poly));
        let remainders = others
            .map(|poly| remainder(cx, poly, &chain))
            .filter(|rest| !rest.is_zero());
        let remainders: Vec<_> = remainders.map(|rest| rest.primitive()).collect();
        if remainders.is_empty() {
            cx.step(|| {
                Step::new(
                    "All pseudo-remainders vanish, so {0} is a characteristic set.",
                    vec![Datum::Polys(chain.clone())],
                )
            });
            return chain;
        }
        cx.step(|| {
            let data = vec![
                Datum::Polys(chain.clone()),
                Datum::Polys(remainders.clone()),
            ];
            Step::new(
                "The lowest ascending set is {0}. Pseudo-division by it leaves {1}.",
                data,
            )
        });
        pool = [given.clone(), chain, remainders].concat();
    }
}

/// An ascending subset of the lowest rank. The lexicographic order of leading monomials refines the rank.
fn basic_set(pool: &mut Vec<Poly>) -> Vec<Poly> {
    pool.sort_by(|a, b| {
        (a.leading_monomial(), a.len(), a).cmp(&(b.leading_monomial(), b.len(), b))
    });
    pool.dedup();
    let mut chain: Vec<Poly> = Vec::new();
    for poly in pool.iter() {
        if chain
            .iter()
            .map(rank)
            .all(|(variable, degree)| poly.degree_in(variable) < degree)
        {
            chain.push(poly.clone());
        }
    }
    chain
}
