//! Sends one takeoff, so that a test can see what such a program links.

use std::time::Duration;

use generated_code::px4::vehicle_command::cmd;
use generated_code::px4::VehicleCommand;
use uorbgen_runtime::command::{Event, Sender};
use uorbgen_runtime::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let route =
        Route { source_system: 1, source_component: 191, target_system: 1, target_component: 1 };
    let mut sender: Sender = Sender::default();
    sender.send(cmd::NavTakeoff::new().with_altitude(530.0).build(route, 0)?)?;
    if let Some(Event::Transmit { request, .. }) = sender.poll(Duration::ZERO) {
        let mut bytes = [0; VehicleCommand::CDR_SIZE_WITH_HEADER];
        println!("{} bytes", VehicleCommand::from_request(&request, 0)?.to_cdr(&mut bytes)?);
    }
    let photo = cmd::DoDigicamControl::new();
    println!("{:?} {:?}", photo.repetition(), VehicleCommand::repetition_of(photo.raw().id));
    println!("{}", cmd::DoOrbit::new().with_radius(20.0));
    Ok(())
}
