//! The resolved definitions, as plain data. Everything is decided, and emitters only spell it out.

mod adoption;
mod bridge;
mod commands;
mod conversion;
mod enums;
mod fields;
mod firmwares;
mod logs;
mod named;
mod problems;
mod release;
mod routes;
mod steps;
pub mod type_hashes;

use std::collections::{HashMap, HashSet};
use std::ops::Index;
use std::sync::Arc;

pub use bridge::*;
pub use commands::*;
pub use conversion::*;
pub use enums::*;
pub use fields::*;
pub use firmwares::*;
pub use logs::*;
pub(crate) use named::named;
pub use named::{Named, NamedList};
pub use problems::*;
pub use release::*;
pub use routes::*;
pub use steps::*;

use crate::common::order;
use crate::common::source::{SourceFile, Span};

/// Holds every message that one of its messages nests or takes an enum from.
pub struct Model {
    /// By id, and so by name. There are gaps where a message is spoilt or not selected.
    /// Those of other firmwares come after ours.
    messages: Vec<Option<Message>>,
    pub steps: Steps,
    /// Sorted by their home.
    translations: Vec<Translation>,
    pub bridge: Bridge,
    pub firmwares: Firmwares,
    pub log_rules: HashMap<MessageId, LogRules>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MessageId(pub usize);

impl Model {
    /// A model without translations.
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

    /// Only the messages in `selection`, which must hold all that they use.
    pub fn narrowed_to(self, selection: &HashSet<MessageId>) -> Self {
        let keep = |message: Option<Message>| {
            message.filter(|own| own.firmware.is_some() || selection.contains(&own.id))
        };
        Self {
            messages: self.messages.into_iter().map(keep).collect(),
            steps: self.steps.among(selection),
            bridge: self.bridge.among(selection),
            firmwares: self.firmwares,
            log_rules: self.log_rules,
            translations: self
                .translations
                .into_iter()
                .filter(|own| {
                    [own.from, own.to].iter().chain(&own.through).all(|end| selection.contains(end))
                })
                .collect(),
        }
    }

    /// Ours, sorted by name.
    pub fn messages(&self) -> impl Iterator<Item = &Message> + Clone {
        self.with_adopted().take_while(|message| message.firmware.is_none())
    }

    /// Ours, and then those of other firmwares.
    pub fn with_adopted(&self) -> impl Iterator<Item = &Message> + Clone {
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

    /// The versions of a message, oldest first and itself included.
    pub fn versions_of(&self, message: &Message) -> Vec<&Message> {
        message.versions.iter().filter_map(|&id| self.get(id)).collect()
    }

    /// The versions that translate to and from the newest one, oldest first.
    pub fn earlier_versions(&self, newest: &Message) -> Vec<&Message> {
        let arriving = self
            .translations
            .iter()
            .filter(|own| own.to == newest.id && own.is_in_line && own.home == own.from);
        let mut earlier: Vec<_> = arriving.map(|own| &self[own.from]).collect();
        order::sort_by_key(&mut earlier, |message| message.version);
        earlier
    }

    /// The bridged topics that a message travels on, as the current version or an earlier one.
    pub fn bridged<'a>(&'a self, message: &'a Message) -> impl Iterator<Item = &'a BridgedTopic> {
        let later = self.translations_in(message.id).iter().filter(|own| own.is_in_line);
        let later = later.filter(|own| own.from == message.id).map(|own| own.to);
        let carriers: HashSet<_> = later.chain(message.versions.iter().copied()).collect();
        self.bridge.topics.iter().filter(move |topic| carriers.contains(&topic.message))
    }

    /// The translations whose code is in the module of this message.
    pub fn translations_in(&self, home: MessageId) -> &[Translation] {
        let later = &self.translations[self.translations.partition_point(|own| own.home < home)..];
        &later[..later.partition_point(|own| own.home == home)]
    }

    /// The versions that steps lead through from `from` to `to`, with both ends.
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

pub struct Message {
    pub id: MessageId,
    pub name: String,
    /// The other firmware that it belongs to, unless it is ours.
    pub firmware: Option<String>,
    /// The name without a `Vn` suffix, which all versions share.
    pub family: String,
    pub version: Option<u32>,
    /// Whether it comes from a `NameVn` file.
    pub is_historic: bool,
    /// Every message of the family, oldest first.
    pub versions: Arc<[MessageId]>,
    pub file: Arc<SourceFile>,
    pub rust_name: String,
    pub module: String,
    /// Paragraphs, of which the first is the summary.
    pub description: Vec<String>,
    pub topics: Vec<Topic>,
    pub queue_length: u32,
    pub fields: NamedList<Field>,
    pub constants: NamedList<Constant>,
    pub enums: Vec<Enum>,
    pub commands: Option<CommandSet>,
    /// The fields through which the message answers commands.
    pub ack: Option<Roles>,
    pub format_role: Option<FormatRole>,
    pub layout: Layout,
}

/// Constants that mean something to uORB itself.
pub const VERSION_CONSTANT: &str = "MESSAGE_VERSION";
pub const QUEUE_CONSTANT: &str = "ORB_QUEUE_LENGTH";
/// The field that uORB requires of every message.
pub const TIMESTAMP_FIELD: &str = "timestamp";

impl Message {
    pub fn summary(&self) -> &str {
        self.description.first().map_or("", String::as_str)
    }

    /// Whether it has a version, and none of the inputs a later one.
    pub fn is_newest_version(&self) -> bool {
        self.version.is_some() && self.versions.last() == Some(&self.id)
    }

    /// The name by which a rule means this version alone.
    pub fn name_in_rules(&self) -> String {
        self.version.map_or(self.family.clone(), |version| format!("{}V{version}", self.family))
    }

    pub fn dds_type_name(&self) -> String {
        format!("{PACKAGE}::msg::dds_::{}_", self.family)
    }

    pub fn dds_topic(&self, topic: &Topic, direction: Direction) -> String {
        let direction = if direction == Direction::In { "in" } else { "out" };
        dds_name(&format!("fmu/{direction}/{}", topic.name), None, self.version)
    }
}

#[derive(Clone)]
pub struct Topic {
    pub name: String,
    pub span: Span,
}

pub struct Layout {
    pub uorb_size: usize,
    pub uorb_size_no_padding: usize,
    pub cdr: CdrSizes,
    pub hash: u32,
    pub ulog_format: String,
}

/// The CDR size of a message, by its starting position modulo the largest alignment.
#[derive(Clone, Copy)]
pub struct CdrSizes(pub [usize; 8]);

impl CdrSizes {
    /// The size of the message by itself.
    pub fn alone(self) -> usize {
        self.end_from(0)
    }

    /// Where the message ends, if it starts at `start`.
    pub fn end_from(self, start: usize) -> usize {
        start + self.0[start % self.0.len()]
    }
}
