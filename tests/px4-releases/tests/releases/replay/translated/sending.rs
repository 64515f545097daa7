//! What main's types send to each release, read back with that release's own bindings.

use uorbgen_runtime::bridge::{AnyTopic, Firmware, FirmwareEncodeError, ToVehicle, Topic};
use uorbgen_runtime::command::RawCommand;
use uorbgen_runtime::prelude::*;

use super::super::bindings::{self, v1_14, v1_15, v1_16};
use super::all::services::{VEHICLE_COMMAND, VehicleCommandRequest};
use super::all::topics::to_vehicle;
use super::all::vehicle_command::cmd;
use super::all::vehicle_status::NavigationState;
use super::all::{
    self, AuxGlobalPosition, OffboardControlMode, VehicleAttitudeSetpoint, VehicleCommand,
};
use super::{RELEASES, firmware};

/// The message as the release reads it, or the field that is refused.
fn send<M: Message, Theirs: Message>(
    topic: Topic<M, ToVehicle>,
    release: &str,
    message: M,
) -> Result<Theirs, &'static str> {
    match topic.on(firmware(release)).unwrap().encode(&message, &mut [0; 512]) {
        Ok(bytes) => Ok(Theirs::from_cdr(bytes).unwrap()),
        Err(FirmwareEncodeError::Loss(loss)) => Err(loss.field),
        Err(other) => panic!("{other}"),
    }
}

/// The topic on a firmware that bridges it, once it has taken a default message.
pub fn takes_default<M: Message>(
    topic: Topic<'static, M, ToVehicle>,
    firmware: Firmware,
) -> Option<AnyTopic<'static>> {
    let topic = topic.on(firmware).ok()?;
    let length = topic.encode(&M::default(), &mut [0; 512]).map(<[u8]>::len);
    assert_eq!(length, Ok(topic.cdr_size_with_header()), "{topic:?} on {firmware}");
    Some(*topic)
}

/// A command that came with 1.16.
fn wind() -> RawCommand {
    cmd::ExternalWindEstimate::new().with_wind_speed(5.0).with_direction(90.0).raw()
}

fn built(command: RawCommand) -> VehicleCommand {
    command.build(Route::from_companion(1), 0).unwrap()
}

#[test]
fn each_topic_that_both_bridge_has_the_releases_names_and_takes_a_default_message() {
    let counts = bindings::all().map(|theirs| {
        let ours = all::sent(firmware(theirs.release));
        for topic in &ours {
            let own = theirs.by_dds_name(&topic.dds_name().to_string()).topic;
            let facts = |it: &AnyTopic<'_>| (it.zenoh_key(0).to_string(), it.qos());
            assert_eq!(facts(topic), facts(&own), "{}", theirs.release);
        }
        ours.len()
    });
    // As many as their lists have in common with main's.
    assert_eq!(counts, [11, 26, 27, 38, 38]);
}

#[test]
fn a_command_or_a_mode_that_a_release_lacks_is_refused() {
    let first_to_take = |command: RawCommand| {
        let takes = |release: &&str| {
            to_vehicle::VEHICLE_COMMAND
                .on(firmware(release))
                .unwrap()
                .encode(&built(command), &mut [0; 64])
                .is_ok()
        };
        RELEASES.into_iter().find(takes).unwrap()
    };
    assert_eq!(first_to_take(cmd::DoSetMode::AUTO_HOLD.raw()), "1.14");
    assert_eq!(first_to_take(cmd::DoSetMode::POSITION_SLOW.raw()), "1.15");
    assert_eq!(first_to_take(cmd::DoSetMode::EXTERNAL1.raw()), "1.15");
    assert_eq!(first_to_take(wind()), "1.16");
    let mode = |state: NavigationState| {
        cmd::SetNavState::new().with_param(Slot::Param1, state.raw().into()).raw()
    };
    let orbit =
        cmd::DoOrbit::new().with_yaw_behaviour(all::vehicle_command::OrbitYawBehaviour::Unchanged);
    assert_eq!(first_to_take(orbit.raw()), "1.16");
    assert_eq!(first_to_take(mode(NavigationState::Offboard)), "1.15");
    assert_eq!(first_to_take(mode(NavigationState::AltitudeCruise)), "1.17");
}

