//! Bases over extensions and function fields. Arithmetic in the field itself competes with
//! turning its generators into the last variables of a ring over the field below.

use lasker_arith::{Block, Context, Flattening, Order, Poly};

use crate::route::{self, first_success};
use crate::task::Task;

const FIRST_BUDGET: u64 = 100_000;

pub(crate) fn basis(cx: &Context, task: &Task) -> Vec<Poly> {
    let round = |budget: u64| {
        // A generator of degree d costs the flat ring a factor of about d^3, and no more; a
        // parameter can cost it any amount.
        let flat_budget = if task.ring.field().modulus().is_some() {
            budget.saturating_mul(8)
        } else {
            budget.saturating_mul(2)
        };
        let direct = cx.within_budget(budget, |cx| task.buchberger(cx));
        direct.or_else(|| {
            cx.within_budget(flat_budget, |cx| flat_basis(cx, task))
                .flatten()
        })
    };
    first_success(FIRST_BUDGET, round)
}

/// Under a product order with the new variables last, a basis of the flat ideal is one of the
/// ideal itself (Gianni, Trager and Zacharias, *Gröbner bases and primary decomposition*).
/// `None` for an order that is not a product of blocks.
pub(crate) fn flat_basis(cx: &Context, task: &Task) -> Option<Vec<Poly>> {
    let (flattening, mut blocks) = (
        Flattening::new(task.ring)?,
        task.ring.order().as_blocks(task.ring.nvars())?,
    );
    blocks.push(Block::grevlex(flattening.new_variables().collect()));
    blocks.retain(|block| !block.variables.is_empty());
    let ring = flattening.flat_ring().with_order(Order::Blocks(blocks));
    let relation = flattening.relation();
    let mut grading = task.grading.clone();
    grading.resize(ring.nvars(), u64::from(relation.is_none()));
    let generators = task
        .polys()
        .map(|poly| flattening.flatten(poly))
        .chain(relation);
    let generators: Vec<Poly> = generators.map(|poly| poly.reorder(&ring)).collect();

    let flat = route::basis(
        cx,
        &Task {
            ring: &ring,
            known: &[],
            generators: &generators,
            grading,
            ..task.clone()
        },
    );
    let known: Vec<Poly> = flat
        .iter()
        .map(|poly| flattening.restore(poly))
        .filter(|poly| !poly.is_zero())
        .collect();
    if task.tracking.is_some() {
        return Some(known);
    }
    Some(
        Task {
            known: &known,
            ..Task::new(task.ring, &[])
        }
        .buchberger(cx),
    )
}
