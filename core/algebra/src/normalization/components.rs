//! From the user's ideal to its components, and from each component to a method.

use super::affine::{Affine, moved};
use super::chain::TestPair;
use super::embedding::Variety;
use super::jacobian::nowhere_smooth;
use super::overring::Overring;
use super::presentation::present;
use super::strata::Strata;
use super::{Delta, Normalization, NormalizationMethod as Method, Presentation};
use super::{de_jong, frobenius, local};

use crate::curves::normalize_plane_curve;
use crate::decomposition::is_prime;
use crate::ideal::Ideal;

use lasker_arith::{Context, Datum, Error, Order, Poly, Result, Ring, Step};

/// The normalization of `R/√ideal`, one entry for each minimal prime.
pub fn normalize(cx: &Context, ideal: &Ideal) -> Result<Vec<Normalization>> {
    normalize_by(cx, ideal, Method::Automatic, None)
}

/// Like [`normalize`], by a given method. With `at`, a prime that contains the ideal, only the
/// local contribution: the fractions whose poles lie on the components of the non-normal locus
/// that pass through that prime. Under the local order, `at` defaults to the origin.
pub fn normalize_by(
    cx: &Context,
    ideal: &Ideal,
    method: Method,
    at: Option<&Ideal>,
) -> Result<Vec<Normalization>> {
    if method == Method::Frobenius {
        frobenius::characteristic(ideal.ring().field())?;
    }
    let mut components = Components::new(cx, ideal);
    if let Some(prime) = at {
        components.focus_on(cx, ideal, prime)?;
    }
    let ring = ideal.ring();
    let results = components.normalize(cx, method)?;
    let entry = |(prime, (module, delta)): (&Affine, (Overring, Delta))| Normalization {
        prime: prime.ideal().reorder(ring).reduced(cx).known_prime(),
        denominator: module.denominator().reorder(ring),
        numerators: moved(&module.numerators, ring),
        delta,
        at: at.cloned(),
    };
    Ok(components.primes.iter().zip(results).map(entry).collect())
}

/// The numerators and the denominator of the normalization of the hypersurface `f = 0`, for a
/// squarefree `f`, by the Grauert–Remmert chain alone.
pub(crate) fn normalize_reduced_hypersurface(cx: &Context, f: &Poly) -> Result<(Vec<Poly>, Poly)> {
    let ring = f.ring().with_order(Order::Grevlex);
    let base = Affine::new(cx, &ring, &[f.reorder(&ring)]);
    let equation = &base.basis[0];
    let partials: Vec<Poly> = (0..ring.nvars()).map(|v| equation.derivative(v)).collect();
    let locus = base.modulo(cx, &partials).radical(cx);
    // Each summand mends the components on which the sum so far vanishes, and spares the others.
    let mend = |sum: Poly, g: &Poly| match sum.gcd(equation) {
        common if common.is_constant() => sum,
        common => sum + equation.div_exact(&common) * g,
    };
    let element = base
        .nonzero(cx, &locus.basis)
        .iter()
        .fold(ring.zero(), mend);
    if !element.gcd(equation).is_constant() {
        return Err(nowhere_smooth(ring.field()));
    }
    let module = TestPair::with_element(cx, &base, &locus, &element).close(cx);
    Ok((
        moved(&module.numerators, f.ring()),
        module.denominator().reorder(f.ring()),
    ))
}

/// The irreducible components of an ideal, under grevlex.
pub(super) struct Components {
    pub ring: Ring,
    pub primes: Vec<Affine>,
    /// The prime at which to normalize, if not everywhere.
    pub focus: Option<Affine>,
    /// The user's generators, if they generate the one prime: they tend to be few and small.
    given: Option<Vec<Poly>>,
}

impl Components {
    /// Gives notice if the ideal is not radical.
    pub fn new(cx: &Context, ideal: &Ideal) -> Self {
        let (graded, quiet) = (ideal.graded(), &cx.quiet());
        let ring = graded.ring().clone();
        let primes = crate::decomposition::minimal_primes(quiet, graded);
        let mut primes: Vec<Affine> = primes.iter().map(|prime| Affine::of(cx, prime)).collect();
        let is_given = matches!(&primes[..], [prime] if prime.basis == graded.basis(cx));
        let focus =
            (!ideal.ring().order().is_global()).then(|| Affine::new(cx, &ring, &ring.variables()));
        primes.retain(|prime| {
            focus
                .as_ref()
                .is_none_or(|origin| origin.vanishes(cx, &prime.basis))
        });
        if !is_given && !is_intersection(quiet, ideal, &primes) {
            cx.notice("the ideal is not radical, so it is replaced by its radical");
        }
        Self {
            given: is_given.then(|| graded.generators().to_vec()),
            ring,
            primes,
            focus,
        }
    }

    fn focus_on(&mut self, cx: &Context, ideal: &Ideal, prime: &Ideal) -> Result<()> {
        let quiet = &cx.quiet();
        if !is_prime(quiet, prime) {
            return Err(Error::invalid("the ideal to normalize at is not prime"));
        }
        if !ideal.is_subset(cx, prime) {
            return Err(Error::invalid(
                "the prime to normalize at does not contain the ideal, so it is not on the variety",
            ));
        }
        self.focus = Some(Affine::of(cx, &global_part(quiet, prime)));
        Ok(())
    }

    pub fn variety(&self, cx: &Context, prime: &Affine) -> Variety {
        Variety::new(cx, prime, self.given.as_ref().unwrap_or(&prime.basis))
    }

