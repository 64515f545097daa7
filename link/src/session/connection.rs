//! Finding the vehicle, and noticing when it has gone or restarted.

use std::time::{Duration, Instant};

use uorbgen_runtime::bridge::Firmware;
use uorbgen_runtime::command::{Request, Route};

use super::endpoints::Endpoints;
use super::id::Id;
use super::topics::SampleQueue;
use crate::support::Status;
use crate::transport::{Participant, RawSample, Transport, Writer};
use crate::{Bindings, Error, Interruption, Options, state_machine};

/// PX4 sends a status twice a second, so this is six missed ones. A vehicle that is silent for this
/// long may return with other firmware.
const SILENCE: Duration = Duration::from_secs(3);
/// One and a half periods of the status, in which a second vehicle would send a status too.
const VERIFYING_TIME: Duration = Duration::from_millis(750);
/// The pause before another transport is opened, since opening fails while the network is down.
const REOPEN_INTERVAL: Duration = Duration::from_secs(1);

/// Gives access to the vehicle's topics, but only while the vehicle has passed its checks.
pub struct Connection {
    pub bindings: Bindings,
    options: Options,
    started_at: Instant,
    state: State,
    /// The reason why the vehicle is not connected. `None` means that nothing has answered yet.
    fault: Option<Error>,
    /// The route from the last status. It is kept through an interruption, because a kill needs it.
    pub last_route: Option<Route>,
    may_reopen_at: Duration,
    events: Vec<Event>,
    pub endpoints: Endpoints,
}

/// A change that the session passes on to its commands and flights.
pub enum Event {
    /// The connected vehicle has sent a status.
    Status(state_machine::Status),
    /// The vehicle is no longer connected, for this reason.
    Lost(Error),
}

enum State {
    /// The firmware is not yet known.
    Detecting,
    AwaitingStatus {
        firmware: Firmware,
        since: Duration,
    },
    /// Statuses arrive, but it is not yet certain that they all come from one vehicle.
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

/// A status, with its time of arrival and its sender.
#[derive(Clone, Copy)]
pub struct ReceivedStatus {
    pub status: Status,
    pub at: Duration,
    source: Option<Participant>,
    sequence: Option<i64>,
}

impl ReceivedStatus {
    fn is_of_another_boot_than(&self, earlier: &Self) -> bool {
        // Over DDS, timestamps are in the agent's time, which outlasts a reboot and may be set
        // back.
        let is_older =
            self.source.is_none() && self.status.timestamp_us < earlier.status.timestamp_us;
        // Two vehicles that booted together have similar timestamps, but repeat a sequence number.
        let repeats_sequence =
            self.sequence.zip(earlier.sequence).is_some_and(|(new, old)| new <= old);
        self.source != earlier.source
            || self.status.system != earlier.status.system
            || is_older
            || repeats_sequence
    }
}

impl Connection {
    pub fn new(
        bindings: Bindings,
        options: Options,
        mut transport: Box<dyn Transport>,
    ) -> Result<Self, Error> {
        let detector = transport.detector(&bindings.detection, options.scope())?;
        let mut endpoints = Endpoints::new(transport, detector);
        endpoints.topics.add_input(Id::STATUSES, &bindings.statuses.topic);
        endpoints.topics.add_input(Id::ACKS, &bindings.acks.topic);
        endpoints.topics.add_output(Id::COMMANDS, &bindings.commands.topic);
        Ok(Self {
            bindings,
            options,
            started_at: Instant::now(),
            state: State::Detecting,
            fault: None,
            last_route: None,
            may_reopen_at: Duration::ZERO,
            events: Vec::new(),
            endpoints,
        })
    }

    /// Returns the time since the session began, which is the clock of all its state machines.
    pub fn now(&self) -> Duration {
        self.started_at.elapsed()
    }

