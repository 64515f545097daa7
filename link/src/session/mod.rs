//! The state of the link to one vehicle. No method of an open session waits for the network.
//!
//! `commands` builds on `flights`, which builds on `connection`. [`Session`] owns all three, and
//! has the operations that involve more than one of them.

mod commands;
mod connection;
mod drop_queue;
mod endpoints;
mod flights;
mod id;
mod topics;

use std::task::Waker;
use std::time::Duration;

use uorbgen_runtime::command::{Request, SendError, Ticket};

use commands::Commands;
use connection::{Connection, Event};
use drop_queue::DropQueue;
use flights::Flights;
pub use id::Id;

use crate::state_machine::{Config, Step};
use crate::topic::UntypedTopic;
use crate::transport::Transport;
use crate::{Bindings, Error, Options};

pub struct Session {
    pub commands: Commands,
    pub flights: Flights,
    pub connection: Connection,
    last_id: Id,
}

impl Session {
    /// Opens the transport, which blocks while Zenoh looks for its router.
    pub fn open(bindings: Bindings, options: Options, waker: Waker) -> Result<Self, Error> {
        let transport = options.open_transport(waker)?;
        Ok(Self {
            commands: Commands::default(),
            flights: Flights::default(),
            connection: Connection::new(bindings, options, transport)?,
            last_id: Id::CONTROL_MODES,
        })
    }

    /// Does all work that is due, and returns the time until the next deadline.
    ///
    /// Only the driver's thread calls this, because it opens readers and writers.
    pub fn step(&mut self) -> Duration {
        self.receive();
        self.transmit();
        self.connection.maintain();
        self.dispatch_events();
        let deadlines = [self.commands.next_deadline(), self.flights.next_deadline()];
        let next = deadlines.into_iter().flatten().min();
        next.map_or(Duration::MAX, |at| at.saturating_sub(self.connection.now()))
    }

    /// Processes the samples that have arrived.
    pub fn receive(&mut self) {
        self.connection.receive();
        self.dispatch_events();
        self.commands.receive_acks(&mut self.connection, &mut self.flights);
    }

    /// Sends the commands and setpoints that are due.
    pub fn transmit(&mut self) {
        self.commands.transmit(&mut self.connection, &mut self.flights);
        self.flights.transmit(&mut self.connection);
    }

    pub fn take_drop_queue(&mut self) -> DropQueue {
        std::mem::take(&mut self.connection.endpoints.drop_queue)
    }

    pub fn replace_transport(&mut self, opened: Result<Box<dyn Transport>, Error>) {
        self.connection.replace_transport(opened);
        self.dispatch_events();
    }

    pub fn add_input(&mut self, topic: &UntypedTopic) -> Id {
        let id = self.new_id();
        self.connection.endpoints.topics.add_input(id, topic);
        id
    }

    pub fn add_output(&mut self, topic: &UntypedTopic) -> Id {
        let id = self.new_id();
        self.connection.endpoints.topics.add_output(id, topic);
        id
    }

    /// Forgets a topic, a command or a flight whose handle has been dropped.
    pub fn release(&mut self, id: Id) {
        if let Some(flight) = self.commands.withdraw_hand_over(id) {
            self.flights.cancel_hand_over(flight, self.connection.now());
        }
        self.flights.release(id);
        self.commands.release(id);
        self.connection.endpoints.topics.release(id);
    }

    pub fn send(&mut self, request: Request) -> Result<Id, Error> {
        let id = self.new_id();
        self.commands.send(id, request, None, &mut self.connection)?;
        if let Some(step) = self.connection.bindings.step_with_id(request.command.id) {
            self.flights.stop_if_asking_for(step);
        }
        Ok(id)
    }

    pub fn kill(&mut self) -> Result<Id, Error> {
        self.flights.stop_all();
        let (id, route) = (self.new_id(), self.connection.last_route.ok_or(Error::Closed)?);
        self.commands.send_kill(id, Request::new(self.connection.bindings.kill, route));
        Ok(id)
    }

    /// Starts to open the topics of a flight, and returns the flight's id.
    pub fn prepare_flight(&mut self, setpoints: &UntypedTopic) -> Id {
        let Connection { bindings, endpoints, .. } = &mut self.connection;
        endpoints.topics.add_output(Id::CONTROL_MODES, &bindings.control_modes.topic);
        self.add_output(setpoints)
    }

    pub fn check_flight_topics(&mut self, id: Id) -> Result<(), Error> {
        self.connection.check_ready()?;
        self.connection.output(Id::CONTROL_MODES)?;
        self.connection.output(id).map(drop)
    }

    pub fn start_flight(&mut self, id: Id, config: Config, setpoint: Vec<u8>) -> Result<(), Error> {
        if self.flights.has_running() {
            return Err(Error::AlreadyOffboard);
        }
        self.check_not_sending(Step::EnterMode)?;
        self.flights.start(id, config, setpoint, &self.connection)
    }

    /// Fails if the flight has ended or is being handed over.
    pub fn check_flight_is_free(&mut self, id: Id) -> Result<(), Error> {
        let is_handing_over = self.flights.is_handing_over(id, self.connection.now());
        self.flights.phase(id)?;
        fail_if_pending(self.commands.hand_over_of(id).filter(|_| is_handing_over))
    }

    pub fn arm_flight(&mut self, id: Id) -> Result<(), Error> {
        self.check_flight_is_free(id)?;
        self.check_not_sending(Step::Arm)?;
        self.flights.machine(id)?.arm(self.connection.now());
        Ok(())
    }

    pub fn cancel_arming(&mut self, id: Id) -> Result<(), Error> {
        self.flights.machine(id)?.cancel_arming(self.connection.now());
        Ok(())
    }

    /// Sends the command that ends a flight, and returns the command's id.
    ///
    /// If the command cannot be sent, the flight goes on unchanged.
    pub fn hand_over(&mut self, flight: Id, request: Request) -> Result<Id, Error> {
        let command = self.new_id();
        self.commands.send(command, request, Some(flight), &mut self.connection)?;
        self.flights.machine(flight)?.begin_hand_over(self.connection.now());
        Ok(command)
    }

    /// Fails while a command with the id of `step`, such as a kill, awaits its ack. The step would
    /// undo that command, and their acks could not be told apart.
    fn check_not_sending(&self, step: Step) -> Result<(), Error> {
        fail_if_pending(self.commands.open_with_id(self.connection.bindings.command_for(step).id))
    }

    fn dispatch_events(&mut self) {
        for event in self.connection.take_events() {
            match event {
                Event::Status(status) => self.flights.on_status(status, self.connection.now()),
                Event::Lost(error) => {
                    self.commands.fail_all_but_kills(&error);
                    self.flights.fail_running(&error);
                }
            }
        }
    }

    fn new_id(&mut self) -> Id {
        self.last_id = self.last_id.next();
        self.last_id
    }
}

fn fail_if_pending(command: Option<Ticket>) -> Result<(), Error> {
    command.map_or(Ok(()), |ticket| Err(Error::Busy(SendError::Pending(ticket))))
}
