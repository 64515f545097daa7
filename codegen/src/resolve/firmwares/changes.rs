//! Collects the rules for one direction between a message of another firmware and one of ours.
//!
//! For each field, a rule for that particular firmware takes precedence, then the user's steps
//! between the two versions, and then PX4's history.

use std::cmp::Reverse;

use super::chain::{Chain, Unjoinable};
use crate::common::{CollectVec, order};
use crate::model::{Field, Message};
use crate::parse::toml_reader::Setting;
use crate::resolve::history::MessageReleases;
use crate::resolve::history::change_sets::{self, ChangeRule, ChangeSet};
use crate::resolve::rule_text::RuleTable;
use crate::resolve::steps::{DirectionRules, PlanError};
use crate::rules::{
    FieldChange, LastRelease, MapEntry, Origin, Rules, StepEnd, StepField, StepRule, StepSource,
    Subject, TableDirection, Value,
};

pub fn between(
    source: &MessageReleases<'_>,
    target: &MessageReleases<'_>,
    rules: &Rules,
) -> Result<DirectionRules, PlanError> {
    let [from, to] = [source.message, target.message];
    let mut changes = Changes { source, target, found: DirectionRules::default() };
    let named = for_firmware(from, to, rules);
    let (steps, history) =
        (change_sets::of_steps(from, to, rules), change_sets::of_history(from, to, rules));
    for entry in &named {
        changes.found.cases.extend(entry.cases());
        changes.add(entry, entry.origin, entry.body.otherwise.clone());
    }
    // A rule with `when` applies only to some samples, so weaker rules for the field still apply.
    let is_ruled = |field: &Field| {
        named.iter().any(|entry| entry.body.name == field.name && entry.body.otherwise.is_some())
    };
    for field in to.fields.iter().filter(|field| !is_ruled(field)) {
        if !changes.add_steps(field, &steps)? {
            changes.add_history(field, &history)?;
        }
    }
    Ok(changes.found)
}

/// Returns the strongest rule under `[firmwares]` for each field.
fn for_firmware(source: &Message, target: &Message, rules: &Rules) -> Vec<ChangeRule> {
    let (way, ours, theirs) = match source.firmware {
        Some(_) => (TableDirection::From, target, source),
        None => (TableDirection::To, source, target),
    };
    let tables = rules.firmwares.about(Subject { family: &ours.family, version: None }).all();
    let tables = tables.filter(|table| {
        table.body.way == way && theirs.firmware.as_ref() == Some(&table.body.end.0)
    });
    let mut entries =
        tables.flat_map(|table| change_sets::entries(table, &table.body.fields)).collect_vec();
    order::sort_by_key(&mut entries, |entry| (entry.body.name.clone(), Reverse(entry.origin)));
    entries.dedup_by(|a, b| a.body.name == b.body.name);
    entries
}

struct Changes<'a> {
    source: &'a MessageReleases<'a>,
    target: &'a MessageReleases<'a>,
    found: DirectionRules,
}

