//! Sizes, offsets, the ULog format and the hash, by PX4's rules.

use std::cmp::Reverse;

use crate::model::{Field, FieldType, Layout, Message, MessageId, Model, with_length};
use crate::names::px4_snake_case;
use crate::{Code, Diagnostics};

/// PX4 stores the size of a struct in 16 bits.
const MOST_BYTES: u64 = 65_535;
/// Nested structs and the end are aligned to this, and no scalar to more.
const ALIGNMENT: usize = 8;

/// The CDR size of a message, by its starting position modulo [`ALIGNMENT`].
type CdrSizes = [usize; ALIGNMENT];

pub fn compute(model: &mut Model, innermost_first: &[MessageId], diagnostics: &mut Diagnostics) {
    let mut known: Vec<Option<CdrSizes>> = vec![None; model.messages.len()];
    for &id in innermost_first {
        if model[id].nested().any(|nested| known[nested.0].is_none()) {
            continue;
        }
        let uorb = match UorbStruct::of(model, &model[id]) {
            Ok(uorb) => uorb,
            Err(field) => {
                let message =
                    format!("with this field, `{}` is larger than 65,535 bytes", model[id].name);
                diagnostics.report(Code::MessageSize, field.span.clone(), message).help_with(
                    "PX4 stores the size in 16 bits; shorten an array or split the message",
                );
                continue;
            }
        };
        let cdr_sizes = std::array::from_fn(|start| cdr_end(&model[id], start, &known) - start);
        known[id.0] = Some(cdr_sizes);
        model[id].layout = Layout {
            uorb_size: uorb.size,
            uorb_size_no_padding: uorb.size_no_padding,
            cdr_size: cdr_sizes[0],
            hash: hash_fields(model, &model[id], FNV_OFFSET_BASIS),
            ulog_format: uorb.format,
        };
        for (field, offset) in model[id].fields.iter_mut().zip(uorb.offsets) {
            field.uorb_offset = offset;
        }
    }
}

#[derive(Default)]
struct UorbStruct {
    size: usize,
    size_no_padding: usize,
    /// In the order of declaration.
    offsets: Vec<usize>,
    format: String,
    paddings: usize,
}

impl UorbStruct {
    /// The error is the field with which the struct becomes too large.
    fn of<'a>(model: &Model, message: &'a Message) -> Result<Self, &'a Field> {
        let mut fields: Vec<_> = message.fields.iter().enumerate().collect();
        fields
            .sort_by_key(|(_, field)| Reverse(field.primitive().map(|primitive| primitive.size())));
        let mut layout = Self { offsets: vec![0; fields.len()], ..Self::default() };
        for (index, field) in fields {
            let (type_name, size) = match field.field_type {
                FieldType::Primitive(primitive) => (primitive.c_name(), primitive.size()),
                FieldType::Message(id) => {
                    layout.pad();
                    (&*px4_snake_case(&field.type_name), model[id].layout.uorb_size)
                }
            };
            let end = layout.size as u64 + size as u64 * field.array_length.unwrap_or(1) as u64;
            if end.next_multiple_of(ALIGNMENT as u64) > MOST_BYTES {
                return Err(field);
            }
            layout.offsets[index] = layout.size;
            layout.size = end as usize;
            layout.list(type_name, field.array_length, &field.name);
        }
        layout.size_no_padding = layout.size;
        layout.pad();
        Ok(layout)
    }

    fn pad(&mut self) {
        let bytes = self.size.next_multiple_of(ALIGNMENT) - self.size;
        if bytes > 0 {
            self.list("uint8_t", Some(bytes), &format!("_padding{}", self.paddings));
            self.size += bytes;
            self.paddings += 1;
        }
    }

    fn list(&mut self, type_name: &str, array_length: Option<usize>, name: &str) {
        for part in [&with_length(type_name, array_length), " ", name, ";"] {
            self.format.push_str(part);
        }
    }
}

fn cdr_end(message: &Message, start: usize, known: &[Option<CdrSizes>]) -> usize {
    let mut at = start;
    for field in &message.fields {
        let count = field.array_length.unwrap_or(1);
        at = match field.field_type {
            FieldType::Primitive(primitive) => {
                at.next_multiple_of(primitive.size()) + primitive.size() * count
            }
            FieldType::Message(id) => {
                let sizes = known[id.0].unwrap_or_default();
                (0..count).fold(at, |at, _| at + sizes[at % ALIGNMENT])
            }
        };
    }
    at
}

const FNV_OFFSET_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

/// 32-bit FNV-1a over a line for each field, with a nested message's lines after its field.
fn hash_fields(model: &Model, message: &Message, mut hash: u32) -> u32 {
    for field in &message.fields {
        for part in [&field.type_text(), " ", &field.name, "\n"] {
            for &byte in part.as_bytes() {
                hash = (hash ^ byte as u32).wrapping_mul(FNV_PRIME);
            }
        }
        // An empty message, which is an error anyway, would escape the limit on size.
        if let Some(nested) = field.nested().filter(|&id| model[id].layout.uorb_size > 0) {
            hash = hash_fields(model, &model[nested], hash);
        }
    }
    hash
}
