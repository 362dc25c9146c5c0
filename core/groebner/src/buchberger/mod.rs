//! Buchberger's algorithm over any coefficients, with almost no fixed cost.

mod domain;
mod reduction;

use std::mem::replace;

use lasker_arith::Context;

pub(crate) use domain::{Domain, Integers, Parameters, with_domain};
pub(crate) use reduction::Dividend;

use crate::monomials::Sparse;
use crate::pairs::Source;
use crate::problem::{Basis, Problem, Solution};

/// The reduced basis of normalized generators.
pub(crate) fn basis<D: Domain>(
    cx: &Context,
    domain: D,
    problem: Problem<D::Coefficient>,
) -> Solution<D::Coefficient> {
    basis_unless(cx, domain, problem, |_, _| false).expect("it never gives up")
}

/// Like [`basis`], but asks whether to give up at each new element, given the work so far.
pub(crate) fn basis_unless<D: Domain>(
    cx: &Context,
    domain: D,
    mut problem: Problem<D::Coefficient>,
    give_up: fn(&[D::Coefficient], u64) -> bool,
) -> Option<Solution<D::Coefficient>> {
    let (mut basis, mut pairs) = problem.start();
    let mut dividend = Dividend::new(domain);
    let mut done = 0;
    while let Some(pair) = pairs.pop(&problem.table) {
        let Problem {
            table,
            polys,
            strategy,
            ..
        } = &mut problem;
        dividend.sugar = strategy.sugar.then_some(pair.sugar);
        match pair.source {
            Source::Generator(poly) => {
                let poly = &polys[poly as usize];
                dividend.load(table, &poly.monomials, &poly.coefficients);
            }
            Source::Elements(i, j) => dividend.load_pair(
                table,
                polys,
                [j, i].map(|k| basis.polys[k as usize]),
                pair.lcm,
            ),
        }
        let mut remainder = Sparse::zero();
        dividend.reduce(cx, table, &mut basis, polys, false, &mut remainder);
        done += 1;
        if !remainder.is_zero() {
            cx.spend(64 + 4 * basis.polys.len() as u64 + 2 * pairs.len() as u64);
            dividend.domain.normalize(cx, &mut remainder.coefficients);
            if give_up(&remainder.coefficients, dividend.work) {
                return None;
            }
            let poly = polys.len();
            polys.push(remainder);
            problem.saturate(poly as u32);
            let sugar = dividend.sugar.unwrap_or(0);
            pairs.update(
                &mut problem.table,
                &mut basis.leads,
                &problem.polys[poly].monomials,
                sugar,
            );
            basis.polys.push(poly as u32);
        }
        if done % 64 == 0 {
            crate::report_pairs(cx, done, pairs.len());
        }
    }
    let basis = problem.wanted(&basis);
    Some(interreduce(cx, dividend, problem, basis))
}

/// Smaller elements go first, so that each is reduced by ones that are reduced already.
fn interreduce<D: Domain>(
    cx: &Context,
    mut dividend: Dividend<D>,
    problem: Problem<D::Coefficient>,
    mut basis: Basis,
) -> Solution<D::Coefficient> {
    let Problem {
        mut table,
        mut polys,
        ..
    } = problem;
    dividend.forget_multiples();
    dividend.sugar = None;
    for index in basis.polys.clone() {
        let poly = &polys[index as usize];
        if basis.has_reducible_tail(&table, poly) {
            let mut reduced = Sparse {
                monomials: vec![poly.lead()],
                coefficients: poly.coefficients[..1].to_vec(),
            };
            dividend.load(&table, &poly.monomials[1..], &poly.coefficients[1..]);
            dividend.reduce(cx, &mut table, &mut basis, &polys, false, &mut reduced);
            dividend.domain.normalize(cx, &mut reduced.coefficients);
            polys[index as usize] = reduced;
        }
    }
    let polys = basis
        .polys
        .iter()
        .map(|&index| replace(&mut polys[index as usize], Sparse::zero()))
        .collect();
    Solution { table, polys }
}
