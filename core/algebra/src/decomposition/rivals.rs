//! Running rival methods under growing budgets, since no one of them wins everywhere.

use lasker_arith::Context;

const FIRST_BUDGET: u64 = 2_000_000;

/// The result of the first of `count` attempts to finish. Work is counted rather than timed, so the
/// same one wins on every run. The first attempt is the favourite, and gets the larger share.
pub(crate) fn first_to_finish<T>(
    cx: &Context,
    count: usize,
    attempt: impl Fn(&Context, usize) -> T,
) -> T {
    if count == 1 {
        return attempt(cx, 0);
    }
    let mut budgets =
        std::iter::successors(Some(FIRST_BUDGET), |budget| Some(budget.saturating_mul(6)));
    let round = |budget: u64| {
        (0..count).find_map(|index| {
            cx.within_budget(if index == 0 { budget } else { budget / 3 }, |cx| {
                attempt(cx, index)
            })
        })
    };
    budgets.find_map(round).expect("the budgets never end")
}
