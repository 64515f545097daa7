//! Builds and encodes one command.

#![no_std]
#![no_main]

use px4::vehicle_command::cmd;
use uorbgen_runtime::EncodeError;
use uorbgen_runtime::command::BuildError;
use uorbgen_runtime::prelude::*;

bare_metal::program!(encode_takeoff(system, latitude, longitude, altitude, buffer));

fn encode_takeoff(
    system: u8,
    latitude: f64,
    longitude: f64,
    altitude: f32,
    buffer: &mut [u8],
) -> Result<Result<usize, EncodeError>, BuildError> {
    let takeoff = cmd::NavTakeoff::new().with_latitude(latitude).with_longitude(longitude);
    let message = takeoff.with_altitude(altitude).build(Route::from_companion(system), 0);
    message.map(|message| message.to_cdr(buffer))
}

#[cfg(feature = "cases")]
mod cases {
    use bare_metal::cases::{ROUNDS, Rng, float, print_bytes};

    pub fn run(rng: &mut Rng) {
        for _ in 0..ROUNDS {
            // The buffer starts at any address, and is sometimes too short.
            let buffer = &mut [0xAA; 66][usize::from(rng.u8(..8))..];
            let (latitude, longitude) = (float(rng, 90.0), float(rng, 180.0));
            let altitude = float(rng, 5000.0) as f32;
            match super::encode_takeoff(rng.u8(..), latitude, longitude, altitude, buffer) {
                Ok(encoded) => print_bytes(encoded.map(|length| &buffer[..length])),
                Err(error) => print_bytes(Err(error)),
            }
        }
    }
}
