//! Emits the static tables that describe a message, its fields and its commands.
//!
//! In a debug build, rustc makes an object file with its own debug info for each module that has a
//! static. The descriptors of all messages are therefore in one module, `_descriptors`.

use proc_macro2::{Delimiter, Group, TokenStream};
use quote::quote;

use super::log_rules;
use super::module::Module;
use super::tokens::{self, hash_halves, ident, slot_name};
use crate::common::CollectVec;
use crate::common::primitive::Primitive;
use crate::model::{
    CommandSet, Direction, Field, FieldType, Meaning, Param, ParamMethods, ParamType, Repetition,
    Usage,
};

/// The name of the static that holds the descriptors of a message's commands.
pub const COMMAND_TABLE: &str = "COMMANDS";

/// Emits the module of the root that holds each message's descriptor, under its module's name.
pub fn module<'a>(messages: impl Iterator<Item = Module<'a>>) -> TokenStream {
    let statics = messages.map(descriptor);
    quote! {
        /// The descriptors share a module, which the compiler builds faster than one module each.
        mod _descriptors {
            use ::uorbgen_runtime::support::{self as rt, field};

            #(#statics)*
        }
    }
}

/// Emits what stays in the message's own module: the tables of its commands and of its log rules.
pub fn tables(module: Module<'_>) -> TokenStream {
    let commands = module.message.commands.as_ref().map(|set| command_table(module, set));
    let log_rules = module.model.log_rules.get(&module.message.id).map(log_rules::emit);
    quote!(#commands #log_rules)
}

fn descriptor(module: Module<'_>) -> TokenStream {
    let message = module.message;
    let (name, text, layout) =
        (tokens::string(&message.name), tokens::string(message.summary()), &message.layout);
    let version = message.version.map(tokens::integer).map(|version| quote!(.version(#version)));
    let historic = message.is_historic.then(|| quote!(.historic()));
    let hash = tokens::hexadecimal(layout.hash.into());
    let type_hash = hash_halves(module.hashes.of_message(message));
    let [uorb_size, unpadded_size, cdr_size] =
        [layout.uorb_size, layout.uorb_size_no_padding, layout.cdr.alone()].map(tokens::size);
    let (ulog_format, dds_type_name) =
        (tokens::string(&layout.ulog_format), tokens::string(&message.dds_type_name()));
    let queue = Some(message.queue_length)
        .filter(|&length| length != 1)
        .map(tokens::integer)
        .map(|length| quote!(.queue(#length)));
    let topics = message.topics.iter().map(|topic| tokens::string(&topic.name));
    let inputs =
        message.topics.iter().map(|topic| tokens::string(&message.dds_topic(topic, Direction::In)));
    let outputs = message
        .topics
        .iter()
        .map(|topic| tokens::string(&message.dds_topic(topic, Direction::Out)));
    let (module_name, table) = (ident(&message.module), ident(COMMAND_TABLE));
    let commands =
        message.commands.as_ref().map(|_| quote!(.commands(&super::#module_name::#table)));
    let has_log_rules = module.model.log_rules.contains_key(&message.id);
    let logs = has_log_rules.then(|| quote!(.logs(&super::#module_name::LOG_RULES)));
    let count = tokens::size(message.fields.len());
    let fields = array(message.fields.iter().map(|definition| field(module, definition)));
    quote! {
        pub static #module_name: rt::MessageDescriptor = {
            static FIELDS: [rt::FieldDescriptor; #count] = #fields;
            rt::MessageDescriptor::new(#name, #text, &FIELDS)
                #version
                #historic
                .hash(#hash)
                .type_hash(#type_hash)
                .uorb(#uorb_size, #unpadded_size, #ulog_format)
                .cdr(#cdr_size, #dds_type_name)
                #queue
                .topics(&[#(#topics),*], &[#(rt::topic(#inputs, #outputs)),*])
                #commands
                #logs
        };
    }
}

fn array(entries: impl Iterator<Item = TokenStream>) -> Group {
    tokens::group(Delimiter::Bracket, entries.flat_map(|entry| [entry, quote!(,)]))
}

fn field(module: Module<'_>, field: &Field) -> TokenStream {
    let meaning = &field.meaning;
    let (name, offset, text) = (
        tokens::string(&field.name),
        tokens::size(field.uorb_offset),
        tokens::string(&meaning.text),
    );
    let mut entry = match field.field_type {
        FieldType::Primitive(primitive) => {
            let constructor = if primitive == Primitive::Char {
                ident("char")
            } else {
                tokens::primitive(primitive)
            };
            quote!(field::#constructor(#name, #offset, #text))
        }
        FieldType::Message(id) => {
            let nested = ident(&module.model[id].module);
            quote!(field::message(#name, #offset, #text, &#nested))
        }
    };
    if let Some(length) = field.array_length.map(tokens::size) {
        entry.extend(quote!(.array(#length)));
    }
    add_meaning(module, meaning, field.primitive(), &mut entry);
    let exact = meaning
        .range
        .zip(field.primitive())
        .and_then(|(range, primitive)| range.beyond_f64(primitive));
    if let Some(exact) = exact {
        let [min, max] = [*exact.start(), *exact.end()].map(tokens::integer);
        entry.extend(quote!(.exactly(&[#min, #max])));
    }
    entry
}

/// Appends the setter calls for `meaning` to the descriptor `entry`. `primitive` is the type of the
/// field that holds the value, or `None` if that field is a message.
fn add_meaning(
    module: Module<'_>,
    meaning: &Meaning,
    primitive: Option<Primitive>,
    entry: &mut TokenStream,
) {
    if let Some(note) = &meaning.note {
        let note = tokens::string(note);
        entry.extend(quote!(.note(#note)));
    }
    if let Some(unit) = &meaning.unit {
        entry.extend(quote!(.unit(#unit)));
    }
    if let Some(range) = meaning.range {
        let (min, max) = (tokens::float(range.min.to_f64()), tokens::float(range.max.to_f64()));
        entry.extend(quote!(.range(#min, #max)));
    }
    if let Some(id) = meaning.enumeration {
        let (path, kind) = (
            module.qualified_enum_path(id),
            ident(if module.model[id].kind.is_flags() { "Flags" } else { "Enum" }),
        );
        entry.extend(quote!(.values(<#path as rt::#kind>::DESCRIPTOR)));
    }
    if let Some(frame) = &meaning.frame {
        entry.extend(quote!(.frame(#frame)));
    }
    if let Some((invalid, primitive)) = meaning.invalid.as_ref().zip(primitive) {
        let (variant, value_type) = match primitive {
            Primitive::F32 => ("F32", primitive),
            Primitive::F64 => ("F64", primitive),
            _ => ("Int", Primitive::I64),
        };
        let (variant, value) = (ident(variant), tokens::number(invalid.value, value_type));
        entry.extend(quote!(.invalid(rt::Number::#variant(#value))));
    }
}

fn command_table(module: Module<'_>, set: &CommandSet) -> TokenStream {
    let count = tokens::size(set.commands.len());
    let fields = set.param_fields.iter().map(|&index| &module.message.fields[index]).collect_vec();
    let entries = set.commands.iter().map(|command| {
        let [name, constant, text] =
            [&command.name, &command.constant, &command.text].map(|text| tokens::string(text));
        let (id, position) =
            (tokens::integer(command.id), command.has_position.then(|| quote!(.position())));
        let params = array(
            command
                .params
                .iter()
                .zip(&fields)
                .map(|(definition, field)| param(module, definition, field)),
        );
        let note = command.note.as_ref().map(|note| quote!(.note(#note)));
        let ignored = command.is_ignored.then(|| quote!(.ignored()));
        let repetition = match command.repetition {
            Repetition::Harmless => Some(quote!(.harmless_twice())),
            Repetition::Harmful => Some(quote!(.harmful_twice())),
            Repetition::Unknown => None,
        };
        let groups = command.together.iter().map(|group| {
            let slots = group.iter().copied().map(slot_name);
            quote!(&[#(rt::Slot::#slots),*])
        });
        let together = (!command.together.is_empty()).then(|| quote!(.together(&[#(#groups),*])));
        quote! {
            rt::CommandDescriptor::new(#id, #name, #constant, #text, &#params)
                #note #ignored #repetition #position #together
        }
    });
    let (table, entries) = (ident(COMMAND_TABLE), array(entries));
    quote!(pub(super) static #table: [rt::CommandDescriptor; #count] = #entries;)
}

fn param(module: Module<'_>, param: &Param, field: &Field) -> TokenStream {
    let (name, text) = (tokens::string(&param.name), tokens::string(&param.meaning.text));
    let mut entry = match param.usage {
        Usage::Documented => quote!(param::named(#name, #text)),
        Usage::Unused => quote!(param::unused(#name, #text)),
        Usage::Undocumented => quote!(param::undocumented(#name)),
    };
    match param.param_type {
        ParamType::Integer(_) => entry.extend(quote!(.integer())),
        ParamType::Bool { true_value } => {
            let true_value = tokens::integer(true_value);
            entry.extend(quote!(.boolean(#true_value)));
        }
        ParamType::Float(_) | ParamType::Enum(_) => {}
    }
    add_meaning(module, &param.meaning, field.primitive(), &mut entry);
    if let Some(default) = param.meaning.default.map(|default| tokens::float(default.to_f64())) {
        entry.extend(quote!(.or(#default)));
    }
    if let Some(ParamMethods { setter, .. }) = param.methods.as_ref().filter(|_| param.is_required)
    {
        entry.extend(quote!(.required(#setter)));
    }
    if param.is_ignored {
        entry.extend(quote!(.ignored()));
    }
    entry
}
