//! Corrupted results must fail verification, each at the claim that it breaks.

use super::*;

#[test]
fn corrupted_normalizations_are_rejected() {
    let cx = &Context::new();
    let (plane, space) = (ring(0, "xy"), ring(0, "abcd"));
    let cone = "b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c";
    for (ring, input, prime, numerators, delta, claim) in [
        (&plane, "y^2 - x^5", "y^2 - x^3", "x, y", 1, "minimal prime"),
        (&plane, "x*y", "x", "1", 0, "minimal prime"),
        (
            &plane,
            "y^2 - x^5",
            "y^2 - x^5",
            "y^2 - x^5, y",
            2,
            "function field",
        ),
        (&plane, "y^2 - x^5", "y^2 - x^5", "x^3, y", 3, "ring"),
        (&plane, "y^3 - x^4", "y^3 - x^4", "x, y", 2, "ring"),
        (&plane, "y^2 - x^5", "y^2 - x^5", "x, y", 1, "normal"),
        (
            &plane,
            "y^2 - x^3*(x - 1)^2",
            "y^2 - x^3*(x - 1)^2",
            "x, y",
            1,
            "normal",
        ),
        (&space, cone, cone, "1", 0, "normal"),
        (&plane, "y^2 - x^5", "y^2 - x^5", "x^2, y", 3, "delta"),
    ] {
        let numerators = ring.parse_list(numerators).unwrap();
        let entry = Normalization {
            prime: ideal(ring, prime),
            denominator: numerators[0].clone(),
            numerators,
            delta: Delta::Finite(delta),
            at: None,
        };
        let report = verify_normalization(cx, &ideal(ring, input), &[entry]).unwrap();
        assert!(
            report
                .failure()
                .is_some_and(|check| check.claim.contains(claim)),
            "{input}: {report:?}"
        );
    }
}

#[test]
fn a_contribution_at_one_point_is_not_one_at_another() {
    let cx = &Context::new();
    let ring = ring(0, "xy");
    let curve = ideal(&ring, "x^5 - y^2*(y - 1)^3");
    let mut entries = normalize_by(
        cx,
        &curve,
        NormalizationMethod::Local,
        Some(&ideal(&ring, "x, y")),
    )
    .unwrap();
    for at in [None, Some(ideal(&ring, "x, y - 1"))] {
        entries[0].at = at;
        assert!(
            verify_normalization(cx, &curve, &entries)
                .unwrap()
                .failure()
                .is_some()
        );
    }
}

#[test]
fn corrupted_closures_are_rejected() {
    let ring = ring(0, "xyz");
    for (input, closure, claim) in [
        ("x^3, y^3", "x^3, x*y^2", "contains"),
        ("x^3, y^3", "x^3, x*y, y^3", "is integral"),
        ("x^3, y^3", "x^3, x*y^2, y^3", "lies in"),
        ("x^2, y^2, z^2 - x*y", "x^2, y^2, x*y, z", "is integral"),
        ("x^2, y^2, z^2 - x*y", "x^2, y^2, z^2, x*y, x*z", "lies in"),
    ] {
        let (input, closure) = (ideal(&ring, input), ideal(&ring, closure));
        let report =
            verify_closure(&Context::new(), &input, &Ideal::zero(&ring), &closure).unwrap();
        assert!(
            report
                .failure()
                .is_some_and(|check| check.claim.contains(claim)),
            "{closure}: {report:?}"
        );
    }
}
