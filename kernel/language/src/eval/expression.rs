//! Expressions.

use super::calls::{Applied, Site};
use super::{Interpreter, Scope};
use crate::diagnostic::{At, Error, Result};
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::{Argument, Clause, Expr, ExprKind, Operator, Suffix, SuffixKind};
use crate::value::{List, Value, arithmetic, compare, number};
use std::ops::RangeInclusive;

/// Factors side by side. In `x(y + 1)^2` only the value of `x` tells that there are two, and that
/// the power belongs to the last alone.
pub(super) struct Factors {
    first: Value,
    rest: Vec<Value>,
}

impl From<Value> for Factors {
    fn from(first: Value) -> Factors {
        Factors {
            first,
            rest: vec![],
        }
    }
}

impl Factors {
    fn last(&mut self) -> &mut Value {
        self.rest.last_mut().unwrap_or(&mut self.first)
    }
}

impl Interpreter<'_> {
    pub fn eval(&mut self, expr: &Expr) -> Result<Value> {
        let Factors { first, rest } = self.factors(expr)?;
        self.multiply_all(first, &rest).at(expr.span)
    }

    fn multiply_all(&self, first: Value, rest: &[Value]) -> Result<Value> {
        rest.iter().try_fold(first, |product, factor| {
            arithmetic::multiply(&self.cx, &product, factor)
        })
    }

    /// Runs something that may recurse.
    pub(super) fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= limits::EVALUATION_DEPTH {
            return Err(Error::limit("calls and brackets are nested too deeply"));
        }
        self.depth += 1;
        let outcome = limits::with_stack(self.depth, || work(self));
        self.depth -= 1;
        outcome
    }

    fn factors(&mut self, expr: &Expr) -> Result<Factors> {
        let factors = self.deeper(|this| match &expr.kind {
            ExprKind::Postfix(parts) => this.postfix(&parts.0, &parts.1),
            ExprKind::Power(parts) => this.power(&parts[0], &parts[1]),
            ExprKind::Negate(operand) => {
                let mut factors = this.factors(operand)?;
                factors.first = arithmetic::negate(&this.cx, &factors.first)?;
                Ok(factors)
            }
            _ => this.single(expr).map(Factors::from),
        });
        factors.at(expr.span)
    }

    fn single(&mut self, expr: &Expr) -> Result<Value> {
        Ok(match &expr.kind {
            ExprKind::Small(number) => Value::from(*number),
            ExprKind::Number => self.literal(expr.span)?,
            ExprKind::Bool(truth) => Value::Bool(*truth),
            ExprKind::Text(text) => Value::Text(text.clone()),
            ExprKind::Name(name) => self.resolve(name)?,
            ExprKind::NamePower(name, exponent) => {
                self.name_power(name, &Value::from(*exponent), expr.span)?
            }
            ExprKind::Group(inner) => self.eval(inner)?,
            ExprKind::List(items) => self.list(items)?,
            ExprKind::Ideal(items) => {
                let generators = self.list(items)?;
                self.call_predefined("ideal", generators, expr.span)?
            }
            ExprKind::Record(fields) => {
                let fields = fields
                    .iter()
                    .map(|(name, expr)| Ok((name.clone(), self.eval(expr)?)));
                Value::checked_record(fields.collect::<Result<_>>()?)?
            }
            ExprKind::Comprehension(parts) => {
                let mut list = List::default();
                self.in_scope(Scope::default(), |this| {
                    this.comprehend(&parts.0, &parts.1, &mut list)
                })?;
                list.into()
            }
            ExprKind::Range(ends) => List::range(self.range(ends)?)?.into(),
            ExprKind::Sum(terms) => self.sum(terms)?,
            ExprKind::Product(factors) => self.product(factors)?,
            ExprKind::Not(operand) => Value::Bool(!self.condition(operand)?),
            ExprKind::All(operands) => Value::Bool(!self.finds(operands, false)?),
            ExprKind::Any(operands) => Value::Bool(self.finds(operands, true)?),
            ExprKind::Compare(parts) => {
                let (mut left, mut left_span) = (self.eval(&parts.0)?, parts.0.span);
                for (comparison, operand) in &parts.1 {
                    let right = self.eval(operand)?;
                    let holds = compare::holds(&self.cx, *comparison, &left, &right);
                    if !holds.at(left_span.to(operand.span))? {
                        return Ok(Value::Bool(false));
                    }
                    (left, left_span) = (right, operand.span);
                }
                Value::Bool(true)
            }
            ExprKind::Choice(parts) => {
                let chosen = if self.condition(&parts[1])? { 0 } else { 2 };
                self.eval(&parts[chosen])?
            }
            ExprKind::Postfix(_) | ExprKind::Power(_) | ExprKind::Negate(_) => self.eval(expr)?,
        })
    }

    fn literal(&self, span: Span) -> Result<Value> {
        let written = self.source.slice(span);
        if let Some((_, exponent)) = written.split_once(['e', 'E'])
            && !exponent.trim_start_matches(['+', '-']).starts_with('0')
            && self.e_is_variable()
        {
            let message =
                format!("`{written}` could be a number, or a polynomial in the variable e");
            return Err(Error::syntax(message, span).hint("write the `*`, or a power of 10"));
        }
        number::from_literal(written).map(Value::Number)
    }

    fn list(&mut self, items: &[Expr]) -> Result<Value> {
        let mut list = List::default();
        for item in items {
            list.push(self.eval(item)?)?;
        }
        Ok(list.into())
    }

    fn finds(&mut self, operands: &[Expr], truth: bool) -> Result<bool> {
        for operand in operands {
            if self.condition(operand)? == truth {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn range(&mut self, ends: &[Expr; 2]) -> Result<RangeInclusive<i64>> {
        let mut end = |expr: &Expr| self.eval(expr)?.integer().at(expr.span);
        Ok(end(&ends[0])?..=end(&ends[1])?)
    }

    fn comprehend(&mut self, item: &Expr, clauses: &[Clause], list: &mut List) -> Result<()> {
        match clauses.split_first() {
            None => list.push(self.eval(item)?)?,
            Some((Clause::If(condition), rest)) => {
                if self.condition(condition)? {
                    self.comprehend(item, rest, list)?;
                }
            }
            Some((Clause::For(target, source), rest)) => {
                for value in self.iterate(source)? {
                    self.cx.check();
                    self.assign(target, value, &mut |this, name, value| {
                        this.scopes
                            .last_mut()
                            .expect("a comprehension has a scope")
                            .insert(name, value);
                    })?;
                    self.comprehend(item, rest, list)?;
                }
            }
        }
        Ok(())
    }

    fn product(&mut self, factors: &[(Operator, Expr)]) -> Result<Value> {
        let start = factors[0].1.span;
        let mut product = self.eval(&factors[0].1)?;
        for (operator, expr) in &factors[1..] {
            let span = start.to(expr.span);
            if let (Value::Ring(ring), Operator::Divide) = (&product, operator) {
                product = self.quotient_ring(&ring.clone(), expr)?;
                continue;
            }
            let Factors { first, rest } = self.factors(expr)?;
            product = arithmetic::apply(&self.cx, *operator, &product, &first).at(span)?;
            product = self.multiply_all(product, &rest).at(span)?;
        }
        Ok(product)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Factors> {
        if let Some(name) = base.name() {
            let Factors { first, rest } = self.factors(exponent)?;
            return Ok(Factors {
                first: self.name_power(name, &first, base.span)?,
                rest,
            });
        }
        let mut factors = self.factors(base)?;
        let Factors { first, rest } = self.factors(exponent)?;
        *factors.last() = arithmetic::power(&self.cx, factors.last(), &first)?;
        factors.rest.extend(rest);
        Ok(factors)
    }

    /// As on paper, the power in `xy^2` belongs to `y` alone.
    fn name_power(&self, name: &str, exponent: &Value, span: Span) -> Result<Value> {
        if let Some(base) = self.bound(name) {
            return arithmetic::power(&self.cx, &base, exponent);
        }
        let written = self
            .source
            .slice(span)
            .find(['^', '*'])
            .unwrap_or(span.range().len());
        let name_span = Span::new(span.start as usize, span.start as usize + written);
        let monomial = self.split(name).at(name_span)?;
        let (front, last) = monomial.split_at(monomial.len() - 1);
        let power = arithmetic::power(&self.cx, &self.multiply_out(last)?, exponent)?;
        arithmetic::multiply(&self.cx, &self.multiply_out(front)?, &power)
    }

    fn postfix(&mut self, base: &Expr, suffixes: &[Suffix]) -> Result<Factors> {
        let mut factors = Factors::from(self.eval(base)?);
        for (index, suffix) in suffixes.iter().enumerate() {
            let whole = base.span.to(suffix.span);
            let value = factors.last().clone();
            *factors.last() = match &suffix.kind {
                SuffixKind::Field(name) => value.field(&self.cx, name).at(suffix.span)?,
                SuffixKind::Index(arguments) => match &value {
                    Value::Field(_) | Value::Ring(_) => {
                        self.polynomial_ring(&value, arguments).at(whole)?
                    }
                    _ => self
                        .indices(arguments)
                        .at(suffix.span)?
                        .try_fold(value, |value, index| value.index(&index).at(suffix.span))?,
                },
                SuffixKind::Call(arguments) => {
                    let site = Site {
                        name: base.name().filter(|_| index == 0),
                        arguments,
                        span: whole,
                        before_index: matches!(
                            suffixes.get(index + 1),
                            Some(Suffix {
                                kind: SuffixKind::Index(_),
                                ..
                            })
                        ),
                    };
                    match self.call_or_multiply(&value, &site).at(whole)? {
                        Applied::Result(result) => result,
                        Applied::Factor(factor) => {
                            factors.rest.push(factor);
                            continue;
                        }
                    }
                }
            };
        }
        Ok(factors)
    }

    /// What stands in square brackets; `M[i, j]` is `M[i][j]`.
    pub(super) fn indices(&mut self, arguments: &[Argument]) -> Result<std::vec::IntoIter<Value>> {
        if arguments.is_empty() || arguments.iter().any(|argument| argument.keyword.is_some()) {
            return Err(Error::named("SyntaxError", "expected an index"));
        }
        let indices = arguments.iter().map(|argument| self.eval(&argument.value));
        Ok(indices.collect::<Result<Vec<_>>>()?.into_iter())
    }
}
