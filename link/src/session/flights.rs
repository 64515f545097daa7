//! Carrying out what the offboard state machine asks for.

use std::collections::BTreeMap;
use std::time::Duration;

use uorbgen_runtime::command::{CommandResult, Request, SendError};

use super::{Id, Session};
use crate::Error;
use crate::offboard::{Action, Config, Machine, Phase, Status, Step};
use crate::topic::UntypedTopic;

/// At most one is running. The others have ended, and their owners have yet to learn why.
///
/// A flight has the id of the output that carries its setpoints.
#[derive(Default)]
pub struct Flights(BTreeMap<Id, Flight>);

struct Flight {
    machine: Machine,
    control_mode: Vec<u8>,
    setpoint: Vec<u8>,
    /// Why the link has stopped the machine, if it has.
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

    /// The program has sent a command with the same id, which a further copy of ours would undo.
    pub fn stop_if_asking_for(&mut self, step: Step) {
        let asking = match step {
            Step::EnterMode => Phase::Entering,
            Step::Arm => Phase::Arming,
        };
        if self.running().is_some_and(|(_, flight)| flight.machine.phase() == asking) {
            self.stop_all();
        }
    }

    pub fn stop_all(&mut self) {
        self.0.values_mut().for_each(|flight| flight.machine.stop());
    }

    pub fn fail_all(&mut self, error: &Error) {
        if let Some((_, flight)) = self.running() {
            flight.fail(error);
        }
    }

    pub fn release(&mut self, id: Id) {
        self.0.remove(&id);
    }

    pub fn next_deadline(&self) -> Option<Duration> {
        self.0.values().filter_map(|flight| flight.machine.next_deadline()).min()
    }

    fn running(&mut self) -> Option<(Id, &mut Flight)> {
        let found = self.0.iter_mut().find(|(_, flight)| flight.phase().is_ok());
        found.map(|(id, flight)| (*id, flight))
    }

    fn get(&mut self, id: Id) -> Result<&mut Flight, Error> {
        self.0.get_mut(&id).ok_or(Error::Closed)
    }
}

impl Session {
    /// Starts to open the topics of a flight.
    pub fn prepare_flight(&mut self, setpoints: &UntypedTopic) -> Id {
        self.ports.add_output(Id::CONTROL_MODES, &self.bindings.control_modes.topic);
        self.add_output(setpoints)
    }

    pub fn check_flight_topics(&mut self, id: Id) -> Result<(), Error> {
        self.check_ready()?;
        self.output(Id::CONTROL_MODES)?;
        self.output(id).map(drop)
    }

    pub fn start_flight(&mut self, id: Id, config: Config, setpoint: Vec<u8>) -> Result<(), Error> {
        if self.flights.running().is_some() {
            return Err(Error::AlreadyOffboard);
        }
        self.check_not_sending(Step::EnterMode)?;
        let control_mode = self.bindings.control_modes.encode(self.firmware()?, &config.control)?;
        let status = self.connection.status().ok_or(Error::Closed)?;
        let machine = Machine::new(config, status.flight, self.now());
        self.flights.0.insert(id, Flight { machine, control_mode, setpoint, fault: None });
        Ok(())
    }

    /// An error once the flight has ended.
    pub fn flight_phase(&mut self, id: Id) -> Result<Phase, Error> {
        self.flights.get(id)?.phase()
    }

    pub fn renew_flight(&mut self, id: Id, setpoint: Vec<u8>) -> Result<(), Error> {
        let (now, flight) = (self.now(), self.flights.get(id)?);
        flight.setpoint = setpoint;
        flight.machine.renew(now);
        flight.phase().map(drop)
    }

    pub fn arm_flight(&mut self, id: Id) -> Result<(), Error> {
        self.flight_phase(id)?;
        self.check_not_sending(Step::Arm)?;
        let now = self.now();
        self.flights.get(id)?.machine.arm(now);
        Ok(())
    }

    /// An error if the flight had ended before.
    pub fn stop_flight(&mut self, id: Id) -> Result<(), Error> {
        let (now, flight) = (self.now(), self.flights.get(id)?);
        flight.machine.renew(now);
        flight.phase()?;
        flight.machine.stop();
        Ok(())
    }

    pub(super) fn transmit_setpoints(&mut self) {
        let now = self.now();
        while let Some((id, flight)) = self.flights.running()
            && let Some(action) = flight.machine.poll(now)
        {
            if let Err(error) = self.carry_out(id, action) {
                self.flights.fail_all(&error);
            }
        }
    }

    fn carry_out(&mut self, id: Id, action: Action) -> Result<(), Error> {
        if let Action::Request(step) = action {
            return self
                .write_command(&Request::new(self.bindings.command_for(step), self.route()?));
        }
        let (flight, vehicle) = (self.flights.get(id)?, self.connection.participant());
        if action == Action::Stream {
            self.ports.writer(id, vehicle)?.write(&flight.setpoint)?;
        }
        self.ports.writer(Id::CONTROL_MODES, vehicle)?.write(&flight.control_mode)
    }

    /// An open command with the same id, such as a kill, would be undone and would take the acks.
    fn check_not_sending(&self, step: Step) -> Result<(), Error> {
        let rival = self.commands.open_with_id(self.bindings.command_for(step).id);
        rival.map_or(Ok(()), |ticket| Err(Error::Busy(SendError::Pending(ticket))))
    }
}
