//! Finding out which firmware a vehicle has, and serving one that is none of those named.

use std::time::Duration;

use generated_code::releases::{v1_15, v1_16, v1_17};
use px4_bindings::services::VEHICLE_COMMAND;
use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::vehicle_command::cmd;
use px4_bindings::vehicle_status::NavigationState;
use px4_bindings::{firmwares, MessageFormatRequest, MessageFormatResponse, VehicleStatus};
use uorbgen_runtime::bridge::{Firmware, FirmwareEncodeError, NoAnswer, UnavailableCause};
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::DecodeError;

enum Answer {
    Hash(u32),
    NoSuchTopic,
    Silence,
}

/// A vehicle that answers from the bindings of one release alone.
fn hashes_of(release: &str) -> impl Fn(&str) -> Answer + use<> {
    let registry = match release {
        "1.15" => &v1_15::REGISTRY,
        "1.16" => &v1_16::REGISTRY,
        "1.17" => &v1_17::REGISTRY,
        _ => &px4_bindings::REGISTRY,
    };
    |topic| registry.by_topic(topic).map_or(Answer::NoSuchTopic, |own| Answer::Hash(own.hash))
}

/// Runs the check on a simulated clock.
fn check(vehicle: impl Fn(&str) -> Answer) -> Result<Firmware, NoAnswer> {
    let mut check = firmwares::check();
    let mut now = Duration::ZERO;
    while let Some(deadline) = check.next_deadline() {
        now = now.max(deadline);
        let Some(MessageFormatRequest { topic_name, .. }) = check.poll(now) else { continue };
        let (success, message_hash) = match vehicle(&topic_name.to_string()[1..]) {
            Answer::Hash(hash) => (true, hash),
            Answer::NoSuchTopic => (false, 0),
            Answer::Silence => continue,
        };
        check.on_response(&MessageFormatResponse {
            topic_name,
            success,
            message_hash,
            ..Default::default()
        });
    }
    check.outcome().unwrap()
}

/// Release 1.16, but for one topic.
fn fork(changed: &str, answer: fn() -> Answer) -> Firmware {
    let release = hashes_of("1.16");
    check(|topic| if topic == changed { answer() } else { release(topic) }).unwrap()
}

#[test]
fn each_release_is_found() {
    for release in ["1.15", "1.16", "1.17", "own"] {
        assert_eq!(check(hashes_of(release)).unwrap().name(), Some(release));
    }
}

#[test]
fn silence_is_an_error_that_says_what_to_do_for_1_14() {
    assert!(check(|_| Answer::Silence)
        .unwrap_err()
        .to_string()
        .contains("for 1.14, name the firmware"));
}

#[test]
fn a_fork_is_served_where_its_layout_is_known() {
    let firmware = fork("battery_status", || Answer::Hash(1));
    assert_eq!(firmware.to_string(), "an unknown firmware close to 1.16");
    let error = from_vehicle::BATTERY_STATUS.on(firmware).unwrap_err();
    assert_eq!(
        (error.path, error.cause),
        ("fmu/out/battery_status", UnavailableCause::UnknownLayout)
    );

    let position = from_vehicle::VEHICLE_LOCAL_POSITION.on(firmware).unwrap();
    assert_eq!(position.dds_name(), "rt/fmu/out/vehicle_local_position");
    assert!(VEHICLE_COMMAND.on(firmware).is_ok());
}

#[test]
fn a_topic_without_an_answer_is_not_served() {
    let firmware = fork("vehicle_command", || Answer::Silence);
    let causes = [
        to_vehicle::VEHICLE_COMMAND.on(firmware).unwrap_err(),
        VEHICLE_COMMAND.on(firmware).unwrap_err(),
    ];
    assert_eq!(causes.map(|error| error.cause), [UnavailableCause::NoAnswer; 2]);

    let firmware = fork("home_position", || Answer::NoSuchTopic);
    assert_eq!(
        from_vehicle::HOME_POSITION.on(firmware).unwrap_err().cause,
        UnavailableCause::NotBridged
    );
}

#[test]
fn a_fork_gets_only_what_means_the_same_in_every_firmware_with_its_layout() {
    let firmware = fork("battery_status", || Answer::Hash(1));
    let commands = to_vehicle::VEHICLE_COMMAND.on(firmware).unwrap();
    let send = |command: uorbgen_runtime::command::RawCommand| {
        commands
            .encode(&command.build(Route::from_companion(1), 0).unwrap(), &mut [0; 64])
            .map(drop)
    };
    assert_eq!(send(cmd::NavLand::new().raw()), Ok(()));
    // 1.15 has the same layout, and takes this rate in radians.
    let turning = cmd::DoGimbalManagerPitchyaw::new().with_param(Slot::Param3, 10.0);
    assert!(matches!(send(turning.raw()), Err(FirmwareEncodeError::Ambiguous { .. })));

    // 1.16 and 1.17 share a status, whose mode 8 is free in the one and altitude cruise in the other.
    let status = from_vehicle::VEHICLE_STATUS.on(firmware).unwrap();
    let read = |mode| {
        let mut bytes = [0; v1_16::VehicleStatus::CDR_SIZE_WITH_HEADER];
        let nav_state = v1_16::vehicle_status::NavigationState::from_raw(mode);
        v1_16::VehicleStatus { nav_state, ..Default::default() }.to_cdr(&mut bytes).unwrap();
        status.decode(&bytes).map(|status: VehicleStatus| status.nav_state)
    };
    assert_eq!(read(14), Ok(NavigationState::Offboard));
    assert!(matches!(read(8), Err(DecodeError::Ambiguous { .. })));
}

#[test]
fn a_build_between_two_releases_is_not_served_where_they_differ_in_the_name() {
    let (older, newer) = (hashes_of("1.16"), hashes_of("1.17"));
    let firmware =
        check(|topic| if topic == "battery_status" { newer(topic) } else { older(topic) }).unwrap();
    assert_eq!(firmware.closest_names().collect::<Vec<_>>(), ["1.16", "1.17"]);
    let error = from_vehicle::VEHICLE_LOCAL_POSITION.on(firmware).unwrap_err();
    assert_eq!(error.cause, UnavailableCause::Ambiguous);
    assert_eq!(
        from_vehicle::BATTERY_STATUS.on(firmware).unwrap().dds_name(),
        "rt/fmu/out/battery_status_v1"
    );
}

#[test]
fn a_build_between_two_releases_has_a_topic_under_the_name_of_each() {
    let (older, newer) = (hashes_of("1.16"), hashes_of("1.17"));
    let between =
        check(|topic| if topic == "battery_status" { newer(topic) } else { older(topic) }).unwrap();
    let names = |firmware| {
        let each = from_vehicle::VEHICLE_LOCAL_POSITION.under_each_name(firmware).unwrap();
        each.map(|topic| topic.dds_name().to_string()).collect::<Vec<_>>()
    };
    let plain = "rt/fmu/out/vehicle_local_position";
    assert_eq!(names(between), [plain, "rt/fmu/out/vehicle_local_position_v1"]);
    assert_eq!(names(firmwares::V1_16), [plain]);
}
