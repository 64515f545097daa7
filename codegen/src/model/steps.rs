//! Plans for translating between versions.

use std::collections::HashSet;
use std::sync::Arc;

use super::{MessageId, NumberMap};
use crate::order;
use crate::primitive::Number;

/// Sorted by their ends.
#[derive(Default)]
pub struct Steps(Vec<Step>);

impl Steps {
    pub fn get(&self, older: MessageId, newer: MessageId) -> Option<&Step> {
        Some(&self.0[self.position(older, newer)?])
    }

    pub fn iter(&self) -> impl Iterator<Item = &Step> {
        self.0.iter()
    }

    fn position(&self, older: MessageId, newer: MessageId) -> Option<usize> {
        self.0.binary_search_by_key(&[older, newer], Step::ends).ok()
    }

    /// For each field of `to`, where a single step gets its value.
    pub fn assignments(&self, from: MessageId, to: MessageId) -> Option<&[Assignment]> {
        self.get(from, to).map(|step| &step.up[..]).or_else(|| Some(&self.get(to, from)?.down))
    }

    pub fn remove(&mut self, older: MessageId, newer: MessageId) {
        if let Some(index) = self.position(older, newer) {
            self.0.remove(index);
        }
    }

    pub fn among(mut self, messages: &HashSet<MessageId>) -> Self {
        self.0.retain(|step| step.ends().iter().all(|end| messages.contains(end)));
        self
    }

    /// The part of `line`, which runs from old to new, that steps lead through from `from` to `to`.
    pub fn route(
        &self,
        line: &[MessageId],
        from: MessageId,
        to: MessageId,
    ) -> Option<Vec<MessageId>> {
        let place = |end| line.iter().position(|&id| id == end);
        let (start, end) = (place(from)?, place(to)?);
        let mut route = line[start.min(end)..=start.max(end)].to_vec();
        let is_unbroken = route.windows(2).all(|pair| self.get(pair[0], pair[1]).is_some());
        if start > end {
            route.reverse();
        }
        is_unbroken.then_some(route)
    }
}

impl FromIterator<Step> for Steps {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        let mut steps: Vec<_> = steps.into_iter().collect();
        order::sort_by_key(&mut steps, Step::ends);
        Self(steps)
    }
}

pub struct Step {
    pub older: MessageId,
    pub newer: MessageId,
    /// Whether `older` counts as an earlier version of `newer`, even if it is another message.
    pub is_in_line: bool,
    /// One assignment for each field of the newer message.
    pub up: Vec<Assignment>,
    /// One assignment for each field of the older message.
    pub down: Vec<Assignment>,
}

impl Step {
    fn ends(&self) -> [MessageId; 2] {
        [self.older, self.newer]
    }
}

/// Where the value of one field comes from.
#[derive(Clone)]
pub enum Assignment {
    /// The field's `@invalid` value, else zero.
    Default,
    Value(Number),
    Expression {
        /// Rust over `source`.
        code: String,
        /// The fields that it names, by index.
        reads: Vec<usize>,
    },
    Field {
        source: usize,
        conversion: Conversion,
        /// The value of the elements that a longer array gains, if not the default.
        fill: Option<Number>,
    },
}

/// What happens to a scalar, or to each element of an array.
#[derive(Clone)]
pub enum Conversion {
    Number(NumberMap),
    /// A nested message goes to another version, or stays if the two are one.
    Message {
        from: MessageId,
        to: MessageId,
    },
}

/// One way between two versions that generated code offers.
pub struct Translation {
    /// The older of the two, whose module holds the code.
    pub home: MessageId,
    pub from: MessageId,
    pub to: MessageId,
    /// Unless it is a single step: the version after `home`.
    pub through: Option<MessageId>,
    /// Whether the two are versions in one line, among which a program can choose at run time.
    pub is_in_line: bool,
    pub doubts: Arc<[Doubt]>,
}

/// Values of a source field that keep their number and not their meaning.
#[derive(PartialEq)]
pub struct Doubt {
    pub field: String,
    /// How many of its elements are translated.
    pub elements: usize,
    pub suspect: Suspect,
}

#[derive(Clone, PartialEq)]
pub enum Suspect {
    /// Every value but "no value".
    Any,
    Values(Arc<[Number]>),
    /// Every value but "no value" that has all bits of one of these.
    Masks(Arc<[u64]>),
    Nested(Arc<[Doubt]>),
}
