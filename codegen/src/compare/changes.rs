//! How two definitions of one message differ. `diff` judges the changes, and pages list them.

use crate::model::{Field, Message, Model, QUEUE_CONSTANT, VERSION_CONSTANT};
use crate::resolve::is_likely_rename;
use crate::text::code_list;
use crate::units::same_unit;

/// A message with the model in which its nested types are found.
#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub model: &'a Model,
    pub message: &'a Message,
}

pub struct Change {
    pub kind: ChangeKind,
    /// The field, constant or topic. Within a nested message it is a path, such as `esc.rpm`.
    pub subject: String,
    /// A sentence without its subject, made of names and numbers.
    pub detail: String,
    /// Whether programs built on the old definition still read the right values.
    pub is_compatible: bool,
}

#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `diff` compares folders"))]
pub enum ChangeKind {
    FieldAdded,
    FieldRemoved,
    FieldRenamed,
    FieldRetyped,
    FieldsReordered,
    UnitChanged,
    FrameChanged,
    ConstantAdded,
    ConstantRemoved,
    ConstantChanged,
    TopicAdded,
    TopicRemoved,
    MessageAdded,
    MessageRemoved,
    VersionChanged,
    VersionSkipped,
    OldVersionMissing,
}

impl Change {
    pub fn breaking(kind: ChangeKind, subject: &str, detail: impl Into<String>) -> Self {
        Self { kind, subject: subject.to_owned(), detail: detail.into(), is_compatible: false }
    }

    pub fn compatible(kind: ChangeKind, subject: &str, detail: impl Into<String>) -> Self {
        Self { is_compatible: true, ..Self::breaking(kind, subject, detail) }
    }
}

/// What to make of a field that went and one that came.
#[derive(Clone, Copy, PartialEq)]
pub enum Renames {
    /// Pair them if they look alike.
    Guess,
    /// List them apart, as a page does, whose translation table knows the truth.
    Ignore,
}

pub fn between(old: Side<'_>, new: Side<'_>, renames: Renames) -> Vec<Change> {
    let mut changes = contents(old, new, renames);
    changes.extend(topics(old.message, new.message));
    changes
}

fn contents(old: Side<'_>, new: Side<'_>, renames: Renames) -> Vec<Change> {
    let mut changes = Vec::new();
    let (before, after) = (old.message, new.message);
    let is_gone = |&index: &usize| after.fields.named(&before.fields[index].name).is_none();
    let mut gone: Vec<_> = (0..before.fields.len()).filter(is_gone).collect();
    for (index, field) in after.fields.iter().enumerate() {
        if let Some(earlier) = before.fields.named(&field.name) {
            changes.extend(field_changes(old, earlier, new, field, renames));
        } else if renames == Renames::Guess
            && let Some(at) =
                gone.iter().position(|&went| is_likely_rename(before, went, after, index))
        {
            let detail =
                format!("is likely the new name of `{}`", before.fields[gone.remove(at)].name);
            changes.push(Change::breaking(ChangeKind::FieldRenamed, &field.name, detail));
        } else {
            let detail = format!("is a new `{}` field", field.type_text());
            changes.push(Change::breaking(ChangeKind::FieldAdded, &field.name, detail));
        }
    }
    let removed = gone.into_iter().map(|index| &before.fields[index].name);
    changes.extend(
        removed
            .map(|name| Change::breaking(ChangeKind::FieldRemoved, name, "is no longer a field")),
    );
    changes.extend(reordering(before, after));
    changes.extend(constants(before, after));
    changes
}

fn field_changes(
    old: Side<'_>,
    before: &Field,
    new: Side<'_>,
    after: &Field,
    renames: Renames,
) -> Vec<Change> {
    let mut changes = Vec::new();
    let name = &after.name;
    let nested = before.nested().zip(after.nested()).map(|(a, b)| (&old.model[a], &new.model[b]));
    // `EventV0` and `Event` are one type here. What differs between them is found below.
    let nested = nested.filter(|(a, b)| a.family == b.family);
    let is_same_element =
        nested.is_some() || before.primitive().is_some_and(|p| Some(p) == after.primitive());
    if !is_same_element || before.array_length != after.array_length {
        let detail = format!("changes from `{}` to `{}`", before.type_text(), after.type_text());
        changes.push(Change::breaking(ChangeKind::FieldRetyped, name, detail));
    }
    if let Some((a, b)) = nested {
        let inner = contents(Side { message: a, ..old }, Side { message: b, ..new }, renames);
        let inner = inner.into_iter().filter(|change| !change.is_compatible);
        changes.extend(
            inner.map(|change| Change { subject: format!("{name}.{}", change.subject), ..change }),
        );
    }
    let (a, b) = (&before.meaning, &after.meaning);
    changes.extend(annotation(ChangeKind::UnitChanged, name, &a.unit, &b.unit, same_unit));
    changes.extend(annotation(
        ChangeKind::FrameChanged,
        name,
        &a.frame,
        &b.frame,
        str::eq_ignore_ascii_case,
    ));
    changes
}

