//! Why bytes could not be read or written.

use core::fmt;

/// A way to lay a message out in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// CDR with its 4-byte header.
    Cdr,
    /// CDR without the header.
    CdrBody,
    /// The uORB struct.
    Uorb,
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Cdr => "CDR with its header",
            Self::CdrBody => "CDR without a header",
            Self::Uorb => "uORB",
        })
    }
}

/// Why bytes could not be decoded as a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// The payload is too short, or longer than padding explains.
    #[non_exhaustive]
    Length {
        /// The name of the message.
        message: &'static str,
        /// Its version, if it has one.
        version: Option<u32>,
        /// The layout that was expected.
        encoding: Encoding,
        /// The least length.
        expected: usize,
        /// How many bytes of padding may follow.
        padding: usize,
        /// Whether the CDR header declares that padding, so that all of it must follow.
        is_padding_declared: bool,
        /// The length of the payload.
        actual: usize,
    },
    /// The header announces something other than plain CDR.
    #[non_exhaustive]
    Encapsulation {
        /// The name of the message.
        message: &'static str,
        /// The first two bytes of the header.
        id: u16,
    },
    /// The vehicle runs none of the named firmwares, and this payload means different things in the
    /// firmwares that it resembles.
    #[non_exhaustive]
    Ambiguous {
        /// The name of the message.
        message: &'static str,
    },
}

impl DecodeError {
    /// Sets the version in a length error. The decoder cannot set it, because firmwares with
    /// different versions may share the code for one layout.
    pub(crate) fn in_version(mut self, known: u32) -> Self {
        if let Self::Length { version, .. } = &mut self {
            *version = Some(known);
        }
        self
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Length {
                message,
                version,
                encoding,
                expected,
                padding,
                is_padding_declared,
                actual,
            } => {
                match version {
                    Some(version) => write!(f, "{message} (version {version})")?,
                    None => write!(f, "{message} (unversioned)")?,
                }
                write!(f, " takes {expected} bytes as {encoding}")?;
                if is_padding_declared {
                    write!(f, ", which declares {padding} more of padding")?;
                } else if padding > 0 {
                    write!(f, " and up to {padding} of padding")?;
                }
                write!(f, ", but the payload has {actual}; ")?;
                f.write_str("the firmware may use another version of this message")
            }
            Self::Encapsulation { message, id } => write!(
                f,
                "{message} has the unknown encapsulation {id:#06x}; plain CDR is 0x0000 or 0x0001"
            ),
            Self::Ambiguous { message } => write!(
                f,
                "this {message} means different things in the firmwares that the vehicle may have"
            ),
        }
    }
}

impl core::error::Error for DecodeError {}

/// A buffer that is too small for the message. Nothing was written to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncodeError {
    /// The name of the message.
    pub message: &'static str,
    /// The length that the message needs.
    pub needed: usize,
    /// The length of the buffer.
    pub available: usize,
}

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { message, needed, available } = self;
        write!(f, "{message} needs {needed} bytes, but the buffer has {available}")
    }
}

impl core::error::Error for EncodeError {}
