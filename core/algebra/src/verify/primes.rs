//! Proofs that an ideal is prime, that it is primary, and that a polynomial is nilpotent modulo it.
//!
//! Let u be a largest independent set of variables modulo Q, and h the product of the leading coefficients
//! of a basis over K(u). Once h is inverted, R/Q is a free K\[u\]-module. So if h is no zero-divisor, R/Q
//! embeds in the finite K(u)-algebra A that it spans, and Q is prime or primary as A is a field or local.

use super::proven::Proven;
use super::{Doubt, Finding, brief, require};
use crate::specialization::Specialization;
use crate::systems::distinct_factors;
use crate::systems::fibre::Projection;
use crate::systems::field_test::zero_divisors;
use crate::systems::finite_algebra::FiniteAlgebra;
use lasker_arith::{Context, Elem, Field, Order, Poly};
use lasker_groebner::MonomialIdeal;

/// Proves that `ideal` is prime.
pub(super) fn prime(cx: &Context, ideal: &Proven) -> Finding {
    require(!ideal.is_unit(), || "it is the unit ideal".into())?;
    match ideal.basis() {
        basis if basis.iter().all(|poly| poly.degree() == 1) => return Ok(()),
        [only] => return require(only.is_irreducible(), || format!("{} factors", brief(only))),
        _ => {}
    }
    let family = Family::without_torsion(cx, ideal, ideal)?;
    if family.reductions_exclude_factors(cx) || family.has_field_as_fibre(cx) {
        return Ok(());
    }
    let generic = family.projection.generic_ring();
    let basis: Vec<_> = family
        .basis
        .iter()
        .map(|poly| family.projection.to_generic(poly, &generic))
        .collect();
    let algebra = FiniteAlgebra::new(cx, &generic, &basis)
        .expect("a largest independent set leaves finitely many points");
    zero_divisors(cx, &algebra).map_or(Ok(()), |divisors| {
        let divisor = family.projection.clear_denominators(&divisors[0]);
        Err(Doubt::Refuted(format!(
            "{} is a zero-divisor modulo it",
            brief(&divisor)
        )))
    })
}

/// Proves that `primary` is primary to `prime`, which is known to be prime.
pub(super) fn primary(cx: &Context, primary: &Proven, prime: &Proven) -> Finding {
    prime.require_members(cx, primary.basis(), "its prime")?;
    if primary.contains(cx, prime) {
        return Ok(());
    }
    nilpotent(cx, primary, prime.basis())?;
    Family::without_torsion(cx, primary, prime).map(drop)
}

/// Proves that each of `polys` has a power in `ideal`.
pub(super) fn nilpotent(cx: &Context, ideal: &Proven, polys: &[Poly]) -> Finding {
    let reducer = ideal.reducer();
    for (done, poly) in polys.iter().enumerate() {
        cx.progress("finding powers", done, polys.len());
        let reduced = reducer.normal_form(cx, poly);
        let mut power = reduced.clone();
        for step in 1.. {
            if power.is_zero() {
                break;
            }
            // The fast test only says which of two proofs to look for.
            if step == 6 && !ideal.to_ideal().in_radical(cx, poly) {
                require(has_power_by_rabinowitsch(cx, ideal, poly)?, || {
                    format!("no power of {} lies in it", brief(poly))
                })?;
                break;
            }
            power = reducer.normal_form(cx, &(&power * if step < 16 { &reduced } else { &power }));
        }
    }
    Ok(())
}

fn has_power_by_rabinowitsch(cx: &Context, ideal: &Proven, poly: &Poly) -> Finding<bool> {
    let wider = ideal.ring().with_new_variables("t", 1, Order::Grevlex);
    let mut generators = crate::systems::reordered(ideal.basis(), &wider);
    generators.push(wider.variable(ideal.ring().nvars()) * poly.reorder(&wider) - wider.one());
    Ok(Proven::new(cx, &wider, &generators)?.is_unit())
}

/// R/Q as a family of finite algebras over the space of the parameters u.
struct Family {
    projection: Projection,
    /// A Gröbner basis over K(u).
    basis: Vec<Poly>,
    field: Field,
}

impl Family {
    /// Proves that no polynomial in a largest independent set of `radical` is a zero-divisor modulo `ideal`.
    fn without_torsion(cx: &Context, ideal: &Proven, radical: &Proven) -> Finding<Self> {
        let projection = simplest_projection(cx, radical);
        let basis = if projection.parameters.is_empty() {
            ideal.basis().to_vec()
        } else {
            projection.minimal_basis(&ideal.basis_under(cx, &projection.order())?)
        };
        let leading: Vec<_> = basis
            .iter()
            .map(|poly| projection.leading_coefficient(poly))
            .collect();
        for factor in distinct_factors(&leading) {
            if ideal.is_regular(cx, &factor) {
                continue;
            }
            let quotient = ideal.to_ideal().quotient_by(cx, &factor);
            let annihilated = |g: &Poly| {
                !ideal.holds(cx, std::slice::from_ref(g)) && ideal.holds(cx, &[g * &factor])
            };
            return Err(if quotient.basis(cx).iter().any(annihilated) {
                Doubt::Refuted(format!(
                    "{} is a zero-divisor modulo it, and not nilpotent",
                    brief(&factor)
                ))
            } else {
                Doubt::Open(format!(
                    "{} may be a zero-divisor modulo it",
                    brief(&factor)
                ))
            });
        }
        Ok(Self {
            projection,
            basis,
            field: ideal.ring().field().clone(),
        })
    }

