//! Standard bases in the ring localized at the origin.

mod mora;

use lasker_arith::monomial::{degree, divides};
use lasker_arith::{Block, Context, Field, Order, Poly, Ring};

use crate::attempt::Attempt;
use crate::modular::{Primes, reduce_modulo};
use crate::route::{self, first_success};
use crate::staircase::MonomialIdeal;
use crate::task::Task;
use crate::textbook::s_polynomial;
use crate::word::Modulus;

const FIRST_BUDGET: u64 = 100_000;

/// A minimal monic standard basis by rising leading monomial; the reduced one when the ideal has
/// finite colength.
pub(crate) fn standard_basis(cx: &Context, ring: &Ring, generators: &[Poly]) -> Vec<Poly> {
    let generators: Vec<Poly> = generators
        .iter()
        .filter(|poly| !poly.is_zero())
        .cloned()
        .collect();
    if generators
        .iter()
        .any(|poly| degree(poly.leading_monomial()) == 0)
    {
        return vec![ring.one()];
    }
    let mut bound = generators
        .iter()
        .map(|poly| degree(poly.leading_monomial()) + 2)
        .max()
        .unwrap_or(0);
    let round = |budget: u64| {
        (cx.within_budget(budget, |cx| {
            mora::standard_basis(cx, ring, &generators, None)
        }))
        .or_else(|| by_truncation(cx, ring, &generators, &mut bound, budget.saturating_mul(16)))
        .or_else(|| by_homogenizing(cx, ring, &generators, budget.saturating_mul(16)))
    };
    let basis = minimal(first_success(FIRST_BUDGET, round));
    match mora::corner_bound(cx, ring, &basis) {
        Some(bound) => basis
            .iter()
            .map(|poly| mora::reduce_tail(cx, poly, &basis, bound))
            .collect(),
        None => basis,
    }
}

/// Works modulo growing powers of the maximal ideal until a highest corner shows that nothing was
/// lost. That happens exactly when the ideal has finite colength. `None` when the budget ends.
pub(crate) fn by_truncation(
    cx: &Context,
    ring: &Ring,
    generators: &[Poly],
    bound: &mut u64,
    budget: u64,
) -> Option<Vec<Poly>> {
    if ring.field().is_rationals() {
        // One prime finds the degree, so that only one basis is lifted.
        let image = ring.with_field(Field::prime_unchecked(
            Primes::new(cx, generators).next()?.into(),
        ));
        let images: Vec<Poly> = generators
            .iter()
            .map(|poly| reduce_modulo(poly, &image))
            .collect();
        let basis = by_truncation(cx, &image, &images, bound, budget)?;
        let tight = mora::corner_bound(cx, &image, &basis)? + 1;
        return truncated_basis(cx, ring, generators, tight)
            .or_else(|| truncated_basis(cx, ring, generators, *bound));
    }
    let search = |cx: &Context| {
        while generators.len() >= ring.nvars() && *bound < 1 << 32 {
            if let Some(basis) = truncated_basis(cx, ring, generators, *bound) {
                return Some(basis);
            }
            *bound += 1 + *bound / ring.nvars().max(3) as u64;
        }
        None
    };
    cx.within_budget(budget, search)?
}

/// The standard basis, if the terms below the given degree determine it.
fn truncated_basis(
    cx: &Context,
    ring: &Ring,
    generators: &[Poly],
    bound: u64,
) -> Option<Vec<Poly>> {
    let basis = if ring.field().is_rationals() || Modulus::of(ring.field()).is_some() {
        Attempt::new(
            cx,
            &Task {
                truncation: Some(bound),
                ..Task::new(ring, generators)
            },
        )
        .finish(cx)
    } else {
        mora::standard_basis(cx, ring, generators, Some(bound))
    };
    mora::corner_bound(cx, ring, &basis)
        .is_some_and(|corner| corner < bound)
        .then_some(basis)
}

