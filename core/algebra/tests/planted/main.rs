//! Plants primary decompositions and recovers them by every method. `LASKER_TEST_SCALE` multiplies the
//! number of cases.

mod plant;

use lasker_algebra::decomposition::{
    PrimaryMethod, PrimesMethod, RadicalMethod, associated_primes, equidimensional_part,
    is_primary, is_prime, is_radical, minimal_primes_by, primary_decomposition_by, radical_by,
};
use lasker_algebra::ideal::Ideal;
use lasker_algebra::systems::factorizing_groebner;
use lasker_algebra::verify::{verify_minimal_primes, verify_primary_decomposition, verify_radical};
use lasker_arith::{
    Context, Elem, Error, Field, Integer, Order, Result, Ring, Rng, UniPoly, guard, word,
};
use plant::{Component, Planted, Planter};
use std::time::Duration;

/// Not a measure of speed: it turns a hang into a failure that names its input.
const PATIENCE: Duration = Duration::from_secs(60);
/// The published methods swell on some of these ideals. They get this much counted work, and must
/// finish nine checks in ten.
const PUBLISHED_WORK: u64 = 1_000_000_000;
const PUBLISHED: [&str; 7] = [
    "gtz",
    "sy",
    "ehv",
    "laplagne",
    "charsets",
    "krick_logar",
    "bases",
];

fn check_field(field: Field, cases: u64) {
    check_scaled(&field, field.one(), cases);
}

fn check_scaled(field: &Field, scale: Elem, cases: u64) {
    let multiplier = std::env::var("LASKER_TEST_SCALE")
        .map_or(1, |text| text.parse().expect("the scale is a number"));
    let (mut faults, mut finished, mut unfinished) = (Vec::new(), 0, 0);
    for seed in 0..cases * multiplier {
        let names = &["x", "y", "z", "w"][..[3, 2, 3, 3, 4][seed as usize % 5]];
        let ring = Ring::new(field.clone(), names, Order::Grevlex);
        let planted = Planter {
            ring: &ring,
            rng: Rng::new(seed),
            scale: scale.clone(),
        }
        .plant(&Context::new());
        for (name, check) in checks() {
            // A fresh ideal, so that no method profits from what another has found.
            let input = Ideal::new(&ring, planted.ideal.generators().to_vec());
            let is_published = PUBLISHED.iter().any(|method| name.ends_with(method));
            let cx = &Context::new().with_time_limit(PATIENCE);
            let run = |cx: &Context| check(cx, &input, &planted);
            let outcome = guard(|| {
                if is_published {
                    cx.within_budget(PUBLISHED_WORK, run)
                } else {
                    Some(run(cx))
                }
            });
            let Some(outcome) = outcome.unwrap_or_else(|error| Some(Err(error))) else {
                unfinished += 1;
                continue;
            };
            finished += usize::from(is_published);
            match outcome {
                Ok(true) => {}
                // A published method may refuse a characteristic that it does not cover.
                Err(Error::Unsupported(_))
                    if name.contains("gtz") && !field.characteristic_exceeds(1000) => {}
                outcome => {
                    eprintln!("seed {seed}, {name}: {outcome:?}\nR = {ring}; I = {input}");
                    faults.push((seed, name));
                }
            }
        }
    }
    assert!(faults.is_empty(), "over {field}: {faults:?}");
    assert!(
        finished >= 9 * unfinished,
        "over {field}, {unfinished} checks ran out of work"
    );
}

type Check = fn(&Context, &Ideal, &Planted) -> Result<bool>;

fn checks() -> [(&'static str, Check); 15] {
    [
        ("primary default", |cx, input, planted| {
            decomposes(cx, input, planted, PrimaryMethod::default())
        }),
        ("primary gtz", |cx, input, planted| {
            decomposes(cx, input, planted, PrimaryMethod::Gtz)
        }),
        ("primary sy", |cx, input, planted| {
            decomposes(cx, input, planted, PrimaryMethod::Sy)
        }),
        ("primary ehv", |cx, input, planted| {
            decomposes(cx, input, planted, PrimaryMethod::Ehv)
        }),
        ("primes default", |cx, input, planted| {
            finds_primes(cx, input, planted, PrimesMethod::default())
        }),
        ("primes laplagne", |cx, input, planted| {
            finds_primes(cx, input, planted, PrimesMethod::Laplagne)
        }),
        ("primes gtz", |cx, input, planted| {
            finds_primes(cx, input, planted, PrimesMethod::Gtz)
        }),
        ("primes charsets", |cx, input, planted| {
            finds_primes(cx, input, planted, PrimesMethod::Charsets)
        }),
        ("radical default", |cx, input, planted| {
            Ok(finds_radical(cx, input, planted, RadicalMethod::default()))
        }),
        ("radical laplagne", |cx, input, planted| {
            Ok(finds_radical(cx, input, planted, RadicalMethod::Laplagne))
        }),
        ("radical krick_logar", |cx, input, planted| {
            Ok(finds_radical(cx, input, planted, RadicalMethod::KrickLogar))
        }),
        ("associated primes", |cx, input, planted| {
            Ok(same_ideals(
                cx,
                &associated_primes(cx, input),
                planted.components.iter().map(|c| &c.prime),
            ))
        }),
        (
            "predicates and equidimensional part",
            |cx, input, planted| Ok(agrees_on_properties(cx, input, planted)),
        ),
        ("factorizing bases", |cx, input, planted| {
            let leaves: Vec<_> = factorizing_groebner(cx, input)?
                .into_iter()
                .map(|basis| Ideal::new(input.ring(), basis))
                .collect();
            let covered =
                isolated(planted).all(|c| leaves.iter().any(|leaf| leaf.is_subset(cx, &c.prime)));
            Ok(covered && leaves.iter().all(|leaf| input.is_subset(cx, leaf)))
        }),
        ("verify", |cx, input, planted| {
            let mut primes: Vec<_> = isolated(planted).map(|c| c.prime.clone()).collect();
            let accepts =
                verify_radical(cx, input, &Ideal::intersect_all(cx, input.ring(), &primes))
                    .is_proved()
                    && verify_minimal_primes(cx, input, &primes).is_proved();
            primes.pop();
            Ok(accepts
                && verify_minimal_primes(cx, input, &primes)
                    .failure()
                    .is_some())
        }),
    ]
}

fn isolated(planted: &Planted) -> impl Iterator<Item = &Component> {
    planted
        .components
        .iter()
        .filter(|component| !component.embedded)
}

fn same_ideals<'a>(
    cx: &Context,
    found: &[Ideal],
    expected: impl Iterator<Item = &'a Ideal>,
) -> bool {
    let expected: Vec<_> = expected.collect();
    found.len() == expected.len()
        && expected
            .iter()
            .all(|wanted| found.iter().any(|ideal| ideal.equals(cx, wanted)))
}

