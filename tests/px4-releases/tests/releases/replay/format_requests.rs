//! Each firmware's answers to format requests, through a `FirmwareCheck`.

use std::time::Duration;

use uorbgen_runtime::bridge::{AnyTopic, Finding, FirmwareCheck, FormatRequest, FormatResponse};

use super::bindings::{self, main, v1_15, v1_16, v1_17};
use super::{capture, samples};
use crate::unhex;

/// The one topic of a release for which the capture has no answer.
const UNANSWERED: (&str, &str) = ("1.15", "register_ext_component_reply");

fn answers<R: FormatResponse>(release: &str) -> Vec<R> {
    let topics = capture(release, "dds");
    let samples = samples(&topics["rt/fmu/out/message_format_response"]).iter();
    samples.map(|sample| R::from_cdr(&unhex(&sample["payload"])).unwrap()).collect()
}

/// Asks for one topic, and gets the answers for all.
fn check<Q: FormatRequest>(topic: &AnyTopic<'_>, answers: &[impl FormatResponse]) -> Finding {
    let mut check = FirmwareCheck::new([topic]);
    assert!(check.poll::<Q>(Duration::ZERO).is_some());
    answers.iter().for_each(|answer| check.on_response(answer));
    let finding = check.finding(topic).unwrap_or_else(|| panic!("no answer for {topic:?}"));
    assert_eq!(check.outcome().unwrap().is_ok(), finding == Finding::Same);
    finding
}

#[test]
fn each_firmware_has_the_layouts_of_its_own_bindings() {
    /// Returns the number of topics that were checked.
    fn all_same<Q: FormatRequest, R: FormatResponse>(bindings: &bindings::Bindings) -> usize {
        let answers = answers::<R>(bindings.release);
        let topics = bindings.bridged.iter().map(|bridged| bridged.topic);
        let topics: Vec<_> =
            topics.filter(|topic| (bindings.release, topic.uorb_name()) != UNANSWERED).collect();
        assert_eq!(answers.len(), topics.len());
        for topic in &topics {
            assert_eq!(check::<Q>(topic, &answers), Finding::Same, "{topic:?}");
        }
        topics.len()
    }
    let [_, of_1_15, of_1_16, of_1_17, of_main] = &bindings::all();
    let counts = [
        all_same::<v1_15::MessageFormatRequest, v1_15::MessageFormatResponse>(of_1_15),
        all_same::<v1_16::MessageFormatRequest, v1_16::MessageFormatResponse>(of_1_16),
        all_same::<v1_17::MessageFormatRequest, v1_17::MessageFormatResponse>(of_1_17),
        all_same::<main::MessageFormatRequest, main::MessageFormatResponse>(of_main),
    ];
    assert_eq!(counts, [50, 51, 65, 65]);
}

#[test]
fn mains_bindings_know_another_firmwares_battery_from_their_own() {
    let findings = ["1.15", "1.16", "1.17"].map(|release| {
        let answers = answers::<main::MessageFormatResponse>(release);
        check::<main::MessageFormatRequest>(&main::topics::from_vehicle::BATTERY_STATUS, &answers)
    });
    assert_eq!(findings, [Finding::Different, Finding::Different, Finding::Same]);
}
