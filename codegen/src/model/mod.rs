//! The resolved definitions, as plain data. Everything is decided, and emitters only spell it out.

mod commands;
mod enums;
mod steps;

use std::fmt;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

pub use commands::*;
pub use enums::*;
pub use steps::*;

use crate::primitive::{Number, Primitive};
use crate::rules::Subject;
use crate::source::{SourceFile, Span};

#[derive(Default)]
pub struct Model {
    /// Sorted by name.
    pub messages: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MessageId(pub usize);

impl Model {
    /// The messages that the user asked for, with what they depend on.
    pub fn selected(&self) -> impl Iterator<Item = &Message> + Clone {
        self.messages.iter().filter(|message| message.is_selected)
    }

    pub fn find(&self, name: &str) -> Option<&Message> {
        let index = self.messages.binary_search_by(|message| message.name.as_str().cmp(name));
        Some(&self.messages[index.ok()?])
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.messages.iter().map(|message| message.name.as_str())
    }

    /// The selected versions of a message, oldest first and itself included.
    pub fn versions_of(&self, message: &Message) -> Vec<&Message> {
        message.versions.iter().map(|&id| &self[id]).filter(|other| other.is_selected).collect()
    }

    /// The versions that steps lead through from `from` to `to`, with both ends.
    pub fn route(&self, from: MessageId, to: MessageId) -> Option<Vec<MessageId>> {
        let is_upward = self[from].version <= self[to].version;
        let (mut at, newest) = if is_upward { (from, to) } else { (to, from) };
        let mut route = vec![at];
        while at != newest {
            at = self[at].step.as_ref()?.newer;
            route.push(at);
        }
        if !is_upward {
            route.reverse();
        }
        Some(route)
    }
}

impl Index<MessageId> for Model {
    type Output = Message;

    fn index(&self, id: MessageId) -> &Message {
        &self.messages[id.0]
    }
}

impl IndexMut<MessageId> for Model {
    fn index_mut(&mut self, id: MessageId) -> &mut Message {
        &mut self.messages[id.0]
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
    /// The name without a `Vn` suffix, which all versions share.
    pub family: String,
    pub version: Option<u32>,
    /// Whether it comes from a `NameVn` file.
    pub is_historic: bool,
    /// Every message of the family, oldest first.
    pub versions: Vec<MessageId>,
    /// The translation to and from the next version.
    pub step: Option<Step>,
    pub is_selected: bool,
    pub file: Arc<SourceFile>,
    pub rust_name: String,
    pub module: String,
    /// Paragraphs, of which the first is the summary.
    pub description: Vec<String>,
    pub topics: Vec<Topic>,
    pub queue_length: u32,
    pub fields: Vec<Field>,
    pub constants: Vec<Constant>,
    pub enums: Vec<Enum>,
    pub commands: Option<CommandSet>,
    /// The fields through which the message answers commands.
    pub ack: Option<Roles>,
    pub layout: Layout,
}

/// Constants that mean something to uORB itself.
pub const VERSION_CONSTANT: &str = "MESSAGE_VERSION";
pub const QUEUE_CONSTANT: &str = "ORB_QUEUE_LENGTH";
/// The field that uORB requires of every message.
pub const TIMESTAMP_FIELD: &str = "timestamp";

impl Message {
    pub fn subject(&self) -> Subject<'_> {
        Subject { family: &self.family, version: self.version }
    }

    pub fn summary(&self) -> &str {
        self.description.first().map_or("", String::as_str)
    }

