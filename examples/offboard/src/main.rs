//! Prints the firmware, mode and battery of a PX4 vehicle.
//! With `--arm`, the program also flies a square and lands.

use std::error::Error;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::sleep;
use std::time::{Duration, Instant};

use clap::Parser;
use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::vehicle_command::cmd;
use px4_bindings::vehicle_status::ArmingState;
use px4_bindings::{TrajectorySetpoint, VehicleLocalPosition, VehicleStatus};
use uorbgen_link::offboard::{Control, Offboard};
use uorbgen_link::{Options, Subscription, Vehicle};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The corners in metres north, east and down from the start. A `down` of -5 is 5 m up.
const SQUARE: [[f32; 3]; 5] =
    [[0.0, 0.0, -5.0], [5.0, 0.0, -5.0], [5.0, 5.0, -5.0], [0.0, 5.0, -5.0], [0.0, 0.0, -5.0]];
const CLOSE_ENOUGH_M: f32 = 0.3;
const LONGEST_LEG: Duration = Duration::from_secs(30);
const LONGEST_LANDING: Duration = Duration::from_secs(60);
const OLDEST_POSITION: Duration = Duration::from_millis(500);

static CTRL_C: AtomicBool = AtomicBool::new(false);

/// Prints the firmware, mode and battery of a PX4 vehicle.
#[derive(Parser)]
struct Arguments {
    /// Use the Zenoh router on this computer, and not DDS.
    #[arg(long)]
    zenoh: bool,
    /// The vehicle's namespace, such as uav1.
    #[arg(long, value_name = "NAME")]
    namespace: Option<String>,
    /// Take off, fly a square of 5 m, and land. Ctrl-C lands at once.
    #[arg(long)]
    arm: bool,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let options =
        if arguments.zenoh { Options::zenoh("tcp/127.0.0.1:7447") } else { Options::dds() };
    let options = options.namespace(arguments.namespace.unwrap_or_default());

    // This finds out which firmware the vehicle has. From here on, the link translates for it.
    let vehicle = Vehicle::connect(uorbgen_link::bindings!(px4_bindings), options).wait()?;
    println!("firmware: {}", vehicle.firmware()?);

    let mut status = vehicle.subscribe(from_vehicle::VEHICLE_STATUS).wait()?;
    println!("mode: {:?}", status.recv().wait()?.message.nav_state);

    let mut battery = vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait()?;
    match battery.recv().wait()?.message.remaining() {
        Some(share) => println!("battery: {:.0} %", share * 100.0),
        None => println!("battery: unknown"),
    }

    if arguments.arm {
        ctrlc::set_handler(|| CTRL_C.store(true, Ordering::Relaxed))?;
        fly(&vehicle, &mut status)?;
    }
    Ok(())
}

fn fly(vehicle: &Vehicle, status: &mut Subscription<VehicleStatus>) -> Result<()> {
    let mut position = vehicle.subscribe(from_vehicle::VEHICLE_LOCAL_POSITION).wait()?;
    let start = position.recv().wait()?.message;
    let [north, east, down] = coordinates(&start)?;
    let corners = SQUARE.map(|offset| TrajectorySetpoint {
        position: [north + offset[0], east + offset[1], down + offset[2]],
        yaw: start.heading,
        ..Default::default()
    });

    // The link now streams the setpoint, until someone else takes the vehicle or we stop renewing it.
    let offboard =
        vehicle.offboard(to_vehicle::TRAJECTORY_SETPOINT, Control::Position, &corners[0]).wait()?;
    check_ctrl_c()?;
    offboard.arm().wait()?;
    println!("armed");

    // Land even after an error. If a pilot has the vehicle, `hand_over` fails and sends nothing.
    let flight = corners.iter().try_for_each(|corner| fly_to(corner, &offboard, &position));
    if let Err(error) = &flight {
        println!("leaving the square: {error}");
    }
    offboard.hand_over(cmd::NavLand::new()).wait()?;
    println!("landing");
    wait_for_disarm(status)?;
    println!("disarmed");
    flight
}

fn fly_to(
    corner: &TrajectorySetpoint,
    offboard: &Offboard<TrajectorySetpoint>,
    position: &Subscription<VehicleLocalPosition>,
) -> Result<()> {
    let started = Instant::now();
    while started.elapsed() < LONGEST_LEG {
        check_ctrl_c()?;
        offboard.set(corner)?;
        let here = coordinates(&position.fresh(OLDEST_POSITION)?)?;
        if (0..3).all(|axis| (here[axis] - corner.position[axis]).abs() < CLOSE_ENOUGH_M) {
            println!("reached {:.1?}", corner.position);
            return Ok(());
        }
        sleep(Duration::from_millis(100));
    }
    Err("the vehicle did not reach the corner in time".into())
}

fn wait_for_disarm(status: &mut Subscription<VehicleStatus>) -> Result<()> {
    let started = Instant::now();
    while started.elapsed() < LONGEST_LANDING {
        if status.recv().wait()?.message.arming_state == ArmingState::Disarmed {
            return Ok(());
        }
    }
    Err("the vehicle is still armed".into())
}

fn coordinates(position: &VehicleLocalPosition) -> Result<[f32; 3]> {
    if position.xy_valid && position.z_valid {
        Ok([position.x, position.y, position.z])
    } else {
        Err("the vehicle does not know its position".into())
    }
}

fn check_ctrl_c() -> Result<()> {
    if CTRL_C.load(Ordering::Relaxed) { Err("stopped by Ctrl-C".into()) } else { Ok(()) }
}
