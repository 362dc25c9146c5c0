//! Sums, with a short cut for the terms of a pasted polynomial.

use super::Interpreter;
use crate::diagnostic::{At, Result};
use crate::syntax::ast::{Expr, ExprKind, Operator};
use crate::value::arithmetic::Sum;
use crate::value::{Space, Value};
use lasker_arith::{MAX_EXPONENT, Rational};

impl Interpreter<'_> {
    pub(super) fn sum(&mut self, terms: &[(Operator, Expr)]) -> Result<Value> {
        let mut sum = Sum::default();
        let mut exponents = vec![];
        for (index, (operator, term)) in terms.iter().enumerate() {
            if index % 4096 == 4095 {
                self.cx.check();
            }
            let coefficient = sum.space().and_then(|space| {
                exponents.clear();
                exponents.resize(space.ring().nvars(), 0);
                let mut coefficient =
                    Rational::from(if *operator == Operator::Add { 1 } else { -1 });
                self.plain_term(term, space, &mut coefficient, &mut exponents)?;
                space.ring().field().from_rational(&coefficient)
            });
            let outcome = match coefficient {
                Some(coefficient) => sum.push(coefficient, &exponents),
                None => self
                    .eval(term)
                    .and_then(|value| sum.add(&self.cx, *operator, value)),
            };
            outcome.at(terms[0].1.span.to(term.span))?;
        }
        sum.finish(&self.cx)
    }

    /// Multiplies in a product of numbers and powers of variables. Anything else, errors
    /// included, gives `None` and takes the general route.
    fn plain_term(
        &self,
        term: &Expr,
        space: &Space,
        coefficient: &mut Rational,
        exponents: &mut [u32],
    ) -> Option<()> {
        let mut factor = |operator: Operator, expr: &Expr| {
            let (name, power) = match (&expr.kind, operator) {
                (_, Operator::FloorDivide | Operator::Remainder) => return None,
                (ExprKind::Name(name), Operator::Multiply | Operator::Juxtapose) => (name, 1),
                (ExprKind::NamePower(name, power), Operator::Multiply | Operator::Juxtapose) => {
                    (name, *power)
                }
                (_, Operator::Divide) => {
                    // Whether 7*x/7 is x must not depend on the route, and in GF(7) it is not.
                    let divisor = self.plain_number(expr)?;
                    space
                        .ring()
                        .field()
                        .from_rational(&divisor)
                        .filter(|c| !c.is_zero())?;
                    *coefficient = &*coefficient / &divisor;
                    return Some(());
                }
                _ => {
                    *coefficient = &*coefficient * &self.plain_number(expr)?;
                    return Some(());
                }
            };
            let Value::Poly(element) = self.variable(name)? else {
                return None;
            };
            let exponent = &mut exponents[element
                .variable
                .filter(|_| element.space.is_identical(space))?];
            *exponent = exponent
                .checked_add(power)
                .filter(|&sum| sum <= MAX_EXPONENT)?;
            Some(())
        };
        match &term.kind {
            ExprKind::Product(factors) => factors
                .iter()
                .try_for_each(|(operator, expr)| factor(*operator, expr)),
            _ => factor(Operator::Multiply, term),
        }
    }

    fn plain_number(&self, expr: &Expr) -> Option<Rational> {
        match expr.kind {
            ExprKind::Small(number) => Some(number.into()),
            ExprKind::Number => self
                .source
                .slice(expr.span)
                .parse::<lasker_arith::Integer>()
                .ok()
                .map(Rational::from),
            _ => None,
        }
    }
}
