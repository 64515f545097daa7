//! When to ask for a topic's hash, ask again, and give up.

use core::time::Duration;

/// How long a firmware check goes on asking.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CheckConfig {
    /// The time between two requests for one topic. 300 ms by default.
    pub interval: Duration,
    /// How often to ask for one topic, once the vehicle has answered anything. 5 by default.
    pub tries: u8,
    /// How long to wait for the first answer, since what is sent before discovery is lost.
    /// 10 s by default.
    pub discovery: Duration,
}

impl Default for CheckConfig {
    fn default() -> Self {
        Self { interval: Duration::from_millis(300), tries: 5, discovery: Duration::from_secs(10) }
    }
}

/// The requests for one topic after another.
#[derive(Clone, Debug, Default)]
pub(super) struct RequestTimer {
    pub config: CheckConfig,
    started_at: Option<Duration>,
    has_any_answer: bool,
    /// Of the topic whose turn it is.
    tries: u8,
    pub next_request_at: Duration,
}

/// What to do about the topic whose turn it is.
pub(super) enum Action<R> {
    Ask(R),
    SkipTopic,
    /// Nothing has answered at all.
    GiveUp,
}

impl RequestTimer {
    /// `None` while nothing is due. A topic with no `request` has a name that does not fit in one.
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
            // What was sent until now may have been lost to discovery.
            (self.has_any_answer, self.tries) = (true, 0);
        }
    }

    pub fn next_topic(&mut self) {
        (self.tries, self.next_request_at) = (0, Duration::ZERO);
    }
}
