use super::*;
use lasker_arith::{Field, Integer, Order, Ring};

fn ring(characteristic: u64, names: &str) -> Ring {
    let field = if characteristic == 0 {
        Field::rationals()
    } else {
        Field::prime(characteristic).unwrap()
    };
    Ring::new(field, &names.split(' ').collect::<Vec<_>>(), Order::Grevlex)
}

fn ideal(ring: &Ring, generators: &str) -> Ideal {
    Ideal::new(ring, ring.parse_list(generators).unwrap())
}

fn assert_same(found: &[Ideal], ring: &Ring, expected: &[&str]) {
    let cx = &Context::new();
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for generators in expected {
        assert!(
            found
                .iter()
                .any(|each| each.equals(cx, &ideal(ring, generators))),
            "{generators} is not in {found:?}"
        );
    }
}

/// Every method must find these minimal and embedded primes, and components that meet in the ideal.
fn check(ring: &Ring, generators: &str, minimal: &[&str], embedded: &[&str]) {
    let cx = &Context::new();
    let given = || ideal(ring, generators);
    let may_refuse = !ring.field().characteristic_exceeds(100);
    for method in [
        PrimaryMethod::Default,
        PrimaryMethod::Gtz,
        PrimaryMethod::Sy,
        PrimaryMethod::Ehv,
    ] {
        let components = match primary_decomposition_by(cx, &given(), method) {
            Err(Error::Unsupported(_)) if may_refuse && method == PrimaryMethod::Gtz => continue,
            outcome => outcome.unwrap(),
        };
        for (is_embedded, expected) in [(false, minimal), (true, embedded)] {
            let primes: Vec<Ideal> = components
                .iter()
                .filter(|c| c.embedded == is_embedded)
                .map(|c| c.prime.clone())
                .collect();
            assert_same(&primes, ring, expected);
        }
        let primaries: Vec<Ideal> = components.iter().map(|c| c.primary.clone()).collect();
        assert!(
            primaries.iter().all(|primary| is_primary(cx, primary)),
            "{method:?}"
        );
        assert!(
            Ideal::intersect_all(cx, ring, &primaries).equals(cx, &given()),
            "{method:?}"
        );
    }
    for method in [
        PrimesMethod::Default,
        PrimesMethod::Laplagne,
        PrimesMethod::Gtz,
        PrimesMethod::Charsets,
    ] {
        match minimal_primes_by(cx, &given(), method) {
            Err(Error::Unsupported(_))
                if may_refuse && matches!(method, PrimesMethod::Gtz | PrimesMethod::Charsets) => {}
            outcome => assert_same(&outcome.unwrap(), ring, minimal),
        }
    }
    let planted = Ideal::intersect_all(
        cx,
        ring,
        &minimal
            .iter()
            .map(|prime| ideal(ring, prime))
            .collect::<Vec<_>>(),
    );
    for method in [
        RadicalMethod::Default,
        RadicalMethod::Laplagne,
        RadicalMethod::KrickLogar,
    ] {
        assert!(
            radical_by(cx, &given(), method).equals(cx, &planted),
            "{method:?}"
        );
    }
}

#[test]
fn the_unit_and_zero_ideals() {
    check(&ring(0, "x y"), "x, x + 1", &[], &[]);
    check(&ring(2, "x y"), "0", &["0"], &[]);
}

#[test]
fn examples_of_greuel_and_pfister() {
    let plane = &ring(0, "x y");
    check(
        plane,
        "(y^2 - 1)^2, x^2 - (y + 1)^3",
        &["y - 1, x^2 - 8", "y + 1, x"],
        &[],
    );
    check(
        plane,
        "x*y^4 - 2*x*y^2 + x, x^2 - x",
        &["x", "x - 1, y - 1", "x - 1, y + 1"],
        &[],
    );
    check(
        plane,
        "x^2 + 1, y^2 + 1",
        &["x - y, y^2 + 1", "x + y, y^2 + 1"],
        &[],
    );
}

#[test]
fn embedded_primes_in_every_characteristic() {
    for characteristic in [0, 2, 3, 32003, (1 << 61) - 1] {
        let space = &ring(characteristic, "x y z");
        check(space, "x^2, x*y", &["x"], &["x, y"]);
        // In other coordinates ⟨a³, a²b, abc²⟩, which is ⟨a⟩ ∩ ⟨a³, b⟩ ∩ ⟨a², c²⟩.
        check(
            space,
            "(x - z^2)^3, (x - z^2)^2*(y + 1), (x - z^2)*(y + 1)*(z - 1)^2",
            &["x - z^2"],
            &["x - z^2, y + 1", "x - 1, z - 1"],
        );
    }
}

