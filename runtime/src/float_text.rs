//! Prints floats and ranges of floats in a readable length.

use core::fmt;
use core::ops::RangeInclusive;

/// Displays a very small or very large float with an exponent, where `core` prints every digit.
///
/// Each type has an implementation of its own, so a program links only the one that it prints.
pub(crate) struct FloatText<F>(pub F);

macro_rules! float_text {
    ($($type:ty),*) => {$(
        impl fmt::Display for FloatText<$type> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let size = self.0.abs();
                // A precision already bounds the digits of a small value.
                let is_small = size > 0.0 && size < 1e-6 && f.precision().is_none();
                match is_small || size >= 1e16 {
                    true => fmt::LowerExp::fmt(&self.0, f),
                    false => fmt::Display::fmt(&self.0, f),
                }
            }
        }
    )*};
}
float_text!(f32, f64);

/// Prints `0..=360` where `RangeInclusive` prints `0.0..=360.0`.
pub(crate) struct Bounds<'a>(pub &'a RangeInclusive<f64>);

impl fmt::Debug for Bounds<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..={}", FloatText(*self.0.start()), FloatText(*self.0.end()))
    }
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
