//! Arms a vehicle and takes off to its default altitude.
//!
//! `cargo run -p mavlink-takeoff [ADDRESS]`. The default is where a PX4 simulator on this machine
//! listens for a companion computer.

use std::net::{Ipv4Addr, SocketAddr, SocketAddrV4, UdpSocket};
use std::time::Instant;

use mavlink_takeoff::{Fallible, Link};
use px4_bindings::VehicleCommand;
use px4_bindings::vehicle_command::cmd;
use uorbgen_runtime::command::{Event, Outcome, Sender};
use uorbgen_runtime::mavlink::{Incoming, Payload};
use uorbgen_runtime::prelude::*;

const SIMULATOR: SocketAddrV4 = SocketAddrV4::new(Ipv4Addr::LOCALHOST, 14580);
const ROUTE: Route =
    Route { source_system: 1, source_component: 191, target_system: 1, target_component: 1 };

fn main() -> Fallible {
    let vehicle: SocketAddrV4 =
        std::env::args().nth(1).map_or(Ok(SIMULATOR), |text| text.parse())?;
    let interface =
        if vehicle.ip().is_loopback() { Ipv4Addr::LOCALHOST } else { Ipv4Addr::UNSPECIFIED };
    let mut link = Link::new(UdpSocket::bind((interface, 0))?, ROUTE.source());

    // MAVLink's commands carry no timestamp.
    let arm = cmd::ComponentArmDisarm::new().with_arm(true).build(ROUTE, 0)?;
    let takeoff = cmd::NavTakeoff::new().build(ROUTE, 0)?;
    for command in [arm, takeoff] {
        match deliver(command, &mut link, vehicle.into())? {
            outcome if outcome.is_accepted() => println!("{}: accepted", command.decode()),
            // PX4 can act on a command that it refuses or leaves unanswered. A refused reposition,
            // for one, can still move the vehicle. Only its state tells what happened.
            outcome => return Err(format!("{}: {outcome:?}", command.decode()).into()),
        }
    }
    Ok(())
}

fn deliver(command: VehicleCommand, link: &mut Link, vehicle: SocketAddr) -> Fallible<Outcome> {
    let clock = Instant::now();
    let mut sender: Sender = Sender::default();
    sender.send(command)?;
    loop {
        while let Some(event) = sender.poll(clock.elapsed()) {
            match event {
                Event::Transmit { request, .. } => {
                    link.send(&Payload::from_request(&request)?, vehicle)?
                }
                Event::Finished { outcome, .. } => return Ok(outcome),
                _ => {}
            }
        }
        let patience = sender.next_deadline().unwrap_or_default().saturating_sub(clock.elapsed());
        for message in link.receive(patience)?.into_iter().flat_map(|datagram| datagram.messages) {
            if let Incoming::Ack(ack) = message {
                sender.on_ack(ack, clock.elapsed());
            }
        }
    }
}
