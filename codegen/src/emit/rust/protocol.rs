//! Emits the conversions between the messages of the command protocol and the runtime's `Request`
//! and `Ack`.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::{Module, widen};
use super::tokens::{self, ident, slot_name};
use crate::common::CollectVec;
use crate::common::primitive::Primitive;
use crate::model::{CommandSet, Repetition, Role, RoleField, Roles, TIMESTAMP_FIELD};

pub fn emit(module: Module<'_>) -> TokenStream {
    let commands = module.message.commands.iter();
    let requests =
        commands.clone().filter(|set| set.fits_request).map(|set| into_request(module, &set.roles));
    let acks = module.message.ack.iter().map(|roles| ack_message(module, roles));
    commands.map(|set| command_message(module, set)).chain(requests).chain(acks).collect()
}

/// Returns an expression that reads the field with this role from `message`, in the type that the
/// runtime uses for the role. Returns `None` if no field has the role.
fn read(
    module: Module<'_>,
    message: TokenStream,
    roles: &Roles,
    role: Role,
) -> Option<TokenStream> {
    let role_field = roles.get(role)?;
    let field = &module.message.fields[role_field.field];
    let name = ident(&field.rust_name);
    Some(widen(
        module.unwrap(field.meaning.enumeration, quote!(#message.#name)),
        role_field.primitive,
        role.primitive(),
    ))
}

/// Calls [`read`] on the variable `message`, and gives 0 if no field has the role.
fn read_or_zero(module: Module<'_>, roles: &Roles, role: Role) -> TokenStream {
    read(module, quote!(message), roles, role).unwrap_or(quote!(0))
}

/// Returns `field: value,` for the timestamp and for each field that has a role. `value_of` gives a
/// role's value in the runtime's type, which is then converted to the field's type.
fn role_fields(
    module: Module<'_>,
    roles: &Roles,
    value_of: fn(Role) -> TokenStream,
) -> TokenStream {
    let stamp =
        module.message.fields.named(TIMESTAMP_FIELD).and_then(|field| field.meaning.enumeration);
    let stamp =
        stamp.map(|id| module.wrap(Some(id), quote!(timestamp))).map(|value| quote!(: #value));
    let fields = roles.0.iter().map(|&RoleField { role, field, primitive }| {
        let field = &module.message.fields[field];
        let (name, msg_name, value) = (ident(&field.rust_name), &field.name, value_of(role));
        let raw = match primitive.covers(role.primitive()) {
            true => widen(value, role.primitive(), primitive),
            false => quote!(rt::BuildError::fit(#msg_name, #value)?),
        };
        let value = module.wrap(field.meaning.enumeration, raw);
        quote!(#name: #value)
    });
    quote!(timestamp #stamp, #(#fields,)*)
}

/// Returns `..rt::default()` for a struct literal that sets the timestamp and `filled` other
/// fields, unless those are all the fields.
fn default_rest(module: Module<'_>, filled: usize) -> Option<TokenStream> {
    (filled + 1 < module.message.fields.len()).then(|| quote!(..rt::default()))
}

fn command_message(module: Module<'_>, set: &CommandSet) -> TokenStream {
    let (name, result) = (module.name(), module.prelude_item("Result"));
    let (mut precisions, mut stores, mut loads) = (Vec::new(), Vec::new(), Vec::new());
    for (index, &field) in set.param_fields.iter().enumerate() {
        let field = &module.message.fields[field];
        let [precision, get, with] = match field.primitive() {
            Some(Primitive::F32) => ["Single", "single", "with_single"].map(ident),
            _ => ["Double", "get", "with"].map(ident),
        };
        let (name, slot) = (ident(&field.rust_name), slot_name(index));
        precisions.push(precision);
        stores.push(quote!(#name: params.#get(rt::Slot::#slot)));
        loads.push(quote!(.#with(rt::Slot::#slot, self.#name)));
    }
    let roles = role_fields(module, &set.roles, |role| match role {
        Role::Command => quote!(request.command.id),
        Role::Confirmation => quote!(request.confirmation.unwrap_or(0)),
        Role::FromExternal => quote!(request.origin.is_external()),
        _ => {
            let name = ident(role.name());
            quote!(request.route.#name)
        }
    });
    let rest = default_rest(module, set.roles.0.len() + stores.len());
    let id = read(module, quote!(self), &set.roles, Role::Command);
    let lookups = lookups(module, set);
    let repetition_of = repetition_of(set);
    quote! {
        impl rt::CommandMessage for #name {
            const PRECISIONS: &'static [rt::Precision] = &[#(rt::Precision::#precisions),*];

            #[inline]
            fn assemble(request: &rt::Request, timestamp: u64) -> #result<Self, rt::BuildError> {
                let params = &request.command.params;
                Ok(Self { #roles #(#stores,)* #rest })
            }

            #[inline]
            fn raw_command(&self) -> rt::RawCommand {
                let params = rt::Params::UNSET #(#loads)*;
                rt::RawCommand { id: #id, params }
            }

            #lookups

            #repetition_of
        }
    }
}

/// Emits the methods of `CommandMessage` that look up a command by id. They read no descriptor at
/// run time, so that the descriptors' texts are not linked into the program.
fn lookups(module: Module<'_>, set: &CommandSet) -> TokenStream {
    let (option, count) = (module.prelude_item("Option"), tokens::size(set.commands.len()));
    let with_position = set.commands.iter().filter(|command| command.has_position);
    let ids = with_position.map(|command| tokens::integer(command.id));
    quote! {
        #[inline]
        fn check_of(id: u32) -> #option<rt::Check> {
            rt::Check::find::<Self, #count>(id)
        }

        #[inline]
        fn takes_position(id: u32) -> bool {
            [#(#ids),*].contains(&id)
        }
    }
}

/// Emits `repetition_of` as a `match` on ids, so that calling it links no descriptor. Returns
/// `None` if no command has a known repetition, since the trait's default method is then right.
fn repetition_of(set: &CommandSet) -> Option<TokenStream> {
    let arm = |repetition, variant: TokenStream| {
        let marked = set.commands.iter().filter(|command| command.repetition == repetition);
        let ids = marked.map(|command| tokens::integer(command.id)).collect_vec();
        (!ids.is_empty()).then(|| quote!(#(#ids)|* => rt::Repetition::#variant,))
    };
    let harmful = arm(Repetition::Harmful, quote!(Harmful));
    let harmless = arm(Repetition::Harmless, quote!(Harmless));
    (harmful.is_some() || harmless.is_some()).then(|| {
        quote! {
            #[inline]
            #[allow(clippy::manual_range_patterns)]
            fn repetition_of(id: u32) -> rt::Repetition {
                match id {
                    #harmful
                    #harmless
                    _ => rt::Repetition::Unknown,
                }
            }
        }
    })
}

fn into_request(module: Module<'_>, roles: &Roles) -> TokenStream {
    let (name, from) = (module.name(), module.prelude_item("From"));
    let route =
        [Role::SourceSystem, Role::SourceComponent, Role::TargetSystem, Role::TargetComponent];
    let (parts, values) =
        (route.map(|role| ident(role.name())), route.map(|role| read_or_zero(module, roles, role)));
    let confirmation = read(module, quote!(message), roles, Role::Confirmation);
    let confirmation = confirmation.map_or(quote!(None), |count| quote!(Some(#count)));
    quote! {
        impl #from<#name> for rt::Request {
            #[inline]
            fn from(message: #name) -> Self {
                let route = rt::Route { #(#parts: #values),* };
                Self::of(&message, route, #confirmation)
            }
        }
    }
}

fn ack_message(module: Module<'_>, roles: &Roles) -> TokenStream {
    let (name, from, result_type) =
        (module.name(), module.prelude_item("From"), module.prelude_item("Result"));
    let [command, result, detail, system, component] =
        [Role::Command, Role::Result, Role::Detail, Role::TargetSystem, Role::AckTargetComponent]
            .map(|role| read_or_zero(module, roles, role));
    let progress =
        read(module, quote!(message), roles, Role::Progress).unwrap_or(quote!(ack.progress));
    let from_external = read(module, quote!(message), roles, Role::FromExternal)
        .map(|from_external| quote!(.with_from_external(#from_external)));
    let fields = role_fields(module, roles, |role| match role {
        Role::Result => quote!(ack.result.raw()),
        Role::TargetSystem => quote!(ack.target.system),
        Role::AckTargetComponent => quote!(ack.target.component),
        Role::FromExternal => quote!(true),
        _ => {
            let name = ident(role.name());
            quote!(ack.#name)
        }
    });
    let rest = default_rest(module, roles.0.len());
    quote! {
        impl #from<#name> for rt::Ack {
            #[inline]
            fn from(message: #name) -> Self {
                let target = rt::Address { system: #system, component: #component };
                let ack = Self::new(#command, rt::CommandResult::from_raw(#result), target);
                ack.with_params(#progress, #detail) #from_external
            }
        }

        impl rt::AckMessage for #name {
            #[inline]
            fn from_ack(ack: &rt::Ack, timestamp: u64) -> #result_type<Self, rt::BuildError> {
                Ok(Self { #fields #rest })
            }
        }
    }
}
