//! Emits the step to or from another firmware, with its cases: the changes that apply only while
//! other fields have certain values.

use proc_macro2::TokenStream;
use quote::quote;

use super::writer::Writer;
use crate::common::CollectVec;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::emit::rust::tokens::{self, ident};
use crate::model::{Case, Condition, Message};

impl Writer<'_> {
    /// Returns the body of a function that translates its parameter `source`.
    pub fn firmware_step(&mut self, from: &Message, to: &Message) -> TokenStream {
        let firmwares = &self.module.model.firmwares;
        let fields = self.fields(from, to, firmwares.assignments(from.id, to.id));
        let path = self.module.message_path(to.id);
        let (is_received, cases) = (from.firmware.is_some(), firmwares.cases(from.id, to.id));
        let (ours, tested) = if is_received { (to, quote!(ours)) } else { (from, quote!(source)) };
        let cases = cases.iter().map(|case| self.case(ours, &tested, case)).collect_vec();
        match is_received {
            _ if cases.is_empty() => quote!(#path #fields),
            true => quote!(let mut ours = #path #fields; #(#cases)* ours),
            false => quote!(let mut ours = *source; #(#cases)* let source = &ours; #path #fields),
        }
    }

    /// Returns an `if` statement that changes a field of the variable `ours` when the message
    /// `tested` meets the conditions of the case.
    fn case(&mut self, ours: &Message, tested: &TokenStream, case: &Case) -> TokenStream {
        let module = self.module;
        let conditions = case.when.iter().map(|&Condition { field, value }| {
            let field = &ours.fields[field];
            let name = ident(&field.rust_name);
            let raw = module.unwrap(field.meaning.enumeration, quote!(#tested.#name));
            let value =
                tokens::number(Literal::from(value), field.primitive().unwrap_or(Primitive::F64));
            quote!(rt::is(#raw, #value))
        });
        let name = ident(&ours.fields[case.field].rust_name);
        let value = self.number(quote!(ours.#name), &case.numbers, case.numbers.marker);
        quote!(if #(#conditions)&&* { ours.#name = #value; })
    }
}
