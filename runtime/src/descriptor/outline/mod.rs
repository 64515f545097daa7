//! The outline of a message: its fields' names, offsets, ranges and markers, without any comments.
//!
//! Range checks and loss checks read the outline instead of the descriptor, whose text would take
//! up flash. It is computed from the descriptor at compile time, and only for a program that uses
//! it.
//!
//! A *part* is the entry for one field, a *scalar* is one number in the uORB struct, and a *marker*
//! is the `@invalid` value that stands for "no value".

mod part;

pub(crate) use part::Part;

use crate::Number;
use crate::descriptor::{FieldDescriptor, FieldType, MessageDescriptor};

/// The name and the fields of a message, including the fields of its nested messages.
#[derive(PartialEq)]
pub struct Outline {
    pub(crate) name: &'static str,
    pub(crate) fields: Fields,
}

/// The fields of one message as a flat list. A field that is a message is followed by the fields of
/// that message.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Fields(pub &'static [Part]);

/// One primitive value: a scalar field, or one element of an array.
pub(crate) struct Scalar {
    pub field: &'static Part,
    /// The offset in the uORB struct of the outermost message.
    pub offset: usize,
}

impl Scalar {
    pub fn read(&self, uorb: &[u8]) -> Number {
        let bytes = uorb.iter().skip(self.offset).take(self.field.size());
        self.field.number(bytes.rfold(0, |bits, &byte| bits << 8 | u64::from(byte)))
    }
}

impl Fields {
    /// Returns the message's direct fields, each with the fields that are nested in it.
    pub fn iter(self) -> impl Iterator<Item = (&'static Part, Self)> {
        let mut rest = self.0;
        core::iter::from_fn(move || {
            let (field, later) = rest.split_first()?;
            let (inner, later) = later.split_at_checked(field.inner_count())?;
            rest = later;
            Some((field, Self(inner)))
        })
    }

    pub fn named(self, name: &str) -> Option<(&'static Part, Self)> {
        self.iter().find(|(field, _)| field.name == name)
    }

    /// Calls `visit` for each scalar in the order of declaration, and returns its first `Some`.
    /// `base` is the offset at which this message starts.
    pub fn find_map<T>(self, base: usize, visit: &impl Fn(Scalar) -> Option<T>) -> Option<T> {
        self.iter().find_map(|(field, inner)| {
            field.offsets(base).find_map(|offset| match field.is_message() {
                true => inner.find_map(offset, visit),
                false => visit(Scalar { field, offset }),
            })
        })
    }
}

/// Lists the `N` parts of a message.
pub(crate) const fn parts<const N: usize>(message: &MessageDescriptor) -> [Part; N] {
    let mut parts = [Part::BLANK; N];
    lay_out(message.fields, &mut parts, 0);
    parts
}

/// Writes the parts of `fields` from the index `next` on, and returns the index after the last.
const fn lay_out(mut fields: &[FieldDescriptor], parts: &mut [Part], mut next: usize) -> usize {
    while let [field, later @ ..] = fields {
        let index = next;
        next += 1;
        if let FieldType::Message(nested) = field.field_type {
            next = lay_out(nested.fields, parts, next);
        }
        parts[index] = Part::of(field, next - index - 1);
        fields = later;
    }
    next
}
