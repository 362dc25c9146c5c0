//! The arguments of a call, matched with the signature. Their errors underline the argument.

use super::count;
use crate::diagnostic::{At, Error, Result};
use crate::eval::Interpreter;
use crate::source::Span;
use crate::state::Settings;
use crate::suggest;
use crate::syntax::ast::Name;
use crate::value::{Object, Origin, Space, Value};
use lasker_algebra::ideal::Ideal;
use lasker_arith::{Context, Fraction, Poly, Rational};
use std::cell::OnceCell;

/// An argument as the caller wrote it.
pub(crate) struct Given {
    pub keyword: Option<(Name, Span)>,
    pub value: Value,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct Parameter {
    pub name: &'static str,
    pub optional: bool,
}

/// Takes any further arguments.
const MORE: &str = "…";
/// Takes any further keyword arguments.
const MORE_KEYWORDS: &str = "…=";

pub(super) fn parameters(signature: &'static str) -> impl Iterator<Item = Parameter> {
    let inside = signature
        .split_once('(')
        .and_then(|(_, rest)| rest.strip_suffix(')'));
    let mut depth = 0;
    let separates = move |c| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        c == ',' && depth == 0
    };
    let written = inside.unwrap_or_default().split(separates).map(str::trim);
    written
        .filter(|text| !text.is_empty())
        .map(|text| match text {
            MORE | MORE_KEYWORDS => Parameter {
                name: text,
                optional: true,
            },
            _ => Parameter {
                name: text.split('=').next().unwrap_or(text),
                optional: text.contains('='),
            },
        })
}

/// One call of a function of the table.
pub(crate) struct Call<'a, 'b> {
    pub cx: Context,
    pub interpreter: &'a mut Interpreter<'b>,
    signature: &'static str,
    /// The arguments in the order written, each with the parameter that took it.
    given: Vec<(Parameter, Given)>,
    space: OnceCell<Space>,
}

impl<'a, 'b> Call<'a, 'b> {
    pub fn new(
        interpreter: &'a mut Interpreter<'b>,
        signature: &'static str,
        given: Vec<Given>,
    ) -> Result<Call<'a, 'b>> {
        let cx = interpreter.cx.clone();
        let mut call = Call {
            cx,
            interpreter,
            signature,
            given: vec![],
            space: OnceCell::new(),
        };
        let (name, usage) = (call.name(), || format!("write `{signature}`"));
        let known: Vec<Parameter> = parameters(signature).collect();
        let named = |wanted: &str| known.iter().find(|parameter| parameter.name == wanted);
        let positional = known
            .iter()
            .take_while(|p| !p.name.starts_with(MORE))
            .count();
        for (position, argument) in given.into_iter().enumerate() {
            let parameter = match &argument.keyword {
                None if position < positional => Ok(&known[position]),
                None => named(MORE).ok_or_else(|| {
                    let message =
                        format!("`{name}` takes at most {}", count(positional, "argument"));
                    Error::kind(message).at(argument.span).hint(usage())
                }),
                Some((keyword, span)) => {
                    // `substitute(f, f=1)` names a variable, not the parameter.
                    let is_free = |p: &&Parameter| {
                        named(MORE_KEYWORDS).is_none() || call.find(p.name).is_none()
                    };
                    named(keyword)
                        .filter(is_free)
                        .or(named(MORE_KEYWORDS))
                        .ok_or_else(|| {
                            let near = suggest::nearest(keyword, known.iter().map(|p| p.name));
                            let hint =
                                near.map_or_else(usage, |near| format!("did you mean `{near}=`?"));
                            Error::kind(format!("`{name}` has no parameter `{keyword}`"))
                                .at(*span)
                                .hint(hint)
                        })
                }
            }?;
            if !parameter.name.starts_with(MORE) && call.find(parameter.name).is_some() {
                return Err(
                    Error::kind(format!("`{}` is given twice", parameter.name)).at(argument.span)
                );
            }
            call.given.push((*parameter, argument));
        }
        if let Some(missing) = known
            .iter()
            .find(|p| !p.optional && call.find(p.name).is_none())
        {
            let message = format!("`{name}` needs the argument `{}`", missing.name);
            return Err(Error::kind(message).hint(usage()));
        }
        Ok(call)
    }

