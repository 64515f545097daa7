//! Emits what a route does to the source's fields, as data for `try_translate` and the log reader.

use std::ops::RangeInclusive;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use uorbgen_runtime::Number;

use super::writer::{ConstantKey, Writer};
use crate::common::CollectVec;
use crate::emit::rust::tokens;
use crate::model::{
    Dropped, Effect, FieldEffect, Problems, Refusal, RefusedValues, Route, SourceElements,
    StrictReading,
};

impl Writer<'_> {
    /// Returns the route's checks as a slice of `rt::LossCheck`.
    pub fn checks(&mut self, route: &Route) -> TokenStream {
        let mut checks =
            route.effects.iter().flat_map(|effect| self.checks_of(route, effect)).collect_vec();
        checks.extend(self.rounding_in_cases(route));
        quote!(&[#(#checks),*])
    }

    /// Returns a check that tolerates rounding for each float that a case scales, because such a
    /// float may come back from a round trip with different last digits.
    fn rounding_in_cases(&self, route: &Route) -> Vec<TokenStream> {
        const RELATIVE_TOLERANCE: f64 = 5e-7;
        let (model, [from, to]) = (self.module.model, [route.versions[0], route.versions[1]]);
        let cases = model.firmwares.cases(from, to).iter();
        let scaled = cases.filter(|case| case.numbers.scale.is_some());
        let names = crate::common::order::distinct(
            scaled.map(|case| &model[from].fields[case.field].name).collect_vec(),
        );
        let relative = tokens::float(RELATIVE_TOLERANCE);
        names
            .into_iter()
            .map(|name| quote!(rt::LossCheck::round(#name, 0.0, #relative)))
            .collect_vec()
    }

    /// Returns the parts of the source that the route drops, as a slice of `rt::Dropped`.
    pub fn dropped(&mut self, route: &Route) -> TokenStream {
        let fields = &self.module.model[route.versions[0]].fields;
        let entries = route.dropped.iter().flatten().map(|dropped| match dropped {
            Dropped::Field(field) => {
                let name = &fields[*field].name;
                quote!(rt::Dropped::Field(#name))
            }
            Dropped::Elements(field, elements) => {
                let (name, [start, end]) =
                    (&fields[*field].name, [elements.start, elements.end].map(tokens::size));
                quote!(rt::Dropped::Elements(#name, #start..#end))
            }
            Dropped::Within(field, nested) => {
                let name = &fields[*field].name;
                let inner = self.constant(
                    ConstantKey::Dropped(nested.id),
                    quote!(rt::Dropped),
                    &|writer| writer.dropped(nested),
                );
                quote!(rt::Dropped::Within(#name, #inner))
            }
        });
        quote!(&[#(#entries),*])
    }

    fn checks_of(&mut self, route: &Route, field_effect: &FieldEffect) -> Vec<TokenStream> {
        let Some(SourceElements { field, elements, needs_first }) = &field_effect.source else {
            return Vec::new();
        };
        let [source, target] =
            [0, route.versions.len() - 1].map(|at| &self.module.model[route.versions[at]]);
        let name = &source.fields[*field].name;
        let destination = field_effect.target.map(|index| {
            let (name, first) =
                (&target.fields[index.field].name, tokens::size(index.element.unwrap_or(0)));
            quote!(rt::Target::new(#name, #first))
        });
        let calls = match &field_effect.effect {
            Effect::Problems { problems, .. } => self.refusals(name, problems, destination),
            Effect::ProblemInResult => vec![quote!(refuse(#name, rt::Values::All))],
            Effect::Rounded(tolerance) => {
                let [absolute, relative] =
                    [tolerance.absolute, tolerance.relative].map(tokens::float);
                vec![quote!(round(#name, #absolute, #relative))]
            }
            Effect::IgnoredWithoutFirst => vec![quote!(ignore_without_first(#name))],
            Effect::Nested(nested) => {
                let inner = self.constant(
                    ConstantKey::Checks(nested.id),
                    quote!(rt::LossCheck),
                    &|writer| writer.checks(nested),
                );
                let destination = destination.map(|destination| quote!(.to(&#destination)));
                vec![quote!(within(#name, #inner) #destination)]
            }
        };
        let [start, end] = [elements.start, elements.end].map(tokens::size);
        let elements = (*elements != (0..1)).then(|| quote!(.elements(#start..#end)));
        let condition = needs_first.then(|| quote!(.with_first()));
        calls
            .into_iter()
            .map(|call| quote!(rt::LossCheck::#call #elements #condition))
            .collect_vec()
    }

    fn refusals(
        &mut self,
        name: &str,
        problems: &Problems,
        destination: Option<TokenStream>,
    ) -> Vec<TokenStream> {
        let refusals = problems.refusals().iter().enumerate().map(
            |(index, Refusal { values, replacement })| {
                let values = self.values(ConstantKey::Values(problems.id, index), values);
                let replacement = replacement.map(|replacement| match replacement {
                    StrictReading::Unrecognized(number) => {
                        let number = tokens::integer(number);
                        quote!(replace(#number))
                    }
                    StrictReading::Flag { clear, set } => {
                        let [clear, set] =
                            [clear, set].map(|mask| tokens::hexadecimal(mask.into()));
                        quote!(replace_flag(#clear, #set))
                    }
                });
                let target = destination
                    .as_ref()
                    .zip(replacement)
                    .map(|(destination, call)| quote!(.to(&#destination.#call)));
                quote!(refuse(#name, rt::Values::#values) #target)
            },
        );
        refusals.collect_vec()
    }

    fn values(&mut self, key: ConstantKey, values: &RefusedValues) -> TokenStream {
        match values {
            RefusedValues::All => quote!(All),
            RefusedValues::WithFlag(masks) => {
                let mask = |mask: &u64| tokens::hexadecimal((*mask).into()).into_token_stream();
                let masks = self.list(key, masks, quote!(i128), mask);
                quote!(WithFlag(#masks))
            }
            RefusedValues::Between(ranges) => {
                let (variant, bound) = match ranges.first().map(|range| range.start()) {
                    Some(Number::Int(_)) => (quote!(Integers), quote!(i128)),
                    _ => (quote!(Floats), quote!(f64)),
                };
                let ranges =
                    self.list(key, ranges, quote!(::core::ops::RangeInclusive<#bound>), range);
                quote!(#variant(#ranges))
            }
        }
    }
}

fn range(range: &RangeInclusive<Number>) -> TokenStream {
    let [start, end] = [range.start(), range.end()].map(|bound| match *bound {
        Number::Int(bound) => tokens::integer(bound).into_token_stream(),
        float => tokens::float(float.to_f64()),
    });
    quote!(#start..=#end)
}
