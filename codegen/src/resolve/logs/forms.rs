//! Builds the log rules for the forms of a message whose definitions we have: its earlier versions,
//! and its counterparts in the named firmwares.

use uorbgen_runtime::Number;
use uorbgen_runtime::log::{Declaration, Precedence, Release, Side, Span, fingerprint};

use super::assignments::{StepWriter, UnitPolicy};
use super::numbering::ReleaseNumbering;
use crate::common::{CollectVec, order};
use crate::model::{Enum, LogFirmware, LogForm, LogRule, LogSource, LogStage, Message, Model};
use crate::rules::{Origin, Rules, StepEnd, Subject, TableDirection};

/// Returns a form for each earlier version of `ours`, oldest first.
pub fn of_versions(model: &Model, ours: &Message, rules: &Rules) -> Vec<LogForm> {
    let form = |earlier: &Message| {
        let translations = model.translations_in(earlier.id).iter();
        let mut onward = translations
            .filter(|translation| translation.from == earlier.id && translation.to == ours.id);
        let mut lacking = Vec::new();
        let steps = onward.next()?.route.versions.windows(2).map(|ends| {
            let (from, to) = (&model[ends[0]], &model[ends[1]]);
            let assignments = model.steps.assignments(from.id, to.id)?;
            let writer = StepWriter {
                from,
                to,
                logged: earlier,
                lacking: &lacking,
                units: UnitPolicy::MarkUncertain,
            };
            let is_users = |field: &str| has_users_rule(rules, to, field);
            let rules = writer.rules(assignments, &is_users);
            lacking = writer.lacking_after(assignments);
            Some(rules)
        });
        let steps = steps.collect::<Option<_>>()?;
        Some(LogForm { fingerprint: fingerprint_of(earlier), firmwares: Vec::new(), steps })
    };
    match ours.is_newest_version() {
        true => model.earlier_versions(ours).into_iter().filter_map(form).collect_vec(),
        false => Vec::new(),
    }
}

fn has_users_rule(rules: &Rules, to: &Message, field: &str) -> bool {
    let tables = rules.steps.about(Subject { family: &to.family, version: None }).all();
    let mut tables = tables.filter(|table| table.origin != Origin::Preset);
    tables.any(|table| {
        matches!(table.body.to, StepEnd::Version(version) if Some(version) == to.version)
            && table.body.fields.iter().any(|setting| setting.value.name == field)
    })
}

/// Returns the forms of the other firmwares. Firmwares with the same fields and rules share one.
pub fn of_firmwares(
    model: &Model,
    ours: &Message,
    history: &[LogStage],
    all_rules: &Rules,
    releases: ReleaseNumbering,
) -> Vec<LogForm> {
    let mut forms: Vec<LogForm> = Vec::new();
    for logged in model.firmwares.logged.get(&ours.id).into_iter().flatten() {
        let theirs = &model[logged.theirs];
        let writer = StepWriter {
            from: theirs,
            to: ours,
            logged: theirs,
            lacking: &[],
            units: UnitPolicy::Convert,
        };
        let name = theirs.firmware.clone().unwrap_or_default();
        let is_users = |field: &str| has_users_rule_for(all_rules, &name, ours, field);
        let mut rules = writer.rules(&logged.assignments, &is_users);
        let span = releases.span(&logged.release);
        prefer_constants(model, [theirs, ours], history, span, &mut rules);
        rules.extend(logged.cases.iter().map(|case| writer.case(case)));
        let firmware = LogFirmware { name, releases: span };
        let (fingerprint, steps) = (fingerprint_of(theirs), vec![rules]);
        let is_same =
            |form: &&mut LogForm| form.fingerprint == fingerprint && same(&form.steps, &steps);
        match forms.iter_mut().find(is_same) {
            Some(form) => form.firmwares.push(firmware),
            None => forms.push(LogForm { fingerprint, firmwares: vec![firmware], steps }),
        }
    }
    // A form without rules is kept only if it helps the reader: to find the log's release for the
    // history, or to tell the log from a form with rules and the same fingerprint.
    let with_rules = forms.iter().filter(|form| form.steps.iter().any(|rules| !rules.is_empty()));
    let fingerprints = with_rules.map(|form| form.fingerprint).collect_vec();
    forms.retain(|form| !history.is_empty() || fingerprints.contains(&form.fingerprint));
    forms
}

fn has_users_rule_for(rules: &Rules, firmware: &str, ours: &Message, field: &str) -> bool {
    let mut tables = rules.firmwares.about(Subject { family: &ours.family, version: None }).all();
    let is_named = tables.any(|table| {
        (table.body.way, table.body.end.0.as_str()) == (TableDirection::From, firmware)
            && table.body.fields.iter().any(|setting| setting.value.name == field)
    });
    is_named || has_users_rule(rules, ours, field)
}

/// Gives a field's rule precedence over the history if both definitions have an enum for the field.
/// Matching members by name is more reliable, even where it changes no number.
fn prefer_constants(
    model: &Model,
    [theirs, ours]: [&Message; 2],
    history: &[LogStage],
    releases: Option<Span>,
    rules: &mut Vec<LogRule>,
) {
    let members = |message: &Message, name: &str| {
        Some(&model[message.fields.named(name)?.meaning.enumeration?])
    };
    let changed = history.iter().flat_map(|stage| &stage.rules).map(|rule| rule.field.as_str());
    for field in order::distinct(changed.collect_vec()) {
        let position = rules.iter().position(|other| other.field == field);
        let mut rule =
            position.map_or(LogRule::new(field, LogSource::SameName), |at| rules[at].clone());
        let declared = match rule.sources()[..] {
            [source] if !matches!(rule.source, LogSource::Formula(_)) => members(theirs, source),
            _ => None,
        };
        let Some(declared) = declared.filter(|_| members(ours, field).is_some()) else { continue };
        rule.precedence = rule.precedence.max(Precedence::ByDefinition);
        if let Some(Span(_, latest)) = releases {
            add_undeclared(&mut rule, declared, history, latest);
        }
        rules.retain(|other| other.field != field);
        rules.push(rule);
    }
}

/// Adds the history's mappings for numbers that the firmware writes but declares no constant for.
fn add_undeclared(rule: &mut LogRule, declared: &Enum, history: &[LogStage], release: Release) {
    let later = history.iter().filter(|stage| stage.from == Side::Old && stage.last >= release);
    let changes = later
        .flat_map(|stage| &stage.rules)
        .filter(|change| change.field == rule.field)
        .collect_vec();
    for &(logged, _) in changes.iter().flat_map(|change| &change.map) {
        let Number::Int(number) = logged else { continue };
        if declared.by_value(number).is_none() {
            let onward = |value, change: &&LogRule| {
                change.map.iter().find(|(from, _)| *from == value).map_or(value, |&(_, to)| to)
            };
            rule.map.insert(0, (logged, changes.iter().fold(logged, onward)));
        }
    }
}

/// Compares rules by their debug text, because they may hold NaN, which is not equal to itself.
fn same(a: &[Vec<LogRule>], b: &[Vec<LogRule>]) -> bool {
    format!("{a:?}") == format!("{b:?}")
}

fn fingerprint_of(message: &Message) -> u32 {
    let mut fields = message.fields.iter().collect_vec();
    order::sort_by_key(&mut fields, |field| field.uorb_offset);
    fingerprint(fields.into_iter().map(|field| Declaration {
        name: &field.name,
        primitive: field.primitive().map(|primitive| primitive.name()),
        array_length: field.array_length,
    }))
}
