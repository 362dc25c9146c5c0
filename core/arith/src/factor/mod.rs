//! Factoring, gcds and resultants over every field: by FLINT where it has the field, and otherwise
//! by reduction to a field that it has.

mod gcd;
mod resultant;
mod trager;

use crate::flint::{dense, sparse};
use crate::{Elem, Error, Field, Flattening, Integer, Poly, UniPoly, raise};
use serde::{Deserialize, Serialize};

/// `unit · ∏ factorᵐᵘˡᵗⁱᵖˡⁱᶜⁱᵗʸ`, with monic factors in a fixed order, by rising degree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Factorization<P> {
    pub unit: Elem,
    pub factors: Vec<(P, u32)>,
}

/// How an operation over a field that FLINT lacks gets to one that it has.
enum Route {
    /// A function field: clear denominators (Gauss's lemma).
    Flatten(Flattening),
    /// A tower: pass to a primitive element.
    Simplify,
    /// An extension of degree one: it is its base.
    Descend,
    /// A simple extension of an infinite or huge field.
    Extension,
}

fn route(poly: &Poly) -> Route {
    match (poly.field().modulus(), Flattening::new(poly.ring())) {
        (Some(modulus), _) if modulus.degree() == 1 => Route::Descend,
        (Some(modulus), _) if modulus.field().modulus().is_some() => Route::Simplify,
        (Some(modulus), _) if modulus.field().word_prime().is_none() => Route::Extension,
        (None, Some(flattening)) => Route::Flatten(flattening),
        _ => raise(Error::limit(
            "the polynomial is too large for FLINT to factor or take a gcd of",
        )),
    }
}

impl Route {
    fn forward(&self, poly: &Poly) -> Poly {
        let field = poly.field();
        let over = |target: &Field, map: &dyn Fn(&Elem) -> Elem| {
            poly.map_coefficients(&poly.ring().with_field(target.clone()), map)
        };
        match (self, field.base()) {
            (Self::Flatten(flattening), _) => flattening.flatten(poly),
            (Self::Descend, Some(base)) => over(base, &|c| c.coordinates()[0].clone()),
            _ => over(field.simple_form().field(), &|c| {
                field.simple_form().to_simple(c)
            }),
        }
    }

    fn back(&self, image: &Poly, like: &Poly) -> Poly {
        match self {
            Self::Flatten(flattening) => flattening.restore(image),
            Self::Descend => {
                image.map_coefficients(like.ring(), |c| like.field().from_base(c.clone()))
            }
            _ => image.map_coefficients(like.ring(), |c| like.field().simple_form().to_tower(c)),
        }
    }
}

/// The factors up to units, some of which may be units.
fn split(poly: &Poly, only_squarefree: bool) -> Vec<(Poly, u32)> {
    if poly.is_constant() {
        return Vec::new();
    }
    let content = poly.monomial_content();
    if content.iter().any(|&e| e > 0) {
        let variables = content
            .iter()
            .enumerate()
            .filter(|(_, e)| **e > 0)
            .map(|(v, &e)| (poly.ring().variable(v), e));
        return variables
            .chain(split(&poly.div_monomial(&content), only_squarefree))
            .collect();
    }
    if is_plainly_irreducible(poly) {
        return vec![(poly.clone(), 1)];
    }
    // Of degree one in a variable, a polynomial is irreducible but for its content: one gcd.
    if let Some(variable) = (0..poly.ring().nvars()).find(|&v| poly.degree_in(v) == 1) {
        let content = poly.content_in(&[variable]);
        return [
            vec![(poly.div_exact(&content), 1)],
            split(&content, only_squarefree),
        ]
        .concat();
    }
    sparse::factor(poly, only_squarefree).unwrap_or_else(|| match route(poly) {
        Route::Extension => trager::factor(poly, only_squarefree),
        route => {
            let factors = split(&route.forward(poly), only_squarefree);
            factors
                .into_iter()
                .map(|(factor, multiplicity)| (route.back(&factor, poly), multiplicity))
                .collect()
        }
    })
}

/// With no monomial content, `m·x + g` is irreducible when `m` or `g` is a term and neither involves
/// `x`. So is a binomial whose exponents are coprime: its Newton polytope has no summand.
fn is_plainly_irreducible(poly: &Poly) -> bool {
    let is_linear_in = |v: usize| {
        let involved = poly.monomials().filter(|m| m[v] > 0).count();
        (involved == 1 || involved + 1 == poly.len()) && poly.degree_in(v) == 1
    };
    let exponents = || {
        poly.exponents()
            .iter()
            .map(|&e| Integer::from(u64::from(e)))
    };
    (0..poly.ring().nvars()).any(is_linear_in)
        || (poly.len() == 2
            && exponents()
                .fold(Integer::zero(), |gcd, e| gcd.gcd(&e))
                .is_one())
}

