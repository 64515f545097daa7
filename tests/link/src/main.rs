//! Uses the link from async code, on an executor with a single thread.
//!
//! `fleet BRIDGE` talks to the vehicles `uav1` and `uav2` at once, and kills the second.
//! `reboot BRIDGE` reports on a vehicle, waits for an interruption, and reports on it again.
//! `kill BRIDGE` stops a vehicle's motors.
//! `nudge BRIDGE` takes a vehicle that is in the air, and flies it north at 1 m/s for 3 s.

use std::time::Duration;

use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::vehicle_command::cmd;
use px4_bindings::{BatteryStatus, TrajectorySetpoint};
use uorbgen_link::offboard::{Config, Control};
use uorbgen_link::{Error, Options, Subscription, Vehicle};

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let options = match arguments.get(1).map(String::as_str) {
        Some("dds") => Options::dds(),
        Some("zenoh") => Options::zenoh("tcp/127.0.0.1:7447"),
        _ => return Err("usage: link-peer fleet|reboot|kill|nudge dds|zenoh".into()),
    };
    let options = options.timeout(Duration::from_secs(60));
    match arguments[0].as_str() {
        "fleet" => Ok(fleet(options).await?),
        "reboot" => Ok(reboot(options).await?),
        "kill" => Ok(connect(options).await?.kill().await.map(drop)?),
        "nudge" => Ok(nudge(connect(options).await?).await?),
        other => Err(format!("there is no test `{other}`").into()),
    }
}

async fn connect(options: Options) -> Result<Vehicle, Error> {
    Vehicle::connect(uorbgen_link::bindings!(px4_bindings), options).await
}

async fn fleet(options: Options) -> Result<(), Error> {
    let [first, second] = ["uav1", "uav2"].map(|name| connect(options.clone().namespace(name)));
    let (first, second) = tokio::try_join!(first, second)?;
    for vehicle in [&first, &second] {
        report(vehicle, &mut vehicle.subscribe(from_vehicle::BATTERY_STATUS).await?).await?;
    }
    second.kill().await.map(drop)
}

async fn reboot(options: Options) -> Result<(), Error> {
    let vehicle = connect(options).await?;
    let mut battery = vehicle.subscribe(from_vehicle::BATTERY_STATUS).await?;
    // The test checks that this command does not reach the next boot.
    vehicle.command(cmd::ComponentArmDisarm::new().with_arm(false)).await?;
    report(&vehicle, &mut battery).await?;
    while vehicle.firmware().is_ok() {
        tokio::time::sleep(Duration::from_millis(1)).await;
    }
    println!("interrupted");
    vehicle.reconnected().await?;
    report(&vehicle, &mut battery).await
}

async fn nudge(vehicle: Vehicle) -> Result<(), Error> {
    let mut config = Config::from(Control::Velocity);
    config.may_start_armed = true;
    let north = TrajectorySetpoint { velocity: [1.0, 0.0, 0.0], ..Default::default() };
    let offboard = vehicle.offboard(to_vehicle::TRAJECTORY_SETPOINT, config, &north).await?;
    for _ in 0..30 {
        offboard.set(&north)?;
        tokio::time::sleep(Duration::from_millis(100)).await;
    }
    offboard.hand_over(cmd::DoSetMode::AUTO_HOLD).await.map(drop)
}

async fn report(vehicle: &Vehicle, battery: &mut Subscription<BatteryStatus>) -> Result<(), Error> {
    let warning = battery.recv().await?.message.warning;
    let ack = vehicle.command(cmd::DoSetMode::AUTO_HOLD).await?;
    println!("{}, warning {warning:?}, hold {:?}", vehicle.firmware()?, ack.result);
    Ok(())
}
