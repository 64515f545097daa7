//! Deserializes floats, which may also be written as `"inf"`, `"-inf"`, `"NaN"` or JSON's `null`.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{DeserializeSeed, Error, IntoDeserializer, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use super::array::Elements;
use super::non_finite;
use super::notation::Notation;
use crate::wire::Field;

/// `f32` or `f64`.
pub trait Float: Field + From<f32> + for<'de> Deserialize<'de> {
    /// Asks the format for this type.
    fn request<'de, D: Deserializer<'de>, V: Visitor<'de>>(
        deserializer: D,
        visitor: V,
    ) -> Result<V::Value, D::Error>;
}

macro_rules! floats {
    ($($type:ty: $request:ident),*) => {$(
        impl Float for $type {
            fn request<'de, D: Deserializer<'de>, V: Visitor<'de>>(
                deserializer: D,
                visitor: V,
            ) -> Result<V::Value, D::Error> {
                deserializer.$request(visitor)
            }
        }
    )*};
}
floats!(f32: deserialize_f32, f64: deserialize_f64);

/// `#[serde(deserialize_with)]` for a float.
pub fn float<'de, D: Deserializer<'de>, F: Float>(deserializer: D) -> Result<F, D::Error> {
    Reader::new(&deserializer).deserialize(deserializer)
}

/// `#[serde(deserialize_with)]` for an array of floats.
pub fn floats<'de, D: Deserializer<'de>, F: Float, const N: usize>(
    deserializer: D,
) -> Result<[F; N], D::Error> {
    let element = Reader::new(&deserializer);
    deserializer.deserialize_tuple(N, Elements(element))
}

/// Reads one float.
#[derive(Clone, Copy)]
struct Reader<F> {
    notation: Notation,
    float: PhantomData<F>,
}

impl<F> Reader<F> {
    fn new<'de>(deserializer: &impl Deserializer<'de>) -> Self {
        Self { notation: Notation::of(deserializer), float: PhantomData }
    }
}

impl<'de, F: Float> DeserializeSeed<'de> for Reader<F> {
    type Value = F;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<F, D::Error> {
        // `notation` already holds this answer. Asking the deserializer again lets the compiler
        // leave the other arms out of a binary format's code.
        match if deserializer.is_human_readable() { self.notation } else { Notation::Binary } {
            Notation::Binary => F::deserialize(deserializer),
            Notation::Text => F::request(deserializer, self),
            Notation::Nullable => deserializer.deserialize_any(self),
        }
    }
}

/// Converts each kind of number as serde does.
macro_rules! visit_numbers {
    ($($visit:ident: $type:ty),*) => {$(
        fn $visit<E: Error>(self, number: $type) -> Result<F, E> {
            F::deserialize(number.into_deserializer())
        }
    )*};
}

impl<'de, F: Float> Visitor<'de> for Reader<F> {
    type Value = F;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a number, "inf", "-inf" or "NaN""#)
    }

    visit_numbers!(visit_f32: f32, visit_f64: f64, visit_i64: i64, visit_u64: u64);

    fn visit_i128<E: Error>(self, number: i128) -> Result<F, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u128<E: Error>(self, number: u128) -> Result<F, E> {
        self.visit_f64(number as f64)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<F, E> {
        let value = non_finite::value_of(text).map(F::from);
        value.ok_or_else(|| E::invalid_type(Unexpected::Str(text), &self))
    }

    fn visit_unit<E: Error>(self) -> Result<F, E> {
        match self.notation {
            Notation::Nullable => Ok(f32::NAN.into()),
            // In other formats, a unit may stand for a number that is missing or mistyped.
            Notation::Binary | Notation::Text => Err(E::invalid_type(Unexpected::Unit, &self)),
        }
    }

    fn visit_none<E: Error>(self) -> Result<F, E> {
        self.visit_unit()
    }

    /// With its feature `arbitrary_precision`, which any crate of a program can turn on, serde_json
    /// hands over a number as a map that holds its digits.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<F, A::Error> {
        let key = Parse(|key: &str| (key == "$serde_json::private::Number").then_some(()));
        let digits =
            Parse(|digits: &str| digits.parse().ok().filter(|number: &f64| number.is_finite()));
        let is_number = matches!(self.notation, Notation::Nullable)
            && map.next_key_seed(key)?.flatten().is_some();
        if !is_number {
            return Err(Error::invalid_type(Unexpected::Map, &self));
        }
        let number = map.next_value_seed(digits)?;
        self.visit_f64(number.ok_or_else(|| Error::custom("number out of range"))?)
    }
}

/// Passes a string to a function, with no need to borrow or to own it.
struct Parse<T>(fn(&str) -> Option<T>);

impl<'de, T> DeserializeSeed<'de> for Parse<T> {
    type Value = Option<T>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Option<T>, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl<T> Visitor<'_> for Parse<T> {
    type Value = Option<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Option<T>, E> {
        Ok(self.0(text))
    }
}
