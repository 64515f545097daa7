//! Finds the changes to services.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::findings::{Finding, FindingSubject, Impact, Instruction, Section, describe_old_file};
use super::messages::impact_within_version;
use super::scope::{Scope, Side};
use crate::common::source::{SourceFile, Span, service_stem};
use crate::common::text::code_list;
use crate::compare::{Change, ChangeKind, Changes, Comparer, Renames};
use crate::model::{Model, Service, ServicePart};
use crate::parse::parse_service;

const HALVES: [&str; 2] = ["request", "response"];

pub fn compare(old: Side<'_>, new: Side<'_>, scope: &Scope) -> Vec<Section> {
    let mut services: BTreeMap<&str, [Option<&Service>; 2]> = BTreeMap::new();
    for (index, side) in [old, new].into_iter().enumerate() {
        for service in &side.model.bridge.services {
            services.entry(&service.name).or_default()[index] = Some(service);
        }
    }
    let is_in_scope = |side: Side<'_>, service: Option<&Service>| {
        service.is_some_and(|service| service.messages().any(|id| scope.holds(&side.model[id])))
    };
    services.retain(|_, [before, after]| is_in_scope(old, *before) || is_in_scope(new, *after));
    let mut changes = Changes::new(Comparer::new(old.model, new.model), Renames::Guess);
    let sections = services.into_iter().filter_map(|(name, pair)| {
        let (old_file, new_file) = (file_of(old, name), file_of(new, name));
        let file = new_file.or(old_file)?;
        let mut findings = Vec::new();
        let mut add = |change, impact| findings.push(Finding::new(name, file, change, impact));
        let file_changes = changes_to_file(name, pair, [old.model, new.model], new_file);
        let is_broken = file_changes.iter().any(|change| !change.is_compatible);
        file_changes.into_iter().for_each(|change| add(change, Impact::Breaking));
        if let ([Some(before), Some(after)], false) = (pair, is_broken) {
            for (change, impact) in
                changes_to_messages([before, after], [old, new], file, &mut changes)
            {
                add(change, impact);
            }
        }
        let advice = old_file.filter(|_| is_broken).map(|file| {
            Instruction::from(format!(
                "Keep {}. A service has no versions, so one of another form needs another name.",
                describe_old_file(file)
            ))
        });
        let about = FindingSubject::Service(name.to_owned());
        Some(Section { about, findings, advice: advice.into_iter().collect() })
    });
    sections.collect()
}

fn file_of<'a>(side: Side<'a>, name: &str) -> Option<&'a Arc<SourceFile>> {
    let mut files = side.bridge_input.services.iter().map(|service| &service.file);
    files.find(|file| service_stem(file.file_name()) == Some(name))
}

/// Returns the changes to the `.srv` file itself. `file` is the new side's file, if there is one.
fn changes_to_file(
    name: &str,
    pair: [Option<&Service>; 2],
    [old, new]: [&Model; 2],
    file: Option<&Arc<SourceFile>>,
) -> Vec<Change> {
    let [Some(before), Some(after)] = pair else {
        let removed = |detail| Change::breaking(ChangeKind::ServiceRemoved, name, detail);
        return vec![match (pair[0], file) {
            (None, _) => Change::compatible(ChangeKind::ServiceAdded, name, "is a new service"),
            (Some(_), None) => removed("is no longer a service"),
            (Some(_), Some(_)) => removed("is no longer a service of messages alone"),
        }];
    };
    let changed = (0..HALVES.len()).filter_map(|half| {
        let (from, to) = (lines(before.parts()[half], old), lines(after.parts()[half], new));
        let first = (0..from.len().max(to.len())).find(|&at| from.get(at) != to.get(at))?;
        let detail =
            format!("changes its {} from {} to {}", HALVES[half], code_list(from), code_list(&to));
        let span = file.and_then(|file| span_of(file, half, first.min(to.len() - 1)));
        Some(Change::breaking(ChangeKind::ServiceChanged, name, detail).at(span.as_ref()))
    });
    changed.collect()
}

/// Returns a change for each field whose message has changed. The two services must have the same
/// fields.
fn changes_to_messages<'a>(
    [before, after]: [&Service; 2],
    [old, new]: [Side<'a>; 2],
    file: &Arc<SourceFile>,
    changes: &mut Changes<'a>,
) -> Vec<(Change, Impact)> {
    let mut found = Vec::new();
    for half in 0..HALVES.len() {
        let fields = before.parts()[half].fields.iter().zip(&after.parts()[half].fields);
        for (index, (earlier, field)) in fields.enumerate() {
            let (from, to) = (&old.model[earlier.message], &new.model[field.message]);
            if changes.within(from.id, to.id).is_empty() {
                continue;
            }
            let is_covered = from.version.is_some() && from.version < to.version;
            let detail = format!("holds `{}`, which changes", to.name);
            let change = Change::breaking(ChangeKind::ServiceChanged, &field.name, detail);
            let change = change.at(span_of(file, half, index).as_ref());
            found.push((
                change,
                if is_covered { Impact::Covered } else { impact_within_version(from) },
            ));
        }
    }
    found
}

/// Returns each field of a request or a response as it is declared in the file.
fn lines(part: &ServicePart, model: &Model) -> Vec<String> {
    part.fields
        .iter()
        .map(|field| format!("{} {}", model[field.message].name, field.name))
        .collect()
}

fn span_of(file: &Arc<SourceFile>, half: usize, field: usize) -> Option<Span> {
    Some(file.span_of(parse_service(file)?[half].fields.get(field)?.name))
}
