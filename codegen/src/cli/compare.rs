//! The `diff` command.

use std::path::Path;

use super::arguments::{DiffArguments, DiffFormat};
use super::outcome::Outcome;
use super::shared_arguments::SharedArguments;
use super::{config, github, terminal};
use crate::common::names::message_name;
use crate::diff::{self, Impact, Overlay, Scope, Side};
use crate::input::Revisions;
use crate::load::{Definitions, Loaded, Sources, load, resolve_files};
use crate::model::{ListSource, Model};
use crate::rules::Preset;
use crate::{Code, Diagnostic, Diagnostics, Error, Generator, Severity};

/// Runs the command. `shared` holds the options that were given before the command's name.
pub fn run(arguments: &DiffArguments, shared: &SharedArguments) -> Result<Outcome, Error> {
    let generator = &settings(arguments, shared)?;
    let DiffArguments { format, deny_unversioned, .. } = *arguments;
    let old = load(&sources(arguments, generator, &arguments.old))?;
    let new_sources = sources(arguments, generator, &arguments.new);
    let new = load(&new_sources)?;
    let errors = errors(&old, &new);
    if errors.has_errors() {
        return Err(Error::Input(errors));
    }

    let scope = scope(arguments, &old, &new)?;
    let resolve = |overlay: &Overlay| resolve(overlay, &new, new_sources.preset);
    let report = diff::compare(side(&old), side(&new), &scope, &resolve);
    let is_breaking = report.count(Impact::Breaking) > 0
        || (deny_unversioned && report.count(Impact::Unversioned) > 0);
    match format {
        DiffFormat::Text => terminal::result(&diff::text(&report))?,
        DiffFormat::Json => terminal::json(&diff::json(&report, is_breaking))?,
        DiffFormat::Github => terminal::result(&github::changes(&report, deny_unversioned))?,
        DiffFormat::Markdown => {
            terminal::result(&diff::markdown(&report, &arguments.old, &arguments.new))?;
        }
    }
    let lacking = |has: fn(&Loaded) -> bool| match (has(&old), has(&new)) {
        (true, false) if scope.compares_folders => Some(arguments.new.display()),
        (false, true) if scope.compares_folders => Some(arguments.old.display()),
        _ => None,
    };
    if let Some(side) = lacking(has_service).filter(|_| !scope.has_services) {
        terminal::one_line(&format!(
            "note: services are not compared, since {side} has no .srv file"
        ));
    }
    if let Some(side) = lacking(has_list).filter(|_| !scope.has_topics) {
        terminal::one_line(&format!(
            "note: bridged topics are not compared, since {side} has no readable dds_topics.yaml"
        ));
    }
    terminal::summary(&report.summary());
    Ok(if is_breaking { Outcome::Failed } else { Outcome::Fine })
}

/// Returns the settings for both sides: those of the flags, and otherwise of `uorbgen.toml`.
///
/// Scripts that compare two folders rely on the file being ignored, so it is read only where one
/// side is a revision of the folder that holds it.
fn settings(arguments: &DiffArguments, shared: &SharedArguments) -> Result<Generator, Error> {
    let mut generator = arguments.shared.apply(shared.apply(Generator::new()));
    if !config::exists() {
        return Ok(generator);
    }
    let (file, mut revisions) = (config::FILE, Revisions::default());
    let sides = [revisions.open(&arguments.old)?, revisions.open(&arguments.new)?];
    if !sides.iter().any(config::is_revision_of_its_folder) {
        terminal::note(&format!("note: {file} is read only when one side is `.@REVISION`"));
        return Ok(generator);
    }
    let (configured, sources) = (config::generator()?.sources, &mut generator.sources);
    fill_in(&mut sources.rules, configured.rules, "rules");
    fill_in(&mut sources.excluded, configured.excluded, "exclude");
    if configured.preset == Preset::Off {
        sources.preset = Preset::Off;
    }
    Ok(generator)
}

/// Takes the list under `key` in `uorbgen.toml`, unless the flag of that name was given.
fn fill_in<T>(from_flags: &mut Vec<T>, configured: Vec<T>, key: &str) {
    if from_flags.is_empty() {
        *from_flags = configured;
    } else if !configured.is_empty() {
        terminal::note(&format!("note: --{key} replaces `{key}` of {}", config::FILE));
    }
}