impl Changes<'_> {
    fn add(&mut self, template: &ChangeRule, origin: Origin, field: Option<StepField>) {
        let Some(value) = field else { return };
        // The planner reads only the fields of a step's rule, so these versions are never used.
        let (from, to) = (StepEnd::Version(0), StepEnd::Version(0));
        let fields = vec![Setting { value, span: template.span.clone() }];
        self.found.fields.push(template.derive(
            origin,
            &template.span,
            StepRule { from, to, fields },
        ));
    }

    fn finish(&self, chain: Chain) -> Option<StepField> {
        chain.finish(self.source.message, self.target.message)
    }

    fn add_steps(&mut self, field: &Field, steps: &[ChangeSet<()>]) -> Result<bool, PlanError> {
        let (mut chain, mut last) = (Chain::new(&field.name), None);
        for change_set in steps {
            let Some(entry) = chain.name().and_then(|name| change_set.entry(name)) else {
                continue;
            };
            let rule =
                entry.body.otherwise.as_ref().filter(|rule| self.reads_plain_numbers(rule, field));
            rule.ok_or(Unjoinable)
                .and_then(|rule| chain.extend(rule))
                .map_err(|Unjoinable| self.unjoinable(field))?;
            last = Some(entry);
        }
        let Some(entry) = last else { return Ok(false) };
        // The user wrote the step for other definitions, so its misfits here are not errors.
        // Marking the rule as the preset's keeps them silent.
        self.add(&entry, Origin::Preset, self.finish(chain));
        Ok(true)
    }

    /// Returns `false` for an expression that involves an enum or a nested message. It was written
    /// for our generated types, and another firmware's fields are plain numbers.
    fn reads_plain_numbers(&self, rule: &StepField, target: &Field) -> bool {
        let StepSource::Expression(expression) = &rule.source else { return true };
        let is_plain =
            |field: &Field| field.meaning.enumeration.is_none() && field.nested().is_none();
        let mut read =
            expression.form.reads.iter().map(|name| self.source.message.fields.named(name));
        is_plain(target) && read.all(|field| field.is_some_and(is_plain))
    }

    fn add_history(
        &mut self,
        field: &Field,
        history: &[ChangeSet<(TableDirection, LastRelease)>],
    ) -> Result<(), PlanError> {
        let (mut chain, mut last, mut cases) = (Chain::new(&field.name), None, Vec::new());
        let mut renamed = Chain::new(&field.name);
        for change_set in history {
            let Some(entry) = chain.name().and_then(|name| change_set.entry(name)) else {
                continue;
            };
            if self
                .lies_between(change_set.key, &entry.body)
                .ok_or_else(|| self.unknown_release(field))?
            {
                cases.splice(..0, entry.cases());
                entry
                    .body
                    .otherwise
                    .iter()
                    .try_for_each(|rule| chain.extend(rule))
                    .map_err(|Unjoinable| self.unjoinable(field))?;
                last = entry.body.otherwise.is_some().then_some(entry).or(last);
            }
        }
        // The renaming of a member applies in the opposite direction too.
        for entry in history.iter().rev().filter_map(|change_set| change_set.entry(&field.name)) {
            if let Some(undone) = entry.body.otherwise.as_ref().and_then(undo_renames) {
                renamed.extend(&undone).map_err(|Unjoinable| self.unjoinable(field))?;
                last = last.or(Some(entry));
            }
        }
        self.found.cases.extend(cases);
        let renamed = self.finish(renamed).map(|rule| rule.map).unwrap_or_default();
        let joined =
            self.finish(chain).map(|rule| StepField { map: [rule.map, renamed].concat(), ..rule });
        if let Some(entry) = last {
            self.add(&entry, entry.origin, joined);
        }
        Ok(())
    }

    /// Returns whether the change lies between the source and the target. The result is `None` if
    /// that depends on a release that the definitions do not reveal.
    fn lies_between(
        &self,
        (way, end): (TableDirection, LastRelease),
        change: &FieldChange,
    ) -> Option<bool> {
        let FieldChange { name, cases, otherwise, signs, .. } = change;
        // A change with neither kind of rule only renumbers members, which matters only for logs.
        if cases.is_empty() && otherwise.is_none() {
            return Some(false);
        }
        let [old, new] = match way {
            TableDirection::From => [self.source, self.target],
            TableDirection::To => [self.target, self.source],
        };
        // Some changes are evident without knowing the release: the source lacks the field, or the
        // rule only maps members by name.
        let is_evident = |rule: &StepField| match rule.source {
            StepSource::SameName => {
                rule.scale.is_none() && !rule.map.is_empty() && rule.map.iter().all(has_named_key)
            }
            _ => self.source.message.fields.named(name).is_none(),
        };
        if signs.is_empty() && cases.is_empty() && otherwise.as_ref().is_some_and(is_evident) {
            return Some(!new.is_before(old));
        }
        match (old.is_old(end, signs), new.is_old(end, signs)) {
            (Some(false), _) | (_, Some(true)) => Some(false),
            (Some(true), Some(false)) => Some(true),
            _ => None,
        }
    }

    fn unjoinable(&self, field: &Field) -> PlanError {
        self.plan_error(field, "its rules cannot be joined into one")
    }

    fn unknown_release(&self, field: &Field) -> PlanError {
        self.plan_error(
            field,
            "it changed between two releases, and the definitions do not tell theirs",
        )
    }

    fn plan_error(&self, field: &Field, cause: &str) -> PlanError {
        let [source, target] = [self.source.message, self.target.message];
        let header = RuleTable { source, target, family: &target.family }.header();
        PlanError {
            span: field.span.clone(),
            cause: format!("`{}` has no rule: {cause}", field.name),
            help: format!(
                "give it one for this firmware. An empty one copies it:\n{header}\n{} = {{}}",
                field.name
            ),
        }
    }
}

fn has_named_key(entry: &MapEntry) -> bool {
    matches!(entry.from, Value::Constant(_))
}

/// Returns a rule with the `map` entries that lead from one name to another, reversed.
fn undo_renames(rule: &StepField) -> Option<StepField> {
    let renames = rule
        .map
        .iter()
        .filter(|entry| has_named_key(entry) && matches!(entry.to, Value::Constant(_)));
    let map = renames
        .map(|entry| MapEntry { from: entry.to.clone(), to: entry.from.clone() })
        .collect_vec();
    (!map.is_empty()).then(|| StepField { map, ..StepField::copying(&rule.name) })
}