    pub fn field_index(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name == name)
    }

    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.iter().find(|field| field.name == name)
    }

    pub fn field_names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| field.name.as_str())
    }

    pub fn constant(&self, name: &str) -> Option<&Constant> {
        self.constants.iter().find(|constant| constant.name == name)
    }

    pub fn constant_names(&self) -> impl Iterator<Item = &str> {
        self.constants.iter().map(|constant| constant.name.as_str())
    }

    /// Where a member of one of its enums is declared. One from a rule has only the file.
    pub fn member_span(&self, member: &Member) -> Span {
        member
            .constant
            .map_or_else(|| self.file.start(), |index| self.constants[index].span.clone())
    }

    pub fn nested(&self) -> impl Iterator<Item = MessageId> {
        self.fields.iter().filter_map(Field::nested)
    }

    pub fn dds_type_name(&self) -> String {
        format!("px4_msgs::msg::dds_::{}_", self.family)
    }

    pub fn dds_topic(&self, topic: &Topic, direction: Direction) -> String {
        let direction = if direction == Direction::In { "in" } else { "out" };
        match self.version {
            Some(version @ 1..) => format!("rt/fmu/{direction}/{}_v{version}", topic.name),
            _ => format!("rt/fmu/{direction}/{}", topic.name),
        }
    }
}

#[derive(Clone)]
pub struct Topic {
    pub name: String,
    pub span: Span,
}

/// Which way a topic runs, seen from the vehicle.
#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    In,
    Out,
}

#[derive(Default)]
pub struct Layout {
    pub uorb_size: usize,
    pub uorb_size_no_padding: usize,
    pub cdr_size: usize,
    pub hash: u32,
    pub ulog_format: String,
}

pub struct Field {
    pub name: String,
    pub rust_name: String,
    pub span: Span,
    pub field_type: FieldType,
    /// The type as written, without a package or a length.
    pub type_name: String,
    pub array_length: Option<usize>,
    pub uorb_offset: usize,
    pub meaning: Meaning,
    pub accessor: Option<Accessor>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FieldType {
    Primitive(Primitive),
    Message(MessageId),
}

impl Field {
    pub fn primitive(&self) -> Option<Primitive> {
        match self.field_type {
            FieldType::Primitive(primitive) => Some(primitive),
            FieldType::Message(_) => None,
        }
    }

    /// The type, unless the field is an array or a message.
    pub fn scalar(&self) -> Option<Primitive> {
        self.primitive().filter(|_| self.array_length.is_none())
    }

    pub fn nested(&self) -> Option<MessageId> {
        match self.field_type {
            FieldType::Primitive(_) => None,
            FieldType::Message(id) => Some(id),
        }
    }

    pub fn is_string(&self) -> bool {
        self.primitive() == Some(Primitive::Char) && self.array_length.is_some()
    }

    /// The type as written, such as `float32[3]`.
    pub fn type_text(&self) -> String {
        with_length(&self.type_name, self.array_length)
    }

    pub fn invalid_value(&self) -> Option<Number> {
        self.meaning.invalid.as_ref().map(|invalid| invalid.value)
    }
}

pub fn with_length(type_name: &str, array_length: Option<usize>) -> String {
    match array_length {
        Some(length) => format!("{type_name}[{length}]"),
        None => type_name.to_owned(),
    }
}

/// What annotations and rules say of a field or a param.
#[derive(Default)]
pub struct Meaning {
    pub text: String,
    pub unit: Option<String>,
    pub frame: Option<String>,
    pub range: Option<Range>,
    pub invalid: Option<Invalid>,
    pub enumeration: Option<EnumId>,
}

/// Both ends belong to it. An open end is infinite.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub min: Number,
    pub max: Number,
}

impl Range {
    pub fn holds(self, value: Number) -> bool {
        (self.min.to_f64()..=self.max.to_f64()).contains(&value.to_f64())
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.min, self.max)
    }
}

pub struct Invalid {
    pub value: Number,
    /// What the annotation says after the value.
    pub note: String,
    /// Whether the first element of an array speaks for all.
    pub is_first_only: bool,
}

/// The Rust names of the methods that read a field with an `@invalid` value.
pub struct Accessor {
    pub whole: String,
    pub element: Option<String>,
}

pub struct Constant {
    pub name: String,
    pub rust_name: String,
    pub span: Span,
    pub primitive: Primitive,
    pub value: Number,
    pub text: String,
}
