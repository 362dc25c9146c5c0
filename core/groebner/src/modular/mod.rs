//! Computing over the rationals by computing modulo primes.

mod crt;
mod lifter;
mod replay;

use lasker_arith::{Context, Elem, Field, Integer, Poly, Ring, Rng, word};
use rayon::prelude::*;

use crate::word::random_for;
use lifter::Lifter;
pub(crate) use replay::Replay;

/// An endless stream of distinct primes between 2^30 and 2^31 that divide no numerator and no
/// denominator of the input.
///
/// They are drawn by a hash of the input and the seed, so an input cannot be built around a list
/// of primes, and every run sees the same ones.
pub struct Primes {
    /// The numerators and denominators that one of these primes could divide.
    large: Vec<Integer>,
    random: Rng,
    used: rustc_hash::FxHashSet<u32>,
}

impl Primes {
    /// The primes for polynomials over the rationals.
    pub fn new<'a>(cx: &Context, inputs: impl IntoIterator<Item = &'a Poly>) -> Self {
        let inputs: Vec<&Poly> = inputs.into_iter().collect();
        let values = inputs
            .iter()
            .flat_map(|poly| poly.coefficients())
            .map(Elem::rational);
        let parts = values.flat_map(|value| [value.numerator(), value.denominator()]);
        let large: rustc_hash::FxHashSet<&Integer> =
            parts.filter(|part| part.bits() > 30).collect();
        Primes {
            large: large.into_iter().cloned().collect(),
            random: random_for(cx, inputs.into_iter()),
            used: Default::default(),
        }
    }

    fn suits(&self, prime: u32) -> bool {
        self.large
            .iter()
            .all(|part| part.modulo_word(prime.into()) != 0)
    }

    fn draw(&mut self) -> u32 {
        loop {
            let candidate = (1 << 30) | self.random.below(1 << 30) as u32 | 1;
            if word::is_prime(candidate.into())
                && self.used.insert(candidate)
                && self.suits(candidate)
            {
                return candidate;
            }
        }
    }
}

impl Iterator for Primes {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        Some(self.draw())
    }
}

/// A polynomial over the rationals in a ring over GF(p), where p divides no denominator.
pub fn reduce_modulo(poly: &Poly, ring: &Ring) -> Poly {
    let residue = |value: &Elem| {
        ring.field()
            .from_rational(value.rational())
            .expect("the prime suits the input")
    };
    poly.map_coefficients(ring, residue)
}

/// The polynomials of `ring`, over the rationals, whose images modulo primes `image` computes.
///
/// `image` gets `ring` and `inputs` modulo a prime. For almost all primes it must return the images
/// of one fixed list, in the same order and scaling, such as a reduced basis; it may return `None`
/// for a prime it knows to be bad. Images are grouped by their monomials and the largest group is
/// lifted. The answer is probable, not proved: it fits 32 bits more than it needs, and one further
/// prime.
pub fn lift_polys(
    cx: &Context,
    ring: &Ring,
    inputs: &[Poly],
    image: impl Fn(&Context, &Ring, &[Poly]) -> Option<Vec<Poly>> + Sync,
) -> Vec<Poly> {
    let cx = &cx.quiet();
    let image = |&prime: &u32| {
        let field = Field::prime_unchecked(prime.into());
        let source = inputs
            .first()
            .map_or(ring, Poly::ring)
            .with_field(field.clone());
        let inputs: Vec<Poly> = inputs
            .iter()
            .map(|poly| reduce_modulo(poly, &source))
            .collect();
        cx.spend(
            1000 + inputs
                .iter()
                .map(|poly| 16 * poly.len() as u64)
                .sum::<u64>(),
        );
        image(cx, &ring.with_field(field), &inputs)
    };
    let mut primes = Primes::new(cx, inputs);
    let mut groups: Vec<(Vec<Poly>, Lifter)> = Vec::new();
    let mut used = 0;
    loop {
        cx.progress("Lifting from primes", used, None);
        let wave: Vec<u32> = primes
            .by_ref()
            .take(if used == 0 { 3 } else { 2 * (used / 10 + 1) })
            .collect();
        let images: Vec<_> = if used == 0 {
            wave.iter().map(image).collect()
        } else {
            wave.par_iter().map(image).collect()
        };
        used += wave.len();
        for (prime, polys) in wave.into_iter().zip(images) {
            let Some(polys) = polys else { continue };
            let residues = |poly: &Poly| {
                poly.coefficients()
                    .iter()
                    .map(|c| c.word() as u32)
                    .collect()
            };
            let residues = polys.iter().map(residues).collect();
            match groups
                .iter_mut()
                .find(|group| same_monomials(&group.0, &polys))
            {
                Some(group) => group.1.add(prime, residues),
                None => groups.push((polys, Lifter::new(prime, residues))),
            }
        }
        groups.sort_by_key(|group| std::cmp::Reverse(group.1.primes()));
        let runner_up = groups.get(1).map_or(0, |group| group.1.primes());
        let Some((shape, lifter)) = groups.first_mut() else {
            continue;
        };
        if lifter.primes() >= runner_up + 3
            && let Some(lifted) = lifter.attempt(cx)
        {
            let rebuild = |(poly, coefficients): (&Poly, _)| {
                Poly::from_sorted(ring, coefficients, poly.exponents().to_vec())
            };
            return shape.iter().zip(lifted).map(rebuild).collect();
        }
    }
}

fn same_monomials(a: &[Poly], b: &[Poly]) -> bool {
    a.len() == b.len()
        && a.iter()
            .zip(b)
            .all(|(a, b)| a.len() == b.len() && a.exponents() == b.exponents())
}
