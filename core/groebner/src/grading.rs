//! The search for weights under which given polynomials are homogeneous.

use lasker_arith::{Poly, Rng};

/// Weights beyond this spread the work over too many degrees to help.
const MAX_WEIGHT: i64 = 1 << 16;
const MAX_VARIABLES: usize = 128;
const SEARCH_STEPS: usize = 200;

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// The primitive multiple of `a * x + b * y`, unless that overflows.
fn combine(a: i64, x: &[i64], b: i64, y: &[i64]) -> Option<Vec<i64>> {
    let entry = |(x, y): (&i64, &i64)| {
        a.checked_mul(*x)?
            .checked_add(b.checked_mul(*y)?)
            .filter(|sum| sum.unsigned_abs() < 1 << 24)
    };
    let sum: Vec<i64> = x.iter().zip(y).map(entry).collect::<Option<_>>()?;
    let content = sum
        .iter()
        .fold(0, |content, &entry| gcd(content, entry))
        .max(1);
    Some(sum.into_iter().map(|entry| entry / content).collect())
}

/// A basis of all the gradings, with weights of any sign.
fn all_gradings<'a>(nvars: usize, polys: impl Iterator<Item = &'a Poly>) -> Option<Vec<Vec<i64>>> {
    let mut basis: Vec<Vec<i64>> = (0..nvars)
        .map(|v| (0..nvars).map(|w| i64::from(v == w)).collect())
        .collect();
    for poly in polys {
        for monomial in poly.monomials().skip(1) {
            let gap = |weights: &[i64]| -> i64 {
                let differences = monomial
                    .iter()
                    .zip(poly.leading_monomial())
                    .map(|(&a, &b)| i64::from(a) - i64::from(b));
                differences
                    .zip(weights)
                    .map(|(difference, weight)| difference * weight)
                    .sum()
            };
            let Some(pivot) = basis.iter().position(|weights| gap(weights) != 0) else {
                continue;
            };
            let pivot = basis.remove(pivot);
            let (size, sign) = (gap(&pivot).abs(), gap(&pivot).signum());
            for weights in basis.iter_mut().filter(|weights| gap(weights) != 0) {
                *weights = combine(size, weights, -sign * gap(weights), &pivot)?;
            }
            if basis.is_empty() {
                return None;
            }
        }
    }
    Some(basis)
}

/// Small weights that make every polynomial homogeneous. They are positive, but for variables of
/// `optional` that every grading gives weight zero. The search may miss them.
pub(crate) fn find<'a>(
    nvars: usize,
    polys: impl Iterator<Item = &'a Poly>,
    optional: &[usize],
) -> Option<Vec<u64>> {
    let basis = if nvars <= MAX_VARIABLES {
        all_gradings(nvars, polys)?
    } else {
        return None;
    };
    let is_graded = |v: usize| basis.iter().any(|weights| weights[v] != 0);
    if !(0..nvars).all(|v| is_graded(v) || optional.contains(&v)) {
        return None;
    }
    let graded: Vec<usize> = (0..nvars).filter(|&v| is_graded(v)).collect();
    let mut weights: Vec<i64> = (0..nvars)
        .map(|v| basis.iter().map(|weights| weights[v]).sum())
        .collect();
    let mut random = Rng::new(0);
    for _ in 0..SEARCH_STEPS {
        let lowest = *graded.iter().min_by_key(|&&v| weights[v])?;
        if weights[lowest] > 0 {
            return weights
                .iter()
                .map(|&weight| (weight <= MAX_WEIGHT).then_some(weight as u64))
                .collect();
        }
        // A perceptron step, along a grading that raises the lowest weight.
        let raising: Vec<&Vec<i64>> = basis
            .iter()
            .filter(|weights| weights[lowest] != 0)
            .collect();
        let step = raising[random.below(raising.len() as u64) as usize];
        weights
            .iter_mut()
            .zip(step)
            .for_each(|(weight, entry)| *weight += step[lowest].signum() * entry);
    }
    None
}

#[cfg(test)]
mod tests {
    use lasker_arith::{Field, Order, Ring};

    #[test]
    fn finds_the_weights_of_a_monomial_curve_and_of_a_tag() {
        let ring = Ring::new(Field::rationals(), &["t", "x", "y"], Order::Grevlex);
        let find = |text, optional: &[usize]| {
            super::find(3, ring.parse_list(text).unwrap().iter(), optional)
        };
        assert_eq!(find("x - t^3, y - t^5", &[]), Some(vec![1, 3, 5]));
        assert_eq!(find("t*(x^3 - y^2), (1 - t)*x", &[0]), Some(vec![0, 2, 3]));
        assert_eq!(find("t*(x^3 - y^2), (1 - t)*x", &[]), None);
        assert_eq!(find("t*x - 1, y - x", &[0]), None);
    }
}
