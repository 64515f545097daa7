//! A log that PX4 wrote, against the values that pyulog reads from it.

use std::collections::HashMap;
use std::time::Duration;

use px4_releases::flight::{REGISTRY, VehicleCommand, VehicleCommandAck};
use serde::Serialize;
use serde_json::Value;
use uorbgen_runtime::command::{Event, Request, Sender, SenderConfig};
use uorbgen_runtime::prelude::*;

use crate::{flatten, read_json, unhex};

type Decoder = fn(&[u8]) -> Value;

fn decoder<M: Message + Serialize>() -> (&'static str, Decoder) {
    (M::NAME, |payload| serde_json::to_value(M::from_uorb(payload).unwrap()).unwrap())
}

fn records() -> Vec<Value> {
    read_json("px4/flight/log.json")["records"].as_array().unwrap().clone()
}

fn payloads<M: Message>() -> Vec<M> {
    let records = records().into_iter().filter(|record| record["message"] == M::NAME);
    records.map(|record| M::from_uorb(&unhex(&record["payload"])).unwrap()).collect()
}

#[test]
fn every_format_matches() {
    let log = read_json("px4/flight/log.json");
    let formats = log["formats"].as_object().unwrap();
    assert_eq!(formats.len(), 105);
    for (topic, format) in formats {
        let message = REGISTRY.by_topic(topic).unwrap_or_else(|| panic!("no message on {topic}"));
        assert_eq!(
            [message.name, message.ulog_format],
            ["message", "ulog_format"].map(|key| format[key].as_str().unwrap())
        );
    }
}

#[test]
fn every_payload_holds_its_listed_values() {
    let decoders: HashMap<_, _> = each_of_flight!(decoder).into_iter().collect();
    assert_eq!(records().len(), 107);
    for record in records() {
        let ours =
            flatten(decoders[record["message"].as_str().unwrap()](&unhex(&record["payload"])));
        let listed = record["values"].as_object().unwrap();
        assert_eq!(
            ours.len(),
            listed.keys().filter(|path| !path.contains("_padding")).count(),
            "{}",
            record["topic"]
        );
        for (path, value) in ours {
            // serde_json writes null for what the list spells "nan" or "inf".
            let number = value.as_f64().or(value.as_bool().map(f64::from));
            assert_eq!(number, listed[&path].as_f64(), "{path} of {}", record["topic"]);
        }
    }
}

fn bits(command: &VehicleCommand) -> (u32, [u32; 5], [u64; 2]) {
    let VehicleCommand { param1, param2, param3, param4, param5, param6, param7, .. } = *command;
    (
        command.command.raw(),
        [param1, param2, param3, param4, param7].map(f32::to_bits),
        [param5, param6].map(f64::to_bits),
    )
}

#[test]
fn real_commands_survive_decoding_and_building() {
    let commands = payloads::<VehicleCommand>();
    assert_eq!(commands.len(), 8);
    for command in commands {
        let typed = command.decode();
        assert!(typed.descriptor().is_some(), "{typed}");
        assert_eq!(bits(&typed.build(Request::from(command).route, 0).unwrap()), bits(&command));
    }
}

#[test]
fn the_sender_matches_the_real_acks() {
    let acks = payloads::<VehicleCommandAck>();
    let mut answered = Vec::new();
    for command in payloads::<VehicleCommand>() {
        let mut sender: Sender = Sender::new(SenderConfig::default());
        sender.send(command).unwrap();
        assert!(matches!(sender.poll(Duration::ZERO), Some(Event::Transmit { .. })));
        // Every ack of the log is offered, and only the right one may be taken.
        for ack in &acks {
            if sender.on_ack(*ack, Duration::ZERO).is_some() {
                assert!(
                    matches!(sender.poll(Duration::ZERO), Some(Event::Finished { outcome, .. }) if outcome.is_accepted())
                );
                answered.push((
                    command.command.raw(),
                    ack.timestamp.abs_diff(command.timestamp) < 20_000,
                ));
            }
        }
    }
    assert_eq!(answered, [(401, true), (22, true), (400, true), (176, true)]);
}
