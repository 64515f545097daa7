//! Info, parameters, text messages and dropouts.

use std::time::Duration;

use uorbgen_ulog::ParameterValue::{Float, Int};
use uorbgen_ulog::{InfoValue, Level, Log, Number, ReleaseKind, Summary};

use crate::writer::{Writer, payload};
use crate::{ACK, ACK_FIELDS, ack, acks, open, story};

/// Ends the definitions.
fn with_topic(log: Writer) -> Writer {
    log.format(ACK, ACK_FIELDS).announce(0, ACK, 0)
}

fn summary(log: &Writer) -> Summary {
    open(log).summary().unwrap()
}

fn errors(summary: &Summary) -> Vec<String> {
    summary.errors.iter().map(ToString::to_string).collect()
}

#[test]
fn the_firmware_is_known_before_any_record_is_read() {
    let log = Writer::new().info("ver_sw", "99c40407").info("ver_hw", "PX4_FMU_V6X\0");
    let log = with_topic(log.info("sys_name", "PX4").release(0x010f_04ff)).data(0, &ack(7));
    let log = open(&log);
    let info = log.info();
    assert_eq!(
        (info.start, info.git_revision(), info.hardware(), info.system()),
        (1000, Some("99c40407"), Some("PX4_FMU_V6X"), Some("PX4"))
    );
    let release = info.release().unwrap();
    assert_eq!((release.major, release.minor, release.patch), (1, 15, 4));
    assert_eq!(release.kind, ReleaseKind::Stable);
    assert_eq!(log.read::<px4_bindings::VehicleCommandAck>(ACK, 0).unwrap().count(), 1);
}

#[test]
fn each_range_of_the_last_byte_is_a_kind_of_release() {
    let release = |packed| open(&Writer::new().release(packed)).info().release();
    let texts = [0, 63, 64, 127, 128, 191, 192, 254, 255]
        .map(|kind| release(0x0111_0200 + kind).unwrap().to_string().replace("1.17.2", ""));
    assert_eq!(texts, ["-dev", "-dev", "-alpha", "-alpha", "-beta", "-beta", "-rc", "-rc", ""]);
    assert_eq!(release(0x0000_00ff), None);
    assert_eq!(open(&Writer::new()).info().release(), None);
    assert_eq!(open(&Writer::new().info("ver_sw_release", "1.15")).info().release(), None);
}

#[test]
fn info_has_the_type_that_its_key_declares() {
    let log = Writer::new()
        .keyed(b'I', &[], "int32_t offset", &payload![-60_i32])
        .keyed(b'I', &[], "float[2] pair", &payload![0.5_f32, 2_f32])
        .keyed(b'I', &[], "uint8_t[2] bytes", &[1, 2])
        .keyed(b'I', &[], "other strange", &[3])
        .keyed(b'I', &[], "char[2] text", b"a\xff");
    let values = Vec::from_iter(open(&log).info().values.values().cloned());
    let expected = [
        InfoValue::Bytes(vec![1, 2]),
        InfoValue::Number(Number::Int(-60)),
        InfoValue::Numbers(vec![Number::F32(0.5), Number::F32(2.0)]),
        InfoValue::Bytes(vec![3]),
        InfoValue::Text("a\u{fffd}".into()),
    ];
    assert_eq!(values, expected);
}

#[test]
fn parts_join_the_last_value_of_their_key_even_later_in_the_log() {
    let log = Writer::new().part("console", true, "a").part("other", false, "x");
    let log = log.part("console", true, "b").part("console", false, "c");
    let log = log.keyed(b'M', &[0], "uint8_t[1] file", &[1]);
    let log = with_topic(log).part("console", true, "d").keyed(b'M', &[1], "uint8_t[1] file", &[2]);
    let texts = |info: &uorbgen_ulog::Info| {
        Vec::from_iter(info.multi_part["console"].iter().map(|value| value.text().unwrap()))
    };
    assert_eq!(texts(open(&log).info()), ["ab", "c"]);
    let info = summary(&log).info;
    assert_eq!(texts(&info), ["ab", "cd"]);
    let file = &info.multi_part["file"][0];
    assert_eq!((file.bytes(), file.text()), (Some(vec![1, 2]), None));
}

#[test]
fn parameters_have_their_defaults_and_their_changes() {
    let log = Writer::new().default(3, "A", 0).parameter("A", 1).default(1, "B", 5);
    let log = log.default(2, "B", 6).keyed(b'P', &[], "float GAIN", &payload![0.1_f32]);
    let log = with_topic(log).parameter("A", 2).data(0, &ack(5000)).parameter("A", 3);
    let Summary { info, parameter_changes, .. } = summary(&log.parameter("NEW", 4));
    assert!(info.has_defaults && !open(&Writer::new()).info().has_defaults);
    assert_eq!(info.parameters, [("A".into(), Int(1)), ("GAIN".into(), Float(0.1))].into());
    assert_eq!(info.system_defaults, [("A".into(), Int(0)), ("B".into(), Int(5))].into());
    assert_eq!(info.airframe_defaults, [("A".into(), Int(0)), ("B".into(), Int(6))].into());
    let changes =
        parameter_changes.iter().map(|own| (own.timestamp, &*own.name, own.previous, own.value));
    let expected = [
        (1000, "A", Some(Int(1)), Int(2)),
        (5000, "A", Some(Int(2)), Int(3)),
        (5000, "NEW", None, Int(4)),
    ];
    assert_eq!(Vec::from_iter(changes), expected);
}

