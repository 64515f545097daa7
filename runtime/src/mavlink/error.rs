//! The error for a value that cannot be converted to or from MAVLink.

use core::fmt;

use mavlink::dialects::common::MavFrame;

use crate::command::{CommandResult, Slot};
use crate::float_text::FloatText;

/// A value that does not fit its field on the other side.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ConvertError {
    /// The id is wider than 16 bits, or the `common` dialect does not list it.
    ///
    /// A [`Payload`](super::Payload) carries any id of 16 bits.
    Command(u32),
    /// The component id is wider than 8 bits.
    Component(u16),
    /// The sender's system id is wider than PX4's 8 bits.
    System(u32),
    /// The `common` dialect does not list the result.
    Result(CommandResult),
    /// A position in this frame would be misread in a `COMMAND_LONG`.
    Frame(MavFrame),
    /// A position would be misread in a `COMMAND_LONG`, and the `common` dialect does not list its
    /// frame.
    UnlistedFrame(u8),
    /// Only one coordinate of a position is set. PX4 would read the other as 214.7°.
    #[non_exhaustive]
    HalfPosition {
        /// The slot that is unset.
        missing: Slot,
    },
    /// A param overflows its field, or is a number that the field would change.
    Param {
        /// The slot.
        slot: Slot,
        /// Its value.
        value: f64,
    },
}

impl fmt::Display for ConvertError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command(id) if *id > u16::MAX.into() => {
                write!(f, "command {id} does not fit MAVLink's 16 bits")
            }
            Self::Command(id) => write!(f, "MAVLink's common dialect has no command {id}"),
            Self::Component(id) => write!(f, "component {id} does not fit MAVLink's 8 bits"),
            Self::System(id) => write!(f, "system {id} does not fit PX4's 8 bits"),
            Self::Result(result) => write!(f, "MAVLink has no result {}", result.raw()),
            Self::Frame(frame) => write!(f, "COMMAND_LONG cannot carry a position in {frame:?}"),
            Self::UnlistedFrame(frame) => {
                write!(f, "COMMAND_LONG cannot carry a position in frame {frame}")
            }
            Self::HalfPosition { missing } => {
                write!(f, "the position lacks {missing}: set both coordinates or neither")
            }
            Self::Param { slot, value } => {
                write!(f, "{slot} is {}, which its MAVLink field cannot hold", FloatText(*value))
            }
        }
    }
}

impl core::error::Error for ConvertError {}
