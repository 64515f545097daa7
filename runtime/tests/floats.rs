//! How floats are displayed.

use uorbgen_runtime::Number::{F32, F64};

#[test]
fn a_very_small_or_large_float_has_an_exponent() {
    let doubles = [1e-310, -5e-324, 9.9e-7, 1e16, f64::MIN].map(|value| F64(value).to_string());
    assert_eq!(doubles, ["1e-310", "-5e-324", "9.9e-7", "1e16", "-1.7976931348623157e308"]);
    let singles = [1e-45, -9.9e-7, 1e16, f32::MAX].map(|value| F32(value).to_string());
    assert_eq!(singles, ["1e-45", "-9.9e-7", "1e16", "3.4028235e38"]);
}

#[test]
fn any_other_prints_as_rust_prints_it() {
    for text in ["0", "-0", "0.000001", "0.1", "-30", "9000000000000000", "NaN", "inf", "-inf"] {
        assert_eq!(F32(text.parse().unwrap()).to_string(), text);
        assert_eq!(F64(text.parse().unwrap()).to_string(), text);
    }
}

#[test]
fn width_sign_and_precision_apply() {
    assert_eq!(format!("{:+08.2}|{:<5}|", F32(1.5), F64(2.0)), "+0001.50|2    |");
    assert_eq!(format!("{:>8}|{:+.2}", F64(1e-310), F64(1e300)), "  1e-310|+1.00e300");
    assert_eq!(format!("{:.2}|{:.9}", F64(1e-310), F32(2e-8)), "0.00|0.000000020");
}
