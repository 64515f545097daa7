//! The constants and units of a firmware that the bindings name.

use log_tests::history::valve::State;
use log_tests::history::{Hose, HoseV0, Pipe, SensorBaro, Valve, firmwares};
use uorbgen_runtime::Message;
use uorbgen_ulog::ChangeKind::{Renumbered, Scaled, Uncertain};
use uorbgen_ulog::Firmware;

use crate::writer::payload;
use crate::{first, kinds, log, open, read, stable};

#[test]
fn its_format_shows_the_firmware() {
    let fields = "uint64_t timestamp;uint16_t length;uint8_t[6] _padding0;";
    let length = |logged: u16| read::<Pipe>(None, fields, &payload![1_u64, logged]).length;
    assert_eq!(length(2500), 2.5);
    assert!(length(u16::MAX).is_nan());
}

#[test]
fn a_fork_with_our_format_must_be_named() {
    let log = |state: u8| {
        log::<Valve>(stable(16), Valve::ULOG_FORMAT, &payload![1_u64, 250.0_f32, state, 0_u16])
    };
    let of = |firmware, state| {
        let valve: Valve = first(open(&log(state)).written_by(firmware)).unwrap();
        (valve.state, valve.depth)
    };
    assert_eq!(of(firmwares::FORK, 0), (State::Open, 2.5));
    assert!(matches!(of(firmwares::FORK, 2).0, State::Unrecognized(_)));
    assert_eq!(of(firmwares::OWN, 0), (State::Shut, 250.0));

    let log = log(0);
    let told = |log| ["state", "depth"].map(|field| kinds::<Valve>(log, field));
    let [unnamed, fork, own] =
        [open(&log), open(&log).written_by(firmwares::FORK), open(&log).written_by(firmwares::OWN)];
    assert_eq!(told(&unnamed), [[Uncertain], [Uncertain]]);
    assert_eq!(told(&fork), [[Renumbered], [Scaled]]);
    assert_eq!(told(&own), [[], []]);
}

#[test]
fn naming_a_firmware_keeps_what_only_the_history_knows() {
    // The fork's definition has no unit.
    let baro = log::<SensorBaro>(stable(12), SensorBaro::ULOG_FORMAT, &payload![1_u64, 2.0_f32]);
    assert_eq!(
        first::<SensorBaro>(open(&baro).written_by(firmwares::FORK)).unwrap().pressure,
        200.0
    );
}

#[test]
fn a_firmware_with_the_format_of_an_earlier_version_makes_up_no_float() {
    let log = log::<Hose>(stable(16), HoseV0::ULOG_FORMAT, &payload![1_u64, 250.0_f32]);
    for log in [open(&log), open(&log).written_by(firmwares::FORK)] {
        assert!(first::<Hose>(log).unwrap().flow.is_nan());
    }
}

#[test]
fn a_firmware_with_the_format_of_an_earlier_version_keeps_its_units() {
    let log = log::<Hose>(stable(16), HoseV0::ULOG_FORMAT, &payload![1_u64, 250.0_f32]);
    assert_eq!(first::<Hose>(open(&log).written_by(firmwares::FORK)).unwrap().width, 2.5);
}

#[test]
fn the_plan_says_if_the_named_firmware_does_not_have_the_format() {
    let is_ignored = |firmware: Firmware, fields| {
        let log = log::<Valve>(stable(16), fields, &[]);
        open(&log).written_by(firmware).plan::<Valve>("valve").unwrap().ignores_written_by
    };
    for firmware in [firmwares::FORK, firmwares::OWN] {
        assert!(!is_ignored(firmware, Valve::ULOG_FORMAT));
        assert!(is_ignored(firmware, "uint8_t state;"));
    }
}
