//! Turns a comparison into a list of changes in words. `diff` checks them, and pages list them.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::{
    Comparer, ConstantChange, Diff, Element, FieldComparison, Length, MemberKind, Members,
    MessageComparison, ParamChange, ParamPair, Reordering, SameNamedField, likely_renames,
    nearest_kept,
};
use crate::common::CollectVec;
use crate::common::source::Span;
use crate::common::text::{code_list, count};
use crate::model::{Enum, Field, Message, MessageId, Model, QUEUE_CONSTANT};

/// A field that nests a message repeats at most this many of the changes in that message.
const MAX_NESTED: usize = 20;

#[derive(Clone)]
pub struct Change {
    pub kind: ChangeKind,
    /// The field, constant, param or topic. In a nested message it is a path, such as `esc.rpm`.
    pub subject: String,
    /// The rest of a sentence that starts with `subject`, such as "is no longer a field".
    pub detail: String,
    /// Whether programs built on the old definition still read the right values.
    pub is_compatible: bool,
    /// The place in the new definitions. For a removed field, it is that of a neighbouring field.
    pub span: Option<Span>,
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
    RangeChanged,
    InvalidChanged,
    EnumChanged,
    MemberReplaced,
    ParamMoved,
    ParamRemoved,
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
    BridgedTopicAdded,
    BridgedTopicRemoved,
    BridgedTopicReversed,
    BridgedTopicRetyped,
    RateLimitChanged,
    ServiceAdded,
    ServiceRemoved,
    ServiceChanged,
}

impl Change {
    pub fn breaking(kind: ChangeKind, subject: &str, detail: impl Into<String>) -> Self {
        let (subject, detail) = (subject.to_owned(), detail.into());
        Self { kind, subject, detail, is_compatible: false, span: None }
    }

    pub fn compatible(kind: ChangeKind, subject: &str, detail: impl Into<String>) -> Self {
        Self { is_compatible: true, ..Self::breaking(kind, subject, detail) }
    }

    /// Sets the span, unless the change has a more exact one already.
    pub fn at(self, span: Option<&Span>) -> Self {
        Self { span: self.span.or_else(|| span.cloned()), ..self }
    }

    /// Whether only an annotation changed, in a way that keeps the meaning of every value.
    pub fn is_only_annotation(&self) -> bool {
        use ChangeKind::{EnumChanged, FrameChanged, InvalidChanged, RangeChanged, UnitChanged};
        let annotations = [UnitChanged, FrameChanged, RangeChanged, InvalidChanged, EnumChanged];
        self.is_compatible && annotations.contains(&self.kind)
    }
}

/// How to list a removed field and an added one that may be the same field renamed.
#[derive(Clone, Copy, PartialEq)]
pub enum Renames {
    /// List them as a rename if they look alike.
    Guess,
    /// List them separately. Pages do so, because their translation table shows the real renames.
    Ignore,
}

/// Lists changes, and remembers those of nested messages.
pub struct Changes<'a> {
    comparer: Comparer<'a>,
    renames: Renames,
    nested: HashMap<[MessageId; 2], Rc<[Change]>>,
}

impl<'a> Changes<'a> {
    pub fn new(comparer: Comparer<'a>, renames: Renames) -> Self {
        Self { comparer, renames, nested: HashMap::new() }
    }

    pub fn between(&mut self, from: &'a Message, to: &'a Message) -> Vec<Change> {
        let comparison = self.comparer.messages(from, to);
        let mut changes = self.contents(&comparison);
        let (added, removed) = (comparison.new_topics.iter(), comparison.removed_topics.iter());
        let list = to.topics.first().map(|topic| &topic.span);
        changes.extend(added.map(|name| {
            Change::compatible(ChangeKind::TopicAdded, name, "is a new topic").at(list)
        }));
        changes.extend(removed.map(|name| {
            Change::breaking(ChangeKind::TopicRemoved, name, "is no longer a topic").at(list)
        }));
        changes
    }

    fn contents(&mut self, comparison: &MessageComparison<'a>) -> Vec<Change> {
        let mut changes = self.fields(comparison);
        changes.extend(comparison.reordering.iter().map(|Reordering { from, to }| {
            let detail = format!("moves: the order {} becomes {}", code_list(from), code_list(to));
            let moved = comparison.to.fields.named(to[0]).map(|field| &field.span);
            Change::breaking(ChangeKind::FieldsReordered, to[0], detail).at(moved)
        }));
        changes.extend(comparison.constants.iter().map(constant));
        changes.extend(replaced_members(comparison, self.comparer.to));
        for pair in &comparison.params {
            let line = comparison
                .to
                .constants
                .named(&pair.command.constant)
                .map(|constant| &constant.span);
            changes.extend(param(pair, comparison.to).into_iter().map(|change| change.at(line)));
        }
        changes
    }

