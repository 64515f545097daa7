//! Emits the conversion of a number, as a call of the runtime's `Conversion`.

use proc_macro2::TokenStream;
use quote::quote;
use uorbgen_runtime::Number;

use super::writer::{ConstantKey, Writer};
use crate::emit::rust::tokens;
use crate::model::{NumberConversion, Replacement, Rest};

impl Writer<'_> {
    /// Returns an expression that converts the primitive `raw`. It uses `marker` instead of
    /// `numbers.marker`, so that a caller can leave the marker to a guard.
    pub fn number(
        &mut self,
        raw: TokenStream,
        numbers: &NumberConversion,
        marker: Option<Replacement>,
    ) -> TokenStream {
        let NumberConversion { from, to, scale, table, .. } = numbers;
        let mut calls = TokenStream::new();
        if let Some(Replacement { from, to }) = marker {
            let [from, to] = [from, to].map(any_number);
            calls.extend(quote!(.marker(#from, #to)));
        }
        if !table.integers.is_empty() {
            let pair = |&(from, to): &(i128, i128)| pair([from, to].map(tokens::integer));
            let pairs = self.list(
                ConstantKey::Integers(table.id),
                &table.integers,
                quote!((i128, i128)),
                pair,
            );
            calls.extend(quote!(.integers(#pairs)));
        }
        if !table.floats.is_empty() {
            let pair = |&(from, to): &(Number, Number)| pair([from, to].map(any_number));
            let pairs = self.list(
                ConstantKey::Floats(table.id),
                &table.floats,
                quote!((rt::Number, rt::Number)),
                pair,
            );
            calls.extend(quote!(.floats(#pairs)));
        }
        match &table.rest {
            Rest::Nearest => {}
            Rest::Fallback(fallback) => {
                let fallback = tokens::integer(*fallback);
                calls.extend(quote!(.fallback(#fallback)));
            }
            Rest::Flags(moves) => {
                let pair = |&(from, to): &(i128, i128)| pair([from, to].map(tokens::hexadecimal));
                let pairs =
                    self.list(ConstantKey::Flags(table.id), moves, quote!((i128, i128)), pair);
                calls.extend(quote!(.flags(#pairs)));
            }
        }
        calls.extend(scale.map(tokens::scaling));
        match calls.is_empty() {
            true if from.rust_name() == to.rust_name() => raw,
            true => quote!(rt::saturate(#raw)),
            false => {
                let [from, to] = [*from, *to].map(tokens::primitive);
                quote!(rt::Conversion::of::<#from, #to>() #calls .apply(#raw))
            }
        }
    }
}

fn pair([from, to]: [impl quote::ToTokens; 2]) -> TokenStream {
    quote!((#from, #to))
}

fn any_number(value: Number) -> TokenStream {
    let variant = tokens::number_variant(value);
    quote!(rt::Number::#variant)
}
