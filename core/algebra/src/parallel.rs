//! Independent parts of an algorithm, on several threads where that pays.

use lasker_arith::{Context, Poly};
use rayon::prelude::*;

/// Work on fewer terms is done before a second thread has woken.
const PARALLEL_TERMS: usize = 1500;

/// The results in the order of `items`. `polys` are what the work on an item starts from.
pub(crate) fn map_in_parallel<'a, T: Sync, U: Send, P: IntoIterator<Item = &'a Poly>>(
    cx: &Context,
    items: &'a [T],
    polys: impl Fn(&'a T) -> P,
    work: impl Fn(&T) -> U + Sync + Send,
) -> Vec<U> {
    let terms: usize = items.iter().flat_map(polys).map(Poly::len).sum();
    if items.len() > 1 && terms >= PARALLEL_TERMS && cx.allows_threads() {
        items.par_iter().with_max_len(1).map(work).collect()
    } else {
        items.iter().map(work).collect()
    }
}
