//! A command as plain numbers, and how it prints.

use core::fmt;

use super::{BuildError, Check, CommandMessage, Params, Precision, Request, Route, Slot};
use crate::Number;
use crate::descriptor::{CommandDescriptor, ParamDescriptor, ParamType, ParamUsage};
use crate::number::exact_integer;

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

    /// Writes `NAV_TAKEOFF(yaw: 90 deg, altitude: 30 m)`.
    #[doc(hidden)]
    pub fn write<M: CommandMessage>(
        &self,
        command: Option<&CommandDescriptor>,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        match command {
            Some(command) => write!(f, "{}(", command.name)?,
            None => write!(f, "command {}(", self.id)?,
        }
        let mut separator = "";
        for (index, slot) in Slot::ALL.into_iter().enumerate() {
            let param = command.and_then(|command| command.params.get(index));
            let is_unused = param.is_some_and(|param| param.usage == ParamUsage::Unused);
            if self.params.as_f64(slot).is_none_or(|value| is_unused && value == 0.0) {
                continue;
            }
            let precision = M::PRECISIONS.get(index).copied().unwrap_or(Precision::Double);
            let value = self.as_stored(slot, precision);
            f.write_str(separator)?;
            match param {
                Some(param) => write_param(param, value, f)?,
                None => write!(f, "{slot}: {value}")?,
            }
            separator = ", ";
        }
        f.write_str(")")
    }
}

fn write_param(param: &ParamDescriptor, value: Number, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{}: ", param.name)?;
    match (exact_integer(value.to_f64()), param.param_type, param.enumeration) {
        (Some(raw), _, Some(values)) => values.write_value(raw, f),
        (Some(0), ParamType::Bool { .. }, _) => f.write_str("false"),
        (Some(raw), ParamType::Bool { true_value }, _) if raw == true_value.into() => {
            f.write_str("true")
        }
        _ => match param.unit {
            Some(unit) => write!(f, "{value} {unit}"),
            None => write!(f, "{value}"),
        },
    }
}
