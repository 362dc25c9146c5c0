//! FLINT's polynomials in one variable. Each function returns `None` unless the field is ℚ or a
//! word-size prime field.

use super::{Integer, Owned, Rational};
use crate::{Elem, Field, FieldKind};
use flint3_sys::*;

pub(super) type WordPoly = Owned<nmod_poly_struct>;
pub(super) type RationalPoly = Owned<fmpq_poly_struct>;

impl WordPoly {
    pub(super) fn of(prime: u64, coefficients: &[Elem]) -> Self {
        // SAFETY: the modulus is a prime, and the setter grows the polynomial as needed.
        unsafe {
            let mut poly = Self::new(|raw| nmod_poly_init(raw, prime), nmod_poly_clear);
            for (power, coefficient) in coefficients.iter().enumerate().rev() {
                nmod_poly_set_coeff_ui(&mut poly.raw, power as i64, coefficient.word());
            }
            poly
        }
    }

    pub(super) fn read(&self) -> Vec<Elem> {
        read_words(&self.raw)
    }
}

fn read_words(poly: &nmod_poly_struct) -> Vec<Elem> {
    // SAFETY: a live polynomial has `length` coefficients.
    (0..poly.length as usize)
        .map(|power| Elem::Word(unsafe { *poly.coeffs.add(power) }))
        .collect()
}

impl RationalPoly {
    pub(super) fn of(_: (), coefficients: &[Elem]) -> Self {
        let numbers = || coefficients.iter().map(Elem::rational);
        let denominator = numbers()
            .filter(|c| !c.is_integer())
            .fold(Integer::one(), |d, c| d.lcm(c.denominator()));
        // SAFETY: we write within the allocated length. Over the least common denominator the
        // content is coprime to it, so normalising the length makes the polynomial canonical.
        unsafe {
            let mut poly = Self::new(
                |raw| fmpq_poly_init2(raw, coefficients.len() as i64),
                fmpq_poly_clear,
            );
            for (power, number) in numbers().enumerate().filter(|(_, c)| !c.is_zero()) {
                let cofactor = denominator.div_exact(number.denominator());
                fmpz_mul(
                    poly.raw.coeffs.add(power),
                    &number.numerator().0,
                    &cofactor.0,
                );
            }
            fmpz_set(poly.raw.den.as_mut_ptr(), &denominator.0);
            poly.raw.length = coefficients.len() as i64;
            _fmpq_poly_normalise(&mut poly.raw);
            poly
        }
    }

    pub(super) fn read(&self) -> Vec<Elem> {
        // SAFETY: reads a live polynomial.
        let coefficient = |power| {
            Rational::computed(|out| unsafe { fmpq_poly_get_coeff_fmpq(out, &self.raw, power) })
        };
        (0..self.raw.length)
            .map(|power| Elem::Rational(coefficient(power)))
            .collect()
    }
}

/// Converts the inputs, calls the function for the field with outputs, inputs and extra arguments
/// in FLINT's order, and reads the outputs back.
macro_rules! call {
    ($field:expr, $word:ident | $rational:ident, [$($output:ident),*], [$($input:ident),*] $(, $extra:expr)*) => {
        match $field.kind() {
            FieldKind::Prime(p) => call!(@ WordPoly, *p, $word, [$($output),*], [$($input),*] $(, $extra)*),
            FieldKind::Rationals => call!(@ RationalPoly, (), $rational, [$($output),*], [$($input),*] $(, $extra)*),
            _ => None,
        }
    };
    (@ $type:ident, $modulus:expr, $function:ident, [$($output:ident),*], [$($input:ident),*] $(, $extra:expr)*) => {{
        $(let mut $output = $type::of($modulus, &[]);)*
        $(let $input = $type::of($modulus, $input);)*
        // SAFETY: distinct live polynomials over one field; each caller meets its function's conditions.
        unsafe { $function($(&mut $output.raw,)* $(&$input.raw,)* $($extra),*) };
        Some([$($output.read()),*])
    }};
}

/// The product's coefficients below `length`.
pub(crate) fn mul(field: &Field, a: &[Elem], b: &[Elem], length: usize) -> Option<Vec<Elem>> {
    call!(
        field,
        nmod_poly_mullow | fmpq_poly_mullow,
        [product],
        [a, b],
        length as i64
    )
    .map(|[product]| product)
}

pub(crate) fn div_rem(field: &Field, a: &[Elem], b: &[Elem]) -> Option<(Vec<Elem>, Vec<Elem>)> {
    assert!(b.last().is_some_and(|leading| !leading.is_zero()));
    call!(
        field,
        nmod_poly_divrem | fmpq_poly_divrem,
        [quotient, remainder],
        [a, b]
    )
    .map(Into::into)
}

/// The remainder of `a·b`. Over ℚ this skips the gcds that would put the product and the quotient
/// in lowest terms, which cost more than the arithmetic.
pub(crate) fn mul_rem(
    field: &Field,
    a: &[Elem],
    b: &[Elem],
    modulus: &[Elem],
) -> Option<Vec<Elem>> {
    assert!(modulus.last().is_some_and(|leading| !leading.is_zero()));
    call!(
        field,
        nmod_poly_mulmod | fmpq_poly_mulmod,
        [remainder],
        [a, b, modulus]
    )
    .map(|[remainder]| remainder)
}

