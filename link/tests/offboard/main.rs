//! Tests of the offboard state machine on a simulated clock.

mod simulation;

use std::time::Duration;

use simulation::{Simulation, TICK};
use uorbgen_link::offboard::{Action, Config, Control, End, Machine, Phase, Status, Step};
use uorbgen_runtime::command::CommandResult;

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

fn on_the_ground() -> Simulation {
    Simulation::new(Control::Position, Status::default(), 0)
}

fn flown_by_a_pilot(may_start_armed: bool) -> Simulation {
    let (mut config, mut status) = (Config::from(Control::Position), Status::default());
    (config.may_start_armed, status.is_armed) = (may_start_armed, true);
    Simulation::new(config, status, 0)
}

fn in_flight() -> Simulation {
    let mut flight = on_the_ground();
    assert_eq!(flight.run_through(Phase::Entering), Phase::Disarmed);
    assert_eq!(flight.arm(), Phase::Armed);
    flight.run_for(ms(3000));
    flight
}

/// Asserts that the flight ends in `end`, and returns the time from now to its last message.
#[track_caller]
fn assert_ends(flight: &mut Simulation, end: End) -> Duration {
    let start = flight.now;
    flight.run_for(ms(10_000));
    assert_eq!(flight.machine.phase(), Phase::Ended(end));
    assert_eq!(flight.machine.next_deadline(), None);
    flight.sent.last().map_or(Duration::ZERO, |(at, _)| at.saturating_sub(start))
}

#[test]
fn it_enters_the_mode_and_does_not_arm_unasked() {
    let mut flight = on_the_ground();
    flight.run_for(ms(20_000));
    assert_eq!(flight.machine.phase(), Phase::Disarmed);
    assert_eq!(flight.times_of(Action::Request(Step::EnterMode)), [ms(1000)]);
    assert_eq!(flight.times_of(Action::Request(Step::Arm)), []);
    // No setpoint may reach another mode.
    assert!(flight.times_of(Action::Stream)[0] > ms(1000));
}

#[test]
fn the_stream_keeps_its_beat_through_entering_and_arming() {
    let flight = in_flight();
    let beats = [flight.times_of(Action::Announce), flight.times_of(Action::Stream)].concat();
    assert!(beats.len() > 80);
    assert!(beats.iter().zip(0..).all(|(&at, index)| at == ms(50) * index), "{beats:?}");
}

#[test]
fn beats_that_were_missed_are_not_made_up_for() {
    let mut machine = Machine::new(Control::Position.into(), Status::default(), ms(0), ms(0));
    assert_eq!(std::iter::from_fn(|| machine.poll(ms(520))).count(), 1);
    assert_eq!(machine.next_deadline(), Some(ms(570)));
}

#[test]
fn the_status_at_the_start_keeps_its_age() {
    let mut machine = Machine::new(Control::Position.into(), Status::default(), ms(0), ms(1750));
    assert_eq!(machine.poll(ms(1750)), Some(Action::Announce));
    assert_eq!(machine.poll(ms(2000)), None);
    assert_eq!(machine.phase(), Phase::Ended(End::NoStatus));
}

#[test]
fn it_asks_for_the_mode_only_after_a_new_status() {
    let mut flight = on_the_ground();
    flight.down.loss = 1.0;
    flight.run_for(ms(1400));
    assert_eq!(flight.times_of(Action::Request(Step::EnterMode)), []);
    flight.down.loss = 0.0;
    assert_eq!(flight.run_through(Phase::Entering), Phase::Disarmed);
}

#[test]
fn a_takeover_ends_it_with_the_first_status() {
    let mut flight = in_flight();
    flight.set_mode(false);
    assert!(assert_ends(&mut flight, End::TakenOver) <= TICK);
}

#[test]
fn a_takeover_counts_even_if_the_pilot_has_switched_back() {
    let mut flight = in_flight();
    flight.set_mode(true);
    assert_ends(&mut flight, End::TakenOver);
}

#[test]
fn a_disarm_ends_it_and_it_does_not_arm_again() {
    let mut flight = in_flight();
    flight.vehicle.is_armed = false;
    assert_ends(&mut flight, End::Disarmed);
    assert_eq!(flight.arm(), Phase::Ended(End::Disarmed));
    assert_eq!(flight.times_of(Action::Request(Step::Arm)).len(), 1);
}

#[test]
fn an_arming_by_someone_else_ends_it() {
    for time in [ms(500), ms(3000)] {
        let mut flight = on_the_ground();
        flight.run_for(time);
        flight.vehicle.is_armed = true;
        assert!(assert_ends(&mut flight, End::TakenOver) <= TICK);
    }
}

#[test]
fn a_program_that_stops_renewing_leaves_the_vehicle_to_its_failsafe() {
    let mut flight = in_flight();
    flight.is_renewing = false;
    let last_sent = assert_ends(&mut flight, End::NotRenewed);
    assert!((ms(900)..ms(1000)).contains(&last_sent), "{last_sent:?}");
    assert!(flight.vehicle.is_in_failsafe);
}

#[test]
fn a_renewal_that_comes_too_late_revives_nothing() {
    let Simulation { mut machine, now, .. } = in_flight();
    machine.renew(now + ms(1000));
    assert_eq!(machine.poll(now + ms(1000)), None);
    assert_eq!(machine.phase(), Phase::Ended(End::NotRenewed));
}

#[test]
fn a_program_need_not_renew_while_it_waits_for_the_mode_or_the_arming() {
    let mut flight = on_the_ground();
    flight.is_renewing = false;
    assert_eq!(flight.run_through(Phase::Entering), Phase::Disarmed);
    flight.up.loss = 1.0;
    flight.machine.arm(flight.now);
    flight.run_for(ms(2200));
    flight.up.loss = 0.0;
    assert_eq!(flight.run_through(Phase::Arming), Phase::Armed);
    assert!(assert_ends(&mut flight, End::NotRenewed) < ms(1000));
}

