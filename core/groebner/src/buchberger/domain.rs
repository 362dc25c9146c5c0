//! The coefficients that division works on: a field, or a ring whose fractions are the field.

use std::sync::Arc;

use lasker_arith::{Context, Elem, Field, Fraction, Integer, Poly, Rational, Ring};

use crate::word::Modulus;

pub(crate) trait Domain: Clone + Send + 'static {
    type Coefficient: Clone + Send;
    /// A sum of products, perhaps not yet reduced.
    type Sum: Send;

    /// Numerators over a common denominator.
    fn import(&self, elements: &[Elem]) -> (Vec<Self::Coefficient>, Self::Coefficient);
    /// The inverse of `import`. A field only ever meets the denominator one.
    fn export(
        &self,
        numerators: Vec<Self::Coefficient>,
        denominator: &Self::Coefficient,
    ) -> Vec<Elem>;
    /// Makes a polynomial monic over a field, and primitive over a ring.
    fn normalize(&self, cx: &Context, coefficients: &mut [Self::Coefficient]);

    fn zero_sum(&self) -> Self::Sum;
    fn to_sum(&self, coefficient: &Self::Coefficient) -> Self::Sum;
    /// `None` for zero.
    fn to_coefficient(&self, sum: Self::Sum) -> Option<Self::Coefficient>;
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Coefficient, b: &Self::Coefficient);

    /// `(scale, factor)` with `scale * coefficient + factor * lead = 0`, where `lead` leads a
    /// normalized polynomial. No scale means one, as it always is over a field.
    fn cancel(
        &self,
        coefficient: Self::Coefficient,
        lead: &Self::Coefficient,
    ) -> (Option<Self::Coefficient>, Self::Coefficient);
    fn scale(&self, _coefficient: &mut Self::Coefficient, _by: &Self::Coefficient) {}
    fn scale_sum(&self, _sum: &mut Self::Sum, _by: &Self::Coefficient) {}

    /// The work of a product like that of `a` and `b`.
    fn cost(&self, a: &Self::Coefficient, b: &Self::Coefficient) -> u64;
}

/// Evaluates `$body` with `$domain` bound to the fastest exact [`Domain`] of a field.
macro_rules! with_domain {
    ($field:expr, $domain:ident => $body:expr) => {{
        let field: &lasker_arith::Field = $field;
        if let Some($domain) = $crate::word::Modulus::of(field) {
            $body
        } else if field.is_rationals() {
            let $domain = $crate::buchberger::Integers;
            $body
        } else if let lasker_arith::FieldKind::Functions(parameters) = field.kind() {
            let $domain = $crate::buchberger::Parameters(parameters.clone());
            $body
        } else {
            let $domain = field.clone();
            $body
        }
    }};
}
pub(crate) use with_domain;

impl Domain for Modulus {
    type Coefficient = u32;
    type Sum = u64;

    fn import(&self, elements: &[Elem]) -> (Vec<u32>, u32) {
        (
            elements
                .iter()
                .map(|element| element.word() as u32)
                .collect(),
            1,
        )
    }

    fn export(&self, numerators: Vec<u32>, _: &u32) -> Vec<Elem> {
        numerators
            .into_iter()
            .map(|residue| Elem::Word(residue.into()))
            .collect()
    }

    fn normalize(&self, _: &Context, coefficients: &mut [u32]) {
        self.make_monic(coefficients);
    }

    fn zero_sum(&self) -> u64 {
        0
    }

    fn to_sum(&self, coefficient: &u32) -> u64 {
        u64::from(*coefficient)
    }

    fn to_coefficient(&self, sum: u64) -> Option<u32> {
        Some(self.reduce(sum)).filter(|&residue| residue != 0)
    }

    #[inline]
    fn add_product(&self, sum: &mut u64, a: &u32, b: &u32) {
        *sum = self.multiply_add(*sum, *a, *b);
    }

    fn cancel(&self, coefficient: u32, _: &u32) -> (Option<u32>, u32) {
        (None, self.neg(coefficient))
    }

