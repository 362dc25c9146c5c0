//! Singular fibres as repeated roots of resultants, which are interpolated over a prime field. The
//! Newton polygon bounds their order and degree tightly, so few points are needed.

use crate::curves::bivariate::Bivariate;
use crate::curves::polygon::lower_sides;
use crate::curves::series::Value;
use lasker_arith::{Context, Elem, Field, Poly, Rng, UniPoly, word};

pub(super) struct Interpolation<'a> {
    f: &'a Poly,
    /// The resultants are x^low times a polynomial with `count` coefficients.
    low: u64,
    count: u64,
}

impl<'a> Interpolation<'a> {
    pub(super) fn new(f: &'a Poly) -> Self {
        let rows = Bivariate::from_poly(f, [0, 1]);
        let low = resultant_order(rows.orders());
        let high = -resultant_order(
            rows.orders()
                .map(|(power, _)| (power, 1 - rows.rows()[power].end())),
        );
        Self {
            f,
            low: low as u64,
            count: (high - low + 1) as u64,
        }
    }

    /// Whether the field is a prime field with enough points.
    pub(super) fn is_possible(&self) -> bool {
        self.f
            .field()
            .word_prime()
            .is_some_and(|prime| prime > self.count)
    }

    /// Roughly the number of word operations.
    pub(super) fn work(&self) -> u64 {
        let degree = u64::from(self.f.degree_in(1));
        self.count * (degree * degree + 300 * degree + 10 * self.f.len() as u64)
    }

    /// A polynomial that vanishes at the singular points with xy ≠ 0, unless the field is unfit.
    pub(super) fn eliminant(&self, cx: &Context, rng: &mut Rng) -> Option<UniPoly> {
        let prime = self.f.field().word_prime().filter(|_| self.is_possible())?;
        let attempts =
            (0..6).map(|_| polar_resultant(cx, self.f, rng.below(prime), self.low, self.count));
        let mut resultants =
            attempts.filter_map(|resultant| Some(resultant.shift_down(resultant.valuation()?)));
        let first = resultants.next()?;
        let repeated = first.gcd(&first.derivative());
        if repeated.is_constant() {
            return Some(repeated);
        }
        Some(repeated.gcd(&resultants.next()?).squarefree_part())
    }
}

/// A lower bound on the order of the resultant of two polynomials whose coefficients of `y^power`
/// have at least these orders.
fn resultant_order(orders: impl Iterator<Item = (usize, i64)>) -> i64 {
    let points: Vec<(usize, Value)> = orders.map(|(power, order)| (power, order.into())).collect();
    let &(degree, leading) = points.last().expect("not zero");
    let roots: Value = lower_sides(points)
        .iter()
        .map(|side| side.weight * side.length() as i64)
        .sum();
    (roots + leading * degree as i64).to_integer()
}

/// A multiple of Res_y(f, y·∂f/∂y + λ·x·∂f/∂x) / x^low, from its values at `1..=count`.
fn polar_resultant(cx: &Context, f: &Poly, lambda: u64, low: u64, count: u64) -> UniPoly {
    let field = f.field();
    let p = field.word_prime().expect("a word-size prime");
    let weight = |m: &[u32]| {
        word::add(
            u64::from(m[1]) % p,
            word::mul(lambda, u64::from(m[0]) % p, p),
            p,
        )
    };
    let terms: Vec<_> = f
        .terms()
        .map(|(c, m)| (m[0] as usize, m[1] as usize, c.word(), weight(m)))
        .collect();
    let degree = f.degree_in(1) as usize;
    let mut powers = vec![1; f.degree_in(0) as usize + 1];
    // Lagrange's weights at consecutive points are binomial coefficients of alternating sign.
    let (mut above, mut below) = (1, 1);
    let mut weighted = Vec::with_capacity(count as usize);
    for point in 1..=count {
        cx.spend((terms.len() + degree * degree) as u64);
        cx.progress("singular fibres", point as usize, count as usize);
        for power in 1..powers.len() {
            powers[power] = word::mul(powers[power - 1], point, p);
        }
        let (mut curve, mut polar) = (vec![0; degree + 1], vec![0; degree + 1]);
        for &(i, j, coefficient, weight) in &terms {
            let term = word::mul(coefficient, powers[i], p);
            curve[j] = word::add(curve[j], term, p);
            polar[j] = word::add(polar[j], word::mul(term, weight, p), p);
        }
        let [curve, polar] = [curve, polar]
            .map(|row| UniPoly::new(field, row.into_iter().map(Elem::Word).collect()));
        let value = field.mul(
            &formal_resultant(&curve, &polar, degree),
            &Elem::Word(above),
        );
        weighted.push(field.div(
            &value,
            &field.mul(&field.pow(&Elem::Word(point), low), &Elem::Word(below)),
        ));
        (above, below) = (
            word::mul(above, word::sub(point, count, p), p),
            word::mul(below, point, p),
        );
    }
    sum_of_poles(cx, field, &weighted, 1).0
}

/// The determinant of Sylvester's matrix for two polynomials of formal degree `degree`.
fn formal_resultant(a: &UniPoly, b: &UniPoly, degree: usize) -> Elem {
    let field = a.field();
    if a.degree() == degree {
        return field.mul(
            &a.resultant(b),
            &field.pow(a.leading_coefficient(), (degree - b.degree()) as u64),
        );
    }
    if b.degree() < degree {
        return field.zero();
    }
    let swapped = formal_resultant(b, a, degree);
    if degree % 2 == 1 {
        field.neg(&swapped)
    } else {
        swapped
    }
}

/// The numerator and denominator of Σ residues[i] / (x − first − i).
fn sum_of_poles(cx: &Context, field: &Field, residues: &[Elem], first: i64) -> (UniPoly, UniPoly) {
    if let [residue] = residues {
        return (
            UniPoly::constant(field, residue.clone()),
            UniPoly::from_integers(field, &[-first, 1]),
        );
    }
    cx.spend(residues.len() as u64);
    let (left, right) = residues.split_at(residues.len() / 2);
    let (a, b) = sum_of_poles(cx, field, left, first);
    let (c, d) = sum_of_poles(cx, field, right, first + left.len() as i64);
    (a * &d + c * &b, b * d)
}
