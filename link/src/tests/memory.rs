//! A transport with a vehicle at its other end, which has the firmware of `px4_bindings`.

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

use crate::transport::{Address, Arrival, Identifier, Participant, Reader, Transport, Writer};
use crate::{Bindings, Error, Options};

pub const SYSTEM: u8 = 7;
const STATUS_PERIOD: Duration = Duration::from_millis(20);

#[derive(Clone, Debug)]
pub struct Memory(Arc<Mutex<State>>);

#[derive(Debug, Default)]
pub struct State {
    pub status: VehicleStatus,
    /// How it answers commands. With `None` they are lost.
    pub result: Option<CommandResult>,
    pub is_silent: bool,
    pub boot: u8,
    /// A uORB topic whose layout is not that of the bindings.
    pub changed_topic: Option<&'static str>,
    /// The DDS names on which it has no reader.
    pub unread: Vec<String>,
    /// Each payload that was written, with its DDS name.
    pub received: Vec<(String, Vec<u8>)>,
    queues: Vec<(String, VecDeque<Arrival>)>,
}

struct MemoryReader(Memory, usize);
struct MemoryWriter(Memory, String);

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
                let status = px4.state().status;
                px4.publish(from_vehicle::VEHICLE_STATUS, status);
                thread::sleep(STATUS_PERIOD);
            }
        });
        Self(state)
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap()
    }

    pub fn publish<M: Message>(&self, topic: Topic<'_, M, FromVehicle>, message: M) {
        let (mut state, mut payload) = (self.state(), vec![0; M::CDR_SIZE_WITH_HEADER]);
        message.to_cdr(&mut payload).unwrap();
        let source = Some(Participant([state.boot; 12]));
        let arrival = Arrival { payload, zenoh_key: None, source, at: Instant::now() };
        if !state.is_silent {
            let readers = state.queues.iter_mut().filter(|(name, _)| topic.dds_name() == **name);
            readers.for_each(|(_, queue)| queue.push_back(arrival.clone()));
        }
    }

    pub fn received<M: Message>(&self, topic: Topic<'_, M, ToVehicle>) -> Vec<M> {
        let state = self.state();
        let own = state.received.iter().filter(|(name, _)| topic.dds_name() == **name);
        own.map(|(_, payload)| M::from_cdr(payload).unwrap()).collect()
    }

    pub fn commands(&self, id: u32) -> Vec<VehicleCommand> {
        let all = self.received(to_vehicle::VEHICLE_COMMAND).into_iter();
        all.filter(|command| command.raw_command().id == id).collect()
    }

    fn on_question(&self, MessageFormatRequest { topic_name, .. }: MessageFormatRequest) {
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
            Command::ComponentArmDisarm(own) if own.arm() == Some(true) => {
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

impl Transport for Memory {
    fn reader(&mut self, address: &Address) -> Result<Box<dyn Reader>, Error> {
        let queues = &mut self.state().queues;
        queues.push((address.name.clone(), VecDeque::new()));
        Ok(Box::new(MemoryReader(self.clone(), queues.len() - 1)))
    }

    fn writer(&mut self, address: &Address) -> Result<Box<dyn Writer>, Error> {
        Ok(Box::new(MemoryWriter(self.clone(), address.name.clone())))
    }

    fn identifier(
        &mut self,
        bindings: &Bindings,
        options: &Options,
    ) -> Result<Box<dyn Identifier>, Error> {
        bindings.questions.open(self, options, Box::new(Vec::new))
    }
}

impl Reader for MemoryReader {
    fn take(&mut self) -> Option<Arrival> {
        self.0.state().queues[self.1].1.pop_front()
    }
}

impl Writer for MemoryWriter {
    fn is_read_by(&self, _vehicle: Option<Participant>) -> bool {
        !self.0.state().unread.contains(&self.1)
    }

    fn write(&mut self, payload: &[u8]) -> Result<(), Error> {
        let Self(px4, name) = self;
        px4.state().received.push((name.clone(), payload.to_vec()));
        if to_vehicle::MESSAGE_FORMAT_REQUEST.dds_name() == **name {
            px4.on_question(Message::from_cdr(payload).unwrap());
        } else if to_vehicle::VEHICLE_COMMAND.dds_name() == **name {
            px4.on_command(Message::from_cdr(payload).unwrap());
        }
        Ok(())
    }
}
