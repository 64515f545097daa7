//! A `Receiver` that prints each command it runs.

use std::net::SocketAddr;
use std::time::{Duration, Instant};

use mavlink::dialects::common::{HEARTBEAT_DATA, MavAutopilot, MavMessage, MavModeFlag, MavType};
use mavlink_takeoff::{Fallible, Link};
use uorbgen_runtime::command::{Ack, CommandResult, Disposition, Receiver, Request, Slot};
use uorbgen_runtime::mavlink::{Incoming, Payload};

use crate::{ARM, ROUTE, UNLISTED};

const TAKEOFF: u32 = 22;
const SET_MODE: u32 = 176;
const REPOSITION: u32 = 192;
const CALIBRATION: u32 = 241;
const BEAT: Duration = Duration::from_millis(100);
/// In case the test that started it dies first.
const LIFETIME: Duration = Duration::from_secs(30);

struct Vehicle {
    receiver: Receiver,
    percent: u8,
    has_lost_arm: bool,
}

impl Vehicle {
    fn on_command(&mut self, request: Request, now: Duration) -> Option<Ack> {
        if request.command.id == ARM && !std::mem::replace(&mut self.has_lost_arm, true) {
            return None;
        }
        match self.receiver.on_command(request, now) {
            Disposition::Run => self.run(request, now),
            Disposition::Reply(ack) => Some(ack),
            Disposition::Ignore => None,
        }
    }

    fn run(&mut self, request: Request, now: Duration) -> Option<Ack> {
        let result = match request.command.id {
            ARM | TAKEOFF | SET_MODE | REPOSITION => CommandResult::Accepted,
            CALIBRATION => CommandResult::InProgress,
            UNLISTED => CommandResult::from_raw(42),
            _ => return self.receiver.finish(CommandResult::Unsupported, now),
        };
        let [first, .., x, y, z] = request.command.params.to_array();
        let Request { command, form, frame, .. } = request;
        println!("{} {form:?} {frame} {first} {x} {y} {z}", command.id);
        self.percent = 0;
        self.receiver.finish(result, now)
    }

    /// The gyro's calibration takes three beats. Any other goes on until it is cancelled.
    fn work(&mut self, now: Duration) -> Option<Ack> {
        if self.receiver.running()?.command.params.get(Slot::Param1) != 1.0 {
            return self.receiver.progress(None);
        }
        self.percent += 40;
        match self.percent {
            ..100 => self.receiver.progress(Some(self.percent)),
            _ => self.receiver.finish(CommandResult::Accepted, now),
        }
    }
}

pub fn serve(mut link: Link, ground: SocketAddr) -> Fallible {
    let heartbeat = MavMessage::HEARTBEAT(HEARTBEAT_DATA {
        mavtype: MavType::MAV_TYPE_QUADROTOR,
        autopilot: MavAutopilot::MAV_AUTOPILOT_PX4,
        base_mode: MavModeFlag::empty(),
        ..HEARTBEAT_DATA::DEFAULT
    });
    let receiver = Receiver::new(ROUTE.target(), Default::default());
    let mut vehicle = Vehicle { receiver, percent: 0, has_lost_arm: false };
    let (clock, mut next_beat) = (Instant::now(), Duration::ZERO);
    while clock.elapsed() < LIFETIME {
        let datagram = link.receive(next_beat.saturating_sub(clock.elapsed()))?;
        let now = clock.elapsed();
        let messages = datagram.into_iter().flat_map(|datagram| datagram.messages);
        let mut acks = Vec::from_iter(messages.filter_map(|message| match message {
            Incoming::Command { request, .. } => vehicle.on_command(request, now),
            Incoming::Cancel(cancel) => vehicle.receiver.on_cancel(cancel, now),
            _ => None,
        }));
        if now >= next_beat {
            next_beat = now + BEAT;
            link.send_message(&heartbeat, ground)?;
            acks.extend(vehicle.work(now));
        }
        for ack in acks {
            link.send(&Payload::from_ack(&ack)?, ground)?;
        }
    }
    Err("the test never ended".into())
}
