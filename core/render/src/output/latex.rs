//! LaTeX in the subset that MathJax, KaTeX and amsmath share, with no macro definitions.
//!
//! Commands that those libraries implement as macros (`\,`, `\ `, `~`) are avoided: both limit the
//! expansions in one formula, and a page of polynomials would pass the limit.

use crate::layout::{Strip, is_tall};
use crate::math::{Bracket, Class, Math, Node, greek_name, polynomial};

/// The source of one page, without `$` around it.
pub(crate) fn page(strips: &[Strip]) -> String {
    let mut out = Writer::default();
    if let [only] = strips {
        out.strip(only);
    } else {
        out.raw(r"\begin{aligned}");
        for (i, strip) in strips.iter().enumerate() {
            let is_table = |strip: &Strip| matches!(strip, Strip::Table { .. });
            out.raw(match i {
                0 => " & ",
                _ if is_table(strip) || is_table(&strips[i - 1]) => r" \\[4pt] & ",
                _ => r" \\ & ",
            });
            out.strip(strip);
        }
        out.raw(r" \end{aligned}");
    }
    out.raw("");
    out.source.trim().to_string()
}

#[derive(Default)]
struct Writer {
    source: String,
    /// A `\text{` is open, so that neighbouring words share it.
    in_text: bool,
}

impl Writer {
    fn raw(&mut self, source: &str) {
        if std::mem::take(&mut self.in_text) {
            self.source.push('}');
        }
        // Spaces after commands are only there to end them.
        if source.starts_with([' ', '}', ',', ')', ']', '^', '_']) && self.source.ends_with(' ') {
            self.source.pop();
        }
        self.source.push_str(source);
    }

    fn group(&mut self, command: &str, inner: &Math) {
        self.raw(command);
        self.raw("{");
        self.math(inner);
        self.raw("}");
    }

    fn strip(&mut self, strip: &Strip) {
        match strip {
            Strip::Line(math) => self.math(math),
            Strip::Table { header, rows } => {
                let columns = rows.iter().chain([header]).map(Vec::len).max().unwrap_or(0);
                self.raw(&format!(
                    r"\begin{{array}}{{{}}}",
                    "l".repeat(columns.max(1))
                ));
                if !header.is_empty() {
                    self.cells(header, r"\vphantom{\big|}");
                    self.raw(r" \\ \hline");
                }
                for (i, row) in rows.iter().enumerate() {
                    self.raw(if i > 0 { r" \\" } else { "" });
                    self.cells(
                        row,
                        if row.iter().any(is_tall) {
                            r"\vphantom{\Bigg|}"
                        } else {
                            r"\vphantom{\Big|}"
                        },
                    );
                }
                self.raw(r" \end{array}");
            }
        }
    }

    /// The strut keeps rows apart, and keeps a leading `[` from being read as an option of `\\`.
    fn cells(&mut self, row: &[Math], strut: &str) {
        self.raw(" ");
        self.raw(strut);
        for (i, cell) in row.iter().enumerate() {
            self.raw(if i > 0 { " & " } else { "" });
            self.group("", cell);
        }
    }

    fn math(&mut self, math: &Math) {
        match &math.0 {
            Node::Number(digits)
                if digits
                    .bytes()
                    .all(|byte| byte.is_ascii_digit() || byte == b'.') =>
            {
                self.raw(digits)
            }
            Node::Name(name) => self.name(name),
            Node::Text(text) | Node::Number(text) => self.text(text, r"\text{"),
            Node::Code(text) => {
                self.raw("");
                self.text(text, r"\texttt{");
                self.raw("");
            }
            Node::Symbol(symbol) => {
                let (latex, is_binary) = (
                    symbol.spelling().latex,
                    symbol.spelling().class == Class::Binary,
                );
                // An operator that starts a line is still binary, and one that follows a word is a sign.
                if is_binary && self.source.ends_with(r"\quad ") {
                    self.raw(&format!("{{}}{latex}"));
                } else if is_binary && self.in_text && self.source.ends_with(' ') {
                    self.raw(&format!("{{{}}}", latex.trim()));
                } else {
                    self.raw(latex);
                }
            }
            Node::Bracket(bracket) => self.raw(bracket.spelling().latex),
            Node::Space(ems) => self.raw(&r"\quad ".repeat(usize::from(*ems))),
            Node::Row(parts) => parts.iter().for_each(|part| self.math(part)),
            Node::Chain(links) => {
                for link in links {
                    if let Some(joint) = link.joint {
                        self.raw(joint.spelling().latex);
                    }
                    self.math(&link.item);
                }
            }
            Node::Prose(words) => {
                for (i, word) in words.iter().enumerate() {
                    self.text(if i > 0 { " " } else { "" }, r"\text{");
                    self.math(word);
                }
            }
            Node::Fenced(fence, inner) => {
                let (left, right) = if is_tall(inner) {
                    (r"\left", r"\right")
                } else {
                    ("", "")
                };
                self.raw(&format!("{left}{}", Bracket::Open(*fence).spelling().latex));
                self.math(inner);
                self.raw(&format!(
                    "{right}{}",
                    Bracket::Close(*fence).spelling().latex
                ));
            }
            Node::Fraction { top, bottom, small } => {
                self.group(if *small { r"\tfrac" } else { r"\dfrac" }, top);
                self.group("", bottom);
            }
            Node::Power(base, script) => self.scripted(base, "^", script),
            Node::Subscript(base, script) => self.scripted(base, "_", script),
            Node::Root(inner) => self.group(r"\sqrt", inner),
            Node::Overline(inner) => self.group(r"\overline", inner),
            Node::Matrix(rows) => {
                self.raw(&format!(
                    r"\left(\begin{{array}}{{{}}}",
                    "c".repeat(rows.iter().map(Vec::len).max().unwrap_or(0).max(1))
                ));
                for (i, row) in rows.iter().enumerate() {
                    self.raw(if i > 0 { r" \\" } else { "" });
                    self.cells(
                        row,
                        if row.iter().any(is_tall) {
                            r"\vphantom{\Bigg|}"
                        } else {
                            ""
                        },
                    );
                }
                self.raw(r" \end{array}\right)");
            }
            Node::Polynomial(poly) => self.math(&polynomial::expand(poly)),
            Node::Spelled(_, inner) => self.math(inner),
        }
    }

