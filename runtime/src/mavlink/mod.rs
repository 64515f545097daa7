//! Conversions to and from the command messages of the [`mavlink`] crate's `common` dialect.
//!
//! A value that the other side cannot hold is an error, never a truncation.

mod error;
mod frame;

pub use error::ConvertError;
use frame::Scale;
use mavlink::MavHeader;
use mavlink::dialects::common::{
    COMMAND_ACK_DATA, COMMAND_CANCEL_DATA, COMMAND_INT_DATA, COMMAND_LONG_DATA, MavCmd, MavFrame,
    MavMessage, MavResult,
};
use num_traits::FromPrimitive;

use crate::command::{
    Ack, Address, Cancel, CommandResult, Form, Params, RawCommand, Request, Route, Slot,
};
use crate::number::exact_integer;

/// A message of the command protocol.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Incoming {
    /// `COMMAND_LONG` or `COMMAND_INT`.
    Command {
        /// The command, with any position in degrees or metres.
        request: Request,
        /// The frame of that position and its altitude. `COMMAND_LONG` has none.
        frame: Option<MavFrame>,
    },
    /// `COMMAND_ACK`.
    Ack(Ack),
    /// `COMMAND_CANCEL`.
    Cancel(Cancel),
}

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

/// The header of a message that `source` sends.
pub fn header(source: Address, sequence: u8) -> Result<MavHeader, ConvertError> {
    Ok(MavHeader { system_id: source.system.into(), component_id: component(source)?, sequence })
}

/// The message that [`Request::form`] asks for. `frame` is the frame of a position.
///
/// PX4's own commands use `MAV_FRAME_GLOBAL`: degrees, and metres above mean sea level.
pub fn to_message(request: &Request, frame: MavFrame) -> Result<MavMessage, ConvertError> {
    match request.form {
        Form::Int => to_command_int(request, frame).map(MavMessage::COMMAND_INT),
        // COMMAND_LONG has no frame, so a receiver would read any other as this one.
        Form::Long if request.has_position && !frame::is_global_amsl(frame) => {
            Err(ConvertError::Frame(frame))
        }
        Form::Long => to_command_long(request).map(MavMessage::COMMAND_LONG),
    }
}

/// Makes a `COMMAND_LONG`. It rounds a position to `f32`, which can move it by up to a metre.
pub fn to_command_long(request: &Request) -> Result<COMMAND_LONG_DATA, ConvertError> {
    let param = |slot| single(request, slot);
    Ok(COMMAND_LONG_DATA {
        command: command_id(request.command.id, request.route)?,
        target_system: request.route.target_system,
        target_component: request.route.target_component,
        confirmation: request.confirmation.unwrap_or(0),
        param1: param(Slot::Param1)?,
        param2: param(Slot::Param2)?,
        param3: param(Slot::Param3)?,
        param4: param(Slot::Param4)?,
        param5: param(Slot::Param5)?,
        param6: param(Slot::Param6)?,
        param7: param(Slot::Param7)?,
    })
}

/// Makes a `COMMAND_INT`, with a position scaled for `frame` and NaN as `INT32_MAX`.
///
/// A command without a position goes unscaled in `MAV_FRAME_MISSION`, whatever `frame` is.
pub fn to_command_int(
    request: &Request,
    frame: MavFrame,
) -> Result<COMMAND_INT_DATA, ConvertError> {
    let frame = if request.has_position { frame } else { MavFrame::MAV_FRAME_MISSION };
    let param = |slot| single(request, slot);
    let coordinate = |slot| {
        let value = request.command.params.get(slot);
        Scale::of(frame).encode(value).ok_or(ConvertError::Param { slot, value })
    };
    Ok(COMMAND_INT_DATA {
        command: command_id(request.command.id, request.route)?,
        target_system: request.route.target_system,
        target_component: request.route.target_component,
        frame,
        current: 0,
        autocontinue: 0,
        param1: param(Slot::Param1)?,
        param2: param(Slot::Param2)?,
        param3: param(Slot::Param3)?,
        param4: param(Slot::Param4)?,
        x: coordinate(Slot::Param5)?,
        y: coordinate(Slot::Param6)?,
        z: param(Slot::Param7)?,
    })
}

