//! The resolved definitions, as plain data. Everything is decided here, and emitters only spell it
//! out.
//!
//! # Messages
//!
//! - A *family* is all versions of one message, such as `WindV0` and `Wind`.
//! - A *member* is one named value of an enum, or one flag of a flag set. Most come from constants.
//! - A *marker* is the value by which a field says that it has no value, as `[@invalid NaN]`
//!   states. An array is *first-only* if a marker in its first element stands for all elements.
//! - A *param* is one of a command's arguments, and a *slot* is its index: `param1` is in slot 0.
//! - A topic is *bridged* if PX4 sends or receives it over DDS or Zenoh.
//!
//! # Translation
//!
//! - A *step* is the plan for translating between two versions directly, in both directions. It has
//!   an *assignment* for each field, which says where the field gets its value.
//! - A *route* is one or more steps in a row, such as from version 0 through 1 to 2, with what they
//!   do to each field. It leads from a *source* message to a *target* message.
//! - A *line* is the sequence of versions among which a program can choose at run time. It is a
//!   family, perhaps preceded by another message that a rule makes its earlier version.
//! - A *problem* is a set of values that a route does not deliver with their meaning intact.
//!
//! # Other firmwares
//!
//! - *Our* messages are those of the inputs. *Theirs* are those of another firmware that the
//!   program talks to, such as an earlier release.
//! - A *form* is a message as another firmware or an earlier version has it, with its translation
//!   to or from ours.
//! - An *offer* is what one firmware has on one topic or service: our message, another form of it,
//!   or nothing usable.

mod bridge;
mod commands;
mod conversion;
mod enums;
mod fields;
mod firmwares;
mod logs;
mod merge;
mod message;
mod message_id;
mod named;
mod problems;
mod release;
mod routes;
mod steps;
pub mod type_hashes;

use std::collections::{HashMap, HashSet};
use std::ops::Index;

pub use bridge::*;
pub use commands::*;
pub use conversion::*;
pub use enums::*;
pub use fields::*;
pub use firmwares::*;
pub use logs::*;
pub use message::*;
pub use message_id::MessageId;
pub(crate) use named::named;
pub use named::{Named, NamedList};
pub use problems::*;
pub use release::*;
pub use routes::*;
pub use steps::*;

use crate::common::{CollectVec, order};

/// All resolved messages. It is complete: a message that another nests, or takes an enum from, is
/// in it too.
pub struct Model {
    /// Indexed by id, which sorts our messages by name and puts those of other firmwares after
    /// them. An entry is `None` if the message has an error or is not selected.
    messages: Vec<Option<Message>>,
    pub steps: Steps,
    /// The translations, sorted by [`Translation::home`].
    translations: Vec<Translation>,
    pub bridge: Bridge,
    pub firmwares: Firmwares,
    pub log_rules: HashMap<MessageId, LogRules>,
}

impl Model {
    /// Returns a model without translations.
    pub fn new(messages: Vec<Option<Message>>) -> Self {
        Self {
            messages,
            steps: Steps::default(),
            translations: Vec::new(),
            bridge: Bridge::default(),
            firmwares: Firmwares::default(),
            log_rules: HashMap::new(),
        }
    }

    pub fn with_steps(self, steps: Steps, translations: Vec<Translation>) -> Self {
        Self { steps, translations, ..self }
    }

    pub fn with_bridge(self, bridge: Bridge) -> Self {
        Self { bridge, ..self }
    }

    /// Drops those of our messages that are not in `selection`. The selection must include every
    /// message that a selected one uses.
    pub fn narrowed_to(self, selection: &HashSet<MessageId>) -> Self {
        let keep = |message: Option<Message>| {
            message.filter(|message| message.firmware.is_some() || selection.contains(&message.id))
        };
        Self {
            messages: self.messages.into_iter().map(keep).collect_vec(),
            steps: self.steps.restricted_to(selection),
            bridge: self.bridge.restricted_to(selection),
            firmwares: self.firmwares,
            log_rules: self.log_rules,
            translations: self
                .translations
                .into_iter()
                .filter(|translation| {
                    [translation.from, translation.to]
                        .iter()
                        .chain(&translation.through)
                        .all(|end| selection.contains(end))
                })
                .collect_vec(),
        }
    }

    /// Returns our messages, sorted by name.
    pub fn messages(&self) -> impl Iterator<Item = &Message> + Clone {
        self.all_messages().take_while(|message| message.firmware.is_none())
    }

    /// Returns our messages, and then those of other firmwares.
    pub fn all_messages(&self) -> impl Iterator<Item = &Message> + Clone {
        self.messages.iter().filter_map(Option::as_ref)
    }

    pub fn get(&self, id: MessageId) -> Option<&Message> {
        self.messages[id.0].as_ref()
    }

    pub fn find(&self, name: &str) -> Option<&Message> {
        self.messages().find(|message| message.name == name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.messages().map(|message| message.name.as_str())
    }

    /// Returns all versions of a message, including itself, oldest first.
    pub fn versions_of(&self, message: &Message) -> Vec<&Message> {
        message.versions.iter().filter_map(|&id| self.get(id)).collect_vec()
    }

    /// Returns the versions that translate to and from the newest one, oldest first.
    pub fn earlier_versions(&self, newest: &Message) -> Vec<&Message> {
        let arriving = self.translations.iter().filter(|translation| {
            translation.to == newest.id
                && translation.is_same_lineage
                && translation.home == translation.from
        });
        let mut earlier = arriving.map(|translation| &self[translation.from]).collect_vec();
        order::sort_by_key(&mut earlier, |message| message.version);
        earlier
    }

    /// Returns the bridged topics that carry a message, as their current version or an earlier one.
    pub fn bridged<'a>(&'a self, message: &'a Message) -> impl Iterator<Item = &'a BridgedTopic> {
        let later = self
            .translations_in(message.id)
            .iter()
            .filter(|translation| translation.is_same_lineage);
        let later = later
            .filter(|translation| translation.from == message.id)
            .map(|translation| translation.to);
        let carriers: HashSet<_> = later.chain(message.versions.iter().copied()).collect();
        self.bridge.topics.iter().filter(move |topic| carriers.contains(&topic.message))
    }

    /// Returns the translations whose code is in the module of the message `home`.
    pub fn translations_in(&self, home: MessageId) -> &[Translation] {
        let later = &self.translations
            [self.translations.partition_point(|translation| translation.home < home)..];
        &later[..later.partition_point(|translation| translation.home == home)]
    }

    /// Returns the versions on the route from `from` to `to`, including both, if there is a route.
    pub fn route(&self, from: MessageId, to: MessageId) -> Option<Vec<MessageId>> {
        self.steps.route(&self[from].versions, from, to)
    }
}

impl Index<MessageId> for Model {
    type Output = Message;

    fn index(&self, id: MessageId) -> &Message {
        self.get(id).expect("a model holds every message that it refers to")
    }
}

impl Index<EnumId> for Model {
    type Output = Enum;

    fn index(&self, id: EnumId) -> &Enum {
        &self[id.owner].enums[id.index]
    }
}
