//! Implements the `uorbgen` program. It is part of the library because it uses private items.
//!
//! `arguments` parses the command line, and each command returns an `Outcome`, which is the exit
//! status. `failure` reports an error that stops a command, and `terminal` does all printing. The
//! *baseline* is the earlier state of the input that `check --since` compares with.

mod arguments;
mod baseline;
mod check;
mod compare;
mod config;
mod failure;
mod github;
mod log;
mod match_log;
mod outcome;
mod shared_arguments;
mod terminal;
mod write;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use failure::ErrorReporter;
use outcome::Outcome;
use write::Job;

use crate::common::text::count;
use crate::emit::json;
use crate::load::{Accepted, load};
use crate::{DocsOptions, Error, Generator};

/// Runs the `uorbgen` command.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse_checked();
    let reporter = ErrorReporter::new(arguments.command.as_ref());
    let outcome = run(arguments).unwrap_or_else(|error| reporter.report(error));
    ExitCode::from(outcome as u8)
}

fn run(arguments: Arguments) -> Result<Outcome, Error> {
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

fn inspect(generator: &Generator) -> Result<Outcome, Error> {
    let Accepted { model, warnings } = load(&generator.sources)?.accept()?;
    terminal::diagnostics(&warnings);
    terminal::json(&json::model(&model))?;
    terminal::summary(&format!("inspected {}", count(model.messages().count(), "message")));
    Ok(Outcome::Fine)
}
