//! The Grauert–Remmert chain, computed over the original ring (Greuel, Laplagne and Seelisch,
//! *Normalization of rings*).

use super::affine::{Affine, multiples};
use super::overring::{Divisor, Overring, fractions};
use lasker_arith::{Context, Datum, Poly, Step};

/// A radical ideal of the base, with an element of it that is no zero-divisor.
pub(super) struct TestPair<'a> {
    base: &'a Affine,
    locus: &'a Affine,
    generators: Vec<Poly>,
    divisor: Divisor<'a>,
}

/// The radical of the test pair's ideal in an overring, as numerators over its denominator.
struct TestIdeal {
    /// With the test pair's generators, these generate it as an ideal.
    nilpotents: Vec<Poly>,
    /// These generate it as a module over the base.
    module: Vec<Poly>,
}

impl<'a> TestPair<'a> {
    /// For a domain `base` in which `locus` is not zero.
    pub fn new(cx: &Context, base: &'a Affine, locus: &'a Affine) -> Self {
        let candidates = base.nonzero(cx, &locus.basis);
        let size = |g: &Poly| (g.degree(), g.len());
        // Of the simplest elements, the one that cuts the variety most plainly gives y/x, not x⁴/y.
        let section_degree = |g: &&Poly| -> u64 {
            let section = Affine::from_basis(&base.ring, vec![g.monic()]);
            section
                .reduce(cx, &base.basis)
                .iter()
                .map(Poly::degree)
                .sum()
        };
        let simplest = candidates
            .iter()
            .take_while(|g| size(g) == size(&candidates[0]));
        let element = simplest
            .min_by_key(section_degree)
            .expect("the locus is not zero");
        Self::with_element(cx, base, locus, element)
    }

    pub fn with_element(cx: &Context, base: &'a Affine, locus: &'a Affine, element: &Poly) -> Self {
        Self {
            base,
            locus,
            generators: base.nonzero(cx, &locus.basis),
            divisor: Divisor::new(base, element),
        }
    }

    /// The ring of all integral fractions that a power of the ideal multiplies into the base.
    pub fn close(&self, cx: &Context) -> Overring {
        cx.step(|| {
            Step::new(
                "Start the Grauert–Remmert chain with the test ideal {0}; its element {1} is no \
                 zero-divisor and serves as denominator.",
                vec![
                    Datum::Ideal(self.generators.clone()),
                    Datum::Poly(self.divisor.element.clone()),
                ],
            )
        });
        let mut ring = Overring::trivial(&self.base.ring);
        for round in 0.. {
            cx.progress("Grauert–Remmert chain", round, None);
            let new = self
                .endomorphisms(cx, &ring, &self.divisor)
                .expect("endomorphisms form a ring");
            if new.is_empty() {
                break;
            }
            let denominator = &self.divisor.element * ring.denominator();
            ring = ring.adjoin(cx, &self.divisor, &new);
            cx.step(|| {
                Step::new(
                    "The fractions {0} multiply the test ideal into itself, so they are integral. \
                     The next ring is spanned by {1}.",
                    vec![fractions(&new, &denominator), ring.datum()],
                )
            });
        }
        cx.step(|| {
            Step::new(
                "No new fraction multiplies the test ideal into itself: by the criterion of Grauert \
                 and Remmert, the chain is complete.",
                Vec::new(),
            )
        });
        ring
    }

    /// The ideal of the base that multiplies `Hom(J, J)` into `ring`, which may have any
    /// denominator. `None` if `ring` is not a ring.
    pub fn defect(&self, cx: &Context, ring: &Overring) -> Option<Affine> {
        let new = self.endomorphisms(cx, ring, &Divisor::new(self.base, ring.denominator()))?;
        let known = self
            .base
            .modulo(cx, &multiples(&self.divisor.element, &ring.numerators));
        Some(known.modulo_annihilator(cx, &new))
    }

    /// What `Hom(J, J)` adds to `ring`, as numerators over `x·d`, where `J = H/d` is the test
    /// ideal, `x` is the pair's element and `d` is a power of `factor`. The numerators of
    /// `Hom(J, J)` are `x·d·H : H`.
    fn endomorphisms(&self, cx: &Context, ring: &Overring, factor: &Divisor) -> Option<Vec<Poly>> {
        let (base, element) = (self.base, &self.divisor.element);
        let test = self.test_ideal(cx, ring, factor)?;
        let target = base.modulo(cx, &multiples(element, &test.module));
        let candidates = target.modulo_annihilator(cx, &last(&self.generators, element));
        let known = base.modulo(cx, &multiples(element, &ring.numerators));
        let mut new = known.irredundant(cx, &candidates.basis);
        // The locus annihilates the candidates modulo the known ring, so what is left is linear
        // algebra over the locus.
        for nilpotent in &test.nilpotents {
            let products = new.iter().map(|v| ring.product(cx, factor, v, nilpotent));
            let products = target.reduce(cx, &products.collect::<Option<Vec<_>>>()?);
            if !products.iter().all(Poly::is_zero) {
                new = known.irredundant(cx, &target.kernel(cx, &new, &products, &self.locus.basis));
            }
        }
        Some(new)
    }

