//! Gcds over number fields modulo primes (Encarnación, "Computing GCDs of Polynomials over
//! Algebraic Number Fields").

use crate::{Elem, Field, Integer, Rational, UniPoly, word};

pub(super) fn number_field_gcd(a: &UniPoly, b: &UniPoly) -> UniPoly {
    let field = a.field();
    if !field.base().is_some_and(Field::is_rationals) {
        let form = field.simple_form();
        let [a, b] = [a, b].map(|f| f.map_coefficients(form.field(), |c| form.to_simple(c)));
        return number_field_gcd(&a, &b).map_coefficients(field, |c| form.to_tower(c));
    }
    let mut residues: Vec<Integer> = Vec::new();
    let (mut product, mut count) = (Integer::one(), 0_u32);
    for prime in word::primes_below(1 << 62) {
        let Some(image) = modular_gcd(a, b, prime) else {
            continue;
        };
        // A good prime never lowers the degree, so the shortest images are the lucky ones.
        if image.len() == field.degree() {
            return UniPoly::one(field);
        }
        if residues.is_empty() || image.len() < residues.len() {
            (residues, product, count) = (vec![Integer::zero(); image.len()], Integer::one(), 0);
        } else if image.len() > residues.len() {
            continue;
        }
        let inverse = word::inverse(product.modulo_word(prime), prime).expect("the primes differ");
        for (residue, value) in residues.iter_mut().zip(image) {
            let correction = word::sub(value, residue.modulo_word(prime), prime);
            residue.add_word_product(&product, word::mul(correction, inverse, prime));
        }
        product.scale(&prime.into());
        count += 1;
        if count.is_power_of_two()
            && let Some(candidate) = reconstruct(field, &residues, &product)
            && a.rem(&candidate).is_zero()
            && b.rem(&candidate).is_zero()
        {
            return candidate;
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The coordinates of the monic gcd modulo `prime`, unless that prime is bad.
fn modular_gcd(a: &UniPoly, b: &UniPoly, prime: u64) -> Option<Vec<u64>> {
    let prime_field = Field::prime_unchecked(prime);
    let reduce = |numbers: &[Elem]| -> Option<Vec<Elem>> {
        numbers
            .iter()
            .map(|c| prime_field.from_rational(c.rational()))
            .collect()
    };
    let modulus = UniPoly::new(&prime_field, reduce(a.field().modulus()?.coefficients())?);
    if !modulus.gcd(&modulus.derivative()).is_one() {
        return None;
    }
    // A product of fields, in which Euclid's algorithm reports a zero-divisor.
    let algebra = Field::extension_unchecked("", &modulus);
    let image = |f: &UniPoly| {
        let coefficients = f
            .coefficients()
            .iter()
            .map(|c| Some(algebra.from_coordinates(reduce(c.coordinates())?)));
        Some(UniPoly::new(&algebra, coefficients.collect::<Option<_>>()?))
            .filter(|image| image.len() == f.len())
    };
    let gcd = image(a)?.euclid(&image(b)?)?;
    Some(
        gcd.coefficients()
            .iter()
            .flat_map(|c| algebra.ground_coordinates(c))
            .map(|c| c.word())
            .collect(),
    )
}

fn reconstruct(field: &Field, residues: &[Integer], modulus: &Integer) -> Option<UniPoly> {
    let numbers = residues
        .iter()
        .map(|residue| Rational::reconstruct(residue, modulus).map(Elem::Rational));
    let numbers: Vec<Elem> = numbers.collect::<Option<_>>()?;
    Some(UniPoly::new(
        field,
        numbers
            .chunks(field.degree())
            .map(|chunk| field.element_at(chunk))
            .collect(),
    ))
}
