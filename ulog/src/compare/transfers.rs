//! The work that the decoder does for each record.

use std::ops::Range;
use std::sync::Arc;

use uorbgen_runtime::descriptor::FieldDescriptor;

use crate::format::Field;
use crate::meaning::Expression;
use crate::scalar::Scalar;

/// How each value of a message is filled. Every value is in one of these lists.
#[derive(Default)]
pub struct Transfers {
    pub copies: Vec<Transfer>,
    /// The logged values that a shorter array has no room for. The `to` of each is an element that
    /// holds the field's default.
    pub cuts: Vec<Transfer>,
    pub computed: Vec<Computed>,
    pub unset: Vec<Unset>,
}

/// A copy of a scalar, or of the elements that two arrays of scalars share.
#[derive(Clone)]
pub struct Transfer {
    /// The field's path, with the indices of the enclosing arrays.
    pub path: String,
    pub from: Place,
    pub to: Place,
    pub count: usize,
    /// The descriptor of the message's field.
    pub descriptor: Option<&'static FieldDescriptor>,
    /// Whether this value replaces the result of a version's steps, as a value from the history
    /// does.
    pub overrules_steps: bool,
}

/// One number that rules make from the record.
#[derive(Clone)]
pub struct Computed {
    /// The value's path, with all array indices.
    pub path: String,
    pub expression: Arc<Expression>,
    /// The offset in the payload of the message that the expression reads.
    pub base: usize,
    /// The destination, or `None` if a shorter array has no room for the value.
    pub to: Option<Place>,
    pub descriptor: Option<&'static FieldDescriptor>,
    pub overrules_steps: bool,
}

/// Values for which the log has nothing.
#[derive(Clone, Copy)]
pub struct Unset {
    pub to: Place,
    pub count: usize,
    pub descriptor: Option<&'static FieldDescriptor>,
    /// Whether it is known that no step gives them a value either.
    pub is_certain: bool,
}

#[derive(Clone, Copy)]
pub struct Place {
    pub scalar: Scalar,
    pub offset: usize,
    pub array_length: Option<usize>,
}

impl Transfers {
    /// Adds the transfers of a nested message, once for each element of the field that holds it.
    pub(super) fn nest(&mut self, inner: &Self, from: &Field, to: &Field, overrules_steps: bool) {
        let count = from.count().min(to.count());
        let path = |index: usize, inner: &str| match to.array_length {
            Some(_) => format!("{}[{index}].{inner}", to.name),
            None => format!("{}.{inner}", to.name),
        };
        let within = |index: usize, mut transfer: Transfer| {
            transfer.path = path(index, &transfer.path);
            transfer.from.offset += from.offset_of(index);
            transfer.to.offset += to.offset_of(if index < count { index } else { 0 });
            transfer.overrules_steps |= overrules_steps;
            transfer
        };
        // Elements of size zero hold no value, and a log can declare any number of them.
        let length = if from.element.size() == 0 { count } else { from.count() };
        for index in 0..length {
            for transfer in &inner.copies {
                if index < count {
                    self.copies.push(within(index, transfer.clone()));
                } else {
                    // The first character tells whether there is a text.
                    let most = if transfer.from.scalar == Scalar::Char { 1 } else { usize::MAX };
                    let values = 0..transfer.count.min(most);
                    self.cuts.extend(values.map(|at| within(index, transfer.cut(at))));
                }
            }
            self.cuts.extend(inner.cuts.iter().map(|cut| within(index, cut.clone())));
        }
        for index in 0..count {
            let shifted =
                |place: Place| Place { offset: place.offset + to.offset_of(index), ..place };
            self.computed.extend(inner.computed.iter().map(|computed| Computed {
                path: path(index, &computed.path),
                base: computed.base + from.offset_of(index),
                to: computed.to.map(shifted),
                overrules_steps: computed.overrules_steps || overrules_steps,
                ..computed.clone()
            }));
            self.unset
                .extend(inner.unset.iter().map(|&unset| Unset { to: shifted(unset.to), ..unset }));
        }
    }
}

impl Transfer {
    /// Returns an entry of `cuts` for the element at `index`.
    pub(super) fn cut(&self, index: usize) -> Self {
        let path = match self.from.array_length {
            Some(_) => format!("{}[{index}]", self.path),
            None => self.path.clone(),
        };
        let from = Place { offset: self.from.bytes(index).end, array_length: None, ..self.from };
        Self { path, from, count: 1, ..*self }
    }
}

impl Place {
    pub(super) fn of(field: &Field, scalar: Scalar) -> Self {
        Self { scalar, offset: field.offset, array_length: field.array_length }
    }

    /// Returns the byte range of the first `count` elements.
    pub fn bytes(self, count: usize) -> Range<usize> {
        self.offset..self.offset + count * self.scalar.size()
    }
}
