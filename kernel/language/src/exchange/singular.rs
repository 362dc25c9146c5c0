//! Declarations in Singular's language.

use super::piece::{Piece, without_comments};
use super::reader::{Reader, indexed_names, product_order, ring};
use crate::diagnostic::{At, Error, Result};
use crate::eval::check_variable_count;
use crate::functions;
use crate::syntax::symbols::{continues_name, is_name};
use crate::value::{Grid, Space, Value};
use lasker_arith::{Field, FieldKind, Order};

const COMMENTS: &[(&str, &str)] = &[("//", "\n"), ("/*", "*/"), ("#", "\n")];

pub(super) fn declares_a_ring(text: &str) -> bool {
    let text = without_comments(text, COMMENTS);
    statements(&text).into_iter().any(|statement| {
        let (word, rest) = statement.word();
        word == "ring"
            && rest
                .split_once("=")
                .is_some_and(|(name, _)| is_name(name.text))
    })
}

fn statements(text: &str) -> Vec<Piece<'_>> {
    let file = Piece::new(text, 0);
    let ends = file
        .outside()
        .filter(|(_, c)| matches!(c, ';' | '}'))
        .map(|(at, c)| (at + usize::from(c == '}'), at + 1));
    let mut from = 0;
    let ends = ends.chain([(file.text.len(), 0)]);
    ends.map(|(end, next)| file.part(std::mem::replace(&mut from, next), end))
        .collect()
}

pub(super) fn read(reader: &mut Reader, text: &str) -> Result<()> {
    let text = without_comments(text, COMMENTS);
    let mut ring_name = String::new();
    for statement in statements(&text) {
        reader.interpreter.cx.check();
        let (word, rest) = statement.word();
        match (word, rest.split_once("=")) {
            ("ring", Some((name, definition))) => {
                ring_name = name.name()?;
                let space = polynomial_ring(reader, definition)?;
                reader.declare(Some(&ring_name), space.into());
            }
            ("minpoly", Some((_, polynomial))) => {
                let space = with_minimal_polynomial(reader, polynomial)?;
                reader.declare(Some(&ring_name), space.into());
            }
            ("qring", Some((name, relations))) => {
                let basis_of = relations
                    .bracketed('(')
                    .filter(|(call, _)| matches!(call.text, "std" | "groebner" | "slimgb"));
                let (relations, space) = (
                    basis_of.map_or(relations, |(_, ideal)| ideal),
                    reader.space(statement)?,
                );
                let code = format!("ideal({})", translate(reader, relations));
                let value = reader.formula(&space, relations, &code)?;
                reader.declare(
                    Some(&name.name()?),
                    Space::modulo(space.to_ideal(&reader.interpreter.cx, &value)?).into(),
                );
            }
            ("setring", None) => match reader.declared.get(rest.unwrapped('(').text) {
                Some(Value::Ring(space)) => reader.space = Some(space.clone()),
                _ => return Err(rest.error("this ring is not declared here")),
            },
            ("ideal", None) if is_name(rest.text) => {
                let zero = reader.space(statement)?.generated(vec![]);
                reader.declare(Some(rest.text), zero);
            }
            (
                "ideal" | "poly" | "number" | "int" | "bigint" | "list" | "matrix" | "string"
                | "def",
                Some((name, value)),
            ) => {
                declaration(reader, word, name, value)?;
            }
            ("for" | "while" | "if" | "else" | "execute", _) => reader.skip(statement),
            (_, Some((index, value)))
                if reader.declared.contains_key(word) && !value.text.starts_with('=') =>
            {
                assignment(reader, word, index, value)?;
            }
            _ => {}
        }
    }
    Ok(())
}

fn value_of(reader: &mut Reader, kind: &str, value: Piece) -> Result<Option<Value>> {
    if matches!(kind, "int" | "bigint") {
        return Ok(reader
            .integer(value)
            .ok()
            .filter(|_| !value.text.contains('/'))
            .map(Value::from));
    }
    let code = translate(reader, value);
    if reader.is_computation(&code) || kind == "string" && reader.space.is_none() {
        return Ok(None);
    }
    let space = reader.space(value)?;
    let code = match kind {
        "ideal" => format!("ideal({code})"),
        "list" if value.word().0 == "list" && value.items().len() == 1 => code,
        "list" | "matrix" => format!("[{code}]"),
        _ => format!("({code})"),
    };
    let found = reader.formula(&space, value, &code)?;
    Ok(Some(match kind {
        "poly" => space.poly(
            space
                .to_poly(&reader.interpreter.cx, &found)
                .at(value.span())?,
        ),
        _ => found,
    }))
}

