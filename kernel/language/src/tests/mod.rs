//! Tests of the language as a user meets it: code in, text out.

mod algebra;
mod exchange;
mod limits;
mod manual;
mod session;
mod syntax;

use crate::{Diagnostic, Session};
use lasker_arith::Context;

fn run_in(session: &mut Session, code: &str) -> Result<String, Diagnostic> {
    let mut output = String::new();
    session.execute(code, &Context::new(), &mut output)?;
    Ok(output.trim_end().to_owned())
}

fn run(code: &str) -> Result<String, Diagnostic> {
    run_in(&mut Session::new(), code)
}

/// Each piece of code, in a fresh session, gives its output.
fn check(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(code, expected)| match run(code) {
        Ok(output) if output == *expected => None,
        Ok(output) => Some(format!(
            "{code}\n  gave     {output}\n  expected {expected}"
        )),
        Err(error) => Some(format!("{code}\n{error}")),
    });
    report(wrong);
}

/// Each piece of code is true.
fn hold(cases: &[&str]) {
    check(&cases.iter().map(|code| (*code, "true")).collect::<Vec<_>>());
}

/// Each piece of code fails with a report that holds the text.
fn fail(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(code, expected)| {
        let shown = crate::diagnostic::shorten(code, 200);
        match run(code) {
            Err(error) if error.to_string().contains(expected) => None,
            Err(error) => Some(format!("{shown}\n{error}\n  lacks {expected}")),
            Ok(output) => Some(format!("{shown}\n  gave {output}")),
        }
    });
    report(wrong);
}

fn report(wrong: impl Iterator<Item = String>) {
    let wrong: Vec<String> = wrong.collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n\n"));
}
