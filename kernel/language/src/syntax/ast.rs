//! The syntax tree. Chains of operators are flat, so its depth is bounded by the nesting limit
//! however long the input is.

use crate::source::Span;
use std::sync::Arc;

pub(crate) type Name = Arc<str>;

#[derive(Debug)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// A `;` follows it.
    pub silent: bool,
    /// It holds a number such as `2e-1`, which reads otherwise where `e` is a variable.
    pub scientific: bool,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    Expression(Expr),
    Assign(Target, Expr),
    Update(Target, Operator, Expr),
    For(Target, Expr, Vec<Statement>),
    While(Expr, Vec<Statement>),
    /// Conditions with their blocks, then the block of `else`.
    If(Vec<(Expr, Vec<Statement>)>, Vec<Statement>),
    Define(Arc<Definition>),
    Return(Option<Expr>),
    Break,
    Continue,
    Delete(Vec<(Name, Span)>),
    Help(Option<(Name, Span)>),
}

#[derive(Debug)]
pub(crate) struct Definition {
    pub name: Name,
    /// How many lines of its source come before it.
    pub lines_before: usize,
    /// Names with their default values.
    pub parameters: Vec<(Name, Option<Expr>)>,
    pub body: Vec<Statement>,
}

/// The left side of an assignment.
#[derive(Debug)]
pub(crate) enum Target {
    /// A name, then the indices and fields that lead into its value.
    Place(Name, Span, Box<[Suffix]>),
    Unpack(Vec<Target>, Span),
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Small(i64),
    /// Any other number; the span holds its digits.
    Number,
    Bool(bool),
    Text(Arc<str>),
    Name(Name),
    /// `x^3`, which is most of a pasted polynomial, with no allocation.
    NamePower(Name, u32),
    /// Parentheses, which matter to juxtaposition.
    Group(Box<Expr>),
    List(Box<[Expr]>),
    /// `⟨f, g⟩`.
    Ideal(Box<[Expr]>),
    Record(Box<[(Name, Expr)]>),
    Comprehension(Box<(Expr, Vec<Clause>)>),
    Range(Box<[Expr; 2]>),
    /// The first operator is `Add`.
    Sum(Box<[(Operator, Expr)]>),
    /// The first operator is `Multiply`.
    Product(Box<[(Operator, Expr)]>),
    Power(Box<[Expr; 2]>),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    All(Box<[Expr]>),
    Any(Box<[Expr]>),
    Compare(Box<(Expr, Vec<(Comparison, Expr)>)>),
    /// `[0] if [1] else [2]`.
    Choice(Box<[Expr; 3]>),
    Postfix(Box<(Expr, Box<[Suffix]>)>),
}

#[derive(Debug)]
pub(crate) enum Clause {
    For(Target, Expr),
    If(Expr),
}

#[derive(Debug)]
pub(crate) struct Suffix {
    pub kind: SuffixKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum SuffixKind {
    /// A call or, after a number or polynomial, a product: only the value can tell.
    Call(Box<[Argument]>),
    /// An index or, after a field, the variables of a ring.
    Index(Box<[Argument]>),
    Field(Name),
}

#[derive(Debug)]
pub(crate) struct Argument {
    pub keyword: Option<(Name, Span)>,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Juxtapose,
    Divide,
    FloorDivide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
}

impl Expr {
    pub fn name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }
}
