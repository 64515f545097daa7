//! The traits of the two messages with which a program asks PX4 for the hash of a topic.

use crate::Message;

/// The message that asks for a topic's hash: PX4's `MessageFormatRequest`.
pub trait FormatRequest: Message {
    /// Creates the request for a uORB topic, or returns `None` if its name does not fit the field.
    #[doc(hidden)]
    fn asking_for(topic: &str) -> Option<Self>;
}

/// The message that answers: PX4's `MessageFormatResponse`.
pub trait FormatResponse: Message {
    #[doc(hidden)]
    fn asked_name(&self) -> &[u8];

    /// Returns the topic's hash, or `None` if the firmware has no such topic.
    #[doc(hidden)]
    fn answered_hash(&self) -> Option<u32>;
}

/// Returns the name of the uORB topic that a response is about.
pub(super) fn answered_topic(response: &impl FormatResponse) -> Option<&[u8]> {
    let name = response.asked_name();
    // PX4 answers "no such topic" to any name without a `/`, so that answer tells us nothing.
    Some(&name[name.iter().rposition(|&byte| byte == b'/')? + 1..])
}
