//! The conversion of a field that has another type in the log. The runtime carries it out.

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{Conversion, NumberType, fallback};
use uorbgen_runtime::descriptor::{EnumKind, FieldDescriptor};

/// Returns the conversion into a field. A log has no constants and no markers, so only the
/// message's field says what a number means.
pub fn conversion(
    from: NumberType,
    to: NumberType,
    field: &FieldDescriptor,
) -> Conversion<'static> {
    let nearest = Conversion::new(from, to);
    match (field.enumeration, field.invalid) {
        (Some(flags), _) if flags.kind == EnumKind::Flags => nearest.flags(&[]),
        (Some(members), _) => {
            let fallback = fallback(from, to, |value| members.by_value(value).is_some());
            fallback.map_or(nearest, |fallback| nearest.fallback(fallback))
        }
        // A `float32` holds a marker such as 0.1 only roughly.
        (None, Some(marker @ Number::F64(wide))) if from == NumberType::F32 => {
            nearest.marker(Number::F32(wide as f32), marker)
        }
        (None, _) => nearest,
    }
}

/// Returns whether a value is 0 or NaN, which PX4 leaves in the unused elements of an array.
pub fn is_blank(value: Number) -> bool {
    value.to_f64() == 0.0 || value.to_f64().is_nan()
}
