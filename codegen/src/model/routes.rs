//! What a route from one version to another does to each field.
//!
//! Warnings, pages and the checks of `try_translate` are all made from this, and add nothing to it.

use std::ops::Range;
use std::sync::Arc;

use super::{FieldIndex, MessageId, Problems};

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
    pub route: Arc<Route>,
}

/// Some steps in a row.
pub struct Route {
    pub id: RouteId,
    /// From the source to the target.
    pub versions: Vec<MessageId>,
    /// A field that arrives unharmed has none.
    pub effects: Vec<FieldEffect>,
    /// `None` if an expression may read any field.
    pub dropped: Option<Vec<Dropped>>,
    /// Whether any of the effects does.
    pub refuses_some: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct RouteId(pub usize);

/// A field of the source, or a part of one, that reaches no field of the target.
pub enum Dropped {
    Field(usize),
    Elements(usize, Range<usize>),
    /// What this route of a nested message drops.
    Within(usize, Arc<Route>),
}

/// What happens to some elements of one field of the source.
pub struct FieldEffect {
    /// `None` if it happens to the result of an expression.
    pub source: Option<SourceElements>,
    /// Where the first of the elements arrives, unless an expression lies between.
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
    /// Some values do not arrive as what they were. `path` is what the problems' indices refer to.
    Problems {
        path: Arc<[RoutePoint]>,
        problems: Arc<Problems>,
    },
    /// An expression reads it, and a later step has a problem with the result.
    SpoiltResult,
    Rounded(Tolerance),
    /// The elements mean nothing once the first says that there is no value, and are not kept then.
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

/// How far a value may be from itself after the way there and back.
#[derive(Clone, Copy)]
pub struct Tolerance {
    pub absolute: f64,
    pub relative: f64,
}

impl Route {
    /// Whether `try_translate` has more to do than to go there and back.
    pub fn has_checks(&self) -> bool {
        self.effects.iter().filter(|own| own.source.is_some()).any(|own| match &own.effect {
            Effect::Problems { problems, .. } => !problems.refusals().is_empty(),
            _ => true,
        })
    }
}

impl Effect {
    /// Whether it makes a loss of some value that would come back.
    pub fn refuses_some(&self) -> bool {
        match self {
            Self::Problems { problems, .. } => !problems.refusals().is_empty(),
            Self::SpoiltResult => true,
            Self::Nested(route) => route.refuses_some,
            Self::Rounded(_) | Self::IgnoredWithoutFirst => false,
        }
    }
}
