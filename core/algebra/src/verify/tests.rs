use super::*;
use crate::decomposition::PrimaryComponent;
use crate::ideal::Ideal;
use crate::systems::tests::{ideal, ring};
use lasker_arith::{Context, Integer, Order, Ring, word};

/// Asserts that the report is a proof, or that its first failure is the claim that contains `failure`.
#[track_caller]
fn expect(report: &Report, failure: Option<&str>) {
    match failure {
        None => assert!(report.is_proved(), "{report:#?}"),
        Some(words) => assert!(
            report
                .failure()
                .is_some_and(|check| check.claim.contains(words)),
            "{report:#?}"
        ),
    }
}

fn ideals(ring: &Ring, list: &[&str]) -> Vec<Ideal> {
    list.iter()
        .map(|generators| ideal(ring, generators))
        .collect()
}

/// Components from pairs of a primary ideal and a prime, rightly labelled.
fn components(ring: &Ring, pairs: &[(&str, &str)]) -> Vec<PrimaryComponent> {
    let cx = &Context::new();
    let component = |(primary, prime): &(&str, &str)| {
        let embedded = pairs.iter().any(|(_, other)| {
            other != prime && ideal(ring, other).is_subset(cx, &ideal(ring, prime))
        });
        let prime = ideal(ring, prime);
        PrimaryComponent {
            primary: ideal(ring, primary),
            dim: prime.dim(cx).unwrap_or(0),
            prime,
            embedded,
        }
    };
    pairs.iter().map(component).collect()
}

#[test]
fn corrupted_bases_are_rejected() {
    for size in [0, 32003] {
        let ring = ring(size, "x y");
        let input = ideal(&ring, "x^3 - 2*x*y, x^2*y - 2*y^2 + x");
        for (basis, failure) in [
            ("y^2 - x/2, x*y, x^2", None),
            ("2*y^2 - x, x*y, x^2", Some("monic")),
            ("y^2 - x/2, x*y, x^2 + x*y", Some("reduced")),
            ("y^2 - x/2, x*y", Some("S-polynomial")),
            ("y^2 - x/3, x*y, x^2", Some("generates")),
            ("y, x", Some("lies in")),
            ("1", Some("lies in")),
        ] {
            expect(
                &verify_basis(
                    &Context::new(),
                    &input,
                    &ring,
                    &ring.parse_list(basis).unwrap(),
                ),
                failure,
            );
        }
    }
}

#[test]
fn a_basis_that_is_right_modulo_many_primes_is_rejected() {
    let (cx, ring) = (&Context::new(), ring(0, "x y z"));
    let primes = [1 << 30, 1 << 31, u64::MAX]
        .into_iter()
        .flat_map(|bound| word::primes_below(bound).take(8));
    let product = primes.fold(Integer::one(), |product, prime| {
        product * Integer::from(prime)
    });
    let input = ideal(&ring, &format!("{product}*x*y - 1, y^2 - z, z^2 - x"));
    expect(
        &verify_basis(cx, &input, &ring, &[ring.one()]),
        Some("lies in"),
    );
    expect(&verify_basis(cx, &input, &ring, input.basis(cx)), None);
}

#[test]
fn bases_under_other_orders() {
    let (cx, graded) = (&Context::new(), ring(0, "a b c d e"));
    let input = ideal(
        &graded,
        "a + 2*b + 2*c + 2*d + 2*e - 1, a^2 + 2*b^2 + 2*c^2 + 2*d^2 + 2*e^2 - a, 2*a*b + 2*b*c + 2*c*d + 2*d*e - b, b^2 + 2*a*c + 2*b*d + 2*c*e - c, 2*b*c + 2*a*d + 2*b*e - d",
    );
    for order in [Order::Lex, Order::Deglex, Order::Local] {
        let ring = graded.with_order(order);
        expect(
            &verify_basis(cx, &input, &ring, input.reorder(&ring).basis(cx)),
            None,
        );
    }
    let local = graded.with_order(Order::Local);
    let germ = ideal(&local, "a - a^2, b^2 + b^3");
    expect(
        &verify_basis(cx, &germ, &local, &local.parse_list("a, b^2").unwrap()),
        None,
    );
    expect(
        &verify_basis(cx, &germ, &local, &local.parse_list("a, b").unwrap()),
        Some("lies in"),
    );
}

