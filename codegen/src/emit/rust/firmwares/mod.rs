//! Emits the code for talking to other firmwares, if the user names any.
//!
//! - *Our* messages are those of the input, and *theirs* are those of another firmware.
//! - A *form* is a message as another firmware has it, with its translation to or from ours.
//! - A *layout* is the private struct of plain numbers in which a form is decoded and encoded.
//! - An *offer* says what one firmware has on a topic or a service: our message, another form, or
//!   nothing usable.
//! - The *catalog* lists the firmwares and the hashes by which a vehicle's firmware is recognized.

mod catalog;
mod functions;
mod layouts;
mod offers;

use functions::Functions;
use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use super::options::RustOptions;
use super::root_names::ModuleNames;
use crate::model::Model;
use crate::model::type_hashes::TypeHashes;

/// Returns two files: the public module `firmwares`, and the private module with the forms.
pub fn files(
    model: &Model,
    hashes: &TypeHashes<'_>,
    options: &RustOptions,
    names: &ModuleNames,
) -> [TokenStream; 2] {
    let catalog = catalog::emit(&model.firmwares);
    let public = quote! {
        //! The firmwares that these bindings speak to. Pass one to the method `on` of a topic or a service.
        use ::uorbgen_runtime::support as rt;
        #catalog
    };
    let forms = model.all_messages().find(|message| message.firmware.is_some()).map(|message| {
        forms(
            Module {
                model,
                message,
                hashes,
                options,
                shadowed: &[],
                is_nested: false,
                foreign: None,
            },
            names,
        )
    });
    let private = quote! {
        //! Our messages as other firmwares have them.
        #![allow(clippy::borrow_deref_ref, clippy::useless_conversion, clippy::suspicious)]
        use ::uorbgen_runtime::support as rt;
        #forms
    };
    [public, private]
}

fn forms(module: Module<'_>, names: &ModuleNames) -> TokenStream {
    let (model, mut functions) = (module.model, Functions::new(module));
    let bridged =
        model.messages().filter(|message| model.firmwares.topics_of(message.id).next().is_some());
    let mut items: TokenStream =
        bridged.map(|message| offers::of_message(module, message, &mut functions)).collect();
    for (service, service_offers) in model.bridge.services.iter().zip(&model.firmwares.services) {
        items.extend(offers::of_service(
            module,
            &names.services,
            service,
            service_offers,
            &mut functions,
        ));
    }
    items.extend(functions.into_items());
    items
}