    fn cost(&self, _: &u32, _: &u32) -> u64 {
        1
    }
}

/// The rationals, free of fractions.
#[derive(Clone, Copy)]
pub(crate) struct Integers;

impl Domain for Integers {
    type Coefficient = Integer;
    type Sum = Integer;

    fn import(&self, elements: &[Elem]) -> (Vec<Integer>, Integer) {
        let values = || elements.iter().map(Elem::rational);
        let mut common = Integer::one();
        for value in values().filter(|value| !value.is_integer()) {
            if !common.modulo(value.denominator()).is_zero() {
                common = common.lcm(value.denominator());
            }
        }
        let numerator = |value: &Rational| match *value.denominator() == common {
            true => value.numerator().clone(),
            false => value.numerator() * &common.div_exact(value.denominator()),
        };
        (values().map(numerator).collect(), common)
    }

    fn export(&self, numerators: Vec<Integer>, denominator: &Integer) -> Vec<Elem> {
        numerators
            .into_iter()
            .map(|numerator| Elem::Rational(Rational::new(numerator, denominator.clone())))
            .collect()
    }

    fn normalize(&self, cx: &Context, coefficients: &mut [Integer]) {
        let mut content = coefficients[0].abs();
        cx.spend(coefficients.len() as u64 * 4 * self.cost(&content, &content));
        for coefficient in coefficients[1..].iter().rev() {
            if content.is_one() {
                break;
            }
            content = content.gcd(coefficient);
        }
        if coefficients[0].is_negative() {
            content = -content;
        }
        if !content.is_one() {
            coefficients
                .iter_mut()
                .for_each(|c| *c = c.div_exact(&content));
        }
    }

    fn zero_sum(&self) -> Integer {
        Integer::zero()
    }

    fn to_sum(&self, coefficient: &Integer) -> Integer {
        coefficient.clone()
    }

    fn to_coefficient(&self, sum: Integer) -> Option<Integer> {
        (!sum.is_zero()).then_some(sum)
    }

    #[inline]
    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_product(a, b);
    }

    fn cancel(&self, coefficient: Integer, lead: &Integer) -> (Option<Integer>, Integer) {
        if lead.is_one() {
            return (None, -coefficient);
        }
        let common = coefficient.gcd(lead);
        (
            (common != *lead).then(|| lead.div_exact(&common)),
            -coefficient.div_exact(&common),
        )
    }

    fn scale(&self, coefficient: &mut Integer, by: &Integer) {
        coefficient.scale(by);
    }

    fn scale_sum(&self, sum: &mut Integer, by: &Integer) {
        sum.scale(by);
    }

    fn cost(&self, a: &Integer, b: &Integer) -> u64 {
        let (a, b) = (a.bits(), b.bits());
        if a + b < 62 {
            2
        } else {
            10 + (a / 64 + 1) * (b / 64 + 1) / 2
        }
    }
}

/// Rational functions, free of fractions: polynomials of this ring.
#[derive(Clone)]
pub(crate) struct Parameters(pub Ring);

impl Domain for Parameters {
    type Coefficient = Poly;
    type Sum = Poly;

    fn import(&self, elements: &[Elem]) -> (Vec<Poly>, Poly) {
        let values = || elements.iter().map(Elem::function);
        let fractions = values().filter(|value| !value.is_polynomial());
        let common = fractions.fold(self.0.one(), |common, value| {
            common.lcm(value.denominator())
        });
        (
            values()
                .map(|value| value.numerator() * &common.div_exact(value.denominator()))
                .collect(),
            common,
        )
    }

    fn export(&self, numerators: Vec<Poly>, denominator: &Poly) -> Vec<Elem> {
        let fraction =
            |numerator| Elem::Function(Arc::new(Fraction::new(numerator, denominator.clone())));
        numerators.into_iter().map(fraction).collect()
    }

