//! Traces the path that each value takes through the steps of a route.

use std::collections::HashSet;
use std::ops::Range;

use uorbgen_runtime::Number;

use crate::common::{CollectVec, order};
use crate::compare::FieldRef;
use crate::model::{
    Assignment, Expression, Field, FieldCopy, Message, MessageId, Model, NumberConversion,
    RoutePoint, Steps,
};

/// The way that a run of adjacent elements takes from version to version. A scalar is one element.
pub struct Path<'a> {
    pub start: Start,
    pub end: End,
    /// The place in each version. There is one more place than there are hops.
    pub places: Vec<Place<'a>>,
    pub hops: Vec<Hop<'a>>,
    /// The number of elements that take this path.
    pub length: usize,
}

#[derive(Clone, Copy)]
pub enum Start {
    Source,
    /// The result of an expression that is more than a scale, so values cannot be followed through
    /// it.
    Expression(RoutePoint),
}

#[derive(Clone, Copy)]
pub enum End {
    Target,
    /// An expression that cannot be followed reads the value, and fills the field `result`.
    Expression {
        result: RoutePoint,
        may_round: bool,
    },
}

/// Where the first element of a path is in one version.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub message: &'a Message,
    pub field: &'a Field,
    pub point: RoutePoint,
}

/// One step of a path.
#[derive(Clone, Copy)]
pub struct Hop<'a> {
    pub copy: &'a FieldCopy,
    /// Whether an expression does the work, which may truncate where a rule would round.
    pub is_expression: bool,
    pub is_upward: bool,
}

/// The paths of a route.
pub struct Paths<'a> {
    /// The paths. One that starts at an expression comes before those that end at that expression.
    pub all: Vec<Path<'a>>,
    /// Whether an expression may read fields that it does not name.
    pub are_incomplete: bool,
}

impl<'a> Place<'a> {
    fn new(message: &'a Message, field: usize, element: usize) -> Self {
        Self {
            message,
            field: &message.fields[field],
            point: RoutePoint { message: message.id, field, element },
        }
    }

    pub fn as_ref(self) -> FieldRef<'a> {
        FieldRef::field(self.message, self.field)
    }

    /// Returns whether this is a later element of a `first_only` array. Only the first element of
    /// such an array can hold the marker.
    pub fn follows_first(self) -> bool {
        self.field.is_first_only() && self.point.element > 0
    }

    pub fn marker(self) -> Option<Number> {
        self.field.marker().filter(|_| !self.follows_first())
    }

    /// Returns whether `value` means "no value" here. NaN always does, even without a tag.
    pub fn is_no_value(self, value: Number) -> bool {
        value.to_f64().is_nan() || self.marker().is_some_and(|marker| marker.has_value_of(value))
    }
}

impl<'a> Hop<'a> {
    pub fn numbers(self) -> Option<&'a NumberConversion> {
        self.copy.numbers()
    }
}

impl<'a> Path<'a> {
    pub fn first(&self) -> Place<'a> {
        self.places[0]
    }

    pub fn last(&self) -> Place<'a> {
        self.places[self.places.len() - 1]
    }

    /// Returns the indices of the path's elements in the field where it starts.
    pub fn elements(&self) -> Range<usize> {
        self.first().point.element..self.first().point.element + self.length
    }

    fn of_field(message: &'a Message, field: usize, end: End) -> Self {
        let place = Place::new(message, field, 0);
        Self {
            start: Start::Source,
            end,
            places: vec![place],
            hops: Vec::new(),
            length: place.field.count(),
        }
    }

    /// Returns the same path for only `length` of the elements, after the first `skipped`.
    fn part(&self, skipped: usize, length: usize) -> Self {
        let later = |place: &Place<'a>| {
            Place::new(place.message, place.point.field, place.point.element + skipped)
        };
        Self {
            places: self.places.iter().map(later).collect_vec(),
            hops: self.hops.clone(),
            length,
            ..*self
        }
    }

    /// Puts the first element of a `first_only` array on a path of its own.
    fn split_at_first(self) -> Vec<Self> {
        let is_first = |place: &Place<'_>| place.field.is_first_only() && place.point.element == 0;
        match self.length > 1 && self.places.iter().any(is_first) {
            true => vec![self.part(0, 1), self.part(1, self.length - 1)],
            false => vec![self],
        }
    }
}

