//! What happens during a flight, besides the records of topics.
//!
//! Each `timestamp` is in microseconds, on the same clock as those of the records.

use std::fmt;
use std::time::Duration;

use super::ParameterValue;

/// A line that the firmware printed, such as `[commander] Takeoff detected`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextMessage {
    /// When it was printed, in microseconds.
    pub timestamp: u64,
    /// How serious it is.
    pub level: Level,
    /// The number of its source, if the firmware gave it one. ULog does not say what each means.
    pub tag: Option<u16>,
    /// The text. Bytes that are not UTF-8 are replaced by U+FFFD.
    pub text: String,
}

/// How serious a [`TextMessage`] is. These are syslog's levels, and the most serious sorts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// The system is unusable.
    Emergency,
    /// Action must be taken at once.
    Alert,
    /// A critical condition.
    Critical,
    /// An error.
    Error,
    /// A warning.
    Warning,
    /// Normal, but significant.
    Notice,
    /// For information.
    Info,
    /// For developers.
    Debug,
    /// The log has this byte, which is none of the digits `0` to `7`.
    Unrecognized(u8),
}

impl Level {
    pub(crate) fn from_digit(byte: u8) -> Self {
        match byte {
            b'0' => Self::Emergency,
            b'1' => Self::Alert,
            b'2' => Self::Critical,
            b'3' => Self::Error,
            b'4' => Self::Warning,
            b'5' => Self::Notice,
            b'6' => Self::Info,
            b'7' => Self::Debug,
            other => Self::Unrecognized(other),
        }
    }
}

/// Prints the name in lower case, such as `warning`.
impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Emergency => "emergency",
            Self::Alert => "alert",
            Self::Critical => "critical",
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Notice => "notice",
            Self::Info => "info",
            Self::Debug => "debug",
            Self::Unrecognized(byte) => return f.pad(&format!("unrecognized({byte})")),
        })
    }
}

/// A parameter that was logged again after the start.
///
/// Whenever one parameter is set, PX4 logs all that are not saved yet. So `value` can equal
/// `previous`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ParameterChange {
    /// The time of the latest record before it, in microseconds. ULog gives it none of its own.
    pub timestamp: u64,
    /// The name, such as `MPC_XY_VEL_MAX`.
    pub name: String,
    /// The value from here on.
    pub value: ParameterValue,
    /// The value until here, if the log has one.
    pub previous: Option<ParameterValue>,
}

/// A time in which the logger lost records, mostly because the SD card was slow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dropout {
    /// The time of the latest record before it, in microseconds.
    pub timestamp: u64,
    /// How long it lasted, in whole milliseconds.
    pub duration: Duration,
}
