//! Writes and recognizes NaN and the infinities as strings, since JSON has no number for them.

use serde::ser::SerializeTuple;
use serde::{Serialize, Serializer};

use crate::number::{Number, Numeric};

const NAMES: [(&str, f32); 3] =
    [("inf", f32::INFINITY), ("-inf", f32::NEG_INFINITY), ("NaN", f32::NAN)];

pub(super) fn value_of(name: &str) -> Option<f32> {
    NAMES.into_iter().find(|(known, _)| *known == name).map(|(_, value)| value)
}

fn name_of(value: Number) -> Option<&'static str> {
    let is_same = |known: f32| Number::F64(known.into()).same_as(Number::F64(value.to_f64()));
    NAMES.into_iter().find(|(_, known)| is_same(*known)).map(|(name, _)| name)
}

/// `#[serde(serialize_with)]` for a float. A binary format gets the float as it is.
pub fn write_float<S: Serializer, F: Numeric + Serialize>(
    value: &F,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    match serializer.is_human_readable().then(|| name_of(value.to_number())).flatten() {
        Some(name) => serializer.serialize_str(name),
        None => value.serialize(serializer),
    }
}

/// `#[serde(serialize_with)]` for an array of floats.
pub fn write_floats<S: Serializer, F: Numeric + Serialize, const N: usize>(
    values: &[F; N],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut tuple = serializer.serialize_tuple(N)?;
    values.iter().try_for_each(|&value| tuple.serialize_element(&Element(value)))?;
    tuple.end()
}

struct Element<F>(F);

impl<F: Numeric + Serialize> Serialize for Element<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_float(&self.0, serializer)
    }
}
