//! Very small and very large floats in commands and errors.

use generated_code::hard::Pack;
use generated_code::px4::vehicle_command::{cmd, VehicleCmd};
use generated_code::px4::VehicleCommand;
use uorbgen_runtime::mavlink::ConvertError;
use uorbgen_runtime::prelude::*;

#[test]
fn a_command_shows_them_with_an_exponent() {
    let command = VehicleCommand {
        command: VehicleCmd::DoGripper,
        param3: 4e-41,
        param5: 1e-310,
        param6: -1e300,
        param7: 0.25,
        ..Message::ZERO
    };
    let text = command.decode().to_string();
    assert!(
        text.ends_with("param3: 4e-41, param5: 1e-310, param6: -1e300, param7: 0.25)"),
        "{text}"
    );
}

#[test]
fn so_does_an_error() {
    let far =
        cmd::DoSetRoiLocation::new().with_latitude(1e300).with_longitude(0.0).with_altitude(0.0);
    let texts = [
        far.build(Route::from_companion(1), 0).unwrap_err().to_string(),
        Pack { angle: 3e38, ..Pack::default() }.validate().unwrap_err().to_string(),
        ConvertError::Param { slot: Slot::Param5, value: 1e-310 }.to_string(),
    ];
    for (text, value) in texts.iter().zip([" is 1e300, ", " is 3e38, ", " is 1e-310, "]) {
        assert!(text.contains(value), "{text}");
    }
}
