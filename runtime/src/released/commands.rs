//! The defaults of `CommandMessage`, for release `84c3aee`.
//!
//! That release generates no tables for these questions. The answers come from the descriptors
//! instead, which links their text into the program.

use crate::command::Check;
use crate::descriptor::MessageDescriptor;

/// Returns the limits of the command with this id, if the message declares one.
pub(crate) fn check_of(message: &MessageDescriptor, id: u32) -> Option<Check> {
    message.command_by_id(id).map(Check::of)
}

/// Returns whether params 5 and 6 of the command with this id are a position.
pub(crate) fn takes_position(message: &MessageDescriptor, id: u32) -> bool {
    message.command_by_id(id).is_some_and(|command| command.has_position)
}
