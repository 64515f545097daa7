//! Identifies the firmware, arms, flies 3 m up and 3 m north, and lands. It is built on `generated/`.

use std::time::{Duration, Instant};

use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::vehicle_command::{MainMode, cmd};
use px4_bindings::vehicle_status::{ArmingState, NavigationState};
use px4_bindings::{
    MessageFormatRequest, MessageFormatResponse, OffboardControlMode, TrajectorySetpoint, firmwares,
};
use px4_peer::Fallible;
use px4_peer::dds::{Dds, wait_for};
use rustdds::QosPolicies;
use uorbgen_runtime::bridge::{Firmware, FirmwareTopic, FromVehicle, ToVehicle};
use uorbgen_runtime::command::RawCommand;
use uorbgen_runtime::prelude::*;

const TICK: Duration = Duration::from_millis(50);
const TICKS_PER_COMMAND: u32 = 10;
const MOST_TICKS: u32 = 1600;

fn main() -> Fallible {
    let dds = Dds::new(QosPolicies::builder().best_effort().build())?;
    let firmware = identify(&dds)?;
    println!("{firmware}");
    let mut status = subscribe(&dds, from_vehicle::VEHICLE_STATUS.on(firmware)?)?;
    let mut position = subscribe(&dds, from_vehicle::VEHICLE_LOCAL_POSITION.on(firmware)?)?;
    let send_mode = publisher(&dds, to_vehicle::OFFBOARD_CONTROL_MODE.on(firmware)?)?;
    let send_setpoint = publisher(&dds, to_vehicle::TRAJECTORY_SETPOINT.on(firmware)?)?;
    let send_command = publisher(&dds, to_vehicle::VEHICLE_COMMAND.on(firmware)?)?;

    let start = wait_for("a position", &mut position)?;
    let goal = [start.x + 3.0, start.y, start.z - 3.0];
    let mut has_arrived = false;
    for tick in 0..MOST_TICKS {
        let (status, here) =
            (wait_for("a status", &mut status)?, wait_for("a position", &mut position)?);
        has_arrived |= (here.x - goal[0]).abs() < 0.2 && (here.z - goal[2]).abs() < 0.2;
        let command: Option<RawCommand> = match (status.arming_state, status.nav_state) {
            (ArmingState::Disarmed, _) if has_arrived => {
                println!("disarmed for {:?}", status.latest_disarming_reason);
                return Ok(());
            }
            (_, NavigationState::Offboard) if has_arrived => Some(cmd::NavLand::new().raw()),
            _ if has_arrived => None,
            (ArmingState::Armed, NavigationState::Offboard) => None,
            (_, NavigationState::Offboard) => {
                Some(cmd::ComponentArmDisarm::new().with_arm(true).raw())
            }
            _ => Some(cmd::DoSetMode::new().with_main_mode(MainMode::Offboard).raw()),
        };
        if !has_arrived {
            send_mode(&OffboardControlMode { position: true, ..Default::default() })?;
            send_setpoint(&TrajectorySetpoint { position: goal, ..Default::default() })?;
        }
        if let Some(command) = command.filter(|_| tick % TICKS_PER_COMMAND == 0) {
            send_command(&command.build(Route::from_companion(1), 0)?)?;
        }
        std::thread::sleep(TICK);
    }
    Err("the flight took too long".into())
}

fn identify(dds: &Dds) -> Fallible<Firmware> {
    let (asking, answering) =
        (to_vehicle::MESSAGE_FORMAT_REQUEST, from_vehicle::MESSAGE_FORMAT_RESPONSE);
    let mut answers =
        dds.reader::<MessageFormatResponse>(answering.dds_name(), answering.type_name())?;
    let questions = dds.writer::<MessageFormatRequest>(asking.dds_name(), asking.type_name())?;
    let (mut check, clock) = (firmwares::check(), Instant::now());
    wait_for("the firmware check", || {
        answers.into_iterator()?.for_each(|answer| check.on_response(&answer));
        if let Some(question) = check.poll(clock.elapsed()) {
            questions.write(question, None)?;
        }
        Ok(check.outcome().transpose()?)
    })
}

/// A function that gives the latest sample, once there is one.
fn subscribe<M: Message>(
    dds: &Dds,
    topic: FirmwareTopic<'static, M, FromVehicle>,
) -> Fallible<impl FnMut() -> Fallible<Option<M>> + use<M>> {
    let (mut reader, mut latest) = (dds.payload_reader(&topic)?, None);
    Ok(move || {
        if let Some(payload) = reader.into_iterator()?.last() {
            latest = Some(topic.decode(&payload)?);
        }
        Ok(latest)
    })
}

fn publisher<M: Message>(
    dds: &Dds,
    topic: FirmwareTopic<'static, M, ToVehicle>,
) -> Fallible<impl Fn(&M) -> Fallible + use<M>> {
    let writer = dds.payload_writer(&topic)?;
    Ok(move |message: &M| {
        let mut payload = vec![0; topic.cdr_size_with_header()];
        topic.encode(message, &mut payload)?;
        Ok(writer.write(payload, None)?)
    })
}
