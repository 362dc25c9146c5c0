//! Tokens, read one at a time. The lexer never fails: what it cannot read is a token too.

use super::ast::Comparison;
use super::symbols::{continues_name, from_latex, starts_name, superscript_digit};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    /// A number with an exponent, such as `1e-05`.
    Scientific,
    Superscript,
    Text,
    UnclosedText,
    Keyword(Keyword),
    Open(Bracket),
    Close(Bracket),
    Compare(Comparison),
    Plus,
    Minus,
    Star,
    Slash,
    DoubleSlash,
    Percent,
    Caret,
    /// LaTeX's `\frac`.
    Frac,
    Equals,
    /// `+=` and its kin, by their first character.
    Update(char),
    Comma,
    Colon,
    Semicolon,
    Dot,
    Dots,
    Question,
    LineEnd,
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    Angle,
}

impl Bracket {
    pub fn closing(self) -> char {
        match self {
            Bracket::Round => ')',
            Bracket::Square => ']',
            Bracket::Curly => '}',
            Bracket::Angle => '⟩',
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    And,
    Break,
    Continue,
    Def,
    Elif,
    Else,
    False,
    For,
    If,
    In,
    Not,
    Or,
    Return,
    True,
    While,
}

pub(crate) const LONG_QUOTE: &str = "\"\"\"";

pub(crate) const KEYWORDS: &[&str] = &[
    "and", "break", "continue", "def", "else", "false", "for", "if", "in", "not", "or", "return",
    "true", "while",
];

fn keyword(word: &str) -> Option<Keyword> {
    Some(match word {
        "and" => Keyword::And,
        "break" => Keyword::Break,
        "continue" => Keyword::Continue,
        "def" => Keyword::Def,
        "elif" => Keyword::Elif,
        "else" => Keyword::Else,
        "false" | "False" => Keyword::False,
        "for" => Keyword::For,
        "if" => Keyword::If,
        "in" => Keyword::In,
        "not" => Keyword::Not,
        "or" => Keyword::Or,
        "return" => Keyword::Return,
        "true" | "True" => Keyword::True,
        "while" => Keyword::While,
        _ => return None,
    })
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    position: usize,
    /// Off where `e` is a variable, so that `2e-1` is `2*e - 1`.
    scientific: bool,
}

/// All the tokens of a text but the final one.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer::new(text, 0, true);
    std::iter::from_fn(move || Some(lexer.token()).filter(|token| token.kind != Kind::End))
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, position: usize, scientific: bool) -> Lexer<'a> {
        Lexer {
            text,
            position,
            scientific,
        }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn bump(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.position += c.len_utf8();
        Some(c)
    }

