//! Plans for translating between two adjacent versions.

use std::collections::{BTreeMap, HashSet};

use super::MessageId;
use crate::primitive::Number;

#[derive(Default)]
pub struct Steps(BTreeMap<[MessageId; 2], Step>);

impl Steps {
    pub fn get(&self, older: MessageId, newer: MessageId) -> Option<&Step> {
        self.0.get(&[older, newer])
    }

    pub fn iter(&self) -> impl Iterator<Item = &Step> {
        self.0.values()
    }

    /// The steps of which this message is the older end.
    pub fn up_from(&self, older: MessageId) -> impl Iterator<Item = &Step> {
        self.0.range([older, MessageId(0)]..=[older, MessageId(usize::MAX)]).map(|(_, step)| step)
    }

    pub fn remove(&mut self, older: MessageId, newer: MessageId) {
        self.0.remove(&[older, newer]);
    }

    pub fn among(mut self, messages: &HashSet<MessageId>) -> Self {
        self.0.retain(|ends, _| ends.iter().all(|end| messages.contains(end)));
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
        Self(steps.into_iter().map(|step| ([step.older, step.newer], step)).collect())
    }
}

pub struct Step {
    pub older: MessageId,
    pub newer: MessageId,
    /// One assignment for each field of the newer message.
    pub up: Vec<Assignment>,
    /// One assignment for each field of the older message.
    pub down: Vec<Assignment>,
}

/// Where the value of one field comes from.
pub enum Assignment {
    /// The field's `@invalid` value, else zero.
    Default,
    Value(Number),
    /// Rust over `source`.
    Expression(String),
    Field {
        source: usize,
        conversion: Conversion,
        /// The value of the elements that a longer array gains, if not the default.
        fill: Option<Number>,
    },
}

/// What happens to a scalar, or to each element of an array. A number saturates in its new type.
pub enum Conversion {
    Copy,
    /// The listed values are replaced.
    Values(Vec<Replacement>),
    /// The listed masks move. Bits beyond the new type are dropped, as saturating would set all.
    Bits(Vec<BitMove>),
    /// A nested message is translated to another version.
    Nested {
        from: MessageId,
        to: MessageId,
    },
}

#[derive(Clone, Copy)]
pub struct Replacement {
    pub from: Number,
    pub to: Number,
}

#[derive(Clone, Copy)]
pub struct BitMove {
    pub from: u64,
    pub to: u64,
}
