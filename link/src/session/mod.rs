//! All that the link knows of one vehicle. Nothing here waits.

mod commands;
mod connection;
mod flights;
mod ports;

use std::task::Waker;
use std::time::{Duration, Instant};

use uorbgen_runtime::command::Route;

use commands::Commands;
use connection::Connection;
use flights::Flights;
use ports::{Inbox, Ports};

use crate::topic::UntypedTopic;
use crate::transport::{Identifier, Transport, Writer};
use crate::{Bindings, Error, Options};

/// Names a topic, a command or a flight within its session.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Id(u64);

impl Id {
    // The topics that each session has.
    const STATUSES: Self = Self(0);
    const ACKS: Self = Self(1);
    const COMMANDS: Self = Self(2);
    const CONTROL_MODES: Self = Self(3);
}

pub struct Session {
    bindings: Bindings,
    options: Options,
    started_at: Instant,
    last_id: Id,
    connection: Connection,
    /// That of the last status. It outlasts an interruption, for a kill.
    route: Option<Route>,
    commands: Commands,
    flights: Flights,
    // These are dropped in this order, the transport last.
    ports: Ports,
    identifier: Box<dyn Identifier>,
    transport: Box<dyn Transport>,
}

impl Session {
    /// This alone may block, while Zenoh looks for its router.
    pub fn open(bindings: Bindings, options: Options, waker: Waker) -> Result<Self, Error> {
        let mut transport = options.network.open(&options, waker)?;
        let mut ports = Ports::default();
        ports.add_input(Id::STATUSES, &bindings.statuses.topic);
        ports.add_input(Id::ACKS, &bindings.acks.topic);
        ports.add_output(Id::COMMANDS, &bindings.commands.topic);
        Ok(Self {
            identifier: transport.identifier(&bindings, &options)?,
            bindings,
            options,
            started_at: Instant::now(),
            last_id: Id::CONTROL_MODES,
            connection: Connection::default(),
            route: None,
            commands: Commands::default(),
            flights: Flights::default(),
            ports,
            transport,
        })
    }

    /// Does all that is due, and says how long it may then rest. Only the session's thread calls it.
    pub fn step(&mut self) -> Duration {
        self.receive();
        self.transmit();
        self.identify();
        let deadlines = [self.commands.next_deadline(), self.flights.next_deadline()];
        let next = deadlines.into_iter().flatten().min();
        next.map_or(Duration::MAX, |at| at.saturating_sub(self.now()))
    }

    /// Takes in what has arrived.
    pub fn receive(&mut self) {
        self.transport.refresh();
        self.receive_statuses();
        self.ports.receive(self.connection.participant());
        self.receive_acks();
    }

    /// Sends what is due.
    pub fn transmit(&mut self) {
        self.transmit_commands();
        self.transmit_setpoints();
    }

    pub fn add_input(&mut self, topic: &UntypedTopic) -> Id {
        let id = self.new_id();
        self.ports.add_input(id, topic);
        id
    }

    pub fn add_output(&mut self, topic: &UntypedTopic) -> Id {
        let id = self.new_id();
        self.ports.add_output(id, topic);
        id
    }

    /// The samples of a topic, if both the vehicle and the topic have passed their checks.
    pub fn input(&mut self, id: Id) -> Result<&mut Inbox, Error> {
        self.firmware()?;
        self.ports.inbox(id)
    }

    /// The writer of a topic, if both have passed their checks and the vehicle reads the topic.
    pub fn output(&mut self, id: Id) -> Result<&mut dyn Writer, Error> {
        self.firmware()?;
        self.ports.writer(id, self.connection.participant())
    }

    pub fn release(&mut self, id: Id) {
        self.flights.release(id);
        self.commands.release(id);
        self.ports.release(id);
    }

    fn new_id(&mut self) -> Id {
        self.last_id.0 += 1;
        self.last_id
    }

    fn now(&self) -> Duration {
        self.started_at.elapsed()
    }
}
