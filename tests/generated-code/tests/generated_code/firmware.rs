//! The firmware check, against a vehicle that answers as PX4 does.

use std::time::Duration;

use generated_code::px4::topics::{from_vehicle, to_vehicle};
use generated_code::px4::{self, MessageFormatRequest, MessageFormatResponse};
use uorbgen_runtime::bridge::{Finding, FirmwareCheck};
use uorbgen_runtime::prelude::*;

fn answer(request: MessageFormatRequest, hash: Option<u32>) -> MessageFormatResponse {
    let MessageFormatRequest { topic_name, protocol_version, .. } = request;
    let (success, message_hash) = (hash.is_some(), hash.unwrap_or(0));
    MessageFormatResponse { timestamp: 0, protocol_version, topic_name, success, message_hash }
}

/// Runs it to its end. Returns each request with its time in milliseconds.
fn run<const N: usize>(
    check: &mut FirmwareCheck<'_, N>,
    vehicle: impl Fn(MessageFormatRequest, u128) -> Option<MessageFormatResponse>,
) -> Vec<(String, u128)> {
    let (mut now, mut asked) = (Duration::ZERO, Vec::new());
    while let Some(deadline) = check.next_deadline() {
        assert_eq!(check.outcome(), None);
        now = now.max(deadline);
        let Some(request) = check.poll::<MessageFormatRequest>(now) else { continue };
        assert_eq!(check.poll::<MessageFormatRequest>(now), None, "one request at a time");
        assert_eq!(request.protocol_version, 1);
        asked.push((request.topic_name.to_string(), now.as_millis()));
        vehicle(request, now.as_millis()).inspect(|response| check.on_response(response));
    }
    asked
}

#[test]
fn each_topic_gets_its_finding() {
    let battery = from_vehicle::BATTERY_STATUS.namespace("uav1").instance(1);
    let mut check = FirmwareCheck::new([
        &to_vehicle::VEHICLE_COMMAND,
        &battery,
        &from_vehicle::VEHICLE_ODOMETRY,
        &from_vehicle::VEHICLE_STATUS,
        &to_vehicle::TRAJECTORY_SETPOINT,
    ]);
    let asked = run(&mut check, |request, _| match request.topic_name.to_str().unwrap() {
        "/vehicle_command" => Some(answer(request, Some(px4::VehicleCommand::HASH))),
        "/battery_status" => Some(answer(request, Some(px4::BatteryStatusV0::HASH))),
        "/vehicle_status" => Some(answer(request, Some(7))),
        "/trajectory_setpoint" => Some(answer(request, None)),
        _ => None,
    });
    use Finding::*;
    let findings: Vec<_> = check.reports().map(|report| report.finding()).collect();
    assert_eq!(findings, [Same, Earlier(0), NoAnswer, Different, Unknown]);
    assert_eq!(
        [check.finding(&battery), check.finding(&to_vehicle::OFFBOARD_CONTROL_MODE)],
        [Some(Earlier(0)), None]
    );
    let unanswered = asked.iter().filter(|(name, _)| name == "/vehicle_odometry");
    assert_eq!(unanswered.map(|(_, at)| *at).collect::<Vec<_>>(), [0, 300, 600, 900, 1200]);

    let text = check.outcome().unwrap().unwrap_err().to_string();
    let topics: Vec<_> =
        text.lines().skip(1).map(|line| line.trim().split(':').next().unwrap()).collect();
    assert_eq!(
        topics,
        ["battery_status", "vehicle_odometry", "vehicle_status", "trajectory_setpoint"]
    );
}

#[test]
fn it_goes_on_asking_through_discovery_and_then_gives_up_on_all() {
    let fresh = || {
        FirmwareCheck::new([
            &to_vehicle::VEHICLE_COMMAND,
            &to_vehicle::VEHICLE_COMMAND_MODE_EXECUTOR,
        ])
    };
    let mut late = fresh();
    run(&mut late, |request, now| {
        (now > 8000).then(|| answer(request, Some(px4::VehicleCommand::HASH)))
    });
    assert_eq!(late.outcome(), Some(Ok(())));

    let mut silent = fresh();
    assert_eq!(run(&mut silent, |_, _| None).last(), Some(&("/vehicle_command".to_owned(), 9900)));
    assert!(silent.outcome().unwrap().unwrap_err().to_string().starts_with("no vehicle answered"));
}

#[test]
fn only_an_answer_about_the_topic_counts() {
    let mut check = FirmwareCheck::new([&from_vehicle::VEHICLE_STATUS]);
    let mut hear = |name: &str, hash| {
        let topic_name = FixedStr::new(name).unwrap();
        check.on_response(&answer(MessageFormatRequest { topic_name, ..Default::default() }, hash));
        check.outcome()
    };
    // Another program has asked for these wrongly.
    assert_eq!(
        [hear("vehicle_status", None), hear("/fmu/out/vehicle_status_v4", None)],
        [None, None]
    );
    assert_eq!(hear("/fmu/out/vehicle_status", Some(px4::VehicleStatus::HASH)), Some(Ok(())));
}

#[test]
fn versions_that_share_a_layout_are_all_named() {
    let mut check = FirmwareCheck::new([&from_vehicle::VEHICLE_COMMAND_ACK]);
    run(&mut check, |request, _| Some(answer(request, Some(px4::VehicleCommandAckV0::HASH))));
    let names: Vec<_> =
        check.reports().flat_map(|report| report.versions()).map(|own| own.ros_name()).collect();
    assert_eq!(names, ["/fmu/out/vehicle_command_ack", "/fmu/out/vehicle_command_ack_v1"]);
}

#[test]
fn an_answer_kept_from_an_earlier_run_costs_no_tries() {
    let mut check =
        FirmwareCheck::new([&from_vehicle::VEHICLE_STATUS, &to_vehicle::VEHICLE_COMMAND]);
    let topic_name = FixedStr::new("/vehicle_command").unwrap();
    let kept = MessageFormatRequest { topic_name, ..Default::default() };
    run(&mut check, |request, now| match now {
        ..3000 => None,
        3000 => Some(answer(kept, Some(px4::VehicleCommand::HASH))),
        _ => Some(answer(request, Some(px4::VehicleStatus::HASH))),
    });
    assert_eq!(check.outcome(), Some(Ok(())));
}

#[test]
fn a_late_answer_counts_and_silence_is_no_mismatch() {
    let namespace = String::from("uav1");
    let status = from_vehicle::VEHICLE_STATUS.namespace(&namespace);
    let mut check =
        FirmwareCheck::new([&to_vehicle::VEHICLE_COMMAND, &status, &from_vehicle::BATTERY_STATUS]);
    run(&mut check, |request, _| match request.topic_name.to_str().unwrap() {
        "/vehicle_command" => Some(answer(request, Some(px4::VehicleCommand::HASH))),
        "/battery_status" => {
            let topic_name = FixedStr::new("/vehicle_status").unwrap();
            Some(answer(
                MessageFormatRequest { topic_name, ..request },
                Some(px4::VehicleStatus::HASH),
            ))
        }
        _ => None,
    });
    assert_eq!(check.finding(&from_vehicle::VEHICLE_STATUS), Some(Finding::Same));
    let error: Box<dyn std::error::Error> = check.outcome().unwrap().unwrap_err().into();
    assert!(error.to_string().starts_with("the vehicle answered only part"));
}