fn sources(arguments: &DiffArguments, generator: &Generator, path: &Path) -> Sources {
    let generator = generator.clone().input(path);
    match arguments.only.is_empty() {
        true => generator.sources,
        false => generator.only(&arguments.only).sources_to_check(),
    }
}

fn resolve(overlay: &Overlay, new: &Loaded, preset: Preset) -> (Model, Diagnostics) {
    let definitions = Definitions { files: overlay.definitions(), ..Definitions::default() };
    let rule_files = [&new.rule_files[..], &overlay.rule_files].concat();
    let (whole, mut found) = (Sources { preset, ..Sources::default() }, Diagnostics::default());
    (resolve_files(&definitions, &rule_files, &whole, Vec::new(), &mut found).model, found)
}

fn side(loaded: &Loaded) -> Side<'_> {
    let bridge_input = &loaded.definitions.bridge_input;
    Side { model: &loaded.resolved.model, bridge_input, has_list: has_list(loaded) }
}

/// Returns whether the topics come from a readable `dds_topics.yaml`. The preset's list does not
/// count, because uorbgen guesses it from the definitions and no user has changed it.
fn has_list(loaded: &Loaded) -> bool {
    matches!(loaded.resolved.model.bridge.source, ListSource::File)
        && !loaded.diagnostics.iter().any(|found| found.code() == Code::BridgeFile)
}

fn has_service(loaded: &Loaded) -> bool {
    !loaded.definitions.bridge_input.services.is_empty()
}

/// Returns whether the two sides are states of one folder, as `.@main` and `.` are.
fn is_one_folder(arguments: &DiffArguments) -> Result<bool, Error> {
    let mut revisions = Revisions::default();
    let sides = [revisions.open(&arguments.old)?, revisions.open(&arguments.new)?];
    // A folder of a revision need not be on the disk.
    let [old, new] =
        sides.map(|side| side.names().canonicalize().unwrap_or_else(|_| side.names().to_owned()));
    Ok(old == new)
}

fn scope(arguments: &DiffArguments, old: &Loaded, new: &Loaded) -> Result<Scope, Error> {
    let only: Vec<_> = arguments.only.iter().map(|name| message_name(name.trim())).collect();
    let (mut single_files, mut named) = (Vec::new(), Vec::new());
    for (path, loaded) in [(&arguments.old, old), (&arguments.new, new)] {
        for message in loaded.resolved.model.messages() {
            if message.file.path == *path {
                single_files.push(message.family.clone());
            }
            if only.contains(&message.name) {
                named.push(message.family.clone());
            }
        }
    }
    // If one side is a single file, the other messages of a folder are neither added nor removed.
    let compares_folders = single_files.is_empty();
    single_files.retain(|family| only.is_empty() || named.contains(family));
    let families = if compares_folders {
        Some(named).filter(|_| !only.is_empty())
    } else {
        Some(single_files)
    };
    // A different folder may be a copy of the messages alone, so a service or a list of topics that
    // it lacks does not count as removed.
    let is_comparable = (has_list(old) && has_list(new)) || is_one_folder(arguments)?;
    Ok(Scope {
        families,
        compares_folders,
        has_services: compares_folders && (is_comparable || has_service(old) == has_service(new)),
        has_topics: compares_folders && is_comparable && has_list(old),
    })
}

/// Returns the errors that stop the comparison. A rule or `--only` may name something that only one
/// side has, so such an error counts only if both sides report it.
fn errors(old: &Loaded, new: &Loaded) -> Diagnostics {
    let mut errors = Diagnostics::default();
    for (side, other) in [(old, new), (new, old)] {
        let counts = |found: &&Diagnostic| {
            let mut others = other.diagnostics.iter();
            match found.code() {
                Code::RuleUnmatched | Code::RuleMisfit => {
                    others.any(|same| same.location() == found.location())
                }
                Code::UnknownMessage => others.any(|same| same.message() == found.message()),
                code => code.default_severity() == Severity::Error,
            }
        };
        errors.found.extend(side.diagnostics.iter().filter(counts).cloned());
    }
    // If the change makes the list of topics unreadable, it must not look as if no topic changed.
    let unreadable = new.diagnostics.iter().filter(|found| found.code() == Code::BridgeFile);
    for mut found in unreadable.filter(|_| has_list(old)).cloned() {
        found.severity = Severity::Error;
        errors.found.push(found);
    }
    errors.can_exclude_errors =
        old.diagnostics.can_exclude_errors || new.diagnostics.can_exclude_errors;
    errors.sort();
    errors
}
