//! The points of a zero-dimensional ideal.

use super::parametrization::Parametrization;
use super::reordered;
use super::triangular::require_finite;
use crate::decomposition::primary_decomposition;
use crate::ideal::Ideal;
use lasker_arith::roots::{Enclosure, values_at_roots};
use lasker_arith::{Context, Flattening, Order, Poly, Result, Ring};
use serde::{Deserialize, Serialize};

/// All solutions over the algebraic closure.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Solutions {
    pub ring: Ring,
    /// Over a number field, the complex values chosen for its generators, from the bottom of the tower up.
    pub embedding: Vec<Enclosure>,
    /// The accuracy of the numerical values, in bits.
    pub bits: u32,
    pub classes: Vec<ConjugatePoints>,
}

/// The points of one maximal ideal.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConjugatePoints {
    pub prime: Ideal,
    /// The number of points.
    pub conjugates: usize,
    /// The length of the local ring at each of them.
    pub multiplicity: usize,
    pub exact: Parametrization,
    /// One for each point over ℚ or a number field, the real ones first; none over other fields.
    pub approximations: Vec<Approximation>,
}

/// Rectangles that provably hold the coordinates of one point.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Approximation {
    /// The root of the minimal polynomial that gives this point.
    pub root: Enclosure,
    pub coordinates: Vec<Enclosure>,
}

impl Approximation {
    /// Whether all coordinates are proved real. Over ℚ, every real point is.
    pub fn is_real(&self) -> bool {
        self.coordinates.iter().all(Enclosure::is_real)
    }
}

/// Solves a system with finitely many solutions; numerical values get `bits` correct leading bits.
pub fn solve(cx: &Context, ideal: &Ideal, bits: u32) -> Result<Solutions> {
    require_finite(cx, ideal, "solve")?;
    let ring = ideal.ring();
    let components = primary_decomposition(cx, ideal);
    let cx = &cx.quiet();
    let numerical = ring.field().ground().is_rationals();
    let embeddings = if numerical {
        embeddings(cx, ring, bits)?
    } else {
        vec![Vec::new()]
    };
    let mut classes = Vec::new();
    for component in &components {
        cx.progress("solutions", classes.len(), components.len());
        let exact = Parametrization::of(cx, &component.prime, ideal.generators())?;
        let conjugates = distinct_roots(&exact);
        let length = component
            .primary
            .vdim(cx)
            .and_then(|length| length.to_u64())
            .expect("the ideal is zero-dimensional");
        let approximations = if numerical {
            approximations(cx, &component.prime, &exact, &embeddings[0], bits)?
        } else {
            Vec::new()
        };
        classes.push(ConjugatePoints {
            prime: component.prime.clone(),
            conjugates,
            multiplicity: length as usize / conjugates,
            exact,
            approximations,
        });
    }
    Ok(Solutions {
        ring: ring.clone(),
        embedding: embeddings[0].clone(),
        bits,
        classes,
    })
}

/// An irreducible polynomial is a separable one in a power of the variable.
fn distinct_roots(exact: &Parametrization) -> usize {
    let minimal = &exact.minimal_polynomial;
    let Some(p) = minimal
        .field()
        .prime_field()
        .word_prime()
        .and_then(|p| usize::try_from(p).ok())
    else {
        return minimal.degree();
    };
    let powers = minimal
        .coefficients()
        .iter()
        .enumerate()
        .filter(|(power, c)| *power > 0 && !c.is_zero());
    let p_part = |power: usize| {
        std::iter::successors(Some(1), |part| Some(part * p))
            .find(|part| !(power / part).is_multiple_of(p))
    };
    minimal.degree()
        / powers
            .filter_map(|(power, _)| p_part(power))
            .min()
            .unwrap_or(1)
}

/// The complex points of a maximal ideal over a number field, under all embeddings: each row holds the
/// coordinates, and then the generators of the field from the top down.
fn complex_points(
    cx: &Context,
    ring: &Ring,
    generators: Vec<Poly>,
    bits: u32,
) -> Result<Vec<Vec<Enclosure>>> {
    if let Some(flattening) = Flattening::new(ring) {
        let flat = generators
            .iter()
            .map(|poly| flattening.flatten(poly))
            .chain(flattening.relation())
            .collect();
        return complex_points(cx, flattening.flat_ring(), flat, bits);
    }
    let exact = Parametrization::of(cx, &Ideal::new(ring, generators.clone()), &generators)?;
    Ok(values_at_roots(
        cx,
        &exact.minimal_polynomial,
        &exact.numerators,
        &exact.denominator,
        bits,
    ))
}

/// The values of the field's generators under each embedding. The first is the preferred one: real if it
/// can be, with generators as far to the right as they go, and in the upper half-plane.
fn embeddings(cx: &Context, ring: &Ring, bits: u32) -> Result<Vec<Vec<Enclosure>>> {
    if ring.field().is_rationals() {
        return Ok(vec![Vec::new()]);
    }
    let constants = Ring::new(ring.field().clone(), &[] as &[&str], Order::Grevlex);
    let mut rows = complex_points(cx, &constants, Vec::new(), bits.max(64))?;
    rows.iter_mut().for_each(|row| row.reverse());
    // Single precision hides the rounding noise between values that are equal.
    let key = |row: &[Enclosure]| -> Vec<_> {
        let rounded = |part: &lasker_arith::roots::Interval| {
            if part.contains(&0.into()) {
                0.0
            } else {
                part.midpoint().to_f64() as f32
            }
        };
        row.iter()
            .map(|z| {
                (
                    rounded(&z.imaginary) == 0.0,
                    rounded(&z.real),
                    rounded(&z.imaginary),
                )
            })
            .collect()
    };
    rows.sort_by(|a, b| key(b).partial_cmp(&key(a)).expect("the values are numbers"));
    Ok(rows)
}

fn approximations(
    cx: &Context,
    prime: &Ideal,
    exact: &Parametrization,
    embedding: &[Enclosure],
    bits: u32,
) -> Result<Vec<Approximation>> {
    let (ring, minimal) = (prime.ring(), &exact.minimal_polynomial);
    let point = |row: &Vec<Enclosure>| Approximation {
        root: row[ring.nvars()].clone(),
        coordinates: row[..ring.nvars()].to_vec(),
    };
    if ring.field().is_rationals() {
        let numerators = [&exact.numerators[..], &[exact.denominator.shift_up(1)]].concat();
        return Ok(
            values_at_roots(cx, minimal, &numerators, &exact.denominator, bits)
                .iter()
                .map(point)
                .collect(),
        );
    }
    let wider = ring.with_new_variables("root", 1, Order::Grevlex);
    let mut graph = reordered(prime.basis(cx), &wider);
    graph.push(wider.variable(ring.nvars()) - exact.form.reorder(&wider));
    let mut rows = complex_points(cx, &wider, graph, bits.max(64))?;
    rows.retain(|row| {
        row.iter()
            .rev()
            .zip(embedding)
            .all(|(value, chosen)| value.meets(chosen))
    });
    // No point of the chosen embedding can be missing, so with the right count there is no stranger.
    if rows.len() != minimal.degree() {
        return Err(lasker_arith::Error::limit(
            "two embeddings of the field agree to all the digits asked for; ask for more digits",
        ));
    }
    Ok(rows.iter().map(point).collect())
}