    fn scripted(&mut self, base: &Math, mark: &str, script: &Math) {
        let is_bare = |math: &Math| {
            matches!(
                math.0,
                Node::Name(_)
                    | Node::Number(_)
                    | Node::Symbol(_)
                    | Node::Fenced(..)
                    | Node::Bracket(_)
            )
        };
        let is_indexed = mark == "^" && matches!(&base.0, Node::Subscript(..));
        if is_bare(base) || is_indexed {
            self.math(base)
        } else {
            self.group("", base)
        }
        self.group(mark, script);
    }

    fn name(&mut self, name: &str) {
        if name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            self.raw(name);
        } else if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            self.raw(&format!(r"\mathit{{{name}}}"));
        } else if let Some(command) = name.parse().ok().and_then(greek_name) {
            self.raw(&format!("\\{command} "));
        } else {
            self.raw("{");
            self.text(name, r"\textit{");
            self.raw("}");
        }
    }

    /// The three renderers disagree on escapes inside `\text`, so special characters go between
    /// two pieces of text, in math mode.
    fn text(&mut self, text: &str, opening: &str) {
        for letter in text.chars() {
            if let Some(source) = special(letter) {
                self.raw(&source);
                continue;
            }
            // TeX would set two hyphens or quotes as one ligature.
            if matches!(letter, '-' | '\'') && self.in_text && self.source.ends_with(letter) {
                self.raw("");
            }
            if !std::mem::replace(&mut self.in_text, true) {
                self.source.push_str(opening);
            }
            self.source
                .push(if letter.is_whitespace() { ' ' } else { letter });
        }
    }
}

/// The math-mode source of a character that cannot stand in `\text`.
fn special(letter: char) -> Option<String> {
    if let Some((mark, plain)) = script(letter) {
        return Some(format!("{{}}{mark}{{{plain}}}"));
    }
    let source = match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => return Some(format!("\\{letter}")),
        // The braces also keep `<` from opening a tag in exported HTML and Markdown.
        '<' | '>' | '|' | '*' => return Some(format!("{{{letter}}}")),
        '\\' => r"\backslash ",
        '^' => r"{}^{\wedge}",
        '~' => r"{\sim}",
        '`' => r"{}^{\backprime}",
        '−' => "{-}",
        '·' => r"{\cdot}",
        '×' => r"{\times}",
        '±' => r"{\pm}",
        '≤' => r"{\leq}",
        '≥' => r"{\geq}",
        '≠' => r"{\neq}",
        '∞' => r"\infty ",
        '∩' => r"{\cap}",
        '∈' => r"{\in}",
        '⊂' => r"{\subset}",
        '⊆' => r"{\subseteq}",
        '→' => r"{\to}",
        '√' => r"\surd ",
        '…' => r"\ldots ",
        '✓' => r"\checkmark ",
        _ => match greek_name(letter) {
            Some(command) => return Some(format!("\\{command} ")),
            None if is_unprintable(letter) => {
                return Some(format!(r"\mathtt{{U{{+}}{:04X}}}", u32::from(letter)));
            }
            None => return None,
        },
    };
    Some(source.to_string())
}

/// A raised or lowered character, which TeX's text fonts lack, as `^` or `_` and the plain character.
fn script(letter: char) -> Option<(char, char)> {
    let scripts = [
        ('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵈᵉⁱʲᵏᵐⁿᵖ", "0123456789+-deijkmnp"),
        ('_', "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₘₙ", "0123456789+-ijkmn"),
    ];
    let find = |(mark, small, plain): (char, &str, &str)| {
        Some((
            mark,
            small
                .chars()
                .zip(plain.chars())
                .find(|pair| pair.0 == letter)?
                .1,
        ))
    };
    (!letter.is_ascii())
        .then(|| scripts.into_iter().find_map(find))
        .flatten()
}

/// Control characters, combining accents and private-use characters, which KaTeX rejects.
fn is_unprintable(letter: char) -> bool {
    !letter.is_whitespace()
        && (letter.is_control()
            || matches!(letter, '\u{300}'..='\u{36f}' | '\u{e000}'..='\u{f8ff}'))
}
