//! Computes Euler angles, for firmware whose message has them beside a quaternion.
//!
//! `core` has no trigonometry. It is written out here, because every user would otherwise have to
//! compile a maths crate for the sake of one old message.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

/// Returns the roll, pitch and yaw in radians of a quaternion `[w, x, y, z]`, which need not be
/// normalized.
pub fn euler_angles(quaternion: [f32; 4]) -> [f32; 3] {
    let [w, x, y, z] = quaternion.map(f64::from);
    let length = w * w + x * x + y * y + z * z;
    let sine = (2.0 * (w * y - z * x) / length).clamp(-1.0, 1.0);
    let roll = angle(2.0 * (w * x + y * z), w * w - x * x - y * y + z * z);
    let yaw = angle(2.0 * (w * z + x * y), w * w + x * x - y * y - z * z);
    [roll, angle(sine, square_root(1.0 - sine * sine)), yaw].map(|radians| radians as f32)
}

/// The angle of the point `(x, y)`, as `atan2` gives it.
fn angle(y: f64, x: f64) -> f64 {
    let (rise, run) = (y.abs(), if x == 0.0 && y == 0.0 { 1.0 } else { x.abs() });
    let acute =
        if rise > run { FRAC_PI_2 - arctangent(run / rise) } else { arctangent(rise / run) };
    (if x < 0.0 { PI - acute } else { acute }).copysign(y)
}

/// Returns the arctangent of a slope from 0 to 1, by the series around 0 or around 1, whichever is
/// nearer.
fn arctangent(slope: f64) -> f64 {
    let (base, rest) =
        if slope > 0.414 { (FRAC_PI_4, (slope - 1.0) / (slope + 1.0)) } else { (0.0, slope) };
    let terms = (0..10_u8).rev().map(|index| 1.0 / f64::from(2 * index + 1));
    base + rest * terms.fold(0.0, |sum, term| term - rest * rest * sum)
}

/// Returns the square root of a number from 0 to 1, by Newton's method.
fn square_root(square: f64) -> f64 {
    (0..32).fold(1.0, |root, _| (root + square / root) / 2.0)
}
