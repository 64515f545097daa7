//! Translations between versions. Each lives in the module of the older message.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use super::tokens::{self, ident};
use crate::model::{Assignment, BitMove, Conversion, Field, Message, MessageId, Replacement};
use crate::primitive::Primitive;

pub fn emit(module: Module<'_>) -> TokenStream {
    let Module { model, message, .. } = module;
    let mut items = TokenStream::new();
    for step in model.steps.up_from(message.id) {
        let newer = &model[step.newer];
        items.extend([
            direct(module, message, newer, &step.up),
            direct(module, newer, message, &step.down),
        ]);
    }
    let Some(&newest) = message.versions.last() else { return items };
    if let Some(route) = model.route(message.id, newest).filter(|route| route.len() > 2) {
        // Through the next version, which has a translation to the newest in its turn.
        items.extend([
            chained(module, [message.id, route[1], newest]),
            chained(module, [newest, route[1], message.id]),
        ]);
    }
    if message.id == newest && message.version.is_some() {
        items.extend(versioned(module));
    }
    items
}

fn versioned(module: Module<'_>) -> TokenStream {
    let Module { model, message, .. } = module;
    let mut earlier = model.versions_of(message);
    earlier.retain(|other| other.id != message.id && model.route(other.id, message.id).is_some());
    let numbers = earlier.iter().filter_map(|other| other.version).map(tokens::integer);
    let (name, paths) = (module.name(), earlier.iter().map(|other| module.message_path(other.id)));
    quote!(rt::versions!(#name #(, #numbers => #paths)*);)
}

fn implement(module: Module<'_>, from: MessageId, to: MessageId, body: TokenStream) -> TokenStream {
    let (from, to) = (module.message_path(from), module.message_path(to));
    quote! {
        impl rt::TranslateFrom<#from> for #to {
            #[inline]
            fn translate_from(source: &#from) -> Self {
                #body
            }
        }
    }
}

fn chained(module: Module<'_>, route: [MessageId; 3]) -> TokenStream {
    implement(module, route[0], route[2], along(module, &route, quote!(*source)))
}

/// Translates `value` from the first message of `route` to each of the others in turn.
fn along(module: Module<'_>, route: &[MessageId], value: TokenStream) -> TokenStream {
    route.iter().skip(1).fold(value, |value, &id| {
        let path = module.message_path(id);
        quote!(rt::translate::<_, #path>(#value))
    })
}

/// Names every field, so that none can be forgotten.
fn direct(
    module: Module<'_>,
    from: &Message,
    to: &Message,
    assignments: &[Assignment],
) -> TokenStream {
    let names = to.fields.iter().map(|field| ident(&field.rust_name));
    let values = to
        .fields
        .iter()
        .zip(assignments)
        .map(|(field, assignment)| value(module, from, field, assignment));
    implement(module, from.id, to.id, quote!(Self { #(#names: #values),* }))
}

fn value(
    module: Module<'_>,
    message: &Message,
    to: &Field,
    assignment: &Assignment,
) -> TokenStream {
    let (from, conversion, fill) = match assignment {
        Assignment::Default => return module.field_value(to, None),
        Assignment::Value(value) => return module.field_value(to, Some(*value)),
        Assignment::Expression(code) => return code.parse().unwrap_or_default(),
        Assignment::Field { source, conversion, fill } => {
            (&message.fields[*source], conversion, *fill)
        }
    };
    let name = ident(&from.rust_name);
    if to.array_length.is_none() {
        return convert(module, from, to, conversion, quote!(source.#name));
    }
    let is_same_type =
        from.field_type == to.field_type && from.meaning.enumeration == to.meaning.enumeration;
    if is_same_type
        && from.array_length == to.array_length
        && matches!(conversion, Conversion::Copy)
    {
        return quote!(source.#name);
    }
    let elements =
        if from.is_string() { quote!(source.#name.as_array()) } else { quote!(&source.#name) };
    let (fill, element) =
        (module.element_value(to, fill), convert(module, from, to, conversion, quote!(*value)));
    let array = quote!(rt::resize(#elements, #fill, |value| #element));
    if to.is_string() { quote!(rt::FixedStr::from_array(#array)) } else { array }
}

/// One element of `to`, from one of `from`.
fn convert(
    module: Module<'_>,
    from: &Field,
    to: &Field,
    conversion: &Conversion,
    element: TokenStream,
) -> TokenStream {
    let Some((old, new)) = from.primitive().zip(to.primitive()) else {
        let Conversion::Nested { from, to } = *conversion else { return element };
        return along(module, &module.model.route(from, to).unwrap_or_default(), element);
    };
    let (old_enum, new_enum) = (from.meaning.enumeration, to.meaning.enumeration);
    if old_enum.is_some() && old_enum == new_enum && matches!(conversion, Conversion::Copy) {
        return element;
    }
    // A method call dereferences by itself, and would bind tighter than the `*` of an element.
    let receiver =
        if old_enum.is_some() && from.array_length.is_some() { quote!(value) } else { element };
    let raw = module.unwrap(old_enum, receiver);
    let saturate = |value| {
        if old.rust_name() == new.rust_name() { value } else { quote!(rt::saturate(#value)) }
    };
    let raw = match conversion {
        Conversion::Copy | Conversion::Nested { .. } => saturate(raw),
        Conversion::Values(replacements) => {
            replace(raw, replacements, [old, new], saturate(quote!(other)))
        }
        Conversion::Bits(moves) => {
            let pairs = moves.iter().map(|&BitMove { from, to }| {
                [from, to].map(|mask| tokens::hexadecimal(mask.into()))
            });
            let pairs = pairs.map(|[from, to]| quote!((#from, #to)));
            quote!(rt::move_bits(#raw, &[#(#pairs),*]))
        }
    };
    module.wrap(new_enum, raw)
}

fn replace(
    raw: TokenStream,
    replacements: &[Replacement],
    [old, new]: [Primitive; 2],
    other: TokenStream,
) -> TokenStream {
    let arms = replacements.iter().map(|&Replacement { from, to }| {
        let (from, to) = (tokens::number(from, old), tokens::number(to, new));
        // NaN is no pattern.
        if old.is_float() {
            quote!(other if !rt::is_valid(other, #from) => #to)
        } else {
            quote!(#from => #to)
        }
    });
    quote!(match #raw { #(#arms,)* other => #other })
}
