//! Answers to commands.

use super::{Address, BuildError, Form};
use crate::Message;

/// The result of a command. The values are those of MAVLink's `MAV_RESULT`.
///
/// **A refusal is no proof that nothing happened.** In PX4 one module answers and another may act:
/// a `DO_REPOSITION` that is answered `Unsupported` still moves a vehicle in the hold mode.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum CommandResult {
    /// The command was carried out.
    Accepted,
    /// The command cannot run now. A later try may succeed.
    TemporarilyRejected,
    /// The command was refused, and would be refused again.
    Denied,
    /// The receiver does not know the command.
    Unsupported,
    /// The command was tried without success.
    Failed,
    /// The command is still running. A final result will follow.
    InProgress,
    /// The command was stopped on request.
    Cancelled,
    /// The command must be sent as `COMMAND_LONG`.
    CommandLongOnly,
    /// The command must be sent as `COMMAND_INT`.
    CommandIntOnly,
    /// The receiver does not take positions in this frame.
    UnsupportedFrame,
    /// Any other value.
    Unrecognized(u8),
}

crate::__enumeration!(
    CommandResult(u8),
    Accepted = 0 "ACCEPTED",
    TemporarilyRejected = 1 "TEMPORARILY_REJECTED",
    Denied = 2 "DENIED",
    Unsupported = 3 "UNSUPPORTED",
    Failed = 4 "FAILED",
    InProgress = 5 "IN_PROGRESS",
    Cancelled = 6 "CANCELLED",
    CommandLongOnly = 7 "COMMAND_LONG_ONLY",
    CommandIntOnly = 8 "COMMAND_INT_ONLY",
    UnsupportedFrame = 9 "UNSUPPORTED_MAV_FRAME"
);

impl CommandResult {
    /// Returns whether the component that answers did not start the command.
    ///
    /// That is no proof that nothing happened, since in PX4 another module may act on it.
    pub(super) fn is_refusal(self) -> bool {
        matches!(
            self,
            Self::TemporarilyRejected
                | Self::Denied
                | Self::Unsupported
                | Self::CommandLongOnly
                | Self::CommandIntOnly
                | Self::UnsupportedFrame
        )
    }

    /// The form in which the receiver asks to get the command.
    pub(super) fn wanted_form(self) -> Option<Form> {
        match self {
            Self::CommandIntOnly => Some(Form::Int),
            Self::CommandLongOnly => Some(Form::Long),
            _ => None,
        }
    }
}

/// How an ack reached you.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AckPath {
    /// The ack came straight from the component that answered.
    Direct,
    /// Another component answered the autopilot over MAVLink, and the autopilot published that.
    Relayed,
}

/// An answer to a command. Generated ack messages convert to it with `into()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ack {
    /// The id of the command.
    pub command: u32,
    /// The result of the command.
    pub result: CommandResult,
    /// The percentage done while the command is in progress, and otherwise a reason whose meaning
    /// depends on the command.
    pub progress: u8,
    /// Further information on the result. Its meaning depends on the command.
    pub detail: i32,
    /// The sender of the command, to which the ack is addressed.
    pub target: Address,
    /// The component that answers. MAVLink carries this, but PX4's own ack message does not.
    pub source: Option<Address>,
    /// How the ack arrived. A relayed ack never settles a command that was sent to the autopilot.
    pub path: AckPath,
}

impl Ack {
    pub(super) const UNKNOWN_PROGRESS: u8 = 255;

    /// Creates an ack with no progress, detail or source.
    pub fn new(command: u32, result: CommandResult, target: Address) -> Self {
        let progress = if result == CommandResult::InProgress { Self::UNKNOWN_PROGRESS } else { 0 };
        Self { command, result, progress, detail: 0, target, source: None, path: AckPath::Direct }
    }

    /// Sets [`progress`](Self::progress) and [`detail`](Self::detail).
    #[must_use]
    pub const fn with_params(self, progress: u8, detail: i32) -> Self {
        Self { progress, detail, ..self }
    }

    /// Sets [`source`](Self::source).
    #[must_use]
    pub const fn with_source(self, source: Address) -> Self {
        Self { source: Some(source), ..self }
    }

    /// Sets [`path`](Self::path).
    #[must_use]
    pub const fn with_path(self, path: AckPath) -> Self {
        Self { path, ..self }
    }

    /// Sets the path from the `from_external` field of PX4's ack message.
    ///
    /// That field alone does not prove that the ack was relayed, because a program on DDS sets it
    /// too. But such a program addresses the sender of the command, whereas PX4 relays only acks
    /// that are addressed to the autopilot or to all components.
    #[doc(hidden)]
    #[must_use]
    pub fn with_from_external(self, from_external: bool) -> Self {
        let is_for_autopilot = [0, Address::AUTOPILOT_COMPONENT].contains(&self.target.component);
        if from_external && is_for_autopilot { self.with_path(AckPath::Relayed) } else { self }
    }

    /// Returns whether the ack is known to come from a component other than an autopilot.
    pub(super) fn is_from_peripheral(&self) -> bool {
        self.path == AckPath::Relayed
            || self.source.is_some_and(|source| source.component != Address::AUTOPILOT_COMPONENT)
    }

    /// The percentage done, if the command is in progress and the receiver knows it.
    pub fn percent(&self) -> Option<u8> {
        (self.result == CommandResult::InProgress && self.progress <= 100).then_some(self.progress)
    }
}

/// A message that answers commands. Only generated code implements it.
pub trait AckMessage: Message + Into<Ack> {
    /// Creates the message that carries `ack`, with `from_external` set.
    fn from_ack(ack: &Ack, timestamp: u64) -> Result<Self, BuildError>;
}