fn declaration(reader: &mut Reader, kind: &str, name: Piece, value: Piece) -> Result<()> {
    let shape = name
        .bracketed('[')
        .and_then(|(rest, columns)| Some((rest.bracketed('[')?, columns)));
    let found = value_of(reader, kind, value)?;
    let (name, found) = match (kind, shape, found) {
        ("matrix", Some(((name, rows), columns)), Some(entries)) => {
            let space = reader.space(value)?;
            let entries = space
                .to_generators(&reader.interpreter.cx, &entries)
                .at(value.span())?;
            let (rows, columns) = (
                reader.small(rows)? as usize,
                reader.small(columns)? as usize,
            );
            let entry = |i, j| {
                Ok(space.poly(
                    entries
                        .get(i * columns + j)
                        .cloned()
                        .unwrap_or_else(|| space.ring().zero()),
                ))
            };
            (
                name.text.to_owned(),
                Some(Grid::build(rows, columns, entry)?.into()),
            )
        }
        ("matrix", ..) => (String::new(), None),
        (_, _, found) => (translate(reader, name).trim_end().to_owned(), found),
    };
    match found.filter(|_| is_name(&name)) {
        Some(found) => reader.declare(Some(&name), found),
        None => reader.skip(value),
    }
    Ok(())
}

/// `I = …` or `I[3] = …`, for a name that is declared.
fn assignment(reader: &mut Reader, name: &str, index: Piece, value: Piece) -> Result<()> {
    match (reader.declared[name].clone(), index.bracketed('[')) {
        (Value::Ideal(_), None) if index.text.is_empty() => {
            declaration(reader, "ideal", Piece::new(name, 0), value)
        }
        (Value::Poly(_), None) if index.text.is_empty() => {
            declaration(reader, "poly", Piece::new(name, 0), value)
        }
        (Value::Number(_), None) if index.text.is_empty() => {
            declaration(reader, "int", Piece::new(name, 0), value)
        }
        // Zeros are dropped here, so only the next generator has a place that is certain.
        (Value::Ideal(old), Some((_, position)))
            if position.text.parse() == Ok(old.generators().len() + 1) =>
        {
            let Some(new) = value_of(reader, "poly", value)? else {
                return Err(
                    value.error("this generator is computed, and only declarations can be read")
                );
            };
            let new = old
                .space
                .to_generators(&reader.interpreter.cx, &new)
                .at(value.span())?;
            reader.declare(
                Some(name),
                old.space.generated([old.generators(), &new].concat()),
            );
            Ok(())
        }
        _ => {
            reader.skip(value);
            Ok(())
        }
    }
}

/// Our spelling: `x(1)` is `x_1`, `list(…)` is `[…]`, and a monomial such as `2xy`, which Singular
/// reads as one token, gets brackets where that matters.
fn translate(reader: &Reader, piece: Piece) -> String {
    let variables = reader
        .space
        .as_ref()
        .map(Space::generator_names)
        .unwrap_or_default();
    let (mut code, mut rest) = (String::new(), piece.text);
    let mut closers = vec![];
    while let Some(c) = rest.chars().next() {
        let run = |text: &str| text.find(|c| !continues_name(c)).unwrap_or(text.len());
        let mut length = run(rest);
        if c == '"' {
            length = Piece::new(rest, 0)
                .outside()
                .nth(1)
                .map_or(rest.len(), |(at, _)| at + 1);
            code += &rest[..length].replace('\n', "\\n");
        } else if length == 0 {
            length = c.len_utf8();
            closers.extend((c == '(').then_some(')'));
            code.push(if c == ')' {
                closers.pop().unwrap_or(c)
            } else {
                c
            });
        } else if rest.starts_with("poly(") || rest.starts_with("number(") {
            // A conversion, which our arithmetic makes by itself.
        } else if rest.starts_with("list(") {
            length += 1;
            closers.push(']');
            code.push('[');
        } else {
            let is_digits =
                |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
            if is_digits(&rest[..length])
                && rest[length..]
                    .strip_prefix('/')
                    .is_some_and(|below| below.starts_with(|c: char| c.is_ascii_digit()))
            {
                length += 1 + run(&rest[length + 1..]);
            }
            let mut word = rest[..length].to_owned();
            while let Some(inside) = rest[length..]
                .strip_prefix('(')
                .filter(|_| !c.is_ascii_digit() && !functions::is_constructor(&word))
            {
                let index = &inside[..run(inside)];
                let is_variable = variables.contains(&word) || reader.declared.contains_key(&*word);
                if !is_digits(index) || !inside[index.len()..].starts_with(')') || is_variable {
                    break;
                }
                word = format!("{word}_{index}");
                length += index.len() + 2;
            }
            let next = rest[length..].trim_start();
            let is_bound = next.starts_with('^')
                || next.starts_with("**")
                || code.trim_end().ends_with(['/', '^']);
            let is_single = is_digits(&word) || variables.contains(&word);
            code += &if is_bound && !is_single {
                format!("({word})")
            } else {
                word
            };
        }
        rest = &rest[length..];
    }
    code
}

