//! Arms the PX4 vehicle that it finds at this computer's Zenoh router, and climbs to 5 m.

use px4_bindings::topics::{from_vehicle::*, to_vehicle::*};
use px4_bindings::vehicle_status::{ArmingState::Armed, NavigationState::Offboard};
use px4_bindings::{OffboardControlMode, TrajectorySetpoint, vehicle_command::*};
use tokio::time::{Duration, sleep, timeout};
use uorbgen_runtime::{bridge::*, prelude::*};
use zenoh::{Config, Result, Session, handlers::RingChannel, sample::Sample};

/// The firmware check: a pattern takes any key, and this refuses a hash that is not ours.
fn read<M: Message>(topic: Topic<M, FromVehicle>, sample: &Sample) -> Result<M> {
    Ok(topic.decode_zenoh(sample.key_expr(), &sample.payload().to_bytes())?)
}

async fn put<M: Message>(zenoh: &Session, topic: Topic<'_, M, ToVehicle>, value: M) -> Result<()> {
    zenoh.put(topic.zenoh_key(0).to_string(), topic.encode(&value, &mut [0; 512])?).await
}

#[tokio::main]
async fn main() -> Result<()> {
    let config = r#"{ mode: "client", connect: { endpoints: ["tcp/127.0.0.1:7447"] } }"#;
    let zenoh = &zenoh::open(Config::from_json5(config)?).await?;
    let subscribe = |topic: &AnyTopic| {
        let queue = RingChannel::new(topic.qos().depth.into());
        zenoh.declare_subscriber(topic.zenoh_pattern(0).to_string()).with(queue)
    };
    let statuses = subscribe(&VEHICLE_STATUS).await?;
    let odometry = subscribe(&VEHICLE_ODOMETRY).await?;
    let patience = Duration::from_secs(5);
    let mut latest = timeout(patience, statuses.recv_async()).await.or(Err("no data"))??;
    let mut before = Default::default();
    for tick in 0..600 {
        sleep(Duration::from_millis(50)).await;
        let position = timeout(patience, odometry.recv_async()).await.or(Err("no data"))??;
        latest = statuses.try_recv()?.unwrap_or(latest);
        let status = read(VEHICLE_STATUS, &latest)?;
        let Some(down) = read(VEHICLE_ODOMETRY, &position)?.position_at(2) else { continue };
        let next = match (before, (status.arming_state, status.nav_state)) {
            ((_, Offboard), (Armed, Offboard)) if down < -4.5 => return Ok(()),
            ((_, Offboard), (Armed, Offboard)) => None,
            // PX4 follows setpoints in other modes too, so none may reach another's flight.
            ((Armed, _), _) | (_, (Armed, _)) => return Err("someone else has the vehicle".into()),
            (_, (_, Offboard)) => Some(cmd::ComponentArmDisarm::new().with_arm(true).raw()),
            _ => Some(cmd::DoSetMode::new().with_main_mode(MainMode::Offboard).raw()),
        };
        before = (status.arming_state, status.nav_state);
        // Offboard mode needs a stream of both. Down is positive, and a timestamp of 0 means now.
        let mode = OffboardControlMode { position: true, ..Default::default() };
        let goal = TrajectorySetpoint { position: [0.0, 0.0, -5.0], ..Default::default() };
        put(zenoh, OFFBOARD_CONTROL_MODE, mode).await?;
        put(zenoh, TRAJECTORY_SETPOINT, goal).await?;
        if let Some(next) = next.filter(|_| tick % 10 == 0) {
            let route = Route::from_companion(status.system_id);
            put(zenoh, VEHICLE_COMMAND, next.build(route, 0)?).await?;
        }
    }
    Err("the vehicle did not reach 5 m in offboard mode within 30 s".into())
}
