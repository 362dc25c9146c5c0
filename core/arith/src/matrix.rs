//! Dense matrices over a field.

use crate::{Elem, Field, UniPoly, flint};
use std::ops::{Index, IndexMut, Mul};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    field: Field,
    rows: usize,
    columns: usize,
    entries: Vec<Elem>,
}

impl Matrix {
    pub fn zero(field: &Field, rows: usize, columns: usize) -> Self {
        Self {
            field: field.clone(),
            rows,
            columns,
            entries: vec![field.zero(); rows * columns],
        }
    }

    pub fn identity(field: &Field, size: usize) -> Self {
        Self::from_fn(field, size, size, |i, j| field.from_i64((i == j).into()))
    }

    pub fn from_fn(
        field: &Field,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> Elem,
    ) -> Self {
        let entries = (0..rows * columns)
            .map(|k| entry(k / columns, k % columns))
            .collect();
        Self {
            field: field.clone(),
            rows,
            columns,
            entries,
        }
    }

    pub fn from_rows(field: &Field, columns: usize, rows: Vec<Vec<Elem>>) -> Self {
        assert!(rows.iter().all(|row| row.len() == columns));
        Self {
            field: field.clone(),
            rows: rows.len(),
            columns,
            entries: rows.into_iter().flatten().collect(),
        }
    }

