//! Gröbner bases over every field and for every order, standard bases, and what follows from them.
//!
//! ```
//! use lasker_arith::{Context, Field, Order, Ring};
//! use lasker_groebner::groebner_basis;
//!
//! let ring = Ring::new(Field::rationals(), &["x", "y"], Order::Lex);
//! let generators = ring.parse_list("x^2 + y, x*y + x").unwrap();
//! let basis = groebner_basis(&Context::new(), &ring, &generators);
//! assert_eq!(basis, ring.parse_list("y^2 + y, x*y + x, x^2 + y").unwrap());
//! ```
//!
//! A request becomes a `Task`, and `route` picks an engine for it: `buchberger`, `f4`, `modular` or
//! `fglm`. The engines share `monomials`, `leads` and `pairs`, and know nothing of rings.

mod attempt;
mod buchberger;
mod convert;
mod f4;
mod fglm;
mod flatten;
mod grading;
mod leads;
mod local;
#[doc(hidden)]
pub mod modular;
mod modules;
mod monomials;
mod pairs;
mod problem;
mod reducer;
mod route;
mod staircase;
mod task;
#[cfg(test)]
mod tests;
mod textbook;
mod word;

use lasker_arith::{Context, Error, Order, Poly, Ring, raise};

pub use modules::{Submodule, lift, lift_locally, module_kernel, module_syzygies, syzygies};
pub use reducer::{Reducer, is_groebner_basis};
pub use staircase::MonomialIdeal;
use task::Task;
pub use textbook::{Division, divide, s_polynomial};

/// The reduced Gröbner basis of polynomials of `ring`: monic, by rising leading monomial.
///
/// For the local order it is a minimal standard basis, which is reduced, and so unique, when the
/// ideal has finite colength.
pub fn groebner_basis(cx: &Context, ring: &Ring, generators: &[Poly]) -> Vec<Poly> {
    if cx.explaining() && ring.order().is_global() {
        return textbook::buchberger(cx, ring, generators);
    }
    extend_basis(cx, ring, &[], generators)
}

/// The reduced basis of a Gröbner basis `known` together with more generators. Pairs within
/// `known` are skipped.
pub fn extend_basis(cx: &Context, ring: &Ring, known: &[Poly], generators: &[Poly]) -> Vec<Poly> {
    assert!(
        known
            .iter()
            .chain(generators)
            .all(|poly| poly.ring() == ring),
        "a generator is not in {ring}"
    );
    if !ring.order().is_global() {
        return local::standard_basis(cx, ring, &[known, generators].concat());
    }
    route::basis(
        cx,
        &Task {
            known,
            ..Task::new(ring, generators)
        },
    )
}

/// The reduced basis, in `ring`, of the elements of the ideal that are free of `variables`.
///
/// The order of the ring need not eliminate them, but must be global. Over the rationals only these
/// elements are lifted.
pub fn elimination_basis(
    cx: &Context,
    ring: &Ring,
    generators: &[Poly],
    variables: &[usize],
) -> Vec<Poly> {
    require_global(ring, "elimination");
    let occurs = |&variable: &usize| {
        variables.contains(&variable) && generators.iter().any(|poly| poly.involves(variable))
    };
    let eliminated: Vec<usize> = (0..ring.nvars()).filter(occurs).collect();
    route::basis(
        cx,
        &Task {
            eliminated: &eliminated,
            ..Task::new(ring, generators)
        },
    )
}

/// Like [`elimination_basis`] for the last variable of a ring whose order eliminates it. Pairs within
/// the Gröbner basis `known` are skipped.
#[doc(hidden)]
pub fn eliminate_last(cx: &Context, ring: &Ring, known: &[Poly], generators: &[Poly]) -> Vec<Poly> {
    route::basis(
        cx,
        &Task {
            known,
            eliminated: &[ring.nvars() - 1],
            ..Task::new(ring, generators)
        },
    )
}

/// The reduced basis in `target` of the ideal of a Gröbner basis, whose ring differs from `target`
/// only in its order. Zero-dimensional ideals are converted by linear algebra.
pub fn change_order(cx: &Context, basis: &[Poly], target: &Ring) -> Vec<Poly> {
    /// Enough for a quotient of dimension 2000. Larger ones are often sparse.
    const LINEAR_ALGEBRA_BUDGET: u64 = 1 << 30;
    let moved: Vec<Poly> = basis.iter().map(|poly| poly.reorder(target)).collect();
    let is_global = |order: &Order| order.is_global();
    if !is_global(target.order())
        || basis
            .iter()
            .any(|poly| poly.is_zero() || !is_global(poly.ring().order()))
    {
        return extend_basis(cx, target, &[], &moved);
    }
    if basis
        .iter()
        .zip(&moved)
        .all(|(old, new)| old.leading_monomial() == new.leading_monomial())
    {
        return extend_basis(cx, target, &moved, &[]);
    }
    let task = Task::new(target, &moved);
    route::lean(cx, &task)
        .or_else(|| route::by_linear_algebra(cx, &task, basis, LINEAR_ALGEBRA_BUDGET))
        .unwrap_or_else(|| route::basis(cx, &task))
}

/// The reduced basis for a global order by Buchberger's algorithm alone: exact, and often slow.
#[doc(hidden)]
pub fn buchberger(cx: &Context, ring: &Ring, generators: &[Poly]) -> Vec<Poly> {
    require_global(ring, "Buchberger's algorithm");
    Task::new(ring, generators).buchberger(cx)
}

fn require_global(ring: &Ring, operation: &str) {
    if !ring.order().is_global() {
        raise(Error::unsupported(format!(
            "{operation} needs a global order, and {ring} has the local one"
        )));
    }
}

fn report_pairs(cx: &Context, done: usize, waiting: usize) {
    cx.progress("Reducing S-pairs", done, done + waiting);
}
