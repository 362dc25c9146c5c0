//! The choice of method. Rivals run under growing budgets of counted work; since the reduced
//! basis is unique, the winner does not affect the answer.

use lasker_arith::{Block, Context, Order, Poly};

use crate::staircase::MonomialIdeal;
use crate::task::Task;
use crate::word::{Modulus, random_for};
use crate::{f4, fglm, flatten, modular};

/// The work allowed to Buchberger's algorithm before matrices take over, and more for each term of
/// the input, which any method must read.
const LEAN_BUDGET: u64 = 60_000;
const LEAN_BUDGET_PER_TERM: u64 = 200;
/// Over the rationals an exact run saves three modular ones.
const LEAN_FACTOR_RATIONAL: u64 = 4;
const FIRST_BUDGET: u64 = 1 << 21;

/// Budgets for rivals: each four times the last.
pub(crate) fn budgets(first: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(first), |budget| Some(budget.saturating_mul(4)))
}

pub(crate) fn basis(cx: &Context, task: &Task) -> Vec<Poly> {
    if let Some(basis) = obvious(task) {
        return basis;
    }
    let field = task.ring.field();
    if field.base().is_some() {
        return flatten::basis(cx, task);
    }
    if let Some(basis) = lean(cx, task) {
        return basis;
    }
    if task.has_graded_order() || task.is_homogeneous() {
        return attempt(cx, task, u64::MAX).expect("the budget is unlimited");
    }
    race(cx, task)
}

/// The basis, if the input is easy for Buchberger's algorithm.
pub(crate) fn lean(cx: &Context, task: &Task) -> Option<Vec<Poly>> {
    let terms: u64 = task.polys().map(|poly| poly.len() as u64).sum();
    let factor = if task.ring.field().is_rationals() {
        LEAN_FACTOR_RATIONAL
    } else {
        1
    };
    cx.within_budget(
        factor * (LEAN_BUDGET + LEAN_BUDGET_PER_TERM * terms),
        |cx| task.buchberger(cx),
    )
}

fn obvious(task: &Task) -> Option<Vec<Poly>> {
    let mut polys = task.polys();
    if polys.clone().any(Poly::is_constant) {
        return Some(vec![task.ring.one()]);
    }
    match (polys.next(), polys.next()) {
        (Some(only), None) if !task.eliminated.iter().any(|&v| only.involves(v)) => {
            Some(vec![only.monic()])
        }
        (_, None) => Some(Vec::new()),
        _ => None,
    }
}

/// One run of the best engine for a prime field. Over the rationals the budget covers the first
/// prime only: once that is done, the rest is a matter of time.
pub(crate) fn attempt(cx: &Context, task: &Task, budget: u64) -> Option<Vec<Poly>> {
    let field = task.ring.field();
    if field.is_rationals() {
        return modular::basis(cx, task, budget);
    }
    let Some(modulus) = Modulus::of(field) else {
        return cx.within_budget(budget, |cx| task.buchberger(cx));
    };
    let random = random_for(cx, task.polys());
    let solution = cx.within_budget(budget, |cx| {
        f4::basis(cx, modulus, task.problem(cx, &modulus), random)
    })?;
    Some(task.export(cx, &modulus, solution))
}

/// For an order that is not graded, a direct run competes with a conversion from a graded basis.
fn race(cx: &Context, task: &Task) -> Vec<Poly> {
    let graded_ring = task.ring.with_order(graded_order(&task.grading));
    let generators: Vec<Poly> = task
        .polys()
        .map(|poly| poly.reorder(&graded_ring))
        .collect();
    let graded_task = Task {
        ring: &graded_ring,
        known: &[],
        generators: &generators,
        eliminated: &[],
        ..task.clone()
    };
    let homogenized = Task {
        homogenize: true,
        ..task.clone()
    };
    let mut graded = None;
    let round = |budget| {
        attempt(cx, &homogenized, budget).or_else(|| {
            graded = graded.take().or_else(|| attempt(cx, &graded_task, budget));
            let converted = graded
                .as_ref()
                .and_then(|graded| convert(cx, task, graded, budget));
            converted.or_else(|| attempt(cx, task, budget / 2))
        })
    };
    budgets(FIRST_BUDGET)
        .find_map(round)
        .expect("the budgets never end")
}

/// Weighted grevlex, with the variables of weight zero last.
fn graded_order(grading: &[u64]) -> Order {
    let (variables, weightless): (Vec<usize>, Vec<usize>) =
        (0..grading.len()).partition(|&v| grading[v] > 0);
    let weights = variables.iter().map(|&v| grading[v] as u32).collect();
    let blocks = [Block { variables, weights }, Block::grevlex(weightless)];
    Order::Blocks(
        blocks
            .into_iter()
            .filter(|block| !block.variables.is_empty())
            .collect(),
    )
}

/// The basis that `task` asks for, from a basis of the same ideal in a graded order. That one
/// homogenizes to generators with no spurious component at infinity.
fn convert(cx: &Context, task: &Task, graded: &[Poly], budget: u64) -> Option<Vec<Poly>> {
    by_linear_algebra(cx, task, graded, budget.saturating_mul(16)).or_else(|| {
        let generators: Vec<Poly> = graded.iter().map(|poly| poly.reorder(task.ring)).collect();
        let task = Task {
            known: &[],
            generators: &generators,
            homogenize: true,
            ..task.clone()
        };
        obvious(&task).or_else(|| attempt(cx, &task, budget))
    })
}

/// FGLM, if it applies and should take no more than `budget`.
pub(crate) fn by_linear_algebra(
    cx: &Context,
    task: &Task,
    basis: &[Poly],
    budget: u64,
) -> Option<Vec<Poly>> {
    let source = basis.first()?.ring();
    let affordable = ((8.0 * budget as f64).cbrt() as usize).min(fglm::MAX_DIMENSION);
    let staircase =
        MonomialIdeal::leading(source, basis).standard_monomials_up_to(cx, affordable)?;
    let convert = |cx: &Context, basis: &[Poly]| {
        let field = basis[0].field();
        let ring = task.ring.with_field(field.clone());
        Some(fglm::convert(
            cx,
            Modulus::of(field)?,
            basis,
            &staircase,
            &ring,
            task.eliminated,
        ))
    };
    if source.field().is_rationals() {
        Some(modular::lift_polys(cx, task.ring, basis, |cx, _, basis| {
            convert(cx, basis)
        }))
    } else {
        convert(cx, basis)
    }
}
