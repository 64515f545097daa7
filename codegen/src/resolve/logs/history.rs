//! Turns a message's `[history]` into the stages that can lie between a log and our definition.

use std::collections::HashSet;

use uorbgen_runtime::Number;
use uorbgen_runtime::log::Side;

use super::numbering::ReleaseNumbering;
use crate::common::CollectVec;
use crate::common::primitive::Number as Literal;
use crate::model::{LogCondition, LogInput, LogRule, LogSource, LogStage, Message, Model, Scale};
use crate::resolve::history::change_sets::{self, ChangeSet};
use crate::resolve::history::{Estimate, MessageReleases};
use crate::rules::{
    ConditionalField, FieldChange, LastRelease, Rules, StepField, StepSource, TableDirection,
    Value, formula,
};

type HistoryChangeSet = ChangeSet<(TableDirection, LastRelease)>;

/// Returns first the stages that upgrade older logs, and then those that downgrade newer logs.
pub fn stages(
    model: &Model,
    ours: &MessageReleases<'_>,
    rules: &Rules,
    releases: ReleaseNumbering,
) -> Vec<LogStage> {
    let message = ours.message;
    let change_sets = change_sets::of_history(message, message, rules);
    let writer = RuleWriter { model, message };
    // The change sets run from our message towards the log. So `needed` already holds the fields
    // that later stages read when a change set is reached.
    let mut stages = Vec::new();
    for way in [TableDirection::To, TableDirection::From] {
        let mut needed: HashSet<_> = message.fields.names().map(str::to_owned).collect();
        for change_set in change_sets.iter().filter(|change_set| change_set.key.0 == way) {
            let last = change_set.key.1;
            let back = change_sets.iter().find(|other| other.key.1 == last && other.key.0 != way);
            let mut rules = Vec::new();
            for name in change_set.names(back).into_iter().filter(|name| needed.contains(*name)) {
                rules.extend(writer.rules_for(name, change_set, back, ours));
            }
            needed.extend(rules.iter().flat_map(LogRule::sources).map(str::to_owned));
            let from = if way == TableDirection::From { Side::Old } else { Side::New };
            if !rules.is_empty() {
                stages.push(LogStage { last: releases.last(last), from, rules });
            }
        }
    }
    stages.reverse();
    stages
}

#[derive(Clone, Copy)]
struct RuleWriter<'a> {
    model: &'a Model,
    message: &'a Message,
}

