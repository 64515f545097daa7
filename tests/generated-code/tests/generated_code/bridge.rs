//! Typed topics, Zenoh and the command service.

use generated_code::hard::{tank_v0, Switch, SwitchV0, Tank, TankV0};
use generated_code::px4::services::{self, VehicleCommandRequest, VehicleCommandResponse};
use generated_code::px4::topics::{from_vehicle, to_vehicle};
use generated_code::px4::vehicle_command::cmd;
use generated_code::px4::{self, BatteryStatus, BatteryStatusV0, VehicleCommandAck, VehicleStatus};
use uorbgen_runtime::bridge::{Attachment, Durability, Reliability, TypeHash, ZenohError};
use uorbgen_runtime::descriptor::Direction;
use uorbgen_runtime::prelude::*;

#[test]
fn a_topic_has_px4s_names() {
    let status = from_vehicle::VEHICLE_STATUS;
    assert_eq!(status.dds_name(), "rt/fmu/out/vehicle_status_v4");
    assert_eq!(status.ros_name().to_string(), "/fmu/out/vehicle_status_v4");
    assert_ne!(status.dds_name(), "rt/fmu/out/vehicle_status_v41");
    assert_eq!(status.zenoh_pattern(7), "7/fmu/out/vehicle_status/*/*");

    let namespace = String::from("/uav1/");
    let battery = from_vehicle::BATTERY_STATUS.namespace(&namespace).instance(1);
    let names: Vec<_> = battery.versions().map(|topic| topic.dds_name()).collect();
    assert_eq!(names, ["rt/uav1/fmu/out/battery_status1", "rt/uav1/fmu/out/battery_status1_v1"]);
    assert_eq!((battery.uorb_name(), battery.in_version(2)), ("battery_status", None));

    let odometry = to_vehicle::VEHICLE_VISUAL_ODOMETRY;
    let start = "0/fmu/in/vehicle_visual_odometry/px4_msgs::msg::dds_::VehicleOdometry_/RIHS01_";
    assert_eq!(odometry.zenoh_key(0).to_string().strip_prefix(start).map(str::len), Some(64));
    assert_eq!(odometry.direction(), Direction::In);
}

#[test]
fn the_settings_suit_px4s_ends() {
    let topics = [
        *from_vehicle::VEHICLE_STATUS,
        *from_vehicle::VEHICLE_COMMAND_ACK,
        *to_vehicle::TRAJECTORY_SETPOINT,
    ];
    assert_eq!(topics.map(|topic| topic.qos().reliability), [Reliability::BestEffort; 3]);
    assert_eq!(
        topics.map(|topic| (topic.qos().durability, topic.qos().depth)),
        [(Durability::Volatile, 1), (Durability::Volatile, 8), (Durability::Volatile, 1)]
    );
}

#[test]
fn look_ups_accept_an_instance() {
    let by_dds = |name| px4::REGISTRY.by_dds_topic(name).map(|message| message.name);
    assert_eq!(by_dds("rt/uav1/fmu/out/battery_status1_v1"), Some("BatteryStatus"));
    assert_eq!(by_dds("/fmu/out/battery_status0"), Some("BatteryStatusV0"));
    assert_eq!(
        ["battery_status1_v2", "battery_status_1", "battery_status01", "battery_status256"]
            .map(by_dds),
        [None; 4]
    );
    assert_eq!(px4::REGISTRY.by_topic("battery_status2").unwrap().name, "BatteryStatus");
    assert_eq!(BatteryStatus::version_of_topic("battery_status12_v1"), Ok(1));
    // Here the digit is part of another topic's own name.
    let hard = |name| generated_code::hard::REGISTRY.by_topic(name).map(|message| message.name);
    assert_eq!(
        [hard("jar1"), hard("jar2"), hard("jar23")],
        [Some("Jar"), Some("Jar2"), Some("Jar2")]
    );
}

/// As PX4 sends it: its whole buffer, with old bytes after the message.
fn sample<M: Message>(message: M) -> (String, Vec<u8>) {
    let mut payload = vec![0xa5; M::UORB_SIZE + 28];
    message.to_cdr(&mut payload).unwrap();
    (format!("0/fmu/out/x/{}/{}", M::DDS_TYPE_NAME, M::TYPE_HASH), payload)
}

