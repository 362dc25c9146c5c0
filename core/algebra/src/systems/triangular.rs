//! Möller's triangular decomposition ("On Decomposing Systems of Polynomial Equations with Finitely Many
//! Solutions"; Greuel and Pfister, Algorithm 4.7.8).

use super::{reordered, require_global};
use crate::ideal::Ideal;
use lasker_arith::{Context, Datum, Error, Order, Poly, Result, Ring, Step};
use lasker_groebner::{Reducer, change_order};

/// Triangular sets whose zeros partition those of a zero-dimensional ideal. Each is a reduced lexicographic
/// basis with one member for each variable, the last variable's first. Nothing is factored.
pub fn triangular_decomposition(cx: &Context, ideal: &Ideal) -> Result<Vec<Vec<Poly>>> {
    require_finite(cx, ideal, "a triangular decomposition")?;
    let sets = decompose(cx, ideal.graded());
    let mut sets: Vec<_> = sets
        .iter()
        .map(|set| reordered(set, ideal.ring()))
        .collect();
    sets.sort();
    Ok(sets)
}

/// Refuses an ideal with infinitely many zeros.
pub(super) fn require_finite(cx: &Context, ideal: &Ideal, operation: &str) -> Result<()> {
    require_global(ideal.ring(), operation)?;
    match ideal.dim(&cx.quiet()) {
        Some(dim) if dim > 0 => Err(Error::invalid(format!(
            "{operation} needs finitely many solutions, but the ideal has dimension {dim}; \
             minimal_primes finds its components"
        ))),
        _ => Ok(()),
    }
}

fn decompose(cx: &Context, ideal: &Ideal) -> Vec<Vec<Poly>> {
    let (ring, quiet) = (ideal.ring(), &cx.quiet());
    if ideal.is_unit(quiet) {
        return Vec::new();
    }
    let lex = ring.with_order(Order::Lex);
    let basis = change_order(quiet, ideal.basis(quiet), &lex);
    if basis.len() == ring.nvars() {
        cx.step(|| {
            Step::new(
                "The lexicographic basis {0} is triangular.",
                vec![Datum::Polys(basis.clone())],
            )
        });
        return vec![basis];
    }
    let (monic, others) = basis
        .split_last()
        .expect("a zero-dimensional ideal has a basis");
    let initials: Vec<_> = others
        .iter()
        .map(|member| member.leading_coefficient_in(0))
        .collect();
    cx.step(|| {
        let data = vec![
            Datum::Polys(initials.clone()),
            Datum::Poly(ring.variable(0)),
            Datum::Poly(monic.clone()),
        ];
        Step::new(
            "Where the leading coefficients {0} all vanish, the only condition on {1} is {2}.",
            data,
        )
    });
    let base = Ring::new(ring.field().clone(), &ring.names()[1..], Order::Grevlex);
    let below = Ideal::new(
        &base,
        initials
            .iter()
            .map(|initial| initial.rename(&base, |v| v - 1))
            .collect(),
    );
    let extend = |set: Vec<Poly>| {
        let mut set: Vec<_> = set
            .iter()
            .map(|member| member.rename(&lex, |v| v + 1))
            .collect();
        set.push(Reducer::new(&lex, &set).normal_form(quiet, monic));
        set
    };
    let mut sets: Vec<_> = decompose(&cx.nested(), &below)
        .into_iter()
        .map(extend)
        .collect();
    let mut rest = ideal.clone();
    for initial in reordered(&initials, ring) {
        if !rest.contains(quiet, &initial) {
            cx.step(|| {
                Step::new(
                    "Now take the remaining solutions at which {0} does not vanish.",
                    vec![Datum::Poly(initial.clone())],
                )
            });
            sets.extend(decompose(&cx.nested(), &rest.saturate_by(quiet, &initial)));
            rest = rest.with([initial]);
        }
    }
    sets
}
