//! Decoding and encoding our messages in another firmware's layout.

use super::FirmwareEncodeError;
use crate::bridge::zenoh;
use crate::version::{self, Dropped, LossCheck};
use crate::wire::{self, CdrValue};
use crate::{DecodeError, Message};

/// The fields of a message as some firmware has them, as plain numbers.
pub trait Layout: CdrValue {
    /// The size of the uORB struct, which bounds what PX4 sends over Zenoh.
    const STRUCT_SIZE: usize;
}

impl<M: Message> Layout for M {
    const STRUCT_SIZE: usize = M::UORB_SIZE;
}

/// What may follow the message in a payload.
#[derive(Clone, Copy)]
pub enum Framing {
    /// Padding.
    Dds,
    /// The rest of PX4's buffer.
    Zenoh,
}

/// Reads one form of `M`.
pub struct Decoder<M> {
    pub(super) decode: fn(&[u8], Framing) -> Result<M, DecodeError>,
    pub(super) missing_fields: &'static [&'static str],
}

/// Writes one form of `M`.
pub struct Encoder<M> {
    pub(super) encode: fn(&M, &mut [u8]) -> Result<usize, FirmwareEncodeError>,
    pub(super) missing_fields: &'static [&'static str],
    pub(super) cdr_size: usize,
}

impl<M> Decoder<M> {
    /// `missing_fields` are ours that get no value.
    pub const fn new(
        decode: fn(&[u8], Framing) -> Result<M, DecodeError>,
        missing_fields: &'static [&'static str],
    ) -> Self {
        Self { decode, missing_fields }
    }
}

impl<M> Encoder<M> {
    /// `missing_fields` are ours that do not arrive. The size is without the header.
    pub const fn new(
        encode: fn(&M, &mut [u8]) -> Result<usize, FirmwareEncodeError>,
        missing_fields: &'static [&'static str],
        cdr_size: usize,
    ) -> Self {
        Self { encode, missing_fields, cdr_size }
    }
}

/// Decodes the layout `L`, and translates it.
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

/// The translation of `M` to the layout `L`, with what it takes to find a loss.
pub struct Writing<M, L> {
    /// The way there.
    pub write: fn(&M) -> L,
    /// The way back.
    pub read: fn(&L) -> M,
    /// The values that would come back, and yet mean something else there.
    pub checks: &'static [LossCheck],
    /// What the layout has no place for.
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

/// Encodes with `first`, provided that each of `rivals` gives the same bytes.
pub(super) fn encode_if_all_agree<'b, F>(
    first: F,
    alternatives: impl Iterator<Item = F>,
    message: &'static str,
    buffer: &'b mut [u8],
    encode: impl Fn(F, &mut [u8]) -> Result<usize, FirmwareEncodeError>,
) -> Result<&'b [u8], FirmwareEncodeError> {
    let length = encode(first, buffer)?;
    for alternative in alternatives {
        // There is no second buffer to compare with.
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