#[test]
fn the_keys_hash_picks_the_version() {
    let (key, payload) = sample(BatteryStatusV0 { voltage_v: 16.8, ..Default::default() });
    assert_eq!(BatteryStatus::from_zenoh(&key, &payload).unwrap().voltage_v, 16.8);

    let status = VehicleStatus { failsafe: true, ..Default::default() };
    let (key, mut payload) = sample(status);
    assert_eq!(from_vehicle::VEHICLE_STATUS.decode_zenoh(&key, &payload), Ok(status));
    assert!(VehicleStatus::from_cdr(&payload).is_err());
    payload.push(0);
    assert!(matches!(VehicleStatus::from_zenoh(&key, &payload), Err(ZenohError::Decode(_))));
    assert!(VehicleStatus::from_zenoh(&key, &payload[..VehicleStatus::CDR_SIZE]).is_err());

    let (key, payload) = sample(TankV0 { kind: tank_v0::Kind::A, ..Default::default() });
    assert_eq!(Tank::from_zenoh(&key, &payload).unwrap().kind.to_string(), "A");
}

#[test]
fn an_unknown_hash_is_refused_with_both_shown() {
    let theirs = format!("RIHS01_828bddbb{}", "0".repeat(56));
    let (_, payload) = sample(VehicleStatus::default());
    let error =
        VehicleStatus::from_zenoh(&format!("0/x/{theirs}"), &payload).unwrap_err().to_string();
    assert!(error.contains(&theirs) && error.contains(&VehicleStatus::TYPE_HASH.to_string()));
}

#[test]
fn a_key_without_a_hash_has_no_default_version() {
    let (key, payload) = sample(BatteryStatus::ZERO);
    for key in [
        "0/fmu/out/battery_status/T_/TypeHashNotSupported",
        "battery_status",
        "",
        &key[..key.len() - 1],
    ] {
        assert!(matches!(BatteryStatus::from_zenoh(key, &payload), Err(ZenohError::NoHash { .. })));
    }
    assert_eq!(BatteryStatus::from_zenoh_payload(&payload), Ok(BatteryStatus::ZERO));
    assert_eq!(TypeHash::parse(&format!("RIHS01_+{}", "0".repeat(63))), None);
    assert_eq!(TypeHash::parse(&format!("RIHS01_{}", "é".repeat(32))), None);
}

#[test]
fn versions_that_share_a_hash_are_read_only_where_they_agree() {
    for result in 0..=9 {
        let ack = VehicleCommandAck { result: result.into(), ..Default::default() };
        let (key, payload) = sample(ack);
        assert_eq!(VehicleCommandAck::from_zenoh(&key, &payload), Ok(ack));
    }
    let read = |state: u8| {
        let (key, payload) = sample(SwitchV0 { timestamp: 0, state: state.into() });
        Switch::from_zenoh(&key, &payload)
    };
    assert!(read(0).is_ok() && matches!(read(1), Err(ZenohError::Ambiguous { .. })));
}

#[test]
fn an_attachment_has_33_bytes() {
    let attachment = Attachment { sequence: 2, timestamp_ns: 0x0301, publisher: [9; 16] };
    let bytes = [&[2, 0, 0, 0, 0, 0, 0, 0, 1, 3, 0, 0, 0, 0, 0, 0, 16][..], &[9; 16]].concat();
    assert_eq!(attachment.to_bytes()[..], bytes);
    assert_eq!([&bytes[..], &bytes[1..]].map(Attachment::from_bytes), [Some(attachment), None]);
}

#[test]
fn the_service_has_px4s_names_and_bytes() {
    let service = services::VEHICLE_COMMAND.namespace("uav1");
    assert_eq!(service.dds_request_name(), "rq/uav1/fmu/vehicle_commandRequest");
    assert_eq!(service.dds_reply_name(), "rr/uav1/fmu/vehicle_commandReply");
    assert_eq!(service.ros_name(), "/uav1/fmu/vehicle_command");
    assert_eq!(
        VehicleCommandResponse::DDS_TYPE_NAME,
        "px4_msgs::srv::dds_::VehicleCommand_Response_"
    );

    let command = cmd::NavLand::new().build(Route::from_companion(2), 5).unwrap();
    assert_eq!(
        (command.target_system, command.target_component, command.source_component),
        (2, 1, 191)
    );
    let request = VehicleCommandRequest { request: command };
    let mut bytes = [0; VehicleCommandRequest::CDR_SIZE_WITH_HEADER];
    assert_eq!(request.to_cdr(&mut bytes), Ok(bytes.len()));
    assert_eq!(bytes[4..], cdr_encoding::to_vec::<_, byteorder::LittleEndian>(&request).unwrap());
    assert_eq!(VehicleCommandRequest::from_cdr(&bytes).unwrap().request.decode(), command.decode());
    assert!(VehicleCommandResponse::from_cdr(&bytes).is_err());
}
