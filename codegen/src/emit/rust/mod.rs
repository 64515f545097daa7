//! Emits the Rust output: `mod.rs`, and one file for each message.
//!
//! The emitters build tokens with `quote!`, and `format` turns the tokens into text. A `///`
//! comment inside `quote!` is part of the output. These terms are used throughout:
//!
//! - `rt` is the name under which generated code imports `uorbgen_runtime::support`.
//! - The *root* is the generated `mod.rs`, which re-exports the struct of every message.
//! - A *descriptor* is static data that describes a message, a field or a command at run time.
//! - A *marker* is the value, given by `@invalid`, which means that a field has no value.
//! - A *raw* value is the plain number behind an enum or a flag set.
//! - A *slot* is the position of a param in a command, such as `Param1`.
//! - A *role* is what a field means in the command protocol, such as the target system.

mod accessors;
mod bridge;
mod builders;
mod descriptors;
mod doc;
mod enums;
mod example;
mod firmwares;
mod format;
mod guide;
mod log_rules;
mod macro_call;
mod message_docs;
mod module;
mod options;
mod protocol;
mod root_names;
mod structure;
mod tokens;
mod translations;

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use proc_macro2::TokenStream;
use quote::quote;

use module::Module;
pub use options::{Extra, RustOptions, Serde};
use root_names::{ModuleNames, REGISTRY};
use tokens::ident;

use crate::Error;
use crate::common::{CollectVec, order, parallel};
use crate::model::type_hashes::TypeHashes;
use crate::model::{Field, MessageId, Model};
use crate::output::{Files, HEADER};

/// A file that one thread emits.
#[derive(Clone, Copy)]
enum Job {
    Root,
    Message(MessageId),
}

pub fn files(model: &Model, options: &RustOptions) -> Result<Files, Error> {
    let fields = model.messages().flat_map(|message| &message.fields);
    let nested: HashSet<_> = fields.filter_map(Field::nested).collect();
    let hashes = &TypeHashes::new(model);
    let names = &ModuleNames::new(model);
    let shadowed: HashMap<_, _> =
        model.messages().map(|message| (message.id, module::shadowed(message))).collect();
    let module_of = |id: MessageId| {
        let (message, shadowed, is_nested) = (&model[id], &shadowed[&id], nested.contains(&id));
        Module { model, message, hashes, options, shadowed, is_nested, foreign: None }
    };

    // The largest files go first, so that the other threads do not wait for them at the end.
    let mut jobs = vec![Job::Root];
    jobs.extend(model.messages().map(|message| Job::Message(message.id)));
    order::sort_by_key(&mut jobs, |&job| match job {
        Job::Root => Reverse(usize::MAX),
        Job::Message(id) => Reverse(model[id].file.text.len()),
    });
    let header = format!("// {HEADER}. Do not edit.\n");
    let emitted = parallel::map_unordered(&jobs, |&job| match job {
        Job::Root => {
            let modules = model.messages().map(|message| module_of(message.id));
            let tokens = root_file(model, hashes, options, names, descriptors::module(modules));
            Ok(("mod.rs".to_owned(), format::file(header.clone(), tokens, options)?))
        }
        Job::Message(id) => {
            let module = module_of(id);
            let source = module.message.file.file_name();
            let header = format!("// {HEADER} from {source}. Do not edit.\n");
            let text = format::file(header, message_file(module, names), options)?;
            Ok((format!("{}.rs", module.message.module), text))
        }
    });
    let mut files = Files::new();
    for file in emitted {
        let (name, text) = file?;
        files.insert(name, text);
    }
    if !model.firmwares.names.is_empty() {
        let tokens = firmwares::files(model, hashes, options, names);
        for (name, tokens) in [&names.firmwares, &names.forms].into_iter().zip(tokens) {
            files.insert(format!("{name}.rs"), format::file(header.clone(), tokens, options)?);
        }
    }
    Ok(files)
}

fn message_file(module: Module<'_>, names: &ModuleNames) -> TokenStream {
    let doc = message_docs::of_module(module.message);
    let support = match module.message.commands {
        Some(_) => quote!(support::{self as rt, param}),
        None => quote!(support as rt),
    };
    let name = ident(&module.message.module);
    let mut file = quote! {
        #doc
        use ::uorbgen_runtime::#support;
        use super::_descriptors::#name as DESCRIPTOR;
    };
    file.extend([
        structure::emit(module, names),
        enums::emit(module),
        builders::emit(module),
        protocol::emit(module),
        bridge::format_role(module),
        translations::emit(module),
        descriptors::tables(module),
    ]);
    file
}

/// Emits `mod.rs`. It has no inner attributes, so that it works both as a module file and under
/// `include!`.
fn root_file(
    model: &Model,
    hashes: &TypeHashes<'_>,
    options: &RustOptions,
    names: &ModuleNames,
    descriptors: TokenStream,
) -> TokenStream {
    let modules = model.messages().map(|message| ident(&message.module)).collect_vec();
    let structs = model.messages().map(|message| ident(&message.rust_name));
    let registry = ident(REGISTRY);
    let guide = guide::module(model, options, names);
    let bridge = bridge::modules(model, hashes, options, names);
    let firmwares = (!model.firmwares.names.is_empty()).then(|| {
        let [firmwares, forms] = [&names.firmwares, &names.forms].map(|name| ident(name));
        quote!(pub mod #firmwares; mod #forms;)
    });
    quote! {
        #[allow(unused_imports)]
        pub use self::_messages::*;

        /// Holds the attributes that all files share. The lints are those that names, numbers, missing
        /// comments and expressions in the input can set off, or that using only some messages does.
        #[path = "."]
        #[rustfmt::skip]
        #[allow(dead_code, unused_imports, unused_parens, unused_variables, unreachable_patterns)]
        #[allow(missing_docs, non_camel_case_types, non_snake_case, non_upper_case_globals)]
        #[allow(clippy::approx_constant, clippy::enum_variant_names, clippy::needless_update)]
        #[allow(clippy::module_inception, clippy::upper_case_acronyms)]
        #[allow(clippy::should_implement_trait, clippy::wrong_self_convention)]
        #[allow(clippy::len_without_is_empty, clippy::new_ret_no_self, clippy::self_named_constructors)]
        mod _messages {
            #guide

            #(pub mod #modules;)*
            #firmwares
            #(pub use self::#modules::#structs;)*

            /// Finds the descriptor of any message here by name or by topic.
            pub static #registry: ::uorbgen_runtime::descriptor::Registry =
                ::uorbgen_runtime::descriptor::Registry::new(&[#(&_descriptors::#modules),*]);

            #bridge

            #descriptors
        }
    }
}
