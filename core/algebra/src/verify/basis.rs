//! The check of a Gröbner basis.

use super::decomposition::polynomial_form;
use super::proven::{Proven, is_reduced};
use super::{Report, brief, require};
use crate::ideal::Ideal;
use crate::systems::reordered;
use lasker_arith::{Context, Poly, Ring};
use lasker_groebner::{Reducer, is_groebner_basis};

/// Checks that `basis`, polynomials of `ring`, is the reduced Gröbner basis of `ideal` under the order of
/// `ring`; under the local order, that it is a standard basis.
pub fn verify_basis(cx: &Context, ideal: &Ideal, ring: &Ring, basis: &[Poly]) -> Report {
    let cx = &cx.quiet();
    let global = ring.order().is_global();
    Report::of(
        if global {
            "Gröbner basis"
        } else {
            "standard basis"
        },
        |report| {
            let members: Vec<_> = basis
                .iter()
                .filter(|poly| !poly.is_zero())
                .cloned()
                .collect();
            if global {
                let monic = members.len() == basis.len()
                    && members
                        .iter()
                        .all(|poly| poly.leading_coefficient().is_one());
                let shape = require(monic, || "a member is not monic".into()).and_then(|()| {
                    require(is_reduced(&members), || {
                        "a leading monomial divides a term of another member".into()
                    })
                });
                report.find("it is monic and reduced", "", shape);
            }
            let criterion = require(is_groebner_basis(cx, ring, &members), || {
                "an S-polynomial has a remainder".into()
            });
            let is_basis = report.find(
                "every S-polynomial reduces to zero",
                "Buchberger's criterion",
                criterion,
            );
            if is_basis {
                let generators = reordered(ideal.generators(), ring);
                let remainders = Reducer::new(ring, &members).normal_forms(cx, &generators);
                let stranger = generators
                    .iter()
                    .zip(&remainders)
                    .find(|(_, remainder)| !remainder.is_zero());
                let covers = require(stranger.is_none(), || {
                    format!(
                        "{} has a remainder",
                        stranger.map(|(g, _)| brief(g)).unwrap_or_default()
                    )
                });
                report.find(
                    "it generates every polynomial of the input",
                    "exact division",
                    covers,
                );
            }
            let mut inside =
                Proven::of(cx, ideal)?.require_members(cx, &members, "the input ideal");
            if inside.is_err() && !global {
                inside = polynomial_form(cx, &ideal.reorder(ring))?.require_members(
                    cx,
                    &members,
                    "the input ideal",
                );
            }
            report.find(
                "every member lies in the input ideal",
                "exact division by a proved basis of the input",
                inside,
            );
            Ok(())
        },
    )
}
