//! What only the translations of earlier releases call. Users have committed those.

use crate::convert::{Conversion, Typed};
use crate::number::Numeric;
use crate::version::{LossCheck, Values};

/// `value` if the other integer type holds it, and otherwise `fallback`.
#[inline]
pub fn fit_or<T: Numeric>(value: impl Numeric, fallback: T) -> T {
    let nearest = T::nearest(value.to_number());
    if nearest.to_number() == value.to_number() { nearest } else { fallback }
}

/// Moves each mask of the pairs `(from, to)`.
pub fn move_bits<S: Typed, T: Typed>(bits: S, moves: &[(i128, i128)]) -> T {
    Conversion::of::<S, T>().flags(moves).apply(bits)
}

/// The earlier name of [`LossCheck`].
pub type Doubt = LossCheck;

/// Each takes the name of a field, and how many of its elements are translated.
impl LossCheck {
    /// Refuses every value but "no value".
    pub const fn any(field: &'static str, elements: usize) -> Self {
        Self::refuse(field, Values::All).elements(0..elements)
    }

    /// Refuses these values.
    pub const fn integers(field: &'static str, elements: usize, values: &'static [i128]) -> Self {
        Self::refuse(field, Values::ListedIntegers(values)).elements(0..elements)
    }

    /// Refuses these values.
    pub const fn floats(field: &'static str, elements: usize, values: &'static [f64]) -> Self {
        Self::refuse(field, Values::ListedFloats(values)).elements(0..elements)
    }

    /// Refuses every value but "no value" that has all bits of one of these masks.
    pub const fn masks(field: &'static str, elements: usize, masks: &'static [i128]) -> Self {
        Self::refuse(field, Values::WithFlag(masks)).elements(0..elements)
    }

    /// Checks a nested message.
    pub const fn nested(field: &'static str, elements: usize, checks: &'static [Self]) -> Self {
        Self::within(field, checks).elements(0..elements)
    }
}
