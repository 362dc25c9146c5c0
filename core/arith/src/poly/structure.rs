//! A polynomial seen as one in some of its variables.

use crate::monomial::{self, checked_exponent};
use crate::{Poly, PolyBuilder, UniPoly};
use rustc_hash::FxHashMap;

impl Poly {
    pub fn derivative(&self, variable: usize) -> Poly {
        let field = self.field();
        let terms = self.terms().filter(|(_, m)| m[variable] > 0).map(|(c, m)| {
            let mut lowered = m.to_vec();
            lowered[variable] -= 1;
            (field.mul(c, &field.from_i64(m[variable].into())), lowered)
        });
        Poly::from_terms(&self.ring, terms)
    }

    /// The coefficient of `variable^power`, as a polynomial in the other variables.
    pub fn coefficient_in(&self, variable: usize, power: u32) -> Poly {
        let divisor = self.ring.variable_power(variable, power);
        self.filter_terms(|m| m[variable] == power)
            .div_monomial(divisor.monomial(0))
    }

    /// The coefficients of the powers of `variable`, rising; empty for zero.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Poly> {
        let count = if self.is_zero() {
            0
        } else {
            self.degree_in(variable) as usize + 1
        };
        let mut parts = vec![self.ring.zero(); count];
        for (coefficient, monomial) in self.terms() {
            // Dividing by one monomial keeps the terms of each part in order.
            let part = &mut parts[monomial[variable] as usize];
            part.coefficients.push(coefficient.clone());
            let start = part.exponents.len();
            part.exponents.extend_from_slice(monomial);
            part.exponents[start + variable] = 0;
        }
        parts
    }

    /// Each monomial in `variables` that occurs, in order of first occurrence, with its coefficient
    /// in the other variables.
    pub fn coefficients_in_variables(&self, variables: &[usize]) -> Vec<(Vec<u32>, Poly)> {
        let mut parts: Vec<(Vec<u32>, Poly)> = Vec::new();
        let mut places: FxHashMap<Vec<u32>, usize> = FxHashMap::default();
        let mut outer = vec![0; self.ring.nvars()];
        for (coefficient, monomial) in self.terms() {
            for &variable in variables {
                outer[variable] = monomial[variable];
            }
            let place = places.get(&outer).copied().unwrap_or_else(|| {
                places.insert(outer.clone(), parts.len());
                parts.push((outer.clone(), self.ring.zero()));
                parts.len() - 1
            });
            let part = &mut parts[place].1;
            part.coefficients.push(coefficient.clone());
            part.exponents
                .extend(monomial.iter().zip(&outer).map(|(all, outer)| all - outer));
        }
        parts
    }

    /// The coefficient of the highest power of `variable`.
    pub fn leading_coefficient_in(&self, variable: usize) -> Poly {
        self.coefficient_in(variable, self.degree_in(variable))
    }

    /// The greatest monomial that divides every term.
    pub fn monomial_content(&self) -> Vec<u32> {
        let lowest = |v: usize| self.monomials().map(|m| m[v]).min().unwrap_or(0);
        (0..self.ring.nvars()).map(lowest).collect()
    }

    /// Pads every term with `variable` up to the total degree.
    pub fn homogenize(&self, variable: usize) -> Poly {
        let degree = self.degree();
        let terms = self.terms().map(|(c, m)| {
            let mut padded = m.to_vec();
            padded[variable] =
                checked_exponent(u64::from(m[variable]) + degree - monomial::degree(m));
            (c.clone(), padded)
        });
        Poly::from_terms(&self.ring, terms)
    }

    /// The remainder of `lᵈ · self` by `divisor` in `variable`, where `l` leads the divisor and `d` is one more
    /// than the difference of the degrees. Panics if the divisor is zero.
    pub fn pseudo_remainder(&self, divisor: &Poly, variable: usize) -> Poly {
        assert!(!divisor.is_zero());
        let (degree, leading) = (
            divisor.degree_in(variable),
            divisor.leading_coefficient_in(variable),
        );
        let mut unused = (self.degree_in(variable) + 1).saturating_sub(degree);
        let mut rest = self.clone();
        while !rest.is_zero() && rest.degree_in(variable) >= degree {
            let shift = self
                .ring
                .variable_power(variable, rest.degree_in(variable) - degree);
            rest = &rest * &leading - rest.leading_coefficient_in(variable) * shift * divisor;
            unused -= 1;
        }
        if rest.is_zero() {
            rest
        } else {
            rest * leading.pow(unused.into())
        }
    }

    /// The dense form, if no other variable occurs.
    pub fn to_univariate(&self, variable: usize) -> Option<UniPoly> {
        if self
            .monomials()
            .any(|m| monomial::degree(m) != u64::from(m[variable]))
        {
            return None;
        }
        let mut coefficients = vec![self.field().zero(); self.degree_in(variable) as usize + 1];
        for (coefficient, monomial) in self.terms() {
            coefficients[monomial[variable] as usize] = coefficient.clone();
        }
        Some(UniPoly::new(self.field(), coefficients))
    }

    /// The sum of polynomials of `ring`.
    pub fn sum<P: std::borrow::Borrow<Poly>>(
        ring: &crate::Ring,
        summands: impl IntoIterator<Item = P>,
    ) -> Poly {
        let mut builder = PolyBuilder::new(ring);
        summands
            .into_iter()
            .for_each(|summand| builder.add(summand.borrow()));
        builder.finish()
    }

    /// The product of polynomials of `ring`.
    pub fn product<P: std::borrow::Borrow<Poly>>(
        ring: &crate::Ring,
        factors: impl IntoIterator<Item = P>,
    ) -> Poly {
        factors
            .into_iter()
            .fold(ring.one(), |product, factor| product * factor.borrow())
    }
}
