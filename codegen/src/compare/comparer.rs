//! The state that comparisons share: the two models, a cache of matched members, and a limit on
//! work. `fields` and `messages` add the methods that compare those.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::FieldRef;
use super::members::{Key, Members};
use crate::model::Model;

/// The limit on the members that one comparer looks at. Without it, many different pairs of large
/// enums could take time that grows with the square of a file's size.
const MAX_MEMBERS_COMPARED: usize = 3_000_000;

/// Compares messages of one model with those of another, or of the same.
pub struct Comparer<'a> {
    pub from: &'a Model,
    pub to: &'a Model,
    members: RefCell<HashMap<Key, Rc<Members<'a>>>>,
    members_compared: Cell<usize>,
}

impl<'a> Comparer<'a> {
    pub fn new(from: &'a Model, to: &'a Model) -> Self {
        Self { from, to, members: RefCell::default(), members_compared: Cell::new(0) }
    }

    /// Matches the members of two fields. Returns `None` if the limit on work is reached.
    pub fn members(&self, from: FieldRef<'a>, to: FieldRef<'a>) -> Option<Rc<Members<'a>>> {
        let key = Key::of(from, to);
        if let Some(known) = self.members.borrow().get(&key) {
            return Some(Rc::clone(known));
        }
        let enums =
            [from.enumeration.map(|id| &self.from[id]), to.enumeration.map(|id| &self.to[id])];
        if !self.try_spend(enums.iter().flatten().map(|side| side.members.len()).sum()) {
            return None;
        }
        let members = Rc::new(Members::between(from, to, enums));
        self.members.borrow_mut().insert(key, Rc::clone(&members));
        Some(members)
    }

    /// Counts `members` against the limit on work, and returns whether the work may be done.
    pub fn try_spend(&self, members: usize) -> bool {
        self.members_compared.set(self.members_compared.get() + members);
        members == 0 || self.members_compared.get() <= MAX_MEMBERS_COMPARED
    }
}
