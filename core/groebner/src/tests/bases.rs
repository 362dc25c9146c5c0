use lasker_arith::{Cancel, Context, Error, Integer, UniPoly, guard, word};

use super::*;
use crate::modular::{Primes, lift_polys};
use crate::task::Task;
use crate::*;

fn attempt(cx: &Context, task: &Task, budget: u64) -> Option<Vec<Poly>> {
    // Short first turns abandon steps midway, which must do no harm.
    let mut attempt = crate::attempt::Attempt::new(cx, task);
    [300, 1000, 3000, 10_000, budget]
        .into_iter()
        .find_map(|limit| attempt.resume(cx, limit, limit))
}

fn orders() -> [Order; 5] {
    [
        Order::Grevlex,
        Order::Lex,
        Order::Deglex,
        Order::weighted(vec![2, 3, 1, 5]),
        Order::elimination(4, &[1, 3]),
    ]
}

/// Buchberger's criterion by textbook division, which shares nothing with the engines.
fn assert_reduced_basis_containing(basis: &[Poly], generators: &[Poly]) {
    let remainder = |poly: &Poly, by: &[Poly]| divide(&Context::new(), poly, by).remainder;
    assert!(
        generators
            .iter()
            .all(|poly| remainder(poly, basis).is_zero())
    );
    for (i, poly) in basis.iter().enumerate() {
        assert_eq!(
            remainder(poly, &[&basis[..i], &basis[i + 1..]].concat()),
            poly.monic()
        );
        assert!(basis[..i].iter().all(|other| other < poly && remainder(&s_polynomial(poly, other), basis).is_zero()));
    }
}

#[test]
fn all_engines_agree_on_random_ideals() {
    let cx = Context::new();
    for seed in 0..150 * scale() {
        let mut rng = Rng::new(seed);
        let characteristic = [0, 2, 3, 32003, (1 << 31) - 1, (1 << 61) - 1][seed as usize % 6];
        let ring = ring(
            characteristic,
            "w x y z",
            orders()[seed as usize % 5].clone(),
        );
        let count = 2 + rng.below(3) as usize;
        let generators = random_polys(&ring, &mut rng, count, 3, 3);
        let Some(expected) = cx.within_budget(3_000_000, |cx| buchberger(cx, &ring, &generators))
        else {
            continue;
        };
        if expected.iter().map(Poly::len).sum::<usize>() < 150 {
            assert_reduced_basis_containing(&expected, &generators);
        }
        assert!(is_groebner_basis(&cx, &ring, &expected));
        assert_eq!(
            groebner_basis(&cx, &ring, &generators),
            expected,
            "seed {seed}"
        );
        for homogenize in [false, true] {
            let task = Task {
                homogenize,
                ..Task::new(&ring, &generators)
            };
            assert!(
                attempt(&cx, &task, 30_000_000).is_none_or(|basis| basis == expected),
                "seed {seed}"
            );
        }
        let known = groebner_basis(&cx, &ring, &generators[1..]);
        assert_eq!(
            extend_basis(&cx, &ring, &known, &generators[..1]),
            expected,
            "seed {seed}"
        );
        let task = Task {
            known: &known,
            ..Task::new(&ring, &generators[..1])
        };
        assert!(
            attempt(&cx, &task, 30_000_000).is_none_or(|basis| basis == expected),
            "seed {seed}"
        );
        assert_eq!(
            cx.record(|cx| groebner_basis(cx, &ring, &generators)).0,
            expected,
            "seed {seed}"
        );
    }
}

