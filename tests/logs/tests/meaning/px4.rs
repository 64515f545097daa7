//! What PX4 has changed, with no old definitions at hand.

use log_tests::history::{
    ActuatorArmed, ManualControlSetpoint, SensorBaro, SensorCombined, VehicleAirData,
};
use px4_bindings::sensor_gps::JammingState;
use px4_bindings::vehicle_odometry::PoseFrame;
use px4_bindings::vehicle_status::{ArmDisarmReason, ArmingState, NavigationState};
use px4_bindings::{
    BatteryStatus, BatteryStatusV0, HomePosition, HomePositionV0, SensorGps, TrajectorySetpoint,
    VehicleGlobalPosition, VehicleOdometry, VehicleStatus, firmwares,
};
use uorbgen_runtime::Message;
use uorbgen_ulog::Method;

use crate::writer::payload;
use crate::{first, log, open, read, stable};

#[test]
fn a_position_in_integers_is_in_degrees_and_metres() {
    let fields = "int32_t lat;int32_t lon;int32_t alt;";
    let log =
        log::<SensorGps>(None, fields, &payload![634_170_000_i32, -104_080_000_i32, 52_500_i32]);
    let gps: SensorGps = first(open(&log)).unwrap();
    assert_eq!([gps.latitude_deg, gps.longitude_deg, gps.altitude_msl_m], [63.417, -10.408, 52.5]);
    assert!(gps.altitude_ellipsoid_m.is_nan() && gps.eph.is_nan());

    let changes = open(&log).plan::<SensorGps>(SensorGps::TOPICS[0]).unwrap().changes;
    let told = changes.iter().filter(|own| ["lat", "latitude_deg"].contains(&&*own.field));
    assert_eq!(
        Vec::from_iter(told.map(ToString::to_string)),
        ["`latitude_deg` is `lat` in the log", "`latitude_deg` is converted from another unit"]
    );
}

#[test]
fn a_global_position_was_published_only_while_valid() {
    let old: VehicleGlobalPosition = read(stable(15), "double lat;", &payload![47.0_f64]);
    assert!(old.lat_lon_valid && old.alt_valid);
    // A fork of 1.15 that has taken the flag is believed.
    let fork: VehicleGlobalPosition = read(stable(15), "bool lat_lon_valid;", &[0]);
    assert!(!fork.lat_lon_valid);
}

#[test]
fn a_kill_shows() {
    let armed: ActuatorArmed =
        read(stable(16), "bool manual_lockdown;bool force_failsafe;", &[1, 0]);
    assert_eq!((armed.kill, armed.termination), (true, false));
}

#[test]
fn the_temperature_of_the_barometer_is_not_that_of_the_air() {
    let air: VehicleAirData = read(stable(15), "float baro_temp_celcius;", &payload![55.0_f32]);
    assert!(air.ambient_temperature.is_nan());
}

#[test]
fn sticks_have_their_names_and_are_valid() {
    let (fields, sticks) =
        ("float x;float y;float z;float r;", payload![0.5_f32, -0.25_f32, 0.75_f32, 1.0_f32]);
    let own: ManualControlSetpoint = read(stable(12), fields, &sticks);
    assert_eq!([own.pitch, own.roll, own.throttle, own.yaw], [0.5, -0.25, 0.5, 1.0]);
    assert!(own.valid);
}

#[test]
fn axes_become_arrays() {
    let (fields, axes) = ("float x;float y;float z;", payload![1.0_f32, 2.0_f32, f32::NAN]);
    let setpoint: TrajectorySetpoint = read(stable(13), fields, &axes);
    assert_eq!(format!("{:?}", setpoint.position), "[1.0, 2.0, NaN]");

    let fields = format!("{fields}float[21] pose_covariance;uint8_t local_frame;");
    let covariance = (0..21_u8).flat_map(|index| f32::from(index).to_le_bytes());
    let odometry: VehicleOdometry =
        read(stable(13), &fields, &[axes, covariance.collect(), vec![0]].concat());
    assert_eq!((odometry.position[1], odometry.pose_frame), (2.0, PoseFrame::Ned));
    assert_eq!(odometry.orientation_variance, [15.0, 18.0, 20.0]);
}

#[test]
fn millibar_become_pascals_though_the_format_is_the_same() {
    let pressure = |minor| {
        let log = log::<SensorBaro>(
            stable(minor),
            SensorBaro::ULOG_FORMAT,
            &payload![1_u64, 1013.25_f32],
        );
        assert_eq!(open(&log).plan::<SensorBaro>("sensor_baro").unwrap().method, Method::Identical);
        first::<SensorBaro>(open(&log)).unwrap().pressure
    };
    assert_eq!([pressure(12), pressure(13)], [101_325.0, 1013.25]);
}

#[test]
fn modes_and_reasons_are_never_other_members() {
    let fields = "uint8_t nav_state;uint8_t latest_disarming_reason;uint8_t arming_state;bool engine_failure;";
    let status: VehicleStatus = read(stable(13), fields, &[8, 7, 0, 1]);
    assert!(matches!(status.nav_state, NavigationState::Unrecognized(_)));
    assert_eq!(status.nav_state_display, status.nav_state);
    assert_eq!(status.latest_disarming_reason, ArmDisarmReason::Landing);
    assert_eq!(status.arming_state, ArmingState::Disarmed);
}

#[test]
fn a_jamming_warning_is_not_mitigated_jamming() {
    let state = |minor, fields| read::<SensorGps>(stable(minor), fields, &[2, 0]).jamming_state;
    let old = state(16, "uint8_t jamming_state;uint8_t fix_type;");
    assert!(matches!(old, JammingState::Unrecognized(_)));
    let new = state(17, "uint8_t jamming_state;uint8_t authentication_state;");
    assert_eq!(new, JammingState::Mitigated);
}

#[test]
fn seconds_become_microseconds() {
    let sensors: SensorCombined = read(stable(6), "float gyro_integral_dt;", &payload![0.004_f32]);
    assert_eq!(sensors.gyro_integral_dt, 4000);
}

fn through_steps<Old: Message, M: Message>(old: Old) -> M {
    let mut bytes = vec![0; Old::UORB_SIZE];
    old.to_uorb(&mut bytes).unwrap();
    let log = log::<M>(stable(14), Old::ULOG_FORMAT, &bytes);
    assert!(matches!(open(&log).plan::<M>(M::TOPICS[0]).unwrap().method, Method::Steps { .. }));
    first(open(&log)).unwrap()
}

#[test]
fn steps_make_up_no_float_and_keep_the_history() {
    let home: HomePosition = through_steps(HomePositionV0 { yaw: 1.0, ..HomePositionV0::ZERO });
    assert!(home.roll.is_nan() && home.yaw == 1.0);
    // The step would work this out from a roll and a pitch of 0.
    assert!(!home.valid_attitude);
    let battery: BatteryStatus = through_steps(BatteryStatusV0::ZERO);
    assert!(battery.nominal_voltage.is_nan());
}

#[test]
fn a_named_firmware_makes_up_no_attitude_either() {
    let mut bytes = [0; HomePositionV0::UORB_SIZE];
    HomePositionV0 { valid_lpos: true, ..HomePositionV0::ZERO }.to_uorb(&mut bytes).unwrap();
    let log = log::<HomePosition>(stable(16), HomePositionV0::ULOG_FORMAT, &bytes);
    for log in [open(&log), open(&log).written_by(firmwares::V1_16)] {
        let home: HomePosition = first(log).unwrap();
        assert!(home.roll.is_nan() && !home.valid_attitude);
    }
}