#[test]
fn conjugate_components_over_a_function_field_are_told_apart() {
    // x and y are both square roots of z^3 + z + 1; no generator factors.
    check(
        &ring(0, "x y z"),
        "x^2 - z^3 - z - 1, y^2 - 4*z^3 - 4*z - 4",
        &["y - 2*x, x^2 - z^3 - z - 1", "y + 2*x, x^2 - z^3 - z - 1"],
        &[],
    );
}

#[test]
fn squarefree_is_not_radical_over_an_imperfect_field() {
    let field = Field::prime(2).unwrap().functions(&["t"]).unwrap();
    check(
        &Ring::new(field, &["x", "y"], Order::Lex),
        "x^2 - t, y^2 - t",
        &["x + y, x^2 + t"],
        &[],
    );
    // Inseparable over K(u, v), with no generator or variable to split by.
    let (space, cx) = (&ring(2, "x y u v"), &Context::new());
    let given = ideal(space, "x^2 + u^3 + v^3, y^2 + u^3 + v^3 + u^2");
    let fibre = localization::Localization::new(cx, &given, vec![2, 3]);
    assert_same(
        &generic_fibre::primes(cx, &fibre),
        space,
        &["x + y + u, x^2 + u^3 + v^3"],
    );
}

#[test]
fn points_that_no_linear_form_separates() {
    let cx = &Context::new();
    // The sixteen points of the plane over GF(4): four rational ones and six conjugate pairs.
    let plane = &ring(2, "x y");
    let primes = zero_dimensional::primes(cx, &ideal(plane, "x^4 + x, y^4 + y"));
    let mut degrees: Vec<Integer> = primes.iter().map(|prime| prime.degree(cx)).collect();
    degrees.sort();
    assert_eq!(degrees, [1, 1, 1, 1, 2, 2, 2, 2, 2, 2].map(Integer::from));
    assert_eq!(
        radical(cx, &ideal(plane, "x^8 + x^2, y^4 + y + x^4 + x")).degree(cx),
        16.into()
    );
}

#[test]
fn a_field_whose_every_reduction_splits_is_prime() {
    let cx = &Context::new();
    assert!(is_prime(
        cx,
        &ideal(&ring(0, "a b c d"), "a^2 - 2, b^2 - 3, c^2 - 5, d^2 - 7")
    ));
    assert!(!is_prime(
        cx,
        &ideal(&ring(0, "a b c d"), "a^2 - 2, b^2 - 3, c^2 - 5, d^2 - 30")
    ));
}

#[test]
fn a_variety_over_a_tower_that_every_prime_splits_is_irreducible() {
    // Eisenstein's criterion at x holds over the field of degree 16 that a and b generate.
    let ring = ring(0, "a b x y z");
    let given = ideal(&ring, "a^8 + 1, b^2 - 3, y^2 - x^3 + x*z^8 - x");
    let cx = &Context::new().with_time_limit(std::time::Duration::from_secs(60));
    assert!(is_prime(cx, &given));
}

#[test]
fn a_construction_splits_into_its_degenerate_cases() {
    // (x, y) lies on the line through the origin and (a, b), and on the circle around (a, b) through the
    // origin; (u, v) is the foot of the perpendicular from (x, y) to the line through (c, 0) and (a, b).
    let ring = ring(0, "u v x y a b c");
    let given = ideal(
        &ring,
        "a*y - b*x, x^2 - 2*a*x + y^2 - 2*b*y, a*v - c*v - b*u + b*c, a*u - a*x - c*u + c*x + b*v - b*y",
    );
    let cx = &Context::new();
    let primes = minimal_primes(cx, &given);
    assert!(crate::verify::verify_minimal_primes(cx, &given, &primes).is_proved());
    let by_charsets = minimal_primes_by(cx, &given, PrimesMethod::Charsets).unwrap();
    assert!(primes.len() > 2 && primes.len() == by_charsets.len());
    assert!(
        primes
            .iter()
            .zip(&by_charsets)
            .all(|(a, b)| a.equals(cx, b))
    );
}

