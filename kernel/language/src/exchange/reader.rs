//! What the readers of all formats share. They take declarations and never run a file's commands.

use super::piece::Piece;
use super::{macaulay2, singular, tabular};
use crate::diagnostic::{At, Error, Result};
use crate::eval::{Interpreter, Scope, check_variable_count};
use crate::source::Source;
use crate::syntax::lexer::{self, Kind};
use crate::value::{Space, Value};
use crate::{functions, limits};
use lasker_arith::{Field, Integer, Order, Ring};
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Singular,
    Macaulay2,
    Msolve,
    SymbolicData,
}

impl Format {
    fn of(text: &str) -> Format {
        let mut lines = text
            .lines()
            .map(str::trim)
            .filter(|line| !line.is_empty() && !line.starts_with('#'));
        let first_two = [lines.next(), lines.next()].map(Option::unwrap_or_default);
        if first_two[0].starts_with('<') && !first_two[0].starts_with("<<") {
            Format::SymbolicData
        } else if singular::declares_a_ring(text) {
            Format::Singular
        } else if !text.contains('=')
            && first_two[1]
                .trim_end_matches(',')
                .parse::<Integer>()
                .is_ok()
        {
            Format::Msolve
        } else {
            Format::Macaulay2
        }
    }
}

/// Binds what a file declares and gives its last ideal, whose ring becomes current. After an
/// error, nothing is bound.
pub(crate) fn read(
    interpreter: &mut Interpreter,
    source: Source,
    format: Option<Format>,
) -> Result<Value> {
    let source = Arc::new(source);
    interpreter.in_source(source.clone(), |interpreter| {
        let line_starts = source
            .text
            .match_indices('\n')
            .map(|(at, _)| at + 1)
            .collect();
        let mut reader = Reader {
            interpreter,
            line_starts,
            space: None,
            declared: Scope::default(),
            result: None,
            skipped: vec![],
        };
        match format.unwrap_or_else(|| Format::of(&source.text)) {
            Format::Singular => singular::read(&mut reader, &source.text),
            Format::Macaulay2 => macaulay2::read(&mut reader, &source.text),
            Format::Msolve => tabular::read_msolve(&mut reader, &source.text),
            Format::SymbolicData => tabular::read_symbolic_data(&mut reader, &source.text),
        }?;
        reader.finish()
    })
}

pub(super) struct Reader<'a, 'b> {
    pub interpreter: &'a mut Interpreter<'b>,
    line_starts: Vec<usize>,
    /// The ring of the declarations that follow.
    pub space: Option<Space>,
    pub declared: Scope,
    result: Option<Value>,
    /// The lines that may have declared or changed something, but would have to be run.
    skipped: Vec<usize>,
}

impl Reader<'_, '_> {
    fn line(&self, piece: Piece) -> usize {
        1 + self
            .line_starts
            .partition_point(|&start| start <= piece.start)
    }

    pub fn skip(&mut self, piece: Piece) {
        self.skipped.push(self.line(piece));
    }

    pub fn space(&self, piece: Piece) -> Result<Space> {
        self.space
            .clone()
            .ok_or_else(|| piece.error("no ring is declared before this"))
    }

    pub fn declare(&mut self, name: Option<&str>, value: Value) {
        let rank = |value: &Value| match value {
            Value::Ideal(_) => 2,
            Value::Ring(_) | Value::Field(_) => 0,
            _ => 1,
        };
        if self
            .result
            .as_ref()
            .is_none_or(|result| rank(result) <= rank(&value))
        {
            self.result = Some(value.clone());
        }
        if let Value::Ring(space) = &value {
            self.space = Some(space.clone());
        }
        self.declared.extend(name.map(|name| (name.into(), value)));
    }

    /// Whether `code` calls something, or indexes: either would need the other system.
    pub fn is_computation(&self, code: &str) -> bool {
        let generators = self
            .space
            .as_ref()
            .map(Space::generator_names)
            .unwrap_or_default();
        let is_value = |name: &str| {
            functions::is_constructor(name)
                || self.declared.contains_key(name)
                || generators.iter().any(|known| known == name)
        };
        let mut previous = None;
        lexer::tokens(code).any(|token| {
            let name = (token.kind == Kind::Name).then(|| &code[token.span.range()]);
            match (std::mem::replace(&mut previous, name), token.kind) {
                (Some(name), Kind::Open(lexer::Bracket::Square)) => {
                    !functions::is_constructor(name)
                }
                (Some(name), Kind::Open(_) | Kind::Name) => !is_value(name),
                (_, kind) => matches!(
                    kind,
                    Kind::Colon
                        | Kind::Percent
                        | Kind::DoubleSlash
                        | Kind::Compare(_)
                        | Kind::Keyword(_)
                        | Kind::Dots
                ),
            }
        })
    }

