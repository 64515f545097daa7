//! Raw payloads, which carry ids, frames and results that the dialect's enums lack.
//!
//! The `mavlink` crate encodes and decodes all other fields. When encoding, the id, the frame and
//! the result are written over its output. When decoding, they are taken out of the bytes before
//! the crate reads the rest.

use core::marker::PhantomData;

use mavlink::dialects::common::{
    COMMAND_ACK_DATA, COMMAND_CANCEL_DATA, COMMAND_INT_DATA, COMMAND_LONG_DATA, MavCmd, MavFrame,
};
use mavlink::error::ParserError;
use mavlink::{MAVLinkMessageRaw, MAVLinkV2MessageRaw, MavHeader, MavlinkVersion, MessageData};
use num_traits::FromPrimitive;

use super::scale::{Scale, frame_announces_position};
use super::{ConvertError, Incoming, fields};
use crate::command::{Ack, Cancel, Form, Frame, Request};

const CAPACITY: usize = COMMAND_INT_DATA::ENCODED_LEN;
const FRAME_OFFSET: usize = 32;
const RESULT_OFFSET: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Long,
    Int,
    Ack,
    Cancel,
}

impl Kind {
    const ALL: [Self; 4] = [Self::Long, Self::Int, Self::Ack, Self::Cancel];

    fn message_id(self) -> u32 {
        match self {
            Self::Long => COMMAND_LONG_DATA::ID,
            Self::Int => COMMAND_INT_DATA::ID,
            Self::Ack => COMMAND_ACK_DATA::ID,
            Self::Cancel => COMMAND_CANCEL_DATA::ID,
        }
    }

    fn command_offset(self) -> usize {
        match self {
            Self::Long | Self::Int => 28,
            Self::Ack | Self::Cancel => 0,
        }
    }
}

/// The payload of a MAVLink 2 message of the command protocol, with any 16-bit id and any result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Payload {
    kind: Kind,
    bytes: [u8; CAPACITY],
}

impl Payload {
    /// Creates the `COMMAND_LONG` or `COMMAND_INT` that [`Request::form`] asks for, in
    /// [`Request::frame`].
    ///
    /// An altitude with no position goes as `COMMAND_INT` if its frame needs that.
    /// **PX4 misreads every frame but the global one**: see [`Frame`].
    pub fn from_request(request: &Request) -> Result<Self, ConvertError> {
        let id = request.command.id;
        if fields::form(request)? == Form::Long {
            return Self::new(Kind::Long, &fields::write_long(request)?, id);
        }
        let frame = match Scale::of(request) {
            // In a local frame, PX4 would scale an actuator's value as metres.
            Scale::Actuator => Frame::Mission,
            Scale::Unscaled if frame_announces_position(id, request.frame) => Frame::Mission,
            _ => request.frame,
        };
        let mut payload = Self::new(Kind::Int, &fields::write_int(request)?, id)?;
        payload.bytes[FRAME_OFFSET] = frame.raw();
        Ok(payload)
    }

    /// Creates a `COMMAND_ACK`.
    pub fn from_ack(ack: &Ack) -> Result<Self, ConvertError> {
        let mut payload = Self::new(Kind::Ack, &fields::write_ack(ack)?, ack.command)?;
        payload.bytes[RESULT_OFFSET] = ack.result.raw();
        Ok(payload)
    }

    /// Creates a `COMMAND_CANCEL`.
    pub fn from_cancel(cancel: &Cancel) -> Result<Self, ConvertError> {
        Self::new(Kind::Cancel, &fields::write_cancel(cancel)?, cancel.command)
    }

    /// The id of the MAVLink message.
    pub fn message_id(&self) -> u32 {
        self.kind.message_id()
    }

