//! The DDS quality-of-service settings that work with PX4.

/// The settings to give your reader or writer of one topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Qos {
    /// This is best effort. A reliable reader gets nothing from PX4, and no error either.
    pub reliability: Reliability,
    /// This is volatile, so that an old ack or event is not taken for a new one. For a state that
    /// seldom changes, such as the home position, a transient-local reader gets the last value at
    /// once.
    pub durability: Durability,
    /// How many samples to keep, which is the message's queue length. With fewer, an ack can be
    /// lost.
    pub depth: u16,
}

/// Whether DDS sends lost samples again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reliability {
    /// A lost sample stays lost.
    BestEffort,
    /// A lost sample is sent again.
    Reliable,
}

/// Whether a reader gets the samples that were written before it joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Durability {
    /// The reader gets only the samples that are written after it joined.
    Volatile,
    /// The reader also gets the earlier samples that the writer has kept.
    TransientLocal,
}
