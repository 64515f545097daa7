//! Translation between the versions of a message.

mod check;
mod dispatch;
mod dropped;
mod earlier;
mod history;
mod loss;
mod sent;
mod strict;

pub use check::{LossCheck, Target, Values};
pub use dispatch::{FromEarlierPayload, OnLoss, VersionAction, VersionError, Versioned};
pub use dropped::Dropped;
pub use earlier::EarlierVersion;
pub use history::History;
pub use loss::Loss;
pub(crate) use loss::translate_exactly;
pub(crate) use sent::check_sent;
pub use strict::translate_strictly;

use crate::Message;

/// A message that can be made from its version `S`. Call it through [`Message::translate`].
pub trait TranslateFrom<S>: Message {
    #[doc(hidden)]
    const CHECKS: &'static [LossCheck] = Self::DOUBTS;

    /// An earlier release sets this in place of `CHECKS`: see `released`.
    #[doc(hidden)]
    const DOUBTS: &'static [LossCheck] = &[];

    /// What does not arrive. It is stated on the way from an earlier version to the current one.
    #[doc(hidden)]
    const DROPPED: Option<&'static [Dropped]> = None;

    /// Converts `source`, dropping what this version cannot hold.
    fn translate_from(source: &S) -> Self;
}
