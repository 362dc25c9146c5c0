use super::*;
use lasker_arith::{Error, Rng};

fn closure_of(input: &Ideal, method: ClosureMethod) -> Ideal {
    integral_closure_by(&Context::new(), input, &Ideal::zero(input.ring()), method).unwrap()
}

#[test]
fn closures_are_as_published() {
    let cx = &Context::new();
    for (names, relations, generators, expected) in [
        ("xy", "0", "x^3, y^3", "x^3, x^2*y, x*y^2, y^3"),
        ("xy", "0", "x^2, y^3", "x^2, x*y^2, y^3"),
        (
            "xy",
            "0",
            "x^3 + x^2*y, x*y^2 + y^3",
            "(x + y)*x^2, (x + y)*x*y, (x + y)*y^2",
        ),
        (
            "xyz",
            "0",
            "x^2, y^2, z^2 - x*y",
            "x^2, y^2, z^2, x*y, x*z, y*z",
        ),
        ("xyz", "0", "z - x*y, x^2, y^2", "z, x^2, x*y, y^2"),
        (
            "xy",
            "0",
            "(x^2 - 2)^2, y^2",
            "(x^2 - 2)^2, (x^2 - 2)*y, y^2",
        ),
        (
            "xy",
            "0",
            "x^2*(x - 1)^2*(x + 1), y^2",
            "x^2*(x - 1)^2*(x + 1), x*(x^2 - 1)*y, y^2",
        ),
        ("xy", "y^2 - x^3", "x", "x, y"),
        ("xy", "y^2 - x^3", "y", "x^2, y"),
        ("xy", "x*y", "x + y", "x, y"),
        ("xy", "y^2", "x^2", "x^2, y"),
        ("xyz", "y^2 - x^2*z", "x", "x, y"),
        ("xy", "0", "0", "0"),
        ("xy", "0", "x, x + 1", "1"),
    ] {
        let ring = ring(0, names);
        let (relations, input) = (ideal(&ring, relations), ideal(&ring, generators));
        for method in [ClosureMethod::Automatic, ClosureMethod::Rees] {
            let closure = integral_closure_by(cx, &input, &relations, method).unwrap();
            assert_same(&closure, &ideal(&ring, expected).sum(&relations));
            assert!(
                verify_closure(cx, &input, &relations, &closure)
                    .unwrap()
                    .is_proved(),
                "{input}"
            );
        }
    }
}

#[test]
fn a_square_of_a_squarefree_ideal_gains_one_monomial() {
    let ring = ring(0, "abcdef");
    let square = ideal(&ring, "a*b*d, a*c*e, b*c*f, d*e*f").power(&Context::new(), 2);
    let expected = square.sum(&ideal(&ring, "a*b*c*d*e*f"));
    assert_same(&closure_of(&square, ClosureMethod::Newton), &expected);
}

#[test]
fn the_polyhedron_and_the_rees_algebra_agree_in_any_coordinates() {
    for seed in rounds(16) {
        let mut rng = Rng::new(seed);
        let ring = ring(
            [0, 2, 3, 32003][seed as usize % 4],
            if seed % 3 == 0 { "xyz" } else { "xy" },
        );
        let nvars = ring.nvars();
        let mut monomial = || {
            ring.monomial(
                (0..nvars)
                    .map(|_| rng.below(7 - nvars as u64) as u32)
                    .collect(),
            )
        };
        let generators = vec![monomial(), monomial(), monomial()];
        let expected = closure_of(
            &Ideal::new(&ring, generators.clone()),
            ClosureMethod::Newton,
        );
        assert_same(
            &closure_of(&Ideal::new(&ring, generators.clone()), ClosureMethod::Rees),
            &expected,
        );
        let shear = ring.parse("x + y^2 + 1").unwrap();
        let sheared = |polys: &[Poly]| {
            Ideal::new(
                &ring,
                polys
                    .iter()
                    .map(|g| g.substitute_variable(0, &shear))
                    .collect(),
            )
        };
        assert_same(
            &closure_of(&sheared(&generators), ClosureMethod::Automatic),
            &sheared(expected.generators()),
        );
    }
}

