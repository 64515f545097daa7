//! `#[serde(with)]` for an array of any length.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::wire::Field;

/// Writes a tuple.
pub fn serialize<S: Serializer, T: Serialize, const N: usize>(
    values: &[T; N],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut tuple = serializer.serialize_tuple(N)?;
    values.iter().try_for_each(|value| tuple.serialize_element(value))?;
    tuple.end()
}

/// Reads one.
pub fn deserialize<'de, D: Deserializer<'de>, T: Deserialize<'de> + Field, const N: usize>(
    deserializer: D,
) -> Result<[T; N], D::Error> {
    deserializer.deserialize_tuple(N, Elements::<T, T, N>(PhantomData))
}

/// What an element of an array of `T` is read as.
pub(super) trait Element<T> {
    fn into_value(self) -> T;
}

impl<T: Field> Element<T> for T {
    fn into_value(self) -> T {
        self
    }
}

pub(super) struct Elements<T, E, const N: usize>(pub PhantomData<(T, E)>);

impl<'de, T: Field, E: Element<T> + Deserialize<'de>, const N: usize> Visitor<'de>
    for Elements<T, E, N>
{
    type Value = [T; N];

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an array of {N} elements")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Self::Value, A::Error> {
        let mut values = [T::ZEROED; N];
        for (index, value) in values.iter_mut().enumerate() {
            let element = elements.next_element::<E>()?;
            *value = element.ok_or_else(|| Error::invalid_length(index, &self))?.into_value();
        }
        Ok(values)
    }
}
