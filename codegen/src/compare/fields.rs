//! Compares the type and the meaning of one field or param with those of another.

use std::rc::Rc;

use super::{Comparer, FieldRef, Members};
use crate::common::primitive::{Number, Primitive};
use crate::common::units::{self, same_unit};
use crate::model::{Enum, FieldType, Meaning, MessageId, Range};

pub struct FieldComparison<'a> {
    pub element: Element,
    pub length: Length,
    pub unit: Diff<&'a str>,
    pub frame: Diff<&'a str>,
    pub range: Diff<Range>,
    /// The value that means "no value".
    pub marker: Diff<Number>,
    /// The enum counts as kept if it has the same prefixes and kind, whatever its members.
    pub enumeration: Diff<&'a Enum>,
    /// How the members correspond, or `None` if the limit on compared members is reached.
    pub members: Option<Rc<Members<'a>>>,
}

/// The type of a scalar, or of an array's elements.
#[derive(Clone, Copy, PartialEq)]
pub enum Element {
    Primitives {
        from: Primitive,
        to: Primitive,
    },
    /// Two messages of one family.
    Versions {
        from: MessageId,
        to: MessageId,
    },
    Unrelated,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Length {
    Same,
    Differs,
    /// One is an array, and the other is not.
    Unrelated,
}

/// How something optional, such as a unit, differs between two definitions.
#[derive(Clone, Copy)]
pub enum Diff<T> {
    Absent,
    Added(T),
    Removed(T),
    Kept { from: T, to: T },
    Changed { from: T, to: T },
}

impl<T: Copy> Diff<T> {
    fn of(from: Option<T>, to: Option<T>, is_same: impl FnOnce(T, T) -> bool) -> Self {
        match (from, to) {
            (None, None) => Self::Absent,
            (None, Some(to)) => Self::Added(to),
            (Some(from), None) => Self::Removed(from),
            (Some(from), Some(to)) if is_same(from, to) => Self::Kept { from, to },
            (Some(from), Some(to)) => Self::Changed { from, to },
        }
    }

    pub fn from(self) -> Option<T> {
        match self {
            Self::Absent | Self::Added(_) => None,
            Self::Removed(from) | Self::Kept { from, .. } | Self::Changed { from, .. } => {
                Some(from)
            }
        }
    }

    pub fn to(self) -> Option<T> {
        match self {
            Self::Absent | Self::Removed(_) => None,
            Self::Added(to) | Self::Kept { to, .. } | Self::Changed { to, .. } => Some(to),
        }
    }
}

impl<'a> Comparer<'a> {
    pub fn fields(&self, from: FieldRef<'a>, to: FieldRef<'a>) -> FieldComparison<'a> {
        let (old, new) = (from.meaning, to.meaning);
        let marker = |meaning: &Meaning| meaning.invalid.as_ref().map(|invalid| invalid.value);
        FieldComparison {
            element: match (from.field_type, to.field_type) {
                (FieldType::Primitive(from), FieldType::Primitive(to)) => {
                    Element::Primitives { from, to }
                }
                (FieldType::Message(from), FieldType::Message(to))
                    if self.from[from].family == self.to[to].family =>
                {
                    Element::Versions { from, to }
                }
                _ => Element::Unrelated,
            },
            length: match (from.array_length, to.array_length) {
                (from, to) if from == to => Length::Same,
                (Some(_), Some(_)) => Length::Differs,
                _ => Length::Unrelated,
            },
            unit: unit(old, new),
            frame: frame(old, new),
            range: Diff::of(old.range, new.range, |a, b| a.covers(b) && b.covers(a)),
            marker: Diff::of(marker(old), marker(new), Number::same_as),
            enumeration: Diff::of(
                from.enumeration.map(|id| &self.from[id]),
                to.enumeration.map(|id| &self.to[id]),
                |a, b| a.prefixes == b.prefixes && a.kind.is_flags() == b.kind.is_flags(),
            ),
            members: self.members(from, to),
        }
    }
}

pub fn frame<'a>(old: &'a Meaning, new: &'a Meaning) -> Diff<&'a str> {
    Diff::of(old.frame.as_deref(), new.frame.as_deref(), str::eq_ignore_ascii_case)
}

/// Compares the units. A unit that a comment only mentions, as in `Speed [m/s]`, counts if it shows
/// that the unit has changed. It never counts as added, removed or kept.
pub fn unit<'a>(old: &'a Meaning, new: &'a Meaning) -> Diff<&'a str> {
    match Diff::of(unit_in_any_form(old), unit_in_any_form(new), same_unit) {
        changed @ Diff::Changed { .. } => changed,
        _ => Diff::of(stated_unit(old), stated_unit(new), same_unit),
    }
}

/// Returns the stated unit, or else the one that the text names in brackets, if it names just one.
pub fn unit_in_any_form(meaning: &Meaning) -> Option<&str> {
    let mut named = units::in_text(&meaning.text);
    stated_unit(meaning).or(named.next().filter(|_| named.next().is_none()))
}

fn stated_unit(meaning: &Meaning) -> Option<&str> {
    meaning.unit.as_deref().or(meaning.is_unitless.then_some(units::NONE))
}
