//! Tests that send a message through each ROS library for which there is a feature.
//!
//! Some of the tests open sockets, so run them under `tests/support/isolated.sh`.

#[cfg(feature = "uorbgen-hiroz")]
mod hiroz;
mod ros2_client;
mod roslibrust;

use ros_libraries::TrajectorySetpoint;

/// The hash in the key under which PX4 reads setpoints.
const SETPOINT_HASH: &str = "9a7deb0cb7db5e52b441169a284b90188c4efdf06b302d55cb1db33ca0358c1a";
const SETPOINT_TYPE: &str = "px4_msgs::msg::dds_::TrajectorySetpoint_";

fn setpoint() -> TrajectorySetpoint {
    TrajectorySetpoint { position: [1.0, 2.0, -3.0], ..Default::default() }
}

#[track_caller]
fn assert_is_the_setpoint(received: TrajectorySetpoint) {
    assert_eq!(received.position, [1.0, 2.0, -3.0]);
    assert!(received.yaw.is_nan());
}