#[test]
fn messages_and_dropouts_come_in_the_order_of_the_log() {
    let log = with_topic(Writer::new().text(b'6', None, 1, "early")).data(0, &ack(2000));
    let summary = summary(&log.dropout(30).text(b'3', Some(7), 2, "tagged").text(9, None, 3, ""));
    let messages =
        summary.messages.iter().map(|own| (own.timestamp, own.level, own.tag, &*own.text));
    let expected = [
        (1, Level::Info, None, "early"),
        (2, Level::Error, Some(7), "tagged"),
        (3, Level::Unrecognized(9), None, ""),
    ];
    assert_eq!(Vec::from_iter(messages), expected);
    let dropouts = Vec::from_iter(summary.dropouts.iter().map(|own| (own.timestamp, own.duration)));
    assert_eq!(dropouts, [(2000, Duration::from_millis(30))]);
}

#[test]
fn a_stray_timestamp_does_not_lengthen_the_flight() {
    const SECOND: u64 = 1_000_000;
    let end = |seconds: &[u64]| {
        summary(&acks(&Vec::from_iter(seconds.iter().map(|own| own * SECOND)))).end / SECOND
    };
    assert_eq!(end(&[1, 1200, 2, 0, 3]), 3);
    // A long dropout and a slow topic are no strays.
    assert_eq!(end(&[1, 60, 60, 0]), 60);
    assert_eq!(end(&[10, 20, 30]), 30);
    assert_eq!(summary(&acks(&[3000, 2000])).duration(), Duration::from_millis(2));
    assert_eq!(summary(&acks(&[5])).duration(), Duration::ZERO);
}

#[test]
fn a_malformed_note_is_reported_and_spoils_nothing_else() {
    let cases: [(u8, &[u8]); 9] = [
        (b'I', b""),
        (b'I', b"\x09int"),
        (b'I', b"\x06nokeys"),
        (b'M', b"\x00\x0cint16_t[1] a1"),
        (b'P', b"\x07float A12"),
        (b'Q', b"\x01\x09char[1] A1"),
        (b'L', b"61234567"),
        (b'C', b"6123456789"),
        (b'O', b"1"),
    ];
    for (kind, body) in cases {
        let log = with_topic(Writer::new().record(kind, body).parameter("A", 1));
        let log = log.record(kind, body).data(0, &ack(7));
        let summary = summary(&log);
        let errors = errors(&summary);
        assert!(errors.len() == 2 && errors[0].contains("at byte 59: a record of"), "{errors:?}");
        assert_eq!((summary.info.parameters.len(), summary.topics[0].records), (1, 1));
        assert_eq!(story(&log), ["7"]);
    }
}

#[test]
fn a_log_cut_at_any_byte_keeps_each_whole_message() {
    let (mut log, mut ends) = (acks(&[1]), Vec::new());
    let first = log.bytes.len();
    for index in 0..3 {
        log = log.text(b'6', None, index, "text");
        ends.push(log.bytes.len());
    }
    for length in first + 1..=log.bytes.len() {
        let summary = Log::new(&log.bytes[..length]).unwrap().summary().unwrap();
        assert_eq!(summary.messages.len(), ends.iter().filter(|&&end| end <= length).count());
        assert_eq!(summary.errors.len(), usize::from(!ends.contains(&length)));
    }
}

#[test]
fn opening_keeps_no_more_than_two_mebibytes_of_info() {
    let part = "x".repeat(60_000);
    let log = (0..40).fold(Writer::new(), |log, _| log.part("dump", true, &part));
    let log = with_topic(log).data(0, &ack(7));
    assert_eq!(open(&log).info().multi_part["dump"][0].parts.len(), (2 << 20) / 60_000);
    let errors = errors(&summary(&log));
    assert!(errors.len() == 1 && errors[0].contains("pass 2 MiB"), "{errors:?}");
    assert_eq!(story(&log), ["7"]);
}

#[test]
fn a_character_may_be_split_between_parts() {
    let part = |log: Writer, is_continued: u8, bytes: &[u8]| {
        log.keyed(b'M', &[is_continued], &format!("char[{}] console", bytes.len()), bytes)
    };
    let start = part(part(Writer::new(), 0, b"a\xe2"), 1, b"\x82");
    let log = part(part(with_topic(start), 1, b"\xacb\xc2"), 0, b"\xb0");
    let values = &summary(&log).info.multi_part["console"];
    let texts = Vec::from_iter(values.iter().map(|value| value.text().unwrap()));
    assert_eq!(texts, ["a\u{20ac}b\u{fffd}", "\u{fffd}"]);
}

#[test]
fn a_parameter_has_a_value_only_in_its_own_type() {
    assert_eq!((Int(3).as_i32(), Int(3).as_f32()), (Some(3), None));
    assert_eq!((Float(3.0).as_i32(), Float(3.0).as_f32()), (None, Some(3.0)));
}
