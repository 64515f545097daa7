//! Emits the enums and flag sets of a message.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::doc::Doc;
use super::module::Module;
use super::tokens::{self, ident};
use crate::common::CollectVec;
use crate::common::text::code_list;
use crate::model::{Enum, EnumKind, Member};

/// The traits that every enum and flag set has already, which a user's derives must not repeat.
const IMPLEMENTED: [&str; 9] =
    ["Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash", "Debug", "Default"];

pub fn emit(module: Module<'_>) -> TokenStream {
    let enums = module.message.enums.iter().map(|definition| {
        let attributes = attributes(module, definition);
        let body =
            if definition.kind.is_flags() { flags(definition) } else { enumeration(definition) };
        let (name, text) = (ident(&definition.rust_name), &definition.note);
        let note =
            note_constant(definition).map(|note| quote!(impl #name { const #note: &str = #text; }));
        quote!(#attributes #body #note)
    });
    enums.collect()
}

fn attributes(module: Module<'_>, definition: &Enum) -> TokenStream {
    let constants = code_list(definition.prefixes.iter().map(|prefix| format!("{prefix}_*")));
    let doc = Doc::default().markdown(&match definition.kind {
        EnumKind::Enum => format!("One of {constants}."),
        EnumKind::Bits => format!("A set of the bits whose positions are {constants}."),
        EnumKind::Masks => format!("A set of the masks {constants}."),
    });
    let doc = doc.note(definition.note.as_ref());
    let derives = module.options.derives(module.message, &IMPLEMENTED);
    let raw = definition.raw.rust_name();
    let serde = module.options.serde_derive(|| quote!(, from = #raw, into = #raw));
    // Only a flag set derives these. An enum must compare by its raw value even when that is in
    // `Unrecognized`, so the runtime's macro implements them. `Eq` is written out in `flags`,
    // because its derive adds a function, which would cost the module an object file.
    let comparisons =
        definition.kind.is_flags().then(|| quote!(, Default, PartialEq, PartialOrd, Ord, Hash));
    quote!(#doc #[derive(Clone, Copy #comparisons #(, #derives)*)] #serde)
}

fn member_doc(member: &Member) -> Doc {
    Doc::of(&member.text, || format!("`{}`.", member.name))
}

/// Returns `Name = value "CONSTANT"`, the form in which the runtime's macros take a member.
fn entry(member: &Member, value: Literal) -> TokenStream {
    let (name, constant) = (ident(&member.rust_name), tokens::string(&member.name));
    quote!(#name = #value #constant)
}

/// Returns the name of the constant that holds the enum's note, if it has a note. The runtime's
/// macros take this name rather than the text.
fn note_constant(definition: &Enum) -> Option<Ident> {
    definition.note.is_some().then(|| ident("_NOTE"))
}

fn enumeration(definition: &Enum) -> TokenStream {
    let (name, raw) = (ident(&definition.rust_name), tokens::primitive(definition.raw));
    // If each discriminant equals the member's value, converting to and from the raw value is
    // almost free. `Unrecognized` then needs a value that no member uses.
    let unused_value = definition
        .raw
        .limits()
        .and_then(|mut values| values.rfind(|&value| definition.by_value(value).is_none()));
    let discriminant = |value: Option<i128>| {
        value.filter(|_| unused_value.is_some()).map(tokens::integer).map(|value| quote!(= #value))
    };
    let (repr, unrecognized_discriminant) =
        (unused_value.map(|_| quote!(#[repr(#raw)])), discriminant(unused_value));
    // rustc spends time on each explicit discriminant, so one is left out if it is the previous one
    // plus 1.
    let mut next = None;
    let variants = definition.variants().map(|member| {
        let follows = next.replace(member.value + 1) == Some(member.value);
        let value = discriminant((!follows).then_some(member.value));
        let (doc, name) = (member_doc(member), ident(&member.rust_name));
        quote!(#doc #name #value)
    });
    let plain_entry = |member: &Member| entry(member, tokens::integer(member.value));
    let entries = definition.variants().map(plain_entry);

    let aliases = definition.members.iter().filter(|member| member.is_alias).collect_vec();
    let alias_entries = aliases.iter().copied().map(plain_entry);
    let alias_entries = (!aliases.is_empty()).then(|| quote!(; #(#alias_entries),*));
    let alias_constants = aliases.iter().filter_map(|alias| {
        let original = ident(&definition.by_value(alias.value)?.rust_name);
        let (doc, name) = (member_doc(alias), ident(&alias.rust_name));
        Some(quote!(#doc pub const #name: Self = Self::#original;))
    });
    let alias_constants =
        (!aliases.is_empty()).then(|| quote!(impl #name { #(#alias_constants)* }));
    let note = note_constant(definition);
    quote! {
        #repr
        pub enum #name {
            #(#variants,)*
            /// A value that this definition does not declare. For a number or a constant, call
            /// [`from_raw`](Self::from_raw): a declared one in here would not match its own variant.
            Unrecognized(#raw) #unrecognized_discriminant,
        }

        #alias_constants

        rt::enumeration!(#name(#raw) #note, #(#entries),* #alias_entries);
    }
}

fn flags(definition: &Enum) -> TokenStream {
    let (name, raw) = (ident(&definition.rust_name), tokens::primitive(definition.raw));
    let constants = definition.members.iter().map(|member| {
        let (doc, name, mask) =
            (member_doc(member), ident(&member.rust_name), tokens::hexadecimal(member.value));
        quote!(#doc pub const #name: Self = Self { bits: #mask };)
    });
    let entries =
        definition.members.iter().map(|member| entry(member, tokens::hexadecimal(member.value)));
    let note = note_constant(definition);
    quote! {
        pub struct #name {
            bits: #raw,
        }

        impl #name {
            #(#constants)*
        }

        impl ::core::cmp::Eq for #name {}

        rt::flag_set!(#name(#raw) #note, #(#entries),*);
    }
}
