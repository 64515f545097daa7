//! The trait of generated message structs.

use core::fmt::Debug;

use crate::descriptor::{DdsTopic, MessageDescriptor};
use crate::validate::{self, RangeError};
use crate::version::{self, Loss, TranslateFrom};
use crate::wire::{
    self, ByteOrder, DecodeError, EncodeError, FieldVisitor, Layout, Reader, Scratch,
};

/// A generated message: its constants, codecs, range check and translations.
///
/// Only generated code implements this trait. Encoders write to the start of the buffer and return
/// how many bytes they wrote.
pub trait Message: Copy + Debug + Default + PartialEq + Send + Sync + 'static {
    /// The message and its fields, as data.
    const DESCRIPTOR: &'static MessageDescriptor;

    /// The message whose bytes are all zero. `Default` uses `@invalid` values instead.
    const ZERO: Self;

    /// The name of the definition, such as `VehicleStatus` or `VehicleStatusV1`.
    const NAME: &'static str = Self::DESCRIPTOR.name;

    /// `MESSAGE_VERSION`, if the message is versioned.
    const VERSION: Option<u32> = Self::DESCRIPTOR.version;

    /// PX4's message hash, which covers the types and names of the fields.
    const HASH: u32 = Self::DESCRIPTOR.hash;

    /// The size of the uORB struct.
    const UORB_SIZE: usize = Self::DESCRIPTOR.uorb_size;

    /// The size of the uORB struct without its tail padding, as a log stores it.
    const UORB_SIZE_NO_PADDING: usize = Self::DESCRIPTOR.uorb_size_no_padding;

    /// The size in CDR, without the header.
    const CDR_SIZE: usize = Self::DESCRIPTOR.cdr_size;

    /// The size in CDR with the header, which is the buffer that [`to_cdr`](Self::to_cdr) needs.
    const CDR_SIZE_WITH_HEADER: usize = Self::CDR_SIZE + wire::CDR_HEADER_SIZE;

    /// The field list of a ULog format record.
    const ULOG_FORMAT: &'static str = Self::DESCRIPTOR.ulog_format;

    /// `ORB_QUEUE_LENGTH`, or 1.
    const QUEUE_LENGTH: u32 = Self::DESCRIPTOR.queue_length;

    /// The uORB topics. There is at least one.
    const TOPICS: &'static [&'static str] = Self::DESCRIPTOR.topics;

    /// The DDS names of [`TOPICS`](Self::TOPICS), with the version suffix.
    const DDS_TOPICS: &'static [DdsTopic] = Self::DESCRIPTOR.dds_topics;

    /// The DDS type name, such as `px4_msgs::msg::dds_::VehicleStatus_`.
    const DDS_TYPE_NAME: &'static str = Self::DESCRIPTOR.dds_type_name;

    #[doc(hidden)]
    type UorbBytes: Scratch;

    #[doc(hidden)]
    fn read_fields(reader: &mut Reader<'_, impl Layout>, base: usize) -> Self;

    #[doc(hidden)]
    fn visit_fields(&self, visitor: &mut impl FieldVisitor);

    /// Decodes CDR that starts with the 4-byte header, in either byte order.
    #[inline]
    fn from_cdr(bytes: &[u8]) -> Result<Self, DecodeError> {
        wire::from_cdr(bytes)
    }

    /// Decodes CDR that has no header.
    #[inline]
    fn from_cdr_body(bytes: &[u8], order: ByteOrder) -> Result<Self, DecodeError> {
        wire::from_cdr_body(bytes, order)
    }

    /// Decodes the uORB struct, with or without its tail padding.
    #[inline]
    fn from_uorb(bytes: &[u8]) -> Result<Self, DecodeError> {
        wire::from_uorb(bytes)
    }

    /// Encodes little-endian CDR with the 4-byte header.
    #[inline]
    fn to_cdr(&self, buffer: &mut [u8]) -> Result<usize, EncodeError> {
        wire::to_cdr(self, buffer)
    }

    /// Encodes little-endian CDR with no header.
    #[inline]
    fn to_cdr_body(&self, buffer: &mut [u8]) -> Result<usize, EncodeError> {
        wire::to_cdr_body(self, buffer)
    }

    /// Encodes the uORB struct, with its padding zeroed.
    #[inline]
    fn to_uorb(&self, buffer: &mut [u8]) -> Result<usize, EncodeError> {
        wire::to_uorb(self, buffer)
    }

    /// Finds the first value outside its `@range`, in nested messages too.
    ///
    /// A field's `@invalid` value passes. NaN passes only where it is that value.
    fn validate(&self) -> Result<(), RangeError> {
        validate::check(Self::DESCRIPTOR, wire::uorb_bytes(self).as_ref())
    }

    /// Converts to another version, dropping what that version cannot hold.
    fn translate<T: TranslateFrom<Self>>(&self) -> T {
        T::translate_from(self)
    }

    /// Converts to another version, unless a value would be lost or would mean something else there.
    fn try_translate<T>(&self) -> Result<T, Loss>
    where
        T: TranslateFrom<Self>,
        Self: TranslateFrom<T>,
    {
        version::translate_exactly(self)
    }
}
