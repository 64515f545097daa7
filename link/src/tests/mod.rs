//! Tests of the link against a vehicle in memory. The real transports are tested in `tests/link`.

mod flights;
mod memory;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use px4_bindings::topics::{from_vehicle, to_vehicle};
use px4_bindings::vehicle_command::cmd;
use px4_bindings::{BatteryStatus, TrajectorySetpoint, VehicleOdometry, VehicleStatus};
use uorbgen_runtime::command::{CommandResult, Outcome, RawCommand, Request};
use uorbgen_runtime::prelude::*;

use memory::{Memory, eventually};

use crate::offboard::{Config, Control, End, Offboard};
use crate::transport::Network;
use crate::{Error, Interruption, Options, Vehicle};

const ARM_DISARM: u32 = 400;
const RETURN: u32 = 20;
const FORCE: f32 = 21196.0;

/// The same messages, as bindings that name no other firmware.
mod single_firmware {
    pub use px4_bindings::{OffboardControlMode, topics, vehicle_command, vehicle_status};
}

fn options(px4: &Memory) -> Options {
    Options::new(Network::Test(Arc::new(px4.clone()))).timeout(Duration::from_secs(5))
}

fn connect() -> (Memory, Vehicle) {
    let px4 = Memory::boot();
    let vehicle = Vehicle::connect(crate::bindings!(px4_bindings), options(&px4)).wait().unwrap();
    (px4, vehicle)
}

fn enter_offboard(vehicle: &Vehicle) -> Result<Offboard<TrajectorySetpoint>, Error> {
    // A busy machine must not end the flight.
    let mut config = Config::from(Control::Velocity);
    config.setpoint_timeout = Duration::MAX;
    vehicle.offboard(to_vehicle::TRAJECTORY_SETPOINT, config, &Default::default()).wait()
}

fn outcome_in(error: Error) -> Outcome {
    let Error::Command { outcome, .. } = error else { panic!("{error}") };
    outcome
}

#[test]
fn there_is_no_sample_before_the_first_and_each_has_its_age() {
    let (px4, vehicle) = connect();
    let mut battery = vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait().unwrap();
    assert!(matches!(battery.latest(), Err(Error::NoSample { .. })));
    assert!(matches!(battery.fresh(Duration::MAX), Err(Error::NoSample { .. })));

    px4.publish(from_vehicle::BATTERY_STATUS, BatteryStatus { voltage_v: 16.8, ..Message::ZERO });
    assert_eq!(battery.recv().wait().unwrap().message.voltage_v, 16.8);
    thread::sleep(Duration::from_millis(30));
    assert!(battery.latest().unwrap().age() >= Duration::from_millis(30));
    assert_eq!(battery.fresh(Duration::MAX).unwrap().voltage_v, 16.8);
    let stale = battery.fresh(Duration::from_millis(20));
    assert!(matches!(stale, Err(Error::Stale { topic: "battery_status", .. })));
    assert!(matches!(battery.recv().wait(), Err(Error::NoSample { .. })));
}

#[test]
fn nothing_is_published_unless_the_vehicle_reads_it() {
    let (px4, vehicle) = connect();
    let topic = to_vehicle::VEHICLE_VISUAL_ODOMETRY;
    let publisher = vehicle.publisher(topic).wait().unwrap();
    publisher.publish(&VehicleOdometry { quality: 9, ..Default::default() }).unwrap();

    px4.state().unread.push(topic.dds_name().to_string());
    assert!(matches!(publisher.publish(&Default::default()), Err(Error::NoReader { .. })));
    assert!(matches!(vehicle.publisher(topic).wait(), Err(Error::NoReader { .. })));
    assert_eq!(Vec::from_iter(px4.received(topic).iter().map(|odometry| odometry.quality)), [9]);
}

#[test]
fn only_an_accepted_command_is_ok() {
    let (px4, vehicle) = connect();
    let ack = vehicle.command(cmd::NavReturnToLaunch::new()).wait().unwrap();
    assert_eq!((ack.command, px4.commands(RETURN)[0].target_system), (RETURN, memory::SYSTEM));

    px4.state().result = Some(CommandResult::Denied);
    let error = vehicle.command(cmd::NavReturnToLaunch::new()).wait().unwrap_err();
    assert_eq!(error.to_string(), "NAV_RETURN_TO_LAUNCH was answered Denied");

    let unset = vehicle.command(cmd::ComponentArmDisarm::new()).wait();
    assert!(matches!(unset, Err(Error::Build(_))));
    assert_eq!(px4.commands(ARM_DISARM), []);
}

