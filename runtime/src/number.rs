//! A scalar whose type is known only at run time.

use core::fmt;
use core::ops::RangeInclusive;

use crate::float_text::FloatText;

/// The value of any scalar field. `bool` and `char` count as integers.
///
/// A float is displayed with an exponent if its size is below 1e-6, or 1e16 or more.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    /// An integer of any width.
    Int(i128),
    /// A `float32`.
    F32(f32),
    /// A `float64`.
    F64(f64),
}

impl Number {
    /// The nearest `f64`.
    pub const fn to_f64(self) -> f64 {
        match self {
            Self::Int(value) => value as f64,
            Self::F32(value) => value as f64,
            Self::F64(value) => value,
        }
    }

    /// Compares as `==` does, except that NaN equals NaN.
    pub(crate) fn same_as(self, other: Self) -> bool {
        self == other || (self.to_f64().is_nan() && other.to_f64().is_nan())
    }

    pub(crate) fn is_within(self, range: &RangeInclusive<f64>) -> bool {
        match self {
            // The `f32` nearest to pi is above pi, yet belongs to the range -pi..=pi.
            Self::F32(value) => (*range.start() as f32..=*range.end() as f32).contains(&value),
            _ => range.contains(&self.to_f64()),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(value) => value.fmt(f),
            Self::F32(value) => FloatText(*value).fmt(f),
            Self::F64(value) => FloatText(*value).fmt(f),
        }
    }
}

/// The valid values of a field.
pub(crate) struct Limits {
    pub range: RangeInclusive<f64>,
    /// The exact range of an integer field whose bounds an `f64` would round.
    pub exact: Option<&'static [i128; 2]>,
}

impl Limits {
    pub fn contains(&self, value: Number) -> bool {
        match (self.exact, value) {
            (Some(&[min, max]), Number::Int(value)) => (min..=max).contains(&value),
            _ => value.is_within(&self.range),
        }
    }
}

/// Equality for values that may hold NaN, under which NaN equals NaN.
pub(crate) trait Same {
    fn is_same(&self, other: &Self) -> bool;
}

impl Same for Number {
    fn is_same(&self, other: &Self) -> bool {
        self.same_as(*other)
    }
}

impl Same for f64 {
    fn is_same(&self, other: &Self) -> bool {
        Number::F64(*self).same_as(Number::F64(*other))
    }
}

impl<T: Same> Same for Option<T> {
    fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Some(value), Some(other)) => value.is_same(other),
            _ => self.is_none() && other.is_none(),
        }
    }
}

/// Implements `PartialEq` from all fields of a struct. Those after the `;` may hold NaN.
macro_rules! equality {
    ($type:ident { $($plain:ident),*; $($float:ident),* }) => {
        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                let Self { $($plain,)* $($float),* } = self;
                $(*$plain == other.$plain &&)* $($crate::number::Same::is_same($float, &other.$float))&&*
            }
        }
    };
}
pub(crate) use equality;

/// Rounds half away from zero, as `f64::round` does where there is a `std`. NaN gives 0.
pub(crate) fn round(value: f64) -> i128 {
    let whole = value as i128;
    whole.saturating_add(((value - whole as f64) * 2.0) as i128)
}

/// Returns `value` as an integer, if it is a whole number.
pub(crate) fn exact_integer(value: f64) -> Option<i128> {
    let whole = value as i128;
    (whole as f64 == value).then_some(whole)
}

/// A primitive that converts to and from [`Number`].
pub trait Numeric: Copy {
    /// Returns this value as a `Number`.
    fn to_number(self) -> Number;
    /// The nearest value that this type holds.
    fn nearest(number: Number) -> Self;
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Numeric for $type {
            #[inline]
            fn to_number(self) -> Number {
                Number::Int(self.into())
            }

            #[inline]
            fn nearest(number: Number) -> Self {
                let wide = match number {
                    Number::Int(value) => value,
                    _ => round(number.to_f64()),
                };
                wide.clamp(Self::MIN.into(), Self::MAX.into()) as Self
            }
        }
    )*};
}
integers!(u8, u16, u32, u64, i8, i16, i32, i64);

impl Numeric for bool {
    fn to_number(self) -> Number {
        Number::Int(self.into())
    }

    fn nearest(number: Number) -> Self {
        u8::nearest(number) != 0
    }
}

impl Numeric for f32 {
    fn to_number(self) -> Number {
        Number::F32(self)
    }

    fn nearest(number: Number) -> Self {
        match number.to_f64() {
            finite if finite.is_finite() => (finite as f32).clamp(f32::MIN, f32::MAX),
            special => special as f32,
        }
    }
}

impl Numeric for f64 {
    fn to_number(self) -> Number {
        Number::F64(self)
    }

    fn nearest(number: Number) -> Self {
        number.to_f64()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn narrowing_saturates_and_rounds() {
        assert_eq!(u8::nearest(Number::Int(300)), 255);
        assert_eq!(u8::nearest(Number::Int(-1)), 0);
        assert_eq!(i8::nearest(Number::F64(-2.5)), -3);
        assert_eq!(i8::nearest(Number::F64(2.49)), 2);
        assert_eq!(i64::nearest(Number::F64(f64::INFINITY)), i64::MAX);
        assert_eq!(f32::nearest(Number::F64(1e300)), f32::MAX);
        assert_eq!(f32::nearest(Number::F64(f64::INFINITY)), f32::INFINITY);
    }

    #[test]
    fn a_bound_is_taken_at_the_precision_of_the_value() {
        let range = -core::f64::consts::PI..=core::f64::consts::PI;
        assert!(Number::F32(core::f32::consts::PI).is_within(&range));
        assert!(!Number::F32(core::f32::consts::PI.next_up()).is_within(&range));
    }
}
