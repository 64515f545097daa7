//! The ids of a session's topics, commands and flights.

/// Identifies a topic, a command or a flight within its session.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(u64);

impl Id {
    // Every session has these four topics.
    pub const STATUSES: Self = Self(0);
    pub const ACKS: Self = Self(1);
    pub const COMMANDS: Self = Self(2);
    pub const CONTROL_MODES: Self = Self(3);

    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}
