//! The parser's state, and statements.

use super::ast::*;
use super::lexer::{Bracket, Keyword, Kind, LONG_QUOTE, Lexer, Token};
use super::symbols::canonical_name;
use crate::diagnostic::{Error, Result, shorten};
use crate::limits;
use crate::source::{Source, Span, line_ends};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) fn parse(source: &Source) -> Result<Vec<Statement>> {
    if source.text.len() > limits::TEXT_BYTES {
        return Err(Error::limit("the code is longer than 1 GB"));
    }
    Parser::new(&source.text, 0, true).statements(None)
}

/// Reads one statement where `e` may be a variable: that at `span`, or else the whole text.
pub(crate) fn parse_without_scientific(source: &Source, span: Option<Span>) -> Result<Statement> {
    let mut parser = Parser::new(&source.text, span.unwrap_or_default().start as usize, false);
    parser.skip_line_ends();
    let statement = parser.statement()?;
    parser.skip_line_ends();
    if span.is_none() && parser.token.kind != Kind::End {
        return Err(parser.unexpected("the end of the text"));
    }
    Ok(statement)
}

pub(super) struct Parser<'a> {
    pub text: &'a str,
    lexer: Lexer<'a>,
    pub token: Token,
    /// The span of the token before `token`.
    pub previous: Span,
    /// Brackets now open in an expression; inside them a line end is a blank.
    open: Vec<Token>,
    depth: usize,
    names: FxHashMap<&'a str, Name>,
    /// A byte, and the number of line ends before it.
    counted: (usize, usize),
    in_loop: bool,
    in_function: bool,
    pub scientific_numbers: usize,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, start: usize, scientific: bool) -> Parser<'a> {
        let mut lexer = Lexer::new(text, start, scientific);
        Parser {
            text,
            token: lexer.token(),
            lexer,
            previous: Span::new(start, start),
            open: vec![],
            depth: 0,
            names: FxHashMap::default(),
            counted: (0, 0),
            in_loop: false,
            in_function: false,
            scientific_numbers: 0,
        }
    }

    pub fn advance(&mut self) -> Token {
        let token = self.token;
        self.previous = token.span;
        self.token = self.lexer.token();
        if !self.open.is_empty() {
            self.skip_line_ends();
        }
        token
    }

    pub fn skip_line_ends(&mut self) {
        while self.token.kind == Kind::LineEnd {
            self.token = self.lexer.token();
        }
    }

    /// Passes an operator, after which a statement continues on the next line.
    pub fn advance_operator(&mut self) {
        self.advance();
        self.skip_line_ends();
    }

    pub fn peek(&self) -> Kind {
        let mut lexer = self.lexer;
        lexer.token().kind
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Result<Token> {
        if self.token.kind == kind {
            Ok(self.advance())
        } else {
            Err(self.unexpected(wanted))
        }
    }

    pub fn slice(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    pub fn name(&mut self, wanted: &str) -> Result<(Name, Span)> {
        let span = self.expect(Kind::Name, wanted)?.span;
        let written = self.slice(span);
        let name = self
            .names
            .entry(written)
            .or_insert_with(|| canonical_name(written).into());
        Ok((name.clone(), span))
    }

    /// Parses something that may hold others of its kind.
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= limits::NESTING {
            let message = format!(
                "the code is nested more than {} levels deep",
                limits::NESTING
            );
            return Err(Error::limit(message).at(self.token.span));
        }
        self.depth += 1;
        let parsed = limits::with_stack(self.depth, || parse(self));
        self.depth -= 1;
        parsed
    }

    /// Parses a bracket, its content and its closing partner.
    pub fn bracketed<T>(
        &mut self,
        bracket: Bracket,
        content: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.open.push(self.token);
        self.advance();
        let parsed = self.nested(content)?;
        if self.token.kind != Kind::Close(bracket) {
            return Err(self.unexpected(&format!("`,` or `{}`", bracket.closing())));
        }
        self.open.pop();
        self.advance();
        Ok(parsed)
    }

    /// Items between commas, up to a closing bracket.
    pub fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![];
        while !matches!(self.token.kind, Kind::Close(_)) {
            items.push(item(self)?);
            if !self.eat(Kind::Comma) {
                break;
            }
        }
        Ok(items)
    }

    fn never_closed(&self, opening: Token) -> Error {
        let message = format!("this `{}` is never closed", self.slice(opening.span));
        Error::syntax(message, opening.span).unfinished()
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        let Token { kind, span } = self.token;
        let written = shorten(self.slice(span), 30);
        let found = |what: &str| Error::syntax(format!("expected {wanted}, found {what}"), span);
        match (kind, self.open.last()) {
            (Kind::End, Some(opening)) => self.never_closed(*opening),
            (Kind::End, None) => {
                Error::syntax(format!("expected {wanted} after this"), self.previous).unfinished()
            }
            (Kind::LineEnd, _) => found("the end of the line"),
            (Kind::UnclosedText, _) if written.starts_with(LONG_QUOTE) => {
                Error::syntax("this string is never closed", span).unfinished()
            }
            (Kind::UnclosedText, _) => Error::syntax("this string is never closed", span),
            (Kind::Unknown, _) => unknown_character(&written, span),
            (Kind::Keyword(_), _) => found(&format!("the keyword `{written}`")),
            _ => found(&format!("`{written}`")).maybe_hint(self.habit().map(str::to_owned)),
        }
    }

    /// Advice for a token that other languages would accept here.
    fn habit(&self) -> Option<&'static str> {
        Some(match self.token.kind {
            Kind::Equals => "`==` compares; `=` assigns",
            Kind::Colon if self.peek() == Kind::Equals => "assign with `=`",
            Kind::Colon if !self.open.is_empty() => {
                "a range is written `1..3`, and an ideal quotient `quotient(I, J)`"
            }
            Kind::Colon => "a block goes in braces, and an ideal quotient is `quotient(I, J)`",
            Kind::DoubleSlash => "a comment starts with `#`",
            Kind::Number => "write `*` for a product, or `^` for a power",
            Kind::Compare(Comparison::Less) => "a ring is `QQ[x, y]`, and an ideal `ideal(f, g)`",
            _ => return None,
        })
    }

    /// Statements up to the end of the text, or up to the partner of the brace `opening`.
    fn statements(&mut self, opening: Option<Token>) -> Result<Vec<Statement>> {
        let mut statements = vec![];
        loop {
            match (self.token.kind, opening) {
                (Kind::LineEnd | Kind::Semicolon, _) => drop(self.advance()),
                (Kind::End, Some(opening)) => return Err(self.never_closed(opening)),
                (Kind::End, None) | (Kind::Close(Bracket::Curly), Some(_)) => {
                    return Ok(statements);
                }
                (Kind::Close(_), _) => {
                    let message = format!("this `{}` closes nothing", self.slice(self.token.span));
                    return Err(Error::syntax(message, self.token.span));
                }
                _ => statements.push(self.statement()?),
            }
        }
    }

    fn block(&mut self) -> Result<Vec<Statement>> {
        self.skip_line_ends();
        let opening = self.expect(Kind::Open(Bracket::Curly), "`{`")?;
        let statements = self.nested(|parser| parser.statements(Some(opening)))?;
        self.advance();
        Ok(statements)
    }

    fn body(&mut self, in_loop: bool, in_function: bool) -> Result<Vec<Statement>> {
        let outer = (self.in_loop, self.in_function);
        (self.in_loop, self.in_function) = (in_loop, in_function);
        let block = self.block();
        (self.in_loop, self.in_function) = outer;
        block
    }

    fn at_statement_end(&self) -> bool {
        matches!(
            self.token.kind,
            Kind::LineEnd | Kind::Semicolon | Kind::End | Kind::Close(_)
        )
    }

    fn statement(&mut self) -> Result<Statement> {
        let start = self.token.span;
        let numbers_before = self.scientific_numbers;
        let kind = match self.token.kind {
            Kind::Keyword(Keyword::For) => {
                let (target, list) = self.loop_head()?;
                StatementKind::For(target, list, self.body(true, self.in_function)?)
            }
            Kind::Keyword(Keyword::While) => {
                self.advance();
                StatementKind::While(self.expression()?, self.body(true, self.in_function)?)
            }
            Kind::Keyword(Keyword::If) => self.conditional()?,
            Kind::Keyword(Keyword::Def) => self.definition()?,
            _ => {
                let kind = self.simple_statement()?;
                if !self.at_statement_end() {
                    return Err(self.unexpected("an operator or the end of the statement"));
                }
                kind
            }
        };
        Ok(Statement {
            kind,
            span: start.to(self.previous),
            silent: self.token.kind == Kind::Semicolon,
            scientific: self.scientific_numbers > numbers_before,
        })
    }

    /// `for target in list`, of a loop or a comprehension.
    pub fn loop_head(&mut self) -> Result<(Target, Expr)> {
        self.advance();
        let start = self.token.span;
        let mut targets = vec![target(self.postfix()?)?];
        while self.eat(Kind::Comma) {
            targets.push(target(self.postfix()?)?);
        }
        let target = match targets.len() {
            1 => targets.remove(0),
            _ => Target::Unpack(targets, start.to(self.previous)),
        };
        if !self.eat(Kind::Compare(Comparison::In)) {
            self.expect(Kind::Keyword(Keyword::In), "`in`")?;
        }
        Ok((target, self.disjunction()?))
    }

    fn conditional(&mut self) -> Result<StatementKind> {
        let mut branches = vec![];
        loop {
            self.advance();
            branches.push((self.expression()?, self.block()?));
            let before = (self.lexer, self.token);
            self.skip_line_ends();
            if self.eat(Kind::Keyword(Keyword::Else)) {
                if self.token.kind != Kind::Keyword(Keyword::If) {
                    return Ok(StatementKind::If(branches, self.block()?));
                }
            } else if self.token.kind != Kind::Keyword(Keyword::Elif) {
                (self.lexer, self.token) = before;
                return Ok(StatementKind::If(branches, vec![]));
            }
        }
    }

    fn definition(&mut self) -> Result<StatementKind> {
        let start = self.advance().span.start as usize;
        let lines_before = self.counted.1 + line_ends(self.text, self.counted.0..start);
        self.counted = (start, lines_before);
        let (name, _) = self.name("the name of the function")?;
        if self.token.kind != Kind::Open(Bracket::Round) {
            return Err(self.unexpected("`(`"));
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let parameters = self.bracketed(Bracket::Round, |parser| {
            parser.separated(|parser| {
                let (name, span) = parser.name("the name of a parameter")?;
                if !seen.insert(name.clone()) {
                    return Err(Error::syntax(
                        format!("two parameters are named `{name}`"),
                        span,
                    ));
                }
                Ok((
                    name,
                    parser
                        .eat(Kind::Equals)
                        .then(|| parser.expression())
                        .transpose()?,
                ))
            })
        })?;
        let body = self.body(false, true)?;
        Ok(StatementKind::Define(Arc::new(Definition {
            name,
            lines_before,
            parameters,
            body,
        })))
    }

    fn simple_statement(&mut self) -> Result<StatementKind> {
        let Token { kind, span } = self.token;
        let word = self.slice(span);
        match kind {
            Kind::Keyword(Keyword::Return) if !self.in_function => {
                Err(Error::syntax("`return` is outside a function", span))
            }
            Kind::Keyword(Keyword::Return) => {
                self.advance();
                let value = (!self.at_statement_end()).then(|| self.expressions());
                Ok(StatementKind::Return(value.transpose()?))
            }
            Kind::Keyword(Keyword::Break | Keyword::Continue) if !self.in_loop => {
                Err(Error::syntax(format!("`{word}` is outside a loop"), span))
            }
            Kind::Keyword(keyword @ (Keyword::Break | Keyword::Continue)) => {
                self.advance();
                let stops = keyword == Keyword::Break;
                Ok(if stops {
                    StatementKind::Break
                } else {
                    StatementKind::Continue
                })
            }
            Kind::Question => {
                while self.eat(Kind::Question) {}
                let topic = (!self.at_statement_end()).then(|| self.topic());
                Ok(StatementKind::Help(topic.transpose()?))
            }
            Kind::Name | Kind::Keyword(_) if self.peek() == Kind::Question => {
                let topic = self.topic()?;
                while self.eat(Kind::Question) {}
                Ok(StatementKind::Help(Some(topic)))
            }
            Kind::Name if self.peek() == Kind::Name => self.two_words(word),
            _ => self.assignment_or_expression(),
        }
    }

    fn topic(&mut self) -> Result<(Name, Span)> {
        if let Kind::Keyword(_) = self.token.kind {
            let span = self.advance().span;
            return Ok((self.slice(span).into(), span));
        }
        self.name("the name of a function")
    }

    /// A statement that starts with two names. `del` and `time` are not reserved elsewhere.
    fn two_words(&mut self, first: &str) -> Result<StatementKind> {
        match first {
            "del" => {
                self.advance();
                let mut names = vec![self.name("a name")?];
                while self.eat(Kind::Comma) {
                    names.push(self.name("a name")?);
                }
                Ok(StatementKind::Delete(names))
            }
            "time" => {
                let (name, span) = self.name("a name")?;
                let mut timed = self.assignment_or_expression()?;
                if let StatementKind::Expression(value) | StatementKind::Assign(_, value) =
                    &mut timed
                {
                    let placeholder = Expr {
                        kind: ExprKind::Small(0),
                        span,
                    };
                    let inner = std::mem::replace(value, placeholder);
                    *value = call(
                        Expr {
                            kind: ExprKind::Name(name),
                            span,
                        },
                        inner,
                    );
                }
                Ok(timed)
            }
            _ => self.assignment_or_expression(),
        }
    }

    fn assignment_or_expression(&mut self) -> Result<StatementKind> {
        let left = self.expressions()?;
        let operator = match self.token.kind {
            Kind::Equals => None,
            Kind::Update('+') => Some(Operator::Add),
            Kind::Update('-') => Some(Operator::Subtract),
            Kind::Update('*') => Some(Operator::Multiply),
            Kind::Update(_) => Some(Operator::Divide),
            _ => return Ok(StatementKind::Expression(left)),
        };
        let target = target(left)?;
        self.advance_operator();
        let value = self.expressions()?;
        Ok(match operator {
            None => StatementKind::Assign(target, value),
            Some(operator) => StatementKind::Update(target, operator, value),
        })
    }

    /// An expression, or the list of several between commas.
    fn expressions(&mut self) -> Result<Expr> {
        let first = self.expression()?;
        if self.token.kind != Kind::Comma {
            return Ok(first);
        }
        let start = first.span;
        let mut items = vec![first];
        while self.token.kind == Kind::Comma {
            self.advance_operator();
            items.push(self.expression()?);
        }
        Ok(Expr {
            kind: ExprKind::List(items.into()),
            span: start.to(self.previous),
        })
    }
}

