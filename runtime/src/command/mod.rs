//! Building commands, and MAVLink's protocol for delivering them.
//!
//! Generated builders make a message. A [`Sender`] repeats it until an [`Ack`] settles it, and a
//! [`Receiver`] tells repeats from new commands. Both are state machines: you pass in what arrived
//! and the time, as a [`Duration`](core::time::Duration) since any fixed instant, and send what
//! they return.
//!
//! - A command has an id and seven numbers, its *params*. A [`Slot`] is the position of one param,
//!   and a param is *unset* if it is NaN.
//! - An *ack* is the answer to a command. It *settles* the command if it carries a final result.
//! - A *re-send* or *repeat* is another transmission of the same command. The field `confirmation`
//!   counts the transmissions.
//! - A command's [`Form`] is the MAVLink message that carries it, `COMMAND_LONG` or `COMMAND_INT`.

mod ack;
mod builder;
mod check;
mod error;
mod frame;
mod labels;
mod message;
mod params;
mod raw;
mod receiver;
mod request;
mod sender;

pub use ack::{Ack, AckMessage, AckPath, CommandResult};
pub use builder::CommandBuilder;
#[doc(hidden)]
pub use check::Check;
pub use error::BuildError;
pub use frame::Frame;
pub(crate) use labels::CommandLabels;
pub use message::CommandMessage;
pub use params::Params;
#[doc(hidden)]
pub use params::Precision;
pub use raw::RawCommand;
pub use receiver::{Disposition, Interrupted, Overtaken, Receiver, ReceiverConfig};
pub use request::{Address, Cancel, Form, Origin, Request, Route};
pub use sender::{Event, Outcome, SendError, Sender, SenderConfig, Ticket};

pub use crate::descriptor::repetition::Repetition;
pub use crate::descriptor::slot::Slot;
