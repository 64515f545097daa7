//! A message of the command protocol that has been received.

use mavlink::dialects::common::MavFrame;

use crate::command::{Ack, Cancel, Request};

/// A message of the command protocol.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Incoming {
    /// `COMMAND_LONG` or `COMMAND_INT`.
    Command {
        /// The command, with any position in degrees or metres.
        request: Request,
        /// The frame of that position and its altitude. `COMMAND_LONG` has none.
        ///
        /// Prefer [`Request::frame`], which also holds a frame that the dialect does not list.
        frame: Option<MavFrame>,
    },
    /// `COMMAND_ACK`.
    Ack(Ack),
    /// `COMMAND_CANCEL`.
    Cancel(Cancel),
}
