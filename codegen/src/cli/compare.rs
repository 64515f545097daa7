//! The `diff` command.

use super::arguments::Format;
use super::{Verdict, terminal};
use crate::diff::{self, Impact};
use crate::load::{Loaded, load};
use crate::text::count;
use crate::{Code, Diagnostic, Diagnostics, Error, Generator, Severity};

pub fn run(
    sides: [Generator; 2],
    format: Format,
    deny_unversioned: bool,
) -> Result<Verdict, Error> {
    let (old, new) = (load(&sides[0].sources)?, load(&sides[1].sources)?);
    let errors = errors([&old, &new]);
    if errors.has_errors() {
        return Err(Error::Input(errors));
    }
    // Against a single file, the rest of a folder has been neither added nor removed.
    let lone = sides.iter().zip([&old, &new]).flat_map(|(side, loaded)| {
        let named = loaded
            .resolved
            .model
            .messages()
            .filter(|message| side.sources.inputs.contains(&message.file.path));
        named.map(|message| message.family.clone())
    });
    let lone: Vec<_> = lone.collect();
    let findings = diff::compare(
        &old.resolved.model,
        &new.resolved.model,
        Some(&lone[..]).filter(|lone| !lone.is_empty()),
    );

    let total = |impact| findings.iter().filter(|finding| finding.impact == impact).count();
    let is_breaking =
        total(Impact::Breaking) > 0 || (deny_unversioned && total(Impact::Unversioned) > 0);
    match format {
        Format::Text => terminal::result(&diff::text(&findings))?,
        Format::Json => terminal::json(&diff::json(&findings, is_breaking))?,
    }
    terminal::summary(&match findings.len() {
        0 => "no changes".to_owned(),
        changes => format!(
            "{}: {} breaking, {} covered by a new version, {} in unversioned messages, {} compatible",
            count(changes, "change"),
            total(Impact::Breaking),
            total(Impact::Covered),
            total(Impact::Unversioned),
            total(Impact::Compatible),
        ),
    });
    Ok(if is_breaking { Verdict::Failed } else { Verdict::Fine })
}

/// A rule may be about what only one side has, so it is at fault only if both refuse it.
fn errors(sides: [&Loaded; 2]) -> Diagnostics {
    let mut errors = Diagnostics::default();
    for (side, other) in [(sides[0], sides[1]), (sides[1], sides[0])] {
        let is_about_rule =
            |found: &Diagnostic| [Code::RuleUnmatched, Code::RuleMisfit].contains(&found.code());
        let is_shared = |found: &Diagnostic| {
            other.diagnostics.iter().any(|same| same.location() == found.location())
        };
        let own = side
            .diagnostics
            .iter()
            .filter(|found| found.code().default_severity() == Severity::Error);
        errors.found.extend(own.filter(|found| !is_about_rule(found) || is_shared(found)).cloned());
    }
    errors.is_isolable = sides.iter().any(|side| side.diagnostics.is_isolable);
    errors.sort();
    errors
}
