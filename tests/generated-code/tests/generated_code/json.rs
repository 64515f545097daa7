//! Messages in a format that people read.

use generated_code::hard::{Filter, Label};
use generated_code::px4::{TrajectorySetpoint, VehicleCommand};
use generated_code::strings;
use serde::de::value::{Error as PlainError, MapDeserializer};
use serde::Deserialize;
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
    use generated_code::subset::PositionSetpoint;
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
    use generated_code::subset::PositionSetpoint;
    let text = to_string(&PositionSetpoint { yaw: f32::NAN, ..Message::ZERO }).unwrap();
    assert!(from_str::<PositionSetpoint>(&text).unwrap().yaw.is_nan());
}

const NON_FINITE: [f32; 3] = [f32::INFINITY, f32::NEG_INFINITY, f32::NAN];

/// What a setpoint reads from this JSON in place of its yaw.
fn yaw_from(json: &str) -> Result<f32, serde_json::Error> {
    let text = to_string(&TrajectorySetpoint { yaw: 7.0, ..Message::ZERO }).unwrap();
    from_str::<TrajectorySetpoint>(&text.replace("7.0", json)).map(|setpoint| setpoint.yaw)
}

#[test]
fn non_finite_floats_are_written_as_null_by_default_and_read_as_strings_too() {
    let text = to_string(&TrajectorySetpoint { position: NON_FINITE, ..Message::ZERO }).unwrap();
    assert!(text.contains(r#""position":[null,null,null]"#), "{text}");
    let text = text.replace("null,null,null", r#""inf","-inf","NaN""#);
    let position = from_str::<TrajectorySetpoint>(&text).unwrap().position;
    assert_eq!(position.map(f32::to_bits), NON_FINITE.map(f32::to_bits));
    assert_eq!(yaw_from(r#""-inf""#).unwrap(), f32::NEG_INFINITY);
}

#[test]
fn no_other_string_is_a_float() {
    for wrong in [r#""nan""#, r#""Infinity""#, r#""""#, "[]", "{}"] {
        let error = yaw_from(wrong).unwrap_err().to_string();
        assert!(error.contains(r#"expected a number, "inf", "-inf" or "NaN""#), "{error}");
    }
}

#[test]
fn an_option_writes_the_strings() {
    let sent = strings::TrajectorySetpoint { position: NON_FINITE, yaw: 0.1, ..Message::ZERO };
    let text = to_string(&sent).unwrap();
    assert!(text.contains(r#""position":["inf","-inf","NaN"]"#) && text.contains(r#""yaw":0.1,"#));
    let received: strings::TrajectorySetpoint = from_str(&text).unwrap();
    assert_eq!(received.position.map(f32::to_bits), NON_FINITE.map(f32::to_bits));

    let filter = strings::Filter { taps: [f32::INFINITY; 33], ..Message::ZERO };
    assert_eq!(from_str::<strings::Filter>(&to_string(&filter).unwrap()).unwrap(), filter);
}

#[test]
fn it_covers_doubles_and_leaves_a_users_own_writer() {
    let (param5, param6, param7) = (f64::NEG_INFINITY, 1e300, 0.3048);
    let command = strings::VehicleCommand { param5, param6, param7, ..Message::ZERO };
    let value = serde_json::to_value(command).unwrap();
    let params = ["param5", "param6", "param7"].map(|name| value[name].clone());
    assert_eq!(params, [json!("-inf"), json!(1e300), json!(1.0)]);
}

#[test]
fn it_leaves_cdr_as_it_is() {
    let sent = strings::TrajectorySetpoint { position: NON_FINITE, ..Default::default() };
    let mut expected = [0; strings::TrajectorySetpoint::CDR_SIZE];
    sent.to_cdr_body(&mut expected).unwrap();
    assert_eq!(cdr_encoding::to_vec::<_, byteorder::LittleEndian>(&sent).unwrap(), expected);
}

#[test]
fn a_map_of_numbers_is_read_whatever_the_type_of_its_errors() {
    let entries = || [("timestamp", 5_u64), ("level", 2)].into_iter();
    let expected = strings::Dial { timestamp: 5, level: 2.0 };
    let with_json_errors = MapDeserializer::<_, serde_json::Error>::new(entries());
    assert_eq!(strings::Dial::deserialize(with_json_errors).unwrap(), expected);
    let with_plain_errors = MapDeserializer::<_, PlainError>::new(entries());
    assert_eq!(strings::Dial::deserialize(with_plain_errors).unwrap(), expected);
}

#[test]
fn a_unit_is_no_float_in_a_format_without_null() {
    let unit = MapDeserializer::<_, PlainError>::new([("level", ())].into_iter());
    let error = strings::Dial::deserialize(unit).unwrap_err().to_string();
    assert!(error.starts_with("invalid type: unit value, expected a number"), "{error}");
}

#[test]
fn a_message_that_serde_buffers_reads_the_same() {
    #[derive(Deserialize)]
    #[serde(tag = "topic")]
    enum Sample {
        Dial(strings::Dial),
    }
    let read = |level| from_str(&format!(r#"{{"topic":"Dial","timestamp":0,"level":{level}}}"#));
    let levels = ["null", r#""inf""#, "2"]
        .map(|level| read(level).map(|Sample::Dial(dial)| dial.level.to_string()).unwrap());
    assert_eq!(levels, ["NaN", "inf", "2"]);
}

/// That feature hands over each number in this form. Turning it on would change every other test.
#[test]
fn a_number_of_arbitrary_precision_is_read() {
    let read = |digits| yaw_from(&format!(r#"{{"$serde_json::private::Number":"{digits}"}}"#)).ok();
    assert_eq!(["-1.5e3", "1e999"].map(read), [Some(-1500.0), None]);
}
