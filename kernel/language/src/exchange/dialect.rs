//! How each system spells names, strings, fields and rings.

use crate::diagnostic::{Error, Result};
use crate::syntax::symbols::GREEK;
use lasker_arith::{Block, Order};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    Singular,
    Macaulay2,
    Sage,
    Oscar,
    Magma,
}

use System::*;

/// Names that the rule in [`System::safe_name`] would pass, and that one of the systems keeps.
const TAKEN: &[&str] = &[
    "lambda", "pi", "Pi", "Gamma", "gamma", "zeta", "chi", "atan2", "log2", "log10", "log1p",
    "expm1",
];

impl System {
    pub(super) fn comment(self) -> &'static str {
        match self {
            Singular | Magma => "//",
            Macaulay2 => "--",
            Sage | Oscar => "#",
        }
    }

    pub(super) fn assignment(self, name: &str, value: &str) -> String {
        match self {
            Magma => format!("{name} := {value};"),
            Singular | Macaulay2 => format!("{name} = {value};"),
            Sage | Oscar => format!("{name} = {value}"),
        }
    }

    /// A spelling that cannot be a keyword or a command. The systems have thousands of those, so
    /// a name is kept only if it is a letter, a Greek letter's name, or has a digit.
    pub(super) fn safe_name(self, name: &str) -> String {
        let spell = |c: char| match GREEK.iter().find(|(_, letter)| *letter == c) {
            Some((spelled, _)) => (*spelled).to_owned(),
            None if c.is_ascii() => c.to_string(),
            None => format!("u{:x}", c as u32),
        };
        let mut name: String = name.chars().map(spell).collect();
        // In Macaulay2 an underscore is an operator, which suits `x_1` and nothing else.
        let is_indexed = name.split_once('_').is_some_and(|(stem, index)| {
            stem.len() == 1
                && index
                    .parse::<u32>()
                    .is_ok_and(|number| number.to_string() == index)
        });
        if self == Macaulay2 && !is_indexed {
            name.retain(|c| c != '_');
        }
        if !name.starts_with(|c: char| c.is_ascii_alphabetic()) {
            name.insert(0, 'v');
        }
        let is_greek = GREEK.iter().any(|(spelled, _)| *spelled == name);
        let is_safe = name.len() == 1 || is_greek || name.contains(|c: char| c.is_ascii_digit());
        if is_safe && !TAKEN.contains(&&*name) {
            name
        } else {
            name + "0"
        }
    }

    pub(super) fn string(self, text: &str) -> Result<String> {
        let mut literal = String::from('"');
        for c in text.chars() {
            match (c, self) {
                ('"' | '\\', _) | ('$', Oscar) => literal.extend(['\\', c]),
                ('\n' | '\t', Singular) => literal.push(c),
                ('\n', _) => literal += "\\n",
                ('\t', _) => literal += "\\t",
                _ if c.is_control() => {
                    return Err(Error::value(
                        "a string with a control character cannot be exported",
                    ));
                }
                _ => literal.push(c),
            }
        }
        Ok(literal + "\"")
    }

    pub(super) fn list(self, items: &[String]) -> String {
        let items = items.join(", ");
        match self {
            Singular => format!("list({items})"),
            Macaulay2 => format!("{{{items}}}"),
            Sage | Oscar => format!("[{items}]"),
            Magma => format!("[* {items} *]"),
        }
    }

    /// The order as the system's ring constructor takes it; for Oscar, as `ring` has it.
    pub(super) fn order(self, order: &Order, ring: &str, names: &[String]) -> Result<String> {
        let pick = |spellings: [&str; 5]| spellings[self as usize].replace('#', ring);
        let blocks = match order {
            Order::Grevlex => {
                return Ok(pick([
                    "dp",
                    "GRevLex",
                    "\"degrevlex\"",
                    "degrevlex(#)",
                    "\"grevlex\"",
                ]));
            }
            Order::Lex => return Ok(pick(["lp", "Lex", "\"lex\"", "lex(#)", "\"lex\""])),
            Order::Deglex => {
                return Ok(pick(["Dp", "GLex", "\"deglex\"", "deglex(#)", "\"glex\""]));
            }
            Order::Local => {
                let weights = format!(
                    "{{Weights => {{{}}}}}, Global => false",
                    vec!["-1"; names.len()].join(", ")
                );
                return Ok(pick([
                    "ds",
                    &weights,
                    "\"negdegrevlex\"",
                    "negdegrevlex(#)",
                    "\"lgrevlex\"",
                ]));
            }
            Order::Blocks(blocks) => blocks,
        };
        if !blocks
            .iter()
            .flat_map(|block| &block.variables)
            .copied()
            .eq(0..names.len())
        {
            return Err(Error::value(
                "an order whose blocks are not runs of variables cannot be exported",
            ));
        }
        let joined = |numbers: &[u32]| {
            numbers
                .iter()
                .map(u32::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let each = |spell: &dyn Fn(&Block) -> String, separator| {
            blocks.iter().map(spell).collect::<Vec<_>>().join(separator)
        };
        Ok(match self {
            Singular => format!(
                "({})",
                each(&|block| format!("wp({})", joined(&block.weights)), ", ")
            ),
            Macaulay2 => format!(
                "{{{}}}",
                each(
                    &|block| format!("GRevLex => {{{}}}", joined(&block.weights)),
                    ", "
                )
            ),
            Sage => each(
                &|block| format!("TermOrder(\"wdegrevlex\", ({},))", joined(&block.weights)),
                " + ",
            ),
            Oscar => each(
                &|block| {
                    format!(
                        "wdegrevlex([{}], [{}])",
                        names[block.variables[0]..][..block.variables.len()].join(", "),
                        joined(&block.weights)
                    )
                },
                " * ",
            ),
            // Each row of weights sums the first variables of one block, which gives grevlex.
            Magma => {
                let rows = blocks.iter().flat_map(|block| {
                    (1..=block.weights.len())
                        .rev()
                        .map(move |kept| (block, kept))
                });
                let row = |(block, kept): (&Block, usize)| {
                    let mut row = vec![0; names.len()];
                    row[block.variables[0]..][..kept].copy_from_slice(&block.weights[..kept]);
                    joined(&row)
                };
                format!(
                    "\"weight\", [{}]",
                    rows.map(row).collect::<Vec<_>>().join(", ")
                )
            }
        })
    }
}
