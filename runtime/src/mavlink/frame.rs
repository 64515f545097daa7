//! How each frame scales the x and y of a `COMMAND_INT`.

use mavlink::dialects::common::MavFrame;

use crate::number::{exact_integer, round};

// By number, because the crate deprecates some names that are still in use on the wire.
const GLOBAL_AMSL: [u32; 2] = [0, 5];
const GLOBAL_ABOVE_HOME_OR_TERRAIN: [u32; 4] = [3, 6, 10, 11];

const UNSET: i32 = i32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    Degrees,
    Metres,
    Unscaled,
}

pub(super) fn is_global_amsl(frame: MavFrame) -> bool {
    GLOBAL_AMSL.contains(&(frame as u32))
}

impl Scale {
    pub fn of(frame: MavFrame) -> Self {
        if is_global_amsl(frame) || GLOBAL_ABOVE_HOME_OR_TERRAIN.contains(&(frame as u32)) {
            Self::Degrees
        } else if frame == MavFrame::MAV_FRAME_MISSION {
            Self::Unscaled
        } else {
            Self::Metres
        }
    }

    fn factor(self) -> f64 {
        match self {
            Self::Degrees => 1e7,
            Self::Metres => 1e4,
            Self::Unscaled => 1.0,
        }
    }

    /// `None` if the value overflows, would read as unset, or is a fraction with no scale.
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
