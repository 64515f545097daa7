//! Arms the PX4 vehicle that it finds in DDS domain 0, and climbs to 5 m. Down is positive.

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
    let (mut latest, mut before) = (None, Default::default());
    for tick in 0..600 {
        std::thread::sleep(TICK);
        answers.into_iterator()?.for_each(|answer| check.on_response(&answer));
        check.poll(TICK * tick).map(|request| question.write(request, None)).transpose()?;
        let Some(()) = check.outcome().transpose()? else { continue };
        latest = status.into_iterator()?.last().or(latest);
        let down = odometry.into_iterator()?.last().and_then(|odometry| odometry.position_at(2));
        let (Some(status), Some(down)) = (latest, down) else { continue };
        let next = match (before, (status.arming_state, status.nav_state)) {
            ((_, Offboard), (Armed, Offboard)) if down < -4.5 => return Ok(()),
            ((_, Offboard), (Armed, Offboard)) => None,
            ((Armed, _), _) | (_, (Armed, _)) => return Err("someone else has the vehicle".into()),
            (_, (_, Offboard)) => Some(cmd::ComponentArmDisarm::new().with_arm(true).raw()),
            _ => Some(cmd::DoSetMode::new().with_main_mode(MainMode::Offboard).raw()),
        };
        before = (status.arming_state, status.nav_state);
        mode.write(OffboardControlMode { position: true, ..Default::default() }, None)?;
        goal.write(TrajectorySetpoint { position: [0.0, 0.0, -5.0], ..Default::default() }, None)?;
        let Some(next) = next.filter(|_| tick % 10 == 0) else { continue };
        command.write(next.build(Route::from_companion(status.system_id), 0)?, None)?;
    }
    Err("the vehicle did not reach 5 m in offboard mode within 30 s".into())
}