/// Lazard's method: a Gröbner basis of the homogenized generators, for an order that prefers the
/// homogenizing variable, dehomogenizes to a standard basis.
pub(crate) fn by_homogenizing(
    cx: &Context,
    ring: &Ring,
    generators: &[Poly],
    budget: u64,
) -> Option<Vec<Poly>> {
    let nvars = ring.nvars();
    let order = Order::Blocks(vec![
        Block::grevlex(vec![nvars]),
        Block::grevlex((0..nvars).collect()),
    ]);
    let projective = ring.with_new_variables("h", 1, order);
    let homogenized: Vec<Poly> = generators
        .iter()
        .map(|poly| poly.reorder(&projective).homogenize(nvars))
        .collect();
    let dehomogenize = |poly: &Poly| {
        Poly::from_terms(
            ring,
            poly.terms()
                .map(|(c, monomial)| (c.clone(), &monomial[..nvars])),
        )
    };
    let task = Task::new(&projective, &homogenized);
    let basis = match ring.field().base() {
        None => Attempt::new(cx, &task).resume(cx, budget, budget),
        Some(_) => cx.within_budget(budget, |cx| route::basis(cx, &task)),
    };
    Some(basis?.iter().map(dehomogenize).collect())
}

fn minimal(mut basis: Vec<Poly>) -> Vec<Poly> {
    // Divisors are the larger in a local order, so they come first.
    basis.sort_by(|a, b| {
        a.ring()
            .order()
            .compare(b.leading_monomial(), a.leading_monomial())
            .then(a.len().cmp(&b.len()))
    });
    let mut kept: Vec<Poly> = Vec::new();
    for poly in basis {
        if !kept
            .iter()
            .any(|old| divides(old.leading_monomial(), poly.leading_monomial()))
        {
            // A monomial times a unit generates the same ideal as the monomial.
            let is_associate = poly
                .monomials()
                .all(|monomial| divides(poly.leading_monomial(), monomial));
            kept.push(if is_associate {
                poly.leading_term()
            } else {
                poly
            });
        }
    }
    kept.reverse();
    kept
}

pub(crate) fn normal_forms(cx: &Context, ring: &Ring, basis: &[Poly], polys: &[Poly]) -> Vec<Poly> {
    if let Some(bound) = mora::corner_bound(cx, ring, basis) {
        return polys
            .iter()
            .map(|poly| mora::reduced_normal_form(cx, poly.clone(), basis, bound))
            .collect();
    }
    // Mora's division can take very long to reach zero. The leading ideal of a larger ideal shows
    // membership too.
    let normal_form = |poly: &Poly| {
        let divide = |cx: &Context| mora::weak_normal_form(cx, poly.clone(), basis, None);
        let is_member = |cx: &Context| {
            let larger = standard_basis(cx, ring, &[basis, std::slice::from_ref(poly)].concat());
            MonomialIdeal::leading(ring, &larger) == MonomialIdeal::leading(ring, basis)
        };
        let round = |budget| {
            let remainder = cx.within_budget(budget, divide);
            remainder.or_else(|| {
                cx.within_budget(budget, is_member)
                    .map(|is_member| if is_member { ring.zero() } else { divide(cx) })
            })
        };
        first_success(10 * FIRST_BUDGET, round)
    };
    polys.iter().map(normal_form).collect()
}

pub(crate) fn contains(cx: &Context, ring: &Ring, basis: &[Poly], polys: &[Poly]) -> bool {
    normal_forms(cx, ring, basis, polys)
        .iter()
        .all(Poly::is_zero)
}

pub(crate) fn is_standard_basis(cx: &Context, ring: &Ring, polys: &[Poly]) -> bool {
    let polys: Vec<Poly> = polys
        .iter()
        .filter(|poly| !poly.is_zero())
        .cloned()
        .collect();
    let bound = mora::corner_bound(cx, ring, &polys);
    let reduces = |i: usize, j: usize| {
        mora::weak_normal_form(cx, s_polynomial(&polys[i], &polys[j]), &polys, bound).is_zero()
    };
    (0..polys.len()).all(|j| (0..j).all(|i| reduces(i, j)))
}
