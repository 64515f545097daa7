//! What a pass over all of a log yields.

use std::sync::Arc;

use super::Metadata;
use crate::format::{Element, Format};
use crate::scalar::Scalar;

pub enum Item<'a> {
    Record(RawRecord<'a>),
    Metadata(Metadata),
}

/// A record of a topic, as bytes.
#[derive(Clone, Copy)]
pub struct RawRecord<'a> {
    /// The instance that the record belongs to.
    pub instance: &'a Instance,
    /// The bytes of every field of the format.
    pub payload: &'a [u8],
}

/// One instance of a topic whose format is sound.
pub struct Instance {
    /// The position among the instances of all topics, from 0, in the order in which they were
    /// announced.
    pub index: usize,
    /// The name of the topic.
    pub topic: Arc<str>,
    /// The number of the instance within its topic.
    pub number: u8,
    /// The layout of its records.
    pub format: Arc<Format>,
    timestamp_offset: Option<usize>,
}

impl Instance {
    pub(super) fn new(index: usize, topic: Arc<str>, number: u8, format: Arc<Format>) -> Self {
        let timestamp = format.fields.iter().find(|field| {
            field.name == "timestamp"
                && field.array_length.is_none()
                && matches!(field.element, Element::Scalar(Scalar::U64))
        });
        let timestamp_offset = timestamp.map(|field| field.offset);
        Self { index, topic, number, format, timestamp_offset }
    }
}

impl RawRecord<'_> {
    /// Returns the timestamp in microseconds, or `None` if the format has no `uint64_t timestamp`.
    pub fn timestamp(&self) -> Option<u64> {
        let bytes = self.payload[self.instance.timestamp_offset?..].first_chunk()?;
        Some(u64::from_le_bytes(*bytes))
    }
}
