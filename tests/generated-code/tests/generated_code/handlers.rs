//! The builders beside what PX4's handlers do with each param.

use generated_code::px4::vehicle_command::{cmd, Command, MainMode, VehicleMountMode};
use generated_code::px4::VehicleCommand;
use uorbgen_runtime::command::{BuildError, Params, RawCommand, Repetition, Request};
use uorbgen_runtime::descriptor::{CommandDescriptor, ParamUsage};
use uorbgen_runtime::prelude::*;

const ROUTE: Route =
    Route { source_system: 1, source_component: 191, target_system: 1, target_component: 1 };

fn command(name: &str) -> &'static CommandDescriptor {
    VehicleCommand::DESCRIPTOR.command_by_name(name).unwrap()
}

/// Builds a command with 1 in each slot, but for these.
fn build(name: &str, others: &[(usize, f64)]) -> Result<VehicleCommand, BuildError> {
    let set = |params: Params, &(number, value): &(usize, f64)| {
        params.with(Slot::from_number(number).unwrap(), value)
    };
    let params = others.iter().fold(Params::new([1.0; 7]), set);
    RawCommand { id: command(name).id, params }.build(ROUTE, 0)
}

fn error(builder: impl CommandBuilder<Message = VehicleCommand>) -> String {
    builder.build(ROUTE, 0).unwrap_err().to_string()
}

fn params(builder: impl CommandBuilder<Message = VehicleCommand>) -> String {
    format!("{:?}", builder.build(ROUTE, 0).unwrap().raw_command().params)
}

#[test]
fn force_alone_does_not_stop_the_motors() {
    let forced = cmd::ComponentArmDisarm::new().with_force(true);
    assert_eq!(error(forced), "COMPONENT_ARM_DISARM: arm (param1) is required; call `with_arm`");
    assert_eq!(Command::ComponentArmDisarm(forced).build(ROUTE, 0), forced.build(ROUTE, 0));
}

#[test]
fn a_param_that_px4_would_cast_or_misread_is_required() {
    let required: [(&str, &[usize]); 30] = [
        ("ACTUATOR_GROUP_TEST", &[1, 2]),
        ("ACTUATOR_TEST", &[2, 5]),
        ("COMPONENT_ARM_DISARM", &[1]),
        ("CONFIGURE_ACTUATOR", &[1, 5]),
        ("CONTROL_HIGH_LATENCY", &[1]),
        ("DO_AUTOTUNE_ENABLE", &[1]),
        ("DO_FLIGHTTERMINATION", &[1]),
        ("DO_GRIPPER", &[2]),
        ("DO_MOUNT_CONTROL", &[7]),
        ("DO_SET_CAM_TRIGG_DIST", &[1]),
        ("DO_SET_MODE", &[2]),
        ("DO_SET_ROI", &[1]),
        ("DO_SET_ROI_LOCATION", &[5, 6, 7]),
        ("DO_SET_SAFETY_SWITCH_STATE", &[1]),
        ("DO_SET_STANDARD_MODE", &[1]),
        ("DO_VTOL_TRANSITION", &[1]),
        ("ESC_REQUEST_EEPROM", &[2]),
        ("ESTIMATOR_SENSOR_ENABLE", &[1, 3]),
        ("EXTERNAL_ATTITUDE_ESTIMATE", &[3]),
        ("EXTERNAL_POSITION_ESTIMATE", &[5, 6]),
        ("EXTERNAL_WIND_ESTIMATE", &[1, 3]),
        ("GUIDED_CHANGE_HEADING", &[2]),
        ("INJECT_FAILURE", &[1, 2]),
        ("NAV_ROI", &[1]),
        ("NAV_VTOL_TAKEOFF", &[5, 6, 7]),
        ("OBLIQUE_SURVEY", &[1]),
        ("PREFLIGHT_STORAGE", &[1]),
        ("REQUEST_MESSAGE", &[1]),
        ("SET_NAV_STATE", &[1]),
        ("START_RX_PAIR", &[1]),
    ];
    for CommandDescriptor { name, .. } in VehicleCommand::DESCRIPTOR.commands {
        let is_refused = |&number: &usize| {
            matches!(build(name, &[(number, f64::NAN)]), Err(BuildError::Unset { .. }))
        };
        let expected = required.iter().find(|row| row.0 == *name).map_or(&[][..], |row| row.1);
        assert_eq!((1..=7).filter(is_refused).collect::<Vec<_>>(), expected, "{name}");
    }
}

