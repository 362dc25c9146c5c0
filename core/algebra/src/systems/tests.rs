use super::*;
use crate::decomposition::{minimal_primes, radical};
use crate::ideal::Ideal;
use lasker_arith::{Context, Field, Order, Rational, UniPoly};

/// A ring under grevlex over ℚ or GF(q). Names before a bar are parameters of the field.
pub(crate) fn ring(size: u64, names: &str) -> Ring {
    let field = match size {
        0 => Field::rationals(),
        size => Field::prime(size)
            .or_else(|_| Field::galois(size, "g"))
            .unwrap(),
    };
    let (parameters, names) = names.split_once('|').unwrap_or(("", names));
    let words = |text: &str| {
        text.split_whitespace()
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let field = if parameters.is_empty() {
        field
    } else {
        field.functions(&words(parameters)).unwrap()
    };
    Ring::new(field, &words(names), Order::Grevlex)
}

pub(crate) fn ideal(ring: &Ring, generators: &str) -> Ideal {
    Ideal::new(ring, ring.parse_list(generators).unwrap())
}

fn assert_same_ideals(found: &[Ideal], expected: &[Ideal]) {
    let cx = &Context::new();
    let matched = expected
        .iter()
        .all(|wanted| found.iter().any(|ideal| ideal.equals(cx, wanted)));
    assert!(
        matched && found.len() == expected.len(),
        "{found:?} is not {expected:?}"
    );
}

/// Greuel and Pfister, Example 4.6.14.
const WU: &str =
    "x1*x4 + x3 - x1*x2, x3*x4 - 2*x2^2 - x1*x2 - 1, (x1 + 1)*x4^2 - x2*(x1 + 1)*x4 + x1*x2 + 3*x2";

#[test]
fn a_characteristic_set_divides_its_input() {
    let (cx, ring) = (&Context::new(), ring(0, "x4 x3 x2 x1"));
    let input = ideal(&ring, WU);
    let chain = characteristic_set(cx, &ring, input.generators()).unwrap();
    assert_eq!(
        chain
            .iter()
            .map(characteristic::rank)
            .map(|(variable, _)| variable)
            .collect::<Vec<_>>(),
        [2, 1, 0]
    );
    assert!(input.contains_all(cx, &chain));
    assert!(
        input
            .generators()
            .iter()
            .all(|g| pseudo_remainder(cx, g, &chain).unwrap().is_zero())
    );
    assert_eq!(
        characteristic_set(cx, &ring, &ring.parse_list("x1*x2 - 1, x2").unwrap()).unwrap(),
        [ring.one()]
    );
}

#[test]
fn characteristic_series_give_the_minimal_primes() {
    let cx = &Context::new();
    for (size, names, generators, count) in [
        (0, "x4 x3 x2 x1", WU, None),
        (0, "x y z", "x*y, x*z, y*z", Some(3)),
        (0, "x y", "x^2 - 2, y^2 - 2", Some(2)),
        (0, "x y", "x^2 - 2, y^2 - 3", Some(1)),
        (0, "x y", "x^2, x*y", Some(1)),
        (0, "x y", "x, x + 1", Some(0)),
        (0, "x y", "0", Some(1)),
        (3, "x y", "y^4 - x^3 - x, x^9 - x, y^9 - y", Some(15)),
        (2, "x y", "x^4 + x + 1, y^4 + y + 1", Some(4)),
        (2, "x y z", "x^2 - z, y^2 - z", Some(1)),
        (2, "s t | x y", "x^2 - s, y^2 - t", Some(1)),
        (2, "s t | x y z", "x^2 - s, y^2 - t, z^2 - s*t", Some(1)),
    ] {
        let input = ideal(&ring(size, names), generators);
        let primes = minimal_primes_by_characteristic_sets(cx, &input).unwrap();
        assert_same_ideals(&primes, &minimal_primes(cx, &input));
        assert!(count.is_none_or(|count| count == primes.len()));
        let series = characteristic_series(cx, &input).unwrap();
        assert_eq!(series.len(), primes.len());
        for prime in &primes {
            let divides = |chain: &[Poly]| {
                prime
                    .generators()
                    .iter()
                    .all(|g| pseudo_remainder(cx, g, chain).unwrap().is_zero())
            };
            assert!(
                series
                    .iter()
                    .any(|chain| prime.contains_all(cx, chain) && divides(chain))
            );
        }
    }
}

#[test]
fn triangular_sets_are_those_of_the_book() {
    // Greuel and Pfister, Example 4.7.7.
    let (cx, ring) = (&Context::new(), ring(0, "x y z"));
    let input = ideal(
        &ring,
        "z^2 - 2, y^2 + 2*y - 1, (y + z + 1)*x + y*z + z + 2, x^2 + x + y - 1",
    );
    let sets = triangular_decomposition(cx, &input).unwrap();
    assert_eq!(sets.len(), 2);
    assert!(
        sets.contains(
            &ring
                .parse_list("z^2 - 2, y + z + 1, x^2 + x - z - 2")
                .unwrap()
        )
    );
    assert!(sets.contains(&ring.parse_list("z^2 - 2, y - z + 1, x + z").unwrap()));
    assert!(triangular_decomposition(cx, &ideal(&ring, "x, y")).is_err());
}

#[test]
fn triangular_sets_partition_multiple_points() {
    let (cx, ring) = (&Context::new(), ring(0, "x y z"));
    let input = ideal(&ring, "x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1");
    let sets: Vec<_> = triangular_decomposition(cx, &input)
        .unwrap()
        .into_iter()
        .map(|set| Ideal::new(&ring, set))
        .collect();
    assert!(sets.iter().all(|set| set.generators().len() == 3));
    assert!(
        sets.iter()
            .enumerate()
            .all(|(i, a)| sets[..i].iter().all(|b| a.sum(b).is_unit(cx)))
    );
    assert!(radical(cx, &Ideal::intersect_all(cx, &ring, &sets)).equals(cx, &radical(cx, &input)));
}

#[test]
fn factorized_bases_cover_the_variety() {
    let (cx, ring) = (&Context::new(), ring(0, "x y z w"));
    let leaves = |input: &Ideal| -> Vec<_> {
        factorizing_groebner(cx, input)
            .unwrap()
            .into_iter()
            .map(|basis| Ideal::new(&ring, basis))
            .collect()
    };
    let expected = ["x", "x - 1, y - 1", "x - 1, y + 1"].map(|leaf| ideal(&ring, leaf));
    assert_same_ideals(
        &leaves(&ideal(&ring, "x*y^4 - 2*x*y^2 + x, x^2 - x")),
        &expected,
    );
    let cyclic = ideal(
        &ring,
        "x + y + z + w, x*y + y*z + z*w + w*x, x*y*z + y*z*w + z*w*x + w*x*y, x*y*z*w - 1",
    );
    assert_same_ideals(
        &leaves(&cyclic),
        &["x + z, y + w, z*w - 1", "x + z, y + w, z*w + 1"].map(|leaf| ideal(&ring, leaf)),
    );
    assert!(leaves(&ideal(&ring, "x*y - 1, x")).is_empty());
}

#[test]
fn noether_parameters_make_the_quotient_finite() {
    let cx = &Context::new();
    for (size, generators) in [
        (0, "x*y - 1"),
        (0, "x*y, x*z"),
        (0, "0"),
        (0, "x, y, z^2"),
        (2, "x*y*(x + y) + 1, z"),
        (2, "x*y*z*(x + y)*(x + z)*(y + z)*(x + y + z) + 1"),
        (3, "x^3*y - x*y^3 + z, z^2"),
    ] {
        let ring = ring(size, "x y z");
        let input = ideal(&ring, generators);
        let found = noether_normalization(cx, &input).unwrap();
        assert_eq!(Some(found.parameters.len()), input.dim(cx));
        assert!(found.map.kernel(cx).unwrap().is_zero());
        for (parameter, &variable) in found.parameters.iter().zip(&found.variables) {
            assert_eq!(found.map.apply(cx, parameter), ring.variable(variable));
        }
        let integral: Vec<_> = (0..3).filter(|v| !found.variables.contains(v)).collect();
        let blocked = found
            .ideal
            .reorder(&ring.with_order(fibre::Projection::new(&ring, &found.variables).order()));
        assert!(
            integral.iter().all(|&v| blocked
                .basis(cx)
                .iter()
                .any(|g| g.leading_term().variables() == [v])),
            "{generators}"
        );
    }
}

/// The norm of a factor, as a resultant with the minimal polynomial of its field.
fn norm(class: &AbsoluteFactor, ring: &Ring) -> Poly {
    if class.conjugates == 1 {
        return class.factor.clone();
    }
    let flattening = lasker_arith::Flattening::new(class.factor.ring()).unwrap();
    flattening
        .relation()
        .unwrap()
        .resultant(&flattening.flatten(&class.factor), ring.nvars())
        .reorder(ring)
}

#[test]
fn absolute_factors_multiply_back() {
    let cx = &Context::new();
    for (size, names, text, conjugates) in [
        (0, "x y", "x^2 + y^2", &[2][..]),
        (0, "x y", "x^2 + y^2 - 1", &[1]),
        (0, "x y", "(x^3 - 2)*(x^2 + y^2)^2*(x - y)", &[1, 2, 3]),
        (0, "x y", "(x^2 + y^3 + 1)^2 - 12*(x*y + 1)^2", &[2]),
        (0, "x y", "x^4 + y^4", &[4]),
        (0, "x y z", "(x^2 + z)^3 - 2*(y*z + 1)^3", &[3]),
        (0, "x y z", "x^2 + y^2 + z^2", &[1]),
        (0, "t | x y", "x^2 - t*y^2", &[2]),
        (32003, "x y", "(x^2 + y)^2 + (y^2 + x)^2", &[2]),
        (
            2,
            "x y",
            "(x^2 + y)^2 + (x^2 + y)*(y^3 + x) + (y^3 + x)^2",
            &[2],
        ),
        (2, "x y", "x^4 + x*y^3 + y^4", &[4]),
        (4, "x y", "x^3 + g*y^3", &[3]),
        (3, "x y", "x^3*y + y^3 + x", &[1]),
    ] {
        let ring = ring(size, names);
        let poly = ring.parse(text).unwrap();
        for method in [
            AbsoluteMethod::Automatic,
            AbsoluteMethod::Gao,
            AbsoluteMethod::SimplePoint,
        ] {
            let found = absolute_factor_by(cx, &poly, method);
            if method == AbsoluteMethod::Gao && (2..=4).contains(&size) {
                assert!(found.unwrap_err().to_string().contains("characteristic"));
                continue;
            }
            let classes = found.unwrap();
            assert_eq!(
                classes
                    .iter()
                    .map(|class| class.conjugates)
                    .collect::<Vec<_>>(),
                conjugates,
                "{text}"
            );
            let product = Poly::product(
                &ring,
                classes
                    .iter()
                    .map(|class| norm(class, &ring).pow(class.multiplicity.into())),
            );
            assert_eq!(product.monic(), poly.monic(), "{text} by {method:?}");
        }
        assert_eq!(
            is_absolutely_irreducible(cx, &poly).unwrap(),
            conjugates == [1]
        );
    }
}

#[test]
fn absolute_irreducibility_over_an_imperfect_field() {
    let (cx, ring) = (&Context::new(), ring(2, "t | x y"));
    for (text, expected) in [
        ("x^2 + t*y^2", false),
        ("x^2 + x*y + t*y^2", false),
        ("x^2 + x*y + t*y^2 + 1", true),
    ] {
        assert_eq!(
            is_absolutely_irreducible(cx, &ring.parse(text).unwrap()).unwrap(),
            expected,
            "{text}"
        );
    }
    assert!(absolute_factor(cx, &ring.parse("x^2 + t*y^2").unwrap()).is_err());
}

#[test]
fn absolute_primes_share_out_the_degree() {
    let cx = &Context::new();
    for (size, generators, total) in [
        (0, "x^3 + x, y^3 + 2*y, z", 9),
        (0, "x^2 + z^2, y^2 - 2*z^2", 4),
        (0, "x^2 - z, y^2 + z", 2),
        (0, "y - x^2, z - x^3", 1),
        (2, "x^2 + x + 1, y^2 - z", 2),
        (3, "x^3 - z, y^2 + z^2", 2),
    ] {
        let input = ideal(&ring(size, "x y z"), generators);
        let classes = absolute_primes(cx, &input).unwrap();
        assert_eq!(
            classes.iter().map(|class| class.conjugates).sum::<usize>(),
            total,
            "{generators}"
        );
        for (class, prime) in classes.iter().zip(minimal_primes(cx, &input)) {
            assert!(prime.generators().iter().all(|g| {
                class
                    .prime
                    .contains(cx, &g.move_to(class.prime.ring()).unwrap())
            }));
            assert_eq!(
                class.prime.degree(cx) * lasker_arith::Integer::from(class.conjugates as u64),
                prime.degree(cx)
            );
        }
    }
}

fn assert_solves(input: &Ideal, solutions: &Solutions) {
    for class in &solutions.classes {
        let (field, point) = class.exact.point().unwrap();
        let extended = input.ring().with_field(field);
        assert!(
            input.generators().iter().all(|g| g
                .move_to(&extended)
                .unwrap()
                .evaluate(&point)
                .is_zero())
        );
    }
    let length: usize = solutions
        .classes
        .iter()
        .map(|class| class.conjugates * class.multiplicity)
        .sum();
    assert_eq!(input.vdim(&Context::new()), Some((length as u64).into()));
}

#[test]
fn solutions_have_multiplicities_and_enclosures() {
    // Cox, Little and O'Shea, chapter 3, section 1: three double points, and (−1 ± √2)·(1, 1, 1).
    let input = ideal(
        &ring(0, "x y z"),
        "x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1",
    );
    let solutions = solve(&Context::new(), &input, 100).unwrap();
    assert_solves(&input, &solutions);
    assert_eq!(
        solutions
            .classes
            .iter()
            .filter(|class| class.multiplicity == 2)
            .count(),
        3
    );
    let pair = solutions
        .classes
        .iter()
        .find(|class| class.conjugates == 2)
        .unwrap();
    assert_eq!(
        pair.exact.minimal_polynomial,
        UniPoly::from_integers(&Field::rationals(), &[-2, 0, 1])
    );
    let x = &pair.approximations[1].coordinates[0].real;
    let square = |bound: &Rational| (bound + Rational::one()).pow(2);
    assert!(
        square(&x.low) <= 2.into() && square(&x.high) >= 2.into() && x.radius().to_f64() < 1e-29
    );
}

#[test]
fn a_lifted_parametrization_is_exact() {
    let input = ideal(
        &ring(0, "x y z"),
        "x^3 - 3*y*z + 7, y^2 + 5*x*z - x - 1, z^3 - 2*x*y + 11*y",
    );
    let solutions = solve(&Context::new(), &input, 53).unwrap();
    assert_solves(&input, &solutions);
    assert!(!solutions.classes[0].exact.denominator.is_one());
    assert_eq!(solutions.classes[0].approximations.len(), 18);
}

#[test]
fn solutions_over_other_fields() {
    let cx = &Context::new();
    let gaussian = Field::extension(
        "i",
        &UniPoly::from_integers(&Field::rationals(), &[1, 0, 1]),
    )
    .unwrap();
    let input = ideal(&ring(0, "x y").with_field(gaussian), "x^2 - i, y - i*x");
    let solutions = solve(cx, &input, 53).unwrap();
    assert_solves(&input, &solutions);
    assert_eq!(solutions.classes[0].approximations.len(), 2);
    for point in &solutions.classes[0].approximations {
        let x = &point.coordinates[0];
        assert!(((x.real.midpoint() * x.imaginary.midpoint()).to_f64() - 0.5).abs() < 1e-12);
    }
    for input in [
        ideal(&ring(2, "x y"), "x^4 + x, (y^2 + y + 1)^2"),
        ideal(&ring(0, "t | x y"), "x^2 - t, y^2 - x"),
    ] {
        assert_solves(&input, &solve(cx, &input, 53).unwrap());
    }
    let inseparable = solve(cx, &ideal(&ring(2, "t | x"), "x^2 - t"), 53).unwrap();
    assert_eq!(
        (
            inseparable.classes[0].conjugates,
            inseparable.classes[0].multiplicity
        ),
        (1, 2)
    );
}