/// Traces each field of the target back to its origin. It works backwards because a value can be
/// copied to many places but comes from only one.
pub fn trace<'a>(model: &'a Model, steps: &'a Steps, route: &[MessageId]) -> Paths<'a> {
    let target = &model[route[route.len() - 1]];
    // An open path is still being traced. Its places and hops run from the target backwards.
    let mut open = (0..target.fields.len())
        .map(|field| Path::of_field(target, field, End::Target))
        .collect_vec();
    let mut paths = Paths { all: Vec::new(), are_incomplete: false };
    for pair in route.windows(2).rev() {
        let mut tracer = StepTracer {
            source: &model[pair[0]],
            is_upward: steps.get(pair[0], pair[1]).is_some(),
            open: Vec::new(),
            expressions: HashSet::new(),
            paths: &mut paths,
        };
        let assignments = steps.assignments(pair[0], pair[1]).unwrap_or_default();
        for path in open {
            let assignment = &assignments[path.last().point.field];
            tracer.extend(path, assignment);
        }
        open = tracer.open;
    }
    order::sort_by_key(&mut open, |path| path.last().point.field);
    open.into_iter().for_each(|path| paths.finish(path, Start::Source));
    paths
}

impl<'a> Paths<'a> {
    fn finish(&mut self, mut path: Path<'a>, start: Start) {
        path.places.reverse();
        path.hops.reverse();
        self.all.extend(Path { start, ..path }.split_at_first());
    }
}

/// Takes the open paths back through one step.
struct StepTracer<'a, 'b> {
    source: &'a Message,
    is_upward: bool,
    open: Vec<Path<'a>>,
    /// The fields whose expressions have been traced.
    expressions: HashSet<usize>,
    paths: &'b mut Paths<'a>,
}

impl<'a> StepTracer<'a, '_> {
    fn extend(&mut self, path: Path<'a>, assignment: &'a Assignment) {
        let first = path.last().point.element;
        match assignment {
            Assignment::Default | Assignment::Value(_) => {}
            Assignment::Expression(Expression { as_copy: Some(copy), .. }) => {
                self.hop(path, copy, 0, true)
            }
            Assignment::Expression(expression) => self.end_at(path, expression),
            Assignment::Copy { copy, .. } => {
                let available = self.source.fields[copy.source.field].count().saturating_sub(first);
                let path = Path { length: path.length.min(available), ..path };
                if path.length > 0 {
                    self.hop(path, copy, copy.source.element.unwrap_or(first), false);
                }
            }
            Assignment::Gather { elements, .. } => {
                for (index, copy) in elements.iter().skip(first).take(path.length).enumerate() {
                    self.hop(path.part(index, 1), copy, 0, false);
                }
            }
        }
    }

    fn hop(
        &mut self,
        mut path: Path<'a>,
        copy: &'a FieldCopy,
        element: usize,
        is_expression: bool,
    ) {
        path.places.push(Place::new(self.source, copy.source.field, element));
        path.hops.push(Hop { copy, is_expression, is_upward: self.is_upward });
        self.open.push(path);
    }

    fn end_at(&mut self, path: Path<'a>, expression: &Expression) {
        let result = RoutePoint { element: 0, ..path.last().point };
        self.paths.finish(path, Start::Expression(result));
        self.paths.are_incomplete |= expression.may_read_all;
        if self.expressions.insert(result.field) {
            let end = End::Expression { result, may_round: expression.may_round };
            self.open.extend(
                expression.reads.iter().map(|&field| Path::of_field(self.source, field, end)),
            );
        }
    }
}
