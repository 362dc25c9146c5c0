//! Rings whose normalizations are in the papers, or follow from a parametrization.

use super::*;
use crate::normalization::Delta::{Finite, Infinite};
use lasker_arith::{Error, UniPoly};

#[test]
fn curves_have_their_published_delta_and_conductor() {
    for (characteristic, curve, expected, conducting) in [
        (0, "x^2 - y^3", 1, "x, y"),
        (0, "x^4 + x^5 - y^2", 2, "x^2, y"),
        (0, "y^2 - x^2*(x + 1)^2*(x + 2)", 2, "x^2 + x, y"),
        (0, "y^3 + y - x^4", 0, "1"),
        (2, "y^2 + x^5", 2, "x^2, y"),
        (3, "y^3 + x^4", 3, "x^2, x*y, y^2"),
    ] {
        let ring = ring(characteristic, "xy");
        let entries = normalize_every_way(&ideal(&ring, curve));
        assert_eq!(entries[0].delta, Finite(expected), "{curve}");
        assert_same(&conductor_of(&entries[0]), &ideal(&ring, conducting));
    }
}

#[test]
fn the_thesis_curve_has_its_generators() {
    // Example 5.3.6.
    let ring = ring(0, "xy");
    let curve = ideal(&ring, "x^5 - y^2*(y - 1)^3");
    let entry = &normalize_every_way(&curve)[0];
    let published = ring
        .parse_list("x^3, x^2*y*(y - 1), x*y*(y - 1)^2, y^2*(y - 1)^2")
        .unwrap();
    let found = curve.with(entry.numerators.iter().map(|u| u * &published[0]));
    assert_same(
        &found,
        &curve.with(published.iter().map(|u| u * &entry.denominator)),
    );
    assert_eq!(entry.delta, Finite(6));
}

#[test]
fn surfaces_have_their_conductors() {
    for (characteristic, surface, conducting) in [
        (0, "y^2 - x^2*z", "x, y"),
        (2, "y^2 - x^2*z", "x, y"),
        (0, "x^2*y^2 + x^2*z^2 + y^2*z^2", "x*y, x*z, y*z"),
        (3, "x^2*y^2 + x^2*z^2 + y^2*z^2 + x*y*z", "x*y, x*z, y*z"),
        (0, "z^2 - x^3*y^4", "z, x*y^2"),
        (0, "z^2 - (x^2 + y^3 + 1)^2*x", "z, x^2 + y^3 + 1"),
    ] {
        let ring = ring(characteristic, "xyz");
        let entries = normalize_every_way(&ideal(&ring, surface));
        assert_eq!(entries[0].delta, Infinite);
        assert_same(&conductor_of(&entries[0]), &ideal(&ring, conducting));
    }
}

#[test]
fn an_isolated_point_of_depth_one_is_filled_in() {
    // The cone over Macaulay's quartic (s⁴, s³t, st³, t⁴) lacks only s²t².
    for characteristic in [0, 2] {
        let ring = ring(characteristic, "abcd");
        let cone = ideal(&ring, "b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c");
        assert_eq!(normalize_every_way(&cone)[0].delta, Finite(1));
        assert_same(
            &non_normal_locus(&Context::new(), &cone).unwrap(),
            &ideal(&ring, "a, b, c, d"),
        );
    }
}

#[test]
fn reducible_rings_have_their_invariants() {
    let cx = &Context::new();
    let ring = ring(0, "xyz");
    for (generators, count, expected, conducting) in [
        ("x*y, z", 2, Finite(1), "x, y, z"),
        ("x*y, x*z, y*z", 3, Finite(2), "x, y, z"),
        ("x*y*(x - y), z", 3, Finite(3), "x^2, x*y, y^2, z"),
        ("y*(y^2 - x^3), z", 2, Finite(4), "x^3, x*y, y^2, z"),
        ("x*z, y*z", 2, Finite(1), "x, y, z"),
        ("x*(x + 1), y*(x + 1)", 2, Finite(0), "1"),
        ("x*y", 2, Infinite, "x, y"),
        ("x^2 - 2, y^2 - y, z", 2, Finite(0), "1"),
        ("x^2 - y^3", 1, Infinite, "x, y"),
        ("0", 1, Finite(0), "1"),
        ("1", 0, Finite(0), "1"),
    ] {
        let (input, conducting) = (
            ideal(&ring, generators),
            ideal(&ring, conducting).sum(&ideal(&ring, generators)),
        );
        assert_eq!(normalize_every_way(&input).len(), count, "{input}");
        assert_eq!(delta(cx, &input), Ok(expected), "{input}");
        assert_eq!(is_normal(cx, &input), Ok(expected == Finite(0)), "{input}");
        assert_same(&conductor(cx, &input).unwrap(), &conducting);
        assert_same(
            &non_normal_locus(cx, &input).unwrap(),
            &crate::decomposition::radical(cx, &conducting),
        );
    }
}

