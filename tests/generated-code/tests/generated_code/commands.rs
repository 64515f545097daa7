//! Builders, descriptors and decoding.

use generated_code::hard::{self, order};
use generated_code::px4::vehicle_command::{
    cmd, Command, MainMode, OrbitYawBehaviour, RepositionFlags, VehicleCmd,
};
use generated_code::px4::vehicle_command_ack::VehicleCmdResult;
use generated_code::px4::{VehicleCommand, VehicleCommandAck};
use uorbgen_runtime::command::{Ack, BuildError, CommandResult, Form, Request};
use uorbgen_runtime::descriptor::ParamUsage::{Documented, Undocumented, Unused};
use uorbgen_runtime::prelude::*;

const ROUTE: Route =
    Route { source_system: 1, source_component: 191, target_system: 2, target_component: 3 };

/// The id and the seven params, as text so that NaN can be compared.
fn numbers(builder: impl CommandBuilder<Message = VehicleCommand>) -> String {
    let VehicleCommand { command, param1, param2, param3, param4, param5, param6, param7, .. } =
        builder.build(ROUTE, 0).unwrap();
    format!("{}: {param1} {param2} {param3} {param4} {param5} {param6} {param7}", command.raw())
}

#[test]
fn arming() {
    assert_eq!(
        numbers(cmd::ComponentArmDisarm::new().with_arm(true)),
        "400: 1 0 NaN NaN NaN NaN NaN"
    );
}

#[test]
fn forced_disarming() {
    let disarm = cmd::ComponentArmDisarm::new().with_arm(false).with_force(true);
    assert_eq!(numbers(disarm), "400: 0 21196 NaN NaN NaN NaN NaN");
    assert_eq!((disarm.arm(), disarm.force()), (Some(false), Some(true)));
    assert_eq!(disarm.with_param(Slot::Param2, 1.0).force(), None);
}

#[test]
fn offboard_mode() {
    assert_eq!(
        numbers(cmd::DoSetMode::new().with_main_mode(MainMode::Offboard)),
        "176: 1 6 0 NaN NaN NaN NaN"
    );
}

/// The numbers are those of PX4's `px4_custom_mode.h`.
#[test]
fn a_named_mode_sets_its_main_mode_and_its_sub_mode() {
    use cmd::DoSetMode;
    for (mode, main, sub) in [
        (DoSetMode::AUTO_TAKEOFF, 4, 2),
        (DoSetMode::AUTO_HOLD, 4, 3),
        (DoSetMode::AUTO_MISSION, 4, 4),
        (DoSetMode::AUTO_RETURN, 4, 5),
        (DoSetMode::AUTO_LAND, 4, 6),
        (DoSetMode::AUTO_FOLLOW_TARGET, 4, 8),
        (DoSetMode::AUTO_PRECISION_LAND, 4, 9),
        (DoSetMode::EXTERNAL1, 4, 11),
        (DoSetMode::EXTERNAL2, 4, 12),
        (DoSetMode::EXTERNAL3, 4, 13),
        (DoSetMode::EXTERNAL4, 4, 14),
        (DoSetMode::EXTERNAL5, 4, 15),
        (DoSetMode::EXTERNAL6, 4, 16),
        (DoSetMode::EXTERNAL7, 4, 17),
        (DoSetMode::EXTERNAL8, 4, 18),
        (DoSetMode::POSITION_SLOW, 3, 2),
    ] {
        assert_eq!(numbers(mode), format!("176: 1 {main} {sub} NaN NaN NaN NaN"));
    }
    let by_number = DoSetMode::new().with_main_mode(MainMode::Auto).with_sub_mode(3);
    assert_eq!((by_number, by_number.sub_mode()), (DoSetMode::AUTO_HOLD, Some(3_u8)));
}

#[test]
fn a_takeoff_with_only_an_altitude_has_no_position() {
    assert_eq!(
        numbers(cmd::NavTakeoff::new().with_altitude(30.0)),
        "22: NaN NaN NaN NaN NaN NaN 30"
    );
}

