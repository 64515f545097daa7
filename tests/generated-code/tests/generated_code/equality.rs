//! Descriptors and errors equal themselves, NaN in them or not.

use generated_code::hard::{self, Pack};
use generated_code::px4::{self, TrajectorySetpoint, VehicleOdometry};
use uorbgen_runtime::prelude::*;

#[test]
fn descriptors_equal_their_copies_and_no_other() {
    let found = px4::REGISTRY.by_topic("trajectory_setpoint");
    assert_eq!(found, Some(TrajectorySetpoint::DESCRIPTOR));
    assert_ne!(found, Some(VehicleOdometry::DESCRIPTOR));
    for message in px4::REGISTRY.messages().chain(hard::REGISTRY.messages()) {
        assert!(message.clone() == *message, "{}", message.name);
    }
}

#[test]
fn a_marker_still_tells_descriptors_apart() {
    let yaw = TrajectorySetpoint::DESCRIPTOR.field("yaw").unwrap();
    let mut unmarked = yaw.clone();
    unmarked.invalid = None;
    assert_ne!(*yaw, unmarked);
}

#[test]
fn an_error_about_nan_equals_its_copy() {
    let error_at = |angle| Pack { angle, ..Pack::default() }.validate().unwrap_err();
    assert_eq!(error_at(f32::NAN), error_at(f32::NAN));
    assert_ne!(error_at(f32::NAN), error_at(9.0));
}
