//! Plain `lasker`: a prompt with history and completion, as safe to interrupt as a notebook.

use crate::interpreter::{Audience, Cell, Completeness, Interpreter, Output};
use crate::progress::ProgressClock;
use crate::script::wants_colour;
use crate::supervisor::Supervisor;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Editor, completion, highlight, hint};
use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::{env, fs};

const HISTORY_ENTRIES: usize = 10_000;
const ERASE_LINE: &str = "\r\x1b[K";

pub(crate) fn run(supervisor: Supervisor) -> io::Result<()> {
    let controls = supervisor.controls();
    let supervisor = RefCell::new(supervisor);
    let mut editor = editor(&supervisor).map_err(io::Error::other)?;
    let interactive = io::stdin().is_terminal();
    // History is a convenience: a missing or read-only home must not keep the prompt from working.
    let history = history_file().filter(|_| interactive);
    if let Some(path) = &history {
        let _ = editor.load_history(path);
    }
    if interactive {
        writeln!(io::stdout(), "{}\nCtrl-D leaves.", crate::BANNER)?;
    }
    loop {
        let code = match editor.readline("lasker> ") {
            Ok(code) if matches!(code.trim(), "exit" | "quit" | "exit()" | "quit()") => break,
            Ok(code) => code,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(io::Error::other(error)),
        };
        if let Some(path) = &history {
            let _ = editor.append_history(path);
        }
        controls.forget_interrupt();
        let cell = Cell {
            code,
            plain: true,
            colour: wants_colour(),
        };
        let mut screen = Screen {
            clock: io::stderr().is_terminal().then(ProgressClock::start),
            shows_progress: false,
        };
        let outcome = supervisor.borrow_mut().execute(cell, &mut screen);
        screen.erase_progress();
        if let Err(failure) = outcome {
            writeln!(io::stderr(), "{}", failure.report.trim_end())?;
        }
        controls.forget_interrupt();
    }
    controls.exit()
}

fn editor(supervisor: &RefCell<Supervisor>) -> rustyline::Result<Editor<Helper<'_>, FileHistory>> {
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .auto_add_history(true)
        .max_history_size(HISTORY_ENTRIES)?;
    let mut editor = Editor::with_config(config.build())?;
    editor.set_helper(Some(Helper(supervisor)));
    Ok(editor)
}

fn history_file() -> Option<PathBuf> {
    let state = crate::install::env_path("XDG_STATE_HOME");
    let folder = state.or_else(|| Some(env::home_dir()?.join(".local/state")))?;
    fs::create_dir_all(folder.join("lasker")).ok()?;
    Some(folder.join("lasker/history"))
}

struct Helper<'a>(&'a RefCell<Supervisor>);

impl completion::Completer for Helper<'_> {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let found = self.0.borrow_mut().complete(line, cursor);
        Ok(found.map_or((cursor, Vec::new()), |found| {
            (found.span.start, found.matches)
        }))
    }
}

impl Validator for Helper<'_> {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(match self.0.borrow_mut().completeness(context.input()) {
            Some(Completeness::Incomplete { .. }) => ValidationResult::Incomplete,
            _ => ValidationResult::Valid(None),
        })
    }
}

impl hint::Hinter for Helper<'_> {
    type Hint = String;
}
impl highlight::Highlighter for Helper<'_> {}
impl rustyline::Helper for Helper<'_> {}

struct Screen {
    clock: Option<ProgressClock>,
    shows_progress: bool,
}

impl Screen {
    fn erase_progress(&mut self) {
        if std::mem::take(&mut self.shows_progress) {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}

impl Audience for Screen {
    fn output(&mut self, output: Output) {
        self.erase_progress();
        if let Some(clock) = &mut self.clock {
            clock.postpone();
        }
        let written = match output {
            Output::Stdout(text) => write!(io::stdout(), "{text}"),
            Output::Stderr(text) => write!(io::stderr(), "{text}"),
            Output::Display(bundle) | Output::Value(bundle) => {
                writeln!(io::stdout(), "{}", bundle.text())
            }
        };
        written.unwrap_or_else(crate::script::exit_for_output_error);
    }

    fn tick(&mut self, progress: Option<&str>) {
        if let Some(line) = self.clock.as_mut().and_then(|clock| clock.due(progress)) {
            let _ = write!(io::stderr(), "{ERASE_LINE}{line}");
            self.shows_progress = true;
        }
    }
}
