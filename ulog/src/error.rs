//! What can go wrong with a log, a topic or a record.

use std::path::PathBuf;
use std::{fmt, io};

use uorbgen_runtime::Number;

use crate::Change;

/// What can go wrong with a log, a topic or a record. Offsets count bytes from the start of the
/// log.
///
/// `Debug` prints the same as `Display`, so that `?` in `main` shows a readable report.
#[non_exhaustive]
pub enum Error {
    /// The log could not be read.
    #[non_exhaustive]
    Io {
        /// The file, if opening it failed.
        path: Option<PathBuf>,
        /// The cause.
        source: io::Error,
    },
    /// The bytes do not start as a ULog does.
    #[non_exhaustive]
    NotALog {},
    /// The log says that it needs a feature of ULog that this reader does not know.
    #[non_exhaustive]
    Unsupported {
        /// The unknown bits of the header's `incompat_flags`.
        flags: u64,
    },
    /// The log stops early, as after a crash. Every whole record has been yielded.
    #[non_exhaustive]
    CutShort {
        /// Where the last whole record ends.
        offset: u64,
        /// Where the log ends, or where appended data follows.
        end: u64,
    },
    /// Bytes that are no record were skipped.
    #[non_exhaustive]
    Damaged {
        /// The offset at which the skipped bytes start.
        offset: u64,
        /// Where reading goes on, if it can.
        resumed: Option<u64>,
        /// What is wrong, for people.
        problem: String,
    },
    /// The log's format for a topic makes no sense.
    #[non_exhaustive]
    BadFormat {
        /// The topic.
        topic: String,
        /// What is wrong, for people.
        problem: String,
    },
    /// The log does not have the topic.
    #[non_exhaustive]
    NoTopic {
        /// The topic that was asked for.
        topic: String,
        /// The most similar name in the log.
        nearest: Option<String>,
    },
    /// The log has the topic, but not this instance of it.
    #[non_exhaustive]
    NoInstance {
        /// The topic.
        topic: String,
        /// The instance that was asked for.
        instance: u8,
        /// The instances in the log.
        instances: Vec<u8>,
    },
    /// The instance has been added to these records before.
    #[non_exhaustive]
    AddedTwice {
        /// The topic.
        topic: String,
        /// The instance.
        instance: u8,
    },
    /// The message does not list the topic, and too few of their fields match.
    #[non_exhaustive]
    WrongMessage {
        /// The topic.
        topic: String,
        /// The name of the message.
        message: &'static str,
    },
    /// An exact match was demanded, and the log's format is not the message's.
    #[non_exhaustive]
    Inexact {
        /// The topic.
        topic: String,
        /// The name of the message.
        message: &'static str,
        /// What differs. It is empty if only the places of the fields do.
        changes: Vec<Change>,
    },
    /// A field's type in the log does not convert to its type in the message.
    #[non_exhaustive]
    Incompatible {
        /// The topic.
        topic: String,
        /// The field and its types.
        change: Change,
    },
    /// A value of one record does not fit the struct.
    #[non_exhaustive]
    Loss {
        /// The topic.
        topic: String,
        /// Where the value is, such as `esc[2].esc_rpm`.
        field: String,
        /// The value, if it is a number that was read by name.
        value: Option<Number>,
        /// Where the record starts.
        offset: u64,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io { path: Some(path), source } => write!(f, "{}: {source}", path.display()),
            Self::Io { path: None, source } => write!(f, "the log cannot be read: {source}"),
            Self::NotALog {} => f.write_str("this is no flight log: it lacks the ULog header"),
            Self::Unsupported { flags } => {
                write!(f, "the log needs a newer reader: it has the incompatible flags {flags:#x}")
            }
            Self::CutShort { offset, end } => write!(
                f,
                "the log is cut short at byte {end}; its last whole record ends at byte {offset}"
            ),
            Self::Damaged { offset, resumed, problem } => {
                write!(f, "the log is damaged at byte {offset}: {problem}; ")?;
                match resumed {
                    Some(resumed) => write!(f, "reading can go on at byte {resumed}"),
                    None => f.write_str("nothing after it can be read"),
                }
            }
            Self::BadFormat { topic, problem } => {
                write!(f, "the log's format of `{topic}` cannot be used: {problem}")
            }
            Self::NoTopic { topic, nearest } => {
                write!(f, "the log has no topic `{topic}`")?;
                nearest.iter().try_for_each(|nearest| write!(f, "; the nearest is `{nearest}`"))
            }
            Self::NoInstance { topic, instance, instances } => {
                write!(f, "the log has no instance {instance} of `{topic}`, only {instances:?}")
            }
            Self::AddedTwice { topic, instance } => {
                write!(f, "instance {instance} of `{topic}` is already being read")
            }
            Self::WrongMessage { topic, message } => {
                write!(f, "`{topic}` is no topic of {message}, and too few of their fields pair up")
            }
            Self::Inexact { topic, message, changes } => {
                write!(f, "the log's `{topic}` is not exactly {message}")?;
                if changes.is_empty() {
                    return f.write_str(": its fields are in other places");
                }
                changes.iter().try_for_each(|change| write!(f, "\n  {change}"))
            }
            Self::Incompatible { topic, change } => {
                write!(f, "in `{topic}`, {change}; `OnLoss::Allow` gives it its default")
            }
            Self::Loss { topic, field, value, offset } => {
                write!(f, "the struct cannot hold `{topic}.{field}`")?;
                // `Debug` has an exponent where it is needed, and its `.0` shows a float as one.
                match value {
                    Some(Number::Int(whole)) => write!(f, " = {whole}")?,
                    Some(Number::F32(float)) => write!(f, " = {float:?}")?,
                    Some(Number::F64(float)) => write!(f, " = {float:?}")?,
                    None => {}
                }
                write!(f, " of the record at byte {offset}; `OnLoss::Allow` reads it all the same")
            }
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
