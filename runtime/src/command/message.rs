//! The trait of messages that carry commands, and the conversions to and from such a message.

use super::{BuildError, Check, Precision, RawCommand, Repetition, Request, Route};
use crate::{Message, released};

/// A message with a command field and numbered params. Only generated code implements it.
pub trait CommandMessage: Message {
    /// The type of each param field, starting with `param1`.
    #[doc(hidden)]
    const PRECISIONS: &'static [Precision];

    /// Fills the message from a request whose params are known to fit their fields.
    #[doc(hidden)]
    fn assemble(request: &Request, timestamp: u64) -> Result<Self, BuildError>;

    /// Returns the limits of the command with this id. Only an earlier release keeps the default:
    /// see `released`.
    #[doc(hidden)]
    fn check_of(id: u32) -> Option<Check> {
        released::commands::check_of(Self::DESCRIPTOR, id)
    }

    /// Returns whether params 5 and 6 of the command with this id are a position. Only an earlier
    /// release keeps the default: see `released`.
    #[doc(hidden)]
    fn takes_position(id: u32) -> bool {
        released::commands::takes_position(Self::DESCRIPTOR, id)
    }

    /// The id and params.
    fn raw_command(&self) -> RawCommand;

    /// Whether the command with this id may run twice. A [`Request`] has its id in `command.id`.
    fn repetition_of(id: u32) -> Repetition {
        // The generator overrides this default only if a rule says how some command repeats.
        let _ = id;
        Repetition::Unknown
    }

    /// Whether the command in this message may run twice.
    fn repetition(&self) -> Repetition {
        Self::repetition_of(self.raw_command().id)
    }

    /// Creates the message that carries `request`. `from_external` is set according to the
    /// request's origin.
    ///
    /// Ranges are not checked. A number that its field cannot hold is an error.
    fn from_request(request: &Request, timestamp: u64) -> Result<Self, BuildError> {
        request.command.check_fit(Self::PRECISIONS)?;
        Self::assemble(request, timestamp)
    }
}

impl RawCommand {
    /// Checks the params against what `M` declares for this id, and makes the message.
    ///
    /// This method links the limits of every command of `M` into the program. A builder's `build`
    /// links only the limits of its own command.
    pub fn build<M: CommandMessage>(self, route: Route, timestamp: u64) -> Result<M, BuildError> {
        self.build_with(M::check_of(self.id).as_ref(), route, timestamp)
    }

    pub(super) fn build_with<M: CommandMessage>(
        self,
        check: Option<&Check>,
        route: Route,
        timestamp: u64,
    ) -> Result<M, BuildError> {
        if let Some(check) = check {
            check.run(&self, M::PRECISIONS)?;
        }
        M::from_request(&Request::new(self, route), timestamp)
    }
}

impl Request {
    #[doc(hidden)]
    pub fn of<M: CommandMessage>(message: &M, route: Route, confirmation: Option<u8>) -> Self {
        let command = message.raw_command();
        let has_position = M::takes_position(command.id);
        let request = Self { confirmation, has_position, ..Self::new(command, route) };
        // Some receivers take a command only as COMMAND_LONG, so COMMAND_INT is used only if a
        // position is really set.
        if has_position && request.sets_x_or_y() { request.with_position() } else { request }
    }
}

impl Check {
    /// Returns the limits of the command with this id. `N` is the number of commands of `M`.
    pub fn find<M: CommandMessage, const N: usize>(id: u32) -> Option<Self> {
        let all = &const { Self::all::<N>(M::DESCRIPTOR.commands) };
        all.iter().find(|check| check.id == id).copied()
    }
}