#[test]
fn a_position_is_set_whole_or_not_at_all() {
    assert_eq!(
        error(cmd::DoReposition::new().with_latitude(47.4)),
        "DO_REPOSITION: latitude is set, so longitude (param6) must be set too"
    );
    assert_eq!(
        error(cmd::NavTakeoff::new().with_longitude(8.5)),
        "NAV_TAKEOFF: longitude is set, so latitude (param5) must be set too"
    );
    let mut pairs = 0;
    for command in VehicleCommand::DESCRIPTOR.commands {
        for (param, number) in command.params.iter().zip(1..) {
            if ["latitude", "longitude"].contains(&param.name) {
                assert!(build(command.name, &[(number, f64::NAN)]).is_err(), "{}", command.name);
                pairs += usize::from(param.name == "latitude");
            }
        }
    }
    assert!(pairs > 20);
}

#[test]
fn a_mount_takes_whole_angles_or_a_whole_point() {
    let mount = cmd::DoMountControl::new().with_mode(VehicleMountMode::GpsPoint);
    let point = mount.with_latitude(47.5).with_longitude(8.5);
    assert_eq!(params(point.with_altitude(500.0)), "[NaN, NaN, NaN, 500.0, 47.5, 8.5, 4.0]");
    assert!(error(point).ends_with("altitude (param4) must be set too"));
    assert!(error(mount.with_pitch(-90.0).with_yaw(0.0)).ends_with("roll (param2) must be set too"));
}

#[test]
fn where_px4_refuses_nan_the_default_serves() {
    assert_eq!(
        params(cmd::DoAutotuneEnable::new().with_enable(true)),
        "[1.0, 0.0, NaN, NaN, NaN, NaN, NaN]"
    );
    assert_eq!(
        params(cmd::ExternalPositionEstimate::new().with_latitude(47.5).with_longitude(8.5)),
        "[NaN, 0.0, NaN, NaN, 47.5, 8.5, NaN]"
    );
    assert_eq!(params(cmd::MissionStart::new()), "[-1.0, NaN, NaN, NaN, NaN, NaN, NaN]");
    assert_eq!(params(cmd::DoSetRoiWpnextOffset::new()), "[NaN, NaN, NaN, NaN, 0.0, 0.0, 0.0]");
    assert_eq!(
        params(cmd::GuidedChangeHeading::new().with_heading(90.0)),
        "[0.0, 90.0, NaN, NaN, NaN, NaN, NaN]"
    );
}

#[test]
fn setters_reach_the_slots_that_px4_reads() {
    assert_eq!(
        params(cmd::EscRequestEeprom::new().with_esc_index(255)),
        "[NaN, 255.0, NaN, NaN, NaN, NaN, NaN]"
    );
    assert_eq!(
        params(cmd::DoSetCamTriggDist::new().with_distance(0.0).with_shoot_now(true)),
        "[0.0, NaN, 1.0, NaN, NaN, NaN, NaN]"
    );
    assert_eq!(
        params(cmd::DoMountConfigure::new().with_roll_input_mode(2).with_yaw_input_mode(1)),
        "[NaN, NaN, NaN, NaN, 2.0, NaN, 1.0]"
    );
    assert_eq!(
        params(cmd::DoSetMode::new().with_main_mode(MainMode::from_raw(11))),
        "[1.0, 11.0, 0.0, NaN, NaN, NaN, NaN]"
    );
}

#[test]
fn ranges_let_through_what_px4_takes() {
    for (name, number, value) in [
        ("DO_SET_HOME", 4, 270.0),
        ("EXTERNAL_ATTITUDE_ESTIMATE", 3, -90.0),
        ("EXTERNAL_ATTITUDE_ESTIMATE", 1, -2.0),
        ("GUIDED_CHANGE_HEADING", 2, -10.0),
        ("DO_SET_CAM_TRIGG_DIST", 1, -1.0),
        ("OBLIQUE_SURVEY", 1, -1.0),
        ("DO_REPOSITION", 4, -3.0),
        ("DO_REPOSITION", 4, 6.0),
    ] {
        assert_eq!(build(name, &[(number, value)]).err(), None);
    }
    let in_degrees = build("DO_REPOSITION", &[(4, 90.0)]);
    assert!(matches!(in_degrees, Err(BuildError::OutOfRange { param: "yaw", .. })));
}

