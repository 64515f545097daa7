//! Answers to commands.

use super::{Address, BuildError, Form};
use crate::Message;

/// What became of a command. The values are those of MAVLink's `MAV_RESULT`.
///
/// **A refusal is no proof that nothing happened.** In PX4 one module answers and another may act:
/// a `DO_REPOSITION` that is answered `Unsupported` still moves a vehicle in the hold mode.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum CommandResult {
    /// Carried out.
    Accepted,
    /// Not now. A later try may succeed.
    TemporarilyRejected,
    /// Refused, and would be again.
    Denied,
    /// The receiver does not know the command.
    Unsupported,
    /// Tried without success.
    Failed,
    /// Still running. A final result will follow.
    InProgress,
    /// Stopped on request.
    Cancelled,
    /// Must come as `COMMAND_LONG`.
    CommandLongOnly,
    /// Must come as `COMMAND_INT`.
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
    /// Whether the one who answers did not begin the command.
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
    /// From whoever answered.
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
    /// What became of it.
    pub result: CommandResult,
    /// The percentage done while in progress, else a reason that depends on the command.
    pub progress: u8,
    /// More about the result, in a way that depends on the command.
    pub detail: i32,
    /// Who sent the command.
    pub target: Address,
    /// Who answers. MAVLink says so, and PX4's own ack message does not.
    pub source: Option<Address>,
    /// How it came. A relayed ack never settles a command to the autopilot.
    pub path: AckPath,
}

impl Ack {
    pub(super) const UNKNOWN_PROGRESS: u8 = 255;

    /// An ack with no progress, detail or source.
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

    /// A program on DDS sets `from_external` too, but it addresses whoever sent the command. PX4
    /// relays only what is addressed to itself or to all.
    #[doc(hidden)]
    #[must_use]
    pub fn with_from_external(self, from_external: bool) -> Self {
        let is_for_autopilot = [0, Address::AUTOPILOT_COMPONENT].contains(&self.target.component);
        if from_external && is_for_autopilot { self.with_path(AckPath::Relayed) } else { self }
    }

    /// Whether it is known to come from a component other than an autopilot.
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
    /// The message that carries `ack`, with `from_external` set.
    fn from_ack(ack: &Ack, timestamp: u64) -> Result<Self, BuildError>;
}
