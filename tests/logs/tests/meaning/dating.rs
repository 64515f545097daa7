//! How a log is placed among the releases.

use log_tests::history::{SensorBaro, Valve, valve::State};
use px4_bindings::VehicleStatus;
use uorbgen_runtime::Enum;
use uorbgen_ulog::ChangeKind::{Renamed, Renumbered, Scaled, Uncertain};

use crate::writer::{Writer, payload};
use crate::{development, first, kinds, log, open, stable};

#[test]
fn a_release_that_does_not_tell_is_in_the_plan() {
    let cases = [
        (stable(12), 200.0, vec![Scaled]),
        (stable(13), 2.0, vec![]),
        (None, 2.0, vec![Uncertain]),
        (Some(0x0203_00FF), 2.0, vec![Uncertain]),
        (stable(2), 2.0, vec![Uncertain]),
        (development(11), 200.0, vec![Scaled]),
        (development(12), 200.0, vec![Scaled, Uncertain]),
        (development(13), 2.0, vec![Uncertain]),
        (development(14), 2.0, vec![]),
        // A patch release is built on its own branch, and an alpha can be older than its release.
        (Some(0x010C_0300), 200.0, vec![Scaled]),
        (Some(0x010D_0040), 2.0, vec![Uncertain]),
    ];
    for (release, pressure, told) in cases {
        let log = log::<SensorBaro>(release, "float pressure;", &payload![2.0_f32]);
        assert_eq!(first::<SensorBaro>(open(&log)).unwrap().pressure, pressure, "{release:x?}");
        assert_eq!(kinds::<SensorBaro>(&open(&log), "pressure"), told, "{release:x?}");
    }
}

#[test]
fn an_old_name_dates_the_later_changes_too() {
    // 0 was open up to 1.14, and the field was renamed after 1.12.
    let cases =
        [(None, vec![Renamed, Renumbered]), (stable(16), vec![Renamed, Renumbered, Uncertain])];
    for (release, told) in cases {
        let log = log::<Valve>(release, "uint8_t position;", &[0]);
        assert_eq!(first::<Valve>(open(&log)).unwrap().state, State::Open);
        assert_eq!(kinds::<Valve>(&open(&log), "state"), told);
    }
}

#[test]
fn one_missing_sign_does_not_overrule_the_release_and_the_other_signs() {
    // Mode 8 is dated by `engine_failure`, which this fork of 1.13 lacks.
    let log = log::<VehicleStatus>(stable(13), "uint8_t nav_state;bool data_link_lost;", &[8, 0]);
    assert!(!first::<VehicleStatus>(open(&log)).unwrap().nav_state.is_recognized());
    assert!(kinds::<VehicleStatus>(&open(&log), "nav_state").contains(&Uncertain));
}

#[test]
fn a_beta_or_a_release_candidate_may_be_a_later_build_of_main() {
    for release in [0x010C_0080, 0x010C_00C0] {
        let log = log::<SensorBaro>(Some(release), "float pressure;", &payload![2.0_f32]);
        assert_eq!(first::<SensorBaro>(open(&log)).unwrap().pressure, 200.0);
        assert_eq!(kinds::<SensorBaro>(&open(&log), "pressure"), [Scaled, Uncertain]);
    }
}

#[test]
fn the_formats_of_other_topics_outweigh_the_release() {
    let of_1_11 = ["float average_current_a;float run_time_to_empty;", "int32_t lat;"];
    let of_1_16 = ["float current_average_a;float time_remaining_s;", "double latitude_deg;"];
    // This fork of 1.11 has taken a single later change.
    let fork = [of_1_11[0], of_1_16[1]];
    let cases = [
        (of_1_16, stable(7), 2.0, vec![Uncertain]),
        (of_1_16, stable(12), 2.0, vec![Uncertain]),
        (of_1_16, stable(16), 2.0, vec![]),
        (of_1_16, None, 2.0, vec![]),
        (of_1_11, stable(14), 200.0, vec![Scaled, Uncertain]),
        (of_1_11, stable(11), 200.0, vec![Scaled]),
        (of_1_11, None, 200.0, vec![Scaled]),
        (fork, stable(11), 200.0, vec![Scaled]),
    ];
    for ([battery, gps], release, pressure, changes) in cases {
        let log = release
            .into_iter()
            .fold(Writer::new(), Writer::release)
            .format("battery_status", battery)
            .format("vehicle_gps_position", gps)
            .format("sensor_baro", "float pressure;")
            .announce(0, "sensor_baro", 0)
            .data(0, &payload![2.0_f32]);
        assert_eq!(first::<SensorBaro>(open(&log)).unwrap().pressure, pressure, "{release:x?}");
        assert_eq!(kinds::<SensorBaro>(&open(&log), "pressure"), changes, "{release:x?}");
    }
}
