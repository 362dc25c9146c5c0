//! Laurent polynomials in the local parameter, and the precision to which they are kept.

use lasker_arith::{Elem, Field, Rational, UniPoly};
use num_rational::Ratio;

/// An order of vanishing.
pub(super) type Value = Ratio<i64>;

/// A precision that no series reaches.
pub(super) const EXACT: i64 = 1 << 40;

pub(super) fn rational(value: Value) -> Rational {
    Rational::new(*value.numer(), *value.denom())
}

/// The terms tⁱyʲ that a computation keeps: those with `i + j·slope < bound`.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    slope: i64,
    bound: i64,
    denominator: i64,
}

impl Cut {
    pub(super) const EXACT: Self = Self::below(EXACT);

    pub(super) const fn below(bound: i64) -> Self {
        Self {
            slope: 0,
            bound,
            denominator: 1,
        }
    }

    pub(super) fn slanted(slope: Value, bound: Value) -> Self {
        let denominator = *slope.denom();
        Self {
            slope: *slope.numer(),
            bound: (bound * denominator).ceil().to_integer(),
            denominator,
        }
    }

    /// The precision of the coefficient of `y^power`.
    pub(super) fn at(self, power: usize) -> i64 {
        -(self.slope * power as i64 - self.bound).div_euclid(self.denominator)
    }

    /// What is left for a quotient by a polynomial of this degree.
    pub(super) fn divided(self, degree: usize) -> Self {
        Self {
            bound: self.bound - self.slope * degree as i64,
            ..self
        }
    }
}

/// `t^low · body`, where the body is zero or has a constant term.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Series {
    low: i64,
    body: UniPoly,
}

impl Series {
    pub(super) fn new(low: i64, body: UniPoly) -> Self {
        match body.valuation() {
            None => Self { low: 0, body },
            Some(0) => Self { low, body },
            Some(zeros) => {
                let field = body.field().clone();
                let mut coefficients = body.into_coefficients();
                coefficients.drain(..zeros);
                Self {
                    low: low + zeros as i64,
                    body: UniPoly::new(&field, coefficients),
                }
            }
        }
    }

    pub(super) fn zero(field: &Field) -> Self {
        Self::new(0, UniPoly::zero(field))
    }

    pub(super) fn one(field: &Field) -> Self {
        Self::new(0, UniPoly::one(field))
    }

    pub(super) fn term(field: &Field, coefficient: Elem, power: i64) -> Self {
        Self::new(power, UniPoly::constant(field, coefficient))
    }

    /// The sum of terms with distinct powers.
    pub(super) fn from_terms(field: &Field, terms: Vec<(i64, Elem)>) -> Self {
        let powers = || terms.iter().map(|term| term.0);
        let (low, high) = (powers().min().unwrap_or(0), powers().max().unwrap_or(-1));
        let mut coefficients = vec![field.zero(); (high + 1 - low) as usize];
        for (power, coefficient) in terms {
            coefficients[(power - low) as usize] = coefficient;
        }
        Self::new(low, UniPoly::new(field, coefficients))
    }

    pub(super) fn field(&self) -> &Field {
        self.body.field()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.body.is_zero()
    }

    pub(super) fn is_one(&self) -> bool {
        self.low == 0 && self.body.is_one()
    }

    pub(super) fn order(&self) -> Option<i64> {
        (!self.is_zero()).then_some(self.low)
    }

    /// One more than the highest power.
    pub(super) fn end(&self) -> i64 {
        self.low + self.body.len() as i64
    }

    pub(super) fn coefficient(&self, power: i64) -> Elem {
        usize::try_from(power - self.low).map_or_else(
            |_| self.field().zero(),
            |index| self.body.coefficient(index),
        )
    }

    /// The non-zero terms, by rising power.
    pub(super) fn terms(&self) -> impl Iterator<Item = (i64, &Elem)> + Clone {
        (self.low..)
            .zip(self.body.coefficients())
            .filter(|(_, coefficient)| !coefficient.is_zero())
    }

    /// Panics if a power is negative.
    pub(super) fn polynomial(&self) -> UniPoly {
        self.body
            .shift_up(usize::try_from(self.low).expect("the series has no pole"))
    }

