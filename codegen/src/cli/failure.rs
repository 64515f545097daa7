//! Reports the error that stopped a command, in the format that the user asked for.

use std::io::ErrorKind;
use std::path::Path;

use super::arguments::{CheckArguments, CheckFormat, Command, DiffArguments, DiffFormat};
use super::outcome::Outcome;
use super::{github, terminal};
use crate::common::text::count;
use crate::input::Revisions;
use crate::{Diagnostic, Diagnostics, Error, Severity, diff};

pub const EXCLUSION_FLAGS: &str = "--only and --exclude leave";

/// How the errors of one command are reported.
pub struct ErrorReporter {
    format: ErrorFormat,
    /// The options with which this command can leave out a broken file, and their verb.
    exclusion_options: &'static str,
    /// Whether the command is mostly given a git revision, which users may write without a path.
    expects_revision: bool,
}

/// The GitHub and Markdown formats are used in CI, whose runner obeys any line of output that
/// starts with `::`. They therefore never print a diagnostic in its form of several lines.
#[derive(Clone, Copy, PartialEq)]
enum ErrorFormat {
    Text,
    Github,
    Markdown,
}

impl ErrorReporter {
    pub fn new(command: Option<&Command>) -> Self {
        let format = match command {
            Some(
                Command::Check(CheckArguments { format: CheckFormat::Github, .. })
                | Command::Diff(DiffArguments { format: DiffFormat::Github, .. }),
            ) => ErrorFormat::Github,
            Some(Command::Diff(DiffArguments { format: DiffFormat::Markdown, .. })) => {
                ErrorFormat::Markdown
            }
            _ => ErrorFormat::Text,
        };
        let exclusion_options = match command {
            None => "`only` and `exclude` in uorbgen.toml leave",
            Some(Command::Match { .. } | Command::Log { .. }) => "--exclude leaves",
            Some(_) => EXCLUSION_FLAGS,
        };
        let expects_revision = matches!(command, Some(Command::Check(_) | Command::Diff(_)));
        Self { format, exclusion_options, expects_revision }
    }

    /// Prints the error, and returns the exit status that it calls for.
    pub fn report(&self, error: Error) -> Outcome {
        let error = if self.expects_revision { suggest_revision(error) } else { error };
        let Error::Input(diagnostics) = &error else {
            if self.format == ErrorFormat::Markdown {
                print_result(&diff::markdown_errors(&[error.to_string()]));
            }
            terminal::error(&error);
            return Outcome::UsageOrIoError;
        };
        match self.format {
            ErrorFormat::Text => terminal::diagnostics(diagnostics),
            ErrorFormat::Github => print_result(&github::diagnostics(diagnostics, false)),
            ErrorFormat::Markdown => {
                let lines: Vec<_> = diagnostics.iter().map(short_form).collect();
                print_result(&diff::markdown_errors(&lines));
                lines.iter().for_each(|line| terminal::one_line(line));
            }
        }
        let errors = count(diagnostics.count(Severity::Error), "error");
        let hint = exclusion_hint(diagnostics, self.exclusion_options);
        terminal::summary(&format!("stopped by {errors}; nothing was written{hint}"));
        Outcome::on_errors(diagnostics)
    }
}

/// Adds a hint to the error if a path that does not exist, such as `origin/main`, is a revision.
fn suggest_revision(error: Error) -> Error {
    let Error::Io { path, source } = &error else { return error };
    let suggestion = format!(".@{}", path.display());
    let is_revision = || Revisions::default().open(Path::new(&suggestion)).is_ok();
    match source.kind() == ErrorKind::NotFound && is_revision() {
        true => Error::Usage(format!("{error}; for the git revision, write `{suggestion}`")),
        false => error,
    }
}

fn print_result(text: &str) {
    if let Err(error) = terminal::result(text) {
        terminal::error(&error);
    }
}

/// Returns a diagnostic without its source line and its help.
fn short_form(diagnostic: &Diagnostic) -> String {
    let place = diagnostic.location().map(|at| format!("{}:{}: ", at.path.display(), at.line));
    let (severity, code) = (diagnostic.severity(), diagnostic.code());
    format!("{severity}[{code}]: {}{}", place.unwrap_or_default(), diagnostic.message())
}

pub fn exclusion_hint(diagnostics: &Diagnostics, options: &str) -> String {
    match diagnostics.can_exclude_errors {
        true => format!("; {options} out files that you do not need"),
        false => String::new(),
    }
}
