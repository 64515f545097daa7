//! Finding the vehicle, and noticing when it has gone or restarted.

use std::time::Duration;

use uorbgen_runtime::bridge::Firmware;
use uorbgen_runtime::command::Route;

use super::{Id, Session};
use crate::support::Status;
use crate::transport::{Arrival, Participant};
use crate::{Error, Interruption};

/// Six statuses in a row. A vehicle that is silent for this long may come back with other firmware.
const SILENCE: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct Connection {
    state: State,
    /// Why it is not connected, once there is more to say than that nothing has answered.
    fault: Option<Error>,
}

#[derive(Default)]
enum State {
    #[default]
    Identifying,
    AwaitingStatus {
        firmware: Firmware,
        since: Duration,
    },
    Connected {
        firmware: Firmware,
        heard: Heard,
    },
}

/// The latest status.
#[derive(Clone, Copy)]
struct Heard {
    status: Status,
    source: Option<Participant>,
    at: Duration,
}

impl Heard {
    fn is_of_another_boot_than(&self, earlier: &Self) -> bool {
        match self.source {
            // Over DDS a timestamp is the agent's time, which goes on through a reboot.
            Some(_) => self.source != earlier.source,
            None => self.status.timestamp_us < earlier.status.timestamp_us,
        }
    }
}

impl Connection {
    pub fn participant(&self) -> Option<Participant> {
        self.heard()?.source
    }

    pub fn status(&self) -> Option<Status> {
        Some(self.heard()?.status)
    }

    fn heard(&self) -> Option<&Heard> {
        match &self.state {
            State::Connected { heard, .. } => Some(heard),
            _ => None,
        }
    }

    fn found_firmware(&self) -> Option<Firmware> {
        match self.state {
            State::Identifying => None,
            State::AwaitingStatus { firmware, .. } | State::Connected { firmware, .. } => {
                Some(firmware)
            }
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
                found: self.identifier.namespaces(),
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
    pub(super) fn identify(&mut self) {
        let now = self.now();
        if let State::Identifying = self.connection.state {
            match self.identifier.firmware(now) {
                Ok(None) => {}
                Ok(Some(firmware)) => {
                    self.connection.state = State::AwaitingStatus { firmware, since: now };
                }
                Err(error) => self.connection.fault = Some(error),
            }
        }
        self.ports.close_released();
        let Some(firmware) = self.connection.found_firmware() else { return };
        let (transport, identifier) = (&mut *self.transport, &mut *self.identifier);
        self.ports.open(firmware, &self.options, transport, identifier, now);

        // An answer that was lost leaves a topic unknown, and only a new search mends that.
        let is_stuck = self.ports.lacks_answer_for([Id::ACKS, Id::COMMANDS]);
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
            match self.ports.take_unfiltered(Id::STATUSES) {
                Ok(arrival) => self.on_status(firmware, &arrival),
                Err(error) => {
                    self.note_missing_status(error);
                    break;
                }
            }
        }
        if self.connection.heard().is_some_and(|heard| heard.at + SILENCE <= self.now()) {
            self.interrupt(Interruption::Silence);
        }
    }

    fn on_status(&mut self, firmware: Firmware, arrival: &Arrival) {
        let (at, earlier) = (self.now(), self.connection.heard().copied());
        let heard = match self.bindings.statuses.decode(firmware, arrival) {
            Ok(status) => Heard { status, source: arrival.source, at },
            Err(_) if earlier.is_some() => return self.interrupt(Interruption::Restart),
            Err(error) => return self.connection.fault = Some(error),
        };
        if earlier.is_some_and(|earlier| heard.is_of_another_boot_than(&earlier)) {
            return self.interrupt(Interruption::Restart);
        }
        self.connection = Connection { state: State::Connected { firmware, heard }, fault: None };
        self.route = Some(Route {
            source_component: self.options.component.into(),
            ..Route::from_companion(heard.status.system)
        });
        self.flights.on_status(heard.status.flight, at);
    }

    /// That no status has come yet says less than an interruption, or one that could not be read.
    fn note_missing_status(&mut self, error: Error) {
        let fault = &mut self.connection.fault;
        if let State::AwaitingStatus { .. } = self.connection.state
            && (!error.may_pass() || matches!(fault, None | Some(Error::Unchecked { .. })))
        {
            *fault = Some(error);
        }
    }

    fn interrupt(&mut self, interruption: Interruption) {
        self.connection.fault = Some(Error::Interrupted(interruption));
        self.search_again();
    }

    /// Nothing that was meant for one boot may reach the next.
    fn search_again(&mut self) {
        self.connection.state = State::Identifying;
        self.identifier.restart();
        self.ports.distrust();
        if let Err(error) = self.firmware() {
            self.commands.fail_all_but_kills(&error);
            self.flights.fail_all(&error);
        }
    }
}
