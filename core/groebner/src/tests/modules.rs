use lasker_arith::Context;

use super::*;
use crate::*;

#[test]
fn resolutions_have_the_known_betti_numbers() {
    let cx = Context::new();
    let ring = ring(0, "a b c d e", Order::Lex);
    let rational_quartic = "a*c - b^2, a*d - b*c, a*e - b*d, b*d - c^2, b*e - c*d, c*e - d^2";
    for (generators, expected) in [
        (rational_quartic, vec![8, 3, 0]),
        ("a^2 + b*c, b^3, c + d, e^4", vec![6, 4, 1, 0]),
    ] {
        let mut vectors: Vec<Vec<Poly>> = polys(&ring, generators)
            .into_iter()
            .map(|poly| vec![poly])
            .collect();
        for betti in expected {
            vectors = module_syzygies(&cx, &ring, vectors[0].len(), &vectors);
            assert_eq!(vectors.len(), betti);
        }
    }
}

#[test]
fn syzygies_and_lifts_of_random_polynomials() {
    let cx = Context::new();
    for seed in 0..30 * scale() {
        let fields = [
            field(0),
            field(2),
            field(32003),
            Field::galois(9, "a").unwrap(),
        ];
        let (ring, mut rng) = (
            Ring::new(
                fields[seed as usize % 4].clone(),
                &["x", "y", "z"],
                Order::Grevlex,
            ),
            Rng::new(seed),
        );
        let mut generators = random_polys(&ring, &mut rng, 3, 3, 3);
        let mut planted = random_polys(&ring, &mut rng, 3, 2, 2);
        let member = combine(&ring, &planted, &generators);
        let lifted = lift(&cx, &ring, &generators, std::slice::from_ref(&member)).unwrap();
        assert_eq!(combine(&ring, &lifted[0], &generators), member);
        assert_eq!(
            lift(&cx, &ring, &generators, &[ring.one()]),
            None,
            "no generator has a constant term"
        );

        generators.push(member);
        planted.push(-ring.one());
        let relations = syzygies(&cx, &ring, &generators);
        assert!(
            relations
                .iter()
                .all(|relation| combine(&ring, relation, &generators).is_zero())
        );
        let module = Submodule::new(&cx, &ring, 4, &relations);
        assert!(module.contains(&cx, &planted), "seed {seed}");
        assert!(module.contains(
            &cx,
            &[
                generators[1].clone(),
                -&generators[0],
                ring.zero(),
                ring.zero()
            ]
        ));
        planted[0] = &planted[0] + ring.one();
        assert_eq!(
            combine(&ring, &module.normal_form(&cx, &planted), &generators),
            generators[0]
        );
    }
}

#[test]
fn a_kernel_modulo_an_ideal_is_a_quotient() {
    let ring = ring(5, "x y", Order::Grevlex);
    let vectors = |text| {
        polys(&ring, text)
            .into_iter()
            .map(|poly| vec![poly])
            .collect::<Vec<_>>()
    };
    assert_eq!(
        module_kernel(
            &Context::new(),
            &ring,
            1,
            &vectors("x"),
            &vectors("x^3, x*y")
        ),
        vectors("y, x^2")
    );
}

#[test]
fn flattening_an_extension_keeps_to_the_positions_of_a_module() {
    let cx = Context::new();
    let ring = Ring::new(
        Field::galois(9, "a").unwrap(),
        &["x", "y", "u", "v"],
        Order::Grevlex,
    );
    let generators = polys(
        &ring,
        "a*x^2*u^2*v + y*u*v^2, (a + 1)*x*y*u^2*v + a*x*u*v^2, a*y^3*u*v^2 + x*u^2*v",
    );
    let task = task::Task {
        position: Some(2),
        ..task::Task::new(&ring, &generators)
    };
    assert_eq!(flatten::flat_basis(&cx, &task), Some(task.buchberger(&cx)));
}
