//! Greatest common divisors in several variables.

use super::{Route, route};
use crate::flint::sparse;
use crate::{Poly, UniPoly};

impl Poly {
    /// The monic greatest common divisor; zero if both are zero.
    pub fn gcd(&self, other: &Poly) -> Poly {
        self.assert_same_ring(other);
        if self.is_zero() || other.is_zero() {
            return (self + other).monic();
        }
        if self.len() == 1 || other.len() == 1 {
            let contents = self
                .monomial_content()
                .into_iter()
                .zip(other.monomial_content());
            return self
                .ring()
                .monomial(contents.map(|(a, b)| a.min(b)).collect());
        }
        let gcd = sparse::gcd(self, other).unwrap_or_else(|| match route(self) {
            Route::Extension => interpolated_gcd(self, other),
            route => route.back(&route.forward(self).gcd(&route.forward(other)), self),
        });
        gcd.monic()
    }

    /// The monic least common multiple.
    pub fn lcm(&self, other: &Poly) -> Poly {
        if self.is_zero() || other.is_one() {
            return self.monic();
        }
        (self.div_exact(&self.gcd(other)) * other).monic()
    }

    /// The monic gcd of the coefficients, as a polynomial in `variables`.
    pub fn content_in(&self, variables: &[usize]) -> Poly {
        let mut parts = self.coefficients_in_variables(variables);
        parts.sort_by_key(|(_, part)| part.len());
        let mut content = self.ring().zero();
        // A factor of every part has only the variables that they all have.
        let is_shared = |v: usize| parts.iter().all(|(_, part)| part.involves(v));
        if !parts.is_empty() && !(0..self.ring().nvars()).any(is_shared) {
            return self.ring().one();
        }
        for (_, part) in parts {
            content = content.gcd(&part);
            if content.is_one() {
                break;
            }
        }
        content
    }
}

/// Brown's dense algorithm, for fields with more integers than we could ever try.
fn interpolated_gcd(a: &Poly, b: &Poly) -> Poly {
    let (ring, field) = (a.ring(), a.field());
    let mut others: Vec<usize> = (0..ring.nvars())
        .filter(|&v| a.involves(v) || b.involves(v))
        .collect();
    let last = others.pop().expect("neither polynomial is a constant");
    let dense = |poly: &Poly| {
        poly.to_univariate(last)
            .expect("only the last variable is left")
    };
    if others.is_empty() {
        return dense(a).gcd(&dense(b)).to_poly(ring, last);
    }
    if *ring.order() != crate::Order::Lex {
        let lex = ring.with_order(crate::Order::Lex);
        return interpolated_gcd(&a.reorder(&lex), &b.reorder(&lex)).reorder(ring);
    }
    let (content_a, content_b) = (a.content_in(&others), b.content_in(&others));
    let (a, b) = (a.div_exact(&content_a), b.div_exact(&content_b));
    let [lead_a, lead_b] =
        [&a, &b].map(|poly| dense(&poly.coefficients_in_variables(&others)[0].1));
    let lead = lead_a.gcd(&lead_b);
    let (mut interpolant, mut vanishing) = (ring.zero(), UniPoly::one(field));
    let mut shape: Option<Vec<u32>> = None;
    for point in (0..).map(|n| field.from_i64(n)) {
        if lead_a.evaluate(&point).is_zero() || lead_b.evaluate(&point).is_zero() {
            continue;
        }
        let at = [(last, point.clone())];
        let image = a
            .specialize(&at)
            .gcd(&b.specialize(&at))
            .scale(&lead.evaluate(&point));
        // An unlucky point gives a gcd with a greater leading monomial.
        match shape
            .as_deref()
            .map(|shape| image.leading_monomial().cmp(shape))
        {
            Some(std::cmp::Ordering::Greater) => continue,
            Some(std::cmp::Ordering::Equal) => {}
            _ => {
                (interpolant, vanishing, shape) = (
                    ring.zero(),
                    UniPoly::one(field),
                    Some(image.leading_monomial().to_vec()),
                )
            }
        }
        let error = &image - interpolant.specialize(&at);
        interpolant = interpolant
            + &error
                * vanishing
                    .scale(&field.inv(&vanishing.evaluate(&point)))
                    .to_poly(ring, last);
        vanishing = vanishing * UniPoly::new(field, vec![field.neg(&point), field.one()]);
        if error.is_zero() || image.is_constant() {
            let candidate = interpolant.div_exact(&interpolant.content_in(&others));
            if a.checked_div(&candidate).is_some() && b.checked_div(&candidate).is_some() {
                return candidate * content_a.gcd(&content_b);
            }
        }
    }
    unreachable!("only finitely many points are unlucky")
}
