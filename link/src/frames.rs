//! Headings, and conversions between PX4's axes and those of ROS.
//!
//! | | World | Body | Quaternion | Yaw |
//! | --- | --- | --- | --- | --- |
//! | PX4 | NED: north, east, down | FRD: forward, right, down | `[w, x, y, z]` | clockwise from north |
//! | ROS | ENU: east, north, up | FLU: forward, left, up | [`RosQuaternion`] | anticlockwise from east |
//!
//! NaN means "no value" to PX4. In a vector it stays on its own axis. A quaternion that holds NaN,
//! or whose length is zero, gives NaN.
//!
//! ```
//! use uorbgen_link::frames;
//!
//! let five_metres_up = frames::enu_to_ned([0.0, 0.0, 5.0]);
//! assert_eq!(five_metres_up, [0.0, 0.0, -5.0]);
//!
//! let facing_east = [0.7071, 0.0, 0.0, 0.7071];
//! assert_eq!(frames::yaw(facing_east).to_degrees().round(), 90.0);
//! ```

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI, TAU};

use glam::{DQuat, EulerRot, Quat};

/// Half a turn about the line between north and east, which swaps NED and ENU in either direction.
const SWAP_WORLD: Quat = Quat::from_xyzw(FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0, 0.0);
/// Half a turn about the forward axis, which swaps FRD and FLU in either direction.
const SWAP_BODY: Quat = Quat::from_xyzw(1.0, 0.0, 0.0, 0.0);

/// The rotation from FLU to ENU. Its parts have names, since ROS and PX4 order them differently.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RosQuaternion {
    /// The first imaginary part.
    pub x: f32,
    /// The second imaginary part.
    pub y: f32,
    /// The third imaginary part.
    pub z: f32,
    /// The real part.
    pub w: f32,
}

/// An attitude as three turns in radians, made in the order yaw, pitch, roll.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EulerAngles {
    /// The roll, from -π to π, which is positive with the right side down.
    pub roll: f32,
    /// The pitch, from -π/2 to π/2, which is positive with the nose up.
    pub pitch: f32,
    /// The yaw, from -π to π, clockwise from north.
    pub yaw: f32,
}

/// Returns the heading of a PX4 quaternion, such as `VehicleAttitude::q`, in radians clockwise from
/// north.
pub fn yaw(quaternion: [f32; 4]) -> f32 {
    euler_angles(quaternion).yaw
}

/// Returns the roll, pitch and yaw of a PX4 quaternion.
pub fn euler_angles(quaternion: [f32; 4]) -> EulerAngles {
    // Near a pitch of 90 degrees, the rounding of `f32` would give another attitude.
    let [w, x, y, z] = quaternion.map(f64::from);
    let Some(rotation) = glam::dvec4(x, y, z, w).try_normalize().map(DQuat::from_vec4) else {
        return EulerAngles { roll: f32::NAN, pitch: f32::NAN, yaw: f32::NAN };
    };
    let (yaw, pitch, roll) = rotation.to_euler(EulerRot::ZYX);
    EulerAngles { roll: roll as f32, pitch: pitch as f32, yaw: yaw as f32 }
}

/// Returns the PX4 quaternion of an attitude.
pub fn quaternion(EulerAngles { roll, pitch, yaw }: EulerAngles) -> [f32; 4] {
    to_px4(Quat::from_euler(EulerRot::ZYX, yaw, pitch, roll))
}

/// Converts a position, velocity or acceleration from PX4's world frame to that of ROS.
pub fn ned_to_enu([north, east, down]: [f32; 3]) -> [f32; 3] {
    [east, north, -down]
}

/// Converts a position, velocity or acceleration from ROS's world frame to that of PX4.
pub fn enu_to_ned(vector: [f32; 3]) -> [f32; 3] {
    ned_to_enu(vector)
}

/// Converts a vector or the rates of turn from PX4's body frame to that of ROS.
pub fn frd_to_flu([forward, right, down]: [f32; 3]) -> [f32; 3] {
    [forward, -right, -down]
}

/// Converts a vector or the rates of turn from ROS's body frame to that of PX4.
pub fn flu_to_frd(vector: [f32; 3]) -> [f32; 3] {
    frd_to_flu(vector)
}

/// Converts PX4's yaw to that of ROS. The result is between -π and π.
pub fn yaw_to_ros(yaw: f32) -> f32 {
    (FRAC_PI_2 - yaw + PI).rem_euclid(TAU) - PI
}

/// Converts ROS's yaw to that of PX4. The result is between -π and π.
pub fn yaw_from_ros(yaw: f32) -> f32 {
    yaw_to_ros(yaw)
}

/// Converts PX4's attitude, from FRD to NED, to ROS's orientation, from FLU to ENU.
pub fn attitude_to_ros(quaternion: [f32; 4]) -> RosQuaternion {
    let [w, x, y, z] = swap_frames(quaternion);
    RosQuaternion { x, y, z, w }
}

/// Converts ROS's orientation, from FLU to ENU, to PX4's attitude, from FRD to NED.
pub fn attitude_from_ros(RosQuaternion { x, y, z, w }: RosQuaternion) -> [f32; 4] {
    swap_frames([w, x, y, z])
}

fn swap_frames(quaternion: [f32; 4]) -> [f32; 4] {
    // The two half turns flip the quaternion's sign, which does not change the rotation. The
    // negation restores the sign.
    to_px4(from_px4(quaternion).map_or(Quat::NAN, |rotation| -(SWAP_WORLD * rotation * SWAP_BODY)))
}

fn from_px4([w, x, y, z]: [f32; 4]) -> Option<Quat> {
    glam::vec4(x, y, z, w).try_normalize().map(Quat::from_vec4)
}

fn to_px4(rotation: Quat) -> [f32; 4] {
    [rotation.w, rotation.x, rotation.y, rotation.z]
}