    /// The algebra at a point where no leading coefficient vanishes.
    fn fibre(
        &self,
        cx: &Context,
        field: &Field,
        point: &[Elem],
        constant: impl Fn(&Elem) -> Option<Elem>,
    ) -> Option<FiniteAlgebra> {
        let ring = self.projection.fibre_ring(field);
        let image = |poly: &Poly| {
            let image = self
                .projection
                .specialize(poly, &ring, point, &constant)
                .filter(|image| !image.is_zero())?;
            (image.leading_monomial() == self.projection.unknown_part(poly.leading_monomial()))
                .then_some(image)
        };
        FiniteAlgebra::new(
            cx,
            &ring,
            &self.basis.iter().map(image).collect::<Option<Vec<_>>>()?,
        )
    }

    /// A reduced fibre over a finite field makes A reduced, and a splitting of A would split that fibre into
    /// parts of the same dimensions. A few fibres usually leave no dimension possible.
    fn reductions_exclude_factors(&self, cx: &Context) -> bool {
        let mut rng = cx.rng(0x9417);
        let mut possible: Option<Vec<bool>> = None;
        let attempts = if self.field.is_finite() && self.projection.parameters.is_empty() {
            0
        } else {
            24
        };
        for _ in 0..attempts {
            let reduction = Specialization::random(&self.field, &mut rng);
            let point: Vec<_> = self
                .projection
                .parameters
                .iter()
                .map(|_| reduction.target().random(&mut rng, 1))
                .collect();
            let Some(fibre) = self.fibre(cx, reduction.target(), &point, |c| reduction.apply(c))
            else {
                continue;
            };
            let size = fibre.dimension();
            let minimal = fibre.minimal_polynomial(cx, &fibre.candidate(&mut rng, 1));
            let factors = minimal.factor().factors;
            if factors
                .iter()
                .map(|(factor, _)| factor.degree())
                .sum::<usize>()
                < size
            {
                continue;
            }
            let mut sums = vec![false; size + 1];
            sums[0] = true;
            for (factor, _) in factors {
                (factor.degree()..=size)
                    .rev()
                    .for_each(|sum| sums[sum] |= sums[sum - factor.degree()]);
            }
            let possible = possible.get_or_insert_with(|| sums.clone());
            possible
                .iter_mut()
                .zip(sums)
                .for_each(|(before, now)| *before &= now);
            if !possible[1..size].contains(&true) {
                return true;
            }
        }
        false
    }

    /// Where a fibre is a field the family is regular, so its local ring there is a domain. By Hilbert's
    /// irreducibility theorem most fibres over an infinite field serve; a finite one is first replaced by K(s).
    fn has_field_as_fibre(&self, cx: &Context) -> bool {
        let (parameters, finite) = (&self.projection.parameters, self.field.is_finite());
        if parameters.len() <= usize::from(finite) {
            return false;
        }
        let field = if finite {
            self.field
                .functions(&["_"])
                .expect("no generator has this name")
        } else {
            self.field.clone()
        };
        let mut rng = cx.rng(0x9418);
        (1..=4).any(|attempt| {
            let mut coordinate = || {
                if !finite {
                    return field.random(&mut rng, 10 * attempt);
                }
                let parameter = field.generators().pop().expect("the field has a parameter");
                let degree = if self.field.characteristic_exceeds(100) {
                    1
                } else {
                    attempt
                };
                let horner = |value: Elem, _| {
                    field.add(
                        &field.mul(&value, &parameter),
                        &field.from_base(self.field.random(&mut rng, 1)),
                    )
                };
                (0..=degree).fold(field.zero(), horner)
            };
            let point: Vec<_> = parameters.iter().map(|_| coordinate()).collect();
            let fibre = self.fibre(cx, &field, &point, |c| field.embed(&self.field, c));
            fibre.is_some_and(|fibre| zero_divisors(cx, &fibre).is_none())
        })
    }
}

/// Among some largest independent sets, the one over which the leading monomials leave the fewest points.
fn simplest_projection(cx: &Context, ideal: &Proven) -> Projection {
    let staircase = ideal.staircase();
    let dim = staircase.dimension(cx);
    let largest = staircase
        .independent_sets(cx, 32)
        .into_iter()
        .chain(staircase.independent_set(cx))
        .filter(|set| Some(set.len()) == dim);
    let points = |projection: &Projection| {
        let leads = ideal
            .basis()
            .iter()
            .map(|poly| projection.unknown_part(poly.leading_monomial()))
            .collect();
        MonomialIdeal::new(projection.unknowns.len(), leads).vdim(cx)
    };
    largest
        .map(|set| Projection::new(ideal.ring(), &set))
        .min_by_key(points)
        .expect("a proper ideal has an independent set")
}
