//! The versions of a message, for code that takes any message.

use super::dispatch::{FromEarlierPayload, from_earlier_payload};
use super::{EarlierVersion, Versioned};
use crate::Message;
use crate::descriptor::metadata::MessageMetadata;

/// The earlier versions of `M`. Use its fields through the constants of `Message`, so that a
/// program links only the fields that it needs.
pub struct History<M: 'static> {
    pub(crate) earlier: &'static [EarlierVersion<M>],
    pub(crate) metadata: &'static [MessageMetadata],
    pub(crate) from_earlier_payload: FromEarlierPayload<M>,
}

impl<M: Message> History<M> {
    /// The history of a message that has no earlier versions.
    pub(crate) const NONE: Self = Self {
        earlier: &[],
        metadata: &[MessageMetadata::of(M::DESCRIPTOR)],
        from_earlier_payload: |_, _| None,
    };
}

impl<M: Versioned> History<M> {
    /// Creates a history. Both lists start with the oldest version, and `metadata` ends with `M`
    /// itself.
    pub const fn new(
        earlier: &'static [EarlierVersion<M>],
        metadata: &'static [MessageMetadata],
    ) -> Self {
        Self { earlier, metadata, from_earlier_payload }
    }
}
