//! The check of `@range` annotations.

use core::fmt;
use core::ops::RangeInclusive;

use crate::descriptor::{FieldPath, MessageDescriptor};
use crate::number::{Number, equality};

/// A value outside the `@range` of its field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RangeError {
    /// The name of the field that declares the range.
    pub field: &'static str,
    /// Where the value is, through arrays and nested messages.
    pub path: FieldPath,
    /// The value.
    pub value: Number,
    /// The range. An open end is infinite.
    pub range: RangeInclusive<f64>,
}

equality!(RangeError { field, path, range; value });

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is {}, outside its range {:?}", self.path, self.value, Bounds(&self.range))
    }
}

impl core::error::Error for RangeError {}

/// Prints `0..=360` where `RangeInclusive` prints `0.0..=360.0`.
pub(crate) struct Bounds<'a>(pub &'a RangeInclusive<f64>);

impl fmt::Debug for Bounds<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..={}", self.0.start(), self.0.end())
    }
}

pub(crate) fn check(message: &'static MessageDescriptor, uorb: &[u8]) -> Result<(), RangeError> {
    message.try_each_scalar(|scalar| {
        let Some(range) = &scalar.field.range else { return Ok(()) };
        let value = scalar.read(uorb);
        if value.passes(range, scalar.field.invalid) {
            return Ok(());
        }
        let path = FieldPath::new(message, scalar.offset);
        Err(RangeError { field: scalar.field.name, path, value, range: range.clone() })
    })
}
