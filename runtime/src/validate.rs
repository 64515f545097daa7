//! The check of `@range` annotations.

use core::fmt;
use core::ops::RangeInclusive;

use crate::descriptor::FieldPath;
use crate::descriptor::outline::{Outline, Scalar};
use crate::float_text::Bounds;
use crate::number::{Number, equality};

/// A value outside the `@range` of its field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RangeError {
    /// The name of the field that declares the range.
    pub field: &'static str,
    /// The full path of the value, through arrays and nested messages.
    pub path: FieldPath,
    /// The value.
    pub value: Number,
    /// The range. An open end is infinite.
    pub range: RangeInclusive<f64>,
    exact_range: Option<&'static [i128; 2]>,
}

equality!(RangeError { field, path, range, exact_range; value });

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is {}, outside its range ", self.path, self.value)?;
        match self.exact_range {
            Some([min, max]) => write!(f, "{min}..={max}"),
            None => write!(f, "{:?}", Bounds(&self.range)),
        }
    }
}

impl core::error::Error for RangeError {}

pub(crate) fn check(message: &'static Outline, uorb: &[u8]) -> Result<(), RangeError> {
    let out_of_range = |scalar: Scalar| {
        let (limits, value) = (scalar.field.limits()?, scalar.read(uorb));
        let is_marker = scalar.field.marker().is_some_and(|marker| marker.same_as(value));
        (!limits.contains(value) && !is_marker).then(|| RangeError {
            field: scalar.field.name,
            path: FieldPath::new(message, scalar.offset),
            value,
            range: limits.range,
            exact_range: limits.exact,
        })
    };
    message.fields.find_map(0, &out_of_range).map_or(Ok(()), Err)
}
