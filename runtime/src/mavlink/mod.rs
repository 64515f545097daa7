//! Conversions to and from the command messages of the [`mavlink`] crate's `common` dialect.
//!
//! [`Payload`] and [`read_raw`] work on that crate's raw frames, and carry any command and result.
//! [`to_message`] and [`read`] work on its typed messages, which hold only what its enums list.
//!
//! A value that the other side cannot hold is an error, never a truncation.

mod error;
mod fields;
mod incoming;
mod payload;
mod scale;
mod typed;

pub use error::ConvertError;
pub use incoming::Incoming;
use mavlink::MavHeader;
use mavlink::dialects::common::MavFrame;
pub use payload::{Payload, read_payload, read_raw};
pub use typed::{
    from_command_ack, from_command_cancel, from_command_int, from_command_long, read,
    to_command_ack, to_command_cancel, to_command_int, to_command_long, to_message,
};

use crate::command::{Address, Frame};

/// Returns the header for a message that `source` sends.
pub fn header(source: Address, sequence: u8) -> Result<MavHeader, ConvertError> {
    Ok(MavHeader {
        system_id: source.system.into(),
        component_id: fields::component(source)?,
        sequence,
    })
}

impl From<MavFrame> for Frame {
    fn from(frame: MavFrame) -> Self {
        Self::from_raw(frame as u8)
    }
}
