//! The arithmetic of field elements.

use crate::flint::dense;
use crate::numbers::power;
use crate::univariate::slices;
use crate::{
    Elem, Error, Field, FieldKind, Fraction, Integer, Rational, Rng, UniPoly, raise, word,
};
use std::sync::Arc;

/// From this many coordinates on, FLINT multiplies and reduces in one call.
const FUSED_LENGTH: usize = 4;

fn function(value: impl Into<Fraction>) -> Elem {
    Elem::Function(Arc::new(value.into()))
}

fn algebraic(mut coordinates: Vec<Elem>) -> Elem {
    slices::trim(&mut coordinates);
    Elem::Algebraic(coordinates.into())
}

// The `from_*` methods make elements, not fields, so they take the field as `self`.
#[allow(clippy::wrong_self_convention)]
impl Field {
    #[inline]
    pub fn zero(&self) -> Elem {
        match self.kind() {
            FieldKind::Rationals => Elem::Rational(Rational::zero()),
            FieldKind::Prime(_) => Elem::Word(0),
            _ => self.from_i64(0),
        }
    }

    pub fn one(&self) -> Elem {
        match self.kind() {
            FieldKind::Prime(_) => Elem::Word(1),
            _ => self.from_i64(1),
        }
    }

    pub fn from_i64(&self, value: i64) -> Elem {
        self.from_integer(&value.into())
    }

    pub fn from_integer(&self, value: &Integer) -> Elem {
        match self.kind() {
            FieldKind::Rationals => Elem::Rational(value.clone().into()),
            FieldKind::Prime(p) => Elem::Word(value.modulo_word(*p)),
            FieldKind::BigPrime(p) => Elem::Big(value.modulo(p)),
            FieldKind::Extension { modulus, .. } => {
                self.from_base(modulus.field().from_integer(value))
            }
            FieldKind::Functions(ring) => self.from_base(ring.field().from_integer(value)),
        }
    }

    /// The image of `value`, unless the characteristic divides its denominator.
    pub fn from_rational(&self, value: &Rational) -> Option<Elem> {
        match self.kind() {
            FieldKind::Rationals => Some(Elem::Rational(value.clone())),
            FieldKind::Prime(p) => value.modulo_word(*p).map(Elem::Word),
            _ => {
                let inverse = self.try_inv(&self.from_integer(value.denominator()))?;
                Some(self.mul(&self.from_integer(value.numerator()), &inverse))
            }
        }
    }

    /// The image of an element of [`base`](Self::base).
    pub fn from_base(&self, value: Elem) -> Elem {
        match self.kind() {
            FieldKind::Extension { .. } => algebraic(vec![value]),
            FieldKind::Functions(ring) => function(ring.constant(value)),
            _ => panic!("{self} has no base field"),
        }
    }

    /// `value` as an element of [`base`](Self::base), if it lies there.
    pub fn to_base(&self, value: &Elem) -> Option<Elem> {
        match value {
            Elem::Algebraic(coordinates) if coordinates.len() <= 1 => coordinates
                .first()
                .cloned()
                .or_else(|| Some(self.base()?.zero())),
            Elem::Function(value) if value.is_polynomial() => value.numerator().as_constant(),
            _ => None,
        }
    }

    /// The image of an element of `subfield`, if that is a storey of this tower.
    pub fn embed(&self, subfield: &Field, value: &Elem) -> Option<Elem> {
        if self == subfield {
            return Some(value.clone());
        }
        Some(self.from_base(self.base()?.embed(subfield, value)?))
    }

    /// `value` as a number, if it lies in the prime field. Residues are taken nearest to zero.
    pub fn to_rational(&self, value: &Elem) -> Option<Rational> {
        let nearest = |residue: Integer| {
            let negative = &residue - self.characteristic();
            Some(
                if -&negative < residue {
                    negative
                } else {
                    residue
                }
                .into(),
            )
        };
        match value {
            Elem::Rational(value) => Some(value.clone()),
            Elem::Word(residue) => nearest((*residue).into()),
            Elem::Big(residue) => nearest(residue.clone()),
            _ => self.base()?.to_rational(&self.to_base(value)?),
        }
    }

    /// The generator of an extension.
    pub fn generator(&self) -> Elem {
        let base = self.base().expect("a prime field has no generator");
        self.from_coordinates(vec![base.zero(), base.one()])
    }

    /// The element of an extension with these coefficients, any number of them, of the generator's powers.
    pub fn from_coordinates(&self, mut coordinates: Vec<Elem>) -> Elem {
        let modulus = self.modulus().expect("only an extension has coordinates");
        slices::trim(&mut coordinates);
        if coordinates.len() >= modulus.len() {
            coordinates = slices::div_rem(modulus.field(), coordinates, modulus.coefficients()).1;
        }
        algebraic(coordinates)
    }

    /// A random element, made of integers of at most `height` where the field is infinite.
    pub fn random(&self, rng: &mut Rng, height: u32) -> Elem {
        match self.kind() {
            FieldKind::Prime(p) => Elem::Word(rng.below(*p)),
            FieldKind::BigPrime(_) => self.from_integer(&rng.next_u64().into()),
            FieldKind::Rationals => self.from_i64(rng.between(-i64::from(height), height.into())),
            FieldKind::Extension { modulus, .. } => algebraic(
                (1..modulus.len())
                    .map(|_| modulus.field().random(rng, height))
                    .collect(),
            ),
            FieldKind::Functions(ring) if self.has_characteristic_zero() || ring.nvars() == 0 => {
                self.from_base(ring.field().random(rng, height))
            }
            FieldKind::Functions(ring) => {
                // Enough powers of a parameter to offer about `height` values over any base.
                let values = ring.field().size().map_or(1, |size| size.bits() - 1);
                let count = 1 + u64::from(height.max(1).ilog2()) / values;
                let coefficients = (0..count)
                    .map(|_| ring.field().random(rng, height))
                    .collect();
                function(UniPoly::new(ring.field(), coefficients).to_poly(ring, 0))
            }
        }
    }

