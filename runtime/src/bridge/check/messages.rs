//! The traits of the two messages with which a program asks PX4 for the hash of a topic.

use crate::Message;

/// The message that asks for a topic's hash: PX4's `MessageFormatRequest`.
pub trait FormatRequest: Message {
    /// `None` if the name does not fit.
    #[doc(hidden)]
    fn asking_for(topic: &str) -> Option<Self>;
}

/// The message that answers: PX4's `MessageFormatResponse`.
pub trait FormatResponse: Message {
    #[doc(hidden)]
    fn asked_name(&self) -> &[u8];

    /// `None` if the firmware has no such topic.
    #[doc(hidden)]
    fn answered_hash(&self) -> Option<u32>;
}

/// The uORB topic that a response is about.
pub(super) fn answered_topic(response: &impl FormatResponse) -> Option<&[u8]> {
    let name = response.asked_name();
    // PX4 finds no topic in a name without a `/`, whatever topics it has.
    Some(&name[name.iter().rposition(|&byte| byte == b'/')? + 1..])
}
