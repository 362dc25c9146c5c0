//! Scopes, and what a name means: a variable, a function, or a monomial such as `x2y`.

use super::{Interpreter, Scope};
use crate::diagnostic::{Error, Result, shorten};
use crate::syntax::ast::Name;
use crate::value::{Value, arithmetic};
use crate::{foreign, functions, suggest};

/// How many readings of an ambiguous name are listed.
const READINGS: usize = 6;
/// No longer name is taken apart.
const LONGEST_MONOMIAL: usize = 1000;

/// A product of powers of generators.
pub(super) type Monomial = Vec<(Value, u64)>;

impl Interpreter<'_> {
    /// The user's variable of this name.
    pub fn variable(&self, name: &str) -> Option<&Value> {
        let mut visible = self.scopes[self.frame.unwrap_or(0)..].iter().rev();
        visible
            .find_map(|scope| scope.get(name))
            .or_else(|| self.state.get(name).filter(|_| !self.reading_data))
    }

    /// Assigns in the running function, or else in the session.
    pub fn bind(&mut self, name: Name, value: Value) {
        match self.frame {
            Some(frame) => drop(self.scopes[frame].insert(name, value)),
            None => self.state.set(name, value),
        }
    }

    /// Runs `work` with some more names in sight.
    pub fn in_scope<T>(&mut self, scope: Scope, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(scope);
        let outcome = work(self);
        self.scopes.pop();
        outcome
    }

    /// Runs `work` as a function's body: its variables and its current ring are its own.
    pub fn in_frame<T>(&mut self, scope: Scope, work: impl FnOnce(&mut Self) -> T) -> T {
        let ring = self.state.ring().clone();
        let outer = self.frame.replace(self.scopes.len());
        let is_outermost = self.outer_ring.is_none();
        self.outer_ring.get_or_insert_with(|| ring.clone());
        let outcome = self.in_scope(scope, work);
        self.frame = outer;
        if is_outermost {
            self.outer_ring = None;
        }
        if !self.state.ring().is_identical(&ring) {
            self.state.set_ring(ring);
        }
        outcome
    }

    pub(super) fn leave_all_frames(&mut self) {
        self.scopes.clear();
        self.frame = None;
        if let Some(ring) = self.outer_ring.take() {
            self.state.set_ring(ring);
        }
    }

    /// The value of a variable, a function or a constant.
    pub(super) fn bound(&self, name: &str) -> Option<Value> {
        let may_be_predefined = !self.reading_data || functions::is_constructor(name);
        self.variable(name)
            .cloned()
            .or_else(|| functions::predefined(name).filter(|_| may_be_predefined))
    }

    pub(super) fn resolve(&self, name: &str) -> Result<Value> {
        match self.bound(name) {
            Some(value) => Ok(value),
            None => self.multiply_out(&self.split(name)?),
        }
    }

    pub(super) fn multiply_out(&self, monomial: &[(Value, u64)]) -> Result<Value> {
        monomial
            .iter()
            .try_fold(Value::from(1), |product, (generator, exponent)| {
                let power = arithmetic::power(&self.cx, generator, &Value::from(*exponent))?;
                arithmetic::multiply(&self.cx, &product, &power)
            })
    }

    /// Reads an unbound name as generators of the current ring, with exponents.
    pub(super) fn split(&self, name: &str) -> Result<Monomial> {
        let ring = self.state.ring();
        let names = ring.generator_names();
        let mut readings = readings(name, &names);
        if readings.len() > 1 {
            let spell = |reading: &Reading| {
                let factor = |&(index, exponent): &(usize, Option<u64>)| match exponent {
                    Some(exponent) => format!("{}^{exponent}", names[index]),
                    None => names[index].clone(),
                };
                format!(
                    "`{}`",
                    reading.iter().map(factor).collect::<Vec<_>>().join("*")
                )
            };
            let more = if readings.len() > READINGS {
                " or more"
            } else {
                ""
            };
            let listed: Vec<String> = readings.iter().take(READINGS).map(spell).collect();
            let (name, listed) = (shorten(name, 60), listed.join(" or "));
            let message = format!("`{name}` is ambiguous: it could be {listed}{more}");
            return Err(Error::named("NameError", message).hint("write the `*` and `^`"));
        }
        // `x₁` and `x_{1}` are read as `x_1`, yet the ring may call it `x1`.
        let unmarked = |known: &String| name.contains('_') && name.replace('_', "") == *known;
        let reading = readings
            .pop()
            .or_else(|| Some(vec![(names.iter().position(unmarked)?, None)]));
        let reading = reading.ok_or_else(|| self.unknown(name))?;
        let factor = |(index, exponent): (usize, Option<u64>)| {
            (ring.generator(index), exponent.unwrap_or(1))
        };
        Ok(reading.into_iter().map(factor).collect())
    }

    pub fn unknown(&self, name: &str) -> Error {
        if self.reading_data {
            let (name, ring) = (shorten(name, 60), self.state.ring().brief());
            return Error::named("NameError", format!("`{name}` is not a variable of {ring}"));
        }
        let message = format!("`{}` is not defined", shorten(name, 60));
        let hint = self.suggestion(name).or_else(|| {
            let ring = self.state.ring().brief();
            (name.chars().count() <= 3).then(|| {
                format!(
                    "the current ring is {ring}; a variable comes from a ring such as `QQ[{name}]`"
                )
            })
        });
        Error::named("NameError", message).maybe_hint(hint)
    }

    pub(super) fn suggestion(&self, name: &str) -> Option<String> {
        let visible = self.scopes[self.frame.unwrap_or(0)..]
            .iter()
            .flat_map(|scope| scope.keys());
        let known = (visible.map(|name| &**name))
            .chain(self.state.variables().map(|(name, _)| name))
            .chain(functions::predefined_names().map(|name| -> &str { name }))
            .chain(["true", "false"]);
        foreign::hint(name).or_else(|| {
            Some(format!(
                "did you mean `{}`?",
                suggest::nearest(name, known)?
            ))
        })
    }

    /// Whether `2e-1` would be a polynomial here, and not a number.
    pub fn e_is_variable(&self) -> bool {
        let like_e = |name: &String| {
            name.strip_prefix(['e', 'E'])
                .is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit()))
        };
        self.state.ring().generator_names().iter().any(like_e)
    }
}