#[test]
fn elimination_matches_a_block_order() {
    let cx = Context::new();
    for seed in 0..40 * scale() {
        let ring = ring(
            [0, 2, 32003][seed as usize % 3],
            "w x y z",
            orders()[seed as usize % 5].clone(),
        );
        let generators = random_polys(&ring, &mut Rng::new(seed), 3, 3, 2);
        let blocks = ring.with_order(Order::elimination(4, &[0, 2]));
        let moved: Vec<Poly> = generators
            .iter()
            .map(|poly| poly.reorder(&blocks))
            .collect();
        let free = groebner_basis(&cx, &blocks, &moved)
            .into_iter()
            .filter(|poly| !poly.involves(0) && !poly.involves(2));
        let expected = groebner_basis(
            &cx,
            &ring,
            &free.map(|poly| poly.reorder(&ring)).collect::<Vec<_>>(),
        );
        assert_eq!(
            elimination_basis(&cx, &ring, &generators, &[2, 0]),
            expected,
            "seed {seed}"
        );
        for homogenize in [false, true] {
            let task = Task {
                homogenize,
                eliminated: &[0, 2],
                ..Task::new(&ring, &generators)
            };
            let budget = if homogenize { u64::MAX } else { 3_000_000 };
            assert!(
                attempt(&cx, &task, budget).is_none_or(|basis| basis == expected),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn standard_systems_have_their_published_numbers_of_solutions() {
    let cx = Context::new();
    let systems = [
        (katsura(0, 7), 128),
        (katsura(1073741827, 9), 512),
        (cyclic(0, 6), 156),
        (cyclic(32003, 7), 924),
    ];
    for ((ring, system), solutions) in systems {
        let basis = groebner_basis(&cx, &ring, &system);
        assert_eq!(
            MonomialIdeal::leading(&ring, &basis).vdim(&cx),
            Some(Integer::from(solutions))
        );
        assert!(Reducer::new(&ring, &basis).reduces_to_zero(&cx, &system));
    }
}

#[test]
fn the_exact_check_notices_a_missing_last_element_of_a_large_basis() {
    let (cx, (ring, system)) = (Context::new(), katsura(32003, 8));
    let basis = groebner_basis(&cx, &ring, &system);
    assert!(is_groebner_basis(&cx, &ring, &basis));
    assert!(!is_groebner_basis(&cx, &ring, &basis[..basis.len() - 1]));
}

#[test]
fn random_row_combinations_lose_nothing_in_tiny_fields() {
    let cx = Context::new();
    for characteristic in [2, 3] {
        let ring = ring(characteristic, "a b c d e f g h", Order::Grevlex);
        let generators = random_polys(&ring, &mut Rng::new(1), 8, 60, 2);
        assert_eq!(
            groebner_basis(&cx, &ring, &generators),
            buchberger(&cx, &ring, &generators)
        );
    }
}

#[test]
fn change_of_order_matches_direct_computation() {
    let cx = Context::new();
    for (ring, system) in [katsura(0, 4), cyclic(0, 5), cyclic(3, 5), katsura(32003, 5)] {
        let basis = groebner_basis(&cx, &ring, &system);
        let lex = ring.with_order(Order::Lex);
        let moved: Vec<Poly> = basis.iter().map(|poly| poly.reorder(&lex)).collect();
        let converted =
            route::by_linear_algebra(&cx, &Task::new(&lex, &moved), &basis, u64::MAX).unwrap();
        let task = Task {
            homogenize: true,
            ..Task::new(&lex, &moved)
        };
        assert_eq!(attempt(&cx, &task, u64::MAX).unwrap(), converted);
        assert_eq!(change_order(&cx, &basis, &lex), converted);
        assert_eq!(change_order(&cx, &converted, &ring), basis);
        let eliminated = Task {
            eliminated: &[0, 1, 2],
            ..Task::new(&ring, &basis)
        };
        assert_eq!(
            route::by_linear_algebra(&cx, &eliminated, &basis, u64::MAX),
            attempt(
                &cx,
                &Task {
                    homogenize: true,
                    ..eliminated
                },
                u64::MAX
            )
        );
    }
}

#[test]
fn multiples_of_many_primes_do_not_mislead_the_lifting() {
    let cx = Context::new();
    let primes = word::primes_below(1 << 31)
        .take(300)
        .chain(word::primes_below((1 << 30) + 4000).take(300));
    let product = primes.fold(Integer::one(), |product, prime| {
        product * Integer::from(prime)
    });
    let ring = ring(0, "x y z", Order::Grevlex);
    let generators = polys(
        &ring,
        &format!(
            "x^2 + y*z - 1, x^2 + {}*y*z + z, {product}*z^3 + x - y",
            &product + Integer::one()
        ),
    );
    assert_eq!(
        attempt(&cx, &Task::new(&ring, &generators), u64::MAX),
        Some(buchberger(&cx, &ring, &generators))
    );
}

#[test]
fn lifting_outvotes_bad_primes() {
    let cx = Context::new();
    let ring = ring(0, "x y", Order::Grevlex);
    let input = polys(&ring, "3^200/7^90*x + 5/11*y - 2^400, x*y + 1/13");
    let bad: Vec<u64> = Primes::new(&cx, &input).take(4).map(u64::from).collect();
    let lifted = lift_polys(&cx, &ring, &input, |_, ring, input| {
        match bad
            .iter()
            .position(|&p| Some(p) == ring.field().word_prime())
        {
            Some(0) => None,
            Some(_) => Some(vec![ring.one()]),
            None => Some(vec![&input[0] * &input[1]]),
        }
    });
    assert_eq!(lifted, [&input[0] * &input[1]]);
}

#[test]
fn flattening_agrees_with_arithmetic_in_the_field() {
    let cx = Context::new();
    let root = |base: &Field, name: &str, low: Vec<i64>| {
        Field::extension(
            name,
            &UniPoly::new(base, low.iter().map(|&c| base.from_i64(c)).collect()),
        )
        .unwrap()
    };
    let gaussian = root(&field(0), "i", vec![1, 0, 1]);
    let fields = [
        root(&gaussian, "r", vec![-2, 0, 0, 1]),
        gaussian,
        Field::galois(4, "a").unwrap(),
        field(0).functions(&["t"]).unwrap(),
        field(3).functions(&["s", "t"]).unwrap(),
    ];
    for seed in 0..20 * scale() {
        let (field, mut rng) = (&fields[seed as usize % 5], Rng::new(seed));
        let ring = Ring::new(
            field.clone(),
            &["x", "y", "z"],
            [Order::Grevlex, Order::Lex][seed as usize % 2].clone(),
        );
        let mut generators = random_polys(&ring, &mut rng, 3, 2, 2);
        for (poly, element) in generators.iter_mut().zip(field.generators().iter().cycle()) {
            *poly = &*poly + random_poly(&ring, &mut rng, 1, 2).scale(element);
        }
        let expected = buchberger(&cx, &ring, &generators);
        assert_reduced_basis_containing(&expected, &generators);
        assert_eq!(
            flatten::flat_basis(&cx, &Task::new(&ring, &generators)),
            Some(expected),
            "seed {seed}"
        );
    }
}

#[test]
fn normal_forms_match_textbook_division() {
    let cx = Context::new();
    for (ring, system) in [
        katsura(0, 3),
        cyclic(2, 4),
        katsura(32003, 4),
        katsura((1 << 61) - 1, 3),
    ] {
        let basis = groebner_basis(&cx, &ring, &system);
        let mut polys = random_polys(&ring, &mut Rng::new(0), 30, 6, 5);
        polys.insert(3, ring.zero());
        polys.push(system[0].clone());
        let divisions: Vec<Division> = polys.iter().map(|poly| divide(&cx, poly, &basis)).collect();
        let reducer = Reducer::new(&ring, &basis);
        for ((poly, division), form) in polys
            .iter()
            .zip(divisions)
            .zip(reducer.normal_forms(&cx, &polys))
        {
            assert_eq!(
                combine(&ring, &division.quotients, &basis) + &division.remainder,
                *poly
            );
            assert_eq!(
                reducer.reduces_to_zero(&cx, std::slice::from_ref(poly)),
                form.is_zero()
            );
            assert_eq!(
                [&reducer.normal_form(&cx, poly), &form],
                [&division.remainder; 2]
            );
        }
        assert!(!is_groebner_basis(&cx, &ring, &system));
        assert!(!is_groebner_basis(
            &cx,
            &ring,
            &[&basis[..], &[ring.variable(0).pow(9)]].concat()
        ));
    }
}

#[test]
fn exponents_widen_and_never_wrap() {
    let cx = Context::new();
    for characteristic in [0, 7] {
        let ring = ring(characteristic, "x y z", Order::Lex);
        let expected = polys(&ring, "y - z^40000, x - z^4000000");
        let generators = polys(&ring, "x - y^100, y - z^40000");
        assert_eq!(groebner_basis(&cx, &ring, &generators), expected);
        assert_eq!(
            attempt(&cx, &Task::new(&ring, &generators), u64::MAX),
            Some(expected)
        );
        let too_large =
            guard(|| groebner_basis(&cx, &ring, &polys(&ring, "x - y^3, y - z^2000000000")));
        assert!(matches!(too_large, Err(Error::Limit(_))));
    }
}

#[test]
fn work_and_answer_do_not_depend_on_threads() {
    let (ring, system) = katsura(32003, 8);
    let finishes = |threads, budget| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| {
            Context::new().within_budget(budget, |cx| groebner_basis(cx, &ring, &system))
        })
    };
    let (mut short, mut enough) = (0, 1 << 28);
    while enough - short > 1 << 14 {
        let middle = (short + enough) / 2;
        *(if finishes(1, middle).is_some() {
            &mut enough
        } else {
            &mut short
        }) = middle;
    }
    assert_eq!(finishes(3, short), None);
    assert_eq!(finishes(3, enough), Some(finishes(1, enough).unwrap()));
}

#[test]
fn cancellation_stops_a_basis() {
    let (cancel, (ring, system)) = (Cancel::default(), katsura(0, 12));
    cancel.cancel();
    assert_eq!(
        guard(|| groebner_basis(&Context::new().with_cancel(cancel), &ring, &system)),
        Err(Error::Interrupted)
    );
}
