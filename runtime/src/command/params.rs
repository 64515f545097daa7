//! The seven numbers that go with a command.

use core::fmt;

use super::Slot;
use crate::descriptor::CommandDescriptor;
use crate::number::exact_integer;

/// The type of a param field in a message.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// `float32`.
    Single,
    /// `float64`.
    Double,
}

/// The params of a command, where NaN means unset.
///
/// Values are kept, and compared, bit for bit. So two unset params are equal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Params([u64; 7]);

impl Params {
    /// NaN in every slot.
    pub const UNSET: Self = Self::new([f64::NAN; 7]);

    /// Creates params from the values of `param1` to `param7`.
    pub const fn new(values: [f64; 7]) -> Self {
        let mut bits = [0; 7];
        let mut index = 0;
        while index < values.len() {
            bits[index] = values[index].to_bits();
            index += 1;
        }
        Self(bits)
    }

    /// The values of `param1` to `param7`.
    pub fn to_array(self) -> [f64; 7] {
        self.0.map(f64::from_bits)
    }

    /// The value in a slot.
    pub const fn get(&self, slot: Slot) -> f64 {
        f64::from_bits(self.0[slot as usize])
    }

    /// Replaces the value in a slot.
    #[must_use]
    pub const fn with(mut self, slot: Slot, value: f64) -> Self {
        self.0[slot as usize] = value.to_bits();
        self
    }

    pub(crate) const fn defaults_of(command: &CommandDescriptor) -> Self {
        let mut params = Self::UNSET;
        let mut index = 0;
        while index < command.params.len() {
            if let Some(default) = command.params[index].default {
                params.0[index] = default.to_bits();
            }
            index += 1;
        }
        params
    }

    // A cast between `f32` and `f64` may change the payload bits of a NaN, so `with_single` and
    // `single` copy those bits themselves.

    #[doc(hidden)]
    pub const fn with_single(self, slot: Slot, value: f32) -> Self {
        if !value.is_nan() {
            return self.with(slot, value as f64);
        }
        let bits = value.to_bits() as u64;
        self.with(slot, f64::from_bits((bits >> 31 << 63) | (0x7ff << 52) | (bits << 41 >> 12)))
    }

    #[doc(hidden)]
    pub const fn single(&self, slot: Slot) -> f32 {
        let value = self.get(slot);
        let bits = value.to_bits();
        let payload = (bits << 12 >> 41) as u32;
        if !value.is_nan() || payload == 0 {
            return value as f32;
        }
        f32::from_bits(((bits >> 63 << 31) as u32) | (0xff << 23) | payload)
    }

    #[doc(hidden)]
    pub fn as_f64(&self, slot: Slot) -> Option<f64> {
        Some(self.get(slot)).filter(|value| !value.is_nan())
    }

    #[doc(hidden)]
    pub fn as_f32(&self, slot: Slot) -> Option<f32> {
        self.as_f64(slot).map(|value| value as f32)
    }

    #[doc(hidden)]
    pub fn as_integer<T: TryFrom<i128>>(&self, slot: Slot) -> Option<T> {
        exact_integer(self.get(slot))?.try_into().ok()
    }

    #[doc(hidden)]
    pub fn as_bool(&self, slot: Slot, true_value: u32) -> Option<bool> {
        self.as_integer(slot).filter(|raw| [0, true_value].contains(raw)).map(|raw| raw != 0)
    }
}

impl Default for Params {
    fn default() -> Self {
        Self::UNSET
    }
}

impl fmt::Debug for Params {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_array().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_f32_keeps_its_bits() {
        let nans = [0x7fc0_0000, 0xffc0_0000, 0x7f80_0001, 0xffff_ffff];
        for bits in nans.into_iter().chain([0, 1, 0x8000_0000, 0x7f80_0000, 0x3f80_0001]) {
            let params = Params::UNSET.with_single(Slot::Param2, f32::from_bits(bits));
            assert_eq!(params.single(Slot::Param2).to_bits(), bits);
        }
    }

    #[test]
    fn a_nan_whose_payload_does_not_fit_stays_nan() {
        let params = Params::UNSET.with(Slot::Param1, f64::from_bits(0x7ff0_0000_0000_0001));
        assert!(params.single(Slot::Param1).is_nan());
    }

    #[test]
    fn an_unset_f32_is_unset() {
        assert_eq!(Params::UNSET.with_single(Slot::Param1, f32::NAN), Params::UNSET);
    }
}
