//! Compares two messages: their fields, constants, params and topics.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Comparer, FieldComparison, FieldRef, Members, ParamPair, params};
use crate::common::CollectVec;
use crate::model::{Constant, Field, Message, VERSION_CONSTANT};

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
            same_named: to.fields.iter().map(same_named_field).collect_vec(),
            removed: (0..from.fields.len()).filter(is_removed).collect_vec(),
            reordering: reordering(from, to),
            constants: constants(from, to),
            params: params::pairs(self, from, to),
            command_ids: params::ids(self, from, to),
            new_topics: topics_only_in(to, from),
            removed_topics: topics_only_in(from, to),
        }
    }
}

fn reordering<'a>(from: &'a Message, to: &'a Message) -> Option<Reordering<'a>> {
    let shared = |message: &'a Message, other: &Message| -> Vec<_> {
        message.fields.names().filter(|name| other.fields.named(name).is_some()).collect_vec()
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
    changed.chain(removed.map(ConstantChange::Removed)).collect_vec()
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
        .collect_vec()
}
