//! The command line. It lives in the library to reach what the library keeps private.

mod arguments;
mod baseline;
mod check;
mod compare;
mod config;
mod failure;
mod github;
mod log;
mod match_log;
mod terminal;
mod write;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use failure::ErrorReporter;
use write::Job;

use crate::common::text::count;
use crate::emit::json;
use crate::load::{Accepted, load};
use crate::{Code, Diagnostics, DocsOptions, Error, Generator};

/// How a run ends.
enum Verdict {
    Fine = 0,
    /// Errors in the input, stale output, a breaking change or no match.
    Failed = 1,
    /// Wrong usage or an I/O failure.
    Troubled = 2,
}

impl Verdict {
    fn on_errors(diagnostics: &Diagnostics) -> Self {
        match diagnostics.iter().any(|diagnostic| diagnostic.code() == Code::Unreadable) {
            true => Self::Troubled,
            false => Self::Failed,
        }
    }
}

/// Runs the `uorbgen` command.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse_checked();
    let reporter = ErrorReporter::new(arguments.command.as_ref());
    let verdict = run(arguments).unwrap_or_else(|error| reporter.report(error));
    ExitCode::from(verdict as u8)
}

const FLAGS_LEAVE: &str = "--only and --exclude leave";

fn advice(diagnostics: &Diagnostics, remedies: &str) -> String {
    match diagnostics.is_isolable {
        true => format!("; {remedies} out files that you do not need"),
        false => String::new(),
    }
}

fn run(arguments: Arguments) -> Result<Verdict, Error> {
    let Arguments { command, shared, check } = arguments;
    let Some(command) = command else { return write::all(config::jobs(&shared)?, check) };
    let generator = shared.apply(Generator::new());
    match command {
        Command::Generate { inputs, out, serde, check } => {
            let output = serde.apply(inputs.apply(generator)).rust()?;
            write::all(vec![Job { output, folder: out }], check)
        }
        Command::Docs { inputs, out, flavor, sidebar, source_url, check } => {
            let options = source_url
                .into_iter()
                .fold(DocsOptions::new().flavor(flavor).sidebar(sidebar), DocsOptions::source_url);
            write::all(
                vec![Job { output: inputs.apply(generator).docs(&options)?, folder: out }],
                check,
            )
        }
        Command::Check(arguments) => check::run(arguments, &shared),
        Command::Diff(arguments) => compare::run(&arguments, &shared),
        Command::Match { log, paths, format, shared } => {
            match_log::run(&log, paths, &shared.apply(generator), format)
        }
        Command::Log { command } => log::run(command, generator),
        Command::Inspect { inputs } => inspect(&inputs.apply(generator)),
    }
}

fn inspect(generator: &Generator) -> Result<Verdict, Error> {
    let Accepted { model, warnings } = load(&generator.sources)?.accept()?;
    terminal::diagnostics(&warnings);
    terminal::json(&json::model(&model))?;
    terminal::summary(&format!("inspected {}", count(model.messages().count(), "message")));
    Ok(Verdict::Fine)
}
