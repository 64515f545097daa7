//! Euler angles against the standard library's trigonometry.

use uorbgen_runtime::support::euler_angles;

/// The quaternion of a yaw, then a pitch, then a roll.
fn quaternion([roll, pitch, yaw]: [f32; 3]) -> [f32; 4] {
    let [(sr, cr), (sp, cp), (sy, cy)] = [roll, pitch, yaw].map(|own| (own / 2.0).sin_cos());
    [
        cr * cp * cy + sr * sp * sy,
        sr * cp * cy - cr * sp * sy,
        cr * sp * cy + sr * cp * sy,
        cr * cp * sy - sr * sp * cy,
    ]
}

#[test]
fn the_angles_come_back_from_a_quaternion_of_any_length() {
    let steps = |limit: f32| (-10..=10_i8).map(move |step| limit * f32::from(step) / 10.0);
    for (roll, pitch) in steps(3.1).flat_map(|roll| steps(1.4).map(move |pitch| (roll, pitch))) {
        for (yaw, length) in steps(3.1).zip([1.0, -2.0].into_iter().cycle()) {
            let found = euler_angles(quaternion([roll, pitch, yaw]).map(|own| own * length));
            let errors = [found[0] - roll, found[1] - pitch, found[2] - yaw];
            assert!(
                errors.iter().all(|error| error.abs() < 1e-5),
                "{roll} {pitch} {yaw}: {found:?}"
            );
        }
    }
}

#[test]
fn straight_up_has_angles_and_no_attitude_has_none() {
    let up = euler_angles([1.0, 0.0, 1.0, 0.0]);
    assert!(
        (up[1] - std::f32::consts::FRAC_PI_2).abs() < 1e-6 && up.iter().all(|own| own.is_finite())
    );
    assert!(euler_angles([f32::NAN; 4]).iter().all(|own| own.is_nan()));
}
