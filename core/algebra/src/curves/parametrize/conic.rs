//! Points on conics in characteristic zero.

use super::lattice::{FACTORING_BITS, gram, small_basis};
use lasker_arith::{Context, Elem, Field, Integer, Matrix, Rational, UniPoly};

/// Beyond ℚ, integers up to this size are tried as coordinates.
const SEARCH_HEIGHT: i64 = 6;

pub(super) enum Solution<T = Vec<Elem>> {
    Point(T),
    None,
    Unknown,
}

/// A zero of a non-degenerate quadratic form in three variables.
pub(super) fn solve(cx: &Context, form: &Matrix) -> Solution {
    if !form.field().is_rationals() {
        return by_diagonalizing(cx, form);
    }
    let basis = small_basis(cx, form);
    match by_diagonalizing(cx, &gram(form, &basis)) {
        Solution::Point(point) => Solution::Point(basis.transpose().apply(&point)),
        other => other,
    }
}

fn by_diagonalizing(cx: &Context, form: &Matrix) -> Solution {
    let field = form.field();
    let dot = |a: &[Elem], b: &[Elem]| {
        a.iter().zip(b).fold(field.zero(), |sum, (a, b)| {
            field.add(&sum, &field.mul(a, b))
        })
    };
    // Gram and Schmidt, which fails only by meeting a zero.
    let mut basis: Vec<(Vec<Elem>, Elem)> = Vec::new();
    for axis in 0..3 {
        let mut vector = Matrix::identity(field, 3).row(axis).to_vec();
        for (earlier, norm) in &basis {
            let factor = field.neg(&field.div(&dot(form.row(axis), earlier), norm));
            vector
                .iter_mut()
                .zip(earlier)
                .for_each(|(sum, entry)| field.add_product(sum, &factor, entry));
        }
        let norm = dot(&form.apply(&vector), &vector);
        if norm.is_zero() {
            return Solution::Point(vector);
        }
        basis.push((vector, norm));
    }
    let [a, b] = [1, 2].map(|axis| field.neg(&field.div(&basis[axis].1, &basis[0].1)));
    match norm_equation(cx, field, &a, &b) {
        Solution::Point(point) => {
            let column = |axis: usize| {
                basis
                    .iter()
                    .map(|(vector, _)| vector[axis].clone())
                    .collect::<Vec<_>>()
            };
            Solution::Point((0..3).map(|axis| dot(&point, &column(axis))).collect())
        }
        other => other,
    }
}

/// A solution of x² = a·y² + b·z².
fn norm_equation(cx: &Context, field: &Field, a: &Elem, b: &Elem) -> Solution {
    if let (Some(a), Some(b)) = (field.to_rational(a), field.to_rational(b)) {
        match over_rationals(cx, &a, &b) {
            Solution::Point(point) => {
                return Solution::Point(
                    point
                        .iter()
                        .filter_map(|c| field.from_rational(c))
                        .collect(),
                );
            }
            Solution::None if field.is_rationals() => return Solution::None,
            _ => {}
        }
    }
    let pairs = (0..=SEARCH_HEIGHT)
        .flat_map(|y| (0..=SEARCH_HEIGHT).map(move |z| (y, z)))
        .skip(1);
    for (y, z) in pairs {
        cx.check();
        let square = field.add(
            &field.mul(a, &field.from_i64(y * y)),
            &field.mul(b, &field.from_i64(z * z)),
        );
        if let Some(x) = square_root(field, &square) {
            return Solution::Point(vec![x, field.from_i64(y), field.from_i64(z)]);
        }
    }
    Solution::Unknown
}

fn square_root(field: &Field, square: &Elem) -> Option<Elem> {
    UniPoly::new(field, vec![field.neg(square), field.zero(), field.one()])
        .roots()
        .pop()
        .map(|root| root.0)
}