impl RuleWriter<'_> {
    /// Returns the rules for one field: first the unconditional one, and then those with `when`.
    fn rules_for(
        self,
        name: &str,
        change_set: &HistoryChangeSet,
        back: Option<&HistoryChangeSet>,
        ours: &MessageReleases<'_>,
    ) -> Vec<LogRule> {
        let [entry, entry_back] = [Some(change_set), back]
            .map(|change_set| change_set.and_then(|change_set| Some(change_set.entry(name)?.body)));
        let Some(change) = entry.as_ref().or(entry_back.as_ref()) else { return Vec::new() };
        let main = entry.as_ref().and_then(|change| self.main_rule(change));
        let Estimate { holds, is_certain } =
            self.is_at_end(change_set.key, change, main.as_ref(), ours);
        if !holds {
            return Vec::new();
        }
        let [cases, cases_back] = [&entry, &entry_back]
            .map(|entry| entry.as_ref().map_or(&[][..], |change| &change.cases));
        // A scale in a `when` rule for the opposite direction applies here too, inverted.
        let undone =
            cases_back.iter().rev().filter_map(|case| self.case(case)).filter_map(|case| {
                let scale = Some(case.scale.map(Scale::inverse)?);
                Some(LogRule { scale, map: Vec::new(), ..case })
            });
        let stated = cases.iter().filter_map(|case| self.case(case)).collect_vec();
        let has_scale = stated.iter().any(|case| case.scale.is_some());
        let all = main.into_iter().chain(undone.filter(|_| !has_scale)).chain(stated);
        let dated =
            |rule| LogRule { signs: change.signs.clone(), is_uncertain: !is_certain, ..rule };
        all.filter(|rule| !rule.is_idle()).map(dated).collect_vec()
    }

    /// Returns whether our message is on the side that the change leads to.
    fn is_at_end(
        self,
        (way, last): (TableDirection, LastRelease),
        change: &FieldChange,
        rule: Option<&LogRule>,
        ours: &MessageReleases<'_>,
    ) -> Estimate {
        let has = |name: &str| self.message.fields.named(name).is_some();
        if let Some(rule) = rule.filter(|_| change.signs.is_empty()) {
            let is_moved = matches!(
                rule.source,
                LogSource::Rename(_) | LogSource::Gather(_) | LogSource::Element(..)
            );
            let has_sources = rule.sources().into_iter().all(has);
            if is_moved && has(&rule.field) != has_sources {
                return Estimate::certain(!has_sources);
            }
        }
        // Release numbers cannot order two commits of the main branch. But if our message still
        // declares a constant that the change maps away, the change has not happened to it.
        let mut keys =
            change.otherwise.iter().flat_map(|field| &field.map).map(|entry| &entry.from);
        let is_declared = |key: &Value| matches!(key, Value::Constant(name) if self.message.constants.named(name).is_some());
        if last == LastRelease::Main && change.signs.is_empty() && keys.any(is_declared) {
            return Estimate::certain(false);
        }
        let is_old = ours.is_likely_old(last, &change.signs);
        Estimate { holds: is_old.holds == (way == TableDirection::To), ..is_old }
    }

    fn main_rule(self, change: &FieldChange) -> Option<LogRule> {
        let mut rule = match &change.otherwise {
            Some(field) => self.rule(field)?,
            None => LogRule::new(&change.name, LogSource::SameName),
        };
        for moved in &change.renumbering.members {
            match moved.to {
                Some(to) => rule.map.push((Number::Int(moved.from), Number::Int(to))),
                None => rule.lost_members.push(moved.from),
            }
        }
        for moved in &change.renumbering.bits {
            match moved.to {
                Some(to) => rule.flags.push((1 << moved.from, 1 << to)),
                None => rule.lost_flags |= 1 << moved.from,
            }
        }
        Some(rule)
    }

    fn case(self, ConditionalField { when, rule }: &ConditionalField) -> Option<LogRule> {
        let conditions = when.iter().map(|condition| {
            Some(LogCondition {
                field: condition.field.clone(),
                value: self.number(&condition.field, &condition.value)?,
            })
        });
        Some(LogRule { when: conditions.collect::<Option<_>>()?, ..self.rule(rule)? })
    }

    fn rule(self, stated: &StepField) -> Option<LogRule> {
        let number = |value| self.number(&stated.name, value);
        let source = match &stated.source {
            StepSource::SameName => LogSource::SameName,
            StepSource::Rename(name) => LogSource::Rename(name.clone()),
            StepSource::Copy(name) => LogSource::Copy(name.clone()),
            StepSource::Element { array, index } => LogSource::Element(array.clone(), *index),
            StepSource::Gather(names) => {
                LogSource::Gather(names.iter().map(|name| LogInput::parse(name)).collect_vec())
            }
            StepSource::Default(value) => LogSource::Value(number(value)?),
            StepSource::Unknown => LogSource::Unknown,
            StepSource::Expression(expression) => {
                formula(&expression.code).map_or(LogSource::Unknown, LogSource::Formula)
            }
        };
        // A log contains no constants, so only entries that are keyed by a number can be used.
        let by_number = stated.map.iter().filter(|entry| matches!(entry.from, Value::Number(_)));
        let map = by_number.filter_map(|entry| Some((number(&entry.from)?, number(&entry.to)?)));
        Some(LogRule {
            map: map.collect_vec(),
            scale: stated.scale,
            fill: stated.fill.as_ref().and_then(number),
            keeps_numbers: stated.keeps_numbers,
            ..LogRule::new(&stated.name, source)
        })
    }

    /// Resolves a value. A name refers to a member of our field's enum, or to one of our constants.
    fn number(self, field: &str, value: &Value) -> Option<Number> {
        let literal = match value {
            Value::Number(number) => *number,
            Value::Constant(name) => {
                let id =
                    self.message.fields.named(field).and_then(|field| field.meaning.enumeration);
                let member = id.and_then(|id| self.model[id].members.named(name));
                let constant = || Some(self.message.constants.named(name)?.value);
                member.map(|member| Literal::Int(member.value)).or_else(constant)?
            }
        };
        Some(literal.as_int().map_or(Number::F64(literal.to_f64()), Number::Int))
    }
}
