//! Lists the changes that may lie between two messages, from the target back to the source.

use std::cmp::Reverse;

use crate::common::{CollectVec, order};
use crate::model::{Message, Scale};
use crate::parse::toml_reader::Setting;
use crate::rules::{
    ConditionalField, FieldChange, LastRelease, Origin, Rule, Rules, StepEnd, StepField, StepRule,
    StepSource, Subject, TableDirection,
};

/// The rule that one table gives for one field.
pub type ChangeRule = Rule<FieldChange>;

/// The field changes of one step between versions, or of one release, in one direction.
pub struct ChangeSet<Key> {
    pub key: Key,
    /// The rules written for this direction, strongest first.
    stated: Vec<ChangeRule>,
    /// The rules implied by the tables for the opposite direction, strongest first.
    implied: Vec<ChangeRule>,
}

impl ChangeRule {
    pub fn cases(&self) -> impl Iterator<Item = Rule<ConditionalField>> {
        self.body.cases.iter().map(|case| self.derive(self.origin, &self.span, case.clone()))
    }
}

pub fn entries<T>(table: &Rule<T>, fields: &[Setting<FieldChange>]) -> Vec<ChangeRule> {
    fields
        .iter()
        .map(|field| table.derive(table.origin, &field.span, field.value.clone()))
        .collect_vec()
}

impl<Key> ChangeSet<Key> {
    fn new(key: Key, mut stated: Vec<ChangeRule>, back: Vec<ChangeRule>) -> Self {
        let mut implied = back.iter().flat_map(reverse_rules).collect_vec();
        for entries in [&mut stated, &mut implied] {
            order::sort_by_key(entries, |entry| Reverse(entry.origin));
        }
        Self { key, stated, implied }
    }

    /// Returns the rule for a field. A scale from the opposite direction is inverted and applied,
    /// even if this direction has its own rule without a scale.
    pub fn entry(&self, name: &str) -> Option<ChangeRule> {
        let [stated, implied] = [&self.stated, &self.implied]
            .map(|all| all.iter().find(|entry| entry.body.name == name));
        let entry = stated.or(implied)?;
        let mut change = entry.body.clone();
        match (&mut change.otherwise, implied.and_then(|back| back.body.otherwise.as_ref())) {
            (Some(forward), Some(back)) if is_same_source(forward, back) => {
                forward.scale = forward.scale.or(back.scale)
            }
            (forward @ None, back) => *forward = back.cloned(),
            _ => {}
        }
        if let Some(back) = implied.filter(|_| change.renumbering.is_empty()) {
            change.renumbering = back.body.renumbering.clone();
        }
        Some(entry.derive(entry.origin, &entry.span, change))
    }

    /// Returns the sorted names of the fields that have a rule here, or a `when` rule in `back`.
    pub fn names<'a>(&'a self, back: Option<&'a Self>) -> Vec<&'a str> {
        let with_cases =
            back.iter().flat_map(|back| &back.stated).filter(|entry| !entry.body.cases.is_empty());
        let entries = self.stated.iter().chain(&self.implied).chain(with_cases);
        order::distinct(entries.map(|entry| entry.body.name.as_str()).collect_vec())
    }
}

fn is_same_source(a: &StepField, b: &StepField) -> bool {
    a.source.is_same_place(&b.source) || copies_same_name(a) && copies_same_name(b)
}

fn reverse_rules(entry: &ChangeRule) -> Vec<ChangeRule> {
    let FieldChange { name, otherwise, signs, renumbering, .. } = &entry.body;
    let mut changes = Vec::new();
    if let Some(rule) = otherwise {
        let mut fields = rule.reverse_rules();
        if fields.is_empty() && copies_same_name(rule) && rule.scale.is_some() {
            fields.push(StepField { accepted: rule.accepted, ..StepField::copying(name) });
        }
        let scale = rule.scale.map(Scale::inverse);
        let plain = |field: StepField| {
            FieldChange::plain(&field.name.clone(), Some(StepField { scale, ..field }))
        };
        changes.extend(fields.into_iter().map(plain));
    }
    if changes.is_empty()
        && !renumbering.is_empty()
        && otherwise.as_ref().is_none_or(copies_same_name)
    {
        changes.push(FieldChange::plain(name, None));
    }
    let mirrored = changes.into_iter().map(|change| {
        let change =
            FieldChange { signs: signs.clone(), renumbering: renumbering.inverse(), ..change };
        entry.derive(entry.origin, &entry.span, change)
    });
    mirrored.collect_vec()
}

