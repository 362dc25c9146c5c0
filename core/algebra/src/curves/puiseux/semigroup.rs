//! The semigroup of values of a branch.

use super::PuiseuxClass;
use lasker_arith::{Error, Integer, Rational, Result};
use serde::{Deserialize, Serialize};

/// The orders that functions take along a branch.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Semigroup {
    /// The minimal generators, rising.
    pub generators: Vec<usize>,
    /// The least number from which on every number is an order; twice δ of the branch.
    pub conductor: usize,
}

impl Semigroup {
    /// The numbers that are not orders; there are δ of them.
    pub fn gaps(&self) -> Vec<usize> {
        let members = members(&self.generators, self.conductor);
        (0..self.conductor)
            .filter(|&number| !members[number])
            .collect()
    }
}

/// Which numbers up to `bound` are sums of generators.
fn members(generators: &[usize], bound: usize) -> Vec<bool> {
    let mut members = vec![true];
    for number in 1..=bound {
        members.push(
            generators
                .iter()
                .any(|&generator| generator <= number && members[number - generator]),
        );
    }
    members
}

/// The semigroup of a branch, by Zariski's formula. A branch with a pole is taken in the chart of 1/y.
pub fn semigroup(branch: &PuiseuxClass) -> Result<Semigroup> {
    let ramification = branch.ramification as i64;
    if branch.series.field.from_i64(ramification).is_zero() {
        return Err(Error::unsupported(
            "the characteristic divides the ramification of this branch, so its exponents do not determine its \
             semigroup; exchange x and y",
        ));
    }
    let order = |exponent: &Rational| {
        (exponent * Rational::from(ramification))
            .to_i64()
            .expect("a whole order")
    };
    let pole = -branch
        .singular_part
        .exponents
        .first()
        .map_or(0, order)
        .min(0);
    let (mut generators, mut common, mut conductor) =
        (vec![ramification], ramification, 1 - ramification);
    let mut carried = 0;
    for exponent in branch
        .characteristic_exponents
        .iter()
        .map(|exponent| order(exponent) + 2 * pole)
    {
        let lower = Integer::from(common)
            .gcd(&exponent.into())
            .to_i64()
            .expect("a divisor of the ramification");
        let generator = carried + exponent;
        generators.push(generator);
        conductor += (common / lower - 1) * generator;
        (carried, common) = (common / lower * generator - exponent, lower);
    }
    generators.sort_unstable();
    let mut minimal: Vec<usize> = Vec::new();
    for generator in generators.into_iter().map(|generator| generator as usize) {
        if !members(&minimal, generator)[generator] {
            minimal.push(generator);
        }
    }
    Ok(Semigroup {
        generators: minimal,
        conductor: conductor as usize,
    })
}
