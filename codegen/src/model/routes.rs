//! Describes what a route from one version to another does to each field.
//!
//! Warnings, pages and the checks of `try_translate` are all made from this, so they agree.

use std::ops::Range;
use std::sync::Arc;

use super::{FieldIndex, MessageId, Problems};

/// A translation from one version to another, for which code is generated.
pub struct Translation {
    /// The older of the two versions, whose module holds the code.
    pub home: MessageId,
    pub from: MessageId,
    pub to: MessageId,
    /// The version after `home` on the route, or `None` if the route is a single step.
    pub through: Option<MessageId>,
    /// Whether the two are versions in one line, among which a program can choose at run time.
    pub is_same_lineage: bool,
    pub route: Arc<Route>,
}

/// One or more steps in a row, and their combined effect.
pub struct Route {
    pub id: RouteId,
    /// The versions from the source to the target, including both.
    pub versions: Vec<MessageId>,
    /// The effects on the fields. A field that arrives intact has none.
    pub effects: Vec<FieldEffect>,
    /// The parts of the source that are lost. It is `None` if that is unknown, because an
    /// expression may read any field.
    pub dropped: Option<Vec<Dropped>>,
    /// Whether [`Effect::refuses_some`] holds for any of the effects.
    pub refuses_some: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RouteId(pub usize);

/// A field of the source, or a part of one, that reaches no field of the target.
pub enum Dropped {
    Field(usize),
    Elements(usize, Range<usize>),
    /// A field that nests a message, with the route that says what is dropped inside it.
    Within(usize, Arc<Route>),
}

/// What happens to some elements of one field of the source.
pub struct FieldEffect {
    /// The elements concerned, or `None` if the effect is on the result of an expression.
    pub source: Option<SourceElements>,
    /// Where the first of the elements arrives, or `None` if it passes through an expression.
    pub target: Option<FieldIndex>,
    pub effect: Effect,
}

pub struct SourceElements {
    pub field: usize,
    pub elements: Range<usize>,
    /// Whether the effect holds only while the first element of the array has a value.
    pub needs_first: bool,
}

pub enum Effect {
    /// Some values do not arrive intact. `path` has the field's place in each version of the route,
    /// and the indices in `problems` refer to it.
    Problems {
        path: Arc<[RoutePoint]>,
        problems: Arc<Problems>,
    },
    /// An expression reads the field, and a later step has a problem with the expression's result.
    ProblemInResult,
    Rounded(Tolerance),
    /// The elements follow the first in a first-only array. They are not kept when the first is the
    /// marker, since they mean nothing then.
    IgnoredWithoutFirst,
    Nested(Arc<Route>),
}

/// Where a value is in one of the versions on its way.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RoutePoint {
    pub message: MessageId,
    pub field: usize,
    pub element: usize,
}

/// How far a value may differ from the original after translating there and back.
#[derive(Clone, Copy)]
pub struct Tolerance {
    pub absolute: f64,
    pub relative: f64,
}

impl Route {
    /// Whether `try_translate` needs checks besides translating there and back and comparing.
    pub fn has_checks(&self) -> bool {
        self.effects.iter().filter(|field| field.source.is_some()).any(|field| {
            match &field.effect {
                Effect::Problems { problems, .. } => !problems.refusals().is_empty(),
                _ => true,
            }
        })
    }
}

impl Effect {
    /// Whether `try_translate` must refuse some value that would survive the round trip.
    pub fn refuses_some(&self) -> bool {
        match self {
            Self::Problems { problems, .. } => !problems.refusals().is_empty(),
            Self::ProblemInResult => true,
            Self::Nested(route) => route.refuses_some,
            Self::Rounded(_) | Self::IgnoredWithoutFirst => false,
        }
    }
}
