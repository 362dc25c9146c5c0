//! Minors of the Jacobian matrix: all of them when they are few, else a sample.

use super::affine::Affine;
use crate::ideal::{jacobian, minors};
use lasker_arith::{Context, Error, Field, Poly, Result, Ring, Rng};

/// Up to this many minors, all are computed.
const FEW_MINORS: f64 = 400.0;

/// The Jacobian matrix of equations for an equidimensional variety.
pub(super) struct Jacobian {
    ring: Ring,
    rows: Vec<Vec<Poly>>,
    codimension: usize,
}

impl Jacobian {
    pub fn new(ring: &Ring, equations: &[Poly], codimension: usize) -> Self {
        Self {
            ring: ring.clone(),
            rows: jacobian(equations),
            codimension,
        }
    }

    /// All the minors that cut out the singular locus, unless they are too many.
    pub fn all_minors(&self, cx: &Context) -> Option<Vec<Poly>> {
        let choices = |count: usize| {
            let factors = (0..self.codimension).map(|k| (count - k) as f64 / (k + 1) as f64);
            factors.product::<f64>()
        };
        let few = choices(self.rows.len()) * choices(self.ring.nvars()) <= FEW_MINORS;
        few.then(|| distinct(minors(cx, &self.ring, &self.rows, self.codimension)))
    }

    /// Minors that do not vanish on the irreducible variety `component`, found along `walks`
    /// sequences of pivots. Empty only if all minors vanish there.
    pub fn minors_on(&self, cx: &Context, component: &Affine, walks: usize) -> Vec<Poly> {
        let mut rng = cx.rng(0x6a61_636f);
        let mut minors = Vec::new();
        for walk in 0..walks {
            let rng = (walk > 0).then_some(&mut rng);
            minors.extend(self.bordering_minors(cx, component, rng));
        }
        component.nonzero(cx, &distinct(minors))
    }

    /// Bareiss's elimination, stopped where the entries have become the minors of full size that
    /// contain the pivots. Pivots do not vanish on `component`; they are the simplest, or random.
    fn bordering_minors(
        &self,
        cx: &Context,
        component: &Affine,
        mut rng: Option<&mut Rng>,
    ) -> Vec<Poly> {
        let mut matrix = self.rows.clone();
        let mut previous = self.ring.one();
        for _ in 1..self.codimension {
            let mut places = Vec::new();
            for (r, row) in matrix.iter().enumerate() {
                for (c, entry) in row.iter().enumerate().filter(|(_, e)| !e.is_zero()) {
                    let noise = rng
                        .as_mut()
                        .map_or(0, |rng| rng.below(4 * entry.len() as u64 + 4));
                    places.push((entry.degree() + entry.len() as u64 + noise, r, c));
                }
            }
            places.sort_unstable();
            let usable =
                |&(_, r, c): &(u64, usize, usize)| !component.vanishes(cx, &matrix[r][c..=c]);
            let Some((_, r, c)) = places.into_iter().find(usable) else {
                return Vec::new();
            };
            let mut pivot_row = matrix.swap_remove(r);
            let pivot = pivot_row.swap_remove(c);
            for row in &mut matrix {
                let leading = row.swap_remove(c);
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    cx.spend((entry.len() * pivot.len()) as u64);
                    *entry = (&(&*entry * &pivot) - &(&leading * above)).div_exact(&previous);
                }
            }
            previous = pivot;
        }
        matrix.into_iter().flatten().collect()
    }
}

/// Refuses a variety on which every minor vanishes, as happens only over imperfect fields.
pub(super) fn require_smooth_point(
    cx: &Context,
    component: &Affine,
    minors: &[Poly],
) -> Result<()> {
    if component.vanishes(cx, minors) {
        return Err(nowhere_smooth(component.ring.field()));
    }
    Ok(())
}

pub(super) fn nowhere_smooth(field: &Field) -> Error {
    Error::unsupported(format!(
        "a component is nowhere smooth over the imperfect field {field}, so the Jacobian criterion \
         gives no test ideal for its normalization"
    ))
}

fn distinct(minors: Vec<Poly>) -> Vec<Poly> {
    let nonzero = minors.iter().filter(|minor| !minor.is_zero());
    let mut minors: Vec<Poly> = nonzero.map(Poly::primitive).collect();
    minors.sort();
    minors.dedup();
    minors
}
