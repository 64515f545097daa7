//! Emits the value of each field in one step.

use proc_macro2::TokenStream;
use quote::quote;

use super::writer::Writer;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::emit::rust::tokens::{self, ident};
use crate::model::{Assignment, Conversion, Field, FieldCopy, Guard, Marker, Message, MessageId};

impl Writer<'_> {
    /// Translates `value` from the first message of `route` to each of the others in turn.
    pub fn translate_along(&self, route: &[MessageId], value: TokenStream) -> TokenStream {
        route.iter().skip(1).fold(value, |value, &id| {
            let path = self.module.message_path(id);
            quote!(rt::translate::<_, #path>(#value))
        })
    }

    pub fn step(&mut self, from: &Message, to: &Message) -> TokenStream {
        let assignments = self.module.model.steps.assignments(from.id, to.id).unwrap_or_default();
        let fields = self.fields(from, to, assignments);
        quote!(Self #fields)
    }

    /// Returns the braces of a struct literal for `to`. It names every field, so that rustc would
    /// report one that is missing.
    pub(super) fn fields(
        &mut self,
        from: &Message,
        to: &Message,
        assignments: &[Assignment],
    ) -> TokenStream {
        let names = to.fields.iter().map(|field| ident(&field.rust_name));
        let values = to
            .fields
            .iter()
            .zip(assignments)
            .map(|(field, assignment)| self.value(from, to, field, assignment));
        quote!({ #(#names: #values),* })
    }

    fn value(
        &mut self,
        source: &Message,
        target: &Message,
        to: &Field,
        assignment: &Assignment,
    ) -> TokenStream {
        let module = self.module;
        let (value, guard) = match assignment {
            Assignment::Default => (self.unset(target, to), &None),
            Assignment::Value(value) => (module.field_value(to, Some(*value)), &None),
            Assignment::Expression(expression) => {
                (expression.code.parse().unwrap_or_default(), &expression.guard)
            }
            Assignment::Copy { copy, fill } if to.array_length.is_some() => {
                (self.array(source, to, copy, self.unset_element(target, to, *fill)), &copy.guard)
            }
            Assignment::Copy { copy, .. } => (self.scalar(source, to, copy), &copy.guard),
            Assignment::Gather { elements, fill } => {
                let (count, fill) = (elements.len(), self.unset_element(target, to, *fill));
                let elements = elements.iter().map(|copy| self.scalar(source, to, copy));
                let array = quote!([#(#elements),*]);
                (
                    if count == to.count() { array } else { quote!(rt::gather(&#array, #fill)) },
                    &None,
                )
            }
        };
        let Some(Guard { markers, no_value }) = guard else { return value };
        let conditions = markers.iter().map(|&marker| self.has_value(source, marker));
        let no_value = module.field_value(to, Some(Literal::from(*no_value)));
        quote!(if #(#conditions)&&* { #value } else { #no_value })
    }

    fn has_value(&self, source: &Message, Marker { field, value }: Marker) -> TokenStream {
        let field = &source.fields[field];
        let (name, first) = (ident(&field.rust_name), field.array_length.map(|_| quote!([0])));
        let raw = self.module.unwrap(field.meaning.enumeration, quote!(source.#name #first));
        let marker =
            tokens::number(Literal::from(value), field.primitive().unwrap_or(Primitive::F64));
        quote!(rt::is_valid(#raw, #marker))
    }

    fn scalar(&mut self, source: &Message, to: &Field, copy: &FieldCopy) -> TokenStream {
        let from = &source.fields[copy.source.field];
        let (name, index) = (ident(&from.rust_name), copy.source.element.map(tokens::size));
        let index = index.map(|index| quote!([#index]));
        let element = quote!(source.#name #index);
        if self.is_verbatim(from, to, copy) {
            element
        } else {
            self.convert(from, to, copy, element)
        }
    }

    fn array(
        &mut self,
        source: &Message,
        to: &Field,
        copy: &FieldCopy,
        fill: TokenStream,
    ) -> TokenStream {
        let from = &source.fields[copy.source.field];
        let name = ident(&from.rust_name);
        let element = match self.is_verbatim(from, to, copy) {
            true if from.array_length == to.array_length => return quote!(source.#name),
            true => quote!(*value),
            // An enum is read by a method call, which dereferences `value` by itself. A `*` would
            // apply to the call's result.
            false if self.module.rust_enum(from.meaning.enumeration).is_some() => {
                self.convert(from, to, copy, quote!(value))
            }
            false => self.convert(from, to, copy, quote!(*value)),
        };
        let elements =
            if from.is_string() { quote!(source.#name.as_array()) } else { quote!(&source.#name) };
        let array = quote!(rt::resize(#elements, #fill, |value| #element));
        if to.is_string() { quote!(rt::FixedStr::from_array(#array)) } else { array }
    }

    /// Converts `element`, which is one element of the field `from`, to an element of the field
    /// `to`.
    fn convert(
        &mut self,
        from: &Field,
        to: &Field,
        copy: &FieldCopy,
        element: TokenStream,
    ) -> TokenStream {
        let module = self.module;
        match &copy.conversion {
            Conversion::Message { from, to } => match module.foreign {
                Some(foreign) => {
                    let translation = &foreign.translations[&[*from, *to]];
                    quote!(#translation(&#element))
                }
                None => self
                    .translate_along(&module.model.route(*from, *to).unwrap_or_default(), element),
            },
            Conversion::Number(numbers) => {
                let marker = numbers.marker.filter(|_| copy.guard.is_none());
                let raw =
                    self.number(module.unwrap(from.meaning.enumeration, element), numbers, marker);
                module.wrap(to.meaning.enumeration, raw)
            }
        }
    }

    /// Whether an element can be copied as it is, because neither its type nor its value changes.
    fn is_verbatim(&self, from: &Field, to: &Field, copy: &FieldCopy) -> bool {
        let is_plain = copy.numbers().is_none_or(|numbers| {
            numbers.is_plain() || (copy.guard.is_some() && numbers.is_plain_but_for_marker())
        });
        is_plain
            && from.field_type == to.field_type
            && self.module.rust_enum(from.meaning.enumeration)
                == self.module.rust_enum(to.meaning.enumeration)
    }
}
