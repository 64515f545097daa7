use uorbgen_runtime::command::CommandResult::*;
use uorbgen_runtime::command::{
    Cancel, CommandResult, Disposition, Frame, Overtaken, Receiver, ReceiverConfig, Request,
};

use crate::{ROUTE, ms, request};

fn idle() -> Receiver {
    Receiver::new(ROUTE.target(), ReceiverConfig::default())
}

fn copy(mut request: Request, confirmation: Option<u8>) -> Request {
    request.confirmation = confirmation;
    request
}

/// The result that the receiver replies with, or `None` if it wants the command run.
fn reply(receiver: &mut Receiver, request: Request, now: u64) -> Option<CommandResult> {
    match receiver.on_command(request, ms(now)) {
        Disposition::Run => None,
        Disposition::Reply(ack) => Some(ack.result),
        Disposition::Ignore => panic!("the command was ignored"),
    }
}

fn after_running(first: Request, result: CommandResult) -> Receiver {
    let mut receiver = idle();
    assert_eq!(reply(&mut receiver, first, 0), None);
    let ack = receiver.finish(result, ms(0)).unwrap();
    assert_eq!(
        (ack.result, ack.target, ack.source),
        (result, ROUTE.source(), Some(ROUTE.target()))
    );
    receiver
}

#[test]
fn a_re_send_is_acked_again_and_not_run() {
    let mut receiver = after_running(request(400, 1.0), Denied);
    assert_eq!(reply(&mut receiver, copy(request(400, 1.0), Some(1)), 500), Some(Denied));
}

#[test]
fn a_re_send_whose_first_copy_was_lost_is_run_and_the_late_copy_is_not() {
    let mut receiver = after_running(copy(request(400, 1.0), Some(1)), Accepted);
    assert_eq!(reply(&mut receiver, request(400, 1.0), 900), Some(Accepted));
}

#[test]
fn a_duplicate_is_told_from_the_same_command_given_again() {
    let mut receiver = after_running(request(203, 1.0), Accepted);
    assert_eq!(reply(&mut receiver, request(203, 1.0), 5), Some(Accepted));
    assert_eq!(reply(&mut receiver, request(203, 1.0), 200), None);
}

#[test]
fn without_a_confirmation_only_time_tells() {
    let command = copy(request(22, 1.0), None);
    let mut receiver = after_running(command, Accepted);
    assert_eq!(reply(&mut receiver, command, 3000), Some(Accepted));
    assert_eq!(reply(&mut receiver, command, 3001), None);
}

#[test]
fn arm_disarm_arm_runs_three_times() {
    let mut receiver = after_running(request(400, 1.0), Accepted);
    for arm in [0.0, 1.0] {
        assert_eq!(reply(&mut receiver, copy(request(400, arm), Some(1)), 10), None);
        receiver.finish(Accepted, ms(10));
    }
}

#[test]
fn a_long_operation_reports_progress_and_holds_off_others() {
    let mut receiver = idle();
    assert_eq!(
        (reply(&mut receiver, request(241, 1.0), 0), receiver.progress(None).unwrap().progress),
        (None, 255)
    );
    assert_eq!(receiver.progress(Some(40)).unwrap().percent(), Some(40));
    assert_eq!(reply(&mut receiver, request(241, 1.0), 60_000), Some(InProgress));
    assert_eq!(reply(&mut receiver, request(241, 2.0), 60_000), Some(TemporarilyRejected));
    assert_eq!(reply(&mut receiver, request(400, 1.0), 60_000), Some(TemporarilyRejected));
    receiver.finish(Accepted, ms(60_100));
    assert_eq!(
        reply(&mut receiver, copy(request(400, 1.0), Some(1)), 60_500),
        Some(TemporarilyRejected)
    );
    assert_eq!(reply(&mut receiver, request(400, 1.0), 61_000), None);
}

#[test]
fn a_cancel_ends_the_operation_that_it_names() {
    let cancel = |command| Cancel { command, route: ROUTE };
    let mut receiver = idle();
    assert_eq!(receiver.on_cancel(cancel(241), ms(0)), None);
    reply(&mut receiver, request(241, 1.0), 0);
    assert_eq!(receiver.on_cancel(cancel(400), ms(1)), None);
    assert_eq!(receiver.on_cancel(cancel(241), ms(1)).map(|ack| ack.result), Some(Cancelled));
    assert_eq!((receiver.running().is_some(), receiver.progress(None)), (false, None));
}

#[test]
fn a_command_refused_for_its_form_may_come_again() {
    let mut receiver = after_running(request(192, 1.0), CommandIntOnly);
    assert_eq!(reply(&mut receiver, copy(request(192, 1.0), None), 10), None);
}

