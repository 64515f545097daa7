//! Uses all behaviour that knows of fields, so that a test can see what such a program links.

use generated_code::px4::{BatteryStatus, VehicleCommand, VehicleCommandAck, VehicleStatus};
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::Encoding;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let topic = std::env::args().nth(1).ok_or("name a topic")?;
    let mut bytes = std::fs::read(&topic)?;

    let battery = BatteryStatus::from_cdr_topic(&topic, &bytes)?;
    battery.validate()?;
    println!("{:?} {:?}", battery.warning.name(), battery.faults.names().next());
    println!("{:?}", VehicleStatus::from_zenoh(&topic, &bytes)?);
    println!("{}", VehicleCommand::from_cdr(&bytes)?.decode());
    let ack = VehicleCommandAck::from_cdr(&bytes)?;
    ack.encode_version(0, Encoding::Cdr, OnLoss::Refuse, &mut bytes)?;
    Ok(())
}
