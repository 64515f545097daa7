//! The DDS settings under which PX4 is heard, and hears.

/// The settings to give your reader or writer of one topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Qos {
    /// Best effort. A reliable reader gets nothing from PX4, and no error either.
    pub reliability: Reliability,
    /// Volatile, so that an old ack or event is not taken for a new one. For a state that seldom
    /// changes, such as the home position, a transient-local reader gets the last value at once.
    pub durability: Durability,
    /// How many samples to keep: the message's queue length. With fewer, an ack can be lost.
    pub depth: u16,
}

/// Whether DDS repeats what was lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reliability {
    /// It does not.
    BestEffort,
    /// It does.
    Reliable,
}

/// Whether a reader gets what was written before it came.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Durability {
    /// It does not.
    Volatile,
    /// It gets what the writer has kept.
    TransientLocal,
}
