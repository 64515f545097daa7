//! Decoding and encoding our messages in another firmware's layout.

use super::FirmwareEncodeError;
use crate::bridge::zenoh;
use crate::version::{self, Dropped, LossCheck};
use crate::wire::{self, CdrValue};
use crate::{DecodeError, Message};

/// A struct that holds the fields of a message, as some firmware defines it, as plain numbers.
pub trait Layout: CdrValue {
    /// The size of the uORB struct, which bounds what PX4 sends over Zenoh.
    const STRUCT_SIZE: usize;
}

impl<M: Message> Layout for M {
    const STRUCT_SIZE: usize = M::UORB_SIZE;
}

/// The transport of a payload, which decides how many bytes may follow the message.
#[derive(Clone, Copy)]
pub enum Framing {
    /// Only CDR padding may follow.
    Dds,
    /// The unused rest of PX4's send buffer may follow.
    Zenoh,
}

/// Decodes another firmware's form of `M`.
pub struct Decoder<M> {
    pub(super) decode: fn(&[u8], Framing) -> Result<M, DecodeError>,
    pub(super) missing_fields: &'static [&'static str],
}

/// Encodes `M` in another firmware's form.
pub struct Encoder<M> {
    pub(super) encode: fn(&M, &mut [u8]) -> Result<usize, FirmwareEncodeError>,
    pub(super) missing_fields: &'static [&'static str],
    pub(super) cdr_size: usize,
}

impl<M> Decoder<M> {
    /// Creates a decoder. `missing_fields` are the fields of `M` that get no value from this form.
    pub const fn new(
        decode: fn(&[u8], Framing) -> Result<M, DecodeError>,
        missing_fields: &'static [&'static str],
    ) -> Self {
        Self { decode, missing_fields }
    }
}

impl<M> Encoder<M> {
    /// Creates an encoder. `missing_fields` are the fields of `M` that this form cannot carry, and
    /// `cdr_size` does not include the header.
    pub const fn new(
        encode: fn(&M, &mut [u8]) -> Result<usize, FirmwareEncodeError>,
        missing_fields: &'static [&'static str],
        cdr_size: usize,
    ) -> Self {
        Self { encode, missing_fields, cdr_size }
    }
}

/// Decodes the layout `L`, and translates it to `M` with `read`.
#[inline(always)]
pub fn decode_as<L: Layout, M>(
    bytes: &[u8],
    framing: Framing,
    read: impl FnOnce(&L) -> M,
) -> Result<M, DecodeError> {
    let trailing = match framing {
        Framing::Dds => wire::CDR_MAX_PADDING,
        Framing::Zenoh => zenoh::max_trailing(L::STRUCT_SIZE, L::SHAPE.cdr_size),
    };
    wire::from_cdr_with(bytes, trailing).map(|layout| read(&layout))
}

/// The translation of `M` to the layout `L`, with the data that is needed to detect a lost value.
pub struct Writing<M, L> {
    /// Translates the message to the layout.
    pub write: fn(&M) -> L,
    /// Translates the layout back, so that the result can be compared with the original.
    pub read: fn(&L) -> M,
    /// Finds values that survive that round trip, but mean something else to the firmware.
    pub checks: &'static [LossCheck],
    /// The fields and elements of `M` that the layout lacks.
    pub dropped: &'static [Dropped],
}

/// Translates to the layout `L` and encodes that, unless a value would be lost.
pub fn encode_as<M: Message, L: Layout>(
    message: &M,
    buffer: &mut [u8],
    writing: Writing<M, L>,
) -> Result<usize, FirmwareEncodeError> {
    let layout = (writing.write)(message);
    let returned = (writing.read)(&layout);
    version::check_sent(message, &returned, writing.checks, writing.dropped)
        .map_err(FirmwareEncodeError::Loss)?;
    wire::to_cdr(&layout, buffer).map_err(FirmwareEncodeError::Buffer)
}

/// Encodes in the form `first`, and fails unless each of `alternatives` gives the same bytes.
pub(super) fn encode_if_all_agree<'b, F>(
    first: F,
    alternatives: impl Iterator<Item = F>,
    message: &'static str,
    buffer: &'b mut [u8],
    encode: impl Fn(F, &mut [u8]) -> Result<usize, FirmwareEncodeError>,
) -> Result<&'b [u8], FirmwareEncodeError> {
    let length = encode(first, buffer)?;
    for alternative in alternatives {
        // There is no second buffer, so the two encodings are compared by their hashes.
        let before = fingerprint(&buffer[..length]);
        if encode(alternative, buffer) != Ok(length) || fingerprint(&buffer[..length]) != before {
            return Err(FirmwareEncodeError::Ambiguous { message });
        }
    }
    Ok(&buffer[..length])
}

/// The 64-bit FNV-1a hash.
fn fingerprint(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}