#[test]
fn only_a_harmless_command_is_repeated() {
    let (px4, vehicle) = connect();
    px4.state().result = None;
    let undeclared = RawCommand { id: 64_000, ..cmd::NavReturnToLaunch::new().raw() };
    let calls = [
        vehicle.command(cmd::NavReturnToLaunch::new()),
        vehicle.command(cmd::DoDigicamControl::new()),
        vehicle.request(Request::new(undeclared, vehicle.route().unwrap())),
    ];
    for call in calls {
        assert_eq!(outcome_in(call.wait().unwrap_err()), Outcome::TimedOut);
    }
    assert_eq!([RETURN, 203, 64_000].map(|id| px4.commands(id).len()), [5, 1, 1]);
}

#[test]
fn a_kill_leaves_at_once_while_another_thread_waits_for_an_arm() {
    let (px4, vehicle) = connect();
    px4.state().result = None;
    let other = vehicle.clone();
    let arm = move || other.command(cmd::ComponentArmDisarm::new().with_arm(true)).wait();
    let arming = thread::spawn(arm);
    eventually(|| !px4.commands(ARM_DISARM).is_empty());

    let kill = vehicle.kill();
    assert_eq!(px4.commands(ARM_DISARM).last().unwrap().param2, FORCE);
    px4.state().result = Some(CommandResult::Accepted);
    assert_eq!(outcome_in(arming.join().unwrap().unwrap_err()), Outcome::Replaced);
    kill.wait().unwrap();
    let sent = px4.commands(ARM_DISARM);
    assert!(sent.iter().skip_while(|copy| copy.param1 == 1.0).all(|copy| copy.param2 == FORCE));
}

#[test]
fn a_kill_leaves_while_a_topic_is_being_closed() {
    let (px4, vehicle) = connect();
    px4.state().holds_up_closing = true;
    drop(vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait().unwrap());
    eventually(|| px4.state().is_closing);
    let kill = vehicle.kill();
    px4.state().holds_up_closing = false;
    assert_eq!(px4.commands(ARM_DISARM)[0].param2, FORCE);
    kill.wait().unwrap();
}

#[test]
fn a_kill_does_not_wait_until_many_topics_are_open() {
    const TOPICS: usize = 100;
    let (px4, vehicle) = connect();
    px4.state().opening_time = Duration::from_millis(20);
    let (before, battery) = (px4.readers_opened(), from_vehicle::BATTERY_STATUS);
    let _opening = Vec::from_iter((0..TOPICS).map(|_| vehicle.subscribe(battery)));
    let opened = px4.readers_opened();
    eventually(|| px4.readers_opened() > opened || opened == before + TOPICS);
    drop(vehicle.kill());
    assert!(px4.readers_opened() < before + TOPICS);
}

#[test]
fn a_thread_that_publishes_without_a_pause_does_not_hold_up_a_kill() {
    const KILLS: usize = 50;
    let (px4, vehicle) = connect();
    let topic = to_vehicle::VEHICLE_VISUAL_ODOMETRY;
    let publisher = vehicle.publisher(topic).wait().unwrap();
    px4.state().writing_time = Duration::from_millis(1);
    let is_done = AtomicBool::new(false);
    let overtaken = thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(Ordering::Relaxed) {
                _ = publisher.publish(&Default::default());
            }
        });
        let count_samples_before_kill = |_| {
            thread::sleep(Duration::from_millis(10));
            px4.state().received.clear();
            let _kill = vehicle.kill();
            px4.state().received.iter().take_while(|(name, _)| topic.dds_name() == **name).count()
        };
        let counts = Vec::from_iter((0..KILLS).map(count_samples_before_kill));
        is_done.store(true, Ordering::Relaxed);
        counts
    });
    // A busy machine may suspend this thread just before a kill, so a few outliers are allowed.
    assert!(overtaken.iter().filter(|&&samples| samples > 2).count() <= 2, "{overtaken:?}");
}

#[test]
fn no_earlier_command_is_repeated_after_a_kill() {
    let (px4, vehicle) = connect();
    px4.state().result = None;
    let command = vehicle.command(cmd::NavReturnToLaunch::new());
    drop(vehicle.kill());
    let sent = px4.commands(RETURN).len();
    assert_eq!(outcome_in(command.wait().unwrap_err()), Outcome::TimedOut);
    assert_eq!(px4.commands(RETURN).len(), sent);
}

