//! `validate()`.

use generated_code::hard::{Counter, Pack, Signed};
use uorbgen_runtime::prelude::*;
use uorbgen_runtime::Number;

#[test]
fn invalid_markers_and_both_bounds_pass() {
    let mut pack = Pack { angle: std::f32::consts::PI, ..Pack::default() };
    assert_eq!(pack.validate(), Ok(()));
    (pack.cells[0].volts, pack.cells[1].volts, pack.cells[0].trim) = (2.5, 4.2, -5);
    assert_eq!(pack.validate(), Ok(()));
}

#[test]
fn the_error_names_field_value_and_range() {
    let mut pack = Pack::default();
    pack.cells[1].trim = -6;
    let error = pack.validate().unwrap_err();
    assert_eq!(
        (error.field, error.value, error.range.clone()),
        ("trim", Number::Int(-6), -5.0..=5.0)
    );
    assert_eq!(error.to_string(), "Pack.cells[1].trim is -6, outside its range -5..=5");
}

#[test]
fn nan_fails_where_it_is_not_the_marker() {
    assert_eq!(Pack { angle: f32::NAN, ..Pack::default() }.validate().unwrap_err().field, "angle");
}

#[test]
fn each_signed_type_is_read_with_its_sign() {
    let within = Signed { timestamp: 0, a: -2, b: -2, c: -2, d: -2 };
    assert_eq!(within.validate(), Ok(()));
    for beyond in [
        Signed { a: -3, ..within },
        Signed { b: -3, ..within },
        Signed { c: -3, ..within },
        Signed { d: -3, ..within },
    ] {
        assert_eq!(beyond.validate().unwrap_err().value, Number::Int(-3));
    }
}

#[test]
fn wide_integers_are_compared_exactly() {
    let edge = Counter { ticks: u64::MAX - 1, drift: 1 << 53, ..Counter::ZERO };
    assert_eq!(edge.validate(), Ok(()));
    assert_eq!(Counter { drift: i64::MIN + 1, ..edge }.validate(), Ok(()));
    for drift in [i64::MIN, (1 << 53) + 1] {
        assert_eq!(Counter { drift, ..edge }.validate().unwrap_err().field, "drift");
    }
    assert_eq!(
        Counter { ticks: u64::MAX, ..edge }.validate().unwrap_err().to_string(),
        "Counter.ticks is 18446744073709551615, outside its range 0..=18446744073709551614"
    );
}

#[test]
fn an_integer_passes_only_between_fractional_bounds() {
    let passes = |&gear: &u8| Counter { gear, ..Counter::ZERO }.validate().is_ok();
    assert_eq!((0..6).filter(passes).collect::<Vec<_>>(), [0, 1, 2, 3]);
}