#[test]
fn reposition() {
    let go = cmd::DoReposition::new()
        .with_flags(RepositionFlags::CHANGE_MODE)
        .with_latitude(47.397742)
        .with_longitude(123.4567891)
        .with_altitude(520.0);
    assert_eq!(numbers(go), "192: -1 1 NaN NaN 47.397742 123.4567891 520");
    let Command::DoReposition(back) = go.build(ROUTE, 0).unwrap().decode() else {
        panic!("another command")
    };
    assert_eq!(back.longitude().map(f64::to_bits), Some(123.456_789_1_f64.to_bits()));
}

#[test]
fn orbit() {
    let orbit = cmd::DoOrbit::new()
        .with_radius(20.0)
        .with_velocity(3.0)
        .with_yaw_behaviour(OrbitYawBehaviour::HoldFrontTangentToCircle);
    assert_eq!(numbers(orbit), "34: 20 3 3 NaN NaN NaN NaN");
}

#[test]
fn building_fills_the_route_and_marks_the_command_external() {
    let built = cmd::NavReturnToLaunch::new().build(ROUTE, 99).unwrap();
    assert_eq!((built.timestamp, built.confirmation, built.from_external), (99, 0, true));
    assert_eq!(
        (built.source_system, built.source_component, built.target_system, built.target_component),
        (1, 191, 2, 3)
    );
}

#[test]
fn a_range_error_names_command_param_value_and_range() {
    let error = cmd::NavTakeoff::new().with_yaw(400.0).build(ROUTE, 0).unwrap_err();
    assert_eq!(error.to_string(), "NAV_TAKEOFF: yaw (param4) is 400, outside its range 0..=360");
}

#[test]
fn an_unused_slot_can_be_set() {
    assert_eq!(
        numbers(cmd::NavReturnToLaunch::new().with_param(Slot::Param3, 5.0)),
        "20: NaN NaN 5 NaN NaN NaN NaN"
    );
}

#[test]
fn an_undeclared_command_keeps_every_bit() {
    let signalling = f32::from_bits(0xff80_0001);
    let received = VehicleCommand {
        command: 54_321.into(),
        param1: signalling,
        param6: 0.1,
        ..VehicleCommand::ZERO
    };
    let again = received.decode().build(ROUTE, 0).unwrap();
    assert!(matches!(received.decode(), Command::Unrecognized(raw) if raw.id == 54_321));
    assert_eq!(
        (again.command.raw(), again.param1.to_bits(), again.param6),
        (54_321, 0xff80_0001, 0.1)
    );
}

#[test]
fn display_shows_names_and_units() {
    let show = |built: Result<VehicleCommand, BuildError>| built.unwrap().decode().to_string();
    assert_eq!(
        show(cmd::NavTakeoff::new().with_altitude(30.1).with_yaw(90.0).build(ROUTE, 0)),
        "NAV_TAKEOFF(yaw: 90 deg, altitude: 30.1 m)"
    );
    assert_eq!(
        cmd::DoSetMode::new().with_main_mode(MainMode::Offboard).to_string(),
        "DO_SET_MODE(base_mode: 1, main_mode: Offboard, sub_mode: 0)"
    );
    assert_eq!(
        cmd::ComponentArmDisarm::new().with_arm(true).to_string(),
        "COMPONENT_ARM_DISARM(arm: true, force: false)"
    );
}

#[test]
fn descriptors_are_found_by_id_and_by_name() {
    let takeoff = VehicleCmd::NavTakeoff.descriptor().unwrap();
    let yaw = &takeoff.params[3];
    assert_eq!((yaw.name, yaw.unit, yaw.range.clone()), ("yaw", Some("deg"), Some(0.0..=360.0)));
    let usage: Vec<_> = takeoff.params.iter().map(|param| param.usage).collect();
    assert_eq!(usage, [Unused, Unused, Unused, Documented, Documented, Documented, Documented]);

    let message = VehicleCommand::DESCRIPTOR;
    assert_eq!(message.commands.len(), 109);
    assert_eq!(
        ["NAV_TAKEOFF", "VEHICLE_CMD_NAV_TAKEOFF"]
            .map(|name| message.command_by_name(name).unwrap().id),
        [22, 22]
    );
    assert_eq!(message.command_by_id(0).unwrap().params[0].usage, Undocumented);
    assert_eq!(VehicleCmd::from_raw(9).descriptor(), None);
}

