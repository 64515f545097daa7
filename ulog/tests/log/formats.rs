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
    let start = Writer::new().format("t50000", "bool a;");
    for log in [(0..50_000).fold(start.clone(), nest), (0..50_000).rfold(start, nest)] {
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
