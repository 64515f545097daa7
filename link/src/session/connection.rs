//! Finding the vehicle, and noticing when it has gone or restarted.

use std::time::Duration;

use uorbgen_runtime::bridge::Firmware;
use uorbgen_runtime::command::Route;

use super::{Id, Session};
use crate::support::Status;
use crate::transport::{Participant, RawSample};
use crate::{Error, Interruption};

/// Six statuses in a row. A vehicle that is silent for this long may come back with other firmware.
const SILENCE: Duration = Duration::from_secs(3);
/// One and a half periods of the status, in which a second vehicle would send one too.
const VERIFYING_TIME: Duration = Duration::from_millis(750);

#[derive(Default)]
pub struct Connection {
    state: State,
    /// Why it is not connected, once there is more to say than that nothing has answered.
    fault: Option<Error>,
}

#[derive(Default)]
enum State {
    #[default]
    Detecting,
    AwaitingStatus {
        firmware: Firmware,
        since: Duration,
    },
    /// Statuses come, and it has yet to see that they are all of one vehicle.
    Verifying {
        firmware: Firmware,
        latest: ReceivedStatus,
        since: Duration,
    },
    Connected {
        firmware: Firmware,
        latest: ReceivedStatus,
    },
}

/// The latest status.
#[derive(Clone, Copy)]
pub struct ReceivedStatus {
    pub status: Status,
    pub at: Duration,
    source: Option<Participant>,
    sequence: Option<i64>,
}

impl ReceivedStatus {
    fn is_of_another_boot_than(&self, earlier: &Self) -> bool {
        // Over DDS a timestamp is the agent's time, which goes on through a reboot and may be set back.
        let is_older =
            self.source.is_none() && self.status.timestamp_us < earlier.status.timestamp_us;
        // Two vehicles that have booted together have much the same timestamps, but repeat a number.
        let is_recounted = self.sequence.zip(earlier.sequence).is_some_and(|(new, old)| new <= old);
        self.source != earlier.source
            || self.status.system != earlier.status.system
            || is_older
            || is_recounted
    }
}

impl Connection {
    pub fn participant(&self) -> Option<Participant> {
        self.latest()?.source
    }

    pub fn latest(&self) -> Option<&ReceivedStatus> {
        match &self.state {
            State::Verifying { latest, .. } | State::Connected { latest, .. } => Some(latest),
            _ => None,
        }
    }

    fn found_firmware(&self) -> Option<Firmware> {
        match self.state {
            State::Detecting => None,
            State::AwaitingStatus { firmware, .. }
            | State::Verifying { firmware, .. }
            | State::Connected { firmware, .. } => Some(firmware),
        }
    }
}

impl Session {
    /// The firmware while the vehicle is connected, and otherwise the reason why it is not.
    pub fn firmware(&self) -> Result<Firmware, Error> {
        match (&self.connection.state, &self.connection.fault) {
            (State::Connected { firmware, .. }, _) => Ok(*firmware),
            (_, Some(fault)) => Err(fault.clone()),
            (_, None) => Err(Error::NoVehicle {
                bridge: self.options.network.bridge(),
                domain: self.options.domain,
                namespace: self.options.namespace.clone(),
                found: self.detector.namespaces(),
            }),
        }
    }

    /// The firmware, if a command could be sent and answered now.
    pub fn check_ready(&mut self) -> Result<Firmware, Error> {
        self.input(Id::ACKS)?;
        self.output(Id::COMMANDS)?;
        self.firmware()
    }

    pub fn route(&self) -> Result<Route, Error> {
        self.firmware()?;
        self.route.ok_or(Error::Closed)
    }

