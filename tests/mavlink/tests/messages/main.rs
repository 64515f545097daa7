//! Requests and acks in MAVLink's messages and in PX4's own.

mod frames;
mod payloads;
mod typed;
mod uorb;

use mavlink::dialects::common::MavMessage;
use mavlink::{MavHeader, MavlinkReader};
use px4_bindings::VehicleCommand;
use uorbgen_runtime::command::{Params, RawCommand, Request};
use uorbgen_runtime::mavlink::{ConvertError, Incoming, Payload, read_raw};
use uorbgen_runtime::prelude::*;

const ROUTE: Route =
    Route { source_system: 7, source_component: 191, target_system: 1, target_component: 2 };
const HEADER: MavHeader = MavHeader { system_id: 7, component_id: 191, sequence: 0 };
const NAN: f64 = f64::NAN;

fn request(builder: impl CommandBuilder<Message = VehicleCommand>) -> Request {
    builder.build(ROUTE, 0).unwrap().into()
}

/// A request that no builder has checked.
fn raw(id: u32, [x, y, z]: [f64; 3]) -> Request {
    Request::new(RawCommand { id, params: Params::new([NAN, NAN, NAN, NAN, x, y, z]) }, ROUTE)
}

/// Frames a payload, and reads it back through the `mavlink` crate's checksum.
fn round_trip(payload: Result<Payload, ConvertError>) -> Incoming {
    let packet = payload.unwrap().to_raw(HEADER);
    let read = MavlinkReader::new(packet.raw_bytes()).read_any_raw_message::<MavMessage>();
    read_raw(&read.unwrap()).unwrap().unwrap()
}
