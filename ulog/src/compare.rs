//! Pairs the fields of a log's format with those of a message, by name.

use std::collections::HashMap;
use std::ops::Range;

use uorbgen_runtime::descriptor::FieldDescriptor;

use crate::format::{Element, Field, Format};
use crate::scalar::Scalar;
use crate::{Change, ChangeKind};

/// What two formats mean to each other.
#[derive(Default)]
pub struct Comparison {
    /// In the order of the message's fields, and then of those that only the log has.
    pub changes: Vec<Change>,
    pub(crate) transfers: Vec<Transfer>,
    /// Each value that a shorter array has no room for. It points at a place with its default.
    pub(crate) cuts: Vec<Transfer>,
    has_moved_fields: bool,
}

/// A scalar, or the elements that two arrays of scalars share.
#[derive(Clone)]
pub(crate) struct Transfer {
    /// With the indices of nested arrays.
    pub path: String,
    pub from: Place,
    pub to: Place,
    pub count: usize,
    /// That of the message's field.
    pub descriptor: Option<&'static FieldDescriptor>,
}

#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub scalar: Scalar,
    pub offset: usize,
    pub array_length: Option<usize>,
}

impl Transfer {
    /// Its value at `index` as a cut of its own.
    fn cut(&self, index: usize) -> Self {
        let path = match self.from.array_length {
            Some(_) => format!("{}[{index}]", self.path),
            None => self.path.clone(),
        };
        let from = Place { offset: self.from.bytes(index).end, array_length: None, ..self.from };
        Self { path, from, count: 1, ..*self }
    }
}

impl Place {
    fn of(field: &Field, scalar: Scalar) -> Self {
        Self { scalar, offset: field.offset, array_length: field.array_length }
    }

    /// The bytes of the first `count` elements.
    pub fn bytes(self, count: usize) -> Range<usize> {
        self.offset..self.offset + count * self.scalar.size()
    }
}

impl Comparison {
    /// The work is bounded by the sizes of both, however large the log's arrays claim to be.
    pub fn of(log: &Format, message: &Format) -> Self {
        let mut comparison = Self::default();
        let mut unpaired: HashMap<_, _> = log.fields.iter().map(|own| (&own.name, own)).collect();
        for to in &message.fields {
            match unpaired.remove(&to.name) {
                Some(from) => comparison.pair(from, to),
                None => comparison.note(&to.name, ChangeKind::Filled, None, Some(to)),
            }
        }
        for from in log.fields.iter().filter(|own| unpaired.contains_key(&own.name)) {
            comparison.note(&from.name, ChangeKind::Dropped, Some(from), None);
        }
        comparison
    }

    /// Whether both have the same fields in the same places. Nested types may go by other names.
    pub fn is_identical(&self) -> bool {
        self.changes.is_empty() && !self.has_moved_fields
    }

    fn note(&mut self, name: &str, kind: ChangeKind, from: Option<&Field>, to: Option<&Field>) {
        let [log_type, message_type] = [from, to].map(|field| field.map(Field::type_text));
        self.changes.push(Change { field: name.to_owned(), kind, log_type, message_type });
    }

    fn pair(&mut self, from: &Field, to: &Field) {
        let note = |own: &mut Self, kind| own.note(&to.name, kind, Some(from), Some(to));
        let count = from.count().min(to.count());
        self.has_moved_fields |=
            from.offset != to.offset || from.element.size() != to.element.size();
        match (&from.element, &to.element) {
            _ if from.array_length.is_some() != to.array_length.is_some() => {
                return note(self, ChangeKind::Incompatible);
            }
            (Element::Nested(log), Element::Nested(message)) => {
                self.nest(Self::of(log, message), from, to, count);
            }
            (&Element::Scalar(source), &Element::Scalar(target)) if converts(source, target) => {
                if source != target {
                    note(self, ChangeKind::Converted);
                }
                let transfer = Transfer {
                    path: to.name.clone(),
                    from: Place::of(from, source),
                    to: Place::of(to, target),
                    count,
                    descriptor: to.descriptor,
                };
                // A text ends at its first NUL, so what follows that is no loss.
                if source != Scalar::Char {
                    self.cuts.extend((count..from.count()).map(|index| transfer.cut(index)));
                }
                self.transfers.push(transfer);
            }
            _ => return note(self, ChangeKind::Incompatible),
        }
        if from.array_length != to.array_length {
            note(self, ChangeKind::Resized);
        }
    }

    fn nest(&mut self, inner: Self, from: &Field, to: &Field, count: usize) {
        let name = &to.name;
        self.has_moved_fields |= inner.has_moved_fields;
        let below = |change: Change| Change { field: format!("{name}.{}", change.field), ..change };
        self.changes.extend(inner.changes.into_iter().map(below));
        let within = |index: usize, mut transfer: Transfer| {
            transfer.path = match to.array_length {
                Some(_) => format!("{name}[{index}].{}", transfer.path),
                None => format!("{name}.{}", transfer.path),
            };
            transfer.from.offset += from.offset_of(index);
            transfer.to.offset += to.offset_of(if index < count { index } else { 0 });
            transfer
        };
        // Elements without bytes hold nothing, and there can be any number of them.
        let length = if from.element.size() == 0 { count } else { from.count() };
        for index in 0..length {
            for transfer in &inner.transfers {
                if index < count {
                    self.transfers.push(within(index, transfer.clone()));
                } else {
                    // The first character tells whether there is a text.
                    let most = if transfer.from.scalar == Scalar::Char { 1 } else { usize::MAX };
                    let values = 0..transfer.count.min(most);
                    self.cuts.extend(values.map(|at| within(index, transfer.cut(at))));
                }
            }
            self.cuts.extend(inner.cuts.iter().map(|cut| within(index, cut.clone())));
        }
    }
}

fn converts(source: Scalar, target: Scalar) -> bool {
    let is_number = |scalar| !matches!(scalar, Scalar::Bool | Scalar::Char);
    source == target || (is_number(source) && is_number(target))
}
