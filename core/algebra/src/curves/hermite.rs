//! Triangular bases of lattices between k[x][y]/(f) and its normalization, in Hermite form.

use super::Curve;
use super::bivariate::Bivariate;
use super::local_basis::LocalBasis;
use super::series::{Cut, EXACT, Series};
use lasker_arith::{Context, Field, Fraction, UniPoly};
use std::borrow::Cow;

/// `numerator / denominator`, where the numerator is monic in y.
#[derive(Clone)]
pub(super) struct Element {
    pub(super) numerator: Bivariate,
    pub(super) denominator: UniPoly,
}

/// Element i has degree i in y, and each denominator divides the next.
pub(super) struct Basis {
    field: Field,
    /// So many elements come first that are powers of y. They are not stored.
    powers: usize,
    /// The others, which all have a denominator.
    pub(super) fractions: Vec<Element>,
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
            let rising = locals.iter().filter_map(|local| {
                let generator = local
                    .generators
                    .iter()
                    .find(|generator| generator.numerator.degree() == power)?;
                Some(Element {
                    numerator: generator.numerator.clone(),
                    denominator: local.prime.pow(generator.exponent as u64),
                })
            });
            let rising = in_agreement(cx, rising.collect());
            let carried = basis.fractions.last().map(|last| {
                let replaced = rising
                    .as_ref()
                    .map(|rising| last.denominator.gcd(&rising.denominator));
                let denominator = replaced.map_or_else(
                    || last.denominator.clone(),
                    |part| last.denominator.div_exact(&part),
                );
                Element {
                    numerator: last.numerator.clone().raised(1),
                    denominator,
                }
            });
            match in_agreement(cx, carried.into_iter().chain(rising).collect()) {
                Some(element) => basis.push(cx, element),
                None => basis.powers += 1,
            }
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

    /// The first element alone.
    fn one(field: &Field) -> Self {
        Self {
            field: field.clone(),
            powers: 1,
            fractions: Vec::new(),
        }
    }

    /// Takes elements that are in Hermite form already.
    pub(super) fn of(field: &Field, mut elements: Vec<Element>) -> Self {
        let powers = elements
            .iter()
            .take_while(|element| element.denominator.is_one())
            .count();
        Self {
            field: field.clone(),
            powers,
            fractions: elements.split_off(powers),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.powers + self.fractions.len()
    }

    pub(super) fn element(&self, power: usize) -> Cow<'_, Element> {
        match power.checked_sub(self.powers) {
            Some(index) => Cow::Borrowed(&self.fractions[index]),
            None => Cow::Owned(Element {
                numerator: Bivariate::one(&self.field).raised(power),
                denominator: UniPoly::one(&self.field),
            }),
        }
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = Cow<'_, Element>> {
        (0..self.len()).map(|power| self.element(power))
    }

    /// Appends the element of the next degree, reduced by the earlier ones.
    fn push(
        &mut self,
        cx: &Context,
        Element {
            numerator,
            denominator,
        }: Element,
    ) {
        if denominator.is_one() {
            self.powers += 1;
            return;
        }
        let mut rows = numerator.into_rows();
        self.reduce(cx, &mut rows[..self.len()], &denominator);
        self.fractions.push(Element {
            numerator: Bivariate::new(&self.field, rows),
            denominator,
        });
    }

    /// Takes from `rows / denominator` what the lattice allows. The denominator must be a multiple of
    /// those of the elements up to the degree of the rows.
    pub(super) fn reduce(&self, cx: &Context, rows: &mut [Series], denominator: &UniPoly) {
        let whole = Modulus::new(denominator.clone());
        for power in (0..rows.len()).rev() {
            let (lower, [row, ..]) = rows.split_at_mut(power) else {
                unreachable!("the row exists")
            };
            whole.reduce(row);
            if row.is_zero() || power < self.powers {
                continue;
            }
            let earlier = &self.fractions[power - self.powers];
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
        self.fractions
            .chunk_by(|a, b| a.denominator == b.denominator)
            .map(|run| &run[0])
    }

    pub(super) fn common_denominator(&self) -> UniPoly {
        self.fractions.last().map_or_else(
            || UniPoly::one(&self.field),
            |last| last.denominator.clone(),
        )
    }

    /// The coordinates in this basis of a polynomial of lower degree than the curve.
    pub(super) fn coordinates(&self, cx: &Context, polynomial: Bivariate) -> Vec<Series> {
        let mut rows = polynomial.into_rows();
        for power in (self.powers..rows.len()).rev() {
            cx.spend(power as u64);
            let (element, factor) = (self.element(power), rows[power].negated());
            for (sum, coefficient) in rows[..power].iter_mut().zip(element.numerator.rows()) {
                sum.add_product(&factor, coefficient, EXACT);
            }
            rows[power] = rows[power].times(&element.denominator.clone().into(), EXACT);
        }
        rows
    }

    pub(super) fn to_fractions(&self, cx: &Context, curve: &Curve) -> Vec<Fraction> {
        let fraction = |element: &Element| {
            cx.check();
            Fraction::from_coprime(
                curve.to_poly(&element.numerator),
                curve.in_x(&element.denominator),
            )
        };
        let powers = (0..self.powers).map(|power| {
            curve
                .ring()
                .variable_power(curve.axes()[1], power as u32)
                .into()
        });
        powers.chain(self.fractions.iter().map(fraction)).collect()
    }
}

/// The element whose numerator agrees with each of `parts` modulo its denominator; those are coprime.
fn in_agreement(cx: &Context, mut parts: Vec<Element>) -> Option<Element> {
    parts.retain(|part| !part.denominator.is_one());
    if parts.len() < 2 {
        return parts.pop();
    }
    let right = parts.split_off(parts.len() / 2);
    let (a, b) = (in_agreement(cx, parts)?, in_agreement(cx, right)?);
    let (a, b) = if a.denominator.len() < b.denominator.len() {
        (b, a)
    } else {
        (a, b)
    };
    let (m, n) = (&a.denominator, &b.denominator);
    let inverse = m
        .rem(n)
        .inverse_modulo(n)
        .expect("distinct primes are coprime");
    let correction = b
        .numerator
        .plus(a.numerator.negated())
        .map(m.field(), |_, difference| {
            cx.check();
            ((difference.polynomial().rem(n) * &inverse).rem(n) * m).into()
        });
    Some(Element {
        denominator: m * n,
        numerator: a.numerator.plus(correction),
    })
}