    /// The strata of `variety` that pass through the focus.
    pub fn strata(&self, cx: &Context, variety: &Variety) -> Result<Strata> {
        let mut strata = Strata::of(cx, variety)?;
        if let Some(focus) = &self.focus {
            strata.retain(|ideal| focus.vanishes(cx, &variety.subring.include_all(ideal)));
        }
        Ok(strata)
    }

    pub fn normalize(&self, cx: &Context, method: Method) -> Result<Vec<(Overring, Delta)>> {
        if method == Method::DeJong {
            let modules = self
                .primes
                .iter()
                .zip(de_jong::normalize(cx, &self.primes)?);
            return Ok(modules
                .map(|(prime, module)| self.finish(cx, prime, module, None))
                .collect());
        }
        let several = self.primes.len() > 1;
        let inner = if several { cx.nested() } else { cx.clone() };
        let mut results = Vec::new();
        for prime in &self.primes {
            cx.progress("normalization", results.len(), self.primes.len());
            if several {
                cx.step(|| {
                    Step::new(
                        "Normalize the component {0}.",
                        vec![Datum::Ideal(prime.basis.clone())],
                    )
                });
            }
            let variety = self.variety(cx, prime);
            let (module, delta) = self.normalize_variety(&inner, &variety, method)?;
            let delta = match delta {
                _ if module.is_trivial() => Delta::Finite(0),
                _ if variety.is_cylinder => Delta::Infinite,
                known => known.unwrap_or_else(|| module.delta(cx, &variety.base)),
            };
            let module = module.map(|u| variety.subring.include(u));
            results.push(self.finish(&inner, prime, module, Some(delta)));
        }
        Ok(results)
    }

    /// The normalization, with its delta if the method yields that.
    fn normalize_variety(
        &self,
        cx: &Context,
        variety: &Variety,
        mut method: Method,
    ) -> Result<(Overring, Option<Delta>)> {
        let base = &variety.base;
        if let (Method::Automatic, [f], 2) = (method, &base.basis[..], base.ring.nvars()) {
            // The chain is what an explanation should show; integral bases have their own.
            if cx.explaining() {
                method = Method::Gls;
            } else if let Some((module, delta)) = plane_curve(cx, f)? {
                return Ok((module, Some(delta)));
            }
        }
        if method == Method::Frobenius {
            return Ok((frobenius::normalize(cx, variety)?, None));
        }
        let strata = self.strata(cx, variety)?;
        if strata.divisors.is_empty() && strata.deep.is_empty() {
            cx.step(|| {
                Step::new(
                    "The ring is smooth in codimension one and satisfies Serre's condition S2, \
                     so it is normal.",
                    Vec::new(),
                )
            });
            return Ok((Overring::trivial(&base.ring), None));
        }
        let module = match method {
            Method::Gls => TestPair::new(cx, base, &strata.union(cx, base)).close(cx),
            _ => local::by_strata(cx, base, strata),
        };
        Ok((module.simplified(cx, base), None))
    }

    fn finish(
        &self,
        cx: &Context,
        prime: &Affine,
        mut module: Overring,
        mut delta: Option<Delta>,
    ) -> (Overring, Delta) {
        if let Some(focus) = &self.focus {
            module = local::part_at(cx, prime, module, focus);
            delta = None;
        }
        cx.step(|| {
            Step::new(
                "So the normalization modulo {0} is spanned by {1}.",
                vec![Datum::Ideal(prime.basis.clone()), module.datum()],
            )
        });
        let delta = delta.unwrap_or_else(|| module.delta(cx, prime));
        (module, delta)
    }
}

/// The normalization through an integral basis, unless that method refuses the field.
fn plane_curve(cx: &Context, f: &Poly) -> Result<Option<(Overring, Delta)>> {
    match normalize_plane_curve(cx, f, 0, 1) {
        Ok(mut curve) => {
            // Those that are plainly polynomials add nothing to 1.
            curve
                .numerators
                .retain(|u| u.checked_div(&curve.denominator).is_none());
            let module = Overring::new(curve.denominator, curve.numerators);
            Ok(Some((module, Delta::Finite(curve.delta as u64))))
        }
        Err(Error::Unsupported(_)) => Ok(None),
        Err(other) => Err(other),
    }
}

/// Whether `ideal` is the intersection of its minimal primes.
fn is_intersection(cx: &Context, ideal: &Ideal, primes: &[Affine]) -> bool {
    let graded = ideal.graded();
    let is_squarefree = |g: &Poly| g.leading_monomial().iter().all(|&e| e <= 1);
    graded.basis(cx).iter().all(is_squarefree)
        || Affine::meet(cx, graded.ring(), primes)
            .ideal()
            .reorder(ideal.ring())
            .is_subset(cx, ideal)
}

/// The ideal under grevlex; for one of the local ring, its contraction to the polynomial ring.
pub(super) fn global_part(cx: &Context, ideal: &Ideal) -> Ideal {
    if ideal.ring().order().is_global() {
        ideal.graded().clone()
    } else {
        crate::decomposition::germ_at_origin(cx, ideal)
    }
}

impl Normalization {
    /// The normalization as a ring with its map. Under the local order, it is an affine ring
    /// whose localization over the origin is the normalization.
    pub fn presentation(&self, cx: &Context) -> Result<Presentation> {
        let (base, module) = self.parts(cx);
        present(cx, &base, &module)
            .ok_or_else(|| Error::invalid("the fractions do not form a ring"))
    }

    pub(super) fn parts(&self, cx: &Context) -> (Affine, Overring) {
        let base = Affine::of(cx, &global_part(&cx.quiet(), &self.prime));
        let others = self.numerators.iter().filter(|u| **u != self.denominator);
        let others = others.map(|u| u.reorder(&base.ring)).collect();
        let module = Overring::new(self.denominator.reorder(&base.ring), others);
        (base, module)
    }
}
