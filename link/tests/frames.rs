//! Tests of the frames, against attitudes that are easy to picture and against rotation matrices.

use std::f32::consts::{FRAC_1_SQRT_2 as HALF_ROOT, FRAC_PI_2, PI};

use uorbgen_link::frames::{self, EulerAngles, RosQuaternion};

#[track_caller]
fn assert_close<const N: usize>(found: [f32; N], expected: [f32; N]) {
    let is_close = found.iter().zip(expected).all(|(value, other)| (value - other).abs() < 1e-4);
    assert!(is_close, "{found:?} is not {expected:?}");
}

/// Turns a vector by the textbook's matrix of a unit quaternion.
fn rotate([w, x, y, z]: [f32; 4], vector: [f32; 3]) -> [f32; 3] {
    let rows = [
        [1.0 - 2.0 * (y * y + z * z), 2.0 * (x * y - w * z), 2.0 * (x * z + w * y)],
        [2.0 * (x * y + w * z), 1.0 - 2.0 * (x * x + z * z), 2.0 * (y * z - w * x)],
        [2.0 * (x * z - w * y), 2.0 * (y * z + w * x), 1.0 - 2.0 * (x * x + y * y)],
    ];
    rows.map(|row| (0..3).map(|index| row[index] * vector[index]).sum())
}

fn random_attitudes() -> impl Iterator<Item = EulerAngles> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut within = move |limit: f32| (random.f32() * 2.0 - 1.0) * limit;
    (0..1000).map(move |_| EulerAngles { roll: within(3.1), pitch: within(1.5), yaw: within(3.1) })
}

#[test]
fn yaw_is_clockwise_from_north_whatever_the_length_and_sign() {
    let north_east_west = [[1.0, 0.0, 0.0, 0.0], [-3.0, 0.0, 0.0, -3.0], [0.1, 0.0, 0.0, -0.1]];
    assert_close(north_east_west.map(frames::yaw), [0.0, FRAC_PI_2, -FRAC_PI_2]);
}

#[test]
fn euler_angles_say_where_the_nose_and_the_right_wing_point() {
    for angles @ EulerAngles { roll, pitch, yaw } in random_attitudes() {
        let quaternion = frames::quaternion(angles);
        let nose = [yaw.cos() * pitch.cos(), yaw.sin() * pitch.cos(), -pitch.sin()];
        assert_close(rotate(quaternion, [1.0, 0.0, 0.0]), nose);
        assert_close([rotate(quaternion, [0.0, 1.0, 0.0])[2]], [roll.sin() * pitch.cos()]);

        let back = frames::euler_angles(quaternion);
        assert_close([back.roll, back.pitch, back.yaw], [roll, pitch, yaw]);
    }
}

#[test]
fn euler_angles_keep_the_attitude_with_the_nose_straight_up_or_down() {
    for short_by in [0.0, 1e-6, 1e-5, 1e-3] {
        for angles in random_attitudes() {
            let pitch = (FRAC_PI_2 - short_by).copysign(angles.pitch);
            let quaternion = frames::quaternion(EulerAngles { pitch, ..angles });
            let back = frames::quaternion(frames::euler_angles(quaternion));
            assert_close(rotate(back, [0.0, 1.0, 0.0]), rotate(quaternion, [0.0, 1.0, 0.0]));
        }
    }
}

#[test]
fn vectors_change_their_axes() {
    assert_eq!(frames::ned_to_enu([1.0, 2.0, 3.0]), [2.0, 1.0, -3.0]);
    assert_eq!(frames::enu_to_ned([2.0, 1.0, -3.0]), [1.0, 2.0, 3.0]);
    assert_eq!(frames::frd_to_flu([1.0, 2.0, 3.0]), [1.0, -2.0, -3.0]);
    assert_eq!(frames::flu_to_frd([1.0, -2.0, -3.0]), [1.0, 2.0, 3.0]);
}

#[test]
fn ros_counts_yaw_anticlockwise_from_east() {
    let north_east_south_west = [0.0, FRAC_PI_2, PI, -0.75 * PI];
    let in_ros = [FRAC_PI_2, 0.0, -FRAC_PI_2, -0.75 * PI];
    assert_close(north_east_south_west.map(frames::yaw_to_ros), in_ros);
    assert_close([frames::yaw_from_ros(0.0)], [FRAC_PI_2]);
}

#[test]
fn level_and_facing_east_is_no_rotation_in_ros() {
    let RosQuaternion { x, y, z, w } = frames::attitude_to_ros([HALF_ROOT, 0.0, 0.0, HALF_ROOT]);
    assert_close([x, y, z, w], [0.0, 0.0, 0.0, 1.0]);
}

#[test]
fn an_attitude_points_each_body_axis_the_same_way_in_both() {
    for px4 in random_attitudes().map(frames::quaternion) {
        let ros @ RosQuaternion { x, y, z, w } = frames::attitude_to_ros(px4);
        let [north, east, down] = rotate(px4, [1.0, 2.0, 3.0]);
        assert_close(rotate([w, x, y, z], [1.0, -2.0, -3.0]), [east, north, -down]);
        assert_close(frames::attitude_from_ros(ros), px4);
    }
}

#[test]
fn what_is_unset_stays_unset() {
    assert_eq!(frames::ned_to_enu([f32::NAN, 2.0, 3.0]).map(f32::is_nan), [false, true, false]);
    assert!(frames::yaw_to_ros(f32::NAN).is_nan());
    for quaternion in [[0.0; 4], [f32::NAN, 0.0, 0.0, 0.0]] {
        assert!(frames::yaw(quaternion).is_nan());
        assert!(frames::attitude_to_ros(quaternion).w.is_nan());
    }
}
