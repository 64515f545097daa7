//! Encodes and decodes messages as CDR and as uORB structs.
//!
//! *CDR* is the encoding of DDS and Zenoh payloads. The *uORB struct* is a message's layout in
//! PX4's memory and in its logs. A `Layout` says where either encoding puts each value, a `Wire`
//! reads or writes the values there, and a `Codec` breaks one type of field down into primitives.
//!
//! Each function here checks the length once and then walks the fields. All of the walk is inlined,
//! so the optimiser sees constant offsets and drops the remaining bounds checks.

mod bytes;
mod error;
mod field;
mod layout;
mod value;

use bytes::{Primitive, Reader, Wire, Writer};
pub use error::{DecodeError, EncodeError, Encoding};
use field::Transfer;
pub(crate) use field::{Codec, Nested};
pub use field::{Coded, Field, FieldVisitor};
use layout::{Cdr, Layout, Uorb};
pub use value::{CdrValue, NestedCdr, Shape};

use crate::Message;
use crate::tables::Tables;

pub(crate) const CDR_HEADER_SIZE: usize = 4;
const CDR_BIG_ENDIAN: [u8; 2] = [0, 0];
const CDR_LITTLE_ENDIAN: [u8; 2] = [0, 1];
/// The bits of the header's last byte that count the padding at the end of the payload. Many
/// senders leave them 0.
const CDR_PADDING_BITS: u8 = 0b11;
/// Senders may round a payload up to a multiple of four bytes.
pub(crate) const CDR_MAX_PADDING: usize = 3;

/// The byte order of CDR that comes without its header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// Least significant byte first, as PX4 sends it.
    Little,
    /// Most significant byte first.
    Big,
}

#[inline(always)]
pub(crate) fn from_cdr<M: CdrValue>(bytes: &[u8]) -> Result<M, DecodeError> {
    from_cdr_with(bytes, CDR_MAX_PADDING)
}

/// Decodes CDR with its header. Up to `trailing` bytes may follow the message, unless the header
/// declares their exact number.
#[inline(always)]
pub(crate) fn from_cdr_with<M: CdrValue>(bytes: &[u8], trailing: usize) -> Result<M, DecodeError> {
    let order = match bytes.first_chunk() {
        Some(&CDR_BIG_ENDIAN) => ByteOrder::Big,
        // Less than two bytes fail the length check below.
        Some(&CDR_LITTLE_ENDIAN) | None => ByteOrder::Little,
        Some(&id) => {
            return Err(DecodeError::Encapsulation {
                message: M::SHAPE.name,
                id: u16::from_be_bytes(id),
            });
        }
    };
    let size = CDR_HEADER_SIZE + M::SHAPE.cdr_size;
    let declared = bytes.get(3).map_or(0, |options| usize::from(options & CDR_PADDING_BITS));
    if declared != 0 && bytes.len() != size + declared {
        return Err(wrong_length::<M>(bytes, Encoding::Cdr, size, declared, true));
    }
    let bytes = payload::<M>(bytes, Encoding::Cdr, size, trailing)?;
    Ok(read_cdr(&bytes[CDR_HEADER_SIZE..], order))
}

#[inline(always)]
pub(crate) fn from_cdr_body<M: CdrValue>(bytes: &[u8], order: ByteOrder) -> Result<M, DecodeError> {
    Ok(read_cdr(payload::<M>(bytes, Encoding::CdrBody, M::SHAPE.cdr_size, CDR_MAX_PADDING)?, order))
}

#[inline(always)]
pub(crate) fn from_uorb<M: Message>(bytes: &[u8]) -> Result<M, DecodeError> {
    let padding = M::UORB_SIZE - M::UORB_SIZE_NO_PADDING;
    let bytes = payload::<M>(bytes, Encoding::Uorb, M::UORB_SIZE_NO_PADDING, padding)?;
    Ok(read(bytes, Uorb))
}

#[inline(always)]
pub(crate) fn to_cdr<M: CdrValue>(message: &M, buffer: &mut [u8]) -> Result<usize, EncodeError> {
    let (header, body) = checked_buffer::<M>(buffer, CDR_HEADER_SIZE + M::SHAPE.cdr_size)?
        .split_at_mut(CDR_HEADER_SIZE);
    header.copy_from_slice(&[CDR_LITTLE_ENDIAN[0], CDR_LITTLE_ENDIAN[1], 0, 0]);
    write(message, body, Cdr::<false>::START);
    Ok(CDR_HEADER_SIZE + M::SHAPE.cdr_size)
}

#[inline(always)]
pub(crate) fn to_cdr_body<M: CdrValue>(
    message: &M,
    buffer: &mut [u8],
) -> Result<usize, EncodeError> {
    write(message, checked_buffer::<M>(buffer, M::SHAPE.cdr_size)?, Cdr::<false>::START);
    Ok(M::SHAPE.cdr_size)
}

#[inline(always)]
pub(crate) fn to_uorb<M: Message>(message: &M, buffer: &mut [u8]) -> Result<usize, EncodeError> {
    let bytes = checked_buffer::<M>(buffer, M::UORB_SIZE)?;
    bytes.fill(0);
    write(message, bytes, Uorb);
    Ok(M::UORB_SIZE)
}

/// Returns the uORB struct as an array on the stack, for checks that find fields by their offsets.
pub(crate) fn uorb_bytes<M: Message>(message: &M) -> <M::Sizes as Tables>::Bytes {
    let mut bytes = M::Sizes::BLANK;
    write(message, bytes.as_mut(), Uorb);
    bytes
}

#[inline(always)]
fn read_cdr<M: CdrValue>(body: &[u8], order: ByteOrder) -> M {
    match order {
        ByteOrder::Little => read(body, Cdr::<false>::START),
        ByteOrder::Big => read(body, Cdr::<true>::START),
    }
}

#[inline(always)]
fn read<M: CdrValue>(bytes: &[u8], layout: impl Layout) -> M {
    let mut message = M::BLANK;
    message.visit(&mut Transfer { wire: &mut Reader { bytes, layout }, base: 0 });
    message
}

#[inline(always)]
fn write<M: CdrValue>(message: &M, bytes: &mut [u8], layout: impl Layout) {
    // A copy also cannot alias the buffer, which lets the optimiser move several fields at once.
    let mut copy = *message;
    copy.visit(&mut Transfer { wire: &mut Writer { bytes, layout }, base: 0 });
}

/// Returns the first `size` bytes, provided that no more than `padding` bytes follow.
#[inline(always)]
fn payload<M: CdrValue>(
    bytes: &[u8],
    encoding: Encoding,
    size: usize,
    padding: usize,
) -> Result<&[u8], DecodeError> {
    match bytes.split_at_checked(size) {
        Some((payload, rest)) if rest.len() <= padding => Ok(payload),
        _ => Err(wrong_length::<M>(bytes, encoding, size, padding, false)),
    }
}

#[inline(always)]
fn wrong_length<M: CdrValue>(
    bytes: &[u8],
    encoding: Encoding,
    expected: usize,
    padding: usize,
    is_padding_declared: bool,
) -> DecodeError {
    let (Shape { name: message, version, .. }, actual) = (M::SHAPE, bytes.len());
    DecodeError::Length {
        message,
        version,
        encoding,
        expected,
        padding,
        is_padding_declared,
        actual,
    }
}

#[inline(always)]
fn checked_buffer<M: CdrValue>(buffer: &mut [u8], needed: usize) -> Result<&mut [u8], EncodeError> {
    let available = buffer.len();
    buffer.get_mut(..needed).ok_or(EncodeError { message: M::SHAPE.name, needed, available })
}
