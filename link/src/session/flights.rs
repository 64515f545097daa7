//! Carrying out what the offboard state machine asks for.

use std::collections::BTreeMap;
use std::time::Duration;

use uorbgen_runtime::command::{CommandResult, Request};

use super::connection::Connection;
use super::id::Id;
use crate::Error;
use crate::state_machine::{Action, Config, End, Machine, Phase, Status, Step};

/// The offboard flights of a session. At most one is running. The others have ended, and are kept
/// so that their handles can report why.
///
/// A flight has the id of the output that carries its setpoints.
#[derive(Default)]
pub struct Flights {
    all: BTreeMap<Id, Flight>,
    stops: StopCount,
}

/// The number of times that the program has sent a kill or chosen a mode. Either action stops a
/// flight that has yet to start.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct StopCount(u64);

struct Flight {
    machine: Machine,
    control_mode: Vec<u8>,
    setpoint: Vec<u8>,
    /// The error for which the link has stopped the machine, if there was one.
    fault: Option<Error>,
}

impl Flight {
    fn phase(&self) -> Result<Phase, Error> {
        match self.machine.phase() {
            Phase::Ended(end) => Err(self.fault.clone().unwrap_or(Error::Offboard(end))),
            phase => Ok(phase),
        }
    }

    fn fail(&mut self, error: &Error) {
        self.machine.stop();
        self.fault = Some(error.clone());
    }
}

impl Flights {
    pub fn start(
        &mut self,
        id: Id,
        config: Config,
        setpoint: Vec<u8>,
        connection: &Connection,
    ) -> Result<(), Error> {
        let control_modes = &connection.bindings.control_modes;
        let control_mode = control_modes.encode(connection.firmware()?, &config.control)?;
        let latest = connection.latest_status().ok_or(Error::Closed)?;
        let machine = Machine::new(config, latest.status.flight, latest.at, connection.now());
        self.all.insert(id, Flight { machine, control_mode, setpoint, fault: None });
        Ok(())
    }

    pub fn has_running(&mut self) -> bool {
        self.running().is_some()
    }

    /// Returns the phase of a flight, or an error that says why the flight has ended.
    pub fn phase(&mut self, id: Id) -> Result<Phase, Error> {
        self.get(id)?.phase()
    }

    pub fn machine(&mut self, id: Id) -> Result<&mut Machine, Error> {
        Ok(&mut self.get(id)?.machine)
    }

    pub fn renew(&mut self, id: Id, setpoint: Vec<u8>, now: Duration) -> Result<(), Error> {
        let flight = self.get(id)?;
        flight.setpoint = setpoint;
        flight.machine.renew(now);
        flight.phase().map(drop)
    }

    /// Sends all that the state machine of the running flight asks for.
    pub fn transmit(&mut self, connection: &mut Connection) {
        let now = connection.now();
        while let Some((id, flight)) = self.running()
            && let Some(action) = flight.machine.poll(now)
        {
            if let Err(error) = self.carry_out(id, action, connection) {
                self.fail_running(&error);
            }
        }
    }

    pub fn stop_count(&self) -> StopCount {
        self.stops
    }

    pub fn check_not_stopped_since(&self, count: StopCount) -> Result<(), Error> {
        if count == self.stops { Ok(()) } else { Err(Error::Offboard(End::Stopped)) }
    }

    pub fn on_status(&mut self, status: Status, now: Duration) {
        if let Some((_, flight)) = self.running() {
            flight.machine.on_status(status, now);
        }
    }

    pub fn on_result(&mut self, step: Step, result: CommandResult, now: Duration) {
        if let Some((_, flight)) = self.running() {
            flight.machine.on_result(step, result, now);
        }
    }

    /// Stops the flight if it is requesting `step`. The program has sent a command with the same
    /// id, which a further copy of the request would undo.
    pub fn stop_if_asking_for(&mut self, step: Step) {
        let asking = match step {
            Step::EnterMode => Phase::Entering,
            Step::Arm => Phase::Arming,
        };
        if self.running().is_some_and(|(_, flight)| flight.machine.phase() == asking) {
            self.stop_all();
        } else if step == Step::EnterMode {
            self.stops.0 += 1;
        }
    }

    pub fn stop_all(&mut self) {
        self.stops.0 += 1;
        self.all.values_mut().for_each(|flight| flight.machine.stop());
    }

    pub fn fail_running(&mut self, error: &Error) {
        if let Some((_, flight)) = self.running() {
            flight.fail(error);
        }
    }

    pub fn is_handing_over(&mut self, id: Id, now: Duration) -> bool {
        self.get(id).is_ok_and(|flight| flight.machine.is_handing_over(now))
    }

    pub fn complete_hand_over(&mut self, id: Id) {
        if let Ok(flight) = self.get(id) {
            flight.machine.complete_hand_over();
        }
    }

    pub fn cancel_hand_over(&mut self, id: Id, now: Duration) {
        if let Ok(flight) = self.get(id) {
            flight.machine.cancel_hand_over(now);
        }
    }

    pub fn release(&mut self, id: Id) {
        self.all.remove(&id);
    }

    pub fn next_deadline(&self) -> Option<Duration> {
        self.all.values().filter_map(|flight| flight.machine.next_deadline()).min()
    }

    fn running(&mut self) -> Option<(Id, &mut Flight)> {
        let found = self.all.iter_mut().find(|(_, flight)| flight.phase().is_ok());
        found.map(|(id, flight)| (*id, flight))
    }

    fn get(&mut self, id: Id) -> Result<&mut Flight, Error> {
        self.all.get_mut(&id).ok_or(Error::Closed)
    }

    fn carry_out(
        &mut self,
        id: Id,
        action: Action,
        connection: &mut Connection,
    ) -> Result<(), Error> {
        if let Action::Request(step) = action {
            let request = Request::new(connection.bindings.command_for(step), connection.route()?);
            return connection.write_command(&request);
        }
        let flight = self.get(id)?;
        if action == Action::Stream {
            connection.output(id)?.write(&flight.setpoint)?;
        }
        connection.output(Id::CONTROL_MODES)?.write(&flight.control_mode)
    }
}
