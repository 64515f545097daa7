//! The descriptor of a message.

use super::type_hash::TypeHash;
use super::{CommandDescriptor, DdsTopic, FieldDescriptor};
use crate::log;

/// A message. [`Message`](crate::Message) offers the same facts as constants.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MessageDescriptor {
    /// The name of the definition, such as `VehicleStatus` or `VehicleStatusV1`.
    pub name: &'static str,
    /// The first paragraph of the description.
    pub text: &'static str,
    /// The fields, in the order of declaration.
    pub fields: &'static [FieldDescriptor],
    /// `MESSAGE_VERSION`, if the message is versioned.
    pub version: Option<u32>,
    /// Whether this is an earlier version, from a `NameVn.msg` file.
    pub is_historic: bool,
    /// PX4's message hash.
    pub hash: u32,
    /// The ROS 2 type hash. It is `None` in bindings that were generated before the generator
    /// computed type hashes.
    pub type_hash: Option<TypeHash>,
    /// The size of the uORB struct.
    pub uorb_size: usize,
    /// The size of the uORB struct without its tail padding.
    pub uorb_size_no_padding: usize,
    /// The size in CDR, without the header.
    pub cdr_size: usize,
    /// The field list of a ULog format record.
    pub ulog_format: &'static str,
    /// `ORB_QUEUE_LENGTH`, or 1.
    pub queue_length: u32,
    /// The uORB topics.
    pub topics: &'static [&'static str],
    /// The DDS names of the topics, in the same order.
    pub dds_topics: &'static [DdsTopic],
    /// The DDS type name.
    pub dds_type_name: &'static str,
    /// The commands that the message carries, if any.
    pub commands: &'static [CommandDescriptor],
    /// The rules with which the log reader reads this message from the logs of other firmwares.
    #[doc(hidden)]
    pub log_rules: Option<&'static log::Rules>,
}

impl MessageDescriptor {
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        text: &'static str,
        fields: &'static [FieldDescriptor],
    ) -> Self {
        Self {
            name,
            text,
            fields,
            version: None,
            is_historic: false,
            hash: 0,
            type_hash: None,
            uorb_size: 0,
            uorb_size_no_padding: 0,
            cdr_size: 0,
            ulog_format: "",
            queue_length: 1,
            topics: &[],
            dds_topics: &[],
            dds_type_name: "",
            commands: &[],
            log_rules: None,
        }
    }

    setters! {
        version(version: u32) { version = Some(version) }
        historic() { is_historic = true }
        hash(hash: u32) { hash = hash }
        type_hash(high: u128, low: u128) { type_hash = Some(TypeHash::new(high, low)) }
        uorb(size: usize, unpadded: usize, format: &'static str) {
            uorb_size = size, uorb_size_no_padding = unpadded, ulog_format = format
        }
        cdr(size: usize, type_name: &'static str) { cdr_size = size, dds_type_name = type_name }
        queue(length: u32) { queue_length = length }
        topics(uorb: &'static [&'static str], dds: &'static [DdsTopic]) {
            topics = uorb, dds_topics = dds
        }
        commands(commands: &'static [CommandDescriptor]) { commands = commands }
        logs(rules: &'static log::Rules) { log_rules = Some(rules) }
    }

    /// The field that the `.msg` file calls `name`.
    pub fn field(&self, name: &str) -> Option<&'static FieldDescriptor> {
        self.fields.iter().find(|field| field.name == name)
    }

    /// The command with this id.
    pub fn command_by_id(&self, id: u32) -> Option<&'static CommandDescriptor> {
        self.commands.iter().find(|command| command.id == id)
    }

    /// The command with this name, with or without the prefix that all commands share.
    pub fn command_by_name(&self, name: &str) -> Option<&'static CommandDescriptor> {
        let in_full = self.commands.iter().find(|command| command.constant == name);
        in_full.or_else(|| self.commands.iter().find(|command| command.name == name))
    }
}
