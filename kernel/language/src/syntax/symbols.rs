//! The characters beyond ASCII that people type and paste.

/// Greek letters by their LaTeX names.
#[rustfmt::skip]
pub(crate) const GREEK: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'),
    ("varepsilon", 'ε'), ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'),
    ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'),
    ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'φ'), ("varphi", 'φ'),
    ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'),
    ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'),
    ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// Operators and constants by their LaTeX names.
#[rustfmt::skip]
pub(crate) const SIGNS: &[(&str, char)] = &[
    ("cdot", '·'), ("times", '×'), ("le", '≤'), ("leq", '≤'), ("ge", '≥'), ("geq", '≥'),
    ("ne", '≠'), ("neq", '≠'), ("in", '∈'), ("notin", '∉'), ("subseteq", '⊆'),
    ("supseteq", '⊇'), ("infty", '∞'), ("langle", '⟨'), ("rangle", '⟩'),
];

/// The character that `\name` stands for.
pub(crate) fn from_latex(name: &str) -> Option<char> {
    GREEK
        .iter()
        .chain(SIGNS)
        .find(|(known, _)| *known == name)
        .map(|(_, symbol)| *symbol)
}

pub(crate) fn superscript_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹"
        .chars()
        .position(|s| s == c)
        .map(|digit| char::from(b'0' + digit as u8))
}

fn subscript_digit(c: char) -> Option<char> {
    ('₀'..='₉')
        .contains(&c)
        .then(|| char::from(b'0' + (c as u32 - '₀' as u32) as u8))
}

pub(crate) fn starts_name(c: char) -> bool {
    // Raised letters would otherwise join the name: `xⁿ` is not a variable.
    let raised =
        matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | 'ⁱ' | 'ⁿ');
    c == '_' || c.is_alphabetic() && !raised
}

pub(crate) fn continues_name(c: char) -> bool {
    starts_name(c)
        || c.is_ascii_digit()
        || subscript_digit(c).is_some()
        || ('\u{300}'..='\u{36f}').contains(&c)
}

/// Whether the whole of `text` is one name.
pub(crate) fn is_name(text: &str) -> bool {
    let mut tokens = super::lexer::tokens(text);
    tokens
        .next()
        .is_some_and(|token| token.kind == super::lexer::Kind::Name)
        && tokens.next().is_none()
        && text.chars().all(continues_name)
}

/// One spelling for names that look alike: `x₁` and `x_{1}` are `x_1`, and `𝑥` is `x`.
pub(crate) fn canonical_name(written: &str) -> String {
    match written {
        "ℚ" => return "QQ".to_owned(),
        "∞" | "\\infty" => return "infinity".to_owned(),
        _ => {}
    }
    let mut name = String::new();
    let mut rest = written;
    if let Some(command) = written.strip_prefix('\\') {
        let end = command
            .find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(command.len());
        name.extend(from_latex(&command[..end]));
        rest = &command[end..];
    }
    let mut in_subscript = false;
    for c in rest.chars().filter(|c| !matches!(c, '{' | '}')) {
        let digit = subscript_digit(c);
        if digit.is_some() && !in_subscript {
            name.push('_');
        }
        in_subscript = digit.is_some();
        name.push(digit.unwrap_or_else(|| upright(c)));
    }
    name
}

/// The plain letter for one of Unicode's mathematical alphabets, which PDF viewers copy.
fn upright(c: char) -> char {
    match c {
        '\u{1d400}'..='\u{1d49b}' => {
            let index = ((c as u32 - 0x1d400) % 52) as u8;
            char::from(if index < 26 {
                b'A' + index
            } else {
                b'a' + index - 26
            })
        }
        '\u{1d6fc}'..='\u{1d714}' => char::from_u32(c as u32 - 0x1d6fc + 'α' as u32).unwrap_or(c),
        'ℎ' => 'h',
        'µ' => 'μ',
        'ϕ' => 'φ',
        'ϵ' => 'ε',
        _ => c,
    }
}
