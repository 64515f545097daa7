//! Prints a command, using a small table of the names and units of its params.
//!
//! The tables are computed from the descriptors at compile time, so that a program does not link
//! the descriptors' text.

use core::fmt;

use super::{Precision, RawCommand, Slot};
use crate::Number;
use crate::descriptor::{CommandDescriptor, Members, ParamDescriptor, ParamType, ParamUsage};
use crate::number::exact_integer;

#[derive(Clone, Copy)]
pub(crate) struct CommandLabels {
    pub id: u32,
    name: &'static str,
    /// The labels of each param, or `None` where the message has no field for it.
    params: [Option<ParamLabels>; Slot::ALL.len()],
}

#[derive(Clone, Copy)]
struct ParamLabels {
    name: &'static str,
    /// The unit, which is empty if the param has none.
    unit: &'static str,
    values: Values,
    is_unused: bool,
}

#[derive(Clone, Copy)]
enum Values {
    Numbers,
    Bool { true_value: u32 },
    Named(Members),
}

impl CommandLabels {
    const BLANK: Self = Self { id: 0, name: "", params: [None; Slot::ALL.len()] };

    pub const fn of(command: &CommandDescriptor) -> Self {
        let mut labels = Self { id: command.id, name: command.name, ..Self::BLANK };
        let mut index = 0;
        while index < command.params.len() {
            labels.params[index] = Some(ParamLabels::of(&command.params[index]));
            index += 1;
        }
        labels
    }

    pub const fn all<const N: usize>(commands: &[CommandDescriptor]) -> [Self; N] {
        let (mut all, mut index) = ([Self::BLANK; N], 0);
        while index < N {
            all[index] = Self::of(&commands[index]);
            index += 1;
        }
        all
    }
}

impl RawCommand {
    /// Writes text such as `NAV_TAKEOFF(yaw: 90 deg, altitude: 30 m)`. `fields` are the types of
    /// the message's param fields.
    pub(crate) fn write(
        &self,
        labels: Option<&CommandLabels>,
        fields: &[Precision],
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        match labels {
            Some(labels) => write!(f, "{}(", labels.name)?,
            None => write!(f, "command {}(", self.id)?,
        }
        let mut separator = "";
        for (index, slot) in Slot::ALL.into_iter().enumerate() {
            let param = labels.and_then(|labels| labels.params[index].as_ref());
            let is_unused = param.is_some_and(|param| param.is_unused);
            if self.params.as_f64(slot).is_none_or(|value| is_unused && value == 0.0) {
                continue;
            }
            let precision = fields.get(index).copied().unwrap_or(Precision::Double);
            let value = self.as_stored(slot, precision);
            f.write_str(separator)?;
            match param {
                Some(param) => param.write(value, f)?,
                None => write!(f, "{slot}: {value}")?,
            }
            separator = ", ";
        }
        f.write_str(")")
    }
}

impl ParamLabels {
    const fn of(param: &ParamDescriptor) -> Self {
        Self {
            name: param.name,
            unit: match param.unit {
                Some(unit) => unit,
                None => "",
            },
            values: match (param.enumeration, param.param_type) {
                (Some(values), _) => Values::Named(Members::of(values)),
                (None, ParamType::Bool { true_value }) => Values::Bool { true_value },
                (None, _) => Values::Numbers,
            },
            is_unused: matches!(param.usage, ParamUsage::Unused),
        }
    }

    fn write(&self, value: Number, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.name)?;
        match (exact_integer(value.to_f64()), self.values) {
            (Some(raw), Values::Named(members)) => members.write_value(raw, f),
            (Some(0), Values::Bool { .. }) => f.write_str("false"),
            (Some(raw), Values::Bool { true_value }) if raw == true_value.into() => {
                f.write_str("true")
            }
            _ if self.unit.is_empty() => write!(f, "{value}"),
            _ => write!(f, "{value} {}", self.unit),
        }
    }
}
