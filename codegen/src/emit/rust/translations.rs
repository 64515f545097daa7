//! Translations between versions. Each lives in the module of the older message.

use std::collections::HashMap;
use std::sync::Arc;

use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use super::tokens::{self, ident};
use crate::model::{
    Assignment, BitMove, Conversion, Doubt, Field, Message, MessageId, NumberMap, Replacement,
    Rest, Suspect, Translation,
};
use crate::primitive::{Number, Primitive};

/// A longer list becomes a constant, so that the fields that share it do not each repeat it.
const MOST_IN_PLACE: usize = 16;

pub fn emit(module: Module<'_>) -> TokenStream {
    let Module { model, message, .. } = module;
    let mut writer = Writer { module, shared: HashMap::new(), constants: TokenStream::new() };
    let mut items: TokenStream =
        model.translations_in(message.id).iter().map(|own| writer.implement(own)).collect();
    items.extend(writer.constants);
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

struct Writer<'a> {
    module: Module<'a>,
    /// The names of the constants, by the address of what each holds.
    shared: HashMap<*const (), TokenStream>,
    constants: TokenStream,
}

impl Writer<'_> {
    fn implement(&mut self, translation: &Translation) -> TokenStream {
        let (module, Translation { from, to, through, doubts, .. }) = (self.module, translation);
        let body = match *through {
            // That version has a translation to the newest in its turn.
            Some(next) => self.along(&[*from, next, *to], quote!(*source)),
            None => self.direct(&module.model[*from], &module.model[*to]),
        };
        let doubts = (!doubts.is_empty()).then(|| self.doubts(doubts));
        let doubts = doubts.map(|doubts| quote!(const DOUBTS: &'static [rt::Doubt] = #doubts;));
        let (from, to) = (module.message_path(*from), module.message_path(*to));
        quote! {
            impl rt::TranslateFrom<#from> for #to {
                #doubts

                #[inline]
                fn translate_from(source: &#from) -> Self {
                    #body
                }
            }
        }
    }

    /// Translates `value` from the first message of `route` to each of the others in turn.
    fn along(&self, route: &[MessageId], value: TokenStream) -> TokenStream {
        route.iter().skip(1).fold(value, |value, &id| {
            let path = self.module.message_path(id);
            quote!(rt::translate::<_, #path>(#value))
        })
    }

    /// Names every field, so that none can be forgotten.
    fn direct(&mut self, from: &Message, to: &Message) -> TokenStream {
        let assignments = self.module.model.steps.assignments(from.id, to.id).unwrap_or_default();
        let names = to.fields.iter().map(|field| ident(&field.rust_name));
        let values = to
            .fields
            .iter()
            .zip(assignments)
            .map(|(field, assignment)| self.value(from, field, assignment));
        quote!(Self { #(#names: #values),* })
    }

    fn value(&mut self, message: &Message, to: &Field, assignment: &Assignment) -> TokenStream {
        let module = self.module;
        let (from, conversion, fill) = match assignment {
            Assignment::Default => return module.field_value(to, None),
            Assignment::Value(value) => return module.field_value(to, Some(*value)),
            Assignment::Expression { code, .. } => return code.parse().unwrap_or_default(),
            Assignment::Field { source, conversion, fill } => {
                (&message.fields[*source], conversion, *fill)
            }
        };
        let name = ident(&from.rust_name);
        let is_same_type =
            from.field_type == to.field_type && from.meaning.enumeration == to.meaning.enumeration;
        let is_copy =
            is_same_type && !matches!(conversion, Conversion::Number(map) if !map.is_plain());
        if is_copy && from.array_length == to.array_length {
            return quote!(source.#name);
        }
        if to.array_length.is_none() {
            return self.convert(from, to, conversion, quote!(source.#name));
        }
        let element = if is_copy {
            quote!(*value)
        } else {
            self.convert(from, to, conversion, quote!(*value))
        };
        let elements =
            if from.is_string() { quote!(source.#name.as_array()) } else { quote!(&source.#name) };
        let fill = module.element_value(to, fill);
        let array = quote!(rt::resize(#elements, #fill, |value| #element));
        if to.is_string() { quote!(rt::FixedStr::from_array(#array)) } else { array }
    }

    /// One element of `to`, from one of `from`.
    fn convert(
        &mut self,
        from: &Field,
        to: &Field,
        conversion: &Conversion,
        element: TokenStream,
    ) -> TokenStream {
        let module = self.module;
        let (map, types) = match (conversion, from.primitive().zip(to.primitive())) {
            (Conversion::Number(map), Some(types)) => (map, types.into()),
            (Conversion::Number(_), None) => return element,
            (Conversion::Message { from, to }, _) => {
                return self.along(&module.model.route(*from, *to).unwrap_or_default(), element);
            }
        };
        let enumeration = from.meaning.enumeration;
        // A method call dereferences by itself, and would bind tighter than the `*` of an element.
        let receiver = if enumeration.is_some() && from.array_length.is_some() {
            quote!(value)
        } else {
            element
        };
        module.wrap(
            to.meaning.enumeration,
            self.number(module.unwrap(enumeration, receiver), map, types),
        )
    }

    fn number(
        &mut self,
        raw: TokenStream,
        map: &NumberMap,
        [old, new]: [Primitive; 2],
    ) -> TokenStream {
        let rest = |value| match &map.table.rest {
            Rest::Saturate if old.rust_name() == new.rust_name() => value,
            Rest::Saturate => quote!(rt::saturate(#value)),
            Rest::StandIn(stand_in) => {
                let stand_in = tokens::integer(*stand_in);
                quote!(rt::fit_or(#value, #stand_in))
            }
            Rest::Bits(moves) => {
                let pairs = moves.iter().map(|&BitMove { from, to }| {
                    [from, to].map(|mask| tokens::hexadecimal(mask.into()))
                });
                let pairs = pairs.map(|[from, to]| quote!((#from, #to)));
                quote!(rt::move_bits(#value, &[#(#pairs),*]))
            }
        };
        let replacing = |raw,
                         entries: &mut dyn Iterator<Item = &Replacement>,
                         rest: &dyn Fn(TokenStream) -> TokenStream| {
            let arms: Vec<_> = entries.map(|entry| arm(entry, old, new)).collect();
            if arms.is_empty() {
                return rest(raw);
            }
            let other = rest(quote!(other));
            quote!(match #raw { #(#arms,)* other => #other })
        };
        let moves = if let Rest::Bits(moves) = &map.table.rest { moves.len() } else { 0 };
        if map.table.replacements().len() + moves <= MOST_IN_PLACE {
            return replacing(raw, &mut map.replacements(), &rest);
        }
        let function = self.share(&map.table, "convert", |_, name| {
            let body = replacing(quote!(raw), &mut map.table.replacements().iter(), &rest);
            let [old, new] = [old, new].map(tokens::primitive);
            quote!(fn #name(raw: #old) -> #new { #body })
        });
        replacing(raw, &mut map.marker.iter(), &|value| quote!(#function(#value)))
    }

    fn doubts(&mut self, doubts: &[Doubt]) -> TokenStream {
        let entries = doubts.iter().map(|Doubt { field, elements, suspect }| {
            let elements = tokens::size(*elements);
            let (constructor, list) = match suspect {
                Suspect::Any => ("any", None),
                Suspect::Values(values) if values.iter().all(|value| value.as_int().is_some()) => {
                    let entry = |value: &Number| tokens::number(*value, Primitive::I64);
                    ("integers", Some(self.list(values, quote!(i128), entry)))
                }
                Suspect::Values(values) => (
                    "floats",
                    Some(self.list(values, quote!(f64), |value| tokens::float(value.to_f64()))),
                ),
                Suspect::Masks(masks) => {
                    let entry = |mask: &u64| {
                        TokenStream::from(proc_macro2::TokenTree::from(tokens::hexadecimal(
                            (*mask).into(),
                        )))
                    };
                    ("masks", Some(self.list(masks, quote!(i128), entry)))
                }
                Suspect::Nested(inner) => {
                    let name = self.share(inner, "DOUBTS", |writer, name| {
                        let doubts = writer.doubts(inner);
                        quote!(const #name: &[rt::Doubt] = #doubts;)
                    });
                    ("nested", Some(name))
                }
            };
            let (constructor, list) = (ident(constructor), list.into_iter());
            quote!(rt::Doubt::#constructor(#field, #elements #(, #list)*))
        });
        quote!(&[#(#entries),*])
    }

    fn list<T>(
        &mut self,
        items: &Arc<[T]>,
        item_type: TokenStream,
        entry: impl Fn(&T) -> TokenStream,
    ) -> TokenStream {
        let in_place = || {
            let entries = items.iter().map(&entry);
            quote!(&[#(#entries),*])
        };
        if items.len() <= MOST_IN_PLACE {
            return in_place();
        }
        self.share(items, "VALUES", |_, name| {
            let list = in_place();
            quote!(const #name: &[#item_type] = #list;)
        })
    }

    /// The name of the item for `data`, which `define` makes on first use.
    fn share<T: ?Sized>(
        &mut self,
        data: &Arc<T>,
        stem: &str,
        define: impl FnOnce(&mut Self, &TokenStream) -> TokenStream,
    ) -> TokenStream {
        let address = Arc::as_ptr(data).cast::<()>();
        if let Some(name) = self.shared.get(&address) {
            return name.clone();
        }
        let name = ident(&format!("{stem}_{}", self.shared.len() + 1));
        let name = quote!(#name);
        self.shared.insert(address, name.clone());
        let item = define(self, &name);
        self.constants.extend(item);
        name
    }
}

fn arm(&Replacement { from, to }: &Replacement, old: Primitive, new: Primitive) -> TokenStream {
    let (from, to) = (tokens::number(from, old), tokens::number(to, new));
    // NaN is no pattern.
    if old.is_float() {
        quote!(other if !rt::is_valid(other, #from) => #to)
    } else {
        quote!(#from => #to)
    }
}