fn normalized(poly: &Poly, found: Vec<(Poly, u32)>) -> Factorization<Poly> {
    let proper = found
        .into_iter()
        .filter(|(factor, _)| !factor.is_constant());
    let mut factors: Vec<_> = proper
        .map(|(factor, multiplicity)| (factor.monic(), multiplicity))
        .collect();
    factors.sort_by(|(a, _), (b, _)| {
        let leading_first = || {
            a.ring()
                .order()
                .compare(b.leading_monomial(), a.leading_monomial())
        };
        a.degree()
            .cmp(&b.degree())
            .then_with(leading_first)
            .then_with(|| a.cmp(b))
    });
    Factorization {
        unit: poly
            .coefficients()
            .first()
            .cloned()
            .unwrap_or_else(|| poly.field().zero()),
        factors,
    }
}

impl Poly {
    /// The irreducible factors. A constant, zero included, has none.
    pub fn factor(&self) -> Factorization<Poly> {
        normalized(self, split(self, false))
    }

    /// The monic irreducible factors, each once.
    pub fn distinct_factors(&self) -> Vec<Poly> {
        let factors = self.factor().factors.into_iter();
        factors.map(|(factor, _)| factor).collect()
    }

    /// Coprime factors, none of which has a repeated factor.
    pub fn squarefree_factors(&self) -> Factorization<Poly> {
        normalized(self, split(self, true))
    }

    /// The monic product of the distinct irreducible factors; zero for zero.
    pub fn squarefree_part(&self) -> Poly {
        if self.is_zero() {
            return self.clone();
        }
        Poly::product(
            self.ring(),
            self.squarefree_factors()
                .factors
                .into_iter()
                .map(|(factor, _)| factor),
        )
    }

    pub fn is_irreducible(&self) -> bool {
        matches!(self.factor().factors.as_slice(), [(_, 1)])
    }
}

impl UniPoly {
    fn factorization(&self, found: Vec<(Poly, u32)>) -> Factorization<UniPoly> {
        let Factorization { unit, factors } = normalized(&self.named(""), found);
        let dense = |(factor, multiplicity): (Poly, u32)| {
            (factor.to_univariate(0).expect("one variable"), multiplicity)
        };
        Factorization {
            unit,
            factors: factors.into_iter().map(dense).collect(),
        }
    }

    /// The irreducible factors. A constant, zero included, has none.
    pub fn factor(&self) -> Factorization<UniPoly> {
        let field = self.field();
        let Some(found) = (self.degree() > 1)
            .then(|| dense::factor(field, self.coefficients()))
            .flatten()
        else {
            return self.factorization(split(&self.named(""), false));
        };
        let mut factors: Vec<_> = found
            .into_iter()
            .map(|(c, multiplicity)| (UniPoly::new(field, c).monic(), multiplicity))
            .collect();
        factors.sort_by(|(a, _), (b, _)| {
            (a.len(), a.coefficients()).cmp(&(b.len(), b.coefficients()))
        });
        Factorization {
            unit: self.leading_coefficient().clone(),
            factors,
        }
    }

    /// Coprime factors, none of which has a repeated factor.
    pub fn squarefree_factors(&self) -> Factorization<UniPoly> {
        self.factorization(split(&self.named(""), true))
    }

    /// The monic product of the distinct irreducible factors; zero for zero.
    pub fn squarefree_part(&self) -> UniPoly {
        self.named("")
            .squarefree_part()
            .to_univariate(0)
            .expect("one variable")
    }

    pub fn is_irreducible(&self) -> bool {
        matches!(self.factor().factors.as_slice(), [(_, 1)])
    }

    /// The degrees of the irreducible factors, which cost far less than the factors. `None` unless the
    /// polynomial is squarefree and not constant, over a word-size prime field.
    #[doc(hidden)]
    pub fn factor_degrees(&self) -> Option<Vec<usize>> {
        let prime = self.field().word_prime()?;
        (self.degree() > 0 && self.gcd(&self.derivative()).is_one())
            .then(|| dense::factor_degrees(prime, self.monic().coefficients()))
    }

    /// The roots in the field, with their multiplicities.
    pub fn roots(&self) -> Vec<(Elem, u32)> {
        let linear = self
            .factor()
            .factors
            .into_iter()
            .filter(|(factor, _)| factor.degree() == 1);
        linear
            .map(|(factor, multiplicity)| (self.field().neg(&factor.coefficient(0)), multiplicity))
            .collect()
    }
}
