//! Turns names, numbers and other small values into tokens.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::common::primitive::{Number, Primitive};
use crate::model::Scale;
use crate::model::type_hashes::TypeHash;

pub fn ident(name: &str) -> Ident {
    match name.as_bytes() {
        [b'r', b'#', ..] => Ident::new_raw(&name[2..], Span::call_site()),
        _ => Ident::new(name, Span::call_site()),
    }
}

pub fn primitive(primitive: Primitive) -> Ident {
    ident(primitive.rust_name())
}

/// Returns the same as `Literal::string`, but several times faster for text that needs no escapes.
pub fn string(text: &str) -> Literal {
    let is_plain =
        text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\'));
    let plain = is_plain.then(|| ["\"", text, "\""].concat().parse().ok());
    plain.flatten().unwrap_or_else(|| Literal::string(text))
}

pub fn size(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn integer(value: impl Into<i128>) -> Literal {
    Literal::i128_unsuffixed(value.into())
}

pub fn hexadecimal(value: i128) -> Literal {
    format!("{value:#x}").parse().unwrap_or_else(|_| integer(value))
}

/// Puts `items` between delimiters. This moves the tokens, whereas a repetition in `quote!` would
/// copy them.
pub fn group(delimiter: Delimiter, items: impl IntoIterator<Item = TokenStream>) -> Group {
    Group::new(delimiter, items.into_iter().collect())
}

pub fn float(value: f64) -> TokenStream {
    number(Number::Float(value), Primitive::F64)
}

/// Returns `value` as an expression of type `value_type`. The value must fit that type.
pub fn number(value: Number, value_type: Primitive) -> TokenStream {
    let float = value.to_f64();
    let special = |name| {
        let (float_type, name) = (primitive(value_type), ident(name));
        quote!(#float_type::#name)
    };
    match (value_type, value) {
        (Primitive::Bool, _) => (float != 0.0).to_token_stream(),
        (_, Number::Int(value)) if !value_type.is_float() => integer(value).to_token_stream(),
        _ if float.is_nan() => special("NAN"),
        _ if float == f64::INFINITY => special("INFINITY"),
        _ if float == f64::NEG_INFINITY => special("NEG_INFINITY"),
        // `Debug` gives the shortest digits that read back as the same value.
        (Primitive::F32, _) => format!("{:?}", float as f32).parse().unwrap_or_default(),
        _ => format!("{float:?}").parse().unwrap_or_default(),
    }
}

/// Returns a variant of the runtime's `Number` without its path, such as `Int(3)`.
pub fn number_variant(value: uorbgen_runtime::Number) -> TokenStream {
    let (variant, primitive) = match value {
        uorbgen_runtime::Number::Int(_) => (quote!(Int), Primitive::I64),
        uorbgen_runtime::Number::F32(_) => (quote!(F32), Primitive::F32),
        uorbgen_runtime::Number::F64(_) => (quote!(F64), Primitive::F64),
    };
    let value = number(Number::from(value), primitive);
    quote!(#variant(#value))
}

/// Returns the method call `.scale(...)` that passes `scale` to the runtime.
pub fn scaling(scale: Scale) -> TokenStream {
    let product = match scale.divisor().map(float) {
        Some(divisor) => quote!(over(#divisor)),
        None => {
            let factor = float(scale.factor);
            quote!(times(#factor))
        }
    };
    let offset =
        (scale.offset != 0.0).then(|| float(scale.offset)).map(|offset| quote!(.plus(#offset)));
    let inverse = scale.is_inverse.then(|| quote!(.inverse()));
    quote!(.scale(rt::Scale::#product #offset #inverse))
}

/// Returns a type hash as two `u128` arguments, in hexadecimal so that they read like the hash.
pub fn hash_halves(TypeHash { high, low }: TypeHash) -> TokenStream {
    format!("{high:#034x}, {low:#034x}").parse().unwrap_or_default()
}

/// Returns the variant of `rt::Slot` for the param at `index`, which counts from 0.
pub fn slot_name(index: usize) -> Ident {
    ident(&format!("Param{}", index + 1))
}
