//! Reduction of a field's elements to a finite field.

use lasker_arith::{Elem, Field, FieldKind, Poly, Ring, Rng, UniPoly, word};

/// A homomorphism onto a finite field from a regular local subring of a field.
///
/// Ranks can only fall under it, and monic factorizations survive it.
pub(crate) struct Specialization {
    source: Field,
    target: Field,
    /// The images of the generators that the top storey adds, and the map of the storeys below.
    below: Option<(Vec<Elem>, Box<Specialization>)>,
}

impl Specialization {
    /// A random one. In positive characteristic it is the identity on the finite part of the field.
    pub(crate) fn random(field: &Field, rng: &mut Rng) -> Self {
        Self::with_prime_of(30, field, rng)
    }

    /// In characteristic zero, the prime has so many bits.
    pub(crate) fn with_prime_of(bits: u32, field: &Field, rng: &mut Rng) -> Self {
        std::iter::repeat_with(|| Self::attempt(1 << (bits - 1), field, rng))
            .flatten()
            .next()
            .expect("the attempts never end")
    }

    fn attempt(least: u64, field: &Field, rng: &mut Rng) -> Option<Self> {
        let source = field.clone();
        if field.is_finite() {
            return Some(Self {
                source,
                target: field.clone(),
                below: None,
            });
        }
        let Some(base) = field.base() else {
            let prime = word::primes_below(least + rng.below(least)).next()?;
            return Some(Self {
                source,
                target: Field::prime_unchecked(prime),
                below: None,
            });
        };
        let below = Self::attempt(least, base, rng)?;
        let target = below.target.clone();
        let images = match field.kind() {
            FieldKind::Functions(ring) => {
                (0..ring.nvars()).map(|_| target.random(rng, 1)).collect()
            }
            // A simple root keeps the local ring regular.
            _ => {
                let roots = below.univariate(field.modulus()?.coefficients())?.roots();
                vec![
                    roots
                        .into_iter()
                        .find(|(_, multiplicity)| *multiplicity == 1)?
                        .0,
                ]
            }
        };
        Some(Self {
            source,
            target,
            below: Some((images, Box::new(below))),
        })
    }

    pub(crate) fn target(&self) -> &Field {
        &self.target
    }

    /// The image, unless `value` has a pole.
    pub(crate) fn apply(&self, value: &Elem) -> Option<Elem> {
        let Some((images, below)) = &self.below else {
            return if self.source.is_rationals() {
                self.target.from_rational(value.rational())
            } else {
                Some(value.clone())
            };
        };
        let FieldKind::Functions(parameters) = self.source.kind() else {
            return Some(below.univariate(value.coordinates())?.evaluate(&images[0]));
        };
        let ring = parameters.with_field(self.target.clone());
        let at = |poly: &Poly| Some(below.poly(poly, &ring)?.evaluate(images));
        let inverse = self.target.try_inv(&at(value.function().denominator())?)?;
        Some(
            self.target
                .mul(&at(value.function().numerator())?, &inverse),
        )
    }

    pub(crate) fn poly(&self, poly: &Poly, target: &Ring) -> Option<Poly> {
        poly.try_map_coefficients(target, |coefficient| self.apply(coefficient))
    }

    fn univariate(&self, coefficients: &[Elem]) -> Option<UniPoly> {
        Some(UniPoly::new(
            &self.target,
            coefficients
                .iter()
                .map(|c| self.apply(c))
                .collect::<Option<_>>()?,
        ))
    }
}