#[test]
fn only_its_own_address_and_broadcasts_are_heard() {
    let mut command = request(400, 1.0);
    command.route.target_system = 2;
    assert_eq!(idle().on_command(command, ms(0)), Disposition::Ignore);
    (command.route.target_system, command.route.target_component) = (0, 0);
    assert_eq!(idle().on_command(command, ms(0)), Disposition::Run);
}

#[test]
fn reposition_land_and_the_same_reposition_runs_three_times() {
    // COMMAND_INT, a COMMAND_LONG right away, and one whose first copy was lost.
    for (first, again) in [(None, None), (Some(0), Some(0)), (Some(0), Some(1))] {
        let mut receiver = after_running(copy(request(192, 1.0), first), Accepted);
        assert_eq!(reply(&mut receiver, request(21, 0.0), 10), None);
        receiver.finish(Accepted, ms(10));
        assert_eq!(reply(&mut receiver, copy(request(192, 1.0), again), 20), None);
    }
}

#[test]
fn an_overtaken_command_is_not_accepted_while_its_successor_runs() {
    let reposition = copy(request(192, 1.0), None);
    let mut receiver = after_running(reposition, Accepted);
    assert_eq!(reply(&mut receiver, request(21, 0.0), 10), None);
    assert_eq!(reply(&mut receiver, reposition, 20), Some(TemporarilyRejected));
}

#[test]
fn a_refused_command_overtakes_nothing() {
    let mut receiver = after_running(request(203, 1.0), Accepted);
    assert_eq!(reply(&mut receiver, request(512, 0.0), 10), None);
    receiver.finish(Unsupported, ms(10));
    assert_eq!(reply(&mut receiver, copy(request(203, 1.0), Some(1)), 500), Some(Accepted));
}

/// A receiver with `Overtaken::AckAgain` that has accepted these, one every 100 ms from time 0.
fn acking_again_after(commands: impl IntoIterator<Item = Request>) -> Receiver {
    let mut config = ReceiverConfig::default();
    config.overtaken = Overtaken::AckAgain;
    let mut receiver = Receiver::new(ROUTE.target(), config);
    for (command, now) in commands.into_iter().zip((0..).step_by(100)) {
        assert_eq!(reply(&mut receiver, command, now), None, "{command:?} at {now}");
        receiver.finish(Accepted, ms(now));
    }
    receiver
}

#[test]
fn an_overtaken_command_can_be_taken_for_a_re_send() {
    let mut receiver = acking_again_after([request(203, 1.0), request(21, 1.0)]);
    assert_eq!(reply(&mut receiver, copy(request(203, 1.0), Some(1)), 500), Some(Accepted));
}

#[test]
fn with_ack_again_a_late_re_send_of_an_arm_does_not_undo_the_kill() {
    let (arm, kill) = (request(400, 1.0), request(400, 0.0));
    for (first, late) in [(Some(0), Some(1)), (Some(1), Some(0)), (None, None)] {
        let mut receiver = acking_again_after([copy(arm, first), kill]);
        assert_eq!(reply(&mut receiver, copy(arm, late), 700), Some(Accepted));
        assert_eq!(reply(&mut receiver, copy(kill, Some(1)), 800), Some(Accepted));
        assert_eq!(reply(&mut receiver, copy(arm, late), 3001), None, "the memory has run out");
    }
}

#[test]
fn with_ack_again_a_new_arm_runs_since_it_counts_from_0() {
    let (arm, disarm) = (request(400, 1.0), request(400, 0.0));
    let mut receiver = acking_again_after([arm, disarm, arm, disarm]);
    assert_eq!(reply(&mut receiver, arm, 400), None);
}

#[test]
fn with_ack_again_an_urgent_kill_runs_again_after_an_arm() {
    // The second kill's first copy is lost, so it looks like a re-send of the first.
    let (arm, kill) = (request(400, 1.0), copy(request(400, 0.0), Some(1)));
    let mut armed = acking_again_after([request(400, 0.0), arm]);
    let mut arming = acking_again_after([request(400, 0.0)]);
    assert_eq!(reply(&mut arming, arm, 100), None);
    assert_eq!(armed.interrupt_for(&kill, ms(700)), None);
    assert_eq!(arming.interrupt_for(&kill, ms(700)).map(|stopped| stopped.request), Some(arm));
    assert_eq!([reply(&mut armed, kill, 700), reply(&mut arming, kill, 700)], [None, None]);
}

#[test]
fn with_ack_again_a_stream_of_one_id_pushes_no_other_out_of_the_memory() {
    let earlier = [request(203, 1.0), request(400, 1.0), request(400, 0.0)];
    let stream = (0..20).map(|angle| request(205, angle.into()));
    let mut receiver = acking_again_after(earlier.into_iter().chain(stream));
    for command in earlier {
        assert_eq!(reply(&mut receiver, copy(command, Some(1)), 2500), Some(Accepted));
    }
}

