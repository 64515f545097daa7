//! Spells types and values as they must be written inside the module of one message.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::options::RustOptions;
use super::tokens::{self, ident};
use crate::common::CollectVec;
use crate::common::primitive::{Number, Primitive};
use crate::model::type_hashes::TypeHashes;
use crate::model::{EnumId, Field, FieldType, Message, MessageId, Model};

/// The context for emitting the module of one message.
#[derive(Clone, Copy)]
pub struct Module<'a> {
    pub model: &'a Model,
    pub message: &'a Message,
    pub hashes: &'a TypeHashes<'a>,
    pub options: &'a RustOptions,
    /// The names from Rust's prelude that the message's types shadow.
    pub shadowed: &'a [&'a str],
    /// Whether another message has a field of this one's type.
    pub is_nested: bool,
    /// The names of other firmwares' items. It is `Some` only in code that translates to and from
    /// those firmwares.
    pub foreign: Option<&'a ForeignNames<'a>>,
}

/// The names of the items that have been emitted for other firmwares' messages.
pub struct ForeignNames<'a> {
    /// The struct of each message.
    pub layouts: &'a HashMap<MessageId, Ident>,
    /// The translation functions, keyed by the source and the target.
    pub translations: &'a HashMap<[MessageId; 2], Ident>,
}

/// Returns the names from Rust's prelude that a message's types shadow.
pub fn shadowed(message: &Message) -> Vec<&str> {
    let commands =
        message.commands.iter().flat_map(|set| &set.commands).map(|command| &command.rust_name);
    let types = message
        .enums
        .iter()
        .map(|definition| &definition.rust_name)
        .chain([&message.rust_name])
        .chain(commands);
    types
        .map(String::as_str)
        .filter(|name| ["Option", "Result", "From", "Default"].contains(name))
        .collect_vec()
}

impl Module<'_> {
    pub fn name(self) -> Ident {
        ident(&self.message.rust_name)
    }

    /// Returns `Option`, `Result`, `From` or `Default`, with its full path if a generated type
    /// shadows the name.
    pub fn prelude_item(self, name: &str) -> TokenStream {
        let is_shadowed = self.shadowed.contains(&name);
        let module = ident(match name {
            "Option" => "option",
            "Result" => "result",
            "From" => "convert",
            _ => "default",
        });
        let name = ident(name);
        if is_shadowed { quote!(::core::#module::#name) } else { quote!(#name) }
    }

    pub fn message_path(self, id: MessageId) -> TokenStream {
        if let Some(layout) = self.foreign.and_then(|foreign| foreign.layouts.get(&id)) {
            return quote!(#layout);
        }
        let name = ident(&self.model[id].rust_name);
        if id == self.message.id { quote!(#name) } else { quote!(super::#name) }
    }

    /// Returns the enum if it has a Rust type. Another firmware's enums have none, because its
    /// fields are emitted as plain numbers.
    pub fn rust_enum(self, enumeration: Option<EnumId>) -> Option<EnumId> {
        enumeration.filter(|id| self.model[id.owner].firmware.is_none())
    }

    pub fn enum_path(self, id: EnumId) -> TokenStream {
        match id.owner == self.message.id {
            true => ident(&self.model[id].rust_name).into_token_stream(),
            false => self.qualified_enum_path(id),
        }
    }

    /// Returns a path to the enum that works in every module of the root.
    pub fn qualified_enum_path(self, id: EnumId) -> TokenStream {
        let (module, name) =
            (ident(&self.model[id.owner].module), ident(&self.model[id].rust_name));
        quote!(super::#module::#name)
    }

    /// Returns the type of a scalar field, or of one element of an array.
    pub fn element_type(self, field: &Field) -> TokenStream {
        match (field.meaning.enumeration, field.field_type) {
            (Some(id), _) => self.enum_path(id),
            (None, FieldType::Primitive(primitive)) => {
                tokens::primitive(primitive).into_token_stream()
            }
            (None, FieldType::Message(id)) => self.message_path(id),
        }
    }

    pub fn field_type(self, field: &Field) -> TokenStream {
        let element = self.element_type(field);
        match field.array_length.map(tokens::size) {
            Some(length) if field.is_string() => quote!(rt::FixedStr<#length>),
            Some(length) => quote!([#element; #length]),
            None => element,
        }
    }

    /// Converts the primitive `raw` to the enum or flag set, if there is one.
    pub fn wrap(self, enumeration: Option<EnumId>, raw: TokenStream) -> TokenStream {
        let Some(id) = self.rust_enum(enumeration) else { return raw };
        let (path, constructor) = (self.enum_path(id), self.constructor(id));
        quote!(#path::#constructor(#raw))
    }

    pub fn constructor(self, id: EnumId) -> Ident {
        ident(if self.model[id].kind.is_flags() { "from_bits" } else { "from_raw" })
    }

    /// Converts `element` from the enum or flag set, if there is one, to its primitive.
    pub fn unwrap(self, enumeration: Option<EnumId>, element: TokenStream) -> TokenStream {
        match self.rust_enum(enumeration) {
            Some(id) if self.model[id].kind.is_flags() => quote!(#element.bits()),
            Some(_) => quote!(#element.raw()),
            None => element,
        }
    }

    pub fn has_nonzero_default(self, field: &Field) -> bool {
        match field.nested() {
            Some(id) => self.model[id].fields.iter().any(|inner| self.has_nonzero_default(inner)),
            None => field.default_value().is_some_and(|value| value.to_f64() != 0.0),
        }
    }

    /// Returns an expression for one element of the field: `value`, or else the field's default.
    pub fn element_value(self, field: &Field, value: Option<Number>) -> TokenStream {
        let primitive = match field.field_type {
            FieldType::Primitive(primitive) => primitive,
            FieldType::Message(id) if self.has_nonzero_default(field) => {
                let path = self.message_path(id);
                return quote!(#path::_DEFAULT);
            }
            FieldType::Message(_) => return quote!(rt::default()),
        };
        let value = value.or(field.default_value()).unwrap_or(Number::Int(0));
        let enumeration = self.rust_enum(field.meaning.enumeration);
        let member = enumeration
            .zip(value.as_int())
            .and_then(|(id, value)| Some((id, self.model[id].by_value(value)?)));
        match member {
            Some((id, member)) => {
                let (path, name) = (self.enum_path(id), ident(&member.rust_name));
                quote!(#path::#name)
            }
            None => self.wrap(enumeration, tokens::number(value, primitive)),
        }
    }

    /// Returns an expression for the whole field, with `value` or else the field's default in every
    /// element.
    pub fn field_value(self, field: &Field, value: Option<Number>) -> TokenStream {
        let element = self.element_value(field, value);
        match field.array_length.map(tokens::size) {
            Some(length) if field.is_string() => {
                quote!(rt::FixedStr::from_array([#element; #length]))
            }
            Some(length) => quote!([#element; #length]),
            None => element,
        }
    }
}

/// Converts `value` from the integer type `from` to the type `to`, which must hold all its values.
pub fn widen(value: TokenStream, from: Primitive, to: Primitive) -> TokenStream {
    if from.rust_name() == to.rust_name() {
        return value;
    }
    let to = tokens::primitive(to);
    quote!(#to::from(#value))
}