    /// The bytes, without the trailing zeros that MAVLink 2 leaves off.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..=self.bytes.iter().rposition(|&byte| byte != 0).unwrap_or(0)]
    }

    /// Returns a packet with a checksum and no signature. Send its `raw_bytes()`.
    pub fn to_raw(&self, header: MavHeader) -> MAVLinkV2MessageRaw {
        match self.kind {
            Kind::Long => self.packed_as::<COMMAND_LONG_DATA>(header),
            Kind::Int => self.packed_as::<COMMAND_INT_DATA>(header),
            Kind::Ack => self.packed_as::<COMMAND_ACK_DATA>(header),
            Kind::Cancel => self.packed_as::<COMMAND_CANCEL_DATA>(header),
        }
    }

    fn new(kind: Kind, data: &impl MessageData, id: u32) -> Result<Self, ConvertError> {
        let mut payload = Self { kind, bytes: [0; CAPACITY] };
        data.ser(MavlinkVersion::V2, &mut payload.bytes);
        payload.swap_command(id.try_into().map_err(|_| ConvertError::Command(id))?);
        Ok(payload)
    }

    fn swap_command(&mut self, id: u16) -> u16 {
        let field = &mut self.bytes[self.kind.command_offset()..][..2];
        let old = u16::from_le_bytes([field[0], field[1]]);
        field.copy_from_slice(&id.to_le_bytes());
        old
    }

    fn packed_as<D: MessageData>(&self, header: MavHeader) -> MAVLinkV2MessageRaw {
        let mut raw = MAVLinkV2MessageRaw::new();
        raw.serialize_message_data(header, &Verbatim::<D>(self.as_bytes(), PhantomData));
        raw
    }

    fn parse<D: MessageData>(&self) -> Option<D> {
        D::deser(MavlinkVersion::V2, &self.bytes).ok()
    }
}

/// Reads a packet from the `mavlink` crate's `read_any_raw_message`, as [`read_payload`] does.
pub fn read_raw(raw: &MAVLinkMessageRaw) -> Result<Option<Incoming>, ConvertError> {
    let header = MavHeader {
        system_id: raw.system_id(),
        component_id: raw.component_id(),
        sequence: raw.sequence(),
    };
    read_payload(header, raw.message_id(), raw.payload())
}

/// Reads the payload of a message of the command protocol. Any other message gives `None`.
///
/// As MAVLink 2 specifies, missing bytes count as zero and extra bytes are ignored.
pub fn read_payload(
    header: MavHeader,
    message_id: u32,
    bytes: &[u8],
) -> Result<Option<Incoming>, ConvertError> {
    let Some(kind) = Kind::ALL.into_iter().find(|kind| kind.message_id() == message_id) else {
        return Ok(None);
    };
    let mut payload = Payload { kind, bytes: [0; CAPACITY] };
    payload.bytes.iter_mut().zip(bytes).for_each(|(target, &byte)| *target = byte);
    let id = payload.swap_command(MavCmd::DEFAULT as u16).into();
    let incoming = match kind {
        Kind::Long => payload.parse().map(|data| {
            Ok(Incoming::Command { request: fields::read_long(header, &data, id)?, frame: None })
        }),
        Kind::Int => {
            let frame = core::mem::take(&mut payload.bytes[FRAME_OFFSET]);
            payload.parse().map(|data| {
                let request = fields::read_int(header, &data, id, Frame::from_raw(frame))?;
                Ok(Incoming::Command { request, frame: MavFrame::from_u8(frame) })
            })
        }
        Kind::Ack => {
            let result = core::mem::take(&mut payload.bytes[RESULT_OFFSET]);
            payload
                .parse()
                .map(|data| fields::read_ack(header, &data, id, result).map(Incoming::Ack))
        }
        Kind::Cancel => {
            payload.parse().map(|data| fields::read_cancel(header, &data, id).map(Incoming::Cancel))
        }
    };
    incoming.transpose()
}

/// Passes an encoded payload to the `mavlink` crate for framing, under the message id and checksum
/// seed of `D`.
struct Verbatim<'a, D>(&'a [u8], PhantomData<D>);

impl<D: MessageData> MessageData for Verbatim<'_, D> {
    type Message = D::Message;

    const ID: u32 = D::ID;
    const NAME: &'static str = D::NAME;
    const EXTRA_CRC: u8 = D::EXTRA_CRC;
    const ENCODED_LEN: usize = D::ENCODED_LEN;

    fn ser(&self, _: MavlinkVersion, payload: &mut [u8]) -> usize {
        payload[..self.0.len()].copy_from_slice(self.0);
        self.0.len()
    }

    /// The trait requires this method, but framing never calls it.
    fn deser(_: MavlinkVersion, _: &[u8]) -> Result<Self, ParserError> {
        Err(ParserError::UnknownMessage { id: D::ID })
    }
}
