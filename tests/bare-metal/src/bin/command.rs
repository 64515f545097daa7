//! Builds and encodes one command.

#![no_std]
#![no_main]

use firmware::px4::vehicle_command::cmd;
use uorbgen_runtime::prelude::*;

firmware::program!(|system: u8,
                    latitude: f64,
                    longitude: f64,
                    altitude: f32,
                    buffer: &mut [u8]| {
    let takeoff = cmd::NavTakeoff::new().with_latitude(latitude).with_longitude(longitude);
    let message = takeoff.with_altitude(altitude).build(Route::from_companion(system), 0);
    message.map(|message| message.to_cdr(buffer))
});
