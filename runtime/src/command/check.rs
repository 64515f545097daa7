//! Checks the params of a command for `build`, using a small table of their limits.
//!
//! The tables are computed from the descriptors at compile time, so that a program does not link
//! the descriptors' text.

use super::{BuildError, Precision, RawCommand, Slot};
use crate::Number;
use crate::descriptor::{CommandDescriptor, ParamDescriptor, ParamType};

const POSITION: &[Slot] = &[Slot::Param5, Slot::Param6];

/// The limits of one command's params.
#[derive(Clone, Copy, Debug)]
pub struct Check {
    pub(super) id: u32,
    name: &'static str,
    has_position: bool,
    together: &'static [&'static [Slot]],
    params: [ParamCheck; Slot::ALL.len()],
}

#[derive(Clone, Copy, Debug)]
struct ParamCheck {
    name: &'static str,
    /// The builder method that sets the param, if the param is required.
    required_setter: Option<&'static str>,
    min: f64,
    max: f64,
    /// The marker for "no value", which is accepted even outside the range. It is NaN if the param
    /// has no marker.
    invalid: f64,
    is_integer: bool,
}

impl Check {
    const EMPTY: Self = Self {
        id: 0,
        name: "",
        has_position: false,
        together: &[],
        params: [ParamCheck::UNLIMITED; Slot::ALL.len()],
    };

    /// Copies the limits out of a command's descriptor.
    pub const fn of(command: &CommandDescriptor) -> Self {
        let CommandDescriptor { id, name, has_position, together, .. } = *command;
        let mut check = Self { id, name, has_position, together, ..Self::EMPTY };
        let mut index = 0;
        while index < command.params.len() {
            check.params[index] = ParamCheck::of(&command.params[index]);
            index += 1;
        }
        check
    }

    pub(super) const fn all<const N: usize>(commands: &[CommandDescriptor]) -> [Self; N] {
        let mut checks = [Self::EMPTY; N];
        let mut index = 0;
        while index < N {
            checks[index] = Self::of(&commands[index]);
            index += 1;
        }
        checks
    }

    /// Checks the params of `raw`. `fields` are the types of the message's param fields.
    pub(super) fn run(&self, raw: &RawCommand, fields: &[Precision]) -> Result<(), BuildError> {
        for (slot, &precision) in Slot::ALL.into_iter().zip(fields) {
            self.check_param(raw, slot, precision)?;
        }
        let position = self.has_position.then_some(POSITION);
        let mut groups = position.into_iter().chain(self.together.iter().copied());
        groups.try_for_each(|group| self.check_group(raw, group))
    }

    fn check_param(
        &self,
        raw: &RawCommand,
        slot: Slot,
        precision: Precision,
    ) -> Result<(), BuildError> {
        let ParamCheck { name: param, required_setter, min, max, invalid, is_integer } =
            self.params[slot as usize];
        let command = self.name;
        let Some(exact) = raw.params.as_f64(slot) else {
            let unset = |setter| Err(BuildError::Unset { command, param, slot, setter });
            return required_setter.map_or(Ok(()), unset);
        };
        let (value, range) = (raw.as_stored(slot, precision), min..=max);
        if !value.is_within(&range) && value.to_f64() != invalid {
            return Err(BuildError::OutOfRange { command, param, slot, value, range });
        }
        // Rounding to `f32` does no harm to a quantity, but turns an id or a mask into another one.
        if is_integer && value.to_f64() != exact {
            return Err(BuildError::Inexact { command, param, slot, value: exact });
        }
        Ok(())
    }

    fn check_group(&self, raw: &RawCommand, group: &[Slot]) -> Result<(), BuildError> {
        let first = |is_set| {
            group.iter().copied().find(|&slot| raw.params.as_f64(slot).is_some() == is_set)
        };
        let (Some(given), Some(slot)) = (first(true), first(false)) else { return Ok(()) };
        let [given, param] = [given, slot].map(|slot| self.params[slot as usize].name);
        Err(BuildError::Incomplete { command: self.name, param, slot, given })
    }
}

impl ParamCheck {
    const UNLIMITED: Self = Self {
        name: "",
        required_setter: None,
        min: f64::NEG_INFINITY,
        max: f64::INFINITY,
        invalid: f64::NAN,
        is_integer: false,
    };

    const fn of(param: &ParamDescriptor) -> Self {
        let mut check = Self {
            name: param.name,
            required_setter: param.required_setter,
            is_integer: !matches!(param.param_type, ParamType::Float),
            ..Self::UNLIMITED
        };
        if let Some(range) = &param.range {
            (check.min, check.max) = (*range.start(), *range.end());
        }
        if let Some(invalid) = param.invalid {
            check.invalid = Number::to_f64(invalid);
        }
        check
    }
}