    /// Returns the firmware while the vehicle is connected, and otherwise the reason why it is not.
    pub fn firmware(&self) -> Result<Firmware, Error> {
        match (&self.state, &self.fault) {
            (State::Connected { firmware, .. }, _) => Ok(*firmware),
            (_, Some(fault)) => Err(fault.clone()),
            (_, None) => Err(Error::NoVehicle {
                bridge: self.options.network.bridge(),
                domain: self.options.domain,
                namespace: self.options.namespace.clone(),
                found: self.endpoints.detector.namespaces(),
            }),
        }
    }

    /// Returns the firmware if a command could be sent and answered now.
    pub fn check_ready(&mut self) -> Result<Firmware, Error> {
        self.input(Id::ACKS)?;
        self.output(Id::COMMANDS)?;
        self.firmware()
    }

    pub fn route(&self) -> Result<Route, Error> {
        self.firmware()?;
        self.last_route.ok_or(Error::Closed)
    }

    pub fn latest_status(&self) -> Option<&ReceivedStatus> {
        match &self.state {
            State::Verifying { latest, .. } | State::Connected { latest, .. } => Some(latest),
            _ => None,
        }
    }

    /// Returns the samples of a topic, if the vehicle and the topic have passed their checks.
    pub fn input(&mut self, id: Id) -> Result<&mut SampleQueue, Error> {
        self.firmware()?;
        self.endpoints.topics.queue(id)
    }

    /// Returns the writer of a topic, if the checks have passed and the vehicle reads the topic.
    pub fn output(&mut self, id: Id) -> Result<&mut dyn Writer, Error> {
        self.firmware()?;
        let vehicle = self.participant();
        self.endpoints.topics.writer(id, vehicle)
    }

