//! Files, and other systems.

use super::prelude::*;
use crate::exchange::decode;
use crate::limits;
use crate::source::Source;
use std::io::Read;
use std::path::{Path, PathBuf};

pub(super) const FUNCTIONS: &[Function] = &[Function {
    signature: "load(path)",
    meaning: "Runs a file of Lasker code as if it stood here. Inside a file, a relative path starts beside that file, \
            or else in the working folder.",
    reference: "",
    example: "# load(\"definitions.lsk\")",
    run: |call| {
        let source = source(call)?;
        call.interpreter.load(source).map(|()| Value::None)
    },
}];

/// The text of the file that the argument `path` names.
fn source(call: &Call) -> Result<Source> {
    let given = call.arg("path");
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
