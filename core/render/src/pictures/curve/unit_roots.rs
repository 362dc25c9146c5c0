//! Real roots between 0 and 1, by Descartes' rule of signs and bisection (Collins and Akritas,
//! "Polynomial real root isolation using Descarte's rule of signs"). A plot needs thousands of
//! small problems solved, and only inside its window.

use lasker_arith::{Context, Integer, Rational};

/// The open interval `(start, start + 1) / 2^depth` around a root, or its left end if `is_exact`.
#[derive(Clone)]
pub(super) struct Enclosure {
    start: Integer,
    depth: u64,
    is_exact: bool,
    /// The sign of the polynomial just to the left of the root.
    rises: bool,
}

impl Enclosure {
    pub fn lower(&self) -> Rational {
        Rational::new(self.start.clone(), power_of_two(self.depth))
    }

    pub fn upper(&self) -> Rational {
        Rational::new(
            &self.start + &Integer::from(i64::from(!self.is_exact)),
            power_of_two(self.depth),
        )
    }

    /// Narrows the interval to `2^-bits` or less.
    pub fn refine(&mut self, cx: &Context, coefficients: &[Integer], bits: u64) {
        while self.depth < bits && !self.is_exact {
            cx.check();
            self.depth += 1;
            self.start = &self.start + &self.start;
            let middle = &self.start + &Integer::one();
            let value = scaled_value(coefficients, &middle, &power_of_two(self.depth));
            self.is_exact = value.is_zero();
            if self.is_exact || value.is_negative() == self.rises {
                self.start = middle;
            }
        }
    }
}

pub(super) fn power_of_two(exponent: u64) -> Integer {
    Integer::from(2).pow(exponent)
}

/// The value at `top / bottom`, times `bottom` to the power of the number of coefficients less one.
pub(super) fn scaled_value(coefficients: &[Integer], top: &Integer, bottom: &Integer) -> Integer {
    let (mut value, mut scale) = (Integer::zero(), Integer::one());
    for coefficient in coefficients.iter().rev() {
        value.scale(top);
        value.add_product(coefficient, &scale);
        scale.scale(bottom);
    }
    value
}

/// The roots in (0, 1), rising, of a polynomial that has no multiple root in [0, 1].
pub(super) fn isolate(cx: &Context, coefficients: &[Integer]) -> Vec<Enclosure> {
    let mut roots = Vec::new();
    // Each entry is the polynomial on one interval, stretched to (0, 1).
    let mut pending = vec![(coefficients.to_vec(), Integer::zero(), 0, false)];
    while let Some((poly, start, depth, is_right_half)) = pending.pop() {
        cx.check();
        let Some(lowest) = poly.iter().find(|coefficient| !coefficient.is_zero()) else {
            continue;
        };
        let rises = lowest.is_negative();
        if is_right_half && poly[0].is_zero() {
            roots.push(Enclosure {
                start: start.clone(),
                depth,
                is_exact: true,
                rises,
            });
        }
        match sign_changes(&shifted(poly.iter().rev().cloned().collect())) {
            0 => {}
            1 => roots.push(Enclosure {
                start,
                depth,
                is_exact: false,
                rises,
            }),
            _ => {
                let degree = poly.len() - 1;
                let left: Vec<Integer> = poly
                    .iter()
                    .enumerate()
                    .map(|(i, c)| c * &power_of_two((degree - i) as u64))
                    .collect();
                let start = &start + &start;
                pending.push((
                    shifted(left.clone()),
                    &start + &Integer::one(),
                    depth + 1,
                    true,
                ));
                pending.push((left, start, depth + 1, false));
            }
        }
    }
    roots
}

/// p(t + 1).
fn shifted(mut poly: Vec<Integer>) -> Vec<Integer> {
    for done in 1..poly.len() {
        for i in (done..poly.len()).rev() {
            let (low, high) = poly.split_at_mut(i);
            low[i - 1].add_word_product(&high[0], 1);
        }
    }
    poly
}

fn sign_changes(poly: &[Integer]) -> usize {
    let signs: Vec<bool> = poly
        .iter()
        .filter(|c| !c.is_zero())
        .map(Integer::is_negative)
        .collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use lasker_arith::{Field, UniPoly};

    #[test]
    fn planted_roots_are_found_in_order() {
        // Roots at both ends, outside, at a point of bisection, and two that are very close.
        let planted = [
            (0, 1),
            (1, 1),
            (-1, 2),
            (3, 2),
            (1, 7),
            (1, 2),
            (700_000, 1_000_001),
            (700_001, 1_000_001),
        ];
        let field = Field::rationals();
        let product = planted.iter().fold(
            UniPoly::from_integers(&field, &[1, 0, 1]),
            |product, &(top, bottom)| product * UniPoly::from_integers(&field, &[-top, bottom]),
        );
        let coefficients: Vec<Integer> = product
            .coefficients()
            .iter()
            .map(|c| c.rational().numerator().clone())
            .collect();
        let cx = Context::new();
        let roots = isolate(&cx, &coefficients);
        assert_eq!(roots.len(), 4);
        for (mut root, &(top, bottom)) in roots.into_iter().zip(&planted[4..]) {
            root.refine(&cx, &coefficients, 60);
            let planted = Rational::new(top, bottom);
            assert!(root.lower() <= planted && planted <= root.upper());
            assert!((root.upper() - root.lower()).to_f64() < 1e-17);
        }
    }
}
