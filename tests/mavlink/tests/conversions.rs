//! Requests, acks and cancels as the `mavlink` crate's messages.

use mavlink::MavHeader;
use mavlink::dialects::common::MavFrame::*;
use mavlink::dialects::common::{MavCmd, MavMessage, MavResult};
use px4_bindings::VehicleCommand;
use px4_bindings::vehicle_command::cmd;
use uorbgen_runtime::command::{Ack, Address, Cancel, CommandResult, Form, Request};
use uorbgen_runtime::mavlink::*;
use uorbgen_runtime::prelude::*;

const ROUTE: Route =
    Route { source_system: 7, source_component: 191, target_system: 1, target_component: 2 };
const HEADER: MavHeader = MavHeader { system_id: 7, component_id: 191, sequence: 0 };

fn request(builder: impl CommandBuilder<Message = VehicleCommand>) -> Request {
    builder.build(ROUTE, 0).unwrap().into()
}

fn at(x: f64, y: f64) -> Request {
    request(cmd::DoSetRoi::new().with_x(x).with_y(y).with_z(30.0))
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
    let data = to_command_int(
        &request(cmd::ActuatorTest::new().with_output_function(33)),
        MAV_FRAME_GLOBAL,
    )
    .unwrap();
    assert_eq!((data.frame, data.x), (MAV_FRAME_MISSION, 33));
    let fraction = request(cmd::DoSetActuator::new().with_actuator_5(0.5));
    assert_eq!(
        to_command_int(&fraction, MAV_FRAME_GLOBAL).unwrap_err(),
        ConvertError::Param { slot: Slot::Param5, value: 0.5 }
    );
}

#[test]
fn what_does_not_fit_is_an_error() {
    let error = |request: Request, frame| to_message(&request, frame).unwrap_err();
    assert_eq!(
        error(request(cmd::SetNavState::new()), MAV_FRAME_GLOBAL),
        ConvertError::Command(100_001)
    );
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
    let mask = request(cmd::DoGimbalManagerPitchyaw::new().with_flags(16_777_217));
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
