//! A basis in which a ternary quadratic form over ℚ is small, so that its zeros are too (Simon,
//! "Solving quadratic equations using reduced unimodular quadratic forms").

use lasker_arith::{Context, Elem, Integer, Matrix, Rational, word};

/// Larger numbers are not factored, so the search for a point stays within seconds.
pub(super) const FACTORING_BITS: u64 = 160;

/// The form in the basis of these rows.
pub(super) fn gram(form: &Matrix, basis: &Matrix) -> Matrix {
    &(basis * form) * &basis.transpose()
}

/// The rows of a basis in which the form is a multiple of one with small integer entries.
pub(super) fn small_basis(cx: &Context, form: &Matrix) -> Matrix {
    let mut basis = Matrix::identity(form.field(), 3);
    while let Some(larger) = enlargement(&gram(form, &basis)) {
        cx.check();
        basis = &larger * &basis;
    }
    while let Some(shorter) = reduction_step(&gram(form, &basis)) {
        cx.check();
        basis = &shorter * &basis;
    }
    basis
}

fn entries(matrix: &Matrix) -> impl Iterator<Item = &Rational> {
    (0..3).flat_map(|row| matrix.row(row)).map(Elem::rational)
}

/// The multiple with coprime integer entries, row by row.
fn primitive(matrix: &Matrix) -> Vec<Integer> {
    let numerator = entries(matrix).fold(Integer::zero(), |gcd, entry| gcd.gcd(entry.numerator()));
    let denominator =
        entries(matrix).fold(Integer::one(), |lcm, entry| lcm.lcm(entry.denominator()));
    let scale = Rational::new(denominator, numerator);
    entries(matrix)
        .map(|entry| (entry * &scale).numerator().clone())
        .collect()
}

/// A larger lattice on which the primitive form is still integral. With elementary divisors 1, d and e,
/// and s² dividing e, the dual lattice times e/s may be added.
fn enlargement(form: &Matrix) -> Option<Matrix> {
    let field = form.field();
    let integers = primitive(form);
    let form = Matrix::from_fn(field, 3, 3, |i, j| field.from_integer(&integers[3 * i + j]));
    let inverse = form.inverse()?;
    let e = entries(&inverse).fold(Integer::one(), |lcm, entry| lcm.lcm(entry.denominator()));
    let d = form.det().rational().numerator().abs().div_exact(&e);
    let ratio = e.div_exact(&d);
    let mut s = square_divisor(&d) * square_divisor(&ratio);
    if s.is_one() {
        s = Some(d.gcd(&ratio)).filter(|common| !common.is_one())?;
    }
    let dual = primitive(&inverse);
    let mut rows: Vec<Vec<Integer>> = dual
        .chunks(3)
        .map(|row| row.iter().map(|entry| entry.modulo(&s)).collect())
        .collect();
    let mut basis = Matrix::zero(field, 3, 3);
    for column in 0..3 {
        let mut pivot = vec![Integer::zero(); 3];
        pivot[column] = s.clone();
        for row in &mut rows {
            while !row[column].is_zero() {
                let quotient = pivot[column].div_floor(&row[column]);
                for (entry, other) in pivot.iter_mut().zip(row.iter()) {
                    *entry = (&*entry - &quotient * other).modulo(&s);
                }
                std::mem::swap(&mut pivot, row);
            }
        }
        (0..3).for_each(|index| {
            basis[(column, index)] = Elem::Rational(Rational::new(pivot[index].clone(), s.clone()))
        });
    }
    Some(basis)
}

/// A number whose square divides `number`; the largest, unless that would need a hard factorization.
fn square_divisor(number: &Integer) -> Integer {
    let (mut rest, mut root) = (number.clone(), Integer::one());
    for prime in word::primes_below(1 << 12) {
        let mut is_odd = false;
        while rest.modulo_word(prime) == 0 {
            rest = rest.div_exact(&prime.into());
            if is_odd {
                root.scale(&prime.into());
            }
            is_odd = !is_odd;
        }
    }
    match rest.exact_root(2) {
        Some(large) => root * large,
        None if rest.bits() > FACTORING_BITS => root,
        None => rest
            .factor()
            .iter()
            .fold(root, |root, (prime, power)| root * prime.pow(power / 2)),
    }
}

/// One step of Lenstra, Lenstra and Lovász's reduction, with the absolute values of the norms. `None` if
/// the form is reduced, or if orthogonalization meets a zero.
fn reduction_step(form: &Matrix) -> Option<Matrix> {
    let field = form.field();
    let entry = |i: usize, j: usize| form[(i, j)].rational();
    let first = Some(entry(0, 0)).filter(|norm| !norm.is_zero())?;
    let (m10, m20) = (entry(1, 0) / first, entry(2, 0) / first);
    let second = Some(entry(1, 1) - &m10 * entry(1, 0)).filter(|norm| !norm.is_zero())?;
    let m21 = (entry(2, 1) - &m20 * entry(1, 0)) / &second;

    let mut step = Matrix::identity(field, 3);
    for (i, j, coefficient) in [(1, 0, &m10), (2, 1, &m21), (2, 0, &m20)] {
        let nearest = (coefficient + Rational::new(1, 2)).floor();
        if !nearest.is_zero() {
            step[(i, j)] = field.from_integer(&-nearest);
            return Some(step);
        }
    }
    let swaps = [
        (0, first.clone(), entry(1, 1).clone()),
        (1, second, entry(2, 2) - &m20 * entry(2, 0)),
    ];
    let (index, ..) = swaps
        .into_iter()
        .find(|(_, now, swapped)| swapped.abs() < now.abs() * Rational::new(3, 4))?;
    let moved = |row: usize| {
        if row == index {
            index + 1
        } else if row == index + 1 {
            index
        } else {
            row
        }
    };
    Some(Matrix::from_fn(field, 3, 3, |row, column| {
        field.from_i64((moved(row) == column).into())
    }))
}
