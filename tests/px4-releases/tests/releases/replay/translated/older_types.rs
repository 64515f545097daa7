//! Main's messages, read with the types of 1.14.

use uorbgen_runtime::bridge::{FromVehicle, Topic};
use uorbgen_runtime::prelude::*;

use self::old::topics::from_vehicle;
use super::{all, flight};

mod old {
    uorbgen_runtime::include_messages!("old");
}

fn read<M: Message>(topic: Topic<M, FromVehicle>, message: impl Message) -> M {
    let mut bytes = [0; 256];
    let length = message.to_cdr(&mut bytes).unwrap();
    topic.on(old::firmwares::MAIN).unwrap().decode(&bytes[..length]).unwrap()
}

#[test]
fn renamed_members_have_their_old_names() {
    use old::vehicle_status::{ArmDisarmReason, ArmingState};
    let landed = flight(all::topics::from_vehicle::VEHICLE_STATUS, "main").pop().unwrap();
    let status = read(from_vehicle::VEHICLE_STATUS, landed);
    assert_eq!(
        (status.arming_state, status.latest_disarming_reason),
        (ArmingState::Standby, ArmDisarmReason::AutoDisarmLand)
    );
}

#[test]
fn a_position_is_scaled_back_and_an_invalid_one_is_nan() {
    let gps = all::SensorGps { latitude_deg: 47.5, altitude_msl_m: 500.25, ..Default::default() };
    let gps = read(from_vehicle::VEHICLE_GPS_POSITION, gps);
    assert_eq!((gps.lat, gps.alt), (475_000_000, 500_250));

    let position =
        all::VehicleGlobalPosition { lat: 47.5, alt: 500.0, alt_valid: true, ..Default::default() };
    let position = read(from_vehicle::VEHICLE_GLOBAL_POSITION, position);
    assert_eq!((position.lat.is_nan(), position.alt), (true, 500.0));
}
