//! Help pages, made from the function table.

use crate::complete::enclosing_call;
use crate::functions::{self, CONSTANTS, Function, SECTIONS};
use crate::state::State;
use crate::syntax::lexer::{self, Kind};
use crate::syntax::symbols::canonical_name;
use crate::value::Value;
use lasker_render::Bundle;

const WIDTH: usize = 88;

/// The parts of the syntax that have a keyword.
const SYNTAX: &[(&str, &str)] = &[
    (
        "for break continue",
        "`for v in list { … }` runs the block for each item; `break` and `continue` leave it early. \
         `[e for v in list if c]` builds a list.",
    ),
    (
        "while",
        "`while c { … }` runs the block as long as the condition holds.",
    ),
    (
        "if else elif",
        "`if c { … } else if d { … } else { … }` chooses a block, and `a if c else b` a value.",
    ),
    (
        "def return",
        "`def name(a, b=1) { return … }` defines a function. Its variables and its current ring \
         are its own.",
    ),
    (
        "in",
        "`f in I` tests membership in an ideal, and `v in list` in a list. `not in` is the \
         opposite.",
    ),
    (
        "and or not true false",
        "Conditions are `true` or `false`, and are joined by `and`, `or` and `not`.",
    ),
    ("del", "`del name` forgets a variable."),
];

pub(crate) fn overview() -> Bundle {
    let mut text = String::from(
        "R = QQ[x, y]           makes a ring current\n\
         I = ideal(x^2, x*y)    an ideal of it\n\
         ?name                  help on a function\n",
    );
    for sections in SECTIONS.chunk_by(|a, b| a.0 == b.0) {
        let names: Vec<&str> = sections
            .iter()
            .flat_map(|section| section.1)
            .map(Function::name)
            .collect();
        text += &format!("\n{}\n{}\n", sections[0].0, wrap(&names.join(" "), "    "));
    }
    Bundle::plain(text.trim_end())
}

/// Help on a name, whose value is `variable` if the user has bound it.
pub(crate) fn topic(name: &str, variable: Option<&Value>) -> Option<Bundle> {
    let constant = || {
        CONSTANTS
            .iter()
            .find(|constant| constant.name == name)
            .map(|constant| constant.meaning)
    };
    let syntax = || {
        SYNTAX
            .iter()
            .find(|(words, _)| words.split(' ').any(|word| word == name))
            .map(|entry| entry.1)
    };
    let sentences = || {
        Some(wrap(
            &format!("{name}: {}", constant().or_else(syntax)?),
            "",
        ))
    };
    let predefined = functions::find(name).map(page).or_else(sentences);
    let pages: Vec<String> = variable
        .map(|value| describe(name, value))
        .into_iter()
        .chain(predefined)
        .collect();
    (!pages.is_empty()).then(|| Bundle::plain(pages.join("\n\nIt hides the following.\n\n")))
}

fn page(function: &Function) -> String {
    let Function {
        signature,
        meaning,
        reference,
        example,
        ..
    } = function;
    let mut text = format!("{}\n\n{}", shown_signature(signature), wrap(meaning, ""));
    if !reference.is_empty() {
        text += &format!(
            "\n\n{}",
            wrap(
                &format!("Reference: {}.", reference.trim_end_matches('.')),
                ""
            )
        );
    }
    text + "\n\nExample:\n    " + &example.replace('\n', "\n    ")
}

pub(crate) fn shown_signature(signature: &str) -> String {
    signature.replace("…=", "name=value, …")
}

fn describe(name: &str, value: &Value) -> String {
    match value {
        Value::Builtin(function) => return page(function.0),
        Value::Function(closure) => return closure.text().to_owned(),
        _ => {}
    }
    let mut text = format!("{name} is {}", value.kind());
    match (value, value.space()) {
        (Value::List(list), _) => text += &format!(" of {}", functions::count(list.len(), "item")),
        (Value::Ring(_), _) | (_, None) => {}
        (_, Some(space)) => text += &format!(" of {}", space.brief()),
    }
    text += &format!(":\n    {}", value.brief());
    let first = || {
        value
            .index(&0.into())
            .ok()
            .filter(|_| matches!(value, Value::List(_)))
    };
    for (whose, owner) in [
        ("Its fields", Some(value.clone())),
        ("The fields of its items", first()),
    ] {
        if let Some(fields) = owner
            .map(|owner| owner.field_names().join(", "))
            .filter(|fields| !fields.is_empty())
        {
            text += &format!("\n{whose}: {fields}");
        }
    }
    text
}

fn wrap(text: &str, indent: &str) -> String {
    let mut lines: Vec<String> = vec![];
    for word in text.split_whitespace() {
        match lines
            .last_mut()
            .filter(|line| line.chars().count() + word.chars().count() < WIDTH)
        {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(format!("{indent}{word}")),
        }
    }
    lines.join("\n")
}

/// Help on the name at the cursor, or else on the function whose parentheses hold it.
pub(crate) fn inspect(state: &State, code: &str, cursor: usize) -> Option<Bundle> {
    let help = |name: &str| topic(name, state.get(name));
    let is_word = |kind| matches!(kind, Kind::Name | Kind::Keyword(_));
    let mut near = lexer::tokens(code).take_while(|token| token.span.start as usize <= cursor);
    let word = near.find(|token| is_word(token.kind) && cursor <= token.span.end as usize);
    word.and_then(|token| help(&canonical_name(&code[token.span.range()])))
        .or_else(|| help(enclosing_call(&code[..cursor])?))
}
