//! The traits of generated builders and of the messages that they make.

use super::{BuildError, Check, Params, Precision, RawCommand, Repetition, Request, Route, Slot};
use crate::descriptor::CommandDescriptor;
use crate::{Message, released};

/// A message with a command field and numbered params. Only generated code implements it.
pub trait CommandMessage: Message {
    #[doc(hidden)]
    const PRECISIONS: &'static [Precision];

    #[doc(hidden)]
    fn assemble(request: &Request, timestamp: u64) -> Result<Self, BuildError>;

    #[doc(hidden)]
    fn check_of(id: u32) -> Option<Check> {
        released::commands::check_of(Self::DESCRIPTOR, id)
    }

    #[doc(hidden)]
    fn takes_position(id: u32) -> bool {
        released::commands::takes_position(Self::DESCRIPTOR, id)
    }

    /// The id and params.
    fn raw_command(&self) -> RawCommand;

    /// Whether the command with this id may run twice. A [`Request`] has its id in `command.id`.
    fn repetition_of(id: u32) -> Repetition {
        // Bindings with no such rule, and those from earlier releases, keep this default.
        let _ = id;
        Repetition::Unknown
    }

    /// Whether the command in this message may run twice.
    fn repetition(&self) -> Repetition {
        Self::repetition_of(self.raw_command().id)
    }

    /// The message that carries `request`. `from_external` follows its origin.
    ///
    /// Ranges are not checked. A number that its field cannot hold is an error.
    fn from_request(request: &Request, timestamp: u64) -> Result<Self, BuildError> {
        request.command.check_fit(Self::PRECISIONS)?;
        Self::assemble(request, timestamp)
    }
}

/// A generated builder of one command. Only generated code implements it.
pub trait CommandBuilder: Copy {
    /// The message that carries the command.
    type Message: CommandMessage;

    /// The command and its params, as data.
    const DESCRIPTOR: &'static CommandDescriptor;

    /// The command with exactly these params.
    fn from_params(params: Params) -> Self;

    /// All params.
    fn params(&self) -> Params;

    /// The number in any slot, NaN if it is unset.
    fn param(&self, slot: Slot) -> f64 {
        self.params().get(slot)
    }

    /// Sets any slot, even one marked unused. NaN unsets it.
    #[must_use]
    fn with_param(self, slot: Slot, value: f64) -> Self {
        Self::from_params(self.params().with(slot, value))
    }

    /// The id and params.
    fn raw(&self) -> RawCommand {
        RawCommand { id: const { Self::DESCRIPTOR.id }, params: self.params() }
    }

    /// Whether the command may run twice.
    fn repetition(&self) -> Repetition {
        const { Self::DESCRIPTOR.repetition }
    }

    /// Checks the params, and makes the message.
    ///
    /// A value outside its range is an error. So is a required param that is unset, and half a
    /// position.
    ///
    /// `timestamp` is in microseconds. The message has `from_external` set.
    fn build(&self, route: Route, timestamp: u64) -> Result<Self::Message, BuildError> {
        self.raw().build_with(Some(&const { Check::of(Self::DESCRIPTOR) }), route, timestamp)
    }
}
