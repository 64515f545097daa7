//! The trait of generated command builders.

use super::{BuildError, Check, CommandMessage, Params, RawCommand, Repetition, Route, Slot};
use crate::descriptor::CommandDescriptor;

/// A generated builder of one command. Only generated code implements it.
pub trait CommandBuilder: Copy {
    /// The message that carries the command.
    type Message: CommandMessage;

    /// The command and its params, as data.
    const DESCRIPTOR: &'static CommandDescriptor;

    /// Creates the command with exactly these params.
    fn from_params(params: Params) -> Self;

    /// All params.
    fn params(&self) -> Params;

    /// Returns the number in any slot, or NaN if the slot is unset.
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
