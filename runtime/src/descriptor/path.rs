//! Finding scalars in a uORB struct, and naming them.

use core::fmt;

use super::{FieldDescriptor, FieldType, MessageDescriptor};
use crate::Number;

/// The place of a scalar in a message. It prints as `EscStatus.esc[2].esc_voltage`.
#[derive(Clone, Copy, PartialEq)]
pub struct FieldPath {
    message: &'static MessageDescriptor,
    uorb_offset: usize,
}

impl FieldPath {
    pub(crate) fn new(message: &'static MessageDescriptor, uorb_offset: usize) -> Self {
        Self { message, uorb_offset }
    }
}

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.name)?;
        let mut fields = self.message.fields;
        let mut offset = self.uorb_offset;
        while let Some(field) = field_at(fields, offset) {
            let within = offset - field.uorb_offset;
            write!(f, ".{}", field.name)?;
            if field.array_length.is_some() {
                write!(f, "[{}]", within / field.field_type.size())?;
            }
            let FieldType::Message(nested) = field.field_type else { break };
            fields = nested.fields;
            offset = within % nested.uorb_size;
        }
        Ok(())
    }
}

impl fmt::Debug for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn field_at(fields: &[FieldDescriptor], offset: usize) -> Option<&FieldDescriptor> {
    let started = fields.iter().filter(|field| field.uorb_offset <= offset);
    started.max_by_key(|field| field.uorb_offset)
}

/// One primitive value: a scalar field, or one element of an array.
pub(crate) struct Scalar {
    pub field: &'static FieldDescriptor,
    /// Counted from the start of the outermost message.
    pub offset: usize,
}

impl Scalar {
    pub fn read(&self, uorb: &[u8]) -> Number {
        let size = self.field.field_type.size();
        let mut bytes = [0; 8];
        bytes[..size].copy_from_slice(&uorb[self.offset..][..size]);
        let bits = u64::from_le_bytes(bytes);
        match self.field.field_type {
            FieldType::F32 => Number::F32(f32::from_bits(bits as u32)),
            FieldType::F64 => Number::F64(f64::from_bits(bits)),
            FieldType::I8 => Number::Int((bits as i8).into()),
            FieldType::I16 => Number::Int((bits as i16).into()),
            FieldType::I32 => Number::Int((bits as i32).into()),
            FieldType::I64 => Number::Int((bits as i64).into()),
            _ => Number::Int(bits.into()),
        }
    }
}

impl MessageDescriptor {
    /// Visits every scalar in the order of declaration, until `visit` fails.
    pub(crate) fn try_each_scalar<E>(
        &self,
        mut visit: impl FnMut(Scalar) -> Result<(), E>,
    ) -> Result<(), E> {
        walk(self.fields, 0, &mut visit)
    }
}

fn walk<E>(
    fields: &'static [FieldDescriptor],
    base: usize,
    visit: &mut impl FnMut(Scalar) -> Result<(), E>,
) -> Result<(), E> {
    for field in fields {
        for index in 0..field.element_count() {
            let offset = base + field.uorb_offset + index * field.field_type.size();
            match field.field_type {
                FieldType::Message(nested) => walk(nested.fields, offset, visit)?,
                _ => visit(Scalar { field, offset })?,
            }
        }
    }
    Ok(())
}
