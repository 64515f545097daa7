//! Lets the log reader decode an earlier version of a message without naming its type.

use super::loss::{MustReturn, translate_keeping};
use super::{Dropped, TranslateFrom, VersionError};
use crate::descriptor::MessageDescriptor;

/// Reads the uORB struct of an earlier version as the current one, `M`.
pub struct EarlierVersion<M> {
    descriptor: &'static MessageDescriptor,
    dropped: Option<&'static [Dropped]>,
    read: fn(&[u8], Option<MustReturn<'_>>) -> Result<M, VersionError>,
}

impl<M> EarlierVersion<M> {
    /// Creates the entry for the version whose type is `Earlier`.
    pub const fn of<Earlier: TranslateFrom<M>>() -> Self
    where
        M: TranslateFrom<Earlier>,
    {
        Self {
            descriptor: Earlier::DESCRIPTOR,
            dropped: <M as TranslateFrom<Earlier>>::DROPPED,
            read: |bytes, must_return| {
                let earlier = Earlier::from_uorb(bytes).map_err(VersionError::Decode)?;
                match must_return {
                    Some(counts) => translate_keeping(&earlier, counts).map_err(VersionError::Loss),
                    None => Ok(earlier.translate()),
                }
            },
        }
    }

    /// Returns the descriptor of the earlier version.
    pub fn descriptor(&self) -> &'static MessageDescriptor {
        self.descriptor
    }

    /// Returns the fields and elements that do not reach the current version.
    ///
    /// Earlier releases did not generate this list, so their bindings give `None`: see `released`.
    pub fn dropped(&self) -> Option<&'static [Dropped]> {
        self.dropped
    }

    /// Decodes and translates, as `Message::translate` does.
    pub fn read(&self, uorb: &[u8]) -> Result<M, VersionError> {
        (self.read)(uorb, None)
    }

    /// Decodes and translates, and fails on a loss as `Message::try_translate` does. The round trip
    /// compares only the scalars for whose uORB offset `must_return` is true.
    pub fn try_read(&self, uorb: &[u8], must_return: MustReturn<'_>) -> Result<M, VersionError> {
        (self.read)(uorb, Some(must_return))
    }
}
