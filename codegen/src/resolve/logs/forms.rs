//! The forms of a message whose definitions we have: its earlier versions, and named firmwares'.

use uorbgen_runtime::log::{Declaration, fingerprint};

use super::Releases;
use super::assignments::{StepWriter, Units};
use crate::model::{LogFirmware, LogForm, LogRule, LogSource, LogStage, Message, Model};
use crate::order;
use crate::rules::{Origin, Rules, StepEnd, Subject};

/// Oldest first.
pub fn of_versions(model: &Model, ours: &Message, rules: &Rules) -> Vec<LogForm> {
    let form = |earlier: &Message| {
        let translations = model.translations_in(earlier.id).iter();
        let mut onward = translations.filter(|own| own.from == earlier.id && own.to == ours.id);
        let mut lacking = Vec::new();
        let steps = onward.next()?.route.versions.windows(2).map(|ends| {
            let (from, to) = (&model[ends[0]], &model[ends[1]]);
            let assignments = model.steps.assignments(from.id, to.id)?;
            let writer =
                StepWriter { from, to, logged: earlier, lacking: &lacking, units: Units::Doubt };
            let is_users = |field: &str| has_users_rule(rules, to, field);
            let rules = writer.rules(assignments, &is_users);
            lacking = writer.lacking_after(assignments);
            Some(rules)
        });
        let steps = steps.collect::<Option<_>>()?;
        Some(LogForm { fingerprint: fingerprint_of(earlier), firmwares: Vec::new(), steps })
    };
    match ours.is_newest_version() {
        true => model.earlier_versions(ours).into_iter().filter_map(form).collect(),
        false => Vec::new(),
    }
}

fn has_users_rule(rules: &Rules, to: &Message, field: &str) -> bool {
    let tables = rules.steps.about(Subject { family: &to.family, version: None }).all();
    let mut tables = tables.filter(|table| table.origin != Origin::Preset);
    tables.any(|table| {
        matches!(table.body.to, StepEnd::Version(version) if Some(version) == to.version)
            && table.body.fields.iter().any(|own| own.value.name == field)
    })
}

/// Firmwares that have the same fields and rules share a form.
pub fn of_firmwares(
    model: &Model,
    ours: &Message,
    history: &[LogStage],
    releases: Releases,
) -> Vec<LogForm> {
    let mut forms: Vec<LogForm> = Vec::new();
    for logged in model.firmwares.logged.get(&ours.id).into_iter().flatten() {
        let theirs = &model[logged.theirs];
        let writer = StepWriter {
            from: theirs,
            to: ours,
            logged: theirs,
            lacking: &[],
            units: Units::Convert,
        };
        let mut rules = writer.rules(&logged.assignments, &|_| false);
        rules.extend(logged.cases.iter().map(|case| writer.case(case)));
        // Where both sides have constants, they overrule the history even if they move nothing.
        let has_members = |message: &Message, name: &str| {
            message.fields.named(name).is_some_and(|own| own.meaning.enumeration.is_some())
        };
        for LogRule { field, .. } in history.iter().flat_map(|stage| &stage.rules) {
            let is_ruled = rules.iter().any(|own| own.field == *field);
            if !is_ruled && has_members(theirs, field) && has_members(ours, field) {
                rules.push(LogRule::new(field, LogSource::Namesake));
            }
        }
        let name = theirs.firmware.clone().unwrap_or_default();
        let firmware = LogFirmware { name, release: releases.certain(&logged.release) };
        let (fingerprint, steps) = (fingerprint_of(theirs), vec![rules]);
        let is_same =
            |own: &&mut LogForm| own.fingerprint == fingerprint && same(&own.steps, &steps);
        match forms.iter_mut().find(is_same) {
            Some(form) => form.firmwares.push(firmware),
            None => forms.push(LogForm { fingerprint, firmwares: vec![firmware], steps }),
        }
    }
    // A form without rules matters only where it keeps a log from being taken for another's.
    let with_rules = forms.iter().filter(|own| own.steps.iter().any(|rules| !rules.is_empty()));
    let telling: Vec<_> = with_rules.map(|own| own.fingerprint).collect();
    forms.retain(|form| telling.contains(&form.fingerprint));
    forms
}

/// Rules hold NaN, which only prints as equal to itself.
fn same(a: &[Vec<LogRule>], b: &[Vec<LogRule>]) -> bool {
    format!("{a:?}") == format!("{b:?}")
}

fn fingerprint_of(message: &Message) -> u32 {
    let mut fields: Vec<_> = message.fields.iter().collect();
    order::sort_by_key(&mut fields, |field| field.uorb_offset);
    fingerprint(fields.into_iter().map(|field| Declaration {
        name: &field.name,
        primitive: field.primitive().map(|own| own.name()),
        array_length: field.array_length,
    }))
}