/// `core · root²`, where the core is the squarefree product of `primes` and a sign.
struct Split {
    core: Integer,
    primes: Vec<Integer>,
    root: Rational,
}

fn split(number: &Rational) -> Option<Split> {
    let mut primes = Vec::new();
    for part in [number.numerator().abs(), number.denominator().clone()] {
        if part.exact_root(2).is_none() {
            let factors = (part.bits() <= FACTORING_BITS).then(|| part.factor())?;
            primes.extend(
                factors
                    .into_iter()
                    .filter(|(_, power)| power % 2 == 1)
                    .map(|(prime, _)| prime),
            );
        }
    }
    let sign = Integer::from(if number.is_negative() { -1 } else { 1 });
    let core = primes.iter().fold(sign, |product, prime| product * prime);
    let square = number / Rational::from(core.clone());
    Some(Split {
        root: Rational::new(
            square.numerator().exact_root(2)?,
            square.denominator().exact_root(2)?,
        ),
        core,
        primes,
    })
}

/// Lagrange's descent: if r² − a = b·c, a solution for (a, c) gives one for (a, b), and c is smaller.
fn over_rationals(cx: &Context, a: &Rational, b: &Rational) -> Solution<[Rational; 3]> {
    cx.check();
    let (Some(a), Some(b)) = (split(a), split(b)) else {
        return Solution::Unknown;
    };
    let is_swapped = a.core.abs() > b.core.abs() || b.core.is_one();
    let (small, large) = if is_swapped { (&b, &a) } else { (&a, &b) };
    let [x, y, z] = if small.core.is_one() {
        [Rational::one(), Rational::one(), Rational::zero()]
    } else {
        let is_definite = small.core.is_negative() && large.core.is_negative();
        let Some(r) = root_modulo(&small.core, &large.primes).filter(|_| !is_definite) else {
            return Solution::None;
        };
        let [r, a, b] = [&r, &small.core, &large.core].map(|number| Rational::from(number.clone()));
        let c = (&r * &r - &a) / b;
        match over_rationals(cx, &a, &c) {
            Solution::Point([x, y, z]) => [&x * &r + a * &y, x + r * y, c * z],
            other => return other,
        }
    };
    let (y, z) = if is_swapped { (z, y) } else { (y, z) };
    Solution::Point([x, y / a.root, z / b.root])
}

/// A square root modulo the product of `primes`, of at most half that product.
fn root_modulo(square: &Integer, primes: &[Integer]) -> Option<Integer> {
    let (mut root, mut modulus) = (Integer::zero(), Integer::one());
    for prime in primes {
        let field = Field::prime(prime.clone()).ok()?;
        let wanted = square_root(&field, &field.from_integer(square))?;
        let step = field.div(
            &field.sub(&wanted, &field.from_integer(&root)),
            &field.from_integer(&modulus),
        );
        root = root + field.to_rational(&step)?.numerator() * &modulus;
        modulus = modulus * prime;
    }
    let root = root.modulo(&modulus);
    Some((&modulus - &root).min(root))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn descent_agrees_with_a_search() {
        let numbers = || (-15_i64..=15).filter(|&n| n != 0);
        for (a, b) in numbers().flat_map(|a| numbers().map(move |b| (a, b))) {
            // By Holzer's theorem, a solvable equation has a solution this small.
            let values = (0..16)
                .flat_map(|y| (0..16).map(move |z| a * y * y + b * z * z))
                .skip(1);
            let is_solvable = values
                .filter(|&value| value >= 0)
                .any(|value| value.isqrt().pow(2) == value);
            let (a, b) = (Rational::from(a), Rational::new(b, 9));
            match over_rationals(&Context::new(), &a, &b) {
                Solution::Point([x, y, z]) => {
                    assert!(!(y.is_zero() && z.is_zero()));
                    assert_eq!(&x * &x, a * &y * &y + b * &z * &z);
                }
                _ => assert!(!is_solvable, "{a}, {b}"),
            }
        }
    }
}
