//! Plain text, in the syntax of the cell language wherever a value has one.

use std::fmt::Write;

use crate::document::{Block, Table};
use crate::math::{Bracket, Math, Node};

/// Cells wider than this do not push the next column out for all other rows.
const WIDEST_ALIGNED_CELL: usize = 48;

pub(crate) fn formula(math: &Math) -> String {
    let mut out = String::new();
    write_math(&mut out, math);
    out
}

/// The lines of a block; `None` for one that shows nothing.
pub(crate) fn block(block: &Block) -> Option<String> {
    Some(match block {
        Block::Formula(math) => formula(math),
        Block::Item { depth, label, body } => format!(
            "{}{label}{}",
            "   ".repeat(usize::from(*depth)),
            formula(body)
        ),
        Block::Table(cells) => table(cells),
        Block::Figure(figure) => format!("[{}]", figure.description()),
        Block::Pause => return None,
    })
}

fn table(table: &Table) -> String {
    let all = std::iter::once(&table.header)
        .chain(&table.rows)
        .filter(|row| !row.is_empty());
    let rows: Vec<Vec<String>> = all.map(|row| row.iter().map(formula).collect()).collect();
    let column_width = |column: usize| {
        let widths = rows
            .iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.chars().count());
        widths.max().unwrap_or(0).min(WIDEST_ALIGNED_CELL)
    };
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(column_width)
        .collect();
    let line = |row: &Vec<String>| {
        let cells: String = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("  {cell:width$}"))
            .collect();
        cells.trim_end().to_string()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn write_math(out: &mut String, math: &Math) {
    match &math.0 {
        Node::Number(text)
        | Node::Name(text)
        | Node::Text(text)
        | Node::Code(text)
        | Node::Spelled(text, _) => out.push_str(text),
        Node::Symbol(symbol) => out.push_str(symbol.spelling().plain),
        Node::Bracket(bracket) => out.push_str(bracket.spelling().plain),
        Node::Space(ems) => out.push_str(&"  ".repeat(usize::from(*ems))),
        Node::Row(parts) => parts.iter().for_each(|part| write_math(out, part)),
        Node::Chain(links) => {
            for link in links {
                out.push_str(link.joint.map_or("", |joint| joint.spelling().plain));
                write_math(out, &link.item);
            }
        }
        Node::Prose(words) => {
            for (i, word) in words.iter().enumerate() {
                out.push_str(if i > 0 { " " } else { "" });
                write_math(out, word);
            }
        }
        Node::Fenced(fence, inner) => {
            out.push_str(Bracket::Open(*fence).spelling().plain);
            write_math(out, inner);
            out.push_str(Bracket::Close(*fence).spelling().plain);
        }
        Node::Fraction { top, bottom, .. } => {
            write_math(out, &top.as_factor());
            out.push('/');
            write_operand(out, bottom, &[' ', '*', '/', '-']);
        }
        Node::Power(base, exponent) => {
            write_math(out, base);
            out.push('^');
            write_operand(out, exponent, &[' ', '*', '/', '-', '^']);
        }
        Node::Subscript(base, index) => {
            write_math(out, base);
            out.push('_');
            write_operand(out, index, &[' ', '*', '/', '-', '^']);
        }
        Node::Root(inner) => write_call(out, "sqrt", inner),
        Node::Overline(inner) => write_call(out, "closure", inner),
        Node::Matrix(rows) => write_call(
            out,
            "matrix",
            &Math::list(rows.iter().cloned().map(Math::list).collect()),
        ),
        Node::Polynomial(poly) => write!(out, "{poly}").expect("writing to a string cannot fail"),
    }
}

/// In brackets if it holds an operator that binds too loosely.
fn write_operand(out: &mut String, math: &Math, loose: &[char]) {
    let text = formula(math);
    if text.contains(loose) && !math.is_atom() {
        write_call(out, "", math);
    } else {
        out.push_str(&text);
    }
}

fn write_call(out: &mut String, function: &str, argument: &Math) {
    out.push_str(function);
    out.push('(');
    write_math(out, argument);
    out.push(')');
}
