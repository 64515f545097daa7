//! A command to all components of a vehicle, whose camera and gimbal answer too.

use uorbgen_runtime::command::CommandResult::*;
use uorbgen_runtime::command::{Ack, AckPath, Address, CommandResult, Origin, Sender, Ticket};

use crate::sender::{ack, events};
use crate::{ms, request};

const AUTOPILOT: u16 = 1;
const CAMERA: u16 = 100;
const GIMBAL: u16 = 154;

/// A sender that has transmitted command 400 at time 0, and has one try left.
fn broadcasting() -> (Sender, Ticket) {
    let (mut sender, mut command) = (Sender::default(), request(400, 1.0));
    command.route.target_component = 0;
    let ticket = sender.send(command.with_tries(2).with_origin(Origin::Internal)).unwrap();
    assert_eq!(events(&mut sender, 0), ["400 Long #0"]);
    (sender, ticket)
}

fn from(component: u16, result: CommandResult) -> Ack {
    ack(400, result).with_source(Address { system: 1, component })
}

/// All that the sender says, and when, if these acks come at these times.
fn story(mut sender: Sender, acks: &[(u64, Ack)]) -> Vec<String> {
    let mut told = Vec::new();
    for now in (0..20_000).step_by(10) {
        for (_, ack) in acks.iter().filter(|(time, _)| *time == now) {
            sender.on_ack(*ack, ms(now));
        }
        told.extend(events(&mut sender, now).iter().map(|event| format!("{now}: {event}")));
    }
    told
}

fn answered(acks: &[(u64, Ack)]) -> Vec<String> {
    story(broadcasting().0, acks)
}

/// Every result that ends a command but `Accepted`, and one that MAVLink may add.
fn failures() -> impl Iterator<Item = CommandResult> {
    [1, 2, 3, 4, 6, 7, 8, 9, 77].into_iter().map(CommandResult::from_raw)
}

#[test]
fn the_autopilots_answer_counts_whatever_failed_before() {
    for early in failures() {
        for camera in [from(CAMERA, early), ack(400, early).with_path(AckPath::Relayed)] {
            for result in [Accepted, Denied] {
                let told = answered(&[(10, camera), (20, camera), (510, from(AUTOPILOT, result))]);
                assert_eq!(told, ["500: 400 Long #1", &format!("510: 400 {result}")], "{early}");
            }
        }
    }
}

#[test]
fn a_cameras_progress_does_not_stop_the_re_sends() {
    let told = answered(&[(10, from(CAMERA, InProgress)), (510, from(AUTOPILOT, Accepted))]);
    assert_eq!(told, ["10: None", "500: 400 Long #1", "510: 400 Accepted"]);
}

#[test]
fn an_autopilot_at_work_is_waited_for_as_if_it_were_alone() {
    for result in failures().chain([InProgress]) {
        let told = answered(&[(10, from(AUTOPILOT, InProgress)), (2000, from(CAMERA, result))]);
        assert_eq!(told, ["10: None", "5010: Stalled"], "{result}");
    }
}

#[test]
fn a_camera_that_accepts_ends_it_at_once() {
    assert_eq!(answered(&[(10, from(CAMERA, Accepted))]), ["10: 400 Accepted"]);
}

#[test]
fn a_cameras_failure_counts_once_the_autopilot_has_had_every_try() {
    for result in [Unsupported, Failed, Cancelled] {
        let told = answered(&[(10, from(CAMERA, result)), (20, from(GIMBAL, Unsupported))]);
        assert_eq!(told, ["500: 400 Long #1", &format!("1000: 400 {result}")]);
    }
}

#[test]
fn a_camera_at_work_is_waited_for_after_the_last_try() {
    let begun = [(10, from(CAMERA, InProgress)), (4000, from(CAMERA, InProgress))];
    let end = |later: &[(u64, Ack)]| answered(&[&begun, later].concat()).pop().unwrap();
    assert_eq!(end(&[]), "9000: Stalled");
    assert_eq!(end(&[(8000, from(CAMERA, Accepted))]), "8000: 400 Accepted");
    assert_eq!(end(&[(8000, from(CAMERA, Failed))]), "8000: 400 Failed");
    assert_eq!(end(&[(8000, from(AUTOPILOT, Denied))]), "8000: 400 Denied");
    // It is too busy for the second copy, and the gimbal does not know the command.
    let refusals = [(510, from(CAMERA, TemporarilyRejected)), (4010, from(GIMBAL, Unsupported))];
    assert_eq!(end(&refusals), "9000: Stalled");
}

#[test]
fn one_peripherals_failure_does_not_end_anothers_work() {
    let acks = [
        (10, from(CAMERA, InProgress)),
        (20, from(GIMBAL, InProgress)),
        (2000, from(GIMBAL, Failed)),
        (3000, from(CAMERA, Accepted)),
    ];
    assert_eq!(answered(&acks).pop().unwrap(), "3000: 400 Accepted");
    assert_eq!(answered(&acks[..3]).pop().unwrap(), "5020: 400 Failed");
}

#[test]
fn a_camera_gets_its_form_after_the_autopilot_has_had_every_try() {
    let acks = [(10, from(CAMERA, CommandIntOnly)), (20, from(GIMBAL, Unsupported))];
    assert_eq!(
        answered(&[&acks[..], &[(1010, from(CAMERA, Accepted))]].concat()),
        ["500: 400 Long #1", "1000: 400 Int #2", "1010: 400 Accepted"]
    );
    let told = answered(&[&acks[..], &[(1010, from(CAMERA, CommandLongOnly))]].concat());
    assert_eq!(told[2..], ["1500: 400 Int #3", "2000: 400 CommandLongOnly"]);
}

#[test]
fn cancels_go_on_after_a_camera_has_stopped() {
    let (mut sender, ticket) = broadcasting();
    sender.cancel(ticket);
    let told = story(sender, &[(10, from(CAMERA, Cancelled)), (510, from(AUTOPILOT, Accepted))]);
    assert_eq!(told, ["0: cancel 400", "500: cancel 400", "510: 400 Accepted"]);
}

#[test]
fn a_camera_that_is_addressed_speaks_for_itself() {
    let (mut sender, mut command) = (Sender::default(), request(400, 1.0));
    command.route.target_component = CAMERA as u8;
    sender.send(command).unwrap();
    let told = story(sender, &[(10, from(CAMERA, InProgress)), (700, from(CAMERA, Failed))]);
    assert_eq!(told, ["0: 400 Long #0", "10: None", "700: 400 Failed"]);
}
