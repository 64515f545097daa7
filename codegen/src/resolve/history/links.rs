//! The changes that may lie between two messages, in order from the target back to the source.

use std::cmp::Reverse;

use crate::common::order;
use crate::model::{Message, Scale};
use crate::parse::toml_reader::Setting;
use crate::rules::{
    ConditionalField, FieldChange, LastRelease, Origin, Rule, Rules, StepEnd, StepField, StepRule,
    StepSource, Subject, TableDirection,
};

/// What one table says of one field.
pub type Entry = Rule<FieldChange>;

/// One step between versions, or one release's changes, in one direction.
pub struct Link<Place> {
    pub place: Place,
    /// The strongest is first.
    stated: Vec<Entry>,
    /// What the tables for the way back imply, likewise.
    implied: Vec<Entry>,
}

impl Entry {
    pub fn cases(&self) -> impl Iterator<Item = Rule<ConditionalField>> {
        self.body.cases.iter().map(|case| self.derive(self.origin, &self.span, case.clone()))
    }
}

pub fn entries<T>(table: &Rule<T>, fields: &[Setting<FieldChange>]) -> Vec<Entry> {
    fields.iter().map(|own| table.derive(table.origin, &own.span, own.value.clone())).collect()
}

impl<Place> Link<Place> {
    fn new(place: Place, mut stated: Vec<Entry>, back: Vec<Entry>) -> Self {
        let mut implied: Vec<_> = back.iter().flat_map(mirrors).collect();
        for entries in [&mut stated, &mut implied] {
            order::sort_by_key(entries, |own| Reverse(own.origin));
        }
        Self { place, stated, implied }
    }

    /// The rule for a field. A scale of the way back holds even where this way has a rule of its own.
    pub fn entry(&self, name: &str) -> Option<Entry> {
        let [stated, implied] =
            [&self.stated, &self.implied].map(|all| all.iter().find(|own| own.body.name == name));
        let entry = stated.or(implied)?;
        let mut change = entry.body.clone();
        match (&mut change.otherwise, implied.and_then(|own| own.body.otherwise.as_ref())) {
            (Some(own), Some(back)) if is_same_source(own, back) => {
                own.scale = own.scale.or(back.scale)
            }
            (own @ None, back) => *own = back.cloned(),
            _ => {}
        }
        if let Some(back) = implied.filter(|_| change.renumbering.is_empty()) {
            change.renumbering = back.body.renumbering.clone();
        }
        Some(entry.derive(entry.origin, &entry.span, change))
    }

    /// The fields that have a rule here, or one with `when` on the way back. They are sorted.
    pub fn names<'a>(&'a self, back: Option<&'a Self>) -> Vec<&'a str> {
        let with_cases =
            back.iter().flat_map(|own| &own.stated).filter(|own| !own.body.cases.is_empty());
        let entries = self.stated.iter().chain(&self.implied).chain(with_cases);
        order::distinct(entries.map(|own| own.body.name.as_str()).collect())
    }
}

fn is_same_source(a: &StepField, b: &StepField) -> bool {
    a.source.is_same_place(&b.source) || is_namesake(a) && is_namesake(b)
}

fn mirrors(entry: &Entry) -> Vec<Entry> {
    let FieldChange { name, otherwise, signs, renumbering, .. } = &entry.body;
    let mut changes = Vec::new();
    if let Some(rule) = otherwise {
        let mut fields = rule.mirrors();
        if fields.is_empty() && is_namesake(rule) && rule.scale.is_some() {
            fields.push(StepField { accepted: rule.accepted, ..StepField::copying(name) });
        }
        let scale = rule.scale.map(Scale::inverse);
        let plain = |own: StepField| {
            FieldChange::plain(&own.name.clone(), Some(StepField { scale, ..own }))
        };
        changes.extend(fields.into_iter().map(plain));
    }
    if changes.is_empty() && !renumbering.is_empty() && otherwise.as_ref().is_none_or(is_namesake) {
        changes.push(FieldChange::plain(name, None));
    }
    let mirrored = changes.into_iter().map(|own| {
        let change =
            FieldChange { signs: signs.clone(), renumbering: renumbering.inverse(), ..own };
        entry.derive(entry.origin, &entry.span, change)
    });
    mirrored.collect()
}

fn is_namesake(rule: &StepField) -> bool {
    matches!(rule.source, StepSource::SameName)
}

/// The user's steps. The preset's copy PX4's own translator, and its history knows better.
pub fn of_steps(source: &Message, target: &Message, rules: &Rules) -> Vec<Link<()>> {
    let [from, to] = [source, target].map(|own| own.version.unwrap_or(0));
    let tables = rules.steps.about(Subject { family: &target.family, version: None }).all();
    let tables =
        tables.filter(|own| own.origin != Origin::Preset && source.family == target.family);
    let tables: Vec<_> = tables.filter_map(|own| Some((versions(&own.body)?, own))).collect();
    let entries = |ends: [u32; 2]| -> Vec<Entry> {
        let own = tables.iter().filter(|(own, _)| *own == ends);
        own.flat_map(|(_, table)| table.body.fields.iter().map(|field| unconditional(table, field)))
            .collect()
    };
    let onward =
        |[a, b]: [u32; 2]| if from < to { [a.min(b), a.max(b)] } else { [a.max(b), a.min(b)] };
    let is_between = |ends: &[u32; 2]| {
        from != to && ends.iter().all(|end| (from.min(to)..=from.max(to)).contains(end))
    };
    let mut steps =
        order::distinct(tables.iter().map(|(ends, _)| onward(*ends)).filter(is_between).collect());
    order::sort_by_key(&mut steps, |[_, end]| end.abs_diff(to));
    steps.into_iter().map(|[a, b]| Link::new((), entries([a, b]), entries([b, a]))).collect()
}

fn versions(rule: &StepRule) -> Option<[u32; 2]> {
    match (&rule.from, &rule.to) {
        (StepEnd::Version(from), StepEnd::Version(to)) => Some([*from, *to]),
        _ => None,
    }
}

fn unconditional(table: &Rule<StepRule>, field: &Setting<StepField>) -> Entry {
    let change = FieldChange::plain(&field.value.name, Some(field.value.clone()));
    table.derive(table.origin, &field.span, change)
}

/// The history of either message: each change forwards from the latest, and then each one backwards.
pub fn of_history(
    source: &Message,
    target: &Message,
    rules: &Rules,
) -> Vec<Link<(TableDirection, LastRelease)>> {
    let families = order::distinct(vec![&source.family, &target.family]).into_iter();
    let tables: Vec<_> = families
        .flat_map(|family| rules.history.about(Subject { family, version: None }).all())
        .collect();
    let of = |way, end| -> Vec<Entry> {
        let own = tables.iter().filter(|own| (own.body.way, own.body.end) == (way, end));
        own.flat_map(|table| entries(table, &table.body.fields)).collect()
    };
    let ends = order::distinct(tables.iter().map(|own| own.body.end).collect());
    let forwards = ends.iter().rev().map(|&end| {
        Link::new(
            (TableDirection::From, end),
            of(TableDirection::From, end),
            of(TableDirection::To, end),
        )
    });
    let backwards = ends.iter().map(|&end| {
        Link::new(
            (TableDirection::To, end),
            of(TableDirection::To, end),
            of(TableDirection::From, end),
        )
    });
    forwards.chain(backwards).collect()
}
