//! Trading a field's generators for ring variables.

use crate::{Elem, Field, FieldKind, Fraction, Order, Poly, PolyBuilder, Ring};
use std::sync::Arc;

/// Writes K(a)\[x\] as K\[x, a\] modulo the minimal polynomial, or K(t)\[x\] as a localization of
/// K\[x, t\]. It removes the top storey of the field; the new variables come last.
#[derive(Clone, Debug)]
pub struct Flattening {
    source: Ring,
    flat: Ring,
}

impl Flattening {
    /// `None` over a prime field. The flat ring has the grevlex order.
    pub fn new(source: &Ring) -> Option<Self> {
        let base = source.field().base()?;
        let own_names = source
            .field()
            .generator_names()
            .split_off(base.generator_names().len());
        let flat = Ring::new(
            base.clone(),
            &[source.names(), &own_names].concat(),
            Order::Grevlex,
        );
        Some(Self {
            source: source.clone(),
            flat,
        })
    }

    pub fn flat_ring(&self) -> &Ring {
        &self.flat
    }

    /// The variables that stand for the generator or the parameters.
    pub fn new_variables(&self) -> std::ops::Range<usize> {
        self.source.nvars()..self.flat.nvars()
    }

    /// The generator's minimal polynomial; `None` for a function field.
    pub fn relation(&self) -> Option<Poly> {
        Some(
            self.source
                .field()
                .modulus()?
                .to_poly(&self.flat, self.source.nvars()),
        )
    }

    /// The image of `poly`, after multiplying by the least common denominator over a function field.
    pub fn flatten(&self, poly: &Poly) -> Poly {
        let mut builder = PolyBuilder::new(&self.flat);
        if let FieldKind::Functions(parameters) = self.source.field().kind() {
            let denominators = poly
                .coefficients()
                .iter()
                .map(|c| c.function().denominator());
            let common = denominators.fold(parameters.one(), |common, d| common.lcm(d));
            for (coefficient, monomial) in poly.terms() {
                let value = coefficient.function();
                let cleared = value.numerator() * common.div_exact(value.denominator());
                for (c, inner) in cleared.terms() {
                    builder.push(c.clone(), &[monomial, inner].concat());
                }
            }
        } else {
            for (coefficient, monomial) in poly.terms() {
                for (power, c) in (0..).zip(coefficient.coordinates()) {
                    builder.push(c.clone(), &[monomial, &[power]].concat());
                }
            }
        }
        builder.finish()
    }

    /// The image of a polynomial of the flat ring, under any order.
    pub fn restore(&self, flat: &Poly) -> Poly {
        let mut builder = PolyBuilder::new(&self.source);
        let nvars = self.source.nvars();
        for (monomial, coefficient) in
            flat.coefficients_in_variables(&(0..nvars).collect::<Vec<_>>())
        {
            builder.push(self.restore_constant(&coefficient), &monomial[..nvars]);
        }
        builder.finish()
    }

    fn restore_constant(&self, flat: &Poly) -> Elem {
        let field: &Field = self.source.field();
        let nvars = self.source.nvars();
        match field.kind() {
            FieldKind::Functions(parameters) => {
                let value = flat.rename(parameters, |variable| variable - nvars);
                Elem::Function(Arc::new(Fraction::from(value)))
            }
            _ => {
                let value = flat
                    .to_univariate(nvars)
                    .expect("only the generator is left");
                field.from_coordinates(value.into_coefficients())
            }
        }
    }
}
