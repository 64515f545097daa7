//! Converts a number to another unit.

use super::NumberType;
use crate::number::{Number, exact_integer};

/// The function `value * multiplier / divisor + offset`, or its inverse.
///
/// There is a divisor because a float cannot hold 0.1 exactly, so dividing by 10 is more exact than
/// multiplying by 0.1.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Scale {
    multiplier: f64,
    divisor: f64,
    offset: f64,
    is_inverse: bool,
}

impl Scale {
    /// Multiplies by a number that is finite and not 0.
    pub const fn times(multiplier: f64) -> Self {
        Self { multiplier, divisor: 1.0, offset: 0.0, is_inverse: false }
    }

    /// Divides by a number that is finite and not 0.
    pub const fn over(divisor: f64) -> Self {
        Self { divisor, ..Self::times(1.0) }
    }

    /// Adds a number to the product.
    pub const fn plus(self, offset: f64) -> Self {
        Self { offset, ..self }
    }

    /// Returns the scale that undoes this one.
    pub const fn inverse(self) -> Self {
        Self { is_inverse: !self.is_inverse, ..self }
    }

    /// Returns the scaled value, which has yet to be rounded to the type `to`.
    #[inline(always)]
    pub fn apply(self, value: Number, to: NumberType) -> Number {
        if let (Number::Int(value), Some(_)) = (value, to.limits())
            && let Some(whole) = self.apply_to_integer(value)
        {
            return Number::Int(whole);
        }
        let Self { multiplier, divisor, offset, is_inverse } = self;
        let value = value.to_f64();
        let scaled = match is_inverse {
            false => value * multiplier / divisor + offset,
            true => (value - offset) * divisor / multiplier,
        };
        // A finite value must not turn into an infinity, which often means "no limit".
        Number::F64(if value.is_finite() { scaled.clamp(f64::MIN, f64::MAX) } else { scaled })
    }

    /// Scales in integer arithmetic, because an `f64` would round a time in nanoseconds. Returns
    /// `None` unless the multiplier, the divisor and the offset are whole numbers.
    #[inline(always)]
    fn apply_to_integer(self, value: i128) -> Option<i128> {
        let whole =
            |number: f64| exact_integer(number).filter(|integer| integer.unsigned_abs() >> 63 == 0);
        let (multiplier, divisor) = (whole(self.multiplier)?, whole(self.divisor)?);
        let offset = whole(self.offset)?;
        let (numerator, denominator) = match self.is_inverse {
            false => ((value * multiplier).checked_add(offset * divisor)?, divisor),
            true => ((value - offset).checked_mul(divisor)?, multiplier),
        };
        // Halves round away from zero.
        let half = denominator.abs() / 2 * numerator.signum();
        numerator.checked_add(half)?.checked_div(denominator)
    }
}
