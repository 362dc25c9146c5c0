//! Affine rings `R/I` by a Gröbner basis of `I`. An ideal of such a ring is again one of them.

use crate::decomposition::{minimal_primes, radical};
use crate::ideal::Ideal;
use lasker_arith::{Context, Poly, Ring};
use lasker_groebner::{MonomialIdeal, Reducer, Submodule, extend_basis, groebner_basis};

/// A quotient of a polynomial ring with a global order. Its operations record no steps.
#[derive(Clone)]
pub(super) struct Affine {
    pub ring: Ring,
    pub basis: Vec<Poly>,
    reducer: std::sync::Arc<Reducer>,
}

impl Affine {
    pub fn new(cx: &Context, ring: &Ring, relations: &[Poly]) -> Self {
        Self::from_basis(ring, groebner_basis(&cx.quiet(), ring, relations))
    }

    pub fn from_basis(ring: &Ring, basis: Vec<Poly>) -> Self {
        Self {
            ring: ring.clone(),
            reducer: Reducer::new(ring, &basis).into(),
            basis,
        }
    }

    pub fn of(cx: &Context, ideal: &Ideal) -> Self {
        Self::from_basis(ideal.ring(), ideal.basis(&cx.quiet()).to_vec())
    }

    pub fn ideal(&self) -> Ideal {
        Ideal::from_basis(&self.ring, self.basis.clone())
    }

    /// The quotient by more relations.
    pub fn modulo(&self, cx: &Context, relations: &[Poly]) -> Self {
        let basis = extend_basis(&cx.quiet(), &self.ring, &self.basis, relations);
        Self::from_basis(&self.ring, basis)
    }

    pub fn reduce(&self, cx: &Context, polys: &[Poly]) -> Vec<Poly> {
        self.reducer.normal_forms(&cx.quiet(), polys)
    }

    pub fn vanishes(&self, cx: &Context, polys: &[Poly]) -> bool {
        self.reducer.reduces_to_zero(&cx.quiet(), polys)
    }

    pub fn is_zero_ring(&self) -> bool {
        self.basis.first().is_some_and(Poly::is_constant)
    }

    pub fn leading_ideal(&self) -> MonomialIdeal {
        MonomialIdeal::leading(&self.ring, &self.basis)
    }

    /// The Krull dimension; −1 for the zero ring.
    pub fn dimension(&self, cx: &Context) -> isize {
        self.leading_ideal()
            .dimension(cx)
            .map_or(-1, |d| d as isize)
    }

    /// The elements of `polys` that are not zero here, simplest first.
    pub fn nonzero(&self, cx: &Context, polys: &[Poly]) -> Vec<Poly> {
        let pairs = polys.iter().zip(self.reduce(cx, polys));
        let mut kept: Vec<Poly> = pairs
            .filter(|(_, reduced)| !reduced.is_zero())
            .map(|(poly, _)| poly.primitive())
            .collect();
        kept.sort_by_key(|poly| (poly.degree(), poly.len()));
        kept
    }

    /// Generators of the ideal of `candidates`, none of which lies in the ideal of those before it.
    pub fn irredundant(&self, cx: &Context, candidates: &[Poly]) -> Vec<Poly> {
        let mut kept = Vec::new();
        let mut rest = self.survivors(cx, candidates);
        let mut quotient = self.clone();
        while !rest.is_empty() {
            let next = rest.remove(0).primitive();
            if !rest.is_empty() {
                quotient = quotient.modulo(cx, std::slice::from_ref(&next));
                rest = quotient.survivors(cx, &rest);
            }
            kept.push(next);
        }
        kept
    }

    /// The normal forms that are not zero.
    pub fn survivors(&self, cx: &Context, polys: &[Poly]) -> Vec<Poly> {
        let mut reduced = self.reduce(cx, polys);
        reduced.retain(|poly| !poly.is_zero());
        reduced
    }