#[test]
fn a_vehicle_that_cannot_be_heard_gets_a_kill_and_nothing_else() {
    let (px4, vehicle) = connect();
    px4.state().is_silent = true;
    eventually(|| vehicle.firmware().is_err());
    let refused = vehicle.command(cmd::NavReturnToLaunch::new()).wait();
    assert_eq!(refused, Err(Error::Interrupted(Interruption::Silence)));
    drop(vehicle.kill());
    assert_eq!((px4.commands(RETURN).len(), px4.commands(ARM_DISARM)[0].param2), (0, FORCE));
}

#[test]
fn a_stale_transport_is_replaced_and_a_kill_tries_the_first_and_the_newest() {
    let (px4, vehicle) = connect();
    let mut battery = vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait().unwrap();
    px4.state().is_silent = true;
    px4.state().stale_transports = 2;
    eventually(|| px4.state().transports_opened == 3);
    for transport in [0, 2] {
        px4.state().only_working_transport = Some(transport);
        px4.state().received.clear();
        drop(vehicle.kill());
        eventually(|| !px4.commands(ARM_DISARM).is_empty());
    }

    px4.state().is_silent = false;
    vehicle.reconnected().wait().unwrap();
    vehicle.command(cmd::NavReturnToLaunch::new()).wait().unwrap();
    px4.publish(from_vehicle::BATTERY_STATUS, Message::ZERO);
    battery.recv().wait().unwrap();
}

#[test]
fn nothing_from_before_a_reboot_goes_on_after_it() {
    let (px4, vehicle) = connect();
    let mut battery = vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait().unwrap();
    px4.publish(from_vehicle::BATTERY_STATUS, Message::ZERO);
    battery.recv().wait().unwrap();
    let offboard = enter_offboard(&vehicle).unwrap();
    px4.state().result = None;
    let command = vehicle.command(cmd::NavReturnToLaunch::new());

    px4.state().boot += 1;
    let restart = Error::Interrupted(Interruption::Restart);
    assert_eq!(command.wait(), Err(restart.clone()));
    px4.state().received.clear();
    vehicle.reconnected().wait().unwrap();
    thread::sleep(Duration::from_secs(1));

    assert_eq!(offboard.set(&Default::default()), Err(restart));
    assert!(matches!(battery.latest(), Err(Error::NoSample { .. })));
    assert_eq!(px4.commands(RETURN), []);
    assert_eq!(px4.received(to_vehicle::OFFBOARD_CONTROL_MODE), []);
}

#[test]
fn a_pause_of_the_whole_program_is_an_interruption() {
    let (px4, vehicle) = connect();
    let battery = vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait().unwrap();
    px4.state().holds_up_closing = true;
    drop(vehicle.subscribe(from_vehicle::VEHICLE_ATTITUDE).wait().unwrap());
    eventually(|| px4.state().is_closing);

    // The link's thread is now blocked. After a pause, a transport gives the samples that have
    // waited in its socket the current time, as happens to the two samples below.
    px4.state().is_silent = true;
    thread::sleep(Duration::from_millis(3100));
    px4.state().is_silent = false;
    let status = px4.state().status;
    px4.publish(from_vehicle::VEHICLE_STATUS, status);
    px4.publish(from_vehicle::BATTERY_STATUS, Message::ZERO);

    let after_pause = battery.fresh(Duration::from_secs(1)).map(drop);
    px4.state().holds_up_closing = false;
    assert_eq!(after_pause, Err(Error::Interrupted(Interruption::Silence)));
    vehicle.reconnected().wait().unwrap();
}

#[test]
fn two_vehicles_in_one_namespace_are_refused_at_the_start_and_later() {
    let second_vehicles: [fn(&mut VehicleStatus); 2] =
        [|status| status.system_id += 1, |status| status.timestamp /= 2];
    for second_vehicle in second_vehicles {
        let px4 = Memory::boot();
        px4.state().second_vehicle = Some(second_vehicle);
        let refused = Vehicle::connect(crate::bindings!(px4_bindings), options(&px4)).wait();
        assert_eq!(refused.unwrap_err(), Error::Interrupted(Interruption::Restart));
    }

    let (px4, vehicle) = connect();
    px4.state().second_vehicle = Some(second_vehicles[0]);
    eventually(|| vehicle.firmware().is_err());
    assert_eq!(vehicle.reconnected().wait(), Err(Error::Interrupted(Interruption::Restart)));
    px4.state().second_vehicle = None;
    vehicle.reconnected().wait().unwrap();
}

