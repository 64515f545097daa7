//! All that the link knows of one vehicle. Nothing here waits.

mod commands;
mod connection;
mod flights;
mod reopening;
mod topics;

use std::task::Waker;
use std::time::{Duration, Instant};

use uorbgen_runtime::command::Route;

use commands::Commands;
use connection::Connection;
use flights::Flights;
use reopening::Fallback;
use topics::{SampleQueue, Topics};

use crate::topic::UntypedTopic;
use crate::transport::{FirmwareDetector, Transport, Writer};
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

/// What the session no longer needs. Closing it can block, so it is dropped outside the session's lock.
#[derive(Default)]
pub struct DropQueue(Vec<Box<dyn Send>>);

impl DropQueue {
    /// The parts are dropped in the order in which they came.
    fn push(&mut self, part: impl Send + 'static) {
        self.0.push(Box::new(part));
    }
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
    may_reopen_at: Duration,
    fallback: Option<Fallback>,
    // These are dropped in this order, the transport last.
    drop_queue: DropQueue,
    topics: Topics,
    detector: Box<dyn FirmwareDetector>,
    transport: Box<dyn Transport>,
}

impl Session {
    /// This alone may block, while Zenoh looks for its router.
    pub fn open(bindings: Bindings, options: Options, waker: Waker) -> Result<Self, Error> {
        let mut transport = options.network.open(&options, waker)?;
        let mut topics = Topics::default();
        topics.add_input(Id::STATUSES, &bindings.statuses.topic);
        topics.add_input(Id::ACKS, &bindings.acks.topic);
        topics.add_output(Id::COMMANDS, &bindings.commands.topic);
        Ok(Self {
            detector: transport.detector(&bindings, &options)?,
            bindings,
            options,
            started_at: Instant::now(),
            last_id: Id::CONTROL_MODES,
            connection: Connection::default(),
            route: None,
            commands: Commands::default(),
            flights: Flights::default(),
            may_reopen_at: Duration::ZERO,
            fallback: None,
            drop_queue: DropQueue::default(),
            topics,
            transport,
        })
    }

    /// Does all that is due, and says how long it may then rest. Only the session's thread calls it.
    pub fn step(&mut self) -> Duration {
        self.receive();
        self.transmit();
        self.detect_firmware();
        let deadlines = [self.commands.next_deadline(), self.flights.next_deadline()];
        let next = deadlines.into_iter().flatten().min();
        next.map_or(Duration::MAX, |at| at.saturating_sub(self.now()))
    }

    pub fn take_drop_queue(&mut self) -> DropQueue {
        std::mem::take(&mut self.drop_queue)
    }

    /// Takes in what has arrived.
    pub fn receive(&mut self) {
        self.transport.refresh();
        self.receive_statuses();
        self.topics.receive(self.connection.participant());
        self.receive_acks();
    }

    /// Sends what is due.
    pub fn transmit(&mut self) {
        self.transmit_commands();
        self.transmit_setpoints();
    }

    pub fn add_input(&mut self, topic: &UntypedTopic) -> Id {
        let id = self.new_id();
        self.topics.add_input(id, topic);
        id
    }

    pub fn add_output(&mut self, topic: &UntypedTopic) -> Id {
        let id = self.new_id();
        self.topics.add_output(id, topic);
        id
    }

    /// The samples of a topic, if both the vehicle and the topic have passed their checks.
    pub fn input(&mut self, id: Id) -> Result<&mut SampleQueue, Error> {
        self.firmware()?;
        self.topics.queue(id)
    }

    /// The writer of a topic, if both have passed their checks and the vehicle reads the topic.
    pub fn output(&mut self, id: Id) -> Result<&mut dyn Writer, Error> {
        self.firmware()?;
        self.topics.writer(id, self.connection.participant())
    }

    pub fn release(&mut self, id: Id) {
        if let Some(flight) = self.commands.withdraw_hand_over(id) {
            self.flights.cancel_hand_over(flight, self.now());
        }
        self.flights.release(id);
        self.commands.release(id);
        self.topics.release(id);
    }

    fn new_id(&mut self) -> Id {
        self.last_id.0 += 1;
        self.last_id
    }

    fn now(&self) -> Duration {
        self.started_at.elapsed()
    }
}