#[test]
fn messages_convert_to_requests_and_acks() {
    let request = Request::from(cmd::NavTakeoff::new().build(ROUTE, 0).unwrap());
    assert_eq!((request.route, request.command.id, request.form), (ROUTE, 22, Form::Long));
    let placed = cmd::NavTakeoff::new().with_latitude(47.4).with_longitude(8.5);
    assert_eq!(Request::from(placed.build(ROUTE, 0).unwrap()).form, Form::Int);

    let ack = Ack::new(22, CommandResult::InProgress, ROUTE.source()).with_params(40, -7);
    let message = VehicleCommandAck::from_ack(&ack, 5).unwrap();
    assert_eq!(
        (message.command, message.result),
        (VehicleCmd::NavTakeoff, VehicleCmdResult::InProgress)
    );
    assert_eq!(
        (message.result_param1, message.result_param2, message.target_component),
        (40, -7, 191)
    );
    assert_eq!(Ack::from(message), ack);
}

#[test]
fn any_message_with_params_gets_builders_named_from_its_comments() {
    let built =
        order::cmd::A::new().with_lift_height(2.5).with_reserved_fuel(0.1).build(ROUTE, 0).unwrap();
    assert_eq!((built.op, built.param1, built.param2), (order::Op::A, 2.5, 0.1));
    let built = order::cmd::B::new()
        .with_gear(order::Gear::Down)
        .with_param2(1.0)
        .with_build(2.0)
        .build(ROUTE, 0)
        .unwrap();
    let id: u32 = built.op.raw();
    assert_eq!((id, built.param1, built.param2, built.param3), (70_000, 2.0, 1.0, 2.0));
}

#[test]
fn param_lists_alone_mark_commands_and_the_field_stays_an_integer() {
    let built: hard::Command =
        hard::command::cmd::Go::new().with_speed(4.0).build(ROUTE, 0).unwrap();
    assert_eq!((built.command, built.param1, built.decode_()), (1, 4.0, None));
    assert!(matches!(built.decode(), hard::command::AnyCommand::Go(_)));
}

#[test]
fn what_the_message_cannot_hold_is_refused() {
    let error =
        |builder: order::cmd::Counted, route| builder.build(route, 0).unwrap_err().to_string();
    let counted = order::cmd::Counted::new();
    assert_eq!(counted.steps(), Some(3));
    assert_eq!(
        error(counted.with_steps(16_777_217), ROUTE),
        "COUNTED: steps (param1) is 16777217, which a float32 would round"
    );
    assert_eq!(
        error(counted.with_param(Slot::Param3, 1e300), ROUTE),
        "command 3: the message has no param3 that can hold 1e300"
    );
    assert_eq!(
        error(counted.with_param(Slot::Param4, 1.0), ROUTE),
        "command 3: the message has no param4 that can hold 1e0"
    );
    assert_eq!(
        error(counted, Route { source_component: 1000, ..ROUTE }),
        "1000 does not fit the field source_component"
    );
}

#[test]
fn a_params_invalid_value_passes_its_range() {
    let builds = |height| order::cmd::A::new().with_lift_height(height).build(ROUTE, 0).is_ok();
    assert_eq!([-2.0, -1.0, 0.0].map(builds), [false, true, true]);
    assert_eq!(order::cmd::A::DESCRIPTOR.params[0].frame, Some("NED"));
}

/// An inherent `build` would leave this import unused in programs that deny warnings.
#[deny(unused_imports)]
mod with_only_the_trait {
    use generated_code::px4::vehicle_command::cmd;
    use uorbgen_runtime::command::{CommandBuilder, Route};

    #[test]
    fn build_comes_from_it() {
        assert_eq!(cmd::NavLand::new().build(Route::from_companion(1), 7).unwrap().timestamp, 7);
    }
}
