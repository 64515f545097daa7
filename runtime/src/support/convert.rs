//! Small helpers that generated translations and accessors call.

use crate::TranslateFrom;
use crate::number::Numeric;

/// Returns the nearest value of another numeric type.
#[inline]
pub fn saturate<T: Numeric>(value: impl Numeric) -> T {
    T::nearest(value.to_number())
}

/// Whether `value` is anything but the `@invalid` marker.
#[inline]
pub fn is_valid<T: Numeric>(value: T, marker: T) -> bool {
    !value.to_number().same_as(marker.to_number())
}

/// Whether two numbers are the same. NaN is the same as NaN.
#[inline]
pub fn is<T: Numeric>(value: T, other: T) -> bool {
    !is_valid(value, other)
}

/// Calls `Message::translate`, under a name that needs no trait import.
#[inline]
pub fn translate<S, T: TranslateFrom<S>>(source: S) -> T {
    T::translate_from(&source)
}

/// Converts the elements that both arrays have, and gives the rest the value `fill`.
#[inline]
pub fn resize<S, T: Copy, const N: usize>(
    source: &[S],
    fill: T,
    convert: impl Fn(&S) -> T,
) -> [T; N] {
    core::array::from_fn(|index| source.get(index).map_or(fill, &convert))
}

/// Returns an array that starts with `elements` and is filled up with `fill`.
#[inline]
pub fn gather<T: Copy, const N: usize>(elements: &[T], fill: T) -> [T; N] {
    resize(elements, fill, |element| *element)
}

/// Calls `Default::default`, under a name that no message can shadow.
#[inline]
pub fn default<T: Default>() -> T {
    T::default()
}
