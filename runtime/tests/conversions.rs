//! The steps of which generated translations are made.

use uorbgen_runtime::support::{fit_or, is_valid, move_bits, resize, saturate};

#[test]
fn a_moved_flag_leaves_its_place_and_clears_its_new_one() {
    let moved = |bits: u8| move_bits::<_, u8>(bits, &[(0x01, 0x04)]);
    assert_eq!([0x01, 0x04, 0x05, 0x82].map(moved), [0x04, 0x00, 0x04, 0x82]);
    let swapped = |bits: u8| move_bits::<_, u8>(bits, &[(0x01, 0x02), (0x02, 0x01)]);
    assert_eq!([0, 1, 2, 3].map(swapped), [0, 2, 1, 3]);
    let merged = |bits: u8| move_bits::<_, u8>(bits, &[(0x01, 0x04), (0x02, 0x04)]);
    assert_eq!([1, 2, 3].map(merged), [4; 3]);
}

#[test]
fn a_wide_mask_moves_only_as_a_whole() {
    let moved = |bits: u8| move_bits::<_, u8>(bits, &[(0x03, 0x30)]);
    assert_eq!([0x03, 0x01].map(moved), [0x30, 0x00]);
}

#[test]
fn bits_are_dropped_and_never_saturate_or_spread_with_a_sign() {
    assert_eq!(move_bits::<u16, u8>(0x0100, &[]), 0);
    assert_eq!(move_bits::<i8, i16>(i8::MIN, &[]), 0x80);
    assert_eq!([0x7f, 0x80, 0x1ff].map(|bits| move_bits::<u16, i8>(bits, &[])), [127, -128, -1]);
    assert_eq!(move_bits::<i64, u64>(-1, &[]), u64::MAX);
}

#[test]
fn a_number_saturates_and_rounds_half_away_from_zero() {
    assert_eq!([-1_i16, 255, 256].map(saturate::<u8>), [0, 255, 255]);
    assert_eq!([-2.5_f32, -2.4, 0.5, 1e9, f32::NAN].map(saturate::<i16>), [-3, -2, 1, i16::MAX, 0]);
    assert_eq!([1e300, -1e300, 0.5].map(saturate::<f32>), [f32::MAX, f32::MIN, 0.5]);
    assert_eq!(saturate::<f64>(-7_i8), -7.0);
    assert_eq!([0_i16, 256, -1].map(saturate::<bool>), [false, true, false]);
    assert_eq!([true, false].map(saturate::<u8>), [1, 0]);
}

#[test]
fn what_does_not_fit_takes_the_stand_in() {
    assert_eq!([-1_i16, 0, 255, 256].map(|value| fit_or(value, 9_u8)), [9, 0, 255, 9]);
}

#[test]
fn only_the_marker_is_invalid_and_nan_equals_nan() {
    assert_eq!([f32::NAN, 0.0].map(|value| is_valid(value, f32::NAN)), [false, true]);
    assert_eq!([f64::NAN, -1.0].map(|value| is_valid(value, -1.0)), [true, false]);
}

#[test]
fn an_array_is_cut_or_filled() {
    assert_eq!(resize(&[1, 2], 9, |value| value * 10), [10, 20, 9]);
    assert_eq!(resize(&[1, 2], 9, |value| value * 10), [10]);
}
