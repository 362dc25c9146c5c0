//! The Grauert–Remmert chain, computed over the original ring (Greuel, Laplagne and Seelisch,
//! *Normalization of rings*).

use super::affine::{Affine, multiples};
use super::overring::{Overring, fractions};
use lasker_arith::{Context, Datum, Poly, Step};

/// A radical ideal of the base, with an element of it that is no zero-divisor.
pub(super) struct TestPair {
    locus: Affine,
    generators: Vec<Poly>,
    element: Poly,
}

/// The radical of the test pair's ideal in an overring, as numerators over its denominator.
struct TestIdeal {
    /// With the test pair's generators, these generate it as an ideal.
    nilpotents: Vec<Poly>,
    /// These generate it as a module over the base.
    module: Vec<Poly>,
}

impl TestPair {
    /// For a domain `base` in which `locus` is not zero.
    pub fn new(cx: &Context, base: &Affine, locus: &Affine) -> Self {
        let generators = base.nonzero(cx, &locus.basis);
        Self {
            locus: locus.clone(),
            element: generators[0].clone(),
            generators,
        }
    }

    pub fn with_element(cx: &Context, base: &Affine, locus: &Affine, element: Poly) -> Self {
        Self {
            element,
            ..Self::new(cx, base, locus)
        }
    }

    /// The ring of all integral fractions that a power of the ideal multiplies into the base.
    pub fn close(&self, cx: &Context, base: &Affine) -> Overring {
        cx.step(|| {
            Step::new(
                "Start the Grauert–Remmert chain with the test ideal {0}; its element {1} is no \
                 zero-divisor and serves as denominator.",
                vec![
                    Datum::Ideal(self.generators.clone()),
                    Datum::Poly(self.element.clone()),
                ],
            )
        });
        let mut ring = Overring::trivial(&base.ring);
        for round in 0.. {
            cx.progress("Grauert–Remmert chain", round, None);
            let new = self.endomorphisms(cx, base, &ring);
            if new.is_empty() {
                break;
            }
            let denominator = &self.element * ring.denominator();
            ring = ring.adjoin(cx, base, &self.element, &new);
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

    /// The first ring of the chain.
    pub fn first_ring(&self, cx: &Context, base: &Affine) -> Overring {
        let new = self.endomorphisms(cx, base, &Overring::trivial(&base.ring));
        Overring::new(self.element.clone(), new)
    }

    /// What `Hom(J, J)` adds to `ring`, as numerators over `x·d`, where `J = H/d` is the test
    /// ideal and `x` the pair's element. The numerators of `Hom(J, J)` are `x·d·H : H`.
    fn endomorphisms(&self, cx: &Context, base: &Affine, ring: &Overring) -> Vec<Poly> {
        let test = self.test_ideal(cx, base, ring);
        let scaled = multiples(&self.element, &test.module);
        let candidates = base
            .modulo(cx, &scaled)
            .modulo_annihilator(cx, &last(&self.generators, &self.element));
        let known = base.modulo(cx, &multiples(&self.element, &ring.numerators));
        let mut new = known.irredundant(cx, &candidates.basis);
        if new.is_empty() || test.nilpotents.is_empty() {
            return new;
        }
        // The locus annihilates the candidates modulo the known ring, so what is left is linear
        // algebra over the locus.
        let target = base.modulo(cx, &multiples(ring.denominator(), &scaled));
        for nilpotent in &test.nilpotents {
            let products = target.reduce(cx, &multiples(nilpotent, &new));
            if !products.iter().all(Poly::is_zero) {
                new = known.irredundant(cx, &target.kernel(cx, &new, &products, &self.locus.basis));
            }
        }
        new
    }

    /// Only the ring modulo the locus is presented, which keeps its relations small.
    fn test_ideal(&self, cx: &Context, base: &Affine, ring: &Overring) -> TestIdeal {
        let products = self.generators.iter();
        let mut module: Vec<Poly> = products
            .flat_map(|g| multiples(g, &ring.numerators))
            .collect();
        let mut nilpotents = Vec::new();
        if !ring.is_trivial() {
            let (extended, relations) = ring
                .relations(cx, base, &self.locus.basis)
                .expect("endomorphisms form a ring");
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
        TestIdeal { nilpotents, module }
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

    pub fn first_module(&self, cx: &Context, base: &Affine) -> Overring {
        let new = self.dual(cx, base, &Overring::trivial(&base.ring));
        Overring::new(self.generators[0].clone(), new)
    }

    /// All fractions that a power of the ideal multiplies into `module`.
    pub fn saturate(&self, cx: &Context, base: &Affine, mut module: Overring) -> Overring {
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
            module = module.adjoin(cx, base, &self.generators[0], &new);
        }
    }
}
