//! Presentation MathML, in the subset (MathML Core) that browsers render themselves.

use super::escape_xml;
use crate::layout::{Strip, is_tall};
use crate::math::{Bracket, Class, Math, Node, Symbol, polynomial};

const LEFT_CELL: &str = r#"<mtd columnalign="left" style="text-align:left;text-align:-webkit-left;padding:0.2em 0.5em 0.2em 0"#;

/// One page as a `<math>` element.
pub(crate) fn page(strips: &[Strip]) -> String {
    let content = match strips {
        [only] => strip(only),
        _ => element(
            "mtable",
            &strips
                .iter()
                .map(|one| row([strip(one)], ""))
                .collect::<String>(),
        ),
    };
    format!(
        r#"<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="true">{content}</math>"#
    )
}

fn strip(strip: &Strip) -> String {
    match strip {
        Strip::Line(math) => formula(math),
        Strip::Table { header, rows } => {
            let header = (!header.is_empty()).then(|| {
                row(
                    header.iter().map(formula),
                    ";padding-right:1em;border-bottom:1px solid",
                )
            });
            let body = rows
                .iter()
                .map(|cells| row(cells.iter().map(formula), ";padding-right:1em"));
            element(
                "mtable",
                &header.into_iter().chain(body).collect::<String>(),
            )
        }
    }
}

fn row(cells: impl IntoIterator<Item = String>, style: &str) -> String {
    element(
        "mtr",
        &cells
            .into_iter()
            .map(|cell| format!("{LEFT_CELL}{style}\">{cell}</mtd>"))
            .collect::<String>(),
    )
}

fn element(tag: &str, content: &str) -> String {
    format!("<{tag}>{content}</{tag}>")
}

/// Exactly one element.
fn formula(math: &Math) -> String {
    let pair =
        |tag: &str, first: &Math, second: &Math| element(tag, &(formula(first) + &formula(second)));
    // Browsers drop ordinary spaces at the ends of a token.
    let text = |text: &str| escape_xml(text).replace(' ', "\u{a0}");
    match &math.0 {
        Node::Number(digits) => element("mn", &escape_xml(digits)),
        Node::Name(name) if name.chars().count() > 1 => {
            format!(r#"<mi style="font-style:italic">{}</mi>"#, text(name))
        }
        Node::Name(name) => element("mi", &text(name)),
        Node::Text(words) => element("mtext", &text(words)),
        Node::Code(code) => format!(
            r#"<mtext style="font-family:monospace">{}</mtext>"#,
            text(code)
        ),
        Node::Symbol(one) => symbol(*one),
        Node::Bracket(one) => bracket(*one, false),
        Node::Space(ems) => format!(r#"<mspace width="{ems}em"></mspace>"#),
        Node::Row(parts) if parts.len() == 1 => formula(&parts[0]),
        Node::Row(parts) => element("mrow", &parts.iter().map(formula).collect::<String>()),
        Node::Chain(links) => {
            let parts = links
                .iter()
                .map(|link| link.joint.map(symbol).unwrap_or_default() + &formula(&link.item));
            element("mrow", &parts.collect::<String>())
        }
        Node::Prose(words) => element(
            "mrow",
            &words
                .iter()
                .map(formula)
                .collect::<Vec<_>>()
                .join("<mtext>\u{a0}</mtext>"),
        ),
        Node::Fenced(fence, inner) => fenced(*fence, &formula(inner), is_tall(inner)),
        Node::Fraction { top, bottom, small } => {
            format!(
                r#"<mfrac displaystyle="{}">{}{}</mfrac>"#,
                !small,
                formula(top),
                formula(bottom)
            )
        }
        Node::Power(base, exponent) => match &base.0 {
            Node::Subscript(stem, index) => element(
                "msubsup",
                &[stem, index, exponent].map(|part| formula(part)).concat(),
            ),
            _ => pair("msup", base, exponent),
        },
        Node::Subscript(base, index) => pair("msub", base, index),
        Node::Root(inner) => element("msqrt", &formula(inner)),
        Node::Overline(inner) => format!(
            r#"<mover accent="true">{}<mo>‾</mo></mover>"#,
            formula(inner)
        ),
        Node::Matrix(rows) => {
            let row = |cells: &Vec<Math>| {
                element(
                    "mtr",
                    &cells
                        .iter()
                        .map(|cell| element("mtd", &formula(cell)))
                        .collect::<String>(),
                )
            };
            fenced(
                crate::math::Fence::Round,
                &element("mtable", &rows.iter().map(row).collect::<String>()),
                true,
            )
        }
        Node::Polynomial(poly) => formula(&polynomial::expand(poly)),
        Node::Spelled(_, inner) => formula(inner),
    }
}

fn fenced(fence: crate::math::Fence, content: &str, grows: bool) -> String {
    element(
        "mrow",
        &(bracket(Bracket::Open(fence), grows) + content + &bracket(Bracket::Close(fence), grows)),
    )
}

fn bracket(bracket: Bracket, grows: bool) -> String {
    format!(
        r#"<mo stretchy="{grows}">{}</mo>"#,
        bracket.spelling().glyph
    )
}

fn symbol(symbol: Symbol) -> String {
    let glyph = symbol.spelling().glyph;
    match (symbol, symbol.spelling().class) {
        (Symbol::SpacedTimes, _) => "<mo rspace=\"0.17em\">\u{2062}</mo>".to_string(),
        (Symbol::SpacedComma | Symbol::WideComma, _) => {
            format!(r#"<mo rspace="{}em">{glyph}</mo>"#, symbol.margins().1)
        }
        (Symbol::Slash, _) => format!(r#"<mo lspace="0" rspace="0">{glyph}</mo>"#),
        (Symbol::Negative | Symbol::EitherSign | Symbol::OtherSign, _) => {
            format!(r#"<mo form="prefix">{glyph}</mo>"#)
        }
        (Symbol::Times, _) | (_, Class::Binary | Class::Relation | Class::Punctuation) => {
            format!("<mo>{glyph}</mo>")
        }
        (_, Class::Ordinary) => format!(r#"<mi mathvariant="normal">{glyph}</mi>"#),
    }
}
