//! Delivers one command over MAVLink, with re-sends, and reads its ack.

#![no_std]
#![no_main]

use core::time::Duration;

use px4::vehicle_command::cmd;
use uorbgen_runtime::command::{BuildError, Event, SendError, Sender, Ticket};
use uorbgen_runtime::mavlink::{self, ConvertError, Incoming, Payload};
use uorbgen_runtime::prelude::*;

bare_metal::program!(deliver(altitude, now, message_id, bytes));

#[cfg_attr(not(feature = "cases"), expect(dead_code, reason = "only the cases read the fields"))]
struct Delivery {
    ticket: Result<Result<Ticket, SendError>, BuildError>,
    packet: Result<Option<::mavlink::MAVLinkV2MessageRaw>, ConvertError>,
}

/// Queues a takeoff, takes one incoming message, and returns the packet that is then due.
fn deliver(altitude: f32, now: Duration, message_id: u32, bytes: &[u8]) -> Delivery {
    let route = Route::from_companion(1);
    let mut sender: Sender = bare_metal::black_box(Sender::default());
    let takeoff = cmd::NavTakeoff::new().with_altitude(altitude).build(route, 0);
    let ticket = takeoff.map(|takeoff| sender.send(takeoff));
    let packet = mavlink::header(route.source(), 0).and_then(|header| {
        if let Some(Incoming::Ack(ack)) = mavlink::read_payload(header, message_id, bytes)? {
            sender.on_ack(ack, now);
        }
        let Some(Event::Transmit { request, .. }) = sender.poll(now) else { return Ok(None) };
        Ok(Some(Payload::from_request(&request)?.to_raw(header)))
    });
    Delivery { ticket, packet }
}

#[cfg(feature = "cases")]
mod cases {
    use core::time::Duration;

    use bare_metal::cases::{ROUNDS, Rng, float, payload, print_bytes, print_line};

    /// The ids of `HEARTBEAT`, `COMMAND_INT`, `COMMAND_LONG` and `COMMAND_ACK`.
    const MESSAGE_IDS: [u32; 4] = [0, 75, 76, 77];

    pub fn run(rng: &mut Rng) {
        for message_id in MESSAGE_IDS {
            for _ in 0..ROUNDS {
                let (altitude, now) =
                    (float(rng, 5000.0) as f32, Duration::from_micros(rng.u64(..)));
                let delivery = super::deliver(altitude, now, message_id, &payload(rng, 6));
                print_line(format_args!("{:?}", delivery.ticket));
                let packet = delivery.packet.as_ref().map(Option::as_ref);
                print_bytes(
                    packet.map(|packet| packet.map_or(&[][..], |packet| packet.raw_bytes())),
                );
            }
        }
    }
}
