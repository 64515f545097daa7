//! One version of a message, with its topics and its layout.

use std::sync::Arc;

use super::{
    CommandSet, Constant, Direction, Enum, Field, FormatRole, MessageId, NamedList, PACKAGE, Roles,
    dds_name,
};
use crate::common::source::{SourceFile, Span};

pub struct Message {
    pub id: MessageId,
    pub name: String,
    /// The name of the firmware that it belongs to, or `None` if it is ours.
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
    /// The paragraphs of the opening comment, of which the first is the summary.
    pub description: Vec<String>,
    pub topics: Vec<Topic>,
    pub queue_length: u32,
    pub fields: NamedList<Field>,
    pub constants: NamedList<Constant>,
    pub enums: Vec<Enum>,
    pub commands: Option<CommandSet>,
    /// If the message acknowledges commands, the fields through which it does.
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

    /// Whether the message is versioned, and the inputs have no later version of it.
    pub fn is_newest_version(&self) -> bool {
        self.version.is_some() && self.versions.last() == Some(&self.id)
    }

    /// Returns the name by which a rule refers to this version alone, such as `WindV2`.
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

/// The CDR size of a message for each start offset modulo 8. The padding, and so the size, of a
/// nested message depends on where it starts.
#[derive(Clone, Copy)]
pub struct CdrSizes(pub [usize; 8]);

impl CdrSizes {
    /// Returns the size of the message when it is not nested.
    pub fn alone(self) -> usize {
        self.end_from(0)
    }

    /// Returns the offset at which the message ends if it starts at `start`.
    pub fn end_from(self, start: usize) -> usize {
        start + self.0[start % self.0.len()]
    }
}
