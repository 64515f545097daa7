//! The numeric types of a definition, and their values.

use std::fmt::{self, Display, Formatter};

/// A numeric type, with its width in bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Type {
    /// `uint8` to `uint64`.
    Unsigned(u32),
    /// `int8` to `int64`.
    Signed(u32),
    /// `float32` or `float64`.
    Float(u32),
    /// `bool`, whose values are 0 and 1.
    Bool,
}

impl Type {
    /// The width in bits.
    pub fn width(self) -> u32 {
        match self {
            Self::Unsigned(width) | Self::Signed(width) | Self::Float(width) => width,
            Self::Bool => 8,
        }
    }

    /// Whether it is no integer.
    pub fn is_float(self) -> bool {
        matches!(self, Self::Float(_))
    }

    /// The lowest integer. For a float it is below that of any other type.
    pub fn min(self) -> i128 {
        if matches!(self, Self::Unsigned(_) | Self::Bool) { 0 } else { -self.max() - 1 }
    }

    /// The highest integer. For a float it is above that of any other type.
    pub fn max(self) -> i128 {
        match self {
            Self::Unsigned(width) => (1 << width) - 1,
            Self::Signed(width) => (1 << (width - 1)) - 1,
            Self::Float(_) => 1 << 100,
            Self::Bool => 1,
        }
    }

    /// Whether the integer lies between the two ends.
    pub fn holds(self, value: i128) -> bool {
        (self.min()..=self.max()).contains(&value)
    }

    /// The bits of an integer, of which the sign is just the highest.
    pub fn bits_of(self, value: i128) -> u64 {
        value as u64 & (u64::MAX >> (64 - self.width()))
    }

    /// The integer with those of the bits that the type has.
    pub fn with_bits(self, bits: u64) -> i128 {
        let value = i128::from(self.bits_of(bits.into()));
        if value > self.max() { value - (1 << self.width()) } else { value }
    }

    /// The integer as a value of this type.
    pub fn number(self, value: i128) -> Number {
        match self {
            Self::Float(32) => Number::Float((value as f32).into()),
            Self::Float(_) => Number::Float(value as f64),
            _ => Number::Integer(value),
        }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unsigned(width) => write!(f, "uint{width}"),
            Self::Signed(width) => write!(f, "int{width}"),
            Self::Float(width) => write!(f, "float{width}"),
            Self::Bool => write!(f, "bool"),
        }
    }
}

/// A value of any [`Type`]. NaN equals itself, since it can be a marker.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    /// Of an integer type.
    Integer(i128),
    /// Of a float type.
    Float(f64),
}

impl Number {
    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    /// Whether it is NaN.
    pub fn is_nan(self) -> bool {
        matches!(self, Self::Float(value) if value.is_nan())
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => a == b || (a.is_nan() && b.is_nan()),
            _ => false,
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:?}"),
        }
    }
}
