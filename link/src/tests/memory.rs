//! An in-memory transport to a mock vehicle, which has the firmware of `px4_bindings`.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::vehicle_command::Command;
use px4_bindings::vehicle_status::{ArmingState, NavigationState};
use px4_bindings::{
    MessageFormatRequest, MessageFormatResponse, REGISTRY, VehicleCommand, VehicleCommandAck,
    VehicleStatus,
};
use uorbgen_runtime::bridge::{FromVehicle, ToVehicle, Topic};
use uorbgen_runtime::command::{Ack, CommandResult, Request};
use uorbgen_runtime::prelude::*;

use crate::Error;
use crate::transport::{
    Address, Detection, FirmwareDetector, Participant, RawSample, Reader, Scope, TestNetwork,
    Transport, Writer,
};

pub const SYSTEM: u8 = 7;
const STATUS_PERIOD: Duration = Duration::from_millis(20);

#[derive(Clone, Debug)]
pub struct Memory(Arc<Mutex<State>>);

#[derive(Debug, Default)]
pub struct State {
    pub status: VehicleStatus,
    /// The result with which the vehicle answers commands. With `None`, commands are lost.
    pub result: Option<CommandResult>,
    pub is_silent: bool,
    pub boot: u8,
    /// Makes a second vehicle's status from the first's. That status follows every tenth status.
    pub second_vehicle: Option<fn(&mut VehicleStatus)>,
    /// A uORB topic whose layout is not that of the bindings.
    pub changed_topic: Option<&'static str>,
    /// The DDS names on which the vehicle has no reader.
    pub unread: Vec<String>,
    /// Each payload that was written, with its DDS name.
    pub received: Vec<(String, Vec<u8>)>,
    /// While this is set, closing a reader blocks.
    pub holds_up_closing: bool,
    pub is_closing: bool,
    /// The time that opening a reader takes.
    pub opening_time: Duration,
    /// The time for which writing a sample keeps the processor busy.
    pub writing_time: Duration,
    pub transports_opened: usize,
    /// The number of transports, counted from the first, that report themselves as stale.
    pub stale_transports: usize,
    /// If set, the vehicle gets only what is written on this transport.
    pub only_working_transport: Option<usize>,
    queues: Vec<(String, VecDeque<RawSample>)>,
}

/// A transport, with the number of transports that were opened before it.
struct MemoryTransport(Memory, usize);
struct MemoryReader(Memory, usize);
struct MemoryWriter(Memory, String, usize);

pub fn eventually(condition: impl Fn() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(20), "it did not happen");
        thread::sleep(Duration::from_millis(2));
    }
}

impl Memory {
    pub fn boot() -> Self {
        let arming_state = ArmingState::Disarmed;
        let status = VehicleStatus { system_id: SYSTEM, arming_state, ..Default::default() };
        let state = State { status, result: Some(CommandResult::Accepted), ..State::default() };
        let state = Arc::new(Mutex::new(state));
        let weak = Arc::downgrade(&state);
        thread::spawn(move || {
            while let Some(px4) = weak.upgrade().map(Self) {
                px4.publish_statuses();
                thread::sleep(STATUS_PERIOD);
            }
        });
        Self(state)
    }

    pub fn readers_opened(&self) -> usize {
        self.state().queues.len()
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap()
    }

    pub fn publish<M: Message>(&self, topic: Topic<'_, M, FromVehicle>, message: M) {
        let (mut state, mut payload) = (self.state(), vec![0; M::CDR_SIZE_WITH_HEADER]);
        message.to_cdr(&mut payload).unwrap();
        let source = Some(Participant([state.boot; 12]));
        let sample =
            RawSample { payload, zenoh_key: None, source, sequence: None, at: Instant::now() };
        if !state.is_silent {
            let readers = state.queues.iter_mut().filter(|(name, _)| topic.dds_name() == **name);
            readers.for_each(|(_, queue)| queue.push_back(sample.clone()));
        }
    }

    pub fn received<M: Message>(&self, topic: Topic<'_, M, ToVehicle>) -> Vec<M> {
        let state = self.state();
        let on_topic = state.received.iter().filter(|(name, _)| topic.dds_name() == **name);
        on_topic.map(|(_, payload)| M::from_cdr(payload).unwrap()).collect()
    }

