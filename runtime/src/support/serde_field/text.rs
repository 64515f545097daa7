//! Serializes a `FixedStr` as its bytes, and deserializes it from bytes or from text.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::array::{self, Elements};
use super::notation::Notation;
use crate::FixedStr;

impl<const N: usize> Serialize for FixedStr<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        array::serialize(self.as_array(), serializer)
    }
}

impl<'de, const N: usize> Deserialize<'de> for FixedStr<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Notation::of(&deserializer) {
            Notation::Nullable => deserializer.deserialize_any(TextOrBytes),
            Notation::Binary | Notation::Text => {
                array::deserialize(deserializer).map(Self::from_array)
            }
        }
    }
}

struct TextOrBytes<const N: usize>;

impl<'de, const N: usize> Visitor<'de> for TextOrBytes<N> {
    type Value = FixedStr<N>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a string, or an array of {N} bytes")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        FixedStr::new(text).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, bytes: A) -> Result<Self::Value, A::Error> {
        Elements(PhantomData::<u8>).visit_seq(bytes).map(FixedStr::from_array)
    }
}
