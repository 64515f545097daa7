//! `#[serde(with)]` for an array of any length.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{DeserializeSeed, Error, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::wire::Field;

/// Serializes an array as a tuple.
pub fn serialize<S: Serializer, T: Serialize, const N: usize>(
    values: &[T; N],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut tuple = serializer.serialize_tuple(N)?;
    values.iter().try_for_each(|value| tuple.serialize_element(value))?;
    tuple.end()
}

/// Deserializes an array from a tuple.
pub fn deserialize<'de, D: Deserializer<'de>, T: Deserialize<'de> + Field, const N: usize>(
    deserializer: D,
) -> Result<[T; N], D::Error> {
    deserializer.deserialize_tuple(N, Elements(PhantomData::<T>))
}

/// Reads `N` elements, each with a copy of this seed.
pub(super) struct Elements<S, const N: usize>(pub S);

impl<'de, S: DeserializeSeed<'de, Value: Field> + Copy, const N: usize> Visitor<'de>
    for Elements<S, N>
{
    type Value = [S::Value; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of {N} elements")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Self::Value, A::Error> {
        let mut values = [S::Value::ZEROED; N];
        for (index, value) in values.iter_mut().enumerate() {
            let element = elements.next_element_seed(self.0)?;
            *value = element.ok_or_else(|| Error::invalid_length(index, &self))?;
        }
        Ok(values)
    }
}
