use lasker_arith::{Context, Integer};

use super::*;
use crate::*;

fn colength(ring: &Ring, generators: &[Poly]) -> Option<Integer> {
    let cx = Context::new();
    MonomialIdeal::leading(ring, &groebner_basis(&cx, ring, generators)).vdim(&cx)
}

#[test]
fn milnor_and_tjurina_numbers_of_hyperbolic_singularities() {
    // T(p, q, r) has Milnor number p + q + r - 1, and Tjurina number one less.
    let ring = ring(0, "x y z", Order::Local);
    for (p, q, r) in [(3, 4, 5), (2, 3, 7), (9, 8, 11)] {
        let f = ring
            .parse(&format!(
                "(x + y^2)^{p} + (y - z^2)^{q} + z^{r} + (x + y^2)*(y - z^2)*z"
            ))
            .unwrap();
        let mut generators: Vec<Poly> = (0..3).map(|v| f.derivative(v)).collect();
        assert_eq!(
            colength(&ring, &generators),
            Some(Integer::from(p + q + r - 1))
        );
        generators.push(f);
        assert_eq!(
            colength(&ring, &generators),
            Some(Integer::from(p + q + r - 2))
        );
    }
}

#[test]
fn units_do_not_change_an_ideal() {
    let cx = Context::new();
    let ring = ring(0, "x y z", Order::Local);
    assert_eq!(
        groebner_basis(&cx, &ring, &polys(&ring, "x - 1, y")),
        [ring.one()]
    );
    let generators = polys(&ring, "x*(1 - y) - y^2*(1 - y), z*(z - 1)");
    let reducer = Reducer::new(&ring, &groebner_basis(&cx, &ring, &generators));
    let members = polys(&ring, "x - y^2, z");
    assert!(reducer.reduces_to_zero(&cx, &members));
    assert!(!reducer.reduces_to_zero(&cx, &polys(&ring, "x")));
    let (unit, coefficients) = lift_locally(&cx, &ring, &generators, &members[0]).unwrap();
    assert!(unit.constant_term().is_one());
    assert_eq!(
        combine(&ring, &coefficients, &generators),
        &unit * &members[0]
    );
    assert_eq!(
        lift_locally(&cx, &ring, &generators, &ring.variable(0)),
        None
    );
}

#[test]
fn mora_and_lazard_find_the_same_leading_ideal() {
    let cx = Context::new();
    for seed in 0..100 * scale() {
        let ring = ring([0, 2, 32003][seed as usize % 3], "x y z", Order::Local);
        let generators = random_polys(&ring, &mut Rng::new(seed), 2 + seed as usize % 2, 3, 5);
        let basis = groebner_basis(&cx, &ring, &generators);
        if let Some(truncated) =
            crate::local::by_truncation(&cx, &ring, &generators, &mut 2, 300_000)
        {
            assert_eq!(groebner_basis(&cx, &ring, &truncated), basis, "seed {seed}");
            assert_eq!(
                MonomialIdeal::leading(&ring, &truncated),
                MonomialIdeal::leading(&ring, &basis),
                "seed {seed}"
            );
        }
        let Some(lazard) = crate::local::by_homogenizing(&cx, &ring, &generators, 5_000_000) else {
            continue;
        };
        assert_eq!(
            MonomialIdeal::leading(&ring, &basis),
            MonomialIdeal::leading(&ring, &lazard),
            "seed {seed}"
        );
        assert!(
            Reducer::new(&ring, &basis).reduces_to_zero(&cx, &generators),
            "seed {seed}"
        );
        assert_ne!(
            cx.within_budget(1_000_000, |cx| is_groebner_basis(cx, &ring, &basis)),
            Some(false),
            "seed {seed}"
        );
    }
}
