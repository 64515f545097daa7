//! The trait that generated translations implement.

use super::{Dropped, LossCheck};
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
