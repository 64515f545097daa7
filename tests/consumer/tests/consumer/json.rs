//! Messages in a format that people read.

use consumer::hard::{Filter, Label};
use consumer::px4::{TrajectorySetpoint, VehicleCommand};
use serde_json::{from_str, json, to_string};
use uorbgen_runtime::prelude::*;

#[test]
fn nan_comes_back_from_null() {
    let sent = TrajectorySetpoint { position: [1.5, f32::NAN, -5.0], ..Default::default() };
    let text = to_string(&sent).unwrap();
    assert!(text.contains(r#""position":[1.5,null,-5.0]"#), "{text}");
    let received: TrajectorySetpoint = from_str(&text).unwrap();
    assert_eq!([0, 1, 2].map(|axis| received.position_at(axis)), [Some(1.5), None, Some(-5.0)]);
    assert!(received.yaw.is_nan());
}

#[test]
fn so_it_does_in_doubles_and_long_arrays() {
    let command = VehicleCommand { param5: f64::NAN, param6: 8.545594, ..Message::ZERO };
    let received: VehicleCommand = from_str(&to_string(&command).unwrap()).unwrap();
    assert_eq!((received.param5.is_nan(), received.param6), (true, 8.545594));

    let filter = Filter { taps: [f32::NAN; 33], ..Message::ZERO };
    let received: Filter = from_str(&to_string(&filter).unwrap()).unwrap();
    assert!(received.taps.iter().all(|tap| tap.is_nan()));
}

#[test]
fn a_float_is_still_a_number_that_must_be_there() {
    let read = |yaw: Option<serde_json::Value>| {
        let mut value = serde_json::to_value(TrajectorySetpoint::ZERO).unwrap();
        let fields = value.as_object_mut().unwrap();
        fields.remove("yaw");
        fields.extend(yaw.map(|yaw| ("yaw".to_owned(), yaw)));
        serde_json::from_value::<TrajectorySetpoint>(value).map(|setpoint| setpoint.yaw).ok()
    };
    assert_eq!((read(Some(json!(2))), read(Some(json!(-2)))), (Some(2.0), Some(-2.0)));
    for wrong in [None, Some(json!("1.5")), Some(json!(true)), Some(json!({"rad": 1.0}))] {
        assert_eq!(read(wrong), None);
    }
}

#[test]
fn text_is_read_as_a_string_too_and_written_as_bytes() {
    let read = |text: &str| from_str::<Label>(&format!(r#"{{"timestamp":0,"text":{text}}}"#));
    let label = read(r#""ab""#).unwrap();
    assert_eq!(label.tag.as_array(), b"ab\0\0");
    assert_eq!(to_string(&label).unwrap(), r#"{"timestamp":0,"text":[97,98,0,0]}"#);
    let error = read(r#""abcde""#).unwrap_err().to_string();
    assert!(error.starts_with("text of 5 bytes does not fit char[4]"), "{error}");
    assert!(read("[97,98,0]").is_err() && read("[97,98,0,0,0]").is_err());
}

#[test]
fn a_users_own_reader_of_a_float_stands() {
    use consumer::subset::PositionSetpoint;
    let text = to_string(&PositionSetpoint { alt: 1000.0, ..Message::ZERO }).unwrap();
    assert!((from_str::<PositionSetpoint>(&text).unwrap().alt - 304.8).abs() < 1e-3);
}

#[test]
fn a_format_that_must_be_told_each_type_still_reads() {
    let text = r#"{"timestamp":0,"text":[97,98,0,0]}"#;
    assert_eq!(serde_json_core::from_str::<Label>(text).unwrap().0.tag, "ab");
    let sent = TrajectorySetpoint { yaw: 0.1, position: [1.0, 2.0, 3.0], ..Message::ZERO };
    let text = to_string(&sent).unwrap();
    assert_eq!(serde_json_core::from_str::<TrajectorySetpoint>(&text).unwrap().0, sent);
}

#[test]
fn an_attribute_that_only_says_with_changes_nothing() {
    use consumer::subset::PositionSetpoint;
    let text = to_string(&PositionSetpoint { yaw: f32::NAN, ..Message::ZERO }).unwrap();
    assert!(from_str::<PositionSetpoint>(&text).unwrap().yaw.is_nan());
}
