//! The rules that hold between a message of another firmware and one of ours, in one direction.
//!
//! For each field, a rule for that very firmware goes first, then the user's steps between the two
//! versions, and then PX4's history.

use std::cmp::Reverse;

use super::chain::{Chain, Unjoinable};
use crate::common::order;
use crate::model::{Field, Message};
use crate::parse::toml_reader::Setting;
use crate::resolve::history::Dated;
use crate::resolve::history::links::{self, Entry, Link};
use crate::resolve::rule_text::RuleTable;
use crate::resolve::steps::{DirectionRules, Obstacle};
use crate::rules::{
    FieldChange, LastRelease, MapEntry, Origin, Rules, StepEnd, StepField, StepRule, StepSource,
    Subject, TableDirection, Value,
};

pub fn between(
    source: &Dated<'_>,
    target: &Dated<'_>,
    rules: &Rules,
) -> Result<DirectionRules, Obstacle> {
    let [from, to] = [source.message, target.message];
    let mut changes = Changes { source, target, found: DirectionRules::default() };
    let named = for_firmware(from, to, rules);
    let (steps, history) = (links::of_steps(from, to, rules), links::of_history(from, to, rules));
    for entry in &named {
        changes.found.cases.extend(entry.cases());
        changes.add(entry, entry.origin, entry.body.otherwise.clone());
    }
    // A rule with `when` speaks of some messages only, and leaves the weaker rules in force.
    let is_ruled = |field: &Field| {
        named.iter().any(|own| own.body.name == field.name && own.body.otherwise.is_some())
    };
    for field in to.fields.iter().filter(|field| !is_ruled(field)) {
        if !changes.add_steps(field, &steps)? {
            changes.add_history(field, &history)?;
        }
    }
    Ok(changes.found)
}

/// The strongest entry under `[firmwares]` for each field.
fn for_firmware(source: &Message, target: &Message, rules: &Rules) -> Vec<Entry> {
    let (way, ours, theirs) = match source.firmware {
        Some(_) => (TableDirection::From, target, source),
        None => (TableDirection::To, source, target),
    };
    let tables = rules.firmwares.about(Subject { family: &ours.family, version: None }).all();
    let tables = tables
        .filter(|own| own.body.way == way && theirs.firmware.as_ref() == Some(&own.body.end.0));
    let mut entries: Vec<_> =
        tables.flat_map(|own| links::entries(own, &own.body.fields)).collect();
    order::sort_by_key(&mut entries, |own| (own.body.name.clone(), Reverse(own.origin)));
    entries.dedup_by(|a, b| a.body.name == b.body.name);
    entries
}

struct Changes<'a> {
    source: &'a Dated<'a>,
    target: &'a Dated<'a>,
    found: DirectionRules,
}

impl Changes<'_> {
    fn add(&mut self, like: &Entry, origin: Origin, field: Option<StepField>) {
        let Some(value) = field else { return };
        // The planner reads only the fields of a step's rule.
        let (from, to) = (StepEnd::Version(0), StepEnd::Version(0));
        let fields = vec![Setting { value, span: like.span.clone() }];
        self.found.fields.push(like.derive(origin, &like.span, StepRule { from, to, fields }));
    }

    fn finish(&self, chain: Chain) -> Option<StepField> {
        chain.finish(self.source.message, self.target.message)
    }

    fn add_steps(&mut self, field: &Field, steps: &[Link<()>]) -> Result<bool, Obstacle> {
        let (mut chain, mut last) = (Chain::new(&field.name), None);
        for link in steps {
            let Some(entry) = chain.name().and_then(|name| link.entry(name)) else { continue };
            let rule =
                entry.body.otherwise.as_ref().filter(|own| self.reads_plain_numbers(own, field));
            rule.ok_or(Unjoinable)
                .and_then(|own| chain.extend(own))
                .map_err(|Unjoinable| self.unjoinable(field))?;
            last = Some(entry);
        }
        let Some(entry) = last else { return Ok(false) };
        // It was written for other files, so a misfit here is no fault of the user's.
        self.add(&entry, Origin::Preset, self.finish(chain));
        Ok(true)
    }

    /// The expression of a step is written for our types, and another firmware's fields have none.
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
        history: &[Link<(TableDirection, LastRelease)>],
    ) -> Result<(), Obstacle> {
        let (mut chain, mut last, mut cases) = (Chain::new(&field.name), None, Vec::new());
        let mut renamed = Chain::new(&field.name);
        for link in history {
            let Some(entry) = chain.name().and_then(|name| link.entry(name)) else { continue };
            if self.lies_between(link.place, &entry.body).ok_or_else(|| self.undated(field))? {
                cases.splice(..0, entry.cases());
                entry
                    .body
                    .otherwise
                    .iter()
                    .try_for_each(|own| chain.extend(own))
                    .map_err(|Unjoinable| self.unjoinable(field))?;
                last = entry.body.otherwise.is_some().then_some(entry).or(last);
            }
        }
        // A member's new name holds on the way back too.
        for entry in history.iter().rev().filter_map(|link| link.entry(&field.name)) {
            if let Some(undone) = entry.body.otherwise.as_ref().and_then(undo_renames) {
                renamed.extend(&undone).map_err(|Unjoinable| self.unjoinable(field))?;
                last = last.or(Some(entry));
            }
        }
        self.found.cases.extend(cases);
        let renamed = self.finish(renamed).map(|own| own.map).unwrap_or_default();
        let joined =
            self.finish(chain).map(|own| StepField { map: [own.map, renamed].concat(), ..own });
        if let Some(entry) = last {
            self.add(&entry, entry.origin, joined);
        }
        Ok(())
    }

    /// `None` if that depends on a release that the definitions do not tell.
    fn lies_between(
        &self,
        (way, end): (TableDirection, LastRelease),
        change: &FieldChange,
    ) -> Option<bool> {
        let FieldChange { name, cases, otherwise, signs, .. } = change;
        // What is left is for logs alone.
        if cases.is_empty() && otherwise.is_none() {
            return Some(false);
        }
        let [old, new] = match way {
            TableDirection::From => [self.source, self.target],
            TableDirection::To => [self.target, self.source],
        };
        // A field that the source lacks, or the names of members, show the change by themselves.
        let is_evident = |own: &StepField| match own.source {
            StepSource::SameName => {
                own.scale.is_none() && !own.map.is_empty() && own.map.iter().all(has_named_key)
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

    fn unjoinable(&self, field: &Field) -> Obstacle {
        self.obstacle(field, "its rules cannot be joined into one")
    }

    fn undated(&self, field: &Field) -> Obstacle {
        self.obstacle(
            field,
            "it changed between two releases, and the definitions do not tell theirs",
        )
    }

    fn obstacle(&self, field: &Field, cause: &str) -> Obstacle {
        let [source, target] = [self.source.message, self.target.message];
        let header = RuleTable { source, target, family: &target.family }.header();
        Obstacle {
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

/// The entries between two names, the other way round.
fn undo_renames(rule: &StepField) -> Option<StepField> {
    let renames =
        rule.map.iter().filter(|own| has_named_key(own) && matches!(own.to, Value::Constant(_)));
    let map: Vec<_> =
        renames.map(|own| MapEntry { from: own.to.clone(), to: own.from.clone() }).collect();
    (!map.is_empty()).then(|| StepField { map, ..StepField::copying(&rule.name) })
}
