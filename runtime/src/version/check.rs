//! The generated checks with which `try_translate` finds losses that a round trip does not show.

use core::ops::{Range, RangeInclusive};

use crate::descriptor::outline::{Fields, Part, Scalar};
use crate::{Number, released};

/// A check of one field of a translation's source. It either refuses some values, or tolerates a
/// change that the round trip causes.
pub struct LossCheck {
    pub(super) field: &'static str,
    elements: Range<u16>,
    /// Whether the check applies only if the first element of the array has a value.
    needs_first: bool,
    pub(super) kind: Kind,
    pub(super) target: Option<&'static Target>,
}

pub(super) enum Kind {
    Refuse(Values),
    /// The function is always `Tolerance::covers`. It is stored as a pointer so that only a program
    /// with such a check links the floating-point code.
    Round(Tolerance, fn(&Tolerance, Number, Number) -> bool),
    IgnoreWithoutFirst,
    Within(&'static [LossCheck]),
}

/// The place in the target message where the checked elements arrive, and the bits that a strict
/// translation clears and sets there for a refused value.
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

/// A set of values of a field.
#[non_exhaustive]
pub enum Values {
    /// Every value except "no value".
    All,
    /// The integers in these ranges.
    Integers(&'static [RangeInclusive<i128>]),
    /// The floats in these ranges. `NAN..=NAN` stands for NaN.
    Floats(&'static [RangeInclusive<f64>]),
    /// Every value that has all bits of one of these masks, except "no value".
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
    /// Creates a target that starts at the element `first` of a field. A scalar is element 0.
    pub const fn new(field: &'static str, first: usize) -> Self {
        Self { field, first, clear: 0, set: 0 }
    }

    /// Replaces a refused value by this number, which the target's enum does not declare.
    pub const fn replace(self, number: i128) -> Self {
        Self { clear: u64::MAX, set: number as u64, ..self }
    }

    /// Changes a refused flag set. `clear` has the bits of the flag that would be misread, and
    /// `set` has bits that the target does not declare.
    pub const fn replace_flag(self, clear: u64, set: u64) -> Self {
        Self { clear, set, ..self }
    }
}

impl LossCheck {
    const fn new(field: &'static str, kind: Kind) -> Self {
        Self { field, elements: 0..1, needs_first: false, kind, target: None }
    }

    /// Refuses these values, because they would mean something else in the target.
    pub const fn refuse(field: &'static str, values: Values) -> Self {
        Self::new(field, Kind::Refuse(values))
    }

    /// Tolerates a round trip that changes a value by up to `absolute + relative * value.abs()`.
    pub const fn round(field: &'static str, absolute: f64, relative: f64) -> Self {
        Self::new(field, Kind::Round(Tolerance { absolute, relative }, Tolerance::covers))
    }

    /// Tolerates any change to the elements if the first element of the array is "no value".
    pub const fn ignore_without_first(field: &'static str) -> Self {
        Self::new(field, Kind::IgnoreWithoutFirst)
    }

    /// Applies `checks` to the nested message in this field.
    pub const fn within(field: &'static str, checks: &'static [Self]) -> Self {
        Self::new(field, Kind::Within(checks))
    }

    /// Applies the check to these elements of an array. Indices are stored as `u16`, since no
    /// message is larger than that can count.
    pub const fn elements(self, elements: Range<usize>) -> Self {
        Self { elements: elements.start as u16..elements.end as u16, ..self }
    }

    /// Applies the check only if the first element of the array has a value.
    pub const fn with_first(self) -> Self {
        Self { needs_first: true, ..self }
    }

    /// Sets where the values arrive in the target. Only a strict translation needs this.
    pub const fn to(self, target: &'static Target) -> Self {
        Self { target: Some(target), ..self }
    }

    /// Returns the offsets of the elements to check, in a message that starts at `base`.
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

/// Returns the first scalar whose value a check refuses, in a message that starts at `base`.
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
                // A nested message is refused as a whole if its frame of reference has changed.
                Kind::Refuse(_) if field.is_message() => Some(scalar),
                Kind::Refuse(values) => values.contains(scalar.read(uorb), field).then_some(scalar),
                Kind::Round(..) | Kind::IgnoreWithoutFirst => None,
            }
        })
    })
}

/// Returns whether a check tolerates the change of a scalar from `before` the round trip to
/// `after`.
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
