//! A command as plain numbers.

use super::{BuildError, Params, Precision, Slot};
use crate::Number;

/// The id and params of any command, declared or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RawCommand {
    /// The value of the command field.
    pub id: u32,
    /// The params.
    pub params: Params,
}

impl RawCommand {
    /// Fails if a param is set that the message has no field for, or that would overflow its field
    /// to infinity.
    pub(super) fn check_fit(&self, fields: &[Precision]) -> Result<(), BuildError> {
        for (index, slot) in Slot::ALL.into_iter().enumerate() {
            let Some(value) = self.params.as_f64(slot) else { continue };
            let stored = fields.get(index).map(|&precision| self.as_stored(slot, precision));
            if stored.is_none_or(|stored| stored.to_f64().is_finite() != value.is_finite()) {
                return Err(BuildError::Param { id: self.id, slot, value });
            }
        }
        Ok(())
    }

    pub(super) fn as_stored(&self, slot: Slot, precision: Precision) -> Number {
        match precision {
            Precision::Single => Number::F32(self.params.single(slot)),
            Precision::Double => Number::F64(self.params.get(slot)),
        }
    }
}