    /// The quotient by the annihilator of `polys`: by `I : polys`, if this is `R/I`. The later
    /// ones cost little if the earlier ones already give the answer.
    pub fn modulo_annihilator(&self, cx: &Context, polys: &[Poly]) -> Self {
        let mut quotient = Self::from_basis(&self.ring, vec![self.ring.one()]);
        for poly in polys {
            if self.vanishes(cx, &multiples(poly, &quotient.basis)) {
                continue;
            }
            let generators = self.irredundant(cx, &quotient.basis);
            let products = self.reduce(cx, &multiples(poly, &generators));
            quotient = self.modulo(cx, &self.kernel(cx, &generators, &products, &self.basis));
        }
        quotient
    }

    /// The combinations of `generators` whose coefficients combine `images` to zero, up to the
    /// multiples by `ignored`, an ideal that annihilates the images.
    pub fn kernel(
        &self,
        cx: &Context,
        generators: &[Poly],
        images: &[Poly],
        ignored: &[Poly],
    ) -> Vec<Poly> {
        let relations = self.span(cx, images, ignored).relations();
        relations
            .iter()
            .map(|row| combination(&self.ring, row, generators))
            .collect()
    }

    /// Prepares to write elements of this ring as combinations of `generators`, with coefficients
    /// that matter only modulo the ideal `ignored`.
    pub fn span(&self, cx: &Context, generators: &[Poly], ignored: &[Poly]) -> Span {
        let rank = generators.len() + 1;
        let unit = |position: usize, entry: &Poly| {
            let mut row = vec![self.ring.zero(); rank];
            row[position] = entry.clone();
            row
        };
        let mut rows: Vec<Vec<Poly>> = self.basis.iter().map(|g| unit(0, g)).collect();
        for (index, generator) in generators.iter().enumerate() {
            let mut row = unit(0, generator);
            row[index + 1] = self.ring.integer(-1);
            rows.push(row);
            rows.extend(ignored.iter().map(|g| unit(index + 1, g)));
        }
        Span {
            module: Submodule::eliminating(&cx.quiet(), &self.ring, rank, 1, &rows),
            rank,
        }
    }

    pub fn radical(&self, cx: &Context) -> Self {
        Self::of(cx, &radical(&cx.quiet(), &self.ideal()))
    }

    pub fn minimal_primes(&self, cx: &Context) -> Vec<Self> {
        let primes = minimal_primes(&cx.quiet(), &self.ideal());
        primes.iter().map(|prime| Self::of(cx, prime)).collect()
    }

    /// The quotient by the intersection of the ideals.
    pub fn meet<'a>(cx: &Context, ring: &Ring, parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let ideals: Vec<Ideal> = parts.into_iter().map(Self::ideal).collect();
        Self::of(cx, &Ideal::intersect_all(&cx.quiet(), ring, &ideals))
    }
}

/// The ideal of some generators, with the means to write its elements in terms of them.
pub(super) struct Span {
    module: Submodule,
    rank: usize,
}

impl Span {
    /// The coefficients of `poly`, if it lies in the ideal.
    pub fn coefficients(&self, cx: &Context, poly: &Poly) -> Option<Vec<Poly>> {
        let mut row = vec![poly.ring().zero(); self.rank];
        row[0] = poly.clone();
        let mut row = self.module.normal_form(&cx.quiet(), &row);
        row.remove(0).is_zero().then_some(row)
    }

    /// Generators of the linear relations between the generators.
    pub fn relations(&self) -> Vec<Vec<Poly>> {
        let rows = self.module.basis();
        let pure = rows.iter().filter(|row| row[0].is_zero());
        pure.map(|row| row[1..].to_vec()).collect()
    }
}

/// `Σ coefficientᵢ · generatorᵢ`
pub(super) fn combination(ring: &Ring, coefficients: &[Poly], generators: &[Poly]) -> Poly {
    Poly::sum(
        ring,
        coefficients.iter().zip(generators).map(|(a, g)| a * g),
    )
}

pub(super) fn multiples(factor: &Poly, polys: &[Poly]) -> Vec<Poly> {
    polys.iter().map(|poly| factor * poly).collect()
}

/// The polynomials in a ring whose variables agree by position.
pub(super) fn moved(polys: &[Poly], target: &Ring) -> Vec<Poly> {
    polys.iter().map(|poly| poly.reorder(target)).collect()
}
