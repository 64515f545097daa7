//! `hashes` prints our type hashes. `talk` streams setpoints to ROS 2, waits for a status, and calls
//! the command service once.

use std::error::Error;
use std::thread::sleep;
use std::time::Duration;

use px4_bindings::services::{self, VehicleCommandRequest, VehicleCommandResponse};
use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::vehicle_command::cmd;
use px4_bindings::{REGISTRY, TrajectorySetpoint, VehicleStatus};
use rustdds::{DomainParticipant, QosPolicies, TopicKind, WriteOptions};
use uorbgen_runtime::bridge::Name;
use uorbgen_runtime::prelude::*;

const TICK: Duration = Duration::from_millis(50);
const TICKS: usize = 600;

fn main() -> Result<(), Box<dyn Error>> {
    match std::env::args().nth(1).as_deref() {
        Some("hashes") => print_hashes(),
        Some("talk") => talk(),
        _ => Err("usage: ros2-peer hashes|talk".into()),
    }
}

fn print_hashes() -> Result<(), Box<dyn Error>> {
    for message in REGISTRY.messages() {
        println!("px4_msgs/msg/{} {}", message.name, message.type_hash.ok_or("no type hash")?);
    }
    let service = services::VEHICLE_COMMAND;
    let name = service.ros_type_name();
    println!("{name} {}", service.type_hash());
    println!("{name}_Request {}", VehicleCommandRequest::TYPE_HASH);
    println!("{name}_Response {}", VehicleCommandResponse::TYPE_HASH);
    Ok(())
}

fn talk() -> Result<(), Box<dyn Error>> {
    let dds = DomainParticipant::new(0)?;
    let best_effort = QosPolicies::builder().best_effort().build();
    let reliable = QosPolicies::builder().reliable(rustdds::Duration::from_secs(1)).build();
    let (publisher, subscriber) =
        (dds.create_publisher(&best_effort)?, dds.create_subscriber(&best_effort)?);
    let open = |name: Name, type_name: &str, qos| {
        dds.create_topic(name.to_string(), type_name.into(), qos, TopicKind::NoKey)
    };

    let (status, setpoint) = (from_vehicle::VEHICLE_STATUS, to_vehicle::TRAJECTORY_SETPOINT);
    let topic = open(status.dds_name(), status.type_name(), &best_effort)?;
    let mut statuses = subscriber.create_datareader_no_key_cdr::<VehicleStatus>(&topic, None)?;
    let topic = open(setpoint.dds_name(), setpoint.type_name(), &best_effort)?;
    let setpoints = publisher.create_datawriter_no_key_cdr(&topic, None)?;
    let service = services::VEHICLE_COMMAND;
    let topic = open(service.dds_request_name(), VehicleCommandRequest::DDS_TYPE_NAME, &reliable)?;
    let requests = publisher.create_datawriter_no_key_cdr(&topic, None)?;
    let topic = open(service.dds_reply_name(), VehicleCommandResponse::DDS_TYPE_NAME, &reliable)?;
    let mut replies =
        subscriber.create_datareader_no_key_cdr::<VehicleCommandResponse>(&topic, None)?;

    let goal = TrajectorySetpoint { position: [1.0, 2.0, -5.0], yaw: 0.5, ..Default::default() };
    let mut call = None;
    for _ in 0..TICKS {
        sleep(TICK);
        setpoints.write(goal, None)?;
        if let (None, Some(status)) = (call, statuses.into_iterator()?.last()) {
            println!(
                "status {:?} {} {}",
                status.nav_state, status.nav_state_timestamp, status.pre_flight_checks_pass
            );
            let reposition =
                cmd::DoReposition::new().with_latitude(47.397742).with_longitude(8.545594);
            let request = reposition.build(Route::from_companion(status.system_id), 0)?;
            call =
                Some(requests.write_with_options(
                    VehicleCommandRequest { request },
                    WriteOptions::default(),
                )?);
        }
        if let Some(sample) = replies.take_next_sample()? {
            let is_ours = sample.sample_info().related_sample_identity() == call;
            let reply = sample.value().reply;
            println!(
                "reply {:?} {:?} {} {is_ours}",
                reply.command, reply.result, reply.result_param2
            );
            return Ok(());
        }
    }
    Err(if call.is_some() { "no reply came" } else { "no status came" }.into())
}
