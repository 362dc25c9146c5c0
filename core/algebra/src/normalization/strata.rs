//! Where a variety can fail to be normal: Serre's conditions, checked as cheaply as possible.

use super::affine::Affine;
use super::chain::{DeepStratum, TestPair};
use super::embedding::{Subring, Variety};
use super::jacobian::{Jacobian, require_smooth_point};
use super::overring::Overring;
use lasker_arith::{Context, Field, Poly, Result};
use lasker_groebner::modular::{Primes, reduce_modulo};

/// A surface with up to this many terms has a discriminant that is cheaper than its Jacobian ideal.
const SPARSE_TERMS: usize = 64;
/// How many sequences of pivots give the sample of minors.
const WALKS: usize = 6;
/// How many minors are tried before more are added.
const FIRST_BATCH: usize = 30;
/// Above this degree a dense linear section costs more than it saves.
const MAX_SECTION_DEGREE: u64 = 16;
/// The work allowed for a radical that only makes denominators smaller.
const OPTIONAL_WORK: u64 = 2_000_000;

/// Closed sets that hold every associated prime of the normalization modulo the ring.
#[derive(Default)]
pub(super) struct Strata {
    /// The singular primes of height 1.
    pub divisors: Vec<Affine>,
    /// Ideals of height at least 2, outside which the ring satisfies S₂ or lies on a divisor.
    pub deep: Vec<Affine>,
}

impl Strata {
    pub fn of(cx: &Context, variety: &Variety) -> Result<Self> {
        let Variety {
            base, equations, ..
        } = variety;
        let divisor_dimension = base.dimension(cx) - 1;
        if base.basis.is_empty() || divisor_dimension < 0 {
            return Ok(Self::default());
        }
        cx.progress("singular locus", 0, None);
        let codimension = variety.codimension(cx);
        let jacobian = Jacobian::new(&base.ring, equations, codimension);
        let all = jacobian.all_minors(cx);
        let complete = all.is_some();
        let minors = all.unwrap_or_else(|| jacobian.minors_on(cx, base, WALKS));
        require_smooth_point(cx, base, &minors)?;

        let unmixed = divisor_dimension == 0
            || equations.len() == codimension
            || is_certainly_cohen_macaulay(cx, base);
        // Once the locus is this small, more minors change nothing.
        let enough = if unmixed { divisor_dimension - 1 } else { 0 };
        let is_graded = equations.iter().all(Poly::is_homogeneous);
        if (is_graded || unmixed && base.ring.field().is_rationals())
            && !is_sparse_surface(equations)
        {
            let forms = top_forms(cx, &[&base.basis[..], &minors].concat());
            let (relations, minors) = forms.split_at(base.basis.len());
            let cone = Affine::from_basis(forms[0].ring(), relations.to_vec());
            if cut_down(cx, cone, minors, enough).dimension(cx) <= enough {
                let origin =
                    (!unmixed).then(|| Affine::new(cx, &base.ring, &base.ring.variables()));
                return Ok(Self {
                    divisors: Vec::new(),
                    deep: origin.into_iter().collect(),
                });
            }
        }

        let pieces = match equations.as_slice() {
            [surface] if is_sparse_surface(equations) => {
                over_discriminant(cx, base, surface, &minors)
            }
            _ => vec![cut_down(cx, base.clone(), &minors, enough)],
        };
        let mut strata = Self::default();
        for piece in pieces {
            if piece.dimension(cx) < divisor_dimension {
                if !unmixed && !piece.is_zero_ring() {
                    let radical = cx.within_budget(OPTIONAL_WORK, |cx| piece.radical(cx));
                    strata.deep.push(radical.unwrap_or(piece));
                }
                continue;
            }
            for prime in piece.minimal_primes(cx) {
                if prime.dimension(cx) < divisor_dimension {
                    strata.deep.push(prime);
                    continue;
                }
                let witnesses = if complete {
                    Vec::new()
                } else {
                    jacobian.minors_on(cx, &prime, 1)
                };
                if !witnesses.is_empty() {
                    strata.deep.push(prime.modulo(cx, &witnesses));
                } else if strata
                    .divisors
                    .iter()
                    .all(|known| known.basis != prime.basis)
                {
                    strata.divisors.push(prime);
                }
            }
        }
        strata
            .deep
            .retain(|stratum| !unmixed && !stratum.is_zero_ring());
        Ok(strata)
    }

    /// Keeps the strata whose ideals pass `keep`.
    pub fn retain(&mut self, keep: impl Fn(&[Poly]) -> bool) {
        self.divisors.retain(|stratum| keep(&stratum.basis));
        self.deep.retain(|stratum| keep(&stratum.basis));
    }