    fn normalize(&self, cx: &Context, coefficients: &mut [Poly]) {
        let mut by_length: Vec<&Poly> = coefficients.iter().collect();
        by_length.sort_by_key(|coefficient| coefficient.len());
        let mut content = by_length[0].monic();
        for coefficient in &by_length[1..] {
            if !content.is_one() {
                cx.spend(4 * self.cost(&content, coefficient));
                content = content.gcd(coefficient);
            }
        }
        let content = content.scale(coefficients[0].leading_coefficient());
        if !content.is_one() {
            coefficients
                .iter_mut()
                .for_each(|c| *c = c.div_exact(&content));
        }
    }

    fn zero_sum(&self) -> Poly {
        self.0.zero()
    }

    fn to_sum(&self, coefficient: &Poly) -> Poly {
        coefficient.clone()
    }

    fn to_coefficient(&self, sum: Poly) -> Option<Poly> {
        (!sum.is_zero()).then_some(sum)
    }

    fn add_product(&self, sum: &mut Poly, a: &Poly, b: &Poly) {
        *sum = &*sum + &(a * b);
    }

    fn cancel(&self, coefficient: Poly, lead: &Poly) -> (Option<Poly>, Poly) {
        if lead.is_one() {
            return (None, -&coefficient);
        }
        let common = coefficient.gcd(lead);
        (
            (common != *lead).then(|| lead.div_exact(&common)),
            -&coefficient.div_exact(&common),
        )
    }

    fn scale(&self, coefficient: &mut Poly, by: &Poly) {
        *coefficient = &*coefficient * by;
    }

    fn scale_sum(&self, sum: &mut Poly, by: &Poly) {
        self.scale(sum, by);
    }

    fn cost(&self, a: &Poly, b: &Poly) -> u64 {
        100 + 4 * poly_size(a) * poly_size(b)
    }
}

impl Domain for Field {
    type Coefficient = Elem;
    type Sum = Elem;

    fn import(&self, elements: &[Elem]) -> (Vec<Elem>, Elem) {
        (elements.to_vec(), self.one())
    }

    fn export(&self, numerators: Vec<Elem>, _: &Elem) -> Vec<Elem> {
        numerators
    }

    fn normalize(&self, cx: &Context, coefficients: &mut [Elem]) {
        if !coefficients[0].is_one() {
            cx.spend(8 * self.cost(&coefficients[0], &coefficients[0]));
            let inverse = self.inv(&coefficients[0]);
            for coefficient in coefficients {
                cx.spend(self.cost(coefficient, &inverse));
                *coefficient = self.mul(coefficient, &inverse);
            }
        }
    }

    fn zero_sum(&self) -> Elem {
        self.zero()
    }

    fn to_sum(&self, coefficient: &Elem) -> Elem {
        coefficient.clone()
    }

    fn to_coefficient(&self, sum: Elem) -> Option<Elem> {
        (!sum.is_zero()).then_some(sum)
    }

    fn add_product(&self, sum: &mut Elem, a: &Elem, b: &Elem) {
        Field::add_product(self, sum, a, b);
    }

    fn cancel(&self, coefficient: Elem, _: &Elem) -> (Option<Elem>, Elem) {
        (None, self.neg(&coefficient))
    }

    fn cost(&self, a: &Elem, b: &Elem) -> u64 {
        8 * size(a) * size(b)
    }
}

/// A measure of an element whose square is about the cost of a product.
fn size(element: &Elem) -> u64 {
    match element {
        Elem::Word(_) => 1,
        Elem::Big(value) => 2 + value.bits() / 256,
        Elem::Rational(value) => {
            let bits = value.numerator().bits() + 2 * value.denominator().bits();
            1 + bits.isqrt() / 3 + bits / 512
        }
        Elem::Algebraic(coordinates) => 2 + coordinates.iter().map(size).sum::<u64>(),
        Elem::Function(value) => {
            4 + poly_size(value.numerator()) + 2 * poly_size(value.denominator())
        }
    }
}

fn poly_size(poly: &Poly) -> u64 {
    poly.len() as u64 * poly.coefficients().last().map_or(0, size)
}
