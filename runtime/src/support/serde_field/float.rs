//! Floats that read `null` as NaN.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Error, IgnoredAny, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use super::array::{Element, Elements};
use crate::wire::Field;

/// `#[serde(deserialize_with)]` for a float.
pub fn float<'de, D: Deserializer<'de>, F: Float>(deserializer: D) -> Result<F, D::Error> {
    match deserializer.is_human_readable() {
        true => deserializer.deserialize_any(NumberOrNull(PhantomData)),
        false => F::deserialize(deserializer),
    }
}

/// `#[serde(deserialize_with)]` for an array of floats.
pub fn floats<'de, D: Deserializer<'de>, F: Float, const N: usize>(
    deserializer: D,
) -> Result<[F; N], D::Error> {
    deserializer.deserialize_tuple(N, Elements::<F, Nullable<F>, N>(PhantomData))
}

/// `f32` or `f64`.
pub trait Float: Field + for<'de> Deserialize<'de> + core::str::FromStr {
    /// The nearest value.
    fn narrow(value: f64) -> Self;
}

impl Float for f32 {
    fn narrow(value: f64) -> Self {
        value as f32
    }
}

impl Float for f64 {
    fn narrow(value: f64) -> Self {
        value
    }
}

struct NumberOrNull<F>(PhantomData<F>);

impl<'de, F: Float> Visitor<'de> for NumberOrNull<F> {
    type Value = F;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, or null for NaN")
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<F, E> {
        Ok(F::narrow(value))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<F, E> {
        self.visit_f64(value as f64)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<F, E> {
        self.visit_f64(value as f64)
    }

    fn visit_unit<E: Error>(self) -> Result<F, E> {
        self.visit_f64(f64::NAN)
    }

    fn visit_none<E: Error>(self) -> Result<F, E> {
        self.visit_unit()
    }

    /// Formats without types, such as a query string, hand over the digits.
    fn visit_str<E: Error>(self, text: &str) -> Result<F, E> {
        text.parse().map_err(|_| E::invalid_type(Unexpected::Str(text), &self))
    }

    /// XML and serde_json's `arbitrary_precision` wrap those in a map of one entry.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<F, A::Error> {
        let wrapped = match map.next_key::<WrapperKey>()? {
            Some(WrapperKey(true)) => Some(map.next_value::<Nullable<F>>()?),
            _ => None,
        };
        match wrapped {
            Some(Nullable(value)) if map.next_key::<IgnoredAny>()?.is_none() => Ok(value),
            _ => Err(Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}

/// Whether a key is a format's own, as those that start with `$` are.
struct WrapperKey(bool);

impl<'de> Deserialize<'de> for WrapperKey {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Self(false))
    }
}

impl Visitor<'_> for WrapperKey {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E: Error>(self, key: &str) -> Result<Self, E> {
        Ok(Self(key.starts_with('$')))
    }
}

struct Nullable<F>(F);

impl<'de, F: Float> Deserialize<'de> for Nullable<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        float(deserializer).map(Self)
    }
}

impl<F> Element<F> for Nullable<F> {
    fn into_value(self) -> F {
        self.0
    }
}