    #[inline]
    pub fn add(&self, a: &Elem, b: &Elem) -> Elem {
        match self.kind() {
            FieldKind::Prime(p) => Elem::Word(word::add(a.word(), b.word(), *p)),
            FieldKind::Rationals => Elem::Rational(a.rational() + b.rational()),
            _ => self.add_compound(a, b),
        }
    }

    fn add_compound(&self, a: &Elem, b: &Elem) -> Elem {
        match self.kind() {
            FieldKind::BigPrime(p) => Elem::Big((a.big() + b.big()).modulo(p)),
            FieldKind::Extension { modulus, .. } => algebraic(slices::add(
                modulus.field(),
                a.coordinates(),
                b.coordinates(),
            )),
            _ => function(a.function() + b.function()),
        }
    }

    #[inline]
    pub fn sub(&self, a: &Elem, b: &Elem) -> Elem {
        match self.kind() {
            FieldKind::Prime(p) => Elem::Word(word::sub(a.word(), b.word(), *p)),
            FieldKind::Rationals => Elem::Rational(a.rational() - b.rational()),
            _ => self.add_compound(a, &self.neg(b)),
        }
    }

    pub fn neg(&self, a: &Elem) -> Elem {
        match self.kind() {
            FieldKind::Prime(p) => Elem::Word(word::sub(0, a.word(), *p)),
            FieldKind::Rationals => Elem::Rational(-a.rational()),
            FieldKind::BigPrime(p) => Elem::Big((-a.big()).modulo(p)),
            FieldKind::Extension { modulus, .. } => Elem::Algebraic(
                a.coordinates()
                    .iter()
                    .map(|c| modulus.field().neg(c))
                    .collect(),
            ),
            FieldKind::Functions(_) => function(-a.function()),
        }
    }

    #[inline]
    pub fn mul(&self, a: &Elem, b: &Elem) -> Elem {
        match self.kind() {
            FieldKind::Prime(p) => Elem::Word(word::mul(a.word(), b.word(), *p)),
            FieldKind::Rationals => Elem::Rational(a.rational() * b.rational()),
            _ => self.mul_compound(a, b),
        }
    }

    fn mul_compound(&self, a: &Elem, b: &Elem) -> Elem {
        match self.kind() {
            FieldKind::BigPrime(p) => Elem::Big((a.big() * b.big()).modulo(p)),
            FieldKind::Extension { modulus, .. } => {
                let (base, a, b) = (modulus.field(), a.coordinates(), b.coordinates());
                let fused = (a.len().min(b.len()) >= FUSED_LENGTH)
                    .then(|| dense::mul_rem(base, a, b, modulus.coefficients()));
                fused
                    .flatten()
                    .map_or_else(|| self.from_coordinates(slices::mul(base, a, b)), algebraic)
            }
            _ => function(a.function() * b.function()),
        }
    }

    /// `sum += a * b`
    #[inline]
    pub fn add_product(&self, sum: &mut Elem, a: &Elem, b: &Elem) {
        if !a.is_zero() && !b.is_zero() {
            *sum = self.add(sum, &self.mul(a, b));
        }
    }

    /// The inverse, unless `a` is zero.
    pub fn try_inv(&self, a: &Elem) -> Option<Elem> {
        if a.is_zero() {
            return None;
        }
        Some(match self.kind() {
            FieldKind::Prime(p) => Elem::Word(word::inverse(a.word(), *p)?),
            FieldKind::Rationals => Elem::Rational(Rational::one() / a.rational()),
            FieldKind::BigPrime(p) => Elem::Big(a.big().inverse_modulo(p)?),
            FieldKind::Extension { modulus, .. } => {
                let inverse = UniPoly::new(modulus.field(), a.coordinates().to_vec())
                    .inverse_modulo(modulus)?;
                algebraic(inverse.into_coefficients())
            }
            FieldKind::Functions(_) => function(a.function().inverse()),
        })
    }

    /// The inverse. Raises [`Error::DivisionByZero`] for zero.
    pub fn inv(&self, a: &Elem) -> Elem {
        self.try_inv(a)
            .unwrap_or_else(|| raise(Error::DivisionByZero))
    }

    /// The quotient. Raises [`Error::DivisionByZero`] if `b` is zero.
    pub fn div(&self, a: &Elem, b: &Elem) -> Elem {
        if b.is_one() {
            a.clone()
        } else {
            self.mul(a, &self.inv(b))
        }
    }

    pub fn pow(&self, a: &Elem, exponent: u64) -> Elem {
        match a {
            Elem::Function(value) => function(value.pow(exponent)),
            _ => power(a, exponent, self.one(), |a, b| self.mul(a, b)),
        }
    }

    /// The p-th root in a finite field of characteristic p.
    pub fn pth_root(&self, a: &Elem) -> Elem {
        assert!(self.is_finite());
        let p = self.characteristic();
        let frobenius = |a: Elem| {
            p.to_limbs().iter().rev().fold(self.one(), |high, &limb| {
                let shifted = self.pow(&self.pow(&high, 1 << 32), 1 << 32);
                self.mul(&shifted, &self.pow(&a, limb))
            })
        };
        (1..self.degree()).fold(a.clone(), |root, _| frobenius(root))
    }
}
