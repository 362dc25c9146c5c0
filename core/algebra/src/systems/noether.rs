//! Noether normalization (Greuel and Pfister, Theorem 3.4.1).

use super::finite_algebra::combination;
use super::{reordered, require_global};
use crate::ideal::Ideal;
use crate::maps::RingMap;
use lasker_arith::{Context, Error, Matrix, Poly, Result, Rng, monomial};
use serde::{Deserialize, Serialize};

/// A polynomial subring over which R/I is a finite module, and coordinates that show it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct NoetherNormalization {
    /// Algebraically independent elements of R/I, as many as its dimension, over which it is finite.
    pub parameters: Vec<Poly>,
    /// An automorphism of R that sends each parameter to a variable.
    pub map: RingMap,
    /// The places of those variables.
    pub variables: Vec<usize>,
    /// The image of I, whose quotient is finite over those variables.
    pub ideal: Ideal,
}

/// An automorphism, as the images of the variables under it and under its inverse.
struct Change {
    forward: Vec<Poly>,
    backward: Vec<Poly>,
    free: Vec<usize>,
}

/// Keeps the coordinates if they serve, prefers a sparse linear change, and falls back on Nagata's
/// non-linear one, which a finite field may need.
pub fn noether_normalization(cx: &Context, ideal: &Ideal) -> Result<NoetherNormalization> {
    let (home, cx) = (ideal.ring(), &cx.quiet());
    require_global(home, "Noether normalization")?;
    let graded = ideal.graded();
    let dim = graded
        .dim(cx)
        .ok_or_else(|| Error::invalid("the unit ideal has no Noether normalization"))?;
    let mut rng = cx.rng(0x40e7);
    let change = linear_change(cx, graded, dim, &mut rng)
        .unwrap_or_else(|| nagata_change(cx, graded, &mut rng));
    let map = RingMap::new(home, home, reordered(&change.forward, home))?;
    Ok(NoetherNormalization {
        parameters: change
            .free
            .iter()
            .map(|&v| change.backward[v].reorder(home))
            .collect(),
        variables: change.free,
        ideal: map.extend(cx, ideal),
        map,
    })
}

/// Linear forms that have no common zero on the variety at infinity are parameters.
fn linear_change(cx: &Context, ideal: &Ideal, dim: usize, rng: &mut Rng) -> Option<Change> {
    let (ring, nvars) = (ideal.ring(), ideal.ring().nvars());
    let top_form =
        |poly: &Poly| poly.filter_terms(|exponents| monomial::degree(exponents) == poly.degree());
    let mut at_infinity = Ideal::new(ring, ideal.basis(cx).iter().map(top_form).collect());
    let mut forms = Vec::new();
    for remaining in (0..dim).rev() {
        let random_form = |attempt: u32| {
            let support: Vec<_> = (0..2 + attempt)
                .map(|_| ring.variable(rng.below(nvars as u64) as usize))
                .collect();
            combination(rng, &support, 1 + attempt * attempt / 16)
        };
        let attempts = if ring.field().is_finite() {
            32 + 4 * nvars as u32
        } else {
            u32::MAX
        };
        let candidates = ring
            .variables()
            .into_iter()
            .rev()
            .chain((0..attempts).map(random_form));
        let mut cuts = candidates.map(|form| (at_infinity.with([form.clone()]), form));
        let (cut, form) = cuts.find(|(cut, _)| cut.dim(cx) == Some(remaining))?;
        at_infinity = cut;
        forms.push(form);
    }
    let mirrored = |column: usize| nvars - 1 - column;
    let entry = |row: usize, column| {
        forms[row].coefficient(ring.variable(mirrored(column)).leading_monomial())
    };
    let mut echelon = Matrix::from_fn(ring.field(), dim, nvars, entry);
    let mut change = Change {
        forward: ring.variables(),
        backward: ring.variables(),
        free: Vec::new(),
    };
    for (row, pivot) in echelon.rref().into_iter().map(mirrored).enumerate().rev() {
        let form = Poly::sum(
            ring,
            echelon
                .row(row)
                .iter()
                .enumerate()
                .map(|(column, c)| ring.variable(mirrored(column)).scale(c)),
        );
        change.forward[pivot] = ring.variable(pivot) + ring.variable(pivot) - &form;
        change.backward[pivot] = form;
        change.free.push(pivot);
    }
    Some(change)
}

/// Makes one equation monic in one variable by adding its powers to the others, eliminates it, and repeats.
fn nagata_change(cx: &Context, ideal: &Ideal, rng: &mut Rng) -> Change {
    let ring = ideal.ring();
    let mut change = Change {
        forward: ring.variables(),
        backward: ring.variables(),
        free: (0..ring.nvars()).collect(),
    };
    let mut image = ideal.clone();
    while let Some(equation) = image.basis(cx).first().cloned() {
        let occurring = equation.variables();
        let variable = occurring[0];
        let mut shifts = vec![ring.zero(); ring.nvars()];
        let shifted = |shifts: &[Poly], sign: i64| -> Vec<Poly> {
            ring.variables()
                .iter()
                .zip(shifts)
                .map(|(x, shift)| x + shift * ring.integer(sign))
                .collect()
        };
        let mut attempt = 0;
        while !equation
            .substitute(ring, &shifted(&shifts, 1))
            .leading_coefficient_in(variable)
            .is_constant()
        {
            cx.check();
            for &other in &occurring[1..] {
                let power = ring.variable_power(variable, 1 + rng.below(2 + attempt / 8) as u32);
                shifts[other] = power.scale(&ring.field().random(rng, 1));
            }
            attempt += 1;
        }
        let forward = shifted(&shifts, 1);
        let moved = |polys: &[Poly]| {
            polys
                .iter()
                .map(|poly| poly.substitute(ring, &forward))
                .collect::<Vec<_>>()
        };
        image = Ideal::new(ring, moved(image.basis(cx))).eliminate(cx, &[variable]);
        change.forward = moved(&change.forward);
        change.backward = shifted(&shifts, -1)
            .iter()
            .map(|poly| poly.substitute(ring, &change.backward))
            .collect();
        change.free.retain(|&v| v != variable);
    }
    change
}
