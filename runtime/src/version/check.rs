//! What the generator has found out about the values of one field, for `try_translate` to check.

use core::ops::{Range, RangeInclusive};

use crate::descriptor::outline::{Fields, Part, Scalar};
use crate::{Number, released};

/// One thing to check in one field of a translation's source.
pub struct LossCheck {
    pub(super) field: &'static str,
    elements: Range<u16>,
    /// Whether it holds only while the first element of the array has a value.
    needs_first: bool,
    pub(super) kind: Kind,
    pub(super) target: Option<&'static Target>,
}

pub(super) enum Kind {
    Refuse(Values),
    /// The function is here so that only a program with such a check links its arithmetic.
    Round(Tolerance, fn(&Tolerance, Number, Number) -> bool),
    IgnoreWithoutFirst,
    Within(&'static [LossCheck]),
}

/// Where the first of a check's elements arrives, and what the strict reading makes of it there.
pub struct Target {
    pub(super) field: &'static str,
    pub(super) first: usize,
    pub(super) clear: u64,
    pub(super) set: u64,
}

pub(super) struct Tolerance {
    absolute: f64,
    relative: f64,
}

/// Some values of a field.
#[non_exhaustive]
pub enum Values {
    /// All but "no value".
    All,
    /// Those in these ranges.
    Integers(&'static [RangeInclusive<i128>]),
    /// Those in these ranges. `NAN..=NAN` holds NaN.
    Floats(&'static [RangeInclusive<f64>]),
    /// All but "no value" that have every bit of one of these masks.
    WithFlag(&'static [i128]),
    /// The listed integers. Only an earlier release uses this variant: see `released`.
    ListedIntegers(&'static [i128]),
    /// The listed floats. Only an earlier release uses this variant: see `released`.
    ListedFloats(&'static [f64]),
}

impl Values {
    pub(super) fn contains(&self, value: Number, field: &Part) -> bool {
        let float = match value {
            Number::Int(value) => return self.contains_integer(value, field),
            Number::F32(value) => value.into(),
            Number::F64(value) => value,
        };
        match self {
            Self::All => !field.is_no_value(value),
            Self::Floats(ranges) => ranges
                .iter()
                .any(|range| range.contains(&float) || (float.is_nan() && range.start().is_nan())),
            Self::ListedFloats(values) => released::translations::is_listed(value, values),
            _ => false,
        }
    }

    fn contains_integer(&self, value: i128, field: &Part) -> bool {
        let is_a_value = !field.is_no_value(Number::Int(value));
        match self {
            Self::All => is_a_value,
            Self::Integers(ranges) => ranges.iter().any(|range| range.contains(&value)),
            Self::WithFlag(masks) => is_a_value && masks.iter().any(|mask| mask & !value == 0),
            Self::ListedIntegers(values) => values.contains(&value),
            Self::Floats(_) | Self::ListedFloats(_) => false,
        }
    }
}

impl Target {
    /// The element `first` of a field. A scalar is element 0.
    pub const fn new(field: &'static str, first: usize) -> Self {
        Self { field, first, clear: 0, set: 0 }
    }

    /// Gives a refused value this number, which is no member.
    pub const fn replace(self, number: i128) -> Self {
        Self { clear: u64::MAX, set: number as u64, ..self }
    }

    /// Clears the bits of the flag that a refused value would raise, and sets some that are no flag.
    pub const fn replace_flag(self, clear: u64, set: u64) -> Self {
        Self { clear, set, ..self }
    }
}

impl LossCheck {
    const fn new(field: &'static str, kind: Kind) -> Self {
        Self { field, elements: 0..1, needs_first: false, kind, target: None }
    }

    /// These values would mean something else in the target.
    pub const fn refuse(field: &'static str, values: Values) -> Self {
        Self::new(field, Kind::Refuse(values))
    }

    /// A value may come back changed by `absolute`, and by `relative` times itself.
    pub const fn round(field: &'static str, absolute: f64, relative: f64) -> Self {
        Self::new(field, Kind::Round(Tolerance { absolute, relative }, Tolerance::covers))
    }

    /// The elements need not come back if the first of the array says that there is no value.
    pub const fn ignore_without_first(field: &'static str) -> Self {
        Self::new(field, Kind::IgnoreWithoutFirst)
    }

    /// The checks of a nested message.
    pub const fn within(field: &'static str, checks: &'static [Self]) -> Self {
        Self::new(field, Kind::Within(checks))
    }

    /// Checks these elements of an array. No message has more than 16 bits count.
    pub const fn elements(self, elements: Range<usize>) -> Self {
        Self { elements: elements.start as u16..elements.end as u16, ..self }
    }

    /// Checks them only while the first element of the array has a value.
    pub const fn with_first(self) -> Self {
        Self { needs_first: true, ..self }
    }

    /// Says where the values arrive, which only the strict reading needs.
    pub const fn to(self, target: &'static Target) -> Self {
        Self { target: Some(target), ..self }
    }

    /// Where the elements to check are, in a message that starts at `base`.
    pub(super) fn offsets(
        &self,
        field: &'static Part,
        base: usize,
        uorb: &[u8],
    ) -> impl Iterator<Item = usize> + use<> {
        let is_skipped = self.needs_first && !has_first(field, base, uorb);
        let elements = if is_skipped { 0..0 } else { self.elements.clone() };
        elements.map(move |index| field.offset_of(base, index.into()))
    }
}

impl Tolerance {
    fn covers(&self, before: Number, after: Number) -> bool {
        let difference = match (before, after) {
            (Number::Int(before), Number::Int(after)) => (before - after) as f64,
            _ => before.to_f64() - after.to_f64(),
        };
        difference.is_finite()
            && difference.abs() <= self.absolute + self.relative * before.to_f64().abs()
    }
}

fn has_first(field: &'static Part, base: usize, uorb: &[u8]) -> bool {
    !field.is_no_value(Scalar { field, offset: field.offset_of(base, 0) }.read(uorb))
}

/// The first scalar whose value a check refuses, in a message that starts at `base`.
pub(super) fn first_refused(
    checks: &[LossCheck],
    fields: Fields,
    base: usize,
    uorb: &[u8],
) -> Option<Scalar> {
    checks.iter().find_map(|check| {
        let (field, inner) = fields.named(check.field)?;
        check.offsets(field, base, uorb).find_map(|offset| {
            let scalar = Scalar { field, offset };
            match &check.kind {
                Kind::Within(checks) => first_refused(checks, inner, offset, uorb),
                // The frame of a whole nested message has changed.
                Kind::Refuse(_) if field.is_message() => Some(scalar),
                Kind::Refuse(values) => values.contains(scalar.read(uorb), field).then_some(scalar),
                Kind::Round(..) | Kind::IgnoreWithoutFirst => None,
            }
        })
    })
}

/// Whether a check lets a scalar come back as it is in `after`.
pub(super) fn tolerates(
    checks: &[LossCheck],
    fields: Fields,
    base: usize,
    scalar: &Scalar,
    before: &[u8],
    after: &[u8],
) -> bool {
    checks.iter().any(|check| {
        let Some((field, inner)) = fields.named(check.field) else { return false };
        let [start, end] =
            [check.elements.start, check.elements.end].map(|at| field.offset_of(base, at.into()));
        (start..end).contains(&scalar.offset)
            && match &check.kind {
                Kind::Within(checks) => {
                    let element = scalar.offset - (scalar.offset - start) % field.size();
                    tolerates(checks, inner, element, scalar, before, after)
                }
                Kind::Round(tolerance, covers) => {
                    let value = scalar.read(before);
                    !field.is_no_value(value) && covers(tolerance, value, scalar.read(after))
                }
                Kind::IgnoreWithoutFirst => !has_first(field, base, before),
                Kind::Refuse(_) => false,
            }
    })
}