/// `0, (x, y), dp` or `QQ[x, y]`.
fn polynomial_ring(reader: &mut Reader, definition: Piece) -> Result<Space> {
    let (coefficients, variables, order) =
        match (&definition.items()[..], definition.bracketed('[')) {
            (&[coefficients, variables, order], _) => (coefficients, variables, Some(order)),
            ([_], Some((coefficients, variables))) => (coefficients, variables, None),
            _ => return Err(definition.error("expected a ring such as `0, (x, y), dp`")),
        };
    let field = coefficient_field(reader, coefficients.unwrapped('('))?;
    let names = names(reader, &variables.unwrapped('(').items())?;
    let order = order.map_or(Ok(Order::Grevlex), |order| {
        monomial_order(reader, order, names.len())
    })?;
    ring(definition, field, &names, order)
}

fn coefficient_field(reader: &mut Reader, coefficients: Piece) -> Result<Field> {
    let items = coefficients.items();
    let size = match (items[0].text, items[0].split_once("/")) {
        ("real" | "complex" | "integer" | "ZZ", _) => {
            return Err(coefficients.error("the coefficients must lie in an exact field"));
        }
        ("QQ", _) => Piece::new("0", items[0].start),
        (_, Some((integers, p))) if integers.text == "ZZ" => p,
        _ => items[0],
    };
    let parameters = names(reader, &items[1..])?;
    let field = reader.field(size, parameters.first().map(String::as_str))?;
    if parameters.len() == field.generator_names().len() {
        return Ok(field);
    }
    field
        .functions(&parameters)
        .map_err(Error::from)
        .at(coefficients.span())
}

fn names(reader: &mut Reader, items: &[Piece]) -> Result<Vec<String>> {
    let mut names = vec![];
    for &item in items {
        let (mut stem, mut ranges) = (item, vec![]);
        while let Some((before, inside)) = stem.bracketed('(').filter(|_| ranges.len() < 10) {
            let (from, to) = inside.split_once("..").unwrap_or((inside, inside));
            ranges.insert(0, (reader.small(from)?, reader.small(to)?));
            stem = before;
        }
        names.extend(indexed_names(item, &stem.name()?, &ranges)?);
        check_variable_count(names.len() as u64).at(item.span())?;
    }
    Ok(names)
}

fn monomial_order(reader: &mut Reader, order: Piece, variables: usize) -> Result<Order> {
    let mut parts = order.unwrapped('(').items();
    // These concern modules and the packing of exponents.
    parts.retain(|part| !matches!(part.word().0, "c" | "C" | "L"));
    let mut blocks: Vec<Vec<u32>> = vec![];
    for part in &parts {
        let (kind, rest) = part.word();
        let mut numbers = vec![];
        for item in rest
            .unwrapped('(')
            .items()
            .into_iter()
            .filter(|item| !item.text.is_empty() && matches!(kind, "dp" | "lp" | "wp"))
        {
            numbers.push(reader.small(item)?);
        }
        let left = variables.saturating_sub(blocks.iter().map(Vec::len).sum());
        let size = numbers
            .first()
            .map_or(left, |&size| left.min(size as usize));
        match kind {
            "Dp" if parts.len() == 1 => return Ok(Order::Deglex),
            "lp" if parts.len() == 1 => return Ok(Order::Lex),
            "ds" if parts.len() == 1 => return Ok(Order::Local),
            "dp" => blocks.push(vec![1; size]),
            "lp" => blocks.extend(vec![vec![1]; size]),
            "wp" => blocks.push(numbers),
            _ => {
                return Err(part
                    .error("Lasker has no such order")
                    .hint("it reads dp, lp, wp and their products, Dp and ds"));
            }
        }
    }
    Ok(product_order(blocks))
}

fn with_minimal_polynomial(reader: &mut Reader, polynomial: Piece) -> Result<Space> {
    let space = reader.space(polynomial)?;
    let line = match space.ring().field().kind() {
        FieldKind::Functions(line) if line.nvars() == 1 => Space::of(line),
        _ => return Err(polynomial.error("`minpoly` needs a ring with one parameter")),
    };
    let code = format!("({})", translate(reader, polynomial));
    let value = reader.formula(&line, polynomial, &code)?;
    let modulus = line
        .to_poly(&reader.interpreter.cx, &value)
        .at(polynomial.span())?;
    let field = functions::adjoin_root(&modulus).at(polynomial.span())?;
    Ok(Space::of(&space.ring().with_field(field)))
}
