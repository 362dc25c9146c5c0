//! The command line.

use crate::install::{self, Location};
use crate::limits::Limits;
use crate::supervisor::{Supervisor, worker};
use crate::{jupyter, prompt, script};
use clap::{Parser, Subcommand};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Commutative algebra in Jupyter, in scripts and at a prompt.
///
/// Without a command, lasker opens a prompt.
#[derive(Parser)]
#[command(name = "lasker", version)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Subcommand)]
enum Command {
    /// Run a script, printing plain text
    Run {
        /// A .lsk file, or - for standard input
        file: PathBuf,
    },
    /// Run the code given, printing plain text
    Eval {
        #[arg(allow_hyphen_values = true)]
        code: String,
    },
    /// Register the kernel with Jupyter, with any limits given
    Install {
        #[command(flatten)]
        location: Location,
        /// The name in Jupyter's launcher
        #[arg(long, default_value = "Lasker", value_name = "TEXT")]
        display_name: String,
    },
    /// Remove the kernel from Jupyter
    Uninstall(Location),
    /// Serve Jupyter clients (Jupyter runs this itself)
    Kernel {
        #[arg(short = 'f', long, value_name = "FILE")]
        connection_file: PathBuf,
        /// Some launchers append arguments meant for IPython.
        #[arg(hide = true, trailing_var_arg = true, allow_hyphen_values = true)]
        ignored: Vec<String>,
    },
    #[command(hide = true)]
    Worker,
}

pub fn main() -> ExitCode {
    let Arguments { command, limits } = Arguments::parse();
    let outcome = match command {
        Some(Command::Run { file }) => script::run_file(&file, &limits),
        Some(Command::Eval { code }) => script::run(None, &code, &limits),
        Some(Command::Install {
            location,
            display_name,
        }) => install::install(&location, &display_name, &limits),
        Some(Command::Uninstall(location)) => install::uninstall(&location),
        Some(Command::Kernel {
            connection_file, ..
        }) => Supervisor::start(limits).and_then(|supervisor| {
            let controls = supervisor.controls();
            jupyter::serve(&connection_file, supervisor, controls)
        }),
        Some(Command::Worker) => worker::serve(&limits),
        None => Supervisor::start(limits).and_then(prompt::run),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            let _ = writeln!(io::stderr(), "lasker: {error}");
            ExitCode::FAILURE
        }
    }
}
