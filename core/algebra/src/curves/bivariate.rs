//! Polynomials in y whose coefficients are truncated Laurent series.

use super::series::{Cut, Series};
use lasker_arith::{Context, Elem, Field, Poly, Ring, UniPoly};

/// The coefficients of the powers of y, rising, with no trailing zero.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Bivariate {
    field: Field,
    rows: Vec<Series>,
}

impl Bivariate {
    pub(super) fn new(field: &Field, mut rows: Vec<Series>) -> Self {
        while rows.last().is_some_and(Series::is_zero) {
            rows.pop();
        }
        Self {
            field: field.clone(),
            rows,
        }
    }

    pub(super) fn zero(field: &Field) -> Self {
        Self::new(field, Vec::new())
    }

    pub(super) fn one(field: &Field) -> Self {
        Series::one(field).into()
    }

    pub(super) fn y(field: &Field) -> Self {
        Self::one(field).raised(1)
    }

    /// A polynomial in y alone.
    pub(super) fn in_y(polynomial: &UniPoly) -> Self {
        let field = polynomial.field();
        Self::new(
            field,
            polynomial
                .coefficients()
                .iter()
                .map(|c| Series::term(field, c.clone(), 0))
                .collect(),
        )
    }

    /// `y − root`
    pub(super) fn linear(root: &Series) -> Self {
        Self::new(
            root.field(),
            vec![root.negated(), Series::one(root.field())],
        )
    }

    /// Reads a polynomial in which only the variables `x` and `y` occur.
    pub(super) fn from_poly(poly: &Poly, [x, y]: [usize; 2]) -> Self {
        let terms = poly
            .terms()
            .map(|(c, monomial)| (i64::from(monomial[x]), monomial[y] as usize, c.clone()));
        Self::from_terms(poly.field(), terms)
    }

    /// The sum of terms `(i, j, c)`, for c·tⁱyʲ, with distinct monomials.
    pub(super) fn from_terms(
        field: &Field,
        terms: impl Iterator<Item = (i64, usize, Elem)>,
    ) -> Self {
        let mut rows: Vec<Vec<(i64, Elem)>> = Vec::new();
        for (i, j, coefficient) in terms {
            rows.resize_with(rows.len().max(j + 1), Vec::new);
            rows[j].push((i, coefficient));
        }
        Self::new(
            field,
            rows.into_iter()
                .map(|row| Series::from_terms(field, row))
                .collect(),
        )
    }

