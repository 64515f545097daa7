//! The timeouts and the number of tries of a sender.

use core::time::Duration;

/// How long and how often a [`Sender`](super::Sender) tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SenderConfig {
    /// How long to wait for an ack before sending again. 500 ms by default.
    pub ack_timeout: Duration,
    /// How long to wait for news of a command in progress. 5 s by default.
    pub progress_timeout: Duration,
    /// How often a command or a cancel is sent in all. 5 by default, and never less than 1.
    ///
    /// PX4 runs every copy that reaches it. See [`Request::with_tries`](crate::command::Request::with_tries).
    pub tries: u8,
    /// How long an [urgent command](super::Sender::send_urgent) disbelieves acks. 1 s by default.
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
