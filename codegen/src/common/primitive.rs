//! The built-in types of the `.msg` format, and their values.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::fmt;
use std::ops::RangeInclusive;

/// The value of a constant, of a range's bound or of `@invalid`. A `bool` or `char` is an integer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Int(i128),
    Float(f64),
}

impl Number {
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    pub fn as_int(self) -> Option<i128> {
        match self {
            Self::Int(value) => Some(value),
            Self::Float(_) => None,
        }
    }

    /// Whether `self <= other`. Two integers are compared exactly, without going through `f64`.
    pub fn is_at_most(self, other: Self) -> bool {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => a <= b,
            _ => self.to_f64() <= other.to_f64(),
        }
    }

    /// Whether the two are equal in value, whatever their types. NaN counts as equal to NaN.
    pub fn same_as(self, other: Self) -> bool {
        match (self, other) {
            (Self::Int(a), Self::Int(b)) => a == b,
            _ => {
                self.to_f64() == other.to_f64()
                    || (self.to_f64().is_nan() && other.to_f64().is_nan())
            }
        }
    }
}

/// The angles that annotations and rules can name, each with its spelling there.
const ANGLES: [(f64, &str); 3] = [(FRAC_PI_2, "pi/2"), (PI, "pi"), (TAU, "2pi")];

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let magnitude = self.to_f64().abs();
        if let Some((_, name)) = ANGLES.iter().find(|(angle, _)| *angle == magnitude) {
            return write!(f, "{}{name}", if self.to_f64() < 0.0 { "-" } else { "" });
        }
        match *self {
            Self::Int(value) => value.fmt(f),
            Self::Float(value) if value == 0.0 || (1e-6..1e16).contains(&value.abs()) => {
                value.fmt(f)
            }
            Self::Float(value) => fmt::LowerExp::fmt(&value, f),
        }
    }
}

macro_rules! primitives {
    ($($variant:ident $name:literal $c_name:literal $rust_name:literal $size:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Primitive {
            $($variant,)*
        }

        impl Primitive {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The name in a `.msg` file.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// The name in C and in a ULog format.
            pub fn c_name(self) -> &'static str {
                match self { $(Self::$variant => $c_name,)* }
            }

            pub fn rust_name(self) -> &'static str {
                match self { $(Self::$variant => $rust_name,)* }
            }

            pub fn size(self) -> usize {
                match self { $(Self::$variant => $size,)* }
            }
        }
    };
}

primitives! {
    U8 "uint8" "uint8_t" "u8" 1,
    I8 "int8" "int8_t" "i8" 1,
    U16 "uint16" "uint16_t" "u16" 2,
    I16 "int16" "int16_t" "i16" 2,
    U32 "uint32" "uint32_t" "u32" 4,
    I32 "int32" "int32_t" "i32" 4,
    U64 "uint64" "uint64_t" "u64" 8,
    I64 "int64" "int64_t" "i64" 8,
    F32 "float32" "float" "f32" 4,
    F64 "float64" "double" "f64" 8,
    Bool "bool" "bool" "bool" 1,
    Char "char" "char" "u8" 1,
}

impl Primitive {
    pub fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    pub fn is_integer(self) -> bool {
        !matches!(self, Self::F32 | Self::F64 | Self::Bool | Self::Char)
    }

    /// Returns the range of the type's values, or `None` for a float.
    pub fn limits(self) -> Option<RangeInclusive<i128>> {
        let bits = self.size() * 8;
        match self {
            Self::F32 | Self::F64 => None,
            Self::Bool => Some(0..=1),
            Self::I8 | Self::I16 | Self::I32 | Self::I64 => {
                Some(-(1 << (bits - 1))..=(1 << (bits - 1)) - 1)
            }
            _ => Some(0..=(1 << bits) - 1),
        }
    }

    pub fn holds(self, value: i128) -> bool {
        self.limits().is_some_and(|limits| limits.contains(&value))
    }

    /// Whether this integer type holds every value of `other`.
    pub fn covers(self, other: Self) -> bool {
        other.limits().is_some_and(|other| self.holds(*other.start()) && self.holds(*other.end()))
    }

    /// Returns the narrowest integer type that holds all of `values`.
    pub fn narrowest(values: &[i128]) -> Option<Self> {
        let mut integers = Self::ALL.iter().copied().filter(|primitive| primitive.is_integer());
        integers.find(|primitive| values.iter().all(|&value| primitive.holds(value)))
    }

    /// Converts `number` to a value of this type, or returns `None` if the type cannot hold it.
    pub fn admit(self, number: Number) -> Option<Number> {
        let float = number.to_f64();
        if self.is_float() {
            let overflows = self == Self::F32 && float.is_finite() && (float as f32).is_infinite();
            return (!overflows).then_some(Number::Float(float));
        }
        let integer = number.as_int().or((float.fract() == 0.0).then_some(float as i128))?;
        self.holds(integer).then_some(Number::Int(integer))
    }
}

impl fmt::Display for Primitive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::Number::Float;

    #[test]
    fn a_very_small_or_large_float_has_an_exponent() {
        let texts = [1e-310, -1e300, 1e-6, 0.0, 2.5].map(|value| Float(value).to_string());
        assert_eq!(texts, ["1e-310", "-1e300", "0.000001", "0", "2.5"]);
        assert_eq!(format!("{:>7}|{:>7}", Float(1e300), Float(2.5)), "  1e300|    2.5");
    }
}
