//! How the x and y of a `COMMAND_INT` are scaled.

use core::ops::RangeInclusive;

use mavlink::dialects::common::{MavCmd, MavFrame};
use num_traits::FromPrimitive;

use crate::command::{Frame, Request};
use crate::number::{exact_integer, round};

/// The commands that MAVLink marks as having a location. They include all that PX4 treats so.
const WITH_POSITION: &[u32] = &[
    16, 17, 18, 19, 21, 22, 23, 24, 25, 31, 34, 35, 36, 80, 81, 82, 84, 85, 94, 179, 188, 189, 192,
    195, 201, 252, 611, 4001, 4501, 5000, 5001, 5002, 5003, 5004, 5100, 30001, 31000, 31001, 31002,
    31003, 31004, 31005, 31006, 31007, 31008, 31009, 43003,
];
const DO_SET_ACTUATOR: u32 = 187;
/// The commands whose params MAVLink leaves to the user to define.
const USER_COMMANDS: RangeInclusive<u32> = 31010..=31014;

const UNSET: i32 = i32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    Degrees,
    Metres,
    Actuator,
    Unscaled,
}

pub(super) fn has_position(request: &Request) -> bool {
    request.has_position || WITH_POSITION.contains(&request.command.id)
}

/// Returns whether the frame shows that the command has a position. For a command that MAVLink does
/// not describe, there is no other way to tell.
pub(super) fn frame_announces_position(id: u32, frame: Frame) -> bool {
    (USER_COMMANDS.contains(&id) || MavCmd::from_u32(id).is_none())
        && frame != MavFrame::MAV_FRAME_MISSION.into()
}

impl Scale {
    pub fn of(request: &Request) -> Self {
        match has_position(request) {
            true if request.frame.is_local() => Self::Metres,
            true => Self::Degrees,
            false if request.command.id == DO_SET_ACTUATOR => Self::Actuator,
            false => Self::Unscaled,
        }
    }

    fn factor(self) -> f64 {
        match self {
            Self::Degrees | Self::Actuator => 1e7,
            Self::Metres => 1e4,
            Self::Unscaled => 1.0,
        }
    }

    /// Scales a param to an x or y. Returns `None` if the value overflows, would be read as unset,
    /// or is a fraction in a param that is not scaled.
    pub fn encode(self, value: f64) -> Option<i32> {
        if value.is_nan() {
            return Some(UNSET);
        }
        let scaled = match self {
            Self::Unscaled => exact_integer(value)?,
            _ => round(value * self.factor()),
        };
        i32::try_from(scaled).ok().filter(|&scaled| scaled != UNSET)
    }

    pub fn decode(self, scaled: i32) -> f64 {
        if scaled == UNSET { f64::NAN } else { f64::from(scaled) / self.factor() }
    }
}
