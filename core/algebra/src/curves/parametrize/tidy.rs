//! Changes of the parameter that make a parametrization read simply.

use super::Quotient;
use crate::curves::series::Series;
use lasker_arith::{Context, Elem, Fraction, Rational, Ring, UniPoly};

/// At most so many zeros and poles are tried as the points 0 and ∞.
const MOST_POINTS: usize = 6;

pub(super) fn tidied(cx: &Context, ring: &Ring, coordinates: [Quotient; 2]) -> [Fraction; 2] {
    rescaled(cx, ring, &sparsest(cx, coordinates))
}

/// Moves two of the zeros and poles of x and y to 0 and ∞, if that leaves fewer terms.
fn sparsest(cx: &Context, coordinates: [Quotient; 2]) -> [Quotient; 2] {
    let field = coordinates[0].numerator.field().clone();
    let parts = coordinates
        .iter()
        .flat_map(|q| [&q.denominator, &q.numerator]);
    let mut points = vec![[field.one(), field.zero()]];
    for (root, _) in parts
        .filter(|part| !part.is_constant())
        .flat_map(UniPoly::roots)
    {
        let point = [root, field.one()];
        if points.len() < MOST_POINTS && !points.contains(&point) {
            points.push(point);
        }
    }
    let pairs = points.iter().flat_map(|pole| {
        points
            .iter()
            .filter(move |&zero| zero != pole)
            .map(move |zero| (zero, pole))
    });
    let moved = pairs.map(|(zero, pole)| {
        cx.check();
        let [numerator, denominator] =
            [0, 1].map(|k| UniPoly::new(&field, vec![zero[k].clone(), pole[k].clone()]));
        let change = Quotient {
            numerator,
            denominator,
        };
        coordinates.each_ref().map(|q| {
            let length = q.numerator.len().max(q.denominator.len());
            let [numerator, denominator] = [&q.numerator, &q.denominator].map(|part| {
                change.substituted_in(
                    cx,
                    (0..length).map(|k| UniPoly::constant(&field, part.coefficient(k))),
                )
            });
            Quotient {
                numerator,
                denominator,
            }
        })
    });
    let size = |coordinates: &[Quotient; 2]| {
        let coefficients = coordinates
            .iter()
            .flat_map(|q| [&q.numerator, &q.denominator])
            .flat_map(UniPoly::coefficients);
        (
            coordinates.iter().any(|q| !q.denominator.is_constant()),
            coefficients.filter(|c| !c.is_zero()).count(),
        )
    };
    moved
        .min_by_key(size)
        .filter(|best| size(best) < size(&coordinates))
        .unwrap_or(coordinates)
}

/// Multiplies the parameter by small primes while the answer shortens.
fn rescaled(cx: &Context, ring: &Ring, coordinates: &[Quotient; 2]) -> [Fraction; 2] {
    let field = ring.field();
    let at = |factor: &Elem| {
        let scaled = |part: &UniPoly| {
            Series::from(part.clone())
                .stretched(factor, 1)
                .polynomial()
                .to_poly(ring, 0)
        };
        coordinates
            .each_ref()
            .map(|q| Fraction::from_coprime(scaled(&q.numerator), scaled(&q.denominator)))
    };
    let length = |factor: &Elem| {
        at(factor)
            .iter()
            .map(|z| z.to_string().len())
            .sum::<usize>()
    };
    let coefficients = coordinates
        .iter()
        .flat_map(|q| [&q.numerator, &q.denominator])
        .flat_map(UniPoly::coefficients);
    let numbers: Vec<Rational> = coefficients
        .filter_map(|c| field.to_rational(c))
        .filter(|c| !c.is_zero())
        .collect();
    let occurs = |&prime: &u64| {
        numbers
            .iter()
            .any(|c| c.modulo_word(prime).is_none_or(|residue| residue == 0))
    };
    let bound = if field.has_characteristic_zero() {
        2000
    } else {
        0
    };
    let primes = lasker_arith::word::primes_below(bound)
        .filter(occurs)
        .map(|prime| field.from_i64(prime as i64));
    let mut best = (length(&field.one()), field.one());
    for step in primes
        .flat_map(|prime| [field.inv(&prime), prime])
        .chain([field.from_i64(-1)])
    {
        loop {
            cx.check();
            let factor = field.mul(&best.1, &step);
            match length(&factor) {
                shorter if shorter < best.0 => best = (shorter, factor),
                _ => break,
            }
        }
    }
    at(&best.1)
}
