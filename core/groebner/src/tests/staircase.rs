use lasker_arith::{Context, Integer};

use super::*;
use crate::MonomialIdeal;

#[test]
fn invariants_match_counting() {
    let cx = Context::new();
    for seed in 0..200 * scale() {
        let mut rng = Rng::new(seed);
        let count = rng.below(7);
        let mut monomial = |_| {
            (0..4)
                .map(|_| (rng.below(4) * rng.below(2)) as u32)
                .collect::<Vec<u32>>()
        };
        let ideal = MonomialIdeal::new(4, (0..count).map(&mut monomial).collect());
        let weights = [1, 2, 1, 3];

        let mut series = [0i64; 8];
        for (degree, coefficient) in ideal
            .hilbert_numerator(&cx, &weights)
            .into_iter()
            .filter(|term| term.0 < 8)
        {
            series[degree as usize] = coefficient.to_i64().unwrap();
        }
        weights
            .iter()
            .for_each(|&w| (w as usize..8).for_each(|d| series[d] += series[d - w as usize]));
        let cube = (0..4096u32).map(|i| [i & 7, i >> 3 & 7, i >> 6 & 7, i >> 9]);
        let outside: Vec<[u32; 4]> = cube.filter(|monomial| !ideal.contains(monomial)).collect();
        let of_degree = |d| {
            outside
                .iter()
                .filter(|m| m.iter().zip(weights).map(|(e, w)| e * w).sum::<u32>() == d as u32)
                .count()
        };
        assert_eq!(
            series,
            std::array::from_fn(|d| of_degree(d) as i64),
            "seed {seed}"
        );

        // A variable is free in a standard monomial exactly when it can reach the top of the cube.
        let free = |monomial: &[u32; 4]| monomial.iter().filter(|&&e| e == 7).count();
        let dimension = outside.iter().map(free).max();
        assert_eq!(ideal.dimension(&cx), dimension);
        let degree = outside
            .iter()
            .filter(|monomial| Some(free(monomial)) == dimension)
            .count();
        assert_eq!(ideal.degree(&cx), Integer::from(degree as u64));
        let corners = outside
            .iter()
            .filter(|m| Some(free(m)) == dimension && m.iter().all(|e| e % 7 == 0));
        assert_eq!(ideal.independent_sets(&cx, 100).len(), corners.count());
        assert_eq!(
            ideal.standard_monomials(&cx).map(|all| all.len()),
            (dimension <= Some(0)).then_some(degree)
        );
    }
}

#[test]
fn huge_staircases_are_counted_without_listing() {
    let ideal = MonomialIdeal::new(
        3,
        vec![
            vec![1 << 30, 0, 0],
            vec![0, 1 << 30, 0],
            vec![0, 0, 1 << 30],
        ],
    );
    assert_eq!(ideal.vdim(&Context::new()), Some(Integer::from(2).pow(90)));
}
