//! Holds the options with which users adjust the generated Rust: serde, derives and attributes.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::parse::Parser;

use crate::common::names::message_name;
use crate::common::suggest;
use crate::model::{Field, Message, Model};
use crate::{Code, Diagnostics, Error};

#[derive(Clone, Debug, Default)]
pub struct RustOptions {
    pub serde: Serde,
    pub writes_non_finite_strings: bool,
    pub derives: Vec<Extra>,
    pub attributes: Vec<Extra>,
    pub is_unformatted: bool,
}

#[derive(Clone, Debug, Default)]
pub enum Serde {
    #[default]
    Never,
    Always,
    /// serde's traits are derived only under this feature of the user's crate.
    Feature(String),
}

impl Serde {
    /// The help text that describes the names that [`check_feature`](Self::check_feature) accepts.
    pub const FEATURE_HELP: &str =
        "name a feature of your crate: a letter, digit or `_`, then also `-`, `+` or `.`";

    /// Refuses a feature name that Cargo would refuse, since serde could then never be turned on.
    pub fn check_feature(name: &str) -> Result<(), String> {
        const PUNCTUATION: [char; 3] = ['-', '+', '.'];
        // Besides this punctuation, Cargo accepts any character that may appear in an identifier.
        let word = format!("a{}_", name.replace(PUNCTUATION, "_"));
        let is_word = syn::parse_str::<syn::Ident>(&word).is_ok_and(|ident| ident == word);
        match name {
            "" => Err("the name of serde's feature is empty".to_owned()),
            _ if is_word && !name.starts_with(PUNCTUATION) => Ok(()),
            _ => Err(format!("{name:?} cannot be the name of a Cargo feature")),
        }
    }
}

/// A derive or an attribute that the user adds to the generated code.
#[derive(Clone, Debug)]
pub struct Extra {
    /// Where the code goes, written as `Message` or `Message.field`. `None` means every message.
    pub target: Option<String>,
    pub code: String,
}

struct Target<'a> {
    message: String,
    field: Option<&'a str>,
}

impl Extra {
    fn target(&self) -> Option<Target<'_>> {
        let target = self.target.as_deref()?;
        let (message, field) = target.split_once('.').map_or((target, None), |(a, b)| (a, Some(b)));
        Some(Target { message: message_name(message), field })
    }

    fn applies_to(&self, message: &Message, field: Option<&str>) -> bool {
        self.target().map_or(field.is_none(), |target| {
            target.message == message.name && target.field == field
        })
    }

    /// Returns the code as tokens. [`RustOptions::check`] has made sure that it parses.
    fn tokens(&self) -> TokenStream {
        self.code.parse().unwrap_or_default()
    }
}

impl RustOptions {
    pub fn check(&self, model: &Model, diagnostics: &mut Diagnostics) -> Result<(), Error> {
        self.check_serde().map_err(Error::Usage)?;
        for derive in &self.derives {
            let is_for_field = derive.target().is_some_and(|target| target.field.is_some());
            if is_for_field || syn::Path::parse_mod_style.parse_str(&derive.code).is_err() {
                let code = &derive.code;
                return Err(Error::Usage(format!(
                    "cannot derive `{code}`: give one trait, such as `Hash`, for whole messages"
                )));
            }
        }
        for Extra { code, .. } in &self.attributes {
            if let Err(error) = syn::Attribute::parse_outer.parse_str(code) {
                return Err(Error::Usage(format!(
                    "`{code}` is not an attribute such as `#[must_use]`: {error}"
                )));
            }
        }
        for Target { message, field } in
            self.derives.iter().chain(&self.attributes).filter_map(Extra::target)
        {
            let (problem, help) = match (model.find(&message), field) {
                (None, _) => (
                    format!("there is no message `{message}`"),
                    suggest(&message, model.names(), "name one of the inputs"),
                ),
                (Some(definition), Some(field)) if definition.fields.named(field).is_none() => (
                    format!("`{message}` has no field `{field}`"),
                    suggest(field, definition.fields.names(), "name one of its fields"),
                ),
                _ => continue,
            };
            diagnostics.report(Code::UnknownMessage, None, problem).help_with(help);
        }
        Ok(())
    }

