//! Converts the fields that typed messages and raw payloads have in common.
//!
//! The id, the frame and the result are left to the caller, since the dialect's enums may lack
//! them.

use mavlink::MavHeader;
use mavlink::dialects::common::{
    COMMAND_ACK_DATA, COMMAND_CANCEL_DATA, COMMAND_INT_DATA, COMMAND_LONG_DATA, MavFrame,
};
use num_traits::FromPrimitive;

use super::ConvertError;
use super::scale::{self, Scale};
use crate::command::{
    Ack, Address, Cancel, CommandResult, Form, Frame, Params, RawCommand, Request, Route, Slot,
};
use crate::number::exact_integer;

/// Returns the form in which to send a request. `COMMAND_LONG` has no frame field, so a receiver
/// would read its position and altitude in the global frame.
pub(super) fn form(request: &Request) -> Result<Form, ConvertError> {
    let needs_frame = scale::has_position(request) && !request.frame.is_global_amsl();
    match request.form {
        Form::Long if needs_frame && request.sets_x_or_y() => Err(frame_error(request)),
        Form::Long if needs_frame && !request.command.params.get(Slot::Param7).is_nan() => {
            Ok(Form::Int)
        }
        form => Ok(form),
    }
}

fn frame_error(request: &Request) -> ConvertError {
    let frame = request.frame.raw();
    MavFrame::from_u8(frame).map_or(ConvertError::UnlistedFrame(frame), ConvertError::Frame)
}

pub(super) fn write_long(request: &Request) -> Result<COMMAND_LONG_DATA, ConvertError> {
    if form(&Request { form: Form::Long, ..*request })? != Form::Long {
        return Err(frame_error(request));
    }
    check_source(request.route)?;
    check_whole_position(request)?;
    let param = |slot| single(request, slot);
    Ok(COMMAND_LONG_DATA {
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
        ..COMMAND_LONG_DATA::DEFAULT
    })
}

pub(super) fn write_int(request: &Request) -> Result<COMMAND_INT_DATA, ConvertError> {
    check_source(request.route)?;
    check_whole_position(request)?;
    let param = |slot| single(request, slot);
    let scale = Scale::of(request);
    let coordinate = |slot| {
        let value = request.command.params.get(slot);
        // PX4 recognizes the marker for "unset" only if both x and y have it. If only one had it,
        // PX4 would drive that output to 214.7.
        let is_alone =
            scale == Scale::Actuator && !value.is_nan() && missing_coordinate(request).is_some();
        scale.encode(value).filter(|_| !is_alone).ok_or(ConvertError::Param { slot, value })
    };
    Ok(COMMAND_INT_DATA {
        target_system: request.route.target_system,
        target_component: request.route.target_component,
        param1: param(Slot::Param1)?,
        param2: param(Slot::Param2)?,
        param3: param(Slot::Param3)?,
        param4: param(Slot::Param4)?,
        x: coordinate(Slot::Param5)?,
        y: coordinate(Slot::Param6)?,
        z: param(Slot::Param7)?,
        ..COMMAND_INT_DATA::DEFAULT
    })
}

pub(super) fn write_ack(ack: &Ack) -> Result<COMMAND_ACK_DATA, ConvertError> {
    Ok(COMMAND_ACK_DATA {
        progress: ack.progress,
        result_param2: ack.detail,
        target_system: ack.target.system,
        target_component: component(ack.target)?,
        ..COMMAND_ACK_DATA::DEFAULT
    })
}

pub(super) fn write_cancel(cancel: &Cancel) -> Result<COMMAND_CANCEL_DATA, ConvertError> {
    check_source(cancel.route)?;
    Ok(COMMAND_CANCEL_DATA {
        target_system: cancel.route.target_system,
        target_component: cancel.route.target_component,
        ..COMMAND_CANCEL_DATA::DEFAULT
    })
}

pub(super) fn read_long(
    header: MavHeader,
    data: &COMMAND_LONG_DATA,
    id: u32,
) -> Result<Request, ConvertError> {
    let COMMAND_LONG_DATA { param1, param2, param3, param4, param5, param6, param7, .. } = *data;
    let params = singles([param1, param2, param3, param4, param5, param6, param7]);
    let route = route(header, data.target_system, data.target_component)?;
    let request = Request::new(RawCommand { id, params }, route);
    Ok(Request { confirmation: Some(data.confirmation), ..request })
}

pub(super) fn read_int(
    header: MavHeader,
    data: &COMMAND_INT_DATA,
    id: u32,
    frame: Frame,
) -> Result<Request, ConvertError> {
    let params = singles([data.param1, data.param2, data.param3, data.param4, 0.0, 0.0, data.z]);
    let route = route(header, data.target_system, data.target_component)?;
    let mut request = Request::new(RawCommand { id, params }, route).with_frame(frame);
    request.has_position = scale::frame_announces_position(id, frame);
    let scale = Scale::of(&request);
    request.command.params =
        params.with(Slot::Param5, scale.decode(data.x)).with(Slot::Param6, scale.decode(data.y));
    let has_position = scale::has_position(&request);
    Ok(Request { confirmation: None, has_position, form: Form::Int, ..request })
}

pub(super) fn read_ack(
    header: MavHeader,
    data: &COMMAND_ACK_DATA,
    id: u32,
    result: u8,
) -> Result<Ack, ConvertError> {
    let route = route(header, data.target_system, data.target_component)?;
    Ok(Ack::new(id, CommandResult::from_raw(result), route.target())
        .with_params(data.progress, data.result_param2)
        .with_source(route.source()))
}

pub(super) fn read_cancel(
    header: MavHeader,
    data: &COMMAND_CANCEL_DATA,
    id: u32,
) -> Result<Cancel, ConvertError> {
    Ok(Cancel { command: id, route: route(header, data.target_system, data.target_component)? })
}

/// Checks that the sender's component id fits the MAVLink header. Otherwise no ack could find its
/// way back.
fn check_source(route: Route) -> Result<(), ConvertError> {
    component(route.source()).map(drop)
}

fn check_whole_position(request: &Request) -> Result<(), ConvertError> {
    let missing = missing_coordinate(request).filter(|_| scale::has_position(request));
    missing.map_or(Ok(()), |missing| Err(ConvertError::HalfPosition { missing }))
}

/// Returns whichever of params 5 and 6 is unset while the other is set.
fn missing_coordinate(request: &Request) -> Option<Slot> {
    let is_unset = |slot: &Slot| request.command.params.get(*slot).is_nan();
    [Slot::Param5, Slot::Param6].into_iter().find(is_unset).filter(|_| request.sets_x_or_y())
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

pub(super) fn component(address: Address) -> Result<u8, ConvertError> {
    address.component.try_into().map_err(|_| ConvertError::Component(address.component))
}

/// Converts a param to `f32`. A fraction is rounded, but a whole number that would change is
/// refused, because it may be an id or a mask.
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
