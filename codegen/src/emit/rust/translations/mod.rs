//! Emits the translations between versions of a message, each in the module of the older version.
//!
//! - A *step* translates between two neighbouring versions, or between another firmware's message
//!   and ours.
//! - A *route* is one or more steps in a row.
//! - A *guard* gives a field its "no value" when a field that it is computed from holds its marker.
//! - A *case* changes a field only while other fields have certain values.
//! - A *loss check* tells `try_translate` about values that a round trip alone would misjudge.

mod cases;
mod checks;
mod conversions;
mod fields;
mod unset;
mod writer;

use proc_macro2::TokenStream;
use quote::quote;
pub use writer::Writer;

use super::module::Module;
use super::tokens;
use crate::model::Translation;

pub fn emit(module: Module<'_>) -> TokenStream {
    let Module { model, message, .. } = module;
    let mut writer = Writer::new(module);
    let translations = model.translations_in(message.id).iter();
    let mut items: TokenStream =
        translations.map(|translation| implementation(&mut writer, translation)).collect();
    items.extend(writer.into_constants());
    if message.is_newest_version() {
        items.extend(versioned(module));
    }
    items
}

fn versioned(module: Module<'_>) -> TokenStream {
    let Module { model, message, .. } = module;
    let earlier = model.earlier_versions(message);
    let numbers = earlier.iter().map(|other| tokens::integer(other.version.unwrap_or(0)));
    let (name, paths) = (module.name(), earlier.iter().map(|other| module.message_path(other.id)));
    quote!(rt::versions!(#name #(, #numbers => #paths)*);)
}

fn implementation(writer: &mut Writer<'_>, translation: &Translation) -> TokenStream {
    let (module, Translation { home, from, to, through, is_same_lineage, route }) =
        (writer.module, translation);
    let body = match *through {
        // A longer route goes through `next`, whose own module translates the rest of the way.
        Some(next) => writer.translate_along(&[*from, next, *to], quote!(*source)),
        None => writer.step(&module.model[*from], &module.model[*to]),
    };
    let checks = route.has_checks().then(|| writer.checks(route));
    let checks = checks.map(|checks| quote!(const CHECKS: &'static [rt::LossCheck] = #checks;));
    // Only the log reader uses `DROPPED`, and it only translates earlier versions to the newest.
    let is_read_from_logs =
        *is_same_lineage && from == home && module.model[*to].is_newest_version();
    let dropped = (is_read_from_logs && route.dropped.is_some()).then(|| {
        let (option, dropped) = (module.prelude_item("Option"), writer.dropped(route));
        quote!(const DROPPED: #option<&'static [rt::Dropped]> = #option::Some(#dropped);)
    });
    let (from, to) = (module.message_path(*from), module.message_path(*to));
    quote! {
        impl rt::TranslateFrom<#from> for #to {
            #checks
            #dropped

            #[inline]
            fn translate_from(source: &#from) -> Self {
                #body
            }
        }
    }
}
