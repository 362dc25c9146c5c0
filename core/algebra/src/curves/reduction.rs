//! Reduction of a field of characteristic zero modulo random primes, and the way back.

use crate::specialization::Specialization;
use lasker_arith::{Context, Elem, Field, Integer, Poly, Rational, Rng, word};
use std::hash::{Hash, Hasher};

/// A generator that depends on the input, so that no input can be built to defeat its choices.
pub(super) fn rng_for(cx: &Context, input: &Poly) -> Rng {
    let mut hasher = rustc_hash::FxHasher::default();
    input.hash(&mut hasher);
    cx.rng(hasher.finish())
}

/// The image of `polynomial`, with all its terms, over a random prime field of 62 bits.
pub(super) fn random_image(cx: &Context, polynomial: &Poly, rng: &mut Rng) -> Poly {
    random_images(cx, std::slice::from_ref(polynomial), rng).remove(0)
}

/// The images of polynomials of one ring under one such reduction.
pub(super) fn random_images(cx: &Context, polynomials: &[Poly], rng: &mut Rng) -> Vec<Poly> {
    let source = polynomials[0].ring();
    loop {
        cx.check();
        let reduction = Specialization::with_prime_of(62, source.field(), rng);
        let ring = source.with_field(reduction.target().clone());
        let reduce = |c: &Elem| reduction.apply(c).filter(|image| !image.is_zero());
        let images = polynomials
            .iter()
            .map(|polynomial| polynomial.try_map_coefficients(&ring, reduce));
        if let Some(images) = images.collect() {
            return images;
        }
    }
}

/// A list of rationals, from its images modulo primes.
#[derive(Default)]
pub(super) struct Lift {
    residues: Vec<Integer>,
    modulus: Integer,
    /// Reconstruction is tried once the modulus has this many bits.
    next_attempt: u64,
}

impl Lift {
    /// A number is trusted once the modulus has this many bits to spare.
    const SPARE_BITS: u64 = 48;

    /// Takes one more image, and returns the list if it now shows. An image of another length than
    /// the last means that a prime was unlucky, and starts afresh.
    pub(super) fn add(&mut self, field: &Field, image: &[Elem]) -> Option<Vec<Elem>> {
        let prime = field.word_prime().expect("a word-size prime");
        if image.len() != self.residues.len() {
            *self = Self {
                residues: vec![Integer::zero(); image.len()],
                modulus: Integer::one(),
                next_attempt: 0,
            };
        }
        let inverse = word::inverse(self.modulus.modulo_word(prime), prime)?;
        for (residue, value) in self.residues.iter_mut().zip(image) {
            let difference = word::sub(value.word(), residue.modulo_word(prime), prime);
            residue.add_word_product(&self.modulus, word::mul(difference, inverse, prime));
        }
        self.modulus.scale(&prime.into());
        let bits = self.modulus.bits();
        if bits < self.next_attempt {
            return None;
        }
        self.next_attempt = bits + bits / 4;
        let is_small =
            |c: &Rational| c.numerator().bits() + c.denominator().bits() + Self::SPARE_BITS <= bits;
        self.residues
            .iter()
            .map(|residue| {
                Rational::reconstruct(residue, &self.modulus)
                    .filter(is_small)
                    .map(Elem::Rational)
            })
            .collect()
    }
}
