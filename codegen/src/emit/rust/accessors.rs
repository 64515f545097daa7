//! Emits the methods that read a field with an `@invalid` value as an `Option`.

use proc_macro2::TokenStream;
use quote::quote;

use super::doc::Doc;
use super::module::Module;
use super::tokens::{self, ident};
use crate::model::Field;

pub fn emit(module: Module<'_>) -> TokenStream {
    module.message.fields.iter().filter_map(|field| accessors(module, field)).collect()
}

fn accessors(module: Module<'_>, field: &Field) -> Option<TokenStream> {
    let (accessor, invalid) = (field.accessor.as_ref()?, field.meaning.invalid.as_ref()?);
    let (name, marker_text) = (ident(&field.rust_name), invalid.value);
    let marker = tokens::number(invalid.value, field.primitive()?);
    let is_valid = |element| {
        let raw = module.unwrap(field.meaning.enumeration, element);
        quote!(rt::is_valid(#raw, #marker))
    };
    let elements =
        if field.is_string() { quote!(self.#name.as_array()) } else { quote!(self.#name) };
    let each_is_valid = is_valid(quote!(value));
    let (condition, test) = match field.array_length {
        None => (format!("it is {marker_text}"), is_valid(quote!(self.#name))),
        Some(_) if field.is_string() && invalid.value.to_f64() == 0.0 => {
            ("it is empty".to_owned(), quote!((!self.#name.is_empty())))
        }
        Some(_) if invalid.is_first_only => {
            (format!("its first element is {marker_text}"), is_valid(quote!(#elements[0])))
        }
        Some(_) => (
            format!("all its elements are {marker_text}"),
            quote!(#elements.iter().any(|&value| #each_is_valid)),
        ),
    };

    let (option, getter, field_type) =
        (module.prelude_item("Option"), ident(&accessor.getter), module.field_type(field));
    let doc = Doc::default().markdown(&format!("`{}`, unless {condition}.", field.name));
    let element = accessor.element.as_ref().map(|method| {
        let text = format!(
            "One element of `{}`, unless it is {marker_text} or there is none.",
            field.name
        );
        let (doc, method, element_type) =
            (Doc::default().markdown(&text), ident(method), module.element_type(field));
        quote! {
            #doc
            #[inline]
            pub fn #method(&self, index: usize) -> #option<#element_type> {
                self.#getter()?.get(index).copied().filter(|&value| #each_is_valid)
            }
        }
    });
    Some(quote! {
        #doc
        #[inline]
        pub fn #getter(&self) -> #option<#field_type> {
            #test.then_some(self.#name)
        }
        #element
    })
}
