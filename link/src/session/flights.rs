//! Carrying out what the offboard state machine asks for.

use std::collections::BTreeMap;
use std::time::Duration;

use uorbgen_runtime::command::{CommandResult, Request, SendError};

use super::{Id, Session};
use crate::Error;
use crate::offboard::{Action, Config, End, Machine, Phase, Status, Step};
use crate::topic::UntypedTopic;

/// At most one is running. The others have ended, and their owners have yet to learn why.
///
/// A flight has the id of the output that carries its setpoints.
#[derive(Default)]
pub struct Flights {
    all: BTreeMap<Id, Flight>,
    stops: StopCount,
}

/// How often the program has sent a kill or chosen a mode. Either stops a flight that has yet to start.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct StopCount(u64);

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
        } else if step == Step::EnterMode {
            self.stops.0 += 1;
        }
    }

    pub fn stop_all(&mut self) {
        self.stops.0 += 1;
        self.all.values_mut().for_each(|flight| flight.machine.stop());
    }

    pub fn fail_all(&mut self, error: &Error) {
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
}

impl Session {
    pub fn stop_count(&self) -> StopCount {
        self.flights.stops
    }

    pub fn check_not_stopped_since(&self, count: StopCount) -> Result<(), Error> {
        if count == self.flights.stops { Ok(()) } else { Err(Error::Offboard(End::Stopped)) }
    }

    /// Starts to open the topics of a flight.
    pub fn prepare_flight(&mut self, setpoints: &UntypedTopic) -> Id {
        self.topics.add_output(Id::CONTROL_MODES, &self.bindings.control_modes.topic);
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
        let latest = self.connection.latest().ok_or(Error::Closed)?;
        let machine = Machine::new(config, latest.status.flight, latest.at, self.now());
        self.flights.all.insert(id, Flight { machine, control_mode, setpoint, fault: None });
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

    /// An error if the flight has ended, or is being handed over.
    pub fn check_flight_is_free(&mut self, id: Id) -> Result<(), Error> {
        let (now, flight) = (self.now(), self.flights.get(id)?);
        let is_handing_over = flight.machine.is_handing_over(now);
        flight.phase()?;
        let conflicting = self.commands.hand_over_of(id).filter(|_| is_handing_over);
        conflicting.map_or(Ok(()), |ticket| Err(Error::Busy(SendError::Pending(ticket))))
    }

    pub fn arm_flight(&mut self, id: Id) -> Result<(), Error> {
        self.check_flight_is_free(id)?;
        self.check_not_sending(Step::Arm)?;
        let now = self.now();
        self.flights.get(id)?.machine.arm(now);
        Ok(())
    }

    pub fn cancel_arming(&mut self, id: Id) -> Result<(), Error> {
        let now = self.now();
        self.flights.get(id)?.machine.cancel_arming(now);
        Ok(())
    }

    /// Gives the id of the command. The flight is untouched if that cannot be sent.
    pub fn hand_over(&mut self, id: Id, request: Request) -> Result<Id, Error> {
        let (command, now) = (self.open_command(request, Some(id))?, self.now());
        self.flights.get(id)?.machine.begin_hand_over(now);
        Ok(command)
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
            self.topics.writer(id, vehicle)?.write(&flight.setpoint)?;
        }
        self.topics.writer(Id::CONTROL_MODES, vehicle)?.write(&flight.control_mode)
    }

    /// An open command with the same id, such as a kill, would be undone and would take the acks.
    fn check_not_sending(&self, step: Step) -> Result<(), Error> {
        let conflicting = self.commands.open_with_id(self.bindings.command_for(step).id);
        conflicting.map_or(Ok(()), |ticket| Err(Error::Busy(SendError::Pending(ticket))))
    }
}
