//! The back ends of formulas, and the MIME bundles that carry them to a front end.

mod bundle;
pub(crate) mod latex;
pub(crate) mod mathml;
pub(crate) mod text;

pub(crate) use bundle::base64;
pub use bundle::{Bundle, Mode, Options};

/// Text as the content of an HTML, MathML or SVG element, or as the value of an attribute.
pub(crate) fn escape_xml(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            // XML has no way to write most control characters.
            _ if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') => out.push(' '),
            _ => out.push(letter),
        }
    }
    out
}
