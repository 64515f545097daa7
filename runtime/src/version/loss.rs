//! Finding the first value that a translation would lose or change.

use core::fmt;

use super::TranslateFrom;
use crate::outline::{FieldPath, Fields, Outline, Part, Scalar};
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

    fn applies_to(&self, value: Number, field: &Part) -> bool {
        let is_a_value = !value.to_f64().is_nan() && field.marker() != Some(value);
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
    translate_keeping(source, &|_| true)
}

/// Says of the scalar at a uORB offset of the source whether its loss counts.
pub(super) type MustReturn<'a> = &'a dyn Fn(usize) -> bool;

/// Going there and back judges every kind of rule alike, users' own expressions included.
pub(super) fn translate_keeping<S, T>(source: &S, must_return: MustReturn<'_>) -> Result<T, Loss>
where
    S: TranslateFrom<T>,
    T: TranslateFrom<S>,
{
    let target = T::translate_from(source);
    let (before, after) = (wire::uorb_bytes(source), wire::uorb_bytes(&S::translate_from(&target)));
    let (before, after) = (before.as_ref(), after.as_ref());
    match first_lost(
        Outline::of::<S>(),
        <T as TranslateFrom<S>>::DOUBTS,
        before,
        after,
        must_return,
    ) {
        Some(Scalar { field, offset }) => Err(Loss {
            field: field.name,
            path: FieldPath::new(Outline::of::<S>(), offset),
            target: T::NAME,
        }),
        None => Ok(target),
    }
}

/// `before` and `after` are the source's uORB struct, and the same after the way there and back.
fn first_lost(
    message: &Outline,
    doubts: &[Doubt],
    before: &[u8],
    after: &[u8],
    must_return: MustReturn<'_>,
) -> Option<Scalar> {
    let changed = |scalar: Scalar| {
        let is_lost =
            must_return(scalar.offset) && !scalar.read(before).same_as(scalar.read(after));
        is_lost.then_some(scalar)
    };
    let Outline { fields, .. } = *message;
    fields.find_map(0, &changed).or_else(|| first_misread(doubts, fields, 0, before))
}

fn first_misread(doubts: &[Doubt], fields: Fields, base: usize, uorb: &[u8]) -> Option<Scalar> {
    doubts.iter().find_map(|doubt| {
        let (field, inner) = fields.iter().find(|(field, _)| field.name == doubt.field)?;
        field.offsets(base).take(doubt.elements).find_map(|offset| match doubt.suspect {
            Suspect::Nested(doubts) => first_misread(doubts, inner, offset, uorb),
            // The frame of a whole nested message has changed.
            _ if field.is_message() => Some(Scalar { field, offset }),
            _ => Some(Scalar { field, offset })
                .filter(|scalar| doubt.applies_to(scalar.read(uorb), field)),
        })
    })
}
