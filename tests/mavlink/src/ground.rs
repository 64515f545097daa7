//! A `Sender` that delivers named commands in turn, and prints what becomes of them.

use std::net::SocketAddr;
use std::time::Instant;

use mavlink_takeoff::{Fallible, Link};
use px4_bindings::vehicle_command::{RepositionFlags, cmd};
use uorbgen_runtime::command::{Event, Outcome, Params, RawCommand, Request, Sender};
use uorbgen_runtime::mavlink::{Incoming, Payload};
use uorbgen_runtime::prelude::*;

use crate::{ARM, ROUTE, UNLISTED};

fn named(name: &str) -> Fallible<Request> {
    let takeoff = cmd::NavTakeoff::new().with_altitude(530.0);
    let message = match name {
        "arm" => cmd::ComponentArmDisarm::new().with_arm(true).build(ROUTE, 0),
        "takeoff" => takeoff.build(ROUTE, 0),
        "takeoff-at" => takeoff.with_latitude(47.397742).with_longitude(8.545594).build(ROUTE, 0),
        "reposition" => cmd::DoReposition::new()
            .with_flags(RepositionFlags::CHANGE_MODE)
            .with_latitude(-33.8567844)
            .with_longitude(151.2152967)
            .with_altitude(40.0)
            .build(ROUTE, 0),
        "calibrate" => cmd::PreflightCalibration::new().with_gyro(1).build(ROUTE, 0),
        "cancel" => cmd::PreflightCalibration::new().with_magnetometer(1).build(ROUTE, 0),
        "unlisted" => {
            let params = Params::UNSET.with(Slot::Param1, 7.0);
            return Ok(Request::new(RawCommand { id: UNLISTED, params }, ROUTE));
        }
        _ => return Err(format!("no command {name}").into()),
    };
    Ok(message?.into())
}

pub fn deliver(names: &[String], mut link: Link, vehicle: SocketAddr) -> Fallible {
    let clock = Instant::now();
    let mut sender: Sender = Sender::default();
    for name in names {
        sender.send(named(name)?)?;
        while let Some(deadline) = sender.next_deadline() {
            match sender.poll(clock.elapsed()) {
                Some(Event::Transmit { request, .. }) => {
                    if (request.command.id, request.confirmation) != (ARM, Some(0)) {
                        link.send(&Payload::from_request(&request)?, vehicle)?;
                    }
                }
                Some(Event::TransmitCancel { cancel, .. }) => {
                    link.send(&Payload::from_cancel(&cancel)?, vehicle)?
                }
                Some(Event::Progress { ticket, percent }) => {
                    println!("{name}: {percent:?}");
                    if name == "cancel" {
                        sender.cancel(ticket);
                    }
                }
                Some(Event::Finished { outcome: Outcome::Acked(ack), .. }) => {
                    println!("{name}: result {}", ack.result.raw())
                }
                Some(event) => return Err(format!("{name}: {event:?}").into()),
                None => {
                    let datagram = link.receive(deadline.saturating_sub(clock.elapsed()))?;
                    for message in datagram.into_iter().flat_map(|datagram| datagram.messages) {
                        if let Incoming::Ack(ack) = message {
                            sender.on_ack(ack, clock.elapsed());
                        }
                    }
                }
            }
        }
    }
    Ok(())
}
