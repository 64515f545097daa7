//! Choosing the version of a message at run time.

use core::fmt;

use super::{Loss, TranslateFrom};
use crate::descriptor::metadata::MessageMetadata;
use crate::descriptor::{MessageDescriptor, TopicName};
use crate::{ByteOrder, DecodeError, EncodeError, Encoding, Message};

/// The current version of a versioned message, which reads and writes the bytes of earlier ones.
///
/// Decoding drops the fields that the current version no longer has, as
/// [`Message::translate`] does.
pub trait Versioned: Message {
    /// The versions that can be read and written, oldest first and ending with this one.
    ///
    /// The first may be a different message, which this one has replaced.
    const VERSIONS: &'static [&'static MessageDescriptor];

    #[doc(hidden)]
    fn with_earlier<A: VersionAction<Self>>(version: u32, action: A) -> Option<A::Output>;

    /// Returns the version that a DDS topic carries. The topic may be named in full or by its last
    /// segment.
    ///
    /// A name without a `_vN` suffix means version 0. It may have an instance, as
    /// `battery_status1_v1` does.
    fn version_of_topic(topic: &str) -> Result<u32, VersionError> {
        let is_on_topic = |metadata: &&MessageMetadata| {
            // An earlier version may be a different message that this one has replaced. It is then
            // looked for under this message's topics.
            let is_same_message = metadata.type_name == Self::DDS_TYPE_NAME;
            let mut topics = if is_same_message { metadata.topics } else { Self::TOPICS }.iter();
            let version = Some(metadata.version);
            topics.any(|uorb_name| {
                TopicName::read(topic, uorb_name).is_some_and(|name| name.has_version(version))
            })
        };
        let found = Self::METADATA.iter().find(is_on_topic);
        found.map(|found| found.version).ok_or(VersionError::Topic { message: Self::NAME })
    }

    /// Decodes CDR, with its header, that arrived on a DDS topic such as `vehicle_status_v1`.
    ///
    /// PX4 has sometimes changed a layout without raising the version, and only a
    /// [`FirmwareCheck`](crate::bridge::FirmwareCheck) tells such layouts apart. Zenoh's names have
    /// no version, so over Zenoh use [`Message::from_zenoh`].
    fn from_cdr_topic(topic: &str, bytes: &[u8]) -> Result<Self, VersionError> {
        Self::decode_version(Self::version_of_topic(topic)?, Encoding::Cdr, bytes)
    }

    /// Decodes the bytes of `version`. [`Encoding::CdrBody`] is read as little-endian.
    fn decode_version(
        version: u32,
        encoding: Encoding,
        bytes: &[u8],
    ) -> Result<Self, VersionError> {
        let decode = Decode { encoding, bytes };
        if Self::VERSION == Some(version) {
            return decode.read();
        }
        Self::with_earlier(version, decode).unwrap_or(Err(unknown::<Self>(version)))
    }

    /// Encodes for a vehicle that speaks `version`, and returns how many bytes it wrote.
    fn encode_version(
        &self,
        version: u32,
        encoding: Encoding,
        on_loss: OnLoss,
        buffer: &mut [u8],
    ) -> Result<usize, VersionError> {
        if Self::VERSION == Some(version) {
            return write(self, encoding, buffer);
        }
        let encode = Encode { message: self, encoding, on_loss, buffer };
        Self::with_earlier(version, encode).unwrap_or(Err(unknown::<Self>(version)))
    }
}

/// What to do with a value that an earlier version cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnLoss {
    /// Fail, as [`Message::try_translate`] does.
    Refuse,
    /// Drop the value and continue, as [`Message::translate`] does.
    Allow,
}

/// An operation that is generic over an earlier version of `M`. Generated code looks up the type
/// that has a given version number, and calls `run` with it.
pub trait VersionAction<M> {
    /// The result of the operation.
    type Output;

    /// Runs the operation with the version `Earlier`.
    fn run<Earlier: TranslateFrom<M>>(self) -> Self::Output
    where
        M: TranslateFrom<Earlier>;
}

