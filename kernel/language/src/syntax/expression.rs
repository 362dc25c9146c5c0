//! Expressions, from the loosest operator to the tightest.

use super::ast::*;
use super::lexer::{Bracket, Keyword, Kind, unquote};
use super::parser::{Parser, undecoded};
use super::symbols::superscript_digit;
use crate::diagnostic::{Error, Result};
use crate::source::Span;

type Operands = Box<[(Operator, Expr)]>;

impl Parser<'_> {
    fn since(&self, start: Span, kind: ExprKind) -> Expr {
        Expr {
            kind,
            span: start.to(self.previous),
        }
    }

    pub fn expression(&mut self) -> Result<Expr> {
        let value = self.disjunction()?;
        if !self.eat(Kind::Keyword(Keyword::If)) {
            return Ok(value);
        }
        let condition = self.disjunction()?;
        self.expect(Kind::Keyword(Keyword::Else), "`else`")?;
        let otherwise = self.nested(Self::expression)?;
        Ok(self.since(
            value.span,
            ExprKind::Choice(Box::new([value, condition, otherwise])),
        ))
    }

    pub fn disjunction(&mut self) -> Result<Expr> {
        self.connected(Keyword::Or, ExprKind::Any, |parser| {
            parser.connected(Keyword::And, ExprKind::All, Self::negation)
        })
    }

    fn connected(
        &mut self,
        connective: Keyword,
        node: fn(Box<[Expr]>) -> ExprKind,
        operand: impl Fn(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let first = operand(self)?;
        if self.token.kind != Kind::Keyword(connective) {
            return Ok(first);
        }
        let start = first.span;
        let mut operands = vec![first];
        while self.token.kind == Kind::Keyword(connective) {
            self.advance_operator();
            operands.push(operand(self)?);
        }
        Ok(self.since(start, node(operands.into())))
    }

    fn negation(&mut self) -> Result<Expr> {
        let start = self.token.span;
        if self.token.kind != Kind::Keyword(Keyword::Not) {
            return self.comparison();
        }
        self.advance_operator();
        let operand = self.nested(Self::negation)?;
        Ok(self.since(start, ExprKind::Not(Box::new(operand))))
    }

    fn comparison(&mut self) -> Result<Expr> {
        let first = self.range()?;
        let mut rest = vec![];
        loop {
            let comparison = match self.token.kind {
                Kind::Compare(comparison) => comparison,
                Kind::Keyword(Keyword::In) => Comparison::In,
                Kind::Keyword(Keyword::Not) if self.peek() == Kind::Keyword(Keyword::In) => {
                    self.advance();
                    Comparison::NotIn
                }
                _ if rest.is_empty() => return Ok(first),
                _ => return Ok(self.since(first.span, ExprKind::Compare(Box::new((first, rest))))),
            };
            self.advance_operator();
            rest.push((comparison, self.range()?));
        }
    }

    fn range(&mut self) -> Result<Expr> {
        let first = self.sum()?;
        if self.token.kind != Kind::Dots {
            return Ok(first);
        }
        self.advance_operator();
        let last = self.sum()?;
        Ok(self.since(first.span, ExprKind::Range(Box::new([first, last]))))
    }

    fn sum(&mut self) -> Result<Expr> {
        self.chain(
            Operator::Add,
            ExprKind::Sum,
            Self::product,
            |kind| match kind {
                Kind::Plus => Some(Operator::Add),
                Kind::Minus => Some(Operator::Subtract),
                _ => None,
            },
        )
    }

    fn product(&mut self) -> Result<Expr> {
        self.chain(
            Operator::Multiply,
            ExprKind::Product,
            Self::signed,
            |kind| match kind {
                Kind::Star => Some(Operator::Multiply),
                Kind::Slash => Some(Operator::Divide),
                Kind::DoubleSlash => Some(Operator::FloorDivide),
                Kind::Percent => Some(Operator::Remainder),
                Kind::Name | Kind::Frac | Kind::Open(Bracket::Round) => Some(Operator::Juxtapose),
                _ => None,
            },
        )
    }

    fn chain(
        &mut self,
        leading: Operator,
        node: fn(Operands) -> ExprKind,
        operand: impl Fn(&mut Self) -> Result<Expr>,
        operator: impl Fn(Kind) -> Option<Operator>,
    ) -> Result<Expr> {
        let first = operand(self)?;
        if operator(self.token.kind).is_none() {
            return Ok(first);
        }
        let start = first.span;
        let mut operands = Vec::with_capacity(4);
        operands.push((leading, first));
        while let Some(operator) = operator(self.token.kind) {
            if operator != Operator::Juxtapose {
                self.advance_operator();
            }
            operands.push((operator, operand(self)?));
        }
        Ok(self.since(start, node(operands.into())))
    }

    fn signed(&mut self) -> Result<Expr> {
        let sign = self.token;
        if !matches!(sign.kind, Kind::Plus | Kind::Minus) {
            return self.power();
        }
        self.advance_operator();
        let operand = self.nested(Self::signed)?;
        Ok(match sign.kind {
            Kind::Minus => self.since(sign.span, ExprKind::Negate(Box::new(operand))),
            _ => operand,
        })
    }

    fn power(&mut self) -> Result<Expr> {
        let base = self.postfix()?;
        let exponent = match self.token.kind {
            Kind::Superscript => self.superscript()?,
            Kind::Caret => {
                self.advance_operator();
                match self.token.kind {
                    Kind::Open(Bracket::Curly) => self.braced()?,
                    _ => self.nested(Self::signed)?,
                }
            }
            _ => return Ok(base),
        };
        let start = base.span;
        let kind = match (base.kind, &exponent.kind) {
            (ExprKind::Name(name), &ExprKind::Small(power @ 0..=0x7fff_ffff)) => {
                ExprKind::NamePower(name, power as u32)
            }
            (kind, _) => ExprKind::Power(Box::new([Expr { kind, span: start }, exponent])),
        };
        Ok(self.since(start, kind))
    }

    /// A LaTeX group.
    fn braced(&mut self) -> Result<Expr> {
        let start = self.token.span;
        if self.token.kind != Kind::Open(Bracket::Curly) {
            return Err(self.unexpected("`{`"));
        }
        let inner = self.bracketed(Bracket::Curly, Self::expression)?;
        let kind = match inner.kind {
            ExprKind::Small(_) => inner.kind,
            _ => ExprKind::Group(Box::new(inner)),
        };
        Ok(self.since(start, kind))
    }

    fn superscript(&mut self) -> Result<Expr> {
        let span = self.advance().span;
        let plain: String = self
            .slice(span)
            .chars()
            .map(|c| superscript_digit(c).unwrap_or('-'))
            .collect();
        let power = plain
            .parse()
            .map_err(|_| Error::syntax("cannot read this exponent", span))?;
        Ok(Expr {
            kind: ExprKind::Small(power),
            span,
        })
    }

    pub fn postfix(&mut self) -> Result<Expr> {
        let base = self.primary()?;
        if matches!(base.kind, ExprKind::Small(_) | ExprKind::Number) {
            return Ok(base);
        }
        let mut suffixes = vec![];
        loop {
            let start = self.token.span;
            let kind = match self.token.kind {
                Kind::Open(Bracket::Round) => SuffixKind::Call(self.arguments(Bracket::Round)?),
                Kind::Open(Bracket::Square) => SuffixKind::Index(self.arguments(Bracket::Square)?),
                Kind::Dot if self.peek() == Kind::Compare(Comparison::Less) => {
                    let error = Error::syntax("expected the name of a field after `.`", start);
                    return Err(error.hint("a ring is written `R = QQ[x, y]`"));
                }
                Kind::Dot => {
                    self.advance();
                    let (name, span) = self.name("the name of a field")?;
                    suffixes.push(Suffix {
                        kind: SuffixKind::Field(name),
                        span,
                    });
                    continue;
                }
                _ if suffixes.is_empty() => return Ok(base),
                _ => {
                    let start = base.span;
                    let parts = Box::new((base, suffixes.into()));
                    return Ok(self.since(start, ExprKind::Postfix(parts)));
                }
            };
            suffixes.push(Suffix {
                kind,
                span: start.to(self.previous),
            });
        }
    }

    fn arguments(&mut self, bracket: Bracket) -> Result<Box<[Argument]>> {
        let mut seen_keyword = false;
        let argument = |parser: &mut Self| {
            let mut keyword = None;
            if parser.token.kind == Kind::Name && parser.peek() == Kind::Equals {
                keyword = Some(parser.name("a keyword")?);
                parser.advance();
            }
            let value = parser.item()?;
            if seen_keyword && keyword.is_none() {
                return Err(Error::syntax(
                    "keyword arguments must come last",
                    value.span,
                ));
            }
            seen_keyword = keyword.is_some();
            Ok(Argument { keyword, value })
        };
        Ok(self
            .bracketed(bracket, |parser| parser.separated(argument))?
            .into())
    }

    /// An expression, or a comprehension without its brackets.
    fn item(&mut self) -> Result<Expr> {
        let value = self.expression()?;
        let mut clauses = vec![];
        loop {
            if clauses.len() > 100 {
                return Err(Error::limit("a comprehension has at most 100 clauses").at(value.span));
            }
            if self.token.kind == Kind::Keyword(Keyword::For) {
                let (target, list) = self.loop_head()?;
                clauses.push(Clause::For(target, list));
            } else if clauses.is_empty() {
                return Ok(value);
            } else if self.eat(Kind::Keyword(Keyword::If)) {
                clauses.push(Clause::If(self.disjunction()?));
            } else {
                let start = value.span;
                return Ok(self.since(start, ExprKind::Comprehension(Box::new((value, clauses)))));
            }
        }
    }

    fn primary(&mut self) -> Result<Expr> {
        let start = self.token.span;
        let kind = match self.token.kind {
            Kind::Name => ExprKind::Name(self.name("a name")?.0),
            Kind::Number | Kind::Scientific => {
                self.scientific_numbers += usize::from(self.advance().kind == Kind::Scientific);
                self.slice(start)
                    .parse()
                    .map_or(ExprKind::Number, ExprKind::Small)
            }
            Kind::Text if self.slice(start).contains(char::REPLACEMENT_CHARACTER) => {
                return Err(undecoded(start));
            }
            Kind::Text => {
                self.advance();
                ExprKind::Text(unquote(self.slice(start)).into())
            }
            Kind::Keyword(keyword @ (Keyword::True | Keyword::False)) => {
                self.advance();
                ExprKind::Bool(keyword == Keyword::True)
            }
            Kind::Frac => {
                self.advance();
                let parts = [
                    (Operator::Multiply, self.braced()?),
                    (Operator::Divide, self.braced()?),
                ];
                let quotient = self.since(start, ExprKind::Product(parts.into()));
                ExprKind::Group(Box::new(quotient))
            }
            Kind::Open(Bracket::Round) => self.bracketed(Bracket::Round, Self::group)?,
            Kind::Open(Bracket::Square) => self.bracketed(Bracket::Square, Self::list)?,
            Kind::Open(Bracket::Curly) => self.bracketed(Bracket::Curly, Self::record)?,
            Kind::Open(Bracket::Angle) => {
                let items =
                    self.bracketed(Bracket::Angle, |parser| parser.separated(Self::item))?;
                ExprKind::Ideal(items.into())
            }
            _ => return Err(self.unexpected("an expression")),
        };
        Ok(self.since(start, kind))
    }

    /// The inside of parentheses; with commas, it is a list.
    fn group(&mut self) -> Result<ExprKind> {
        let first = self.item()?;
        if !self.eat(Kind::Comma) {
            return Ok(ExprKind::Group(Box::new(first)));
        }
        let rest = self.separated(Self::expression)?;
        Ok(ExprKind::List(std::iter::once(first).chain(rest).collect()))
    }

    fn list(&mut self) -> Result<ExprKind> {
        let start = self.token.span.start;
        let mut items = self.separated(Self::item)?;
        // A comprehension with brackets of its own starts at a bracket, before its first part.
        let is_bare = |item: &Expr| match &item.kind {
            ExprKind::Comprehension(parts) => parts.0.span.start == item.span.start,
            _ => false,
        };
        match items.iter().position(is_bare) {
            None => Ok(ExprKind::List(items.into())),
            Some(_) if items.len() == 1 => Ok(items.remove(0).kind),
            Some(index) => {
                let span = Span {
                    start,
                    end: items[index].span.end,
                };
                Err(Error::syntax(
                    "a comprehension needs brackets of its own",
                    span,
                ))
            }
        }
    }

    fn record(&mut self) -> Result<ExprKind> {
        let fields = self.separated(|parser| {
            let start = parser.token.span;
            let key = parser.expression()?;
            match (key.kind, parser.eat(Kind::Colon)) {
                (ExprKind::Name(name) | ExprKind::Text(name), true) => {
                    Ok((name, parser.expression()?))
                }
                _ if parser.token.kind == Kind::End => Err(parser.unexpected("`:`")),
                _ => Err(Error::syntax("expected `name: value` in a record", start)
                    .hint("a list is written in square brackets: `[a, b]`")),
            }
        })?;
        Ok(ExprKind::Record(fields.into()))
    }
}
