//! Declarations in Macaulay2's language.

use super::piece::{Piece, without_comments};
use super::reader::{Reader, indexed_names, product_order, ring};
use crate::diagnostic::{At, Error, Result};
use crate::eval::{check_variable_count, name_range};
use crate::functions;
use crate::syntax::symbols::{continues_name, is_name};
use crate::value::{Space, Value};
use lasker_arith::{Field, Order};

/// How many rings and fields may be written inside one another.
const DEPTH: usize = 20;

fn statements(text: &str) -> Vec<Piece<'_>> {
    let file = Piece::new(text, 0);
    let (mut found, mut from, mut last) = (vec![], 0, ' ');
    for (at, c) in file.outside() {
        if c == ';' || c == '\n' && !"+-*/^=,>".contains(last) {
            found.push(file.part(std::mem::replace(&mut from, at + 1), at));
        }
        last = if c.is_whitespace() { last } else { c };
    }
    found.push(file.after(from));
    found
}

pub(super) fn read(reader: &mut Reader, text: &str) -> Result<()> {
    let text = without_comments(text, &[("--", "\n"), ("-*", "*-"), ("#!", "\n")]);
    for statement in statements(&text) {
        reader.interpreter.cx.check();
        let (word, rest) = statement.word();
        let assigned = ["=", ":="]
            .iter()
            .find_map(|sign| rest.text.strip_prefix(sign).map(|_| rest.after(sign.len())));
        match (
            word,
            assigned.filter(|value| is_name(word) && !value.text.starts_with(['=', '>'])),
        ) {
            ("end", None) => break,
            (name, Some(value)) => declaration(reader, Some(name), value)?,
            ("use", None) => match reader.declared.get(rest.unwrapped('(').text) {
                Some(Value::Ring(space)) => reader.space = Some(space.clone()),
                _ => reader.skip(statement),
            },
            ("for" | "while" | "if" | "load", None) => reader.skip(statement),
            ("ideal" | "monomialIdeal", None) => declaration(reader, None, statement)?,
            _ if is_domain(reader, statement) && !rest.text.is_empty() => {
                declaration(reader, None, statement)?
            }
            _ => {}
        }
    }
    Ok(())
}

/// Whether this starts like a ring or a field.
fn is_domain(reader: &Reader, piece: Piece) -> bool {
    let (word, rest) = piece
        .after(piece.text.len() - piece.text.trim_start_matches('(').len())
        .word();
    let is_declared = matches!(
        reader.declared.get(word),
        Some(Value::Ring(_) | Value::Field(_))
    );
    let is_builtin = matches!(word, "QQ" | "ZZ" | "RR" | "CC" | "GF" | "frac" | "toField");
    (is_builtin || is_declared) && !rest.text.starts_with(['^', '_', '*'])
}

fn declaration(reader: &mut Reader, name: Option<&str>, value: Piece) -> Result<()> {
    let code = translate(reader, value);
    let found = match reader.space.clone() {
        _ if is_domain(reader, value) => Some(domain(reader, value, 0)?),
        _ if reader.is_computation(&code) || code.contains("->") => None,
        Some(space) => Some(reader.formula(&space, value, &format!("({code})"))?),
        None if code.starts_with("ideal") => return reader.space(value).map(drop),
        None => reader.integer(value).ok().map(Value::from),
    };
    match found {
        Some(found) => reader.declare(name, found),
        None => reader.skip(value),
    }
    Ok(())
}

