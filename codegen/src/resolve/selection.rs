//! A subset of the messages, with what it depends on.

use std::collections::HashSet;

use super::Wish;
use super::assemble::Parts;
use super::declare::{Declarations, Declared};
use crate::diagnostic::suggest;
use crate::model::MessageId;
use crate::names::{VersionedName, message_name};
use crate::rules::Rules;
use crate::{Code, Diagnostics};

pub type Selection = HashSet<MessageId>;

/// For each message, those that its code names: nested ones, and the owners of its enums.
pub struct Uses(pub Vec<Vec<MessageId>>);

pub fn uses(declarations: &Declarations<'_>, parts: &[Parts]) -> Uses {
    let of_one = |(message, parts): (&Declared<'_>, &Parts)| {
        let sets = parts.protocol.commands.iter();
        let params = sets.clone().flat_map(|set| &set.commands).flat_map(|command| &command.params);
        let meanings = parts.meanings.iter().chain(params.map(|param| &param.meaning));
        let enums =
            meanings.filter_map(|meaning| meaning.enumeration).chain(sets.map(|set| set.ids));
        message.nested().chain(enums.map(|id| id.owner)).collect()
    };
    Uses(declarations.iter().zip(parts).map(of_one).collect())
}

/// Selects what is wished for, and drops what was said of the files that it does not need.
pub fn select(
    declarations: &Declarations<'_>,
    uses: &Uses,
    rules: &Rules,
    Wish { only, found }: Wish<'_>,
    diagnostics: &mut Diagnostics,
) -> Selection {
    let Some(names) = only else { return declarations.iter().map(|message| message.id).collect() };
    let mut needed: HashSet<_> = names.iter().map(|name| message_name(name)).collect();
    let mut wanted = Vec::new();
    for name in names {
        let known = message_name(name);
        match declarations.named(&known) {
            Some(message) => wanted.push(message.id),
            // Its file has had an error of its own.
            None if found.contains(&known) => {}
            None => {
                let otherwise = "name a message as its file does, without `.msg`";
                diagnostics
                    .report(Code::UnknownMessage, None, format!("there is no message `{name}`"))
                    .help_with(suggest(name, declarations.names(), otherwise));
            }
        }
    }
    let mut selection = Selection::new();
    while let Some(id) = wanted.pop() {
        if selection.insert(id) {
            let message = &declarations[id.0];
            wanted.extend(&uses.0[id.0]);
            wanted.extend(message.versions.iter().skip_while(|&&other| other != id).nth(1));
            needed.extend(consulted(message, found, rules));
        }
    }
    diagnostics.found.retain(|diagnostic| {
        diagnostic.subject().is_none_or(|name| needed.contains(&name) || !found.contains(&name))
    });
    selection
}

/// The message and those that shape it, by name. A fault in one of them can hide the dependency,
/// and would then silently cost the message an enum or a translation.
fn consulted(message: &Declared<'_>, found: &HashSet<String>, rules: &Rules) -> Vec<String> {
    let mut names = vec![message.name.clone()];
    let unknown = message.fields.iter().filter(|field| field.field_type.is_none());
    names.extend(unknown.map(|field| message_name(field.type_name)));
    names.extend(rules.messages_named_for(message.subject()).map(str::to_owned));
    if let Some(own) = VersionedName::parse(&message.name) {
        let is_later = |name: &&String| match VersionedName::parse(name) {
            Some(other) if other.family == own.family => other.version > own.version,
            _ => *name == own.family,
        };
        names.extend(found.iter().filter(is_later).cloned());
    }
    names
}
