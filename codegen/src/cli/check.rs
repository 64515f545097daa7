//! The `check` command.

use super::arguments::{CheckArguments, CheckFormat, Inputs};
use super::baseline::Baseline;
use super::failure::{EXCLUSION_FLAGS, exclusion_hint};
use super::outcome::Outcome;
use super::shared_arguments::SharedArguments;
use super::{config, github, terminal};
use crate::common::text::count;
use crate::emit::json;
use crate::load::load;
use crate::{Error, Generator, Severity};

/// Runs the command. `shared` holds the options that were given before the command's name.
pub fn run(arguments: CheckArguments, shared: &SharedArguments) -> Result<Outcome, Error> {
    let CheckArguments { inputs, since, deny_warnings, format } = arguments;
    let baseline = since.as_deref().map(Baseline::open).transpose()?;
    let generator = shared.apply(defaults(&inputs, baseline.as_ref())?);
    let sources = inputs.apply(generator).sources_to_check();
    let loaded = load(&sources)?;
    let mut diagnostics = loaded.diagnostics;
    let known =
        baseline.map(|baseline| baseline.drop_known(&sources, &mut diagnostics)).transpose()?;

    match format {
        CheckFormat::Text => terminal::diagnostics(&diagnostics),
        CheckFormat::Json => terminal::json(&json::diagnostics(&diagnostics))?,
        CheckFormat::Github => terminal::result(&github::diagnostics(&diagnostics, deny_warnings))?,
    }
    let totals = [Severity::Error, Severity::Warning, Severity::Lint]
        .map(|severity| count(diagnostics.count(severity), &severity.to_string()));
    let left_out = known.map(|known| format!(", beside {known} from before")).unwrap_or_default();
    terminal::summary(&format!(
        "checked {}: {}{left_out}{}",
        count(loaded.resolved.selection.len(), "message"),
        totals.join(", "),
        exclusion_hint(&diagnostics, EXCLUSION_FLAGS)
    ));
    let has_failed = diagnostics.has_errors() || (deny_warnings && !diagnostics.is_empty());
    Ok(if has_failed { Outcome::on_errors(&diagnostics) } else { Outcome::Fine })
}

/// Returns the settings to which the command's arguments are added.
fn defaults(inputs: &Inputs, baseline: Option<&Baseline>) -> Result<Generator, Error> {
    let file = config::FILE;
    match (inputs.has_paths(), config::exists(), baseline) {
        (true, true, _) => {
            terminal::note(&format!("note: {file} is read only when no PATH is given"));
            Ok(Generator::new())
        }
        (true, false, _) => Ok(Generator::new()),
        (false, true, _) => config::generator(),
        (false, false, Some(baseline)) => Ok(Generator::new().input(baseline.present())),
        (false, false, None) => Err(Error::Usage(format!(
            "there is no {file} in this folder, so name what to check, as in `uorbgen check msg`"
        ))),
    }
}
