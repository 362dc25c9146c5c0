//! From a document to pages of lines that fit a notebook and a sheet of paper.

mod abridge;
mod lines;
mod measure;

pub(crate) use abridge::{Abridger, is_within};
pub(crate) use lines::break_lines;
pub(crate) use measure::{SCRIPT_SCALE, is_tall, width};

use crate::document::{Block, Table};
use crate::math::{Math, Symbol, counted};
use measure::{LINE, column_widths, height};

/// The width of a line in ems. nbconvert's PDF pages are 43 ems wide.
pub(crate) const LINE_WIDTH: f32 = 40.0;
/// The height of the tallest formula in ems. TeX cannot break one across its 59-em pages.
const PAGE_HEIGHT: f32 = 46.0;
/// The length in ems of the longest formula, sentence and table cell that are shown whole.
const FORMULA_BUDGET: f32 = 16.0 * LINE_WIDTH;
const SENTENCE_BUDGET: f32 = 7.0 * LINE_WIDTH;
const CELL_BUDGET: f32 = 4.0 * LINE_WIDTH;
const MOST_ROWS: usize = 30;
const COLUMN_GAP: f32 = 1.0;

/// A line, or the part of a table that is on one page.
pub(crate) enum Strip {
    Line(Math),
    /// The cells are single lines. The header may be empty.
    Table {
        header: Vec<Math>,
        rows: Vec<Vec<Math>>,
    },
}

impl Strip {
    fn height(&self) -> f32 {
        match self {
            Strip::Line(math) => height(math),
            Strip::Table { rows, .. } => LINE + rows.iter().map(|row| row_height(row)).sum::<f32>(),
        }
    }
}

fn row_height(row: &[Math]) -> f32 {
    row.iter().map(height).fold(LINE, f32::max)
}

/// Lays out the formulas and tables of one document.
pub(crate) struct Layout {
    abridger: Abridger,
    full: bool,
    line_width: f32,
    page_height: f32,
}

impl Layout {
    /// For a screen or for paper. Unless `full`, huge parts are left out.
    pub fn paged(full: bool) -> Layout {
        Layout {
            abridger: Abridger::default(),
            full,
            line_width: LINE_WIDTH,
            page_height: PAGE_HEIGHT,
        }
    }

    /// For source that the user asked for: nothing is broken or left out.
    pub fn endless() -> Layout {
        Layout {
            abridger: Abridger {
                is_plain: true,
                has_cut: false,
            },
            full: true,
            line_width: f32::INFINITY,
            page_height: f32::INFINITY,
        }
    }

    pub fn has_cut(&self) -> bool {
        self.abridger.has_cut
    }

    pub fn strips(&mut self, block: &Block) -> Vec<Strip> {
        match block {
            Block::Formula(math) => self
                .lines(math, FORMULA_BUDGET, self.line_width)
                .map(Strip::Line)
                .collect(),
            Block::Item { depth, label, body } => {
                let margin = Math::space(2 * depth.min(&4));
                let label = Math::word(label);
                let room = self.line_width - width(&margin) - width(&label).ceil();
                let hanging = Math::space(width(&label).round() as u8);
                let line = |(i, line)| {
                    Math::row([
                        margin.clone(),
                        if i == 0 { &label } else { &hanging }.clone(),
                        line,
                    ])
                };
                self.lines(body, SENTENCE_BUDGET, room)
                    .enumerate()
                    .map(line)
                    .map(Strip::Line)
                    .collect()
            }
            Block::Table(table) => self.table(table),
            Block::Figure(_) | Block::Pause => Vec::new(),
        }
    }

    fn abridge(&mut self, math: &Math, budget: f32) -> Math {
        self.abridger
            .abridge(math, if self.full { f32::INFINITY } else { budget })
    }

    fn lines(&mut self, math: &Math, budget: f32, room: f32) -> std::vec::IntoIter<Math> {
        break_lines(&self.abridge(math, budget), room).into_iter()
    }

    fn table(&mut self, table: &Table) -> Vec<Strip> {
        let shown = if self.full || table.rows.len() <= MOST_ROWS {
            table.rows.len()
        } else {
            MOST_ROWS * 2 / 3
        };
        let mut cells = vec![table.header.clone()];
        for row in &table.rows[..shown] {
            cells.push(
                row.iter()
                    .map(|cell| self.abridge(cell, CELL_BUDGET))
                    .collect(),
            );
        }
        let widths = fit_columns(column_widths(&cells), self.line_width);
        let mut parts: Vec<Vec<Vec<Math>>> = vec![Vec::new()];
        let mut used = 0.0;
        for line in cells[1..].iter().flat_map(|row| break_row(row, &widths)) {
            used += row_height(&line);
            if used > self.page_height - 2.0 * LINE {
                used = row_height(&line);
                parts.push(Vec::new());
            }
            parts.last_mut().expect("there is a part").push(line);
        }
        let mut strips: Vec<Strip> = parts
            .into_iter()
            .map(|rows| Strip::Table {
                header: table.header.clone(),
                rows,
            })
            .collect();
        if shown < table.rows.len() {
            self.abridger.has_cut = true;
            let count = Math::word(&format!(
                " ({})",
                counted(table.rows.len() - shown, "more row", "more rows")
            ));
            strips.push(Strip::Line(Math::row([
                Math::space(1),
                Symbol::VerticalDots.into(),
                count,
            ])));
        }
        strips
    }

    /// Adds a strip to the last page, or to a new one if it does not fit there.
    pub fn add(&self, pages: &mut Vec<Vec<Strip>>, strip: Strip) {
        match pages.last_mut() {
            Some(page)
                if page.iter().map(Strip::height).sum::<f32>() + strip.height()
                    <= self.page_height =>
            {
                page.push(strip)
            }
            _ => pages.push(vec![strip]),
        }
    }
}

/// Narrow columns keep their width; the wide ones share what is left equally.
fn fit_columns(natural: Vec<f32>, line_width: f32) -> Vec<f32> {
    let mut sorted = natural.clone();
    sorted.sort_by(f32::total_cmp);
    let mut room = line_width - COLUMN_GAP * natural.len() as f32;
    let mut cap = f32::INFINITY;
    for (i, column) in sorted.iter().enumerate() {
        let share = room / (sorted.len() - i) as f32;
        if *column > share {
            cap = share.max(6.0);
            break;
        }
        room -= column;
    }
    natural
        .into_iter()
        .map(|column| column.min(cap) + 0.01)
        .collect()
}

/// The lines of one row of a table.
fn break_row(row: &[Math], widths: &[f32]) -> Vec<Vec<Math>> {
    let columns: Vec<Vec<Math>> = row
        .iter()
        .zip(widths)
        .map(|(cell, room)| break_lines(cell, *room))
        .collect();
    let line = |i: usize| {
        columns
            .iter()
            .map(|lines| lines.get(i).cloned().unwrap_or_else(Math::empty))
            .collect()
    };
    (0..columns.iter().map(Vec::len).max().unwrap_or(0))
        .map(line)
        .collect()
}