    pub(super) fn to_poly(&self, ring: &Ring, [x, y]: [usize; 2]) -> Poly {
        let mut builder = lasker_arith::PolyBuilder::new(ring);
        let mut monomial = vec![0; ring.nvars()];
        for (i, j, coefficient) in self.terms() {
            monomial[x] = u32::try_from(i).expect("a polynomial has no pole");
            monomial[y] = j as u32;
            builder.push(coefficient.clone(), &monomial);
        }
        builder.finish()
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (i64, usize, &Elem)> {
        self.rows
            .iter()
            .enumerate()
            .flat_map(|(j, row)| row.terms().map(move |(i, c)| (i, j, c)))
    }

    pub(super) fn field(&self) -> &Field {
        &self.field
    }

    pub(super) fn rows(&self) -> &[Series] {
        &self.rows
    }

    pub(super) fn into_rows(self) -> Vec<Series> {
        self.rows
    }

    pub(super) fn row(&self, power: usize) -> Series {
        self.rows
            .get(power)
            .cloned()
            .unwrap_or_else(|| Series::zero(&self.field))
    }

    /// The power of y and the order in t of each non-zero coefficient.
    pub(super) fn orders(&self) -> impl Iterator<Item = (usize, i64)> {
        self.rows
            .iter()
            .enumerate()
            .filter_map(|(power, row)| Some((power, row.order()?)))
    }

    /// 0 for zero.
    pub(super) fn degree(&self) -> usize {
        self.rows.len().saturating_sub(1)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.rows.is_empty()
    }

    pub(super) fn is_monic(&self) -> bool {
        self.rows.last().is_some_and(Series::is_one)
    }

    pub(super) fn is_y(&self) -> bool {
        matches!(self.rows.as_slice(), [constant, leading] if constant.is_zero() && leading.is_one())
    }

    /// The coefficient of `t^power`, a polynomial in y.
    pub(super) fn slice(&self, power: i64) -> UniPoly {
        UniPoly::new(
            &self.field,
            self.rows.iter().map(|row| row.coefficient(power)).collect(),
        )
    }

    pub(super) fn map(&self, field: &Field, mut map: impl FnMut(usize, &Series) -> Series) -> Self {
        Self::new(
            field,
            self.rows
                .iter()
                .enumerate()
                .map(|(power, row)| map(power, row))
                .collect(),
        )
    }

    pub(super) fn truncated(&self, cut: Cut) -> Self {
        self.map(&self.field, |power, row| row.truncated(cut.at(power)))
    }

    pub(super) fn embed(&self, field: &Field) -> Self {
        self.map(field, |_, row| row.embed(field))
    }

    pub(super) fn scaled(&self, factor: &Series, cut: Cut) -> Self {
        self.map(&self.field, |power, row| row.times(factor, cut.at(power)))
    }

    pub(super) fn negated(&self) -> Self {
        self.map(&self.field, |_, row| row.negated())
    }

    /// The product with `y^power`.
    pub(super) fn raised(mut self, power: usize) -> Self {
        if !self.is_zero() {
            self.rows
                .splice(0..0, vec![Series::zero(&self.field); power]);
        }
        self
    }

    /// `y^degree · self(1/y)`
    pub(super) fn reversed(&self) -> Self {
        Self::new(&self.field, self.rows.iter().rev().cloned().collect())
    }

    pub(super) fn plus(mut self, other: Self) -> Self {
        self.rows.resize(
            self.rows.len().max(other.rows.len()),
            Series::zero(&self.field),
        );
        for (sum, row) in self.rows.iter_mut().zip(other.rows) {
            sum.add(row);
        }
        Self::new(&self.field, self.rows)
    }

    pub(super) fn times(&self, cx: &Context, other: &Self, cut: Cut) -> Self {
        let mut rows = vec![Series::zero(&self.field); self.rows.len() + other.rows.len()];
        for (i, _) in self.orders() {
            cx.spend(other.rows.len() as u64);
            for (j, row) in other.rows.iter().enumerate() {
                rows[i + j].add_product(&self.rows[i], row, cut.at(i + j));
            }
        }
        Self::new(&self.field, rows)
    }

    /// Quotient and remainder by a monic polynomial.
    pub(super) fn div_rem(&self, cx: &Context, divisor: &Self, cut: Cut) -> (Self, Self) {
        let degree = divisor.degree();
        let lower = divisor.orders().filter(|&(power, _)| power < degree);
        let lower: Vec<_> = lower
            .map(|(power, _)| (power, divisor.rows[power].negated()))
            .collect();
        let mut rows = self.truncated(cut).rows;
        for top in (degree..rows.len()).rev() {
            let (rest, quotient) = rows.split_at_mut(top);
            if !quotient[0].is_zero() {
                cx.spend(lower.len() as u64);
                for (power, row) in &lower {
                    let target = top - degree + power;
                    rest[target].add_product(&quotient[0], row, cut.at(target));
                }
            }
        }
        let quotient = rows.split_off(degree.min(rows.len()));
        (
            Self::new(&self.field, quotient),
            Self::new(&self.field, rows),
        )
    }

    pub(super) fn times_modulo(
        &self,
        cx: &Context,
        other: &Self,
        modulus: &Self,
        cut: Cut,
    ) -> Self {
        self.times(cx, other, cut).div_rem(cx, modulus, cut).1
    }

    /// The first `count` coefficients of the expansion in powers of a monic `key`.
    pub(super) fn expansion(
        &self,
        cx: &Context,
        key: &Self,
        count: usize,
        mut cut: Cut,
    ) -> Vec<Self> {
        if key.is_y() {
            return (0..count)
                .map(|power| self.row(power).truncated(cut.at(power)).into())
                .collect();
        }
        let mut digits = Vec::with_capacity(count);
        let mut quotient = None;
        for _ in 0..count {
            let (rest, digit) = quotient.as_ref().unwrap_or(self).div_rem(cx, key, cut);
            digits.push(digit);
            (quotient, cut) = (Some(rest), cut.divided(key.degree()));
        }
        digits
    }

    /// All coefficients of the expansion in powers of a monic `key`.
    pub(super) fn digits(&self, cx: &Context, key: &Self) -> Vec<Self> {
        self.expansion(cx, key, self.degree() / key.degree() + 1, Cut::EXACT)
    }

    /// The inverse of [`digits`](Self::digits).
    pub(super) fn from_digits(cx: &Context, digits: Vec<Self>, key: &Self) -> Self {
        if key.is_y() && digits.iter().all(|digit| digit.degree() == 0) {
            return Self::new(
                &key.field,
                digits.iter().map(|digit| digit.row(0)).collect(),
            );
        }
        digits
            .into_iter()
            .rev()
            .fold(Self::zero(&key.field), |sum, digit| {
                key.times(cx, &sum, Cut::EXACT).plus(digit)
            })
    }

    /// The value at `y = root`.
    pub(super) fn at(&self, cx: &Context, root: &Series, cut: Cut) -> Series {
        self.div_rem(cx, &Self::linear(root), cut).1.row(0)
    }
}

impl From<Series> for Bivariate {
    fn from(constant: Series) -> Self {
        Self::new(&constant.field().clone(), vec![constant])
    }
}
