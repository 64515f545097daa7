//! Decides when a firmware check sends a request, repeats it, and gives up.

use core::time::Duration;

/// The timeouts and the number of tries of a firmware check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckConfig {
    /// The time between two requests for one topic. The default is 300 ms.
    pub interval: Duration,
    /// How many times to ask for one topic, once the vehicle has answered any request. The default
    /// is 5.
    pub tries: u8,
    /// How long to wait for the first answer. Requests are lost until DDS discovery has found the
    /// vehicle. The default is 10 s.
    pub discovery: Duration,
}

impl Default for CheckConfig {
    fn default() -> Self {
        Self { interval: Duration::from_millis(300), tries: 5, discovery: Duration::from_secs(10) }
    }
}

/// Times the requests, which ask for one topic after another.
#[derive(Clone, Debug, Default)]
pub(super) struct RequestTimer {
    pub config: CheckConfig,
    started_at: Option<Duration>,
    has_any_answer: bool,
    /// The number of requests sent for the current topic.
    tries: u8,
    pub next_request_at: Duration,
}

/// What to do next about the current topic.
pub(super) enum Action<R> {
    Ask(R),
    SkipTopic,
    /// No request has been answered at all, so the whole check ends.
    GiveUp,
}

impl RequestTimer {
    /// Returns the action that is due, if any. `request` is `None` if the topic's name does not fit
    /// in a request, and the topic is then skipped.
    pub fn next_action<R>(&mut self, now: Duration, request: Option<R>) -> Option<Action<R>> {
        if now < self.next_request_at {
            return None;
        }
        let waited = now.saturating_sub(*self.started_at.get_or_insert(now));
        let has_tried = self.tries >= self.config.tries.max(1);
        Some(match request {
            _ if has_tried && !self.has_any_answer && waited >= self.config.discovery => {
                Action::GiveUp
            }
            Some(request) if !(has_tried && self.has_any_answer) => {
                self.tries = self.tries.saturating_add(1);
                self.next_request_at = now.saturating_add(self.config.interval);
                Action::Ask(request)
            }
            _ => Action::SkipTopic,
        })
    }

    pub fn record_answer(&mut self) {
        if !self.has_any_answer {
            // The requests so far may have been lost before discovery, so they do not count as
            // tries.
            (self.has_any_answer, self.tries) = (true, 0);
        }
    }

    pub fn next_topic(&mut self) {
        (self.tries, self.next_request_at) = (0, Duration::ZERO);
    }
}