#[test]
fn a_reboot_into_an_unknown_layout_stops_that_topic() {
    let (px4, vehicle) = connect();
    let topic = to_vehicle::VEHICLE_VISUAL_ODOMETRY;
    let publisher = vehicle.publisher(topic).wait().unwrap();
    px4.state().changed_topic = Some("vehicle_visual_odometry");
    px4.state().boot += 1;
    eventually(|| vehicle.firmware().is_ok_and(|firmware| firmware.name().is_none()));
    assert!(matches!(publisher.publish(&Default::default()), Err(Error::Unavailable(_))));
    assert_eq!(px4.received(topic), []);
}

#[test]
fn bindings_that_name_no_firmwares_check_each_topic() {
    let px4 = Memory::boot();
    px4.state().changed_topic = Some("battery_status");
    let vehicle =
        Vehicle::connect(crate::bindings!(single_firmware), options(&px4)).wait().unwrap();
    assert_eq!(vehicle.firmware().unwrap().name(), Some("own"));
    vehicle.subscribe(from_vehicle::VEHICLE_ATTITUDE).wait().unwrap();
    let error = vehicle.subscribe(from_vehicle::BATTERY_STATUS).wait().unwrap_err();
    assert!(error.to_string().starts_with("battery_status: the vehicle has a different layout"));

    px4.state().changed_topic = Some("vehicle_command");
    let refused = Vehicle::connect(crate::bindings!(single_firmware), options(&px4)).wait();
    assert!(matches!(refused, Err(Error::Mismatch(_))));
}

#[test]
fn the_latest_setpoint_is_streamed_while_the_program_does_nothing() {
    let (px4, vehicle) = connect();
    let offboard = enter_offboard(&vehicle).unwrap();
    assert_eq!(enter_offboard(&vehicle).unwrap_err(), Error::AlreadyOffboard);
    offboard.set(&TrajectorySetpoint { yaw: 1.5, ..Default::default() }).unwrap();
    let setpoints = || px4.received(to_vehicle::TRAJECTORY_SETPOINT);
    eventually(|| setpoints().iter().filter(|setpoint| setpoint.yaw == 1.5).count() >= 10);
    let modes = px4.received(to_vehicle::OFFBOARD_CONTROL_MODE);
    assert!(modes.iter().all(|mode| mode.velocity && !mode.position));

    drop(offboard);
    let sent = setpoints().len();
    thread::sleep(Duration::from_millis(300));
    assert_eq!(setpoints().len(), sent);
}

#[test]
fn a_setpoint_that_is_not_renewed_ends_the_flight() {
    let (_px4, vehicle) = connect();
    let topic = to_vehicle::TRAJECTORY_SETPOINT;
    let offboard = vehicle.offboard(topic, Control::Position, &Default::default()).wait().unwrap();
    thread::sleep(Duration::from_millis(1100));
    assert_eq!(offboard.arm().wait(), Err(Error::Offboard(End::NotRenewed)));
}

#[test]
fn a_kill_or_a_disarm_stops_an_arming_that_is_being_repeated() {
    let interruptions = [Vehicle::kill, |vehicle: &Vehicle| {
        vehicle.command(cmd::ComponentArmDisarm::new().with_arm(false))
    }];
    for interrupt in interruptions {
        let (px4, vehicle) = connect();
        let offboard = enter_offboard(&vehicle).unwrap();
        px4.state().result = None;
        let arming = offboard.arm();
        _ = interrupt(&vehicle).wait();
        assert_eq!(arming.wait(), Err(Error::Offboard(End::Stopped)));
        let sent = px4.commands(ARM_DISARM);
        assert!(sent.iter().skip_while(|copy| copy.param1 == 1.0).all(|copy| copy.param1 == 0.0));
    }
}

#[test]
fn options_that_could_reach_the_wrong_vehicle_are_refused() {
    let plain = options(&Memory::boot());
    for options in [plain.clone().namespace("*"), plain.component(1)] {
        let refused = Vehicle::connect(crate::bindings!(px4_bindings), options).wait();
        assert!(matches!(refused, Err(Error::InvalidOption(_))));
    }
}

/// This compiles only while the handles can be shared between threads.
const _: () = {
    const fn shared<T: Send + Sync>() {}
    shared::<(Vehicle, Error, Offboard<TrajectorySetpoint>)>();
    shared::<(crate::Subscription<BatteryStatus>, crate::Publisher<VehicleOdometry>)>();
};
