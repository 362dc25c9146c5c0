//! The pivot algorithm of Bigatti, *Computation of Hilbert-Poincaré series*.

use lasker_arith::monomial::minimalize;
use lasker_arith::{Context, Integer};

/// A polynomial in t: its nonzero terms by rising degree.
type Series = Vec<(u64, Integer)>;

/// `generators` are minimal.
pub(super) fn numerator(cx: &Context, mut generators: Vec<Vec<u32>>, weights: &[u32]) -> Series {
    cx.spend(64 + (generators.len() * (generators.len() / 4 + 4 * weights.len())) as u64);
    let mut uses = vec![0usize; weights.len()];
    for generator in &generators {
        uses.iter_mut()
            .zip(generator)
            .for_each(|(count, &exponent)| *count += usize::from(exponent > 0));
    }
    let is_isolated = |generator: &mut Vec<u32>| {
        generator
            .iter()
            .zip(&uses)
            .all(|(&e, &count)| e == 0 || count == 1)
    };
    let isolated: Vec<Vec<u32>> = generators.extract_if(.., is_isolated).collect();
    let mut series = match (0..weights.len()).max_by_key(|&v| uses[v]) {
        Some(variable) if !generators.is_empty() => split(cx, generators, weights, variable),
        _ => vec![(0, Integer::from(1))],
    };
    for generator in isolated {
        let degree = generator
            .iter()
            .zip(weights)
            .map(|(&e, &w)| u64::from(e) * u64::from(w))
            .fold(0, checked_sum);
        let negated = series
            .iter()
            .map(|(degree, coefficient)| (*degree, -coefficient))
            .collect();
        cx.spend(8 * series.len() as u64);
        series = add_shifted(series, negated, degree);
    }
    series
}

/// N(I) = N(I + p) + t^deg(p) N(I : p), with p the median power of a variable in mixed generators.
fn split(cx: &Context, mut generators: Vec<Vec<u32>>, weights: &[u32], variable: usize) -> Series {
    let is_mixed = |generator: &&Vec<u32>| {
        generator[variable] > 0 && generator.iter().filter(|&&e| e > 0).count() > 1
    };
    let mut powers: Vec<u32> = generators
        .iter()
        .filter(is_mixed)
        .map(|generator| generator[variable])
        .collect();
    let middle = (powers.len() - 1) / 2;
    let power = *powers.select_nth_unstable(middle).1;

    let mut sum: Vec<Vec<u32>> = generators
        .iter()
        .filter(|generator| generator[variable] < power)
        .cloned()
        .collect();
    sum.push(
        (0..weights.len())
            .map(|v| if v == variable { power } else { 0 })
            .collect(),
    );
    generators
        .iter_mut()
        .for_each(|generator| generator[variable] = generator[variable].saturating_sub(power));
    let generators = minimalize(generators);
    let shift = u64::from(power) * u64::from(weights[variable]);
    add_shifted(
        numerator(cx, sum, weights),
        numerator(cx, generators, weights),
        shift,
    )
}

fn checked_sum(a: u64, b: u64) -> u64 {
    a.checked_add(b)
        .unwrap_or_else(|| crate::convert::exponent_overflow())
}

/// `a + t^shift b`.
fn add_shifted(mut a: Series, b: Series, shift: u64) -> Series {
    a.extend(
        b.into_iter()
            .map(|(degree, coefficient)| (checked_sum(degree, shift), coefficient)),
    );
    a.sort_by_key(|term| term.0);
    a.dedup_by(|later, earlier| {
        let equal = later.0 == earlier.0;
        if equal {
            earlier.1 = &earlier.1 + &later.1;
        }
        equal
    });
    a.retain(|term| !term.1.is_zero());
    a
}

/// The numerator of the first series minus the second.
pub(super) fn difference(first: Series, second: Series) -> Series {
    let negated = second.into_iter().map(|(degree, c)| (degree, -c));
    add_shifted(first, negated.collect(), 0)
}

/// k and |Q(1)|, where the numerator is (1 - t)^k Q with Q(1) not zero: the first nonzero Taylor
/// coefficient at 1, which is the sum of coefficient times binomial(degree, k). `None` for zero.
pub(super) fn multiplicity(cx: &Context, mut terms: Series) -> Option<(usize, Integer)> {
    let mut order = 0;
    while !terms.is_empty() {
        cx.spend(16 * terms.len() as u64);
        let value = terms
            .iter()
            .fold(Integer::from(0), |sum, term| &sum + &term.1);
        if !value.is_zero() {
            return Some((order as usize, value.abs()));
        }
        terms.retain(|term| term.0 > order);
        for (degree, coefficient) in &mut terms {
            *coefficient = (&*coefficient * &Integer::from(*degree - order))
                .div_exact(&Integer::from(order + 1));
        }
        order += 1;
    }
    None
}