#[test]
fn extension_fields_and_function_fields_work() {
    let rationals = Field::rationals();
    let square = ring(0, "i").parse("i^2 + 1").unwrap();
    let modulus: UniPoly = square.to_univariate(0).unwrap();
    for (field, curve, expected) in [
        (
            Field::extension("i", &modulus).unwrap(),
            "y^2 - (x - i)^3*(x + i)^2",
            2,
        ),
        (Field::galois(4, "a").unwrap(), "(y + a)^3 + a*(x + a)^4", 3),
        (Field::galois(9, "a").unwrap(), "(y + a*x)^2 + (x - a)^5", 2),
        (
            rationals.functions(&["a"]).unwrap(),
            "y^2 - (x - a)^2*(x^2 + a)^3",
            3,
        ),
        // Not smooth at its one suspicious point, and yet regular there.
        (
            Field::prime_unchecked(3).functions(&["a"]).unwrap(),
            "y^2 - x^3 + a",
            0,
        ),
        (
            Field::prime_unchecked(3).functions(&["a"]).unwrap(),
            "y^2 - x*(x^3 - a)^2",
            3,
        ),
    ] {
        let entries = normalize_every_way(&ideal(&ring_over(field, "xy"), curve));
        assert_eq!(entries[0].delta, Finite(expected), "{curve}");
    }
}

#[test]
fn methods_that_do_not_apply_refuse() {
    let cx = &Context::new();
    let imperfect = ring_over(Field::prime_unchecked(2).functions(&["a"]).unwrap(), "xyz");
    let refusal = normalize(cx, &ideal(&imperfect, "x^2 + y^2*z^2 + a"));
    assert!(matches!(refusal, Err(Error::Unsupported(_))));
    let cusp = ideal(&ring(0, "xy"), "x^2 - y^3");
    let refusal = normalize_by(cx, &cusp, NormalizationMethod::Frobenius, None);
    assert!(matches!(refusal, Err(Error::Unsupported(_))));
    for at in ["x*y", "x - 1, y"] {
        let refusal = normalize_by(
            cx,
            &cusp,
            NormalizationMethod::Automatic,
            Some(&ideal(cusp.ring(), at)),
        );
        assert!(matches!(refusal, Err(Error::Invalid(_))));
    }
}

#[test]
fn local_contributions_see_only_their_point() {
    // Example 5.6.5: an A₄ point and an E₈ point.
    let cx = &Context::new();
    let ring = ring(0, "xy");
    let curve = ideal(&ring, "x^5 - y^2*(y - 1)^3");
    for method in GENERAL_METHODS {
        for (point, expected) in [("x, y", 2), ("x, y - 1", 4), ("x^5 - 4, y - 2", 0)] {
            let entries = normalize_by(cx, &curve, method, Some(&ideal(&ring, point))).unwrap();
            assert_eq!(entries[0].delta, Finite(expected), "{method:?} at {point}");
            assert!(
                verify_normalization(cx, &curve, &entries)
                    .unwrap()
                    .is_proved()
            );
        }
    }
}

#[test]
fn local_rings_see_only_the_origin() {
    // Example 5.5.1, with a double line that misses the origin.
    let cx = &Context::new();
    let local = ring(0, "xy").with_order(Order::Local);
    let curve = ideal(&local, "(y^2 - x^2*(x + 1)^2*(x + 2))*(y - 1)^2");
    let entries = normalize_every_way(&curve);
    assert_eq!((entries.len(), entries[0].delta), (1, Finite(1)));
    assert_eq!(delta(cx, &curve), Ok(Finite(1)));
    assert_same(&conductor(cx, &curve).unwrap(), &ideal(&local, "x, y"));
    assert_eq!(is_normal(cx, &ideal(&local, "y^2 - x*(x + 1)^2")), Ok(true));
}

#[test]
fn presentations_have_no_superfluous_variable() {
    let cx = &Context::new();
    for (names, generators, images) in [
        ("xy", "x^2 - y^3", "t^3, t^2"),
        ("xy", "y^2 - x^3 - x^2", "t^2 - 1, t^3 - t"),
        ("xy", "y^3 - x^7", "t^3, t^7"),
        ("xy", "y - x^2", "x, x^2"),
        ("xyz", "y^2 - x^2*z", "x, x*t, t^2"),
    ] {
        for method in GENERAL_METHODS {
            let entries =
                normalize_by(cx, &ideal(&ring(0, names), generators), method, None).unwrap();
            let presentation = entries[0].presentation(cx).unwrap();
            assert!(
                presentation.relations.is_zero(),
                "{method:?} on {generators}"
            );
            assert_eq!(
                Ok(presentation.images),
                presentation.relations.ring().parse_list(images)
            );
        }
    }
}

#[test]
fn an_explanation_shows_the_chain() {
    let curve = ideal(&ring(0, "xy"), "x^5 - y^2*(y - 1)^3");
    let (_, steps) = Context::new().record(|cx| normalize(cx, &curve));
    // Example 5.3.6 takes three steps.
    assert_eq!(
        steps
            .iter()
            .filter(|step| step.sentence.contains("The next ring"))
            .count(),
        3
    );
}
