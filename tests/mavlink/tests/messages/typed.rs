//! Requests, acks and cancels as the `mavlink` crate's messages.

use mavlink::MavHeader;
use mavlink::dialects::common::MavFrame::*;
use mavlink::dialects::common::{COMMAND_INT_DATA, MavCmd, MavMessage, MavResult};
use px4_bindings::vehicle_command::cmd;
use uorbgen_runtime::command::{Ack, Address, Cancel, CommandResult, Form, Frame, Request};
use uorbgen_runtime::mavlink::*;
use uorbgen_runtime::prelude::*;

use crate::{HEADER, NAN, ROUTE, raw, request};

fn at(x: f64, y: f64) -> Request {
    raw(195, [x, y, 30.0]).with_position()
}

#[test]
fn a_command_without_a_position_goes_as_command_long() {
    let mut arm = request(cmd::ComponentArmDisarm::new().with_arm(true).with_force(true));
    arm.confirmation = Some(2);
    let MavMessage::COMMAND_LONG(data) = to_message(&arm, MAV_FRAME_GLOBAL).unwrap() else {
        panic!("another message")
    };
    assert_eq!(
        (data.command, data.param1, data.param2),
        (MavCmd::MAV_CMD_COMPONENT_ARM_DISARM, 1.0, 21196.0)
    );
    assert_eq!((data.target_system, data.target_component, data.confirmation), (1, 2, 2));
    assert!(data.param5.is_nan());
    assert_eq!(from_command_long(HEADER, &data), Ok(arm));
}

#[test]
fn a_position_is_scaled_by_its_frame() {
    for (frame, x, y) in [
        (MAV_FRAME_GLOBAL, 473_977_420, -1_234_567_891),
        (MAV_FRAME_GLOBAL_RELATIVE_ALT, 473_977_420, -1_234_567_891),
        (MAV_FRAME_MISSION, 473_977_420, -1_234_567_891),
        (MAV_FRAME_LOCAL_NED, 473_977, -1_234_568),
    ] {
        let MavMessage::COMMAND_INT(data) =
            to_message(&at(47.397742, -123.4567891), frame).unwrap()
        else {
            panic!("another message")
        };
        assert_eq!((data.frame, data.x, data.y, data.z), (frame, x, y, 30.0));
    }
    let global = to_command_int(&at(47.397742, -123.4567891), MAV_FRAME_GLOBAL).unwrap();
    assert_eq!(
        from_command_int(HEADER, &global).unwrap().command,
        at(47.397742, -123.4567891).command
    );
    let local = to_command_int(&at(12.5, -3.0), MAV_FRAME_BODY_FRD).unwrap();
    assert_eq!(from_command_int(HEADER, &local).unwrap().command, at(12.5, -3.0).command);
}

#[test]
fn an_unset_position_is_int32_max() {
    let data = to_command_int(&request(cmd::NavTakeoff::new()), MAV_FRAME_GLOBAL).unwrap();
    assert_eq!((data.x, data.y), (i32::MAX, i32::MAX));
    assert!(from_command_int(HEADER, &data).unwrap().command.params.get(Slot::Param5).is_nan());
}

#[test]
fn what_is_no_position_is_not_scaled() {
    let data = to_command_int(&raw(310, [33.0, NAN, NAN]), MAV_FRAME_GLOBAL).unwrap();
    assert_eq!((data.frame, data.x), (MAV_FRAME_MISSION, 33));
    let fraction = raw(310, [0.5, NAN, NAN]);
    assert_eq!(
        to_command_int(&fraction, MAV_FRAME_GLOBAL).unwrap_err(),
        ConvertError::Param { slot: Slot::Param5, value: 0.5 }
    );
}

#[test]
fn a_takeoff_goes_as_command_int_only_with_a_position_or_a_frame() {
    let is_int = |builder, frame| {
        matches!(to_message(&request(builder), frame).unwrap(), MavMessage::COMMAND_INT(_))
    };
    let climb = cmd::NavTakeoff::new().with_altitude(20.0);
    assert!(!is_int(cmd::NavTakeoff::new(), MAV_FRAME_GLOBAL));
    assert!(!is_int(cmd::NavTakeoff::new(), MAV_FRAME_GLOBAL_RELATIVE_ALT));
    assert!(!is_int(climb, MAV_FRAME_GLOBAL));
    assert!(is_int(climb, MAV_FRAME_GLOBAL_RELATIVE_ALT));
    assert!(is_int(climb.with_latitude(47.0).with_longitude(8.0), MAV_FRAME_GLOBAL));
}

#[test]
fn what_arrives_is_scaled_by_its_command_and_keeps_its_frame() {
    use MavCmd::*;
    for (command, frame, expected, has_position) in [
        (MAV_CMD_PREFLIGHT_CALIBRATION, MAV_FRAME_GLOBAL, 1.0, false),
        (MAV_CMD_PREFLIGHT_CALIBRATION, MAV_FRAME_LOCAL_NED, 1.0, false),
        (MAV_CMD_DO_SET_ACTUATOR, MAV_FRAME_MISSION, 1e-7, false),
        (MAV_CMD_DO_REPOSITION, MAV_FRAME_MISSION, 1e-7, true),
        (MAV_CMD_DO_REPOSITION, MAV_FRAME_GLOBAL_RELATIVE_ALT, 1e-7, true),
        (MAV_CMD_DO_REPOSITION, MAV_FRAME_LOCAL_FLU, 1e-4, true),
    ] {
        let data = COMMAND_INT_DATA { command, frame, x: 1, ..COMMAND_INT_DATA::DEFAULT };
        let request = from_command_int(HEADER, &data).unwrap();
        assert_eq!(
            (request.command.params.get(Slot::Param5), request.has_position, request.frame),
            (expected, has_position, Frame::from(frame)),
            "{command:?} in {frame:?}"
        );
    }
}