    pub fn name(&self) -> &'static str {
        self.signature.split('(').next().unwrap_or_default()
    }

    fn all<'c>(&'c self, parameter: &'c str) -> impl Iterator<Item = &'c Given> {
        self.given
            .iter()
            .filter(move |(taker, _)| taker.name == parameter)
            .map(|(_, given)| given)
    }

    fn find(&self, parameter: &str) -> Option<&Given> {
        self.given
            .iter()
            .find(|(taker, _)| taker.name == parameter)
            .map(|(_, given)| given)
    }

    fn wrap<'c>(&'c self, given: &'c Given) -> Arg<'c> {
        Arg {
            value: &given.value,
            span: given.span,
            cx: &self.cx,
            home: self,
        }
    }

    /// A required argument, by its name in the signature.
    pub fn arg(&self, name: &str) -> Arg<'_> {
        self.wrap(
            self.find(name)
                .expect("the signature requires this parameter"),
        )
    }

    /// An optional argument, unless it is left out or `none`.
    pub fn optional(&self, name: &str) -> Option<Arg<'_>> {
        self.find(name)
            .filter(|given| !matches!(given.value, Value::None))
            .map(|given| self.wrap(given))
    }

    /// An optional `true` or `false`, which is `false` if left out.
    pub fn flag(&self, name: &str) -> Result<bool> {
        self.optional(name).map_or(Ok(false), |flag| flag.boolean())
    }

    /// The arguments that `…` took.
    pub fn rest(&self) -> Vec<Arg<'_>> {
        self.all(MORE).map(|given| self.wrap(given)).collect()
    }

    /// The arguments that `…=` took, each with its keyword and the keyword's place.
    pub fn keywords(&self) -> Vec<(&str, Span, Arg<'_>)> {
        let keyed = self
            .all(MORE_KEYWORDS)
            .filter_map(|given| Some((given.keyword.as_ref()?, given)));
        keyed
            .map(|((keyword, span), given)| (&**keyword, *span, self.wrap(given)))
            .collect()
    }

    /// The choice that `method=` names; `None` asks for the default.
    pub fn method<T: Copy>(&self, choices: &[(&str, T)]) -> Result<Option<T>> {
        self.optional("method")
            .map(|method| method.choice(choices))
            .transpose()
    }

    /// The ring in which all the arguments meet, or the current ring if none lies in a ring.
    /// [`Arg`] brings values there; return results through it, as in `call.space()?.ideal(result)`.
    pub fn space(&self) -> Result<&Space> {
        if let Some(space) = self.space.get() {
            return Ok(space);
        }
        let mut common = None;
        for (_, given) in &self.given {
            common = Space::common(&self.cx, common, [&given.value]).at(given.span)?;
        }
        Ok(self
            .space
            .get_or_init(|| common.unwrap_or_else(|| self.interpreter.state.ring().clone())))
    }

    pub fn settings_mut(&mut self) -> &mut Settings {
        self.interpreter.state.settings_mut()
    }

    pub(super) fn into_origin(self) -> Origin {
        let mut origin = Origin {
            function: self.name().to_owned(),
            arguments: vec![],
            keywords: vec![],
        };
        for parameter in parameters(self.signature) {
            for given in self.all(parameter.name) {
                // Without the argument's own origin, so that a loop builds no chain.
                let value = given.value.clone().with_origin(None);
                match parameter.optional {
                    false => origin.arguments.push(value),
                    true if matches!(value, Value::None) => {}
                    true => origin.keywords.push((parameter.name.to_owned(), value)),
                }
            }
        }
        origin
    }
}

/// Where an argument's polynomials should lie.
trait Home {
    fn home(&self) -> Result<&Space>;
}

impl Home for Call<'_, '_> {
    fn home(&self) -> Result<&Space> {
        self.space()
    }
}

impl Home for Space {
    fn home(&self) -> Result<&Space> {
        Ok(self)
    }
}

/// One argument.
#[derive(Clone, Copy)]
pub(crate) struct Arg<'a> {
    pub value: &'a Value,
    pub span: Span,
    cx: &'a Context,
    home: &'a dyn Home,
}

impl<'a> Arg<'a> {
    /// This argument read in `space`, for a function whose arguments lie in different rings.
    pub fn within(self, space: &'a Space) -> Arg<'a> {
        Arg {
            home: space,
            ..self
        }
    }

    /// An error that underlines this argument.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::value(message).at(self.span)
    }

    /// The error for an argument that is not `wanted`, such as "an ideal".
    pub fn expected(&self, wanted: &str) -> Error {
        self.value.instead_of(wanted).at(self.span)
    }

