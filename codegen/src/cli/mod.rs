//! The command line. It lives in the library to reach what the library keeps private.

mod arguments;
mod compare;
mod config;
mod terminal;
mod write;

use std::process::ExitCode;

use arguments::{Arguments, Command, Format};
use write::Job;

use crate::emit::json;
use crate::load::load;
use crate::text::count;
use crate::{DocsOptions, Error, Generator, Severity};

/// How a run ends, unless it ends in an [`Error`].
enum Verdict {
    Fine,
    /// Errors in the input, stale output or a breaking change.
    Failed,
}

/// Runs the `uorbgen` command.
pub fn main() -> ExitCode {
    match run(Arguments::parse_checked()) {
        Ok(Verdict::Fine) => ExitCode::SUCCESS,
        Ok(Verdict::Failed) => ExitCode::from(1),
        Err(Error::Input(diagnostics)) => {
            terminal::diagnostics(&diagnostics);
            terminal::summary(&format!(
                "stopped by {}; nothing was written",
                count(diagnostics.count(Severity::Error), "error")
            ));
            ExitCode::from(1)
        }
        Err(error) => {
            terminal::error(&error);
            ExitCode::from(2)
        }
    }
}

fn run(arguments: Arguments) -> Result<Verdict, Error> {
    let Arguments { command, rules, check } = arguments;
    let Some(command) = command else { return write::all(config::jobs(&rules)?, check) };
    let generator = rules.apply(Generator::new());
    match command {
        Command::Generate { inputs, out, only, serde, check } => {
            let generator = inputs.apply(generator).serde(serde);
            let generator = if only.is_empty() { generator } else { generator.only(only) };
            write::all(vec![Job { output: generator.rust()?, folder: out }], check)
        }
        Command::Docs { inputs, out, flavor, source_url, check } => {
            let options = source_url
                .into_iter()
                .fold(DocsOptions::new().flavor(flavor), DocsOptions::source_url);
            write::all(
                vec![Job { output: inputs.apply(generator).docs(&options)?, folder: out }],
                check,
            )
        }
        Command::Check { inputs, deny_warnings, format } => {
            lint(&inputs.apply(generator), deny_warnings, format)
        }
        Command::Diff { old, new, format, deny_unversioned, rules } => {
            let sides = [old, new].map(|path| rules.apply(generator.clone().input(path)));
            compare::run(sides, format, deny_unversioned)
        }
        Command::Inspect { inputs } => inspect(&inputs.apply(generator)),
    }
}

fn lint(generator: &Generator, deny_warnings: bool, format: Format) -> Result<Verdict, Error> {
    let loaded = load(&generator.sources)?;
    let diagnostics = &loaded.diagnostics;
    match format {
        Format::Text => terminal::diagnostics(diagnostics),
        Format::Json => terminal::json(&json::diagnostics(diagnostics))?,
    }
    let totals = [Severity::Error, Severity::Warning, Severity::Lint]
        .map(|severity| count(diagnostics.count(severity), &severity.to_string()));
    terminal::summary(&format!(
        "checked {}: {}",
        count(loaded.model.messages.len(), "message"),
        totals.join(", ")
    ));
    let has_failed = diagnostics.has_errors() || (deny_warnings && !diagnostics.is_empty());
    Ok(if has_failed { Verdict::Failed } else { Verdict::Fine })
}

fn inspect(generator: &Generator) -> Result<Verdict, Error> {
    let loaded = load(&generator.sources)?.accept()?;
    terminal::diagnostics(&loaded.diagnostics);
    terminal::json(&json::model(&loaded.model))?;
    terminal::summary(&format!("inspected {}", count(loaded.model.messages.len(), "message")));
    Ok(Verdict::Fine)
}
