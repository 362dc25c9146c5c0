//! `lasker run` and `lasker eval`. There is no later cell to protect, so there is no supervisor.

use crate::limits::Limits;
use crate::panics;
use crate::watchdog::Watchdog;
use lasker_arith::{Context, Observer};
use lasker_language::{Session, Sink};
use lasker_render::Bundle;
use signal_hook::low_level::exit;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use std::{env, fs};

pub(crate) fn run_file(path: &Path, limits: &Limits) -> io::Result<()> {
    let name = (path != Path::new("-")).then(|| path.to_string_lossy());
    let mut piped = Vec::new();
    let bytes = match name {
        Some(_) => fs::read(path),
        None => io::stdin().read_to_end(&mut piped).map(|_| piped),
    };
    let code = bytes
        .and_then(|bytes| lasker_language::decode(&bytes).map_err(io::Error::other))
        .map_err(|error| crate::about(path.display(), error))?;
    run(name.as_deref(), &code, limits)
}

/// Ends the process without freeing the session, which can take long.
pub(crate) fn run(name: Option<&str>, code: &str, limits: &Limits) -> io::Result<()> {
    limits.apply_thread_limit()?;
    // Switching stacks is quicker than starting a thread, which a short script would notice.
    stacker::grow(limits.stack_bytes(), || {
        let watchdog = Watchdog::new(limits, |failure| fail(&failure.report));
        let mut terminal = Terminal { watchdog };
        terminal.watchdog.cell_started();
        let cx = Context::new().with_observer(Arc::new(Notices));
        let mut session = Session::new();
        let outcome = panics::catch(|| match name {
            Some(name) => session.execute_named(name, code, &cx, &mut terminal),
            None => session.execute(code, &cx, &mut terminal),
        });
        match outcome {
            Ok(Ok(())) => exit(0),
            Ok(Err(diagnostic)) => fail(&diagnostic.render(wants_colour())),
            Err(failure) => fail(&failure.report),
        }
    })
}

pub(crate) fn wants_colour() -> bool {
    io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub(crate) fn exit_for_output_error(error: io::Error) {
    match error.kind() {
        // As in `lasker run FILE | head`: the status that a shell gives for SIGPIPE.
        io::ErrorKind::BrokenPipe => exit(141),
        _ => fail(&format!("lasker: standard output: {error}")),
    }
}

fn fail(report: &str) -> ! {
    let _ = writeln!(io::stderr(), "{}", report.trim_end());
    exit(1)
}

struct Notices;

impl Observer for Notices {
    fn notice(&self, text: &str) {
        let _ = writeln!(io::stderr(), "{text}");
    }
}

struct Terminal {
    watchdog: Watchdog,
}

impl Sink for Terminal {
    fn print(&mut self, text: &str) {
        let mut stdout = io::stdout().lock();
        (stdout.write_all(text.as_bytes()))
            .and_then(|()| stdout.flush())
            .unwrap_or_else(exit_for_output_error);
    }

    fn display(&mut self, bundle: Bundle, _is_result: bool) {
        self.print(&format!("{}\n", bundle.text()));
    }

    fn statement_started(&mut self, time_limit: Option<Duration>) {
        self.watchdog.statement_started(time_limit);
    }
}
