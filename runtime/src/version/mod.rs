//! Translation between the versions of a message.
//!
//! - A translation makes a *target* message from a *source* message.
//! - A *loss* is a value of the source that the target cannot hold, or that would mean something
//!   else there. Most losses are found by a *round trip*: translating to the target and back, and
//!   comparing the result with the source. A generated `LossCheck` finds the others.
//! - "No value" is NaN, or the `@invalid` marker of a field.
//! - A *strict* translation makes an enum value unrecognized if it would otherwise be read as
//!   another member.

mod check;
mod dispatch;
mod dropped;
mod earlier;
mod history;
mod loss;
mod sent;
mod strict;
mod translate;

pub use check::{LossCheck, Target, Values};
pub use dispatch::{FromEarlierPayload, OnLoss, VersionAction, VersionError, Versioned};
pub use dropped::Dropped;
pub use earlier::EarlierVersion;
pub use history::History;
pub use loss::Loss;
pub(crate) use loss::translate_exactly;
pub(crate) use sent::check_sent;
pub use strict::translate_strictly;
pub use translate::TranslateFrom;
