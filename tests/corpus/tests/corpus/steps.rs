//! PX4's 19 version steps, planned from the preset alone.

use corpus::main::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::{Encoding, TranslateFrom};

use crate::{flatten, leaves};

/// Gives each field another value, and checks that those which the target shares arrive.
fn carries_shared_fields<S, T>()
where
    S: Message + Serialize + DeserializeOwned,
    T: TranslateFrom<S> + Serialize,
{
    // One pass cannot tell bools or more than 100 bytes apart, but the pattern over all passes can.
    for pass in 0..16_u32 {
        let mut filled = serde_json::to_value(S::ZERO).unwrap();
        let mut index = 0;
        leaves(&mut filled, String::new(), &mut |path, leaf| {
            index += 1;
            *leaf = match leaf.is_boolean() {
                // Without it, a rule blanks the angles on purpose.
                true => json!(path == "valid_attitude" || (index >> (pass / 2) ^ pass) & 1 == 1),
                // From 20 up, clear of the results that a rule maps.
                false => json!(20 + (index + pass * (index / 100)) % 100),
            };
        });
        let source: S = serde_json::from_value(filled).unwrap();
        let target = flatten(serde_json::to_value(source.translate::<T>()).unwrap());
        let mut shared = 0;
        for (path, value) in flatten(serde_json::to_value(source).unwrap()) {
            if let Some(arrived) = target.get(&path) {
                assert_eq!(*arrived, value, "{path}, from {} to {}", S::NAME, T::NAME);
                shared += 1;
            }
        }
        assert!(shared >= 2, "{} and {} share next to nothing", S::NAME, T::NAME);
    }
}

/// Checks each pair, and gives the names of the old versions.
macro_rules! both_ways {
    ($($old:ident $new:ident),*) => {
        [$({
            carries_shared_fields::<$old, $new>();
            carries_shared_fields::<$new, $old>();
            $old::NAME
        }),*]
    };
}

#[test]
fn every_step_carries_every_shared_field() {
    let steps = both_ways!(
        ActuatorServosV0 ActuatorServos, AirspeedValidatedV0 AirspeedValidated, ArmingCheckReplyV0 ArmingCheckReply,
        ArmingCheckRequestV0 ArmingCheckRequest, BatteryStatusV0 BatteryStatus, ConfigOverridesV0 ConfigOverrides,
        EventV0 Event, HomePositionV0 HomePositionV1, HomePositionV1 HomePosition,
        RegisterExtComponentReplyV0 RegisterExtComponentReply,
        RegisterExtComponentRequestV0 RegisterExtComponentRequestV1,
        RegisterExtComponentRequestV1 RegisterExtComponentRequest,
        VehicleAttitudeSetpointV0 VehicleAttitudeSetpoint, VehicleCommandAckV0 VehicleCommandAck,
        VehicleLocalPositionV0 VehicleLocalPosition, VehicleStatusV0 VehicleStatusV1, VehicleStatusV1 VehicleStatusV2,
        VehicleStatusV2 VehicleStatusV3, VehicleStatusV3 VehicleStatus
    );
    let historic = REGISTRY.messages().filter(|message| message.is_historic);
    assert_eq!(steps.len(), 19);
    assert_eq!(historic.map(|message| message.name).collect::<Vec<_>>(), steps);
}

#[test]
fn every_old_version_reaches_the_current_one() {
    both_ways!(
        HomePositionV0 HomePosition, RegisterExtComponentRequestV0 RegisterExtComponentRequest,
        VehicleStatusV0 VehicleStatus, VehicleStatusV1 VehicleStatus, VehicleStatusV2 VehicleStatus
    );
    let mut bytes = [0; VehicleStatusV1::CDR_SIZE_WITH_HEADER];
    VehicleStatusV1 { nav_state: 14.into(), ..Message::ZERO }.to_cdr(&mut bytes).unwrap();
    let current = VehicleStatus::from_cdr_topic("vehicle_status_v1", &bytes).unwrap();
    assert_eq!((current.nav_state_display.raw(), VehicleStatus::VERSIONS.len()), (14, 5));
    let mut again = bytes.map(|_| 0xaa);
    current.encode_version(1, Encoding::Cdr, OnLoss::Refuse, &mut again).unwrap();
    assert_eq!(again, bytes);
}

#[test]
fn ack_results() {
    let down = |result: u8| VehicleCommandAck { result: result.into(), ..Message::ZERO };
    let results: Vec<_> = (0..=10)
        .map(|result| down(result).translate::<VehicleCommandAckV0>().result.raw())
        .collect();
    assert_eq!(results, [0, 1, 2, 3, 4, 5, 6, 2, 2, 2, 10]);
    assert_eq!(down(8).try_translate::<VehicleCommandAckV0>().unwrap_err().field, "result");
    for result in 0..=6 {
        assert_eq!(
            down(result).try_translate::<VehicleCommandAckV0>().unwrap().try_translate(),
            Ok(down(result))
        );
    }
}