    pub fn write_command(&mut self, request: &Request) -> Result<(), Error> {
        let payload = self.bindings.commands.encode(self.firmware()?, request)?;
        self.output(Id::COMMANDS)?.write(&payload)
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    /// Processes the statuses that have arrived, and queues the samples of the other topics.
    pub fn receive(&mut self) {
        self.endpoints.transport.refresh();
        self.receive_statuses();
        let vehicle = self.participant();
        self.endpoints.topics.receive(vehicle);
    }

    /// Advances the search for the firmware, and then closes old topics and opens new ones.
    pub fn maintain(&mut self) {
        let now = self.now();
        if let State::Detecting = self.state {
            match self.endpoints.detector.firmware(now) {
                Ok(None) => {}
                Ok(Some(firmware)) => self.state = State::AwaitingStatus { firmware, since: now },
                Err(error) => self.fault = Some(error),
            }
        }
        self.endpoints.topics.close_released(&mut self.endpoints.drop_queue);
        let Some(firmware) = self.found_firmware() else { return };
        self.endpoints.open_topics(firmware, self.options.scope(), now);

        // If a format response was lost, its topic stays unknown until the search is repeated.
        let is_stuck = self.endpoints.topics.lacks_answer_for([Id::ACKS, Id::COMMANDS]);
        match self.state {
            State::AwaitingStatus { since, .. } if now.saturating_sub(since) >= SILENCE => {
                self.search_again();
            }
            State::Connected { .. } if is_stuck => {
                self.fault = self.check_ready().err();
                self.search_again();
            }
            _ => {}
        }
    }

    /// Returns whether to open another transport now, which never helps before the first
    /// connection.
    pub fn wants_new_transport(&self) -> bool {
        self.last_route.is_some()
            && self.latest_status().is_none()
            && self.endpoints.transport.is_stale()
            && self.may_reopen_at <= self.now()
    }

    /// Switches to a new transport, unless it failed to open or the vehicle is back on the old one.
    pub fn replace_transport(&mut self, opened: Result<Box<dyn Transport>, Error>) {
        self.may_reopen_at = self.now() + REOPEN_INTERVAL;
        let Ok(mut transport) = opened else { return };
        match transport.detector(&self.bindings.detection, self.options.scope()) {
            Ok(detector) if self.latest_status().is_none() => {
                self.endpoints.move_to(transport, detector);
                self.search_again();
            }
            unused => self.endpoints.drop_queue.push((unused, transport)),
        }
    }

    fn participant(&self) -> Option<Participant> {
        self.latest_status()?.source
    }

    fn found_firmware(&self) -> Option<Firmware> {
        match self.state {
            State::Detecting => None,
            State::AwaitingStatus { firmware, .. }
            | State::Verifying { firmware, .. }
            | State::Connected { firmware, .. } => Some(firmware),
        }
    }

    fn receive_statuses(&mut self) {
        while let Some(firmware) = self.found_firmware() {
            match self.endpoints.topics.take_unfiltered(Id::STATUSES) {
                Ok(sample) => self.on_status(firmware, &sample),
                Err(error) => {
                    self.note_missing_status(error);
                    break;
                }
            }
        }
        if self.latest_status().is_some_and(|latest| latest.at + SILENCE <= self.now()) {
            self.interrupt(Interruption::Silence);
        }
    }

    fn on_status(&mut self, firmware: Firmware, sample: &RawSample) {
        let at = sample.at.saturating_duration_since(self.started_at);
        let earlier = self.latest_status().copied();
        // If this program was suspended, a new status can be read before the silence is noticed.
        if earlier.is_some_and(|earlier| earlier.at + SILENCE <= at) {
            return self.interrupt(Interruption::Silence);
        }
        let new = match self.bindings.statuses.decode(firmware, sample) {
            Ok(status) => {
                ReceivedStatus { status, at, source: sample.source, sequence: sample.sequence }
            }
            Err(_) if earlier.is_some() => return self.interrupt(Interruption::Restart),
            Err(error) => return self.fault = Some(error),
        };
        if earlier.is_some_and(|earlier| new.is_of_another_boot_than(&earlier)) {
            return self.interrupt(Interruption::Restart);
        }
        match self.state {
            State::Detecting | State::AwaitingStatus { .. } => self.verify(firmware, new, at),
            State::Verifying { latest, .. }
                if new.status.timestamp_us <= latest.status.timestamp_us =>
            {
                self.interrupt(Interruption::Restart);
            }
            State::Verifying { since, .. } if at < since + VERIFYING_TIME => {
                self.verify(firmware, new, since)
            }
            State::Verifying { .. } | State::Connected { .. } => self.accept(firmware, new),
        }
    }

    fn verify(&mut self, firmware: Firmware, latest: ReceivedStatus, since: Duration) {
        self.state = State::Verifying { firmware, latest, since };
        // A status has arrived, so every fault except an interruption is out of date.
        self.fault.take_if(|fault| !matches!(fault, Error::Interrupted(_)));
    }

    fn accept(&mut self, firmware: Firmware, latest: ReceivedStatus) {
        (self.state, self.fault) = (State::Connected { firmware, latest }, None);
        self.endpoints.close_fallback();
        self.last_route = Some(Route {
            source_component: self.options.component.into(),
            ..Route::from_companion(latest.status.system)
        });
        self.events.push(Event::Status(latest.status.flight));
    }

    /// Records why there is no status. A transient error does not replace a more specific fault,
    /// such as an interruption or a status that could not be decoded.
    fn note_missing_status(&mut self, error: Error) {
        if let State::AwaitingStatus { .. } = self.state
            && (!error.is_transient() || matches!(self.fault, None | Some(Error::Unchecked { .. })))
        {
            self.fault = Some(error);
        }
    }

    fn interrupt(&mut self, interruption: Interruption) {
        self.fault = Some(Error::Interrupted(interruption));
        self.search_again();
    }

    /// Starts all checks again, so that nothing that was meant for one boot reaches the next.
    fn search_again(&mut self) {
        self.state = State::Detecting;
        self.endpoints.detector.restart();
        self.endpoints.topics.invalidate();
        self.events.extend(self.firmware().err().map(Event::Lost));
    }
}
