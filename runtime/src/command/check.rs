//! What `build` checks, as a small table for each command.
//!
//! The compiler makes the tables from the descriptors, so a program links no prose for them.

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
    /// The method to call, if the param may not stay unset.
    required_setter: Option<&'static str>,
    min: f64,
    max: f64,
    /// A value that passes from outside the range. NaN if there is none.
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

    /// The table of one command.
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

    /// `fields` are the types of the message's param fields.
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
        // A rounded quantity is close enough. A rounded id or mask is another one.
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
