//! Triangular bases of lattices between k[x][y]/(f) and its normalization, in Hermite form.

use super::Curve;
use super::bivariate::Bivariate;
use super::local_basis::LocalBasis;
use super::series::{Cut, EXACT, Series};
use lasker_arith::{Context, Field, Fraction, UniPoly};

/// `numerator / denominator`, where the numerator is monic in y.
#[derive(Clone)]
pub(super) struct Element {
    pub(super) numerator: Bivariate,
    pub(super) denominator: UniPoly,
}

/// Element i has degree i in y, and each denominator divides the next.
pub(super) struct Basis {
    pub(super) elements: Vec<Element>,
}

/// A monic polynomial in x to divide by; powers of x need no division.
enum Modulus {
    Power(i64),
    General(UniPoly),
}

impl Modulus {
    fn new(polynomial: UniPoly) -> Self {
        match polynomial.valuation() == Some(polynomial.degree()) {
            true => Self::Power(polynomial.degree() as i64),
            false => Self::General(polynomial),
        }
    }

    fn quotient(dividend: &UniPoly, divisor: &UniPoly, whole: &Self) -> Self {
        match whole {
            Self::Power(power) => Self::Power(power - divisor.degree() as i64),
            Self::General(_) => Self::new(dividend.div_exact(divisor)),
        }
    }

    /// Reduces `row`, and returns the multiple of the modulus that it took away.
    fn reduce(&self, row: &mut Series) -> Option<Series> {
        match self {
            Self::Power(power) if row.end() > *power => {
                let taken = row.tail(*power);
                *row = row.truncated(*power);
                Some(taken)
            }
            Self::General(modulus) if row.end() > modulus.degree() as i64 => {
                let whole = row.polynomial();
                let rest = whole.rem(modulus);
                *row = rest.clone().into();
                Some((whole - rest).into())
            }
            _ => None,
        }
    }

    fn precision(&self) -> i64 {
        if let Self::Power(power) = self {
            *power
        } else {
            EXACT
        }
    }
}

impl Basis {
    /// Joins local bases by the Chinese remainder theorem.
    pub(super) fn join(cx: &Context, field: &Field, degree: usize, locals: &[LocalBasis]) -> Self {
        let mut basis = Self::one(field);
        for power in 1..degree {
            cx.progress("Hermite form", power, degree);
            let mut element = basis.next_power();
            for local in locals {
                if let Some(generator) = local
                    .generators
                    .iter()
                    .find(|generator| generator.numerator.degree() == power)
                {
                    let modulus = local.prime.pow(generator.exponent as u64);
                    let others = element
                        .denominator
                        .div_exact(&element.denominator.gcd(&modulus));
                    element.numerator = agree(
                        cx,
                        element.numerator,
                        &others,
                        &generator.numerator,
                        &modulus,
                    );
                    element.denominator = others * modulus;
                }
            }
            basis.push(cx, element);
        }
        basis
    }

    /// The lattice that 1 and `numerators / denominator` generate over k[x][y]/(f), for monic f.
    pub(super) fn span(
        cx: &Context,
        f: &Bivariate,
        numerators: Vec<Bivariate>,
        denominator: &UniPoly,
    ) -> Self {
        let (field, degree) = (f.field(), f.degree());
        let modulus = Modulus::new(denominator.clone());
        let reduced = |row: Bivariate| {
            let mut rows = row.div_rem(cx, f, Cut::EXACT).1.into_rows();
            rows.iter_mut().for_each(|row| drop(modulus.reduce(row)));
            Bivariate::new(field, rows)
        };
        let combined = |a: &Bivariate, s: UniPoly, b: &Bivariate, t: UniPoly| {
            reduced(
                a.scaled(&s.into(), Cut::EXACT)
                    .plus(b.scaled(&t.into(), Cut::EXACT)),
            )
        };
        let constant = Bivariate::from(Series::from(denominator.clone()));
        let mut pivots: Vec<Bivariate> = (0..degree)
            .map(|power| constant.clone().raised(power))
            .collect();
        let mut pending: Vec<Bivariate> = numerators.into_iter().map(reduced).collect();
        while let Some(mut row) = pending.pop() {
            let multiple = reduced(row.clone().raised(1));
            let mut is_new = false;
            while !row.is_zero() {
                let power = row.degree();
                let (pivot, entry) = (
                    pivots[power].row(power).polynomial(),
                    row.row(power).polynomial(),
                );
                let (gcd, s, t) = pivot.xgcd(&entry);
                let rest = combined(
                    &pivots[power],
                    entry.div_exact(&gcd),
                    &row,
                    -pivot.div_exact(&gcd),
                );
                if gcd != pivot {
                    (pivots[power], is_new) = (combined(&pivots[power], s, &row, t), true);
                }
                row = rest;
            }
            pending.extend(is_new.then_some(multiple));
        }
        // The lattice is closed under y, so each pivot's leading coefficient divides its whole row.
        let mut basis = Self::one(field);
        for (power, pivot) in pivots.iter().enumerate().skip(1) {
            let leading = pivot.row(power).polynomial();
            let numerator = pivot.map(field, |_, row| row.polynomial().div_exact(&leading).into());
            basis.push(
                cx,
                Element {
                    numerator,
                    denominator: denominator.div_exact(&leading),
                },
            );
        }
        basis
    }