/// The primes and the isolated components are unique; an embedded component can only be verified.
fn decomposes(
    cx: &Context,
    input: &Ideal,
    planted: &Planted,
    method: PrimaryMethod,
) -> Result<bool> {
    let found = primary_decomposition_by(cx, input, method)?;
    let primes: Vec<_> = found.iter().map(|c| c.prime.clone()).collect();
    let unique: Vec<_> = found
        .iter()
        .filter(|c| !c.embedded)
        .map(|c| c.primary.clone())
        .collect();
    Ok(
        same_ideals(cx, &primes, planted.components.iter().map(|c| &c.prime))
            && same_ideals(cx, &unique, isolated(planted).map(|c| &c.primary))
            && verify_primary_decomposition(cx, input, &found).is_proved(),
    )
}

fn finds_primes(
    cx: &Context,
    input: &Ideal,
    planted: &Planted,
    method: PrimesMethod,
) -> Result<bool> {
    Ok(same_ideals(
        cx,
        &minimal_primes_by(cx, input, method)?,
        isolated(planted).map(|c| &c.prime),
    ))
}

fn finds_radical(cx: &Context, input: &Ideal, planted: &Planted, method: RadicalMethod) -> bool {
    let primes: Vec<_> = isolated(planted).map(|c| c.prime.clone()).collect();
    radical_by(cx, input, method).equals(cx, &Ideal::intersect_all(cx, input.ring(), &primes))
}

fn agrees_on_properties(cx: &Context, input: &Ideal, planted: &Planted) -> bool {
    let components = &planted.components;
    let reduced = components.iter().all(|c| c.prime.is_subset(cx, &c.primary));
    let top: Vec<_> = components
        .iter()
        .filter(|c| c.prime.dim(cx) == input.dim(cx))
        .map(|c| c.primary.clone())
        .collect();
    is_radical(cx, input) == reduced
        && is_primary(cx, input) == (components.len() == 1)
        && is_prime(cx, input) == (reduced && components.len() == 1)
        && equidimensional_part(cx, input).equals(cx, &Ideal::intersect_all(cx, input.ring(), &top))
}

fn prime_field(p: u64) -> Field {
    Field::prime(p).unwrap()
}

#[test]
fn over_the_rationals() {
    check_field(Field::rationals(), 10);
}

#[test]
fn over_two_elements() {
    check_field(prime_field(2), 10);
}

#[test]
fn over_three_elements() {
    check_field(prime_field(3), 10);
}

#[test]
fn over_four_elements() {
    check_field(Field::galois(4, "a").unwrap(), 5);
}

#[test]
fn over_a_large_prime() {
    check_field(prime_field(2_147_483_647), 10);
}

#[test]
fn over_a_prime_beyond_a_word() {
    check_field(
        Field::prime(Integer::from(2).pow(89) - Integer::one()).unwrap(),
        3,
    );
}

#[test]
fn over_a_number_field() {
    check_field(
        Field::extension(
            "a",
            &UniPoly::from_integers(&Field::rationals(), &[1, 1, 1]),
        )
        .unwrap(),
        4,
    );
}

#[test]
fn over_rational_functions() {
    check_field(Field::rationals().functions(&["t"]).unwrap(), 2);
}

#[test]
fn over_an_imperfect_field() {
    check_field(prime_field(2).functions(&["t"]).unwrap(), 3);
}

#[test]
fn with_coefficients_that_many_word_primes_divide() {
    let bounds = [1 << 15, 1 << 30, 1 << 31, 1 << 32, 1 << 62, u64::MAX];
    let primes = bounds
        .into_iter()
        .flat_map(|bound| word::primes_below(bound).take(2));
    let product = primes.fold(Integer::one(), |product, prime| {
        product * Integer::from(prime)
    });
    check_scaled(
        &Field::rationals(),
        Field::rationals().from_integer(&product),
        2,
    );
}