/// Stating a unit or a frame for the first time changes no value. Stating another does.
fn annotation(
    kind: ChangeKind,
    field: &str,
    before: &Option<String>,
    after: &Option<String>,
    is_same: fn(&str, &str) -> bool,
) -> Option<Change> {
    let what = if kind == ChangeKind::UnitChanged { "unit" } else { "frame" };
    // Details put names between backticks, so users' text must bring none of its own.
    let [before, after] =
        [before, after].map(|text| text.as_ref().map(|text| text.replace('`', "'")));
    match (before, after) {
        (Some(a), Some(b)) if !is_same(&a, &b) => {
            Some(Change::breaking(kind, field, format!("changes its {what} from `{a}` to `{b}`")))
        }
        (None, Some(b)) => {
            Some(Change::compatible(kind, field, format!("now states its {what}, `{b}`")))
        }
        (Some(a), None) => {
            Some(Change::compatible(kind, field, format!("no longer states its {what}, `{a}`")))
        }
        _ => None,
    }
}

fn reordering(before: &Message, after: &Message) -> Option<Change> {
    let old: Vec<_> =
        before.fields.names().filter(|name| after.fields.named(name).is_some()).collect();
    let new: Vec<_> =
        after.fields.names().filter(|name| before.fields.named(name).is_some()).collect();
    let differs = |&index: &usize| old[index] != new[index];
    let moved = (0..old.len()).find(differs)?..=(0..old.len()).rfind(differs)?;
    let (old, new) = (&old[moved.clone()], &new[moved]);
    let detail = format!("moves: the order {} becomes {}", code_list(old), code_list(new));
    Some(Change::breaking(ChangeKind::FieldsReordered, new[0], detail))
}

fn constants(before: &Message, after: &Message) -> Vec<Change> {
    let mut changes = Vec::new();
    for constant in after.constants.iter().filter(|constant| constant.name != VERSION_CONSTANT) {
        let (name, value) = (&constant.name, constant.value);
        changes.extend(match before.constants.named(name) {
            None => Some(Change::compatible(
                ChangeKind::ConstantAdded,
                name,
                format!("is a new constant, {value}"),
            )),
            Some(old) if !old.value.same_as(value) => Some(Change {
                // The queue is the publisher's own affair, and gives no field a meaning.
                is_compatible: name == QUEUE_CONSTANT,
                ..Change::breaking(
                    ChangeKind::ConstantChanged,
                    name,
                    format!("changes from {} to {value}", old.value),
                )
            }),
            Some(old) if old.primitive != constant.primitive => {
                let detail =
                    format!("changes from `{}` to `{}`", old.primitive, constant.primitive);
                Some(Change::compatible(ChangeKind::ConstantChanged, name, detail))
            }
            Some(_) => None,
        });
    }
    let gone = before
        .constants
        .names()
        .filter(|name| *name != VERSION_CONSTANT && after.constants.named(name).is_none());
    changes.extend(gone.map(|name| {
        Change::compatible(ChangeKind::ConstantRemoved, name, "is no longer a constant")
    }));
    changes
}

fn topics(before: &Message, after: &Message) -> Vec<Change> {
    // An earlier version may take its topics from the current one, which need not be at hand.
    if before.is_historic || after.is_historic {
        return Vec::new();
    }
    let only_in = |a: &Message, b: &Message| -> Vec<String> {
        let own =
            a.topics.iter().filter(|topic| b.topics.iter().all(|other| other.name != topic.name));
        own.map(|topic| topic.name.clone()).collect()
    };
    let added = only_in(after, before)
        .into_iter()
        .map(|name| Change::compatible(ChangeKind::TopicAdded, &name, "is a new topic"));
    let removed = only_in(before, after)
        .into_iter()
        .map(|name| Change::breaking(ChangeKind::TopicRemoved, &name, "is no longer a topic"));
    added.chain(removed).collect()
}
