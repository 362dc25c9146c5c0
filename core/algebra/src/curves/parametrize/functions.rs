//! The functions on a rational curve that have at most the poles of x (Hess, "Computing Riemann-Roch
//! spaces in algebraic function fields").

use super::coefficient_matrix;
use super::place::Place;
use crate::curves::basis::MonicModel;
use crate::curves::bivariate::Bivariate;
use crate::curves::fibre::Fibre;
use crate::curves::hermite::Basis;
use crate::curves::local_basis::in_fibres;
use crate::curves::series::{Cut, EXACT, Series};
use lasker_arith::{Context, Matrix, Result, UniPoly};

/// With 1 and x, the `numerators / denominator` are a basis of these functions.
pub(super) struct Functions {
    numerators: Vec<Bivariate>,
    denominator: UniPoly,
}

/// A numerator, with its coordinates, in s = 1/x, in the integral basis at infinity.
struct Row {
    numerator: Bivariate,
    coordinates: Bivariate,
}

impl Row {
    /// The least order of a coordinate, and the first that has it.
    fn pivot(&self) -> (i64, usize) {
        self.coordinates
            .orders()
            .map(|(index, order)| (order, index))
            .min()
            .expect("a basis has no zero")
    }
}

impl Functions {
    pub(super) fn new(cx: &Context, model: &MonicModel) -> Result<Self> {
        let (f, field) = (model.monic.bivariate(), model.curve.field());
        let degree = f.degree();
        // w = z/x^growth is integral at infinity.
        let growths = f.orders().filter(|&(power, _)| power < degree);
        let growth = growths
            .map(|(power, _)| (f.rows()[power].end() as usize - 1).div_ceil(degree - power))
            .max()
            .unwrap_or(0) as i64;
        let turned = |g: &Bivariate, shift: i64| {
            g.map(field, |power, row| {
                row.stretched(&field.one(), -1)
                    .shifted(shift - growth * power as i64)
            })
        };
        let at_infinity = model
            .monic
            .with(model.monic.to_poly(&turned(&f, growth * degree as i64)));
        let origin = Fibre::new(UniPoly::variable(field), &[])?;
        let infinite = Basis::join(cx, field, degree, &in_fibres(cx, &at_infinity, &[origin])?);

        let finite = model.basis(cx)?;
        let denominator = finite.common_denominator();
        let mut reduced: Vec<Option<Row>> = (0..degree).map(|_| None).collect();
        for element in finite.elements() {
            let numerator = element.numerator.scaled(
                &denominator.div_exact(&element.denominator).into(),
                Cut::EXACT,
            );
            let coordinates =
                infinite.coordinates(cx, turned(&numerator, denominator.degree() as i64));
            insert(
                cx,
                &mut reduced,
                Row {
                    numerator,
                    coordinates: Bivariate::new(field, coordinates),
                },
            );
        }
        // In genus 0, one row is a constant and all others have poles like those of x.
        let numerators = reduced
            .into_iter()
            .flatten()
            .filter(|row| row.pivot().0 < 0)
            .map(|row| row.numerator);
        Ok(Self {
            numerators: numerators.collect(),
            denominator,
        })
    }

    /// The basis, times the denominator, with `length` terms from the least order on; and that order.
    fn expansions(&self, cx: &Context, place: &mut Place, length: i64) -> (Vec<Series>, i64) {
        let (one, x) = (place.expand(&self.denominator.clone().into()), place.x());
        let low = one.order().expect("not zero") + x.order().expect("not zero").min(0);
        let mut series = vec![one.times(&x, low + length), one.truncated(low + length)];
        series.extend(
            self.numerators
                .iter()
                .map(|numerator| place.value(cx, numerator, low + length)),
        );
        (series, low)
    }

    /// The function 1/T + O(T) whose only pole is the place, below `T^precision`.
    pub(super) fn parameter(&self, cx: &Context, place: &mut Place, precision: i64) -> Series {
        let count = self.numerators.len() + 2;
        let length = count as i64 + precision + 1;
        let (series, low) = self.expansions(cx, place, length);
        let mut matrix = coefficient_matrix(&series, low, low + length);
        matrix.rref();
        let field = place.field();
        let row = |index| Series::from(UniPoly::new(field, matrix.row(index).to_vec()));
        let mut parameter = row(count - 2).over(&row(count - 1), precision);
        parameter.add(Series::term(field, field.neg(&parameter.coefficient(0)), 0));
        parameter
    }

    /// Quadratics q for which the vector fields q(t)·∂/∂t are defined over the curve's field, and span
    /// all that have no pole. Each takes x to a function with twice the poles of x.
    pub(super) fn vector_fields(&self, cx: &Context, place: &mut Place) -> Vec<UniPoly> {
        let field = place.field().clone();
        let x = place.x();
        let pole = x.order().expect("not zero").min(0);
        let count = 2 * self.numerators.len() + 3;
        let (series, low) = self.expansions(cx, place, count as i64);
        let (low, end) = (low + pole, low + pole + count as i64);
        let multiples = series
            .iter()
            .enumerate()
            .filter(|&(index, _)| index != 1)
            .map(|(_, series)| series.times(&x, end));
        let basis: Vec<Series> = multiples.chain(series.iter().cloned()).collect();

        let parameter = self.parameter(cx, place, count as i64 + 2);
        let numerator = place
            .expand(&self.denominator.clone().into())
            .times(&x.derivative(), EXACT);
        let first = numerator.over(&parameter.derivative(), end + 2);
        let images =
            std::iter::successors(Some(first), |image| Some(image.times(&parameter, end + 1)));
        let images = coefficient_matrix(&images.take(3).collect::<Vec<_>>(), low, end).transpose();
        let coordinates = coefficient_matrix(&basis, low, end)
            .transpose()
            .solve_matrix(&images)
            .expect("the basis spans");

        // The echelon form of a space is defined over the same field as the space.
        let mut echelon = Matrix::from_fn(&field, 3, count + 3, |row, column| {
            match column.checked_sub(count) {
                None => coordinates[(column, row)].clone(),
                Some(power) => field.from_i64((power == row).into()),
            }
        });
        echelon.rref();
        (0..3)
            .map(|row| UniPoly::new(&field, echelon.row(row)[count..].to_vec()))
            .collect()
    }
}

/// Adds a row, keeping the pivots distinct (Mulders and Storjohann's weak Popov form).
fn insert(cx: &Context, reduced: &mut [Option<Row>], mut row: Row) {
    loop {
        cx.check();
        let index = row.pivot().1;
        let Some(other) = &mut reduced[index] else {
            reduced[index] = Some(row);
            return;
        };
        if row.pivot().0 > other.pivot().0 {
            std::mem::swap(&mut row, other);
        }
        let field = other.numerator.field();
        let leading = |row: &Row| row.coordinates.rows()[index].coefficient(row.pivot().0);
        let (factor, gap) = (
            field.neg(&field.div(&leading(&row), &leading(other))),
            other.pivot().0 - row.pivot().0,
        );
        row = Row {
            numerator: row.numerator.plus(
                other
                    .numerator
                    .scaled(&Series::term(field, factor.clone(), gap), Cut::EXACT),
            ),
            coordinates: row.coordinates.plus(
                other
                    .coordinates
                    .scaled(&Series::term(field, factor, -gap), Cut::EXACT),
            ),
        };
    }
}
