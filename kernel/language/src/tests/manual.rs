//! The function table against its examples, and the pages of the manual that are made from it.
//!
//! `LASKER_UPDATE_DOCS=1 cargo test --release -p lasker-language manual` writes those pages.

use super::report;
use super::session::Keeper;
use crate::foreign::{SYSTEMS, TRANSLATIONS};
use crate::functions::{self, CONSTANTS, Function, SECTIONS};
use crate::{Session, help};
use lasker_arith::Context;
use std::fmt::Write;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

fn run_example(function: &Function) -> Result<Keeper, String> {
    let mut keeper = Keeper::default();
    let path = format!("{ROOT}/{}", function.name());
    let outcome =
        Session::new().execute_named(&path, function.example, &Context::new(), &mut keeper);
    outcome.map(|()| keeper).map_err(|error| error.to_string())
}

#[test]
fn every_example_runs_and_its_values_survive_a_restart() {
    report(functions::all().filter_map(|function| {
        let fault = |fault: &str| Some(format!("{}: {fault}", function.name()));
        if !function.example.contains(function.name()) || !function.meaning.ends_with('.') {
            return fault("the example must call the function, and the meaning be whole sentences");
        }
        let keeper = match run_example(function) {
            Ok(keeper) => keeper,
            Err(error) => return fault(&error),
        };
        let mut session = keeper.restored();
        let mut names = keeper.state.keys().filter(|key| !key.starts_with('#'));
        let lost = names.find(|name| session.evaluate(name, &Context::new()).is_err())?;
        fault(&format!("`{lost}` is lost: is its type in OBJECTS?"))
    }));
}

#[test]
fn names_are_unique_and_translations_lead_to_functions() {
    let mut seen = rustc_hash::FxHashSet::default();
    report(
        functions::predefined_names()
            .filter(|name| !seen.insert(*name))
            .map(|name| format!("two entries for {name}")),
    );
    let called = TRANSLATIONS
        .iter()
        .filter_map(|row| row.ours.split_once('('))
        .map(|(name, _)| name);
    let missing = called.filter(|name| {
        name.len() > 2 && crate::syntax::symbols::is_name(name) && !seen.contains(name)
    });
    report(missing.map(|name| format!("no function {name}")));
}

fn reference() -> String {
    let mut page = String::from(
        "# Function reference\n\nThis page is generated from the function table, as is the help that `?name` shows. Each \
         example starts\nin a fresh session, whose ring is `QQ[x, y, z]`, and is followed by its plain-text output. A \
         parameter\nwith `=` is optional, and `…` stands for further arguments. The syntax is in [language.md](language.md).\n\n\
         | Section | Functions |\n|---|---|\n",
    );
    let mut entries = String::new();
    for sections in SECTIONS.chunk_by(|a, b| a.0 == b.0) {
        let functions: Vec<&Function> = sections.iter().flat_map(|section| section.1).collect();
        let links: Vec<String> = functions
            .iter()
            .map(|f| format!("[`{}`](#{})", f.name(), f.name().to_lowercase()))
            .collect();
        writeln!(page, "| {} | {} |", sections[0].0, links.join(" ")).unwrap();
        writeln!(entries, "\n## {}", sections[0].0).unwrap();
        for function in functions {
            let (name, signature) = (function.name(), help::shown_signature(function.signature));
            writeln!(
                entries,
                "\n### {name}\n\n`{signature}`\n\n{}",
                function.meaning
            )
            .unwrap();
            if !function.reference.is_empty() {
                writeln!(
                    entries,
                    "\nReference: {}.",
                    function.reference.trim_end_matches('.')
                )
                .unwrap();
            }
            writeln!(entries, "\n```python\n{}\n```", function.example.trim()).unwrap();
            let output = run_example(function)
                .map(|keeper| keeper.output)
                .unwrap_or_default();
            let lines: Vec<&str> = output
                .lines()
                .filter(|line| !line.starts_with("time: "))
                .collect();
            if !lines.is_empty() {
                writeln!(entries, "\n```text\n{}\n```", lines.join("\n")).unwrap();
            }
        }
    }
    page += &entries;
    page += "\n## Constants\n\n| Name | Meaning |\n|---|---|\n";
    CONSTANTS.iter().for_each(|constant| {
        writeln!(page, "| `{}` | {} |", constant.name, constant.meaning).unwrap()
    });
    page
}

fn translations() -> String {
    let mut table = format!("| Lasker | {} |\n|---|---|---|---|\n", SYSTEMS.join(" | "));
    for row in TRANSLATIONS {
        let cell = |names: &str| {
            names
                .split_whitespace()
                .map(|name| format!("`{name}`"))
                .collect::<Vec<_>>()
                .join(", ")
        };
        writeln!(
            table,
            "| `{}` | {} |",
            row.ours,
            row.theirs.map(cell).join(" | ")
        )
        .unwrap();
    }
    table
}

/// The page must end with `generated`, from the first line of that on.
fn ends_with(name: &str, generated: &str) {
    let path = format!("{ROOT}/docs/{name}");
    let stored = std::fs::read_to_string(&path).unwrap_or_default();
    let written = stored
        .split(generated.lines().next().unwrap())
        .next()
        .unwrap();
    if std::env::var_os("LASKER_UPDATE_DOCS").is_some() {
        return std::fs::write(path, [written, generated].concat()).unwrap();
    }
    assert!(
        stored[written.len()..] == *generated,
        "docs/{name} is out of date: run this test with LASKER_UPDATE_DOCS=1"
    );
}

#[test]
fn the_reference_is_current() {
    ends_with("reference.md", &reference());
}

#[test]
fn the_table_of_other_systems_names_is_current() {
    ends_with("migrating.md", &translations());
}
