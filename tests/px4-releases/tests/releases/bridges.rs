//! Type hashes, the stock topics, and one release's vehicle beside another's bindings.

use std::collections::BTreeMap;
use std::time::Duration;

use px4_releases::main::topics::from_vehicle;
use px4_releases::{main, v1_16};
use serde_json::{Value, json};
use uorbgen::{Code, Generator};
use uorbgen_runtime::bridge::{Finding, FirmwareCheck, ZenohError};
use uorbgen_runtime::prelude::*;

use crate::{in_corpus, inspect, read_json, uorbgen};

#[test]
fn type_hashes_are_those_of_ros_2() {
    for release in ["firmware", "v1.16"] {
        let output = uorbgen(&["inspect"], &[in_corpus("px4").join(release)]);
        let model: Value = serde_json::from_slice(&output.stdout).unwrap();
        let mut ours = BTreeMap::new();
        let mut add = |name: String, entry: &Value| ours.insert(name, entry["type_hash"].clone());
        for message in model["messages"].as_array().unwrap() {
            add(format!("px4_msgs/msg/{}", message["name"].as_str().unwrap()), message);
        }
        for service in model["services"].as_array().unwrap() {
            let name = format!("px4_msgs/srv/{}", service["name"].as_str().unwrap());
            add(format!("{name}_Request"), &service["request"]);
            add(format!("{name}_Response"), &service["response"]);
            add(name, service);
        }
        let mut theirs = read_json(&format!("px4/{release}/type_hashes.json"));
        // It is part of the service's hash, and we make no type of it.
        theirs.as_object_mut().unwrap().remove("px4_msgs/srv/VehicleCommand_Event");
        assert_eq!(json!(ours), theirs, "{release}");
    }
}

#[test]
fn generated_code_has_the_same_hashes() {
    fn hash<M: Message>() -> (String, String) {
        (format!("px4_msgs/msg/{}", M::NAME), M::TYPE_HASH.to_string())
    }
    let theirs = read_json("px4/firmware/type_hashes.json");
    each_of_main!(hash).into_iter().for_each(|(name, hash)| assert_eq!(theirs[&name], hash));

    use px4_bindings::services::*;
    let ours = [
        VEHICLE_COMMAND.type_hash(),
        VehicleCommandRequest::TYPE_HASH,
        VehicleCommandResponse::TYPE_HASH,
    ];
    for (suffix, hash) in ["", "_Request", "_Response"].into_iter().zip(ours) {
        assert_eq!(theirs[format!("px4_msgs/srv/VehicleCommand{suffix}")], hash.to_string());
    }
}

#[test]
fn the_presets_topics_are_the_firmwares() {
    let [stock, firmware] = ["main", "firmware"].map(|release| inspect(release, &[]));
    let mut current = 0;
    for (name, message) in stock.as_object().unwrap() {
        assert_eq!(message["bridged"], firmware[name]["bridged"], "{name}");
        current += if message["family"] == *name {
            message["bridged"].as_array().unwrap().len()
        } else {
            0
        };
    }
    assert_eq!(current, 64);
    assert_eq!(
        firmware["VehicleGlobalPositionV0"]["bridged"][0]["dds_name"],
        "rt/fmu/in/aux_global_position"
    );
    assert_eq!(from_vehicle::VEHICLE_GPS_POSITION.type_name(), "px4_msgs::msg::dds_::SensorGps_");

    let found = Generator::new().input(in_corpus("px4/firmware")).check().unwrap();
    assert!(
        found.iter().all(|lint| ![Code::BridgeEntry, Code::SkippedService].contains(&lint.code()))
    );
}

#[test]
fn every_payload_with_px4s_spare_bytes_decodes() {
    fn decodes<M: Message>() -> bool {
        [16, 28].into_iter().all(|spare| {
            let mut payload = vec![0xff; (M::UORB_SIZE + spare).max(M::CDR_SIZE_WITH_HEADER)];
            M::ZERO.to_cdr(&mut payload).unwrap();
            M::from_zenoh_payload(&payload) == Ok(M::ZERO)
        })
    }
    assert_eq!(each_of_main!(decodes), [true; 280]);
}

#[test]
fn a_battery_status_of_1_16_is_not_our_version_0() {
    let hashes = read_json("px4/v1.16/expected.json");
    let mut check =
        FirmwareCheck::new([&from_vehicle::BATTERY_STATUS, &from_vehicle::VEHICLE_ODOMETRY]);
    for message in ["BatteryStatus", "VehicleOdometry"] {
        let request: main::MessageFormatRequest = check.poll(Duration::ZERO).unwrap();
        check.on_response(&main::MessageFormatResponse {
            topic_name: request.topic_name,
            success: true,
            message_hash: hashes[message]["hash"].as_u64().unwrap().try_into().unwrap(),
            ..Default::default()
        });
    }
    let findings: Vec<_> = check.reports().map(|report| report.finding()).collect();
    assert_eq!(findings, [Finding::Different, Finding::Same]);

    let key = v1_16::topics::from_vehicle::BATTERY_STATUS.zenoh_key(0).to_string();
    let mut payload = [0; v1_16::BatteryStatus::CDR_SIZE_WITH_HEADER];
    v1_16::BatteryStatus::ZERO.to_cdr(&mut payload).unwrap();
    let read = main::BatteryStatus::from_zenoh(&key, &payload);
    assert!(matches!(read, Err(ZenohError::UnknownHash { .. })));
}
