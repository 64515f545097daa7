//! Why a topic cannot be used on a firmware, and why a message cannot be sent to it.

use core::fmt;

use crate::{EncodeError, Loss};

/// A topic or a service that cannot be used on a firmware.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unavailable {
    /// Its path, such as `fmu/out/vehicle_status`.
    pub path: &'static str,
    /// The firmware's [name](super::Firmware::name).
    pub firmware: Option<&'static str>,
    /// The reason why it cannot be used.
    pub cause: UnavailableCause,
}

/// Why a topic or a service cannot be used on a firmware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnavailableCause {
    /// The firmware does not bridge it.
    NotBridged,
    /// The generator found no safe translation, for this reason.
    Untranslatable(&'static str),
    /// The vehicle has a layout that none of the named firmwares has.
    UnknownLayout,
    /// The vehicle did not show its layout.
    NoAnswer,
    /// Several firmwares have the vehicle's layout, and they give the topic different names.
    Ambiguous,
    /// The `Firmware` value comes from other bindings, and these bindings do not name that
    /// firmware.
    NotNamed,
}

impl fmt::Display for Unavailable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAME_IT: &str = "give the generator this firmware's definitions";
        match self.firmware {
            Some(name) => write!(f, "/{} cannot be used on the firmware `{name}`: ", self.path)?,
            None => write!(f, "/{} cannot be used on this unknown firmware: ", self.path)?,
        }
        match self.cause {
            UnavailableCause::NotBridged => f.write_str("it is not bridged there"),
            UnavailableCause::Untranslatable(reason) => f.write_str(reason),
            UnavailableCause::UnknownLayout => {
                write!(f, "the bindings do not know its layout; {NAME_IT}")
            }
            UnavailableCause::NoAnswer => f.write_str("the vehicle did not show its layout"),
            UnavailableCause::Ambiguous => {
                write!(f, "its layout has several names, and any could be meant; {NAME_IT}")
            }
            UnavailableCause::NotNamed => f.write_str("these bindings were generated without it"),
        }
    }
}

/// Why a message cannot be sent to a firmware. The buffer then holds nothing of use.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum FirmwareEncodeError {
    /// The firmware's message cannot represent one of the values.
    Loss(Loss),
    /// The vehicle runs none of the named firmwares, and the firmwares that it resembles would read
    /// this message differently.
    #[non_exhaustive]
    Ambiguous {
        /// The name of the message.
        message: &'static str,
    },
    /// The buffer is too small.
    Buffer(EncodeError),
}

impl fmt::Display for FirmwareEncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Loss(Loss { path, .. }) => {
                write!(f, "the vehicle's firmware cannot be told the value of {path}")
            }
            Self::Ambiguous { message } => write!(
                f,
                "the firmwares that the vehicle may have would read this {message} differently"
            ),
            Self::Buffer(error) => error.fmt(f),
        }
    }
}

debug_as_display!(Unavailable, FirmwareEncodeError);
