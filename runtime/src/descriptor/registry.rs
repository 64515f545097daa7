//! Look-up of messages by name or topic.

use super::MessageDescriptor;

/// All messages of one generated module, which offers it as `REGISTRY`.
#[derive(Clone, Copy, Debug)]
pub struct Registry {
    messages: &'static [&'static MessageDescriptor],
}

impl Registry {
    #[doc(hidden)]
    pub const fn new(messages: &'static [&'static MessageDescriptor]) -> Self {
        Self { messages }
    }

    /// Every message, sorted by name.
    pub fn messages(&self) -> impl ExactSizeIterator<Item = &'static MessageDescriptor> + use<> {
        self.messages.iter().copied()
    }

    /// The message with this name, such as `VehicleStatus` or `VehicleStatusV1`.
    pub fn by_name(&self, name: &str) -> Option<&'static MessageDescriptor> {
        self.messages().find(|message| message.name == name)
    }

    /// The message on a topic.
    ///
    /// A uORB name such as `vehicle_status` gives the current version. Any other name is looked up
    /// as by [`by_dds_topic`](Self::by_dds_topic).
    pub fn by_topic(&self, topic: &str) -> Option<&'static MessageDescriptor> {
        self.messages()
            .find(|message| !message.is_historic && message.topics.contains(&topic))
            .or_else(|| self.by_dds_topic(topic))
    }

    /// The version that travels on a DDS topic, named in full or by its last segment.
    ///
    /// A name without a `_vN` suffix means version 0, or an unversioned message.
    pub fn by_dds_topic(&self, topic: &str) -> Option<&'static MessageDescriptor> {
        self.messages().find(|message| message.has_dds_topic(topic))
    }
}
