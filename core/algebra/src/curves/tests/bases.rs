use super::*;
use lasker_arith::Fraction;

fn basis(curve: &Curve) -> Vec<Fraction> {
    integral_basis(&cx(), curve, BasisMethod::Hensel).unwrap()
}

fn exponents(curve: &Curve) -> Vec<u64> {
    basis(curve)
        .iter()
        .map(|element| element.denominator().degree())
        .collect()
}

#[test]
fn bases_of_the_thesis() {
    assert_eq!(texts(&basis(&curve("y^3 - x^2"))), "1, y, y^2/x");
    let two_classes = curve("(y^3 - x^7)*(y^2 - x^3) + y^6");
    assert_eq!(exponents(&two_classes), [0, 0, 1, 3, 5, 7]);
    assert_eq!(
        integrality_exponent(&cx(), &two_classes, &origin(&two_classes)),
        Ok(7)
    );
    for (text, delta) in [
        ("y^2 + x^401 + y^500", 200),
        ("x*(x^49 + y^2) + y^100", 26),
        ("(y^4 + 2*x^3*y^2 + x^6 + x^5*y)^3 + x^11*y^11", 133),
        (
            "(y^5 + y^4*x^7 + 2*x^8)*(y^3 + 7*x^4)*(y^7 + 2*x^12)*(y^11 + 2*x^18) + y^30",
            497,
        ),
        ("y^40 + x*y^13 + x^4*y^5 + x^5 + 2*x^4 + x^3", 21),
        (HIRANO, 63),
        (COGOLLUDO, 30),
    ] {
        assert_eq!(exponents(&curve(text)).iter().sum::<u64>(), delta, "{text}");
    }
}

#[test]
fn conjugate_points_give_a_verified_basis() {
    for text in [
        COGOLLUDO,
        "(y^2 - 2)^2 - (x^2 - 3)^3",
        "((y^2 - 2)^2 - x^3)*((y^2 - 2)^2 + x^3) + x^7",
    ] {
        let curve = curve(text);
        assert!(
            verify_integral_basis(&cx(), &curve, &basis(&curve))
                .unwrap()
                .is_proved(),
            "{text}"
        );
    }
}

#[test]
fn a_curve_that_is_not_monic_gets_the_closure_of_the_line() {
    assert_eq!(texts(&basis(&curve("x*y^2 - 1"))), "1, x*y");
    assert_eq!(texts(&basis(&curve("x^3*y^2 - 1"))), "1, x^2*y");
    assert_eq!(
        normalize_plane_curve(&cx(), &plane(0).parse("x^3*y^2 - 1").unwrap(), 0, 1)
            .unwrap()
            .delta,
        0
    );
}

#[test]
fn wild_and_inseparable_curves_have_bases() {
    for (size, text, expected) in [
        (2, "y^2 + x^5", "1, y/x^2"),
        (2, "y^2 + x^2*y + x^3", "1, y/x"),
        (3, "y^3 - x^3 - x^4", "1, y/x, y^2/x^2"),
    ] {
        assert_eq!(texts(&basis(&curve_in(&plane(size), text))), expected);
    }
}

#[test]
fn fields_with_parameters_work() {
    for size in [0, 2] {
        let ring = plane(size);
        let ring = ring.with_field(ring.field().functions(&["s"]).unwrap());
        assert_eq!(exponents(&curve_in(&ring, "y^3 - (x^2 - s)^2")), [0, 0, 2]);
    }
}