/// Generators by their index, each with the exponent that is written after it.
type Reading = Vec<(usize, Option<u64>)>;

/// The ways to read `name`, up to one more than are listed.
fn readings(name: &str, generators: &[String]) -> Vec<Reading> {
    if name.len() > LONGEST_MONOMIAL {
        return vec![];
    }
    // `from[i]` holds the readings of `name[i..]`, each with its factors in reverse.
    let mut from: Vec<Vec<Reading>> = vec![vec![]; name.len() + 1];
    from[name.len()].push(vec![]);
    for (start, _) in name.char_indices().rev() {
        for (index, generator) in generators.iter().enumerate() {
            let Some(rest) = name[start..].strip_prefix(generator.as_str()) else {
                continue;
            };
            let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
            // `x0` is a variable that the ring lacks, not 1.
            if rest.starts_with('0') {
                continue;
            }
            let exponent = (digits > 0).then(|| rest[..digits].parse().unwrap_or(u64::MAX));
            let room = READINGS + 1 - from[start].len();
            let tails = from[name.len() - rest.len() + digits].iter().take(room);
            let found: Vec<Reading> = tails
                .map(|tail| [tail, &[(index, exponent)][..]].concat())
                .collect();
            from[start].extend(found);
        }
    }
    let mut readings = from.swap_remove(0);
    readings.iter_mut().for_each(|reading| reading.reverse());
    readings
}
