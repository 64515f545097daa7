//! Converts the value of a field to the type, unit and numbering of another field.
//!
//! This is the only code that converts numbers. Generated translations and the log reader run it,
//! and the generator runs it too, to learn what a translation would lose.
//!
//! A *marker* is the `@invalid` value that stands for "no value" in a field. A *member* is a value
//! that an enum declares.

mod number_type;
mod scale;

pub use number_type::{Converted, Fit, NumberType, Typed};
pub use scale::Scale;

use crate::number::{Number, Numeric};

/// Describes how to convert each value of a field, or each element of an array.
///
/// The marker is checked first, and then the lists of replacements. Any other value becomes the
/// nearest value of the new type, unless `fallback`, `flags` or `scale` was called. A conversion
/// that is a constant inlines to a few branches.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Conversion<'a> {
    from: NumberType,
    to: NumberType,
    marker: Option<(Number, Number)>,
    integers: &'a [(i128, i128)],
    floats: &'a [(Number, Number)],
    rest: Rest<'a>,
}

#[derive(Clone, Copy, Debug)]
enum Rest<'a> {
    Nearest,
    Fallback(i128),
    Flags(&'a [(i128, i128)]),
    Scaled(Scale),
}

impl<'a> Conversion<'a> {
    /// Creates a conversion that maps each value to the nearest value of the type `to`.
    #[inline]
    pub const fn new(from: NumberType, to: NumberType) -> Self {
        Self { from, to, marker: None, integers: &[], floats: &[], rest: Rest::Nearest }
    }

    /// Does the same as [`new`](Self::new), for types that are known at compile time.
    #[inline]
    pub const fn of<S: Typed, T: Typed>() -> Self {
        Self::new(S::TYPE, T::TYPE)
    }

    /// Maps the old field's marker to the new field's marker.
    #[inline]
    pub const fn marker(self, from: Number, to: Number) -> Self {
        Self { marker: Some((from, to)), ..self }
    }

    /// Replaces the listed integers. The pairs `(from, to)` must be sorted.
    #[inline]
    pub const fn integers(self, integers: &'a [(i128, i128)]) -> Self {
        Self { integers, ..self }
    }

    /// Replaces the listed values, for a conversion in which either type is a float.
    #[inline]
    pub const fn floats(self, floats: &'a [(Number, Number)]) -> Self {
        Self { floats, ..self }
    }

    /// Sets the result for a value that overflows the new type. An enum needs this if the nearest
    /// number would be one of its members.
    #[inline]
    pub const fn fallback(self, fallback: i128) -> Self {
        Self { rest: Rest::Fallback(fallback), ..self }
    }

    /// Reads integers as flags, and moves each mask of the pairs `(from, to)`.
    ///
    /// Other bits stay where they are, unless a mask moves to their place or the new type is too
    /// narrow for them.
    #[inline]
    pub const fn flags(self, moves: &'a [(i128, i128)]) -> Self {
        Self { rest: Rest::Flags(moves), ..self }
    }

    /// Converts to another unit.
    #[inline]
    pub const fn scale(self, scale: Scale) -> Self {
        Self { rest: Rest::Scaled(scale), ..self }
    }

    /// Converts between the types that [`of`](Self::of) was given.
    #[inline(always)]
    pub fn apply<T: Numeric>(&self, value: impl Numeric) -> T {
        T::nearest(self.convert(value.to_number()).value)
    }

    /// Converts a value of the old type.
    #[inline(always)]
    pub fn convert(&self, value: Number) -> Converted {
        if let Some(value) = self.replacement(value) {
            return Converted { value, fit: Fit::Exact };
        }
        match (self.rest, value) {
            (Rest::Flags(moves), Number::Int(bits)) => self.move_flags(bits, moves),
            (Rest::Scaled(scale), _) => self.to.nearest(scale.apply(value, self.to)),
            (Rest::Fallback(fallback), _) => match self.to.nearest(value) {
                Converted { fit: Fit::Overflow, .. } => {
                    Converted { value: Number::Int(fallback), fit: Fit::Overflow }
                }
                nearest => nearest,
            },
            _ => self.to.nearest(value),
        }
    }

    #[inline(always)]
    fn replacement(&self, value: Number) -> Option<Number> {
        if let Some((from, to)) = self.marker
            && from.same_as(value)
        {
            return Some(to);
        }
        if let Number::Int(value) = value
            && let Ok(index) = self.integers.binary_search_by_key(&value, |&(from, _)| from)
        {
            return Some(Number::Int(self.integers[index].1));
        }
        self.floats.iter().find(|(from, _)| from.same_as(value)).map(|&(_, to)| to)
    }

    #[inline]
    fn move_flags(&self, value: i128, moves: &[(i128, i128)]) -> Converted {
        let bits = self.from.bits_of(value);
        let staying = moves.iter().fold(bits, |rest, (from, to)| rest & !from & !to);
        let moved = moves.iter().filter(|(from, _)| bits & from == *from);
        let result = moved.fold(staying, |result, (_, to)| result | to);
        let fit = if self.to.bits_of(result) == result { Fit::Exact } else { Fit::Overflow };
        Converted { value: Number::Int(self.to.with_bits(result)), fit }
    }
}

/// Returns the highest number of the type that is not taken. An enum field gets this number when
/// its value must not be read as any member.
pub fn highest_free(number_type: NumberType, is_taken: impl Fn(i128) -> bool) -> Option<i128> {
    number_type.limits()?.rfind(|&value| !is_taken(value))
}

/// Returns the [`Conversion::fallback`] that an enum needs, if any. It needs one if a value of
/// `from` can lie beyond the minimum or maximum of `to`, and that limit is a member. For example,
/// 300 must not be clamped to a `u8` member that has the value 255.
pub fn fallback(
    from: NumberType,
    to: NumberType,
    is_member: impl Fn(i128) -> bool,
) -> Option<i128> {
    let (source, target) = (from.limits().unwrap_or(i128::MIN..=i128::MAX), to.limits()?);
    let is_needed = (source.start() < target.start() && is_member(*target.start()))
        || (source.end() > target.end() && is_member(*target.end()));
    highest_free(to, is_member).filter(|_| is_needed)
}
