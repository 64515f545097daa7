//! Asking the vehicle whether its messages are those of the bindings.

mod report;

use core::time::Duration;

pub use report::{Finding, Mismatch, Report};

use super::AnyTopic;
use crate::Message;

/// The message that asks for a topic's hash: PX4's `MessageFormatRequest`.
pub trait FormatRequest: Message {
    /// `None` if the name does not fit.
    #[doc(hidden)]
    fn asking_for(topic: &str) -> Option<Self>;
}

/// The message that answers: PX4's `MessageFormatResponse`.
pub trait FormatResponse: Message {
    #[doc(hidden)]
    fn asked_name(&self) -> &[u8];

    /// `None` if the firmware has no such topic.
    #[doc(hidden)]
    fn answered_hash(&self) -> Option<u32>;
}

/// How long a [`FirmwareCheck`] goes on asking.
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

/// Asks PX4 for the hash of each topic that a program uses, one topic at a time.
///
/// It does no I/O and reads no clock. Publish what [`poll`](Self::poll) returns, and pass in each
/// response, until there is an [`outcome`](Self::outcome). PX4 answers from release 1.15, over DDS only.
///
/// A hash proves the layout, and never the name: a vehicle may carry our layout under another `_vN`.
/// So wait for a first sample of each topic that you rely on, before you arm.
#[derive(Clone, Debug)]
pub struct FirmwareCheck<'a, const N: usize> {
    config: CheckConfig,
    topics: [AnyTopic<'a>; N],
    answers: [Option<Answer>; N],
    started_at: Option<Duration>,
    has_heard: bool,
    /// Of the first topic without an answer.
    tries: u8,
    next_request_at: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Answer {
    Hash(u32),
    NoSuchTopic,
    Silence,
}

impl<'a, const N: usize> FirmwareCheck<'a, N> {
    /// A check of these topics, as in `[&from_vehicle::VEHICLE_STATUS, &to_vehicle::VEHICLE_COMMAND]`.
    pub fn new(topics: [&AnyTopic<'a>; N]) -> Self {
        Self {
            config: CheckConfig::default(),
            topics: topics.map(|topic| *topic),
            answers: [None; N],
            started_at: None,
            has_heard: false,
            tries: 0,
            next_request_at: Duration::ZERO,
        }
    }

    /// The same check with other times.
    #[must_use]
    pub fn with_config(self, config: CheckConfig) -> Self {
        Self { config, ..self }
    }

    /// The request to publish now, if one is due. `now` counts from any fixed instant.
    pub fn poll<R: FormatRequest>(&mut self, now: Duration) -> Option<R> {
        while let Some(index) = self.open_index().filter(|_| now >= self.next_request_at) {
            let since = *self.started_at.get_or_insert(now);
            let has_tried = self.tries >= self.config.tries.max(1);
            let request = R::asking_for(self.topics[index].uorb_name());
            if has_tried && !self.has_heard && now.saturating_sub(since) >= self.config.discovery {
                self.answers = [Some(Answer::Silence); N];
            } else if request.is_none() || (has_tried && self.has_heard) {
                self.settle(self.topics[index].uorb_name().as_bytes(), Answer::Silence);
            } else {
                self.tries = self.tries.saturating_add(1);
                self.next_request_at = now.saturating_add(self.config.interval);
                return request;
            }
        }
        None
    }

    /// Takes a response that arrived. One that another program asked for serves as well.
    pub fn on_response(&mut self, response: &impl FormatResponse) {
        let name = response.asked_name();
        // PX4 finds no topic in a name without a `/`, whatever topics it has.
        let Some(slash) = name.iter().rposition(|&byte| byte == b'/') else { return };
        let answer = response.answered_hash().map_or(Answer::NoSuchTopic, Answer::Hash);
        if self.settle(&name[slash + 1..], answer) && !self.has_heard {
            // What was sent until now may have been lost to discovery.
            (self.has_heard, self.tries) = (true, 0);
        }
    }

    /// When to call [`poll`](Self::poll) again at the latest. `None` once there is an outcome.
    pub fn next_deadline(&self) -> Option<Duration> {
        self.open_index().map(|_| self.next_request_at)
    }

    /// `None` while the check goes on. Then `Ok` if each topic is [`Finding::Same`].
    pub fn outcome(&self) -> Option<Result<(), Mismatch<N>>> {
        self.open_index().is_none().then(|| {
            let report = |index: usize| {
                let answer = self.answers[index].unwrap_or(Answer::Silence);
                Report::new(self.topics[index].without_namespace(), answer)
            };
            Mismatch::among(core::array::from_fn(report))
        })
    }

    /// What has been found so far, in the order of the topics.
    pub fn reports(&self) -> impl Iterator<Item = Report<'a>> {
        let answered = self.topics.iter().zip(self.answers);
        answered.filter_map(|(&topic, answer)| Some(Report::new(topic, answer?)))
    }

    /// What has been found for one of the topics, under any namespace and instance.
    pub fn finding(&self, topic: &AnyTopic<'_>) -> Option<Finding> {
        let key = |topic: &AnyTopic<'_>| (topic.uorb_name(), topic.edition());
        let report = self.reports().find(|report| key(&report.topic()) == key(topic));
        report.map(|report| report.finding())
    }

    fn open_index(&self) -> Option<usize> {
        self.answers.iter().position(Option::is_none)
    }

    /// Returns whether any topic was waiting for it.
    fn settle(&mut self, uorb_name: &[u8], answer: Answer) -> bool {
        let (asked, mut is_news) = (self.open_index(), false);
        for (topic, slot) in self.topics.iter().zip(&mut self.answers) {
            // An answer that comes late still counts, until there is an outcome.
            let is_open = asked.is_some() && slot.is_none_or(|own| own == Answer::Silence);
            if is_open && topic.uorb_name().as_bytes() == uorb_name {
                (*slot, is_news) = (Some(answer), true);
            }
        }
        if self.open_index() != asked {
            (self.tries, self.next_request_at) = (0, Duration::ZERO);
        }
        is_news
    }
}