fn copies_same_name(rule: &StepField) -> bool {
    matches!(rule.source, StepSource::SameName)
}

/// Returns the user's steps between the two versions. The preset's steps are skipped, because they
/// copy PX4's own translator and the preset's history is more accurate.
pub fn of_steps(source: &Message, target: &Message, rules: &Rules) -> Vec<ChangeSet<()>> {
    let [from, to] = [source, target].map(|message| message.version.unwrap_or(0));
    let tables = rules.steps.about(Subject { family: &target.family, version: None }).all();
    let tables =
        tables.filter(|table| table.origin != Origin::Preset && source.family == target.family);
    let tables = tables.filter_map(|table| Some((versions(&table.body)?, table))).collect_vec();
    let entries = |ends: [u32; 2]| -> Vec<ChangeRule> {
        let matching = tables.iter().filter(|(table_ends, _)| *table_ends == ends);
        matching
            .flat_map(|(_, table)| {
                table.body.fields.iter().map(|field| unconditional(table, field))
            })
            .collect_vec()
    };
    let onward =
        |[a, b]: [u32; 2]| if from < to { [a.min(b), a.max(b)] } else { [a.max(b), a.min(b)] };
    let is_between = |ends: &[u32; 2]| {
        from != to && ends.iter().all(|end| (from.min(to)..=from.max(to)).contains(end))
    };
    let mut steps = order::distinct(
        tables.iter().map(|(ends, _)| onward(*ends)).filter(is_between).collect_vec(),
    );
    order::sort_by_key(&mut steps, |[_, end]| end.abs_diff(to));
    steps
        .into_iter()
        .map(|[a, b]| ChangeSet::new((), entries([a, b]), entries([b, a])))
        .collect_vec()
}

fn versions(rule: &StepRule) -> Option<[u32; 2]> {
    match (&rule.from, &rule.to) {
        (StepEnd::Version(from), StepEnd::Version(to)) => Some([*from, *to]),
        _ => None,
    }
}

fn unconditional(table: &Rule<StepRule>, field: &Setting<StepField>) -> ChangeRule {
    let change = FieldChange::plain(&field.value.name, Some(field.value.clone()));
    table.derive(table.origin, &field.span, change)
}

/// Returns the history of both messages: first each change from old to new, latest first, and then
/// each change from new to old, earliest first.
pub fn of_history(
    source: &Message,
    target: &Message,
    rules: &Rules,
) -> Vec<ChangeSet<(TableDirection, LastRelease)>> {
    let families = order::distinct(vec![&source.family, &target.family]).into_iter();
    let tables = families
        .flat_map(|family| rules.history.about(Subject { family, version: None }).all())
        .collect_vec();
    let of = |way, end| -> Vec<ChangeRule> {
        let matching = tables.iter().filter(|table| (table.body.way, table.body.end) == (way, end));
        matching.flat_map(|table| entries(table, &table.body.fields)).collect_vec()
    };
    let ends = order::distinct(tables.iter().map(|table| table.body.end).collect_vec());
    let forwards = ends.iter().rev().map(|&end| {
        ChangeSet::new(
            (TableDirection::From, end),
            of(TableDirection::From, end),
            of(TableDirection::To, end),
        )
    });
    let backwards = ends.iter().map(|&end| {
        ChangeSet::new(
            (TableDirection::To, end),
            of(TableDirection::To, end),
            of(TableDirection::From, end),
        )
    });
    forwards.chain(backwards).collect_vec()
}
