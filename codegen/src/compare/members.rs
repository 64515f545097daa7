//! Matches the members of one enum or flag set with those of another.

use std::collections::{HashMap, HashSet};

use super::FieldRef;
use crate::common::names::after_prefix;
use crate::common::primitive::Primitive;
use crate::common::{CollectVec, order};
use crate::model::{Enum, EnumId, MessageId};

/// Everything that the comparison of two fields' members depends on, as a key for caching it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key([(MessageId, Option<EnumId>, Option<Primitive>); 2]);

impl Key {
    pub(super) fn of(from: FieldRef<'_>, to: FieldRef<'_>) -> Self {
        Self(
            [from, to].map(|side| (side.message.id, side.enumeration, side.field_type.primitive())),
        )
    }
}

pub struct Members<'a> {
    pub key: Key,
    pub kind: MemberKind,
    pub from: MemberList<'a>,
    pub to: MemberList<'a>,
    /// The members that have another number, and those whose number has another name.
    pub changes: Vec<MemberChange>,
}

/// A member of `from` and the member of `to` that it changes into, as indices into the two lists.
pub struct MemberChange {
    pub from: usize,
    pub to: usize,
}

/// How the two sides read a number.
#[derive(Clone, Copy, PartialEq)]
pub enum MemberKind {
    /// Both read it as a single value, with or without a name.
    Values,
    Flags,
    EnumToFlags,
    FlagsToEnum,
}

/// The members of one side. For a flag set it has only the flags, without zero or their unions.
pub struct MemberList<'a> {
    pub all: Vec<NamedValue<'a>>,
    by_value: HashMap<i128, Vec<usize>>,
    /// For each value, the index of the first member that has that value and a counterpart.
    shared: HashMap<i128, usize>,
}

#[derive(Clone, Copy)]
pub struct NamedValue<'a> {
    pub name: &'a str,
    /// The name without its prefix, which may have changed with the version.
    short_name: &'a str,
    pub value: i128,
    /// The index of the same member in the other side's list.
    pub counterpart: Option<usize>,
}

impl NamedValue<'_> {
    /// Whether the member only reserves a number, as `FREE4` and `RESERVED_1` do. `FREE_FALL` does
    /// not.
    pub fn is_placeholder(&self) -> bool {
        let name = self.short_name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let first_word = name.split('_').next().unwrap_or(name);
        name == "FREE" || ["RESERVED", "UNUSED"].contains(&first_word)
    }
}

impl<'a> MemberList<'a> {
    fn new(members: &[NamedValue<'a>], others: &[NamedValue<'a>]) -> Self {
        let index_by = |key: fn(&NamedValue<'a>) -> &'a str| -> HashMap<_, _> {
            others.iter().enumerate().rev().map(|(index, other)| (key(other), index)).collect()
        };
        let (in_full, in_short) =
            (index_by(|other| other.name), index_by(|other| other.short_name));
        let mut by_value: HashMap<_, Vec<_>> = HashMap::new();
        let all = members.iter().enumerate().map(|(index, member)| {
            by_value.entry(member.value).or_default().push(index);
            let counterpart = in_full.get(member.name).or(in_short.get(member.short_name)).copied();
            NamedValue { counterpart, ..*member }
        });
        let all = all.collect_vec();
        let shared =
            all.iter().enumerate().rev().filter(|(_, member)| member.counterpart.is_some());
        Self {
            shared: shared.map(|(index, member)| (member.value, index)).collect(),
            all,
            by_value,
        }
    }

    /// Returns the members with this value. There are several if some are aliases.
    pub fn with_value(&self, value: i128) -> impl Iterator<Item = &NamedValue<'a>> + Clone {
        self.by_value.get(&value).into_iter().flatten().map(|&index| &self.all[index])
    }

    pub fn declares(&self, value: i128) -> bool {
        self.by_value.contains_key(&value)
    }

    /// Returns the first member with each value.
    pub fn distinct(&self) -> impl Iterator<Item = &NamedValue<'a>> {
        let firsts = self
            .all
            .iter()
            .enumerate()
            .filter(|(index, member)| self.by_value[&member.value][0] == *index);
        firsts.map(|(_, member)| member)
    }

    /// Returns a member with this value that has a counterpart on the other side.
    pub fn shared(&self, value: i128) -> Option<&NamedValue<'a>> {
        Some(&self.all[*self.shared.get(&value)?])
    }
}

impl<'a> Members<'a> {
    /// The message that declares the members of `to`.
    pub fn later_owner(&self) -> MessageId {
        let Key([_, (message, enumeration, _)]) = self.key;
        enumeration.map_or(message, |id| id.owner)
    }

