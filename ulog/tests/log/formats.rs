//! Formats that make no sense, or that are built to exhaust a reader.

use px4_bindings::VehicleCommandAck;

use crate::writer::Writer;
use crate::{ACK, ACK_FIELDS, ack, open, story};

#[test]
fn a_broken_format_is_an_error_only_for_its_own_topic() {
    let faults = [
        ("uint8_t", "`uint8_t` is no field"),
        ("uint8_t[-1] a;", "`uint8_t[-1] a` is no field"),
        ("uint8_t a;float a;", "there are two fields `a`"),
        ("quad a;", "the type `quad` is unknown"),
        ("bad a;", "a type holds itself, or is nested more than 32 deep"),
        ("double[8192] a;", "with `a`, it is larger than 65,535 bytes"),
        ("bool a;double[4294967295] b;", "with `b`, it is larger than 65,535 bytes"),
    ];
    for (fields, problem) in faults {
        let log = Writer::new().format("bad", fields).format(ACK, ACK_FIELDS);
        let log = log.announce(0, ACK, 0).announce(1, "bad", 0).data(1, &[0]).data(0, &ack(1));
        let error = open(&log).plan::<VehicleCommandAck>("bad").unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("the log's format of `bad` cannot be used: {problem}")
        );
        assert_eq!(story(&log), ["1"]);
    }
}

#[test]
fn two_formats_for_one_name_are_refused_if_they_differ() {
    let log =
        |second| Writer::new().format(ACK, ACK_FIELDS).format(ACK, second).announce(0, ACK, 0);
    assert_eq!(story(&log(ACK_FIELDS).data(0, &ack(1))), ["1"]);
    assert!(story(&log("uint64_t timestamp;"))[0].ends_with("has two formats"));
}

#[test]
fn nesting_is_limited_in_either_order() {
    let nest =
        |log: Writer, level: usize| log.format(&format!("t{level}"), &format!("t{} a;", level + 1));
    let start = Writer::new().format("t9000", "bool a;");
    for log in [(0..9_000).fold(start.clone(), nest), (0..9_000).rfold(start, nest)] {
        let error = open(&log).plan::<VehicleCommandAck>("t0").unwrap_err();
        assert!(error.to_string().ends_with("more than 32 deep"));
    }
}

#[test]
fn huge_arrays_of_nothing_are_not_walked() {
    let nest = |log: Writer, level: usize| {
        log.format(&format!("t{level}"), &format!("t{0}[30000] a;t{0}[30000] b;", level + 1))
    };
    let log = (0..30).fold(Writer::new().format("t30", ""), nest);
    let log = log.format(ACK, &format!("t0 void;{ACK_FIELDS}")).announce(0, ACK, 0);
    assert_eq!(story(&log.data(0, &ack(1))), ["1"]);
}

#[test]
fn the_formats_have_a_limit() {
    let long = "x".repeat(60_000);
    let log = (0..40).fold(Writer::new(), |log, index| log.format(&format!("t{index}"), &long));
    assert!(story(&log)[0].contains("the formats take more than 2 MiB"));
}

#[test]
fn the_numbers_of_formats_and_of_fields_have_limits() {
    let log = (0..10_001).fold(Writer::new(), |log, index| log.format(&format!("t{index}"), ""));
    assert!(story(&log)[0].contains("there are more than 10,000 formats"));
    let fields = "bool a;".repeat(9_000);
    let log = (0..8).fold(Writer::new(), |log, index| log.format(&format!("t{index}"), &fields));
    assert!(story(&log)[0].contains("the formats have more than 65,536 fields"));
}

#[test]
fn a_chain_that_is_too_deep_does_not_spoil_its_tail() {
    let nest =
        |log: Writer, level: usize| log.format(&format!("t{level}"), &format!("t{} a;", level + 1));
    let chain = (0..40).fold(Writer::new(), nest).format("t40", "");
    let told = |top| {
        let log = chain.clone().format(ACK, &format!("t{top} void;{ACK_FIELDS}"));
        story(&log.announce(0, ACK, 0).data(0, &ack(1)))
    };
    assert_eq!([told(31), told(9)], [["1"]; 2]);
    assert!(told(8)[0].ends_with("more than 32 deep"));
}

#[test]
fn texts_may_come_before_the_formats() {
    let log = Writer::new().record(b'L', &[b'6'; 12]).record(b'C', &[b'6'; 14]);
    assert_eq!(story(&log.format(ACK, ACK_FIELDS).announce(0, ACK, 0).data(0, &ack(1))), ["1"]);
}

#[test]
fn a_format_among_the_data_may_only_repeat_one() {
    let start = Writer::new().format("part", "bool a;").format(ACK, ACK_FIELDS);
    let start = start.announce(0, ACK, 0).data(0, &ack(1));
    let told = |name, fields| story(&start.clone().format(name, fields).sync().data(0, &ack(2)));
    assert_eq!(told(ACK, ACK_FIELDS), ["1", "2"]);
    for name in [ACK, "part"] {
        let told = told(name, "uint16_t command;uint64_t timestamp;uint8_t result;");
        let end = format!("`{name}` gets another format; nothing after it can be read");
        assert!(told.len() == 2 && told[1].ends_with(&end), "{told:?}");
    }
    let told = told("late", "bool a;");
    assert!(told.len() == 3 && told[1].contains("a new format comes too late"), "{told:?}");
}

#[test]
fn a_nested_type_is_not_offered_as_the_nearest_topic() {
    let log = Writer::new().format("esc_report", "bool a;").format("esc_status", "esc_report a;");
    let error = open(&log).plan::<VehicleCommandAck>("esc_reprt").unwrap_err();
    assert!(error.to_string().ends_with("the nearest is `esc_status`"), "{error}");
}

#[test]
fn a_loss_shows_an_extreme_float_with_an_exponent() {
    for (value, text) in [(1e-310, "= 1e-310 of"), (-1e300, "= -1e300 of"), (2.5_f64, "= 2.5 of")] {
        let log = Writer::of(ACK, "uint64_t timestamp;double command;uint8_t result;");
        let told = story(&log.data(0, &[&[0; 8], &value.to_le_bytes()[..], &[0]].concat()));
        assert!(told[0].contains(text), "{told:?}");
    }
}
