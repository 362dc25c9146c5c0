//! The engines against one another, against published values, and against planted answers.

mod bases;
mod local;
mod modules;
mod staircase;

use lasker_arith::{Field, Order, Poly, Ring, Rng};

pub(crate) fn scale() -> u64 {
    std::env::var("LASKER_TEST_SCALE")
        .ok()
        .and_then(|text| text.parse().ok())
        .unwrap_or(1)
}

pub(crate) fn field(characteristic: u64) -> Field {
    if characteristic == 0 {
        Field::rationals()
    } else {
        Field::prime_unchecked(characteristic)
    }
}

fn ring(characteristic: u64, names: &str, order: Order) -> Ring {
    Ring::new(
        field(characteristic),
        &names.split(' ').collect::<Vec<_>>(),
        order,
    )
}

fn polys(ring: &Ring, text: &str) -> Vec<Poly> {
    ring.parse_list(text).unwrap()
}

fn random_poly(ring: &Ring, rng: &mut Rng, terms: usize, degree: u64) -> Poly {
    let term = |_| {
        let mut monomial = vec![0; ring.nvars()];
        for _ in 0..=rng.below(degree).max(rng.below(degree)) {
            monomial[rng.below(ring.nvars() as u64) as usize] += 1;
        }
        (ring.field().random(rng, 9), monomial)
    };
    Poly::from_terms(ring, (0..terms).map(term).collect::<Vec<_>>())
}

pub(crate) fn random_polys(
    ring: &Ring,
    rng: &mut Rng,
    count: usize,
    terms: usize,
    degree: u64,
) -> Vec<Poly> {
    (0..count)
        .map(|_| random_poly(ring, rng, terms, degree))
        .collect()
}

fn combine(ring: &Ring, coefficients: &[Poly], polys: &[Poly]) -> Poly {
    Poly::sum(
        ring,
        coefficients.iter().zip(polys).map(|(c, poly)| c * poly),
    )
}

/// Katsura's system in `n + 1` variables, which has 2^n solutions.
fn katsura(characteristic: u64, n: usize) -> (Ring, Vec<Poly>) {
    let names: Vec<String> = (0..=n).map(|i| format!("u{i}")).collect();
    let ring = Ring::new(field(characteristic), &names, Order::Grevlex);
    let u = |i: i64| {
        if i.unsigned_abs() as usize > n {
            ring.zero()
        } else {
            ring.variable(i.unsigned_abs() as usize)
        }
    };
    let range = || -(n as i64)..=n as i64;
    let mut system: Vec<Poly> = (0..n as i64)
        .map(|m| Poly::sum(&ring, range().map(|i| u(i) * u(m - i))) - u(m))
        .collect();
    system.push(Poly::sum(&ring, range().map(u)) - ring.one());
    (ring, system)
}

fn cyclic(characteristic: u64, n: usize) -> (Ring, Vec<Poly>) {
    let names: Vec<String> = (0..n).map(|i| format!("x{i}")).collect();
    let ring = Ring::new(field(characteristic), &names, Order::Grevlex);
    let run = |start: usize, length: usize| {
        Poly::product(&ring, (start..start + length).map(|i| ring.variable(i % n)))
    };
    let mut system: Vec<Poly> = (1..n)
        .map(|length| Poly::sum(&ring, (0..n).map(|start| run(start, length))))
        .collect();
    system.push(run(0, n) - ring.one());
    (ring, system)
}
