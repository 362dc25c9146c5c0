//! Completion. It reads tokens and looks at values, and never runs code.

use crate::functions;
use crate::state::State;
use crate::syntax::lexer::{self, Bracket, KEYWORDS, Kind, Token};
use crate::syntax::symbols::{GREEK, SIGNS};
use crate::value::Value;
use lasker_arith::Context;
use serde::{Deserialize, Serialize};

/// What may replace the bytes from `start` to `end`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Completions {
    /// The first byte of the word.
    pub start: usize,
    /// The cursor.
    pub end: usize,
    /// The likeliest kinds come first.
    pub matches: Vec<Completion>,
}

/// One way to continue a word.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Completion {
    /// The whole word.
    pub text: String,
    /// `function`, `variable`, `keyword`, `param`, `property`, `path` or `text`.
    pub kind: String,
}

/// Candidates of one kind.
type Group = (&'static str, Vec<String>);

pub(crate) fn complete(state: &State, code: &str, cursor: usize) -> Completions {
    let code = &code[..cursor];
    let mut tokens: Vec<Token> = lexer::tokens(code).collect();
    let text = |token: &Token| &code[token.span.range()];
    let after_tokens = &code[tokens.last().map_or(0, |token| token.span.end as usize)..];
    let is_word = |token: &mut Token| {
        let kind = token.kind;
        after_tokens.is_empty()
            && (matches!(kind, Kind::Name | Kind::Keyword(_) | Kind::UnclosedText)
                || text(token).starts_with('\\'))
    };
    let word = tokens.pop_if(is_word);
    let mut start = word.map_or(cursor, |word| word.span.start as usize);
    let groups = match (word, tokens.split_last()) {
        _ if after_tokens.contains('#') => vec![],
        (
            Some(Token {
                kind: Kind::UnclosedText,
                ..
            }),
            _,
        ) => {
            start += code[start..].chars().next().map_or(0, char::len_utf8);
            in_string(enclosing_call(code), &code[start..])
        }
        (Some(word), _) if text(&word).starts_with('\\') => {
            return Completions {
                start,
                end: cursor,
                matches: symbols(&code[start + 1..]),
            };
        }
        (
            _,
            Some((
                Token {
                    kind: Kind::Dot, ..
                },
                path,
            )),
        ) => vec![("property", fields(state, code, path))],
        _ => names(state, code, &tokens),
    };
    let mut seen = rustc_hash::FxHashSet::default();
    let mut matches = vec![];
    for (kind, mut candidates) in groups {
        candidates.retain(|text| text.starts_with(&code[start..]) && seen.insert(text.clone()));
        candidates.sort();
        matches.extend(candidates.into_iter().map(|text| Completion {
            text,
            kind: kind.to_owned(),
        }));
    }
    Completions {
        start,
        end: cursor,
        matches,
    }
}

fn owned<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    names.into_iter().map(str::to_owned).collect()
}

/// The name of the innermost call that is open at the end of `code`.
pub(crate) fn enclosing_call(code: &str) -> Option<&str> {
    open_brackets(code)
        .into_iter()
        .rev()
        .find_map(|(bracket, name)| name.filter(|_| bracket == Bracket::Round))
}

/// The brackets that are open at the end of `code`, each with the name before it.
fn open_brackets(code: &str) -> Vec<(Bracket, Option<&str>)> {
    let mut open = vec![];
    let mut name = None;
    for token in lexer::tokens(code) {
        match token.kind {
            Kind::Open(bracket) => open.push((bracket, name)),
            Kind::Close(_) => drop(open.pop()),
            _ => {}
        }
        name = (token.kind == Kind::Name).then(|| &code[token.span.range()]);
    }
    open
}

