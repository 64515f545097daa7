//! A view that lets fields and params be compared by the same code.

use crate::model::{EnumId, Field, FieldType, Meaning, Message};

/// A field or a param.
#[derive(Clone, Copy)]
pub struct FieldRef<'a> {
    pub message: &'a Message,
    pub meaning: &'a Meaning,
    pub enumeration: Option<EnumId>,
    pub field_type: FieldType,
    pub array_length: Option<usize>,
}

impl<'a> FieldRef<'a> {
    pub fn field(message: &'a Message, field: &'a Field) -> Self {
        let Field { meaning, field_type, array_length, .. } = field;
        Self {
            message,
            meaning,
            enumeration: meaning.enumeration,
            field_type: *field_type,
            array_length: *array_length,
        }
    }
}
