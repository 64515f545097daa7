//! The descriptor of a field.

use core::ops::RangeInclusive;

use super::{EnumDescriptor, MessageDescriptor};
use crate::number::{Number, equality};

/// A field of a message.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FieldDescriptor {
    /// The name in the `.msg` file.
    pub name: &'static str,
    /// The type, or that of the elements of an array.
    pub field_type: FieldType,
    /// The number of elements of an array.
    pub array_length: Option<usize>,
    /// Where the field starts in the uORB struct.
    pub uorb_offset: usize,
    /// The comment, without its annotations.
    pub text: &'static str,
    /// A remark that a rule adds to the text, such as where the firmware behaves differently.
    pub note: Option<&'static str>,
    /// The unit, or `None` if there is none or none is stated.
    pub unit: Option<&'static str>,
    /// The frame of reference.
    pub frame: Option<&'static str>,
    /// The valid values. An open end is infinite.
    pub range: Option<RangeInclusive<f64>>,
    /// The value that stands for "no value".
    pub invalid: Option<Number>,
    /// The enum or flag set that the field holds.
    pub enumeration: Option<&'static EnumDescriptor>,
    /// The exact range of an integer field whose bounds an `f64` would round.
    pub(crate) exact_range: Option<&'static [i128; 2]>,
}

equality!(FieldDescriptor {
    name, field_type, array_length, uorb_offset, text, note, unit, frame, range, enumeration,
    exact_range;
    invalid
});

impl FieldDescriptor {
    /// A `uint8` field with no name, from which the constructors start.
    pub(crate) const BLANK: Self = Self {
        name: "",
        field_type: FieldType::U8,
        array_length: None,
        uorb_offset: 0,
        text: "",
        note: None,
        unit: None,
        frame: None,
        range: None,
        invalid: None,
        enumeration: None,
        exact_range: None,
    };

    setters! {
        array(length: usize) { array_length = Some(length) }
        note(note: &'static str) { note = Some(note) }
        unit(unit: &'static str) { unit = Some(unit) }
        frame(frame: &'static str) { frame = Some(frame) }
        range(min: f64, max: f64) { range = Some(min..=max) }
        exactly(bounds: &'static [i128; 2]) { exact_range = Some(bounds) }
        invalid(value: Number) { invalid = Some(value) }
        values(values: &'static EnumDescriptor) { enumeration = Some(values) }
    }
}

/// A type of the `.msg` format.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the primitives are named after their Rust types")]
pub enum FieldType {
    Bool,
    Char,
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
    /// A nested message.
    Message(&'static MessageDescriptor),
}

impl FieldType {
    /// The size of one value in the uORB struct.
    pub const fn size(self) -> usize {
        match self {
            Self::Bool | Self::Char | Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
            Self::Message(message) => message.uorb_size,
        }
    }
}
