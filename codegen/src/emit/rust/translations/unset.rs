//! Emits the value of a field that gets nothing from the source of a step.

use proc_macro2::TokenStream;
use quote::quote;

use super::writer::Writer;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::emit::rust::tokens::{self, ident};
use crate::model::{Field, Message};

impl Writer<'_> {
    /// Returns the value of the whole field, which belongs to `message`.
    pub(super) fn unset(&self, message: &Message, field: &Field) -> TokenStream {
        if self.module.foreign.is_none() || field.is_string() {
            return self.module.field_value(field, None);
        }
        let element = self.unset_element(message, field, None);
        field
            .array_length
            .map(tokens::size)
            .map_or(element.clone(), |length| quote!([#element; #length]))
    }

    /// Returns the value of one element: `fill` if it is given, or else the field's default.
    ///
    /// In a step to or from another firmware, a float is NaN instead, because 0 would be taken for
    /// a measurement or a command. A default in the other firmware's message still comes first,
    /// since that firmware may give it a meaning.
    pub(super) fn unset_element(
        &self,
        message: &Message,
        field: &Field,
        fill: Option<Literal>,
    ) -> TokenStream {
        let module = self.module;
        if module.foreign.is_none() {
            return module.element_value(field, fill);
        }
        if let Some(nested) = field.nested().map(|id| &module.model[id]) {
            let names = nested.fields.iter().map(|inner| ident(&inner.rust_name));
            let (path, values) = (
                module.message_path(nested.id),
                nested.fields.iter().map(|inner| self.unset(nested, inner)),
            );
            return quote!(#path { #(#names: #values),* });
        }
        let foreign_default = field.default_value().filter(|_| message.firmware.is_some());
        let nan =
            field.primitive().is_some_and(Primitive::is_float).then_some(Literal::Float(f64::NAN));
        module.element_value(field, fill.or(foreign_default).or(nan))
    }
}
