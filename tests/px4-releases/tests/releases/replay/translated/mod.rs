//! The flights of all five firmwares, through the types of main alone.

mod older_types;
mod sending;
mod table;

use std::collections::BTreeSet;
use std::time::Duration;

use serde_json::{Value, json};
use uorbgen_runtime::Message;
use uorbgen_runtime::bridge::{AnyTopic, Firmware, FromVehicle, Topic};
use uorbgen_runtime::descriptor::FieldType;

use self::all::topics::from_vehicle;
use self::all::{MessageFormatRequest, MessageFormatResponse, firmwares};
use super::bindings::Decoded;
use super::fields::scalars;
use super::{capture, samples};
use crate::{CHECKOUTS, flatten, in_corpus, unhex};

/// The bridged messages of main's checkout, which names the four releases.
mod all {
    use super::Received;
    uorbgen_runtime::include_messages!("all");
    include!(concat!(env!("OUT_DIR"), "/all.rs"));
}

const RELEASES: [&str; 5] = ["1.14", "1.15", "1.16", "1.17", "main"];

fn firmware(release: &str) -> Firmware {
    firmwares::by_name(if release == "main" { "own" } else { release }).unwrap()
}

/// Takes the Zenoh key, if there is one, and the payload.
type Decode = Box<dyn Fn(Option<&str>, &[u8]) -> Decoded>;

/// A topic that one firmware writes.
struct Received {
    topic: AnyTopic<'static>,
    missing_fields: &'static [&'static str],
    decode: Decode,
}

impl Received {
    fn on<M: Message>(topic: Topic<'static, M, FromVehicle>, firmware: Firmware) -> Option<Self> {
        let topic = topic.on(firmware).ok()?;
        let decode = move |key: Option<&str>, payload: &[u8]| {
            Decoded::of(match key {
                Some(key) => topic.decode_zenoh(key, payload).unwrap(),
                None => topic.decode(payload).unwrap(),
            })
        };
        Some(Self {
            topic: *topic,
            missing_fields: topic.missing_fields(),
            decode: Box::new(decode),
        })
    }

    fn check(&self, release: &str, key: Option<&str>, sample: &Value) {
        let decoded = (self.decode)(key, &unhex(&sample["payload"]));
        let (message, recorded) = (decoded.descriptor.name, flatten(sample["value"].clone()));
        for scalar in scalars(&decoded) {
            let (path, value) = (&scalar.path, &scalar.value);
            let is_missing = self.missing_fields.contains(&path.split('[').next().unwrap());
            let expected = table::expected(release, message, path, &recorded);
            assert_eq!(is_missing, expected.is_none(), "{release} {message}.{path}");
            let is_float = matches!(scalar.field.field_type, FieldType::F32 | FieldType::F64);
            if let Some(expected) = expected.or(is_float.then(|| json!("NaN"))) {
                assert_eq!(*value, expected, "{release} {message}.{path}");
            }
        }
    }
}

#[test]
fn every_payload_over_dds_has_the_recorded_meaning() {
    let mut gone = BTreeSet::new();
    let counts = RELEASES.map(|release| {
        let (topics, mut count) = (all::received(firmware(release)), 0);
        for (name, captured) in capture(release, "dds") {
            let topic = topics.iter().find(|own| own.topic.dds_name() == *name);
            for sample in samples(&captured) {
                match topic {
                    Some(topic) => topic.check(release, None, sample),
                    None => _ = gone.insert(name.clone()),
                }
                count += 1;
            }
        }
        count
    });
    assert_eq!((counts, gone), ([38, 109, 114, 126, 125], BTreeSet::new()));
}

#[test]
fn over_zenoh_the_keys_tell_the_firmware_and_every_payload_has_the_recorded_meaning() {
    for release in ["1.17", "main"] {
        let keys = capture(release, "zenoh");
        let found = firmwares::from_zenoh_keys(keys.keys()).unwrap();
        assert_eq!(found.name(), firmware(release).name());
        let topics = all::received(found);
        for (key, captured) in &keys {
            let topic = topics.iter().find(|own| own.topic.zenoh_key(0) == key.as_str()).unwrap();
            samples(captured).iter().for_each(|sample| topic.check(release, Some(key), sample));
        }
    }
    assert_eq!(firmwares::from_zenoh_keys(["0/chatter", "0/fmu/out/wind"]), None);
}

#[test]
fn the_recorded_answers_tell_each_firmware() {
    for release in &RELEASES[1..] {
        let mut check = firmwares::check();
        for sample in samples(&capture(release, "dds")["rt/fmu/out/message_format_response"]) {
            check
                .on_response(&MessageFormatResponse::from_cdr(&unhex(&sample["payload"])).unwrap());
        }
        // The capture asked only for the topics that the firmware bridges.
        while let Some(now) = check.next_deadline() {
            check.poll::<MessageFormatRequest>(now + Duration::from_secs(1));
        }
        assert_eq!(check.outcome().unwrap().unwrap().name(), firmware(release).name());
    }
}

fn flight<M: Message>(topic: Topic<'static, M, FromVehicle>, release: &str) -> Vec<M> {
    let topic = topic.on(firmware(release)).unwrap();
    let captured = &capture(release, "dds")[&topic.dds_name().to_string()];
    samples(captured)
        .iter()
        .map(|sample| topic.decode(&unhex(&sample["payload"])).unwrap())
        .collect()
}

#[test]
fn the_disarm_on_landing_reads_the_same_in_all_five() {
    use all::vehicle_status::{ArmDisarmReason, ArmingState};
    for release in RELEASES {
        let last = flight(from_vehicle::VEHICLE_STATUS, release).pop().unwrap();
        let state = (last.arming_state, last.latest_disarming_reason);
        assert_eq!(state, (ArmingState::Disarmed, ArmDisarmReason::Landing), "{release}");
    }
}

#[test]
fn the_batterys_warnings_read_the_same_in_the_four_that_send_them() {
    use all::battery_status::Warning;
    for release in &RELEASES[1..] {
        let mut warnings: Vec<_> =
            flight(from_vehicle::BATTERY_STATUS, release).iter().map(|own| own.warning).collect();
        warnings.sort();
        warnings.dedup();
        assert_eq!(
            warnings,
            [Warning::None, Warning::Low, Warning::Critical, Warning::Emergency],
            "{release}"
        );
    }
}

#[test]
fn any_checkout_can_be_our_own_with_no_warning_and_so_no_topic_left_out() {
    let folders: Vec<_> =
        CHECKOUTS[1..].iter().chain(&["firmware"]).map(|own| in_corpus("px4").join(own)).collect();
    for own in &folders {
        let ours = uorbgen::Generator::new().input(own).bridged(true).format(false);
        let others = folders.iter().enumerate();
        let generator =
            others.fold(ours, |all, (index, folder)| all.firmware(index.to_string(), folder));
        assert_eq!(generator.rust().unwrap().warnings().to_string(), "", "{own:?}");
    }
}
