//! Finding the first value that a translation would lose or change.

use core::fmt;

use super::TranslateFrom;
use crate::descriptor::{FieldDescriptor, FieldPath, FieldType, Scalar};
use crate::{Number, wire};

/// A value that would not survive a translation, or would mean something else afterwards.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loss {
    /// The name of the first field that would be lost.
    pub field: &'static str,
    /// Where that field is, through arrays and nested messages.
    pub path: FieldPath,
    /// The name of the version that cannot hold it.
    pub target: &'static str,
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} cannot hold the value of {}", self.target, self.path)
    }
}

impl core::error::Error for Loss {}

/// Values of one field of the source that keep their number and not their meaning.
///
/// Each constructor takes the field's name, and how many of its elements are translated.
pub struct Doubt {
    field: &'static str,
    elements: usize,
    suspect: Suspect,
}

enum Suspect {
    Any,
    Integers(&'static [i128]),
    Floats(&'static [f64]),
    Masks(&'static [i128]),
    Nested(&'static [Doubt]),
}

impl Doubt {
    /// Every value but "no value".
    pub const fn any(field: &'static str, elements: usize) -> Self {
        Self { field, elements, suspect: Suspect::Any }
    }

    /// These values.
    pub const fn integers(field: &'static str, elements: usize, values: &'static [i128]) -> Self {
        Self { field, elements, suspect: Suspect::Integers(values) }
    }

    /// These values.
    pub const fn floats(field: &'static str, elements: usize, values: &'static [f64]) -> Self {
        Self { field, elements, suspect: Suspect::Floats(values) }
    }

    /// Every value but "no value" that has all bits of one of these masks.
    pub const fn masks(field: &'static str, elements: usize, masks: &'static [i128]) -> Self {
        Self { field, elements, suspect: Suspect::Masks(masks) }
    }

    /// Values within a nested message.
    pub const fn nested(field: &'static str, elements: usize, doubts: &'static [Self]) -> Self {
        Self { field, elements, suspect: Suspect::Nested(doubts) }
    }

    fn applies_to(&self, value: Number, field: &FieldDescriptor) -> bool {
        let is_a_value = !value.to_f64().is_nan() && field.invalid != Some(value);
        match (&self.suspect, value) {
            (Suspect::Any, _) => is_a_value,
            (Suspect::Integers(values), Number::Int(value)) => values.contains(&value),
            (Suspect::Floats(values), Number::F32(_)) => {
                values.iter().any(|&other| value.same_as(Number::F32(other as f32)))
            }
            (Suspect::Floats(values), _) => {
                values.iter().any(|&other| value.same_as(Number::F64(other)))
            }
            (Suspect::Masks(masks), Number::Int(bits)) => {
                is_a_value && masks.iter().any(|mask| mask & !bits == 0)
            }
            _ => false,
        }
    }
}

pub(crate) fn translate_exactly<S, T>(source: &S) -> Result<T, Loss>
where
    S: TranslateFrom<T>,
    T: TranslateFrom<S>,
{
    translate_keeping(source, |_| true)
}

/// Going there and back judges every kind of rule alike, users' own expressions included.
///
/// `must_return` is asked about each scalar of the source, by its uORB offset.
pub(super) fn translate_keeping<S, T>(
    source: &S,
    must_return: impl Fn(usize) -> bool,
) -> Result<T, Loss>
where
    S: TranslateFrom<T>,
    T: TranslateFrom<S>,
{
    let target = T::translate_from(source);
    let (before, after) = (wire::uorb_bytes(source), wire::uorb_bytes(&S::translate_from(&target)));
    let (before, after) = (before.as_ref(), after.as_ref());
    let changed = S::DESCRIPTOR.try_each_scalar(|scalar| {
        match !must_return(scalar.offset) || scalar.read(before).same_as(scalar.read(after)) {
            true => Ok(()),
            false => Err(scalar),
        }
    });
    let misread =
        || first_misread(<T as TranslateFrom<S>>::DOUBTS, S::DESCRIPTOR.fields, 0, before);
    match changed.err().or_else(misread) {
        Some(Scalar { field, offset }) => Err(Loss {
            field: field.name,
            path: FieldPath::new(S::DESCRIPTOR, offset),
            target: T::NAME,
        }),
        None => Ok(target),
    }
}

fn first_misread(
    doubts: &[Doubt],
    fields: &'static [FieldDescriptor],
    base: usize,
    uorb: &[u8],
) -> Option<Scalar> {
    doubts.iter().find_map(|doubt| {
        let field = fields.iter().find(|field| field.name == doubt.field)?;
        let mut offsets = (0..doubt.elements)
            .map(|index| base + field.uorb_offset + index * field.field_type.size());
        offsets.find_map(|offset| match (&doubt.suspect, field.field_type) {
            (Suspect::Nested(inner), FieldType::Message(nested)) => {
                first_misread(inner, nested.fields, offset, uorb)
            }
            // The frame of a whole nested message has changed.
            (_, FieldType::Message(_)) => Some(Scalar { field, offset }),
            _ => Some(Scalar { field, offset })
                .filter(|scalar| doubt.applies_to(scalar.read(uorb), field)),
        })
    })
}