/// Our spelling: `x_(1,2)` is `x_1_2`, `1_R` is 1, braces are lists, and a call has parentheses.
fn translate(reader: &Reader, piece: Piece) -> String {
    let (mut code, mut rest) = (String::new(), piece);
    // `ideal matrix {…}` applies each word to all that follows it.
    let mut calls = 0;
    while let (word @ ("ideal" | "monomialIdeal" | "matrix"), argument) = rest.word()
        && !argument.text.starts_with('(')
        && argument
            .split_once("+")
            .or(argument.split_once("*"))
            .is_none()
        && calls < DEPTH
    {
        code += if word == "matrix" {
            "matrix("
        } else {
            "ideal("
        };
        (rest, calls) = (argument, calls + 1);
    }
    let mut rest = match rest
        .text
        .strip_prefix('"')
        .and_then(|inside| inside.strip_suffix('"'))
    {
        // `ideal "ab-c2,d3"`
        Some(inside) if calls > 0 => inside,
        _ => rest.text,
    };
    while let Some(c) = rest.chars().next() {
        let mut length = rest.find(|c| !continues_name(c)).unwrap_or(rest.len());
        let word = &rest[..length];
        let is_ring = |name| {
            matches!(
                reader.declared.get(name),
                Some(Value::Ring(_) | Value::Field(_))
            )
        };
        if c == '"' {
            length = Piece::new(rest, 0)
                .outside()
                .nth(1)
                .map_or(rest.len(), |(at, _)| at + 1);
            code += &rest[..length].replace('\n', "\\n");
        } else if word.is_empty() {
            length = c.len_utf8();
            code.push(match c {
                '{' => '[',
                '}' => ']',
                _ => c,
            });
        } else if let Some((indices, _)) = rest[length..]
            .strip_prefix('(')
            .filter(|_| word.ends_with('_'))
            .and_then(|inside| inside.split_once(')'))
        {
            code += &format!("{word}{}", indices.replace(' ', "").replace(',', "_"));
            length += indices.len() + 2;
        } else {
            code += match word.rsplit_once('_') {
                Some((element, ring)) if is_ring(ring) => element,
                _ if word == "monomialIdeal" => "ideal",
                _ => word,
            };
        }
        rest = &rest[length..];
    }
    code + &")".repeat(calls)
}

/// A field or a ring.
fn domain(reader: &mut Reader, piece: Piece, depth: usize) -> Result<Value> {
    let piece = piece.unwrapped('(');
    let (word, argument) = piece.word();
    let unknown = || piece.error("expected QQ, ZZ/p, GF(q), or a ring over one of them");
    if depth > DEPTH {
        return Err(unknown());
    }
    let inner = |reader: &mut Reader, piece| match domain(reader, piece, depth + 1)? {
        Value::Ring(space) => Ok(space),
        _ => Err(unknown()),
    };
    let last_slash = piece
        .outside()
        .filter(|(_, c)| *c == '/')
        .last()
        .map(|(at, _)| (piece.part(0, at), piece.after(at + 1)));
    let quotient = last_slash.filter(|(base, _)| base.text != "ZZ");
    let applies_to_all = matches!(word, "frac" | "toField") && !argument.text.starts_with('(');
    if let Some((base, relations)) = quotient {
        let space = inner(reader, base)?;
        let code = format!("ideal({})", translate(reader, relations));
        let relations = reader.formula(&space, relations, &code)?;
        return Ok(Space::modulo(space.to_ideal(&reader.interpreter.cx, &relations)?).into());
    }
    if let Some((base, inside)) = piece.bracketed('[').filter(|_| !applies_to_all) {
        let Value::Field(field) = domain(reader, base, depth + 1)? else {
            return Err(base.error("the coefficients must lie in a field"));
        };
        return polynomial_ring(reader, field, inside).map(Value::from);
    }
    let field = match (word, last_slash) {
        ("QQ", _) if argument.text.is_empty() => Field::rationals(),
        ("ZZ", Some((_, p))) => reader.field(p, None)?,
        ("GF", _) => galois_field(reader, argument.unwrapped('('))?,
        ("frac", _) => match inner(reader, argument)? {
            space if space.relations().is_none() => {
                space.ring().field().functions(space.ring().names())?
            }
            _ => {
                return Err(
                    argument.error("fractions of a quotient ring are not a coefficient field here")
                );
            }
        },
        ("toField", _) => match inner(reader, argument)?.relation_generators() {
            [modulus] if modulus.ring().nvars() == 1 => {
                functions::adjoin_root(modulus).at(argument.span())?
            }
            _ => {
                return Err(argument.error("expected a quotient by one polynomial in one variable"));
            }
        },
        _ => {
            return reader
                .declared
                .get(piece.text)
                .filter(|_| is_domain(reader, piece))
                .cloned()
                .ok_or_else(unknown);
        }
    };
    functions::check_tower(&field).map(|()| field.into())
}

fn galois_field(reader: &mut Reader, arguments: Piece) -> Result<Field> {
    let (options, sizes): (Vec<_>, Vec<_>) = arguments
        .items()
        .into_iter()
        .partition(|item| item.text.contains("=>"));
    let named = options
        .iter()
        .filter_map(|option| option.split_once("=>"))
        .find(|(key, _)| key.text == "Variable");
    let name = named.map_or_else(|| Ok("a".to_owned()), |(_, name)| name.name())?;
    let size = sizes
        .iter()
        .map(|size| format!("({})", size.text))
        .collect::<Vec<_>>()
        .join("^");
    reader
        .field(Piece::new(&size, arguments.start), Some(&name))
        .map_err(|error| arguments.error(error.message()))
}

