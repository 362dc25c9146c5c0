//! Eisenbud, Huneke and Vasconcelos, "Direct Methods for Primary Decomposition": associated primes and
//! equidimensional hulls from the annihilators of Ext(R/I, R).

use super::remainders::meet_below;
use super::{Piece, minimal_primes};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Order, Poly, Ring, Step};
use lasker_groebner::{module_kernel, module_syzygies};

/// A map of free modules, by the images of the basis vectors.
type Map = Vec<Vec<Poly>>;

pub(super) fn decompose(cx: &Context, ideal: &Ideal) -> Vec<Piece> {
    let nvars = ideal.ring().nvars();
    let Some(dimension) = ideal.dim(cx) else {
        return Vec::new();
    };
    if ideal.is_zero() {
        return vec![Piece::of_prime(ideal.clone())];
    }
    let mut resolution = Resolution::new(cx, ideal);
    let mut pieces = Vec::new();
    for codimension in nvars - dimension..=nvars {
        // Theorem 1.1: the associated primes of codimension c are those of Ext^c.
        let annihilator = if codimension == nvars - dimension {
            hull(cx, ideal)
        } else {
            resolution.ext_annihilator(cx, codimension)
        };
        if annihilator.dim(cx) != Some(nvars - codimension) {
            continue;
        }
        cx.step(|| {
            let sentence = "The associated primes of codimension {0} are those of that \
                codimension over {1}, the annihilator of the Ext module of this \
                index.";
            Step::new(
                sentence,
                vec![Datum::Integer(codimension as i64), annihilator.datum()],
            )
        });
        for prime in minimal_primes(&cx.quiet(), &annihilator)
            .into_iter()
            .filter(|prime| prime.dim(cx) == annihilator.dim(cx))
        {
            let piece = Piece {
                primary: component(cx, ideal, &prime, &meet_below(cx, &pieces, &prime)),
                prime,
            };
            piece.record(cx);
            pieces.push(piece);
        }
    }
    pieces
}

/// The hull of I + Pᵐ, for the first m tried that completes `below` to I in the localization at P.
fn component(cx: &Context, ideal: &Ideal, prime: &Ideal, below: &Ideal) -> Ideal {
    let (mut thickening, mut primary) = (prime.clone(), prime.clone());
    let is_locally_outside = |g: &Poly| ideal.quotient_by(cx, g).is_subset(cx, prime);
    while (below.intersect(cx, &primary).generators().iter()).any(is_locally_outside) {
        thickening = ideal
            .with(thickening.product(prime).generators().iter().cloned())
            .reduced(cx);
        primary = hull(cx, &thickening);
    }
    primary
}

/// The annihilator of Ext^c(R/I, R) for the codimension c of I. For a regular sequence J of length c in
/// I that module is (J : I)/J, which needs no resolution.
fn hull(cx: &Context, ideal: &Ideal) -> Ideal {
    if ideal.dim(cx) == Some(0) {
        return ideal.reduced(cx);
    }
    let sequence = regular_sequence(cx, ideal);
    sequence.quotient(cx, &sequence.quotient(cx, ideal))
}

/// Elements of the basis as far as they serve, and then combinations of ever more of them.
fn regular_sequence(cx: &Context, ideal: &Ideal) -> Ideal {
    let (ring, basis) = (ideal.ring(), ideal.basis(cx));
    let mut rng = cx.rng(0);
    let combination = |attempt: usize| {
        // A small field may have too few constants.
        let power = (attempt / (4 * basis.len())) as u64;
        let multiple = |g: &Poly| {
            let variable = ring.variable(rng.below(ring.nvars() as u64) as usize);
            g.scale(&ring.field().from_i64(rng.between(-3, 3))) * variable.pow(rng.below(power + 1))
        };
        Poly::sum(ring, basis.iter().take(attempt + 2).map(multiple))
    };
    let mut candidates = basis.iter().cloned().chain((0..).map(combination));
    let mut sequence = Ideal::zero(ring);
    while sequence.dim(cx) > ideal.dim(cx) {
        let longer = sequence.with(candidates.next());
        if longer.dim(cx) < sequence.dim(cx) {
            sequence = longer;
        }
    }
    sequence
}

/// A free resolution of the homogenization of R/I, extended on demand. It is minimal, where one of
/// R/I itself swells, and Ext commutes with dehomogenizing. `maps[i]` goes from Fᵢ₊₁ to Fᵢ.
struct Resolution {
    affine: Ring,
    ring: Ring,
    maps: Vec<Map>,
}

impl Resolution {
    fn new(cx: &Context, ideal: &Ideal) -> Self {
        let affine = ideal.ring().clone();
        let ring = affine.with_new_variables("h", 1, Order::Grevlex);
        let homogenized = |g: &Poly| g.reorder(&ring).homogenize(affine.nvars());
        let generators = ideal.basis(cx).iter().map(homogenized);
        Self {
            maps: vec![minimal_generators(cx, &ring, generators)],
            affine,
            ring,
        }
    }

    fn dehomogenize(&self, form: &Poly) -> Poly {
        form.specialize(&[(self.affine.nvars(), self.ring.field().one())])
            .reorder(&self.affine)
    }

    fn rank(&self, index: usize) -> usize {
        index
            .checked_sub(1)
            .map_or(1, |below| self.maps[below].len())
    }

    /// The dual of `maps[index]`.
    fn transpose(&self, index: usize) -> Map {
        (0..self.rank(index))
            .map(|row| {
                self.maps[index]
                    .iter()
                    .map(|column| column[row].clone())
                    .collect()
            })
            .collect()
    }

    /// The annihilator of Ext^index(R/I, R), for a positive index.
    fn ext_annihilator(&mut self, cx: &Context, index: usize) -> Ideal {
        let (cx, ring) = (&cx.quiet(), &self.ring.clone());
        while self.maps.len() <= index {
            let last = self.maps.len() - 1;
            let syzygies = if self.maps[last].is_empty() {
                Vec::new()
            } else {
                module_syzygies(cx, ring, self.rank(last), &self.maps[last])
            };
            self.maps.push(syzygies);
        }
        let rank = self.rank(index);
        let cycles: Map = match self.rank(index + 1) {
            0 => (0..rank)
                .map(|i| (0..rank).map(|j| ring.integer((i == j).into())).collect())
                .collect(),
            next => module_syzygies(cx, ring, next, &self.transpose(index)),
        };
        let boundaries = self.transpose(index - 1);
        let annihilator = |cycle: &Vec<Poly>| {
            let forms = module_kernel(cx, ring, rank, std::slice::from_ref(cycle), &boundaries);
            let generators = forms.iter().map(|form| self.dehomogenize(&form[0]));
            Ideal::new(&self.affine, generators.collect())
        };
        Ideal::intersect_all(
            cx,
            &self.affine,
            &cycles.iter().map(annihilator).collect::<Vec<_>>(),
        )
    }
}

/// Of forms by rising degree, those that the earlier ones do not generate.
fn minimal_generators(cx: &Context, ring: &Ring, forms: impl Iterator<Item = Poly>) -> Map {
    let (mut kept, mut span) = (Vec::new(), Ideal::zero(ring));
    for form in forms {
        if !span.contains(cx, &form) {
            span = span.with([form.clone()]);
            kept.push(vec![form]);
        }
    }
    kept
}
