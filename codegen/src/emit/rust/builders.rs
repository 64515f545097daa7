//! Emits a builder for each command, and the enum that holds any of them.

use proc_macro2::Delimiter::Brace;
use proc_macro2::TokenStream;
use quote::quote;

use super::descriptors::COMMAND_TABLE;
use super::doc::Doc;
use super::module::{Module, widen};
use super::tokens::{self, ident, slot_name};
use crate::common::CollectVec;
use crate::common::primitive::Primitive;
use crate::common::text::code_list;
use crate::emit::{HARMFUL_REPETITION, IGNORED_COMMAND, IGNORED_PARAM};
use crate::model::{BuilderConstant, Command, CommandSet, ParamType, ParamValue, Repetition};

pub fn emit(module: Module<'_>) -> TokenStream {
    let Some(set) = &module.message.commands else { return TokenStream::new() };
    let (message, name) = (module.name(), ident(&set.rust_name));
    let variants = set.commands.iter().map(|command| ident(&command.rust_name)).collect_vec();
    let docs = set.commands.iter().map(summary);
    let ids = set.commands.iter().map(|command| tokens::integer(command.id));
    let lookup = descriptor_lookup(module, set);
    let option = module.prelude_item("Option");
    let builders = set
        .commands
        .iter()
        .enumerate()
        .map(|(index, command)| builder(module, &option, index, command));
    let import = quote!(
        use ::uorbgen_runtime::support as rt;
    );
    let builders = tokens::group(Brace, [import].into_iter().chain(builders));
    quote! {
        #lookup

        /// Any command, with its params.
        #[derive(Clone, Copy)]
        pub enum #name {
            #(#docs #variants(cmd::#variants),)*
            /// An id that this definition does not declare.
            Unrecognized(rt::RawCommand),
        }

        rt::commands!(#name, #message, #(#variants = #ids),*);

        /// A builder for each command: start with `new`, set its params, and end with `build`.
        pub mod cmd #builders
    }
}

/// Emits the method that turns a command message back into a typed command.
pub fn decode_method(set: &CommandSet) -> TokenStream {
    let (name, decode) = (ident(&set.rust_name), ident(&set.decode_method));
    quote! {
        /// The command and its params, typed. An undeclared id keeps its params too.
        #[inline]
        pub fn #decode(&self) -> #name {
            #name::from_raw(rt::CommandMessage::raw_command(self))
        }
    }
}

/// Emits the method `descriptor` on the enum of command ids. Several messages may share that enum,
/// so only the message that declares it emits the method.
fn descriptor_lookup(module: Module<'_>, set: &CommandSet) -> Option<TokenStream> {
    let (ids, option) = (module.enum_path(set.ids), module.prelude_item("Option"));
    let id = widen(quote!(self.raw()), module.model[set.ids].raw, Primitive::U32);
    (set.ids.owner == module.message.id).then(|| {
        quote! {
            impl #ids {
                /// The command and its params as data, unless the id is undeclared.
                #[inline]
                pub fn descriptor(self) -> #option<&'static rt::CommandDescriptor> {
                    DESCRIPTOR.command_by_id(#id)
                }
            }
        }
    })
}

fn summary(command: &Command) -> Doc {
    Doc::of(&command.text, || format!("The command `{}`.", command.name))
        .warning(command.is_ignored.then_some(IGNORED_COMMAND))
        .warning((command.repetition == Repetition::Harmful).then_some(HARMFUL_REPETITION))
        .note(command.note.as_ref())
}

