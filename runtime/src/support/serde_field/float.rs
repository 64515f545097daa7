//! Floats that read JSON's `null` as NaN.

use core::marker::PhantomData;

use serde::{Deserialize, Deserializer};

use super::array::{Element, Elements};
use super::is_serde_json;
use crate::wire::Field;

/// `f32` or `f64`.
pub trait Float: Field + From<f32> + for<'de> Deserialize<'de> {}

impl Float for f32 {}

impl Float for f64 {}

/// `#[serde(deserialize_with)]` for a float.
pub fn float<'de, D: Deserializer<'de>, F: Float>(deserializer: D) -> Result<F, D::Error> {
    match is_serde_json::<D>() {
        true => Ok(Option::deserialize(deserializer)?.unwrap_or(f32::NAN.into())),
        false => F::deserialize(deserializer),
    }
}

/// `#[serde(deserialize_with)]` for an array of floats.
pub fn floats<'de, D: Deserializer<'de>, F: Float, const N: usize>(
    deserializer: D,
) -> Result<[F; N], D::Error> {
    deserializer.deserialize_tuple(N, Elements::<F, Nullable<F>, N>(PhantomData))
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
