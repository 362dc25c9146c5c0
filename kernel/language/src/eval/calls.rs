//! Calls: of the table's functions, of the user's, and of rings, fields and maps.

use super::statement::Flow;
use super::{Interpreter, Scope};
use crate::diagnostic::{Error, Result};
use crate::functions::{self, Call, Function, Given};
use crate::source::{Source, Span};
use crate::syntax::ast::{Argument, Definition, Name, StatementKind};
use crate::value::{Size, Value};
use crate::{limits, suggest, syntax};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A place where parentheses follow a value.
pub(super) struct Site<'a> {
    /// The name before the parentheses, if that is all there is.
    pub name: Option<&'a Name>,
    pub arguments: &'a [Argument],
    pub span: Span,
    /// Square brackets come next.
    pub before_index: bool,
}

pub(super) enum Applied {
    Result(Value),
    /// The parentheses hold the next factor of a product.
    Factor(Value),
}

impl Interpreter<'_> {
    pub(super) fn call_or_multiply(&mut self, callee: &Value, site: &Site) -> Result<Applied> {
        let is_generator = |name: &Name| {
            self.state
                .ring()
                .generator_names()
                .contains(&name.to_string())
        };
        // After `dim = dim(I)`, `dim(J)` can only mean the function.
        let hidden = site
            .name
            .filter(|_| !self.reading_data)
            .and_then(|name| functions::find(name));
        let result = match (callee, hidden) {
            (Value::Builtin(function), _) => self.call_written(function.0, site),
            (Value::Field(field), _) => self.call_field(field, site),
            (Value::Function(_) | Value::Ring(_) | Value::Object(_), _) => {
                let given = self.given(site.arguments)?;
                self.call(callee, given, site.span)
            }
            (_, Some(function)) if !site.name.is_some_and(is_generator) => {
                self.call_written(function, site)
            }
            _ => {
                let mut given = self.given(site.arguments)?;
                let is_factor = match &given[..] {
                    [
                        Given {
                            keyword: None,
                            value,
                            ..
                        },
                    ] => {
                        value.is_arithmetic()
                            || hidden.is_none() && !matches!(value, Value::Text(_))
                    }
                    _ => false,
                };
                // A slip such as `raidcal(I)` may spell a monomial.
                let slip = site.name.filter(|name| self.variable(name).is_none());
                let is_slip = slip.is_some() && !given.iter().all(|g| g.value.is_arithmetic());
                if is_factor && !is_slip && callee.is_multiplicand() {
                    return Ok(Applied::Factor(given.remove(0).value));
                }
                match (hidden, slip) {
                    (Some(function), _) => function.call(self, given, site.span),
                    (None, Some(name)) if functions::predefined(name).is_none() => {
                        Err(self.unknown(name))
                    }
                    _ => Err(not_callable(callee)),
                }
            }
        };
        result.map(Applied::Result)
    }

    fn call_written(&mut self, function: &'static Function, site: &Site) -> Result<Value> {
        if let Some(form) = function.special_form() {
            return form(self, site.arguments);
        }
        let given = self.given(site.arguments)?;
        function.call(self, given, site.span)
    }

    pub fn given(&mut self, arguments: &[Argument]) -> Result<Vec<Given>> {
        let evaluate = |Argument { keyword, value }: &Argument| {
            Ok(Given {
                keyword: keyword.clone(),
                value: self.eval(value)?,
                span: value.span,
            })
        };
        arguments.iter().map(evaluate).collect()
    }

    pub(super) fn call_predefined(
        &mut self,
        name: &str,
        value: Value,
        span: Span,
    ) -> Result<Value> {
        let function = functions::find(name).expect("the table has this function");
        function.call(
            self,
            vec![Given {
                keyword: None,
                value,
                span,
            }],
            span,
        )
    }

    /// Calls a value with arguments that are already evaluated.
    pub fn call(&mut self, callee: &Value, given: Vec<Given>, span: Span) -> Result<Value> {
        match callee {
            Value::Builtin(function) => function.0.call(self, given, span),
            Value::Function(closure) => self.call_closure(closure, given),
            Value::Ring(ring) => {
                let call = Call::new(self, "R(value)", given)?;
                let (value, span) = (call.arg("value").value.clone(), call.arg("value").span);
                self.convert(ring, &value).map_err(|error| error.at(span))
            }
            Value::Object(object) => object.inner.apply(&mut Call::new(self, "it(…)", given)?),
            _ => Err(not_callable(callee)),
        }
    }

    fn call_closure(&mut self, closure: &Arc<Closure>, given: Vec<Given>) -> Result<Value> {
        self.cx.check();
        let Definition {
            name,
            parameters,
            body,
            ..
        } = &*closure.definition;
        if self.calls >= limits::RECURSION {
            let message = format!(
                "functions call each other more than {} deep",
                limits::RECURSION
            );
            return Err(Error::limit(message).hint(format!("does the recursion of `{name}` end?")));
        }
        let arguments = closure.match_arguments(given)?;
        let missing = |(name, default): &&(Name, Option<_>)| {
            default.is_none() && !arguments.contains_key(name)
        };
        if let Some((parameter, _)) = parameters.iter().find(missing) {
            return Err(Error::kind(format!(
                "`{name}` needs the argument `{parameter}`"
            )));
        }
        let unset: Vec<_> = parameters
            .iter()
            .filter(|(name, _)| !arguments.contains_key(name))
            .collect();
        let mut scope: Scope = closure.saved.captured.iter().cloned().collect();
        scope.insert(name.clone(), Value::Function(closure.clone()));
        scope.extend(arguments);
        let run = |this: &mut Self| {
            for (parameter, default) in unset {
                let value = this.eval(default.as_ref().expect("it is not missing"))?;
                this.bind(parameter.clone(), value);
            }
            match this.block(body)? {
                Flow::Return(value) => Ok(value),
                _ => Ok(Value::None),
            }
        };
        self.calls += 1;
        let outcome = self.in_source(closure.saved.source.clone(), |this| {
            this.in_frame(scope, run)
        });
        self.calls -= 1;
        outcome
    }
}