fn builder(
    module: Module<'_>,
    option: &TokenStream,
    index: usize,
    command: &Command,
) -> TokenStream {
    let doc = summary(command).markdown(&format!("`{}`, id {}.", command.constant, command.id));
    let (name, message, index) = (ident(&command.rust_name), module.name(), tokens::size(index));
    let table = ident(COMMAND_TABLE);
    let slots = 0..command.params.len();
    let constants = command.constants.iter().map(|definition| constant(command, definition));
    let methods = slots.filter_map(|slot| methods(module, option, command, slot));
    let items = constants.chain(methods).collect_vec();
    let items = (!items.is_empty())
        .then(|| tokens::group(Brace, items))
        .map(|items| quote!(impl #name #items));
    quote! {
        #doc
        #[derive(Clone, Copy, PartialEq)]
        #[must_use]
        pub struct #name {
            params: rt::Params,
        }

        rt::builder!(#name, super::#message, super::#table[#index]);

        #items
    }
}

fn constant(command: &Command, constant: &BuilderConstant) -> TokenStream {
    let start = match command.settings_of(constant).as_str() {
        "" => "A new builder.".to_owned(),
        settings => format!("A new builder with {settings}."),
    };
    let doc = Doc::default().text(&constant.text).markdown(&start);
    let name = ident(&constant.name);
    let stores = constant.values.iter().map(|&ParamValue { slot, value }| {
        let (slot, value) = (slot_name(slot), tokens::float(value.to_f64()));
        quote!(.with(rt::Slot::#slot, #value))
    });
    quote! {
        #doc
        pub const #name: Self = Self { params: Self::new().params #(#stores)* };
    }
}

/// How one type of param is passed, stored and read.
struct Access {
    value_type: TokenStream,
    /// The method of `Params` that stores the param.
    store: &'static str,
    /// The argument of that method, as an expression of the setter's `value`.
    stored: TokenStream,
    /// The call on `Params` that reads the param back.
    read: TokenStream,
}

fn access(module: Module<'_>, param_type: ParamType, slot: &TokenStream) -> Access {
    let plain = |value_type, stored, read| Access { value_type, store: "with", stored, read };
    match param_type {
        ParamType::Float(Primitive::F32) => Access {
            store: "with_single",
            ..plain(quote!(f32), quote!(value), quote!(as_f32(#slot)))
        },
        ParamType::Float(_) => plain(quote!(f64), quote!(value), quote!(as_f64(#slot))),
        ParamType::Integer(integer) => {
            let integer = tokens::primitive(integer);
            plain(quote!(#integer), quote!(value as f64), quote!(as_integer(#slot)))
        }
        ParamType::Bool { true_value } => {
            let (true_float, true_value) =
                (tokens::float(true_value.into()), tokens::integer(true_value));
            plain(
                quote!(bool),
                quote!(if value { #true_float } else { 0.0 }),
                quote!(as_bool(#slot, #true_value)),
            )
        }
        ParamType::Enum(id) => {
            let (path, constructor) = (module.enum_path(id), module.constructor(id));
            let raw = module.unwrap(Some(id), quote!(value));
            plain(
                quote!(super::#path),
                quote!(#raw as f64),
                quote!(as_integer(#slot).map(super::#path::#constructor)),
            )
        }
    }
}

fn setter_doc(command: &Command, index: usize) -> Doc {
    let param = &command.params[index];
    let ignored = command.is_ignored.then_some(IGNORED_COMMAND);
    let partners = code_list(command.partners(index).map(|other| &other.name));
    let requirement = match (param.is_required, partners.as_str()) {
        (true, _) => "Required: `build` fails without it.".to_owned(),
        (false, "") => String::new(),
        (false, _) => format!("If this is set, `build` needs {partners} too."),
    };
    Doc::of(&param.meaning.text, || format!("Sets `{}`.", param.name))
        .warning(ignored.or(param.is_ignored.then_some(IGNORED_PARAM)))
        .note(param.meaning.note.as_ref())
        .markdown(&requirement)
        .facts(&param.meaning, Some(format!("Param {}.", index + 1)))
}

fn methods(
    module: Module<'_>,
    option: &TokenStream,
    command: &Command,
    index: usize,
) -> Option<TokenStream> {
    let param = &command.params[index];
    let names = param.methods.as_ref()?;
    let (getter, setter, slot) = (ident(&names.getter), ident(&names.setter), slot_name(index));
    let slot = quote!(rt::Slot::#slot);
    let Access { value_type, store, stored, read } = access(module, param.param_type, &slot);
    let (store, number) = (ident(store), index + 1);
    let doc = setter_doc(command, index);
    let getter_doc = match param.param_type {
        ParamType::Float(_) => format!(" Param {number}, unless it is unset."),
        _ => format!(" Param {number}, unless it is unset or no value of this type."),
    };
    Some(quote! {
        #doc
        #[inline]
        pub const fn #setter(self, value: #value_type) -> Self {
            Self { params: self.params.#store(#slot, #stored) }
        }

        #[doc = #getter_doc]
        #[inline]
        pub fn #getter(&self) -> #option<#value_type> {
            self.params.#read
        }
    })
}
