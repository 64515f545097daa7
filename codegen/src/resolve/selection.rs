//! A subset of the messages, with what it depends on.

use std::collections::HashSet;

use crate::diagnostic::suggest;
use crate::model::{Message, MessageId, Model};
use crate::names::{VersionedName, message_name};
use crate::primitive::Primitive;
use crate::rules::Rules;
use crate::{Code, Diagnostics};

/// Selects the messages in `names`, and drops what was said of those in `found` that they do not need.
pub fn select(
    model: &mut Model,
    names: &[String],
    found: &HashSet<String>,
    rules: &Rules,
    diagnostics: &mut Diagnostics,
) {
    let mut needed: HashSet<_> = names.iter().map(|name| message_name(name)).collect();
    let mut wanted = Vec::new();
    for name in names {
        let known = message_name(name);
        match model.find(&known) {
            Some(message) => wanted.push(message.id),
            // Its file has had an error of its own.
            None if found.contains(&known) => {}
            None => {
                let help =
                    suggest(name, model.names(), "name a message as its file does, without `.msg`");
                diagnostics
                    .report(Code::UnknownMessage, None, format!("there is no message `{name}`"))
                    .help_with(help);
            }
        }
    }
    model.messages.iter_mut().for_each(|message| message.is_selected = false);
    while let Some(id) = wanted.pop() {
        if !std::mem::replace(&mut model[id].is_selected, true) {
            wanted.extend(dependencies(&model[id]));
            needed.extend(consulted(&model[id], found, rules));
        }
    }
    diagnostics.found.retain(|diagnostic| {
        diagnostic.subject().is_none_or(|name| needed.contains(&name) || !found.contains(&name))
    });
}

/// Nested messages, the owners of its enums, and the versions that it translates to.
fn dependencies(message: &Message) -> impl Iterator<Item = MessageId> {
    let commands = message.commands.iter();
    let params = commands.clone().flat_map(|set| &set.commands).flat_map(|command| &command.params);
    let meanings =
        message.fields.iter().map(|field| &field.meaning).chain(params.map(|param| &param.meaning));
    let enums =
        meanings.filter_map(|meaning| meaning.enumeration).chain(commands.map(|set| set.ids));
    let later = message.versions.iter().copied().skip_while(|&id| id != message.id);
    message.nested().chain(enums.map(|id| id.owner)).chain(later)
}

/// The message and those that shape it, by name. A fault in one of them can hide the dependency,
/// and would then silently cost the message an enum or a translation.
fn consulted(message: &Message, found: &HashSet<String>, rules: &Rules) -> Vec<String> {
    let mut names = vec![message.name.clone()];
    let nested =
        message.fields.iter().filter(|field| Primitive::from_name(&field.type_name).is_none());
    names.extend(nested.map(|field| message_name(&field.type_name)));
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
