//! Emits the rules with which the log reader reads a message from other firmwares' logs.

use proc_macro2::TokenStream;
use quote::quote;
use uorbgen_runtime::log::{Op, Precedence, Release, Side, Span};

use super::tokens::{self, ident, number_variant as number, scaling};
use crate::model::{
    FieldState, LogCondition, LogForm, LogInput, LogRule, LogRules, LogSource, LogStage, Sign,
};

pub fn emit(LogRules { releases, history, forms }: &LogRules) -> TokenStream {
    let releases = span(*releases);
    let (history, forms) =
        (list_setter("history", history, stage), list_setter("forms", forms, form));
    quote! {
        /// How the logs of other firmwares have this message.
        pub(super) const LOG_RULES: rt::log::Rules = {
            use rt::log::prelude::*;
            Rules::new(#releases) #history #forms
        };
    }
}

/// Returns the call `.setter(&[...])`, or `None` if there are no items.
fn list_setter<T>(
    setter: &str,
    items: &[T],
    item: impl Fn(&T) -> TokenStream,
) -> Option<TokenStream> {
    let (setter, list) = (ident(setter), list(items, item));
    (!items.is_empty()).then(|| quote!(.#setter(#list)))
}

fn list<T>(items: &[T], item: impl Fn(&T) -> TokenStream) -> TokenStream {
    let items = items.iter().map(item);
    quote!(&[#(#items),*])
}

fn release(release: Release) -> TokenStream {
    let constructor = ident(if release.is_main { "main_after" } else { "new" });
    let [major, minor] = [release.major, release.minor].map(tokens::integer);
    quote!(Release::#constructor(#major, #minor))
}

fn span(span: Option<Span>) -> TokenStream {
    let ends = span.map(|Span(earliest, latest)| [earliest, latest].map(release));
    ends.map_or(quote!(None), |[earliest, latest]| quote!(Some(Span(#earliest, #latest))))
}

fn stage(stage: &LogStage) -> TokenStream {
    let constructor = ident(if stage.from == Side::Old { "onward" } else { "back" });
    let (last, rules) = (release(stage.last), list(&stage.rules, rule));
    quote!(Stage::#constructor(#last, #rules))
}

fn form(form: &LogForm) -> TokenStream {
    let fingerprint = tokens::hexadecimal(form.fingerprint.into());
    let steps = list(&form.steps, |rules| list(rules, rule));
    let firmwares = list_setter("of", &form.firmwares, |firmware| {
        let (name, releases) = (tokens::string(&firmware.name), span(firmware.releases));
        quote!(NamedFirmware::new(#name, #releases))
    });
    quote!(Form::new(#fingerprint, #steps) #firmwares)
}

fn rule(rule: &LogRule) -> TokenStream {
    let (field, source) = (tokens::string(&rule.field), source(&rule.source));
    let lost_flags = (rule.lost_flags != 0).then(|| tokens::hexadecimal(rule.lost_flags));
    let guard = rule.guard.as_ref().map(|guard| {
        let (markers, no_value) = (list(&guard.markers, condition), number(guard.no_value));
        quote!(.guard(#markers, #no_value))
    });
    let calls = [
        list_setter("map", &rule.map, |&(from, to)| {
            let [from, to] = [from, to].map(number);
            quote!((#from, #to))
        }),
        list_setter("lost_members", &rule.lost_members, |&member| {
            let member = tokens::integer(member);
            quote!(#member)
        }),
        list_setter("flags", &rule.flags, |&(from, to)| {
            let [from, to] = [from, to].map(tokens::hexadecimal);
            quote!((#from, #to))
        }),
        lost_flags.map(|mask| quote!(.lost_flags(#mask))),
        rule.scale.map(scaling),
        rule.fill.map(number).map(|value| quote!(.fill(#value))),
        guard,
        list_setter("when", &rule.when, condition),
        list_setter("shown_by", &rule.signs, sign),
        rule.keeps_numbers.then(|| quote!(.numbers())),
        rule.is_uncertain.then(|| quote!(.uncertain())),
        (rule.precedence != Precedence::AfterHistory).then(|| {
            let name = ident(&format!("{:?}", rule.precedence));
            quote!(.precedence(Precedence::#name))
        }),
        rule.is_correction.then(|| quote!(.correction())),
    ];
    quote!(Rule::new(#field, Source::#source) #(#calls)*)
}

fn source(source: &LogSource) -> TokenStream {
    match source {
        LogSource::SameName => quote!(SameName),
        LogSource::Rename(name) => quote!(Rename(#name)),
        LogSource::Copy(name) => quote!(Copy(#name)),
        LogSource::Element(array, index) => {
            let index = tokens::size(*index);
            quote!(Element(#array, #index))
        }
        LogSource::Gather(inputs) => {
            let inputs = list(inputs, input);
            quote!(Gather(#inputs))
        }
        LogSource::Value(value) => {
            let value = number(*value);
            quote!(Value(#value))
        }
        LogSource::Formula(formula) => {
            let (inputs, ops) = (list(&formula.inputs, input), list(&formula.ops, op));
            quote!(Formula(#inputs, #ops))
        }
        LogSource::Code => quote!(Code),
        LogSource::Unknown => quote!(Unknown),
    }
}

fn input(LogInput { field, element }: &LogInput) -> TokenStream {
    match element.map(tokens::size) {
        Some(index) => quote!(Input::Element(#field, #index)),
        None => quote!(Input::Field(#field)),
    }
}

fn op(op: &Op) -> TokenStream {
    let variant = match *op {
        Op::Input(index) => {
            let index = tokens::size(index);
            quote!(Input(#index))
        }
        Op::Number(value) => {
            let value = number(value);
            quote!(Number(#value))
        }
        Op::Cast(to) => {
            let to = ident(&format!("{to:?}"));
            quote!(Cast(rt::NumberType::#to))
        }
        plain => {
            let name = ident(&format!("{plain:?}"));
            quote!(#name)
        }
    };
    quote!(Op::#variant)
}

fn condition(LogCondition { field, value }: &LogCondition) -> TokenStream {
    let value = number(*value);
    quote!(Condition(#field, #value))
}

fn sign(Sign { field, state }: &Sign) -> TokenStream {
    match state {
        FieldState::Present => quote!(Sign::Present(#field)),
        FieldState::Absent => quote!(Sign::Absent(#field)),
        FieldState::Typed(text) => quote!(Sign::Typed(#field, #text)),
    }
}
