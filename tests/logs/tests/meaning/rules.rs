//! A user's own `[history]`.

use log_tests::history::valve::{Fault, State};
use log_tests::history::{Gauge, Manifold, Valve};
use uorbgen_ulog::{Error, OnLoss};

use crate::writer::{Writer, payload};
use crate::{first, log, open, read, stable};

#[test]
fn renumberings_follow_one_another() {
    let state = |number| read::<Valve>(stable(12), "uint8_t position;", &[number]).state;
    assert_eq!([state(0), state(1)], [State::Open, State::Stuck]);
    // A member without a counterpart keeps its number only where that is free.
    assert_eq!([state(2), state(9)], [State::Unrecognized(254), State::Unrecognized(9)]);
}

#[test]
fn a_flag_without_a_counterpart_takes_a_spare_bit_or_is_a_loss() {
    let faults = |bits| read::<Valve>(stable(12), "uint8_t faults;", &[bits]).faults;
    assert_eq!([faults(0b01), faults(0b10)], [Fault::WET, Fault::from_bits(0x80)]);

    let plain = log::<Valve>(stable(12), "uint8_t code;", &[0b11]);
    assert!(
        matches!(first::<Valve>(open(&plain)), Err(Error::Loss { field, value: None, .. }) if field == "code")
    );
    assert_eq!(first::<Valve>(open(&plain).on_loss(OnLoss::Allow)).unwrap().code, 0b10);
}

#[test]
fn a_nested_message_has_its_own_history() {
    let formats = Writer::new().format("manifold", "uint8_t spare;valve[2] valves;");
    let log =
        formats.format("valve", "uint8_t position;").announce(0, "manifold", 0).data(0, &[9, 0, 1]);
    let Manifold { valves, .. } = first(open(&log)).unwrap();
    assert_eq!(valves.map(|own| own.state), [State::Open, State::Stuck]);
    assert!(valves[1].depth.is_nan());

    let plan = open(&log).plan::<Manifold>("manifold").unwrap();
    let mut told = plan.changes.iter().map(ToString::to_string);
    assert!(told.any(|own| own == "`valves.state` is `valves.position` in the log"));
}

#[test]
fn a_newer_log_is_led_back_to_older_bindings() {
    let payload = payload![2.0_f32, 3.0_f32, 4.0_f32];
    let gauge: Gauge = read(stable(15), "float bar;float[2] position;", &payload);
    assert_eq!([gauge.psi, gauge.x, gauge.y], [32.0, 3.0, 4.0]);
}

#[test]
fn each_record_gets_its_own_value_and_its_own_loss() {
    let codes = [0b10, 0b10, 0b11, 0b11, 0b100, 0b10];
    let start = log::<Valve>(stable(12), "uint8_t code;", &codes[..1]);
    let log = codes[1..].iter().fold(start, |log, &code| log.data(0, &[code]));
    let read = open(&log).read::<Valve>("valve", 0).unwrap().map(|own| Some(own.ok()?.code));
    assert_eq!(Vec::from_iter(read), [Some(2), Some(2), None, None, Some(4), Some(2)]);
}