#[test]
fn corrupted_decompositions_are_rejected() {
    let cx = &Context::new();
    for size in [0, 2, 4, 32003] {
        let ring = ring(size, "x y z");
        for (input, pairs, failure) in [
            ("x^2, x*y", &[("x", "x"), ("x^2, y", "x, y")][..], None),
            ("x^2, x*y", &[("x", "x"), ("x^2, x*y, y^3", "x, y")], None),
            ("1", &[], None),
            ("0", &[("0", "0")], None),
            ("x^2, x*y", &[("x", "x")], Some("intersection")),
            (
                "x^2, x*y",
                &[("x", "x"), ("x^3, y", "x, y")],
                Some("intersection"),
            ),
            ("x^2, x*y", &[("x^2, x*y", "x")], Some("primary to")),
            (
                "x^2, x*y",
                &[("x", "x"), ("x^2, y", "x, y, z")],
                Some("primary to"),
            ),
            ("x*y, x*z", &[("x*y, x*z", "x*y, x*z")], Some("is prime")),
            (
                "x^2 - z^2, y - z",
                &[("x^2 - z^2, y - z", "x^2 - z^2, y - z")],
                Some("is prime"),
            ),
            ("x", &[("x", "x"), ("x, y^2", "x, y")], Some("redundant")),
            (
                "x^2, x*y, y^2",
                &[("x^2, y", "x, y"), ("x, y^2", "x, y")],
                Some("redundant"),
            ),
            // The square of the prime of the monomial curve (t³, t⁴, t⁵) is not primary.
            (
                "(x^3 - y*z)^2, (x^3 - y*z)*(y^2 - x*z), (x^3 - y*z)*(z^2 - x^2*y), (y^2 - x*z)^2, (y^2 - x*z)*(z^2 - x^2*y), (z^2 - x^2*y)^2",
                &[("", "x^3 - y*z, y^2 - x*z, z^2 - x^2*y")],
                Some("primary to"),
            ),
        ] {
            let pairs: Vec<_> = pairs
                .iter()
                .map(|&(primary, prime)| (if primary.is_empty() { input } else { primary }, prime))
                .collect();
            expect(
                &verify_primary_decomposition(cx, &ideal(&ring, input), &components(&ring, &pairs)),
                failure,
            );
        }
        let mut mislabelled = components(&ring, &[("x", "x"), ("x^2, y", "x, y")]);
        mislabelled[1].embedded = false;
        expect(
            &verify_primary_decomposition(cx, &ideal(&ring, "x^2, x*y"), &mislabelled),
            Some("marks"),
        );
    }
}

#[test]
fn primality_is_decided_over_every_field() {
    for (size, names, generators, is_prime) in [
        (0, "x y", "x^2 - 2, y^2 - 3", true),
        (0, "x y", "x^2 - 2, y^2 - 8", false),
        (0, "x y s t", "x^2 - s, y^2 - t", true),
        (0, "x y s t", "x^2 - s, y^2 - s*t^2", false),
        (32003, "x y s t", "x^2 - s, y^2 - t", true),
        (3, "x y s t", "x^2 - s, y^2 - t", true),
        (2, "x y", "x^2 + x + 1, y^3 + y + 1", true),
        (2, "x y", "x^2 + x + 1, y^2 + y + 1", false),
        (2, "x y z", "x^2 - z, y^2 - z", false),
        (2, "t | x y", "x^2 - t, y^2 - t", false),
        (2, "s t | x y", "x^2 - s, y^2 - t", true),
        (2, "s t | x y z", "x^2 - s, y^2 - t, z^2 - s*t", false),
        (2, "s t | x y z", "x^2 - s, y^2 - t, z^2 + z + 1", true),
        (3, "s t | x y z", "x^3 - s, y^3 - t, z^2 - s^2", false),
    ] {
        let input = ideal(&ring(size, names), generators);
        expect(
            &verify_minimal_primes(&Context::new(), &input, std::slice::from_ref(&input)),
            (!is_prime).then_some("is prime"),
        );
    }
}

#[test]
fn corrupted_primes_and_radicals_are_rejected() {
    let (cx, ring) = (&Context::new(), ring(0, "x y"));
    let input = ideal(&ring, "x^2*(x - 1), x*y*(x - 1)");
    for (primes, minimal, associated) in [
        (&["x", "x - 1"][..], None, Some("missing")),
        (&["x", "x - 1", "x, y"], Some("contains another"), None),
        (&["x"], Some("radical"), Some("missing")),
        (
            &["x", "x - 1", "y"],
            Some("contains the input"),
            Some("distinct associated"),
        ),
        (
            &["x", "x - 1", "x, y", "x"],
            Some("contains another"),
            Some("distinct associated"),
        ),
    ] {
        expect(
            &verify_minimal_primes(cx, &input, &ideals(&ring, primes)),
            minimal,
        );
        expect(
            &verify_associated_primes(cx, &input, &ideals(&ring, primes)),
            associated,
        );
    }
    for (radical, failure) in [
        ("x^2 - x", None),
        ("x", Some("lies in the radical")),
        ("x*y*(x - 1)", Some("contains the input")),
        ("x^2*(x - 1), x*y*(x - 1)", Some("is a radical ideal")),
    ] {
        expect(&verify_radical(cx, &input, &ideal(&ring, radical)), failure);
    }
}

#[test]
fn a_local_ring_sees_only_the_origin() {
    let (cx, ring) = (&Context::new(), ring(0, "x y").with_order(Order::Local));
    let input = ideal(&ring, "x^2*(x - 1), x*y*(x - 1)");
    expect(&verify_radical(cx, &input, &ideal(&ring, "x + x*y")), None);
    expect(
        &verify_minimal_primes(cx, &input, &ideals(&ring, &["x", "x - 1"])),
        Some("is prime"),
    );
    expect(
        &verify_primary_decomposition(
            cx,
            &input,
            &components(&ring, &[("x", "x"), ("x^2, y - y^2", "x, y")]),
        ),
        None,
    );
}
