//! The firmware check, which asks the vehicle whether its messages match those of the bindings.
//!
//! PX4 answers a request for a topic with the *hash* of that topic's message, which covers the
//! types and names of the fields. Equal hashes mean an equal *layout*. A `FirmwareCheck` compares
//! the hashes of the topics that a program lists. A `FirmwareSearch` uses the hashes to find out
//! which of several named firmwares the vehicle runs.

mod messages;
mod report;
mod search;
mod timer;

use core::time::Duration;

use messages::answered_topic;
pub use messages::{FormatRequest, FormatResponse};
use report::Answer;
pub use report::{Finding, Mismatch, Report};
pub use search::{FirmwareSearch, NoAnswer};
pub use timer::CheckConfig;
use timer::{Action, RequestTimer};

use super::AnyTopic;

/// Asks PX4 for the hash of each topic that a program uses, one topic at a time.
///
/// It does no I/O and reads no clock. Publish what [`poll`](Self::poll) returns, and pass in each
/// response, until there is an [`outcome`](Self::outcome). PX4 answers from release 1.15, over DDS
/// only.
///
/// A matching hash proves that the layout is right, but not that the topic's name is: a vehicle may
/// publish the same layout under another `_vN` suffix. So before you arm, wait for a first sample
/// of each topic that you rely on.
#[derive(Clone, Debug)]
pub struct FirmwareCheck<'a, const N: usize> {
    topics: [AnyTopic<'a>; N],
    answers: [Option<Answer>; N],
    timer: RequestTimer,
}

impl<'a, const N: usize> FirmwareCheck<'a, N> {
    /// Creates a check of these topics, such as
    /// `[&from_vehicle::VEHICLE_STATUS, &to_vehicle::VEHICLE_COMMAND]`.
    pub fn new(topics: [&AnyTopic<'a>; N]) -> Self {
        Self {
            topics: topics.map(|topic| *topic),
            answers: [None; N],
            timer: RequestTimer::default(),
        }
    }

    /// Sets the timeouts and the number of tries.
    #[must_use]
    pub fn with_config(mut self, config: CheckConfig) -> Self {
        self.timer.config = config;
        self
    }

    /// Returns the request to publish now, if one is due. `now` counts from any fixed instant.
    pub fn poll<R: FormatRequest>(&mut self, now: Duration) -> Option<R> {
        while let Some(index) = self.first_unanswered() {
            let topic = self.topics[index].uorb_name();
            match self.timer.next_action(now, R::asking_for(topic))? {
                Action::Ask(request) => return Some(request),
                Action::SkipTopic => _ = self.record(topic.as_bytes(), Answer::TimedOut),
                Action::GiveUp => self.answers = [Some(Answer::TimedOut); N],
            }
        }
        None
    }

    /// Handles a response that arrived. A response to another program's request counts too.
    pub fn on_response(&mut self, response: &impl FormatResponse) {
        let answer = response.answered_hash().map_or(Answer::NoSuchTopic, Answer::Hash);
        if answered_topic(response).is_some_and(|topic| self.record(topic, answer)) {
            self.timer.record_answer();
        }
    }

    /// Returns the latest time at which to call [`poll`](Self::poll) again, or `None` once there is
    /// an outcome.
    pub fn next_deadline(&self) -> Option<Duration> {
        self.first_unanswered().map(|_| self.timer.next_request_at)
    }

    /// Returns `None` while the check is running. Afterwards the result is `Ok` if the finding for
    /// every topic is [`Finding::Same`].
    pub fn outcome(&self) -> Option<Result<(), Mismatch<N>>> {
        self.first_unanswered().is_none().then(|| {
            let report = |index: usize| {
                let answer = self.answers[index].unwrap_or(Answer::TimedOut);
                Report::new(self.topics[index].without_namespace(), answer)
            };
            Mismatch::among(core::array::from_fn(report))
        })
    }

    /// Returns a report for each topic that has a result so far, in the order of the topics.
    pub fn reports(&self) -> impl Iterator<Item = Report<'a>> {
        let answered = self.topics.iter().zip(self.answers);
        answered.filter_map(|(&topic, answer)| Some(Report::new(topic, answer?)))
    }

    /// Returns the finding for one of the checked topics, ignoring its namespace and instance.
    pub fn finding(&self, topic: &AnyTopic<'_>) -> Option<Finding> {
        let key = |topic: &AnyTopic<'_>| (topic.uorb_name(), topic.metadata());
        let report = self.reports().find(|report| key(&report.topic()) == key(topic));
        report.map(|report| report.finding())
    }

    fn first_unanswered(&self) -> Option<usize> {
        self.answers.iter().position(Option::is_none)
    }

    /// Stores the answer for a uORB topic, and returns whether any checked topic was waiting for
    /// it.
    fn record(&mut self, uorb_name: &[u8], answer: Answer) -> bool {
        let (asked, mut is_recorded) = (self.first_unanswered(), false);
        for (topic, slot) in self.topics.iter().zip(&mut self.answers) {
            // An answer that comes late still counts, until there is an outcome.
            let is_open = asked.is_some() && slot.is_none_or(|earlier| earlier == Answer::TimedOut);
            if is_open && topic.uorb_name().as_bytes() == uorb_name {
                (*slot, is_recorded) = (Some(answer), true);
            }
        }
        if self.first_unanswered() != asked {
            self.timer.next_topic();
        }
        is_recorded
    }
}
