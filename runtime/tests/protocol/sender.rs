use uorbgen_runtime::command::CommandResult::*;
use uorbgen_runtime::command::{
    Ack, AckPath, Address, CommandResult, Event, Origin, Outcome, SendError, Sender, SenderConfig,
};

use crate::{ROUTE, ms, request};

pub fn ack(id: u32, result: CommandResult) -> Ack {
    Ack::new(id, result, ROUTE.source())
}

/// What the sender has to say at one moment, in short.
pub fn events(sender: &mut Sender, now: u64) -> Vec<String> {
    let events = std::iter::from_fn(|| sender.poll(ms(now))).map(|event| match event {
        Event::Transmit { request, .. } => {
            format!("{} {:?} #{}", request.command.id, request.form, request.confirmation.unwrap())
        }
        Event::TransmitCancel { cancel, .. } => format!("cancel {}", cancel.command),
        Event::Progress { percent, .. } => format!("{percent:?}"),
        Event::Finished { outcome: Outcome::Acked(ack), .. } => {
            format!("{} {}", ack.command, ack.result)
        }
        Event::Finished { outcome, .. } => format!("{outcome:?}"),
        _ => unreachable!(),
    });
    events.collect()
}

/// A sender that has transmitted command 400 at time 0.
fn waiting() -> (Sender, uorbgen_runtime::command::Ticket) {
    let mut sender = Sender::default();
    let ticket = sender.send(request(400, 1.0)).unwrap();
    assert_eq!(events(&mut sender, 0), ["400 Long #0"]);
    (sender, ticket)
}

#[test]
fn it_counts_re_sends_and_gives_up() {
    let (mut sender, _) = waiting();
    assert_eq!((events(&mut sender, 499).len(), sender.next_deadline()), (0, Some(ms(500))));
    let later = [500, 1000, 1500, 2000, 2500].map(|now| events(&mut sender, now)).concat();
    assert_eq!(later, ["400 Long #1", "400 Long #2", "400 Long #3", "400 Long #4", "TimedOut"]);
    assert_eq!(sender.next_deadline(), None);
}

#[test]
fn the_tries_and_the_wait_can_be_set() {
    let mut config = SenderConfig::default();
    (config.tries, config.ack_timeout) = (2, ms(10));
    let mut sender = Sender::new(config);
    sender.send(request(400, 1.0)).unwrap();
    let told = [0, 10, 20].map(|now| events(&mut sender, now)).concat();
    assert_eq!(told, ["400 Long #0", "400 Long #1", "TimedOut"]);
}

#[test]
fn the_first_final_ack_is_the_only_outcome() {
    let (mut sender, ticket) = waiting();
    assert_eq!(sender.on_ack(ack(400, Denied), ms(10)), Some(ticket));
    assert_eq!(sender.on_ack(ack(400, Accepted), ms(10)), None);
    assert_eq!(events(&mut sender, 9000), ["400 Denied"]);
}

#[test]
fn acks_for_others_are_ignored() {
    let (mut sender, ticket) = waiting();
    let other = Address { system: 1, component: 190 };
    for stray in
        [ack(22, Accepted), Ack::new(400, Accepted, other), ack(400, Accepted).with_source(other)]
    {
        assert_eq!(sender.on_ack(stray, ms(1)), None);
    }
    // MAVLink 1 leaves the target of an ack at zero.
    let untargeted = Ack::new(400, Accepted, Address { system: 0, component: 0 });
    assert_eq!(sender.on_ack(untargeted.with_source(ROUTE.target()), ms(1)), Some(ticket));
}

#[test]
fn progress_stops_re_sends_and_extends_the_wait() {
    let (mut sender, _) = waiting();
    sender.on_ack(ack(400, InProgress), ms(100));
    assert_eq!(events(&mut sender, 100), ["None"]);
    assert!(events(&mut sender, 5099).is_empty());
    sender.on_ack(ack(400, InProgress).with_params(60, 0), ms(5099));
    assert_eq!(events(&mut sender, 10_098), ["Some(60)"]);
    assert_eq!(events(&mut sender, 10_099), ["Stalled"]);
}

