//! The chain of rings of de Jong, *An algorithm for computing the integral closure*, with the
//! splittings of Decker, de Jong, Greuel and Pfister. Every ring gets a presentation of its own.

use super::affine::Affine;
use super::embedding::Variety;
use super::jacobian::{Jacobian, require_smooth_point};
use super::overring::{Overring, fractions};
use super::presentation::{Algebra, preimage};
use super::strata::Strata;
use lasker_arith::{Context, Datum, Poly, Result, Step};

/// A reduced ring on the way to the normalization of some components.
#[derive(Clone)]
struct Link {
    algebra: Algebra,
    /// An element of the original ring that multiplies this ring into it.
    denominator: Poly,
}

/// The normalization of each of `primes`, the minimal primes of a radical ideal.
pub(super) fn normalize(cx: &Context, primes: &[Affine]) -> Result<Vec<Overring>> {
    let mut rings = Vec::new();
    for same_dimension in primes.chunk_by(|a, b| a.dimension(cx) == b.dimension(cx)) {
        let union = Affine::meet(cx, &same_dimension[0].ring, same_dimension);
        rings.extend(equidimensional(cx, union, same_dimension)?);
    }
    // The primes only label the factors of the normal rings.
    let label = |prime: &Affine| {
        for Link {
            algebra,
            denominator,
        } in &rings
        {
            let others = algebra
                .affine
                .modulo_annihilator(cx, &algebra.apply(&prime.basis));
            let factor = algebra.affine.modulo_annihilator(cx, &others.basis);
            if factor.dimension(cx) == prime.dimension(cx) {
                let multiples =
                    factor.modulo(cx, &algebra.apply(std::slice::from_ref(denominator)));
                let numerators = preimage(cx, &prime.ring, &algebra.images, &multiples);
                let module = Overring::generated(cx, prime, denominator.clone(), &numerators);
                return module.rebased(cx, prime);
            }
        }
        unreachable!("every component lies under one of the normal rings")
    };
    Ok(primes.iter().map(label).collect())
}

/// Normal rings whose product is the normalization of `union`, the union of `primes`.
fn equidimensional(cx: &Context, union: Affine, primes: &[Affine]) -> Result<Vec<Link>> {
    let locus = singular_locus(cx, &union, primes)?;
    let mut pending = vec![Link {
        denominator: union.ring.one(),
        algebra: Algebra::identity(union),
    }];
    let mut normal = Vec::new();
    while let Some(link) = pending.pop() {
        cx.progress("de Jong's chain", normal.len(), None);
        let Link { algebra, .. } = &link;
        let images = algebra.affine.reduce(cx, &algebra.apply(&locus));
        let index = images
            .iter()
            .position(|f| !f.is_zero())
            .expect("no component is singular");
        if let Some(parts) = split(cx, &algebra.affine, &images[index]) {
            pending.extend(parts.into_iter().map(|part| Link {
                algebra: algebra.with_relations(part),
                denominator: link.denominator.clone(),
            }));
        } else if let Some(next) = link.next(cx, &locus, &locus[index]) {
            pending.push(next);
        } else {
            normal.push(link);
        }
    }
    Ok(normal)
}

impl Link {
    /// The ring `Hom(J, J)`, if it is larger than this one.
    fn next(&self, cx: &Context, locus: &[Poly], element: &Poly) -> Option<Self> {
        let ring = &self.algebra.affine;
        let (test, larger) = self.algebra.endomorphisms(cx, locus, element);
        if larger.is_trivial() {
            cx.step(|| {
                Step::new(
                    "No new fraction multiplies the test ideal {0} into itself, so the ring with \
                     the relations {1} is normal.",
                    vec![Datum::Ideal(test), Datum::Ideal(ring.basis.clone())],
                )
            });
            return None;
        }
        let algebra = self
            .algebra
            .extend(cx, &larger)
            .expect("endomorphisms form a ring");
        cx.step(|| {
            Step::new(
                "The fractions {0} multiply the test ideal {1} into itself. With a variable for \
                 each, and none that the others express, the next ring has the relations {2}.",
                vec![
                    fractions(larger.others(), larger.denominator()),
                    Datum::Ideal(test),
                    Datum::Ideal(algebra.affine.basis.clone()),
                ],
            )
        });
        Some(Self {
            algebra,
            denominator: &self.denominator * element,
        })
    }
}

/// Generators, simplest first, of an ideal that holds no component and all non-normal points.
fn singular_locus(cx: &Context, union: &Affine, primes: &[Affine]) -> Result<Vec<Poly>> {
    if union.dimension(cx) == 0 {
        return Ok(vec![union.ring.one()]);
    }
    if let [prime] = primes {
        let variety = Variety::new(cx, prime, &prime.basis);
        let locus = Strata::of(cx, &variety)?.union(cx, &variety.base);
        return Ok(prime.nonzero(cx, &variety.subring.include_all(&locus.basis)));
    }
    let codimension = union.ring.nvars() - union.dimension(cx) as usize;
    let jacobian = Jacobian::new(&union.ring, &union.basis, codimension);
    let sample = || {
        primes
            .iter()
            .flat_map(|prime| jacobian.minors_on(cx, prime, 2))
            .collect()
    };
    let minors = jacobian.all_minors(cx).unwrap_or_else(sample);
    for prime in primes {
        require_smooth_point(cx, prime, &minors)?;
    }
    Ok(union.nonzero(cx, &union.modulo(cx, &minors).radical(cx).basis))
}

/// Splits a reduced ring by idempotents, if a variable satisfies a reducible polynomial over the
/// field, or else by `element`, if that is a zero-divisor.
fn split(cx: &Context, ring: &Affine, element: &Poly) -> Option<Vec<Affine>> {
    for relation in ring.basis.iter().filter(|g| g.variables().len() == 1) {
        let factors = relation.factor().factors;
        if factors.len() > 1 {
            cx.step(|| {
                Step::new(
                    "The relation {0} has coprime factors, whose idempotents split the ring.",
                    vec![Datum::Poly(relation.clone())],
                )
            });
            return Some(
                factors
                    .into_iter()
                    .map(|(f, _)| ring.modulo(cx, &[f]))
                    .collect(),
            );
        }
    }
    let away = ring.modulo_annihilator(cx, std::slice::from_ref(element));
    if away.basis == ring.basis {
        return None;
    }
    let along = ring.modulo_annihilator(cx, &away.basis);
    cx.step(|| {
        Step::new(
            "The element {0} is a zero-divisor: normalize modulo {1} and modulo {2} separately.",
            vec![
                Datum::Poly(element.clone()),
                Datum::Ideal(away.basis.clone()),
                Datum::Ideal(along.basis.clone()),
            ],
        )
    });
    Some(vec![away, along])
}
