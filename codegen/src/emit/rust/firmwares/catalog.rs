//! Emits the public module `firmwares`: a constant for each firmware, and the functions that find
//! out which one a vehicle runs.

use proc_macro2::TokenStream;
use quote::quote;

use crate::common::CollectVec;
use crate::common::names::{Scope, firmware_constant};
use crate::emit::rust::doc::Doc;
use crate::emit::rust::tokens::{self, ident};
use crate::model::{Firmwares, KnownMessage, KnownTopic, OWN_FIRMWARE};

pub fn emit(firmwares: &Firmwares) -> TokenStream {
    let names = &firmwares.names;
    let mut scope = Scope::reserving(["OWN", "ALL", "CATALOG"]);
    let idents =
        names.iter().map(|name| ident(&scope.claim(&firmware_constant(name)))).collect_vec();
    let constants = names.iter().zip(&idents).enumerate().map(|(index, (name, constant))| {
        let (doc, position) =
            (Doc::default().markdown(&format!("The firmware `{name}`.")), tokens::size(index + 1));
        quote!(#doc pub const #constant: rt::Firmware = rt::Firmware::listed(&CATALOG, #position);)
    });
    let (count, topics) = (tokens::size(names.len() + 1), firmwares.known.iter().map(topic));
    quote! {
        /// The firmware whose definitions the types come from. Its name is `own`.
        pub const OWN: rt::Firmware = rt::Firmware::listed(&CATALOG, 0);
        #(#constants)*

        /// Our own firmware, and then the others.
        pub static ALL: [rt::Firmware; #count] = [OWN #(, #idents)*];

        /// The firmware that has this name.
        pub fn by_name(name: &str) -> Option<rt::Firmware> {
            ALL.iter().find(|firmware| firmware.name() == Some(name)).copied()
        }

        /// Starts to ask a vehicle over DDS which firmware it has.
        pub fn check() -> rt::FirmwareSearch {
            rt::FirmwareSearch::new(&CATALOG)
        }

        /// The firmware that sends under these Zenoh keys, unless none is of a topic that we know.
        ///
        /// Pass all the keys that you have seen. A few may fit several firmwares.
        pub fn from_zenoh_keys(keys: impl IntoIterator<Item = impl AsRef<str>>) -> Option<rt::Firmware> {
            rt::Firmware::from_zenoh_keys(&CATALOG, keys)
        }

        static CATALOG: rt::Catalog = rt::Catalog::new(&[#OWN_FIRMWARE #(, #names)*], &[#(#topics),*]);
    }
}

/// Emits the distinct hashes that a topic has, each with a bit mask of the firmwares that have it.
fn topic(KnownTopic { name, messages }: &KnownTopic) -> TokenStream {
    let distinct = messages
        .iter()
        .enumerate()
        .filter(|(index, message)| !messages[..*index].contains(message));
    let layouts = distinct.filter_map(|(_, message)| {
        let KnownMessage { hash, type_hash_start } = (*message)?;
        let bits = messages.iter().rev().map(|other| if other == message { '1' } else { '0' });
        let firmwares: TokenStream = format!("0b{}", String::from_iter(bits)).parse().ok()?;
        let [hash, start] = [hash, type_hash_start].map(|value| tokens::hexadecimal(value.into()));
        Some(quote!(rt::KnownLayout::new(#hash, #start, #firmwares)))
    });
    quote!(rt::KnownTopic::new(#name, &[#(#layouts),*]))
}
