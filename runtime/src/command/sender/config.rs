//! The timeouts and the number of tries of a sender.

use core::time::Duration;

/// The timeouts and the number of tries of a [`Sender`](super::Sender).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SenderConfig {
    /// How long to wait for an ack before sending again. The default is 500 ms.
    pub ack_timeout: Duration,
    /// How long to wait for the next ack of a command that is in progress. The default is 5 s.
    pub progress_timeout: Duration,
    /// How many times a command or a cancel is sent in all. The default is 5, and 0 counts as 1.
    ///
    /// PX4 runs every copy that reaches it. See
    /// [`Request::with_tries`](crate::command::Request::with_tries).
    pub tries: u8,
    /// How long an [urgent command](super::Sender::send_urgent) ignores acks, because they may be
    /// late answers to an earlier command with the same id. The default is 1 s.
    ///
    /// It should outlast the slowest round trip, and end before the last try.
    pub late_ack_window: Duration,
}

impl Default for SenderConfig {
    fn default() -> Self {
        Self {
            ack_timeout: Duration::from_millis(500),
            progress_timeout: Duration::from_secs(5),
            tries: 5,
            late_ack_window: Duration::from_secs(1),
        }
    }
}
