//! The operators, brackets and Greek letters of formulas, with their spelling in each back end.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Symbol {
    Plus,
    Minus,
    PlusMinus,
    MinusPlus,
    /// The sign of a first term.
    Negative,
    /// The signs of a first term that stands for two conjugates.
    EitherSign,
    OtherSign,
    Dot,
    /// Multiplication by juxtaposition.
    Times,
    /// Juxtaposition that keeps long names apart.
    SpacedTimes,
    Slash,
    Intersection,
    Product,
    Equals,
    Approximately,
    Subset,
    To,
    MapsTo,
    Comma,
    /// A comma between sums, whose own spaces are wider than a plain comma's.
    SpacedComma,
    /// A comma between whole equations.
    WideComma,
    Colon,
    Infinity,
    CentredDots,
    LowDots,
    VerticalDots,
    Rationals,
    FiniteField,
}

/// Decides the space around a symbol, and on which side of it a line may break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Ordinary,
    Binary,
    Relation,
    Punctuation,
}

pub(crate) struct Spelling {
    pub plain: &'static str,
    pub latex: &'static str,
    pub glyph: char,
    pub class: Class,
}

impl Symbol {
    pub fn spelling(self) -> Spelling {
        use Class::*;
        let (plain, latex, glyph, class) = match self {
            Symbol::Plus => (" + ", " + ", '+', Binary),
            Symbol::Minus => (" - ", " - ", '−', Binary),
            Symbol::PlusMinus => (" ± ", r" \pm ", '±', Binary),
            Symbol::MinusPlus => (" ∓ ", r" \mp ", '∓', Binary),
            Symbol::OtherSign => ("∓", r"\mp ", '∓', Ordinary),
            Symbol::Negative => ("-", "-", '−', Ordinary),
            Symbol::EitherSign => ("±", r"\pm ", '±', Ordinary),
            Symbol::Dot => ("*", r" \cdot ", '⋅', Binary),
            Symbol::Times => ("*", " ", '\u{2062}', Ordinary),
            Symbol::SpacedTimes => ("*", r"\mkern3mu ", '\u{2009}', Ordinary),
            Symbol::Slash => ("/", "/", '/', Ordinary),
            Symbol::Intersection => (" ∩ ", r" \cap ", '∩', Binary),
            Symbol::Product => (" × ", r" \times ", '×', Binary),
            Symbol::Equals => (" = ", " = ", '=', Relation),
            Symbol::Approximately => (" ≈ ", r" \approx ", '≈', Relation),
            Symbol::Subset => (" ⊂ ", r" \subset ", '⊂', Relation),
            Symbol::To => (" -> ", r" \to ", '→', Relation),
            Symbol::MapsTo => (" -> ", r" \mapsto ", '↦', Relation),
            Symbol::Comma => (", ", ", ", ',', Punctuation),
            Symbol::SpacedComma => (", ", r",\mkern6mu ", ',', Punctuation),
            Symbol::WideComma => (",  ", r",\quad ", ',', Punctuation),
            Symbol::Colon => (": ", r" : ", ':', Relation),
            Symbol::Infinity => ("infinity", r"\infty ", '∞', Ordinary),
            Symbol::CentredDots => ("...", r"\cdots ", '⋯', Ordinary),
            Symbol::LowDots => ("...", r"\ldots ", '…', Ordinary),
            Symbol::VerticalDots => ("...", r"\vdots ", '⋮', Ordinary),
            Symbol::Rationals => ("QQ", r"\mathbb{Q}", 'ℚ', Ordinary),
            Symbol::FiniteField => ("GF", r"\mathbb{F}", '𝔽', Ordinary),
        };
        Spelling {
            plain,
            latex,
            glyph,
            class,
        }
    }

    /// The space on the left and on the right, in ems, as TeX sets it.
    pub fn margins(self) -> (f32, f32) {
        match (self, self.spelling().class) {
            (Symbol::SpacedComma, _) => (0.0, 0.5),
            (Symbol::WideComma, _) => (0.0, 1.17),
            (_, Class::Ordinary) => (0.0, 0.0),
            (_, Class::Binary) => (0.222, 0.222),
            (_, Class::Relation) => (0.278, 0.278),
            (_, Class::Punctuation) => (0.0, 0.167),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fence {
    Round,
    Square,
    Curly,
    /// Angle brackets, `ideal(…)` in plain text.
    Ideal,
}

/// One side of a fence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Bracket {
    Open(Fence),
    Close(Fence),
}

impl Bracket {
    pub fn spelling(self) -> Spelling {
        let (plain, latex, glyph) = match self {
            Bracket::Open(Fence::Round) => ("(", "(", '('),
            Bracket::Close(Fence::Round) => (")", ")", ')'),
            Bracket::Open(Fence::Square) => ("[", "[", '['),
            Bracket::Close(Fence::Square) => ("]", "]", ']'),
            Bracket::Open(Fence::Curly) => ("{", r"\{", '{'),
            Bracket::Close(Fence::Curly) => ("}", r"\}", '}'),
            Bracket::Open(Fence::Ideal) => ("ideal(", r"\langle ", '⟨'),
            Bracket::Close(Fence::Ideal) => (")", r"\rangle ", '⟩'),
        };
        Spelling {
            plain,
            latex,
            glyph,
            class: Class::Ordinary,
        }
    }
}

/// The Greek letters that TeX has a command for, by the name of that command.
#[rustfmt::skip]
const GREEK: [(&str, char); 38] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ϵ'), ("varepsilon", 'ε'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'), ("iota", 'ι'), ("kappa", 'κ'),
    ("lambda", 'λ'), ("mu", 'μ'), ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'),
    ("varsigma", 'ς'), ("tau", 'τ'), ("upsilon", 'υ'), ("phi", 'ϕ'), ("varphi", 'φ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'),
    ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

pub(crate) fn greek_letter(name: &str) -> Option<char> {
    GREEK
        .iter()
        .find(|entry| entry.0 == name)
        .map(|entry| entry.1)
}

pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    GREEK
        .iter()
        .find(|entry| entry.1 == letter)
        .map(|entry| entry.0)
}
