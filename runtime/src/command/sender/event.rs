//! The events, outcomes and errors that a sender reports.

use core::fmt;

use crate::command::{Ack, Cancel, CommandResult, Request};

/// Identifies one command that a [`Sender`](super::Sender) has accepted. A ticket is never reused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ticket {
    serial: u64,
    /// Counts the commands that replaced each other in one slot of the sender. Their tickets are
    /// consecutive, so the slot can report the end of any number of them without storing each.
    generation: u64,
}

impl Ticket {
    pub(super) const fn new(serial: u64) -> Self {
        Self { serial, generation: 0 }
    }

    pub(super) const fn successor(self) -> Self {
        Self { generation: self.generation + 1, ..self }
    }
}

/// Something that the user of a sender must transmit, or a change in the state of a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Transmit this command.
    Transmit {
        /// The command.
        ticket: Ticket,
        /// This transmission of it.
        request: Request,
    },
    /// Transmit this cancel.
    TransmitCancel {
        /// The command.
        ticket: Ticket,
        /// The cancel.
        cancel: Cancel,
    },
    /// The receiver has reported that the command is in progress.
    Progress {
        /// The command.
        ticket: Ticket,
        /// The percentage done, if the receiver knows it.
        percent: Option<u8>,
    },
    /// The command is settled, and the sender has forgotten it.
    Finished {
        /// The command.
        ticket: Ticket,
        /// How it ended.
        outcome: Outcome,
    },
}

/// How a command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The receiver gave its final result, good or bad. PX4 can act on a command that it refuses,
    /// such as a reposition: see [`CommandResult`].
    Acked(Ack),
    /// No ack came. The command may have run all the same.
    TimedOut,
    /// The receiver reported progress and then stopped answering.
    Stalled,
    /// It was cancelled before its first transmission.
    Withdrawn,
    /// An [urgent command](super::Sender::send_urgent) took its place. It may have run all the
    /// same.
    Replaced,
}

impl Outcome {
    /// Whether the receiver reported success.
    pub fn is_accepted(&self) -> bool {
        matches!(self, Self::Acked(ack) if ack.result == CommandResult::Accepted)
    }
}

/// Why a sender cannot accept a command yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SendError {
    /// This open command has the same id and target, so their acks could not be told apart.
    Pending(Ticket),
    /// The sender already tracks as many commands as it can.
    Full,
}

impl fmt::Display for SendError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pending(_) => "a command with the same id and target still awaits its result",
            Self::Full => "the sender has no room for another open command",
        })
    }
}

impl core::error::Error for SendError {}
