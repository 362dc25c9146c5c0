//! Mora's normal form and tangent cone algorithm (Greuel and Pfister, *A Singular Introduction to
//! Commutative Algebra*, 1.7).

use std::borrow::Cow;

use lasker_arith::monomial::{are_coprime, degree, divides, lcm};
use lasker_arith::{Context, Poly, PolyBuilder, Ring};

use crate::staircase::MonomialIdeal;
use crate::textbook::{cancel_lead, s_polynomial};

/// Terms come by rising degree.
fn ecart(poly: &Poly) -> u64 {
    degree(poly.monomial(poly.len() - 1)) - degree(poly.leading_monomial())
}

fn terms(poly: &Poly, range: std::ops::Range<usize>) -> Poly {
    let nvars = poly.ring().nvars();
    let exponents = poly.exponents()[range.start * nvars..range.end * nvars].to_vec();
    Poly::from_sorted(poly.ring(), poly.coefficients()[range].to_vec(), exponents)
}

/// Drops the terms of degree `bound` and more.
fn truncate(poly: Poly, bound: Option<u64>) -> Poly {
    let Some(bound) = bound else { return poly };
    let kept = poly
        .monomials()
        .rposition(|monomial| degree(monomial) < bound)
        .map_or(0, |last| last + 1);
    if kept == poly.len() {
        poly
    } else {
        terms(&poly, 0..kept)
    }
}

/// The least degree of which every monomial is a multiple of a leading one: one more than that of
/// the highest corner. By Nakayama's lemma these monomials then lie in the ideal.
pub(super) fn corner_bound(cx: &Context, ring: &Ring, basis: &[Poly]) -> Option<u64> {
    let leading = MonomialIdeal::leading(ring, basis);
    leading.is_cofinite().then(|| {
        // The Hilbert series is a polynomial, of the degree of the highest corner.
        let top = leading.hilbert_numerator(cx, &vec![1; ring.nvars()]).pop();
        top.map_or(0, |(degree, _)| degree + 1 - ring.nvars() as u64)
    })
}

/// Reduces the leading term of a unit times `poly`, modulo the monomials of degree `bound`.
/// Without a bound, earlier remainders become divisors too, which makes the division end.
pub(super) fn weak_normal_form(
    cx: &Context,
    poly: Poly,
    basis: &[Poly],
    bound: Option<u64>,
) -> Poly {
    let mut divisors: Vec<Cow<Poly>> = basis.iter().map(Cow::Borrowed).collect();
    let mut rest = truncate(poly, bound);
    while !rest.is_zero() {
        cx.spend(2 * divisors.len() as u64);
        let candidates = divisors
            .iter()
            .filter(|g| divides(g.leading_monomial(), rest.leading_monomial()));
        let Some(divisor) = candidates.min_by_key(|g| (ecart(g), g.len())) else {
            break;
        };
        let next = truncate(cancel_lead(cx, &rest, divisor), bound);
        if bound.is_none() && ecart(divisor) > ecart(&rest) {
            divisors.push(Cow::Owned(rest));
        }
        rest = next;
    }
    rest
}

/// The remainder with every term reduced, modulo the monomials of degree `bound`.
pub(super) fn reduced_normal_form(
    cx: &Context,
    mut poly: Poly,
    basis: &[Poly],
    bound: u64,
) -> Poly {
    let mut remainder = PolyBuilder::new(poly.ring());
    loop {
        poly = weak_normal_form(cx, poly, basis, Some(bound));
        if poly.is_zero() {
            return remainder.finish();
        }
        let is_standard = |monomial: &&[u32]| {
            !basis
                .iter()
                .any(|g| divides(g.leading_monomial(), monomial))
        };
        let standard = poly.monomials().take_while(is_standard).count();
        remainder.add(&terms(&poly, 0..standard));
        poly = terms(&poly, standard..poly.len());
    }
}

/// The element with its tail reduced.
pub(super) fn reduce_tail(cx: &Context, poly: &Poly, basis: &[Poly], bound: u64) -> Poly {
    &poly.leading_term() + &reduced_normal_form(cx, terms(poly, 1..poly.len()), basis, bound)
}

/// A standard basis, modulo the monomials of degree `bound` if one is given.
pub(super) fn standard_basis(
    cx: &Context,
    ring: &Ring,
    generators: &[Poly],
    mut bound: Option<u64>,
) -> Vec<Poly> {
    let mut generators: Vec<&Poly> = generators.iter().filter(|poly| !poly.is_zero()).collect();
    generators.sort_by_key(|poly| std::cmp::Reverse(degree(poly.leading_monomial())));
    let mut basis: Vec<Poly> = Vec::new();
    let mut pairs: Vec<(Vec<u32>, usize, usize)> = Vec::new();
    loop {
        let priority = |&k: &usize| {
            let (common, i, j) = &pairs[k];
            degree(common)
                + if bound.is_some() {
                    0
                } else {
                    ecart(&basis[*i]).max(ecart(&basis[*j]))
                }
        };
        cx.spend(8 * pairs.len() as u64);
        let poly = match (generators.pop(), (0..pairs.len()).min_by_key(priority)) {
            (Some(generator), _) => generator.clone(),
            (None, Some(next)) => {
                let (_, i, j) = pairs.swap_remove(next);
                s_polynomial(&basis[i], &basis[j])
            }
            (None, None) => return basis,
        };
        let remainder = weak_normal_form(cx, poly, &basis, bound).monic();
        if remainder.is_zero() {
            continue;
        }
        update_pairs(&mut pairs, &basis, &remainder);
        basis.push(remainder);
        crate::report_pairs(cx, basis.len(), pairs.len());
        if let Some(corner) = corner_bound(cx, ring, &basis) {
            bound = Some(bound.map_or(corner, |bound| bound.min(corner)));
        }
    }
}

/// The criteria of Gebauer and Möller.
fn update_pairs(pairs: &mut Vec<(Vec<u32>, usize, usize)>, basis: &[Poly], new: &Poly) {
    let lead = new.leading_monomial();
    let lcms: Vec<Vec<u32>> = basis
        .iter()
        .map(|old| lcm(old.leading_monomial(), lead))
        .collect();
    pairs.retain(|(common, i, j)| {
        !divides(lead, common) || lcms[*i] == *common || lcms[*j] == *common
    });
    for (i, common) in lcms.iter().enumerate() {
        let is_covered = lcms
            .iter()
            .enumerate()
            .any(|(k, other)| divides(other, common) && (other != common || k < i));
        // With a local order the product criterion needs one of the two to be homogeneous.
        let is_trivial =
            are_coprime(basis[i].leading_monomial(), lead) && ecart(&basis[i]).min(ecart(new)) == 0;
        if !is_covered && !is_trivial {
            pairs.push((common.clone(), i, basis.len()));
        }
    }
}
