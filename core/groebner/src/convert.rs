//! Between the polynomials of a ring and those of a monomial table.

use lasker_arith::monomial::checked_exponent;
use lasker_arith::{Context, Elem, Error, MAX_EXPONENT, Order, Poly, Ring, raise};

use crate::buchberger::Domain;
use crate::monomials::{Comparison, Monomial, Monomials, NONE, Sparse};
use crate::problem::Solution;

/// From so many terms on, the polynomials of a basis share their monomials.
const SHARED_TERMS: usize = 10_000;

pub(crate) fn exponent_overflow() -> ! {
    raise(Error::limit(format!(
        "an exponent would pass the limit of {MAX_EXPONENT}"
    )))
}

fn push_block(order: &mut Vec<Comparison>, block: Vec<(usize, u64)>) {
    match block[..] {
        [] => {}
        [(variable, _)] => order.push(Comparison::Larger(variable)),
        _ => {
            order.push(Comparison::Degree(block.clone()));
            order.extend(
                block
                    .iter()
                    .rev()
                    .map(|&(variable, _)| Comparison::Smaller(variable)),
            );
        }
    }
}

/// Grevlex on `eliminated`, then the order of the ring on the other variables.
pub(crate) fn comparisons(ring: &Ring, eliminated: &[usize]) -> Vec<Comparison> {
    let mut order = Vec::with_capacity(ring.nvars() + 3);
    push_block(
        &mut order,
        eliminated.iter().map(|&variable| (variable, 1)).collect(),
    );
    let kept = || (0..ring.nvars()).filter(|variable| !eliminated.contains(variable));
    match ring.order() {
        Order::Local => {
            order.push(Comparison::LowDegree);
            order.extend(kept().rev().map(Comparison::Smaller));
        }
        Order::Grevlex => push_block(&mut order, kept().map(|variable| (variable, 1)).collect()),
        Order::Lex => order.extend(kept().map(Comparison::Larger)),
        Order::Deglex => {
            order.push(Comparison::Degree(
                kept().map(|variable| (variable, 1)).collect(),
            ));
            order.extend(kept().map(Comparison::Larger));
        }
        Order::Blocks(blocks) => {
            for block in blocks {
                let weighted = block
                    .variables
                    .iter()
                    .zip(&block.weights)
                    .map(|(&v, &weight)| (v, u64::from(weight)));
                push_block(
                    &mut order,
                    weighted
                        .filter(|(variable, _)| !eliminated.contains(variable))
                        .collect(),
                );
            }
        }
    }
    order
}

/// An empty table with the order of the ring.
pub(crate) fn table(ring: &Ring) -> Monomials {
    Monomials::new(comparisons(ring, &[]), vec![1; ring.nvars()])
}

pub(crate) fn import(table: &mut Monomials, poly: &Poly) -> Vec<Monomial> {
    poly.monomials()
        .map(|monomial| table.intern(|variable| monomial[variable].into()))
        .collect()
}

/// The terms must fall in the order of the ring. Variables beyond its own are dropped.
pub(crate) fn export(
    table: &Monomials,
    ring: &Ring,
    monomials: &[Monomial],
    coefficients: Vec<Elem>,
) -> Poly {
    let mut exponents = vec![0; monomials.len() * ring.nvars()];
    for (&monomial, out) in monomials
        .iter()
        .zip(exponents.chunks_exact_mut(ring.nvars().max(1)))
    {
        table.write_exponents(monomial, out, checked_exponent);
    }
    Poly::from_sorted(ring, coefficients, exponents)
}

/// Like [`export`] for a list. The polynomials of a large one share a table of their monomials.
pub(crate) fn export_all<C>(
    table: &Monomials,
    ring: &Ring,
    polys: Vec<Sparse<C>>,
    mut convert: impl FnMut(Vec<C>) -> Vec<Elem>,
) -> Vec<Poly> {
    if polys.iter().map(Sparse::len).sum::<usize>() < SHARED_TERMS {
        return polys
            .into_iter()
            .map(|poly| export(table, ring, &poly.monomials, convert(poly.coefficients)))
            .collect();
    }
    let (mut run_of, mut exponents, mut runs) = (vec![NONE; table.len()], Vec::new(), 0);
    for &monomial in polys.iter().flat_map(|poly| &poly.monomials) {
        if run_of[monomial as usize] == NONE {
            let start = exponents.len();
            exponents.resize(start + ring.nvars(), 0);
            table.write_exponents(monomial, &mut exponents[start..], checked_exponent);
            (run_of[monomial as usize], runs) = (runs, runs + 1);
        }
    }
    let exponents = exponents.into();
    let share = |mut poly: Sparse<C>| {
        poly.monomials
            .iter_mut()
            .for_each(|monomial| *monomial = run_of[*monomial as usize]);
        Poly::from_table(ring, convert(poly.coefficients), &exponents, poly.monomials)
    };
    polys.into_iter().map(share).collect()
}

/// The monic polynomials of a solution.
pub(crate) fn export_basis<D: Domain>(
    cx: &Context,
    ring: &Ring,
    domain: &D,
    solution: Solution<D::Coefficient>,
) -> Vec<Poly> {
    export_all(&solution.table, ring, solution.polys, |coefficients| {
        let lead = coefficients[0].clone();
        cx.spend(coefficients.len() as u64 * (8 + 4 * domain.cost(&lead, &lead)));
        domain.export(coefficients, &lead)
    })
}
