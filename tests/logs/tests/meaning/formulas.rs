//! The reader computes a rule's `expr` without a compiler. Here rustc computes the same.

use log_tests::history::Probe;
use uorbgen_ulog::{ChangeKind, Error};

use crate::writer::payload;
use crate::{first, kinds, log, open, read, stable};

const FIELDS: &str = "int32_t a;int32_t b;float[2] v;";

#[test]
fn an_expression_gives_what_rust_gives() {
    let mut random = fastrand::Rng::with_seed(1);
    let floats = [0.1, 0.100_000_01, -2.5, 0.0, 77.7, 300.0, f32::NAN, f32::INFINITY];
    for _ in 0..2000 {
        let (a, b) = (random.i32(-14..300), [-7_i32, -1, 1, 5][random.usize(..4)]);
        let v = [(); 2].map(|()| floats[random.usize(..floats.len())]);
        let probe: Probe = read(stable(14), FIELDS, &payload![a, b, v[0], v[1]]);
        let expected = (
            (a / b + (a & 0xF) - (b << 2)) * -3,
            if v[1].is_finite() && v[1] > 0.1 { v[0].abs().sqrt() * 1.1 } else { f32::NAN },
            !matches!(a, 1..=3 | 7 | 10..12) || b == 0,
            (v[0] as u8) | (((a as u8) << 4) >> 4),
        );
        let ours = (probe.whole, probe.real, probe.truth, probe.narrow);
        assert_eq!(format!("{ours:?}"), format!("{expected:?}"), "{a} {b} {v:?}");
    }
}

#[test]
fn a_division_by_zero_is_a_loss_and_no_panic() {
    let log = log::<Probe>(stable(14), FIELDS, &payload![1_i32, 0_i32, 0_u64]);
    assert!(
        matches!(first::<Probe>(open(&log)), Err(Error::Loss { field, .. }) if field == "whole")
    );
}

#[test]
fn what_only_a_compiler_could_compute_is_not_made_up() {
    let log = log::<Probe>(stable(14), FIELDS, &payload![1_i32, 1_i32, 0_u64]);
    assert!(first::<Probe>(open(&log)).unwrap().opaque.is_nan());
    assert_eq!(kinds::<Probe>(&open(&log), "opaque"), [ChangeKind::Filled]);
}