#[test]
fn a_param_that_px4_does_not_read_says_so() {
    let ignored: [(&str, &[usize]); 15] = [
        ("DO_CHANGE_ALTITUDE", &[2]),
        ("DO_FIGUREEIGHT", &[3]),
        ("DO_GO_AROUND", &[1]),
        ("DO_LAND_START", &[5, 6]),
        ("DO_MOUNT_CONFIGURE", &[2, 3, 4]),
        ("DO_REPOSITION", &[3]),
        ("DO_SET_ROI", &[2, 3, 4, 5, 6, 7]),
        ("ESC_REQUEST_EEPROM", &[1]),
        ("EXTERNAL_ATTITUDE_ESTIMATE", &[1, 2, 4]),
        ("GUIDED_CHANGE_HEADING", &[3]),
        ("MISSION_START", &[2]),
        ("NAV_LAND", &[4, 5, 6, 7]),
        ("NAV_ROI", &[2, 3, 4, 5, 6, 7]),
        ("NAV_TAKEOFF", &[4]),
        ("NAV_VTOL_TAKEOFF", &[1]),
    ];
    for (name, numbers) in ignored {
        for param in numbers.iter().map(|number| &command(name).params[number - 1]) {
            assert!(param.is_ignored || param.usage == ParamUsage::Unused, "{name} {}", param.name);
        }
    }
    let all = VehicleCommand::DESCRIPTOR.commands.iter().flat_map(|command| command.params);
    assert_eq!(all.filter(|param| param.is_ignored && param.is_required).count(), 0);
    assert!(!command("NAV_TAKEOFF").params[6].is_ignored);
}

#[test]
fn a_command_that_px4_answers_as_unsupported_says_so() {
    let commands = VehicleCommand::DESCRIPTOR.commands.iter();
    let (refused, unanswered): (Vec<_>, Vec<_>) = commands
        .filter(|own| own.is_ignored)
        .partition(|own| own.note.unwrap().contains("UNSUPPORTED"));
    assert_eq!(unanswered.len(), 11);
    let mut ids: Vec<_> = refused.iter().map(|own| own.id).collect();
    ids.sort_unstable();
    // The ids that Commander's switch neither handles nor passes on, less the wind estimate.
    let unsupported = [
        16, 17, 18, 19, 81, 85, 90, 91, 95, 112, 113, 114, 115, 159, 177, 180, 181, 182, 184, 193,
        200, 207, 208, 209, 210, 221, 222, 240, 283, 2000, 2500, 2501, 3001, 4501, 65537,
    ];
    assert_eq!(ids, unsupported);
}

#[test]
fn a_command_that_the_commander_passes_on_says_who_answers() {
    // The ids that Commander's switch passes on, by the module that handles them.
    let handlers: [(&str, &[u32]); 13] = [
        ("navigator", &[80, 178, 189, 191, 195, 196, 197, 201]),
        ("camera_trigger", &[203, 206, 214, 260, 2003]),
        ("gimbal module", &[204, 205, 1000, 1001]),
        ("EKF2", &[620, 43003, 43006, 100000]),
        ("DShot", &[311, 312]),
        ("logger", &[2510, 2511]),
        ("MAVLink receiver", &[212, 512]),
        ("payload_deliverer", &[211]),
        ("rc_input", &[500]),
        ("simulator", &[420]),
        ("vtol_att_control", &[3000]),
        ("a module of your own", &[0, 1, 2]),
        ("No module", &[93, 220, 242, 243, 521, 530, 531, 532, 30001, 30002, 42600]),
    ];
    for (module, ids) in handlers {
        for command in ids.iter().map(|&id| VehicleCommand::DESCRIPTOR.command_by_id(id).unwrap()) {
            assert!(command.note.is_some_and(|note| note.contains(module)), "{}", command.name);
            assert_eq!(command.is_ignored, module == "No module", "{}", command.name);
        }
    }
}

