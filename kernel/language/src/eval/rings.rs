//! Writing fields and rings, whose variables are names and not values, and moving values into them.

use super::calls::Site;
use super::{Interpreter, Scope};
use crate::diagnostic::{At, Error, Result, shorten};
use crate::source::Source;
use crate::syntax::ast::{Argument, Expr, ExprKind, Statement, StatementKind};
use crate::syntax::symbols::{canonical_name, is_name};
use crate::value::{List, Space, Value, arithmetic, field_bindings, to_elem};
use crate::{functions, limits, syntax};
use lasker_algebra::ideal::Ideal;
use lasker_arith::{Field, Order, Poly, Ring};
use rustc_hash::FxHashSet;
use std::sync::Arc;

impl Interpreter<'_> {
    /// Makes a ring current and binds its variables.
    pub fn enter(&mut self, space: Space) -> Value {
        for (name, value) in space.bindings() {
            self.bind(name, value);
        }
        self.state.set_ring(space.clone());
        Value::Ring(space)
    }

    /// Binds the generators of a field that was just written.
    pub fn enter_field(&mut self, field: Field) -> Result<Value> {
        functions::check_tower(&field)?;
        for (name, value) in field_bindings(&field) {
            self.bind(name, value);
        }
        Ok(Value::Field(field))
    }

    /// Runs `work` with a ring current and these names in sight, and then forgets both.
    pub fn within<T>(
        &mut self,
        space: &Space,
        scope: Scope,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.state.ring().clone();
        let is_outermost = self.outer_ring.is_none();
        self.outer_ring.get_or_insert_with(|| outer.clone());
        self.state.set_ring(space.clone());
        let outcome = self.in_scope(scope, work);
        self.state.set_ring(outer);
        if is_outermost {
            self.outer_ring = None;
        }
        outcome
    }

    /// `K[x, y, order=lex]`; after a ring, the variables are added to it.
    pub(super) fn polynomial_ring(
        &mut self,
        base: &Value,
        arguments: &[Argument],
    ) -> Result<Value> {
        let split = arguments
            .iter()
            .position(|a| a.keyword.is_some())
            .unwrap_or(arguments.len());
        let (field, known) = match base {
            Value::Field(field) => (field, &[][..]),
            _ => base
                .space()
                .map(|space| (space.ring().field(), space.ring().names()))
                .expect("it is a ring"),
        };
        let names = [known, &self.new_names(&arguments[..split], field, known)?].concat();
        let mut order = match base.space().map(|space| space.ring().order()) {
            None | Some(Order::Blocks(_)) => Order::Grevlex,
            Some(order) => order.clone(),
        };
        for Argument { keyword, value } in &arguments[split..] {
            if let Some((keyword, span)) = keyword
                .as_ref()
                .filter(|(keyword, _)| **keyword != *"order")
            {
                let error = Error::kind(format!("a ring has no option `{keyword}`"));
                return Err(error.at(*span).hint("its one option is `order=`"));
            }
            order = functions::order_for(&self.eval(value)?, names.len()).at(value.span)?;
        }
        let ring = Ring::new(field.clone(), &names, order);
        let relations = base.space().map_or(&[][..], Space::relation_generators);
        let relations = relations.iter().map(|f| f.reorder(&ring)).collect();
        Ok(self.enter(Space::modulo(Ideal::new(&ring, relations))))
    }

    /// `K(t, u)`, the rational functions, or `K(3)`, an element.
    pub(super) fn call_field(&mut self, field: &Field, site: &Site) -> Result<Value> {
        if let Some((_, span)) = site
            .arguments
            .iter()
            .find_map(|argument| argument.keyword.as_ref())
        {
            return Err(Error::kind("a field takes no keyword arguments").at(*span));
        }
        if let [Argument { value, .. }] = site.arguments {
            let is_element = match &value.kind {
                _ if site.before_index => false,
                ExprKind::Name(name) => {
                    matches!(self.variable(name), Some(Value::Number(_)))
                        || field
                            .generator_names()
                            .iter()
                            .any(|known| **known == **name)
                }
                kind => !matches!(kind, ExprKind::Range(_) | ExprKind::Text(_)),
            };
            if is_element {
                let elem = to_elem(field, &self.eval(value)?).at(value.span)?;
                return Ok(Value::scalar(field, elem));
            }
        }
        let names = self.new_names(site.arguments, field, &[])?;
        self.enter_field(field.functions(&names)?)
    }

    fn new_names(
        &mut self,
        arguments: &[Argument],
        field: &Field,
        known: &[String],
    ) -> Result<Vec<String>> {
        let generators = field.generator_names();
        let mut taken: FxHashSet<String> = known.iter().cloned().collect();
        let mut names = vec![];
        for Argument { value, .. } in arguments {
            for name in self.names(value).at(value.span)? {
                if generators.contains(&name) {
                    return Err(Error::value(format!(
                        "`{name}` is already a generator of {field}"
                    ))
                    .at(value.span));
                }
                if !taken.insert(name.clone()) {
                    return Err(
                        Error::value(format!("the variable `{name}` is named twice"))
                            .at(value.span),
                    );
                }
                check_variable_count(taken.len() as u64).at(value.span)?;
                names.push(name);
            }
        }
        if names.is_empty() {
            return Err(Error::value("name at least one variable, as in `QQ[x, y]`"));
        }
        Ok(names)
    }

    /// The names that `x`, `a..f`, `x1..x9`, a string or a list of strings stands for.
    pub fn names(&mut self, expr: &Expr) -> Result<Vec<String>> {
        let holds_strings = |value: &Value| matches!(value, Value::List(list) if matches!(list.first(), Some(Value::Text(_))));
        match &expr.kind {
            ExprKind::Name(name) if !self.variable(name).is_some_and(holds_strings) => {
                Ok(vec![name.to_string()])
            }
            ExprKind::Range(ends) => match (ends[0].name(), ends[1].name()) {
                (Some(first), Some(last)) => name_range(first, last),
                _ => Err(bad_range()),
            },
            _ => {
                let name = |value: &Value| match value {
                    Value::Text(text) if is_name(text) => Ok(canonical_name(text)),
                    Value::Text(_) => Err(Error::value(format!(
                        "{} cannot be the name of a variable",
                        value.brief()
                    ))
                    .hint("a name is a letter, then letters, digits and `_`")),
                    Value::Poly(element) if element.variable.is_some() => {
                        Ok(element.poly.to_string())
                    }
                    other => Err(other.instead_of("the name of a variable")),
                };
                match self.eval(expr)? {
                    Value::List(list) => list.iter().map(name).collect(),
                    value => Ok(vec![name(&value)?]),
                }
            }
        }
    }

    /// `R/I`. The variables of `I` are those of `R`, even if another ring is current, so that a
    /// cell can be edited and run again.
    pub(super) fn quotient_ring(&mut self, base: &Space, relations: &Expr) -> Result<Value> {
        let mut scope: Scope = base.bindings().into_iter().collect();
        scope.retain(|name, _| match self.variable(name) {
            Some(Value::Poly(element)) => element.variable.is_some(),
            other => matches!(other, None | Some(Value::Scalar(_))),
        });
        let value = self.within(base, scope, |this| this.eval(relations))?;
        let ideal = base.to_ideal(&self.cx, &value).at(relations.span)?;
        Ok(self.enter(Space::modulo(ideal)))
    }

    /// `R(value)`: moves a value by the names of its variables, or reads a string.
    pub fn convert(&mut self, space: &Space, value: &Value) -> Result<Value> {
        let moved = |poly: &Poly| Ok::<_, Error>(poly.move_to(space.ring())?);
        Ok(match value {
            Value::Number(_) => space.reduced(&self.cx, space.to_poly(&self.cx, value)?),
            Value::Scalar(scalar) => {
                let constants = Ring::new(scalar.field.clone(), &[""; 0], Order::Grevlex);
                space.reduced(&self.cx, moved(&constants.constant(scalar.elem.clone()))?)
            }
            Value::Poly(element) => space.reduced(&self.cx, moved(&element.poly)?),
            Value::Fraction(ratio) => {
                let parts = [ratio.fraction.numerator(), ratio.fraction.denominator()];
                let [numerator, denominator] = parts.map(|part| moved(part).map(|f| space.poly(f)));
                arithmetic::divide(&self.cx, &numerator?, &denominator?)?
            }
            Value::Ideal(ideal) => {
                let keeps_relations = space.is_quotient_of(&self.cx, &ideal.space);
                let generators = if keeps_relations {
                    ideal.generators()
                } else {
                    ideal.ideal.generators()
                };
                space.generated(generators.iter().map(moved).collect::<Result<_>>()?)
            }
            Value::List(items) => {
                let mut list = List::default();
                for item in items.iter() {
                    list.push(self.deeper(|this| this.convert(space, item))?)?;
                }
                list.into()
            }
            Value::Matrix(grid) => grid.map(|entry| self.convert(space, entry))?,
            Value::Text(text) => {
                let value = self.read_formula(
                    space,
                    Scope::default(),
                    Source::new(Some("<string>"), text),
                )?;
                self.convert(space, &value)?
            }
            other => {
                return Err(Error::kind(format!(
                    "cannot move {} to a ring",
                    other.kind()
                )));
            }
        })
    }

    /// Evaluates text that is data: it may hold arithmetic on the ring's generators and the names
    /// in `scope`, lists and `ideal(…)`, and sees none of the user's variables.
    pub fn read_formula(
        &mut self,
        space: &Space,
        mut scope: Scope,
        source: Source,
    ) -> Result<Value> {
        scope.extend(space.bindings());
        self.in_source(Arc::new(source), |this| {
            let statement = syntax::parse_without_scientific(&this.source, None)?;
            let Statement {
                kind: StatementKind::Expression(expr),
                ..
            } = &statement
            else {
                return Err(Error::syntax("expected a polynomial", statement.span));
            };
            this.in_frame(scope, |this| {
                this.state.set_ring(space.clone());
                let outer = std::mem::replace(&mut this.reading_data, true);
                let outcome = this.eval(expr);
                this.reading_data = outer;
                outcome
            })
        })
    }
}

