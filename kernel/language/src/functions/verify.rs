//! Checking a result apart from the route that found it.

use super::curves;
use super::normalization::Entry;
use super::prelude::*;
use crate::value::Origin;
use lasker_algebra::decomposition::PrimaryComponent;
use lasker_algebra::ideal::Ideal;
use lasker_algebra::normalization::{verify_closure, verify_normalization};
use lasker_algebra::verify::{self, Outcome, Report};
use lasker_arith::Poly;

pub(super) const OBJECTS: &[ObjectType] = &[ObjectType::of::<Report>()];

pub(super) const FUNCTIONS: &[Function] = &[Function {
    signature: "verify(result, input=, kind=)",
    meaning: "Checks a result by exact arithmetic, apart from the route that found it, and reports each claim as \
        proved, false or undecided. The report counts as true if every claim passed, so `assert(verify(D))` works; \
        its fields are `.ok`, `.proved` and `.checks`. A result remembers its input. For one that was edited or came \
        from elsewhere give `input`, and as `kind` the name of the function that it should be the result of, where \
        its shape leaves a doubt.",
    reference: "Arnold, Modular Algorithms for Computing Gröbner Bases",
    example: "verify(primary_decomposition(ideal(x^2, x*y)))",
    run,
}];

/// The functions whose results keep their `Origin`.
pub(super) const REMEMBERED: &[&str] = &[
    "groebner",
    "radical",
    "minimal_primes",
    "associated_primes",
    "primary_decomposition",
    "normalize",
    "integral_closure",
    "integral_basis",
    "puiseux",
];

fn run(call: &mut Call) -> Result<Value> {
    let result = call.arg("result");
    let origin = result.value.origin();
    let remembered = origin.and_then(|origin| origin.arguments.first());
    let input = call
        .optional("input")
        .map(|input| input.value)
        .or(remembered)
        .ok_or_else(|| {
            result
                .error("this value does not remember what it was computed from")
                .hint(format!(
                    "write `verify(result, input)`; unchanged results of {} need no input",
                    REMEMBERED.join(", ")
                ))
        })?;
    let kinds: Vec<_> = REMEMBERED.iter().map(|&name| (name, name)).collect();
    let kind = match (call.optional("kind"), origin) {
        (Some(kind), _) => kind.choice(&kinds)?,
        (None, Some(origin)) => origin.function.as_str(),
        (None, None) => kind_by_shape(result)?,
    };
    let space = Space::common(&call.cx, None, [input, result.value])?;
    let space = space.unwrap_or_else(|| call.interpreter.state.ring().clone());
    // A ring given to `groebner` stands for its relations.
    let space = if kind == "groebner" && matches!(input, Value::Ring(_)) {
        Space::of(space.ring())
    } else {
        space
    };
    let (cx, result) = (&call.cx, result.within(&space));
    let ideal = match input {
        Value::Ring(ring) if kind == "groebner" => ring.defining_ideal(),
        _ => space.to_ideal(cx, input)?,
    };
    let ideals = || {
        result
            .items()?
            .iter()
            .map(Arg::ideal)
            .collect::<Result<Vec<_>>>()
    };
    Ok(Value::object(match kind {
        "groebner" => basis(cx, &space, &ideal, result)?,
        "radical" => verify::verify_radical(cx, &ideal, &result.ideal()?),
        "minimal_primes" => verify::verify_minimal_primes(cx, &ideal, &ideals()?),
        "associated_primes" => verify::verify_associated_primes(cx, &ideal, &ideals()?),
        "primary_decomposition" => {
            verify::verify_primary_decomposition(cx, &ideal, &components(cx, &space, result)?)
        }
        "integral_closure" => {
            verify_closure(cx, &ideal, &space.defining_ideal(), &result.ideal()?)?
        }
        "normalize" => {
            let entry = |item: &Arg| Ok(item.object::<Entry>()?.inner.clone());
            verify_normalization(
                cx,
                &ideal,
                &result
                    .items()?
                    .iter()
                    .map(entry)
                    .collect::<Result<Vec<_>>>()?,
            )?
        }
        "integral_basis" => {
            result.items()?;
            let keywords = origin
                .map(|origin| origin.keywords.clone())
                .unwrap_or_default();
            let claimed = Origin {
                function: kind.to_owned(),
                arguments: vec![input.clone()],
                keywords,
            };
            let report = curves::verify(cx, &result.value.clone().with_origin(Some(claimed)));
            report.ok_or_else(|| input.instead_of("a curve"))??
        }
        _ => expansions(cx, &space, input, result)?,
    }))
}

