//! The quotient by a zero-dimensional ideal, as a vector space.

use lasker_arith::{Context, Elem, Matrix, Poly, Ring, Rng, UniPoly};
use lasker_groebner::{MonomialIdeal, Reducer};
use rustc_hash::FxHashMap;

pub(crate) struct FiniteAlgebra {
    ring: Ring,
    reducer: Reducer,
    monomials: Vec<Poly>,
    places: FxHashMap<Vec<u32>, usize>,
}

/// The powers of one element, as a basis of the subalgebra that it generates.
pub(crate) struct Powers {
    pub(crate) minimal_polynomial: UniPoly,
    /// The polynomials in the element that equal the targets, if all of them lie in the subalgebra.
    pub(crate) expressions: Option<Vec<UniPoly>>,
}

impl FiniteAlgebra {
    /// `None` unless `basis`, a Gröbner basis, generates a proper zero-dimensional ideal.
    pub(crate) fn new(cx: &Context, ring: &Ring, basis: &[Poly]) -> Option<Self> {
        let standard = MonomialIdeal::leading(ring, basis)
            .standard_monomials(cx)
            .filter(|all| !all.is_empty())?;
        Some(Self {
            ring: ring.clone(),
            reducer: Reducer::new(ring, basis),
            monomials: standard
                .iter()
                .map(|monomial| ring.monomial(monomial.clone()))
                .collect(),
            places: standard.into_iter().zip(0..).collect(),
        })
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.ring
    }

    pub(crate) fn dimension(&self) -> usize {
        self.monomials.len()
    }

    /// The standard monomials: the basis in which coordinates are taken.
    pub(crate) fn monomials(&self) -> &[Poly] {
        &self.monomials
    }

    pub(crate) fn reduce(&self, cx: &Context, poly: &Poly) -> Poly {
        self.reducer.normal_form(&cx.quiet(), poly)
    }

    pub(crate) fn power(&self, cx: &Context, poly: &Poly, exponent: u64) -> Poly {
        (0..u64::BITS - exponent.leading_zeros())
            .rev()
            .fold(self.ring.one(), |power, bit| {
                let square = self.reduce(cx, &(&power * &power));
                if exponent >> bit & 1 == 1 {
                    self.reduce(cx, &(square * poly))
                } else {
                    square
                }
            })
    }

    /// The value of `poly` at `element`.
    pub(crate) fn evaluate(&self, cx: &Context, poly: &UniPoly, element: &Poly) -> Poly {
        let step = |value: Poly, c: &Elem| {
            self.reduce(cx, &(value * element + self.ring.constant(c.clone())))
        };
        poly.coefficients()
            .iter()
            .rev()
            .fold(self.ring.zero(), step)
    }

    fn coordinates(&self, cx: &Context, polys: &[Poly]) -> Vec<Vec<Elem>> {
        let spread = |reduced: Poly| {
            let mut vector = vec![self.ring.field().zero(); self.dimension()];
            for (coefficient, monomial) in reduced.terms() {
                vector[self.places[monomial]] = coefficient.clone();
            }
            vector
        };
        self.reducer
            .normal_forms(&cx.quiet(), polys)
            .into_iter()
            .map(spread)
            .collect()
    }

    /// The minimal polynomial of `element`, and `targets` written in its powers.
    pub(crate) fn powers(&self, cx: &Context, element: &Poly, targets: &[Poly]) -> Powers {
        let (field, size) = (self.ring.field(), self.dimension());
        let products: Vec<_> = self
            .monomials
            .iter()
            .map(|monomial| monomial * element)
            .collect();
        let multiplication =
            Matrix::from_rows(field, size, self.coordinates(cx, &products)).transpose();
        let mut vectors = self.coordinates(cx, &[self.ring.one()]);
        for power in 0..size {
            cx.spend((size * size) as u64);
            vectors.push(multiplication.apply(&vectors[power]));
        }
        vectors.extend(self.coordinates(cx, targets));
        let mut echelon = Matrix::from_rows(field, size, vectors).transpose();
        let pivots = echelon.rref();
        let degree = pivots.iter().take_while(|&&column| column <= size).count();
        let column = |index: usize| {
            UniPoly::new(
                field,
                (0..degree)
                    .map(|row| echelon[(row, index)].clone())
                    .collect(),
            )
        };
        Powers {
            minimal_polynomial: UniPoly::term(field, field.one(), degree) - column(degree),
            expressions: (degree == pivots.len())
                .then(|| (0..targets.len()).map(|t| column(size + 1 + t)).collect()),
        }
    }

    pub(crate) fn minimal_polynomial(&self, cx: &Context, element: &Poly) -> UniPoly {
        self.powers(cx, element, &[]).minimal_polynomial
    }

    /// The `attempt`-th try at an element that generates the algebra: the last variable, then ever
    /// wider linear forms, and over a finite field, where those may all fail, any element.
    pub(crate) fn candidate(&self, rng: &mut Rng, attempt: u32) -> Poly {
        match self.ring.nvars() {
            0 => self.ring.zero(),
            count if attempt == 0 => self.ring.variable(count - 1),
            _ if attempt > 3 && self.ring.field().is_finite() => {
                combination(rng, &self.monomials, 1)
            }
            _ => combination(rng, &self.ring.variables(), 1 << attempt.min(20)),
        }
    }
}

/// A random linear combination of a non-empty list.
pub(crate) fn combination(rng: &mut Rng, polys: &[Poly], height: u32) -> Poly {
    let ring = polys[0].ring();
    Poly::sum(
        ring,
        polys
            .iter()
            .map(|poly| poly.scale(&ring.field().random(rng, height))),
    )
}
