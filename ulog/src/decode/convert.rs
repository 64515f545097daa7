//! Writes a number as another type, by the rules that hold between versions.

use uorbgen_runtime::Number;
use uorbgen_runtime::descriptor::{EnumDescriptor, EnumKind};

use crate::scalar::Scalar;

pub struct Conversion {
    source: Scalar,
    target: Scalar,
    rule: Rule,
}

enum Rule {
    Nearest,
    /// A flag set keeps the bits that it has room for. The nearest number would set all of them.
    Bits,
    /// What does not fit becomes this, since the nearest number could be a member.
    StandIn(i128),
}

impl Conversion {
    pub fn new(source: Scalar, target: Scalar, enumeration: Option<&EnumDescriptor>) -> Self {
        let rule = match enumeration {
            Some(flags) if flags.kind == EnumKind::Flags => Rule::Bits,
            Some(members) => stand_in(source, target, members).map_or(Rule::Nearest, Rule::StandIn),
            None => Rule::Nearest,
        };
        Self { source, target, rule }
    }

    /// Writes to the start of `bytes`, and returns whether the value is still the same.
    pub fn write(&self, value: Number, bytes: &mut [u8]) -> bool {
        let written = match (&self.rule, value) {
            (Rule::Bits, Number::Int(bits)) => return self.write_bits(bits, bytes),
            (&Rule::StandIn(stand_in), _) if !self.is_within_ends(value) => Number::Int(stand_in),
            _ => value,
        };
        self.target.write(written, bytes);
        is_same(value, self.target.read(bytes))
    }

    /// The sign of an integer is just its highest bit here.
    fn write_bits(&self, bits: i128, bytes: &mut [u8]) -> bool {
        let bits = bits.rem_euclid(1 << (8 * self.source.size()));
        let size = self.target.size();
        bytes[..size].copy_from_slice(&bits.to_le_bytes()[..size]);
        bits >> (8 * size) == 0
    }

    fn is_within_ends(&self, value: Number) -> bool {
        let [lowest, highest] = self.target.ends();
        (lowest..=highest).contains(&match value {
            Number::Int(whole) => whole,
            float => float.to_f64().round() as i128,
        })
    }
}

/// The highest number that is no member, if the source can pass an end that is one.
fn stand_in(source: Scalar, target: Scalar, members: &EnumDescriptor) -> Option<i128> {
    let ([least, most], [lowest, highest]) = (source.ends(), target.ends());
    let is_member = |value| members.by_value(value).is_some();
    let is_needed = (least < lowest && is_member(lowest)) || (most > highest && is_member(highest));
    (lowest..=highest).rfind(|&value| !is_member(value)).filter(|_| is_needed)
}

/// What PX4 leaves in the unused elements of an array.
pub fn is_blank(value: Number) -> bool {
    value.to_f64() == 0.0 || value.to_f64().is_nan()
}

/// Whatever the types, and with NaN the same as NaN.
pub fn is_same(a: Number, b: Number) -> bool {
    match (a, b) {
        (Number::Int(a), Number::Int(b)) => a == b,
        (Number::Int(whole), float) | (float, Number::Int(whole)) => {
            float.to_f64().fract() == 0.0 && float.to_f64() as i128 == whole
        }
        _ => a.to_f64() == b.to_f64() || (a.to_f64().is_nan() && b.to_f64().is_nan()),
    }
}