#[test]
fn each_position_of_the_bindings_is_scaled_on_arrival() {
    let commands = px4_bindings::VehicleCommand::DESCRIPTOR.commands.iter();
    let mut positions = 0;
    for command in commands.filter(|command| command.id <= 0xffff) {
        let mut sent = raw(command.id, [47.0, 8.0, 0.0]);
        (sent.has_position, sent.form) = (command.has_position, Form::Int);
        let Incoming::Command { request, .. } = crate::round_trip(Payload::from_request(&sent))
        else {
            panic!("another message")
        };
        assert_eq!(request.command, sent.command);
        assert!(request.has_position || !command.has_position, "{}", command.name);
        positions += usize::from(command.has_position);
    }
    assert!(positions > 15);
}

#[test]
fn actuators_5_and_6_are_scaled_and_go_together() {
    let data = to_command_int(&raw(187, [0.5, -1.0, 0.0]), MAV_FRAME_LOCAL_NED).unwrap();
    assert_eq!((data.frame, data.x, data.y), (MAV_FRAME_MISSION, 5_000_000, -10_000_000));
    let lone = raw(187, [0.5, NAN, 0.0]);
    assert_eq!(
        to_command_int(&lone, MAV_FRAME_GLOBAL).unwrap_err(),
        ConvertError::Param { slot: Slot::Param5, value: 0.5 }
    );
    assert_eq!(to_command_long(&lone).unwrap().param5, 0.5);
}

#[test]
fn half_a_position_is_refused_in_either_form() {
    for (half, slot) in [([47.0, NAN, 0.0], Slot::Param6), ([NAN, 8.0, 0.0], Slot::Param5)] {
        for request in [raw(192, half), raw(192, half).with_position()] {
            let errors = [
                to_message(&request, MAV_FRAME_GLOBAL).unwrap_err(),
                Payload::from_request(&request).unwrap_err(),
            ];
            for error in errors {
                assert!(
                    matches!(error, ConvertError::HalfPosition { missing, .. } if missing == slot)
                );
            }
        }
    }
}

#[test]
fn what_does_not_fit_is_an_error() {
    let error = |request: Request, frame| to_message(&request, frame).unwrap_err();
    assert_eq!(error(raw(100_001, [NAN; 3]), MAV_FRAME_GLOBAL), ConvertError::Command(100_001));
    let mut executor = request(cmd::NavLand::new());
    executor.route.source_component = 1000;
    assert_eq!(error(executor, MAV_FRAME_GLOBAL), ConvertError::Component(1000));
    for (x, frame) in [
        (215.0, MAV_FRAME_GLOBAL),
        (214_748.364_7, MAV_FRAME_LOCAL_NED),
        (f64::INFINITY, MAV_FRAME_GLOBAL),
    ] {
        assert_eq!(error(at(x, 0.0), frame), ConvertError::Param { slot: Slot::Param5, value: x });
    }
    let mask = raw(1000, [16_777_217.0, NAN, NAN]);
    assert_eq!(
        error(mask, MAV_FRAME_GLOBAL),
        ConvertError::Param { slot: Slot::Param5, value: 16_777_217.0 }
    );
    let mut above_home = at(47.0, 8.0);
    above_home.form = Form::Long;
    assert_eq!(
        error(above_home, MAV_FRAME_GLOBAL_RELATIVE_ALT),
        ConvertError::Frame(MAV_FRAME_GLOBAL_RELATIVE_ALT)
    );
}

#[test]
fn acks_convert_both_ways() {
    let ack = Ack::new(22, CommandResult::InProgress, Address { system: 3, component: 4 })
        .with_params(40, -9);
    let data = to_command_ack(&ack).unwrap();
    assert_eq!(
        (data.command, data.result),
        (MavCmd::MAV_CMD_NAV_TAKEOFF, MavResult::MAV_RESULT_IN_PROGRESS)
    );
    assert_eq!(
        (data.progress, data.result_param2, data.target_system, data.target_component),
        (40, -9, 3, 4)
    );
    assert_eq!(from_command_ack(HEADER, &data), Ok(ack.with_source(ROUTE.source())));
    assert_eq!(
        from_command_ack(MavHeader { system_id: 256, ..HEADER }, &data),
        Err(ConvertError::System(256))
    );
    let to_executor = Ack::new(22, CommandResult::Accepted, Address { system: 1, component: 1000 });
    assert_eq!(to_command_ack(&to_executor).unwrap_err(), ConvertError::Component(1000));
}

#[test]
fn cancels_convert_both_ways() {
    let cancel = Cancel { command: 241, route: ROUTE };
    let data = to_command_cancel(&cancel).unwrap();
    assert_eq!(
        (data.command, data.target_system, data.target_component),
        (MavCmd::MAV_CMD_PREFLIGHT_CALIBRATION, 1, 2)
    );
    assert_eq!(read(HEADER, &MavMessage::COMMAND_CANCEL(data)), Ok(Some(Incoming::Cancel(cancel))));
}