    pub(crate) fn fill_with(&mut self, entry: impl FnMut(usize, usize) -> Elem) {
        *self = Self::from_fn(&self.field, self.rows, self.columns, entry);
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    pub fn row(&self, row: usize) -> &[Elem] {
        &self.entries[row * self.columns..][..self.columns]
    }

    pub fn transpose(&self) -> Self {
        Self::from_fn(&self.field, self.columns, self.rows, |i, j| {
            self[(j, i)].clone()
        })
    }

    /// The product with a column vector.
    pub fn apply(&self, vector: &[Elem]) -> Vec<Elem> {
        assert_eq!(vector.len(), self.columns);
        (0..self.rows)
            .map(|row| dot(&self.field, self.row(row), vector))
            .collect()
    }

    /// Brings the matrix to reduced row echelon form, and returns the pivot column of each non-zero row.
    pub fn rref(&mut self) -> Vec<usize> {
        if flint::matrix::row_reduce(self).is_none() {
            self.eliminate();
        }
        (0..self.rows)
            .map_while(|row| self.row(row).iter().position(|c| !c.is_zero()))
            .collect()
    }

    /// Gauss-Jordan elimination. Returns the signed product of the pivots.
    fn eliminate(&mut self) -> Elem {
        let field = self.field.clone();
        let (mut rank, mut product) = (0, field.one());
        for column in 0..self.columns {
            let Some(pivot) = (rank..self.rows).find(|&row| !self[(row, column)].is_zero()) else {
                continue;
            };
            product = field.mul(&product, &self[(pivot, column)]);
            if pivot != rank {
                product = field.neg(&product);
                (0..self.columns).for_each(|j| {
                    self.entries
                        .swap(pivot * self.columns + j, rank * self.columns + j)
                });
            }
            let inverse = field.inv(&self[(rank, column)]);
            let scaled: Vec<Elem> = self
                .row(rank)
                .iter()
                .map(|c| field.mul(c, &inverse))
                .collect();
            for (index, row) in self.entries.chunks_mut(self.columns).enumerate() {
                if index == rank {
                    row.clone_from_slice(&scaled);
                } else if !row[column].is_zero() {
                    let factor = field.neg(&row[column]);
                    row.iter_mut()
                        .zip(&scaled)
                        .skip(column)
                        .for_each(|(sum, c)| field.add_product(sum, &factor, c));
                }
            }
            rank += 1;
        }
        product
    }

    pub fn rank(&self) -> usize {
        self.clone().rref().len()
    }

    /// A basis of the vectors `v` with `self · v = 0`: one for each column without a pivot, which
    /// holds its last non-zero entry, a one.
    pub fn kernel(&self) -> Vec<Vec<Elem>> {
        let mut reduced = self.clone();
        let pivots = reduced.rref();
        let solution = |free: usize| {
            let mut vector = vec![self.field.zero(); self.columns];
            vector[free] = self.field.one();
            for (row, &pivot) in pivots.iter().enumerate() {
                vector[pivot] = self.field.neg(&reduced[(row, free)]);
            }
            vector
        };
        (0..self.columns)
            .filter(|column| pivots.binary_search(column).is_err())
            .map(solution)
            .collect()
    }

    /// Some `X` with `self · X = right`.
    pub fn solve_matrix(&self, right: &Matrix) -> Option<Matrix> {
        assert_eq!(self.rows, right.rows);
        let rows = (0..self.rows)
            .map(|row| [self.row(row), right.row(row)].concat())
            .collect();
        let mut augmented = Self::from_rows(&self.field, self.columns + right.columns, rows);
        let pivots = augmented.rref();
        if pivots.last().is_some_and(|&last| last >= self.columns) {
            return None;
        }
        Some(Self::from_fn(
            &self.field,
            self.columns,
            right.columns,
            |i, j| match pivots.binary_search(&i) {
                Ok(row) => augmented[(row, self.columns + j)].clone(),
                Err(_) => self.field.zero(),
            },
        ))
    }

    /// Some `v` with `self · v = right`.
    pub fn solve(&self, right: &[Elem]) -> Option<Vec<Elem>> {
        Some(
            self.solve_matrix(&Self::from_fn(&self.field, right.len(), 1, |i, _| {
                right[i].clone()
            }))?
            .entries,
        )
    }

    pub fn inverse(&self) -> Option<Matrix> {
        assert_eq!(self.rows, self.columns);
        self.solve_matrix(&Self::identity(&self.field, self.rows))
    }

    pub fn det(&self) -> Elem {
        flint::matrix::determinant(self).unwrap_or_else(|| {
            let mut reduced = self.clone();
            let product = reduced.eliminate();
            if (0..self.rows).all(|i| reduced[(i, i)].is_one()) {
                product
            } else {
                self.field.zero()
            }
        })
    }

    /// The characteristic polynomial.
    pub fn charpoly(&self) -> UniPoly {
        UniPoly::new(
            &self.field,
            flint::matrix::characteristic_polynomial(self).unwrap_or_else(|| self.berkowitz()),
        )
    }

    /// Berkowitz's recurrence over the leading principal minors, which needs no division.
    fn berkowitz(&self) -> Vec<Elem> {
        let field = &self.field;
        let mut falling = UniPoly::one(field);
        for size in 0..self.rows {
            let mut column: Vec<Elem> = (0..size).map(|i| self[(i, size)].clone()).collect();
            let mut factor = vec![field.one(), field.neg(&self[(size, size)])];
            for _ in 0..size {
                factor.push(field.neg(&dot(field, self.row(size), &column)));
                column = (0..size)
                    .map(|i| dot(field, self.row(i), &column))
                    .collect();
            }
            falling = falling.mul_truncated(&UniPoly::new(field, factor), size + 2);
        }
        (0..=self.rows)
            .rev()
            .map(|power| falling.coefficient(power))
            .collect()
    }

    /// The monic polynomial of least degree that annihilates `vector`.
    pub fn annihilator(&self, vector: &[Elem]) -> UniPoly {
        let orbit = std::iter::successors(Some(vector.to_vec()), |v| Some(self.apply(v)));
        let krylov = Self::from_rows(&self.field, self.rows, orbit.take(self.rows + 1).collect());
        UniPoly::new(&self.field, krylov.transpose().kernel().swap_remove(0))
    }

    /// The minimal polynomial.
    pub fn minpoly(&self) -> UniPoly {
        let field = &self.field;
        let mut minimal = UniPoly::one(field);
        for unit in 0..self.rows {
            if minimal.degree() == self.rows {
                break;
            }
            let image = minimal.coefficients().iter().rev().fold(
                vec![field.zero(); self.rows],
                |sum, c| {
                    let mut sum = self.apply(&sum);
                    sum[unit] = field.add(&sum[unit], c);
                    sum
                },
            );
            if !image.iter().all(Elem::is_zero) {
                minimal = minimal * self.annihilator(&image);
            }
        }
        minimal
    }
}

fn dot(field: &Field, a: &[Elem], b: &[Elem]) -> Elem {
    let mut sum = field.zero();
    a.iter()
        .zip(b)
        .for_each(|(a, b)| field.add_product(&mut sum, a, b));
    sum
}

impl Index<(usize, usize)> for Matrix {
    type Output = Elem;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &Elem {
        &self.row(row)[column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    #[inline]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Elem {
        &mut self.entries[row * self.columns..][..self.columns][column]
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: Self) -> Matrix {
        flint::matrix::mul(self, other).unwrap_or_else(|| {
            let columns = other.transpose();
            Matrix::from_fn(&self.field, self.rows, other.columns, |i, j| {
                dot(&self.field, self.row(i), columns.row(j))
            })
        })
    }
}
