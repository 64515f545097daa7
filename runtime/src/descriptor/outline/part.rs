//! One field in an outline.

use crate::Number;
use crate::descriptor::{FieldDescriptor, FieldType};
use crate::number::Limits;

/// The entry for one field. It is kept small because it is stored in flash. Offsets and sizes are
/// `u16`, since a message has at most 65,535 bytes.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Part {
    pub name: &'static str,
    /// The offset in the uORB struct of the message that declares the field.
    offset: u16,
    /// The size of one element in bytes.
    size: u16,
    /// The number of elements, or 0 if the field is not an array.
    array_length: u16,
    inner_count: u16,
    kind: Kind,
    has_range: bool,
    has_marker: bool,
    range: [f64; 2],
    /// The range of an integer that `f64` cannot hold exactly.
    exact_range: Option<&'static [i128; 2]>,
    /// The bits of the value that stands for "no value".
    marker: u64,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Unsigned,
    Signed,
    Single,
    Double,
    Message,
}

impl Part {
    pub(super) const BLANK: Self = Self::of(&FieldDescriptor::BLANK, 0);

    /// Creates the entry for a field. `inner_count` is the number of parts that are nested in it.
    pub(super) const fn of(field: &FieldDescriptor, inner_count: usize) -> Self {
        Self {
            name: field.name,
            offset: field.uorb_offset as u16,
            size: field.field_type.size() as u16,
            array_length: match field.array_length {
                Some(length) => length as u16,
                None => 0,
            },
            inner_count: inner_count as u16,
            kind: match field.field_type {
                FieldType::I8 | FieldType::I16 | FieldType::I32 | FieldType::I64 => Kind::Signed,
                FieldType::F32 => Kind::Single,
                FieldType::F64 => Kind::Double,
                FieldType::Message(_) => Kind::Message,
                _ => Kind::Unsigned,
            },
            has_range: field.range.is_some(),
            has_marker: field.invalid.is_some(),
            range: match &field.range {
                Some(range) => [*range.start(), *range.end()],
                None => [0.0; 2],
            },
            exact_range: field.exact_range,
            marker: match field.invalid {
                Some(Number::Int(value)) => value as u64,
                Some(Number::F32(value)) => value.to_bits() as u64,
                Some(Number::F64(value)) => value.to_bits(),
                None => 0,
            },
        }
    }

    pub fn is_message(&self) -> bool {
        self.kind == Kind::Message
    }

    pub fn limits(&self) -> Option<Limits> {
        let [min, max] = self.range;
        self.has_range.then_some(Limits { range: min..=max, exact: self.exact_range })
    }

    pub fn marker(&self) -> Option<Number> {
        self.has_marker.then(|| self.number(self.marker))
    }

    /// Returns the offset of each element, in a message that starts at `base`.
    pub fn offsets(&self, base: usize) -> impl Iterator<Item = usize> + use<> {
        let (start, size) = (base + usize::from(self.offset), self.size());
        (0..usize::from(self.array_length.max(1))).map(move |index| start + index * size)
    }

    /// Returns the offset of one element, in a message that starts at `base`.
    pub fn offset_of(&self, base: usize, index: usize) -> usize {
        base + usize::from(self.offset) + index * self.size()
    }

    /// Whether `value` is the field's marker, or NaN.
    pub fn is_no_value(&self, value: Number) -> bool {
        value.is_nan() || self.marker() == Some(value)
    }

    pub fn size(&self) -> usize {
        self.size.into()
    }

    pub fn is_array(&self) -> bool {
        self.array_length != 0
    }

    pub(super) fn inner_count(&self) -> usize {
        self.inner_count.into()
    }

    /// The value of an element that has these bits.
    pub(super) fn number(&self, bits: u64) -> Number {
        match self.kind {
            Kind::Single => Number::F32(f32::from_bits(bits as u32)),
            Kind::Double => Number::F64(f64::from_bits(bits)),
            Kind::Signed => {
                let spare = 64 - 8 * self.size;
                Number::Int(((bits << spare) as i64 >> spare).into())
            }
            Kind::Unsigned | Kind::Message => Number::Int(bits.into()),
        }
    }
}
