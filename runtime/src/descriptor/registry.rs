//! Look-up of messages by name or topic.

use super::{MessageDescriptor, TopicName};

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
    /// A uORB name such as `vehicle_status` or `battery_status1` gives the current version. Any
    /// other name is looked up as by [`by_dds_topic`](Self::by_dds_topic).
    pub fn by_topic(&self, topic: &str) -> Option<&'static MessageDescriptor> {
        let is_bare = !topic.contains('/');
        self.nearest(topic, |message, name| {
            is_bare && !message.is_historic && name.has_version(None)
        })
        .or_else(|| self.by_dds_topic(topic))
    }

    /// Returns the version of a message that a DDS topic carries. The topic may be named in full or
    /// by its last segment.
    ///
    /// A name without a `_vN` suffix means version 0, or an unversioned message. It may have an
    /// instance, as `battery_status1_v1` does.
    pub fn by_dds_topic(&self, topic: &str) -> Option<&'static MessageDescriptor> {
        self.nearest(topic, |message, name| name.has_version(message.version))
    }

    /// Finds the message whose uORB topic matches `topic`, and returns it if `fits` accepts it. A
    /// uORB name may itself end in a digit, so the match that leaves the fewest digits for the
    /// instance wins.
    fn nearest(
        &self,
        topic: &str,
        fits: impl Fn(&MessageDescriptor, &TopicName) -> bool,
    ) -> Option<&'static MessageDescriptor> {
        let parsed = self.messages().flat_map(|message| {
            let names =
                message.topics.iter().filter_map(|uorb_name| TopicName::read(topic, uorb_name));
            names.map(move |name| (message, name))
        });
        let ranked =
            parsed.map(|(message, name)| (name.instance_digits, !fits(message, &name), message));
        let (_, is_mismatch, message) =
            ranked.min_by_key(|&(digits, is_mismatch, _)| (digits, is_mismatch))?;
        (!is_mismatch).then_some(message)
    }
}