#[test]
fn several_commands_are_tracked_apart() {
    let (mut sender, ticket) = waiting();
    assert_eq!(sender.send(request(400, 0.0)), Err(SendError::Pending(ticket)));
    for id in [22, 176, 192] {
        sender.send(request(id, 0.0)).unwrap();
    }
    assert_eq!(sender.send(request(34, 0.0)), Err(SendError::Full));
    assert_eq!(events(&mut sender, 100), ["22 Long #0", "176 Long #0", "192 Long #0"]);
    sender.on_ack(ack(176, Accepted), ms(200));
    assert_eq!(events(&mut sender, 500), ["400 Long #1", "176 Accepted"]);
}

#[test]
fn one_id_to_two_vehicles_needs_acks_that_name_their_source() {
    let (mut sender, first) = waiting();
    let mut other = request(400, 1.0);
    other.route.target_system = 0;
    assert_eq!(sender.send(other), Err(SendError::Pending(first)));
    other.route.target_system = 2;
    let second = sender.send(other).unwrap();
    events(&mut sender, 0);
    assert_eq!(sender.on_ack(ack(400, Accepted), ms(1)), None);
    assert_eq!(
        sender.on_ack(ack(400, Accepted).with_source(other.route.target()), ms(1)),
        Some(second)
    );
}

#[test]
fn a_cancel_is_repeated_until_the_receiver_answers() {
    let (mut sender, ticket) = waiting();
    assert!(sender.cancel(ticket));
    assert_eq!(
        [10, 510].map(|now| events(&mut sender, now)).concat(),
        ["cancel 400", "cancel 400"]
    );
    sender.on_ack(ack(400, Cancelled), ms(600));
    assert_eq!(events(&mut sender, 600), ["400 Cancelled"]);
    assert!(!sender.cancel(ticket));
}

#[test]
fn an_operation_that_ignores_cancels_may_still_succeed() {
    let (mut sender, ticket) = waiting();
    sender.on_ack(ack(400, InProgress), ms(0));
    sender.cancel(ticket);
    let told: Vec<_> = (0..10).flat_map(|turn| events(&mut sender, turn * 500)).collect();
    assert_eq!(
        told,
        ["None", "cancel 400", "cancel 400", "cancel 400", "cancel 400", "cancel 400"]
    );
    sender.on_ack(ack(400, Accepted), ms(4900));
    assert_eq!(events(&mut sender, 4900), ["400 Accepted"]);
}

#[test]
fn a_command_cancelled_before_it_left_is_never_sent() {
    let mut sender = Sender::default();
    let ticket = sender.send(request(400, 1.0)).unwrap();
    sender.cancel(ticket);
    assert_eq!(events(&mut sender, 0), ["Withdrawn"]);
}

#[test]
fn the_other_form_is_tried_once() {
    let (mut sender, _) = waiting();
    sender.on_ack(ack(400, CommandIntOnly), ms(10));
    assert_eq!(events(&mut sender, 10), ["400 Int #1"]);
    sender.on_ack(ack(400, CommandIntOnly), ms(11));
    assert!(events(&mut sender, 11).is_empty(), "a duplicate of the first answer settles nothing");
    sender.on_ack(ack(400, CommandLongOnly), ms(20));
    assert_eq!(events(&mut sender, 20), ["400 CommandLongOnly"]);
}

#[test]
fn a_position_falls_back_to_command_long() {
    let mut sender = Sender::default();
    sender.send(request(192, 0.0).with_position()).unwrap();
    assert_eq!(events(&mut sender, 0), ["192 Int #0"]);
    sender.on_ack(ack(192, CommandLongOnly), ms(10));
    assert_eq!(events(&mut sender, 10), ["192 Long #1"]);
}

#[test]
fn tries_can_be_set_for_one_command() {
    let mut sender = Sender::default();
    sender.send(request(203, 1.0).with_tries(1)).unwrap();
    sender.send(request(400, 1.0)).unwrap();
    let told = [0, 500].map(|now| events(&mut sender, now)).concat();
    assert_eq!(told, ["203 Long #0", "400 Long #0", "TimedOut", "400 Long #1"]);
}

#[test]
fn a_kill_replaces_an_arm_at_once() {
    let (mut sender, arm) = waiting();
    let kill = sender.send_urgent(request(400, 0.0));
    assert_eq!(
        sender.poll(ms(1)),
        Some(Event::Finished { ticket: arm, outcome: Outcome::Replaced })
    );
    let transmit = Event::Transmit { ticket: kill, request: request(400, 0.0) };
    assert_eq!([sender.poll(ms(1)), sender.poll(ms(1))], [Some(transmit), None]);
    assert_eq!(sender.next_deadline(), Some(ms(501)), "the arm is not sent again");
}