    fn eat(&mut self, c: char) -> bool {
        let found = self.rest().starts_with(c);
        self.position += if found { c.len_utf8() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    fn at_digit(&self, ahead: usize) -> bool {
        self.text
            .as_bytes()
            .get(self.position + ahead)
            .is_some_and(u8::is_ascii_digit)
    }

    pub fn token(&mut self) -> Token {
        loop {
            self.eat_while(is_blank);
            let start = self.position;
            let kind = match self.bump() {
                None => Some(Kind::End),
                Some('#') => {
                    self.eat_while(|c| !is_line_end(c));
                    None
                }
                Some('\\') => self.backslash(),
                Some(c) => Some(self.starting_with(c, start)),
            };
            if let Some(kind) = kind {
                return Token {
                    kind,
                    span: Span::new(start, self.position),
                };
            }
        }
    }

    fn starting_with(&mut self, c: char, start: usize) -> Kind {
        match c {
            '0'..='9' => self.number(false),
            '"' if self.text[start..].starts_with(LONG_QUOTE) => self.long_text(),
            '.' if self.eat('.') => Kind::Dots,
            '.' if self.at_digit(0) && !self.text[..start].ends_with(ends_operand) => {
                self.number(true)
            }
            '.' => Kind::Dot,
            '*' if self.eat('*') => Kind::Caret,
            '+' | '-' | '*' | '/' if self.eat('=') => Kind::Update(c),
            '/' if self.eat('/') => Kind::DoubleSlash,
            '=' if self.eat('=') => Kind::Compare(Comparison::Equal),
            '!' if self.eat('=') => Kind::Compare(Comparison::Unequal),
            '<' if self.eat('=') => Kind::Compare(Comparison::AtMost),
            '>' if self.eat('=') => Kind::Compare(Comparison::AtLeast),
            _ if starts_name(c) => {
                self.name();
                keyword(&self.text[start..self.position]).map_or(Kind::Name, Kind::Keyword)
            }
            _ => match sign(c) {
                Kind::Unknown if c == '⁻' || superscript_digit(c).is_some() => {
                    self.eat_while(|c| superscript_digit(c).is_some());
                    Kind::Superscript
                }
                Kind::Unknown if !closing_quotes(c).is_empty() => self.text(closing_quotes(c)),
                kind => kind,
            },
        }
    }

    fn name(&mut self) {
        self.eat_while(continues_name);
        if self.text[..self.position].ends_with('_') {
            let mut ahead = *self;
            if ahead.eat('{')
                && !ahead.eat_while(|c| c.is_ascii_alphanumeric()).is_empty()
                && ahead.eat('}')
            {
                *self = ahead;
            }
        }
    }

    fn number(&mut self, after_point: bool) -> Kind {
        self.eat_while(|c| c.is_ascii_digit());
        if !after_point && self.at_digit(1) && self.eat('.') {
            self.eat_while(|c| c.is_ascii_digit());
        }
        let mut ahead = *self;
        if ahead.eat('e') || ahead.eat('E') {
            let _ = ahead.eat('+') || ahead.eat('-');
            let digits = ahead.eat_while(|c| c.is_ascii_digit());
            // Nobody subtracts `05`: that is how Python writes a small number.
            let padded = digits.len() > 1 && digits.starts_with('0');
            if padded || self.scientific && !digits.is_empty() {
                *self = ahead;
                return if padded {
                    Kind::Number
                } else {
                    Kind::Scientific
                };
            }
        }
        Kind::Number
    }

    fn text(&mut self, closers: &[char]) -> Kind {
        loop {
            self.eat_while(|c| c != '\\' && !is_line_end(c) && !closers.contains(&c));
            if self.rest().is_empty() || self.rest().starts_with(is_line_end) {
                return Kind::UnclosedText;
            }
            if self.bump() != Some('\\') {
                return Kind::Text;
            }
            if !self.rest().starts_with(is_line_end) {
                self.bump();
            }
        }
    }

    /// A string that may span lines, and in which a backslash is itself.
    fn long_text(&mut self) -> Kind {
        self.position += LONG_QUOTE.len() - 1;
        let end = self.rest().find(LONG_QUOTE);
        self.position += end.map_or(self.rest().len(), |end| end + LONG_QUOTE.len());
        // The text may itself end with a quote.
        self.eat_while(|c| c == '"');
        end.map_or(Kind::UnclosedText, |_| Kind::Text)
    }

    /// A continued line, or the little LaTeX that a pasted polynomial holds. `None` is a blank.
    fn backslash(&mut self) -> Option<Kind> {
        let mut ahead = *self;
        ahead.eat_while(is_blank);
        if ahead.eat('\r') | ahead.eat('\n') {
            *self = ahead;
            return None;
        }
        match self.eat_while(|c| c.is_ascii_alphabetic()) {
            "" if self.eat(',') || self.eat(';') || self.eat('!') => None,
            "left" | "right" => None,
            "frac" | "tfrac" | "dfrac" => Some(Kind::Frac),
            command => Some(match from_latex(command) {
                Some(letter) if starts_name(letter) => {
                    if self.rest().starts_with('_') {
                        self.name();
                    }
                    Kind::Name
                }
                Some(symbol) => sign(symbol),
                None => Kind::Unknown,
            }),
        }
    }
}

/// The token that one character makes by itself.
fn sign(c: char) -> Kind {
    match c {
        '+' => Kind::Plus,
        '-' | '−' | '–' | '‐' | '‑' | '—' => Kind::Minus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Kind::Star,
        '/' | '÷' | '∕' | '⁄' => Kind::Slash,
        '^' | 'ˆ' => Kind::Caret,
        '%' => Kind::Percent,
        '=' => Kind::Equals,
        '<' => Kind::Compare(Comparison::Less),
        '>' => Kind::Compare(Comparison::Greater),
        '≤' | '⊆' => Kind::Compare(Comparison::AtMost),
        '≥' | '⊇' => Kind::Compare(Comparison::AtLeast),
        '≠' => Kind::Compare(Comparison::Unequal),
        '∈' => Kind::Compare(Comparison::In),
        '∉' => Kind::Compare(Comparison::NotIn),
        '(' => Kind::Open(Bracket::Round),
        '[' => Kind::Open(Bracket::Square),
        '{' => Kind::Open(Bracket::Curly),
        '⟨' | '〈' => Kind::Open(Bracket::Angle),
        ')' => Kind::Close(Bracket::Round),
        ']' => Kind::Close(Bracket::Square),
        '}' => Kind::Close(Bracket::Curly),
        '⟩' | '〉' => Kind::Close(Bracket::Angle),
        ',' => Kind::Comma,
        ':' => Kind::Colon,
        ';' => Kind::Semicolon,
        '?' => Kind::Question,
        '∞' => Kind::Name,
        _ if is_line_end(c) => Kind::LineEnd,
        _ => Kind::Unknown,
    }
}

fn closing_quotes(opening: char) -> &'static [char] {
    match opening {
        '"' => &['"'],
        '\'' => &['\''],
        '“' | '”' | '„' => &['”', '“', '"'],
        '‘' | '’' => &['’', '‘', '\''],
        _ => &[],
    }
}

fn ends_operand(c: char) -> bool {
    continues_name(c) || matches!(c, ')' | ']')
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

fn is_blank(c: char) -> bool {
    let invisible = matches!(
        c,
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}' | '\u{ad}' | '\u{1a}'
    );
    c.is_whitespace() && !is_line_end(c) || invisible
}

/// The value of a string literal. An unknown escape keeps its backslash, as in a Windows path.
pub(crate) fn unquote(literal: &str) -> String {
    if let Some(text) = literal
        .strip_prefix(LONG_QUOTE)
        .and_then(|rest| rest.strip_suffix(LONG_QUOTE))
    {
        return text.to_owned();
    }
    let mut chars = literal.chars();
    chars.next();
    chars.next_back();
    let mut rest = chars.as_str();
    let mut value = String::new();
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let (c, length) = escape(escaped).unwrap_or(('\\', 0));
        value.push_str(plain);
        value.push(c);
        rest = &escaped[length..];
    }
    value + rest
}

/// The character that follows a backslash, and the bytes that spell it.
fn escape(text: &str) -> Option<(char, usize)> {
    let hex = |from: usize, to: usize| u32::from_str_radix(text.get(from..to)?, 16).ok();
    match text.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        c @ ('\\' | '"' | '\'') => Some((c, 1)),
        'x' => Some((char::from_u32(hex(1, 3)?)?, 3)),
        'U' => Some((char::from_u32(hex(1, 9)?)?, 9)),
        'u' => match hex(1, 5)? {
            // JSON, and so papermill, writes a character beyond 16 bits as a pair.
            high @ 0xd800..0xdc00 if text.get(5..7) == Some("\\u") => {
                let low = hex(7, 11)?.checked_sub(0xdc00)?;
                Some((char::from_u32(0x10000 + ((high - 0xd800) << 10) + low)?, 11))
            }
            code => Some((char::from_u32(code)?, 5)),
        },
        _ => None,
    }
}
