//! Moving polynomials between rings, and substituting for variables.

use crate::monomial::checked_exponent;
use crate::{Elem, Error, Field, Poly, PolyBuilder, Result, Ring};

impl Poly {
    /// This polynomial in a ring over the same field whose variables agree by position. Variables
    /// that `target` lacks must not occur.
    pub fn reorder(&self, target: &Ring) -> Poly {
        if target.nvars() != self.ring.nvars() {
            return self.rename(target, |variable| variable);
        }
        if target.order() == self.ring.order() {
            return Poly {
                ring: target.clone(),
                ..self.clone()
            };
        }
        Poly::from_terms(target, self.terms().map(|(c, m)| (c.clone(), m)))
    }

    /// Sends each variable `v` that occurs to the variable `place(v)` of a ring over the same field.
    pub fn rename(&self, target: &Ring, place: impl Fn(usize) -> usize) -> Poly {
        let mut builder = PolyBuilder::new(target);
        let mut moved = vec![0; target.nvars()];
        for (coefficient, monomial) in self.terms() {
            moved.fill(0);
            for (variable, &exponent) in monomial.iter().enumerate().filter(|(_, e)| **e > 0) {
                let slot = &mut moved[place(variable)];
                *slot = checked_exponent(u64::from(*slot) + u64::from(exponent));
            }
            builder.push(coefficient.clone(), &moved);
        }
        builder.finish()
    }

    /// Applies `map` to each coefficient; `target` has the same number of variables.
    pub fn map_coefficients(&self, target: &Ring, mut map: impl FnMut(&Elem) -> Elem) -> Poly {
        Poly::from_terms(target, self.terms().map(|(c, m)| (map(c), m)))
    }

    /// Like [`map_coefficients`](Self::map_coefficients), for a map that may be undefined.
    pub fn try_map_coefficients(
        &self,
        target: &Ring,
        mut map: impl FnMut(&Elem) -> Option<Elem>,
    ) -> Option<Poly> {
        let mut builder = PolyBuilder::new(target);
        for (coefficient, monomial) in self.terms() {
            builder.push(map(coefficient)?, monomial);
        }
        Some(builder.finish())
    }

    /// This polynomial in `target`, matching variables and field generators by name. Rational
    /// coefficients are reduced modulo a prime; nothing else changes characteristic.
    pub fn move_to(&self, target: &Ring) -> Result<Poly> {
        let (from, to) = (self.field(), target.field());
        if from != to
            && self
                .variables()
                .iter()
                .all(|&v| target.index_of(&self.ring.names()[v]).is_some())
        {
            let convert = |c: &Elem| {
                to.embed(from, c)
                    .or_else(|| to.from_rational(c.as_rational()?))
            };
            if let Some(converted) =
                self.try_map_coefficients(&self.ring.with_field(to.clone()), convert)
            {
                return converted.move_to(target);
            }
        }
        let places: Vec<Option<usize>> = self
            .ring
            .names()
            .iter()
            .map(|name| target.index_of(name))
            .collect();
        if from == to && self.variables().iter().all(|&v| places[v].is_some()) {
            return Ok(self.rename(target, |v| places[v].expect("checked above")));
        }
        let mut terms = Vec::new();
        for (coefficient, monomial) in self.terms() {
            let mut term = move_constant(from, coefficient, target)?;
            for (name, &exponent) in self
                .ring
                .names()
                .iter()
                .zip(monomial)
                .filter(|(_, e)| **e > 0)
            {
                term = term * target.named_element(name)?.pow(exponent.into());
            }
            terms.push(term);
        }
        Ok(Poly::sum(target, terms))
    }

    /// Substitutes `images[v]`, polynomials of `target`, for each variable `v`. The field of `target`
    /// is this one or extends it.
    pub fn substitute(&self, target: &Ring, images: &[Poly]) -> Poly {
        assert_eq!(images.len(), self.ring.nvars());
        let mut terms: Vec<usize> = (0..self.len()).collect();
        terms.sort_by(|&a, &b| self.monomial(b).cmp(self.monomial(a)));
        self.horner(&terms, 0, target, images)
    }

