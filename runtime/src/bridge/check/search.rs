//! Asking the vehicle which of the bindings' firmwares it has.

use core::fmt;
use core::time::Duration;

use super::messages::{FormatRequest, FormatResponse, answered_topic};
use super::pace::{CheckConfig, Pace, Turn};
use crate::bridge::firmware::{Catalog, Evidence, Firmware, Sighting};

/// The firmware check that says which firmware it is. Get one from the generated `firmwares::check()`.
///
/// It asks for the hash of each bridged topic in the bindings, and of those that tell their firmwares
/// apart. Use it as a [`FirmwareCheck`](super::FirmwareCheck): publish what [`poll`](Self::poll)
/// returns, and pass in each response. PX4 answers from release 1.15, over DDS only.
#[derive(Clone, Debug)]
pub struct FirmwareSearch {
    evidence: Evidence,
    pace: Pace,
}

impl FirmwareSearch {
    #[doc(hidden)]
    pub fn new(catalog: &'static Catalog) -> Self {
        Self { evidence: Evidence::new(catalog), pace: Pace::default() }
    }

    /// The same check with other times.
    #[must_use]
    pub fn with_config(mut self, config: CheckConfig) -> Self {
        self.pace.config = config;
        self
    }

    /// The request to publish now, if one is due. `now` counts from any fixed instant.
    pub fn poll<R: FormatRequest>(&mut self, now: Duration) -> Option<R> {
        while let Some(topic) = self.evidence.first_unseen() {
            match self.pace.turn(now, R::asking_for(topic))? {
                Turn::Ask(request) => return Some(request),
                Turn::SkipTopic => self.note(topic.as_bytes(), Sighting::Silence),
                Turn::GiveUp => self.evidence.give_up(),
            }
        }
        None
    }

    /// Takes a response that arrived. One that another program asked for serves as well.
    pub fn on_response(&mut self, response: &impl FormatResponse) {
        if let Some(topic) = answered_topic(response)
            && self.next_deadline().is_some()
        {
            self.pace.note_answer();
            self.note(
                topic,
                response.answered_hash().map_or(Sighting::NoSuchTopic, Sighting::Hash),
            );
        }
    }

    /// When to call [`poll`](Self::poll) again at the latest. `None` once there is an outcome.
    pub fn next_deadline(&self) -> Option<Duration> {
        self.evidence.first_unseen().map(|_| self.pace.next_request_at)
    }

    /// `None` while the check goes on. Then the vehicle's firmware, which may be none of those named.
    pub fn outcome(&self) -> Option<Result<Firmware, NoAnswer>> {
        self.next_deadline().is_none().then(|| Firmware::shown_by(self.evidence).ok_or(NoAnswer))
    }

    fn note(&mut self, topic: &[u8], sighting: Sighting) {
        let asked = self.evidence.first_unseen();
        self.evidence.note(topic, sighting);
        if self.evidence.first_unseen() != asked {
            self.pace.next_topic();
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
