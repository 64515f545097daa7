//! The descriptors that generated code would have, made at run time for the log reader.

use std::collections::HashMap;

use uorbgen_runtime::descriptor::{
    EnumDescriptor, EnumKind, FieldDescriptor, MemberDescriptor, MessageDescriptor,
};
use uorbgen_runtime::support::field;

use super::rules::{self, list, text};
use crate::common::primitive::Primitive;
use crate::log_match::scalar;
use crate::model::{EnumId, Field, FieldType, Message, MessageId, Model};

/// Descriptors are static, so each is made once and then kept until the program ends.
#[derive(Default)]
pub struct Descriptors {
    messages: HashMap<MessageId, &'static MessageDescriptor>,
    enums: HashMap<EnumId, &'static EnumDescriptor>,
}

impl Descriptors {
    /// Returns the message's descriptor, with only the parts that the log reader uses.
    pub fn message(&mut self, model: &Model, message: &Message) -> &'static MessageDescriptor {
        if let Some(known) = self.messages.get(&message.id) {
            return known;
        }
        let (layout, fields) =
            (&message.layout, list(&message.fields, |field| self.field(model, field)));
        let mut descriptor = MessageDescriptor::new(text(&message.name), "", fields).uorb(
            layout.uorb_size,
            layout.uorb_size_no_padding,
            "",
        );
        if let Some(log_rules) = model.log_rules.get(&message.id) {
            descriptor = descriptor.logs(Box::leak(Box::new(rules::at_run_time(log_rules))));
        }
        self.messages.entry(message.id).or_insert(Box::leak(Box::new(descriptor)))
    }

    fn field(&mut self, model: &Model, modelled: &Field) -> FieldDescriptor {
        let (name, offset) = (text(&modelled.name), modelled.uorb_offset);
        let mut descriptor = match modelled.field_type {
            FieldType::Message(id) => {
                field::message(name, offset, "", self.message(model, &model[id]))
            }
            FieldType::Primitive(primitive) => constructor(primitive)(name, offset, ""),
        };
        descriptor.array_length = modelled.array_length;
        descriptor.invalid = modelled.marker();
        descriptor.enumeration = modelled.meaning.enumeration.map(|id| self.enumeration(model, id));
        descriptor
    }

    fn enumeration(&mut self, model: &Model, id: EnumId) -> &'static EnumDescriptor {
        self.enums.entry(id).or_insert_with(|| {
            let enumeration = &model[id];
            let kind = if enumeration.kind.is_flags() { EnumKind::Flags } else { EnumKind::Enum };
            let members = list(&Vec::from_iter(enumeration.variants()), |member| {
                MemberDescriptor::new(text(&member.name), text(&member.rust_name), member.value)
            });
            Box::leak(Box::new(EnumDescriptor::new(text(&enumeration.rust_name), kind, members)))
        })
    }
}

fn constructor(primitive: Primitive) -> fn(&'static str, usize, &'static str) -> FieldDescriptor {
    match primitive {
        Primitive::Bool => field::bool,
        Primitive::Char => field::char,
        Primitive::I8 => field::i8,
        Primitive::I16 => field::i16,
        Primitive::I32 => field::i32,
        Primitive::I64 => field::i64,
        Primitive::U8 => field::u8,
        Primitive::U16 => field::u16,
        Primitive::U32 => field::u32,
        Primitive::U64 => field::u64,
        Primitive::F32 => field::f32,
        Primitive::F64 => field::f64,
    }
}

/// Returns the uORB struct of the message's default.
pub fn default_bytes(model: &Model, message: &Message) -> Vec<u8> {
    let mut bytes = vec![0; message.layout.uorb_size];
    for field in &message.fields {
        let element = match (field.field_type, field.default_value()) {
            (FieldType::Message(id), _) => default_bytes(model, &model[id]),
            (FieldType::Primitive(_), None) => continue,
            (FieldType::Primitive(primitive), Some(value)) => {
                let mut element = vec![0; primitive.size()];
                scalar(primitive).write(primitive.value(value), &mut element);
                element
            }
        };
        let elements = element.repeat(field.count());
        bytes[field.uorb_offset..][..elements.len()].copy_from_slice(&elements);
    }
    bytes
}