    /// Goes on with the search for the firmware, or opens the topics that are new.
    pub(super) fn detect_firmware(&mut self) {
        let now = self.now();
        if let State::Detecting = self.connection.state {
            match self.detector.firmware(now) {
                Ok(None) => {}
                Ok(Some(firmware)) => {
                    self.connection.state = State::AwaitingStatus { firmware, since: now };
                }
                Err(error) => self.connection.fault = Some(error),
            }
        }
        self.topics.retire_released(&mut self.drop_queue);
        let Some(firmware) = self.connection.found_firmware() else { return };
        let (transport, detector) = (&mut *self.transport, &mut *self.detector);
        self.topics.open(firmware, &self.options, transport, detector, now);

        // An answer that was lost leaves a topic unknown, and only a new search mends that.
        let is_stuck = self.topics.lacks_answer_for([Id::ACKS, Id::COMMANDS]);
        match self.connection.state {
            State::AwaitingStatus { since, .. } if now.saturating_sub(since) >= SILENCE => {
                self.search_again();
            }
            State::Connected { .. } if is_stuck => {
                self.connection.fault = self.check_ready().err();
                self.search_again();
            }
            _ => {}
        }
    }

    pub(super) fn receive_statuses(&mut self) {
        while let Some(firmware) = self.connection.found_firmware() {
            match self.topics.take_unfiltered(Id::STATUSES) {
                Ok(sample) => self.on_status(firmware, &sample),
                Err(error) => {
                    self.note_missing_status(error);
                    break;
                }
            }
        }
        if self.connection.latest().is_some_and(|latest| latest.at + SILENCE <= self.now()) {
            self.interrupt(Interruption::Silence);
        }
    }

    fn on_status(&mut self, firmware: Firmware, sample: &RawSample) {
        let at = sample.at.saturating_duration_since(self.started_at);
        let earlier = self.connection.latest().copied();
        let latest = match self.bindings.statuses.decode(firmware, sample) {
            Ok(status) => {
                ReceivedStatus { status, at, source: sample.source, sequence: sample.sequence }
            }
            Err(_) if earlier.is_some() => return self.interrupt(Interruption::Restart),
            Err(error) => return self.connection.fault = Some(error),
        };
        if earlier.is_some_and(|earlier| latest.is_of_another_boot_than(&earlier)) {
            return self.interrupt(Interruption::Restart);
        }
        match self.connection.state {
            State::Detecting | State::AwaitingStatus { .. } => self.watch(firmware, latest, at),
            State::Verifying { latest: last, .. }
                if latest.status.timestamp_us <= last.status.timestamp_us =>
            {
                self.interrupt(Interruption::Restart);
            }
            State::Verifying { since, .. } if at < since + VERIFYING_TIME => {
                self.watch(firmware, latest, since)
            }
            State::Verifying { .. } | State::Connected { .. } => self.accept(firmware, latest),
        }
    }

    fn watch(&mut self, firmware: Firmware, latest: ReceivedStatus, since: Duration) {
        self.connection.state = State::Verifying { firmware, latest, since };
        // A status has come, so any fault but an interruption is out of date.
        self.connection.fault.take_if(|fault| !matches!(fault, Error::Interrupted(_)));
    }

    fn accept(&mut self, firmware: Firmware, latest: ReceivedStatus) {
        self.connection = Connection { state: State::Connected { firmware, latest }, fault: None };
        self.retire_fallback();
        self.route = Some(Route {
            source_component: self.options.component.into(),
            ..Route::from_companion(latest.status.system)
        });
        self.flights.on_status(latest.status.flight, self.now());
    }

    /// That no status has come yet says less than an interruption, or one that could not be read.
    fn note_missing_status(&mut self, error: Error) {
        let fault = &mut self.connection.fault;
        if let State::AwaitingStatus { .. } = self.connection.state
            && (!error.is_transient() || matches!(fault, None | Some(Error::Unchecked { .. })))
        {
            *fault = Some(error);
        }
    }

    fn interrupt(&mut self, interruption: Interruption) {
        self.connection.fault = Some(Error::Interrupted(interruption));
        self.search_again();
    }

    /// Nothing that was meant for one boot may reach the next.
    pub(super) fn search_again(&mut self) {
        self.connection.state = State::Detecting;
        self.detector.restart();
        self.topics.invalidate();
        if let Err(error) = self.firmware() {
            self.commands.fail_all_but_kills(&error);
            self.flights.fail_all(&error);
        }
    }
}
