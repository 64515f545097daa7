//! The steps of which translations and accessors are made.

use crate::TranslateFrom;
use crate::number::{Number, Numeric};

/// The nearest value of another numeric type.
#[inline]
pub fn saturate<T: Numeric>(value: impl Numeric) -> T {
    T::nearest(value.to_number())
}

/// `value` if the other integer type holds it, and otherwise `stand_in`.
#[inline]
pub fn fit_or<T: Numeric>(value: impl Numeric, stand_in: T) -> T {
    let nearest: T = saturate(value);
    if nearest.to_number() == value.to_number() { nearest } else { stand_in }
}

/// Whether `value` is anything but the `@invalid` marker.
#[inline]
pub fn is_valid<T: Numeric>(value: T, marker: T) -> bool {
    !value.to_number().same_as(marker.to_number())
}

/// `Message::translate`, by a name that needs no import.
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

/// Moves each mask of the pairs `(from, to)`, and drops the bits that the new type lacks.
///
/// Other bits stay, unless a moved mask took their place.
pub fn move_bits<S: Into<i128>, T: Numeric + Into<i128>>(bits: S, moves: &[(i128, i128)]) -> T {
    // The sign of an integer is just its highest bit here.
    let span = |size: usize| 1_i128 << (8 * size);
    let bits = bits.into().rem_euclid(span(size_of::<S>()));
    let staying = moves.iter().fold(bits, |rest, (from, to)| rest & !from & !to);
    let moved = moves.iter().filter(|(from, _)| bits & from == *from);
    let result =
        moved.fold(staying, |result, (_, to)| result | to).rem_euclid(span(size_of::<T>()));
    let highest: i128 = T::nearest(Number::Int(i128::MAX)).into();
    T::nearest(Number::Int(if result > highest { result - span(size_of::<T>()) } else { result }))
}

/// `Default::default`, by a name that no message can shadow.
#[inline]
pub fn default<T: Default>() -> T {
    T::default()
}