    fn fields(&mut self, comparison: &MessageComparison<'a>) -> Vec<Change> {
        let MessageComparison { from, to, same_named, removed, .. } = comparison;
        let is_guessed =
            |&index: &usize| same_named[index].is_none() && self.renames == Renames::Guess;
        let new = (0..same_named.len()).filter(is_guessed).collect_vec();
        let renames = likely_renames(from, removed, to, &new);
        let old_name_of: HashMap<_, _> =
            renames.iter().map(|rename| (rename.to, rename.from)).collect();
        let mut changes = Vec::new();
        for (index, (field, earlier)) in to.fields.iter().zip(same_named).enumerate() {
            let (kind, detail) = match (earlier, old_name_of.get(&index)) {
                (Some(earlier), _) => {
                    let of_field = self.kept_field(earlier, field, to).into_iter();
                    changes.extend(of_field.map(|change| change.at(Some(&field.span))));
                    continue;
                }
                (None, Some(&old)) => (
                    ChangeKind::FieldRenamed,
                    format!("is likely the new name of `{}`", from.fields[old].name),
                ),
                (None, None) => {
                    (ChangeKind::FieldAdded, format!("is a new `{}` field", field.type_text()))
                }
            };
            changes.push(Change::breaking(kind, &field.name, detail).at(Some(&field.span)));
        }
        let new_place_of: HashMap<_, _> =
            renames.iter().map(|rename| (rename.from, rename.to)).collect();
        let places = nearest_kept(from.fields.iter().enumerate().map(|(index, field)| {
            let now = new_place_of.get(&index).copied().or(to.fields.position(&field.name))?;
            Some(&to.fields[now].span)
        }));
        for &index in removed.iter().filter(|index| !new_place_of.contains_key(index)) {
            let name = &from.fields[index].name;
            let change = Change::breaking(ChangeKind::FieldRemoved, name, "is no longer a field");
            changes.push(change.at(places[index]));
        }
        changes
    }

    fn kept_field(
        &mut self,
        earlier: &SameNamedField<'a>,
        field: &Field,
        message: &Message,
    ) -> Vec<Change> {
        let (name, values) = (&field.name, &earlier.values);
        let mut changes = Vec::new();
        let is_same_element = match values.element {
            Element::Primitives { from, to } => from == to,
            // `EventV0` and `Event` are one type here. What differs between them is found below.
            Element::Versions { .. } => true,
            Element::Unrelated => false,
        };
        if !is_same_element || values.length != Length::Same {
            let detail =
                format!("changes from `{}` to `{}`", earlier.field.type_text(), field.type_text());
            changes.push(Change::breaking(ChangeKind::FieldRetyped, name, detail));
        }
        if let Element::Versions { from, to } = values.element {
            let inner = self.within(from, to);
            let listed = inner.iter().take(MAX_NESTED).cloned();
            changes.extend(
                listed.map(|change| Change {
                    subject: format!("{name}.{}", change.subject),
                    ..change
                }),
            );
            if let Some(next) = inner.get(MAX_NESTED) {
                let detail =
                    format!("has {} within", count(inner.len() - MAX_NESTED, "more change"));
                changes.push(Change::breaking(next.kind, name, detail));
            }
        }
        changes.extend(meaning(name, values, message));
        changes
    }

    /// Returns the breaking changes between the contents of two messages, ignoring their topics.
    pub fn within(&mut self, from: MessageId, to: MessageId) -> Rc<[Change]> {
        if !self.nested.contains_key(&[from, to]) {
            let Comparer { from: old, to: new, .. } = self.comparer;
            let changes = self.contents(&self.comparer.messages(&old[from], &new[to]));
            let breaking = changes.into_iter().filter(|change| !change.is_compatible);
            self.nested.insert([from, to], breaking.collect());
        }
        Rc::clone(&self.nested[&[from, to]])
    }
}

fn meaning(subject: &str, values: &FieldComparison<'_>, message: &Message) -> Vec<Change> {
    let prefixes = |enumeration: &Enum| {
        format!(
            "{}{}",
            enumeration.prefixes.join(" "),
            if enumeration.kind.is_flags() { " as flags" } else { "" }
        )
    };
    let enumeration =
        stated(ChangeKind::EnumChanged, "enum", subject, values.enumeration, prefixes);
    let has_only_new_prefix =
        || values.members.as_ref().is_some_and(|members| has_only_new_prefix(members, message));
    // Every value of the old range is still one of a wider range.
    let is_wider = matches!(values.range, Diff::Changed { from, to } if to.covers(from));
    let range =
        stated(ChangeKind::RangeChanged, "range", subject, values.range, |range| range.to_string());
    let changes = [
        stated(ChangeKind::UnitChanged, "unit", subject, values.unit, str::to_owned),
        stated(ChangeKind::FrameChanged, "frame", subject, values.frame, str::to_owned),
        range.map(|change| Change { is_compatible: change.is_compatible || is_wider, ..change }),
        stated(ChangeKind::InvalidChanged, "invalid value", subject, values.marker, |n| {
            n.to_string()
        }),
        enumeration.map(|change| Change {
            is_compatible: change.is_compatible || has_only_new_prefix(),
            ..change
        }),
    ];
    changes.into_iter().flatten().collect_vec()
}

