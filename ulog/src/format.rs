//! The layout of a record or of a message's uORB struct, in one form for both.

use std::sync::Arc;

use uorbgen_runtime::descriptor::{FieldDescriptor, FieldType, MessageDescriptor};
use uorbgen_runtime::log::{Declaration, Rules, fingerprint};

use crate::scalar::Scalar;

/// The fields of a record or a struct, with their offsets.
#[derive(Debug)]
pub struct Format {
    /// The fields, not including padding.
    pub fields: Vec<Field>,
    /// The size in bytes, including the padding at the end.
    pub size: usize,
    /// The rules for reading logs into a message. A log's format has none.
    pub rules: Option<&'static Rules>,
}

/// A field and its offset.
#[derive(Debug)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Field {
    pub name: String,
    pub element: Element,
    pub array_length: Option<usize>,
    pub offset: usize,
    /// The descriptor of a message's field. A log's field has none.
    pub descriptor: Option<&'static FieldDescriptor>,
}

/// The type of a field, or that of the elements of an array.
#[derive(Debug)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Element {
    Scalar(Scalar),
    Nested(Arc<Format>),
}

impl Format {
    pub(crate) fn of(message: &MessageDescriptor) -> Self {
        let fields = message.fields.iter().filter_map(|field| {
            let element = match field.field_type {
                FieldType::Message(nested) => Element::Nested(Arc::new(Self::of(nested))),
                other => Element::Scalar(Scalar::of(other)?),
            };
            Some(Field {
                name: field.name.to_owned(),
                element,
                array_length: field.array_length,
                offset: field.uorb_offset,
                descriptor: Some(field),
            })
        });
        Self { fields: fields.collect(), size: message.uorb_size, rules: message.log_rules }
    }

    pub(crate) fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    pub(crate) fn fingerprint(&self) -> u32 {
        let mut fields: Vec<_> = self.fields.iter().collect();
        fields.sort_by_key(|field| field.offset);
        fingerprint(fields.into_iter().map(|field| Declaration {
            name: &field.name,
            primitive: match field.element {
                Element::Scalar(scalar) => Some(scalar.name()),
                Element::Nested(_) => None,
            },
            array_length: field.array_length,
        }))
    }

    /// Returns the size without the padding at the end, which PX4 leaves out of a record.
    pub(crate) fn size_no_padding(&self) -> usize {
        self.fields.iter().map(|field| field.offset_of(field.count())).max().unwrap_or(0)
    }

    /// Calls `visit` for every single value, with its type, its offset, and the offset that it
    /// would have if all its indices were 0.
    pub(crate) fn each_scalar(&self, mut visit: impl FnMut(Scalar, usize, usize)) {
        self.walk(0, 0, &mut visit);
    }

    fn walk(&self, base: usize, first: usize, visit: &mut impl FnMut(Scalar, usize, usize)) {
        for field in &self.fields {
            for offset in (0..field.count()).map(|index| base + field.offset_of(index)) {
                match &field.element {
                    Element::Scalar(scalar) => visit(*scalar, offset, first + field.offset),
                    Element::Nested(nested) => nested.walk(offset, first + field.offset, visit),
                }
            }
        }
    }
}

impl Field {
    /// Returns the number of elements, which is 1 for a scalar.
    pub fn count(&self) -> usize {
        self.array_length.unwrap_or(1)
    }

    /// Returns the offset of the element with this index.
    pub fn offset_of(&self, index: usize) -> usize {
        self.offset + index * self.element.size()
    }

    pub(crate) fn type_text(&self) -> String {
        let name = match self.element {
            Element::Scalar(scalar) => scalar.name(),
            Element::Nested(_) => "message",
        };
        self.array_length.map_or(name.to_owned(), |length| format!("{name}[{length}]"))
    }
}

impl Element {
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Scalar(scalar) => scalar.size(),
            Self::Nested(nested) => nested.size,
        }
    }
}
