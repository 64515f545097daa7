//! Tests of how a flight begins and ends, against the vehicle in memory.

use px4_bindings::vehicle_status::NavigationState;

use super::*;

/// The time in which two more copies of a command would be sent.
const TWO_REPEATS: Duration = Duration::from_millis(1200);

fn fly() -> (Memory, Vehicle, Offboard<TrajectorySetpoint>) {
    let (px4, vehicle) = connect();
    let offboard = enter_offboard(&vehicle).unwrap();
    offboard.arm().wait().unwrap();
    (px4, vehicle, offboard)
}

fn assert_streams(px4: &Memory, offboard: &Offboard<TrajectorySetpoint>) {
    offboard.set(&Default::default()).unwrap();
    let count = || px4.received(to_vehicle::TRAJECTORY_SETPOINT).len();
    let before = count();
    eventually(|| count() > before + 2);
}

#[test]
fn a_hand_over_does_not_overrule_a_pilot() {
    let (px4, _vehicle, offboard) = fly();
    px4.state().status.nav_state = NavigationState::Posctl;
    eventually(|| offboard.set(&Default::default()).is_err());
    let refused = offboard.hand_over(cmd::NavReturnToLaunch::new()).wait();
    assert_eq!(refused, Err(Error::Offboard(End::TakenOver)));
    assert_eq!(px4.commands(RETURN), []);
}

#[test]
fn a_hand_over_is_not_repeated_once_the_flight_has_ended() {
    let ends: [fn(&Memory, &Vehicle); 2] = [
        |px4, _| px4.state().status.nav_state = NavigationState::Posctl,
        |_, vehicle| drop(vehicle.kill()),
    ];
    for end in ends {
        let (px4, vehicle, offboard) = fly();
        px4.state().result = None;
        let hand_over = offboard.hand_over(cmd::NavReturnToLaunch::new());
        eventually(|| px4.commands(RETURN).len() >= 2);
        end(&px4, &vehicle);
        eventually(|| offboard.set(&Default::default()).is_err());
        let sent = px4.commands(RETURN).len();
        assert_eq!(outcome_in(hand_over.wait().unwrap_err()), Outcome::TimedOut);
        assert_eq!(px4.commands(RETURN).len(), sent);
    }
}

#[test]
fn the_stream_goes_on_until_a_hand_over_is_accepted() {
    let (px4, vehicle, offboard) = fly();
    let hand_over = || offboard.hand_over(cmd::NavReturnToLaunch::new()).wait();
    assert!(matches!(offboard.hand_over(cmd::DoSetMode::new()).wait(), Err(Error::Build(_))));
    assert_streams(&px4, &offboard);

    px4.state().result = None;
    let conflicting = vehicle.command(cmd::NavReturnToLaunch::new());
    assert!(matches!(hand_over(), Err(Error::Busy(_))));
    px4.state().result = Some(CommandResult::Denied);
    conflicting.wait().unwrap_err();
    assert!(matches!(outcome_in(hand_over().unwrap_err()), Outcome::Acked(_)));
    assert_streams(&px4, &offboard);

    px4.state().result = Some(CommandResult::Accepted);
    hand_over().unwrap();
    assert_eq!(offboard.set(&Default::default()), Err(Error::Offboard(End::HandedOver)));
}

#[test]
fn a_hand_over_stops_an_arming_and_allows_no_other_call() {
    let (px4, vehicle) = connect();
    let offboard = enter_offboard(&vehicle).unwrap();
    px4.state().result = None;
    let arming = offboard.arm();
    let _hand_over = offboard.hand_over(cmd::NavReturnToLaunch::new());
    let sent = px4.commands(ARM_DISARM).len();
    assert!(matches!(arming.wait(), Err(Error::NotArmed(_))));
    assert!(matches!(offboard.arm().wait(), Err(Error::Busy(_))));
    assert!(matches!(offboard.hand_over(cmd::NavLand::new()).wait(), Err(Error::Busy(_))));
    thread::sleep(TWO_REPEATS);
    assert_eq!(px4.commands(ARM_DISARM).len(), sent);
}

#[test]
fn a_kill_or_another_mode_stops_a_flight_that_has_yet_to_start() {
    let stops = [Vehicle::kill, |vehicle: &Vehicle| vehicle.command(cmd::DoSetMode::AUTO_HOLD)];
    for stop in stops {
        let (px4, vehicle) = connect();
        let topic = to_vehicle::TRAJECTORY_SETPOINT;
        let start = || vehicle.offboard(topic, Control::Position, &Default::default());
        px4.state().unread.push(topic.dds_name().to_string());
        let (opening, not_awaited) = (start(), start());
        let opening = thread::spawn(|| opening.wait());
        stop(&vehicle).wait().unwrap();
        px4.state().unread.clear();

        assert_eq!(opening.join().unwrap().unwrap_err(), Error::Offboard(End::Stopped));
        assert_eq!(not_awaited.wait().unwrap_err(), Error::Offboard(End::Stopped));
        assert_eq!(px4.received(to_vehicle::OFFBOARD_CONTROL_MODE), []);
        start().wait().unwrap();
    }
}

#[test]
fn an_arming_or_a_hand_over_that_is_dropped_is_not_repeated() {
    let (px4, vehicle) = connect();
    let offboard = enter_offboard(&vehicle).unwrap();
    px4.state().result = None;
    let sent = || [ARM_DISARM, RETURN].map(|id| px4.commands(id).len());

    drop(offboard.arm());
    thread::sleep(TWO_REPEATS);
    assert_eq!(sent(), [1, 0]);

    drop(offboard.hand_over(cmd::NavReturnToLaunch::new()));
    thread::sleep(TWO_REPEATS);
    assert_eq!(sent(), [1, 1]);

    assert_streams(&px4, &offboard);
    px4.state().result = Some(CommandResult::Accepted);
    offboard.arm().wait().unwrap();
}

#[test]
fn a_vehicle_that_has_fallen_silent_is_not_asked_for_the_mode() {
    let (px4, vehicle) = connect();
    px4.state().is_silent = true;
    thread::sleep(Duration::from_millis(500));
    assert!(enter_offboard(&vehicle).is_err());
    assert_eq!(px4.received(to_vehicle::VEHICLE_COMMAND), []);
}

#[test]
fn a_flight_that_loses_its_reader_names_the_bridge_as_a_cause() {
    let (px4, _vehicle, offboard) = fly();
    px4.state().unread.push(to_vehicle::TRAJECTORY_SETPOINT.dds_name().to_string());
    eventually(|| offboard.set(&Default::default()).is_err());
    let error = offboard.set(&Default::default()).unwrap_err().to_string();
    assert!(error.contains("agent or router"), "{error}");
}

#[test]
fn a_control_is_taken_only_with_its_own_topic() {
    let (px4, vehicle) = connect();
    let topic = to_vehicle::TRAJECTORY_SETPOINT;
    let refused = vehicle.offboard(topic, Control::Attitude, &Default::default()).wait();
    assert_eq!(
        refused.unwrap_err().to_string(),
        "Control::Attitude takes its setpoints from vehicle_attitude_setpoint, not trajectory_setpoint"
    );
    let topic = to_vehicle::VEHICLE_VISUAL_ODOMETRY;
    let refused = vehicle.offboard(topic, Control::Position, &Default::default()).wait();
    assert!(matches!(refused, Err(Error::WrongControl { .. })));
    assert_eq!(px4.received(to_vehicle::OFFBOARD_CONTROL_MODE), []);
}
