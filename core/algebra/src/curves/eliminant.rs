//! The values of x above which a reduced curve may be singular.
//!
//! The full discriminant is never formed over ℚ. Points on the axes are found directly. Those off
//! the axes are repeated roots of resultants, whose order and degree the Newton polygon bounds
//! tightly; the resultants are interpolated modulo primes, and only their small common part is lifted.

use super::Curve;
use super::bivariate::Bivariate;
use super::fibre::{Fibre, irreducible_factors};
use super::polygon::lower_sides;
use super::reduction::{random_image, rng_for};
use super::series::Value;
use lasker_arith::{
    Context, Elem, Error, Field, Integer, Matrix, Poly, Rational, Result, Rng, UniPoly, word,
};

/// A lifted coefficient is trusted once the modulus has this many bits to spare.
const SPARE_BITS: u64 = 48;
/// Exact resultants are affordable up to this product of the degrees in x and y.
const EXACT_AREA: u32 = 500;

/// Fibres that hold every singular point, and perhaps a few more. The curve must be reduced and
/// contain no vertical line.
pub(super) fn candidate_fibres(cx: &Context, curve: &Curve) -> Result<Vec<Fibre>> {
    fibres(curve, |f| off_axes(cx, f))
}

/// Like [`candidate_fibres`], and whether they are certain: they are if exact resultants are affordable.
pub(super) fn checked_fibres(cx: &Context, curve: &Curve) -> Result<(Vec<Fibre>, bool)> {
    let mut is_certain = true;
    let fibres = fibres(curve, |f| {
        if f.degree_in(0) * f.degree_in(1) <= EXACT_AREA {
            return by_resultants(cx, f);
        }
        is_certain = !f.field().has_characteristic_zero();
        off_axes(&cx.with_seed(cx.rng(1).next_u64()), f)
    })?;
    Ok((fibres, is_certain))
}

/// `eliminant` gets the curve without its axes, if that can be singular off them.
fn fibres(curve: &Curve, eliminant: impl FnOnce(&Poly) -> Result<UniPoly>) -> Result<Vec<Fibre>> {
    let standard = curve.standard();
    let f = standard.polynomial();
    let rows = standard.bivariate();
    let (on_axis, slope) = (rows.row(0).polynomial(), rows.row(1).polynomial());
    let on_axis = on_axis.gcd(&on_axis.derivative()).gcd(&slope);
    let f = f.div_monomial(&f.monomial_content());
    let is_smooth = !f.involves(0) || !f.involves(1) || spans_a_monomial(&f);
    let off_axes = if is_smooth {
        UniPoly::one(f.field())
    } else {
        eliminant(&f)?
    };
    let eliminant = on_axis.lcm(&off_axes).shift_up(1);
    irreducible_factors(&eliminant)
        .into_iter()
        .map(|(prime, _)| Fibre::new(prime, curve.ring().names()))
        .collect()
}

/// A polynomial in x that vanishes at the singular points with xy ≠ 0.
fn off_axes(cx: &Context, f: &Poly) -> Result<UniPoly> {
    let field = f.field();
    let mut rng = rng_for(cx, f);
    if field.is_rationals() {
        return lifted(cx, f, &mut rng);
    }
    if field.has_characteristic_zero()
        && off_axes(cx, &random_image(cx, f, &mut rng))?.is_constant()
    {
        return Ok(UniPoly::one(field));
    }
    interpolated(cx, f, &mut rng).map_or_else(|| by_resultants(cx, f), Ok)
}

/// Whether some combination of f, x·∂f/∂x and y·∂f/∂y is a single term, as it is for most trinomials.
fn spans_a_monomial(f: &Poly) -> bool {
    let field = f.field();
    let entry = |row: usize, term| {
        field.from_i64(if row < 2 {
            f.monomial(term)[row].into()
        } else {
            1
        })
    };
    let mut exponents = Matrix::from_fn(field, 3, f.len(), entry);
    exponents.rref();
    (0..3).any(|row| exponents.row(row).iter().filter(|c| !c.is_zero()).count() == 1)
}

/// The eliminant over ℚ, by Chinese remaindering and rational reconstruction.
fn lifted(cx: &Context, f: &Poly, rng: &mut Rng) -> Result<UniPoly> {
    let (mut residues, mut modulus) = (Vec::new(), Integer::one());
    let mut next_attempt = 0;
    loop {
        let image = off_axes(cx, &random_image(cx, f, rng))?;
        let prime = image.field().word_prime().expect("a word-size prime");
        if image.len() != residues.len() {
            // The first prime, or one of the two was unlucky.
            (residues, modulus, next_attempt) =
                (vec![Integer::zero(); image.len()], Integer::one(), 0);
        }
        let Some(inverse) = word::inverse(modulus.modulo_word(prime), prime) else {
            continue;
        };
        for (residue, value) in residues.iter_mut().zip(image.coefficients()) {
            let difference = word::sub(value.word(), residue.modulo_word(prime), prime);
            residue.add_word_product(&modulus, word::mul(difference, inverse, prime));
        }
        modulus.scale(&prime.into());
        if modulus.bits() >= next_attempt {
            next_attempt = modulus.bits() + modulus.bits() / 4;
            let is_small = |c: &Rational| {
                c.numerator().bits() + c.denominator().bits() + SPARE_BITS <= modulus.bits()
            };
            let lift = |residue| {
                Rational::reconstruct(residue, &modulus)
                    .filter(is_small)
                    .map(Elem::Rational)
            };
            if let Some(coefficients) = residues.iter().map(lift).collect() {
                return Ok(UniPoly::new(f.field(), coefficients));
            }
        }
    }
}

/// The eliminant over a prime field that has enough points to interpolate at.
fn interpolated(cx: &Context, f: &Poly, rng: &mut Rng) -> Option<UniPoly> {
    let prime = f.field().word_prime()?;
    let rows = Bivariate::from_poly(f, [0, 1]);
    let low = resultant_order(rows.orders());
    let high = -resultant_order(
        rows.orders()
            .map(|(power, _)| (power, 1 - rows.rows()[power].end())),
    );
    let count = (high - low + 1) as u64;
    if prime <= count {
        return None;
    }
    let attempts = (0..6).map(|_| polar_resultant(cx, f, rng.below(prime), low as u64, count));
    let mut resultants =
        attempts.filter_map(|resultant| Some(resultant.shift_down(resultant.valuation()?)));
    let first = resultants.next()?;
    let repeated = first.gcd(&first.derivative());
    if repeated.is_constant() {
        return Some(repeated);
    }
    Some(repeated.gcd(&resultants.next()?).squarefree_part())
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

/// The eliminant over any field, from exact resultants of f with two of its derivatives.
fn by_resultants(cx: &Context, f: &Poly) -> Result<UniPoly> {
    let (by_x, by_y) = (f.derivative(0), f.derivative(1));
    // Over a perfect field, each component of the curve lies on at most one of these.
    let mixed = (0..=f.degree_in(1)).map(|power| &by_x + &by_y * f.ring().variable_power(0, power));
    let resultants = [by_y.clone(), by_x.clone()]
        .into_iter()
        .chain(mixed)
        .map(|derivative| {
            cx.check();
            f.resultant(&derivative, 1)
                .to_univariate(0)
                .expect("y is eliminated")
        });
    let common = resultants
        .filter(|resultant| !resultant.is_zero())
        .take(2)
        .reduce(|a, b| a.gcd(&b));
    let common = common.ok_or_else(|| {
        Error::unsupported("the curve is not reduced over the algebraic closure of its field")
    })?;
    Ok(common.squarefree_part())
}
