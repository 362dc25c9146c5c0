//! What a Jupyter front end is sent.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Serialize};

use super::{latex, mathml, text};
use crate::document::{Block, Document};
use crate::figure::Figure;
use crate::layout::{Layout, Strip};
use crate::math::{Math, counted};

/// The most characters of plain text in a bundle that is not full.
const LONGEST_TEXT: usize = 20_000;
/// The most formulas and tables between two pauses or figures that are shown unless all is asked for.
const MOST_BLOCKS: usize = 60;
const SEE_THE_REST: &str = "show(value, full=true)";

/// How formulas are sent. Plain text always goes with them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// `text/latex`, which every front end and every export shows.
    #[default]
    Latex,
    /// MathML in `text/html`, beside `text/latex` for the PDF export.
    MathMl,
    /// Nothing but plain text. Figures are still drawn.
    Text,
}

/// How a document becomes bundles.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// The form of formulas.
    pub mode: Mode,
    /// Show everything, however long it is.
    pub full: bool,
}

/// One output of a cell in several forms, of which the front end picks the best it can show.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bundle {
    /// Pairs of a MIME type and its content, with binary content in base64.
    pub data: Vec<(String, String)>,
    /// The width and height at which to show `image/png`, which has twice as many pixels each way.
    pub size: Option<(u32, u32)>,
}

impl Bundle {
    /// A bundle of plain text alone.
    pub fn plain(text: impl Into<String>) -> Bundle {
        Bundle {
            data: vec![("text/plain".into(), text.into())],
            size: None,
        }
    }

    /// The content of one MIME type.
    pub fn get(&self, mime: &str) -> Option<&str> {
        self.data
            .iter()
            .find(|entry| entry.0 == mime)
            .map(|entry| entry.1.as_str())
    }

    /// The `text/plain` content.
    pub fn text(&self) -> &str {
        self.get("text/plain").unwrap_or_default()
    }

    fn with(mut self, mime: &str, content: String) -> Bundle {
        self.data.push((mime.into(), content));
        self
    }

    fn of_page(plain: String, strips: &[Strip], mode: Mode) -> Bundle {
        let bundle = Bundle::plain(plain).with(
            "text/latex",
            format!(r"$\displaystyle {}$", latex::page(strips)),
        );
        if mode == Mode::MathMl {
            // The class keeps MathJax from reading a `$` in a string as the start of a formula.
            let class = "tex2jax_ignore mathjax_ignore";
            return bundle.with(
                "text/html",
                format!(
                    r#"<div class="{class}" style="font-size:120%">{}</div>"#,
                    mathml::page(strips)
                ),
            );
        }
        bundle
    }

    /// A figure has no LaTeX, which the PDF export would prefer to the picture.
    fn of_figure(figure: &Figure) -> Bundle {
        let bundle = Bundle::plain(format!("[{}]", figure.description()))
            .with("image/svg+xml", figure.svg());
        #[cfg(feature = "print")]
        let bundle = Bundle {
            size: Some(figure.size()),
            ..bundle
        }
        .with("image/png", base64(&figure.png()))
        .with("application/pdf", base64(&figure.pdf()));
        bundle
    }
}

pub(crate) fn base64(bytes: &[u8]) -> String {
    BASE64.encode(bytes)
}

impl Document {
    /// The outputs that show this document, in order; there is at least one.
    ///
    /// An ordinary value is one bundle. Each figure is a bundle of its own, and so is each page of
    /// a long document, since TeX cannot break a formula across pages.
    pub fn bundles(&self, options: Options) -> Vec<Bundle> {
        let mut bundles = Vec::new();
        let is_boundary = |block: &Block| matches!(block, Block::Figure(_) | Block::Pause);
        let mut rest = self.blocks(options.full);
        let mut layout = Layout::paged(options.full);
        let mut has_hinted = false;
        loop {
            let (run, after) =
                rest.split_at(rest.iter().position(is_boundary).unwrap_or(rest.len()));
            let is_last = after.iter().all(is_boundary) && !run.is_empty();
            bundles.extend(run_bundles(
                run,
                &mut layout,
                options,
                is_last && !has_hinted,
            ));
            has_hinted |= is_last;
            let Some((boundary, after)) = after.split_first() else {
                break;
            };
            if let Block::Figure(figure) = boundary {
                bundles.push(Bundle::of_figure(figure));
            }
            rest = after;
        }
        if bundles.is_empty() {
            bundles.push(Bundle::plain(""));
        }
        bundles
    }
}

/// The bundles of blocks that follow each other without a pause. The last run of a document says
/// how to see what was left out.
fn run_bundles(run: &[Block], layout: &mut Layout, options: Options, is_last: bool) -> Vec<Bundle> {
    if run.is_empty() {
        return Vec::new();
    }
    let mut plain = run
        .iter()
        .filter_map(text::block)
        .collect::<Vec<_>>()
        .join("\n");
    if let Some((end, _)) = plain
        .char_indices()
        .nth(LONGEST_TEXT)
        .filter(|_| !options.full)
    {
        let count = counted(
            plain[end..].chars().count(),
            "more character",
            "more characters",
        );
        plain = format!("{} ... ({count}; {SEE_THE_REST} shows all)", &plain[..end]);
    }
    if options.mode == Mode::Text {
        return vec![Bundle::plain(plain)];
    }
    let shown = if options.full || run.len() <= MOST_BLOCKS {
        run.len()
    } else {
        MOST_BLOCKS / 2
    };
    let mut strips: Vec<Strip> = run[..shown]
        .iter()
        .flat_map(|block| layout.strips(block))
        .collect();
    if shown < run.len() {
        strips.push(Strip::Line(Math::word(&format!(
            "… ({})",
            counted(run.len() - shown, "more line", "more lines")
        ))));
    }
    if shown < run.len() || is_last && layout.has_cut() {
        strips.push(Strip::Line(Math::sentence(
            "Shortened: {0} shows all.",
            &[Math::code(SEE_THE_REST)],
        )));
    }
    let mut pages = Vec::new();
    for strip in strips {
        layout.add(&mut pages, strip);
    }
    // The plain text is not paged. It goes with the last page, which is the result of the cell.
    let last = pages.len().saturating_sub(1);
    let text_of = |i: usize| {
        if i == last {
            plain.clone()
        } else {
            String::new()
        }
    };
    pages
        .iter()
        .enumerate()
        .map(|(i, page)| Bundle::of_page(text_of(i), page, options.mode))
        .collect()
}