    /// Only the ring modulo the locus is presented, which keeps its relations small.
    fn test_ideal(&self, cx: &Context, ring: &Overring, factor: &Divisor) -> Option<TestIdeal> {
        let products = self.generators.iter();
        let mut module: Vec<Poly> = products
            .flat_map(|g| multiples(g, &ring.numerators))
            .collect();
        let mut nilpotents = Vec::new();
        if !ring.is_trivial() {
            let (extended, relations) = ring.relations(cx, factor, &self.locus.basis)?;
            let fibre = Affine::new(cx, &extended, &relations);
            let radical = fibre.radical(cx);
            // The order compares degrees in the fractions first, and the quadrics bring every
            // element down to degree 1: the linear part of the basis spans the radical.
            let linear = |g: &Poly| numerator_of_linear(g, ring);
            nilpotents.extend(fibre.nonzero(cx, &radical.basis).iter().filter_map(linear));
            module.extend_from_slice(&nilpotents);
            cx.step(|| {
                let mut generators = multiples(ring.denominator(), &self.generators);
                generators.extend_from_slice(&nilpotents);
                Step::new(
                    "The test ideal of this ring is the radical of the previous one; it is \
                     generated by {0}.",
                    vec![fractions(&generators, ring.denominator())],
                )
            });
        }
        Some(TestIdeal { nilpotents, module })
    }
}

/// The generators with the denominator at the end: its own condition mostly follows from the others.
fn last(generators: &[Poly], denominator: &Poly) -> Vec<Poly> {
    let mut ordered = generators.to_vec();
    ordered.sort_by_key(|g| g == denominator);
    ordered
}

/// The numerator of a polynomial in the fractions of `ring`, if its degree in them is 1.
fn numerator_of_linear(poly: &Poly, ring: &Overring) -> Option<Poly> {
    let base = ring.denominator().ring();
    let nvars = base.nvars();
    if poly.leading_monomial()[nvars..].iter().sum::<u32>() != 1 {
        return None;
    }
    let terms = poly.coefficients().iter().zip(poly.monomials());
    let summands = terms.map(|(coefficient, monomial)| {
        let index = monomial[nvars..].iter().position(|&e| e > 0);
        ring.numerators[index.map_or(0, |i| i + 1)].mul_term(coefficient, &monomial[..nvars])
    });
    Some(Poly::sum(base, summands))
}

/// An ideal of height at least 2 in a domain. Every fraction that it multiplies into the
/// normalization is integral, so neither radicals nor rings are needed to close up along it.
pub(super) struct DeepStratum {
    /// The first serves as denominator.
    generators: Vec<Poly>,
}

impl DeepStratum {
    /// Takes as few elements of `locus` as still have height 2, starting with a factor of
    /// `denominator` if there is one.
    pub fn new(cx: &Context, base: &Affine, locus: &Affine, denominator: &Poly) -> Self {
        let mut candidates = base.nonzero(cx, &locus.basis);
        candidates.sort_by_key(|g| denominator.checked_div(g).is_none());
        let height_one = base.dimension(cx) - 1;
        let mut generators = Vec::new();
        let mut cut = base.clone();
        for candidate in candidates.chunks(1) {
            if cut.dimension(cx) < height_one {
                break;
            }
            if !cut.vanishes(cx, candidate) {
                cut = cut.modulo(cx, candidate);
                generators.extend_from_slice(candidate);
            }
        }
        Self { generators }
    }

    /// The numerators, over the first generator times the denominator, of the new fractions that
    /// the ideal multiplies into `module`.
    fn dual(&self, cx: &Context, base: &Affine, module: &Overring) -> Vec<Poly> {
        let known = base.modulo(cx, &multiples(&self.generators[0], &module.numerators));
        known.irredundant(
            cx,
            &known
                .modulo_annihilator(cx, &last(&self.generators, &self.generators[0]))
                .basis,
        )
    }

    /// The ideal of the base that multiplies those fractions into `module`.
    pub fn defect(&self, cx: &Context, base: &Affine, module: &Overring) -> Affine {
        let known = base.modulo(cx, &multiples(&self.generators[0], &module.numerators));
        known.modulo_annihilator(cx, &self.dual(cx, base, module))
    }

    /// All fractions that a power of the ideal multiplies into `module`.
    pub fn saturate(&self, cx: &Context, base: &Affine, mut module: Overring) -> Overring {
        let divisor = Divisor::new(base, &self.generators[0]);
        loop {
            let new = self.dual(cx, base, &module);
            if new.is_empty() {
                return module;
            }
            cx.step(|| {
                Step::new(
                    "The fractions {0} have poles only on {1}, of codimension at least two, so they \
                     are integral too.",
                    vec![
                        fractions(&new, &(&self.generators[0] * module.denominator())),
                        Datum::Ideal(self.generators.clone()),
                    ],
                )
            });
            module = module.adjoin(cx, &divisor, &new);
        }
    }
}
