//! Formats that hold one system of equations: msolve's input, and SymbolicData's XML.

use super::piece::{Piece, without_comments};
use super::reader::{Reader, ring};
use crate::diagnostic::{Error, Result};
use crate::limits;
use lasker_arith::{Field, Order};

fn names(list: Piece) -> Result<Vec<String>> {
    list.items()
        .into_iter()
        .filter(|item| !item.text.is_empty())
        .map(Piece::name)
        .collect()
}

/// A line of variables, a line with the characteristic, then polynomials between commas.
pub(super) fn read_msolve(reader: &mut Reader, text: &str) -> Result<()> {
    let text = without_comments(text, &[("#", "\n")]);
    let file = Piece::new(&text, 0);
    let incomplete = || {
        file.error("expected a line of variables, a line with the characteristic, and polynomials")
    };
    let (variables, rest) = file.split_once("\n").ok_or_else(incomplete)?;
    let (characteristic, polynomials) = rest.split_once("\n").ok_or_else(incomplete)?;
    let field = reader.field(characteristic.items()[0], None)?;
    let space = ring(variables, field, &names(variables)?, Order::Grevlex)?;
    let ideal = reader.formula(&space, polynomials, &format!("ideal({})", polynomials.text))?;
    reader.declare(None, space.into());
    reader.declare(None, ideal);
    Ok(())
}

/// `<vars>` and `<basis>` of `<poly>`, with `<parameters>` and `<basedomain>` where there are any.
pub(super) fn read_symbolic_data(reader: &mut Reader, text: &str) -> Result<()> {
    let file = Piece::new(text, 0);
    // The XML parser recurses into each element.
    let mut depth = 0usize;
    for tag in text.split('<').skip(1) {
        let is_leaf = tag.starts_with(['?', '!'])
            || tag.split('>').next().is_some_and(|tag| tag.ends_with('/'));
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!is_leaf)
        };
        if depth > limits::NESTING {
            return Err(Error::limit(format!(
                "elements are nested more than {} deep",
                limits::NESTING
            )));
        }
    }
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    let document =
        roxmltree::Document::parse_with_options(file.text, options).map_err(|error| {
            Error::named("FileError", format!("this is not well-formed XML: {error}"))
        })?;
    let elements = |tag: &'static str| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    let content = |node: roxmltree::Node| {
        let text: String = node
            .descendants()
            .filter(|part| part.is_text())
            .filter_map(|part| part.text())
            .collect();
        (text, file.part(node.range().start, node.range().end))
    };
    // An element's text is not a slice of the file, so errors underline the whole element.
    let names_in = |(text, element): &(String, Piece)| {
        names(Piece::new(text, 0)).map_err(|_| element.error("expected names between commas"))
    };
    let variables = elements("vars")
        .next()
        .map(content)
        .ok_or_else(|| file.error("there is no <vars> element"))?;
    let mut field = match elements("basedomain").next().map(content) {
        None => Field::rationals(),
        Some((domain, _)) if matches!(domain.trim(), "Z" | "ZZ" | "Q" | "QQ") => Field::rationals(),
        Some((domain, element)) => {
            let size = domain
                .trim()
                .strip_prefix("GF")
                .ok_or_else(|| element.error("expected GF(p)"))?;
            reader
                .field(Piece::new(size, element.start), None)
                .map_err(|error| element.error(error.message()))?
        }
    };
    let parameters = elements("parameters")
        .next()
        .map(content)
        .as_ref()
        .map_or(Ok(vec![]), names_in)?;
    if !parameters.is_empty() {
        crate::eval::check_variable_count(parameters.len() as u64)?;
        field = field.functions(&parameters)?;
    }
    let space = ring(variables.1, field, &names_in(&variables)?, Order::Grevlex)?;
    let basis = elements("basis")
        .next()
        .ok_or_else(|| file.error("there is no <basis> element"))?;
    let mut generators = vec![];
    for (polynomial, element) in basis
        .descendants()
        .filter(|node| node.has_tag_name("poly"))
        .map(content)
    {
        let value = reader.formula(&space, element, &format!("ideal({polynomial})"))?;
        generators.extend(space.to_generators(&reader.interpreter.cx, &value)?);
    }
    reader.declare(None, space.clone().into());
    reader.declare(None, space.generated(generators));
    Ok(())
}
