//! The link's errors, whose messages say what to check.

use std::fmt;
use std::time::Duration;

use uorbgen_runtime::DecodeError;
use uorbgen_runtime::bridge::{
    FirmwareEncodeError, Report, Unavailable, UnavailableCause, ZenohError,
};
use uorbgen_runtime::command::{BuildError, Outcome, SendError};

use crate::state_machine::{Control, End, Refusal};

/// The reason why a call failed. `Debug` gives the same text as `Display`, since a `main` that
/// returns an error prints it with `Debug`.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Error {
    /// One of the [`Options`](crate::Options) cannot be used.
    InvalidOption(String),
    /// The DDS or Zenoh library failed.
    Transport(String),
    /// No vehicle answered in time.
    #[non_exhaustive]
    NoVehicle {
        /// The bridge over which the link searched.
        bridge: Bridge,
        /// The domain in which the link searched.
        domain: u32,
        /// The namespace under which the link searched.
        namespace: String,
        /// The namespaces in that domain that do have a vehicle. A vehicle without a namespace is
        /// listed as `""`.
        found: Vec<String>,
    },
    /// The vehicle was there, and the link is looking for it again.
    /// [`Vehicle::reconnected`](crate::Vehicle::reconnected) waits for that.
    ///
    /// A command that fails with this error may have been sent before the interruption, and run.
    Interrupted(Interruption),
    /// The vehicle's firmware lacks the topic, or the bindings do not know its layout there.
    Unavailable(Unavailable),
    /// The bindings name no other firmware, and the vehicle does not have their layout of the
    /// topic.
    Mismatch(Report<'static>),
    /// The vehicle has not yet shown its layout of the topic.
    #[non_exhaustive]
    Unchecked {
        /// The uORB topic.
        topic: &'static str,
    },
    /// The vehicle has no reader of the topic.
    #[non_exhaustive]
    NoReader {
        /// The topic's DDS name or Zenoh key.
        topic: String,
    },
    /// No sample has come.
    #[non_exhaustive]
    NoSample {
        /// The topic's DDS name or Zenoh key.
        topic: String,
    },
    /// The latest sample is too old.
    #[non_exhaustive]
    Stale {
        /// The uORB topic.
        topic: &'static str,
        /// The time since the sample arrived.
        age: Duration,
    },
    /// A DDS sample could not be read.
    Decode(DecodeError),
    /// A Zenoh sample could not be read.
    DecodeZenoh(ZenohError),
    /// The message cannot be translated for the vehicle's firmware. Nothing was sent.
    Encode(FirmwareEncodeError),
    /// A param of the command is wrong. Nothing was sent.
    Build(BuildError),
    /// A conflicting command awaits its ack, or too many commands do. Nothing was sent.
    Busy(SendError),
    /// The command was not accepted, which does not prove that it did not run.
    #[non_exhaustive]
    Command {
        /// The command's id.
        id: u32,
        /// The command's name, if the bindings declare the command.
        name: Option<&'static str>,
        /// The way in which the command ended.
        outcome: Outcome,
    },
    /// PX4 would not follow setpoints on this topic under this control. Nothing was sent.
    #[non_exhaustive]
    WrongControl {
        /// The control that the program asked for.
        control: Control,
        /// The uORB topic.
        topic: &'static str,
    },
    /// This program has the vehicle in offboard mode already.
    AlreadyOffboard,
    /// The vehicle did not arm. Offboard control goes on.
    NotArmed(Refusal),
    /// Offboard control has ended, or never began.
    Offboard(End),
    /// The link's thread has failed.
    Closed,
}

/// One of PX4's bridges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bridge {
    /// The uXRCE-DDS bridge.
    Dds,
    /// The Zenoh bridge.
    Zenoh,
}

