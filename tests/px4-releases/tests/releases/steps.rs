//! PX4's 20 version steps, planned from the preset alone.

use px4_releases::main::*;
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
                // Clear of the results that a rule maps. Members have a check of their own.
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

/// Puts each declared member into each field, and checks what arrives in the field of that name.
fn carries_every_member<S: TranslateFrom<T>, T: TranslateFrom<S>>() -> usize {
    let (mut checked, mut arrived) = (0, vec![0; T::UORB_SIZE]);
    let rest: S = T::default().translate();
    for from in S::DESCRIPTOR.fields {
        let (Some(members), Some(to)) = (from.enumeration, T::DESCRIPTOR.field(from.name)) else {
            continue;
        };
        for member in members.members {
            let mut bytes = vec![0; S::UORB_SIZE];
            rest.to_uorb(&mut bytes).unwrap();
            let size = from.field_type.size();
            bytes[from.uorb_offset..][..size].copy_from_slice(&member.value.to_le_bytes()[..size]);
            let source = S::from_uorb(&bytes).unwrap();
            source.translate::<T>().to_uorb(&mut arrived).unwrap();

            // PX4 copies every number, except the ack results that version 0 lacks.
            let is_denied =
                T::NAME == "VehicleCommandAckV0" && from.name == "result" && member.value >= 7;
            let expected = if is_denied { 2 } else { member.value };
            let place = format!("{} in {}.{}, to {}", member.name, S::NAME, from.name, T::NAME);
            assert_eq!(
                arrived[to.uorb_offset..][..size],
                expected.to_le_bytes()[..size],
                "{place}"
            );

            let there = to.enumeration.and_then(|members| members.by_value(expected));
            let is_another = there.is_some_and(|there| !are_one(there.name, member.name));
            let loss = source.try_translate::<T>().err().map(|loss| loss.field);
            // The displayed mode is made from the mode, so a change of one alone does not come back.
            let is_displayed = loss == Some("nav_state_display")
                && T::DESCRIPTOR.field("nav_state_display").is_none();
            assert!(is_displayed || loss == is_another.then_some(from.name), "{place}: {loss:?}");
            checked += 1;
        }
    }
    checked
}

/// The same name, or one of those that PX4 changed.
fn are_one(a: &str, b: &str) -> bool {
    let renamed = [
        ["VEHICLE_TYPE_UNKNOWN", "VEHICLE_TYPE_UNSPECIFIED"],
        ["ARM_DISARM_REASON_AUTO_DISARM_LAND", "ARM_DISARM_REASON_LANDING"],
        ["ARM_DISARM_REASON_AUTO_DISARM_PREFLIGHT", "ARM_DISARM_REASON_PREFLIGHT_INACTION"],
    ];
    a == b || renamed.contains(&[a, b]) || renamed.contains(&[b, a])
}

/// Checks each pair, and gives the name of its old version and how many members it has tried.
macro_rules! both_ways {
    ($($old:ident $new:ident),*) => {
        [$({
            carries_shared_fields::<$old, $new>();
            carries_shared_fields::<$new, $old>();
            ($old::NAME, carries_every_member::<$old, $new>() + carries_every_member::<$new, $old>())
        }),*]
    };
}

#[test]
fn every_step_carries_every_shared_field_and_member() {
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
    assert_eq!(historic.map(|message| message.name).collect::<Vec<_>>(), steps.map(|step| step.0));
    assert!(steps.iter().map(|step| step.1).sum::<usize>() > 1500);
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

#[test]
fn a_mode_that_version_0_lacks_keeps_its_number_and_is_a_loss() {
    let mode = vehicle_status::NavigationState::AltitudeCruise;
    let status = VehicleStatus { nav_state: mode, nav_state_display: mode, ..Message::ZERO };
    assert_eq!(status.translate::<VehicleStatusV0>().nav_state.raw(), 8);
    let loss = status.try_translate::<VehicleStatusV0>().unwrap_err();
    assert_eq!(loss.path.to_string(), "VehicleStatus.nav_state");
    assert!(status.try_translate::<VehicleStatusV1>().is_ok());
}

#[test]
fn the_auxiliary_position_and_the_message_before_it() {
    use px4_releases::firmware::{AuxGlobalPosition, VehicleGlobalPositionV0};
    let old = VehicleGlobalPositionV0 { lat: 47.4, alt: 500.0, eph: 2.0, ..Message::ZERO };
    let mut bytes = [0; VehicleGlobalPositionV0::CDR_SIZE_WITH_HEADER];
    old.to_cdr(&mut bytes).unwrap();
    let new = AuxGlobalPosition::from_cdr_topic("rt/fmu/in/aux_global_position", &bytes).unwrap();
    assert_eq!((new.id, new.source.raw(), new.lat, new.alt(), new.eph), (1, 2, 47.4, None, 2.0));
    let valid: AuxGlobalPosition = VehicleGlobalPositionV0 { alt_valid: true, ..old }.translate();
    assert_eq!(valid.alt, 500.0);
    assert!(AuxGlobalPosition::from_cdr_topic("vehicle_global_position", &bytes).is_err());

    let back: VehicleGlobalPositionV0 = valid.try_translate().unwrap();
    assert_eq!((back.lat_lon_valid, back.alt_valid, back.alt), (true, true, 500.0));
    assert!(new.try_translate::<VehicleGlobalPositionV0>().is_ok());
    let back: VehicleGlobalPositionV0 =
        AuxGlobalPosition { eph: f32::NAN, epv: f32::NAN, ..new }.translate();
    assert_eq!((back.alt_valid, [back.alt, back.eph, back.epv]), (false, [0.0; 3]));
}