    /// Horner's rule on `terms`, which fall lexicographically, in the variables from `first` on.
    fn horner(&self, terms: &[usize], first: usize, target: &Ring, images: &[Poly]) -> Poly {
        let Some(&top) = terms.first() else {
            return target.zero();
        };
        let Some(variable) = (first..images.len()).find(|&v| self.monomial(top)[v] > 0) else {
            let constant = target.field().embed(self.field(), &self.coefficients[top]);
            return target.constant(constant.expect("the target's field extends the source's"));
        };
        let exponent = |term: usize| u64::from(self.monomial(term)[variable]);
        let (mut sum, mut level) = (target.zero(), exponent(top));
        for run in terms.chunk_by(|&a, &b| exponent(a) == exponent(b)) {
            let inner = self.horner(run, variable + 1, target, images);
            sum = if sum.is_zero() {
                inner
            } else {
                sum * images[variable].pow(level - exponent(run[0])) + inner
            };
            level = exponent(run[0]);
        }
        if level == 0 {
            sum
        } else {
            sum * images[variable].pow(level)
        }
    }

    /// Substitutes `image`, a polynomial of the same ring, for one variable.
    pub fn substitute_variable(&self, variable: usize, image: &Poly) -> Poly {
        if !self.involves(variable) {
            return self.clone();
        }
        let mut parts = self.coefficients_in_variables(&[variable]);
        parts.sort_by_key(|(monomial, _)| std::cmp::Reverse(monomial[variable]));
        let (mut sum, mut level) = (self.ring.zero(), parts[0].0[variable]);
        for (monomial, part) in parts {
            sum = sum * image.pow((level - monomial[variable]).into()) + part;
            level = monomial[variable];
        }
        if level == 0 {
            sum
        } else {
            sum * image.pow(level.into())
        }
    }

    /// Sets some variables to constants.
    pub fn specialize(&self, values: &[(usize, Elem)]) -> Poly {
        let field = self.field();
        let terms = self.terms().map(|(coefficient, monomial)| {
            let (mut coefficient, mut monomial) = (coefficient.clone(), monomial.to_vec());
            for (variable, value) in values {
                let exponent = std::mem::take(&mut monomial[*variable]);
                if exponent > 0 {
                    coefficient = field.mul(&coefficient, &field.pow(value, exponent.into()));
                }
            }
            (coefficient, monomial)
        });
        Poly::from_terms(&self.ring, terms)
    }

    /// The value at a point with coordinates in the field.
    pub fn evaluate(&self, point: &[Elem]) -> Elem {
        assert_eq!(point.len(), self.ring.nvars());
        self.specialize(&point.iter().cloned().enumerate().collect::<Vec<_>>())
            .constant_term()
    }
}

impl Elem {
    fn as_rational(&self) -> Option<&crate::Rational> {
        matches!(self, Elem::Rational(_)).then(|| self.rational())
    }
}

impl Ring {
    /// The variable or field generator of this name.
    pub(crate) fn named_element(&self, name: &str) -> Result<Poly> {
        if let Some(variable) = self.index_of(name) {
            return Ok(self.variable(variable));
        }
        let place = self
            .field()
            .generator_names()
            .iter()
            .position(|known| known == name);
        let place =
            place.ok_or_else(|| Error::invalid(format!("{self} has no variable {name}")))?;
        Ok(self.constant(self.field().generators().swap_remove(place)))
    }
}

fn move_constant(from: &Field, value: &Elem, target: &Ring) -> Result<Poly> {
    let to = target.field();
    let refusal = || {
        Error::invalid(format!(
            "{} of {from} has no image in {target}",
            from.show(value)
        ))
    };
    if let Some(image) = to.embed(from, value) {
        return Ok(target.constant(image));
    }
    match (value, from.base()) {
        (Elem::Rational(number), _) => {
            Ok(target.constant(to.from_rational(number).ok_or_else(refusal)?))
        }
        (Elem::Function(quotient), _) => {
            let denominator = quotient.denominator().move_to(target)?.as_constant();
            let inverse = denominator
                .and_then(|d| to.try_inv(&d))
                .ok_or_else(refusal)?;
            Ok(quotient.numerator().move_to(target)?.scale(&inverse))
        }
        (Elem::Algebraic(coordinates), Some(base)) => {
            let name = from.generator_names().pop().unwrap_or_default();
            // A generator may become a variable, but not another number with a different equation.
            if coordinates.len() > 1 && target.index_of(&name).is_none() {
                let modulus = from.modulus().ok_or_else(refusal)?;
                if !modulus.named(&name).move_to(target)?.is_zero() {
                    return Err(refusal());
                }
            }
            crate::UniPoly::new(base, coordinates.to_vec())
                .named(&name)
                .move_to(target)
        }
        _ => Err(refusal()),
    }
}
