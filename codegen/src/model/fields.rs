//! Fields, constants, and what their numbers mean.

use std::fmt;
use std::ops::RangeInclusive;

use super::{EnumId, MessageId, named};
use crate::common::primitive::{Number, Primitive};
use crate::common::source::Span;

named!(Field, Constant);

pub struct Field {
    pub name: String,
    pub rust_name: String,
    pub span: Span,
    pub field_type: FieldType,
    /// The type as written, without a package or a length.
    pub type_name: String,
    pub array_length: Option<usize>,
    pub uorb_offset: usize,
    pub meaning: Meaning,
    pub accessor: Option<Accessor>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FieldType {
    Primitive(Primitive),
    Message(MessageId),
}

impl FieldType {
    pub fn primitive(self) -> Option<Primitive> {
        match self {
            Self::Primitive(primitive) => Some(primitive),
            Self::Message(_) => None,
        }
    }

    pub fn nested(self) -> Option<MessageId> {
        match self {
            Self::Primitive(_) => None,
            Self::Message(id) => Some(id),
        }
    }
}

impl Field {
    pub fn primitive(&self) -> Option<Primitive> {
        self.field_type.primitive()
    }

    pub fn nested(&self) -> Option<MessageId> {
        self.field_type.nested()
    }

    pub fn is_string(&self) -> bool {
        self.primitive() == Some(Primitive::Char) && self.array_length.is_some()
    }

    /// The type as written, such as `float32[3]`.
    pub fn type_text(&self) -> String {
        with_length(&self.type_name, self.array_length)
    }

    pub fn invalid_value(&self) -> Option<Number> {
        self.meaning.invalid.as_ref().map(|invalid| invalid.value)
    }

    /// Returns the `@invalid` value, rounded to the field's type.
    pub fn marker(&self) -> Option<uorbgen_runtime::Number> {
        Some(self.primitive()?.value(self.invalid_value()?))
    }

    /// Whether `value` is the field's marker, or NaN.
    pub fn is_no_value(&self, value: uorbgen_runtime::Number) -> bool {
        value.to_f64().is_nan() || self.marker().is_some_and(|marker| marker.has_value_of(value))
    }

    /// Whether it holds plain numbers, which can be scaled.
    pub fn is_quantity(&self) -> bool {
        self.meaning.enumeration.is_none()
            && self
                .primitive()
                .is_some_and(|primitive| primitive.is_integer() || primitive.is_float())
    }

    /// Whether it is an array in which a marker in the first element stands for all elements.
    pub fn is_first_only(&self) -> bool {
        let invalid = self.meaning.invalid.as_ref();
        self.array_length.is_some()
            && !self.is_string()
            && invalid.is_some_and(|invalid| invalid.is_first_only)
    }

    /// Returns the number of elements, which is 1 for a scalar.
    pub fn count(&self) -> usize {
        self.array_length.unwrap_or(1)
    }

    /// Returns the field's value in the generated `Default`, or `None` if that is simply zero.
    pub fn default_value(&self) -> Option<Number> {
        self.meaning.default.or(self.invalid_value())
    }
}

pub fn with_length(type_name: &str, array_length: Option<usize>) -> String {
    match array_length {
        Some(length) => format!("{type_name}[{length}]"),
        None => type_name.to_owned(),
    }
}

/// What annotations and rules say of a field or a param.
#[derive(Default)]
pub struct Meaning {
    pub text: String,
    /// Whether a rule wrote the text, in place of the definition's comment.
    pub is_text_from_rule: bool,
    /// What a rule adds to the text.
    pub note: Option<String>,
    pub unit: Option<String>,
    /// Whether `[-]` states that it has no unit.
    pub is_unitless: bool,
    pub frame: Option<String>,
    pub range: Option<Range>,
    pub invalid: Option<Invalid>,
    pub enumeration: Option<EnumId>,
    /// The initial value, if a rule gives one.
    pub default: Option<Number>,
}

impl Meaning {
    /// Returns the text if it comes from the definition, and `""` if a rule wrote it.
    pub fn stated_text(&self) -> &str {
        if self.is_text_from_rule { "" } else { &self.text }
    }
}

/// An inclusive range. A side without a limit is infinite.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub min: Number,
    pub max: Number,
}

impl Range {
    pub fn holds(self, value: Number) -> bool {
        self.min.is_at_most(value) && value.is_at_most(self.max)
    }

    pub fn covers(self, other: Self) -> bool {
        self.holds(other.min) && self.holds(other.max)
    }

    /// Returns the range as exact integers if a bound is 2^53 or more in magnitude, where `f64`
    /// cannot tell neighbouring integers apart. Otherwise, or for a float type, returns `None`.
    pub fn beyond_f64(self, integer: Primitive) -> Option<RangeInclusive<i128>> {
        const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        let limits = integer.limits()?;
        let is_coarse = |bound: Number| (EXACT..f64::INFINITY).contains(&bound.to_f64().abs());
        let to_integer = |bound: Number, round: fn(f64) -> f64| {
            bound.as_int().unwrap_or(round(bound.to_f64()) as i128)
        };
        let (min, max) = (to_integer(self.min, f64::ceil), to_integer(self.max, f64::floor));
        (is_coarse(self.min) || is_coarse(self.max))
            .then(|| min.max(*limits.start())..=max.min(*limits.end()))
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.min, self.max)
    }
}

/// A field's marker, as an `@invalid` tag or a rule states it.
pub struct Invalid {
    pub value: Number,
    /// The name of the constant, if the value is given by one.
    pub constant: Option<String>,
    /// What the annotation says after the value.
    pub note: String,
    /// Whether this value in an array's first element means that the whole array has no value.
    pub is_first_only: bool,
}

/// The Rust names of the methods that read a field with an `@invalid` value.
pub struct Accessor {
    /// The method that reads the entire field.
    pub getter: String,
    /// The method that reads one element, which only an array can have.
    pub element: Option<String>,
}

#[derive(Clone)]
pub struct Constant {
    pub name: String,
    pub rust_name: String,
    pub span: Span,
    pub primitive: Primitive,
    pub value: Number,
    pub text: String,
}