#[test]
fn a_local_closure_ignores_other_points() {
    let local = ring(0, "xy").with_order(Order::Local);
    let closure = closure_of(
        &ideal(&local, "x^2 + x^3, y^2 - x*y^2 + y^5"),
        ClosureMethod::Automatic,
    );
    assert_same(&closure, &ideal(&local, "x^2, x*y, y^2"));
}

#[test]
fn facets_are_exact() {
    let polyhedron = NewtonPolyhedron::new(
        &Context::new(),
        &[vec![0, 5], vec![3, 3], vec![1, 2], vec![4, 0]],
    )
    .unwrap();
    let facets: Vec<_> = polyhedron
        .facets
        .iter()
        .map(|f| (f.normal.as_slice(), f.bound))
        .collect();
    assert_eq!(facets, [(&[2, 3][..], 8), (&[3, 1][..], 5)]);
}

#[test]
fn elements_have_their_equations() {
    // Example 6.3.8.
    let cx = &Context::new();
    let ring = ring(0, "xyz");
    let (input, zero) = (ideal(&ring, "x^2, y^2, z^2 - x*y"), Ideal::zero(&ring));
    for (element, expected) in [
        ("x*z", true),
        ("x*y + x^2", true),
        ("0", true),
        ("z", false),
        ("1", false),
    ] {
        let element = ring.parse(element).unwrap();
        assert_eq!(is_integral(cx, &element, &input, &zero), Ok(expected));
        let equation = integral_equation(cx, &element, &input, &zero);
        assert_eq!(equation.is_some(), expected);
        let Some(equation) = equation else { continue };
        assert!(
            equation
                .substitute(&ring, &[ring.variables(), vec![element]].concat())
                .is_zero()
        );
        for (power, coefficient) in equation.coefficients_in(3).iter().rev().enumerate() {
            assert!(
                input
                    .power(cx, power as u64)
                    .contains(cx, &coefficient.reorder(&ring))
            );
        }
        assert!(equation.leading_coefficient_in(3).is_one());
    }
}

#[test]
fn fractions_have_their_equations() {
    // Example 6.3.3.
    let cx = &Context::new();
    let ring = ring(0, "xy");
    let cusp = ideal(&ring, "x^2 - y^3");
    let fraction = Fraction::new(ring.variable(0), ring.variable(1));
    assert_eq!(is_integral_fraction(cx, &fraction, &cusp), Ok(true));
    assert_eq!(
        is_integral_fraction(cx, &fraction.inverse(), &cusp),
        Ok(false)
    );
    assert_eq!(
        fraction_equation(cx, &fraction, &cusp)
            .unwrap()
            .unwrap()
            .to_string(),
        "T^2 - y"
    );
    assert_eq!(fraction_equation(cx, &fraction.inverse(), &cusp), Ok(None));
    let refusal = is_integral_fraction(cx, &fraction, &ideal(&ring, "x*y"));
    assert!(matches!(refusal, Err(Error::Invalid(_))));
}

#[test]
fn a_unit_is_a_harmless_denominator_only_locally() {
    let cx = &Context::new();
    for (order, expected) in [(Order::Grevlex, false), (Order::Local, true)] {
        let ring = ring(0, "xy").with_order(order);
        let fraction = Fraction::new(ring.variable(0), ring.parse("y + y^2").unwrap());
        let cusp = ideal(&ring, "x^2 - y^3");
        assert_eq!(is_integral_fraction(cx, &fraction, &cusp), Ok(expected));
        assert_eq!(
            fraction_equation(cx, &fraction, &cusp).unwrap().is_some(),
            expected
        );
    }
}

#[test]
fn the_rees_algebra_of_a_regular_sequence_has_koszul_relations() {
    // Example 6.1.5.
    let ring = ring(0, "xy");
    let rees = rees_algebra(
        &Context::new(),
        &ideal(&ring, "x^3, y^3"),
        &Ideal::zero(&ring),
    )
    .unwrap();
    assert_same(&rees, &ideal(rees.ring(), "y^3*t1 - x^3*t2"));
}
