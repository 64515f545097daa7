//! The trait that generated translations implement.

use super::{Dropped, LossCheck};
use crate::Message;

/// A message that can be made from its version `S`. Call it through [`Message::translate`].
pub trait TranslateFrom<S>: Message {
    /// The checks that `try_translate` runs in addition to the round trip.
    #[doc(hidden)]
    const CHECKS: &'static [LossCheck] = Self::DOUBTS;

    /// An earlier release sets this in place of `CHECKS`: see `released`.
    #[doc(hidden)]
    const DOUBTS: &'static [LossCheck] = &[];

    /// The fields and elements of `S` that the translation drops. They are listed only for a
    /// translation from an earlier version to the current one.
    #[doc(hidden)]
    const DROPPED: Option<&'static [Dropped]> = None;

    /// Converts `source`, dropping what this version cannot hold.
    fn translate_from(source: &S) -> Self;
}
