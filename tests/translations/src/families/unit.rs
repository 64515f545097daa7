//! Units, with their sizes as the SI brochure has them.

use super::Linear;

/// One spelling of a unit.
#[derive(Clone, Copy, Debug)]
pub struct Unit {
    /// As a comment has it between brackets.
    pub symbol: &'static str,
    /// How many of the kind's base unit one of it is.
    size: f64,
    /// What it reads at the base unit's zero.
    zero: f64,
}

const fn unit(symbol: &'static str, size: f64) -> Unit {
    Unit { symbol, size, zero: 0.0 }
}

impl Unit {
    /// Each list has units of one kind of quantity.
    pub(super) const KINDS: [&[Self]; 6] = [
        &[unit("m", 1.0), unit("cm", 0.01), unit("mm", 0.001)],
        &[unit("m/s", 1.0), unit("km/h", 1.0 / 3.6)],
        &[unit("rad", 1.0), unit("deg", std::f64::consts::PI / 180.0)],
        &[
            unit("K", 1.0),
            Self { zero: -273.15, ..unit("degC", 1.0) },
            Self { zero: -459.67, ..unit("degF", 5.0 / 9.0) },
        ],
        &[unit("-", 1.0), unit("%", 0.01)],
        &[unit("l", 1.0), unit("L", 1.0), unit("ml", 0.001)],
    ];

    /// Whether the two differ at most in their spelling.
    pub fn is(self, other: Self) -> bool {
        (self.size, self.zero) == (other.size, other.zero)
    }

    pub(super) fn to(self, other: Self) -> Linear {
        let factor = self.size / other.size;
        Linear { factor, offset: other.zero - self.zero * factor }
    }
}
