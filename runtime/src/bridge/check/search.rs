//! Finds out which of the firmwares named in the bindings a vehicle runs.

use core::fmt;
use core::time::Duration;

use super::messages::{FormatRequest, FormatResponse, answered_topic};
use super::timer::{Action, CheckConfig, RequestTimer};
use crate::bridge::firmware::{Catalog, Firmware, Observation, Observations};

/// A firmware check that identifies the vehicle's firmware. Get one from the generated
/// `firmwares::check()`.
///
/// It asks for the hash of each bridged topic in the bindings, and of the topics that tell the
/// named firmwares apart. Use it like a [`FirmwareCheck`](super::FirmwareCheck): publish what
/// [`poll`](Self::poll) returns, and pass in each response. PX4 answers from release 1.15, over DDS
/// only.
#[derive(Clone, Debug)]
pub struct FirmwareSearch {
    observations: Observations,
    timer: RequestTimer,
}

impl FirmwareSearch {
    #[doc(hidden)]
    pub fn new(catalog: &'static Catalog) -> Self {
        Self { observations: Observations::new(catalog), timer: RequestTimer::default() }
    }

    /// Sets the timeouts and the number of tries.
    #[must_use]
    pub fn with_config(mut self, config: CheckConfig) -> Self {
        self.timer.config = config;
        self
    }

    /// Returns the request to publish now, if one is due. `now` counts from any fixed instant.
    pub fn poll<R: FormatRequest>(&mut self, now: Duration) -> Option<R> {
        while let Some(topic) = self.observations.first_unseen() {
            match self.timer.next_action(now, R::asking_for(topic))? {
                Action::Ask(request) => return Some(request),
                Action::SkipTopic => self.record(topic.as_bytes(), Observation::TimedOut),
                Action::GiveUp => self.observations.give_up(),
            }
        }
        None
    }

    /// Handles a response that arrived. A response to another program's request counts too.
    pub fn on_response(&mut self, response: &impl FormatResponse) {
        if let Some(topic) = answered_topic(response)
            && self.next_deadline().is_some()
        {
            self.timer.record_answer();
            self.record(
                topic,
                response.answered_hash().map_or(Observation::NoSuchTopic, Observation::Hash),
            );
        }
    }

    /// Returns the latest time at which to call [`poll`](Self::poll) again, or `None` once there is
    /// an outcome.
    pub fn next_deadline(&self) -> Option<Duration> {
        self.observations.first_unseen().map(|_| self.timer.next_request_at)
    }

    /// Returns `None` while the search is running, and afterwards the vehicle's firmware. That may
    /// be a firmware that the bindings do not name.
    pub fn outcome(&self) -> Option<Result<Firmware, NoAnswer>> {
        self.next_deadline()
            .is_none()
            .then(|| Firmware::from_observations(self.observations).ok_or(NoAnswer))
    }

    fn record(&mut self, topic: &[u8], observation: Observation) {
        let asked = self.observations.first_unseen();
        self.observations.record(topic, observation);
        if self.observations.first_unseen() != asked {
            self.timer.next_topic();
        }
    }
}

/// No vehicle answered a [`FirmwareSearch`].
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct NoAnswer;

impl fmt::Display for NoAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            "no vehicle answered the firmware check, which needs PX4 1.15 or later and DDS; \
             for 1.14, name the firmware",
        )
    }
}

debug_as_display!(NoAnswer);
