//! A conversion of numbers, as the runtime's own description of it.

use proc_macro2::TokenStream;
use quote::quote;
use uorbgen_runtime::Number;

use super::writer::{Shared, Writer};
use crate::emit::rust::tokens;
use crate::model::{NumberConversion, Replacement, Rest, Scale};
use crate::primitive::{Number as Literal, Primitive};

impl Writer<'_> {
    /// Converts the primitive `raw`, with `marker` in place of the conversion's own.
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
            let pairs =
                self.list(Shared::Integers(table.id), &table.integers, quote!((i128, i128)), pair);
            calls.extend(quote!(.integers(#pairs)));
        }
        if !table.floats.is_empty() {
            let pair = |&(from, to): &(Number, Number)| pair([from, to].map(any_number));
            let pairs = self.list(
                Shared::Floats(table.id),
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
                let pairs = self.list(Shared::Flags(table.id), moves, quote!((i128, i128)), pair);
                calls.extend(quote!(.flags(#pairs)));
            }
        }
        calls.extend(scale.map(scaling));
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
    let (variant, primitive) = match value {
        Number::Int(_) => (quote!(Int), Primitive::I64),
        Number::F32(_) => (quote!(F32), Primitive::F32),
        Number::F64(_) => (quote!(F64), Primitive::F64),
    };
    let value = tokens::number(Literal::from(value), primitive);
    quote!(rt::Number::#variant(#value))
}

fn scaling(scale: Scale) -> TokenStream {
    let product = match scale.divisor().map(tokens::float) {
        Some(divisor) => quote!(over(#divisor)),
        None => {
            let factor = tokens::float(scale.factor);
            quote!(times(#factor))
        }
    };
    let offset =
        (scale.offset != 0.0).then(|| tokens::float(scale.offset)).map(|own| quote!(.plus(#own)));
    let inverse = scale.is_inverse.then(|| quote!(.inverse()));
    quote!(.scale(rt::Scale::#product #offset #inverse))
}
