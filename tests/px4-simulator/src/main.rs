//! Our end of the test against PX4. It is built on the bindings of the firmware under test.
//!
//! `formats` asks for the hash of every topic. The other words each call the command service once.

mod dds;
mod formats;
mod service;

use px4_bindings::vehicle_command::cmd;
use uorbgen_runtime::prelude::*;

type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

fn main() -> Fallible {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let command = match words[..] {
        ["formats"] => return formats::check(),
        ["arm"] => cmd::ComponentArmDisarm::new().with_arm(true).raw(),
        ["disarm"] => cmd::ComponentArmDisarm::new().with_arm(false).raw(),
        ["takeoff"] => cmd::NavTakeoff::new().raw(),
        ["land"] => cmd::NavLand::new().raw(),
        ["reposition", latitude, longitude] => cmd::DoReposition::new()
            .with_latitude(latitude.parse()?)
            .with_longitude(longitude.parse()?)
            .raw(),
        _ => {
            return Err("usage: px4-peer formats|arm|disarm|takeoff|land|reposition LAT LON".into());
        }
    };
    let ack = service::call(command.build(Route::from_companion(1), 0)?)?;
    println!("{:?} {:?}", ack.command, ack.result);
    Ok(())
}
