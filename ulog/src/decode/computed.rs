//! Writes what rules compute, and "no value" for what a log lacks, into a message's uORB struct.

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{Conversion, Converted, Fit, NumberType, highest_free};
use uorbgen_runtime::descriptor::{EnumKind, FieldDescriptor};

use super::lost_value::LostValue;
use super::numbers::{conversion, is_blank};
use crate::compare::{Computed, Place, Unset};
use crate::meaning::Evaluated;

/// Fills a float that the log lacks with its marker, or with NaN if it has none. Any other type
/// keeps its default.
///
/// The marker comes first because the field's accessor returns `None` only for the marker.
pub fn write_unset(Unset { to, count, descriptor, .. }: &Unset, uorb: &mut [u8]) {
    if to.scalar.is_float() {
        let no_value = no_value(*descriptor);
        (0..*count).for_each(|index| to.scalar.write(no_value, &mut uorb[to.bytes(index).end..]));
    }
}

fn no_value(field: Option<&FieldDescriptor>) -> Number {
    field.and_then(|field| field.invalid).unwrap_or(Number::F64(f64::NAN))
}

/// Computes a value and writes it. If the field cannot hold the value, this writes the nearest one
/// and returns an error.
pub fn write_computed(
    computed: &Computed,
    payload: &[u8],
    uorb: &mut [u8],
) -> Result<(), LostValue> {
    let Computed { path, expression, base, to, descriptor, .. } = computed;
    let evaluated = expression.read(&payload[*base..]);
    let is_whole = match (evaluated, *to) {
        (Some(evaluated), Some(to)) => write(evaluated, to, *descriptor, uorb),
        (Some(evaluated), None) => is_blank(evaluated.number),
        (None, Some(to)) => {
            to.scalar.write(no_value(*descriptor), &mut uorb[to.offset..]);
            false
        }
        (None, None) => true,
    };
    match is_whole {
        true => Ok(()),
        false => Err(LostValue {
            field: path.clone(),
            value: evaluated
                .filter(|evaluated| !evaluated.has_lost_flag)
                .map(|evaluated| evaluated.number),
        }),
    }
}

/// Writes a number, and returns whether the field holds it without a loss.
fn write(
    evaluated: Evaluated,
    to: Place,
    field: Option<&FieldDescriptor>,
    uorb: &mut [u8],
) -> bool {
    let target = to.scalar.number_type();
    let spare = evaluated.has_lost_flag.then(|| spare_flag(target, field));
    let number = match evaluated.number {
        Number::Int(member) if evaluated.is_lost_member => unrecognized(member, target, field),
        Number::Int(bits) if evaluated.has_lost_flag => {
            Number::Int(bits | spare.flatten().unwrap_or(0))
        }
        // An integer cannot be NaN, so it gets its marker instead.
        number if number.to_f64().is_nan() && !to.scalar.is_float() => no_value(field),
        number => number,
    };
    let source = match number {
        Number::Int(whole) if whole < 0 => NumberType::I64,
        Number::Int(_) => NumberType::U64,
        Number::F32(_) => NumberType::F32,
        Number::F64(_) => NumberType::F64,
    };
    let plain = Conversion::new(source, target);
    let Converted { value, fit, .. } =
        field.map_or(plain, |field| conversion(source, target, field)).convert(number);
    to.scalar.write(value, &mut uorb[to.offset..]);
    spare != Some(None) && (fit == Fit::Exact || (fit == Fit::Rounded && evaluated.is_computed))
}

/// Returns a number that is no member of the enum: the logged number if that is free, and otherwise
/// a high one.
fn unrecognized(logged: i128, target: NumberType, field: Option<&FieldDescriptor>) -> Number {
    let members = field.and_then(|field| field.enumeration);
    let Some(limits) = target.limits() else { return Number::F64(f64::NAN) };
    let is_member = |value| members.is_some_and(|members| members.by_value(value).is_some());
    if members.is_some() && !is_member(logged) && limits.contains(&logged) {
        return Number::Int(logged);
    }
    // The highest number of a type is often its marker.
    let free = highest_free(target, |value| value == *limits.end() || is_member(value));
    free.map_or(Number::F64(f64::NAN), Number::Int)
}

/// Returns the highest bit that is not a flag. Returns `None` for a plain integer, whose flags are
/// not known.
fn spare_flag(target: NumberType, field: Option<&FieldDescriptor>) -> Option<i128> {
    let flags = field?.enumeration.filter(|members| members.kind == EnumKind::Flags)?;
    let (taken, limits) =
        (flags.members.iter().fold(0, |all, flag| all | flag.value), target.limits()?);
    (0..u64::BITS).map(|bit| 1 << bit).rfind(|bit| limits.contains(bit) && taken & bit == 0)
}