#[test]
fn corrupted_bases_are_rejected() {
    let ring = plane(0);
    let curve = curve("(y^3 - x^7)*(y^2 - x^3) + y^6");
    let right = basis(&curve);
    let verdict = |basis: &[Fraction]| {
        verify_integral_basis(&cx(), &curve, basis)
            .unwrap()
            .failure()
            .map(|check| check.claim.clone())
    };
    let with_last = |numerator: Poly, denominator: &str| {
        [
            &right[..5],
            &[Fraction::new(numerator, ring.parse(denominator).unwrap())],
        ]
        .concat()
    };
    let last = right[5].numerator();
    assert_eq!(verdict(&right), None);
    assert!(verdict(&right[..5]).unwrap().contains("Hermite"));
    assert!(
        verdict(&with_last(last + ring.parse("x^7").unwrap(), "x^7"))
            .unwrap()
            .contains("Hermite")
    );
    assert!(
        verdict(&with_last(last + ring.parse("x^6").unwrap(), "x^7"))
            .unwrap()
            .contains("ring")
    );
    assert!(
        verdict(&with_last(last.clone(), "x^8"))
            .unwrap()
            .contains("ring")
    );
    let powers: Vec<Fraction> = (0..6)
        .map(|power| ring.variable_power(1, power).into())
        .collect();
    assert!(verdict(&powers).unwrap().contains("whole"));
}

#[test]
fn a_large_basis_is_checked_on_random_elements() {
    let curve = curve("(y^15 + 2*x^38 + x^3*y^14)*(y^19 + 7*x^52 + x^3*y^18) + y^60 + x*y^37");
    let mut basis = basis(&curve);
    assert_eq!(
        verify_integral_basis(&cx(), &curve, &basis)
            .unwrap()
            .outcome(),
        crate::verify::Outcome::Probable
    );
    basis[50] = Fraction::new(
        basis[50].numerator() + curve.ring().variable(0),
        basis[50].denominator().clone(),
    );
    assert!(
        verify_integral_basis(&cx(), &curve, &basis)
            .unwrap()
            .failure()
            .is_some()
    );
}

#[test]
fn hensel_lifts_and_splits() {
    let ring = plane(0);
    let f = curve("(y - x)*(y + x)*(y + 2*x) + y^7");
    let lifted = hensel_lift(&cx(), &f, &polys(&ring, "y^3, y^4 + 1"), 3).unwrap();
    assert_eq!(
        lifted,
        polys(
            &ring,
            "y^3 + 2*x*y^2 - x^2*y, y^4 - 2*x*y^3 + 5*x^2*y^2 + 1"
        )
    );
    assert!(
        hensel_lift(&cx(), &f, &polys(&ring, "y, y^6 + y^2"), 3)
            .unwrap_err()
            .to_string()
            .contains("coprime")
    );
    assert!(
        hensel_lift(&cx(), &f, &polys(&ring, "y^3, y^4 + 2"), 3)
            .unwrap_err()
            .to_string()
            .contains("multiply")
    );

    // The roots of the thesis's Example 7.1.8, and one with a pole.
    let parts = "x*y + 1, y - 1 - x^2, y + 1 - 3*x, y - x - 3*x^2, (y - x - x^3)^2 + x^5, (y - x - x^4)^2 + x^5, (y - 2*x^2)^2 - 2*x^3";
    let mut parts = polys(&ring, parts);
    let f = Curve::new(&Poly::product(&ring, &parts)).unwrap();
    let factors = |splitting| local_factors(&cx(), &f, Some(9), splitting).unwrap();
    let degrees = |splitting| {
        factors(splitting)
            .iter()
            .map(|factor| factor.degree_in(1))
            .collect::<Vec<_>>()
    };
    assert_eq!(degrees(Splitting::Segments), [1, 2, 5, 2]);
    assert_eq!(degrees(Splitting::Blocks), [1, 2, 1, 4, 2]);
    let mut classes = factors(Splitting::Classes);
    classes.sort();
    parts.sort();
    assert_eq!(classes, parts);
}

#[test]
fn bad_input_is_named() {
    let message = |text| {
        Curve::new(
            &Ring::new(Field::rationals(), &["x", "y", "z"], Order::Grevlex)
                .parse(text)
                .unwrap(),
        )
        .and_then(|curve| integral_basis(&cx(), &curve, BasisMethod::Hensel))
        .unwrap_err()
        .to_string()
    };
    assert!(message("(y^2 - x)^2*y").contains("repeated factor"));
    assert!(message("x*y*z").contains("z occurs"));
    assert!(message("x^2 + 1").contains("does not involve y"));
    assert!(message("3").contains("constant"));
}