#[test]
fn a_late_ack_for_the_arm_does_not_settle_the_kill() {
    let (mut sender, _) = waiting();
    sender.send_urgent(request(400, 0.0));
    assert_eq!(events(&mut sender, 100), ["Replaced", "400 Long #0"]);
    for (late, now) in [(Accepted, 110), (InProgress, 120), (CommandLongOnly, 130)] {
        sender.on_ack(ack(400, late), ms(now));
    }
    assert_eq!(events(&mut sender, 600), ["400 Long #1"]);
    sender.on_ack(ack(400, Accepted), ms(1099));
    assert_eq!(events(&mut sender, 1100), ["400 Long #2"]);
    sender.on_ack(ack(400, Denied), ms(1110));
    assert_eq!(events(&mut sender, 1110), ["400 Denied"]);
}

#[test]
fn every_command_replaced_in_a_full_sender_finishes_once() {
    let mut sender = Sender::<1>::default();
    let mut tickets = vec![sender.send(request(400, 1.0)).unwrap()];
    sender.poll(ms(0));
    sender.on_ack(ack(400, Denied), ms(0));
    tickets.extend([400, 400, 185].map(|id| sender.send_urgent(request(id, 0.0))));
    let outcomes = [Outcome::Acked(ack(400, Denied)), Outcome::Replaced, Outcome::Replaced];
    for (&ticket, outcome) in tickets.iter().zip(outcomes) {
        assert_eq!(sender.poll(ms(0)), Some(Event::Finished { ticket, outcome }));
    }
    let transmit = Event::Transmit { ticket: tickets[3], request: request(185, 0.0) };
    assert_eq!([sender.poll(ms(0)), sender.poll(ms(0))], [Some(transmit), None]);
}

#[test]
fn an_urgent_command_displaces_a_rival_or_else_the_oldest_ordinary_one() {
    let mut sender = Sender::default();
    for id in [22, 400, 176, 192] {
        sender.send(request(id, 1.0)).unwrap();
    }
    events(&mut sender, 0);
    for id in [400, 185, 21] {
        sender.send_urgent(request(id, 0.0));
    }
    let told = events(&mut sender, 500);
    let sent: Vec<_> = told.iter().filter(|event| *event != "Replaced").collect();
    assert_eq!(sent, ["185 Long #0", "400 Long #0", "21 Long #0", "192 Long #1"]);
    assert_eq!(told.len(), 7);
}

#[test]
fn a_kill_for_all_replaces_the_arm_of_each_vehicle() {
    let (mut sender, _) = waiting();
    let (mut arm, mut kill) = (request(400, 1.0), request(400, 0.0));
    (arm.route.target_system, kill.route.target_system) = (2, 0);
    sender.send(arm).unwrap();
    sender.send_urgent(kill);
    assert_eq!(events(&mut sender, 0), ["Replaced", "Replaced", "400 Long #0"]);
}

#[test]
fn a_relayed_ack_answers_only_what_may_have_left_the_autopilot() {
    let (all, autopilot) = (Address { system: 0, component: 0 }, ROUTE.target());
    for (system, component, origin, ack_target, is_answer) in [
        (1, 1, Origin::External, all, false),
        (1, 1, Origin::Internal, autopilot, false),
        (1, 0, Origin::External, all, false),
        (1, 0, Origin::Internal, autopilot, true),
        (1, 100, Origin::Internal, autopilot, true),
        (1, 100, Origin::Internal, all, true),
        (1, 100, Origin::External, autopilot, false),
        (2, 1, Origin::Internal, autopilot, true),
    ] {
        let (mut sender, mut command) = (Sender::default(), request(203, 1.0).with_origin(origin));
        (command.route.target_system, command.route.target_component) = (system, component);
        sender.send(command).unwrap();
        events(&mut sender, 0);
        let relayed = Ack::new(203, Accepted, ack_target).with_path(AckPath::Relayed);
        assert_eq!(sender.on_ack(relayed, ms(1)).is_some(), is_answer, "{command:?}");
    }
}
