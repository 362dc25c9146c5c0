//! Normalization by the Frobenius map (Leonard and Pellikaan; Singh and Swanson, *An algorithm for
//! computing the integral closure*).

use super::affine::{Affine, multiples};
use super::embedding::Variety;
use super::jacobian::Jacobian;
use super::overring::Overring;
use super::presentation::preimage;
use lasker_arith::{Context, Datum, Error, Field, Poly, Result, Step};

/// The degrees in this method grow with the characteristic.
const MAX_CHARACTERISTIC: u64 = 1000;

/// The characteristic, if the method applies to `field`.
pub(super) fn characteristic(field: &Field) -> Result<u32> {
    match field.prime_field().word_prime() {
        Some(p) if field.is_finite() && p <= MAX_CHARACTERISTIC => Ok(p as u32),
        _ => Err(Error::unsupported(format!(
            "the Frobenius method needs a finite field of characteristic at most \
             {MAX_CHARACTERISTIC}, not {field}; the other methods work in any characteristic"
        ))),
    }
}

/// Shrinks `A/d`, for `d` in the conductor, to the fractions whose p-th powers stay inside.
pub(super) fn normalize(cx: &Context, variety: &Variety) -> Result<Overring> {
    let (base, ring) = (&variety.base, &variety.base.ring);
    let p = characteristic(ring.field())?;
    if base.basis.is_empty() {
        return Ok(Overring::trivial(ring));
    }
    // By the theorem of Lipman and Sathaye, the Jacobian ideal lies in the conductor.
    let jacobian = Jacobian::new(ring, &variety.equations, variety.codimension(cx));
    let minors = jacobian
        .all_minors(cx)
        .unwrap_or_else(|| jacobian.minors_on(cx, base, 2));
    let denominator = base
        .nonzero(cx, &base.modulo(cx, &minors).basis)
        .swap_remove(0);
    cx.step(|| {
        Step::new(
            "The element {0} of the Jacobian ideal is a denominator for every integral fraction.",
            vec![Datum::Poly(denominator.clone())],
        )
    });
    let scale = denominator.pow(u64::from(p) - 1);
    let powers: Vec<Poly> = (0..ring.nvars())
        .map(|v| ring.variable_power(v, p))
        .collect();
    let mut numerators = Affine::from_basis(ring, vec![ring.one()]);
    for round in 0.. {
        cx.progress("Frobenius chain", round, None);
        let target = base.modulo(cx, &multiples(&scale, &numerators.basis));
        // The p-th power map is the substitution x ↦ xᵖ after the Frobenius map of the field.
        let root = |g: &Poly| g.map_coefficients(ring, |c| ring.field().pth_root(c));
        let roots = preimage(cx, ring, &powers, &target)
            .iter()
            .map(root)
            .collect::<Vec<_>>();
        let next = base.modulo(cx, &roots);
        if next.basis == numerators.basis {
            break;
        }
        numerators = next;
        cx.step(|| {
            Step::new(
                "Keep the fractions whose powers with exponent {0} lie in the previous module: \
                 their numerators form {1}.",
                vec![
                    Datum::Integer(p.into()),
                    Datum::Ideal(base.nonzero(cx, &numerators.basis)),
                ],
            )
        });
    }
    Ok(Overring::generated(cx, base, denominator, &numerators.basis).rebased(cx, base))
}
