//! Compares two definitions, and says as plain data which of their parts correspond.
//!
//! This is the one place that decides that. Version steps, their warnings and losses, `diff` and
//! the pages all read the result, and none of them looks at two definitions side by side.
//!
//! - `from` and `to` are the two sides, usually the older and the newer definition.
//! - A member's *counterpart* is the member of the same name on the other side.
//! - A *comparison* is the structured result, and a *change* is one difference as a sentence.

mod changes;
mod fields;
mod members;
mod params;
mod places;
mod renames;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

#[cfg(feature = "cli")]
pub use changes::ChangeKind;
pub use changes::{Change, Changes, Renames};
pub use fields::{Diff, Element, FieldComparison, FieldRef, Length, frame, unit, unit_in_any_form};
pub use members::{Key as MembersKey, MemberKind, MemberList, Members, NamedValue};
pub use params::{ParamChange, ParamPair};
pub use places::nearest_kept;
pub use renames::{Rename, likely_renames};

use crate::model::{Constant, Field, Message, Model, VERSION_CONSTANT};

/// The limit on the members that one comparer looks at. Without it, many different pairs of large
/// enums could take time that grows with the square of a file's size.
const MAX_MEMBERS_COMPARED: usize = 3_000_000;

/// Compares messages of one model with those of another, or of the same.
pub struct Comparer<'a> {
    pub from: &'a Model,
    pub to: &'a Model,
    members: RefCell<HashMap<members::Key, Rc<Members<'a>>>>,
    members_compared: Cell<usize>,
}

pub struct MessageComparison<'a> {
    pub from: &'a Message,
    pub to: &'a Message,
    /// For each field of `to`, the field of `from` that has the same name.
    pub same_named: Vec<Option<SameNamedField<'a>>>,
    /// The indices of the fields of `from` that `to` lacks.
    pub removed: Vec<usize>,
    /// The stretch of shared fields whose order differs.
    pub reordering: Option<Reordering<'a>>,
    /// The constants that differ.
    pub constants: Vec<ConstantChange<'a>>,
    /// The params of the commands that both have.
    pub params: Vec<ParamPair<'a>>,
    /// The ids of the commands, which a plain integer field may hold.
    pub command_ids: Option<Rc<Members<'a>>>,
    pub new_topics: Vec<&'a str>,
    pub removed_topics: Vec<&'a str>,
}

pub struct SameNamedField<'a> {
    pub field: &'a Field,
    pub values: FieldComparison<'a>,
}

pub struct Reordering<'a> {
    pub from: Vec<&'a str>,
    pub to: Vec<&'a str>,
}

pub enum ConstantChange<'a> {
    Added(&'a Constant),
    Removed(&'a Constant),
    Renumbered { from: &'a Constant, to: &'a Constant },
    Retyped { from: &'a Constant, to: &'a Constant },
}

impl<'a> Comparer<'a> {
    pub fn new(from: &'a Model, to: &'a Model) -> Self {
        Self { from, to, members: RefCell::default(), members_compared: Cell::new(0) }
    }

    pub fn messages(&self, from: &'a Message, to: &'a Message) -> MessageComparison<'a> {
        let same_named_field = |field: &'a Field| {
            let earlier = from.fields.named(&field.name)?;
            let values = self.fields(FieldRef::field(from, earlier), FieldRef::field(to, field));
            Some(SameNamedField { field: earlier, values })
        };
        let is_removed = |&index: &usize| to.fields.named(&from.fields[index].name).is_none();
        MessageComparison {
            from,
            to,
            same_named: to.fields.iter().map(same_named_field).collect(),
            removed: (0..from.fields.len()).filter(is_removed).collect(),
            reordering: reordering(from, to),
            constants: constants(from, to),
            params: params::pairs(self, from, to),
            command_ids: params::ids(self, from, to),
            new_topics: topics_only_in(to, from),
            removed_topics: topics_only_in(from, to),
        }
    }

    /// Counts `members` against the limit on work, and returns whether the work may be done.
    pub fn affords(&self, members: usize) -> bool {
        self.members_compared.set(self.members_compared.get() + members);
        members == 0 || self.members_compared.get() <= MAX_MEMBERS_COMPARED
    }
}

fn reordering<'a>(from: &'a Message, to: &'a Message) -> Option<Reordering<'a>> {
    let shared = |message: &'a Message, other: &Message| -> Vec<_> {
        message.fields.names().filter(|name| other.fields.named(name).is_some()).collect()
    };
    let (from, to) = (shared(from, to), shared(to, from));
    let mut differing = (0..from.len().min(to.len())).filter(|&index| from[index] != to[index]);
    let moved = differing.clone().next()?..=differing.next_back()?;
    Some(Reordering { from: from[moved.clone()].to_vec(), to: to[moved].to_vec() })
}

fn constants<'a>(from: &'a Message, to: &'a Message) -> Vec<ConstantChange<'a>> {
    let of = |message: &'a Message| {
        message.constants.iter().filter(|constant| constant.name != VERSION_CONSTANT)
    };
    let changed = of(to).filter_map(|to| match from.constants.named(&to.name) {
        None => Some(ConstantChange::Added(to)),
        Some(from) if !from.value.same_as(to.value) => {
            Some(ConstantChange::Renumbered { from, to })
        }
        Some(from) if from.primitive != to.primitive => Some(ConstantChange::Retyped { from, to }),
        Some(_) => None,
    });
    let removed = of(from).filter(|from| to.constants.named(&from.name).is_none());
    changed.chain(removed.map(ConstantChange::Removed)).collect()
}

fn topics_only_in<'a>(message: &'a Message, other: &Message) -> Vec<&'a str> {
    // An earlier version may take its topics from the current one, which need not be at hand.
    if message.is_historic || other.is_historic {
        return Vec::new();
    }
    let others: HashSet<_> = other.topics.iter().map(|topic| topic.name.as_str()).collect();
    message
        .topics
        .iter()
        .map(|topic| topic.name.as_str())
        .filter(|name| !others.contains(name))
        .collect()
}
