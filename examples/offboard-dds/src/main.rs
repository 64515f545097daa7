//! Arms the PX4 vehicle that it finds in DDS domain 0, and climbs to 5 m.

use px4_bindings::topics::{from_vehicle::*, to_vehicle::*};
use px4_bindings::vehicle_status::{ArmingState::Armed, NavigationState::Offboard};
use px4_bindings::{OffboardControlMode, TrajectorySetpoint, vehicle_command::*};
use rustdds::policy::{Durability::Volatile, History::KeepLast};
use rustdds::{DomainParticipant as Dds, QosPolicies, TopicKind::NoKey, no_key::*};
use uorbgen_runtime::{SerdeMessage, bridge::*, prelude::*};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
const TICK: std::time::Duration = std::time::Duration::from_millis(50);

fn open(dds: &Dds, topic: &AnyTopic) -> Result<rustdds::Topic> {
    let qos = QosPolicies::builder().best_effort().durability(Volatile);
    let qos = qos.history(KeepLast { depth: topic.qos().depth.into() }).build();
    Ok(dds.create_topic(topic.dds_name().to_string(), topic.type_name().into(), &qos, NoKey)?)
}

fn reader<M: SerdeMessage>(dds: &Dds, topic: Topic<M, FromVehicle>) -> Result<DataReaderCdr<M>> {
    let subscriber = dds.create_subscriber(&QosPolicies::qos_none())?;
    Ok(subscriber.create_datareader_no_key_cdr(&open(dds, &topic)?, None)?)
}

fn writer<M: SerdeMessage>(dds: &Dds, topic: Topic<M, ToVehicle>) -> Result<DataWriterCdr<M>> {
    let publisher = dds.create_publisher(&QosPolicies::qos_none())?;
    Ok(publisher.create_datawriter_no_key_cdr(&open(dds, &topic)?, None)?)
}

fn main() -> Result<()> {
    let (dds, status, odometry) = (&Dds::new(0)?, VEHICLE_STATUS, VEHICLE_ODOMETRY);
    let (mode, goal, command) = (OFFBOARD_CONTROL_MODE, TRAJECTORY_SETPOINT, VEHICLE_COMMAND);
    let mut check = FirmwareCheck::new([&status, &odometry, &mode, &goal, &command]);
    let (mut status, mut odometry) = (reader(dds, status)?, reader(dds, odometry)?);
    let (mode, goal, command) = (writer(dds, mode)?, writer(dds, goal)?, writer(dds, command)?);
    let question = writer(dds, MESSAGE_FORMAT_REQUEST)?;
    let mut answers = reader(dds, MESSAGE_FORMAT_RESPONSE)?;
    let mut has_armed = false;
    for tick in 0..600 {
        std::thread::sleep(TICK);
        answers.into_iterator()?.for_each(|answer| check.on_response(&answer));
        check.poll(TICK * tick).map(|request| question.write(request, None)).transpose()?;
        let Some(()) = check.outcome().transpose()? else { continue };
        // Offboard mode needs a stream of both. Down is positive, and a timestamp of 0 means now.
        mode.write(OffboardControlMode { position: true, ..Default::default() }, None)?;
        goal.write(TrajectorySetpoint { position: [0.0, 0.0, -5.0], ..Default::default() }, None)?;
        let Some(status) = status.into_iterator()?.last() else { continue };
        let Some(odometry) = odometry.into_iterator()?.last() else { continue };
        let route = Route::from_companion(status.system_id);
        has_armed |= status.arming_state == Armed; // What a pilot disarms must stay so.
        let next = match (has_armed, status.nav_state) {
            (true, Offboard) if odometry.position[2] < -4.5 => return Ok(()),
            (true, _) => continue,
            (_, Offboard) => cmd::ComponentArmDisarm::new().with_arm(true).build(route, 0)?,
            _ => cmd::DoSetMode::new().with_main_mode(MainMode::Offboard).build(route, 0)?,
        };
        command.write(next, None)?;
    }
    Err("the vehicle did not reach 5 m in offboard mode within 30 s".into())
}
