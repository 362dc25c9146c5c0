//! Each test plants an answer or computes it two ways, over one field of every kind.

use lasker_arith::*;
use std::time::Duration;

fn rounds(count: u64) -> u64 {
    count * std::env::var("LASKER_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

fn extend(base: &Field, name: &str, polynomial: &str) -> Result<Field> {
    let modulus = Ring::new(base.clone(), &[name], Order::Grevlex).parse(polynomial)?;
    Field::extension(name, &modulus.to_univariate(0).unwrap())
}

fn fields() -> Vec<Field> {
    let rationals = Field::rationals();
    let big = Field::prime(Integer::from(2).pow(127) - Integer::one()).unwrap();
    let four = Field::galois(4, "a").unwrap();
    let gaussian = extend(&rationals, "a", "a^2 + 1").unwrap();
    let functions = rationals.functions(&["t"]).unwrap();
    vec![
        Field::prime(2).unwrap(),
        Field::prime(32003).unwrap(),
        Field::prime(u64::MAX - 58).unwrap(),
        extend(&big, "a", "a^2 + 1").unwrap(),
        extend(&four, "b", "b^2 + b + a").unwrap(),
        extend(&gaussian, "b", "b^3 - a - 1").unwrap(),
        extend(&functions, "a", "a^2 - t").unwrap(),
        extend(&rationals, "a", "a - 3").unwrap(),
        four.functions(&["t"]).unwrap(),
        gaussian.functions(&["t", "u"]).unwrap(),
        rationals,
        big,
        four,
        gaussian,
        functions,
    ]
}

fn element(field: &Field, rng: &mut Rng) -> Elem {
    let mut sum = field.random(rng, 5);
    if let Some(generator) = field.generators().last() {
        field.add_product(&mut sum, generator, &field.random(rng, 2));
    }
    sum
}

fn poly(ring: &Ring, terms: usize, rng: &mut Rng) -> Poly {
    let mut term = || {
        (
            element(ring.field(), rng),
            (0..ring.nvars())
                .map(|_| rng.below(3) as u32)
                .collect::<Vec<_>>(),
        )
    };
    Poly::from_terms(ring, (0..terms).map(|_| term()))
}

fn univariate(field: &Field, degree: usize, rng: &mut Rng) -> UniPoly {
    UniPoly::new(
        field,
        (0..degree)
            .map(|_| element(field, rng))
            .chain([field.one()])
            .collect(),
    )
}

fn for_each_field(count: u64, check: impl Fn(&Field, &mut Rng)) {
    for field in fields() {
        (0..rounds(count)).for_each(|seed| check(&field, &mut Rng::new(seed)));
    }
}

#[test]
fn integers_agree_with_num_bigint_around_the_word_boundary() {
    let samples: Vec<Integer> = [0, 31, 61, 62, 63, 64, 200]
        .into_iter()
        .flat_map(|bits| {
            [-1, 0, 1].map(|offset| Integer::from(2).pow(bits) + Integer::from(offset))
        })
        .flat_map(|n| [-&n, n])
        .collect();
    for (a, b) in samples
        .iter()
        .flat_map(|a| samples.iter().map(move |b| (a, b)))
    {
        let (x, y) = (num_bigint::BigInt::from(a), num_bigint::BigInt::from(b));
        assert_eq!(a * b - a + b, Integer::from(&(&x * &y - &x + &y)));
        assert_eq!(a.cmp(b), x.cmp(&y));
        assert_eq!(a.to_string(), x.to_string());
        assert_eq!(x.to_string().parse::<Integer>().unwrap(), *a);
    }
}

#[test]
fn fields_obey_the_axioms() {
    for_each_field(4, |field, rng| {
        let [a, b, c] = [(); 3].map(|()| element(field, rng));
        assert_eq!(
            field.mul(&a, &field.sub(&b, &c)),
            field.sub(&field.mul(&a, &b), &field.mul(&a, &c))
        );
        assert!(
            a.is_zero() || field.mul(&a, &field.inv(&a)).is_one(),
            "{field}"
        );
        if let Some(p) = field
            .characteristic()
            .to_u64()
            .filter(|_| field.is_finite())
        {
            assert_eq!(field.pow(&field.pth_root(&a), p), a);
        }
    });
}

#[test]
fn what_is_no_field_is_refused() {
    assert!(Field::prime(1).is_err() && Field::prime(-7).is_err() && Field::prime(32001).is_err());
    assert!(Field::galois(12, "a").is_err() && Field::galois(0, "a").is_err());
    let gaussian = extend(&Field::rationals(), "a", "a^2 + 1").unwrap();
    assert!(extend(&gaussian, "b", "b^4 + 1").is_err());
    assert!(gaussian.functions(&["a"]).is_err());
}

#[test]
fn products_agree_with_evaluation_and_text_reads_back() {
    for_each_field(2, |field, rng| {
        for order in [
            Order::Grevlex,
            Order::Local,
            Order::from_block_sizes(&[1, 2]),
        ] {
            let ring = Ring::new(field.clone(), &["x", "y", "z"], order);
            let (f, g) = (poly(&ring, 14, rng), poly(&ring, 12, rng));
            let point = [(); 3].map(|()| field.random(rng, 3));
            let product = &f * &g;
            assert_eq!(
                product.evaluate(&point),
                field.mul(&f.evaluate(&point), &g.evaluate(&point))
            );
            assert!(g.is_zero() || product.checked_div(&g) == Some(f.clone()));
            let f = f.monic();
            assert_eq!(ring.parse(&f.to_string()).unwrap(), f);
        }
    });
}

#[test]
fn planted_factors_and_gcds_are_found() {
    for_each_field(2, |field, rng| {
        let ring = Ring::new(field.clone(), &["x", "y"], Order::Grevlex);
        // Irreducible by Eisenstein's criterion at y, and at x.
        let unit = ring.constant(element(field, rng)) * ring.variable(0) + ring.one();
        let f = (ring.parse("x^2").unwrap() + ring.variable(1) * &unit).monic();
        let g = (ring.parse("y^3 + x^2").unwrap() + ring.variable(0) * unit).monic();
        let product = &f * &f * &g;
        assert_eq!(
            product.factor().factors,
            [(f.clone(), 2), (g.clone(), 1)],
            "{field}"
        );
        assert_eq!(product.squarefree_part(), &f * &g);
        assert_eq!(product.gcd(&(&f * (&g + ring.one()))), f);
    });
}

#[test]
fn factoring_depends_on_the_field() {
    let count = |field: Field, text| {
        Ring::new(field, &["x", "y"], Order::Lex)
            .parse(text)
            .unwrap()
            .factor()
            .factors
            .len()
    };
    let gaussian = extend(&Field::rationals(), "i", "i^2 + 1").unwrap();
    assert_eq!(count(Field::rationals(), "x^4 + y^4"), 1);
    assert_eq!(count(gaussian.clone(), "x^4 + y^4"), 2);
    assert_eq!(
        count(extend(&gaussian, "r", "r^2 - 2").unwrap(), "x^4 + y^4"),
        4
    );
    assert_eq!(count(Field::galois(9, "a").unwrap(), "x^9 - x"), 9);
    assert_eq!(
        count(
            Field::prime(2).unwrap().functions(&["t"]).unwrap(),
            "t*x^2 - t^2"
        ),
        1
    );
}

#[test]
fn euclid_finds_planted_gcds_and_agrees_with_sylvester() {
    for_each_field(1, |field, rng| {
        let size = if field.ground().base().is_some() {
            2
        } else {
            6
        };
        let (f, g) = (
            univariate(field, size + 1, rng),
            univariate(field, size, rng),
        );
        assert_eq!((&f * &g).gcd(&(&g * (&f + UniPoly::one(field)))), g);
        let (gcd, s, t) = f.xgcd(&g);
        assert_eq!(s * &f + t * &g, gcd);
        let shifts = (0..size)
            .rev()
            .map(|k| f.shift_up(k))
            .chain((0..=size).rev().map(|k| g.shift_up(k)));
        let rows = shifts
            .map(|row| (0..=2 * size).rev().map(|k| row.coefficient(k)).collect())
            .collect();
        let sylvester = Matrix::from_rows(field, 2 * size + 1, rows).det();
        assert_eq!(f.resultant(&g), sylvester, "{field}");
        assert_eq!(
            f.named("x").resultant(&g.named("x"), 0).constant_term(),
            sylvester,
            "{field}"
        );
    });
}

#[test]
fn the_discriminant_of_a_cubic_is_the_textbook_one() {
    for field in [Field::rationals(), Field::prime(3).unwrap()] {
        let ring = Ring::new(field, &["x", "a", "p", "q"], Order::Grevlex);
        assert_eq!(
            ring.parse("a*x^3 + p*x + q").unwrap().discriminant(0),
            ring.parse("-4*a*p^3 - 27*a^2*q^2").unwrap()
        );
    }
}

#[test]
fn matrices_recover_a_planted_polynomial() {
    for_each_field(2, |field, rng| {
        let f = univariate(field, 2, rng);
        // Two companion blocks of f.
        let entry = |i: usize, j: usize| match (i / 2 == j / 2, j % 2) {
            (true, 1) => field.neg(&f.coefficient(i % 2)),
            (same_block, _) => field.from_i64((same_block && i == j + 1).into()),
        };
        let change = Matrix::from_fn(field, 4, 4, |i, j| {
            if i < j {
                field.random(rng, 3)
            } else {
                field.from_i64((i == j).into())
            }
        });
        let matrix = &(&change * &Matrix::from_fn(field, 4, 4, entry)) * &change.inverse().unwrap();
        assert_eq!(
            (matrix.charpoly(), matrix.minpoly()),
            (&f * &f, f.clone()),
            "{field}"
        );
    });
}

#[test]
fn moving_by_name_respects_equations() {
    let ring = |field: Field, names: &[&str]| Ring::new(field, names, Order::Grevlex);
    let source = ring(Field::rationals(), &["x", "i"]);
    let gaussian = ring(extend(&Field::rationals(), "i", "i^2 + 1").unwrap(), &["x"]);
    let moved = source.parse("i^3*x/2").unwrap().move_to(&gaussian).unwrap();
    assert_eq!(moved.to_string(), "-1/2*i*x");
    assert_eq!(moved.move_to(&source).unwrap().to_string(), "-1/2*x*i");
    assert!(
        moved
            .move_to(&ring(
                extend(&Field::rationals(), "i", "i^2 - 2").unwrap(),
                &["x"]
            ))
            .is_err()
    );
    assert!(
        source
            .parse("x/2")
            .unwrap()
            .move_to(&ring(Field::prime(2).unwrap(), &["x"]))
            .is_err()
    );
}

#[test]
fn exponents_never_wrap() {
    let ring = Ring::new(Field::rationals(), &["x"], Order::Grevlex);
    let top = ring.variable_power(0, MAX_EXPONENT);
    assert!(matches!(
        guard(|| &top * ring.variable(0)),
        Err(Error::Limit(_))
    ));
    assert!(matches!(guard(|| top.pow(1 << 40)), Err(Error::Limit(_))));
}

#[test]
fn budgets_nest_and_interruptions_pass_through_them() {
    let cancel = Cancel::default();
    let cx = Context::new().with_cancel(cancel.clone());
    assert_eq!(
        cx.within_budget(100, |cx| cx.within_budget(10, |cx| cx.spend(50))),
        Some(None)
    );
    assert_eq!(
        cx.within_budget(10, |cx| cx.within_budget(100, |cx| cx.spend(50))),
        None
    );
    assert_eq!(
        guard(|| cx.with_time_limit(Duration::ZERO).check()),
        Err(Error::TimeLimit(Duration::ZERO))
    );
    cancel.cancel();
    assert_eq!(
        guard(|| cx.within_budget(10, |cx| cx.spend(1))),
        Err(Error::Interrupted)
    );
}