/// Makes a `COMMAND_ACK`.
pub fn to_command_ack(ack: &Ack) -> Result<COMMAND_ACK_DATA, ConvertError> {
    Ok(COMMAND_ACK_DATA {
        command: MavCmd::from_u32(ack.command).ok_or(ConvertError::Command(ack.command))?,
        result: MavResult::from_u8(ack.result.raw()).ok_or(ConvertError::Result(ack.result))?,
        progress: ack.progress,
        result_param2: ack.detail,
        target_system: ack.target.system,
        target_component: component(ack.target)?,
    })
}

/// Makes a `COMMAND_CANCEL`.
pub fn to_command_cancel(cancel: &Cancel) -> Result<COMMAND_CANCEL_DATA, ConvertError> {
    Ok(COMMAND_CANCEL_DATA {
        command: command_id(cancel.command, cancel.route)?,
        target_system: cancel.route.target_system,
        target_component: cancel.route.target_component,
    })
}

/// Reads a `COMMAND_LONG`, which does not say whether it holds a position.
pub fn from_command_long(
    header: MavHeader,
    data: &COMMAND_LONG_DATA,
) -> Result<Request, ConvertError> {
    let COMMAND_LONG_DATA { param1, param2, param3, param4, param5, param6, param7, .. } = *data;
    let params = singles([param1, param2, param3, param4, param5, param6, param7]);
    let route = route(header, data.target_system, data.target_component)?;
    let request = Request::new(RawCommand { id: data.command as u32, params }, route);
    Ok(Request { confirmation: Some(data.confirmation), ..request })
}

/// Reads a `COMMAND_INT`, with its position in degrees or metres as its frame says.
pub fn from_command_int(
    header: MavHeader,
    data: &COMMAND_INT_DATA,
) -> Result<Request, ConvertError> {
    let scale = Scale::of(data.frame);
    let params = singles([data.param1, data.param2, data.param3, data.param4, 0.0, 0.0, data.z])
        .with(Slot::Param5, scale.decode(data.x))
        .with(Slot::Param6, scale.decode(data.y));
    Ok(Request {
        command: RawCommand { id: data.command as u32, params },
        route: route(header, data.target_system, data.target_component)?,
        confirmation: None,
        has_position: scale != Scale::Unscaled,
        form: Form::Int,
    })
}

/// Reads a `COMMAND_ACK`.
pub fn from_command_ack(header: MavHeader, data: &COMMAND_ACK_DATA) -> Result<Ack, ConvertError> {
    let route = route(header, data.target_system, data.target_component)?;
    Ok(Ack::new(data.command as u32, CommandResult::from_raw(data.result as u8), route.target())
        .with_params(data.progress, data.result_param2)
        .with_source(route.source()))
}

/// Reads a `COMMAND_CANCEL`.
pub fn from_command_cancel(
    header: MavHeader,
    data: &COMMAND_CANCEL_DATA,
) -> Result<Cancel, ConvertError> {
    let route = route(header, data.target_system, data.target_component)?;
    Ok(Cancel { command: data.command as u32, route })
}

fn route(
    header: MavHeader,
    target_system: u8,
    target_component: u8,
) -> Result<Route, ConvertError> {
    let system = header.system_id;
    let source_system = system.try_into().map_err(|_| ConvertError::System(system))?;
    let source_component = header.component_id.into();
    Ok(Route { source_system, source_component, target_system, target_component })
}

fn component(address: Address) -> Result<u8, ConvertError> {
    address.component.try_into().map_err(|_| ConvertError::Component(address.component))
}

/// Also checks the source, which travels in the header: no ack could find its way back to it.
fn command_id(id: u32, route: Route) -> Result<MavCmd, ConvertError> {
    component(route.source())?;
    MavCmd::from_u32(id).ok_or(ConvertError::Command(id))
}

/// Quantities round. A whole number that would change may be an id or a mask, so it is refused.
fn single(request: &Request, slot: Slot) -> Result<f32, ConvertError> {
    let value = request.command.params.get(slot);
    let narrow = request.command.params.single(slot);
    let is_changed = exact_integer(value).is_some() && f64::from(narrow) != value;
    if is_changed || narrow.is_finite() != value.is_finite() {
        return Err(ConvertError::Param { slot, value });
    }
    Ok(narrow)
}

fn singles(values: [f32; 7]) -> Params {
    let slots = Slot::ALL.into_iter().zip(values);
    slots.fold(Params::UNSET, |params, (slot, value)| params.with_single(slot, value))
}