#[test]
fn a_fast_stream_of_one_command_is_not_all_duplicates() {
    let mut receiver = after_running(request(203, 1.0), Accepted);
    assert_eq!(
        [30, 60].map(|now| reply(&mut receiver, request(203, 1.0), now)),
        [Some(Accepted), None]
    );
}

#[test]
fn the_same_numbers_in_another_frame_are_another_command() {
    let global = copy(request(192, 1.0), None);
    let mut receiver = after_running(global, Accepted);
    assert_eq!(reply(&mut receiver, global.with_frame(Frame::LocalNed), 10), None);
    assert_eq!(receiver.running().unwrap().frame, Frame::LocalNed);
}

#[test]
fn a_command_int_that_was_put_off_runs_once_the_receiver_is_idle() {
    let (mut receiver, reposition) = (idle(), copy(request(192, 1.0), None));
    reply(&mut receiver, request(241, 1.0), 0);
    assert_eq!(reply(&mut receiver, reposition, 10), Some(TemporarilyRejected));
    receiver.finish(Accepted, ms(20));
    assert_eq!(reply(&mut receiver, reposition, 30), None);
}

#[test]
fn an_urgent_command_interrupts_even_after_it_was_put_off() {
    let (mut receiver, kill) = (idle(), copy(request(400, 0.0), Some(1)));
    reply(&mut receiver, request(241, 1.0), 0);
    assert_eq!(reply(&mut receiver, request(400, 0.0), 10), Some(TemporarilyRejected));
    let interrupted = receiver.interrupt_for(&kill, ms(20)).unwrap();
    assert_eq!(interrupted.request, request(241, 1.0));
    assert_eq!(interrupted.ack.map(|ack| (ack.command, ack.result)), Some((241, Cancelled)));
    assert_eq!(reply(&mut receiver, kill, 20), None);
    assert_eq!(receiver.interrupt_for(&kill, ms(30)), None, "a repeat does not interrupt itself");
}

#[test]
fn an_interrupted_arm_gets_no_ack_that_would_settle_the_kill() {
    let (mut receiver, mut kill) = (idle(), request(400, 0.0));
    reply(&mut receiver, request(400, 1.0), 0);
    kill.route.target_system = 2;
    assert_eq!(receiver.interrupt_for(&kill, ms(10)), None);
    kill.route.target_system = 1;
    assert_eq!(receiver.interrupt_for(&kill, ms(10)).map(|stopped| stopped.ack), Some(None));
    assert_eq!(reply(&mut receiver, kill, 10), None);
}

#[test]
fn a_re_sent_arm_does_not_undo_anothers_kill() {
    let (arm, mut kill) = (request(400, 1.0), request(400, 0.0));
    kill.route.source_system = 255;
    let mut receiver = after_running(arm, Accepted);
    assert_eq!(reply(&mut receiver, kill, 100), None);
    receiver.finish(Accepted, ms(100));
    assert_eq!(reply(&mut receiver, copy(arm, Some(1)), 500), Some(Accepted));
    // A new arm counts from 0 again.
    assert_eq!(reply(&mut receiver, arm, 900), None);
}

#[test]
fn with_ack_again_a_disarm_after_an_arm_runs_without_being_urgent() {
    let [arm, disarm] = [1.0, 0.0].map(|param| copy(request(400, param), None));
    assert_eq!(reply(&mut acking_again_after([disarm, arm]), disarm, 2000), None);
}

#[test]
fn with_ack_again_an_urgent_kill_runs_again_whatever_has_armed() {
    let kill = copy(request(400, 0.0), None);
    let mut anothers_arm = request(400, 1.0);
    anothers_arm.route.source_component = 190;
    // The start of a mission arms too.
    for between in [anothers_arm, request(300, 0.0)] {
        let mut receiver = acking_again_after([kill, between]);
        assert_eq!(receiver.interrupt_for(&kill, ms(2000)), None);
        assert_eq!(reply(&mut receiver, kill, 2000), None, "{between:?}");
    }
}

#[test]
fn with_ack_again_a_full_memory_keeps_a_recent_arm_beside_its_kill() {
    let (arm, kill) = (request(400, 1.0), request(400, 0.0));
    let earlier = [512, 179, 176, 178, 22, 197].map(|id| request(id, 1.0));
    let mut receiver =
        acking_again_after(earlier.into_iter().chain([arm, kill, request(2511, 0.0)]));
    assert_eq!(reply(&mut receiver, copy(arm, Some(1)), 1500), Some(Accepted));
}
