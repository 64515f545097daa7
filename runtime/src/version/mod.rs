//! Translation between the versions of a message.

mod dispatch;
mod earlier;
mod history;
mod loss;

pub use dispatch::{FromEarlierPayload, OnLoss, VersionAction, VersionError, Versioned};
pub use earlier::EarlierVersion;
pub use history::History;
pub(crate) use loss::translate_exactly;
pub use loss::{Doubt, Loss};

use crate::Message;

/// A message that can be made from its version `S`. Call it through [`Message::translate`].
pub trait TranslateFrom<S>: Message {
    #[doc(hidden)]
    const DOUBTS: &'static [Doubt] = &[];

    /// Converts `source`, dropping what this version cannot hold.
    fn translate_from(source: &S) -> Self;
}