    /// For each stratum, where `ring` fails the criterion of Grauert and Remmert along it: the unit
    /// ideal if nowhere.
    pub fn defects<'a>(
        &'a self,
        cx: &'a Context,
        base: &'a Affine,
        ring: &'a Overring,
    ) -> impl Iterator<Item = Affine> {
        let along_divisor = |prime| {
            TestPair::new(cx, base, prime)
                .defect(cx, ring)
                .expect("the fractions form a ring")
        };
        let deeper =
            |locus| DeepStratum::new(cx, base, locus, ring.denominator()).defect(cx, base, ring);
        self.divisors
            .iter()
            .map(along_divisor)
            .chain(self.deep.iter().map(deeper))
    }

    /// The radical ideal of all the strata; the unit ideal if there is none.
    pub fn union(&self, cx: &Context, base: &Affine) -> Affine {
        let radicals: Vec<Affine> = self
            .deep
            .iter()
            .map(|stratum| stratum.radical(cx))
            .collect();
        Affine::meet(cx, &base.ring, self.divisors.iter().chain(&radicals))
    }
}

/// The quotient by `polys`, or by as many of the simplest as bring the dimension down to `enough`.
fn cut_down(cx: &Context, mut ring: Affine, polys: &[Poly], enough: isize) -> Affine {
    let mut polys = polys.to_vec();
    polys.sort_by_key(|f| (f.degree(), f.len()));
    let (mut rest, mut batch) = (&polys[..], FIRST_BATCH);
    while !rest.is_empty() && ring.dimension(cx) > enough {
        let (next, later) = rest.split_at(batch.min(rest.len()));
        ring = ring.modulo(cx, &ring.survivors(cx, next));
        (rest, batch) = (later, 2 * batch);
    }
    ring
}

fn is_sparse_surface(equations: &[Poly]) -> bool {
    matches!(equations, [f] if f.ring().nvars() == 3 && f.len() <= SPARSE_TERMS)
}

/// Parts of the singular locus of a surface that hold all its curves, and few of its isolated
/// points. A singular curve projects to a point or to a repeated factor of the discriminant.
fn over_discriminant(cx: &Context, base: &Affine, f: &Poly, partials: &[Poly]) -> Vec<Affine> {
    let separable = (0..3).filter(|&v| !f.derivative(v).is_zero());
    let axis = separable
        .min_by_key(|&v| f.degree_in(v))
        .expect("some partial is not zero");
    let resultant = f.resultant(&f.derivative(axis), axis);
    let repeated = resultant
        .squarefree_factors()
        .factors
        .into_iter()
        .filter(|(_, m)| *m > 1);
    let suspects = repeated
        .map(|(q, _)| q)
        .chain([f.leading_coefficient_in(axis)]);
    let mut curves: Vec<Poly> = suspects.flat_map(|q| q.distinct_factors()).collect();
    curves.sort();
    curves.dedup();
    // The leading coefficient vanishes under a vertical line, so those are found too.
    let piece = |curve: &Poly| base.modulo(cx, &[std::slice::from_ref(curve), partials].concat());
    curves.iter().map(piece).collect()
}

/// The forms of highest degree, modulo a prime if over ℚ. Neither step can lower the dimension or
/// the length of the quotient ring.
fn top_forms(cx: &Context, polys: &[Poly]) -> Vec<Poly> {
    let top = |f: &Poly| {
        let degree = f.degree();
        f.filter_terms(|monomial| lasker_arith::monomial::degree(monomial) == degree)
    };
    let forms: Vec<Poly> = polys.iter().map(top).collect();
    let ring = polys[0].ring();
    if !ring.field().is_rationals() {
        return forms;
    }
    let prime = Primes::new(cx, &forms)
        .next()
        .expect("primes do not run out");
    let modular = ring.with_field(Field::prime_unchecked(prime.into()));
    let reduce = |form: &Poly| reduce_modulo(form, &modular);
    forms.iter().map(reduce).collect()
}

/// A graded ring is Cohen–Macaulay if a linear section of dimension 0 is no longer than its degree,
/// and a ring is so if its graded ring is. False proves nothing.
fn is_certainly_cohen_macaulay(cx: &Context, base: &Affine) -> bool {
    let leading = base.leading_ideal();
    let Some(free) = leading.independent_set(cx) else {
        return false;
    };
    if base.basis.iter().any(|g| g.degree() > MAX_SECTION_DEGREE) {
        return false;
    }
    let forms = top_forms(cx, &base.basis);
    let ambient = forms[0].ring();
    let bound = (0..ambient.nvars()).filter(|v| !free.contains(v));
    let section = Subring::new(ambient, bound.collect()).ring;
    let mut rng = cx.rng(0x636d);
    let mut own = section.variables().into_iter();
    let mut image = |v: usize| {
        if !free.contains(&v) {
            return own.next().expect("one variable for each bound one");
        }
        let terms = section.variables().into_iter();
        Poly::sum(
            &section,
            terms.map(|x| x.scale(&section.field().random(&mut rng, 20))),
        )
    };
    let images: Vec<Poly> = (0..ambient.nvars()).map(&mut image).collect();
    let length = cx.within_budget(OPTIONAL_WORK, |cx| {
        let cut: Vec<Poly> = forms
            .iter()
            .map(|f| f.substitute(&section, &images))
            .collect();
        Affine::new(cx, &section, &cut).leading_ideal().vdim(cx)
    });
    length.flatten() == Some(leading.degree(cx))
}