fn call(function: Expr, value: Expr) -> Expr {
    let span = value.span;
    let kind = SuffixKind::Call(Box::new([Argument {
        keyword: None,
        value,
    }]));
    Expr {
        kind: ExprKind::Postfix(Box::new((function, Box::new([Suffix { kind, span }])))),
        span,
    }
}

fn target(expr: Expr) -> Result<Target> {
    let refusal = |hint| Err(Error::syntax("cannot assign to this", expr.span).hint(hint));
    match expr.kind {
        ExprKind::Name(name) => Ok(Target::Place(name, expr.span, Box::new([]))),
        ExprKind::List(items) => {
            let targets: Result<_> =
                limits::with_stack(usize::MAX, || items.into_iter().map(target).collect());
            Ok(Target::Unpack(targets?, expr.span))
        }
        ExprKind::Postfix(parts) => {
            let (base, path) = *parts;
            let calls = path
                .iter()
                .any(|suffix| matches!(suffix.kind, SuffixKind::Call(_)));
            match base.kind {
                ExprKind::Name(name) if !calls => Ok(Target::Place(name, base.span, path)),
                _ => refusal("a function is defined by `def f(a) { return … }`"),
            }
        }
        ExprKind::Product(factors) => match factors[0].1.name().map(|name| &**name) {
            Some("ring") => refusal("a ring is written `R = QQ[x, y, z]`"),
            Some("ideal") => refusal("an ideal is written `I = ideal(f, g)`"),
            Some("poly" | "int" | "list" | "number" | "matrix" | "let" | "var") => {
                refusal("variables are not declared: write `f = …`")
            }
            _ => refusal("`==` compares; `=` assigns to a name"),
        },
        _ => refusal("`==` compares; `=` assigns to a name"),
    }
}

/// The error for what [`decode`](crate::decode) could not read.
pub(super) fn undecoded(span: Span) -> Error {
    Error::syntax(
        "this text is in a legacy code page, and which one cannot be told",
        span,
    )
    .hint("save the file with the encoding UTF-8")
}

fn unknown_character(written: &str, span: Span) -> Error {
    let first = written.chars().next().unwrap_or(' ');
    let message = match first {
        char::REPLACEMENT_CHARACTER => return undecoded(span),
        '\\' => format!("`{written}` has no meaning here"),
        _ if first.is_control() => format!("unexpected control character U+{:04X}", first as u32),
        _ if first.is_ascii() => format!("unexpected character `{first}`"),
        _ => format!("unexpected character `{first}` (U+{:04X})", first as u32),
    };
    let hint = match first {
        '&' | '|' | '!' => "the logical operators are `and`, `or` and `not`",
        '∩' => "write `intersect(I, J)`",
        '√' => {
            "write `radical(I)` for an ideal, or adjoin a root with `extension(QQ, r, r^2 - 2)`"
        }
        '…' => "a range is written with two dots: `1..5`",
        '$' => "paste the formula without its dollar signs",
        _ => return Error::syntax(message, span),
    };
    Error::syntax(message, span).hint(hint)
}
