//! A subset of the messages, with what it depends on.

use std::collections::HashSet;
use std::sync::Arc;

use crate::diagnostic::suggest;
use crate::model::{Message, MessageId, Model};
use crate::names::message_name;
use crate::{Code, Diagnostics, Severity};

/// Selects the messages in `names`, and drops the warnings about the others.
pub fn select(model: &mut Model, names: &[String], diagnostics: &mut Diagnostics) {
    let mut wanted = Vec::new();
    for name in names {
        match model.find(&message_name(name)) {
            Some(message) => wanted.push(message.id),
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
        }
    }
    let others = model.messages.iter().filter(|message| !message.is_selected);
    let other_files: HashSet<_> = others.map(|message| Arc::as_ptr(&message.file)).collect();
    diagnostics.0.retain(|diagnostic| {
        let file = diagnostic.span.as_ref().map(|span| Arc::as_ptr(&span.file));
        diagnostic.code().default_severity() == Severity::Error
            || file.is_none_or(|file| !other_files.contains(&file))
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
