//! The functions that the translations of earlier releases call.
//!
//! Today's translations use `Conversion` and the newer constructors of `LossCheck` instead.

use crate::convert::{Conversion, Typed};
use crate::number::{Number, Numeric};
use crate::version::{LossCheck, Values};

/// Returns `value` if the integer type `T` can hold it, and otherwise `fallback`.
#[inline]
pub fn fit_or<T: Numeric>(value: impl Numeric, fallback: T) -> T {
    let nearest = T::nearest(value.to_number());
    if nearest.to_number() == value.to_number() { nearest } else { fallback }
}

/// Converts a flag set. Each pair `(from, to)` gives the old and the new mask of a flag.
pub fn move_bits<S: Typed, T: Typed>(bits: S, moves: &[(i128, i128)]) -> T {
    Conversion::of::<S, T>().flags(moves).apply(bits)
}

/// The name that release `150511f` uses for [`LossCheck`].
pub type Doubt = LossCheck;

/// Each constructor takes the name of a field and the number of its elements that are translated.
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

/// Returns whether a float is in the list of a `Values::ListedFloats`.
///
/// The list holds `f64`s, so they are rounded to `f32` before an `f32` is compared with them.
pub(crate) fn is_listed(value: Number, list: &[f64]) -> bool {
    list.iter().any(|&listed| match value {
        Number::F32(_) => value.same_as(Number::F32(listed as f32)),
        _ => value.same_as(Number::F64(listed)),
    })
}
