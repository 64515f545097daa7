//! Collects what each file declares: its message, version, topics, constants and field types.
//!
//! A *family* is all versions of one message, such as `HomePositionV0` and `HomePosition`. A
//! *historic* message is a member with a `Vn` suffix, which PX4 keeps for translation.

mod catalog;
mod type_names;

use std::collections::HashMap;
use std::sync::Arc;

pub use catalog::Parsed;
use catalog::{Entry, position};

use super::values::ValueScope;
use crate::common::order;
use crate::common::primitive::Primitive;
use crate::common::source::{SourceFile, Span};
use crate::common::text::tidy;
use crate::common::{CollectVec, names};
use crate::model::*;
use crate::parse::{self, Comment, Definition};
use crate::rules::Subject;
use crate::{Code, Diagnostics};

/// All messages, sorted by name. A [`MessageId`] is an index into this list.
pub type Declarations<'a> = NamedList<Declared<'a>>;

pub struct Declared<'a> {
    pub id: MessageId,
    pub name: String,
    pub family: String,
    pub version: Option<u32>,
    pub versions: Arc<[MessageId]>,
    pub file: &'a Arc<SourceFile>,
    /// The parsed file, whose fields have been moved to `fields`. Its constants have the same order
    /// as `constants`.
    pub definition: Definition<'a>,
    pub topics: Vec<Topic>,
    pub fields: NamedList<DeclaredField<'a>>,
    pub constants: NamedList<Constant>,
}

pub struct DeclaredField<'a> {
    pub name: &'a str,
    /// The type, or `None` if it is unknown, which has been reported as an error.
    pub field_type: Option<FieldType>,
    /// The package that is written before the type.
    pub package: Option<&'a str>,
    pub type_name: &'a str,
    pub array_length: Option<usize>,
    pub comment: Comment<'a>,
}

named!(Declared<'_>, DeclaredField<'_>);

impl Declared<'_> {
    pub fn subject(&self) -> Subject<'_> {
        Subject { family: &self.family, version: self.version }
    }

    pub fn nested(&self) -> impl Iterator<Item = MessageId> {
        self.fields.iter().filter_map(DeclaredField::nested)
    }

    pub fn value_scope(&self) -> ValueScope<'_> {
        ValueScope { message: &self.name, constants: &self.constants, enumeration: None }
    }

    pub fn constant_identifiers(&self) -> impl Iterator<Item = &str> {
        self.constants.iter().map(|constant| constant.rust_name.as_str())
    }

    pub fn field_span(&self, index: usize) -> Span {
        self.file.span_of(self.fields[index].name)
    }

    /// Returns the span of a constant, or the start of the file for an enum member that a rule
    /// added.
    pub fn constant_span(&self, index: Option<usize>) -> Span {
        index.map_or_else(|| self.file.start(), |index| self.constants[index].span.clone())
    }
}

impl DeclaredField<'_> {
    pub fn primitive(&self) -> Option<Primitive> {
        self.field_type?.primitive()
    }

    pub fn nested(&self) -> Option<MessageId> {
        self.field_type?.nested()
    }

    /// Returns the field's type, unless the field is an array or a message.
    pub fn scalar(&self) -> Option<Primitive> {
        self.primitive().filter(|_| self.array_length.is_none())
    }

    pub fn type_text(&self) -> String {
        with_length(self.type_name, self.array_length)
    }
}

pub fn all<'a>(files: Vec<Parsed<'a>>, diagnostics: &mut Diagnostics) -> Declarations<'a> {
    let entries = catalog::identify(files, diagnostics);
    let linked = entries.iter().map(|entry| {
        check_duplicate_names(entry, diagnostics);
        check_timestamp(entry, diagnostics);
        let fields = entry.definition.fields.iter();
        let types = fields.map(|field| type_names::resolve(field, entry, &entries, diagnostics));
        (types.collect_vec(), topics(entry, &entries, diagnostics))
    });
    let linked = linked.collect_vec();
    let all_versions = versions(&entries);
    let each = entries.into_iter().zip(linked).zip(all_versions).enumerate();
    let declared = each.map(|(index, ((entry, (types, topics)), versions))| {
        let constants = constants(&entry);
        let Entry { name, family, version, file, mut definition } = entry;
        let fields = definition.fields.drain(..).zip(types).map(|(field, field_type)| {
            let parse::Field { name, package, type_name, array_length, comment } = field;
            DeclaredField { name, field_type, package, type_name, array_length, comment }
        });
        let (id, fields) = (MessageId(index), fields.collect());
        Declared {
            id,
            name,
            family,
            version,
            versions,
            file,
            definition,
            topics,
            fields,
            constants,
        }
    });
    declared.collect()
}

/// Returns, for each message, all versions in its family, oldest first.
fn versions(entries: &[Entry<'_>]) -> Vec<Arc<[MessageId]>> {
    // An archived copy of the current version is not an earlier version, so it is listed alone.
    let line_of = |entry: &Entry<'_>| match position(entries, &entry.family) {
        Some(current) if entries[current].version == entry.version => entry.name.clone(),
        _ => entry.family.clone(),
    };
    let names = entries.iter().map(line_of).collect_vec();
    let key = |index: usize| (&names[index], entries[index].version);
    let sorted = order::sorted_indices(entries.len(), &|a, b| key(a).cmp(&key(b)));
    let mut lines = vec![Arc::default(); entries.len()];
    for line in sorted.chunk_by(|&a, &b| names[a] == names[b]) {
        let ids: Arc<[_]> = line.iter().copied().map(MessageId).collect();
        line.iter().for_each(|&index| lines[index] = Arc::clone(&ids));
    }
    lines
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
        None if entry.definition.broken_line_mentions(TIMESTAMP_FIELD) => {}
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

fn topics(entry: &Entry<'_>, entries: &[Entry<'_>], diagnostics: &mut Diagnostics) -> Vec<Topic> {
    if !entry.definition.topics.is_empty() {
        let topic =
            |name: &&str| Topic { name: (*name).to_owned(), span: entry.file.span_of(name) };
        return entry.definition.topics.iter().map(topic).collect_vec();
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

fn constants(entry: &Entry<'_>) -> NamedList<Constant> {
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
