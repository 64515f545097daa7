//! Conversions to and from the dialect's typed messages.

use mavlink::MavHeader;
use mavlink::dialects::common::{
    COMMAND_ACK_DATA, COMMAND_CANCEL_DATA, COMMAND_INT_DATA, COMMAND_LONG_DATA, MavCmd, MavFrame,
    MavMessage, MavResult,
};
use num_traits::FromPrimitive;

use super::{ConvertError, Incoming, fields, scale};
use crate::command::{Ack, Cancel, Form, Request};

/// Reads a message of the command protocol. Any other gives `None`.
pub fn read(header: MavHeader, message: &MavMessage) -> Result<Option<Incoming>, ConvertError> {
    Ok(Some(match message {
        MavMessage::COMMAND_LONG(data) => {
            Incoming::Command { request: from_command_long(header, data)?, frame: None }
        }
        MavMessage::COMMAND_INT(data) => {
            Incoming::Command { request: from_command_int(header, data)?, frame: Some(data.frame) }
        }
        MavMessage::COMMAND_ACK(data) => Incoming::Ack(from_command_ack(header, data)?),
        MavMessage::COMMAND_CANCEL(data) => Incoming::Cancel(from_command_cancel(header, data)?),
        _ => return Ok(None),
    }))
}

/// Creates the message that [`Request::form`] asks for, with `frame` in place of
/// [`Request::frame`].
///
/// An altitude with no position goes as `COMMAND_INT` if its frame needs that.
///
/// **Send PX4 only `MAV_FRAME_GLOBAL`**: degrees, and metres above mean sea level. It flies 20 m
/// above home as 20 m above the sea, and takes local metres for degrees.
pub fn to_message(request: &Request, frame: MavFrame) -> Result<MavMessage, ConvertError> {
    let request = &Request { frame: frame.into(), ..*request };
    match fields::form(request)? {
        Form::Int => to_command_int(request, frame).map(MavMessage::COMMAND_INT),
        Form::Long => to_command_long(request).map(MavMessage::COMMAND_LONG),
    }
}

/// Makes a `COMMAND_LONG`. It rounds a position to `f32`, which can move it by up to a metre.
///
/// It has no frame, so a position or an altitude in any but the global one is an error.
pub fn to_command_long(request: &Request) -> Result<COMMAND_LONG_DATA, ConvertError> {
    Ok(COMMAND_LONG_DATA { command: listed(request.command.id)?, ..fields::write_long(request)? })
}

/// Makes a `COMMAND_INT`, with a position scaled for `frame` and NaN as `INT32_MAX`.
///
/// A command without a position goes in `MAV_FRAME_MISSION`, whatever `frame` is.
/// [`to_message`] has a warning about frames.
pub fn to_command_int(
    request: &Request,
    frame: MavFrame,
) -> Result<COMMAND_INT_DATA, ConvertError> {
    let frame = if scale::has_position(request) { frame } else { MavFrame::MAV_FRAME_MISSION };
    let command = listed(request.command.id)?;
    let data = fields::write_int(&Request { frame: frame.into(), ..*request })?;
    Ok(COMMAND_INT_DATA { command, frame, ..data })
}

/// Makes a `COMMAND_ACK`.
pub fn to_command_ack(ack: &Ack) -> Result<COMMAND_ACK_DATA, ConvertError> {
    Ok(COMMAND_ACK_DATA {
        command: listed(ack.command)?,
        result: MavResult::from_u8(ack.result.raw()).ok_or(ConvertError::Result(ack.result))?,
        ..fields::write_ack(ack)?
    })
}

/// Makes a `COMMAND_CANCEL`.
pub fn to_command_cancel(cancel: &Cancel) -> Result<COMMAND_CANCEL_DATA, ConvertError> {
    Ok(COMMAND_CANCEL_DATA { command: listed(cancel.command)?, ..fields::write_cancel(cancel)? })
}

/// Reads a `COMMAND_LONG`, which does not say whether it holds a position.
pub fn from_command_long(
    header: MavHeader,
    data: &COMMAND_LONG_DATA,
) -> Result<Request, ConvertError> {
    fields::read_long(header, data, data.command as u32)
}

/// Reads a `COMMAND_INT`, with any position in degrees or metres as [`Request::frame`] says.
pub fn from_command_int(
    header: MavHeader,
    data: &COMMAND_INT_DATA,
) -> Result<Request, ConvertError> {
    fields::read_int(header, data, data.command as u32, data.frame.into())
}

/// Reads a `COMMAND_ACK`.
pub fn from_command_ack(header: MavHeader, data: &COMMAND_ACK_DATA) -> Result<Ack, ConvertError> {
    fields::read_ack(header, data, data.command as u32, data.result as u8)
}

/// Reads a `COMMAND_CANCEL`.
pub fn from_command_cancel(
    header: MavHeader,
    data: &COMMAND_CANCEL_DATA,
) -> Result<Cancel, ConvertError> {
    fields::read_cancel(header, data, data.command as u32)
}

fn listed(id: u32) -> Result<MavCmd, ConvertError> {
    MavCmd::from_u32(id).ok_or(ConvertError::Command(id))
}
