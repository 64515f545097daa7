//! Prints the commands, acks and mode changes of a flight log: `log-commands flight.ulg`.
//!
//! An ack is not the whole story: a reposition that PX4 refused may still have moved the vehicle.

use std::io::{self, Write};

use px4_bindings::{VehicleCommand, VehicleCommandAck, VehicleStatus};
use uorbgen_ulog::{Error, Log};

enum Event {
    Command(VehicleCommand),
    Ack(VehicleCommandAck),
    Status(VehicleStatus),
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("usage: log-commands LOG")?;
    let mut events = Log::open(path)?.select();
    let added = [
        events.add("vehicle_command", 0, Event::Command),
        events.add("vehicle_command_ack", 0, Event::Ack),
        events.add("vehicle_status", 0, Event::Status),
    ];
    // Older firmware logs no acks, and the rest is still worth seeing.
    added.into_iter().filter_map(Result::err).for_each(|error| eprintln!("warning: {error}"));

    let mut mode = None;
    for event in events {
        let (timestamp, text) = match event {
            Ok(Event::Command(command)) => {
                (command.timestamp, format!("command {}", command.decode()))
            }
            Ok(Event::Ack(ack)) => {
                (ack.timestamp, format!("ack     {:?}: {:?}", ack.command, ack.result))
            }
            Ok(Event::Status(status)) if mode == Some(status.nav_state) => continue,
            Ok(Event::Status(status)) => {
                mode = Some(status.nav_state);
                (status.timestamp, format!("mode    {:?}", status.nav_state))
            }
            Err(error @ Error::Io { .. }) => return Err(error.into()),
            Err(error) => {
                eprintln!("warning: {error}");
                continue;
            }
        };
        writeln!(io::stdout(), "{:.3} {text}", timestamp as f64 / 1e6)?;
    }
    Ok(())
}