/// # Safety
/// The polynomials are live, `out` is none of the others, and the modulus is not zero.
unsafe fn fmpq_poly_mulmod(
    out: &mut fmpq_poly_struct,
    a: &fmpq_poly_struct,
    b: &fmpq_poly_struct,
    modulus: &fmpq_poly_struct,
) {
    let mut product = RationalPoly::of((), &[]);
    // SAFETY: by the contract above.
    unsafe {
        fmpq_poly_mul(&mut product.raw, a, b);
        fmpq_poly_rem(out, &product.raw, modulus);
    }
}

pub(crate) fn gcd(field: &Field, a: &[Elem], b: &[Elem]) -> Option<Vec<Elem>> {
    call!(field, nmod_poly_gcd | fmpq_poly_gcd, [gcd], [a, b]).map(|[gcd]| gcd)
}

pub(crate) fn xgcd(field: &Field, a: &[Elem], b: &[Elem]) -> Option<[Vec<Elem>; 3]> {
    call!(field, nmod_poly_xgcd | fmpq_poly_xgcd, [gcd, s, t], [a, b])
}

pub(crate) fn resultant(field: &Field, a: &[Elem], b: &[Elem]) -> Option<Elem> {
    match *field.kind() {
        FieldKind::Prime(p) => {
            let (a, b) = (WordPoly::of(p, a), WordPoly::of(p, b));
            // SAFETY: live polynomials modulo one prime.
            Some(Elem::Word(unsafe { nmod_poly_resultant(&a.raw, &b.raw) }))
        }
        FieldKind::Rationals => {
            let (a, b) = (RationalPoly::of((), a), RationalPoly::of((), b));
            // SAFETY: live polynomials.
            Some(Elem::Rational(Rational::computed(|out| unsafe {
                fmpq_poly_resultant(out, &a.raw, &b.raw)
            })))
        }
        _ => None,
    }
}

/// The irreducible factors, up to units, of a polynomial that is not constant.
pub(crate) fn factor(field: &Field, coefficients: &[Elem]) -> Option<Vec<(Vec<Elem>, u32)>> {
    assert!(coefficients.len() > 1);
    match *field.kind() {
        // SAFETY: FLINT fills `num` factors and exponents, which are copied before it clears them.
        FieldKind::Prime(p) => unsafe {
            let mut found = Owned::new(|raw| nmod_poly_factor_init(raw), nmod_poly_factor_clear);
            nmod_poly_factor(&mut found.raw, &WordPoly::of(p, coefficients).raw);
            let entry = |i| {
                (
                    read_words(&*found.raw.p.add(i)),
                    *found.raw.exp.add(i) as u32,
                )
            };
            Some((0..found.raw.num as usize).map(entry).collect())
        },
        // SAFETY: as above.
        FieldKind::Rationals => unsafe {
            let mut poly = RationalPoly::of((), coefficients);
            let mut numerator = Owned::new(|raw| fmpz_poly_init(raw), fmpz_poly_clear);
            fmpq_poly_get_numerator(&mut numerator.raw, &poly.raw);
            let mut found = Owned::new(|raw| fmpz_poly_factor_init(raw), fmpz_poly_factor_clear);
            fmpz_poly_factor(&mut found.raw, &numerator.raw);
            let entry = |i| {
                fmpq_poly_set_fmpz_poly(&mut poly.raw, found.raw.p.add(i));
                (poly.read(), *found.raw.exp.add(i) as u32)
            };
            Some((0..found.raw.num as usize).map(entry).collect())
        },
        _ => None,
    }
}

/// The degrees of the irreducible factors of a monic squarefree polynomial that is not constant.
pub(crate) fn factor_degrees(prime: u64, coefficients: &[Elem]) -> Vec<usize> {
    assert!(coefficients.len() > 1);
    let mut degrees = vec![0; coefficients.len()];
    // SAFETY: FLINT writes one degree for each of the `num` products, and there are fewer of these
    // than coefficients.
    unsafe {
        let mut found = Owned::new(|raw| nmod_poly_factor_init(raw), nmod_poly_factor_clear);
        let poly = WordPoly::of(prime, coefficients);
        nmod_poly_factor_distinct_deg(&mut found.raw, &poly.raw, &degrees.as_mut_ptr());
        let equal = |i: usize| {
            let (degree, total) = (
                degrees[i] as usize,
                (*found.raw.p.add(i)).length as usize - 1,
            );
            std::iter::repeat_n(degree, total / degree)
        };
        (0..found.raw.num as usize).flat_map(equal).collect()
    }
}

/// The shortest linear recurrence of a sequence that is at least twice as long, up to a unit.
pub(crate) fn recurrence(prime: u64, sequence: &[u64]) -> Vec<Elem> {
    // SAFETY: reads `len` residues, and copies the generator before the state is cleared.
    unsafe {
        let mut state = Owned::new(
            |raw| nmod_berlekamp_massey_init(raw, prime),
            nmod_berlekamp_massey_clear,
        );
        nmod_berlekamp_massey_add_points(&mut state.raw, sequence.as_ptr(), sequence.len() as i64);
        nmod_berlekamp_massey_reduce(&mut state.raw);
        read_words(&state.raw.V1[0])
    }
}
