//! Raw payloads, with what the `mavlink` crate's enums lack.

use mavlink::dialects::common::{MavFrame, MavMessage};
use uorbgen_runtime::command::{Ack, Cancel, CommandResult, Form, Frame};
use uorbgen_runtime::mavlink::*;

use crate::{HEADER, NAN, ROUTE, raw, round_trip};

#[test]
fn every_16_bit_id_and_every_result_passes() {
    for id in 0..=0xffff {
        let mut command = raw(id, [1.0, 2.0, 3.0]);
        for form in [Form::Long, Form::Int] {
            command.form = form;
            let read = round_trip(Payload::from_request(&command));
            let Incoming::Command { request, .. } = read else { panic!("{read:?}") };
            assert_eq!(
                (request.command, request.route, request.form),
                (command.command, ROUTE, form)
            );
        }
        let ack = Ack::new(id, CommandResult::from_raw(id as u8), ROUTE.target());
        let read = round_trip(Payload::from_ack(&ack));
        assert_eq!(read, Incoming::Ack(ack.with_source(ROUTE.source())));
        let cancel = Cancel { command: id, route: ROUTE };
        assert_eq!(round_trip(Payload::from_cancel(&cancel)), Incoming::Cancel(cancel));
    }
}

#[test]
fn a_wider_id_is_an_error() {
    let error = Payload::from_request(&raw(100_001, [NAN; 3])).unwrap_err();
    assert_eq!(error.to_string(), "command 100001 does not fit MAVLink's 16 bits");
}

#[test]
fn the_bytes_are_those_of_the_typed_messages() {
    let (long, int) =
        (raw(400, [NAN; 3]), raw(192, [47.0, 8.0, 500.0]).with_frame(Frame::LocalNed));
    let ack = Ack::new(22, CommandResult::InProgress, ROUTE.target()).with_params(40, -9);
    let cancel = Cancel { command: 241, route: ROUTE };
    for (payload, message) in [
        (Payload::from_request(&long), to_message(&long, MavFrame::MAV_FRAME_GLOBAL)),
        (Payload::from_request(&int), to_message(&int, MavFrame::MAV_FRAME_LOCAL_NED)),
        (Payload::from_ack(&ack), to_command_ack(&ack).map(MavMessage::COMMAND_ACK)),
        (Payload::from_cancel(&cancel), to_command_cancel(&cancel).map(MavMessage::COMMAND_CANCEL)),
    ] {
        let mut expected = Vec::new();
        mavlink::write_v2_msg(&mut expected, HEADER, &message.unwrap()).unwrap();
        assert_eq!(payload.unwrap().to_raw(HEADER).raw_bytes(), expected);
    }
}

#[test]
fn every_frame_passes() {
    for frame in (0..=255).map(Frame::from_raw) {
        let sent = raw(192, [47.0, 8.0, 500.0]).with_position().with_frame(frame);
        let read = round_trip(Payload::from_request(&sent));
        let Incoming::Command { request, .. } = read else { panic!("{read:?}") };
        assert_eq!((request.frame, request.command), (frame, sent.command));
    }
}

#[test]
fn command_long_refuses_a_position_in_an_unlisted_frame() {
    let mut request = raw(192, [47.0, 8.0, 500.0]).with_frame(Frame::from_raw(200));
    request.form = Form::Long;
    assert_eq!(Payload::from_request(&request), Err(ConvertError::UnlistedFrame(200)));
}

#[test]
fn a_payload_of_any_length_and_content_is_read() {
    for length in 0..=300 {
        for id in [75, 76, 77, 80] {
            assert!(read_payload(HEADER, id, &vec![0xff; length]).unwrap().is_some());
        }
    }
    assert_eq!(read_payload(HEADER, 0, &[1; 9]), Ok(None));
}
