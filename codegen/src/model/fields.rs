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

    /// The same, as the field holds it.
    pub fn marker(&self) -> Option<uorbgen_runtime::Number> {
        Some(self.primitive()?.value(self.invalid_value()?))
    }

    /// Whether a value is its marker, or NaN.
    pub fn is_no_value(&self, value: uorbgen_runtime::Number) -> bool {
        value.to_f64().is_nan() || self.marker().is_some_and(|marker| marker.has_value_of(value))
    }

    /// Whether it holds plain numbers, which can be scaled.
    pub fn is_quantity(&self) -> bool {
        self.meaning.enumeration.is_none()
            && self.primitive().is_some_and(|own| own.is_integer() || own.is_float())
    }

    /// Whether it is an array whose first element says for all that there is no value.
    pub fn is_first_only(&self) -> bool {
        let invalid = self.meaning.invalid.as_ref();
        self.array_length.is_some()
            && !self.is_string()
            && invalid.is_some_and(|own| own.is_first_only)
    }

    /// How many elements it has. A scalar has one.
    pub fn count(&self) -> usize {
        self.array_length.unwrap_or(1)
    }

    /// The value in `Default`, unless that is simply zero.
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
    /// What it starts with, if a rule says so.
    pub default: Option<Number>,
}

impl Meaning {
    /// The text, if it is the definition's own.
    pub fn stated_text(&self) -> &str {
        if self.is_text_from_rule { "" } else { &self.text }
    }
}

/// Both ends belong to it. An open end is infinite.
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

    /// The integers in it, if the type is one and `f64` would confuse a bound with its neighbours.
    pub fn beyond_f64(self, integer: Primitive) -> Option<RangeInclusive<i128>> {
        const EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
        let limits = integer.limits()?;
        let is_coarse = |bound: Number| (EXACT..f64::INFINITY).contains(&bound.to_f64().abs());
        let whole = |bound: Number, round: fn(f64) -> f64| {
            bound.as_int().unwrap_or(round(bound.to_f64()) as i128)
        };
        let (min, max) = (whole(self.min, f64::ceil), whole(self.max, f64::floor));
        (is_coarse(self.min) || is_coarse(self.max))
            .then(|| min.max(*limits.start())..=max.min(*limits.end()))
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.min, self.max)
    }
}

pub struct Invalid {
    pub value: Number,
    /// The constant by which the annotation gives it.
    pub constant: Option<String>,
    /// What the annotation says after the value.
    pub note: String,
    /// Whether the first element of an array speaks for all.
    pub is_first_only: bool,
}

/// The Rust names of the methods that read a field with an `@invalid` value.
pub struct Accessor {
    pub whole: String,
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
