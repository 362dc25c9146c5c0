//! Files, and other systems.

use super::prelude::*;
use crate::diagnostic::At;
use crate::exchange::{self, Format, System, decode};
use crate::limits;
use crate::source::Source;
use lasker_arith::{Order, Ring};
use std::io::Read;
use std::path::{Path, PathBuf};

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "export(value, system)",
        meaning: "A script, as a string, that declares the value and its ring in \"singular\", \"macaulay2\", \"sage\", \
            \"oscar\" or \"magma\". A name that could be a command there is changed, with a comment.",
        reference: "",
        example: "print(export(ideal(x^2 - y/2, x*z), \"singular\"))",
        run: export,
    },
    Function {
        signature: "read(path=, text=, format=)",
        meaning: "Reads the rings, ideals and polynomials that a file, or `text`, declares. It binds their names, and gives \
            the last ideal, whose ring becomes current. Commands are not run. The format is found from the content, \
            unless `format` says \"singular\", \"macaulay2\", \"msolve\" or \"symbolicdata\".",
        reference: "",
        example: "I = read(text=\"ring r = 7, (a, b), lp; ideal i = a2 - b, 3ab;\")\nprint(r, I)",
        run: read,
    },
    Function {
        signature: "load(path)",
        meaning: "Runs a file of Lasker code as if it stood here. Inside a file, a relative path starts beside that file, \
            or else in the working folder.",
        reference: "",
        example: "load(\"docs/examples/cusp.lsk\")\ncusp",
        run: |call| {
            let source = source(call, call.arg("path"))?;
            call.interpreter.load(source).map(|()| Value::None)
        },
    },
];

fn export(call: &mut Call) -> Result<Value> {
    let system = call.arg("system").choice(&[
        ("singular", System::Singular),
        ("macaulay2", System::Macaulay2),
        ("sage", System::Sage),
        ("oscar", System::Oscar),
        ("magma", System::Magma),
    ])?;
    let given = call.arg("value");
    let space = match (
        given.value,
        ring_of(&call.cx, None, given.value).at(given.span)?,
    ) {
        (_, Some(space)) => space,
        (Value::Field(field), _) => Space::of(
            &Ring::new(field.clone(), &[""; 0], Order::Grevlex).with_new_variables(
                "x",
                1,
                Order::Grevlex,
            ),
        ),
        _ => call.space()?.clone(),
    };
    Ok(exchange::export(&call.cx, &space, given.value, system)
        .at(given.span)?
        .into())
}

/// The ring of a value, looking into records too.
fn ring_of(cx: &Context, known: Option<Space>, value: &Value) -> Result<Option<Space>> {
    match (value, value.named_parts()) {
        (Value::List(list), _) => list
            .iter()
            .try_fold(known, |known, item| ring_of(cx, known, item)),
        (_, Some(parts)) => parts
            .iter()
            .try_fold(known, |known, (_, part)| ring_of(cx, known, part)),
        _ => Space::common(cx, known, [value]),
    }
}

fn read(call: &mut Call) -> Result<Value> {
    let formats = [
        ("singular", Format::Singular),
        ("macaulay2", Format::Macaulay2),
        ("msolve", Format::Msolve),
        ("symbolicdata", Format::SymbolicData),
    ];
    let format = call
        .optional("format")
        .map(|format| format.choice(&formats))
        .transpose()?;
    let source = match (call.optional("path"), call.optional("text")) {
        (Some(path), None) => source(call, path)?,
        (None, Some(text)) => Source::new(
            Some("<text>"),
            &decode(text.text()?.as_bytes()).map_err(|cause| text.error(cause))?,
        ),
        _ => return Err(Error::kind("give either a path or `text=`")),
    };
    exchange::read(call.interpreter, source, format)
}

/// The text of the file that an argument names.
fn source(call: &Call, given: Arg) -> Result<Source> {
    let written = given.text()?;
    let home = written
        .strip_prefix("~/")
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    let beside = || {
        Some(
            Path::new(call.interpreter.source.name.as_ref()?)
                .parent()?
                .join(written),
        )
    };
    let path = home
        .or_else(|| beside().filter(|path| path.exists()))
        .unwrap_or_else(|| PathBuf::from(written));
    let name = path.display().to_string();
    let text = read_bytes(&path)
        .map_err(|error| error.to_string())
        .and_then(|bytes| decode(&bytes));
    let failure =
        |cause| Error::named("FileError", format!("cannot read {name}: {cause}")).at(given.span);
    Ok(Source {
        text: text.map_err(failure)?,
        name: Some(name),
        first_line: 1,
    })
}

fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    // A pipe or a device might never end.
    if !path.metadata()?.is_file() {
        return Err(std::io::Error::other("it is not an ordinary file"));
    }
    let mut bytes = vec![];
    std::fs::File::open(path)?
        .take(limits::TEXT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    if bytes.len() > limits::TEXT_BYTES {
        return Err(std::io::Error::other("it is larger than 1 GB"));
    }
    Ok(bytes)
}
