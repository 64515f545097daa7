//! Whether a command may run twice.

/// What happens if a command runs a second time. PX4 runs every copy that reaches it.
///
/// Call `repetition()` on a builder or a message, or pass an id to
/// [`CommandMessage::repetition_of`](crate::command::CommandMessage::repetition_of). None of these
/// links a descriptor into the program. The answer depends only on the id, and is `Harmful` if a
/// repeat is harmful with any params.
///
/// A [`Sender`](crate::command::Sender) does not look at this value. To send a command once, use
/// [`Request::with_tries`](crate::command::Request::with_tries).
///
/// The generator's rules give the answer. The answers in the preset are model-labelled, from
/// reading PX4's source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repetition {
    /// A second copy asks for the same state again, as with arming or a change of mode.
    Harmless,
    /// A second copy does more, such as taking another photo. Send the command once.
    Harmful,
    /// No rule covers the command, the id is undeclared, or the bindings were generated before
    /// there were such rules. Do not take this for harmless.
    Unknown,
}