    /// Makes an error of the core underline this argument.
    pub fn blame<T>(&self, outcome: lasker_arith::Result<T>) -> Result<T> {
        outcome.map_err(|error| Error::from(error).at(self.span))
    }

    pub fn boolean(&self) -> Result<bool> {
        self.value.truth().at(self.span)
    }

    pub fn rational(&self) -> Result<Rational> {
        self.value.rational().at(self.span)
    }

    pub fn integer(&self) -> Result<i64> {
        self.value.integer().at(self.span)
    }

    /// An integer from `least` to `most`.
    pub fn between(&self, least: usize, most: usize) -> Result<usize> {
        let number = usize::try_from(self.integer()?)
            .ok()
            .filter(|n| (least..=most).contains(n));
        number.ok_or_else(|| self.error(format!("expected an integer from {least} to {most}")))
    }

    pub fn text(&self) -> Result<&'a str> {
        match self.value {
            Value::Text(text) => Ok(text),
            _ => Err(self.expected("a string")),
        }
    }

    /// The choice that this string names.
    pub fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T> {
        let names = || choices.iter().map(|(name, _)| *name);
        let written = self.text().ok();
        let chosen = choices.iter().find(|(name, _)| Some(*name) == written);
        chosen.map(|(_, choice)| *choice).ok_or_else(|| {
            let quoted: Vec<String> = names().map(|name| format!("\"{name}\"")).collect();
            let near = written.and_then(|written| suggest::nearest(written, names()));
            self.error(format!(
                "expected one of {}, found {}",
                quoted.join(", "),
                self.value.brief()
            ))
            .maybe_hint(near.map(|near| format!("did you mean \"{near}\"?")))
        })
    }

    pub fn is_infinity(&self) -> bool {
        matches!(self.value, Value::Infinity { negative: false })
    }

    /// The items of a list.
    pub fn items(&self) -> Result<Vec<Arg<'a>>> {
        match self.value {
            Value::List(list) => Ok(list.iter().map(|value| Arg { value, ..*self }).collect()),
            _ => Err(self.expected("a list")),
        }
    }

    /// The items of a list, or else this argument alone.
    pub fn one_or_more(&self) -> Vec<Arg<'a>> {
        self.items().unwrap_or_else(|_| vec![*self])
    }

    pub fn object<T: Object>(&self) -> Result<&'a T> {
        self.value.downcast().ok_or_else(|| self.expected(T::KIND))
    }

    pub fn ring(&self) -> Result<&'a Space> {
        match self.value {
            Value::Ring(space) => Ok(space),
            _ => Err(self.expected("a ring")),
        }
    }

    /// A polynomial or a number. In a quotient ring, it is a representative.
    pub fn poly(&self) -> Result<Poly> {
        self.home.home()?.to_poly(self.cx, self.value).at(self.span)
    }

    pub fn fraction(&self) -> Result<Fraction> {
        self.home
            .home()?
            .to_fraction(self.cx, self.value)
            .at(self.span)
    }

    /// The polynomials of a list, or the generators of an ideal without the ring's relations.
    pub fn polys(&self) -> Result<Vec<Poly>> {
        self.home
            .home()?
            .to_generators(self.cx, self.value)
            .at(self.span)
    }

    /// An ideal, or that of a polynomial or a list, with the relations of a quotient ring in it.
    /// A ring gives its relations.
    pub fn ideal(&self) -> Result<Ideal> {
        let ideal = self
            .home
            .home()?
            .to_ideal(self.cx, self.value)
            .at(self.span)?;
        // What is remembered of an ideal would leave no steps to show.
        Ok(if self.cx.explaining() {
            Ideal::new(ideal.ring(), ideal.generators().to_vec())
        } else {
            ideal
        })
    }

    /// The index of a variable of the ring.
    pub fn variable(&self) -> Result<usize> {
        let space = self.home.home()?;
        let index = match self.value {
            Value::Text(name) => space.ring().index_of(name),
            Value::Poly(element) => self.poly().map(|_| element.variable)?,
            _ => None,
        };
        index.ok_or_else(|| {
            self.error(format!(
                "expected a variable of {}, found {}",
                space.brief(),
                self.value.brief()
            ))
        })
    }

    /// The indices of one variable or a list of them.
    pub fn variables(&self) -> Result<Vec<usize>> {
        self.one_or_more().iter().map(Arg::variable).collect()
    }
}