    /// Matches the members of two fields, whose enums are `old` and `new`.
    pub(super) fn between(
        from: FieldRef<'a>,
        to: FieldRef<'a>,
        [old, new]: [Option<&'a Enum>; 2],
    ) -> Self {
        let kind = match [old, new].map(|side| side.map(|side| side.kind.is_flags())) {
            [Some(false), Some(true)] => MemberKind::EnumToFlags,
            [Some(true), Some(false)] => MemberKind::FlagsToEnum,
            [Some(true), _] | [_, Some(true)] => MemberKind::Flags,
            _ => MemberKind::Values,
        };
        let [sources, targets] = [declared(from, old, new), declared(to, new, old)]
            .map(|all| if kind == MemberKind::Flags { only_flags(all) } else { all });
        Self::new(Key::of(from, to), kind, &sources, &targets)
    }

    fn new(
        key: Key,
        kind: MemberKind,
        sources: &[NamedValue<'a>],
        targets: &[NamedValue<'a>],
    ) -> Self {
        let (from, to) = (MemberList::new(sources, targets), MemberList::new(targets, sources));
        let changes = from.all.iter().enumerate().filter_map(|(index, old)| {
            let new = match old.counterpart {
                Some(new) => Some(new).filter(|&new| to.all[new].value != old.value),
                // A new name for the number is a change, unless one of the two is a placeholder
                // such as `RESERVED_1`, which has no meaning.
                None => to.by_value.get(&old.value).map(|same| same[0]).filter(|&new| {
                    from.shared(old.value).is_none()
                        && to.shared(old.value).is_none()
                        && !(old.is_placeholder() || to.all[new].is_placeholder())
                }),
            };
            Some(MemberChange { from: index, to: new? })
        });
        Self { key, kind, changes: changes.collect_vec(), from, to }
    }

    pub fn len(&self) -> usize {
        self.from.all.len() + self.to.all.len()
    }

    /// Returns the counterparts of the members of `from` that have this value.
    pub fn counterparts(&self, value: i128) -> impl Iterator<Item = &NamedValue<'a>> + Clone {
        self.from.with_value(value).filter_map(|member| Some(&self.to.all[member.counterpart?]))
    }

    /// Whether no member with this value has a counterpart. If both sides declare the value, a new
    /// member has then taken the number of a removed one.
    pub fn is_replaced(&self, value: i128) -> bool {
        self.from.shared(value).is_none() && self.to.shared(value).is_none()
    }
}

/// Returns the members of one side. If its field is a plain integer, they are the constants of its
/// message that have the prefixes of the other side's enum, since earlier versions often lack the
/// `@enum` tag.
fn declared<'a>(
    field_ref: FieldRef<'a>,
    enumeration: Option<&'a Enum>,
    other: Option<&Enum>,
) -> Vec<NamedValue<'a>> {
    let named = |name, short_name, value| NamedValue { name, short_name, value, counterpart: None };
    if let Some(enumeration) = enumeration {
        return enumeration
            .members
            .iter()
            .map(|m| named(&m.name, &m.short_name, m.value))
            .collect_vec();
    }
    let Some(borrowed) = other else { return Vec::new() };
    let constants = &field_ref.message.constants;
    let prefixed =
        borrowed.prefixes.iter().flat_map(|prefix| constants.starting_with(&format!("{prefix}_")));
    let indices = order::distinct(prefixed.copied().collect_vec());
    let members = indices.into_iter().filter_map(|index| {
        let constant = &constants[index];
        let short_name =
            borrowed.prefixes.iter().find_map(|prefix| after_prefix(&constant.name, prefix))?;
        let value = borrowed.kind.field_value(constant.value.as_int()?)?;
        field_ref
            .field_type
            .primitive()?
            .holds(value)
            .then(|| named(&constant.name, short_name, value))
    });
    members.collect_vec()
}

/// Keeps only the flags. A flag is a single bit, or a wider mask that overlaps no other mask.
fn only_flags(mut members: Vec<NamedValue<'_>>) -> Vec<NamedValue<'_>> {
    members.retain(|member| member.value > 0);
    let masks: HashSet<_> = members.iter().map(|member| member.value).collect();
    let (mut seen, mut shared) = (0, 0);
    for mask in masks {
        shared |= seen & mask;
        seen |= mask;
    }
    members.retain(|member| member.value.count_ones() == 1 || member.value & shared == 0);
    members
}
