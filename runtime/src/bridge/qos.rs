//! The DDS settings under which PX4 is heard, and hears.

/// The settings to give your reader or writer of one topic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Qos {
    /// Best effort. A reliable reader gets nothing from PX4, and no error either.
    pub reliability: Reliability,
    /// Transient-local for a state from the vehicle, so that its last value comes at once.
    /// Otherwise volatile, so that an old ack or command is not taken for a new one.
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
