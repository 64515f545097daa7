//! A command as plain numbers.

use super::{BuildError, Check, CommandMessage, Params, Precision, Request, Route, Slot};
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
    /// Checks the params against what `M` declares for this id, and makes the message.
    ///
    /// This links the limits of every command of `M`. A builder links only its own.
    pub fn build<M: CommandMessage>(self, route: Route, timestamp: u64) -> Result<M, BuildError> {
        self.build_with(M::check_of(self.id).as_ref(), route, timestamp)
    }

    pub(super) fn build_with<M: CommandMessage>(
        self,
        check: Option<&Check>,
        route: Route,
        timestamp: u64,
    ) -> Result<M, BuildError> {
        if let Some(check) = check {
            check.run(&self, M::PRECISIONS)?;
        }
        M::from_request(&Request::new(self, route), timestamp)
    }

    /// Refuses what the param fields of a message would drop or turn into infinity.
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
