//! Emits the structs of plain numbers in which other firmwares' messages are read and written.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::common::CollectVec;
use crate::common::names::{Scope, firmware_constant};
use crate::emit::rust::tokens::{self, ident};
use crate::model::{Field, FieldType, Message, MessageId, Model};

/// The structs emitted so far. Firmwares whose messages have the same fields share a struct.
#[derive(Default)]
pub struct Layouts {
    pub names: HashMap<MessageId, Ident>,
    by_fields: HashMap<String, Ident>,
    nested: Vec<Ident>,
    scope: Scope,
    pub items: TokenStream,
}

impl Layouts {
    pub fn add(&mut self, model: &Model, message: &Message) -> Ident {
        let types = message.fields.iter().map(|field| self.field_type(model, field)).collect_vec();
        let names = message.fields.iter().map(|field| ident(&field.rust_name));
        let sizes = [message.layout.cdr.alone(), message.layout.uorb_size];
        let ([cdr_size, struct_size], family) = (sizes.map(tokens::size), &message.family);
        let body = quote!(#family, #cdr_size of #struct_size bytes, #(#names: #types),*);
        let name = self.by_fields.entry(body.to_string()).or_insert_with(|| {
            let name = ident(&self.scope.claim(&format!(
                "{}In{}",
                message.family,
                firmware_suffix(message)
            )));
            self.items.extend(quote!(rt::layout!(#name, #body);));
            name
        });
        self.names.insert(message.id, name.clone());
        name.clone()
    }

    fn field_type(&mut self, model: &Model, field: &Field) -> TokenStream {
        let element = match field.field_type {
            FieldType::Primitive(primitive) => tokens::primitive(primitive),
            FieldType::Message(id) => self.add_nested(model, &model[id]),
        };
        match field.array_length.map(tokens::size) {
            Some(length) if field.is_string() => quote!(rt::FixedStr<#length>),
            Some(length) => quote!([#element; #length]),
            None => quote!(#element),
        }
    }

    fn add_nested(&mut self, model: &Model, message: &Message) -> Ident {
        let name = self.names.get(&message.id).cloned().unwrap_or_else(|| self.add(model, message));
        if !self.nested.contains(&name) {
            self.items.extend(quote!(rt::nested_layout!(#name);));
            self.nested.push(name.clone());
        }
        name
    }
}

/// Returns the name of the message's firmware, such as `V1_15`, as the suffix for the names of its
/// structs and functions.
pub fn firmware_suffix(message: &Message) -> String {
    let mut name = firmware_constant(message.firmware.as_deref().unwrap_or_default());
    name[1..].make_ascii_lowercase();
    name
}
