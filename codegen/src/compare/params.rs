//! Compares the params of the commands that two definitions share.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Comparer, FieldComparison, FieldRef, Members};
use crate::model::{Command, CommandSet, Message, Param, Role, Usage};

/// The comparison of one slot of one command.
pub struct ParamPair<'a> {
    pub command: &'a Command,
    pub slot: usize,
    pub change: ParamChange<'a>,
}

pub enum ParamChange<'a> {
    Stays(Box<FieldComparison<'a>>),
    /// The param is now in this slot.
    MovesTo(usize),
    /// The param was documented, and is now marked as unused.
    Dropped,
}

/// Matches the command ids of two messages, if both have commands.
pub fn ids<'a>(
    comparer: &Comparer<'a>,
    from: &'a Message,
    to: &'a Message,
) -> Option<Rc<Members<'a>>> {
    let field_ref = |message: &'a Message| {
        let set = message.commands.as_ref()?;
        let field = &message.fields[set.roles.get(Role::Command)?.field];
        Some(FieldRef { enumeration: Some(set.ids), ..FieldRef::field(message, field) })
    };
    comparer.fields(field_ref(from)?, field_ref(to)?).members
}

pub fn pairs<'a>(
    comparer: &Comparer<'a>,
    from: &'a Message,
    to: &'a Message,
) -> Vec<ParamPair<'a>> {
    let Some((old, new)) = from.commands.as_ref().zip(to.commands.as_ref()) else {
        return Vec::new();
    };
    let field_ref =
        |message: &'a Message, set: &CommandSet, command: &'a Command, slot: usize| FieldRef {
            meaning: &command.params[slot].meaning,
            enumeration: command.params[slot].meaning.enumeration,
            ..FieldRef::field(message, &message.fields[set.param_fields[slot]])
        };
    let earlier: HashMap<_, _> =
        old.commands.iter().map(|command| (&command.constant, command)).collect();
    let mut pairs = Vec::new();
    for command in &new.commands {
        let Some(&before) = earlier.get(&command.constant) else { continue };
        for slot in 0..before.params.len().min(command.params.len()) {
            let usage = [before, command].map(|command| command.params[slot].usage);
            let change = match moved_to(&before.params, &command.params, slot) {
                Some(other) => ParamChange::MovesTo(other),
                None if usage == [Usage::Documented, Usage::Unused] => ParamChange::Dropped,
                None => ParamChange::Stays(Box::new(comparer.fields(
                    field_ref(from, old, before, slot),
                    field_ref(to, new, command, slot),
                ))),
            };
            pairs.push(ParamPair { command, slot, change });
        }
    }
    pairs
}

/// Returns the slot to which the param in `slot` has moved, which is one that newly has its
/// comment, its opening words or its name.
///
/// The comment is tried first. A rule names a param by its slot, so the names may stay in place
/// when two params swap.
fn moved_to(old: &[Param], new: &[Param], slot: usize) -> Option<usize> {
    let keys: [fn(&Param) -> Option<&str>; 3] = [
        |param| param.comment.as_ref().map(|comment| comment.text.as_str()),
        |param| param.comment.as_ref()?.phrase.as_deref(),
        |param| Some(&param.name),
    ];
    keys.into_iter().find_map(|key| {
        let old_key = key(&old[slot]).filter(|old_key| key(&new[slot]) != Some(old_key));
        let has_taken =
            |&other: &usize| key(&new[other]) == old_key && old.get(other).and_then(key) != old_key;
        (0..new.len()).find(has_taken).filter(|_| old_key.is_some())
    })
}
