//! Decodes Zenoh samples, and reads and writes their attachments.

use core::fmt;

use super::TypeHash;
use crate::descriptor::leaf_name;
use crate::{DecodeError, Message, wire};

/// PX4 sends its whole buffer, which is at most this much larger than the uORB struct.
const MAX_SPARE_BYTES: usize = 28;

pub(crate) fn from_payload<M: Message>(payload: &[u8]) -> Result<M, DecodeError> {
    wire::from_cdr_with(payload, max_trailing(M::UORB_SIZE, M::CDR_SIZE))
}

/// Returns how many bytes may follow a message of these sizes in a Zenoh payload.
#[inline]
pub(super) fn max_trailing(uorb_size: usize, cdr_size: usize) -> usize {
    let spare = (uorb_size + MAX_SPARE_BYTES).saturating_sub(wire::CDR_HEADER_SIZE + cdr_size);
    spare.max(wire::CDR_MAX_PADDING)
}

pub(crate) fn from_sample<M: Message>(key: &str, payload: &[u8]) -> Result<M, ZenohError> {
    let (message, expected) = (M::NAME, M::TYPE_HASH);
    let received = TypeHash::parse(leaf_name(key)).ok_or(ZenohError::NoHash { message })?;
    let fitting = M::METADATA.iter().rev().filter(|metadata| metadata.type_hash == received);
    let mut readings = fitting.map(|metadata| {
        let earlier = M::FROM_EARLIER_PAYLOAD(metadata.version, payload);
        earlier.unwrap_or_else(|| from_payload(payload)).map_err(ZenohError::Decode)
    });
    let newest =
        readings.next().ok_or(ZenohError::UnknownHash { message, received, expected })??;
    // The hash leaves out constants, so versions that share it may still read a number differently.
    for other in readings {
        if wire::uorb_bytes(&other?).as_ref() != wire::uorb_bytes(&newest).as_ref() {
            return Err(ZenohError::Ambiguous { message });
        }
    }
    Ok(newest)
}

/// Why a Zenoh sample could not be read.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ZenohError {
    /// The key does not end in a type hash. That is so before PX4 1.17, and in firmware built for
    /// ROS 2 Humble.
    #[non_exhaustive]
    NoHash {
        /// The name of the message.
        message: &'static str,
    },
    /// No version of the message in these bindings has the key's hash.
    #[non_exhaustive]
    UnknownHash {
        /// The name of the message.
        message: &'static str,
        /// The hash in the key.
        received: TypeHash,
        /// The hash of the message.
        expected: TypeHash,
    },
    /// Several versions have the key's hash, and this payload means something else in each.
    #[non_exhaustive]
    Ambiguous {
        /// The name of the message.
        message: &'static str,
    },
    /// The payload does not decode as the version that the hash names.
    Decode(DecodeError),
}

impl fmt::Display for ZenohError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BY_HAND: &str = "call `from_zenoh_payload` on the version that the firmware has";
        match self {
            Self::NoHash { message } => {
                write!(f, "the key has no type hash to tell the version of {message}; {BY_HAND}")
            }
            Self::UnknownHash { message, received, expected } => write!(
                f,
                "the key has {received}, and {message} is {expected}; \
                 generate the bindings from this firmware's definitions"
            ),
            Self::Ambiguous { message } => {
                write!(f, "versions of {message} share the key's hash and differ here; {BY_HAND}")
            }
            Self::Decode(error) => error.fmt(f),
        }
    }
}

debug_as_display!(ZenohError);

/// The metadata that ROS 2 peers expect with each Zenoh payload. PX4 sends an attachment, and
/// ignores the ones that it receives.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Attachment {
    /// Counts the samples of one publisher.
    pub sequence: i64,
    /// When the sample was sent, in nanoseconds since 1970.
    pub timestamp_ns: i64,
    /// The unique id of the publisher.
    pub publisher: [u8; 16],
}

impl Attachment {
    /// The size of an encoded attachment in bytes.
    pub const SIZE: usize = 33;
    const ID_LENGTH: u8 = 16;

    /// The bytes to attach.
    pub fn to_bytes(self) -> [u8; Self::SIZE] {
        let mut bytes = [Self::ID_LENGTH; Self::SIZE];
        bytes[..8].copy_from_slice(&self.sequence.to_le_bytes());
        bytes[8..16].copy_from_slice(&self.timestamp_ns.to_le_bytes());
        bytes[17..].copy_from_slice(&self.publisher);
        bytes
    }

    /// Decodes an attachment, or returns `None` if the bytes have another format.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (sequence, rest) = bytes.split_first_chunk()?;
        let (timestamp, rest) = rest.split_first_chunk()?;
        Some(Self {
            sequence: i64::from_le_bytes(*sequence),
            timestamp_ns: i64::from_le_bytes(*timestamp),
            publisher: rest.strip_prefix(&[Self::ID_LENGTH])?.try_into().ok()?,
        })
    }
}
