//! The facts about one version of a message that the bridges need.

use super::MessageDescriptor;
use super::type_hash::TypeHash;

/// The name, version, hashes and topics of a message. They are copied out of the descriptor at
/// compile time, so that a program need not link the descriptor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MessageMetadata {
    pub(crate) name: &'static str,
    /// An unversioned message counts as version 0.
    pub(crate) version: u32,
    pub(crate) hash: u32,
    /// This is zero in bindings from before type hashes (see `released`). They have no `Topic`s, so
    /// it never appears in a name.
    pub(crate) type_hash: TypeHash,
    pub(crate) type_name: &'static str,
    pub(crate) topics: &'static [&'static str],
    pub(crate) queue_length: u32,
}

impl MessageMetadata {
    /// Creates the metadata of a message as another firmware defines it.
    pub const fn new(
        name: &'static str,
        version: u32,
        queue_length: u32,
        hash: u32,
        type_name: &'static str,
        type_hash: TypeHash,
    ) -> Self {
        Self { name, version, hash, type_hash, type_name, topics: &[], queue_length }
    }

    /// Returns the version and the type hash, which are all that can differ in a topic's DDS name
    /// and Zenoh key.
    pub(crate) fn names(&self) -> (u32, TypeHash) {
        (self.version, self.type_hash)
    }

    /// Copies the metadata out of a descriptor.
    pub const fn of(message: &MessageDescriptor) -> Self {
        Self {
            name: message.name,
            version: match message.version {
                Some(version) => version,
                None => 0,
            },
            hash: message.hash,
            type_hash: match message.type_hash {
                Some(hash) => hash,
                None => TypeHash::new(0, 0),
            },
            type_name: message.dds_type_name,
            topics: message.topics,
            queue_length: message.queue_length,
        }
    }
}
