//! What the preset makes of PX4's real definitions.

use px4_releases::main::{
    self, battery_status, sensor_gps, vehicle_command, vehicle_command_ack_v0, vehicle_status,
};
use px4_releases::{v1_13, v1_14, v1_15, v1_16, v1_17};
use uorbgen::{Code, Generator, Severity};
use uorbgen_runtime::descriptor::EnumKind::{Enum, Flags};
use uorbgen_runtime::prelude::Message;

use crate::in_corpus;

#[test]
fn fields_are_enums_flags_or_numbers_as_px4_uses_them() {
    for (message, field, kind) in [
        ("VehicleStatus", "arming_state", Some(Enum)),
        ("CellularStatus", "status", Some(Enum)),
        ("VteAidSource3d", "fusion_status", Some(Enum)),
        ("BatteryStatus", "faults", Some(Flags)),
        ("EscReport", "failures", Some(Flags)),
        ("TransponderReport", "flags", Some(Flags)),
        ("TuneControl", "volume", None),
        // Its constants index the array, and are not its values.
        ("RcChannels", "function", None),
        ("VehicleCommandAck", "result_param2", None),
    ] {
        let found = main::REGISTRY.by_name(message).unwrap().field(field).unwrap();
        assert_eq!(found.enumeration.map(|values| values.kind), kind, "{message}.{field}");
    }
}

#[test]
fn members_have_px4s_values() {
    assert_eq!(
        main::VehicleStatus { nav_state: 14.into(), ..Message::ZERO }.nav_state,
        vehicle_status::NavigationState::Offboard
    );
    assert_eq!(
        main::SensorGps { fix_type: 6.into(), ..Message::ZERO }.fix_type,
        sensor_gps::FixType::RtkFixed
    );
    let ack = main::VehicleCommandAckV0 { command: 400.into(), result: 2.into(), ..Message::ZERO };
    assert_eq!(ack.command, vehicle_command::VehicleCmd::ComponentArmDisarm);
    assert_eq!(ack.result, vehicle_command_ack_v0::VehicleCmdResult::Denied);
    assert_eq!(
        (
            battery_status::Fault::CELL_FAIL.bits(),
            main::transponder_report::Px4AdsbFlags::VALID_HEADING.bits()
        ),
        (4, 4)
    );
    assert_eq!(px4_releases::flight::battery_status::Warning::Charging.raw(), 7);
    assert_eq!(main::TrajectorySetpoint::default().position(), None);
}

#[test]
fn check_finds_the_known_slips_and_no_error() {
    let found = Generator::new().input(in_corpus("px4/main")).check().unwrap();
    assert_eq!(found.count(Severity::Error), 0);
    for (code, words) in [
        (Code::TagWithoutAt, "[@enum ARM_AUTH_DENIED_REASON]"),
        (Code::EmptyEnum, "did you mean `VEHICLE_MOUNT_MODE`?"),
    ] {
        assert!(
            found.iter().any(|slip| slip.code() == code && slip.to_string().contains(words)),
            "{code}"
        );
    }
}

/// The numbers are those in the list of events that a log of 1.15 carries.
#[test]
fn arming_reasons_have_the_numbers_that_the_firmware_writes() {
    let written = "AutoDisarmLand AutoDisarmPreflight KillSwitch Lockdown FailureDetector Shutdown \
                   UnitTest Unrecognized(13) Unrecognized(14)";
    let names = |name_of: fn(u8) -> String| (6..=14).map(name_of).collect::<Vec<_>>().join(" ");
    assert_eq!(names(|raw| v1_14::vehicle_status::ArmDisarmReason::from(raw).to_string()), written);
    assert_eq!(names(|raw| v1_15::vehicle_status::ArmDisarmReason::from(raw).to_string()), written);
    assert_eq!(names(|raw| v1_16::vehicle_status::ArmDisarmReason::from(raw).to_string()), written);
    assert_eq!(names(|raw| v1_17::vehicle_status::ArmDisarmReason::from(raw).to_string()), written);
    assert_eq!(v1_13::vehicle_status::ArmDisarmReason::KillSwitch.raw(), 9);
    assert_eq!(vehicle_status::ArmDisarmReason::KillSwitch.raw(), 8);
}

#[test]
fn a_cellular_status_has_mavlinks_numbers_in_1_17_too() {
    for raw in 0..=12u8 {
        let name = v1_17::cellular_status::Status::from(u16::from(raw)).to_string();
        assert_eq!(name, main::cellular_status::Status::from(raw).to_string());
    }
}
