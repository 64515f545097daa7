//! The check of `@range` annotations.

use core::fmt;
use core::ops::RangeInclusive;

use crate::float_text::FloatText;
use crate::number::{Number, equality};
use crate::outline::{FieldPath, Outline, Scalar};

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

/// Prints `0..=360` where `RangeInclusive` prints `0.0..=360.0`.
pub(crate) struct Bounds<'a>(pub &'a RangeInclusive<f64>);

impl fmt::Debug for Bounds<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..={}", FloatText(*self.0.start()), FloatText(*self.0.end()))
    }
}

pub(crate) fn check(message: &'static Outline, uorb: &[u8]) -> Result<(), RangeError> {
    let fault = |scalar: Scalar| {
        let (limits, value) = (scalar.field.limits()?, scalar.read(uorb));
        let is_marker = scalar.field.marker().is_some_and(|marker| marker.same_as(value));
        (!limits.hold(value) && !is_marker).then(|| RangeError {
            field: scalar.field.name,
            path: FieldPath::new(message, scalar.offset),
            value,
            range: limits.range,
            exact_range: limits.exact,
        })
    };
    message.fields.find_map(0, &fault).map_or(Ok(()), Err)
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;

    #[test]
    fn extreme_bounds_have_an_exponent() {
        assert_eq!(std::format!("{:?}", Bounds(&(1e-300..=3.4e38))), "1e-300..=3.4e38");
        assert_eq!(std::format!("{:?}", Bounds(&(0.0..=f64::INFINITY))), "0..=inf");
    }
}
