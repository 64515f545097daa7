//! `validate()`.

use consumer::hard::{Pack, Signed};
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
