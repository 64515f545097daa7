//! Why a command or an ack could not become a message.

use core::fmt;
use core::ops::RangeInclusive;

use super::Slot;
use crate::Number;
use crate::float_text::{Bounds, FloatText};

/// A value that is missing or out of range, or that the message cannot hold.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum BuildError {
    /// A param is outside its range.
    #[non_exhaustive]
    OutOfRange {
        /// The name of the command.
        command: &'static str,
        /// The name of the param.
        param: &'static str,
        /// Its slot.
        slot: Slot,
        /// Its value.
        value: Number,
        /// Its range. An open end is infinite.
        range: RangeInclusive<f64>,
    },
    /// An integer, enum or flag param would be rounded by its `float32` field.
    #[non_exhaustive]
    Inexact {
        /// The name of the command.
        command: &'static str,
        /// The name of the param.
        param: &'static str,
        /// Its slot.
        slot: Slot,
        /// Its value.
        value: f64,
    },
    /// A slot is set, but the message has no field for it, or the number is too large for that
    /// field.
    #[non_exhaustive]
    Param {
        /// The id of the command.
        id: u32,
        /// The slot.
        slot: Slot,
        /// Its value.
        value: f64,
    },
    /// An id is too large for its field.
    #[non_exhaustive]
    Field {
        /// The name of the field.
        field: &'static str,
        /// The value.
        value: i64,
    },
    /// A required param is unset.
    #[non_exhaustive]
    Unset {
        /// The name of the command.
        command: &'static str,
        /// The name of the param.
        param: &'static str,
        /// Its slot.
        slot: Slot,
        /// The builder's method that sets it.
        setter: &'static str,
    },
    /// A param is unset although another of its group is set, such as a latitude with no longitude.
    #[non_exhaustive]
    Incomplete {
        /// The name of the command.
        command: &'static str,
        /// The name of the param that is unset.
        param: &'static str,
        /// Its slot.
        slot: Slot,
        /// The name of the param that is set.
        given: &'static str,
    },
}

impl BuildError {
    /// Converts `value` to the type of the field named `field`, or fails if it does not fit.
    #[doc(hidden)]
    pub fn fit<T: TryFrom<i64>>(field: &'static str, value: impl Into<i64>) -> Result<T, Self> {
        let value = value.into();
        value.try_into().map_err(|_| Self::Field { field, value })
    }
}

impl fmt::Display for BuildError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { command, param, slot, value, range } => {
                let range = Bounds(range);
                write!(f, "{command}: {param} ({slot}) is {value}, outside its range {range:?}")
            }
            Self::Inexact { command, param, slot, value } => {
                let value = FloatText(*value);
                write!(f, "{command}: {param} ({slot}) is {value}, which a float32 would round")
            }
            Self::Param { id, slot, value } => {
                write!(f, "command {id}: the message has no {slot} that can hold {value:e}")
            }
            Self::Field { field, value } => write!(f, "{value} does not fit the field {field}"),
            Self::Unset { command, param, slot, setter } => {
                write!(f, "{command}: {param} ({slot}) is required; call `{setter}`")
            }
            Self::Incomplete { command, param, slot, given } => {
                write!(f, "{command}: {given} is set, so {param} ({slot}) must be set too")
            }
        }
    }
}

impl core::error::Error for BuildError {}
