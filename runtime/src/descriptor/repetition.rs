//! Whether a command may run twice.

/// What comes of running a command a second time, as PX4 does with each copy that reaches it.
///
/// A builder and a message answer with `repetition()`, and an id with
/// [`CommandMessage::repetition_of`](crate::command::CommandMessage::repetition_of). None of them links a
/// descriptor. The answer goes by the id alone, and is `Harmful` if any params make it so.
///
/// A [`Sender`](crate::command::Sender) does not ask. To send a command once, use
/// [`Request::with_tries`](crate::command::Request::with_tries).
///
/// Rules give the answer. The preset's are model-labelled, from reading PX4's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repetition {
    /// A second copy asks for the same state again, as with arming or a change of mode.
    Harmless,
    /// A second copy does more, such as taking another photo. Send the command once.
    Harmful,
    /// No rule says, the id is undeclared, or the bindings were generated before there were such
    /// rules. Do not take this for harmless.
    Unknown,
}