fn not_callable(callee: &Value) -> Error {
    let error = Error::kind(format!("{} cannot be called", callee.kind()));
    match callee {
        Value::Poly(_) | Value::Fraction(_) => {
            error.hint("to give values to its variables, write `substitute(f, x=1, y=2)`")
        }
        Value::List(_) => error.hint("an index goes in square brackets: `list[0]`"),
        _ => error,
    }
}

/// A function that the user defined.
#[derive(Clone, Serialize, Deserialize)]
#[serde(into = "Saved", try_from = "Saved")]
pub(crate) struct Closure {
    saved: Saved,
    pub definition: Arc<Definition>,
    pub size: Size,
}

/// A function is kept as its text, so that it does not hold on to the whole cell.
#[derive(Clone, Serialize, Deserialize)]
struct Saved {
    source: Arc<Source>,
    e_is_variable: bool,
    /// The variables of the enclosing function that it mentions, as they were at `def`.
    captured: Vec<(Name, Value)>,
}

impl From<Closure> for Saved {
    fn from(closure: Closure) -> Saved {
        closure.saved
    }
}

impl TryFrom<Saved> for Closure {
    type Error = String;

    fn try_from(saved: Saved) -> std::result::Result<Closure, String> {
        Closure::parse(saved).map_err(|error| error.message().to_owned())
    }
}

impl Closure {
    pub(super) fn define(
        interpreter: &Interpreter,
        written: &Definition,
        span: Span,
    ) -> Result<Closure> {
        let outer = &interpreter.source;
        let text = outer.slice(span);
        let mut captured = Scope::default();
        if let Some(frame) = interpreter.frame {
            for token in syntax::lexer::tokens(text) {
                let name = syntax::symbols::canonical_name(&text[token.span.range()]);
                let variable = interpreter.scopes[frame].get_key_value(name.as_str());
                captured.extend(variable.map(|(name, value)| (name.clone(), value.clone())));
            }
        }
        let first_line = outer.first_line + written.lines_before;
        let source = Arc::new(Source {
            first_line,
            ..Source::new(outer.name.as_deref(), text)
        });
        let (e_is_variable, captured) =
            (interpreter.e_is_variable(), captured.into_iter().collect());
        let closure = Closure::parse(Saved {
            source: source.clone(),
            e_is_variable,
            captured,
        });
        closure.map_err(|error| error.leaving(&source))
    }

    fn parse(saved: Saved) -> Result<Closure> {
        let statement = match saved.e_is_variable {
            true => Some(syntax::parse_without_scientific(&saved.source, None)?),
            false => syntax::parse(&saved.source)?.pop(),
        };
        let Some(StatementKind::Define(definition)) = statement.map(|statement| statement.kind)
        else {
            return Err(Error::value("this is not the text of a function"));
        };
        let size = Size::around(saved.captured.iter().map(|(_, value)| value)).checked()?;
        Ok(Closure {
            saved,
            definition,
            size,
        })
    }

    pub fn text(&self) -> &str {
        &self.saved.source.text
    }

    fn match_arguments(&self, given: Vec<Given>) -> Result<Scope> {
        let Definition {
            name, parameters, ..
        } = &*self.definition;
        let mut arguments = Scope::default();
        for (
            position,
            Given {
                keyword,
                value,
                span,
            },
        ) in given.into_iter().enumerate()
        {
            let parameter = match keyword {
                Some((keyword, _)) if parameters.iter().any(|(name, _)| *name == keyword) => {
                    keyword
                }
                Some((keyword, span)) => {
                    let known: Vec<&str> = parameters.iter().map(|(name, _)| &**name).collect();
                    let error = Error::kind(format!("`{name}` has no parameter `{keyword}`"));
                    return Err(error
                        .at(span)
                        .maybe_hint(suggest::among(&keyword, &known, "it has")));
                }
                None if position < parameters.len() => parameters[position].0.clone(),
                None => {
                    let most = functions::count(parameters.len(), "argument");
                    return Err(Error::kind(format!("`{name}` takes {most}")).at(span));
                }
            };
            if arguments.insert(parameter.clone(), value).is_some() {
                return Err(Error::kind(format!("`{parameter}` is given twice")).at(span));
            }
        }
        Ok(arguments)
    }
}