/// The reason why the link must check a vehicle again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interruption {
    /// No status has come for 3 s.
    Silence,
    /// The status comes from another boot, or from another vehicle.
    Restart,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InvalidOption(text) | Self::Transport(text) => f.write_str(text),
            Self::NoVehicle { bridge, domain, namespace, found } => {
                write!(f, "no vehicle answered in domain {domain} {}; ", describe(namespace))?;
                advise(*bridge, namespace, found, f)
            }
            Self::Interrupted(Interruption::Silence) => f.write_str(
                "the vehicle has fallen silent; check PX4, its agent or router, and the network",
            ),
            Self::Interrupted(Interruption::Restart) => f.write_str(
                "the vehicle or its agent has restarted, or two vehicles share this namespace",
            ),
            Self::Unavailable(error) => error.fmt(f),
            Self::Mismatch(report) => write!(
                f,
                "{report}; generate the bindings from this firmware's definitions, or name it in them"
            ),
            Self::Unchecked { topic } => {
                write!(f, "the vehicle has not shown its layout of {topic}; check the network")
            }
            Self::NoReader { topic } => write!(
                f,
                "the vehicle does not read {topic}; check that its agent or router is running, and \
                 that its firmware bridges the topic in this version"
            ),
            Self::NoSample { topic } => write!(
                f,
                "no sample has come on {topic}; check that the firmware bridges the topic, \
                 in this version, and publishes it"
            ),
            Self::Stale { topic, age } => write!(f, "the latest {topic} came {age:.1?} ago"),
            Self::Decode(error) => error.fmt(f),
            Self::DecodeZenoh(ZenohError::NoHash { .. }) => f.write_str(
                "the vehicle's Zenoh keys have no type hash to tell its firmware by; \
                 build PX4 with ZENOH_KEY_TYPE_HASH, or use DDS",
            ),
            Self::DecodeZenoh(error) => error.fmt(f),
            Self::Encode(error) => error.fmt(f),
            Self::Build(error) => error.fmt(f),
            Self::Busy(error) => error.fmt(f),
            Self::Command { id, name, outcome } => {
                match name {
                    Some(name) => f.write_str(name)?,
                    None => write!(f, "command {id}")?,
                }
                match outcome {
                    Outcome::Acked(ack) => write!(f, " was answered {}", ack.result),
                    Outcome::Replaced => f.write_str(" gave way to a kill, and may have run"),
                    _ => f.write_str(" got no result, and may have run all the same"),
                }
            }
            Self::WrongControl { control, topic } => {
                write!(
                    f,
                    "Control::{control:?} takes its setpoints from {}, not {topic}",
                    control.topic()
                )
            }
            Self::AlreadyOffboard => {
                f.write_str("this program already streams setpoints to the vehicle")
            }
            Self::NotArmed(refusal) => write!(f, "the vehicle did not arm: {refusal}"),
            Self::Offboard(end) => write!(f, "no offboard control: {end}"),
            Self::Closed => f.write_str("the link's thread has failed; connect again"),
        }
    }
}

fn describe(namespace: &str) -> String {
    match namespace {
        "" => "without a namespace".to_owned(),
        _ => format!("under the namespace `{namespace}`"),
    }
}

fn advise(
    bridge: Bridge,
    namespace: &str,
    found: &[String],
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if found.iter().any(|other| other == namespace) {
        return f.write_str(
            "its topics are there, so allow more time, and check that PX4 is 1.15 or later and running",
        );
    }
    if !found.is_empty() {
        let places: Vec<_> = found.iter().map(|other| describe(other)).collect();
        return write!(f, "check the namespace, since there is one {}", places.join(" and one "));
    }
    f.write_str(match bridge {
        Bridge::Dds => {
            "check that the uXRCE-DDS agent is running, that `uxrce_dds_client status` on PX4 says \
             connected, and that UXRCE_DDS_DOM_ID is this domain"
        }
        Bridge::Zenoh => {
            "check that PX4 is 1.17 or later, that `zenoh status` on it shows this router, and that \
             ZENOH_DOMAIN_ID is this domain"
        }
    })
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl From<BuildError> for Error {
    fn from(error: BuildError) -> Self {
        Self::Build(error)
    }
}

impl Error {
    /// Returns whether the error may go away if the caller waits.
    pub(crate) fn is_transient(&self) -> bool {
        match self {
            Self::Unavailable(error) => error.cause == UnavailableCause::NoAnswer,
            Self::NoVehicle { .. }
            | Self::Interrupted(_)
            | Self::Unchecked { .. }
            | Self::NoReader { .. }
            | Self::NoSample { .. } => true,
            _ => false,
        }
    }
}
