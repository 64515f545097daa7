//! Resolves the `.srv` files whose request and response, its two halves, hold only our messages.

use std::collections::{HashMap, HashSet};

use heck::ToUpperCamelCase;

use super::by_name::ByName;
use crate::common::names::{Scope, px4_snake_case, rust_identifiers};
use crate::common::source::{Package, service_stem};
use crate::common::{CollectVec, order};
use crate::input::ServiceFile;
use crate::model::{Message, Model, Service, ServiceField, ServicePart};
use crate::parse::{Definition, Field, is_identifier, parse_service};
use crate::resolve::layout::MAX_BYTES;
use crate::{Code, Diagnostics};

/// Why a service is skipped.
struct SkipReason<'a> {
    /// The slice of the service's file that the warning points at.
    at: &'a str,
    reason: String,
}

struct Builder<'a> {
    model: &'a Model,
    messages: &'a ByName<'a>,
    rust_names: Scope,
}

pub fn all(
    files: &[ServiceFile],
    model: &Model,
    messages: &ByName<'_>,
    diagnostics: &mut Diagnostics,
) -> Vec<Service> {
    let mut builder = Builder { model, messages, rust_names: Scope::default() };
    let (mut services, mut texts) = (Vec::new(), HashMap::<&str, &str>::new());
    for source in files {
        let (file, name) =
            (&source.file, service_stem(source.file.file_name()).unwrap_or_default());
        let service = match texts.get(name) {
            Some(text) if *text == file.text => continue,
            Some(_) => {
                Err(SkipReason { at: &file.text[..0], reason: "another file has that name".into() })
            }
            None => builder.service(name, source),
        };
        match service {
            Ok(service) => {
                texts.insert(name, &file.text);
                services.push((name, service));
            }
            Err(SkipReason { at, reason }) => {
                let problem = format!("the service `{name}` is skipped: {reason}");
                let help = "each half must be one or more fields, each a message among the inputs";
                diagnostics.report(Code::SkippedService, file.span_of(at), problem).help_with(help);
            }
        }
    }
    order::sort_by_key(&mut services, |&(name, _)| name);
    services.into_iter().map(|(_, service)| service).collect_vec()
}

/// Returns the type names of the fields of the firmware's services.
pub fn held_messages(files: &[ServiceFile]) -> Vec<String> {
    let served = files.iter().filter(|source| source.file.package.as_ref().is_none_or(is_served));
    let halves = served.filter_map(|source| parse_service(&source.file)).flatten();
    let fields = halves.flat_map(|half| half.fields);
    let ours = fields.filter(|field| field.package.is_none_or(Package::is_px4_name));
    ours.map(|field| field.type_name.to_owned()).collect_vec()
}

/// Returns whether the firmware offers the services of this package.
fn is_served(package: &Package) -> bool {
    package.is_px4() && package.name != Package::PX4_ARCHIVE
}

impl Builder<'_> {
    fn service<'s>(
        &mut self,
        name: &str,
        source: &'s ServiceFile,
    ) -> Result<Service, SkipReason<'s>> {
        let start = &source.file.text[..0];
        let refuse = |reason: String| SkipReason { at: start, reason };
        if !is_identifier(name) {
            return Err(refuse("its file name is no name of a type".into()));
        }
        if let Some(package) = source.file.package.as_ref().filter(|package| !is_served(package)) {
            return Err(refuse(format!("it belongs to the package `{}`", package.name)));
        }
        let [request, response] = parse_service(&source.file)
            .ok_or_else(|| refuse("it needs one line of `---` between its halves".into()))?;
        let (request, response) = (self.fields(&request, start)?, self.fields(&response, start)?);
        let own_name = px4_snake_case(name);
        Ok(Service {
            name: name.to_owned(),
            path: format!("fmu/{own_name}"),
            rust_name: self.rust_names.claim(&own_name.to_ascii_uppercase()),
            request: self.part(format!("{name}_Request"), request),
            response: self.part(format!("{name}_Response"), response),
        })
    }

    fn fields<'s>(
        &self,
        half: &Definition<'s>,
        start: &'s str,
    ) -> Result<Vec<ServiceField>, SkipReason<'s>> {
        let constants = half.constants.iter().map(|constant| constant.name);
        if let Some(at) = half.broken_lines.iter().copied().chain(constants).next() {
            return Err(SkipReason { at, reason: "this is no field that holds a message".into() });
        }
        if half.fields.is_empty() {
            return Err(SkipReason { at: start, reason: "one half is empty".into() });
        }
        let (mut names, mut size) = (HashSet::new(), 0);
        let rust_names = rust_identifiers(half.fields.iter().map(|field| field.name));
        let fields = half.fields.iter().zip(rust_names).map(|(field, rust_name)| {
            let refuse = |reason| SkipReason { at: field.type_name, reason };
            let message = self.held_by(field).map_err(refuse)?;
            size += message.layout.uorb_size as u64;
            if !names.insert(field.name) {
                return Err(refuse(format!("`{}` is declared twice", field.name)));
            } else if size > MAX_BYTES {
                return Err(refuse("one half is larger than 65,535 bytes".into()));
            }
            Ok(ServiceField { name: field.name.to_owned(), rust_name, message: message.id })
        });
        fields.collect()
    }

    fn held_by(&self, field: &Field<'_>) -> Result<&Message, String> {
        let is_ours = field.package.is_none_or(Package::is_px4_name);
        match self.messages.get(field.type_name).filter(|_| is_ours) {
            Some(_) if field.array_length.is_some() => Err(format!("`{}` is an array", field.name)),
            Some(message) => Ok(message),
            None => Err(format!("`{}` is no message among the inputs", field.type_name)),
        }
    }

    fn part(&mut self, name: String, fields: Vec<ServiceField>) -> ServicePart {
        let cdr_size =
            fields.iter().fold(0, |at, field| self.model[field.message].layout.cdr.end_from(at));
        let rust_name = self.rust_names.claim(&name.to_upper_camel_case());
        ServicePart { name, rust_name, fields, cdr_size }
    }
}
