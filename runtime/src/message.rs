//! The trait of generated message structs.

use core::fmt::Debug;

use crate::bridge::firmware::Forms;
use crate::bridge::{MessageMetadata, TypeHash, ZenohError, zenoh};
use crate::descriptor::outline::Outline;
use crate::descriptor::{DdsTopic, MessageDescriptor};
use crate::tables::Tables;
use crate::validate::{self, RangeError};
use crate::version::{self, EarlierVersion, FromEarlierPayload, History, Loss, TranslateFrom};
use crate::wire::{self, ByteOrder, DecodeError, EncodeError, FieldVisitor};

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

    /// The hash by which ROS 2 and Zenoh know the message. `NameVn` is hashed as `Name`.
    const TYPE_HASH: TypeHash = Self::DESCRIPTOR
        .type_hash
        .expect("these bindings predate type hashes; generate them again");

    /// The size of the uORB struct.
    const UORB_SIZE: usize = Self::DESCRIPTOR.uorb_size;

    /// The size of the uORB struct without its tail padding, as a log stores it.
    const UORB_SIZE_NO_PADDING: usize = Self::DESCRIPTOR.uorb_size_no_padding;

    /// The size in CDR, without the header.
    const CDR_SIZE: usize = Self::DESCRIPTOR.cdr_size;

    /// The size in CDR with the header, which is the size of the buffer that
    /// [`to_cdr`](Self::to_cdr) needs.
    const CDR_SIZE_WITH_HEADER: usize = Self::CDR_SIZE + wire::CDR_HEADER_SIZE;

    /// The field list of a ULog format record.
    const ULOG_FORMAT: &'static str = Self::DESCRIPTOR.ulog_format;

    /// `ORB_QUEUE_LENGTH`, or 1.
    const QUEUE_LENGTH: u32 = Self::DESCRIPTOR.queue_length;

    /// The uORB topics. There is at least one.
    const TOPICS: &'static [&'static str] = Self::DESCRIPTOR.topics;

    /// The DDS names of [`TOPICS`](Self::TOPICS), with the version suffix.
    ///
    /// PX4 bridges only a few topics, most of them in one direction, and often not the first topic
    /// of a message. Prefer the generated `topics` module, which has a
    /// [`Topic`](crate::bridge::Topic) only for those that are bridged.
    const DDS_TOPICS: &'static [DdsTopic] = Self::DESCRIPTOR.dds_topics;

    /// The DDS type name, such as `px4_msgs::msg::dds_::VehicleStatus_`.
    const DDS_TYPE_NAME: &'static str = Self::DESCRIPTOR.dds_type_name;

    /// The earlier versions of this message. Read it only through the three constants below, so
    /// that a program links only the part that it uses.
    #[doc(hidden)]
    const HISTORY: History<Self> = History::NONE;

    /// Only an earlier release reads this default: see `released`.
    #[doc(hidden)]
    const _HISTORY: History<Self> = History::NONE;

    /// The versions that translate to this one, oldest first, for code that takes any message.
    #[doc(hidden)]
    const EARLIER_VERSIONS: &'static [EarlierVersion<Self>] = Self::HISTORY.earlier;

    /// The metadata of the earlier versions and, last, of this version.
    #[doc(hidden)]
    const METADATA: &'static [MessageMetadata] = Self::HISTORY.metadata;

    #[doc(hidden)]
    const FROM_EARLIER_PAYLOAD: FromEarlierPayload<Self> = Self::HISTORY.from_earlier_payload;

    /// The forms that this message has in the other firmwares that the bindings name.
    #[doc(hidden)]
    const FORMS: Forms<Self> = Forms::NONE;

    #[doc(hidden)]
    type Sizes: Tables;

    /// Passes each field to `visitor`, in the order of declaration.
    #[doc(hidden)]
    fn visit_fields(&mut self, visitor: &mut impl FieldVisitor);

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
    ///
    /// Only the length is checked, so another firmware's layout can decode into wrong values. Read
    /// flight logs with the crate `uorbgen-ulog`, which goes by the formats that a log carries.
    #[inline]
    fn from_uorb(bytes: &[u8]) -> Result<Self, DecodeError> {
        wire::from_uorb(bytes)
    }

    /// Decodes a Zenoh sample, as the version whose hash ends the key, and translates it.
    ///
    /// A hash that the bindings do not know is an error, and so is a key without one.
    fn from_zenoh(key: &str, payload: &[u8]) -> Result<Self, ZenohError> {
        zenoh::from_sample(key, payload)
    }

    /// Decodes a Zenoh payload as exactly this version. Use it for keys that have no hash.
    ///
    /// PX4 sends unused bytes after the message, so the length check will seldom detect a wrong
    /// version.
    fn from_zenoh_payload(payload: &[u8]) -> Result<Self, DecodeError> {
        zenoh::from_payload(payload)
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
        validate::check(Outline::of::<Self>(), wire::uorb_bytes(self).as_ref())
    }

    /// Converts to another version, dropping what that version cannot hold.
    fn translate<T: TranslateFrom<Self>>(&self) -> T {
        T::translate_from(self)
    }

    /// Converts to another version, unless a value would be lost or would mean something else
    /// there.
    fn try_translate<T>(&self) -> Result<T, Loss>
    where
        T: TranslateFrom<Self>,
        Self: TranslateFrom<T>,
    {
        version::translate_exactly(self)
    }
}

/// A message that was generated with serde support. Use it as the trait bound in code for a
/// serde-based DDS library.
#[cfg(feature = "serde")]
pub trait SerdeMessage: Message + serde::Serialize + serde::de::DeserializeOwned {}

#[cfg(feature = "serde")]
impl<M: Message + serde::Serialize + serde::de::DeserializeOwned> SerdeMessage for M {}