#[test]
fn surprises_are_in_the_text_or_a_note() {
    for (name, number, words) in [
        ("COMPONENT_ARM_DISARM", None, "in the air is TEMPORARILY_REJECTED"),
        ("DO_AUTOTUNE_ENABLE", None, "sent again"),
        ("DO_CHANGE_ALTITUDE", Some(2), "always above mean sea level"),
        ("DO_CHANGE_SPEED", Some(1), "only a ground speed"),
        ("DO_CHANGE_SPEED", Some(2), "goes back"),
        ("DO_GIMBAL_MANAGER_CONFIGURE", Some(1), "-2 is the autopilot"),
        ("DO_GIMBAL_MANAGER_PITCHYAW", None, "both angles"),
        ("DO_GIMBAL_MANAGER_PITCHYAW", Some(3), "rad/s"),
        ("DO_MOTOR_TEST", None, "1.13"),
        ("DO_REPOSITION", None, "CHANGE_MODE"),
        ("DO_REPOSITION", None, "can still move the vehicle"),
        ("DO_REPOSITION", Some(2), "moves all the same"),
        ("DO_SET_MODE", None, "SET_NAV_STATE"),
        ("DO_SET_MODE", None, "without a stream of setpoints"),
        ("DO_SET_MODE", Some(3), "0 starts the mission"),
        ("DO_SET_MODE", Some(3), "11 to 18"),
        ("EXTERNAL_WIND_ESTIMATE", None, "UNSUPPORTED"),
        ("EXTERNAL_WIND_ESTIMATE", None, "two acks"),
        ("LOGGING_STOP", None, "so late"),
        ("MISSION_START", None, "also arms"),
        ("NAV_LAND", None, "where it is"),
        ("NAV_TAKEOFF", Some(4), "radians"),
        ("NAV_VTOL_TAKEOFF", Some(4), "is 3"),
        ("REQUEST_MESSAGE", None, "only over MAVLink"),
    ] {
        let command = command(name);
        let param = number.map(|number: usize| &command.params[number - 1]);
        let (text, note) = param.map_or((command.text, command.note), |own| (own.text, own.note));
        assert!(format!("{text} {}", note.unwrap_or("")).contains(words), "{name}: {words}");
    }
    assert!(<MainMode as Enum>::DESCRIPTOR.note.unwrap().contains("11, altitude cruise"));
}

#[test]
fn a_builder_its_message_and_its_request_agree_on_repetition() {
    fn answers(builder: impl CommandBuilder<Message = VehicleCommand>) -> [Repetition; 3] {
        let message = builder.build(ROUTE, 0).unwrap();
        let id = Request::from(message).command.id;
        [builder.repetition(), message.repetition(), VehicleCommand::repetition_of(id)]
    }
    assert_eq!(answers(cmd::DoDigicamControl::new().with_shoot(true)), [Repetition::Harmful; 3]);
    assert_eq!(answers(cmd::ImageStartCapture::new()), [Repetition::Harmful; 3]);
    assert_eq!(answers(cmd::ComponentArmDisarm::new().with_arm(false)), [Repetition::Harmless; 3]);
    assert_eq!(answers(cmd::Custom0::new()), [Repetition::Unknown; 3]);
    for command in VehicleCommand::DESCRIPTOR.commands {
        assert_eq!(
            VehicleCommand::repetition_of(command.id),
            command.repetition,
            "{}",
            command.name
        );
    }
}

#[test]
fn what_no_rule_marks_is_not_called_harmless() {
    assert_eq!(VehicleCommand::repetition_of(59_999), Repetition::Unknown);
    // Like bindings from earlier releases, this message leaves the answer to the runtime.
    assert_eq!(generated_code::hard::Command::repetition_of(1), Repetition::Unknown);
}

/// These end a flight or make it safe, so a lost packet must not be the end of them.
#[test]
fn what_stops_a_vehicle_may_be_sent_again() {
    let names = [
        "COMPONENT_ARM_DISARM",
        "DO_FLIGHTTERMINATION",
        "DO_SET_MODE",
        "NAV_LAND",
        "NAV_RETURN_TO_LAUNCH",
    ];
    for name in names {
        assert_eq!(command(name).repetition, Repetition::Harmless, "{name}");
    }
}