/// Whether every member keeps its value, and at most its prefix has changed.
fn has_only_new_prefix(members: &Members<'_>, now: &Message) -> bool {
    matches!(members.kind, MemberKind::Values | MemberKind::Flags)
        && members.from.all.iter().all(|old| {
            old.counterpart.is_some_and(|new| {
                let new = &members.to.all[new];
                new.value == old.value
                    && (new.name == old.name || now.constants.named(old.name).is_none())
            })
        })
}

/// Describes the change of one annotation. Adding or removing an annotation is compatible, because
/// the values stay the same. Replacing it with another is breaking.
fn stated<T>(
    kind: ChangeKind,
    what: &str,
    subject: &str,
    diff: Diff<T>,
    text: impl Fn(T) -> String,
) -> Option<Change> {
    // Details put names between backticks, so users' text must bring none of its own.
    let show = |value| format!("`{}`", text(value).replace('`', "'"));
    Some(match diff {
        Diff::Changed { from, to } => Change::breaking(
            kind,
            subject,
            format!("changes its {what} from {} to {}", show(from), show(to)),
        ),
        Diff::Added(to) => {
            Change::compatible(kind, subject, format!("now states its {what}, {}", show(to)))
        }
        Diff::Removed(from) => Change::compatible(
            kind,
            subject,
            format!("no longer states its {what}, {}", show(from)),
        ),
        Diff::Absent | Diff::Kept { .. } => return None,
    })
}

fn constant(change: &ConstantChange<'_>) -> Change {
    let span = match change {
        ConstantChange::Added(to)
        | ConstantChange::Renumbered { to, .. }
        | ConstantChange::Retyped { to, .. } => Some(&to.span),
        ConstantChange::Removed(_) => None,
    };
    let change = match change {
        ConstantChange::Added(new) => Change::compatible(
            ChangeKind::ConstantAdded,
            &new.name,
            format!("is a new constant, {}", new.value),
        ),
        ConstantChange::Removed(old) => {
            Change::compatible(ChangeKind::ConstantRemoved, &old.name, "is no longer a constant")
        }
        ConstantChange::Renumbered { from, to } => {
            let detail = format!("changes from {} to {}", from.value, to.value);
            // The queue length matters only to the publisher, and gives no field a meaning.
            let is_compatible = to.name == QUEUE_CONSTANT;
            Change {
                is_compatible,
                ..Change::breaking(ChangeKind::ConstantChanged, &to.name, detail)
            }
        }
        ConstantChange::Retyped { from, to } => {
            let detail = format!("changes from `{}` to `{}`", from.primitive, to.primitive);
            Change::compatible(ChangeKind::ConstantChanged, &to.name, detail)
        }
    };
    change.at(span)
}

/// Returns a change for each member that gives an old number a new meaning.
fn replaced_members(comparison: &MessageComparison<'_>, later: &Model) -> Vec<Change> {
    let fields = comparison.same_named.iter().flatten().map(|earlier| &earlier.values);
    let params = comparison.params.iter().filter_map(|pair| match &pair.change {
        ParamChange::Stays(values) => Some(&**values),
        _ => None,
    });
    // A field that has another enum altogether has been reported as such already.
    let kept =
        fields.chain(params).filter(|values| !matches!(values.enumeration, Diff::Changed { .. }));
    let all = kept.filter_map(|values| values.members.as_ref()).chain(&comparison.command_ids);
    let (mut seen, mut named) = (HashSet::new(), HashSet::new());
    let mut changes = Vec::new();
    for members in all.filter(|members| seen.insert(members.key)) {
        for change in &members.changes {
            let (old, new) = (&members.from.all[change.from], &members.to.all[change.to]);
            let (kind, detail) = if old.value == new.value {
                (ChangeKind::MemberReplaced, format!("takes the number of `{}`", old.name))
            } else if comparison.to.constants.named(new.name).is_none() {
                // This member is from another message. A renumbered constant of this message is
                // reported with the other constants.
                let detail =
                    format!("changes from {} to {} in an enum used here", old.value, new.value);
                (ChangeKind::ConstantChanged, detail)
            } else {
                continue;
            };
            if named.insert(new.name) {
                let declared = later[members.later_owner()].constants.named(new.name);
                let span = declared.map(|constant| &constant.span);
                changes.push(Change::breaking(kind, new.name, detail).at(span));
            }
        }
    }
    changes
}

fn param(ParamPair { command, slot, change }: &ParamPair<'_>, message: &Message) -> Vec<Change> {
    let subject = format!("{}.param{}", command.constant, slot + 1);
    match change {
        ParamChange::Stays(values) => meaning(&subject, values, message),
        ParamChange::MovesTo(other) => {
            vec![Change::breaking(
                ChangeKind::ParamMoved,
                &subject,
                format!("moves to `param{}`", other + 1),
            )]
        }
        ParamChange::Dropped => {
            vec![Change::compatible(ChangeKind::ParamRemoved, &subject, "is now called unused")]
        }
    }
}
