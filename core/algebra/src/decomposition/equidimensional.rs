//! Equidimensional parts by reduction to dimension zero (Greuel and Pfister, "A Singular Introduction
//! to Commutative Algebra", section 4.4).

use super::localization::Localization;
use crate::ideal::Ideal;
use lasker_arith::{Context, Integer};

pub(super) fn hull(cx: &Context, ideal: &Ideal) -> Ideal {
    if ideal.dim(cx).is_none_or(|dimension| dimension == 0) || ideal.is_complete_intersection(cx) {
        return ideal.reduced(cx);
    }
    let (mut parts, mut rest) = (Vec::new(), ideal.clone());
    let mut degree = Integer::zero();
    loop {
        let fibre = Localization::at_independent_set(cx, &rest);
        let part = fibre.contraction(cx);
        fibre.record(cx);
        fibre.record_contraction(cx, &part);
        degree = degree + part.degree(cx);
        if degree == ideal.degree(cx) {
            parts.push(part);
            return Ideal::intersect_all(cx, ideal.ring(), &parts);
        }
        // The quotient keeps the other components of the greatest dimension as they are.
        rest = rest.quotient(cx, &part);
        parts.push(part);
    }
}

pub(super) fn decompose(cx: &Context, ideal: &Ideal) -> Vec<Ideal> {
    let (mut parts, mut rest) = (Vec::new(), ideal.clone());
    while !rest.is_unit(cx) {
        let part = hull(cx, &rest);
        rest = rest.quotient(cx, &part);
        parts.push(part);
    }
    parts
}