    /// The value of `code`, which is `piece` in our syntax, with its lines kept.
    pub fn formula(&mut self, space: &Space, piece: Piece, code: &str) -> Result<Value> {
        let name = self.interpreter.source.name.clone();
        let source = Source {
            name,
            text: code.to_owned(),
            first_line: self.line(piece),
        };
        let mut scope = Scope::default();
        let mut last_two = [Kind::End; 2];
        for token in lexer::tokens(code) {
            let known = self.declared.get_key_value(source.slice(token.span));
            scope.extend(known.map(|(name, value)| (name.clone(), value.clone())));
            // Here a line end between two factors is a lost comma, not a product.
            if let (
                [Kind::Name | Kind::Number | Kind::Close(_), Kind::LineEnd],
                Kind::Name | Kind::Number | Kind::Open(_),
            ) = (last_two, token.kind)
            {
                return Err(Error::syntax(
                    "a comma or an operator is missing before this",
                    token.span,
                )
                .leaving(&source));
            }
            if token.kind != Kind::LineEnd || last_two[1] != Kind::LineEnd {
                last_two = [last_two[1], token.kind];
            }
        }
        self.interpreter.read_formula(space, scope, source)
    }

    /// A number, which may be computed from earlier ones.
    pub fn integer(&mut self, piece: Piece) -> Result<Integer> {
        let constants = Space::of(&Ring::new(Field::rationals(), &[""; 0], Order::Grevlex));
        self.formula(&constants, piece, &format!("({})", piece.text))?
            .big_integer()
            .at(piece.span())
    }

    pub fn small(&mut self, piece: Piece) -> Result<u32> {
        let number = self
            .integer(piece)?
            .to_u64()
            .and_then(|number| u32::try_from(number).ok());
        number.ok_or_else(|| piece.error("expected a small integer that is not negative"))
    }

    /// ℚ, GF(p) or, given the name of a generator, GF(q).
    pub fn field(&mut self, size: Piece, generator: Option<&str>) -> Result<Field> {
        let q = self.integer(size)?;
        if q.is_negative() || q.bits() > limits::FIELD_BITS {
            return Err(size.error("there is no field of this size"));
        }
        let field = match generator {
            _ if q.is_zero() => Ok(Field::rationals()),
            Some(name) if !q.is_prime() => Field::galois(q, name),
            _ => Field::prime(q),
        };
        field.map_err(Error::from).at(size.span())
    }

    fn finish(self) -> Result<Value> {
        let (Some(result), Some(space)) = (self.result, self.space) else {
            return Err(Error::named("FileError", "no ring is declared here").hint(
                "`read` takes Singular, Macaulay2, msolve and SymbolicData; `load` runs \
                 Lasker code",
            ));
        };
        for (name, value) in self.declared {
            self.interpreter.bind(name, value);
        }
        self.interpreter
            .enter(result.space().cloned().unwrap_or(space));
        if !self.skipped.is_empty() {
            let mut lines: Vec<String> =
                self.skipped.iter().take(10).map(usize::to_string).collect();
            lines.extend((self.skipped.len() > 10).then(|| "…".to_owned()));
            let plural = if lines.len() > 1 { "s" } else { "" };
            let notice = format!(
                "Only declarations are read: skipped the computation on line{plural} {}.",
                lines.join(", ")
            );
            self.interpreter.cx.notice(&notice);
        }
        Ok(result)
    }
}

/// The ring with these variables, after the checks that `K[x, y]` makes.
pub(super) fn ring(piece: Piece, field: Field, names: &[String], order: Order) -> Result<Space> {
    check_variable_count(names.len() as u64).at(piece.span())?;
    let mut seen: FxHashSet<String> = field.generator_names().into_iter().collect();
    if let Some(name) = names.iter().find(|name| !seen.insert(name.to_string())) {
        return Err(piece.error(format!("the variable `{name}` is named twice")));
    }
    let is_zero_weight =
        |blocks: &[lasker_arith::Block]| blocks.iter().any(|block| block.weights.contains(&0));
    if names.is_empty() || matches!(&order, Order::Blocks(blocks) if is_zero_weight(blocks)) {
        return Err(piece.error("a ring needs variables, and their weights must be positive"));
    }
    let order = functions::order_for(&order.into(), names.len()).at(piece.span())?;
    Ok(Space::of(&Ring::new(field, names, order)))
}

/// `stem_i_j…` for all indices in the ranges, the last running fastest.
pub(super) fn indexed_names(
    piece: Piece,
    stem: &str,
    ranges: &[(u32, u32)],
) -> Result<Vec<String>> {
    let mut names = vec![stem.to_owned()];
    for &(from, to) in ranges {
        check_variable_count(names.len() as u64 * (u64::from(from.abs_diff(to)) + 1))
            .at(piece.span())?;
        let indices: Vec<u32> = if from <= to {
            (from..=to).collect()
        } else {
            (to..=from).rev().collect()
        };
        names = names
            .iter()
            .flat_map(|name| indices.iter().map(move |index| format!("{name}_{index}")))
            .collect();
    }
    Ok(names)
}

/// The product of consecutive blocks with these weights.
pub(super) fn product_order(blocks: Vec<Vec<u32>>) -> Order {
    let plain = |block: &Vec<u32>| block.iter().all(|&weight| weight == 1);
    match &blocks[..] {
        [only] if plain(only) => Order::Grevlex,
        _ if blocks.iter().all(|block| block.len() == 1) => Order::Lex,
        _ => {
            let mut next = 0..;
            let block = |weights: Vec<u32>| lasker_arith::Block {
                variables: next.by_ref().take(weights.len()).collect(),
                weights,
            };
            Order::Blocks(
                blocks
                    .into_iter()
                    .filter(|weights| !weights.is_empty())
                    .map(block)
                    .collect(),
            )
        }
    }
}
