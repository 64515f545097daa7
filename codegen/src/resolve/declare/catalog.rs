//! Works out which message each file defines, and at which version.

use std::collections::HashSet;
use std::sync::Arc;

use crate::common::names::{VersionedName, message_name};
use crate::common::primitive::Primitive;
use crate::common::source::{SourceFile, Span};
use crate::common::{CollectVec, order};
use crate::model::{TIMESTAMP_FIELD, VERSION_CONSTANT};
use crate::parse::{Definition, Field, IDENTIFIER_HELP, is_identifier};
use crate::{Code, Diagnostics};

pub struct Parsed<'a> {
    pub file: &'a Arc<SourceFile>,
    pub definition: Definition<'a>,
}

/// One of the files that may define the message `name`.
struct Candidate<'a> {
    name: String,
    parsed: Parsed<'a>,
    /// Whether the file lies outside PX4's packages and is not valid uORB, like a ROS message of
    /// the same name. Such a file is used only if no other file defines the message.
    is_last_resort: bool,
}

pub struct Entry<'a> {
    pub name: String,
    pub family: String,
    pub version: Option<u32>,
    pub file: &'a Arc<SourceFile>,
    pub definition: Definition<'a>,
}

impl Entry<'_> {
    pub fn is_historic(&self) -> bool {
        self.name != self.family
    }
}

/// Returns one entry for each message, sorted by name.
pub fn identify<'a>(mut files: Vec<Parsed<'a>>, diagnostics: &mut Diagnostics) -> Vec<Entry<'a>> {
    // Which of two identical files is kept must not depend on the order of the inputs.
    order::sort_by_key(&mut files, |&Parsed { file, .. }| (&file.relative, &file.path));
    let mut named = Vec::new();
    for parsed in files {
        let file = parsed.file;
        if !is_identifier(file.stem()) {
            let message = format!("`{}` cannot name a message", file.stem());
            let help = format!("rename the file: {IDENTIFIER_HELP}");
            diagnostics.report(Code::MessageName, file.start(), message).help_with(help);
            continue;
        }
        named.push((message_name(file.stem()), parsed));
    }
    let names: HashSet<_> = named.iter().map(|(name, _)| name.clone()).collect();
    let candidates = named.into_iter().map(|(name, parsed)| {
        let is_foreign = parsed.file.package.as_ref().is_some_and(|package| !package.is_px4());
        let is_last_resort = is_foreign && !is_uorb_definition(&parsed.definition, &names);
        Candidate { name, parsed, is_last_resort }
    });
    let mut candidates = candidates.collect_vec();
    order::sort_by(&mut candidates, |a, b| {
        (&a.name, a.is_last_resort).cmp(&(&b.name, b.is_last_resort))
    });
    candidates.dedup_by(|later, kept| {
        if later.name == kept.name {
            check_identical(kept, later, diagnostics);
        }
        later.name == kept.name
    });
    let entries = candidates.into_iter().map(|kept| entry(kept.name, kept.parsed, diagnostics));
    let mut entries = entries.collect_vec();
    check_families(&mut entries, diagnostics);
    entries
}

/// Finds a message among the sorted entries.
pub fn position(entries: &[Entry<'_>], name: &str) -> Option<usize> {
    entries.binary_search_by(|entry| entry.name.as_str().cmp(name)).ok()
}

/// Returns whether the definition is valid as a uORB message. `names` holds all message names.
fn is_uorb_definition(definition: &Definition<'_>, names: &HashSet<String>) -> bool {
    let is_known = |field: &Field<'_>| {
        Primitive::from_name(field.type_name).is_some()
            || names.contains(&message_name(field.type_name))
    };
    let is_timestamp =
        |field: &Field<'_>| field.name == TIMESTAMP_FIELD && field.type_name == "uint64";
    definition.broken_lines.is_empty()
        && definition.fields.iter().any(is_timestamp)
        && definition.fields.iter().all(is_known)
}

