//! Rings that are built from their normalizations.

use super::*;
use crate::normalization::affine::Affine;
use crate::normalization::presentation::preimage;
use lasker_arith::Rng;

const CHARACTERISTICS: [u64; 4] = [0, 2, 3, 32003];

/// The relations between `functions` on `variety`.
fn image(variety: &Ideal, functions: &[Poly]) -> Ideal {
    let cx = &Context::new();
    let source = ring_over(variety.ring().field().clone(), &"abcde"[..functions.len()]);
    Ideal::new(
        &source,
        preimage(cx, &source, functions, &Affine::of(cx, variety)),
    )
}

/// Whether the normalization of the image is all of the normal `variety`. As the map is finite, it
/// is if its generators together with the functions give back every coordinate.
fn recovers(variety: &Ideal, functions: &[Poly], entry: &Normalization) -> bool {
    let cx = &Context::new();
    let ring = variety.ring();
    let pulled: Vec<Poly> = entry
        .numerators
        .iter()
        .map(|u| u.substitute(ring, functions))
        .collect();
    let are_regular = variety.with([pulled[0].clone()]).contains_all(cx, &pulled);
    let numerators = entry.prime.with(entry.numerators.clone());
    let multiples = Affine::of(cx, &variety.with([pulled[0].clone()]));
    let contracted = preimage(cx, entry.prime.ring(), functions, &multiples);
    are_regular && numerators.contains_all(cx, &contracted)
}

fn assert_stable(entry: &Normalization) {
    let cx = &Context::new();
    let presentation = entry.presentation(cx).unwrap();
    let target = presentation.relations.ring();
    let images: Vec<Poly> = entry
        .prime
        .generators()
        .iter()
        .map(|g| g.substitute(target, &presentation.images))
        .collect();
    assert!(presentation.relations.contains_all(cx, &images));
    let again = normalize(cx, &presentation.relations).unwrap();
    assert_eq!(
        (again.len(), again[0].numerators.len()),
        (1, 1),
        "{entry:?}"
    );
    assert_eq!(is_normal(cx, &presentation.relations), Ok(true));
}

fn random_poly(ring: &Ring, rng: &mut Rng, monomials: &str) -> Poly {
    let monomials = ring.parse_list(monomials).unwrap();
    Poly::sum(
        ring,
        monomials
            .iter()
            .map(|m| m * &ring.integer(rng.between(-2, 2))),
    )
}

#[test]
fn numerical_semigroup_rings_lack_their_gaps() {
    for seed in rounds(12) {
        let mut rng = Rng::new(seed);
        let line = ring(CHARACTERISTICS[seed as usize % 4], "t");
        let least = rng.between(2, 5) as usize;
        let coprime = least * rng.between(1, 2) as usize + 1;
        let generators = [least, coprime, least + rng.between(1, 7) as usize];
        let mut is_sum = vec![true];
        for n in 1..least * coprime {
            is_sum.push(generators.iter().any(|&g| g <= n && is_sum[n - g]));
        }
        let gaps = is_sum.iter().filter(|&&is_sum| !is_sum).count();
        let curve = image(
            &Ideal::zero(&line),
            &generators.map(|g| line.variable_power(0, g as u32)),
        );
        let entry = &normalize_every_way(&curve)[0];
        assert_eq!(entry.delta, Delta::Finite(gaps as u64), "{generators:?}");
        let relations = entry.presentation(&Context::new()).unwrap().relations;
        assert!(
            relations.is_zero() && relations.ring().nvars() == 1,
            "{generators:?}"
        );
    }
}

#[test]
fn affine_semigroup_rings_fill_their_cone() {
    for seed in rounds(12) {
        let mut rng = Rng::new(seed);
        let plane = ring(CHARACTERISTICS[seed as usize % 4], "st");
        let mut exponent = |low, high| rng.between(low, high) as u32;
        // The last two differ by t, and then give s modulo the first: the lattice is all of ℤ².
        let (first, height) = (exponent(2, 3), exponent(1, 2));
        let width = 1 + first * exponent(0, 1);
        let exponents = [
            [first, 0],
            [0, exponent(1, 3)],
            [width, height],
            [width, height + 1],
        ];
        let functions = exponents.map(|e| plane.monomial(e.to_vec()));
        let entry = &normalize_every_way(&image(&Ideal::zero(&plane), &functions))[0];
        assert!(
            recovers(&Ideal::zero(&plane), &functions, entry),
            "{exponents:?}"
        );
        assert_stable(entry);
    }
}

#[test]
fn projections_of_smooth_curves_are_undone() {
    let cx = &Context::new();
    for seed in rounds(12) {
        let mut rng = Rng::new(seed);
        let plane = ring(CHARACTERISTICS[seed as usize % 4], "xy");
        // Smooth in each of these characteristics, with poles of orders 2 and 3 for x and y.
        let elliptic = ideal(&plane, "y^2 + y - x^3 + x");
        // Poles of coprime orders make the map birational.
        let mut function = |leading: &str, lower: &str| {
            plane.parse(leading).unwrap() + random_poly(&plane, &mut rng, lower)
        };
        let mut functions = vec![function("x^2", "y, x"), function("x*y", "y, x")];
        if seed % 3 == 0 {
            functions.push(function("x^3", "y, x"));
        }
        let entry = &normalize_every_way(&image(&elliptic, &functions))[0];
        assert!(recovers(&elliptic, &functions, entry), "{functions:?}");
        // Pole orders 4 and 5 leave 6 gaps, and the genus accounts for one.
        assert!(
            functions.len() > 2 || entry.delta == Delta::Finite(5),
            "{functions:?}"
        );
        assert_eq!(
            is_normal(cx, &entry.prime),
            Ok(entry.delta == Delta::Finite(0))
        );
        assert_stable(entry);
    }
}

#[test]
fn projections_of_the_plane_are_undone() {
    for seed in rounds(8) {
        let mut rng = Rng::new(seed);
        let plane = ring(CHARACTERISTICS[seed as usize % 4], "st");
        let mut function = |leading: &str, lower: &str| {
            plane.parse(leading).unwrap() + random_poly(&plane, &mut rng, lower)
        };
        let functions = [
            function("s", "1"),
            function("t^3", "s*t"),
            function("t^4", "s*t^2, s*t"),
        ];
        let entry = &normalize_every_way(&image(&Ideal::zero(&plane), &functions))[0];
        assert!(
            recovers(&Ideal::zero(&plane), &functions, entry),
            "{functions:?}"
        );
        assert_stable(entry);
    }
}
