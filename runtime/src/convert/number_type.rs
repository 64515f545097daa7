//! The numeric types as run-time values, and rounding a number to one of them.

use core::ops::RangeInclusive;

use crate::number::{Number, Numeric, exact_integer, round};

/// The type of a scalar. A `char` is a `U8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "they are named after their Rust types")]
pub enum NumberType {
    Bool,
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
    F32,
    F64,
}

/// The result of a conversion.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The value.
    pub value: Number,
    /// How well the new type holds it.
    pub fit: Fit,
}

/// How well a type holds a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    /// The type holds the value, or one that means the same.
    Exact,
    /// The type holds only a nearby value.
    Rounded,
    /// The value is outside the type's range, has bits that the type lacks, or is NaN while the
    /// type is an integer.
    Overflow,
}

impl NumberType {
    /// The size in bytes.
    #[inline]
    pub const fn size(self) -> usize {
        match self {
            Self::Bool | Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
        }
    }

    /// Returns the range of an integer type or of `Bool`, and `None` for a float.
    #[inline]
    pub const fn limits(self) -> Option<RangeInclusive<i128>> {
        let span = self.span();
        match self {
            Self::F32 | Self::F64 => None,
            Self::Bool => Some(0..=1),
            Self::I8 | Self::I16 | Self::I32 | Self::I64 => Some(-span / 2..=span / 2 - 1),
            Self::U8 | Self::U16 | Self::U32 | Self::U64 => Some(0..=span - 1),
        }
    }

    /// Returns the nearest value of this type. Halves round away from zero, and NaN becomes 0 in an
    /// integer.
    #[inline(always)]
    pub fn nearest(self, number: Number) -> Converted {
        let (value, overflows) = match (self.limits(), number) {
            (Some(limits), _) => {
                let whole =
                    if let Number::Int(whole) = number { whole } else { round(number.to_f64()) };
                let nearest = whole.clamp(*limits.start(), *limits.end());
                (Number::Int(nearest), nearest != whole || number.is_nan())
            }
            (None, _) if self == Self::F64 => (Number::F64(number.to_f64()), false),
            (None, _) => {
                let wide = number.to_f64();
                (Number::F32(f32::nearest(number)), wide.is_finite() && (wide as f32).is_infinite())
            }
        };
        let fit = match overflows {
            true => Fit::Overflow,
            false if value.has_value_of(number) => Fit::Exact,
            false => Fit::Rounded,
        };
        Converted { value, fit }
    }

    /// Returns the two's complement bits of an integer of this type. For example, -1 as an `I8`
    /// gives `0xff`.
    #[inline]
    pub const fn bits_of(self, value: i128) -> i128 {
        value & (self.span() - 1)
    }

    /// Returns the integer of this type that has these bits. Bits beyond its width are dropped.
    #[inline]
    pub const fn with_bits(self, bits: i128) -> i128 {
        let (unsigned, span) = (self.bits_of(bits), self.span());
        let is_signed = matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64);
        if is_signed && unsigned >= span / 2 { unsigned - span } else { unsigned }
    }

    #[inline]
    const fn span(self) -> i128 {
        1 << (8 * self.size())
    }
}

/// A Rust type that a scalar can have.
pub trait Typed: Numeric {
    /// This type as a run-time value.
    const TYPE: NumberType;
}

macro_rules! typed {
    ($($type:ident $variant:ident),*) => {$(
        impl Typed for $type {
            const TYPE: NumberType = NumberType::$variant;
        }
    )*};
}
typed!(bool Bool, i8 I8, i16 I16, i32 I32, i64 I64, u8 U8, u16 U16, u32 U32, u64 U64, f32 F32, f64 F64);

impl Number {
    #[inline]
    pub(crate) fn is_nan(self) -> bool {
        match self {
            Self::Int(_) => false,
            Self::F32(value) => value.is_nan(),
            Self::F64(value) => value.is_nan(),
        }
    }

    /// Whether the two are equal, whatever their types. NaN equals NaN.
    #[doc(hidden)]
    #[inline]
    pub fn has_value_of(self, other: Self) -> bool {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => a == b,
            (Self::Int(whole), float) | (float, Self::Int(whole)) => {
                exact_integer(float.to_f64()) == Some(whole)
            }
            _ => self.to_f64() == other.to_f64() || (self.is_nan() && other.is_nan()),
        }
    }
}