    pub fn commands(&self, id: u32) -> Vec<VehicleCommand> {
        let all = self.received(to_vehicle::VEHICLE_COMMAND).into_iter();
        all.filter(|command| command.raw_command().id == id).collect()
    }

    fn publish_statuses(&self) {
        self.state().status.timestamp += STATUS_PERIOD.as_micros() as u64;
        let State { mut status, second_vehicle, .. } = *self.state();
        self.publish(from_vehicle::VEHICLE_STATUS, status);
        if let Some(change) = second_vehicle.filter(|_| status.timestamp % 200_000 == 0) {
            status.timestamp += 1;
            change(&mut status);
            self.publish(from_vehicle::VEHICLE_STATUS, status);
        }
    }

    fn on_format_request(&self, MessageFormatRequest { topic_name, .. }: MessageFormatRequest) {
        let topic = &topic_name.to_string()[1..];
        let hash = REGISTRY.by_topic(topic).map(|message| message.hash);
        let is_changed = self.state().changed_topic == Some(topic);
        let (success, message_hash) = (hash.is_some(), hash.unwrap_or(0) ^ u32::from(is_changed));
        let answer = MessageFormatResponse { topic_name, success, message_hash, ..Message::ZERO };
        self.publish(from_vehicle::MESSAGE_FORMAT_RESPONSE, answer);
    }

    fn on_command(&self, command: VehicleCommand) {
        let Some(result) = self.state().result else { return };
        match command.decode() {
            Command::DoSetMode(_) => self.state().status.nav_state = NavigationState::Offboard,
            Command::ComponentArmDisarm(command) if command.arm() == Some(true) => {
                self.state().status.arming_state = ArmingState::Armed;
            }
            _ => {}
        }
        let request = Request::from(command);
        let ack = Ack::new(request.command.id, result, request.route.source());
        self.publish(
            from_vehicle::VEHICLE_COMMAND_ACK,
            VehicleCommandAck::from_ack(&ack, 0).unwrap(),
        );
    }
}

impl TestNetwork for Memory {
    fn open(&self) -> Box<dyn Transport> {
        let mut state = self.state();
        state.transports_opened += 1;
        Box::new(MemoryTransport(self.clone(), state.transports_opened - 1))
    }
}

impl Transport for MemoryTransport {
    fn reader(&mut self, address: &Address) -> Result<Box<dyn Reader>, Error> {
        let opening_time = self.0.state().opening_time;
        thread::sleep(opening_time);
        let queues = &mut self.0.state().queues;
        queues.push((address.name.clone(), VecDeque::new()));
        Ok(Box::new(MemoryReader(self.0.clone(), queues.len() - 1)))
    }

    fn writer(&mut self, address: &Address) -> Result<Box<dyn Writer>, Error> {
        Ok(Box::new(MemoryWriter(self.0.clone(), address.name.clone(), self.1)))
    }

    fn detector(
        &mut self,
        detection: &Detection,
        scope: Scope<'_>,
    ) -> Result<Box<dyn FirmwareDetector>, Error> {
        (detection.format_requester)(self, scope, Box::new(Vec::new))
    }

    fn is_stale(&self) -> bool {
        self.1 < self.0.state().stale_transports
    }
}

impl Reader for MemoryReader {
    fn take(&mut self) -> Option<RawSample> {
        self.0.state().queues[self.1].1.pop_front()
    }
}

impl Drop for MemoryReader {
    fn drop(&mut self) {
        self.0.state().is_closing = true;
        eventually(|| !self.0.state().holds_up_closing);
        self.0.state().is_closing = false;
    }
}

impl Writer for MemoryWriter {
    fn is_read_by(&self, _vehicle: Option<Participant>) -> bool {
        !self.0.state().unread.contains(&self.1)
    }

    fn write(&mut self, payload: &[u8]) -> Result<(), Error> {
        let Self(px4, name, transport) = self;
        let written_at = Instant::now() + px4.state().writing_time;
        while Instant::now() < written_at {}
        if px4.state().only_working_transport.is_some_and(|working| working != *transport) {
            return Ok(());
        }
        px4.state().received.push((name.clone(), payload.to_vec()));
        if to_vehicle::MESSAGE_FORMAT_REQUEST.dds_name() == **name {
            px4.on_format_request(Message::from_cdr(payload).unwrap());
        } else if to_vehicle::VEHICLE_COMMAND.dds_name() == **name {
            px4.on_command(Message::from_cdr(payload).unwrap());
        }
        Ok(())
    }
}
