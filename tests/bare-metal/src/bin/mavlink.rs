//! Delivers one command over MAVLink, with re-sends, and reads its ack.

#![no_std]
#![no_main]

use core::time::Duration;

use firmware::px4::vehicle_command::cmd;
use uorbgen_runtime::command::{Event, Sender};
use uorbgen_runtime::mavlink::{self, Incoming, Payload};
use uorbgen_runtime::prelude::*;

firmware::program!(|altitude: f32, now: Duration, message_id: u32, bytes: &[u8]| {
    let route = Route::from_companion(1);
    let mut sender: Sender = firmware::black_box(Sender::default());
    let takeoff = cmd::NavTakeoff::new().with_altitude(altitude).build(route, 0);
    let ticket = takeoff.map(|takeoff| sender.send(takeoff));
    let packet = mavlink::header(route.source(), 0).and_then(|header| {
        if let Some(Incoming::Ack(ack)) = mavlink::read_payload(header, message_id, bytes)? {
            sender.on_ack(ack, now);
        }
        let Some(Event::Transmit { request, .. }) = sender.poll(now) else { return Ok(None) };
        Ok(Some(Payload::from_request(&request)?.to_raw(header)))
    });
    (ticket, packet)
});
