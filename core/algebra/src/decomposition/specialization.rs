//! Proofs from one fibre. Each test proves its claim or says nothing.

use super::fibre::Fibre;
use super::localization::Localization;
use super::zero_dimensional::{self, DegreePatterns};
use crate::ideal::{Ideal, jacobian};
use lasker_arith::{Context, Poly, Rng};
use lasker_groebner::extend_basis;

const FIBRES: usize = 12;

/// Whether the fibres prove that the extended ideal is maximal. Where no leading coefficient
/// vanishes the quotient is free over a normal domain, so a splitting would show in every fibre.
pub(super) fn proves_maximal(cx: &Context, localization: &Localization) -> bool {
    let ring = localization.ideal.ring();
    let degree = localization.degree(cx);
    if !zero_dimensional::suits(ring.field(), degree) {
        return false;
    }
    let mut rng = cx.rng(degree);
    let mut patterns = DegreePatterns::new(degree as usize);
    for fibre in Fibre::draw(cx, ring, &localization.parameters, &localization.basis).take(FIBRES) {
        let Some(ideal) = points_in(cx, localization, &fibre) else {
            continue;
        };
        patterns.observe(cx, &ideal, &mut rng);
        if patterns.prove_a_field() || patterns.are_stuck() {
            break;
        }
    }
    patterns.prove_a_field()
}

/// Over ℚ: whether the fibre above a random integer point is a field, which proves the same. By
/// Hilbert's irreducibility theorem most are, even where every reduction modulo a prime splits.
pub(super) fn has_field_as_fibre(cx: &Context, localization: &Localization, rng: &mut Rng) -> bool {
    let (ring, degree) = (localization.ideal.ring(), localization.degree(cx));
    if !ring.field().is_rationals() || !zero_dimensional::suits(ring.field(), degree) {
        return false;
    }
    let fibre = Fibre::at_integers(ring, &localization.parameters, rng);
    points_in(cx, localization, &fibre)
        .is_some_and(|points| zero_dimensional::is_maximal(&cx.quiet(), &points))
}

/// The ideal in a fibre, unless a leading coefficient vanishes there.
fn points_in(cx: &Context, localization: &Localization, fibre: &Fibre) -> Option<Ideal> {
    if fibre
        .images(localization.leading_coefficients())?
        .iter()
        .any(Poly::is_zero)
    {
        return None;
    }
    let basis = extend_basis(
        &cx.quiet(),
        &fibre.ring,
        &fibre.images(&localization.basis)?,
        &[],
    );
    Some(Ideal::from_basis(&fibre.ring, basis))
}

/// Whether a fibre proves that `prime`, a minimal prime of `ideal`, is its own primary component:
/// some minor of the Jacobian matrix, as large as the codimension, lies outside it.
pub(super) fn proves_reduced_along(cx: &Context, ideal: &Ideal, prime: &Ideal) -> bool {
    let Some(parameters) = prime.independent_set(cx) else {
        return false;
    };
    let matrix = jacobian(ideal.generators());

    let attempts = if ideal.ring().field().characteristic_exceeds(100) {
        1
    } else {
        3
    };
    let attempt = |fibre: Fibre| {
        let points = Ideal::new(&fibre.ring, fibre.images(prime.basis(cx))?);
        let rows = matrix
            .iter()
            .map(|row| fibre.images(row))
            .collect::<Option<_>>()?;
        Some(has_rank(cx, &points, rows, fibre.ring.nvars()))
    };
    Fibre::draw(cx, ideal.ring(), &parameters, prime.basis(cx))
        .take(attempts)
        .any(|fibre| attempt(fibre) == Some(true))
}

/// Elimination without division: the k-th pivot is a multiple of a k × k minor.
fn has_rank(cx: &Context, modulo: &Ideal, mut rows: Vec<Vec<Poly>>, rank: usize) -> bool {
    for _ in 0..rank {
        rows = rows
            .iter()
            .map(|row| modulo.normal_forms(cx, row))
            .filter(|row| !row.iter().all(Poly::is_zero))
            .collect();
        let entries = rows.iter().enumerate().flat_map(|(i, row)| {
            row.iter()
                .enumerate()
                .map(move |(j, entry)| (entry.len(), i, j))
        });
        let Some((_, row, column)) = entries.filter(|entry| entry.0 > 0).min() else {
            return false;
        };
        let mut pivot_row = rows.swap_remove(row);
        let pivot = pivot_row.swap_remove(column);
        for row in &mut rows {
            let factor = row.swap_remove(column);
            row.iter_mut()
                .zip(&pivot_row)
                .for_each(|(entry, above)| *entry = &*entry * &pivot - &factor * above);
        }
    }
    true
}