fn check_identical(kept: &Candidate<'_>, later: &Candidate<'_>, diagnostics: &mut Diagnostics) {
    let (name, first, second) = (&kept.name, kept.parsed.file, later.parsed.file);
    if first.text.trim_end() == second.text.trim_end() {
        return;
    }
    let report = |diagnostics: &mut Diagnostics| {
        let (a, b) = (first.path.display(), second.path.display());
        diagnostics
            .report(
                Code::DuplicateMessage,
                second.start(),
                format!("{a} and {b} define `{name}` differently"),
            )
            .help_with("give only one of them, or generate each firmware into a module of its own");
    };
    // A conflict between two usable files is filed under the message. Any other conflict is filed
    // under the unusable file, so that a selection can ignore it.
    match later.is_last_resort {
        true => report(diagnostics),
        false => diagnostics.about(name, report),
    }
}

fn entry<'a>(name: String, parsed: Parsed<'a>, diagnostics: &mut Diagnostics) -> Entry<'a> {
    let Parsed { file, definition } = parsed;
    let mut entry = Entry { family: name.clone(), name, version: None, file, definition };
    let Some(declared) = entry.definition.constant(VERSION_CONSTANT) else {
        return entry;
    };
    entry.version = declared.value.as_int().and_then(|value| u32::try_from(value).ok());
    match (entry.version, VersionedName::parse(&entry.name)) {
        (None, _) => {
            diagnostics
                .report(Code::VersionMismatch, version_span(&entry), "this is no version number")
                .help_with(format!(
                    "write `uint32 {VERSION_CONSTANT} = 0`, and count up from there"
                ));
        }
        (Some(version), Some(named)) if version != named.version => {
            let message = format!("`{}` declares version {version}", entry.name);
            let help = format!(
                "declare {}, or rename the file to {}V{version}.msg",
                named.version, named.family
            );
            diagnostics
                .report(Code::VersionMismatch, version_span(&entry), message)
                .help_with(help);
        }
        (Some(_), Some(named)) => entry.family = named.family.to_owned(),
        (Some(_), None) => {}
    }
    entry
}

fn version_span(entry: &Entry<'_>) -> Span {
    let declared = entry.definition.constant(VERSION_CONSTANT);
    declared.map_or_else(|| entry.file.start(), |constant| entry.file.span_of(constant.name))
}

/// Checks each `NameVn` against `Name`. A version that fails is removed from the family, so that it
/// causes no further errors.
fn check_families(entries: &mut [Entry<'_>], diagnostics: &mut Diagnostics) {
    for index in 0..entries.len() {
        let old = &entries[index];
        let Some(named) = VersionedName::parse(&old.name) else { continue };
        let Some(current) = position(entries, named.family).map(|found| &entries[found]) else {
            continue;
        };
        // If neither `Imu` nor `ImuV2` declares a version, they are unrelated messages.
        let is_unrelated = (old.version, current.version) == (None, None);
        let has_own_error = (old.version.is_some() && !old.is_historic())
            || [old, current]
                .iter()
                .any(|entry| entry.definition.broken_line_mentions(VERSION_CONSTANT));
        if is_unrelated || has_own_error {
            continue;
        }
        // PX4 also archives a message at its current version, when one of its topics changes to
        // another message.
        let (family, version) = if current.version >= Some(named.version) {
            if current.version == Some(named.version) {
                check_same_fields(old, current, diagnostics);
            }
            (current.name.clone(), Some(named.version))
        } else {
            let message = format!("`{}` is not earlier than `{}`", old.name, current.name);
            let help = format!(
                "`{}` must declare a `{VERSION_CONSTANT}` above {}",
                current.name, named.version
            );
            diagnostics
                .report(Code::VersionMismatch, version_span(old), message)
                .related(version_span(current), "the current version")
                .help_with(help);
            (old.name.clone(), old.version)
        };
        (entries[index].family, entries[index].version) = (family, version);
    }
}

fn check_same_fields(archived: &Entry<'_>, current: &Entry<'_>, diagnostics: &mut Diagnostics) {
    fn shape<'a>(entry: &'a Entry<'_>) -> impl Iterator<Item = (&'a str, &'a str, Option<usize>)> {
        entry.definition.fields.iter().map(|field| {
            let family = VersionedName::parse(field.type_name).map(|named| named.family);
            (field.name, family.unwrap_or(field.type_name), field.array_length)
        })
    }
    if !shape(archived).eq(shape(current)) {
        let message =
            format!("`{}` and `{}` have one version and other fields", archived.name, current.name);
        diagnostics
            .report(Code::SameVersion, version_span(archived), message)
            .related(version_span(current), "the current version")
            .help_with(
                "raise the current version, so that the two can be told apart and translated",
            );
    }
}