pub(crate) fn check_variable_count(count: u64) -> Result<()> {
    if count > limits::VARIABLES as u64 {
        return Err(Error::limit(format!(
            "a ring has at most {} variables",
            limits::VARIABLES
        )));
    }
    Ok(())
}

fn bad_range() -> Error {
    Error::value("a range of variables rises, like `a..f` or `x1..x9`")
}

/// The names from `a` to `f`, or from `x1` to `x9`.
pub(crate) fn name_range(first: &str, last: &str) -> Result<Vec<String>> {
    let numbered = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), name[stem.len()..].parse::<u64>().ok()?))
    };
    let letter = |name: &str| name.parse::<char>().ok();
    let names: Vec<String> = match (numbered(first), numbered(last), letter(first), letter(last)) {
        (Some((stem, from)), Some((other, to)), ..) if stem == other => {
            check_variable_count(to.saturating_sub(from))?;
            let width = first.len() - stem.len();
            (from..=to)
                .map(|index| format!("{stem}{index:0width$}"))
                .collect()
        }
        (.., Some(from), Some(to)) if (to as u32).saturating_sub(from as u32) < 26 => (from..=to)
            .filter(|&c| c != 'ς')
            .map(String::from)
            .filter(|name| is_name(name))
            .collect(),
        _ => vec![],
    };
    if names.is_empty() {
        return Err(bad_range().hint(format!(
            "`{}` does not lead to `{}`",
            shorten(first, 30),
            shorten(last, 30)
        )));
    }
    Ok(names)
}
