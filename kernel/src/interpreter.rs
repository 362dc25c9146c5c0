//! All that the Jupyter protocol and the prompt know of the language.

use lasker_render::Bundle;
use serde::{Deserialize, Serialize};

/// Runs cells and answers questions about code. Cursors are byte offsets on character boundaries.
pub(crate) trait Interpreter {
    fn execute(&mut self, cell: Cell, audience: &mut dyn Audience) -> Result<(), Failure>;
    fn evaluate(&mut self, expression: &str) -> Result<Bundle, Failure>;
    fn complete(&mut self, code: &str, cursor: usize) -> Option<Completions>;
    fn inspect(&mut self, code: &str, cursor: usize) -> Option<Bundle>;
    fn completeness(&mut self, code: &str) -> Option<Completeness>;
}

/// Whoever watches a cell run.
pub(crate) trait Audience {
    fn output(&mut self, output: Output);

    /// Called every few milliseconds while the cell runs, with the latest report, if any.
    fn tick(&mut self, _progress: Option<&str>) {}

    /// While this holds, the cell is kept waiting rather than let it produce more output.
    fn is_behind(&self) -> bool {
        false
    }
}

/// Nobody watches.
impl Audience for () {
    fn output(&mut self, _output: Output) {}
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cell {
    pub code: String,
    /// Nobody will look at formulas or figures, so only plain text is made.
    pub plain: bool,
    /// Error reports may hold terminal colour codes.
    pub colour: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Output {
    /// Printed text, with its line ends.
    Stdout(String),
    /// A notice, with its line end.
    Stderr(String),
    Display(Bundle),
    /// The value of a top-level expression.
    Value(Bundle),
}

/// Why a cell stopped early.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Failure {
    pub name: String,
    pub message: String,
    /// The whole account for the user, with the place underlined where it is known.
    pub report: String,
}

impl Failure {
    pub fn new(name: &str, message: String) -> Self {
        Self {
            name: name.to_owned(),
            report: format!("{name}: {message}"),
            message,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Completions {
    /// The bytes of the code that a match replaces.
    pub span: std::ops::Range<usize>,
    pub matches: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Completeness {
    Complete,
    Incomplete { indent: String },
    Invalid,
}