struct Decode<'a> {
    encoding: Encoding,
    bytes: &'a [u8],
}

impl Decode<'_> {
    fn read<M: Message>(self) -> Result<M, VersionError> {
        match self.encoding {
            Encoding::Cdr => M::from_cdr(self.bytes),
            Encoding::CdrBody => M::from_cdr_body(self.bytes, ByteOrder::Little),
            Encoding::Uorb => M::from_uorb(self.bytes),
        }
        .map_err(VersionError::Decode)
    }
}

impl<M> VersionAction<M> for Decode<'_> {
    type Output = Result<M, VersionError>;

    fn run<Earlier: TranslateFrom<M>>(self) -> Self::Output
    where
        M: TranslateFrom<Earlier>,
    {
        Ok(self.read::<Earlier>()?.translate())
    }
}

/// A function that decodes and translates the Zenoh payload of an earlier version. It returns
/// `None` if the number is not that of an earlier version.
pub type FromEarlierPayload<M> = fn(u32, &[u8]) -> Option<Result<M, DecodeError>>;

/// The [`FromEarlierPayload`] of a versioned message.
pub(super) fn from_earlier_payload<M: Versioned>(
    version: u32,
    payload: &[u8],
) -> Option<Result<M, DecodeError>> {
    M::with_earlier(version, ZenohPayload(payload))
}

struct ZenohPayload<'a>(&'a [u8]);

impl<M> VersionAction<M> for ZenohPayload<'_> {
    type Output = Result<M, DecodeError>;

    fn run<Earlier: TranslateFrom<M>>(self) -> Self::Output
    where
        M: TranslateFrom<Earlier>,
    {
        Ok(Earlier::from_zenoh_payload(self.0)?.translate())
    }
}

struct Encode<'a, M> {
    message: &'a M,
    encoding: Encoding,
    on_loss: OnLoss,
    buffer: &'a mut [u8],
}

impl<M> VersionAction<M> for Encode<'_, M> {
    type Output = Result<usize, VersionError>;

    fn run<Earlier: TranslateFrom<M>>(self) -> Self::Output
    where
        M: TranslateFrom<Earlier>,
    {
        let earlier: Earlier = match self.on_loss {
            OnLoss::Refuse => self.message.try_translate().map_err(VersionError::Loss)?,
            OnLoss::Allow => self.message.translate(),
        };
        write(&earlier, self.encoding, self.buffer)
    }
}

fn write(
    message: &impl Message,
    encoding: Encoding,
    buffer: &mut [u8],
) -> Result<usize, VersionError> {
    match encoding {
        Encoding::Cdr => message.to_cdr(buffer),
        Encoding::CdrBody => message.to_cdr_body(buffer),
        Encoding::Uorb => message.to_uorb(buffer),
    }
    .map_err(VersionError::Encode)
}

fn unknown<M: Message>(version: u32) -> VersionError {
    VersionError::Unknown { message: M::NAME, version }
}

/// Why a message could not be read or written in a version chosen at run time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum VersionError {
    /// The version is not among [`Versioned::VERSIONS`].
    #[non_exhaustive]
    Unknown {
        /// The name of the current message.
        message: &'static str,
        /// The version that was asked for.
        version: u32,
    },
    /// The topic carries none of [`Versioned::VERSIONS`].
    #[non_exhaustive]
    Topic {
        /// The name of the current message.
        message: &'static str,
    },
    /// The bytes do not decode as that version.
    Decode(DecodeError),
    /// The buffer is too small.
    Encode(EncodeError),
    /// That version cannot hold the value.
    Loss(Loss),
}

impl fmt::Display for VersionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown { message, version } => {
                write!(f, "these bindings have no translation for version {version} of {message}")
            }
            Self::Topic { message } => {
                write!(f, "the topic carries no version of {message} that these bindings know")
            }
            Self::Decode(error) => error.fmt(f),
            Self::Encode(error) => error.fmt(f),
            Self::Loss(loss) => loss.fmt(f),
        }
    }
}

impl core::error::Error for VersionError {}
