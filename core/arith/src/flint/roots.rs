//! Arb's ball arithmetic: the roots of a polynomial over ℚ, and values at them.

use super::dense::RationalPoly;
use super::{Integer, Owned, Rational};
use crate::UniPoly;
use crate::roots::{Enclosure, Interval};
use flint3_sys::*;

type Ball = Owned<acb_struct>;

/// A polynomial over ℚ as one over ℤ and a denominator.
struct Cleared {
    numerator: Owned<fmpz_poly_struct>,
    denominator: Integer,
}

impl Cleared {
    fn of(poly: &UniPoly) -> Self {
        let rational = RationalPoly::of((), poly.coefficients());
        // SAFETY: copies the two parts of a live polynomial into fresh values.
        unsafe {
            let mut numerator = Owned::new(|raw| fmpz_poly_init(raw), fmpz_poly_clear);
            fmpq_poly_get_numerator(&mut numerator.raw, &rational.raw);
            let denominator = Integer::computed(|out| fmpz_set(out, rational.raw.den.as_ptr()));
            Self {
                numerator,
                denominator,
            }
        }
    }

    fn value(&self, point: &acb_struct, precision: i64) -> Ball {
        // SAFETY: all values are live, and Arb allows an output to be an input.
        unsafe {
            let mut value = Ball::new(|raw| acb_init(raw), acb_clear);
            let raw = &raw mut value.raw;
            arb_fmpz_poly_evaluate_acb(raw, &self.numerator.raw, point, precision);
            acb_div_fmpz(raw, raw, &self.denominator.0, precision);
            value
        }
    }
}

/// Disjoint balls around the roots of a polynomial, in the order of [`crate::roots::complex_roots`].
pub(crate) struct Roots {
    balls: *mut acb_struct,
    count: usize,
    precision: i64,
}

impl Roots {
    /// `poly` must be squarefree, or Arb refines for ever.
    pub(crate) fn of(poly: &UniPoly, precision: u32) -> Self {
        assert!(poly.field().is_rationals() && !poly.is_constant());
        let (count, precision) = (poly.degree(), i64::from(precision));
        // SAFETY: the vector has room for one ball for each root, and `drop` frees it.
        unsafe {
            let balls = _acb_vec_init(count as i64);
            arb_fmpz_poly_complex_roots(balls, &Cleared::of(poly).numerator.raw, 0, precision);
            Self {
                balls,
                count,
                precision,
            }
        }
    }

    fn balls(&self) -> &[acb_struct] {
        // SAFETY: `of` initialised `count` balls, which live until `drop`.
        unsafe { std::slice::from_raw_parts(self.balls, self.count) }
    }

    pub(crate) fn enclosures(&self) -> Vec<Enclosure> {
        // Rounding the bounds could make close roots overlap, and this precision means "exact".
        self.balls()
            .iter()
            .map(|ball| enclosure(ball, i64::MAX))
            .collect()
    }

    /// The quotient at each root, if every value has `bits` correct leading bits.
    pub(crate) fn quotients(
        &self,
        numerator: &UniPoly,
        denominator: &UniPoly,
        bits: u32,
    ) -> Option<Vec<Enclosure>> {
        let (numerator, denominator) = (Cleared::of(numerator), Cleared::of(denominator));
        let quotient = |root| {
            let mut value = numerator.value(root, self.precision);
            let divisor = denominator.value(root, self.precision);
            let raw = &raw mut value.raw;
            // SAFETY: the balls are live. A divisor that may be zero gives an infinite ball.
            let accurate = unsafe {
                acb_div(raw, raw, &divisor.raw, self.precision);
                acb_is_finite(raw) != 0 && acb_rel_accuracy_bits(raw) >= i64::from(bits)
            };
            accurate.then(|| enclosure(&value.raw, i64::from(bits) + 8))
        };
        self.balls().iter().map(quotient).collect()
    }
}

impl Drop for Roots {
    fn drop(&mut self) {
        // SAFETY: frees the vector that `of` allocated, once.
        unsafe { _acb_vec_clear(self.balls, self.count as i64) }
    }
}

/// A rectangle around a finite ball, with its bounds rounded outwards to `precision` bits.
fn enclosure(ball: &acb_struct, precision: i64) -> Enclosure {
    let interval = |part: &arb_struct| {
        // SAFETY: the ball is finite, so its bounds are rational numbers.
        unsafe {
            let mut bound = Owned::new(|raw| arf_init(raw), arf_clear);
            arb_get_lbound_arf(&mut bound.raw, part, precision);
            let low = Rational::computed(|out| arf_get_fmpq(out, &bound.raw));
            arb_get_ubound_arf(&mut bound.raw, part, precision);
            Interval {
                low,
                high: Rational::computed(|out| arf_get_fmpq(out, &bound.raw)),
            }
        }
    };
    Enclosure {
        real: interval(&ball.real),
        imaginary: interval(&ball.imag),
    }
}