#[test]
fn thick_components_that_only_the_extension_separates() {
    let modulus = lasker_arith::UniPoly::from_integers(&Field::rationals(), &[1, 1, 1]);
    let field = Field::extension("a", &modulus).unwrap();
    let ring = Ring::new(field, &["x", "y", "z", "w"], Order::Grevlex);
    let quadric = "x^2 + (a - 1)*x*z - a*z^2 + 2*x*w + a*w^2 + 9*x + y + 5*a";
    let (plane, other) = ("x + a*y + 3*w + 1", "z^2 + a*y*w - 2*x + z");
    let parts = [
        format!("({quadric})^2"),
        format!("({plane})^2, (z - a*w + 2)^2"),
        format!("x - y + a*z, ({other})^2"),
    ];
    let cx = &Context::new().with_time_limit(std::time::Duration::from_secs(60));
    let given = Ideal::intersect_all(cx, &ring, &parts.map(|part| ideal(&ring, &part)));
    let primes = [
        quadric,
        &format!("{plane}, z - a*w + 2"),
        &format!("x - y + a*z, {other}"),
    ];
    assert_same(&minimal_primes(cx, &given), &ring, &primes);
}

#[test]
fn many_points_of_a_sparse_ideal() {
    let cx = &Context::new();
    for characteristic in [0, 2, 32003] {
        // No characteristic here divides 105, so its roots of unity are simple.
        let ring = ring(characteristic, "x y z");
        let given = ideal(&ring, "x^7 - 1, y^15 - x, z^3 - y*z^2");
        let reduced = ideal(&ring, "x^7 - 1, y^15 - x, z^2 - y*z");
        assert!(radical(cx, &given).equals(cx, &reduced));
        // y is a 105th root of unity, so the primes are its cyclotomic factors, each with z = 0 and z = y.
        let factors = ring.parse("y^105 - 1").unwrap().distinct_factors().len();
        let components = primary_decomposition(cx, &given);
        assert_eq!(components.len(), 2 * factors);
        let length = |c: &PrimaryComponent| c.primary.degree(cx).to_u64().unwrap();
        assert_eq!(components.iter().map(length).sum::<u64>(), 315);
    }
}

#[test]
fn the_local_order_sees_the_origin_only() {
    let (cx, germ) = (&Context::new(), &ring(0, "x y z").with_order(Order::Local));
    let given = ideal(germ, "x^2*(z - 1), y*(z - 1)");
    assert_same(&associated_primes(cx, &given), germ, &["x, y"]);
    assert_same(
        &[equidimensional_part(cx, &given), radical(cx, &given)],
        germ,
        &["x^2, y", "x, y"],
    );
    assert!(is_primary(cx, &given) && given.in_radical(cx, &germ.variable(0)));
    assert_same(&[given.eliminate(cx, &[2])], germ, &["x^2, y"]);
}

#[test]
fn equidimensional_parts_follow_the_textbook() {
    let (cx, space) = (&Context::new(), &ring(0, "x y z"));
    assert_same(
        &equidimensional_decomposition(cx, &ideal(space, "x^2, x*y")),
        space,
        &["x", "x, y"],
    );
    // Two axes, with different independent variables, and a point.
    assert_same(
        &[equidimensional_part(
            cx,
            &ideal(space, "x*y, x*z, y*z, z^2 - z"),
        )],
        space,
        &["x*y, z"],
    );
}

#[test]
fn quotients_and_saturations_agree_with_their_definitions() {
    let (cx, space) = (&Context::new(), &ring(0, "x y z"));
    // Homogeneous ideals take another route than the rest.
    for (line, point) in [("x, y", "x - y, 2*x + z"), ("x - 1, y", "x - z^2, y - 3")] {
        let (line, other) = (ideal(space, line), ideal(space, point));
        let given = line.power(cx, 2).intersect(cx, &other);
        assert!(
            given
                .quotient(cx, &line)
                .equals(cx, &line.intersect(cx, &other))
        );
        assert!(given.saturate(cx, &line).equals(cx, &other));
        assert!(given.quotient(cx, &other).equals(cx, &line.power(cx, 2)));
    }
}

#[test]
fn the_singular_locus_holds_where_dimensions_meet() {
    let (cx, space) = (&Context::new(), &ring(0, "x y z"));
    for (given, locus) in [
        ("x*z, y*z", "x, y, z"),
        ("y^2 - x^2*z", "x, y"),
        ("x, y - z^2", "1"),
        ("0", "1"),
    ] {
        assert_same(
            &[radical(cx, &ideal(space, given).singular_locus(cx))],
            space,
            &[locus],
        );
    }
}