    fn check_serde(&self) -> Result<(), String> {
        match &self.serde {
            Serde::Feature(name) => Serde::check_feature(name)
                .map_err(|problem| format!("{problem}; {}", Serde::FEATURE_HELP)),
            Serde::Never if self.writes_non_finite_strings => {
                Err("`serde_non_finite_strings` needs `serde` or `serde_feature`".to_owned())
            }
            Serde::Never | Serde::Always => Ok(()),
        }
    }

    /// Returns the user's derives for a type in the module of `message`, leaving out the traits in
    /// `present`, which the type has already.
    pub fn derives(&self, message: &Message, present: &[&str]) -> Vec<TokenStream> {
        let mut present = present.to_vec();
        if !matches!(self.serde, Serde::Never) {
            present.extend(["Serialize", "Deserialize"]);
        }
        let mut derives = Vec::new();
        for derive in self.derives.iter().filter(|derive| derive.applies_to(message, None)) {
            let path = derive.code.trim().trim_start_matches("::");
            let is_well_known =
                ["std::", "core::", "serde::"].iter().any(|start| path.starts_with(start));
            let name = if is_well_known { path.rsplit("::").next().unwrap_or(path) } else { path };
            if !present.contains(&name) {
                present.push(name);
                derives.push(derive.tokens());
            }
        }
        derives
    }

    pub fn attributes(&self, message: &Message, field: Option<&Field>) -> TokenStream {
        let field = field.map(|field| field.name.as_str());
        self.attributes
            .iter()
            .filter(|extra| extra.applies_to(message, field))
            .map(Extra::tokens)
            .collect()
    }

    /// Whether a user's attribute tells serde how to read the field. The generator must then add no
    /// such attribute, because serde accepts only one.
    pub fn has_custom_deserializer(&self, message: &Message, field: &Field) -> bool {
        self.has_custom_function(message, field, "deserialize_with")
    }

    /// Whether a user's attribute tells serde how to write the field.
    pub fn has_custom_serializer(&self, message: &Message, field: &Field) -> bool {
        self.has_custom_function(message, field, "serialize_with")
    }

    fn has_custom_function(&self, message: &Message, field: &Field, key: &str) -> bool {
        let attributes =
            self.attributes.iter().filter(|extra| extra.applies_to(message, Some(&field.name)));
        // serde_with's attribute `serde_as` turns into `with`.
        attributes
            .map(Extra::tokens)
            .any(|tokens| contains_any_ident(tokens, &["with", key, "serde_as"]))
    }

    /// Returns `content` as an attribute, or `None` if serde is off. If serde depends on a feature,
    /// the attribute is wrapped in `cfg_attr`.
    pub fn serde_attribute(&self, content: impl FnOnce() -> TokenStream) -> Option<TokenStream> {
        match &self.serde {
            Serde::Never => None,
            Serde::Always => Some(content()).map(|content| quote!(#[#content])),
            Serde::Feature(name) => {
                Some(content()).map(|content| quote!(#[cfg_attr(feature = #name, #content)]))
            }
        }
    }

    /// Returns the attributes that derive serde's traits. They use the runtime's re-export of
    /// serde, so that users need not depend on serde themselves.
    pub fn serde_derive(&self, settings: impl FnOnce() -> TokenStream) -> Option<TokenStream> {
        let derive =
            self.serde_attribute(|| quote!(derive(rt::serde::Serialize, rt::serde::Deserialize)))?;
        let settings = settings();
        let configuration = self.serde_attribute(|| quote!(serde(crate = "rt::serde" #settings)));
        Some(quote!(#derive #configuration))
    }

    /// Returns the attribute that makes serde use a field's name from the `.msg` file, if its Rust
    /// name differs.
    pub fn serde_rename(&self, msg_name: &str, rust_name: &str) -> Option<TokenStream> {
        let is_renamed = rust_name.trim_start_matches("r#") != msg_name;
        self.serde_attribute(|| quote!(serde(rename = #msg_name))).filter(|_| is_renamed)
    }
}

fn contains_any_ident(tokens: TokenStream, names: &[&str]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.iter().any(|name| ident == name),
        TokenTree::Group(group) => contains_any_ident(group.stream(), names),
        TokenTree::Punct(_) | TokenTree::Literal(_) => false,
    })
}
