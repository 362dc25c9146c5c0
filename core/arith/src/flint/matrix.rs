//! FLINT's dense matrices. Each function returns `None` unless the field is ℚ or a word-size prime
//! field and the matrices have entries.

use super::dense::{RationalPoly, WordPoly};
use super::{Owned, Rational};
use crate::{Elem, FieldKind, Matrix};
use flint3_sys::*;

type WordMatrix = Owned<nmod_mat_struct>;
type RationalMatrix = Owned<fmpq_mat_struct>;

fn offset(stride: i64, row: usize, column: usize) -> usize {
    row * stride as usize + column
}

impl WordMatrix {
    fn of(prime: u64, matrix: &Matrix) -> Self {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        // SAFETY: the offsets lie within the allocated rows.
        unsafe {
            let copy = Self::new(
                |raw| nmod_mat_init(raw, rows as i64, columns as i64, prime),
                nmod_mat_clear,
            );
            for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
                *copy.raw.entries.add(offset(copy.raw.stride, i, j)) = matrix[(i, j)].word();
            }
            copy
        }
    }

    fn store(&self, target: &mut Matrix) {
        assert_eq!(
            (target.rows(), target.columns()),
            (self.raw.r as usize, self.raw.c as usize)
        );
        // SAFETY: the shapes agree.
        target.fill_with(|i, j| {
            Elem::Word(unsafe { *self.raw.entries.add(offset(self.raw.stride, i, j)) })
        });
    }
}

impl RationalMatrix {
    fn of(matrix: &Matrix) -> Self {
        let (rows, columns) = (matrix.rows(), matrix.columns());
        // SAFETY: the offsets lie within the allocated rows.
        unsafe {
            let copy = Self::new(
                |raw| fmpq_mat_init(raw, rows as i64, columns as i64),
                fmpq_mat_clear,
            );
            for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
                fmpq_set(
                    copy.raw.entries.add(offset(copy.raw.stride, i, j)),
                    matrix[(i, j)].rational().raw(),
                );
            }
            copy
        }
    }

    fn store(&self, target: &mut Matrix) {
        assert_eq!(
            (target.rows(), target.columns()),
            (self.raw.r as usize, self.raw.c as usize)
        );
        // SAFETY: the shapes agree.
        let entry = |i, j| {
            Rational::computed(|out| unsafe {
                fmpq_set(out, self.raw.entries.add(offset(self.raw.stride, i, j)))
            })
        };
        target.fill_with(|i, j| Elem::Rational(entry(i, j)));
    }
}

fn kind(matrix: &Matrix) -> Option<&FieldKind> {
    (matrix.rows() > 0 && matrix.columns() > 0).then(|| matrix.field().kind())
}

pub(crate) fn row_reduce(matrix: &mut Matrix) -> Option<()> {
    match *kind(matrix)? {
        FieldKind::Prime(p) => {
            let mut copy = WordMatrix::of(p, matrix);
            // SAFETY: a live matrix modulo a prime.
            unsafe { nmod_mat_rref(&mut copy.raw) };
            copy.store(matrix);
        }
        FieldKind::Rationals => {
            let mut copy = RationalMatrix::of(matrix);
            let raw = &raw mut copy.raw;
            // SAFETY: a live matrix; the output may alias the input.
            unsafe { fmpq_mat_rref(raw, raw) };
            copy.store(matrix);
        }
        _ => return None,
    }
    Some(())
}

pub(crate) fn mul(a: &Matrix, b: &Matrix) -> Option<Matrix> {
    assert_eq!(a.columns(), b.rows());
    let mut product = Matrix::zero(a.field(), a.rows(), b.columns());
    match *kind(a).and(kind(b))? {
        FieldKind::Prime(p) => {
            let mut out = WordMatrix::of(p, &product);
            // SAFETY: live matrices of matching shapes.
            unsafe {
                nmod_mat_mul(
                    &mut out.raw,
                    &WordMatrix::of(p, a).raw,
                    &WordMatrix::of(p, b).raw,
                )
            };
            out.store(&mut product);
        }
        FieldKind::Rationals => {
            let mut out = RationalMatrix::of(&product);
            // SAFETY: live matrices of matching shapes.
            unsafe {
                fmpq_mat_mul(
                    &mut out.raw,
                    &RationalMatrix::of(a).raw,
                    &RationalMatrix::of(b).raw,
                )
            };
            out.store(&mut product);
        }
        _ => return None,
    }
    Some(product)
}

pub(crate) fn determinant(matrix: &Matrix) -> Option<Elem> {
    assert_eq!(matrix.rows(), matrix.columns());
    match *kind(matrix)? {
        // SAFETY: a live square matrix.
        FieldKind::Prime(p) => Some(Elem::Word(unsafe {
            nmod_mat_det(&WordMatrix::of(p, matrix).raw)
        })),
        // SAFETY: a live square matrix.
        FieldKind::Rationals => Some(Elem::Rational(Rational::computed(|out| unsafe {
            fmpq_mat_det(out, &RationalMatrix::of(matrix).raw)
        }))),
        _ => None,
    }
}

pub(crate) fn characteristic_polynomial(matrix: &Matrix) -> Option<Vec<Elem>> {
    assert_eq!(matrix.rows(), matrix.columns());
    match *kind(matrix)? {
        FieldKind::Prime(p) => {
            let mut out = WordPoly::of(p, &[]);
            // SAFETY: a live polynomial and a live square matrix modulo one prime.
            unsafe { nmod_mat_charpoly(&mut out.raw, &WordMatrix::of(p, matrix).raw) };
            Some(out.read())
        }
        FieldKind::Rationals => {
            let mut out = RationalPoly::of((), &[]);
            // SAFETY: a live polynomial and a live square matrix.
            unsafe { fmpq_mat_charpoly(&mut out.raw, &RationalMatrix::of(matrix).raw) };
            Some(out.read())
        }
        _ => None,
    }
}
