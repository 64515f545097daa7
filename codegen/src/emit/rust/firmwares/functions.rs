//! Emits the functions that translate between other firmwares' layouts and our messages.

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::layouts::{Layouts, firmware_suffix};
use crate::common::names::Scope;
use crate::emit::rust::module::{ForeignNames, Module};
use crate::emit::rust::tokens::ident;
use crate::emit::rust::translations::Writer;
use crate::model::{Assignment, Conversion, Form, MessageId};

/// The functions emitted so far. Firmwares that need the same code share a function.
pub struct Functions<'a> {
    /// The context for spelling types. Its message is another firmware's, so that all our messages
    /// are spelt with `super::`.
    module: Module<'a>,
    layouts: Layouts,
    /// The translation functions, keyed by the source and the target.
    translations: HashMap<[MessageId; 2], Ident>,
    by_code: HashMap<String, Ident>,
    scope: Scope,
    items: TokenStream,
}

impl<'a> Functions<'a> {
    pub fn new(module: Module<'a>) -> Self {
        let (layouts, translations, by_code, scope, items) = Default::default();
        Self { module, layouts, translations, by_code, scope, items }
    }

    pub fn into_items(self) -> TokenStream {
        self.layouts.items.into_iter().chain(self.items).collect()
    }

    /// Returns the name of a `fn(&[u8], Framing) -> Result<Ours, DecodeError>` for the form.
    pub fn decoder(&mut self, form: &Form) -> Ident {
        let ours = self.module.message_path(form.ours);
        let read = match form.is_verbatim {
            true => quote!(|own: &#ours| *own),
            false => {
                let name = self.translation([form.theirs, form.ours]);
                quote!(#name)
            }
        };
        let code = quote! {
            (bytes: &[u8], framing: rt::Framing) -> Result<#ours, rt::DecodeError> {
                rt::decode_as(bytes, framing, #read)
            }
        };
        self.function("decode", form.theirs, TokenStream::new(), code)
    }

    /// Returns the name of a `fn(&Ours, &mut [u8]) -> Result<usize, FirmwareEncodeError>` for the
    /// form.
    pub fn encoder(&mut self, form: &Form) -> Ident {
        let ours = self.module.message_path(form.ours);
        let body = match form.is_verbatim {
            true => quote!(
                rt::Message::to_cdr(message, buffer).map_err(rt::FirmwareEncodeError::Buffer)
            ),
            false => self.checked_encoding(form),
        };
        let code = quote! {
            (message: &#ours, buffer: &mut [u8]) -> Result<usize, rt::FirmwareEncodeError> { #body }
        };
        self.function("encode", form.theirs, TokenStream::new(), code)
    }

    fn checked_encoding(&mut self, form: &Form) -> TokenStream {
        let write = self.translation([form.ours, form.theirs]);
        let read = self.translation([form.theirs, form.ours]);
        let foreign = self.foreign();
        let mut writer = Writer::new(Module { foreign: Some(&foreign), ..self.module });
        let (checks, dropped) = (writer.checks(&form.route), writer.dropped(&form.route));
        let constants = writer.into_constants();
        quote! {
            #constants
            const CHECKS: &[rt::LossCheck] = #checks;
            let writing = rt::Writing { write: #write, read: #read, checks: CHECKS, dropped: #dropped };
            rt::encode_as(message, buffer, writing)
        }
    }

    fn foreign(&self) -> ForeignNames<'_> {
        ForeignNames { layouts: &self.layouts.names, translations: &self.translations }
    }

    fn translation(&mut self, [from, to]: [MessageId; 2]) -> Ident {
        if let Some(name) = self.translations.get(&[from, to]) {
            return name.clone();
        }
        let model = self.module.model;
        let (verb, theirs) =
            if model[from].firmware.is_some() { ("read", from) } else { ("write", to) };
        self.layouts.add(model, &model[theirs]);
        for copy in model.firmwares.assignments(from, to).iter().flat_map(Assignment::copies) {
            if let Conversion::Message { from, to } = copy.conversion {
                self.translation([from, to]);
            }
        }
        let foreign = self.foreign();
        let module = Module { foreign: Some(&foreign), ..self.module };
        let mut writer = Writer::new(module);
        let body = writer.firmware_step(&model[from], &model[to]);
        let (constants, [source, target]) =
            (writer.into_constants(), [from, to].map(|id| module.message_path(id)));
        let code = quote!((source: &#source) -> #target { #constants #body });
        let name = self.function(verb, theirs, quote!(#[inline]), code);
        self.translations.insert([from, to], name.clone());
        name
    }

    /// Returns the name of the function whose signature and body are `code`, and emits it if it is
    /// new. A shared function is named after the first firmware that needs it.
    fn function(
        &mut self,
        verb: &str,
        theirs: MessageId,
        attributes: TokenStream,
        code: TokenStream,
    ) -> Ident {
        let message = &self.module.model[theirs];
        let name = self.by_code.entry(code.to_string()).or_insert_with(|| {
            let stem = format!(
                "{verb}_{}_{}",
                message.module.trim_start_matches("r#"),
                firmware_suffix(message)
            );
            let name = ident(&self.scope.claim(&stem.to_lowercase()));
            self.items.extend(quote!(#attributes fn #name #code));
            name
        });
        name.clone()
    }
}