    pub(super) fn evaluate(&self, point: &Elem) -> Elem {
        let field = self.field();
        field.mul(
            &self.body.evaluate(point),
            &signed_power(field, point, self.low),
        )
    }

    pub(super) fn truncated(&self, precision: i64) -> Self {
        Self::new(
            self.low,
            self.body.truncate((precision - self.low).max(0) as usize),
        )
    }

    /// The terms from `t^power` on.
    pub(super) fn tail(&self, power: i64) -> Self {
        let skipped = (power - self.low).max(0);
        Self::new(self.low + skipped, self.body.shift_down(skipped as usize))
    }

    /// The product with `t^power`.
    pub(super) fn shifted(mut self, power: i64) -> Self {
        if !self.is_zero() {
            self.low += power;
        }
        self
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            low: self.low,
            body: -&self.body,
        }
    }

    pub(super) fn embed(&self, field: &Field) -> Self {
        Self {
            low: self.low,
            body: self.body.embed(field),
        }
    }

    pub(super) fn derivative(&self) -> Self {
        let field = self.field();
        let terms = self
            .terms()
            .map(|(power, c)| (power - 1, field.mul(c, &field.from_i64(power))));
        Self::from_terms(field, terms.collect())
    }

    /// Substitutes `scale·t^power` for t. A negative power turns the series round.
    pub(super) fn stretched(&self, scale: &Elem, power: i64) -> Self {
        let field = self.field();
        let terms = self
            .terms()
            .map(|(k, c)| (k * power, field.mul(c, &signed_power(field, scale, k))));
        Self::from_terms(field, terms.collect())
    }

    pub(super) fn times(&self, other: &Self, precision: i64) -> Self {
        let low = self.low + other.low;
        Self::new(
            low,
            self.body
                .mul_truncated(&other.body, (precision - low).max(0) as usize),
        )
    }

    /// The quotient by a series that is not zero.
    pub(super) fn over(&self, divisor: &Self, precision: i64) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        let length = (precision - self.low + divisor.low).max(0) as usize;
        self.times(
            &Self::new(-divisor.low, divisor.body.inverse_series(length)),
            precision,
        )
    }

    pub(super) fn add(&mut self, other: Self) {
        if self.is_zero() {
            *self = other;
        } else if !other.is_zero() {
            let field = self.field().clone();
            let start = other.low;
            self.update(start, other.end(), |sums| {
                for (sum, term) in sums.iter_mut().zip(other.body.into_coefficients()) {
                    if sum.is_zero() {
                        *sum = term;
                    } else if !term.is_zero() {
                        *sum = field.add(sum, &term);
                    }
                }
            });
        }
    }

    pub(super) fn add_product(&mut self, a: &Self, b: &Self, precision: i64) {
        if !a.is_zero() && !b.is_zero() && a.low + b.low < precision {
            self.add(a.times(b, precision));
        }
    }

    /// Lets `change` rewrite the coefficients from `t^start` on, with room up to `t^end`.
    fn update(&mut self, start: i64, end: i64, change: impl FnOnce(&mut [Elem])) {
        let field = self.field().clone();
        let (low, end) = (self.low.min(start), self.end().max(end));
        let mut coefficients =
            std::mem::replace(&mut self.body, UniPoly::zero(&field)).into_coefficients();
        coefficients.splice(0..0, (low..self.low).map(|_| field.zero()));
        coefficients.resize_with((end - low) as usize, || field.zero());
        change(&mut coefficients[(start - low) as usize..]);
        *self = Self::new(low, UniPoly::new(&field, coefficients));
    }
}

impl From<UniPoly> for Series {
    fn from(polynomial: UniPoly) -> Self {
        Self::new(0, polynomial)
    }
}

pub(super) fn signed_power(field: &Field, base: &Elem, exponent: i64) -> Elem {
    if base.is_one() {
        return base.clone();
    }
    let power = field.pow(base, exponent.unsigned_abs());
    if exponent < 0 {
        field.inv(&power)
    } else {
        power
    }
}
