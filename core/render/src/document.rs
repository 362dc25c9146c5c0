//! A result as a paper would set it: formulas, sentences, tables and figures.

use serde::{Deserialize, Serialize};

use crate::figure::Figure;
use crate::layout::{Layout, Strip};
use crate::math::Math;
use crate::output::{latex, mathml, text};

/// Everything that is shown for one value.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Document {
    blocks: Vec<Block>,
    /// What is shown in place of a long derivation, unless all of it is asked for.
    summary: Option<Vec<Block>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Block {
    Formula(Math),
    /// An indented sentence that hangs from its label.
    Item {
        depth: u8,
        label: String,
        body: Math,
    },
    Table(Table),
    Figure(Figure),
    /// A good place for a page to end.
    Pause,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Table {
    pub header: Vec<Math>,
    pub rows: Vec<Vec<Math>>,
}

impl From<Math> for Document {
    fn from(math: Math) -> Document {
        Document::default().with(Block::Formula(math))
    }
}

impl From<Figure> for Document {
    fn from(figure: Figure) -> Document {
        Document::default().with(Block::Figure(figure))
    }
}

impl Document {
    /// A table with a row of headings, which may be empty.
    pub fn table(header: Vec<Math>, rows: Vec<Vec<Math>>) -> Document {
        Document::default().with(Block::Table(Table { header, rows }))
    }

    /// Adds another document below this one.
    pub fn append(&mut self, other: Document) {
        if self.summary.is_some() || other.summary.is_some() {
            self.summary = Some([self.blocks(false), other.blocks(false)].concat());
        }
        self.blocks.extend(other.blocks);
    }

    /// The plain text. No formula is shortened, but a long derivation is summarised.
    pub fn text(&self) -> String {
        self.blocks(false)
            .iter()
            .filter_map(text::block)
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The source of all formulas and tables for math mode, neither broken nor shortened.
    pub fn latex(&self) -> String {
        latex::page(&self.strips())
    }

    /// All formulas and tables as one `<math>` element, neither broken nor shortened.
    pub fn mathml(&self) -> String {
        mathml::page(&self.strips())
    }

    /// The figures, in order.
    pub fn figures(&self) -> impl Iterator<Item = &Figure> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Figure(figure) => Some(figure),
            _ => None,
        })
    }

    fn strips(&self) -> Vec<Strip> {
        let mut layout = Layout::endless();
        let strips: Vec<Strip> = self
            .blocks
            .iter()
            .flat_map(|block| layout.strips(block))
            .collect();
        if strips.is_empty() {
            vec![Strip::Line(Math::text(&self.text()))]
        } else {
            strips
        }
    }

    /// The document where only a formula can stand.
    pub(crate) fn as_formula(&self) -> Math {
        match self.blocks.as_slice() {
            [Block::Formula(math)] => math.clone(),
            _ => Math::text(&self.text()),
        }
    }

    pub(crate) fn blocks(&self, full: bool) -> &[Block] {
        self.summary
            .as_deref()
            .filter(|_| !full)
            .unwrap_or(&self.blocks)
    }

    pub(crate) fn summarised(blocks: Vec<Block>, summary: Option<Vec<Block>>) -> Document {
        Document { blocks, summary }
    }

    pub(crate) fn with(mut self, block: Block) -> Document {
        self.append(Document {
            blocks: vec![block],
            summary: None,
        });
        self
    }

    pub(crate) fn line(self, math: Math) -> Document {
        self.with(Block::Formula(math))
    }

    /// Adds an indented line.
    pub(crate) fn detail(self, body: Math) -> Document {
        self.with(Block::Item {
            depth: 1,
            label: String::new(),
            body,
        })
    }

    pub(crate) fn then(mut self, other: Document) -> Document {
        self.append(other);
        self
    }
}