/// The likeliest function to have given a value that does not remember.
fn kind_by_shape(result: Arg) -> Result<&'static str> {
    if let Value::Ideal(_) = result.value {
        return Ok("radical");
    }
    let items = result
        .items()
        .map_err(|_| result.expected("an ideal or a list"))?;
    let has = |field: &str| {
        items
            .iter()
            .any(|item| item.value.field_names().contains(&field))
    };
    Ok(match items.first().map(|item| item.value) {
        _ if has("primary") => "primary_decomposition",
        _ if has("numerators") => "normalize",
        _ if has("ramification") => "puiseux",
        _ if items
            .iter()
            .any(|item| matches!(item.value, Value::Fraction(_))) =>
        {
            "integral_basis"
        }
        Some(Value::Ideal(_)) | None => "minimal_primes",
        _ => "groebner",
    })
}

fn basis(cx: &Context, space: &Space, ideal: &Ideal, result: Arg) -> Result<Report> {
    let mut members = result.polys()?;
    // The basis of an ideal of a quotient ring leaves out the members that the relations account for.
    if let Some(relations) = space.relations() {
        let is_unlisted =
            |member: &&Poly| relations.staircase(cx).contains(member.leading_monomial());
        members.extend(ideal.basis(cx).iter().filter(is_unlisted).cloned());
    }
    Ok(verify::verify_basis(cx, ideal, space.ring(), &members))
}

/// Only a whole result of `puiseux` knows its centre and its axes, and it holds its curve too.
fn expansions(cx: &Context, space: &Space, input: &Value, result: Arg) -> Result<Report> {
    let refusal = || {
        result.error(
            "expansions can be verified only as `puiseux` returned them, for their own curve",
        )
    };
    let origin = result
        .value
        .origin()
        .filter(|origin| origin.function == "puiseux")
        .ok_or_else(refusal)?;
    if space.to_generators(cx, &origin.arguments[0])? != space.to_generators(cx, input)? {
        return Err(refusal());
    }
    curves::verify(cx, result.value).ok_or_else(refusal)?
}

/// Components from anything with the fields `primary` and `prime`. Labels that are left out claim nothing.
fn components(cx: &Context, space: &Space, result: Arg) -> Result<Vec<PrimaryComponent>> {
    let items = result.items()?;
    let ideals = |name: &str| -> Result<Vec<Ideal>> {
        items
            .iter()
            .map(|item| space.to_ideal(cx, &item.value.field(cx, name)?))
            .collect()
    };
    let (primaries, primes) = (ideals("primary")?, ideals("prime")?);
    let component = |((item, primary), prime): ((&Arg, Ideal), &Ideal)| {
        let label = |name: &str| item.value.field(cx, name).ok();
        let dim = label("dim").map_or(Ok(prime.dim(cx).unwrap_or_default()), |dim| {
            dim.integer().map(|dim| dim as usize)
        })?;
        let is_embedded = || {
            Ok(primes
                .iter()
                .any(|other| other.is_subset(cx, prime) && !prime.is_subset(cx, other)))
        };
        let embedded = label("embedded").map_or_else(is_embedded, |embedded| embedded.truth())?;
        Ok(PrimaryComponent {
            primary,
            prime: prime.clone(),
            dim,
            embedded,
        })
    };
    items
        .iter()
        .zip(primaries)
        .zip(&primes)
        .map(component)
        .collect()
}

fn outcome_name(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Proved => "proved",
        Outcome::Probable => "probable",
        Outcome::Undecided => "undecided",
        Outcome::Failed => "false",
    }
}

impl Object for Report {
    const KIND: &'static str = "a report";
    const FIELDS: &'static [&'static str] = &["ok", "proved", "checks"];

    fn field(&self, _: &Context, name: &str) -> Result<Value> {
        let record = |check: &verify::Check| {
            let fields = [
                ("claim", check.claim.as_str()),
                ("outcome", outcome_name(check.outcome)),
                ("detail", &check.detail),
            ];
            Value::record(fields.map(|(name, text)| (name, text.into())))
        };
        Ok(match name {
            "ok" => self.passed().into(),
            "proved" => self.is_proved().into(),
            _ => Value::list(self.checks.iter().map(record)),
        })
    }

    fn document(&self) -> Document {
        Typeset::document(self)
    }

    fn text(&self) -> Option<String> {
        let worst = self
            .checks
            .iter()
            .find(|check| check.outcome == self.outcome() && !self.is_proved());
        let reason = worst
            .map(|check| format!(" that {} ({})", check.claim, check.detail))
            .unwrap_or_default();
        Some(format!(
            "{}: {}{reason}",
            self.subject,
            outcome_name(self.outcome())
        ))
    }

    fn truth(&self) -> Option<bool> {
        Some(self.passed())
    }
}
