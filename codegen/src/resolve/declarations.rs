//! The bare messages: names, types, constants, topics and descriptions.

use std::collections::{BTreeMap, HashMap};

use super::catalog::{Entry, position};
use super::type_names;
use crate::model::*;
use crate::names::{self, Scope};
use crate::parse;
use crate::primitive::Primitive;
use crate::text::tidy;
use crate::{Code, Diagnostics};

pub fn declare(entries: &[Entry<'_>], diagnostics: &mut Diagnostics) -> Model {
    let names = entries.iter().map(|entry| entry.name.as_str());
    let rust_names = names::rust_identifiers(names);
    let mut modules = Scope::default();
    let mut messages = Vec::with_capacity(entries.len());
    for (entry, rust_name) in entries.iter().zip(rust_names) {
        check_duplicate_names(entry, diagnostics);
        check_timestamp(entry, diagnostics);
        let queue = entry.definition.constant(QUEUE_CONSTANT);
        messages.push(Message {
            id: MessageId(messages.len()),
            name: entry.name.clone(),
            family: entry.family.clone(),
            version: entry.version,
            is_historic: entry.is_historic(),
            versions: Vec::new(),
            step: None,
            is_selected: true,
            file: entry.file.clone(),
            rust_name,
            module: modules.claim(&names::module_name(&entry.name)),
            description: paragraphs(&entry.definition.description),
            topics: topics(entry, entries, diagnostics),
            queue_length: queue.map_or(1, |constant| constant.value.to_f64() as u32),
            fields: fields(entry, entries, diagnostics),
            constants: constants(entry),
            enums: Vec::new(),
            commands: None,
            ack: None,
            layout: Layout::default(),
        });
    }
    link_versions(&mut messages);
    Model { messages }
}

fn link_versions(messages: &mut [Message]) {
    let mut families: BTreeMap<String, Vec<MessageId>> = BTreeMap::new();
    for message in messages.iter() {
        families.entry(message.family.clone()).or_default().push(message.id);
    }
    for mut versions in families.into_values() {
        versions.sort_by_key(|id| (messages[id.0].version, messages[id.0].is_historic));
        // A file that archives the current version is no step towards it.
        if let [.., current, archived] = versions[..]
            && messages[current.0].version == messages[archived.0].version
        {
            messages[archived.0].versions = vec![archived];
            versions.pop();
        }
        for id in &versions {
            messages[id.0].versions = versions.clone();
        }
    }
}

fn check_duplicate_names(entry: &Entry<'_>, diagnostics: &mut Diagnostics) {
    let definition = &entry.definition;
    let fields = definition.fields.iter().map(|field| field.name);
    let names = fields.chain(definition.constants.iter().map(|constant| constant.name));
    let mut seen = HashMap::with_capacity(definition.fields.len() + definition.constants.len());
    for name in names {
        if let Some(earlier) = seen.insert(name, name) {
            diagnostics
                .report(
                    Code::DuplicateName,
                    entry.file.span_of(name),
                    format!("`{name}` is declared twice"),
                )
                .related(entry.file.span_of(earlier), "also declared here")
                .help_with("rename or remove one of them");
        }
    }
}

fn check_timestamp(entry: &Entry<'_>, diagnostics: &mut Diagnostics) {
    match entry.definition.fields.iter().find(|field| field.name == TIMESTAMP_FIELD) {
        Some(field) if field.type_name == "uint64" && field.array_length.is_none() => {}
        Some(field) => {
            let message =
                format!("`timestamp` is `{}`", with_length(field.type_name, field.array_length));
            diagnostics
                .report(Code::TimestampType, entry.file.span_of(field.type_name), message)
                .help_with("write `uint64 timestamp`, which counts microseconds");
        }
        None if entry.may_have_lost(TIMESTAMP_FIELD) => {}
        None => {
            diagnostics
                .report(
                    Code::MissingTimestamp,
                    entry.file.start(),
                    format!("`{}` has no timestamp", entry.name),
                )
                .help_with("add `uint64 timestamp`, which every uORB message needs");
        }
    }
}

/// Lines run on, except that an empty, indented or listed one starts a paragraph.
fn paragraphs(lines: &[&str]) -> Vec<String> {
    let mut paragraphs = vec![String::new()];
    for line in lines {
        let text = tidy(line);
        let after_number = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_listed =
            text.starts_with("- ") || text.starts_with("* ") || after_number.starts_with(". ");
        match paragraphs.last_mut() {
            Some(open)
                if !(open.is_empty()
                    || text.is_empty()
                    || is_listed
                    || line.starts_with("   ")) =>
            {
                open.push(' ');
                open.push_str(&text);
            }
            _ => paragraphs.push(text),
        }
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs
}

fn topics(entry: &Entry<'_>, entries: &[Entry<'_>], diagnostics: &mut Diagnostics) -> Vec<Topic> {
    if !entry.definition.topics.is_empty() {
        let topic =
            |name: &&str| Topic { name: (*name).to_owned(), span: entry.file.span_of(name) };
        return entry.definition.topics.iter().map(topic).collect();
    }
    if let Some(current) = position(entries, &entry.family).filter(|_| entry.is_historic()) {
        return topics(&entries[current], entries, &mut Diagnostics::default());
    }
    let written = if entry.is_historic() { &entry.family } else { entry.file.stem() };
    let name = names::px4_snake_case(written);
    if written.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_uppercase)) {
        let message =
            format!("PX4's scripts disagree on the topic of `{written}`; we use `{name}`");
        let help =
            format!("name it with a line such as `# TOPICS {}`", names::module_name(written));
        diagnostics.report(Code::AcronymTopic, entry.file.start(), message).help_with(help);
    }
    vec![Topic { name, span: entry.file.start() }]
}

fn fields(entry: &Entry<'_>, entries: &[Entry<'_>], diagnostics: &mut Diagnostics) -> Vec<Field> {
    let declared = &entry.definition.fields;
    let rust_names = names::rust_identifiers(declared.iter().map(|field| field.name));
    let field = |(field, rust_name): (&parse::Field<'_>, String)| Field {
        name: field.name.to_owned(),
        rust_name,
        span: entry.file.span_of(field.name),
        // Any type will do for an unknown one, so that the rest of the message is still checked.
        field_type: type_names::resolve(field, entry, entries, diagnostics)
            .unwrap_or(FieldType::Primitive(Primitive::U8)),
        type_name: field.type_name.to_owned(),
        array_length: field.array_length,
        uorb_offset: 0,
        meaning: Meaning::default(),
        accessor: None,
    };
    declared.iter().zip(rust_names).map(field).collect()
}

fn constants(entry: &Entry<'_>) -> Vec<Constant> {
    let declared = &entry.definition.constants;
    let rust_names = names::rust_identifiers(declared.iter().map(|constant| constant.name));
    let constant = |(constant, rust_name): (&parse::Constant<'_>, String)| Constant {
        name: constant.name.to_owned(),
        rust_name,
        span: entry.file.span_of(constant.name),
        primitive: constant.primitive,
        value: constant.value,
        text: tidy(constant.comment.trim_start_matches('#')),
    };
    declared.iter().zip(rust_names).map(constant).collect()
}
