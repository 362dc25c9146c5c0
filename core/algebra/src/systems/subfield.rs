//! Small, readable generators for the fields that answers are written over.

use super::finite_algebra::{FiniteAlgebra, combination};
use lasker_arith::{Context, Elem, Field, Integer, Order, Poly, Rational, Ring, UniPoly};

/// A name for a root of `minimal` that `ring` does not use.
pub(super) fn root_name(ring: &Ring, minimal: &UniPoly) -> String {
    let field = minimal.field();
    let imaginary =
        field.has_characteristic_zero() && *minimal == UniPoly::from_integers(field, &[1, 0, 1]);
    let taken = [ring.names(), &field.generator_names()].concat();
    let plain = imaginary
        .then_some("i")
        .into_iter()
        .chain(["a", "b", "c", "w", "r"])
        .map(str::to_owned);
    plain
        .chain((1..).map(|index| format!("a{index}")))
        .find(|name| !taken.contains(name))
        .expect("the names never end")
}

/// `ring` over its field with a root of an irreducible polynomial adjoined.
pub(super) fn adjoin(ring: &Ring, minimal: &UniPoly) -> Ring {
    ring.with_field(Field::extension_unchecked(
        &root_name(ring, minimal),
        minimal,
    ))
}

/// `poly` over an extension of its field.
pub(super) fn embedded(poly: &Poly, extended: &Ring) -> Poly {
    poly.map_coefficients(extended, |c| extended.field().from_base(c.clone()))
}

/// K\[a\]/(modulus) as an algebra over K.
pub(super) fn residue_algebra(cx: &Context, modulus: &UniPoly) -> FiniteAlgebra {
    let line = Ring::new(modulus.field().clone(), &["_"], Order::Grevlex);
    FiniteAlgebra::new(cx, &line, &[modulus.monic().to_poly(&line, 0)])
        .expect("the modulus is not constant")
}

/// A generator of the same field as `element`: in characteristic zero, a square root for a quadratic one,
/// and over ℚ the root of an integer without small square factors.
pub(super) fn tidied(element: &Poly, minimal: &UniPoly) -> Poly {
    let (ring, field) = (element.ring(), minimal.field());
    if minimal.degree() != 2 || !field.has_characteristic_zero() {
        return element.clone();
    }
    let half = field.div(&minimal.coefficient(1), &field.from_i64(2));
    let square = field.sub(&field.mul(&half, &half), &minimal.coefficient(0));
    let root = element + ring.constant(half);
    let Some(square) = field.to_rational(&square) else {
        return root;
    };
    let scale = Rational::new(
        square.denominator().clone(),
        square_divisor(&(square.numerator() * square.denominator())),
    );
    root.scale(
        &field
            .from_rational(&scale)
            .expect("the characteristic is zero"),
    )
}

/// An integer whose square divides `number`; the greatest one, unless that is costly to find.
fn square_divisor(number: &Integer) -> Integer {
    let factors = if number.bits() <= 100 {
        number.factor()
    } else {
        Vec::new()
    };
    factors
        .iter()
        .fold(Integer::one(), |root, (prime, exponent)| {
            root * prime.pow(exponent / 2)
        })
}

/// Rewrites a polynomial over a simple extension of `ring`'s field, over the subfield of the given
/// `degree` that the coefficients of its monic multiple generate.
pub(super) fn descend(cx: &Context, ring: &Ring, poly: &Poly, degree: usize) -> Poly {
    let poly = poly.monic();
    let algebra = residue_algebra(
        cx,
        poly.field().modulus().expect("the field is an extension"),
    );
    let lift =
        |c: &Elem| UniPoly::new(ring.field(), c.coordinates().to_vec()).to_poly(algebra.ring(), 0);
    let coefficients: Vec<_> = poly.coefficients().iter().map(lift).collect();
    let generating = |element: Poly| {
        let minimal = algebra.minimal_polynomial(cx, &element);
        (minimal.degree() == degree).then_some((element, minimal))
    };
    let irrational = coefficients.iter().filter(|c| !c.is_constant()).take(8);
    let shortest = irrational
        .map(|c| -c)
        .filter_map(generating)
        .min_by_key(|(_, minimal)| minimal.to_string().len());
    let mut rng = cx.rng(0x5bf1);
    let (element, minimal) = shortest
        .or_else(|| {
            (1..).find_map(|height| generating(combination(&mut rng, &coefficients, height)))
        })
        .expect("the search never ends");
    let powers = algebra.powers(cx, &tidied(&element, &minimal), &coefficients);
    let extended = adjoin(ring, &powers.minimal_polynomial);
    let expressions = powers
        .expressions
        .expect("the element generates the subfield");
    let values = expressions.into_iter().map(|expression| {
        extended
            .field()
            .from_coordinates(expression.into_coefficients())
    });
    Poly::from_terms(&extended, values.zip(poly.monomials()))
}