#[test]
fn a_hand_over_keeps_the_stream_until_the_mode_changes() {
    let mut flight = in_flight();
    flight.is_renewing = false;
    flight.machine.begin_hand_over(flight.now);
    flight.run_for(ms(2500));
    assert!(flight.machine.is_handing_over(flight.now) && flight.vehicle.is_offboard);
    flight.set_mode(false);
    assert!(assert_ends(&mut flight, End::HandedOver) <= TICK);
    assert!(!flight.machine.is_handing_over(flight.now));
}

#[test]
fn a_hand_over_that_fails_or_hangs_does_not_keep_a_setpoint_alive() {
    for (is_cancelled, expected) in [(true, ms(900)..ms(1000)), (false, ms(2900)..ms(3000))] {
        let mut flight = in_flight();
        flight.is_renewing = false;
        flight.machine.begin_hand_over(flight.now);
        flight.run_for(ms(2000));
        if is_cancelled {
            flight.machine.cancel_hand_over(flight.now);
        }
        assert!(expected.contains(&assert_ends(&mut flight, End::NotRenewed)));
    }
}

#[test]
fn it_stops_when_it_can_no_longer_see_the_vehicle() {
    let mut flight = in_flight();
    flight.down.loss = 1.0;
    assert!(assert_ends(&mut flight, End::NoStatus) < ms(2000));
}

#[test]
fn it_does_not_take_the_vehicle_back_from_a_failsafe() {
    let mut flight = in_flight();
    flight.up.loss = 1.0;
    flight.run_for(ms(1100));
    flight.up.loss = 0.0;
    assert_eq!(assert_ends(&mut flight, End::Failsafe), Duration::ZERO);
}

#[test]
fn a_vehicle_in_flight_is_taken_only_if_the_program_says_so() {
    let mut flight = flown_by_a_pilot(false);
    assert_ends(&mut flight, End::AlreadyArmed);
    assert_eq!(flight.sent, []);

    assert_eq!(flown_by_a_pilot(true).run_through(Phase::Entering), Phase::Armed);
}

#[test]
fn it_stops_asking_for_the_mode_when_the_pilot_chooses_another() {
    let mut flight = flown_by_a_pilot(true);
    flight.refuses = Some(Step::EnterMode);
    flight.run_for(ms(1700));
    flight.set_mode(false);
    assert!(assert_ends(&mut flight, End::TakenOver) <= TICK);
    assert_eq!(flight.times_of(Action::Stream), []);
}

#[test]
fn a_mode_that_is_refused_or_unanswered_says_which() {
    for (loss, expected) in [(0.0, Some(CommandResult::TemporarilyRejected)), (1.0, None)] {
        let mut flight = on_the_ground();
        (flight.refuses, flight.up.loss) = (Some(Step::EnterMode), loss);
        let end = flight.run_through(Phase::Entering);
        assert!(
            matches!(end, Phase::Ended(End::NotEntered(refusal)) if refusal.result == expected)
        );
        assert_eq!(flight.times_of(Action::Request(Step::EnterMode)).len(), 10);
    }
}

#[test]
fn an_arming_that_is_refused_is_repeated_only_when_asked_again() {
    let mut flight = on_the_ground();
    flight.run_through(Phase::Entering);
    flight.refuses = Some(Step::Arm);
    let Phase::ArmingFailed(refusal) = flight.arm() else { panic!("it has armed") };
    assert_eq!(refusal.result, Some(CommandResult::TemporarilyRejected));

    flight.refuses = None;
    flight.run_for(ms(5000));
    assert!(!flight.vehicle.is_armed);
    assert_eq!(flight.arm(), Phase::Armed);
}

/// Each flight ends in a takeover, unless the link has ended it before.
#[test]
fn on_a_bad_link_it_mostly_flies_and_always_lets_go() {
    const FLIGHTS: u64 = 2000;
    const LONGEST_DELAY: Duration = ms(200);
    let mut flown = 0;
    for seed in 0..FLIGHTS {
        let mut flight = Simulation::new(Control::Position, Status::default(), seed);
        (flight.up.loss, flight.up.longest_delay) = (0.2, LONGEST_DELAY);
        (flight.down.loss, flight.down.longest_delay) = (0.2, LONGEST_DELAY);

        flight.run_through(Phase::Entering);
        flight.run_for(ms(seed % 1000));
        assert!(!flight.vehicle.is_armed, "seed {seed}");
        let has_entered = flight.times_of(Action::Stream).is_empty() || flight.vehicle.is_offboard;
        assert!(has_entered, "seed {seed}");
        flight.arm();
        flight.run_for(ms(2000));
        flown += u64::from(flight.machine.phase() == Phase::Armed && flight.vehicle.is_armed);

        let (takeover, sent_before) = (flight.now, flight.sent.len());
        flight.set_mode(false);
        flight.run_for(ms(10_000));
        assert!(matches!(flight.machine.phase(), Phase::Ended(_)), "seed {seed}");
        assert!(!flight.vehicle.is_offboard, "seed {seed}");
        for &(at, action) in &flight.sent[sent_before..] {
            assert_eq!(action, Action::Stream, "seed {seed}");
            assert!(at < takeover + LONGEST_DELAY + ms(2000), "seed {seed}");
        }
    }
    // Three statuses in a row are lost about once in a hundred tries, and a flight has about ten
    // statuses.
    assert!(flown > FLIGHTS * 9 / 10, "only {flown} flew");
}