    fn one(field: &Field) -> Self {
        Self {
            elements: vec![Element {
                numerator: Bivariate::one(field),
                denominator: UniPoly::one(field),
            }],
        }
    }

    /// y times the last element.
    fn next_power(&self) -> Element {
        let last = self.elements.last().expect("a basis holds 1");
        Element {
            numerator: last.numerator.clone().raised(1),
            denominator: last.denominator.clone(),
        }
    }

    /// Appends the element of the next degree, reduced by the earlier ones.
    fn push(&mut self, cx: &Context, mut element: Element) {
        if !element.denominator.is_one() {
            let field = element.denominator.field();
            let mut rows = element.numerator.into_rows();
            self.reduce(cx, &mut rows[..self.elements.len()], &element.denominator);
            element.numerator = Bivariate::new(field, rows);
        }
        self.elements.push(element);
    }

    /// Takes from `rows / denominator` what the lattice allows. The denominator must be a multiple of
    /// those of the elements up to the degree of the rows.
    pub(super) fn reduce(&self, cx: &Context, rows: &mut [Series], denominator: &UniPoly) {
        let whole = Modulus::new(denominator.clone());
        for power in (0..rows.len()).rev() {
            let (lower, [row, ..]) = rows.split_at_mut(power) else {
                unreachable!("the row exists")
            };
            let earlier = &self.elements[power];
            whole.reduce(row);
            if row.is_zero() || earlier.denominator.is_one() {
                continue;
            }
            if let Some(taken) =
                Modulus::quotient(denominator, &earlier.denominator, &whole).reduce(row)
            {
                cx.spend(power as u64);
                let factor = taken.negated();
                for (sum, coefficient) in lower.iter_mut().zip(earlier.numerator.rows()) {
                    sum.add_product(&factor, coefficient, whole.precision());
                }
            }
        }
    }

    /// The elements that are not y times the one before; they generate the lattice over k[x, y].
    pub(super) fn generators(&self) -> impl Iterator<Item = &Element> {
        self.elements
            .windows(2)
            .filter(|pair| pair[0].denominator != pair[1].denominator)
            .map(|pair| &pair[1])
    }

    pub(super) fn common_denominator(&self) -> &UniPoly {
        &self.elements.last().expect("a basis holds 1").denominator
    }

    /// The coordinates in this basis of a polynomial of lower degree than the curve.
    pub(super) fn coordinates(&self, cx: &Context, polynomial: Bivariate) -> Vec<Series> {
        let mut rows = polynomial.into_rows();
        for power in (0..rows.len()).rev() {
            cx.spend(power as u64);
            let (element, factor) = (&self.elements[power], rows[power].negated());
            for (sum, coefficient) in rows[..power].iter_mut().zip(element.numerator.rows()) {
                sum.add_product(&factor, coefficient, EXACT);
            }
            rows[power] = rows[power].times(&element.denominator.clone().into(), EXACT);
        }
        rows
    }

    pub(super) fn fractions(&self, cx: &Context, curve: &Curve) -> Vec<Fraction> {
        let fraction = |element: &Element| {
            cx.check();
            Fraction::from_coprime(
                curve.to_poly(&element.numerator),
                curve.in_x(&element.denominator),
            )
        };
        self.elements.iter().map(fraction).collect()
    }
}

/// The monic polynomial that agrees with `a` modulo `m` and with `b` modulo `n`, which are coprime.
fn agree(cx: &Context, a: Bivariate, m: &UniPoly, b: &Bivariate, n: &UniPoly) -> Bivariate {
    if m.is_one() {
        return b.clone();
    }
    let inverse = m
        .rem(n)
        .inverse_modulo(n)
        .expect("distinct primes are coprime");
    let correction = b.clone().plus(a.negated()).map(b.field(), |_, difference| {
        cx.check();
        ((difference.polynomial().rem(n) * &inverse).rem(n) * m).into()
    });
    a.plus(correction)
}