fn names(state: &State, code: &str, before: &[Token]) -> Vec<Group> {
    let starts_argument = matches!(
        before.last().map(|token| token.kind),
        Some(Kind::Comma | Kind::Open(_))
    );
    let keywords: Vec<&str> = match open_brackets(code).pop().filter(|_| starts_argument) {
        Some((Bracket::Round, Some(name))) => match (state.get(name), functions::find(name)) {
            (Some(Value::Function(closure)), _) => closure
                .definition
                .parameters
                .iter()
                .map(|(name, _)| &**name)
                .collect(),
            (_, Some(function)) => {
                let optional = function
                    .parameters()
                    .filter(|p| p.optional && !p.name.starts_with('…'));
                optional.map(|parameter| parameter.name).collect()
            }
            _ => vec![],
        },
        Some((Bracket::Square, None)) if code.contains(")[") => vec!["order"],
        Some((Bracket::Square, Some(name)))
            if name == "QQ" || matches!(state.get(name), Some(Value::Field(_))) =>
        {
            vec!["order"]
        }
        _ => vec![],
    };
    // Names that this cell assigns have no value yet.
    let assigned = before
        .windows(3)
        .filter_map(|three| match [0, 1, 2].map(|i| three[i].kind) {
            [Kind::LineEnd | Kind::Semicolon, Kind::Name, Kind::Equals]
            | [
                Kind::Keyword(lexer::Keyword::For | lexer::Keyword::Def),
                Kind::Name,
                _,
            ] => Some(&three[1]),
            _ => None,
        });
    let first = before.first().filter(|_| {
        before
            .get(1)
            .is_some_and(|token| token.kind == Kind::Equals)
    });
    let assigned = assigned.chain(first).map(|token| &code[token.span.range()]);
    vec![
        (
            "param",
            keywords.iter().map(|name| format!("{name}=")).collect(),
        ),
        (
            "variable",
            owned(state.variables().map(|(name, _)| name).chain(assigned)),
        ),
        (
            "function",
            owned(functions::all().map(functions::Function::name)),
        ),
        (
            "variable",
            owned(functions::CONSTANTS.iter().map(|constant| constant.name)),
        ),
        ("keyword", owned(KEYWORDS.iter().copied())),
    ]
}

/// The fields of the value that the tokens end with or, if that is not known yet, of any result.
fn fields(state: &State, code: &str, tokens: &[Token]) -> Vec<String> {
    match look_up(state, code, tokens, 0) {
        Some(value) => owned(value.field_names()),
        None => owned(functions::object_types().flat_map(|object| object.fields.concat())),
    }
}

/// The value of a path such as `D[0].prime`.
fn look_up(state: &State, code: &str, tokens: &[Token], depth: usize) -> Option<Value> {
    let text = |token: &Token| &code[token.span.range()];
    let inner = |path| look_up(state, code, path, depth + 1);
    match tokens {
        _ if depth > 20 => None,
        [
            path @ ..,
            Token {
                kind: Kind::Dot, ..
            },
            field,
        ] => {
            let owner = inner(path)?;
            let is_costly = owner
                .as_object()
                .is_some_and(|object| object.inner.on_demand().contains(&text(field)));
            if is_costly {
                None
            } else {
                owner.field(&Context::default(), text(field)).ok()
            }
        }
        [
            ..,
            Token {
                kind: Kind::Close(Bracket::Square),
                ..
            },
        ] => {
            let open = tokens
                .iter()
                .rposition(|token| token.kind == Kind::Open(Bracket::Square))?;
            let written =
                &code[tokens[open].span.end as usize..tokens[tokens.len() - 1].span.start as usize];
            inner(&tokens[..open])?
                .index(&written.trim().parse::<i64>().unwrap_or(0).into())
                .ok()
        }
        [before @ .., name] if name.kind == Kind::Name => {
            // In `for c in D { c.`, the variable is an item of `D`.
            let is_head =
                |four: &&[Token]| [0, 1, 2].map(|i| text(&four[i])) == ["for", text(name), "in"];
            let list = before
                .windows(4)
                .rev()
                .find(is_head)
                .and_then(|four| state.get(text(&four[3])));
            list.and_then(|list| list.index(&0.into()).ok())
                .or_else(|| state.get(text(name)).cloned())
        }
        _ => None,
    }
}

/// File names, or the strings that a function's help quotes, such as its methods.
fn in_string(call: Option<&str>, typed: &str) -> Vec<Group> {
    if let Some("read" | "load") = call {
        let folder = &typed[..typed.rfind('/').map_or(0, |slash| slash + 1)];
        let entries = std::fs::read_dir(if folder.is_empty() { "." } else { folder })
            .into_iter()
            .flatten()
            .flatten();
        let path = |entry: std::fs::DirEntry| {
            format!(
                "{folder}{}{}",
                entry.file_name().to_string_lossy(),
                if entry.path().is_dir() { "/" } else { "" }
            )
        };
        return vec![("path", entries.map(path).collect())];
    }
    let meaning = call
        .and_then(functions::find)
        .map_or("", |function| function.meaning);
    vec![("text", owned(meaning.split('"').skip(1).step_by(2)))]
}

/// A whole or unmistakable LaTeX name becomes its character; otherwise the names are offered.
fn symbols(typed: &str) -> Vec<Completion> {
    let offer = |text: String| Completion {
        text,
        kind: "text".to_owned(),
    };
    let fitting: Vec<_> = GREEK
        .iter()
        .chain(SIGNS)
        .filter(|(name, _)| name.starts_with(typed))
        .collect();
    match fitting
        .iter()
        .find(|(name, _)| *name == typed || fitting.len() == 1)
    {
        Some((_, symbol)) => vec![offer(symbol.to_string())],
        None => fitting
            .iter()
            .map(|(name, _)| offer(format!("\\{name}")))
            .collect(),
    }
}