fn polynomial_ring(reader: &mut Reader, field: Field, inside: Piece) -> Result<Space> {
    let (mut names, mut order, mut degrees) = (vec![], None, None);
    for item in inside.items() {
        match item.split_once("=>") {
            Some((key, value)) if key.text == "MonomialOrder" => order = Some(value),
            Some((key, value)) if key.text == "Degrees" => degrees = Some(value),
            Some((key, _))
                if matches!(key.text, "MonomialSize" | "Global" | "Heft" | "DegreeRank") => {}
            Some((key, _)) => return Err(key.error("Lasker has no such option for a ring")),
            None => names.extend(variables(reader, item)?),
        }
        check_variable_count(names.len() as u64).at(item.span())?;
    }
    let weights = degrees.map_or(Ok(vec![1; names.len()]), |degrees| numbers(reader, degrees))?;
    let order = match order {
        Some(order) => monomial_order(reader, order, weights)?,
        None => product_order(vec![weights]),
    };
    ring(inside, field, &names, order)
}

fn variables(reader: &mut Reader, item: Piece) -> Result<Vec<String>> {
    let mut indexed = |end: Piece| match end.split_once("_") {
        Some((stem, indices)) => {
            let indices = indices
                .unwrapped('(')
                .items()
                .into_iter()
                .map(|index| reader.small(index));
            Ok::<_, Error>((stem.name()?, indices.collect::<Result<Vec<_>>>()?))
        }
        None => Ok((end.name()?, vec![])),
    };
    let (first, last) = item.split_once("..").unwrap_or((item, item));
    match (indexed(first)?, indexed(last)?) {
        ((stem, from), (other, to)) if stem == other && from.len() == to.len() => {
            indexed_names(item, &stem, &from.into_iter().zip(to).collect::<Vec<_>>())
        }
        _ => name_range(first.text, last.text).at(item.span()),
    }
}

/// `{1, 2, 3}`, in which `3:1` stands for three ones.
fn numbers(reader: &mut Reader, list: Piece) -> Result<Vec<u32>> {
    let mut numbers = vec![];
    for item in list.unwrapped('{').items() {
        let (count, number) = item
            .split_once(":")
            .unwrap_or((Piece::new("1", item.start), item));
        let count = reader.small(count)? as usize;
        check_variable_count((numbers.len() + count) as u64).at(item.span())?;
        numbers.extend(vec![reader.small(number.unwrapped('{'))?; count]);
    }
    Ok(numbers)
}

fn monomial_order(reader: &mut Reader, order: Piece, weights: Vec<u32>) -> Result<Order> {
    let mut parts = order.unwrapped('{').items();
    parts.retain(|part| !matches!(part.word().0, "Position" | "MonomialSize"));
    let (mut blocks, mut left) = (vec![], &weights[..]);
    let is_negative_degree = |list: Piece| {
        let items = list.unwrapped('{').items();
        items.len() == weights.len() && items.iter().all(|item| item.text == "-1")
    };
    for part in &parts {
        let (kind, size) = match (part.split_once("=>"), part.word()) {
            (Some((kind, size)), _) => (kind.text, Some(size)),
            (None, (word, _)) if word.starts_with(|c: char| c.is_ascii_digit()) => {
                ("GRevLex", Some(*part))
            }
            _ => (part.text, None),
        };
        let mut taken = |reader: &mut Reader| {
            let count = size.map_or(Ok(u32::MAX), |size| reader.small(size))?;
            Ok::<_, Error>(
                left.split_off(..left.len().min(count as usize))
                    .unwrap_or_default(),
            )
        };
        match (kind, size) {
            ("GLex", None) if parts.len() == 1 => return Ok(Order::Deglex),
            ("Lex", None) if parts.len() == 1 => return Ok(Order::Lex),
            ("Weights", Some(list)) if parts.len() == 1 && is_negative_degree(list) => {
                return Ok(Order::Local);
            }
            ("GRevLex", Some(list)) if list.text.starts_with('{') => {
                let own = numbers(reader, list)?;
                left = &left[own.len().min(left.len())..];
                blocks.push(own);
            }
            ("GRevLex", _) => blocks.push(taken(reader)?.to_vec()),
            ("Lex", _) => blocks.extend(taken(reader)?.iter().map(|_| vec![1])),
            _ => {
                return Err(part.error("Lasker has no such order").hint(
                    "it reads GRevLex, Lex and their products, and GLex; for \
                     `Eliminate 2`, write `{2}`",
                ));
            }
        }
    }
    blocks.extend((!left.is_empty()).then(|| left.to_vec()));
    Ok(product_order(blocks))
}
