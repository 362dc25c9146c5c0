//! Factoring over a simple extension of an infinite or huge field (Trager, "Algebraic Factoring and
//! Rational Function Integration").

use crate::{Flattening, Poly};

pub(super) fn factor(poly: &Poly, only_squarefree: bool) -> Vec<(Poly, u32)> {
    let variable = poly
        .variables()
        .into_iter()
        .min_by_key(|&v| poly.degree_in(v))
        .expect("it is not a constant");
    let content = poly.content_in(&[variable]);
    let mut factors = super::split(&content, only_squarefree);
    for (part, multiplicity) in yun(&poly.div_exact(&content), variable) {
        let pieces = if only_squarefree {
            vec![part]
        } else {
            split_by_norm(&part, variable)
        };
        factors.extend(pieces.into_iter().map(|piece| (piece, multiplicity)));
    }
    factors
}

/// Yun's squarefree decomposition of a polynomial that is primitive in `variable`.
fn yun(poly: &Poly, variable: usize) -> Vec<(Poly, u32)> {
    let mut parts = Vec::new();
    let (mut rest, mut companion) = (poly.clone(), poly.derivative(variable));
    for multiplicity in 0.. {
        if rest.is_constant() {
            break;
        }
        let common = rest.gcd(&companion);
        rest = rest.div_exact(&common);
        companion = companion.div_exact(&common) - rest.derivative(variable);
        if multiplicity > 0 && !common.is_constant() {
            parts.push((common, multiplicity));
        }
    }
    parts
}

/// Once a shift makes the norm squarefree, its factors match those of the polynomial.
fn split_by_norm(poly: &Poly, variable: usize) -> Vec<Poly> {
    if poly.degree_in(variable) == 1 {
        return vec![poly.clone()];
    }
    let (ring, field) = (poly.ring(), poly.field());
    let flattening = Flattening::new(ring).expect("the field is an extension");
    let relation = flattening.relation().expect("the field is an extension");
    for step in 0_i64.. {
        let shift = ring.constant(field.mul(
            &field.from_i64(if step % 2 == 0 {
                -step / 2
            } else {
                step / 2 + 1
            }),
            &field.generator(),
        ));
        let mut shifted = poly.substitute_variable(variable, &(ring.variable(variable) + &shift));
        let norm = relation.resultant(&flattening.flatten(&shifted), ring.nvars());
        if norm
            .squarefree_factors()
            .factors
            .iter()
            .any(|(_, multiplicity)| *multiplicity > 1)
        {
            continue;
        }
        let mut norms = norm.factor().factors;
        norms.pop();
        let mut factors = Vec::new();
        for (norm, _) in norms {
            let factor = shifted.gcd(&flattening.restore(&norm));
            shifted = shifted.div_exact(&factor);
            factors.push(factor);
        }
        factors.push(shifted);
        let back = ring.variable(variable) - &shift;
        return factors
            .iter()
            .map(|factor| factor.substitute_variable(variable, &back))
            .collect();
    }
    unreachable!("only finitely many shifts are unlucky")
}
