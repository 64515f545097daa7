//! What a message to the vehicle says where a program leaves something out.

use px4_releases::{main, v1_13, v1_14, v1_15, v1_16, v1_17};
use uorbgen_runtime::descriptor::FieldType;
use uorbgen_runtime::prelude::*;

use crate::{RELEASES, TO_VEHICLE};

/// What `default()` gives for one message.
struct Blank {
    name: &'static str,
    fault: Option<String>,
    /// The fields that are all NaN.
    unset: Vec<&'static str>,
}

fn blank<M: Message + Default>() -> Blank {
    let mut bytes = vec![0; M::UORB_SIZE];
    M::default().to_uorb(&mut bytes).unwrap();
    let unset = M::DESCRIPTOR.fields.iter().filter(|field| {
        let size = field.field_type.size();
        let own = &bytes[field.uorb_offset..][..size * field.array_length.unwrap_or(1)];
        own.chunks(size).all(|element| match field.field_type {
            FieldType::F32 => f32::from_le_bytes(element.try_into().unwrap()).is_nan(),
            FieldType::F64 => f64::from_le_bytes(element.try_into().unwrap()).is_nan(),
            _ => false,
        })
    });
    Blank {
        name: M::DESCRIPTOR.name,
        fault: M::default().validate().err().map(|error| error.to_string()),
        unset: unset.map(|field| field.name).collect(),
    }
}

/// In the order of `RELEASES`.
fn blanks() -> [Vec<Blank>; 6] {
    [
        each_of_v1_13!(blank),
        each_of_v1_14!(blank),
        each_of_v1_15!(blank),
        each_of_v1_16!(blank),
        each_of_v1_17!(blank),
        each_of_main!(blank),
    ]
}

#[test]
fn the_default_of_each_message_to_the_vehicle_validates() {
    assert_eq!(TO_VEHICLE.len(), 35);
    for (release, blanks) in RELEASES.iter().zip(blanks()) {
        let sent: Vec<_> = blanks.iter().filter(|blank| TO_VEHICLE.contains(&blank.name)).collect();
        assert!(sent.len() >= if *release == "main" { 35 } else { 15 }, "{release}");
        let faults: Vec<_> = sent.iter().filter_map(|blank| blank.fault.as_deref()).collect();
        assert_eq!(faults, [""; 0], "{release}");
    }
}

#[test]
fn where_zero_is_a_command_or_a_measurement_the_default_is_nan() {
    let odometry_1_13 = "x y z q vx vy vz rollspeed pitchspeed yawspeed";
    let limits = "pitch_min pitch_max throttle_min throttle_max climb_rate_target sink_rate_target speed_weight";
    let all = blanks();
    // The releases are indices into `RELEASES`.
    for (message, releases, fields) in [
        ("AuxGlobalPosition", 5..=5, "lat lon alt eph epv"),
        ("FixedWingLateralSetpoint", 4..=5, "course airspeed_direction lateral_acceleration"),
        (
            "FixedWingLongitudinalSetpoint",
            4..=5,
            "altitude height_rate equivalent_airspeed pitch_direct throttle_direct",
        ),
        ("GotoSetpoint", 2..=5, "position"),
        ("LateralControlConfiguration", 4..=5, "lateral_accel_max"),
        ("LongitudinalControlConfiguration", 4..=5, limits),
        ("RoverAttitudeSetpoint", 3..=5, "yaw_setpoint"),
        ("RoverPositionSetpoint", 3..=3, "position_ned cruising_speed yaw"),
        ("RoverPositionSetpoint", 4..=5, "position_ned start_ned cruising_speed arrival_speed yaw"),
        ("SensorGps", 0..=5, "heading heading_offset"),
        ("SensorOpticalFlow", 1..=5, "delta_angle max_flow_rate max_ground_distance"),
        ("TrajectorySetpoint", 0..=0, "x y z yaw yawspeed vx vy vz acceleration jerk"),
        ("VehicleMocapOdometry", 0..=0, odometry_1_13),
        ("VehicleOdometry", 1..=5, "position q velocity angular_velocity"),
        ("VehicleVisualOdometry", 0..=0, odometry_1_13),
        // Here zero asks for nothing, or NaN would do harm.
        ("RoverRateSetpoint", 3..=5, ""),
        ("VehicleAttitudeSetpoint", 0..=5, ""),
        ("VehicleRatesSetpoint", 0..=5, ""),
        ("VehicleThrustSetpoint", 0..=5, ""),
        ("VehicleTorqueSetpoint", 0..=5, ""),
    ] {
        for release in releases {
            let blank = all[release].iter().find(|blank| blank.name == message).unwrap();
            assert_eq!(blank.unset.join(" "), fields, "{message} of {}", RELEASES[release]);
        }
    }
    assert_eq!(v1_13::ObstacleDistance::default().distances, [65535; 72]);
    assert_eq!(main::ObstacleDistance::default().distances, [65535; 72]);
}

#[test]
fn the_nan_that_px4_documents_validates() {
    let hold = main::FixedWingLongitudinalSetpoint { altitude: 520.0, ..Default::default() };
    assert!(hold.throttle_direct.is_nan() && hold.validate().is_ok());
    let glide = main::VehicleThrustSetpoint { xyz: [f32::NAN, 0.0, 0.0], ..Default::default() };
    assert_eq!(glide.validate(), Ok(()));
}

#[test]
fn earlier_releases_have_the_markers_that_1_17_annotates() {
    let markers = |message: &uorbgen_runtime::descriptor::MessageDescriptor| {
        let annotated = [v1_17::BatteryStatus::DESCRIPTOR, v1_17::AirspeedValidated::DESCRIPTOR];
        let annotated = annotated.iter().find(|own| own.name == message.name).unwrap();
        for field in message.fields.iter().filter(|field| field.text.contains("if ")) {
            let Some(later) = annotated.field(field.name) else { continue };
            assert_eq!(
                format!("{:?}", field.invalid),
                format!("{:?}", later.invalid),
                "{}",
                field.name
            );
        }
    };
    for registry in [v1_14::REGISTRY, v1_15::REGISTRY, v1_16::REGISTRY] {
        markers(registry.by_name("BatteryStatus").unwrap());
        markers(registry.by_name("AirspeedValidated").unwrap());
    }
    assert_eq!(v1_15::BatteryStatus { current_a: -1.0, ..Message::ZERO }.current_a(), None);
    assert_eq!(v1_15::VehicleOdometry { q: [f32::NAN, 0.0, 0.0, 0.0], ..Message::ZERO }.q(), None);
}