#[test]
fn a_command_to_1_14_has_narrow_component_ids() {
    let land = built(cmd::NavLand::new().raw());
    let sent: v1_14::VehicleCommand = send(to_vehicle::VEHICLE_COMMAND, "1.14", land).unwrap();
    assert_eq!((sent.command.raw(), sent.source_component, sent.from_external), (21, 191, true));
    let wide = VehicleCommand { source_component: 1000, ..land };
    assert_eq!(
        send::<_, v1_14::VehicleCommand>(to_vehicle::VEHICLE_COMMAND, "1.14", wide),
        Err("source_component")
    );
}

#[test]
fn a_standard_mode_has_the_number_of_1_15() {
    // Mission is 6 in today's MAVLink, and was 7.
    let mission = built(cmd::DoSetStandardMode::new().with_param(Slot::Param1, 6.0).raw());
    let old: v1_15::VehicleCommand = send(to_vehicle::VEHICLE_COMMAND, "1.15", mission).unwrap();
    let new: v1_16::VehicleCommand = send(to_vehicle::VEHICLE_COMMAND, "1.16", mission).unwrap();
    assert_eq!((old.param1, new.param1), (7.0, 6.0));
}

#[test]
fn setpoints_arrive_as_each_release_reads_them() {
    let mode = |mode| {
        send::<_, v1_14::OffboardControlMode>(to_vehicle::OFFBOARD_CONTROL_MODE, "1.14", mode)
    };
    assert!(
        mode(OffboardControlMode { direct_actuator: true, ..Default::default() }).unwrap().actuator
    );
    assert_eq!(
        mode(OffboardControlMode { thrust_and_torque: true, ..Default::default() }),
        Err("thrust_and_torque")
    );

    // A quarter turn to the right.
    let half = std::f32::consts::FRAC_1_SQRT_2;
    let attitude = VehicleAttitudeSetpoint { q_d: [half, 0.0, 0.0, half], ..Default::default() };
    let sent: v1_15::VehicleAttitudeSetpoint =
        send(to_vehicle::VEHICLE_ATTITUDE_SETPOINT, "1.15", attitude).unwrap();
    assert_eq!(
        [sent.roll_body, sent.pitch_body, sent.yaw_body],
        [0.0, 0.0, std::f32::consts::FRAC_PI_2]
    );

    // These releases skip a NaN, and would take 0 for the level of the sea.
    let position = AuxGlobalPosition { lat: 47.0, lon: 8.0, alt: f32::NAN, ..Default::default() };
    let sent: v1_16::VehicleGlobalPosition =
        send(to_vehicle::AUX_GLOBAL_POSITION, "1.16", position).unwrap();
    assert_eq!(
        (sent.lat, sent.lat_lon_valid, sent.alt.is_nan(), sent.alt_valid),
        (47.0, true, true, false)
    );
}

#[test]
fn the_service_is_translated_from_1_15_on() {
    assert!(VEHICLE_COMMAND.on(firmware("1.14")).is_err());
    let (service, theirs) =
        (VEHICLE_COMMAND.on(firmware("1.15")).unwrap(), v1_15::services::VEHICLE_COMMAND);
    assert_eq!(service.type_hash(), theirs.type_hash());

    let encode = |command| {
        service
            .encode(&VehicleCommandRequest { request: built(command) }, &mut [0; 64])
            .map(<[u8]>::to_vec)
    };
    let sent = v1_15::services::VehicleCommandRequest::from_cdr(
        &encode(cmd::NavLand::new().raw()).unwrap(),
    );
    assert_eq!(sent.unwrap().request.command.raw(), 21);
    assert!(encode(wind()).is_err());

    let mut bytes = [0; 64];
    let reply = v1_15::VehicleCommandAck { result_param2: 5, ..Default::default() };
    let length = v1_15::services::VehicleCommandResponse { reply }.to_cdr(&mut bytes).unwrap();
    assert_eq!(service.decode(&bytes[..length]).unwrap().reply.result_param2, 5);
}
