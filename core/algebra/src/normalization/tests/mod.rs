mod closures;
mod examples;
mod planted;
mod rejections;

use super::*;
use lasker_arith::{Context, Field, Order, Ring};

const GENERAL_METHODS: [NormalizationMethod; 4] = [
    NormalizationMethod::Automatic,
    NormalizationMethod::Gls,
    NormalizationMethod::Local,
    NormalizationMethod::DeJong,
];

/// Over ℚ for characteristic 0; each letter of `names` is a variable.
fn ring(characteristic: u64, names: &str) -> Ring {
    let field = match characteristic {
        0 => Field::rationals(),
        p => Field::prime_unchecked(p),
    };
    ring_over(field, names)
}

fn ring_over(field: Field, names: &str) -> Ring {
    let names: Vec<String> = names.chars().map(String::from).collect();
    Ring::new(field, &names, Order::Grevlex)
}

fn ideal(ring: &Ring, generators: &str) -> Ideal {
    Ideal::new(ring, ring.parse_list(generators).unwrap())
}

#[track_caller]
fn assert_same(found: &Ideal, expected: &Ideal) {
    assert!(
        found.equals(&Context::new(), expected),
        "{found} is not {expected}"
    );
}

fn conductor_of(entry: &Normalization) -> Ideal {
    let numerators = Ideal::new(entry.prime.ring(), entry.numerators.clone());
    entry
        .prime
        .with([entry.denominator.clone()])
        .quotient(&Context::new(), &numerators)
}

/// Normalizes by every method that applies, checks that they agree, and verifies one result.
fn normalize_every_way(input: &Ideal) -> Vec<Normalization> {
    let cx = &Context::new();
    let first = normalize(cx, input).unwrap();
    let report = verify_normalization(cx, input, &first).unwrap();
    assert!(report.is_proved(), "{input}: {report:?}");
    let field = input.ring().field();
    let is_small = field.is_finite() && !field.characteristic_exceeds(3);
    let frobenius = is_small.then_some(NormalizationMethod::Frobenius);
    for method in GENERAL_METHODS[1..].iter().copied().chain(frobenius) {
        let other = normalize_by(cx, input, method, None).unwrap();
        assert_eq!(other.len(), first.len());
        for (a, b) in first.iter().zip(&other) {
            let scaled = |entry: &Normalization, by: &Poly| {
                entry.prime.with(entry.numerators.iter().map(|u| u * by))
            };
            let same = scaled(a, &b.denominator).equals(cx, &scaled(b, &a.denominator));
            assert!(
                same && a.delta == b.delta,
                "{method:?} differs on {input}: {a:?}, {b:?}"
            );
        }
    }
    first
}

fn rounds(base: u64) -> std::ops::Range<u64> {
    let scale = std::env::var("LASKER_TEST_SCALE")
        .ok()
        .and_then(|text| text.parse().ok());
    0..base * scale.unwrap_or(1)
}