#[test]
fn arming_check_mask() {
    let new: ArmingCheckRequest = ArmingCheckRequestV0 { timestamp: 1, request_id: 2 }.translate();
    assert_eq!(new.valid_registrations_mask, 0xFFFF_FFFF);
    let masked = ArmingCheckRequest { valid_registrations_mask: 5, ..new };
    assert_eq!(
        masked.translate::<ArmingCheckRequestV0>(),
        ArmingCheckRequestV0 { timestamp: 1, request_id: 2 }
    );
    assert_eq!(
        masked.try_translate::<ArmingCheckRequestV0>().unwrap_err().field,
        "valid_registrations_mask"
    );
}

#[test]
fn servos() {
    let new: ActuatorServos = ActuatorServosV0 { control: [0.5; 8], ..Message::ZERO }.translate();
    assert!(new.control[..8] == [0.5; 8] && new.control[8..].iter().all(|value| value.is_nan()));
    assert_eq!(new.try_translate::<ActuatorServosV0>().unwrap().control, [0.5; 8]);
    assert_eq!(
        ActuatorServos { control: [0.25; 15], ..new }.translate::<ActuatorServosV0>().control,
        [0.25; 8]
    );
}

#[test]
fn displayed_mode_and_arming_reasons() {
    let new: VehicleStatusV2 = VehicleStatusV1 { nav_state: 4.into(), ..Message::ZERO }.translate();
    assert_eq!(new.nav_state_display.raw(), 4);
    assert_eq!(
        VehicleStatusV2 { nav_state_display: 23.into(), ..new }
            .translate::<VehicleStatusV1>()
            .nav_state
            .raw(),
        4
    );
    // The kill switch is 9 in version 0 and 8 in version 1.
    let up: VehicleStatusV1 =
        VehicleStatusV0 { latest_disarming_reason: 9.into(), ..Message::ZERO }.translate();
    let down: VehicleStatusV0 =
        VehicleStatusV1 { latest_arming_reason: 8.into(), ..Message::ZERO }.translate();
    assert_eq!((up.latest_disarming_reason.raw(), down.latest_arming_reason.raw()), (9, 8));
}

#[test]
fn height_limit() {
    let new: VehicleLocalPosition =
        VehicleLocalPositionV0 { hagl_max: 12.0, ..Message::ZERO }.translate();
    assert_eq!((new.hagl_max_z, new.hagl_max_xy), (12.0, 12.0));
    assert_eq!(
        VehicleLocalPosition { hagl_max_xy: 3.0, ..new }
            .translate::<VehicleLocalPositionV0>()
            .hagl_max,
        12.0
    );
}

#[test]
fn airspeed() {
    let new: AirspeedValidated =
        AirspeedValidatedV0 { selected_airspeed_index: 2, ..Message::ZERO }.translate();
    assert!(
        new.airspeed_source == airspeed_validated::Source::Sensor2
            && new.calibraded_airspeed_synth_m_s.is_nan()
    );
    for (source, is_valid) in [(-1, false), (0, false), (1, true), (2, true), (3, true), (4, false)]
    {
        let old: AirspeedValidatedV0 = AirspeedValidated {
            airspeed_source: source.into(),
            calibrated_ground_minus_wind_m_s: 9.0,
            ..new
        }
        .translate();
        assert_eq!(
            (old.selected_airspeed_index, old.airspeed_sensor_measurement_valid),
            (source, is_valid)
        );
        assert!(old.true_ground_minus_wind_m_s.is_nan());
    }
}

#[test]
fn home_attitude() {
    let up = |roll, pitch, yaw| {
        HomePositionV1 { roll, pitch, yaw, ..Message::ZERO }
            .translate::<HomePosition>()
            .valid_attitude
    };
    let nan = f32::NAN;
    assert_eq!(
        [up(0.1, 0.2, 0.3), up(nan, 0.2, 0.3), up(0.1, f32::INFINITY, 0.3), up(0.1, 0.2, nan)],
        [true, false, false, false]
    );
    let down = |valid_attitude| {
        let old: HomePositionV1 =
            HomePosition { roll: 0.1, pitch: 0.2, yaw: 0.3, valid_attitude, ..Message::ZERO }
                .translate();
        [old.roll, old.pitch, old.yaw]
    };
    assert_eq!(down(true), [0.1, 0.2, 0.3]);
    assert!(down(false).iter().all(|angle| angle.is_nan()));
}

#[test]
fn nested_events_and_their_count() {
    let mut old = ArmingCheckReplyV0 { num_events: 2, ..Message::ZERO };
    old.events[1].id = 77;
    let new: ArmingCheckReply = old.translate();
    assert_eq!((new.num_events, new.events[1].id), (2, 77));
    assert_eq!(new.try_translate(), Ok(old));
}
