//! Emits the struct of a message, with its constants and its `Default`.

use proc_macro2::Delimiter::Brace;
use proc_macro2::TokenStream;
use quote::quote;

use super::doc::Doc;
use super::module::Module;
use super::root_names::ModuleNames;
use super::tokens::{self, ident};
use super::{accessors, builders, message_docs};
use crate::common::CollectVec;
use crate::common::primitive::Primitive;
use crate::model::{Constant, Field, Message, Model};

/// The traits that every message has already, which a user's derives must not repeat.
const IMPLEMENTED: [&str; 5] = ["Clone", "Copy", "PartialEq", "Debug", "Default"];
/// The length of the longest array that serde supports without a helper.
const MAX_SERDE_ARRAY_LENGTH: usize = 32;

pub fn emit(module: Module<'_>, names: &ModuleNames) -> TokenStream {
    let Module { message, options, .. } = module;
    let name = module.name();
    let doc = message_docs::of_struct(module.model, message, names);
    let derives = options.derives(message, &IMPLEMENTED);
    let serde = options.serde_derive(TokenStream::new);
    let attributes = options.attributes(message, None);
    let fields =
        tokens::group(Brace, message.fields.iter().map(|definition| field(module, definition)));
    let constants = message.constants.iter().map(constant);
    let zero = message.constants.named("ZERO").is_none().then(|| {
        quote! {
            /// The message whose bytes are all zero.
            pub const ZERO: Self = rt::Message::ZERO;
        }
    });
    let constants = tokens::group(Brace, zero.into_iter().chain(constants));
    let mut methods = message.commands.as_ref().map(builders::decode_method).unwrap_or_default();
    methods.extend(accessors::emit(module));
    // The methods get their own impl block, or rustdoc would list them after all the constants.
    let methods = (!methods.is_empty()).then(|| quote!(impl #name { #methods }));
    let default = default(module);
    let size = tokens::size(message.layout.uorb_size);
    let count = tokens::size(message.fields.len());
    let parts =
        Some(count_parts(module.model, message)).filter(|&parts| parts != message.fields.len());
    let parts = parts.map(tokens::size).map(|parts| quote!(in #parts parts));
    let history = message.is_newest_version().then(|| quote!(with _HISTORY));
    let forms = module.model.firmwares.topics_of(message.id).next().map(|_| quote!(and _FORMS));
    let names = message.fields.iter().map(|field| ident(&field.rust_name));
    let offsets = message.fields.iter().map(|field| tokens::size(field.uorb_offset));
    quote! {
        #doc
        #[derive(Clone, Copy, PartialEq #(, #derives)*)]
        #serde
        #attributes
        pub struct #name #fields

        #methods

        impl #name #constants

        #default

        rt::message!(#name #history #forms, DESCRIPTOR, #size bytes, #count fields #parts, #(#names @ #offsets),*);
    }
}

/// Counts the fields of a message, including those of nested messages at any depth.
///
/// The runtime has a `const fn` that does the same, but evaluating it would slow down the user's
/// build.
fn count_parts(model: &Model, message: &Message) -> usize {
    let nested = message.fields.iter().filter_map(Field::nested);
    message.fields.len() + nested.map(|id| count_parts(model, &model[id])).sum::<usize>()
}

fn field(module: Module<'_>, field: &Field) -> TokenStream {
    let Module { message, options, .. } = module;
    let meaning = &field.meaning;
    let doc = Doc::default().text(&meaning.text).note(meaning.note.as_ref()).facts(meaning, None);
    let rename = options.serde_rename(&field.name, &field.rust_name);
    let helpers = serde_helpers(module, field);
    let attributes = options.attributes(message, Some(field));
    let (name, field_type) = (ident(&field.rust_name), module.field_type(field));
    quote!(#doc #rename #helpers #attributes pub #name: #field_type,)
}

/// Returns the attribute that names the runtime's helpers, if the field needs any. serde cannot
/// handle long arrays by itself, nor NaN and the infinities in JSON.
fn serde_helpers(module: Module<'_>, field: &Field) -> Option<TokenStream> {
    const WRITE_LONG: &str = "rt::serde_array::serialize";
    const READ_LONG: &str = "rt::serde_array::deserialize";
    let Module { message, options, .. } = module;
    let is_long = field.array_length.is_some_and(|length| length > MAX_SERDE_ARRAY_LENGTH)
        && !field.is_string();
    let for_floats =
        field.primitive().is_some_and(Primitive::is_float).then_some(match field.array_length {
            None => ("rt::serde_write_float", "rt::serde_float"),
            Some(_) => ("rt::serde_write_floats", "rt::serde_floats"),
        });
    let (write_floats, read_floats) = for_floats.unzip();
    let write = write_floats
        .filter(|_| options.writes_non_finite_strings)
        .or(is_long.then_some(WRITE_LONG))
        .filter(|_| !options.has_custom_serializer(message, field));
    let read = read_floats
        .or(is_long.then_some(READ_LONG))
        .filter(|_| !options.has_custom_deserializer(message, field));
    let settings = match (write, read) {
        (None, None) => return None,
        (Some(WRITE_LONG), Some(READ_LONG)) => quote!(with = "rt::serde_array"),
        (Some(write), Some(read)) => quote!(serialize_with = #write, deserialize_with = #read),
        (Some(write), None) => quote!(serialize_with = #write),
        (None, Some(read)) => quote!(deserialize_with = #read),
    };
    options.serde_attribute(|| quote!(serde(#settings)))
}

fn constant(constant: &Constant) -> TokenStream {
    let doc = Doc::default().text(&constant.text);
    let (name, constant_type) = (ident(&constant.rust_name), tokens::primitive(constant.primitive));
    let value = tokens::number(constant.value, constant.primitive);
    quote!(#doc pub const #name: #constant_type = #value;)
}

fn default(module: Module<'_>) -> TokenStream {
    let message = module.message;
    let zero = if message.constants.named("ZERO").is_none() {
        quote!(Self::ZERO)
    } else {
        quote!(rt::Message::ZERO)
    };
    let nonzero =
        message.fields.iter().filter(|field| module.has_nonzero_default(field)).collect_vec();
    let names = nonzero.iter().map(|field| ident(&field.rust_name));
    let values = nonzero.iter().map(|field| module.field_value(field, None));
    let value =
        if nonzero.is_empty() { zero } else { quote!(Self { #(#names: #values,)* ..#zero }) };
    let (name, default) = (module.name(), module.prelude_item("Default"));
    // A message that nests this one builds its default from the constant `_DEFAULT`. Calling
    // `default()` instead would put a copy on the stack for each level of nesting.
    let (constant, value) = match module.is_nested && !nonzero.is_empty() {
        true => (
            Some(quote!(impl #name { pub(super) const _DEFAULT: Self = #value; })),
            quote!(Self::_DEFAULT),
        ),
        false => (None, value),
    };
    quote! {
        #constant

        impl #default for #name {
            #[inline]
            fn default() -> Self {
                #value
            }
        }
    }
}
