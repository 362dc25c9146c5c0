//! A variety seen over some of its coordinates: K[u, y] as a ring of polynomials in y over K(u).

use lasker_arith::{Elem, Field, Flattening, Order, Poly, Ring, monomial};

/// A division of a ring's variables into parameters u and unknowns y.
pub(crate) struct Projection {
    ring: Ring,
    pub(crate) parameters: Vec<usize>,
    pub(crate) unknowns: Vec<usize>,
}

impl Projection {
    pub(crate) fn new(ring: &Ring, parameters: &[usize]) -> Self {
        let unknowns = (0..ring.nvars())
            .filter(|v| !parameters.contains(v))
            .collect();
        Self {
            ring: ring.clone(),
            parameters: parameters.to_vec(),
            unknowns,
        }
    }

    fn names(&self, variables: &[usize]) -> Vec<&str> {
        variables
            .iter()
            .map(|&v| self.ring.names()[v].as_str())
            .collect()
    }

    /// The unknowns over `field`, under grevlex.
    pub(crate) fn fibre_ring(&self, field: &Field) -> Ring {
        Ring::new(field.clone(), &self.names(&self.unknowns), Order::Grevlex)
    }

    /// K(u)\[y\].
    pub(crate) fn generic_ring(&self) -> Ring {
        if self.parameters.is_empty() {
            return self.fibre_ring(self.ring.field());
        }
        let functions = self.ring.field().functions(&self.names(&self.parameters));
        self.fibre_ring(&functions.expect("variables and field generators have distinct names"))
    }

    /// The image in a [`fibre_ring`](Self::fibre_ring) where the parameters take the values `point`
    /// and the coefficients those of `constant`.
    pub(crate) fn specialize(
        &self,
        poly: &Poly,
        target: &Ring,
        point: &[Elem],
        constant: impl Fn(&Elem) -> Option<Elem>,
    ) -> Option<Poly> {
        let field = target.field();
        let term = |(coefficient, exponents): (&Elem, &[u32])| {
            let powers = self
                .parameters
                .iter()
                .zip(point)
                .map(|(&v, value)| field.pow(value, exponents[v].into()));
            let value = powers.fold(constant(coefficient)?, |product, power| {
                field.mul(&product, &power)
            });
            Some((value, self.unknown_part(exponents)))
        };
        Some(Poly::from_terms(
            target,
            poly.terms().map(term).collect::<Option<Vec<_>>>()?,
        ))
    }

    /// The image in the [`generic_ring`](Self::generic_ring).
    pub(crate) fn to_generic(&self, poly: &Poly, generic: &Ring) -> Poly {
        let Some(flattening) = self.flattening(generic) else {
            return poly.reorder(generic);
        };
        let arranged = self.arrangement();
        let place = |v| {
            arranged
                .iter()
                .position(|&w| w == v)
                .expect("every variable has a place")
        };
        flattening.restore(&poly.rename(flattening.flat_ring(), place))
    }

    /// A multiple without denominators of a polynomial of the generic ring.
    pub(crate) fn clear_denominators(&self, poly: &Poly) -> Poly {
        let arranged = self.arrangement();
        let flat = self
            .flattening(poly.ring())
            .map_or_else(|| poly.clone(), |flattening| flattening.flatten(poly));
        flat.rename(&self.ring, |v| arranged[v])
    }

    fn flattening(&self, generic: &Ring) -> Option<Flattening> {
        Flattening::new(generic).filter(|_| !self.parameters.is_empty())
    }

    fn arrangement(&self) -> Vec<usize> {
        [&self.unknowns[..], &self.parameters].concat()
    }

    pub(crate) fn unknown_part(&self, exponents: &[u32]) -> Vec<u32> {
        self.unknowns.iter().map(|&v| exponents[v]).collect()
    }

    /// The order of K\[u, y\] whose Gröbner bases are Gröbner bases over K(u).
    pub(crate) fn order(&self) -> Order {
        Order::elimination(self.ring.nvars(), &self.unknowns)
    }

    /// Out of a basis under [`order`](Self::order), a minimal one over K(u) with small leading coefficients.
    pub(crate) fn minimal_basis(&self, basis: &[Poly]) -> Vec<Poly> {
        let lead = |poly: &Poly| self.unknown_part(poly.leading_monomial());
        let mut rising = basis.to_vec();
        rising.sort_by(|a, b| {
            a.ring()
                .order()
                .compare(a.leading_monomial(), b.leading_monomial())
        });
        let mut kept: Vec<Poly> = Vec::new();
        for poly in rising {
            if !kept
                .iter()
                .any(|earlier| monomial::divides(&lead(earlier), &lead(&poly)))
            {
                kept.push(poly);
            }
        }
        kept
    }

    /// The coefficient in K\[u\] of the leading monomial in the unknowns.
    pub(crate) fn leading_coefficient(&self, poly: &Poly) -> Poly {
        poly.coefficients_in_variables(&self.unknowns)
            .swap_remove(0)
            .1
            .reorder(&self.ring)
    }
}
