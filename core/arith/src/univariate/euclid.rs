//! Euclid's algorithm and its relatives.

use super::number_field_gcd::number_field_gcd;
use crate::flint::dense;
use crate::{Elem, Field, FieldKind, UniPoly};

impl UniPoly {
    /// The monic generator of a sequence of residues modulo a word-size prime, if that is at least twice
    /// as long as the degree (Berlekamp and Massey).
    #[doc(hidden)]
    pub fn recurrence(field: &Field, sequence: &[u64]) -> UniPoly {
        let prime = field
            .word_prime()
            .expect("the field is a word-size prime field");
        UniPoly::new(field, dense::recurrence(prime, sequence)).monic()
    }

    /// The monic greatest common divisor; zero if both are zero.
    pub fn gcd(&self, other: &Self) -> Self {
        let field = &self.field;
        if let Some(gcd) = dense::gcd(field, &self.coefficients, &other.coefficients) {
            return self.with(gcd);
        }
        // Euclid's remainders swell over infinite fields.
        if self.degree().min(other.degree()) > 1 {
            if matches!(field.kind(), FieldKind::Functions(_)) {
                return self
                    .named("")
                    .gcd(&other.named(""))
                    .to_univariate(0)
                    .expect("one variable");
            }
            if field.ground().is_rationals() {
                return number_field_gcd(self, other);
            }
        }
        self.euclid(other)
            .expect("non-zero elements of a field are units")
    }

    /// The monic gcd, unless a leading coefficient is a zero-divisor, as it can be modulo a prime.
    pub(super) fn euclid(&self, other: &Self) -> Option<Self> {
        let monic = |f: &Self| match f.coefficients.last() {
            Some(leading) => Some(f.scale(&f.field.try_inv(leading)?)),
            None => Some(f.clone()),
        };
        let (mut a, mut b) = (monic(self)?, monic(other)?);
        while !b.is_zero() {
            let remainder = monic(&a.rem(&b))?;
            (a, b) = (b, remainder);
        }
        Some(a)
    }

    /// The monic least common multiple.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() {
            self.clone()
        } else {
            (self.div_exact(&self.gcd(other)) * other).monic()
        }
    }

    /// `(g, s, t)` with `g = s·self + t·other` the monic gcd.
    pub fn xgcd(&self, other: &Self) -> (Self, Self, Self) {
        let field = &self.field;
        if let Some([g, s, t]) = dense::xgcd(field, &self.coefficients, &other.coefficients) {
            return (self.with(g), self.with(s), self.with(t));
        }
        let normalized = |row: [Self; 3]| match row[0].coefficients.last().map(|c| field.inv(c)) {
            Some(inverse) => row.map(|entry| entry.scale(&inverse)),
            None => row,
        };
        let mut upper = normalized([self.clone(), Self::one(field), Self::zero(field)]);
        let mut lower = normalized([other.clone(), Self::zero(field), Self::one(field)]);
        while !lower[0].is_zero() {
            let (quotient, remainder) = upper[0].div_rem(&lower[0]);
            let next = [
                remainder,
                &upper[1] - &quotient * &lower[1],
                &upper[2] - &quotient * &lower[2],
            ];
            (upper, lower) = (lower, normalized(next));
        }
        upper.into()
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        if self.len() == 1 && !modulus.is_constant() {
            return Some(self.with(vec![self.field.try_inv(&self.coefficients[0])?]));
        }
        let (gcd, inverse, _) = self.xgcd(modulus);
        gcd.is_one().then_some(inverse)
    }

    pub fn resultant(&self, other: &Self) -> Elem {
        let field = &self.field;
        if self.is_zero() || other.is_zero() {
            return field.zero();
        }
        if let Some(resultant) = dense::resultant(field, &self.coefficients, &other.coefficients) {
            return resultant;
        }
        let (mut a, mut b, mut resultant) = (self.clone(), other.clone(), field.one());
        while !b.is_constant() {
            let remainder = a.rem(&b);
            let scale = field.pow(
                b.leading_coefficient(),
                (a.degree() - remainder.degree()) as u64,
            );
            resultant = field.mul(&resultant, &scale);
            if a.degree() % 2 == 1 && b.degree() % 2 == 1 {
                resultant = field.neg(&resultant);
            }
            (a, b) = (b, remainder);
        }
        field.mul(&resultant, &field.pow(&b.coefficient(0), a.degree() as u64))
    }

    /// The polynomial of least degree through `(point, value)` pairs with distinct points.
    pub fn interpolate(field: &Field, samples: &[(Elem, Elem)]) -> Self {
        let (mut interpolant, mut vanishing) = (Self::zero(field), Self::one(field));
        for (point, value) in samples {
            let error = field.sub(value, &interpolant.evaluate(point));
            interpolant =
                interpolant + vanishing.scale(&field.div(&error, &vanishing.evaluate(point)));
            vanishing = vanishing * Self::new(field, vec![field.neg(point), field.one()]);
        }
        interpolant
    }
}
