//! Plans for translating between versions.

use std::collections::HashSet;

use uorbgen_runtime::Number;

use super::{MessageId, NumberConversion};
use crate::common::primitive::Number as Literal;
use crate::common::{CollectVec, order};

/// A set of steps, sorted by the ids of their older and newer messages.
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

    /// Returns the assignment of each field of `to`, if a single step joins the two messages.
    pub fn assignments(&self, from: MessageId, to: MessageId) -> Option<&[Assignment]> {
        self.get(from, to).map(|step| &step.up[..]).or_else(|| Some(&self.get(to, from)?.down))
    }

    pub fn insert(&mut self, step: Step) {
        self.0.insert(self.0.partition_point(|existing| existing.ends() < step.ends()), step);
    }

    pub fn remove(&mut self, older: MessageId, newer: MessageId) {
        if let Some(index) = self.position(older, newer) {
            self.0.remove(index);
        }
    }

    pub fn restricted_to(mut self, messages: &HashSet<MessageId>) -> Self {
        self.0.retain(|step| step.ends().iter().all(|end| messages.contains(end)));
        self
    }

    /// Returns the versions on the route from `from` to `to`, including both. The route is a direct
    /// step if there is one, and otherwise follows `line`, which runs from old to new. Returns
    /// `None` if a step on the way is missing.
    pub fn route(
        &self,
        line: &[MessageId],
        from: MessageId,
        to: MessageId,
    ) -> Option<Vec<MessageId>> {
        if self.assignments(from, to).is_some() {
            return Some(vec![from, to]);
        }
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
        let mut steps = steps.into_iter().collect_vec();
        order::sort_by_key(&mut steps, Step::ends);
        Self(steps)
    }
}

pub struct Step {
    pub older: MessageId,
    pub newer: MessageId,
    /// Whether `older` precedes `newer` in a line of versions, which a rule can make it do even if
    /// it is of another family.
    pub is_same_lineage: bool,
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
    Value(Literal),
    Expression(Expression),
    Copy {
        copy: FieldCopy,
        /// The value of the elements that a longer array gains, if not the default.
        fill: Option<Literal>,
    },
    /// The first elements of an array, each from a scalar.
    Gather {
        elements: Vec<FieldCopy>,
        fill: Option<Literal>,
    },
}

impl Assignment {
    pub fn copies(&self) -> &[FieldCopy] {
        match self {
            Self::Copy { copy, .. } => std::slice::from_ref(copy),
            Self::Gather { elements, .. } => elements,
            Self::Default | Self::Value(_) | Self::Expression(_) => &[],
        }
    }
}

/// A field, or one element of an array.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FieldIndex {
    pub field: usize,
    pub element: Option<usize>,
}

#[derive(Clone)]
pub struct FieldCopy {
    pub source: FieldIndex,
    pub conversion: Conversion,
    /// Set if the source is a first-only array, and converting each element would not carry its
    /// marker over to the target.
    pub guard: Option<Guard>,
    pub accepted: Accepted,
}

impl FieldCopy {
    pub fn numbers(&self) -> Option<&NumberConversion> {
        match &self.conversion {
            Conversion::Number(numbers) => Some(numbers),
            Conversion::Message { .. } => None,
        }
    }
}

/// What happens to a scalar, or to each element of an array.
#[derive(Clone)]
pub enum Conversion {
    Number(NumberConversion),
    /// A nested message is translated to another version, or copied if `from` equals `to`.
    Message {
        from: MessageId,
        to: MessageId,
    },
}

/// A check that skips a computation when its input is a marker, which it would take for a number.
#[derive(Clone)]
pub struct Guard {
    pub markers: Vec<Marker>,
    /// The value that the target gets if any of the markers is present.
    pub no_value: Number,
}

/// The marker of a field of the source. In an array, only the first element is tested.
#[derive(Clone, Copy)]
pub struct Marker {
    pub field: usize,
    pub value: Number,
}

#[derive(Clone)]
pub struct Expression {
    /// A Rust expression over the variable `source`.
    pub code: String,
    /// The indices of the fields that it reads.
    pub reads: Vec<usize>,
    /// Whether it uses `source` as a whole, and so may read any field.
    pub may_read_all: bool,
    pub may_round: bool,
    pub accepted: Accepted,
    pub guard: Option<Guard>,
    /// The markers that it would compute with as if they were ordinary values.
    pub unguarded: Vec<Marker>,
    /// The equivalent copy, apart from rounding, if the expression only scales one number.
    pub as_copy: Option<FieldCopy>,
}

/// The set of aspects that a rule's `accept` allows to change without a warning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Accepted(u8);

/// Something about a field that a version can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Aspect {
    Unit,
    Frame,
    Range,
    Type,
    Marker,
}

impl Aspect {
    pub const ALL: [Self; 5] = [Self::Unit, Self::Frame, Self::Range, Self::Type, Self::Marker];

    /// The word in a rules file.
    pub fn key(self) -> &'static str {
        match self {
            Self::Unit => "unit",
            Self::Frame => "frame",
            Self::Range => "range",
            Self::Type => "type",
            Self::Marker => "marker",
        }
    }
}

impl Accepted {
    pub fn with(self, aspect: Aspect) -> Self {
        Self(self.0 | 1 << aspect as u8)
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, aspect: Aspect) -> bool {
        self.with(aspect) == self
    }
}
