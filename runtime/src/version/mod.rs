//! Translation between the versions of a message.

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
