//! Makes all file names, anchors and links, so that a link always agrees with its target.

use std::collections::{HashMap, HashSet};

use super::markdown::text;
use crate::common::CollectVec;
use crate::model::{Command, EnumId, Field, Message, MessageId, Model};

pub const INDEX_FILE: &str = "index.md";

pub struct Links<'a> {
    pub model: &'a Model,
    users: HashMap<EnumId, Vec<User>>,
    anchors: HashMap<EnumId, String>,
    dependents: HashMap<(MessageId, DependencyKind), Vec<MessageId>>,
}

/// The way in which one message depends on another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum DependencyKind {
    Nesting,
    Enums,
}

/// A field or a param that holds an enum.
struct User {
    message: MessageId,
    label: String,
    anchor: String,
}

pub fn file_name(message: &Message) -> String {
    // On a file system that ignores case, `Index.md` would overwrite the index.
    let suffix = if message.name.eq_ignore_ascii_case("index") { "_" } else { "" };
    format!("{}{suffix}.md", message.name)
}

pub fn message_link(message: &Message) -> String {
    format!("[{}]({})", text(&message.name), file_name(message))
}

/// Returns a link to a command from the page of its own message.
pub fn command_link(command: &Command) -> String {
    format!("[{}](#{})", text(&command.constant), id(&command.constant))
}

/// Returns the HTML id of a constant, a command or an enum. It always has a capital letter, so that
/// it cannot clash with the id of a heading, which is in lower case.
pub fn id(name: &str) -> String {
    if name.contains(|c: char| c.is_ascii_uppercase()) {
        name.to_owned()
    } else {
        format!("{name}-Id")
    }
}

/// Returns the HTML id of a field. The prefix keeps it apart from a heading such as `commands`.
pub fn field_id(field: &Field) -> String {
    format!("field-{}", field.name)
}

/// Returns the anchor of each enum. It is the enum's first prefix, followed by a number if a
/// command or an earlier enum already has that id.
fn enum_anchors(owner: &Message) -> impl Iterator<Item = (EnumId, String)> {
    let commands = owner.commands.iter().flat_map(|set| &set.commands);
    let mut taken: HashSet<_> = commands.map(|command| &command.constant).collect();
    owner.enums.iter().enumerate().map(move |(index, definition)| {
        let prefix = &definition.prefixes[0];
        let anchor =
            if taken.insert(prefix) { id(prefix) } else { format!("{}-{index}", id(prefix)) };
        (EnumId { owner: owner.id, index }, anchor)
    })
}

impl<'a> Links<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut users: HashMap<_, Vec<_>> = HashMap::new();
        let mut dependents: HashMap<_, Vec<_>> = HashMap::new();
        for message in model.messages() {
            for held in message.fields.iter().filter_map(Field::nested) {
                dependents.entry((held, DependencyKind::Nesting)).or_default().push(message.id);
            }
            let mut add = |enumeration: Option<EnumId>, label, anchor| {
                if let Some(id) = enumeration {
                    users.entry(id).or_default().push(User { message: message.id, label, anchor });
                    dependents
                        .entry((id.owner, DependencyKind::Enums))
                        .or_default()
                        .push(message.id);
                }
            };
            for field in &message.fields {
                add(field.meaning.enumeration, field.name.clone(), field_id(field));
            }
            for command in message.commands.iter().flat_map(|set| &set.commands) {
                for (index, param) in command.params.iter().enumerate() {
                    add(
                        param.meaning.enumeration,
                        format!("{} param {}", command.name, index + 1),
                        id(&command.constant),
                    );
                }
            }
        }
        dependents.values_mut().for_each(Vec::dedup);
        let anchors = model.messages().flat_map(enum_anchors).collect();
        Self { model, users, anchors, dependents }
    }

    /// Returns whether the enum lists the command ids, which the Commands section shows instead.
    pub fn is_commands(&self, enumeration: EnumId) -> bool {
        self.model[enumeration.owner].commands.as_ref().is_some_and(|set| set.ids == enumeration)
    }

    pub fn enum_anchor(&self, enumeration: EnumId) -> String {
        self.anchors[&enumeration].clone()
    }

    pub fn enum_link(&self, from: &Message, enumeration: EnumId) -> String {
        let anchor = if self.is_commands(enumeration) {
            "commands".to_owned()
        } else {
            self.enum_anchor(enumeration)
        };
        self.link(from, enumeration.owner, &self.model[enumeration].prefixes.join(", "), &anchor)
    }

    /// Returns links to the other messages that depend on this one, if there are any.
    pub fn dependents(&self, message: &Message, kind: DependencyKind) -> Option<String> {
        let all = self.dependents.get(&(message.id, kind))?;
        let others = all.iter().filter(|&&id| id != message.id);
        let links = others.map(|&id| message_link(&self.model[id])).collect_vec();
        (!links.is_empty()).then(|| links.join(", "))
    }

    /// Returns a sentence that links to the fields and params that hold an enum, if any do.
    pub fn used_by(&self, enumeration: EnumId) -> Option<String> {
        let from = &self.model[enumeration.owner];
        let link = |user: &User| self.link(from, user.message, &user.label, &user.anchor);
        let (local, others): (Vec<_>, Vec<_>) =
            self.users.get(&enumeration)?.iter().partition(|user| user.message == from.id);
        let others = others.chunk_by(|a, b| a.message == b.message).map(|users| {
            let links = users.iter().copied().map(link).collect_vec();
            format!("{} ({})", text(&self.model[users[0].message].name), links.join(", "))
        });
        let all = local.into_iter().map(link).chain(others).collect_vec();
        Some(format!("Used by {}.", all.join(", ")))
    }

    fn link(&self, from: &Message, to: MessageId, label: &str, anchor: &str) -> String {
        let file = if to == from.id { String::new() } else { file_name(&self.model[to]) };
        format!("[{}]({file}#{anchor})", text(label))
    }
}
