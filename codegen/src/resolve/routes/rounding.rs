//! Computes how far rounding can change a value that is translated through a scale and back.

use super::numbers::NumberPath;
use crate::common::CollectVec;
use crate::common::primitive::Primitive;
use crate::model::Tolerance;

/// The number of float roundings in one round trip through a conversion, with some to spare.
const ROUNDINGS: f64 = 4.0;

/// Returns the tolerance of the path, or `None` if no scale changes the number.
pub fn of_scales(path: &NumberPath<'_, '_>) -> Option<Tolerance> {
    let scales = path.conversions.iter().map(|numbers| numbers.scale.map(|scale| scale.forward()));
    let scales = scales
        .map(|scale| scale.filter(|scale| (scale.factor, scale.offset) != (1.0, 0.0)))
        .collect_vec();
    let count = scales.iter().flatten().count();
    if count == 0 {
        return None;
    }
    let has_f32 = (0..=path.last()).any(|index| path.type_at(index) == Primitive::F32);
    let relative = count as f64 * relative(if has_f32 { Primitive::F32 } else { Primitive::F64 });
    // A rule rounds to the nearest integer, and an expression may truncate.
    let step = if path.hops.iter().any(|hop| hop.is_expression) { 1.0 } else { 0.5 };
    // At each place, the value is `gain` times the source's plus `offset`.
    let (mut gain, mut offset, mut absolute) = (1.0_f64, 0.0_f64, 0.0);
    for index in 0..=path.last() {
        if let Some(scale) = index.checked_sub(1).and_then(|hop| scales[hop]) {
            (gain, offset) = (gain * scale.factor, offset * scale.factor + scale.offset);
        }
        let passes = if index == 0 || index == path.last() { 1.0 } else { 2.0 };
        let error = match path.type_at(index) {
            // Near zero, a float has fewer digits.
            Primitive::F32 => f32::MIN_POSITIVE.into(),
            Primitive::F64 => f64::MIN_POSITIVE,
            _ => step,
        };
        absolute += (passes * error + relative * offset.abs()) / gain.abs();
    }
    Some(Tolerance { absolute: rounded_up(absolute), relative: rounded_up(relative) })
}

/// Returns the tolerance of an expression that reads a float and yields a float.
pub fn of_expression(read: Primitive, result: Primitive) -> Tolerance {
    Tolerance { absolute: 0.0, relative: rounded_up(relative(read).max(relative(result))) }
}

fn relative(float: Primitive) -> f64 {
    ROUNDINGS * if float == Primitive::F32 { f32::EPSILON.into() } else { f64::EPSILON }
}

/// Rounds up to three digits, which are enough and keep generated code short.
fn rounded_up(value: f64) -> f64 {
    format!("{:.2e}", (value * 1.005).min(1e300)).parse().unwrap_or(value)
}
