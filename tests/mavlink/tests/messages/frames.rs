//! What the frame of a `COMMAND_INT` says, and what a `COMMAND_LONG` cannot.

use mavlink::dialects::common::MavFrame;
use uorbgen_runtime::command::{Frame, Params, RawCommand, Request, Route, Slot};
use uorbgen_runtime::mavlink::{
    ConvertError, Incoming, Payload, from_command_int, header, read_payload, to_command_int,
    to_command_long,
};

const ROUTE: Route = Route::from_companion(1);

fn at(id: u32, x: f64, y: f64) -> Request {
    let params = Params::UNSET.with(Slot::Param5, x).with(Slot::Param6, y);
    Request::new(RawCommand { id, params }, ROUTE)
}

#[test]
fn a_user_command_keeps_its_position() {
    let request = at(31010, 47.397742, 8.545594).with_position();
    let data = to_command_int(&request, MavFrame::MAV_FRAME_GLOBAL).unwrap();
    let back = from_command_int(header(ROUTE.source(), 0).unwrap(), &data).unwrap();
    assert_eq!((data.x, back.command, back.has_position), (473_977_420, request.command, true));
}

#[test]
fn an_unlisted_command_comes_back_with_or_without_a_position() {
    let mut counts = at(55_555, 3.0, 4.0);
    counts.form = uorbgen_runtime::command::Form::Int;
    for request in [at(55_555, 47.5, 8.5).with_position(), counts] {
        let payload = Payload::from_request(&request).unwrap();
        let header = header(ROUTE.source(), 0).unwrap();
        let read = read_payload(header, payload.message_id(), payload.as_bytes());
        let Ok(Some(Incoming::Command { request: back, .. })) = read else { panic!("{read:?}") };
        assert_eq!((back.command, back.has_position), (request.command, request.has_position));
    }
}

#[test]
fn a_command_long_refuses_local_metres() {
    let local = at(192, 10.0, 20.0).with_frame(Frame::LocalNed);
    assert_eq!(to_command_long(&local), Err(ConvertError::Frame(MavFrame::MAV_FRAME_LOCAL_NED)));
}
