//! Arms the PX4 vehicle that it finds at this computer's Zenoh router, and climbs to 5 m.

use px4_bindings::topics::{from_vehicle::*, to_vehicle::*};
use px4_bindings::vehicle_status::{ArmingState::Armed, NavigationState::Offboard};
use px4_bindings::{vehicle_command::*, *};
use tokio::time::{Duration, sleep, timeout};
use uorbgen_runtime::{bridge::*, prelude::*};
use zenoh::{Config, Result, Session, handlers::*, pubsub::Subscriber, sample::Sample};

async fn next<M: Message>(inbox: &Subscriber<RingChannelHandler<Sample>>) -> Result<M> {
    let sample = timeout(Duration::from_secs(5), inbox.recv_async()).await.or(Err("no data"))??;
    Ok(M::from_zenoh(sample.key_expr(), &sample.payload().to_bytes())?)
}

async fn put<M: Message>(zenoh: &Session, topic: Topic<'_, M, ToVehicle>, value: M) -> Result<()> {
    zenoh.put(topic.zenoh_key(0).to_string(), topic.encode(&value, &mut [0; 512])?).await
}

/// Offboard mode needs a stream of both. Down is positive, and a timestamp of 0 means now.
async fn stream(zenoh: &Session) -> Result<()> {
    let mode = OffboardControlMode { position: true, ..Default::default() };
    let goal = TrajectorySetpoint { position: [0.0, 0.0, -5.0], ..Default::default() };
    for _ in 0..600 {
        put(zenoh, OFFBOARD_CONTROL_MODE, mode).await?;
        put(zenoh, TRAJECTORY_SETPOINT, goal).await?;
        sleep(Duration::from_millis(50)).await;
    }
    Err("the vehicle did not reach 5 m within 30 s".into())
}

#[tokio::main]
async fn main() -> Result<()> {
    let config = r#"{ mode: "client", connect: { endpoints: ["tcp/127.0.0.1:7447"] } }"#;
    let zenoh = &zenoh::open(Config::from_json5(config)?).await?;
    let subscribe = |topic: &AnyTopic| {
        let queue = RingChannel::new(topic.qos().depth.into());
        zenoh.declare_subscriber(topic.zenoh_pattern(0).to_string()).with(queue)
    };
    let statuses = &subscribe(&VEHICLE_STATUS).await?;
    let odometry = &subscribe(&VEHICLE_ODOMETRY).await?;

    // The firmware check: the patterns take any key, and `from_zenoh` refuses an unknown hash.
    let route = Route::from_companion(next::<VehicleStatus>(statuses).await?.system_id);
    next::<VehicleOdometry>(odometry).await?;
    let take_off = async {
        loop {
            let status: VehicleStatus = next(statuses).await?;
            let command = match (status.arming_state, status.nav_state) {
                (Armed, Offboard) => break,
                (Armed, _) => return Err("the vehicle is armed in another mode".into()),
                (_, Offboard) => cmd::ComponentArmDisarm::new().with_arm(true).build(route, 0)?,
                _ => cmd::DoSetMode::new().with_main_mode(MainMode::Offboard).build(route, 0)?,
            };
            put(zenoh, VEHICLE_COMMAND, command).await?;
        }
        while next::<VehicleOdometry>(odometry).await?.position_at(2).unwrap_or(0.0) > -4.5 {}
        Ok(())
    };
    tokio::select! { failure = stream(zenoh) => failure, end = take_off => end }
}
